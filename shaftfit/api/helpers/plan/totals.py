"""A solved plant as a whole: totals, spares, bill of materials, trade-off, series or shortfall."""

import math
from collections import defaultdict
from itertools import compress

from catalog.sentences import Message
from shaftfit.api.helpers.plan.spares_to_hold import Holding
from shaftfit.reports.wording.phrases import plural
from shaftfit.results.common import Selection
from shaftfit.results.fleet import (
    BillLine,
    CurvePoint,
    FleetRow,
    OneSeries,
    Plan,
    Shortfall,
    SpareLine,
)
from solver.plant.clock import Stop
from solver.plant.options import PlanOptions
from solver.plant.plan import SolvedPlant
from solver.plant.planner import OverAllowance, TooFewSpares
from solver.plant.totals import gap, weighted_total
from solver.plant.trade_off import TradeOffStep

_SELECTION_KEYS = ("size", "maker", "driver_hub", "driven_hub", "dbse_mm", "order", "mass_kg")


def plan_of(
    solved: SolvedPlant, rows: list[FleetRow], options: PlanOptions, holding: Holding
) -> Plan:
    """The `rows` are by duty index."""
    bought = [row for row in rows if row.selection]
    chosen = [row.selection for row in bought if row.selection]
    quantities = [duty["quantity"] for duty in solved.chosen.each_duty()]
    own_bests = [row.own_best or own for row, own in zip(bought, chosen, strict=True)]
    spares = _spare_lines(solved, rows, holding)
    cost = weighted_total(solved.prices, quantities) + sum(line.price or 0 for line in spares)
    estimated = {f"total_{key}" for key in set().union(*(s.estimated for s in chosen))}
    return Plan(
        sizes=list(dict.fromkeys(line.size for line in spares)),
        total_mass_kg=weighted_total([s.mass_kg for s in chosen], quantities),
        proof="optimal" if solved.proven and bought else "feasible",
        objective=options.objective,
        value=solved.value,
        bound=solved.bound,
        best_value=solved.best_value,
        gap=gap(solved.value, solved.bound),
        stopped=solved.stopped,
        spare_count=sum(not line.in_store for line in spares),
        pumps=sum(quantities),
        total_inertia_kg_m2=weighted_total([s.inertia_kg_m2 for s in chosen], quantities),
        total_cost=round(cost, 2) if options.prices and math.isfinite(cost) else None,
        own_best_mass_kg=weighted_total([s.mass_kg for s in own_bests], quantities),
        own_best_sizes=len({s.size for s in own_bests}),
        practice_breaches_added=sum(compress(quantities, map(_adds_a_breach, chosen, own_bests))),
        estimated=sorted(estimated - {"total_stiffness_mnm_per_rad", "total_catalog_mass_kg"}),
        unpriced=solved.unpriced,
        spares=spares,
        bill_of_materials=_bill(solved, bought, chosen, quantities),
        hold_basis=holding.basis,
        **holding.totals([one.spare for one in solved.spares], [one.pumps for one in spares]),
    )


def _adds_a_breach(selection: Selection, own_best: Selection) -> bool:
    return any(rule not in own_best.practice_not_met for rule in selection.practice_not_met)


def _spare_lines(solved: SolvedPlant, rows: list[FleetRow], holding: Holding) -> list[SpareLine]:
    return [
        SpareLine(
            size=stocked.spare.size,
            dbse_mm=stocked.spare.dbse,
            in_store=stocked.in_store,
            pumps=stocked.pumps,
            price=None if stocked.price is None else round(stocked.price, 2),
            tags=sorted(rows[duty_index].tag for duty_index in stocked.duty_indices),
            **holding.totals([stocked.spare], [stocked.pumps]),
        )
        for stocked in solved.spares
    ]


def _bill(
    solved: SolvedPlant, bought: list[FleetRow], chosen: list[Selection], quantities: list[int]
) -> list[BillLine]:
    """A line for each ordering description, since the bores are part of what is bought."""
    keys = zip(
        solved.chosen.coupling_index.tolist(),
        solved.chosen.dbse.tolist(),
        [selection.order for selection in chosen],
        strict=True,
    )
    places = defaultdict(list)
    for place, key in enumerate(keys):
        places[key].append(place)

    def bill_line(alike: list[int]) -> BillLine:
        price = solved.prices[alike[0]]
        return BillLine(
            **{name: getattr(chosen[alike[0]], name) for name in _SELECTION_KEYS},
            conditional=any(bought[place].conditions for place in alike),
            quantity=sum(quantities[place] for place in alike),
            price=round(price, 2) if math.isfinite(price) else None,
            tags=sorted(bought[place].tag for place in alike),
        )

    return [bill_line(places[key]) for key in sorted(places)]


def curve_point(step: TradeOffStep, holding: Holding) -> CurvePoint:
    return CurvePoint(
        spare_count=step.spare_count,
        value=step.value,
        bound=step.bound,
        gap=gap(step.value, step.bound),
        total_mass_kg=step.mass,
        above_best=step.above_best,
        proof="optimal" if step.proven else "feasible",
        knee=step.knee,
        sizes=[spare.name for spare in step.spares],
        **holding.totals(step.spares, step.pumps),
    )


def one_series_of(solved: SolvedPlant, rows: list[FleetRow]) -> OneSeries | None:
    """The series that the plan keeps to, or could. The `rows` are by duty index."""
    if (choice := solved.series) is None:
        return None
    unserved = [rows[duty_index] for duty_index in choice.unserved]
    return OneSeries(
        series=choice.series,
        applied=choice.instead is None,
        value=choice.instead.value if choice.instead else solved.value,
        added=round(choice.instead.value - solved.value, 9) if choice.instead else None,
        unserved_rows=[row.row for row in unserved],
        unserved_tags=[row.tag for row in unserved],
    )


def shortfall_of(
    cause: TooFewSpares | OverAllowance,
    rows: list[FleetRow],
    options: PlanOptions,
    stopped: Stop | None,
    held: list[str],
) -> Shortfall:
    """In a revision, `held` has the sizes of the kept and modified rows."""
    spare = "unit" if options.by_unit else "size"
    limit, least = plural(options.max_spares or 0, spare), plural(cause.least, spare)
    named = [] if isinstance(cause, OverAllowance) else [rows[n] for n in cause.duty_indices]
    if isinstance(cause, OverAllowance) and cause.proven:
        message = Message("plan.over_allowance", limit=options.max_spares, least=least)
    elif isinstance(cause, OverAllowance) or not named:
        within = " within the allowance" if isinstance(cause, OverAllowance) else ""
        message = Message("plan.search_stopped", limit=limit, within=within, least=least)
    else:
        message = Message(
            "plan.too_few_spares",
            limit=options.max_spares,
            spare=spare,
            known="that works" if cause.proven else "found",
            least=cause.least,
            why=f"No two of these pumps can share a {spare}"
            if cause.disjoint
            else f"These pumps alone need more than {limit}",
            pumps=", ".join(f"{row.tag} (row {row.row})" for row in named),
        )
    why_held = Message("revision.held_sizes", sizes=", ".join(held))
    return Shortfall(
        message=message + " " + why_held if held else message,
        least_sizes=cause.least,
        rows=[row.row for row in named],
        tags=[row.tag for row in named],
        stopped=stopped,
    )
