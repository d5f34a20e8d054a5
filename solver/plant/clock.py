"""The clock of a plan: it reports progress, and says when the search must stop."""

from __future__ import annotations

import math
import signal
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Literal, NamedTuple

from solver.selection import new_solver

if TYPE_CHECKING:
    from ortools.sat.python.cp_model import CpModel, CpSolver

Stop = Literal["time_limit", "interrupt", "work_limit"]
_BETWEEN_REPORTS = 0.2  # s


class Stage(NamedTuple):
    name: str
    cost: int | None = None  # Of the best plan so far, in a plan's steps.
    bound: int = 0


class SolverRun(NamedTuple):
    solver: CpSolver
    found: bool  # CP-SAT found a solution.
    finished: bool  # CP-SAT proved it optimal, or proved the model infeasible.


@dataclass
class Clock:
    time_limit: float | None = None  # s, from when the clock is made.
    progress: Callable[[Stage], None] | None = None
    cancel: threading.Event = field(default_factory=threading.Event)
    _start: float = field(default_factory=time.monotonic)
    _reported_at: float = -math.inf
    _stage: str = ""

    def begin(self, stage: str) -> None:
        self._stage = stage
        self._report(Stage(stage))

    def report_plan(self, cost: int, bound: int, *, final: bool = False) -> None:
        """Passes on the best plan's cost and its bound, a few times a second at most."""
        if final or time.monotonic() - self._reported_at >= _BETWEEN_REPORTS:
            self._report(Stage(self._stage, cost, bound))

    def _report(self, stage: Stage) -> None:
        self._reported_at = time.monotonic()
        if self.progress:
            self.progress(stage)

    def must_stop(self) -> bool:
        elapsed = time.monotonic() - self._start
        return self.cancel.is_set() or elapsed >= (self.time_limit or math.inf)

    @contextmanager
    def catching_ctrl_c(self) -> Iterator[None]:
        """The first Ctrl-C in this block sets `cancel`, and a second raises KeyboardInterrupt.

        A program that has its own handler keeps it.
        """

        def stop(*_: object) -> None:
            signal.signal(signal.SIGINT, signal.default_int_handler)
            self.cancel.set()

        on_main_thread = threading.current_thread() is threading.main_thread()
        if not on_main_thread or signal.getsignal(signal.SIGINT) is not signal.default_int_handler:
            yield
            return
        signal.signal(signal.SIGINT, stop)
        try:
            yield
        finally:
            signal.signal(signal.SIGINT, signal.default_int_handler)

    def solve(
        self, model: CpModel, work: float, on_bound: Callable[[float], None] | None = None
    ) -> SolverRun:
        """Runs CP-SAT until a stop, or for at most `work` of its deterministic seconds."""
        from concurrent.futures import ThreadPoolExecutor, wait

        from ortools.sat.python import cp_model

        solver, bounds = new_solver(), [0.0]
        # The linear relaxation of these models is nearly exact.
        solver.parameters.linearization_level = 2
        solver.parameters.add_lp_constraints_lazily = False
        solver.parameters.max_deterministic_time = work
        solver.best_bound_callback = bounds.append
        # Python handles Ctrl-C only between its own steps, so the solver gets another thread.
        with ThreadPoolExecutor(1) as thread:
            try:
                solving = thread.submit(solver.solve, model)
            except RuntimeError as error:
                raise MemoryError("no room for the solver's thread") from error
            try:
                while not wait([solving], 0.02).done and not self.must_stop():
                    if on_bound:
                        on_bound(bounds[-1])
            finally:
                while not solving.done():
                    solver.stop_search()
                    wait([solving], 0.02)
        status = solving.result()
        if status == cp_model.MODEL_INVALID:
            raise RuntimeError(f"internal error: {model.validate()}")
        return SolverRun(
            solver,
            found=status in (cp_model.OPTIMAL, cp_model.FEASIBLE),
            finished=status in (cp_model.OPTIMAL, cp_model.INFEASIBLE),
        )
