"""Builds the parts that results share, from evaluated configurations."""

from catalog.errors import unknown
from rules.book import Rulebook
from rules.engine.arrays import Indices
from rules.engine.checks import Check, RemarkLines, check, remark_lines
from rules.engine.columns import Duties
from rules.engine.frame import Frame, Point
from rules.engine.rule import Verdict
from rules.engine.terms import Term
from rules.subjects import as_built, misalignment
from rules.subjects.as_built import INERTIA, MASS, MEASURES, Objective
from rules.subjects.ordering import order
from rules.subjects.speed import OUTSIDE_DIAMETER
from shaftfit.results.common import Selection, Status
from shaftfit.results.selection import Installation
from solver.lengths import worst

_ESTIMATES = {
    "mass_kg": MASS.estimated,
    "inertia_kg_m2": INERTIA.estimated,
    "stiffness_mnm_per_rad": as_built.STIFFNESS_ESTIMATED,
}


def ranking(book: Rulebook, objective: str, published_only: bool) -> tuple[Rulebook, Objective]:
    """The rules and the measure that a request asks for."""
    measure = next((name for name in MEASURES if name == objective), None)
    if measure is None:
        raise unknown("objective", "objective", str(objective), MEASURES)
    return book.with_rules(as_built.published_only(measure)) if published_only else book, measure


def selections(book: Rulebook, frame: Frame) -> list[Selection]:
    """A record for each element of a flat frame."""

    def column(term: Term) -> list[float]:
        values: list[float] = frame.numbers(term).round(10).tolist()
        return values

    flags = zip(*(frame.truths(term).tolist() for term in _ESTIMATES.values()), strict=True)
    columns = zip(
        frame.duty_index.tolist(),
        frame.coupling_index.tolist(),
        frame.dbse.tolist(),
        (worst(frame, book.rules) == Verdict.PASS).tolist(),
        flags,
        frame.truths(INERTIA.printed).tolist(),
        *map(column, (MASS.total, INERTIA.total, book.service_factor, OUTSIDE_DIAMETER)),
        *map(column, (as_built.STIFFNESS, MASS.catalogue, INERTIA.catalogue)),
        strict=True,
    )
    found = []
    for duty_index, coupling_index, dbse, verified, estimated, printed, *figures in columns:
        coupling = book.couplings.all[coupling_index]
        mass, inertia, factor, diameter, stiffness, printed_mass, printed_inertia = figures
        found.append(
            Selection(
                size=coupling.size.name,
                family=coupling.family.name,
                maker=coupling.family.maker,
                driver_hub=coupling.driver_hub,
                driven_hub=coupling.driven_hub,
                dbse_mm=dbse,
                mass_kg=mass,
                inertia_kg_m2=inertia,
                service_factor=factor,
                estimated=[key for key, flag in zip(_ESTIMATES, estimated, strict=True) if flag],
                verified=verified,
                order=order(coupling, frame.duties.records[duty_index], dbse),
                outside_diameter_mm=diameter,
                stiffness_mnm_per_rad=stiffness if stiffness > 0 else None,
                catalog_mass_kg=printed_mass,
                catalog_inertia_kg_m2=printed_inertia if printed else None,
            )
        )
    return found


def selection(book: Rulebook, frame: Frame) -> Selection:
    return selections(book, frame)[0]


def fits(book: Rulebook, point: Point) -> bool:
    return all(point[rule.verdict] < Verdict.FAIL for rule in book.rules)


def checks(book: Rulebook, point: Point, *, brief: bool = False) -> list[Check]:
    return [found for rule in book.rules if (found := check(rule, point, brief=brief))]


def failures(book: Rulebook, point: Point) -> list[Check]:
    """The checks that fail, worst first."""
    failing = (rule for rule in book.rules if point[rule.verdict] == Verdict.FAIL)
    found = [failed for rule in failing if (failed := check(rule, point, brief=True))]
    return sorted(found, key=lambda failed: -(failed.utilisation or 0))


def what_stops(book: Rulebook, point: Point) -> str:
    """The same in one line, which is empty if nothing fails."""
    return "; ".join(f"{failed.rule} ({failed.message})" for failed in failures(book, point))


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


def remarks(book: Rulebook, frame: Frame, *, of_duty: bool = False) -> list[RemarkLines]:
    """For each element of a flat frame. `of_duty` keeps those that are true of any coupling."""
    declared = [remark for remark in book.remarks if remark.of_duty or not of_duty]
    return remark_lines(declared, () if of_duty else book.rules, frame)


def duty_remarks(
    book: Rulebook, duties: Duties, duty_index: Indices | list[int]
) -> list[RemarkLines]:
    """The same for duties that have no coupling."""
    return remarks(book, book.duty_frame(duties, duty_index), of_duty=True)


def status_of(lines: RemarkLines) -> Status:
    return "conditional" if lines["conditions"] else "ok"


_STIFFNESS_SI = 1e6 * as_built.STIFFNESS


def coupling_element(point: Point) -> dict[str, float | None]:
    halves = {
        f"{symbol}_{side}": point.number(measure.ends[end])
        for symbol, measure in (("m", MASS), ("Ip", INERTIA))
        for side, end in (("l", "driver"), ("r", "driven"))
    }
    return halves | {"kr_z": point.number(_STIFFNESS_SI)}


def installation(point: Point) -> Installation:
    fraction, family = point[misalignment.ALIGNMENT_FRACTION], point.coupling.family
    angle, offset = (
        point.number(x) for x in (misalignment.ANGULAR_LIMIT, misalignment.OFFSET_LIMIT)
    )

    def share(limit: float | None, of: float = 1) -> float | None:
        return None if limit is None else round(limit * of, 10)

    whose = (
        "as the maker advises" if family.alignment_fraction else "assumed from the M series' advice"
    )
    return Installation(
        angular_limit_deg=share(angle),
        offset_limit_mm=share(offset),
        axial_limit_mm=share(point.coupling.size.axial),
        angular_target_deg=share(angle, fraction),
        offset_target_mm=share(offset, fraction),
        axial_target_mm=share(point.coupling.size.axial, fraction),
        target_basis=f"{100 * fraction:g} % of each limit, {whose}",
        thrust_n=point.number(misalignment.THRUST),
        moment_nm=point.number(misalignment.MOMENT),
    )
