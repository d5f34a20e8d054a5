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
from solver.plant.offers import Offers, plant_offers
from solver.plant.options import PlanOptions, Spare, purchase, spare_price
from solver.plant.planner import OverAllowance, Planner, TooFewSpares, knee
from solver.plant.search import Search
from solver.plant.sets import sets_of
from solver.plant.unplaced import Unplaced, unplaced
from solver.scaling import PLAN_STEPS
from solver.screen import NONE, recheck


class StockedSpare(NamedTuple):
    spare: Spare
    in_store: bool
    price: float | None  # Of those to buy.
    duty_indices: list[int]  # The duties that it serves.


class TradeOffStep(NamedTuple):
    spare_count: int
    value: float
    mass: float
    above_best: float
    proven: bool
    knee: bool
    spares: list[Spare]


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
    shortfall: TooFewSpares | OverAllowance | None  # Then the rest is the plan with no limit.
    trade_off: list[TradeOffStep]


def weighted_total(values: Sequence[float] | Floats, quantities: Sequence[int] | Integers) -> float:
    """The same sum in any order of the duties."""
    return round(math.fsum((np.asarray(values) * quantities).tolist()), 9)


def plan_plant(
    book: Rulebook, duties: Duties, tags: Sequence[str], options: PlanOptions, search: Search
) -> SolvedPlant:
    """The `tags` choose among equal duties, so that the order of the list changes nothing."""
    search.say(f"Screening {len(duties):,} duties")
    plant = plant_offers(book, duties, options)
    ranks = np.argsort(np.argsort([tag[:60] for tag in tags], kind="stable"))
    planner = Planner(plant, sets_of(plant, ranks), search)
    stocking, proven, shortfall = planner.answer(options.max_spares, options.allowance)
    steps = PLAN_STEPS[options.objective]
    curve = _trade_off(book, duties, planner, steps) if options.trade_off and plant.spares else []

    search.say("Checking every assignment")
    taken, sets = planner.taken(stocking), planner.sets
    chosen = recheck(book, duties, taken.duty_index, taken.coupling_index, taken.dbse)
    savings = sets.gains(sets.unstocked(stocking.stock), sets.weights) / steps
    left_out = np.setdiff1d(np.arange(len(duties)), taken.duty_index)
    causes = unplaced(book, duties, left_out, plant.own_best, options.pins)
    return SolvedPlant(
        chosen=chosen,
        prices=purchase(book, chosen, options.prices).tolist(),
        own_best=_displaced(book, duties, planner, taken),
        unplaced=dict(sorted(causes.items())),
        unplaced_duties=book.duty_frame(duties, left_out),
        spares=_stocked(book, planner, taken, options),
        savings=dict(zip(plant.spares, savings.tolist(), strict=True)),
        unpriced=plant.unpriced,
        value=stocking.cost / steps,
        bound=stocking.bound / steps,
        best_value=planner.within(None).cost / steps,
        proven=proven,
        shortfall=shortfall,
        trade_off=curve,
    )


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
    book: Rulebook, duties: Duties, planner: Planner, steps: float
) -> list[TradeOffStep]:
    plant, points, curve = planner.plant, planner.curve(), []
    costs = {count: stocking.cost for count, stocking in points.items()}
    bend, best = knee(costs), max(1, min(costs.values()))
    for count, stocking in points.items():
        taken = planner.taken(stocking)
        frame = book.frame(duties, taken.duty_index, taken.coupling_index, taken.dbse)
        masses = frame.numbers(MASS.total).round(10)
        curve.append(
            TradeOffStep(
                spare_count=count,
                value=stocking.cost / steps,
                mass=weighted_total(masses, plant.quantities[taken.duty_index]),
                above_best=stocking.cost / best - 1,
                proven=stocking.proven,
                knee=count == bend,
                spares=[plant.spares[spare_index] for spare_index in np.unique(taken.spare_index)],
            )
        )
    return curve
