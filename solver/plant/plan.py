"""Plans a plant from its duties, and hands back the plan in the catalogue's own terms."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from rules.book import Rulebook
from rules.engine.columns import Duties
from rules.engine.frame import Frame
from solver.plant.candidates import Candidates, Plant, plant_candidates
from solver.plant.clock import Clock, Stop
from solver.plant.model import Stocking
from solver.plant.options import PlanOptions, Spare, purchase, spare_price
from solver.plant.planner import SIDE_EFFORT, Outcome, OverAllowance, Planner, TooFewSpares
from solver.plant.ranges import savings_of
from solver.plant.totals import plan_bound, plan_value
from solver.plant.trade_off import TradeOffStep, is_proven, trade_off
from solver.plant.unplaced import Unplaced, unplaced
from solver.screen import NONE, recheck


class StockedSpare(NamedTuple):
    spare: Spare
    in_store: bool
    price: float | None  # Of the spares to buy; None if in the store or unpriced.
    duty_indices: list[int]  # The duties that it serves,
    pumps: int  # and their pumps.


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
    shortfall: TooFewSpares | OverAllowance | None  # If set, the plan is that with no limit.
    trade_off: list[TradeOffStep]


def plan_plant(
    book: Rulebook, duties: Duties, tags: Sequence[str], options: PlanOptions, clock: Clock
) -> SolvedPlant:
    """The `tags` break ties between duties, so that the rows' order changes nothing."""

    def screened(count: int) -> None:
        clock.begin(f"Screening duties: {count:,} of {len(duties):,}")

    ranks = np.argsort(np.argsort([tag[:60] for tag in tags], kind="stable"))
    with clock.catching_ctrl_c():
        clock.begin(f"Screening {len(duties):,} duties")
        plant = plant_candidates(book, duties, options, screened)
        planner = Planner(plant, ranks, clock, max_spares=options.max_spares)
        outcome, curve, best, stopped = _search(book, duties, planner, options)
    # Also when all is proven, so that the caller learns of every Ctrl-C that was caught.
    if clock.cancel.is_set():
        stopped = "interrupt"

    clock.begin("Checking every assignment")
    assigned, steps = plant.assignments(outcome.stocking.stock), options.spec.plan_steps
    chosen = recheck(book, duties, assigned.duty_index, assigned.coupling_index, assigned.dbse)
    value = plan_value(book, plant, chosen, assigned.spare_index, options)
    left_out = np.setdiff1d(np.arange(len(duties)), assigned.duty_index)
    causes = unplaced(book, duties, left_out, plant.own_best, options.pins)
    return SolvedPlant(
        chosen=chosen,
        prices=purchase(book, chosen, options.prices).tolist(),
        own_best=_displaced(book, duties, plant, assigned),
        unplaced=dict(sorted(causes.items())),
        unplaced_duties=book.duty_frame(duties, left_out),
        spares=_stocked(book, plant, assigned, options),
        savings=dict(
            zip(plant.spares, (savings_of(plant, assigned) / steps).tolist(), strict=True)
        ),
        unpriced=plant.unpriced,
        value=value,
        bound=plan_bound(outcome.stocking, value, options),
        best_value=value if best.cost == outcome.stocking.cost else min(value, best.cost / steps),
        proven=outcome.proven,
        stopped=stopped,
        shortfall=outcome.shortfall,
        trade_off=curve,
    )


def _search(
    book: Rulebook, duties: Duties, planner: Planner, options: PlanOptions
) -> tuple[Outcome, list[TradeOffStep], Stocking, Stop | None]:
    """The answer, the curve, the best plan with no limit, and the limit that was reached."""
    clock, curve = planner.clock, list[TradeOffStep]()
    for planner.effort in _efforts(options, clock):
        outcome = planner.answer(options.max_spares, options.allowance)
        if options.trade_off and planner.plant.spares:
            curve = trade_off(book, duties, planner, options, curve)
            outcome = planner.answer(options.max_spares, options.allowance)  # It may have gained.
        best = planner.within(None, SIDE_EFFORT)
        if outcome.proven and best.proven and is_proven(curve):
            return outcome, curve, best, None
        if clock.must_stop():
            return outcome, curve, best, "time_limit"
        if planner.effort_left <= 0:
            break
    return outcome, curve, best, "work_limit"


def _efforts(options: PlanOptions, clock: Clock) -> list[float]:
    """The effort of each round of the search, as a multiple of the usual work."""
    timed = clock.time_limit is not None
    if options.trade_off or options.allowance is not None:
        # Try every number of spares briefly and then for longer, so that none uses up the time.
        return [4.0**power for power in (range(-2, 10) if timed else range(4))]
    return [4.0**10 if timed else 1]


def _displaced(book: Rulebook, duties: Duties, plant: Plant, assigned: Candidates) -> Frame:
    best = plant.own_best
    coupling_index, dbse = best.coupling_index[assigned.duty_index], best.dbse[assigned.duty_index]
    differs = (coupling_index != assigned.coupling_index) | (dbse != assigned.dbse)
    moved = differs & (coupling_index != NONE)
    return recheck(book, duties, assigned.duty_index[moved], coupling_index[moved], dbse[moved])


def _stocked(
    book: Rulebook, plant: Plant, assigned: Candidates, options: PlanOptions
) -> list[StockedSpare]:
    stocked = []
    for spare_index in np.unique(assigned.spare_index).tolist():
        spare, in_store = plant.spares[spare_index], plant.in_store[spare_index]
        price = None if in_store else spare_price(book, spare, options)
        served = assigned.duty_index[assigned.spare_index == spare_index].tolist()
        pumps = int(plant.quantities[served].sum())
        stocked.append(StockedSpare(spare, bool(in_store), price, served, pumps))
    return stocked
