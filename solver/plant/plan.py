"""Plans a plant from its duties, and hands back the plan in the catalogue's own terms."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from rules.book import Rulebook
from rules.engine.columns import Duties
from rules.engine.frame import Frame
from solver.plant.candidates import Candidates, Plant, plant_candidates, series_of
from solver.plant.clock import Clock, Stop
from solver.plant.model import Stocking
from solver.plant.one_series import SeriesPlan, best_series
from solver.plant.options import PlanOptions, Spare, purchase, spare_price
from solver.plant.planner import SIDE_EFFORT, Outcome, OverAllowance, Planner, TooFewSpares
from solver.plant.ranges import savings_of
from solver.plant.totals import plan_bound, plan_value
from solver.plant.trade_off import TradeOffStep, is_proven, trade_off
from solver.plant.unplaced import Unplaced, unplaced
from solver.screen import NONE, recheck

# Up to this many duties, a second search by size takes a fraction of a second.
_MOST_FOR_SERIES_HINT = 2000


class StockedSpare(NamedTuple):
    spare: Spare
    in_store: bool
    price: float | None  # Of the spares to buy; None if in the store or unpriced.
    duty_indices: list[int]  # The duties that it serves,
    pumps: int  # and their pumps.


class OtherPlan(NamedTuple):
    """A plan that is only compared with."""

    value: float
    spare_count: int
    proven: bool


class SeriesChoice(NamedTuple):
    series: str
    unserved: list[int]  # Duty indices.
    instead: OtherPlan | None  # For a mixed plan: the plan from that series.


class _Search(NamedTuple):
    planner: Planner
    outcome: Outcome
    curve: list[TradeOffStep]
    best: Stocking  # With no limit on the spares.
    stopped: Stop | None  # The limit that was reached.
    series: SeriesPlan | None = None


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

    ranks = np.argsort(np.argsort([tag[:60] for tag in tags], kind="stable"))
    with clock.catching_ctrl_c():
        clock.begin(f"Screening {len(duties):,} duties")
        unheld = replace(options, holds=None)
        plant = fresh_plant = plant_candidates(book, duties, unheld, screened)
        if options.holds:
            plant = plant_candidates(book, duties, options, screened)
            plant = replace(plant, own_best=fresh_plant.own_best)
        planner = Planner(plant, ranks, clock, max_spares=options.max_spares)
        search = _search_by_series(book, duties, planner, options)
        series = _series_choice(book, duties, search, options)
        fresh = None
        if options.holds is not None and not clock.must_stop():
            clock.begin("Comparing with a fresh plan")
            fresh = _fresh_plan(book, duties, _quiet(planner, fresh_plant), unheld)
    plant, outcome, best, stopped = (
        search.planner.plant,
        search.outcome,
        search.best,
        search.stopped,
    )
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
        trade_off=search.curve,
        series=series,
        fresh=fresh,
    )


def _quiet(planner: Planner, plant: Plant) -> Planner:
    """A planner for a comparison, whose plans are not reported as progress."""
    clock = replace(planner.clock, progress=None)
    return Planner(plant, planner.ranks, clock, max_spares=planner.max_spares)


def _other_plan(
    book: Rulebook, duties: Duties, planner: Planner, outcome: Outcome, options: PlanOptions
) -> OtherPlan | None:
    if outcome.shortfall:
        return None
    assigned = planner.plant.assignments(outcome.stocking.stock)
    chosen = recheck(book, duties, assigned.duty_index, assigned.coupling_index, assigned.dbse)
    value = plan_value(book, planner.plant, chosen, assigned.spare_index, options)
    return OtherPlan(value, planner.count(outcome.stocking), outcome.proven)


def _fresh_plan(
    book: Rulebook, duties: Duties, planner: Planner, options: PlanOptions
) -> OtherPlan | None:
    search = _search_by_series(book, duties, planner, replace(options, trade_off=False))
    return _other_plan(book, duties, search.planner, search.outcome, options)


def _series_choice(
    book: Rulebook, duties: Duties, search: _Search, options: PlanOptions
) -> SeriesChoice | None:
    if search.series:
        return SeriesChoice(search.series.series, search.series.unserved, None)
    planner, outcome = search.planner, search.outcome
    short_list = not options.by_unit and len(duties) <= _MOST_FOR_SERIES_HINT
    cheap = not options.ties_pumps or (short_list and options.allowance is None)
    if not cheap or options.holds or outcome.shortfall or planner.clock.must_stop():
        return None
    used = planner.plant.assignments(outcome.stocking.stock).coupling_index
    if len(np.unique(series_of(book)[used])) < 2:
        return None
    found = best_series(book, _quiet(planner, planner.plant))
    if found is None or found.rival_bound is not None or not found.outcome.proven:
        return None
    instead = _other_plan(book, duties, found.planner, found.outcome, options)
    return SeriesChoice(found.series, found.unserved, instead) if instead else None


def _search_by_series(
    book: Rulebook, duties: Duties, planner: Planner, options: PlanOptions
) -> _Search:
    """The search, within the best series if the options ask for one."""
    series = best_series(book, planner) if options.one_series else None
    search = _search(book, duties, series.planner if series else planner, options)
    search, stocking = search._replace(series=series), search.outcome.stocking
    if series is None or series.rival_bound is None:
        return search
    stocking = replace(stocking, bound=min(stocking.bound, series.rival_bound))
    stopped: Stop = "time_limit" if planner.clock.must_stop() else "work_limit"
    outcome = search.outcome._replace(stocking=stocking, proven=False)
    return search._replace(outcome=outcome, stopped=stopped)


def _search(book: Rulebook, duties: Duties, planner: Planner, options: PlanOptions) -> _Search:
    clock, curve = planner.clock, list[TradeOffStep]()
    for planner.effort in _efforts(options, clock):
        outcome = planner.answer(options.max_spares, options.allowance)
        if options.trade_off and planner.plant.spares:
            curve = trade_off(book, duties, planner, options, curve)
            outcome = planner.answer(options.max_spares, options.allowance)  # It may have gained.
        best = planner.within(None, SIDE_EFFORT)
        if outcome.proven and best.proven and is_proven(curve):
            return _Search(planner, outcome, curve, best, None)
        if clock.must_stop():
            return _Search(planner, outcome, curve, best, "time_limit")
        if planner.effort_left <= 0:
            break
    return _Search(planner, outcome, curve, best, "work_limit")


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
