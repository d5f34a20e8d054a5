"""Plans a plant from its duties, and hands back the plan in the catalogue's own terms."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from rules.book import Rulebook
from rules.engine.arrays import Floats, Integers
from rules.engine.columns import Duties
from rules.engine.frame import Frame
from rules.subjects.as_built import MASS
from solver.plant.model import Stocking
from solver.plant.offers import Offers, Plant, plan_costs, plant_offers
from solver.plant.options import PlanOptions, Spare, purchase, spare_price
from solver.plant.planner import SIDE_EFFORT, OverAllowance, Planner, TooFewSpares, knee
from solver.plant.ranges import savings_of
from solver.plant.search import Search, Stop
from solver.plant.unplaced import Unplaced, unplaced
from solver.scaling import PLAN_STEPS, cost
from solver.screen import NONE, recheck


class StockedSpare(NamedTuple):
    spare: Spare
    in_store: bool
    price: float | None  # Of those to buy.
    duty_indices: list[int]  # The duties that it serves.


class TradeOffStep(NamedTuple):
    spare_count: int
    value: float
    bound: float
    mass: float
    proven: bool
    spares: list[Spare]
    above_best: float = 0
    knee: bool = False


@dataclass(frozen=True)
class SolvedPlant:
    chosen: Frame  # Flat: each duty that has a coupling, checked again without the solver.
    prices: list[float]  # For each of those; NaN where there is none.
    own_best: Frame  # Flat: each duty that the plan gave another coupling, with its own best.
    unplaced: dict[int, Unplaced]  # By duty index.
    unplaced_duties: Frame  # The same duties in the same order, for their remarks.
    spares: list[StockedSpare]
    savings: dict[Spare, float]  # What stocking each spare as well would save the plant.
    unpriced: list[str]
    value: float
    bound: float
    best_value: float  # With no limit on the spares.
    proven: bool
    stopped: Stop | None  # What ended the search while something was still unproven.
    shortfall: TooFewSpares | OverAllowance | None  # Then the rest is the plan with no limit.
    trade_off: list[TradeOffStep]


def weighted_total(values: Sequence[float] | Floats, quantities: Sequence[int] | Integers) -> float:
    """The same sum in any order of the duties."""
    return round(math.fsum((np.asarray(values) * quantities).tolist()), 9)


def gap(value: float, bound: float) -> float:
    """How far a plan may be above the best possible, as a share of its bound."""
    return 0.0 if bound >= value else value / bound - 1 if bound > 0 else 1.0


def plan_plant(
    book: Rulebook, duties: Duties, tags: Sequence[str], options: PlanOptions, search: Search
) -> SolvedPlant:
    """The `tags` choose among equal duties, so that the order of the list changes nothing."""

    def screened(count: int) -> None:
        search.begin(f"Screening duties: {count:,} of {len(duties):,}")
        search.check_grace()

    search.begin(f"Screening {len(duties):,} duties")
    plant = plant_offers(book, duties, options, screened)
    planner = Planner(plant, np.argsort(np.argsort([t[:60] for t in tags], kind="stable")), search)
    with search.taking_ctrl_c():
        for planner.effort in _efforts(options, search):
            stocking, proven, shortfall = planner.answer(options.max_spares, options.allowance)
            curve = _trade_off(book, duties, planner, options)
            best = planner.within(None, SIDE_EFFORT)
            complete = proven and best.proven and _is_whole(curve)
            if complete or search.over():
                break

    search.begin("Checking every assignment")
    taken, steps = plant.taken(stocking.stock), PLAN_STEPS[options.objective]
    chosen = recheck(book, duties, taken.duty_index, taken.coupling_index, taken.dbse)
    savings = savings_of(plant, taken) / steps
    left_out = np.setdiff1d(np.arange(len(duties)), taken.duty_index)
    causes = unplaced(book, duties, left_out, plant.own_best, options.pins)
    value, bound = _value_and_bound(book, plant, stocking, taken, chosen, options)
    return SolvedPlant(
        chosen=chosen,
        prices=purchase(book, chosen, options.prices).tolist(),
        own_best=_displaced(book, duties, planner, taken),
        unplaced=dict(sorted(causes.items())),
        unplaced_duties=book.duty_frame(duties, left_out),
        spares=_stocked(book, planner, taken, options),
        savings=dict(zip(plant.spares, savings.tolist(), strict=True)),
        unpriced=plant.unpriced,
        value=value,
        bound=bound,
        best_value=value if best.cost == stocking.cost else best.cost / steps,
        proven=proven,
        stopped="interrupt"
        if search.cancel.is_set()
        else None
        if complete
        else search.stopped or "work_limit",
        shortfall=shortfall,
        trade_off=curve,
    )


def _efforts(options: PlanOptions, search: Search) -> list[float]:
    """For each round of the search, as a multiple of the usual work."""
    if search.time_limit is None:
        return [1]
    if options.trade_off or options.allowance is not None:
        # No one number of spares may use up the time: all are tried briefly, and then for longer.
        return [4.0**power for power in range(-2, 10)]
    return [4.0**10]


def _is_whole(curve: list[TradeOffStep]) -> bool:
    no_gaps = not curve or curve[-1].spare_count - curve[0].spare_count == len(curve) - 1
    return no_gaps and all(step.proven for step in curve)


def _value_and_bound(
    book: Rulebook,
    plant: Plant,
    stocking: Stocking,
    taken: Offers,
    frame: Frame,
    options: PlanOptions,
) -> tuple[float, float]:
    """With each pump's cost rounded once. The search rounds what its length adds separately."""
    costs = plan_costs(book, frame, cost(frame, options.measure), options)
    total = stocking.cost + int(((costs - taken.costs) * plant.quantities[taken.duty_index]).sum())
    bound = total if stocking.proven else min(total, stocking.bound)
    return total / PLAN_STEPS[options.objective], bound / PLAN_STEPS[options.objective]


def _displaced(book: Rulebook, duties: Duties, planner: Planner, taken: Offers) -> Frame:
    best = planner.plant.own_best
    coupling_index, dbse = best.coupling_index[taken.duty_index], best.dbse[taken.duty_index]
    differs = (coupling_index != taken.coupling_index) | (dbse != taken.dbse)
    moved = differs & (coupling_index != NONE)
    return recheck(book, duties, taken.duty_index[moved], coupling_index[moved], dbse[moved])


def _stocked(
    book: Rulebook, planner: Planner, taken: Offers, options: PlanOptions
) -> list[StockedSpare]:
    stocked = []
    for spare_index in np.unique(taken.spare_index).tolist():
        spare, in_store = planner.plant.spares[spare_index], planner.plant.in_store[spare_index]
        price = None if in_store else spare_price(book, spare, options)
        served = taken.duty_index[taken.spare_index == spare_index].tolist()
        stocked.append(StockedSpare(spare, bool(in_store), price, served))
    return stocked


def _trade_off(
    book: Rulebook, duties: Duties, planner: Planner, options: PlanOptions
) -> list[TradeOffStep]:
    plant, curve, costs = planner.plant, [], {}
    if not (options.trade_off and plant.spares):
        return []
    for count, stocking in planner.curve():
        taken, costs[count] = plant.taken(stocking.stock), stocking.cost
        frame = book.frame(duties, taken.duty_index, taken.coupling_index, taken.dbse)
        masses = frame.numbers(MASS.total).round(10)
        value, bound = _value_and_bound(book, plant, stocking, taken, frame, options)
        curve.append(
            TradeOffStep(
                spare_count=count,
                value=value,
                bound=bound,
                mass=weighted_total(masses, plant.quantities[taken.duty_index]),
                proven=stocking.proven,
                spares=[plant.spares[spare_index] for spare_index in np.unique(taken.spare_index)],
            )
        )
    bend, best = knee(costs), max(1, min(costs.values()))
    return [
        step._replace(above_best=costs[step.spare_count] / best - 1, knee=step.spare_count == bend)
        for step in curve
    ]
