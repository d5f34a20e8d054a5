"""One request: where its work runs, and the form in which its result goes back."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Annotated, Any

from fastapi import Depends, Query, Request
from starlette.responses import Response

import shaftfit
from catalog.errors import InputError
from shaftfit.api.helpers.plan_progress import Progress
from shaftfit.api.project import book_of
from shaftfit.lists.prices import parse_prices
from shaftfit.results.equipment import Reading
from shaftfit.results.fleet import FleetResult
from shaftfit.web import bodies
from shaftfit.web.controls import for_page
from shaftfit.web.jobs import Job, Workshop
from shaftfit.web.phrases import with_phrases

MEDIA = {
    "json": "application/json",
    "pdf": "application/pdf",
    "html": "text/html",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    "csv": "text/csv",
    "svg": "image/svg+xml",
    "png": "image/png",
}
NamedContent = tuple[str, bytes]


class Call:
    def __init__(self, request: Request, delivery: Annotated[bodies.Delivery, Query()]) -> None:
        self.request, self.delivery = request, delivery
        self.project: shaftfit.Project = request.app.state.project
        self.workshop: Workshop = request.app.state.workshop
        self.units = delivery.units or self.project.units

    def answer(self, result: shaftfit.Result | Reading) -> Response:
        wanted = self.delivery
        if isinstance(result, Reading):
            return self._json(result.model_dump_json().encode(), result)
        content = shaftfit.render(
            result,
            wanted.format,
            units=self.units,
            paper=wanted.paper,
            pump_sheets=wanted.pump_sheets,
            project_name=wanted.project_name,
            client=wanted.client,
            revision=wanted.revision,
            author=wanted.author,
        )
        if wanted.format == "json":
            return self._json(content, result)
        name = f'attachment; filename="{result.kind}.{wanted.format}"'
        return Response(content, 200, {"Content-Disposition": name}, MEDIA[wanted.format])

    def _json(self, content: bytes, result: object) -> Response:
        content = with_phrases(content, result) if self.delivery.worded else content
        return Response(content, media_type=MEDIA["json"])

    def quick(self, operation: Callable[..., Any], body: bodies.DutyBody) -> Response:
        with self._refusing_in_words():
            return self.answer(operation(**body.keywords(), project=self.project))

    @contextmanager
    def _refusing_in_words(self) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            if not self.delivery.worded:
                raise
            raise InputError(error.field, for_page(error.reason)) from None

    async def long(self, work: Callable[[Job], shaftfit.Result | Reading]) -> Response:
        def answered(job: Job) -> Response:
            with self._refusing_in_words():
                result = work(job)
            job.progress("Writing the result")
            if self.delivery.worded and isinstance(result, FleetResult) and _is_held(result):
                self.workshop.hold(job, result)
            return self.answer(result)

        streamed = self.delivery.progress and self.delivery.format == "json"
        return await self.workshop.run(self.request, answered, streamed=streamed)

    async def listed(
        self,
        operation: Callable[..., Any],
        options: bodies.ListArguments,
        source: NamedContent | list[dict[str, Any]],
        prices: NamedContent | None = None,
    ) -> Response:
        """`source` is an upload, or duties."""

        def work(job: Job) -> Any:
            def progress(line: str) -> None:
                if isinstance(line, Progress):
                    job.has_plan |= line.stage.cost is not None
                    line = line.in_units(self.units)
                job.progress(line)

            keywords = options.model_dump(exclude={"duties"})
            job.progress("Reading the list")
            listed, content = source if isinstance(source, tuple) else (source, None)
            if isinstance(options, bodies.PlanArguments):
                keywords |= {"progress": progress, "cancel": job.cancel}
            if prices:
                catalog = book_of(self.project).catalog
                keywords["prices"] = parse_prices(prices[1], prices[0], catalog)
            return operation(listed, content=content, project=self.project, **keywords)

        return await self.long(work)


def _is_held(result: FleetResult) -> bool:
    """Solving again for a download is slow by unit, and may give another plan where unproven."""
    plan, by_unit = result.plan, result.request["spare"] == "unit"
    return plan is not None and bool(by_unit or plan.stopped or plan.proof != "optimal")


Called = Annotated[Call, Depends()]
