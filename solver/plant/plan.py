"""Plans a plant from its duties, and hands back the plan in the catalogue's own terms."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from rules.book import Rulebook
from rules.engine.columns import Duties
from rules.engine.frame import Frame
from solver.plant.candidates import Candidates, Plant, plant_candidates
from solver.plant.clock import Clock, Stop
from solver.plant.options import PlanOptions, PlanProblem, Spare, purchase, spare_price
from solver.plant.planner import OverAllowance, Planner, TooFewSpares
from solver.plant.ranges import savings_of
from solver.plant.search import OtherPlan, SeriesChoice, fresh_plan, search_plan, series_choice
from solver.plant.totals import evaluate, plan_bound
from solver.plant.trade_off import TradeOffStep
from solver.plant.unplaced import Unplaced, unplaced
from solver.screen import Picks, rechecked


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
    series: SeriesChoice | None  # The plan's one series, or the best for a mixed plan.
    fresh: OtherPlan | None  # For a revision: the plan with nothing held, if one was found.


def plan_plant(
    book: Rulebook, duties: Duties, tags: Sequence[str], options: PlanOptions, clock: Clock
) -> SolvedPlant:
    """The `tags` break ties between duties, so that the rows' order changes nothing."""

    def screened(count: int) -> None:
        clock.begin(f"Screening duties: {count:,} of {len(duties):,}")

    problem = PlanProblem(book, duties, options)
    ranks = np.argsort(np.argsort([tag[:60] for tag in tags], kind="stable"))
    with clock.catching_ctrl_c():
        clock.begin(f"Screening {len(duties):,} duties")
        plant = fresh_plant = plant_candidates(book, duties, replace(options, holds=None), screened)
        if options.holds:
            plant = plant_candidates(book, duties, options, screened)
            plant = replace(plant, own_best=fresh_plant.own_best)
        planner = Planner(plant, ranks, clock, max_spares=options.max_spares)
        search = search_plan(problem, planner)
        series = series_choice(problem, search)
        fresh = None
        if options.holds is not None and not clock.must_stop():
            clock.begin("Comparing with a fresh plan")
            fresh = fresh_plan(problem, planner, fresh_plant)
    plant, outcome, best = search.planner.plant, search.outcome, search.best
    # A Ctrl-C is reported even when all is proven, so that the caller learns of each one caught.
    stopped = "interrupt" if clock.cancel.is_set() else search.stopped

    clock.begin("Checking every assignment")
    assigned, chosen, value = evaluate(problem, plant, outcome.stocking.stock)
    steps = options.spec.plan_steps
    savings = (savings_of(plant, assigned) / steps).tolist()
    left_out = np.setdiff1d(np.arange(len(duties)), assigned.duty_index)
    causes = unplaced(book, duties, left_out, plant.own_best, options.pins)
    return SolvedPlant(
        chosen=rechecked(book, chosen),
        prices=purchase(chosen, options.prices).tolist(),
        own_best=_displaced(book, duties, plant.own_best, assigned),
        unplaced=dict(sorted(causes.items())),
        unplaced_duties=book.duty_frame(duties, left_out),
        spares=_stocked(book, plant, assigned, options),
        savings=dict(zip(plant.spares, savings, strict=True)),
        unpriced=plant.unpriced,
        value=value,
        bound=plan_bound(outcome.stocking, value, options),
        best_value=value if best.cost == outcome.stocking.cost else min(value, best.cost / steps),
        proven=outcome.proven,
        stopped=stopped,
        shortfall=outcome.shortfall,
        trade_off=search.curve,
        series=series,
        fresh=fresh,
    )


def _displaced(book: Rulebook, duties: Duties, own_best: Picks, assigned: Candidates) -> Frame:
    """The own best of each duty that the plan gave another coupling or length."""
    moved = own_best.coupling_index[assigned.duty_index] != assigned.coupling_index
    moved |= own_best.dbse[assigned.duty_index] != assigned.dbse
    return rechecked(book, own_best.frame(book, duties, assigned.duty_index[moved]))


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
