"""One clock for a whole plan: progress, and a clean stop at a time limit or Ctrl-C."""

from __future__ import annotations

import math
import signal
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import partial
from typing import TYPE_CHECKING, Literal, NamedTuple

from solver.selection import new_solver

if TYPE_CHECKING:
    from ortools.sat.python.cp_model import CpModel, CpSolver

Stop = Literal["time_limit", "interrupt", "work_limit"]
# What it takes to build and write an answer on a slow machine.
_ANSWER, _ANSWER_PER_DUTY = 0.5, 2e-4  # s
# How long after a stop the answer is due. What it does not need may go to reach a first plan.
_GRACE = 1.5  # s
_BETWEEN_REPORTS = 0.2  # s


class NoPlanYetError(Exception):
    """The search was stopped, and a first plan is still far off."""


class Stage(NamedTuple):
    name: str
    cost: int | None = None  # Of the best plan so far, in `PLAN_STEPS`.
    bound: int = 0


class SolverRun(NamedTuple):
    solver: CpSolver
    found: bool  # It has a solution.
    finished: bool  # That is proven best, or there is proven to be none.


@dataclass
class Search:
    time_limit: float | None = None
    progress: Callable[[Stage], None] | None = None
    cancel: threading.Event = field(default_factory=threading.Event)
    stopped: Stop | None = None
    duty_count: int = 0  # Once the list is read.
    _start: float = field(default_factory=time.monotonic)
    _stopped_at: float = math.inf
    _reported_at: float = -math.inf
    _stage: Stage = field(default_factory=partial(Stage, ""))

    def begin(self, stage: str) -> None:
        self._stage = Stage(stage)
        self._report()

    def closing(self, cost: int, bound: int, *, final: bool = False) -> None:
        """Notes how far the plan and its bound have come, and passes that on now and then."""
        self._stage = Stage(self._stage.name, cost, bound)
        if final or time.monotonic() - self._reported_at >= _BETWEEN_REPORTS:
            self._report()

    def _report(self) -> None:
        self._reported_at = time.monotonic()
        if self.progress:
            self.progress(self._stage)

    @property
    def _answer_time(self) -> float:
        return _ANSWER + _ANSWER_PER_DUTY * self.duty_count

    @property
    def has_no_grace(self) -> bool:
        """Whether the list is so long that its answer alone takes all the time after a stop."""
        return self._answer_time >= _GRACE

    def over(self) -> bool:
        """A time limit is for the answer too, which may have up to a quarter of it."""
        now, limit = time.monotonic(), self.time_limit or math.inf
        if self.cancel.is_set():
            self.stopped, self._stopped_at = "interrupt", min(self._stopped_at, now)
        elif now + min(self._answer_time, limit / 4) >= self._start + limit:
            self.stopped, self._stopped_at = "time_limit", self._start + limit
        return self.stopped is not None

    def out_of_grace(self) -> bool:
        return self.over() and time.monotonic() + self._answer_time > self._stopped_at + _GRACE

    def check_grace(self) -> None:
        """For the stages before the first plan."""
        if self.out_of_grace():
            raise self.no_plan_yet()

    def no_plan_yet(self) -> NoPlanYetError:
        return NoPlanYetError(self._stage.name)

    @contextmanager
    def taking_ctrl_c(self) -> Iterator[None]:
        """The first Ctrl-C in this block stops the search, unless the program handles it itself."""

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

    def run(
        self, model: CpModel, work: float, on_bound: Callable[[float], None] | None = None
    ) -> SolverRun:
        """Runs CP-SAT for at most `work` of its deterministic seconds."""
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
                while not wait([solving], 0.02).done and not self.over():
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
