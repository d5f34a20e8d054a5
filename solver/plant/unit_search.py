"""The best stock of whole units, where there are too many for CP-SAT to be given them all.

Local search finds a plan, and a Lagrangian bound rules out most units. What is left is split until
each part is either ruled out too, or small enough for CP-SAT to prove. Work is counted, not timed,
so the same plant and the same amount of work give the same plan.
"""

import gc
import heapq
import math
import random
from collections.abc import Iterator

import numpy as np

from rules.engine.arrays import Floats, Indices, Truths
from solver.plant import swaps
from solver.plant.branching import Part, halves, narrowed
from solver.plant.clock import Clock
from solver.plant.lagrangian import Relaxation
from solver.plant.model import cheaper_stock
from solver.plant.ranges import Ranges
from solver.plant.sets import sets_of

Steps = Iterator[int]  # Each step of a search yields the work that it took.

_FIRST_BOUND_STEPS, _PART_BOUND_STEPS = 700, 100
_VAIN_RESTARTS = 150
# CP-SAT takes a part that has no more choices beyond one for each pump, or no more spares.
_FEW_CHOICES, _FEW_SPARES = 2500, 40
_MOST_CHOICES = 50_000  # A larger model takes too long to build, and to stop.
_WORK_PER_CHOICE, _WORK_PER_SOLVER_SECOND = 600, 40_000_000


def usual_work(ranges: Ranges) -> int:
    """For one plan with no time limit. A unit of work is about one range looked at once."""
    return 220_000_000 + 2000 * len(ranges)


class UnitSearch:
    """For one limit on the spares. It can be stopped after any step."""

    def __init__(
        self, ranges: Ranges, most: int, start: Truths, prices: Floats | None, clock: Clock
    ) -> None:
        """The `start` serves every pump. The `prices` are those of a search like this one."""
        self._ranges, self._most, self._clock = ranges, most, clock
        self.stock, self.cost = ranges.spare_index[start], ranges.total(start)
        self.bound, self.prices = ranges.floor if most else self.cost, prices
        self._work = self.spent = 0
        self._random = random.Random(1)

    def run(self, work: int, target: float | None = None) -> None:
        """With a `target`, it is enough to know on which side of that the best plan lies."""
        self._work, steps = work, self._steps()
        while self.spent < work and self.bound < self.cost and not self._clock.must_stop():
            decided = target is not None and not self.bound <= target < self.cost
            if decided or (done := next(steps, None)) is None:
                break
            self.spent += done
            self._clock.report_plan(int(self.cost), int(min(self.bound, self.cost)))
        self.bound = min(self.bound, self.cost)

    def _steps(self) -> Steps:
        ranges = self._ranges
        yield from self._descend(ranges, ranges.mask(self.stock), until=0.15 * self._work)
        start = ranges.cheapest if self.prices is None else self.prices
        relaxation = Relaxation(ranges, self._most, start, 0.3, 20)
        whole = Part(self.bound, ranges.spare_index, np.full(len(start), np.inf), start)
        for count in range(1, _FIRST_BOUND_STEPS):
            work = relaxation.step(self.cost)
            self.bound, self.prices = relaxation.bound, relaxation.prices
            yield work
            if self.spent > 0.7 * self._work or relaxation.stride < 0.002:
                break
            if count % 32 == 0 and _is_small(narrowed(whole, relaxation, self.cost).of(ranges)):
                break
        if not _is_small((part := narrowed(whole, relaxation, self.cost)).of(ranges)):
            # Only these can be in a better plan.
            ranges = ranges.with_spares(ranges.mask(np.union1d(part.spare_index, self.stock)))
            yield from self._descend(ranges, ranges.mask(self.stock))
            yield from self._follow(ranges, relaxation)
        if not _is_small(narrowed(whole, relaxation, self.cost).of(ranges)):
            yield from self._restarts(ranges, until=self.spent + 0.25 * self._work)
        yield from self._prove(ranges, narrowed(whole, relaxation, self.cost))

    def _descend(self, ranges: Ranges, start: Truths, until: float = math.inf) -> Steps:
        for stock, cost, work in swaps.descent(ranges, start, self._most):
            self._consider(ranges.spare_index[stock], cost)
            yield work
            if self.spent > until:
                return

    def _consider(self, stock: Indices, cost: float) -> None:
        if cost < self.cost:
            self.stock, self.cost = stock, cost

    def _follow(self, ranges: Ranges, relaxation: Relaxation) -> Steps:
        """Descends from the spares that the relaxation wants most."""
        wanted = np.argsort(-relaxation.shares, kind="stable")[: self._most]
        wanted = wanted[relaxation.shares[wanted] > 0.2]
        yield from self._descend(ranges, ranges.mask(relaxation.ranges.spare_index[wanted]))

    def _restarts(self, ranges: Ranges, until: float) -> Steps:
        vain = 0
        while vain < _VAIN_RESTARTS and self.spent < until:
            cost = self.cost
            yield from self._restart(ranges)
            vain = 0 if self.cost < cost else vain + 1

    def _restart(self, ranges: Ranges) -> Steps:
        """Descends again after dropping two to four spares at random."""
        stock = self.stock.tolist()
        kept = self._random.sample(stock, max(0, len(stock) - self._random.randint(2, 4)))
        start = swaps.filled(ranges, ranges.mask(np.array(kept, int)), self._most)
        yield (len(stock) - len(kept)) * ranges.work
        yield from self._descend(ranges, start)

    def _prove(self, ranges: Ranges, whole: Part) -> Steps:
        """Takes the part with the lowest bound first, since that is the bound of the whole."""
        parts, count = [whole], 0
        while parts and parts[0].bound < self.cost:
            self.bound = parts[0].bound
            part, split, count = heapq.heappop(parts), None, count + 1
            if not _is_small(within := part.of(ranges)):
                relaxation = Relaxation(within, self._most, part.prices, 0.06, 10)
                for _ in range(_PART_BOUND_STEPS):
                    if relaxation.bound < self.cost:
                        yield relaxation.step(self.cost)
                if relaxation.bound >= self.cost:
                    continue
                if count % 4 == 0:
                    yield from self._follow(ranges, relaxation)
                part = narrowed(part, relaxation, self.cost)
                shares = relaxation.shares[within.mask(part.spare_index)]
                if not _is_small(within := part.of(ranges)):
                    split = halves(part, within, shares)
            if split:
                heapq.heappush(parts, split[0])
                heapq.heappush(parts, split[1])
            else:
                work, settled = self._settle(within)
                yield work
                if not settled:
                    return
        self.bound = self.cost

    def _settle(self, ranges: Ranges) -> tuple[int, bool]:
        """Gives a part to CP-SAT. Returns the work done, and whether no better plan is left."""
        if ranges.floor >= self.cost:
            return ranges.work, True
        left, building = self._work - self.spent, _WORK_PER_CHOICE * ranges.choices
        if len(ranges.spare_index) <= _FEW_SPARES:
            building = min(building, _WORK_PER_CHOICE * 4 * _FEW_CHOICES)  # Pumps share their sets.
        if building > min(left, _WORK_PER_CHOICE * _MOST_CHOICES):
            return 0, False
        sets = sets_of(ranges.as_choices())
        gc.collect(0)  # The last model, which refers to itself. A command runs with collection off.
        seconds = left / _WORK_PER_SOLVER_SECOND
        found = cheaper_stock(sets, self._most, int(self.cost), seconds, self._clock)
        if found.stock is not None:
            stock = ranges.spare_index[found.stock[:-1]]
            self._consider(stock, self._ranges.total(self._ranges.mask(stock)))
        work = ranges.work * 8 + building + int(found.seconds * _WORK_PER_SOLVER_SECOND)
        return work, found.bound >= self.cost


def _is_small(ranges: Ranges) -> bool:
    spares, beyond_one = len(ranges.spare_index), ranges.choices - len(ranges.quantities)
    return spares <= _FEW_SPARES or beyond_one <= _FEW_CHOICES
