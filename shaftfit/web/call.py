"""One request: runs its operation, and returns the result in the format asked for."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Annotated, Any, cast

from fastapi import Depends, Query, Request
from starlette.responses import Response

import shaftfit
from catalog.errors import InputError
from catalog.sentences import Sentence, worded
from shaftfit.api.helpers.plan.progress import Progress
from shaftfit.api.project import rulebook_of
from shaftfit.lists.prices import parse_prices
from shaftfit.results.equipment import Reading
from shaftfit.results.fleet import FleetResult
from shaftfit.web import bodies
from shaftfit.web.controls import PageStyle
from shaftfit.web.jobs import Job, JobPool
from shaftfit.web.phrases import with_phrases

_MEDIA = {
    "json": "application/json",
    "pdf": "application/pdf",
    "html": "text/html",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    "csv": "text/csv",
    "svg": "image/svg+xml",
    "png": "image/png",
}
NamedContent = tuple[str, bytes]
Outcome = shaftfit.Result | Reading | shaftfit.Answers | Response


def attachment(content: bytes, name: str, format: str) -> Response:
    headers = {"Content-Disposition": f'attachment; filename="{name}.{format}"'}
    return Response(content, headers=headers, media_type=_MEDIA[format])


class Call:
    def __init__(self, request: Request, delivery: Annotated[bodies.Delivery, Query()]) -> None:
        self.request, self.delivery = request, delivery
        self.project: shaftfit.Project = request.app.state.project
        self.pool: JobPool = request.app.state.pool
        self.units = delivery.units or self.project.units

    def answer(self, result: Outcome) -> Response:
        wanted = self.delivery
        if isinstance(result, Response):  # A file that is no result, such as an empty form.
            return result
        if isinstance(result, Reading | shaftfit.Answers):
            return self._json(result.model_dump_json().encode(), result)
        if wanted.questions:
            result = shaftfit.questions(cast(FleetResult, result))  # It refuses other results.
        content = shaftfit.render(
            result,
            wanted.format,
            units=self.units,
            paper=wanted.paper,
            pump_sheets=wanted.pump_sheets,
            **wanted.title_block(),
        )
        if wanted.format == "json":
            return self._json(content, result)
        return attachment(content, result.kind, wanted.format)

    def _json(self, content: bytes, result: object) -> Response:
        content = with_phrases(content, result) if self.delivery.worded else content
        return Response(content, media_type=_MEDIA["json"])

    def quick(self, operation: Callable[..., Any], body: bodies.DutyBody) -> Response:
        with self._errors_worded_for_page():
            return self.answer(operation(**body.keywords(), project=self.project))

    @contextmanager
    def _errors_worded_for_page(self) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            if not self.delivery.worded:
                raise
            # `original` is not shown. It keeps the error's code.
            words = worded(error.reason, PageStyle())
            reason = Sentence("{words}", words=words, original=error.reason)
            raise InputError(error.field, reason) from None

    async def long(self, work: Callable[[Job], Outcome]) -> Response:
        def answered(job: Job) -> Response:
            with self._errors_worded_for_page():
                result = work(job)
            job.progress("Writing the result")
            if self.delivery.worded and isinstance(result, FleetResult) and _should_hold(result):
                self.pool.hold(job, result)
            return self.answer(result)

        streamed = self.delivery.progress and self.delivery.format == "json"
        return await self.pool.run(self.request, answered, streamed=streamed)

    async def listed(
        self,
        operation: Callable[..., Any],
        options: bodies.ListArguments,
        source: NamedContent | list[dict[str, Any]],
        prices: NamedContent | None = None,
        **files: object,
    ) -> Response:
        """Runs an operation on a list. `source` is an uploaded file, or a list of duties.

        `files` are further uploads, by their keyword.
        """

        def work(job: Job) -> Any:
            def progress(line: str) -> None:
                if isinstance(line, Progress):
                    job.has_plan |= line.stage.cost is not None
                    line = line.in_units(self.units)
                job.progress(line)

            keywords = options.model_dump(exclude={"duties", "offers"}) | files
            job.progress("Reading the list")
            listed, content = source if isinstance(source, tuple) else (source, None)
            if isinstance(options, bodies.PlanArguments):
                keywords |= {"progress": progress, "cancel": job.cancel}
            if prices:
                catalog = rulebook_of(self.project).catalog
                keywords["prices"] = parse_prices(prices[1], prices[0], catalog)
            return operation(listed, content=content, project=self.project, **keywords)

        return await self.long(work)


def _should_hold(result: FleetResult) -> bool:
    """A plan by unit is slow to solve again for a download, and an unproven one may differ."""
    plan, by_unit = result.plan, result.request["spare"] == "unit"
    return plan is not None and bool(by_unit or plan.stopped or plan.proof != "optimal")


Called = Annotated[Call, Depends()]
