"""Mass, inertia and stiffness of the complete coupling at its DBSE, and the user's limits.

    mass    = catalogue mass + mass per metre × L − ρ π/4 × l × d² for each bore, kg
    inertia = the same in inertias, with ρ π/32 × l × d⁴ for each bore, kg·m²
    Q = Qs × Qe / (L × Qs + Qe), or 1/Q = 2/q1 + DBSE/q2, MN·m/rad

    L        the length beyond the minimum DBSE, m
    d, l     a bore and its hub's length, mm; deducted only where the maker weighs hubs unbored
    ρ        steel, 7,850 kg/m³
    Qs, Qe   the stiffness of the shortest unit, and of a metre of tube (M)
    q1, q2   the stiffness of one pack, and of a metre of tube (H)

Source: each datasheet's technical table. What is not published is estimated (estimates.py). A
user's limit is checked against an upper bound. Where a maker prints a figure for each
length, that replaces the term in L (by_length.py).
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import reduce
from operator import or_
from typing import Literal, NamedTuple

from catalog.choices import Hub
from catalog.models import Origin
from rules.engine.columns import Coupling
from rules.engine.frame import Point
from rules.engine.inputs import DBSE, CouplingTest, OfCoupling, assumed, duty, size
from rules.engine.rule import MAKER, Rule, at_most, remark
from rules.engine.terms import Choice, Constant, Named, Term, either, greatest, known, least
from rules.subjects import catalogue_notes, estimates
from rules.subjects.bore import ENDS, HUB, MAX_BORE, MIN_BORE, SHAFT, End, hub_figure
from rules.subjects.by_length import (
    FLEXIBILITY,
    QUOTED_STIFFNESS,
    STIFFNESS_IS_QUOTED,
    ByLength,
    LengthTable,
    points_of,
)
from rules.subjects.estimates import STEEL, Estimate
from rules.subjects.spacer import EXTRA_LENGTH, HAS_SPACER
from rules.subjects.speed import OUTSIDE_DIAMETER

Objective = Literal["mass", "inertia"]
HUB_LENGTH_IN_BORES = 1.1  # An estimate, for hubs whose length is not published.
# A slope between two rounded figures is uncertain, so a bound adds this share of it beyond them.
SLOPE_MARGIN = 0.25
_MARGIN_IN_WORDS = "a quarter of what is added beyond the printed lengths"


class Line(NamedTuple):
    """`value + per_metre × (DBSE − start) / 1000`, for the linear piece that holds the DBSE."""

    start: Term
    value: Term
    per_metre: Term


@dataclass(frozen=True)
class Measure:
    """The terms for mass or inertia, which is piecewise linear and non-decreasing in the DBSE."""

    catalogue: Term  # At the minimum DBSE, with the hubs as the maker weighs them.
    printed: Term  # Whether that figure is the maker's.
    by_length: ByLength  # What a longer DBSE adds, where the maker prints it for each length.
    line: Line
    total: Term
    bound: Term  # An upper bound, which a user's hard limit is checked against.
    estimated: Term
    ends: dict[str, Term]  # The share of the total that each shaft carries.
    end_bounds: dict[str, Term]  # An upper bound on each share.


def _exact(value: float | None) -> Estimate | None:
    return Estimate(value, value) if value else None


def _hub_figure(hub: Hub, what: Objective) -> str:
    return f"large_hub_{what}" if hub == "large" else f"hub_{what}"


def _half(coupling: Coupling, what: Objective, end: End) -> Estimate:
    """One end's half of the catalogue figure: its hub and half of all between the hubs."""
    row, hub = coupling.size, HUB[end](coupling)
    if whole := getattr(row, what):
        bound = getattr(row, f"{what}_bound") or whole
        if hub == "standard" or coupling.family.hub_pairs == "one_large":
            return Estimate(whole / 2, bound / 2)
        if large := getattr(row, f"large_{what}"):
            return Estimate(large / 2, large * bound / whole / 2)
    if whole or row.mass:
        diameter = getattr(row, coupling.for_hub(hub, "outside_diameter"))
        return estimates.whole_inertia(_half(coupling, "mass", end).value, diameter)
    unit = _exact(getattr(row, f"unit_{what}")) or estimates.unit_inertia(row)
    of_hub = _exact(getattr(row, _hub_figure(hub, what))) or estimates.hub_inertia(row, hub)
    return Estimate(unit.value / 2 + of_hub.value, unit.bound / 2 + of_hub.bound)


def _half_bound(coupling: Coupling, what: Objective, end: End) -> float:
    """An upper bound on `_half`. NaN if a figure is a placeholder, so that no limit passes."""
    row = coupling.size
    no_mass = "mass" in row.stand_ins and (what == "mass" or not row.inertia)
    no_length = "min_dbse" in row.stand_ins and coupling.family.spacer
    return math.nan if no_mass or no_length else _half(coupling, what, end).bound


def _per_metre(coupling: Coupling, what: Objective) -> Estimate:
    row = coupling.size
    if not coupling.family.spacer:
        return Estimate(0, 0)
    if what == "mass":
        return Estimate(*[estimates.mass_per_length(row)] * 2)
    return _exact(row.inertia_per_length) or estimates.inertia_per_length(row)


def _figures(coupling: Coupling, what: Objective) -> list[str]:
    """The catalogue figures that the measure is made from, published or not."""
    if getattr(coupling.size, what) or coupling.size.mass:
        large = coupling.large_hubs and coupling.family.hub_pairs == "any"
        return [what, f"large_{what}"] if large else [what]
    hubs = {_hub_figure(HUB[end](coupling), what) for end in ENDS}
    return [f"unit_{what}", *sorted(hubs)]


def _origins(coupling: Coupling, figures: list[str]) -> list[Origin]:
    reason = "Not published; worked out from masses and diameters."
    missing = Origin(basis="estimated", source=coupling.family.source, reason=reason)
    return [coupling.size.origins.get(figure, missing) for figure in figures]


def _steel(what: Objective, diameter: Term, length: Term) -> Term:
    """A steel cylinder's mass, or its inertia about its axis."""
    if what == "mass":
        return Constant(STEEL * math.pi / 4, label="ρπ/4") * length * diameter**2
    return Constant(STEEL * math.pi / 32e6, label="ρπ/32") * length * diameter**4


HUB_LENGTH = {end: hub_figure(end, "hub_length", "hub length") for end in ENDS}
HUB_LENGTH_OR_ESTIMATE = {
    end: either(HUB_LENGTH[end], HUB_LENGTH_IN_BORES * MAX_BORE[end]) for end in ENDS
}


def _bores(what: Objective, unit: str, end: End) -> tuple[Term, Term]:
    """What boring removes from the catalogue figure, and the bore's change to the upper bound."""
    unbored = CouplingTest(
        "the hubs are weighed unbored", lambda c: not (getattr(c.size, what) or c.size.mass)
    )
    at_max_bore = CouplingTest(
        "the hubs are weighed fully bored", lambda c: c.family.weighed_at_max_bore
    )
    bore, length = least(SHAFT[end], MAX_BORE[end]), HUB_LENGTH[end]
    pilot_bored = known(MIN_BORE[end]) & CouplingTest(
        "the hubs are weighed pilot bored", lambda c: c.family.weighed_with_pilot_bore
    )
    is_bored = known(SHAFT[end]) & unbored & known(length)
    pilot = _steel(what, least(bore, MIN_BORE[end]), length)
    removed = Choice(
        (is_bored & pilot_bored, _steel(what, bore, length) - pilot),
        (is_bored, _steel(what, bore, length)),
        otherwise=0,
    )
    shaft_given = known(SHAFT[end]) & ~assumed(f"{end}_shaft")
    likely_length = HUB_LENGTH_OR_ESTIMATE[end]
    unused = _steel(what, MAX_BORE[end], likely_length) - Choice(
        (shaft_given, _steel(what, bore, likely_length)), otherwise=0
    )
    filled = Choice(
        (at_max_bore & known(MAX_BORE[end]), unused),
        (shaft_given, Constant(0) - removed),
        otherwise=0,
    )
    return (
        Named(f"{end} bore", removed, unit, "the steel cylinder bored out"),
        Named(f"change for the {end} bore", filled, unit, "unused bore filled in, or bore removed"),
    )


def _added_by_length(coupling: Coupling, what: Objective) -> LengthTable | None:
    row, figure = coupling.size, _figures(coupling, what)[0]
    if figure not in row.by_length:
        return None
    added = [(dbse, value - getattr(row, figure)) for dbse, value in points_of(row, figure)]
    return LengthTable(figure, added, _per_metre(coupling, what).value)


def _measure(what: Objective, unit: str) -> Measure:
    def origins(coupling: Coupling) -> list[Origin]:
        return _origins(coupling, _figures(coupling, what))

    def slope_origins(coupling: Coupling) -> list[Origin]:
        return _origins(coupling, [f"{what}_per_length"])

    def estimated(read: Callable[[Coupling], list[Origin]]) -> Term:
        label = f"its {what} is estimated"
        return CouplingTest(label, lambda c: any(origin.basis == "estimated" for origin in read(c)))

    def half(end: End) -> Term:
        return OfCoupling(f"{end} half", lambda c: _half(c, what, end).value, unit, origins)

    def slope(read: Callable[[Coupling], float]) -> Term:
        return OfCoupling(f"{what} per metre", read, f"{unit}/m", slope_origins)

    halves = {end: half(end) for end in ENDS}
    bores = {end: _bores(what, unit, end) for end in ENDS}
    per_metre = slope(lambda c: _per_metre(c, what).value)
    added = ByLength(f"added {what}", unit, lambda c: _added_by_length(c, what))
    extra = Choice((added.applies, added.value), otherwise=per_metre * EXTRA_LENGTH / 1000)
    most_per_metre = slope(lambda c: _per_metre(c, what).bound)
    beyond = greatest(DBSE - added.longest, 0) / 1000
    margin = ((1 + SLOPE_MARGIN) * most_per_metre - per_metre) * beyond
    most_extra = Choice(
        (added.applies, added.value + Named(f"{what} margin", margin, unit, _MARGIN_IN_WORDS)),
        otherwise=most_per_metre * EXTRA_LENGTH / 1000,
    )
    catalogue = halves["driver"] + halves["driven"]
    shortest = catalogue - bores["driver"][0] - bores["driven"][0]

    def end_bound(end: End) -> Term:
        most = OfCoupling(f"{end} half", lambda c: _half_bound(c, what, end), unit, origins)
        return Named(f"{end} half (upper estimate)", most + most_extra / 2 + bores[end][1], unit)

    most_in_catalogue = OfCoupling(
        f"catalogue {what}", lambda c: sum(_half_bound(c, what, end) for end in ENDS), unit, origins
    )
    bound = most_in_catalogue + most_extra + bores["driver"][1] + bores["driven"][1]
    is_estimated = estimated(origins)
    return Measure(
        catalogue=catalogue,
        printed=~is_estimated,
        by_length=added,
        line=Line(
            Choice((added.applies, added.start), otherwise=size.min_dbse),
            Choice((added.applies, shortest + added.at_start), otherwise=shortest),
            Choice((added.applies, added.slope), otherwise=per_metre),
        ),
        total=Named(what, shortest + extra, unit),
        bound=Named(f"{what} (upper estimate)", bound, unit),
        estimated=is_estimated
        | added.outside
        | (HAS_SPACER & ~added.applies & estimated(slope_origins) & (size.min_dbse < DBSE)),
        ends={end: halves[end] - bores[end][0] + extra / 2 for end in ENDS},
        end_bounds={end: end_bound(end) for end in ENDS},
    )


NO_MASS_PUBLISHED = CouplingTest("no mass is published", lambda c: "mass" in c.size.stand_ins)
MASS = _measure("mass", "kg")
INERTIA = _measure("inertia", "kg·m²")
MEASURES: dict[Objective, Measure] = {"mass": MASS, "inertia": INERTIA}

STIFFNESS = Named(
    "coupling stiffness",
    Choice(
        (FLEXIBILITY.applies, 1 / FLEXIBILITY.value),
        (STIFFNESS_IS_QUOTED, QUOTED_STIFFNESS),
        (
            known(size.stiffness) & known(size.tube_stiffness),
            size.stiffness
            * size.tube_stiffness
            / (EXTRA_LENGTH / 1000 * size.stiffness + size.tube_stiffness),
        ),
        (known(size.stiffness) & ~HAS_SPACER, size.stiffness),
        # The tube is shorter than the DBSE, by an amount that is not published.
        otherwise=1 / (2 / size.pack_stiffness + DBSE / 1000 / size.tube_stiffness),
    ),
    "MN·m/rad",
)
STIFFNESS_FROM_PACKS = ~known(size.stiffness) & known(size.pack_stiffness)
STIFFNESS_ESTIMATED = STIFFNESS_FROM_PACKS | FLEXIBILITY.outside


def published_only(objective: Objective) -> Rule:
    return Rule(
        "published_only",
        f"The {objective} rests on published figures alone",
        "the request for published figures only",
        label="published figures",
        fails_if=[(MEASURES[objective].estimated, f"its {objective} is estimated")],
    )


def _limit(name: str, demand: Term, limit: Term) -> Rule:
    what = name.replace("_", " ")
    return Rule(
        f"limit.{name}",
        f"The {what} is within the user's limit",
        "the duty; figures from " + MAKER,
        at_most(demand, limit),
        label=f"{what} limit",
        when=known(limit),
        unknown="a figure that it needs is not published; ask {maker} for it",
    )


RULES = (
    _limit("diameter", OUTSIDE_DIAMETER, duty.max_diameter),
    _limit("mass", MASS.bound, duty.max_mass),
    _limit("driver_mass", MASS.end_bounds["driver"], duty.max_driver_mass),
    _limit("driven_mass", MASS.end_bounds["driven"], duty.max_driven_mass),
    _limit("inertia", INERTIA.bound, duty.max_inertia),
)


_BY_LENGTH = {"mass": MASS.by_length, "inertia": INERTIA.by_length, "stiffness": FLEXIBILITY}


def _extrapolated(at: Point) -> str:
    return ", ".join(name for name, figure in _BY_LENGTH.items() if at[figure.outside])


REMARKS = (
    *catalogue_notes.REMARKS,
    remark(
        "figure.extrapolated",
        "note",
        reduce(or_, (figure.outside for figure in _BY_LENGTH.values())),
        "{maker} prints no figures for a DBSE of {dbse}, so these are extrapolated: {figures}.",
        dbse=DBSE,
        figures=_extrapolated,
    ),
)
