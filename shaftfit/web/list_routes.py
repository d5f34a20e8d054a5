"""The operations under /api/v1 that take a list, as duties or as an upload."""

import json
import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Annotated, Any

from fastapi import APIRouter, Depends, File, Form, UploadFile
from pydantic import ValidationError
from starlette.responses import Response

import shaftfit
from catalog.errors import InputError
from catalog.files.documents import first_error
from catalog.files.grid import MOST_BYTES
from catalog.sentences import Message
from shaftfit.api.helpers.join_request import Upload as FileContent
from shaftfit.results.equipment import Reading
from shaftfit.web import bodies
from shaftfit.web.call import Call, Called, NamedContent, attachment
from shaftfit.web.refusals import too_large

router = APIRouter(prefix="/api/v1")
Upload = Annotated[UploadFile, File(description="An equipment list. It is not kept.")]
OptionsText = Annotated[str, Form(description="The options of the JSON operation, as JSON text.")]


async def _content(file: UploadFile) -> NamedContent:
    if (file.size or 0) > MOST_BYTES:
        raise too_large()
    name = re.split(r"[/\\]", file.filename or "")[-1][-120:] or "upload"
    return name.encode(errors="replace").decode(), await file.read()


def _options(text: str, model: type[bodies.ListArguments]) -> bodies.ListArguments:
    try:
        return model.model_validate(json.loads(text))
    except ValidationError as error:
        if isinstance(cause := error.errors()[0].get("ctx", {}).get("error"), InputError):
            raise cause from None
        location, reason = first_error(error, model)
        raise InputError(str(location[0]) if location else "options", reason) from None
    except (ValueError, RecursionError):
        raise InputError("options", Message("request.not_json")) from None


@dataclass
class ListForm:
    """The parts of the form that every uploaded list has."""

    file: Upload
    options: OptionsText = "{}"
    join: Annotated[
        list[UploadFile] | None, File(description="Lists that fill its empty cells, by tag.")
    ] = None
    answers: Annotated[
        UploadFile | None, File(description="A questions workbook that is filled in.")
    ] = None

    async def run(
        self,
        call: Call,
        operation: Callable[..., Any],
        model: type[bodies.ListArguments],
        **files: Any,
    ) -> Response:
        options = _options(self.options, model)
        if self.join:
            uploads = [FileContent(*await _content(file)) for file in self.join]
            files["join"] = [*uploads, options.join] if options.join else uploads
        if self.answers:
            if options.answers:
                raise InputError("answers", Message("argument.given_twice", name="answers"))
            operation = partial(_with_answers, operation, await _content(self.answers))
        return await call.listed(operation, options, await _content(self.file), **files)


def _with_answers(
    operation: Callable[..., Any], workbook: NamedContent, source: str, **keywords: Any
) -> Any:
    """The workbook is read within the job, so that it holds up no other request."""
    keywords["answers"] = shaftfit.read_answers(workbook[0], content=workbook[1])
    return operation(source, **keywords)


Uploaded = Annotated[ListForm, Depends()]


@router.post("/fleet", response_model=shaftfit.FleetResult)
async def fleet(body: bodies.FleetBody, call: Called) -> Response:
    """A plan for a list of duties."""
    return await call.listed(shaftfit.fleet, body, body.duties)


@router.post("/fleet/upload", response_model=shaftfit.FleetResult)
async def fleet_upload(
    form: Uploaded,
    call: Called,
    prices: Annotated[UploadFile | None, File(description="A price list.")] = None,
    previous: Annotated[
        UploadFile | None, File(description="A saved plan, as JSON or as its workbook.")
    ] = None,
) -> Response:
    """A plan for an uploaded list."""
    uploads = {"prices": prices, "previous": previous}
    files = {name: await _content(file) for name, file in uploads.items() if file}
    return await form.run(call, shaftfit.fleet, bodies.PlanArguments, **files)


@router.post("/audit", response_model=shaftfit.AuditResult)
async def audit(body: bodies.AuditBody, call: Called) -> Response:
    """Each installed coupling against its duty."""
    return await call.listed(shaftfit.audit, body, body.duties)


@router.post("/audit/upload", response_model=shaftfit.AuditResult)
async def audit_upload(form: Uploaded, call: Called) -> Response:
    """Each installed coupling of an uploaded list against its duty."""
    return await form.run(call, shaftfit.audit, bodies.ListArguments)


@router.post("/offers", response_model=shaftfit.OffersResult)
async def offers(body: bodies.OffersBody, call: Called) -> Response:
    """Vendors' offers against a list of duties."""
    return await call.listed(_with_offers(body.offers), body, body.duties)


@router.post("/offers/upload", response_model=shaftfit.OffersResult)
async def offers_upload(
    form: Uploaded,
    offers: Annotated[list[UploadFile], File(description="The vendors' files of offers.")],
    call: Called,
) -> Response:
    """Vendors' uploaded offers against an uploaded list."""
    files = [await _content(file) for file in offers]
    return await form.run(call, _with_offers(files), bodies.OfferArguments)


def _with_offers(offered: list[Any]) -> Callable[..., shaftfit.OffersResult]:
    return lambda source, **keywords: shaftfit.offers(source, offered, **keywords)


@router.post("/offers/form", response_class=Response)
async def offer_form(form: Uploaded, call: Called) -> Response:
    """The empty form for vendors, as a workbook, from an uploaded list."""
    title = call.delivery.title_block()
    call.delivery = call.delivery.model_copy(update={"progress": False})

    def written(name: str, **keywords: Any) -> Response:
        content = shaftfit.offer_form(name, units=call.units, **title, **keywords)
        return attachment(content, "offer-form", "xlsx")

    return await form.run(call, written, bodies.ListArguments)


@router.post("/compare", response_model=shaftfit.Comparison)
async def compare(body: bodies.CompareBody, call: Called) -> Response:
    """Duties before and after a change."""
    return await call.listed(shaftfit.compare, body, body.duties)


@router.post("/compare/upload", response_model=shaftfit.Comparison)
async def compare_upload(form: Uploaded, call: Called) -> Response:
    """An uploaded list before and after a change."""
    return await form.run(call, shaftfit.compare, bodies.CompareArguments)


@router.post("/columns", response_model=Reading)
async def columns(form: Uploaded, call: Called) -> Response:
    """How a list would be read, even if its columns cannot yet be settled."""

    def reading(name: str, **keywords: Any) -> Reading:
        return shaftfit.read_list(name, strict=False, **keywords).reading

    return await form.run(call, reading, bodies.ListArguments)


@router.post("/answers", response_model=shaftfit.Answers)
async def answers(
    file: Annotated[UploadFile, File(description="A questions workbook that is filled in.")],
    call: Called,
) -> Response:
    """The answers in a workbook, as data."""
    name, content = await _content(file)
    return await call.long(lambda _: shaftfit.read_answers(name, content=content))


@router.post("/verify", response_model=shaftfit.Verification)
async def verify(
    file: Annotated[UploadFile, File(description="A saved JSON result.")], call: Called
) -> Response:
    """Runs a saved result again."""
    name, content = await _content(file)
    return await call.long(lambda _: shaftfit.verify(name, content=content, project=call.project))
