"""The enquiry of a selection or a plan: its lines, spares and questions, by maker.

Every plan has one, so it must be cheap: what lines have in common is worked out once.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cache
from operator import attrgetter, itemgetter
from typing import TYPE_CHECKING, Any, NamedTuple

from catalog.choices import STANDARD_TITLES
from rules.book import Rulebook
from rules.engine.columns import Coupling
from rules.engine.frame import Frame
from rules.enquiry import order_details
from rules.enquiry.order_details import Supplied
from rules.enquiry.questions import Asked, questions
from rules.subjects.as_built import Objective
from rules.subjects.bore import ENDS, HUB, End
from rules.subjects.hub_bores import (
    bore_to_order,
    is_marked,
    is_special_length,
    standard_length,
    suggested_fit,
)
from rules.subjects.hub_fit import HubFit
from shaftfit.results.enquiry import (
    Enquiry,
    EnquiryEnd,
    EnquiryLine,
    EnquirySpare,
    MakerEnquiry,
    Question,
)
from shaftfit.results.revision import Change

if TYPE_CHECKING:  # A single selection need not import the plan's result types.
    from shaftfit.results.fleet import SpareLine

_END_FIELDS = ("shaft", "shaft_length", "bore_code", "keys", "taper")
_of_driver, _of_driven = (itemgetter(*(f"{end}_{name}" for name in _END_FIELDS)) for end in ENDS)
# A build is a coupling with these duty fields: all of a line except its bores and its duty.
_of_build = itemgetter("assumed", "driver", "standard", "membrane", "temperature", "features")


class Mark(NamedTuple):
    """How a row of a revision differs from the earlier plan."""

    change: Change | None = None
    previous_quantity: int | None = None
    replaces: str | None = None  # The earlier ordering description, unless the row is kept.


@dataclass(slots=True)
class _PumpGroup:
    """The pumps of one line, which have the same build, bores and duty."""

    build: int  # Lines with the same number differ only in their bores and duties.
    supplied: Supplied
    tags: list[str]
    quantity: int = 0
    descriptions: tuple[str, ...] = ()
    change: Change | None = None
    previous_quantity: int | None = None
    replaces: tuple[str, ...] = ()

    @property
    def is_as_ordered(self) -> bool:
        return self.change == "kept" and self.quantity == self.previous_quantity


def enquiry(
    book: Rulebook,
    frame: Frame,
    tags: Sequence[str],
    objective: Objective,
    *,
    spares: Sequence[SpareLine] = (),
    spares_each: int = 1,
    marks: Sequence[Mark] | None = None,
) -> Enquiry:
    """The enquiry for a flat frame of the couplings to buy. `tags` and `marks` are in its order."""
    if not tags:
        return Enquiry(makers=[])
    asked = list(questions(book, frame, objective))
    quoted, makers = order_details.fields_to_quote(frame), []
    each, marks = order_details.supplied(book, frame), marks or [Mark()] * len(tags)
    wanted = [spare for spare in spares if spare.in_store or spare.hold or spares_each]
    for maker, groups in _by_maker(each, tags, marks, quoted).items():
        builds = {group.build: group.supplied for group in groups}
        spare_items = _spares(builds.values(), wanted, spares_each, first_item=len(groups) + 1)
        makers.append(
            MakerEnquiry(
                maker=maker,
                lines=_lines(groups, builds, spare_items, quoted),
                spares=spare_items,
                questions=_questions([found for found in asked if found.maker == maker], tags),
            )
        )
    return Enquiry(makers=makers)


def _by_maker(
    each: Iterable[Supplied], tags: Sequence[str], marks: Sequence[Mark], quoted: tuple[str, ...]
) -> dict[str, list[_PumpGroup]]:
    """Groups identical couplings into lines, sorted by the catalogue's order and then by DBSE.

    In a revision, the lines that differ from the earlier plan come first.
    """
    builds: dict[object, int] = {}
    groups: dict[object, _PumpGroup] = {}
    of_line = itemgetter(*quoted, *(f"{end}_{name}" for end in ENDS for name in _END_FIELDS))
    for supplied, tag, (change, before, replaces) in zip(each, tags, marks, strict=True):
        duty = supplied.duty
        build = builds.setdefault((supplied[1:], _of_build(duty)), len(builds))
        # Rows whose quantities rose and fell stay apart, so that neither hides the other.
        marked = change, before and (before < duty["quantity"], before > duty["quantity"])
        key = build, of_line(duty), marked
        group = groups.setdefault(key, _PumpGroup(build, supplied, [], change=change))
        if before:
            group.previous_quantity = (group.previous_quantity or 0) + before
        if replaces and replaces not in group.replaces:
            group.replaces += (replaces,)
        group.quantity += duty["quantity"]
        if tag:
            group.tags.append(tag)
        if (text := duty.get("description")) and text not in group.descriptions:
            group.descriptions += (text,)
    makers = defaultdict(list)
    order = attrgetter("is_as_ordered", "supplied.size_index", "supplied.dbse")
    for group in sorted(groups.values(), key=order):
        makers[group.supplied.coupling.family.maker].append(group)
    return makers


def _spares(
    builds: Iterable[Supplied], spares: list[SpareLine], each: int, first_item: int
) -> list[EnquirySpare]:
    """The plan's spares that fit any of these builds."""
    membranes = defaultdict(set)
    for supplied in builds:
        for length in (None, round(supplied.dbse, 3)):
            membranes[supplied.coupling.size.name, length].add(supplied.duty["membrane"])
    covering = [spare for spare in spares if (spare.size, spare.dbse_mm) in membranes]
    return [
        EnquirySpare(
            item=item,
            quantity=0 if spare.in_store else spare.hold or each,
            hold=spare.hold,
            size=spare.size,
            part="transmission_unit" if spare.dbse_mm else "membrane_set",
            dbse_mm=spare.dbse_mm,
            membranes=sorted(membranes[spare.size, spare.dbse_mm]),
            in_store=spare.in_store,
            tags=spare.tags,
        )
        for item, spare in enumerate(covering, first_item)
    ]


def _lines(
    groups: list[_PumpGroup],
    builds: dict[int, Supplied],
    spares: list[EnquirySpare],
    quoted: tuple[str, ...],
) -> list[EnquiryLine]:
    spare_items = {(spare.size, spare.dbse_mm): spare.item for spare in spares}
    shared = {build: _build_fields(supplied, spare_items) for build, supplied in builds.items()}
    end_of = cache(_end)  # Many lines have the same hub and shaft.
    lines = []
    for item, group in enumerate(groups, 1):
        coupling, duty = group.supplied.coupling, group.supplied.duty
        assumed = duty["assumed"]
        fits = group.supplied.driver_fit, group.supplied.driven_fit
        driver = end_of(coupling, "driver", fits[0], "driver_shaft" in assumed, *_of_driver(duty))
        driven = end_of(coupling, "driven", fits[1], "driven_shaft" in assumed, *_of_driven(duty))
        lines.append(
            EnquiryLine(
                item=item,
                quantity=group.quantity,
                tags=tuple(sorted(group.tags)),
                descriptions=tuple(sorted(group.descriptions)),
                driver=driver,
                driven=driven,
                duty=order_details.duty_to_quote(duty, quoted),
                change=group.change,
                previous_quantity=group.previous_quantity,
                replaces=group.replaces,
                **shared[group.build],
            )
        )
    return lines


def _build_fields(
    supplied: Supplied, spare_items: dict[tuple[str, float | None], int]
) -> dict[str, Any]:
    """The fields of an `EnquiryLine` that depend on the build alone."""
    duty, dbse = supplied.duty, supplied.dbse
    family, size = supplied.coupling.family, supplied.coupling.size
    return {
        "family": family.name,
        "size": size.name,
        "designation": family.designation(size, dbse),
        "dbse_mm": dbse,
        "stock_length": supplied.stock_length if size.stock_lengths else None,
        "pre_stretch_mm": supplied.pre_stretch or None,
        "balance": order_details.balance(supplied),
        "standard": STANDARD_TITLES.get(duty["standard"]),
        "membrane": duty["membrane"],
        "temperature_c": duty["temperature"],
        "features": duty["features"] or (),
        "included": family.order_terms.included,
        "service_factor": supplied.service_factor,
        "spare_item": spare_items.get((size.name, None))
        or spare_items.get((size.name, round(dbse, 3))),
        "to_confirm": order_details.to_confirm(supplied),
    }


def _end(
    coupling: Coupling,
    end: End,
    fit: HubFit | None,
    assumed: bool,
    shaft: float | None,
    length: float | None,
    bore_code: str | None,
    stated_keys: int | None,
    taper_ratio: float | None,
) -> EnquiryEnd:
    family, diameter = coupling.family, None if assumed else shaft
    bore, by_code = bore_to_order(family, stated_keys, bore_code), is_marked(family)
    tolerance = order_details.tolerance(family, bore)
    key, keyway = order_details.key_and_keyway(family, diameter, bore)
    special = is_special_length(coupling, end, length)
    open_points = {
        "bore_mm": diameter is None,
        "bore_length_mm": special,
        "bore_code": by_code and bore.code != bore_code,
        "tolerance": tolerance is None,
        "key": bore.keys > 0 and key is None,
        "keyway": bore.keys > 0
        and (keyway is None or order_details.is_for_another_key(keyway, diameter)),
    }
    return EnquiryEnd(
        hub=HUB[end](coupling),
        bore_mm=diameter,
        assumed_bore_mm=shaft if assumed else None,
        bore_length_mm=length,
        bore_code=bore.code if by_code else bore_code,
        tolerance=tolerance,
        keys=bore.keys,
        key=key,
        keyway=keyway,
        to_confirm=tuple(name for name, is_open in open_points.items() if is_open),
        ordered_by_code=by_code,
        shape=None if bore.is_usual_shape else bore.shape,
        taper=bore.is_taper,
        keyway_angle_deg=bore.keyway_angle,
        special_over_length_mm=standard_length(coupling, end) if special else None,
        suggested_fit=suggested_fit(family, diameter, bore),
        heavier_fits=() if bore.is_taper else family.order_terms.heavier_fits,
        check_hub_if_heavier=family.order_terms.check_hub_if_heavier and not bore.is_taper,
        taper_ratio=taper_ratio,
        fit=fit,
    )


def _questions(asked: list[Asked], tags: Sequence[str]) -> list[Question]:
    """Numbers the questions. A question that several checks raise is asked once."""
    causes_of = defaultdict(list)
    for found in asked:
        causes_of[found.key].append(found)
    numbered = []
    for number, causes in enumerate(causes_of.values(), 1):
        points = [point for cause in causes for point in cause.points]
        point, worst = next((cause.worst for cause in causes if cause.worst), (None, None))
        numbered.append(
            Question(
                number=number,
                about=[cause.about for cause in causes],
                text=causes[0].text,
                sizes=sorted({point.coupling.size.name for point in points}),
                tags=sorted({tags[point.index] for point in points} - {""}),
                overlay_fields=causes[0].overlay_fields,
                worst_tag=tags[point.index] if point else "",
                worst=worst,
            )
        )
    return numbered
