"""Our plans against those of HiGHS, from the same screened costs."""

import math
import multiprocessing
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from ortools.sat.python.cp_model import CpModel

import shaftfit
from benchmarks import highs
from benchmarks.plants import PUMPS, SPARES, plant, ranges_rows
from benchmarks.timing import Figure, Ratio, call, import_seconds
from rules.book import standard_book
from rules.engine.columns import Duties
from rules.objectives import OBJECTIVES
from solver.plant.candidates import Plant, plant_candidates
from solver.plant.clock import Clock, SolverRun
from solver.plant.options import PlanOptions
from solver.plant.planner import Planner

_OVERRUN = 4  # HiGHS can run far past its time limit. It is ended at this many times that.


def screened(rows: list[dict[str, Any]], *, by_unit: bool = False) -> Plant:
    duties = Duties.of(row.duty for row in shaftfit.read_list(rows).rows if row.duty)
    return plant_candidates(
        standard_book(), duties, PlanOptions(by_unit=by_unit, max_spares=SPARES)
    )


@dataclass
class RecordingClock(Clock):
    """Keeps the last model that CP-SAT solved, and its run."""

    last: tuple[CpModel, SolverRun] | None = None

    def solve(
        self, model: CpModel, work: float, on_bound: Callable[[float], None] | None = None
    ) -> SolverRun:
        self.last = model, super().solve(model, work, on_bound)
        return self.last[1]


def by_size(folder: Path) -> Iterator[Figure]:
    problem, clock = screened(plant(PUMPS)), RecordingClock()

    def ours() -> float:
        found = Planner(problem, np.arange(PUMPS), clock).within(SPARES)
        return found.cost / OBJECTIVES["mass"].plan_steps if found.proven else math.nan

    seconds, optimum = call(ours, 5), ours()
    if clock.last is None:
        raise RuntimeError("CP-SAT was not run")
    model, run = clock.last
    in_cp_sat, in_highs = run.solver.wall_time, call(lambda: highs.same_model(model), 5)
    start = time.perf_counter()
    theirs = highs.textbook(problem, SPARES).plan
    textbook = time.perf_counter() - start
    above_base = run.solver.objective_value / OBJECTIVES["mass"].plan_steps
    if not np.allclose([theirs, highs.same_model(model)], [optimum, above_base], rtol=1e-8):
        raise RuntimeError("the optima differ")
    sizes = len(problem.candidates.costs) / PUMPS
    yield f"{sizes:.0f} sizes a pump; all three give {optimum:,.1f} kg"
    with_highs = seconds - in_cp_sat + in_highs
    yield Ratio("shared sets in CP-SAT", seconds, textbook, 1 / 50, "of the textbook's in HiGHS")
    yield Ratio("shared sets in HiGHS", with_highs, seconds, None, "times CP-SAT")


def by_unit(folder: Path) -> Iterator[Figure]:
    seconds = 30 * import_seconds()
    for pumps in (300, 1000):
        problem = screened(ranges_rows(pumps), by_unit=True)
        with multiprocessing.get_context("spawn").Pool(1) as pool:
            start = time.perf_counter()
            solving = pool.apply_async(highs.textbook, (problem, SPARES, seconds))
            solving.wait(_OVERRUN * seconds)
            found = solving.get() if solving.ready() else None
            taken = time.perf_counter() - start
        head = f"HiGHS on {pumps:,} rows by unit, given {seconds:.0f} s (30 imports)"
        if found is None:
            yield f"{head}: no answer when it was ended after {taken:.0f} s"
        else:
            plan, bound = ("none" if math.isnan(kg) else f"{kg:,.0f} kg" for kg in found)
            yield f"{head}: plan {plan}, bound {bound}, after {taken:.0f} s"
