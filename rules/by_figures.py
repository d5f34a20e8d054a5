"""The rulebook as it applies to a coupling known only by its figures (catalog/stated.py).

No check is declared here. Each rule keeps its formula, and gains cases for what is not known:

    a check that lacks a figure            unverified, and it names the figure
    a practice check that lacks a figure   skipped
    the design of the spacer               skipped, but a DBSE that is not the duty's fails
    the service factor                     the duty's, or else John Crane's SF as an assumption

The distance between the packs is not among the figures. In the built-in sizes it is 46 to 92 % of
the DBSE. So an offset fails if the whole DBSE is too short for it, and passes only if 40 % will do.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, fields, replace
from functools import cache, cached_property, reduce
from operator import or_
from typing import NamedTuple

import numpy as np

from catalog.choices import STANDARD_TITLES
from catalog.collection import Catalog
from catalog.magnitudes import impossible_figures
from catalog.models import Family, Size
from catalog.sentences import joined
from catalog.stated import DUTYS_FACTOR, FIGURES, StatedCoupling, stand_in_family
from rules.book import RULES, Rulebook
from rules.duty import Duty
from rules.engine.columns import Coupling, Couplings, Duties
from rules.engine.display import Text
from rules.engine.frame import Frame, Point
from rules.engine.inputs import DBSE, CouplingTest, DutyFigure, IsStockLength, Lookup, duty, size
from rules.engine.rule import PRACTICE_REQUIRED, Case, Remark, Rule, Verdict, remark
from rules.engine.terms import ALWAYS, Choice, InUnit, Term, atan, ceil, either, equal, known, tan
from rules.subjects import (
    as_built,
    bore,
    catalogue_notes,
    keyless_fits,
    keys,
    misalignment,
    service_factor,
    speed,
    starting,
    torque,
    torsional,
)
from rules.subjects.cold_targets import OFFSET

SHORTEST_SPAN = 0.4  # Of the DBSE.
# A figure that a rule needs, and the term that is true where it is needed and missing.
Gap = tuple[str, Term]

_NO_TORQUE = ~known(torque.CONTINUOUS_RATING)
_NO_PEAK = ~known(size.peak_torque)
_NO_INERTIA = ~known(size.inertia)
# The terms through which rules read a coupling, each with the figure that it stands for.
_READS: dict[Term, Gap | None] = {
    **dict.fromkeys(
        (size.rating, size.continuous_torque, torque.CONTINUOUS_RATING), ("torque", _NO_TORQUE)
    ),
    **dict.fromkeys(
        (*bore.BORE_LIMIT.values(), *bore.MAX_BORE.values()), ("max_bore", ~known(size.max_bore))
    ),
    **dict.fromkeys(
        (as_built.MASS.bound, *as_built.MASS.end_bounds.values()), ("mass", ~known(size.mass))
    ),
    **dict.fromkeys(
        as_built.INERTIA.ends.values(), ("inertia", torsional.BOTH_INERTIAS & _NO_INERTIA)
    ),
    as_built.INERTIA.bound: ("inertia", _NO_INERTIA),
    as_built.STIFFNESS: ("stiffness", ~known(size.stiffness)),
    torque.CONFIRMED_PEAK: ("peak_torque", _NO_PEAK),
    speed.SPEED_LIMIT: ("max_speed", ~known(size.max_speed)),
    speed.OUTSIDE_DIAMETER: ("outside_diameter", ~known(size.outside_diameter)),
    size.pack_angle: ("pack_angle", ~known(size.pack_angle)),
    size.axial: ("axial", ~known(size.axial)),
    misalignment.PACK_ANGLE: ("dbse", (OFFSET > 0) & ~known(DBSE)),
    DBSE: ("dbse", ~known(DBSE)),
    # The search for missing figures stops at these terms.
    **dict.fromkeys((service_factor.SERVICE_FACTOR, misalignment.THRUST, torque.PEAK_RATING)),
}
_VENDORS_SPACER = "the spacer's design is the vendor's"
_NO_HUB = "the hub's dimensions are not known"
_SPACER_DESIGN = ("spacer.minimum", "spacer.stock", "spacer.whirl", "standard.spacer")


@dataclass(frozen=True, eq=False)
class RuleByFigures(Rule):
    """A rule with further cases. They rank below its skipped cases, and above all the others."""

    gaps: Sequence[Gap] = ()
    further: Sequence[Case] = ()

    @cached_property
    def cases(self) -> list[Case]:
        ordinary = super().cases
        leading = [case for case in ordinary if case.verdict <= Verdict.SKIPPED]
        lacking = []
        if self.gaps:
            verdict = Verdict.SKIPPED if self.practice else Verdict.UNVERIFIED
            text = Text("it needs the coupling's {figures}", figures=self._missing_in_words)
            lacking.append(Case(reduce(or_, (gap for _, gap in self.gaps)), verdict, text, False))
        return [*leading, *self.further, *lacking, *ordinary[len(leading) :]]

    def missing(self, point: Point) -> list[str]:
        """The figures that the rule needs at this point, and that are not stated."""
        return list(dict.fromkeys(figure for figure, gap in self.gaps if point[gap]))

    def _missing_in_words(self, point: Point) -> str:
        return " and ".join(f"{FIGURES[name].label} ({name})" for name in self.missing(point))


def _terms_read(rule: Rule) -> list[Term]:
    """The terms of a rule's limit, down to those that stand for a figure."""
    sides = (rule.limit.demand, rule.limit.capacity) if rule.limit else ()
    return [t for side in sides for t in side.walk(lambda t: () if t in _READS else t.parts)]


def _gaps(rule: Rule) -> list[Gap]:
    terms = _terms_read(rule)
    gaps = [gap for term in terms if (gap := _READS.get(term))]
    if rule.limit and torque.PEAK_RATING in terms:
        # The continuous torque is a safe bound, so the peak rating is needed only beyond it.
        gaps.append(("peak_torque", _NO_PEAK & ~rule.limit.holds))
    if rule.name == "rotor_float":
        gaps.append(("axial", ~known(size.axial)))
    return gaps


def _skipped(when: Term, why: str) -> Case:
    return Case(when, Verdict.SKIPPED, Text(why), False)


_standard_not_stated = Lookup(
    "the standard is not stated",
    ("standard",),
    lambda family, standard: standard not in family.standards,
    bool,
)
_no_length_asked = ~(known(duty.dbse) | known(duty.dbse_min) | known(duty.dbse_max))
_half_angle = either(duty.angular, 0) / 2
_span_in_doubt = (OFFSET > 0) & (
    _half_angle + atan(OFFSET / (SHORTEST_SPAN * misalignment.SPAN)) > size.pack_angle
)
_span_needed = InUnit("mm", OFFSET / tan(size.pack_angle - _half_angle))


def _further_cases(rule: Rule) -> list[Case]:
    if rule.name in _SPACER_DESIGN:
        return [_skipped(ALWAYS, _VENDORS_SPACER)]
    if rule.name == "standard.dbse":
        return [_skipped(~known(DBSE), _VENDORS_SPACER)]
    if rule.name == "spacer.range":
        differs = Text("DBSE {dbse} is not the duty's {asked}", dbse=DBSE, asked=duty.dbse)
        return [
            _skipped(~known(DBSE) | _no_length_asked, _VENDORS_SPACER),
            Case(known(duty.dbse) & ~equal(DBSE, duty.dbse), Verdict.FAIL, differs, False),
        ]
    if rule.name == "standard.offered":
        text = Text(
            "it is not stated to be supplied to {title}",
            title=lambda at: STANDARD_TITLES[at.duty["standard"]],
        )
        return [Case(_standard_not_stated, Verdict.UNVERIFIED, text, False)]
    if rule in keyless_fits.RULES:
        # A keyless hub never passes unchecked. Where practice only advises, a remark says so.
        text = Text(_NO_HUB + "; ask {maker} to confirm the fit")
        return [Case(PRACTICE_REQUIRED, Verdict.UNVERIFIED, text, False), _skipped(ALWAYS, _NO_HUB)]
    if rule.practice and {*as_built.HUB_LENGTH.values()} & {*_terms_read(rule)}:
        return [_skipped(ALWAYS, _NO_HUB)]
    return []


@cache
def _adapted_built_in(rule: Rule) -> RuleByFigures:
    adapted = _adapted(rule, _further_cases(rule))
    if rule.name == "misalignment.angle":
        text = Text(
            "that holds only if the packs are {span} apart or more; ask {maker}", span=_span_needed
        )
        return replace(adapted, unverified_if=[*rule.unverified_if, (_span_in_doubt, text)])
    if rule.name.startswith("least_bore."):  # The usual advice quotes the coupling's mass.
        advice = "the shaft is under a quarter of the largest bore. Ask {maker} about the bore"
        return replace(adapted, if_not_met=[(ALWAYS, Text(advice))])
    return adapted


def _adapted(rule: Rule, further: Sequence[Case] = ()) -> RuleByFigures:
    declared = {field.name: getattr(rule, field.name) for field in fields(rule)}
    return RuleByFigures(**declared, gaps=_gaps(rule), further=further)


def _wrong_units(coupling: Coupling) -> list[str]:
    row = coupling.size
    return [why for _, why in impossible_figures(row)] if "outside_diameter" in row.origins else []


_stand_in_factor = DutyFigure(
    "John Crane's SF",
    service_factor.TABLE_FACTOR.fields,
    lambda *drive: service_factor.TABLE_FACTOR.answer(stand_in_family(), *drive),
)
REMARKS = (
    remark(
        "service_factor.stand_in",
        "assumption",
        ~known(duty.service_factor),
        "No `service_factor` was given, so John Crane's SF stands in for the maker's: {factor}.",
        factor=service_factor.SERVICE_FACTOR,
    ),
    remark(
        "service_factor.under_usual",
        "warning",
        duty.service_factor < _stand_in_factor,
        "The `service_factor` of {factor} is used, but John Crane's SF for this drive is {usual}.",
        factor=duty.service_factor,
        usual=_stand_in_factor,
    ),
    remark(
        "dbse.unchecked",
        "condition",
        _no_length_asked,
        "No DBSE was given, so the coupling's length is not checked.",
        step="measure",
    ),
    remark(
        "figure.stated_in_wrong_unit",
        "condition",
        CouplingTest("a stated figure looks to be in the wrong unit", _wrong_units),
        "Among the stated figures, {faults}.",
        for_the_maker=True,
        faults=lambda at: joined(_wrong_units(at.coupling), "; "),
    ),
)


def _remarks_that_apply(book: Rulebook) -> Iterator[Remark]:
    """Leaves out the remarks on the chosen DBSE, on keys and on a catalogue's tables."""
    never = (*catalogue_notes.REMARKS, catalogue_notes.WRONG_UNIT, *keys.REMARKS)
    for one in book.remarks:
        if one in starting.REMARKS:
            yield replace(one, when=one.when & ~_NO_PEAK)
        elif one.field != "dbse" and one not in never:
            yield one


def length_to_check(drive: Duty, stated: float | None) -> float:
    """The duty's DBSE if the stated one is missing or rounds to it; else the stated one, or NaN."""
    asked = drive.dbse or (drive.dbse_min if drive.dbse_min == drive.dbse_max else None)
    if asked and (stated is None or abs(stated - asked) <= IsStockLength.SLACK):
        return asked
    return stated or math.nan


def by_figures(
    book: Rulebook, pairs: Sequence[tuple[Duty, StatedCoupling]]
) -> tuple[Rulebook, Frame]:
    """The rulebook for these couplings, and a flat frame of each with its duty."""
    lengths = [length_to_check(drive, stated.figures.get("dbse")) for drive, stated in pairs]
    built = [
        _Built(stated, bool(drive.service_factor), length)
        for (drive, stated), length in zip(pairs, lengths, strict=True)
    ]
    adapted, each = _book_of(book, built), np.arange(len(pairs))
    duties = Duties.of(drive for drive, _ in pairs)
    return adapted, adapted.frame(duties, each, each, np.array(lengths, float))


def needs(book: Rulebook, duties: Sequence[Duty]) -> list[tuple[float | None, float | None]]:
    """Each duty's service factor, and the least continuous torque that passes, in whole N·m.

    Both are None where the duty gives no factor, and none can stand in.
    """
    unit = StatedCoupling("", "", {"torque": 1.0})
    adapted = _book_of(book, [_Built(unit, False, math.nan), _Built(unit, True, math.nan)])
    gives_factor = np.array([bool(drive.service_factor) for drive in duties], np.intp)
    frame = adapted.frame(Duties.of(duties), np.arange(len(duties)), gives_factor)
    factor = Choice((known(service_factor.TABLE_FACTOR), book.service_factor))
    factors, torques = map(frame.numbers, (factor, ceil(factor / torque.FACTOR_PROVIDED)))
    pairs = zip(factors.tolist(), torques.tolist(), strict=True)
    return [(None, None) if math.isnan(pair[0]) else pair for pair in pairs]


class _Built(NamedTuple):
    stated: StatedCoupling
    takes_dutys_factor: bool
    dbse: float


def _book_of(book: Rulebook, couplings: Sequence[_Built]) -> Rulebook:
    """The rules of `book`, for a catalogue of just these couplings, in their order."""
    families: dict[str, Family] = {}
    sizes: dict[str, Size] = {}
    for number, (stated, takes_dutys_factor, dbse) in enumerate(couplings, 1):
        method = DUTYS_FACTOR if takes_dutys_factor else stand_in_family().method
        family = stated.family(stated.model, method)
        if families.get(family.name, family) != family:  # Such as one model from two vendors.
            family = stated.family(f"{stated.model} ({number})", method)
        families[family.name], sizes[str(number)] = family, stated.size(family.name, dbse)
    catalog = Catalog(families, sizes, {}, frozenset(), ())
    return Rulebook(
        catalog,
        Couplings(catalog),
        tuple(_adapted_built_in(r) if r in RULES else _adapted(r) for r in book.rules),
        (*_remarks_that_apply(book), *REMARKS),
        book.service_factor,
    )
