"""Phrases that the terminal, the page and the reports share, in the reader's units."""

from __future__ import annotations

import math
import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from operator import attrgetter
from typing import TYPE_CHECKING

from catalog import units
from catalog.choices import STANDARD_TITLES
from catalog.figures import figure, rounded
from catalog.sentences import FindingKind, Quantity, Remedy, Sentence, Style, first_few, worded
from rules.duty import FIELDS, Duty
from rules.engine.checks import Check
from rules.objectives import OBJECTIVES
from rules.subjects.stiffness_bands import in_words
from shaftfit.reports.wording.grouping import shared
from shaftfit.reports.wording.installation import fitting_facts
from shaftfit.reports.wording.quantities import Quantities
from shaftfit.reports.wording.rounding import demand_and_limit
from shaftfit.results.common import Basis, Selection, WithFindings
from shaftfit.results.equipment import Reading, row_spans
from shaftfit.results.selection import Alternative, Installation

if TYPE_CHECKING:  # A single selection need not import the plan's result types.
    from shaftfit.results.fleet import CurvePoint, Plan

MARKS = {"pass": "✓", "fail": "✗", "unverified": "?", "skipped": "–", "not met": "!"}
WHY = {
    "meets_practice": "meets every practice check",
    "best_of_family": "",
    "better_but_unverified": "better, if the maker confirms",
    "best_published": "best on published figures",
    "outside_scope": "outside the families searched",
}
_STOPS = {
    None: ("", ""),
    "interrupt": (": the search was interrupted", ""),
    "time_limit": (": the time limit ended the search", " To search on, give a longer one."),
    "work_limit": (
        ": the search ended after its usual effort",
        Sentence(" To search on, {longer:give}.", longer=Remedy("time_limit", value="600")),
    ),
}
_REQUIRE_PRACTICE = Sentence("{remedy} avoids that", remedy=Remedy("set", "practice", "require"))
# Control codes, and the marks that reorder text.
_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")


def printable(text: str) -> str:
    return _UNPRINTABLE.sub(lambda found: " " if found[0].isspace() else "�", text)


def percent(share: float | None) -> str:
    """A share that is over the limit never reads as 100 %."""
    if share is None:
        return ""
    return f"{max(101, round(100 * share)) if share > 1 + 1e-9 else round(100 * share):,} %"


def plural(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def gap_percent(gap: float) -> str:
    """How far a plan may be from the best, never understated."""
    steps = 10 if gap >= 0.001 else 100  # In one per cent.
    return f"{max(1, math.ceil(100 * steps * gap - 1e-9)) / steps:g} %"


def points_not_reached(curve: Sequence[CurvePoint]) -> str:
    """Says how much of a trade-off a stopped search left out. Empty if it left out none."""
    whole = curve[-1].spare_count - curve[0].spare_count + 1 if curve else 0
    if whole == len(curve):
        return ""
    return (
        f"The search stopped at {len(curve):,} of {whole:,} points, so the knee may lie elsewhere."
    )


def stock(plan: Plan) -> str:
    """Such as `5 sizes for 40 pumps`."""
    if not plan.pumps:
        return "no pumps to plan"
    text = f"{plural(len(plan.sizes), 'size')} for {plural(plan.pumps, 'pump')}"
    if any(line.dbse_mm for line in plan.spares):
        text = f"{plural(len(plan.spares), 'unit')} of {text}"
    stored = sum(line.in_store for line in plan.spares)
    return f"{text}, {stored} from the store" if stored else text


def verdict_of(check: Check) -> str:
    """The verdict for people: a missed practice check that only advises is "not met"."""
    advised = check.practice and check.met is False and check.verdict == "unverified"
    return "not met" if advised else check.verdict


class _AsCompared(Style):
    """Rounds a check's own speed or percentage in its working as `Wording.against` rounds it."""

    def __init__(self, check: Check) -> None:
        self.unit, self.shown = check.unit, dict[float, str]()
        if check.unit in ("%", "rpm") and check.demand is not None and check.capacity is not None:
            usual = rounded(check.demand), rounded(check.capacity)
            if usual[0] != usual[1]:  # A narrow miss keeps its further figures.
                compared = demand_and_limit(check.demand, check.capacity)
                self.shown = dict(zip(usual, compared, strict=True))

    def quantity(self, quantity: Quantity) -> str:
        shown = self.shown.get(rounded(quantity.value, quantity.digits))
        if shown and quantity.unit == self.unit:
            return f"{shown} {self.unit}"
        return super().quantity(quantity)


def hubs(selection: Selection) -> str:
    if selection.driver_hub == selection.driven_hub:
        return f"{selection.driver_hub} hubs"
    return f"large {'driver' if selection.driver_hub == 'large' else 'driven'} hub"


def basis_line(basis: Basis) -> str:
    files = [*filter(None, [basis.project]), *basis.catalogs, *basis.rules]
    return (
        f"shaftfit {basis.version}, catalogue {basis.catalog_fingerprint}, "
        f"rules {basis.rules_fingerprint}" + (f"; with {', '.join(files)}" if files else "")
    )


def status_counts(statuses: Sequence[str]) -> str:
    return ", ".join(f"{count:,} {status}" for status, count in sorted(Counter(statuses).items()))


def reading_lines(reading: Reading, max_left_out: int | None = None) -> list[str]:
    """How a list was read. Of the columns and rows left out, it names `max_left_out` at most."""
    about = [reading.file, reading.sheet and f"sheet {reading.sheet!r}", reading.encoding]
    about.append(f"header on row {reading.header_row}" if reading.header_row else None)
    used = [
        f"{c.header!r} → {c.field}{f' [{c.unit}]' if c.unit else ''}"
        for c in reading.columns
        # A duty file's key that is the field's own name needs no account.
        if c.field and (reading.header_row or c.header != c.field)
    ]
    unused = [
        f"{c.header!r}{f' ({c.note})' if c.note else ''}" if c.header else f"{c.letter} (no header)"
        for c in reading.columns
        if not c.field
    ]
    by_reason = defaultdict(list)
    for row in reading.left_out:
        by_reason[row.reason].append(row.row)
    rows = [f"{first_few(row_spans(at), max_left_out)} ({why})" for why, at in by_reason.items()]
    return [
        f"Read {', '.join(filter(None, about))}.",
        *([f"Columns: {', '.join(used)}."] if used else []),
        *([f"Columns left out: {first_few(unused, max_left_out)}."] if unused else []),
        *([f"Rows left out: {first_few(rows, max_left_out, '; ')}."] if rows else []),
        *reading.assumptions,
    ]


def what_requiring_selects(alternatives: Sequence[Alternative]) -> str:
    """Said of the coupling that meets practice, which is not always the one then selected."""
    # Under `require` no coupling misses its start, so a published stiffness ranks first again.
    if any(other.stiffness_to_avoid for other in alternatives if other.why == "meets_practice"):
        return "selects it, unless one with a published stiffness meets them too"
    return "selects it"


class Wording(Quantities):
    def common(self, rows: Iterable[WithFindings], kind: FindingKind) -> list[str]:
        """Each of the rows' findings of that kind once, with its count of rows."""
        return [self.text(group.with_count) for group in shared(rows, kind)]

    def calculation(self, check: Check) -> str:
        """The working stays in the maker's units, since its constants belong to them."""
        if check.utilisation is None:
            return self.text(check.message)
        if self.unit(check.unit) != check.unit:
            return f"{check.message} [{self.against(check)}]"
        return worded(check.message, _AsCompared(check)) + self._as_torque(check)

    def working(self, check: Check) -> list[str]:
        return [worded(line, _AsCompared(check)) for line in check.working]

    def against(self, check: Check) -> str:
        """Such as `65 of 70 mm`; or `188 %, at least 10 %`, where more is better."""
        if check.utilisation is None or check.demand is None or check.capacity is None:
            return self.text(check.message)
        figures = self._figures(check, check.demand, check.capacity, check.unit)
        if check.multiple:
            figures += f" ({check.multiple})"
        return figures + self._as_torque(check)

    def use_of_limit(self, check: Check) -> str:
        """As `against`, but a company rule that only notes has no limit to show."""
        only_notes = check.advisory and not check.practice
        return self.text(check.message) if only_notes else self.against(check)

    def _figures(self, check: Check, demand: float, limit: float, unit: str) -> str:
        """The demand and the limit, in the order in which the check's formula reads."""
        figures = demand_and_limit(self.expressed(demand, unit), self.expressed(limit, unit))
        needed, available = (self.with_unit(figure, unit) for figure in figures)
        if check.at_least:
            return f"{available}, at least {needed}"
        if check.share:
            return f"{needed} {check.share}, {available} allowed"
        return f"{figures[0]} of {available}"

    def _as_torque(self, check: Check) -> str:
        """A maker's rating in power per speed is a torque, and engineers know it better as one."""
        if check.unit != units.RATING.unit or check.demand is None or check.capacity is None:
            return ""
        demand, rating = (x * units.TORQUE_PER_RATING for x in (check.demand, check.capacity))
        return f" ({self._figures(check, demand, rating, 'N·m')})"

    def figure(self, selection: Selection, key: str, unit: str) -> str:
        """A figure of the coupling as built, to the four digits that makers print."""
        if key in selection.estimated:
            return f"{self.show(getattr(selection, key), unit, 3)} (estimated)"
        return self.show(getattr(selection, key), unit, 4)

    def build(self, selection: Selection) -> str:
        return f"{hubs(selection)}, DBSE {self.show(selection.dbse_mm, 'mm', 5)}"

    def other_build(self, other: Selection | None, chosen: Selection) -> str:
        """The hubs and DBSE of `other`, or nothing if they are those of `chosen`."""
        build = attrgetter("driver_hub", "driven_hub", "dbse_mm")
        return self.build(other) if other and build(other) != build(chosen) else ""

    def configuration(self, selection: Selection) -> str:
        return f"{selection.size}, {self.build(selection)}"

    def as_built(self, selection: Selection) -> list[tuple[str, str]]:
        mass = f"catalogue {self.show(selection.catalog_mass_kg, 'kg')}"
        if "catalog_mass_kg" in selection.estimated:
            mass = "none is published"
        inertia = self.figure(selection, "inertia_kg_m2", "kg·m²")
        if selection.catalog_inertia_kg_m2:
            inertia += f"; catalogue {self.show(selection.catalog_inertia_kg_m2, 'kg·m²')}"
        return [
            ("Mass", f"{self.figure(selection, 'mass_kg', 'kg')}; {mass}"),
            ("Inertia", inertia),
            ("Stiffness", self.figure(selection, "stiffness_mnm_per_rad", "MN·m/rad")),
            ("Outside diameter", self.show(selection.outside_diameter_mm, "mm")),
            ("Service factor", figure(selection.service_factor)),
        ]

    def half_masses(self, selection: Selection) -> tuple[str, str]:
        """The mass that each shaft carries."""
        halves = selection.driver_half_mass_kg, selection.driven_half_mass_kg
        driver, driven = (self.show(half, "kg", 3) for half in halves)
        estimate = " (estimated)" * ("mass_kg" in selection.estimated)
        return "Half masses", f"{driver} on the driver, {driven} on the driven shaft{estimate}"

    def meets_practice(self, chosen: Selection, alternatives: Sequence[Alternative]) -> str | None:
        """Which coupling meets every practice check, and at what extra mass."""
        other = next((other for other in alternatives if other.why == "meets_practice"), None)
        if other is None:
            return None
        extra = other.mass_kg - chosen.mass_kg
        mass = f"{self.show(abs(extra), 'kg', 2)} {'more' if extra >= 0 else 'less'}"
        estimate = ", estimated" * ("mass_kg" in {*chosen.estimated, *other.estimated})
        unsettled = " that a coupling can settle" * bool(other.practice_not_met)
        confirm = " The maker must confirm one of its other checks." * (not other.verified)
        if other.stiffness_to_avoid:
            unsettled += f"{' and' * bool(unsettled)} that needs no stiffness"
            bands = self.text(in_words(other.stiffness_to_avoid))
            confirm = f" Its stiffness is not published, and must avoid {bands}."
        return (
            f"{self.configuration(other)} meets every practice check{unsettled}, for {mass} "
            f"({self.show(other.mass_kg, 'kg', 3)}{estimate}).{confirm}"
        )

    def installation(self, figures: Installation) -> list[tuple[str, str]]:
        return fitting_facts(figures, self)

    def coupling_element(
        self, element: dict[str, float | None], selection: Selection
    ) -> list[tuple[str, str]]:
        def halves(symbol: str, key: str, unit: str) -> str:
            driver, driven = (self.show(element[f"{symbol}_{side}"], unit) for side in "lr")
            estimate = " (estimated)" if key in selection.estimated else ""
            return f"driver {driver}, driven {driven}{estimate}"

        return [
            ("Half masses", halves("m", "mass_kg", "kg")),
            ("Half inertias", halves("Ip", "inertia_kg_m2", "kg·m²")),
        ]

    def value(self, duty: Duty, name: str) -> str:
        value = getattr(duty, name)
        if isinstance(value, bool):
            return "yes" if value else "no"
        if FIELDS[name].kind is units.TAPER and value:
            return f"1:{value:.4g}"
        if isinstance(value, float):
            return self.as_given(value, FIELDS[name].unit)
        if name == "standard" and value:
            return STANDARD_TITLES[value]
        if name == "motor_standard" and value:
            return str(value).upper()
        if name == "features" and value:
            return ", ".join(value).replace("_", " ")
        if isinstance(value, tuple):
            return ", ".join(str(item).removesuffix(".0") for item in value)
        return str(value).replace("_", " ") if FIELDS[name].form == "choice" else str(value)

    def duty(self, duty: Duty) -> list[tuple[str, str]]:
        """What was given, and what was assumed of the drive."""
        shown = {*duty.stated(), "speed", "driver", "machine"}
        shown |= {"driver_shaft"}.intersection(duty.assumed)
        return [
            (spec.label, self.value(duty, name) + (" (assumed)" if name in duty.assumed else ""))
            for name, spec in FIELDS.items()
            if name in shown
        ]

    def amount(self, value: float, objective: str) -> str:
        unit = OBJECTIVES[objective].unit
        return f"{value:,.2f}" if objective == "cost" else self.show(value, unit)

    def _proof(self, plan: Plan) -> str:
        if plan.proof == "optimal":
            return "optimal (proven)"
        why, next_step = _STOPS[plan.stopped]
        if plan.gap == 0:
            return f"the least for this many spares, but fewer spares may do{why}." + next_step
        bound = self.safely(plan.bound, OBJECTIVES[plan.objective].unit, down=True)
        return (
            f"not proven optimal{why}. It is at most {gap_percent(plan.gap)} above the best "
            f"possible: no plan with as few spares is under {bound}."
        ) + next_step

    def plan(self, plan: Plan, *, with_totals: bool = True) -> list[tuple[str, str]]:
        """The facts that follow the plan's `stock`."""
        if not plan.pumps:
            return []
        lines = [(f"Least {plan.objective}", self.named(self._proof(plan)))]
        lines += self._totals(plan) if with_totals else []
        if abs(extra := plan.total_mass_kg - plan.own_best_mass_kg) > 1e-6:
            change = f"{'adds' if extra > 0 else 'saves'} {self.show(abs(extra), 'kg', 3)}"
            share = f"{100 * extra / plan.own_best_mass_kg:+.1f} %"
            best = f"the {plural(plan.own_best_sizes, 'size')} that suit each pump best"
            lines.append(("Standardising", f"{change} ({share}) over {best}"))
        if pumps := plan.practice_breaches_added:
            breach = f"standardising puts {plural(pumps, 'pump')} in breach of a practice check; "
            lines.append(("Practice", breach + self.named(_REQUIRE_PRACTICE)))
        if plan.hold:
            lines.append(("Spares to hold", f"{plan.hold:,} in all. {plan.hold_basis}"))
        if with_totals and plan.store_value is not None:
            lines.append(("Value of the store", self.amount(plan.store_value, "cost")))
        if plan.unpriced:
            lines.append(("Left out, no price", ", ".join(plan.unpriced)))
        return lines

    def _totals(self, plan: Plan) -> Iterator[tuple[str, str]]:
        for name, key in (("mass", "total_mass_kg"), ("inertia", "total_inertia_kg_m2")):
            estimate = " (with estimates)" if key in plan.estimated else ""
            yield f"Total {name}", self.amount(getattr(plan, key), name) + estimate
        if plan.total_cost is not None:
            yield "Purchase and spares", self.amount(plan.total_cost, "cost")
