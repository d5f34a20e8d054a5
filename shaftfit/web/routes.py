"""The operations under /api/v1 on one duty or the catalogue. `list_routes.py` has the rest."""

from typing import Any

from fastapi import APIRouter
from starlette.responses import Response

import shaftfit
from catalog import units
from rules.duty import FIELDS
from rules.objectives import DUTY_OBJECTIVES, OBJECTIVES
from shaftfit.api.project import rulebook_of
from shaftfit.lists.offers.options import COLUMNS as OFFER_COLUMNS
from shaftfit.web import bodies
from shaftfit.web.call import Called, attachment

router = APIRouter(prefix="/api/v1")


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
    return attachment(content, "duties", "xlsx")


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
        "offer_columns": OFFER_COLUMNS,
        "rule_labels": {rule.name: rule.heading for rule in rulebook_of(call.project).rules},
        "units": call.project.units,
        "defaults": call.project.defaults,
        "basis": call.project.basis,
    }
