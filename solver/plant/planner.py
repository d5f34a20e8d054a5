"""Finds the best plan with K spares, the fewest spares within an allowance, or the curve."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from rules.engine.arrays import Floats, Indices, Truths
from solver.groups import firsts
from solver.plant import local_search, set_cover
from solver.plant.candidates import Plant
from solver.plant.clock import Clock
from solver.plant.model import Stocking, best_stocking
from solver.plant.ranges import Ranges, ranges_of
from solver.plant.sets import Choices, Sets, sets_of
from solver.plant.unit_search import UnitSearch, usual_work

# As multiples of the usual work for one plan.
SIDE_EFFORT = 0.25  # A plan that is only compared with, such as each one tried for an allowance.
_CURVE_EFFORT = 4.0  # All the points of a curve together.
_TOTAL_EFFORT = 4.5  # With no time limit, no plan is searched again once this much is spent.


class TooFewSpares(NamedTuple):
    least: int  # The fewest found that serve every duty,
    proven: bool  # and whether no fewer can.
    duty_indices: list[int]  # Duties that need more than the limit; none if the search stopped.
    disjoint: bool  # No two of those can share a spare.


class OverAllowance(NamedTuple):
    least: int  # The fewest spares found that stay within the allowance,
    proven: bool  # and whether the limit is proven too few.


class Outcome(NamedTuple):
    stocking: Stocking
    proven: bool  # The plan is the best, or the shortfall is certain.
    shortfall: TooFewSpares | OverAllowance | None = None


@dataclass
class Planner:
    plant: Plant
    ranks: Indices  # Each duty's rank by tag, so that the rows' order does not decide a tie.
    clock: Clock
    effort: float = 1  # A multiple of the usual work. When it rises, unproven plans are retried.
    max_spares: int | None = None  # The user's limit.
    _effort_spent: float = 0
    # By the limit on the spares, which is infinite for none:
    _solved: dict[float, Stocking] = field(default_factory=dict)
    _efforts: dict[float, float] = field(default_factory=dict)
    _multipliers: dict[float, Floats] = field(default_factory=dict)
    _cover: set_cover.Cover | None = None
    _cover_effort: float = 0
    _conflict: tuple[list[int], bool] | None = None

    @cached_property
    def _sets(self) -> Sets:
        plant, candidates = self.plant, self.plant.candidates
        choices = Choices(
            duty_index=candidates.duty_index,
            spare_index=candidates.spare_index,
            costs=candidates.costs,
            quantities=plant.quantities,
            spare_costs=plant.spare_costs,
            in_store=plant.in_store,
        )
        return sets_of(choices, self.ranks)

    @cached_property
    def _ranges(self) -> Ranges:
        return ranges_of(self.plant)

    @cached_property
    def _needs(self) -> set_cover.Needs:
        if self.plant.by_unit:
            return set_cover.needs_of_candidates(self.plant, self.ranks)
        return set_cover.needs_of_sets(self._sets)

    @cached_property
    def _cheapest(self) -> Stocking:
        """The plan in which every pump has its cheapest. Its bound omits the spares' own cost."""
        plant, stock = self.plant, self.plant.in_store.copy()
        candidates = plant.candidates.take(firsts(plant.candidates.duty_index))
        stock[candidates.spare_index] = True
        purchase = int((candidates.costs * plant.quantities[candidates.duty_index]).sum())
        return Stocking(stock, purchase + int(plant.spare_costs[stock].sum()), purchase)

    @property
    def effort_left(self) -> float:
        if self.clock.time_limit is not None:
            return math.inf
        return _TOTAL_EFFORT - self._effort_spent if self.plant.by_unit else 0

    @property
    def fewest(self) -> set_cover.Cover:
        if self._cover is None or not (self._cover.proven or self._cover_effort >= self.effort):
            self.clock.begin("Finding the fewest spares")
            limit = math.inf if self.max_spares is None else self.max_spares
            self._cover = set_cover.fewest(list(self._needs), self.effort, self.clock, limit)
            self._cover_effort = self.effort
        return self._cover

    def count(self, stocking: Stocking) -> int:
        """The spares in use, beyond the store."""
        used = np.unique(self.plant.assignments(stocking.stock).spare_index)
        return int((~self.plant.in_store[used]).sum())

    def answer(self, allowance: float | None) -> Outcome:
        """The best plan within the user's limit or, given an allowance, that with fewest spares."""
        max_spares = self.max_spares
        if max_spares is not None and max_spares < len(self.fewest.spares):
            shortfall = self._too_few(max_spares)
            return Outcome(self.within(None), bool(shortfall.duty_indices), shortfall)
        if allowance is None:
            found = self.within(max_spares)
            return Outcome(found, found.proven)
        best = self.within(None)
        allowed = best.cost * (1 + allowance) * (1 + 1e-12)
        if max_spares is None or (found := self.within(max_spares, target=allowed)).cost <= allowed:
            return self._fewest_within(allowed, max_spares)
        least = self.count(self._fewest_within(allowed, None).stocking)
        certain = found.bound > allowed
        return Outcome(best, certain, OverAllowance(least, certain))

    def _too_few(self, max_spares: int) -> TooFewSpares:
        fewest = self.fewest
        if fewest.at_least <= max_spares:
            return TooFewSpares(len(fewest.spares), False, [], False)
        self._conflict = self._conflict or set_cover.conflict(self._needs, max_spares, self.clock)
        return TooFewSpares(len(fewest.spares), fewest.proven, *self._conflict)

    def _fewest_within(self, allowed: float, max_spares: int | None) -> Outcome:
        best, fewest = self.within(None), len(self.fewest.spares)
        low, high, found = fewest, max(self.count(best), fewest), best
        if max_spares is not None and max_spares < high:
            high, found = max_spares, self.within(max_spares, target=allowed)
        if enough := [n for n, s in self._solved.items() if n < high and s.cost <= allowed]:
            high = int(min(enough))
            found = self._solved[high]
        while low < high and not self.clock.must_stop():
            middle = (low + high) // 2
            trial = self.within(middle, SIDE_EFFORT, allowed)
            if trial.cost <= allowed:
                high, found = middle, trial
            else:
                low = middle + 1
        if found is not best:
            found = self.within(high)
        no_fewer = self.fewest.at_least >= high or self._bound(high - 1) > allowed
        return Outcome(found, found.proven and best.proven and no_fewer)

    def within(
        self, max_spares: int | None, share: float = 1, target: float | None = None
    ) -> Stocking:
        """The best plan found within `max_spares`, which must be no fewer than `fewest`.

        A search by unit does this `share` of the usual work. Given a `target`, it ends once the
        optimum is known to be above or below that.
        """
        limit, effort = math.inf if max_spares is None else max_spares, self.effort * share
        cheapest, solved = self._cheapest, self._solved.get(limit)
        if cheapest.proven and (cheapest.stock & ~self.plant.in_store).sum() <= limit:
            return cheapest
        if solved and self.clock.must_stop():
            effort = 0
        elif solved and self._efforts[limit]:
            effort = min(effort, self.effort_left)
        if not solved or not (solved.proven or self._efforts[limit] >= effort):
            start = self._start(limit)
            spares = "1 spare" if max_spares == 1 else f"{max_spares} spares"
            self.clock.begin("Solving" if max_spares is None else f"Solving for {spares}")
            if self.plant.by_unit:
                solved = self._by_unit(limit, start, effort, target)
            else:
                solved = best_stocking(self._sets, max_spares, start, self.clock)
            self._solved[limit] = solved
            ended_early = target is not None and not solved.bound <= target < solved.cost
            self._efforts[limit] = 0 if ended_early else effort
            self.clock.report_plan(solved.cost, self._bound(limit), final=True)
        found = self._best_found(limit) or solved
        return replace(found, bound=self._bound(limit))

    def _best_found(self, limit: float) -> Stocking | None:
        """The best plan solved for this limit or a tighter one."""
        tighter = sorted((count for count in self._solved if count <= limit), reverse=True)
        return min((self._solved[count] for count in tighter), key=lambda s: s.cost, default=None)

    def _bound(self, limit: float) -> int:
        """The highest bound found for this limit or a looser one."""
        looser = (solved.bound for count, solved in self._solved.items() if count >= limit)
        return max([self._cheapest.bound, *looser])

    def _start(self, limit: float) -> Truths:
        """A stock that serves every pump within the limit, from which a search starts."""
        if found := self._best_found(limit):
            return found.stock
        if limit == math.inf and not self.plant.by_unit:
            return self._cheapest.stock
        return np.isin(np.arange(len(self.plant.spares)), self.fewest.spares)

    def _by_unit(
        self, limit: float, start: Truths, effort: float, target: float | None
    ) -> Stocking:
        ranges = self._ranges
        # The multipliers of the nearest similar limit are a warm start.
        similar = [count for count in self._multipliers if 0.8 * limit <= count <= 1.25 * limit]
        nearest = min(similar, key=lambda count: abs(count - limit), default=None)
        multipliers = None if nearest is None else self._multipliers[nearest]
        max_spares = int(min(limit, len(ranges.spare_index)))
        # A stop does not cut short the first plan: the greedy one for the user's own limit.
        is_first = limit not in self._solved and limit == (self.max_spares or math.inf)
        stop = None if is_first else self.clock.must_stop
        greedy = local_search.greedy_fill(
            ranges, ranges.mask(np.flatnonzero(start)), max_spares, stop
        )
        units = UnitSearch(ranges, max_spares, greedy, multipliers, self.clock)
        units.run(int(effort * usual_work(ranges)), target)
        self._effort_spent += units.spent / usual_work(ranges)
        if units.multipliers is not None:
            self._multipliers[limit] = units.multipliers
        stock, earlier = self.plant.in_store.copy(), self._solved.get(limit, self._cheapest)
        stock[units.stock] = True
        return Stocking(stock, int(units.cost), max(int(units.bound), earlier.bound))

    def curve(self) -> Iterator[tuple[int, Stocking]]:
        """The best plan for each number of spares, from the fewest up to the best plan's."""
        best = self.within(None)
        counts = range(len(self.fewest.spares), top := self.count(best))
        # The first points get more work: they are the hardest, and users choose among them.
        weights = [1 / (rank + 8) for rank in range(len(counts))]
        share = _CURVE_EFFORT / max(sum(weights), 1e-9)
        for max_spares, weight in zip(counts, weights, strict=True):
            if max_spares > counts[0] and self.clock.must_stop() and max_spares not in self._solved:
                continue
            point = self.within(max_spares, min(1, share * weight))
            yield max_spares, point
            if point.cost <= best.cost:
                return
        yield top, best
