"""Runs the search for a plan, and those for the plans that it is compared with."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from solver.plant.candidates import Plant, series_of
from solver.plant.clock import Clock, Stop
from solver.plant.model import Stocking
from solver.plant.one_series import SeriesPlan, best_series
from solver.plant.options import PlanOptions, PlanProblem
from solver.plant.planner import SIDE_EFFORT, Outcome, Planner
from solver.plant.totals import evaluate
from solver.plant.trade_off import TradeOffStep, is_proven, trade_off
from solver.screen import rechecked

# Up to this many duties, a second search by size takes a fraction of a second.
_MOST_FOR_SERIES_HINT = 2000


class OtherPlan(NamedTuple):
    """A plan that is only compared with."""

    value: float
    spare_count: int
    proven: bool


class SeriesChoice(NamedTuple):
    series: str
    unserved: list[int]  # Duty indices.
    instead: OtherPlan | None  # For a mixed plan: the plan from that series.


class Search(NamedTuple):
    planner: Planner
    outcome: Outcome
    curve: list[TradeOffStep]
    best: Stocking  # With no limit on the spares.
    stopped: Stop | None  # The limit that was reached.
    series: SeriesPlan | None = None


def _comparison_planner(planner: Planner, plant: Plant) -> Planner:
    """A planner with the same limits and deadline, which reports no progress."""
    clock = replace(planner.clock, progress=None)
    return Planner(plant, planner.ranks, clock, max_spares=planner.max_spares)


def _other_plan(problem: PlanProblem, planner: Planner, outcome: Outcome) -> OtherPlan | None:
    if outcome.shortfall:
        return None
    _, chosen, value = evaluate(problem, planner.plant, outcome.stocking.stock)
    rechecked(problem.book, chosen)
    return OtherPlan(value, planner.count(outcome.stocking), outcome.proven)


def fresh_plan(problem: PlanProblem, revised: Planner, plant: Plant) -> OtherPlan | None:
    """The plan of a `plant` in which nothing is held, under the revision's limits and clock."""
    problem = problem._replace(options=replace(problem.options, trade_off=False))
    search = search_plan(problem, _comparison_planner(revised, plant))
    return _other_plan(problem, search.planner, search.outcome)


def series_choice(problem: PlanProblem, search: Search) -> SeriesChoice | None:
    """The plan's one series or, where it is cheap to find, the best one for a mixed plan."""
    if search.series:
        return SeriesChoice(search.series.series, search.series.unserved, None)
    book, duties, options = problem
    planner, outcome = search.planner, search.outcome
    short_list = not options.by_unit and len(duties) <= _MOST_FOR_SERIES_HINT
    cheap = not options.ties_pumps or (short_list and options.allowance is None)
    if not cheap or options.holds or outcome.shortfall or planner.clock.must_stop():
        return None
    used = planner.plant.assignments(outcome.stocking.stock).coupling_index
    if len(np.unique(series_of(book)[used])) < 2:
        return None
    found = best_series(book, _comparison_planner(planner, planner.plant))
    if found is None or found.rival_bound is not None or not found.outcome.proven:
        return None
    instead = _other_plan(problem, found.planner, found.outcome)
    return SeriesChoice(found.series, found.unserved, instead) if instead else None


def search_plan(problem: PlanProblem, planner: Planner) -> Search:
    """The search, within the best series if the options ask for one."""
    series = best_series(problem.book, planner) if problem.options.one_series else None
    search = _search(problem, series.planner if series else planner)
    search, stocking = search._replace(series=series), search.outcome.stocking
    if series is None or series.rival_bound is None:
        return search
    stocking = replace(stocking, bound=min(stocking.bound, series.rival_bound))
    stopped: Stop = "time_limit" if planner.clock.must_stop() else "work_limit"
    outcome = search.outcome._replace(stocking=stocking, proven=False)
    return search._replace(outcome=outcome, stopped=stopped)


def _search(problem: PlanProblem, planner: Planner) -> Search:
    options, clock, curve = problem.options, planner.clock, list[TradeOffStep]()
    for planner.effort in _efforts(options, clock):
        outcome = planner.answer(options.allowance)
        if options.trade_off and planner.plant.spares:
            curve = trade_off(problem, planner, curve)
            outcome = planner.answer(options.allowance)  # The curve may have improved it.
        best = planner.within(None, SIDE_EFFORT)
        if outcome.proven and best.proven and is_proven(curve):
            return Search(planner, outcome, curve, best, None)
        if clock.must_stop():
            return Search(planner, outcome, curve, best, "time_limit")
        if planner.effort_left <= 0:
            break
    return Search(planner, outcome, curve, best, "work_limit")


def _efforts(options: PlanOptions, clock: Clock) -> list[float]:
    """The effort of each round of the search, as a multiple of the usual work."""
    timed = clock.time_limit is not None
    if options.trade_off or options.allowance is not None:
        # Try every number of spares briefly and then for longer, so that none uses up the time.
        return [4.0**power for power in (range(-2, 10) if timed else range(4))]
    return [4.0**10 if timed else 1]
