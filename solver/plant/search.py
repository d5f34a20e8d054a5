"""Runs CP-SAT under one clock for a whole plan, and stops cleanly at a time limit or Ctrl-C."""

from __future__ import annotations

import threading
import time
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Literal

from solver.selection import new_solver

if TYPE_CHECKING:
    from ortools.sat.python.cp_model import CpModel, CpSolver

Stop = Literal["time_limit", "interrupt"]


@dataclass
class Search:
    time_limit: float | None = None
    progress: Callable[[str], None] | None = None
    cancel: threading.Event = field(default_factory=threading.Event)
    stopped: Stop | None = None
    _start: float = field(default_factory=time.monotonic)

    def say(self, stage: str) -> None:
        if self.progress:
            self.progress(stage)

    def over(self) -> bool:
        if self.cancel.is_set():
            self.stopped = "interrupt"
        elif self.time_limit is not None and time.monotonic() - self._start >= self.time_limit:
            self.stopped = self.stopped or "time_limit"
        return self.stopped is not None

    def run(self, model: CpModel) -> tuple[CpSolver, bool, bool]:
        """The solver, whether it found a solution, and whether that is proven best."""
        from ortools.sat.python import cp_model

        solver, statuses = new_solver(), []
        # The linear relaxation of these models is nearly exact, and presolve finds nothing.
        solver.parameters.linearization_level = 2
        solver.parameters.add_lp_constraints_lazily = False
        solver.parameters.cp_model_presolve = False
        solver.parameters.cp_model_probing_level = 0
        solver.parameters.symmetry_level = 0
        done = threading.Event()

        def work() -> None:
            try:
                statuses.append(solver.solve(model))
            finally:
                done.set()

        # Python handles Ctrl-C only between its own steps, so the solver gets another thread.
        threading.Thread(target=work, daemon=True).start()
        while not done.is_set():
            try:
                if not done.wait(0.02) and self.over():
                    solver.stop_search()
            except KeyboardInterrupt:
                self.cancel.set()
        proven = statuses == [cp_model.OPTIMAL]
        return solver, proven or statuses == [cp_model.FEASIBLE], proven
