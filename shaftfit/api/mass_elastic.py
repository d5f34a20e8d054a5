"""`mass_elastic`: a coupling's data for a rotor model, and the drive's first torsional mode."""

from dataclasses import replace
from typing import Any

from catalog.findings import Finding
from catalog.sentences import Message
from rules.subjects.torsional import (
    DRIVE_STIFFNESS,
    MARGIN,
    NATURAL_SPEED,
    TWICE_ELECTRICAL_ORDER,
    USUAL_ORDERS,
)
from shaftfit.api.helpers import build
from shaftfit.api.helpers.duty_request import DutyRequest
from shaftfit.api.project import DutyLike, Project
from shaftfit.results.selection import MassElastic


def mass_elastic(
    size: str | None = None,
    duty: DutyLike = None,
    *,
    objective: str = "mass",
    published_only: bool = False,
    project: Project | None = None,
    **fields: Any,
) -> MassElastic:
    """Half masses, half inertias and stiffness for a rotor model, and the drive's first mode."""
    request = DutyRequest.read(duty, fields, project, objective, published_only)
    # A first mode needs a stiffness, so here a coupling without one always ranks last.
    request = replace(request, search=replace(request.search, may_waive_stiffness=False))
    common, found = request.common_fields(size=size), request.size_asked_about(size)
    if found is None:
        return MassElastic(
            **common, findings=request.duty_findings(), status="no_fit", margin=MARGIN
        )
    search = request.search.including(found)
    book, frame = search.book, search.size_at_best(found)
    point, (findings,) = frame.point(), build.findings(book, frame)
    element = build.coupling_element(point)
    poles = point.number(TWICE_ELECTRICAL_ORDER)
    if element["kr_z"] is None:
        findings.append(Finding.of(Message("stiffness.unpublished", family=found.family)))
    return MassElastic(
        **common,
        findings=findings,
        status=build.status_of(findings) if build.fits(book, point) else "rejected",
        selection=build.selection(book, frame),
        coupling_element=element,
        drive_stiffness_nm_per_rad=point.number(1e6 * DRIVE_STIFFNESS),
        natural_frequency_hz=point.number(NATURAL_SPEED / 60),
        orders=sorted({*USUAL_ORDERS, *(search.duty.orders or ())}),
        electrical_orders=[poles / 2, poles] if poles else [],
        margin=MARGIN,
        checks=[
            check
            for check in build.checks(book, point)
            if check.rule.startswith("torsional") or check.verdict == "fail" or check.met is False
        ],
    )
