"""Phrases that the terminal, the tables and the sheets share, in the reader's units."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from catalog import units
from catalog.units import UnitSystem
from rules.duty import FIELDS, Duty
from rules.engine.checks import Check
from shaftfit.reports.rounding import demand_and_limit, safe_figure, safe_range, usual_digits
from shaftfit.reports.shared_remarks import merged as merged
from shaftfit.reports.shared_remarks import shared_remarks
from shaftfit.results.common import Basis, Selection
from shaftfit.results.equipment import Reading, spans_of
from shaftfit.results.fleet import Plan
from shaftfit.results.selection import Installation

MARKS = {"pass": "✓", "fail": "✗", "unverified": "?", "skipped": "–"}
OBJECTIVE_UNITS = {"mass": "kg", "inertia": "kg·m²", "cost": ""}
WHY = {
    "best_of_family": "",
    "better_but_unverified": "better, if the maker confirms",
    "best_published": "best on published figures",
    "outside_scope": "outside the families searched",
}
_NUMBER = r"-?\d[\d,]*(?:\.\d+)?"
_SI_QUANTITY = re.compile(
    rf"(?<![\w.,])((?:{_NUMBER} to )?{_NUMBER}) (kg·m²|N·m|mm|kW|kg|°C|N)(?![\w/·])"
)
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


def reading_lines(reading: Reading) -> list[str]:
    """How a list was understood."""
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
    reasons = dict.fromkeys(row.reason for row in reading.left_out)
    rows = [
        f"{spans_of([r.row for r in reading.left_out if r.reason == why])} ({why})"
        for why in reasons
    ]
    return [
        f"Read {', '.join(filter(None, about))}.",
        *([f"Columns: {', '.join(used)}."] if used else []),
        *([f"Columns left out: {', '.join(unused)}."] if unused else []),
        *([f"Rows left out: {'; '.join(rows)}."] if rows else []),
        *reading.assumptions,
    ]


@dataclass(frozen=True)
class Wording:
    system: UnitSystem = "si"

    def show(self, value: float | None, unit: str, digits: int | None = None) -> str:
        """A quantity with its unit, to three figures unless it is a dimension to be kept."""
        if value is None:
            return "not published"
        return self._with_unit(self.number(value, unit, digits), unit)

    def number(self, value: float | None, unit: str, digits: int | None = None) -> str:
        if value is None:
            return ""
        value = self._expressed(value, unit)
        return units.figure(value, digits or usual_digits(value))

    def _expressed(self, value: float, unit: str) -> float:
        return units.express(value, unit, self.system)[0]

    def _with_unit(self, number: str, unit: str) -> str:
        return f"{number}{'' if unit in ('', '°') else ' '}{self.unit(unit)}"

    def unit(self, unit: str) -> str:
        return units.express(0, unit, self.system)[1]

    def safely(self, value: float, unit: str, *, down: bool, beside: float | None = None) -> str:
        """A limit rounded to its safe side, but never past the value that is shown `beside` it."""
        beside = None if beside is None else self._expressed(beside, unit)
        limit = safe_figure(self._expressed(value, unit), down=down, beside=beside)
        return self._with_unit(limit, unit)

    def range(self, start: float, end: float, unit: str) -> tuple[str, str]:
        """The two numbers, rounded inwards."""
        return safe_range(self._expressed(start, unit), self._expressed(end, unit))

    def text(self, sentence: str) -> str:
        """A sentence of the result's. In US units each quantity is followed by its equivalent."""
        if self.system == "si":
            return sentence

        def with_equivalent(found: re.Match[str]) -> str:
            values = (float(text.replace(",", "")) for text in found[1].split(" to "))
            numbers = " to ".join(self.number(value, found[2], 4) for value in values)
            return f"{found[0]} [{self._with_unit(numbers, found[2])}]"

        return _SI_QUANTITY.sub(with_equivalent, sentence)

    def common(self, remarks: Iterable[str]) -> list[str]:
        """Each kind of remark once, with its count of rows."""
        return [self.text(line) for line in shared_remarks(remarks)]

    def calculation(self, check: Check) -> str:
        """The working stays in the maker's units, since its constants belong to them."""
        if check.utilisation is None:
            return self.text(check.message)
        if self.unit(check.unit) != check.unit:
            return f"{check.message} [{self.against(check)}]"
        return check.message + self._as_torque(check)

    def against(self, check: Check) -> str:
        """Such as `65 of 70 mm`."""
        if check.utilisation is None or check.demand is None or check.capacity is None:
            return self.text(check.message)
        return self._of(check.demand, check.capacity, check.unit) + self._as_torque(check)

    def _of(self, demand: float, limit: float, unit: str) -> str:
        figures = demand_and_limit(self._expressed(demand, unit), self._expressed(limit, unit))
        return self._with_unit(" of ".join(figures), unit)

    def _as_torque(self, check: Check) -> str:
        """A maker's rating in power per speed is a torque, and engineers know it better as one."""
        if check.unit != units.RATING.unit or check.demand is None or check.capacity is None:
            return ""
        demand, rating = (x * units.TORQUE_PER_RATING for x in (check.demand, check.capacity))
        return f" ({self._of(demand, rating, 'N·m')})"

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
                f"catalogue {self.show(selection.catalog_mass_kg, 'kg')}",
            ),
            (
                "Inertia",
                self.figure(selection, "inertia_kg_m2", "kg·m²")
                + (f"; catalogue {printed}" if selection.catalog_inertia_kg_m2 else ""),
            ),
            ("Stiffness", self.figure(selection, "stiffness_mnm_per_rad", "MN·m/rad")),
            ("Outside diameter", self.show(selection.outside_diameter_mm, "mm")),
            ("Service factor", units.figure(selection.service_factor)),
        ]

    def installation(self, figures: Installation) -> list[tuple[str, str]]:
        def three(name: str) -> str:
            return ", ".join(
                f"{label} {sign if value else ''}{self.show(value, unit, 3)}"
                for label, key, unit, sign in (
                    ("angle", "angular_{}_deg", "°", ""),
                    ("offset", "offset_{}_mm", "mm", ""),
                    ("axial", "axial_{}_mm", "mm", "±"),
                )
                for value in [getattr(figures, key.format(name))]
            )

        thrust, moment = self.show(figures.thrust_n, "N"), self.show(figures.moment_nm, "N·m")
        loads = f"thrust {thrust}, moment {moment}"
        return [
            ("Align to", f"{three('target')} ({figures.target_basis})"),
            ("Limits, each alone", three("limit")),
            ("Most on the machines", loads),
        ]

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
            return self.show(value, FIELDS[name].unit, 6)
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

    def plan(self, plan: Plan) -> list[tuple[str, str]]:
        proof = "optimal (proven)"
        if plan.proof != "optimal":
            why = {"time_limit": "at the time limit", "interrupt": "when interrupted", None: ""}[
                plan.stopped
            ]
            bound = self.amount(plan.bound, plan.objective)
            proof = f"feasible, not proven optimal: the best found {why}; "
            proof += f"no plan with as few spares is under {bound}"
        elif plan.stopped:
            proof += "; the search stopped before the rest was solved"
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
            ("Least " + plan.objective, proof),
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
                    f"{'adds' if extra > 0 else 'saves'} {self.show(abs(extra), 'kg')} "
                    f"({share}) against each "
                    f"pump's own best, which would take {plural(plan.own_best_sizes, 'size')}",
                )
            )
        if plan.unpriced:
            lines.append(("Left out, no price", ", ".join(plan.unpriced)))
        return lines
