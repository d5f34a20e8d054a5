"""Builds the parts that results share, from evaluated configurations."""

import math
from collections.abc import Iterable, Mapping
from typing import TypeVar

import numpy as np

from catalog.findings import Finding
from catalog.sentences import Quantity, Sentence, joined
from rules.book import Rulebook, rule_label
from rules.duty import Duty
from rules.engine.checks import Check, check
from rules.engine.columns import Duties
from rules.engine.findings import findings_in
from rules.engine.frame import Frame, Point
from rules.engine.inputs import DBSE, size
from rules.engine.rule import Rule, Verdict
from rules.engine.terms import Term
from rules.objectives import DUTY_OBJECTIVES, objective_spec
from rules.subjects import alignment, as_built, cold_targets, misalignment
from rules.subjects.as_built import INERTIA, MASS, Objective
from rules.subjects.axial import PRE_STRETCH
from rules.subjects.bore import ENDS
from rules.subjects.hub_fit import hub_fit
from rules.subjects.ordering import orders
from rules.subjects.speed import OUTSIDE_DIAMETER
from rules.subjects.torsional import LACKS_STIFFNESS, stiffness_to_avoid
from shaftfit.results.common import Selection, Status
from shaftfit.results.revision import PreviousCoupling
from shaftfit.results.selection import Installation
from solver.lengths import worst

Key = TypeVar("Key")
_ESTIMATES = {
    "mass_kg": MASS.estimated,
    "inertia_kg_m2": INERTIA.estimated,
    "stiffness_mnm_per_rad": as_built.STIFFNESS_ESTIMATED,
    "catalog_mass_kg": as_built.NO_MASS_PUBLISHED,
}


def ranking(book: Rulebook, objective: str, published_only: bool) -> tuple[Rulebook, Objective]:
    """The rules and the measure that a request asks for."""
    measure = objective_spec(objective, DUTY_OBJECTIVES).measure
    return book.with_rules(as_built.published_only(measure)) if published_only else book, measure


def frame_of(
    book: Rulebook, built: Mapping[Key, tuple[Duty, Selection | PreviousCoupling]]
) -> tuple[list[Key], Frame]:
    """The keys of the configurations that the catalogue has, and a flat frame of those."""
    found = {
        key: index
        for key, (_, one) in built.items()
        if (index := book.couplings.find(one.size, one.driver_hub, one.driven_hub)) is not None
    }
    pairs = [built[key] for key in found]
    duties, dbse = Duties.of(duty for duty, _ in pairs), np.array([one.dbse_mm for _, one in pairs])
    couplings = np.fromiter(found.values(), int)
    return list(found), book.frame(duties, np.arange(len(found)), couplings, dbse)


def selections(book: Rulebook, frame: Frame) -> list[Selection]:
    """A `Selection` for each element of a flat frame."""
    if not frame.duty_index.size:
        return []

    def figures(term: Term) -> list[float]:
        values: list[float] = frame.numbers(term).astype(float).round(10).tolist()
        return values

    verified = (worst(frame, book.rules) == Verdict.PASS).tolist()
    estimated, order = frame.names_that_hold(_ESTIMATES), orders(frame)
    not_met = frame.names_that_hold({rule.name: rule.breached for rule in book.practice})
    dbse = frame.dbse.astype(float).tolist()
    mass, catalog_mass = figures(MASS.total), figures(MASS.catalogue)
    driver_half, driven_half = figures(MASS.ends["driver"]), figures(MASS.ends["driven"])
    inertia, catalog_inertia = figures(INERTIA.total), figures(INERTIA.catalogue)
    inertia_is_printed = frame.truths(INERTIA.printed).tolist()
    factor, diameter = figures(book.service_factor), figures(OUTSIDE_DIAMETER)
    stiffness, pre_stretch = figures(as_built.STIFFNESS), figures(PRE_STRETCH)
    bands = {i: stiffness_to_avoid(frame.point(i)) for i in frame.where(LACKS_STIFFNESS)}
    return [
        Selection(
            size=coupling.size.name,
            family=coupling.family.name,
            maker=coupling.family.maker,
            driver_hub=coupling.driver_hub,
            driven_hub=coupling.driven_hub,
            dbse_mm=dbse[i],
            mass_kg=mass[i],
            inertia_kg_m2=inertia[i],
            service_factor=factor[i],
            estimated=estimated[i],
            verified=verified[i],
            order=order[i],
            outside_diameter_mm=diameter[i],
            stiffness_mnm_per_rad=stiffness[i] if stiffness[i] > 0 else None,
            catalog_mass_kg=catalog_mass[i],
            catalog_inertia_kg_m2=catalog_inertia[i] if inertia_is_printed[i] else None,
            driver_half_mass_kg=driver_half[i],
            driven_half_mass_kg=driven_half[i],
            pre_stretch_mm=None if math.isnan(pre_stretch[i]) else pre_stretch[i],
            practice_not_met=not_met[i],
            stiffness_to_avoid=bands.get(i, []),
        )
        for i, coupling in enumerate(frame.each_coupling())
    ]


def selection(book: Rulebook, frame: Frame) -> Selection:
    return selections(book, frame)[0]


def selections_by_duty(book: Rulebook, frame: Frame) -> dict[int, Selection]:
    return dict(zip(frame.duty_index.tolist(), selections(book, frame), strict=True))


def fits(book: Rulebook, point: Point) -> bool:
    return all(point[rule.verdict] < Verdict.FAIL for rule in book.rules)


def checks(book: Rulebook, point: Point, *, brief: bool = False) -> list[Check]:
    return [found for rule in book.rules if (found := check(rule, point, brief=brief))]


def worst_first(rules: Iterable[Rule], point: Point) -> list[Check]:
    """The checks of these rules, by falling utilisation."""
    found = [one for rule in rules if (one := check(rule, point, brief=True))]
    return sorted(found, key=lambda one: -(one.utilisation or 0))


def failures(book: Rulebook, point: Point) -> list[Check]:
    return worst_first((rule for rule in book.rules if point[rule.verdict] == Verdict.FAIL), point)


def failures_in_words(book: Rulebook, point: Point) -> str:
    """The checks that fail, in one line. It is empty if none does."""
    parts = (f"{rule_label(one.rule)} (" + one.message + ")" for one in failures(book, point))
    return joined(parts, "; ")


def most_used(book: Rulebook, point: Point) -> Check | None:
    """The check that uses the greatest share of the coupling's capacity."""
    uses = {
        rule: point.number(rule.use) or 0
        for rule in book.rules
        if rule.use is not None
        and rule.ratio == "size"
        and not rule.advisory
        and point[rule.verdict] >= Verdict.PASS
    }
    return check(max(uses, key=uses.__getitem__), point, brief=True) if uses else None


def findings(book: Rulebook, frame: Frame, *, of_duty: bool = False) -> list[list[Finding]]:
    """Each element's findings. With `of_duty`, only those that depend on the duty alone."""
    remarks = [remark for remark in book.remarks if remark.of_duty or not of_duty]
    return findings_in(frame, () if of_duty else book.rules, remarks)


def duty_findings(book: Rulebook, duties: Duties) -> list[list[Finding]]:
    """The findings of duties that have no coupling."""
    return findings(book, book.duty_frame(duties, np.arange(len(duties))), of_duty=True)


def status_of(found: list[Finding]) -> Status:
    return "conditional" if any(finding.kind == "condition" for finding in found) else "ok"


_STIFFNESS_SI = 1e6 * as_built.STIFFNESS


def coupling_element(point: Point) -> dict[str, float | None]:
    halves = {
        f"{symbol}_{side}": point.number(measure.ends[end])
        for symbol, measure in (("m", MASS), ("Ip", INERTIA))
        for side, end in (("l", "driver"), ("r", "driven"))
    }
    return halves | {"kr_z": point.number(_STIFFNESS_SI), "L": point[DBSE] / 1000}


def installation(point: Point) -> Installation:
    def figure(term: Term, scale: float = 1) -> float | None:
        return None if (value := point.number(term)) is None else round(value * scale, 10)

    advised = point.coupling.family.alignment_fraction
    share = f"{100 * point[alignment.SHARE]:g} % of the limit" + (
        ", as the maker advises" if advised else ", assumed from the M series' advice"
    )
    speed = Quantity(point.duty["max_speed"], "rpm")
    usual = Sentence("usual practice at {speed}; the gap is held to ", speed=speed)
    by_speed = point[alignment.PACK_ALLOWANCE] == point[alignment.FOR_THE_SPEED]
    return Installation(
        angular_limit_deg=figure(alignment.ANGULAR_LIMIT),
        offset_limit_mm=figure(alignment.OFFSET_LIMIT),
        axial_limit_mm=figure(size.axial),
        angular_target_deg=figure(alignment.PACK_ALLOWANCE),
        offset_target_mm=figure(alignment.OFFSET_TARGET),
        axial_target_mm=figure(alignment.AXIAL_TARGET),
        target_basis=usual + share if by_speed else share,
        thrust_n=point.number(misalignment.THRUST),
        moment_nm=point.number(misalignment.MOMENT),
        pack_allowance_mrad=figure(alignment.PACK_ALLOWANCE, alignment.MRAD_PER_DEGREE),
        angular_target_mrad=figure(alignment.PACK_ALLOWANCE, alignment.MRAD_PER_DEGREE),
        gap_mm=point[DBSE],
        pre_stretch_mm=figure(PRE_STRETCH),
        offset_allowance_mm=figure(alignment.OFFSET_ALLOWANCE),
        thrust_at_limit_n=figure(size.thrust),
        stated_thrust_n=figure(misalignment.STATED_THRUST),
        stated_moment_nm=figure(misalignment.STATED_MOMENT),
        cold_target_mm=figure(cold_targets.COLD_TARGET),
        cold_offset_mm=figure(cold_targets.COLD_OFFSET),
        hot_offset_mm=figure(cold_targets.HOT_OFFSET),
        offset_demand_mm=figure(cold_targets.OFFSET),
        fits=[fit for end in ENDS if (fit := hub_fit(point, end))],
    )
