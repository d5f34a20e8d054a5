"""The best stock of whole units, where there are too many for CP-SAT to be given them all.

Local search finds an incumbent plan, and a Lagrangian bound rules out nearly all units. Branch and
bound goes on until each node is pruned, or is small enough for CP-SAT to solve. Work is counted,
not timed, so the same plant and the same amount of work give the same plan.
"""

import heapq
import math
import random
from collections.abc import Iterator

import numpy as np

from rules.engine.arrays import Floats, Indices, Truths
from solver.plant import local_search
from solver.plant.branching import Node, branch, tightened
from solver.plant.clock import Clock
from solver.plant.lagrangian import Relaxation
from solver.plant.model import cheaper_stock
from solver.plant.ranges import Ranges
from solver.plant.sets import sets_of

Steps = Iterator[int]  # Each step of a search yields the work that it took.

_ROOT_BOUND_STEPS, _NODE_BOUND_STEPS = 700, 100
_STALLED_RESTARTS = 150
# A node goes to CP-SAT if it has this few choices beyond one for each pump, or this few spares.
_FEW_CHOICES, _FEW_SPARES = 2500, 40
_MAX_CHOICES = 50_000  # A larger model takes too long to build, and to stop.
_WORK_PER_CHOICE, _WORK_PER_SOLVER_SECOND = 600, 40_000_000


def usual_work(ranges: Ranges) -> int:
    """For one plan with no time limit. A unit of work is about one range looked at once."""
    return 220_000_000 + 2000 * len(ranges.first)


class UnitSearch:
    """The search for one limit on the spares. It can be stopped after any step."""

    def __init__(
        self,
        ranges: Ranges,
        max_spares: int,
        start: Truths,
        multipliers: Floats | None,
        clock: Clock,
    ) -> None:
        """`start` must serve every pump. `multipliers` from a similar search are a warm start."""
        self._ranges, self._max_spares, self._clock = ranges, max_spares, clock
        self.stock, self.cost = ranges.spare_index[start], ranges.total(start)
        self.bound, self.multipliers = ranges.floor if max_spares else self.cost, multipliers
        self._work = self.spent = 0
        self._random = random.Random(1)

    def run(self, work: int, target: float | None = None) -> None:
        """Given a `target`, the search ends once the optimum is known to be above or below that."""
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
        start = ranges.cheapest if self.multipliers is None else self.multipliers
        relaxation = Relaxation(ranges, self._max_spares, start, 0.3, 20)
        root = Node(self.bound, ranges.spare_index, np.full(len(start), np.inf), start)
        for count in range(1, _ROOT_BOUND_STEPS):
            work = relaxation.step(self.cost)
            self.bound, self.multipliers = relaxation.bound, relaxation.multipliers
            yield work
            if self.spent > 0.7 * self._work or relaxation.step_size < 0.002:
                break
            if count % 32 == 0 and _is_small(
                tightened(root, relaxation, self.cost).restrict(ranges)
            ):
                break
        if not _is_small((node := tightened(root, relaxation, self.cost)).restrict(ranges)):
            # Only the spares that are left can be in a better plan.
            ranges = ranges.with_spares(ranges.mask(np.union1d(node.spare_index, self.stock)))
            yield from self._descend(ranges, ranges.mask(self.stock))
            yield from self._descend_from_relaxation(ranges, relaxation)
        if not _is_small(tightened(root, relaxation, self.cost).restrict(ranges)):
            yield from self._restarts(ranges, until=self.spent + 0.25 * self._work)
        yield from self._branch_and_bound(ranges, tightened(root, relaxation, self.cost))

    def _descend(self, ranges: Ranges, start: Truths, until: float = math.inf) -> Steps:
        for stock, cost, work in local_search.descent(ranges, start, self._max_spares):
            self._keep_if_better(ranges.spare_index[stock], cost)
            yield work
            if self.spent > until:
                return

    def _keep_if_better(self, stock: Indices, cost: float) -> None:
        if cost < self.cost:
            self.stock, self.cost = stock, cost

    def _descend_from_relaxation(self, ranges: Ranges, relaxation: Relaxation) -> Steps:
        """A Lagrangian heuristic: local search from the spares with the largest shares."""
        largest = np.argsort(-relaxation.shares, kind="stable")[: self._max_spares]
        largest = largest[relaxation.shares[largest] > 0.2]
        yield from self._descend(ranges, ranges.mask(relaxation.ranges.spare_index[largest]))

    def _restarts(self, ranges: Ranges, until: float) -> Steps:
        stalled = 0
        while stalled < _STALLED_RESTARTS and self.spent < until:
            cost = self.cost
            yield from self._restart(ranges)
            stalled = 0 if self.cost < cost else stalled + 1

    def _restart(self, ranges: Ranges) -> Steps:
        """Iterated local search: drops two to four spares at random, and descends again."""
        stock = self.stock.tolist()
        kept = self._random.sample(stock, max(0, len(stock) - self._random.randint(2, 4)))
        start = local_search.greedy_fill(ranges, ranges.mask(np.array(kept, int)), self._max_spares)
        yield (len(stock) - len(kept)) * ranges.work
        yield from self._descend(ranges, start)

    def _branch_and_bound(self, ranges: Ranges, root: Node) -> Steps:
        """Best-first branch and bound: the lowest bound of the open nodes is the global bound."""
        nodes, count = [root], 0
        while nodes and nodes[0].bound < self.cost:
            self.bound = nodes[0].bound
            node, children, count = heapq.heappop(nodes), None, count + 1
            if not _is_small(within := node.restrict(ranges)):
                relaxation = Relaxation(within, self._max_spares, node.multipliers, 0.06, 10)
                for _ in range(_NODE_BOUND_STEPS):
                    if relaxation.bound < self.cost:
                        yield relaxation.step(self.cost)
                if relaxation.bound >= self.cost:
                    continue
                if count % 4 == 0:
                    yield from self._descend_from_relaxation(ranges, relaxation)
                node = tightened(node, relaxation, self.cost)
                shares = relaxation.shares[within.mask(node.spare_index)]
                if not _is_small(within := node.restrict(ranges)):
                    children = branch(node, within, shares)
            if children:
                for child in children:
                    heapq.heappush(nodes, child)
            else:
                work, closed = self._solve_node(within)
                yield work
                if not closed:
                    return
        self.bound = self.cost

    def _solve_node(self, ranges: Ranges) -> tuple[int, bool]:
        """Solves a node with CP-SAT. Returns the work done, and whether the node is closed."""
        if ranges.floor >= self.cost:
            return ranges.work, True
        left, building = self._work - self.spent, _WORK_PER_CHOICE * ranges.choices
        if len(ranges.spare_index) <= _FEW_SPARES:
            building = min(building, _WORK_PER_CHOICE * 4 * _FEW_CHOICES)  # Pumps share their sets.
        if building > min(left, _WORK_PER_CHOICE * _MAX_CHOICES):
            return 0, False
        sets = sets_of(ranges.as_choices())
        seconds = left / _WORK_PER_SOLVER_SECOND
        found = cheaper_stock(sets, self._max_spares, int(self.cost), seconds, self._clock)
        if found.stock is not None:
            stock = ranges.spare_index[found.stock[:-1]]
            self._keep_if_better(stock, self._ranges.total(self._ranges.mask(stock)))
        work = ranges.work * 8 + building + int(found.seconds * _WORK_PER_SOLVER_SECOND)
        return work, found.bound >= self.cost


def _is_small(ranges: Ranges) -> bool:
    spares, beyond_one = len(ranges.spare_index), ranges.choices - len(ranges.quantities)
    return spares <= _FEW_SPARES or beyond_one <= _FEW_CHOICES
