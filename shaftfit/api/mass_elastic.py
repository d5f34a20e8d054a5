"""`mass_elastic`: a coupling's data for a rotor model, and the drive's first torsional mode."""

from dataclasses import replace
from typing import Any

from rules.subjects.torsional import (
    DRIVE_STIFFNESS,
    MARGIN,
    NATURAL_SPEED,
    TWICE_ELECTRICAL_ORDER,
    USUAL_ORDERS,
)
from shaftfit.api import build
from shaftfit.api.project import DutyLike, Project
from shaftfit.api.request import DutyRequest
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
    request = replace(request, study=replace(request.study, may_waive_stiffness=False))
    head, found = request.head(size=size), request.size_meant(size)
    if found is None:
        return MassElastic(**head, **request.duty_remarks(), status="no_fit", margin=MARGIN)
    study = request.study.including(found)
    book, frame = study.book, study.size_at_best(found)
    point, (remarks,) = frame.point(), build.remarks(book, frame)
    element = build.coupling_element(point)
    poles = point.number(TWICE_ELECTRICAL_ORDER)
    if element["kr_z"] is None:
        remarks["notes"].append(
            f"{found.family} has no published stiffness, so kr_z is empty. Leave it out of a "
            "lateral model; for a torsional one, ask the maker for it."
        )
    return MassElastic(
        **head,
        **remarks,
        status=build.status_of(remarks) if build.fits(book, point) else "rejected",
        selection=build.selection(book, frame),
        coupling_element=element,
        drive_stiffness_nm_per_rad=point.number(1e6 * DRIVE_STIFFNESS),
        natural_frequency_hz=point.number(NATURAL_SPEED / 60),
        orders=sorted({*USUAL_ORDERS, *(study.duty.orders or ())}),
        electrical_orders=[poles / 2, poles] if poles else [],
        margin=MARGIN,
        checks=[
            check
            for check in build.checks(book, point)
            if check.rule.startswith("torsional") or check.verdict == "fail" or check.met is False
        ],
    )
