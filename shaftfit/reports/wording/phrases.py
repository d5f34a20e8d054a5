"""Phrases that the terminal, the tables and the sheets share, in the reader's units."""

import math
import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence

from catalog import units
from catalog.choices import STANDARD_TITLES
from catalog.figures import figure
from rules.duty import FIELDS, Duty
from rules.engine.checks import Check
from rules.subjects.stiffness_bands import in_words
from shaftfit.reports.wording.grouping import shared_remarks
from shaftfit.reports.wording.installation import fitting_facts
from shaftfit.reports.wording.quantities import Quantities
from shaftfit.reports.wording.rounding import demand_and_limit
from shaftfit.results.common import Basis, Selection
from shaftfit.results.equipment import Reading, spans_of
from shaftfit.results.fleet import CurvePoint, Plan
from shaftfit.results.selection import Alternative, Installation

MARKS = {"pass": "✓", "fail": "✗", "unverified": "?", "skipped": "–", "not met": "!"}
OBJECTIVE_UNITS = {"mass": "kg", "inertia": "kg·m²", "cost": ""}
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
        " To search on, give --time-limit 600.",
    ),
}
# How a check's formula may start: "2 × top speed ≤ …" and "share of a limit used ≤ …".
_MULTIPLE = re.compile(r"([\d.]+ × [a-z ]+) ≤ ")
_SHARE = re.compile(r"share (of [a-z ]+) ≤ ")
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
    """What a stop has left out of a trade-off, or nothing."""
    whole = curve[-1].spare_count - curve[0].spare_count + 1 if curve else 0
    if whole == len(curve):
        return ""
    return (
        f"The search stopped at {len(curve):,} of {whole:,} points, so the knee may lie elsewhere."
    )


def verdict_of(check: Check) -> str:
    """As people see it: a practice check that only advises is "not met", not "unverified"."""
    advised = check.practice and check.met is False and check.verdict == "unverified"
    return "not met" if advised else check.verdict


def is_at_least(check: Check) -> bool:
    """Whether a check reads as "what there is, at least what is needed"."""
    return " ≥ " in check.formula or bool(_MULTIPLE.match(check.formula))


def _as_rounded(line: str, check: Check) -> str:
    """A line of the working, with a worked-out speed or percentage as `against` rounds it."""
    if check.unit not in ("%", "rpm") or check.demand is None or check.capacity is None:
        return line
    values = check.demand, check.capacity
    if figure(check.demand) == figure(check.capacity):
        return line  # A narrow miss, which the line gives more figures.
    for value, shown in zip(values, demand_and_limit(*values), strict=True):
        line = line.replace(f" {units.show(value, check.unit)}", f" {shown} {check.unit}")
    return line


def is_breach(condition: str) -> bool:
    """Whether a condition is about a practice check that is not met."""
    return " check is not met: " in condition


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


def reading_lines(reading: Reading, most_left_out: int | None = None) -> list[str]:
    """How a list was understood. It names at most so many of the columns and rows left out."""

    def first(items: list[str], separator: str = ", ") -> str:
        more = len(items) - len(items[:most_left_out])
        return separator.join(items[:most_left_out]) + f" and {more:,} more" * (more > 0)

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
    rows = [f"{first(spans_of(at).split(', '))} ({why})" for why, at in by_reason.items()]
    return [
        f"Read {', '.join(filter(None, about))}.",
        *([f"Columns: {', '.join(used)}."] if used else []),
        *([f"Columns left out: {first(unused)}."] if unused else []),
        *([f"Rows left out: {first(rows, '; ')}."] if rows else []),
        *reading.assumptions,
    ]


class Wording(Quantities):
    def common(self, remarks: Iterable[str]) -> list[str]:
        """Each kind of remark once, with its count of rows."""
        return [self.text(line) for line in shared_remarks(remarks)]

    def calculation(self, check: Check) -> str:
        """The working stays in the maker's units, since its constants belong to them."""
        if check.utilisation is None:
            return self.text(check.message)
        if self.unit(check.unit) != check.unit:
            return f"{check.message} [{self.against(check)}]"
        return _as_rounded(check.message, check) + self._as_torque(check)

    def working(self, check: Check) -> list[str]:
        return [_as_rounded(line, check) for line in check.working]

    def against(self, check: Check) -> str:
        """Such as `65 of 70 mm`; or `188 %, at least 10 %`, where more is better."""
        if check.utilisation is None or check.demand is None or check.capacity is None:
            return self.text(check.message)
        figures = self._figures(check, check.demand, check.capacity, check.unit)
        if multiple := _MULTIPLE.match(check.formula):
            figures += f" ({multiple[1]})"
        return figures + self._as_torque(check)

    def _figures(self, check: Check, demand: float, limit: float, unit: str) -> str:
        """In the way that the check's formula reads."""
        figures = demand_and_limit(self.expressed(demand, unit), self.expressed(limit, unit))
        needed, available = (self.with_unit(figure, unit) for figure in figures)
        if is_at_least(check):
            return f"{available}, at least {needed}"
        if share := _SHARE.match(check.formula):
            return f"{needed} {share[1]}, {available} allowed"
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

    def configuration(self, selection: Selection) -> str:
        return f"{selection.size}, {self.build(selection)}"

    def as_built(self, selection: Selection) -> list[tuple[str, str]]:
        printed = self.show(selection.catalog_inertia_kg_m2, "kg·m²")
        return [
            (
                "Mass",
                f"{self.figure(selection, 'mass_kg', 'kg')}; "
                + (
                    "none is published"
                    if "catalog_mass_kg" in selection.estimated
                    else f"catalogue {self.show(selection.catalog_mass_kg, 'kg')}"
                ),
            ),
            (
                "Inertia",
                self.figure(selection, "inertia_kg_m2", "kg·m²")
                + (f"; catalogue {printed}" if selection.catalog_inertia_kg_m2 else ""),
            ),
            ("Stiffness", self.figure(selection, "stiffness_mnm_per_rad", "MN·m/rad")),
            ("Outside diameter", self.show(selection.outside_diameter_mm, "mm")),
            ("Service factor", figure(selection.service_factor)),
        ]

    def half_masses(self, selection: Selection) -> tuple[str, str]:
        """What hangs on each shaft."""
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
            return f"driver {driver}, driven {driven}" + " (estimated)" * (
                key in selection.estimated
            )

        return [
            ("Half masses", halves("m", "mass_kg", "kg")),
            ("Half inertias", halves("Ip", "inertia_kg_m2", "kg·m²")),
        ]

    def value(self, duty: Duty, name: str) -> str:
        value = getattr(duty, name)
        if isinstance(value, bool):
            return "yes" if value else "no"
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
        shown = {*duty.stated(), "speed", "driver", "machine"} | (
            {"driver_shaft"} & set(duty.assumed)
        )
        return [
            (spec.label, self.value(duty, name) + (" (assumed)" if name in duty.assumed else ""))
            for name, spec in FIELDS.items()
            if name in shown
        ]

    def amount(self, value: float, objective: str) -> str:
        return (
            f"{value:,.2f}" if objective == "cost" else self.show(value, OBJECTIVE_UNITS[objective])
        )

    def _proof(self, plan: Plan) -> str:
        if plan.proof == "optimal":
            return "optimal (proven)"
        why, next_step = _STOPS[plan.stopped]
        if plan.gap == 0:
            return f"the least for this many spares, but fewer spares may do{why}.{next_step}"
        return (
            f"not proven optimal{why}. It is at most {gap_percent(plan.gap)} above the best "
            f"possible: no plan with as few spares is under {self._bound(plan)}.{next_step}"
        )

    def _bound(self, plan: Plan) -> str:
        return self.safely(plan.bound, OBJECTIVE_UNITS[plan.objective], down=True)

    def plan(self, plan: Plan) -> list[tuple[str, str]]:
        if not plan.pumps:
            return [("Plan", "no pumps to plan")]
        stored = sum(line.in_store for line in plan.spares)
        units_of = (
            plural(len(plan.spares), "unit") + " of "
            if any(line.dbse_mm for line in plan.spares)
            else ""
        )
        extra = plan.total_mass_kg - plan.own_best_mass_kg

        def estimate(key: str) -> str:
            return " (with estimates)" if key in plan.estimated else ""

        lines = [
            (
                "Plan",
                f"{units_of}{plural(len(plan.sizes), 'size')} for {plural(plan.pumps, 'pump')}"
                + (f", {stored} from the store" if stored else ""),
            ),
            ("Least " + plan.objective, self._proof(plan)),
            ("Total mass", self.amount(plan.total_mass_kg, "mass") + estimate("total_mass_kg")),
            (
                "Total inertia",
                self.amount(plan.total_inertia_kg_m2, "inertia") + estimate("total_inertia_kg_m2"),
            ),
        ]
        if plan.total_cost is not None:
            lines.append(("Purchase and spares", self.amount(plan.total_cost, "cost")))
        if abs(extra) > 1e-6:
            share = f"{100 * extra / plan.own_best_mass_kg:+.1f} %"
            lines.append(
                (
                    "Standardising",
                    f"{'adds' if extra > 0 else 'saves'} {self.show(abs(extra), 'kg', 3)} "
                    f"({share}) over the "
                    f"{plural(plan.own_best_sizes, 'size')} that suit each pump best",
                )
            )
        if breaches := plan.practice_breaches_added:
            lines.append(
                (
                    "Practice",
                    f"standardising puts {plural(breaches, 'pump')} in breach of a practice "
                    "check; --practice require avoids that",
                )
            )
        if plan.unpriced:
            lines.append(("Left out, no price", ", ".join(plan.unpriced)))
        return lines
