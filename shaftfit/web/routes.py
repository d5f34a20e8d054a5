"""The operations under /api/v1. Each result has the shape that its command prints."""

import json
import re
from typing import Annotated, Any

from fastapi import APIRouter, File, Form, UploadFile
from pydantic import ValidationError
from starlette.responses import Response

import shaftfit
from catalog import units
from catalog.errors import InputError
from catalog.files.documents import first_error
from catalog.files.grid import MOST_BYTES
from catalog.sentences import Message
from rules.duty import FIELDS
from rules.objectives import DUTY_OBJECTIVES, OBJECTIVES
from shaftfit.api.project import rulebook_of
from shaftfit.results.equipment import Reading
from shaftfit.web import bodies
from shaftfit.web.call import MEDIA, Called, NamedContent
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


@router.post("/select", response_model=shaftfit.SelectResult)
def select(body: bodies.DutyBody, call: Called) -> Response:
    """The best coupling for one duty."""
    return call.quick(shaftfit.select, body)


@router.post("/explain", response_model=shaftfit.Explanation | shaftfit.Survey)
def explain(body: bodies.ExplainBody, call: Called) -> Response:
    """Every check of one size; with no size, every size in scope."""
    return call.quick(shaftfit.explain, body)


@router.post("/options", response_model=shaftfit.Options)
async def options(body: bodies.DutyBody, call: Called) -> Response:
    """Every configuration that fits."""
    return await call.long(lambda _: shaftfit.options(**body.keywords(), project=call.project))


@router.post("/headroom", response_model=shaftfit.Headroom)
def headroom(body: bodies.SizeBody, call: Called) -> Response:
    """How far each field can go before a size fails."""
    return call.quick(shaftfit.headroom, body)


@router.post("/torsional", response_model=shaftfit.MassElastic)
def torsional(body: bodies.SizeBody, call: Called) -> Response:
    """Mass-elastic data; as an image, the Campbell diagram."""
    return call.quick(shaftfit.mass_elastic, body)


@router.post("/whatif", response_model=shaftfit.Breakpoints | shaftfit.SelectionMap)
async def whatif(body: bodies.WhatifBody, call: Called) -> Response:
    """Breakpoints along one field, or a map over two."""
    return await call.long(lambda _: shaftfit.whatif(**body.keywords(), project=call.project))


@router.post("/fleet", response_model=shaftfit.FleetResult)
async def fleet(body: bodies.FleetBody, call: Called) -> Response:
    """A plan for a list of duties."""
    return await call.listed(shaftfit.fleet, body, body.duties)


@router.post("/fleet/upload", response_model=shaftfit.FleetResult)
async def fleet_upload(
    file: Upload, call: Called, options: OptionsText = "{}", prices: UploadFile | None = None
) -> Response:
    """A plan for an uploaded list, with an optional price list."""
    priced = await _content(prices) if prices else None
    return await call.listed(
        shaftfit.fleet, _options(options, bodies.PlanArguments), await _content(file), priced
    )


@router.post("/audit", response_model=shaftfit.AuditResult)
async def audit(body: bodies.AuditBody, call: Called) -> Response:
    """Each installed coupling against its duty."""
    return await call.listed(shaftfit.audit, body, body.duties)


@router.post("/audit/upload", response_model=shaftfit.AuditResult)
async def audit_upload(file: Upload, call: Called, options: OptionsText = "{}") -> Response:
    """Each installed coupling of an uploaded list against its duty."""
    return await call.listed(
        shaftfit.audit, _options(options, bodies.ListArguments), await _content(file)
    )


@router.post("/compare", response_model=shaftfit.Comparison)
async def compare(body: bodies.CompareBody, call: Called) -> Response:
    """Duties before and after a change."""
    return await call.listed(shaftfit.compare, body, body.duties)


@router.post("/compare/upload", response_model=shaftfit.Comparison)
async def compare_upload(file: Upload, call: Called, options: OptionsText = "{}") -> Response:
    """An uploaded list before and after a change."""
    return await call.listed(
        shaftfit.compare, _options(options, bodies.CompareArguments), await _content(file)
    )


@router.post("/columns", response_model=Reading)
async def columns(file: Upload, call: Called, options: OptionsText = "{}") -> Response:
    """How a list would be read, even if its columns cannot yet be settled."""

    def reading(name: str, **keywords: Any) -> Reading:
        return shaftfit.read_list(name, strict=False, **keywords).reading

    return await call.listed(reading, _options(options, bodies.ListArguments), await _content(file))


@router.post("/verify", response_model=shaftfit.Verification)
async def verify(
    file: Annotated[UploadFile, File(description="A saved JSON result.")], call: Called
) -> Response:
    """Runs a saved result again."""
    name, content = await _content(file)
    return await call.long(lambda _: shaftfit.verify(name, content=content, project=call.project))


@router.get("/catalog", response_model=shaftfit.CatalogList)
def catalog(call: Called) -> Response:
    """Every size."""
    return call.answer(shaftfit.catalog_list(project=call.project))


@router.get("/catalog/{size}", response_model=shaftfit.CatalogEntry)
def catalog_size(size: str, call: Called) -> Response:
    """Every figure of one size."""
    return call.answer(shaftfit.catalog_show(size, project=call.project))


@router.get("/rules", response_model=shaftfit.RuleReference)
def rules(call: Called) -> Response:
    """Every rule."""
    return call.answer(shaftfit.rule_reference(project=call.project))


@router.get("/template", response_class=Response)
def template(call: Called) -> Response:
    """An empty list with drop-downs."""
    content = shaftfit.template(units=call.units, project=call.project)
    headers = {"Content-Disposition": 'attachment; filename="duties.xlsx"'}
    return Response(content, headers=headers, media_type=MEDIA["xlsx"])


@router.get("/fields")
def fields(call: Called) -> dict[str, Any]:
    """The duty's fields, each unit's US equivalent, the objectives, the rules and the project."""

    def in_us(unit: str) -> dict[str, Any]:
        (zero, name), (one, _) = units.express(0, unit, "us"), units.express(1, unit, "us")
        return {"unit": name, "factor": one - zero, "offset": zero}

    keys = ("label", "help", "group", "form", "unit", "choices")
    return {
        "format_version": 1,
        "fields": [
            {"name": name} | {key: getattr(spec, key) for key in keys}
            for name, spec in FIELDS.items()
        ],
        "us_units": {kind.unit: in_us(kind.unit) for kind in units.KINDS},
        "objectives": {
            name: {"unit": spec.unit, "measure": spec.measure, "for_duty": name in DUTY_OBJECTIVES}
            for name, spec in OBJECTIVES.items()
        },
        "rule_labels": {rule.name: rule.heading for rule in rulebook_of(call.project).rules},
        "units": call.project.units,
        "defaults": call.project.defaults,
        "basis": call.project.basis,
    }
