"""A solved plant, as its rows, its bill of materials and its spares."""

import math
from collections import defaultdict
from dataclasses import dataclass
from typing import Any

import numpy as np

from catalog.units import show
from rules.engine.arrays import Indices, Values
from rules.engine.frame import Frame
from rules.subjects.as_built import MASS
from shaftfit.api import build
from shaftfit.api.listing import Listing
from shaftfit.reports.wording import OBJECTIVE_UNITS
from shaftfit.results.common import Selection
from shaftfit.results.fleet import BillLine, CurvePoint, FleetRow, Plan, SpareLine
from solver.best_per_size import best_per_size
from solver.plant.model import Stocking
from solver.plant.offers import Offers, PlanOptions, Spare, purchase, spare_price
from solver.plant.planner import Planner, knee
from solver.scaling import PLAN_STEPS
from solver.screen import NONE, recheck


def _name(spare: Spare) -> str:
    return spare.size if spare.dbse is None else f"{spare.size} × {spare.dbse:g} mm"


def _total(values: Any, quantities: Values) -> float:
    """The same sum in any order of the rows."""
    return round(math.fsum((np.asarray(values) * quantities).tolist()), 9)


@dataclass(frozen=True)
class PlanReport:
    listing: Listing
    options: PlanOptions
    planner: Planner
    quantities: Values

    def _assigned(self, stocking: Stocking) -> tuple[Offers, Frame]:
        taken = self.planner.plant.offers.take(self.planner.assign(stocking.stock))
        return taken, self.listing.book.frame(
            self.listing.duties, taken.rows, taken.coupling_index, taken.dbse
        )

    def _value(self, steps: int) -> float:
        return steps / PLAN_STEPS[self.options.objective]

    def curve(self, points: dict[int, Stocking]) -> list[CurvePoint]:
        bend, best = (
            knee({n: p.cost for n, p in points.items()}),
            min(p.cost for p in points.values()),
        )
        found = []
        for count, stocking in points.items():
            taken, frame = self._assigned(stocking)
            found.append(
                CurvePoint(
                    spare_count=count,
                    value=self._value(stocking.cost),
                    total_mass_kg=_total(
                        frame.numbers(MASS.total).round(10), self.quantities[taken.rows]
                    ),
                    above_best=stocking.cost / max(best, 1) - 1,
                    proof="optimal" if stocking.proven else "feasible",
                    knee=count == bend,
                    sizes=[_name(self.planner.plant.spares[n]) for n in np.unique(taken.spares)],
                )
            )
        return found

    def describe(
        self, stocking: Stocking, best: Stocking, proven: bool, unlimited: bool
    ) -> dict[str, Any]:
        book, duties, own = self.listing.book, self.listing.duties, self.planner.plant.own_best
        taken, _ = self._assigned(stocking)
        frame = recheck(book, duties, taken.rows, taken.coupling_index, taken.dbse)
        chosen = build.selections(book, frame)
        differs = (own.coupling_index[taken.rows] != taken.coupling_index) | (
            own.dbse[taken.rows] != taken.dbse
        )
        moved = np.flatnonzero(differs & (own.coupling_index[taken.rows] != NONE))
        at = taken.rows[moved]
        bests = build.selections(
            book, recheck(book, duties, at, own.coupling_index[at], own.dbse[at])
        )
        own_best = dict(zip(moved.tolist(), bests, strict=True))
        reasons = _Reasons(self, taken, stocking, unlimited)
        found = self._unplaced(np.setdiff1d(np.arange(len(duties)), taken.rows))
        placed = zip(taken.rows.tolist(), chosen, build.remarks(book, frame), strict=True)
        for index, (place, selection, said) in enumerate(placed):
            said["status"] = build.status_of(said)
            if other := own_best.get(index):
                said["own_best"], said["reason"] = other, reasons.of(index, selection, other)
                said["extra_mass_kg"] = round(selection.mass_kg - other.mass_kg, 10)
            found[place] = self._row(place, selection=selection, **said)
        valid = (found[place] for place in range(len(duties)))
        rows = [
            next(valid)
            if row.duty
            else FleetRow(
                row=row.row,
                tag=row.tag,
                status="invalid",
                duty=None,
                errors=[e.message for e in row.errors],
            )
            for row in self.listing.source.rows
        ]
        ideal = [own_best.get(index, selection) for index, selection in enumerate(chosen)]
        planned = [found[place] for place in taken.rows.tolist()]
        plan = self._plan(stocking, best, proven, taken, frame, planned, ideal)
        return {"rows": rows, "plan": plan, "reading": self.listing.source.reading}

    def _row(self, place: int, **parts: Any) -> FleetRow:
        row = self.listing.rows[place]
        return FleetRow(row=row.row, tag=row.tag, duty=row.duty, **parts)

    def _unplaced(self, places: Indices) -> dict[int, FleetRow]:
        book, duties, pins = self.listing.book, self.listing.duties, self.options.pins
        own, reasons = self.planner.plant.own_best, {}
        for place in places.tolist():
            if place in pins:
                point = best_per_size(
                    book, duties, np.full(len(pins[place]), place), pins[place]
                ).frame.point()
                stops = build.what_stops(book, point)
                fault = f"fails {stops}" if stops else "has no price"
                reasons[place] = f"it is pinned to {point.coupling.size.name}, which {fault}"
            elif own.coupling_index[place] != NONE:
                size = book.couplings.all[own.coupling_index[place]].size.name
                reasons[place] = f"no size that fits has a price; its own best is {size}"
        rest = np.setdiff1d(places, list(reasons)).astype(int)
        reasons |= dict(zip(rest.tolist(), self.listing.why_nothing_fits(rest), strict=True))
        remarks = build.duty_remarks(book, duties, places)
        return {
            place: self._row(place, status="no_fit", errors=[reasons[place]], **said)
            for place, said in zip(places.tolist(), remarks, strict=True)
        }

    def _plan(
        self,
        stocking: Stocking,
        best: Stocking,
        proven: bool,
        taken: Offers,
        frame: Frame,
        rows: list[FleetRow],
        ideal: list[Selection],
    ) -> Plan:
        book, counts = self.listing.book, self.quantities[taken.rows]
        tags, chosen = [row.tag for row in rows], [row.selection for row in rows if row.selection]
        prices = purchase(book, frame, self.options.prices)
        spares = self._spares(taken, tags, counts)
        cost = _total(prices, counts) + sum(line.price or 0 for line in spares)
        return Plan(
            sizes=list(dict.fromkeys(line.size for line in spares)),
            total_mass_kg=_total([s.mass_kg for s in chosen], counts),
            proof="optimal" if stocking.proven and proven else "feasible",
            objective=self.options.objective,
            value=self._value(stocking.cost),
            bound=self._value(stocking.bound),
            best_value=self._value(best.cost),
            stopped=self.planner.search.stopped,
            spare_count=sum(not line.in_store for line in spares),
            pumps=int(counts.sum()),
            total_inertia_kg_m2=_total([s.inertia_kg_m2 for s in chosen], counts),
            total_cost=round(cost, 2) if self.options.prices and math.isfinite(cost) else None,
            own_best_mass_kg=_total([s.mass_kg for s in ideal], counts),
            own_best_sizes=len({s.size for s in ideal}),
            estimated=sorted(
                {f"total_{key}" for s in chosen for key in s.estimated}
                - {"total_stiffness_mnm_per_rad"}
            ),
            unpriced=self.planner.plant.unpriced,
            spares=spares,
            bill_of_materials=_bill(taken, chosen, rows, counts.tolist(), prices.tolist()),
        )

    def _spares(self, taken: Offers, tags: list[str], counts: Values) -> list[SpareLine]:
        plant, lines = self.planner.plant, []
        for place in np.unique(taken.spares).tolist():
            spare, users = plant.spares[place], np.flatnonzero(taken.spares == place)
            each = spare_price(spare, self.options, self.listing.book)
            lines.append(
                SpareLine(
                    size=spare.size,
                    dbse_mm=spare.dbse,
                    in_store=bool(plant.free[place]),
                    pumps=int(counts[users].sum()),
                    price=None
                    if each is None or plant.free[place]
                    else round(each * self.options.spares_each, 2),
                    tags=sorted(tags[user] for user in users.tolist()),
                )
            )
        return lines


def _bill(
    taken: Offers,
    chosen: list[Selection],
    rows: list[FleetRow],
    counts: list[int],
    prices: list[float],
) -> list[BillLine]:
    """A line for each ordering description, since the bores are part of what is bought."""
    groups = defaultdict(list)
    for index, (col, selection) in enumerate(
        zip(taken.coupling_index.tolist(), chosen, strict=True)
    ):
        groups[col, selection.dbse_mm, selection.order].append(index)
    return [
        BillLine(
            size=first.size,
            maker=first.maker,
            driver_hub=first.driver_hub,
            driven_hub=first.driven_hub,
            dbse_mm=first.dbse_mm,
            order=first.order,
            conditional=any(rows[index].conditions for index in group),
            quantity=sum([counts[index] for index in group]),
            mass_kg=first.mass_kg,
            price=round(prices[group[0]], 2) if math.isfinite(prices[group[0]]) else None,
            tags=sorted([rows[index].tag for index in group]),
        )
        for _, group in sorted(groups.items())
        for first in [chosen[group[0]]]
    ]


class _Reasons:
    """Why a pump did not get its own best."""

    def __init__(
        self, report: PlanReport, taken: Offers, stocking: Stocking, unlimited: bool
    ) -> None:
        planner, options = report.planner, report.options
        self.options, self.rows, self.unlimited = options, taken.rows.tolist(), unlimited
        sets, self.spares = planner.sets, planner.plant.spares
        self.savings = sets.gains(sets.unstocked(stocking.stock), sets.weights)
        self.places = {spare: place for place, spare in enumerate(self.spares)}
        self.stock = stocking.stock
        self.known: dict[Spare, str] = {}

    def of(self, index: int, chosen: Selection, own: Selection) -> str:
        if self.rows[index] in self.options.pins:
            return f"It is pinned to its installed {chosen.size}."
        spare = Spare(own.size, round(own.dbse_mm, 3) if self.options.by_unit else None)
        if spare not in self.known:
            self.known[spare] = self._against(spare)
        return self.known[spare]

    def _against(self, spare: Spare) -> str:
        name, objective = _name(spare), self.options.objective
        if spare not in self.places:
            return f"Its own best, {name}, has no price."
        saving = self.savings[self.places[spare]] / PLAN_STEPS[objective]
        if objective == "cost" and (self.stock[self.places[spare]] or not saving):
            return f"Its lightest, {name}, costs no less."
        if not saving:
            return f"Its own best, {name}, is no better than the one stocked."
        price = "less than its spares cost" if self.unlimited else "but it would be one spare more"
        saved = show(saving, OBJECTIVE_UNITS[objective])
        return f"Its own best, {name}, is not stocked. That would save the plant {saved}, {price}."
