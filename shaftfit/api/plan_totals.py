"""A solved plant as a whole: totals, spares, bill of materials, trade-off or shortfall."""

import math
from collections import defaultdict
from typing import NamedTuple

from shaftfit.reports.wording import plural
from shaftfit.results.bulk import without_validation
from shaftfit.results.common import Selection
from shaftfit.results.fleet import BillLine, CurvePoint, FleetRow, Plan, Shortfall, SpareLine
from solver.plant.options import PlanOptions
from solver.plant.plan import SolvedPlant
from solver.plant.planner import OverAllowance, TooFewSpares
from solver.plant.search import Stop
from solver.plant.totals import gap, weighted_total
from solver.plant.trade_off import TradeOffStep


class _Purchase(NamedTuple):
    """What is bought for one row."""

    tag: str
    selection: Selection
    own_best: Selection
    quantity: int
    conditional: bool
    price: float


def plan_of(solved: SolvedPlant, rows: list[FleetRow], options: PlanOptions) -> Plan:
    """The `rows` are by duty index."""
    prices = iter(solved.prices)
    bought = [
        _Purchase(
            row.tag,
            selection,
            row.own_best or selection,
            row.duty.quantity,
            bool(row.conditions),
            next(prices),
        )
        for row in rows
        if (selection := row.selection) and row.duty
    ]
    chosen, quantities = [item.selection for item in bought], [item.quantity for item in bought]
    own_bests = [item.own_best for item in bought]
    spares = _spare_lines(solved, rows)
    cost = weighted_total(solved.prices, quantities) + sum(line.price or 0 for line in spares)
    estimated = {f"total_{key}" for selection in chosen for key in selection.estimated}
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
        practice_breaches_added=sum(item.quantity for item in bought if _put_in_breach(item)),
        estimated=sorted(estimated - {"total_stiffness_mnm_per_rad"}),
        unpriced=solved.unpriced,
        spares=spares,
        bill_of_materials=_bill(solved, bought),
    )


def _put_in_breach(item: _Purchase) -> bool:
    return not {*item.selection.practice_not_met} <= {*item.own_best.practice_not_met}


def _spare_lines(solved: SolvedPlant, rows: list[FleetRow]) -> list[SpareLine]:
    lines = []
    for stocked in solved.spares:
        served = [rows[duty_index] for duty_index in stocked.duty_indices]
        lines.append(
            SpareLine(
                size=stocked.spare.size,
                dbse_mm=stocked.spare.dbse,
                in_store=stocked.in_store,
                pumps=sum(row.duty.quantity for row in served if row.duty),
                price=None if stocked.price is None else round(stocked.price, 2),
                tags=sorted(row.tag for row in served),
            )
        )
    return lines


def _bill(solved: SolvedPlant, bought: list[_Purchase]) -> list[BillLine]:
    """A line for each ordering description, since the bores are part of what is bought."""
    groups = defaultdict(list)
    for item, coupling_index in zip(bought, solved.chosen.coupling_index.tolist(), strict=True):
        groups[coupling_index, item.selection.dbse_mm, item.selection.order].append(item)
    return [_bill_line(groups[key]) for key in sorted(groups)]


_new_bill_line = without_validation(BillLine)


def _bill_line(alike: list[_Purchase]) -> BillLine:
    selection, price = alike[0].selection, alike[0].price
    return _new_bill_line(
        size=selection.size,
        maker=selection.maker,
        driver_hub=selection.driver_hub,
        driven_hub=selection.driven_hub,
        dbse_mm=selection.dbse_mm,
        order=selection.order,
        conditional=any(item.conditional for item in alike),
        quantity=sum([item.quantity for item in alike]),
        mass_kg=selection.mass_kg,
        price=round(price, 2) if math.isfinite(price) else None,
        tags=sorted([item.tag for item in alike]),
    )


def curve_point(step: TradeOffStep) -> CurvePoint:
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
    )


def shortfall_of(
    cause: TooFewSpares | OverAllowance,
    rows: list[FleetRow],
    options: PlanOptions,
    stopped: Stop | None,
) -> Shortfall:
    spare = "unit" if options.by_unit else "size"
    limit, least = plural(options.max_spares or 0, spare), plural(cause.least, spare)
    named = [] if isinstance(cause, OverAllowance) else [rows[n] for n in cause.duty_indices]
    if isinstance(cause, OverAllowance) and cause.proven:
        message = f"A limit of {options.max_spares} is too few to stay within the allowance: "
        message += f"it takes {least}."
    elif isinstance(cause, OverAllowance) or not named:
        within = " within the allowance" if isinstance(cause, OverAllowance) else ""
        message = (
            f"The search stopped before it found a plan with {limit}{within}; {least} will do. "
            "To search for longer, give a larger --time-limit."
        )
    else:
        sure = "The least that works" if cause.proven else "The least found"
        why = (
            f"No two of these pumps can share a {spare}"
            if cause.disjoint
            else f"These pumps alone need more than {limit}"
        )
        pumps = ", ".join(f"{row.tag} (row {row.row})" for row in named)
        message = f"A limit of {options.max_spares} is too few {spare}s. {sure} is {cause.least}. "
        message += f"{why}: {pumps}."
    return Shortfall(
        message=message,
        least_sizes=cause.least,
        rows=[row.row for row in named],
        tags=[row.tag for row in named],
        stopped=stopped,
    )


def no_plan_yet(stopped: Stop | None, stage: str) -> Shortfall:
    cause, cure = (
        ("The time limit ran out", " Give a larger --time-limit.")
        if stopped == "time_limit"
        else ("It was interrupted", "")
    )
    message = f"{cause} before there was any plan ({stage[0].lower()}{stage[1:]}).{cure}"
    return Shortfall(message=message, least_sizes=None, rows=[], tags=[], stopped=stopped)
