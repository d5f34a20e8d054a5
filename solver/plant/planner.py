"""The questions asked of a plant: at most K spares, fewest within an allowance, the whole curve."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

import numpy as np

from solver.groups import firsts
from solver.plant import cover
from solver.plant.model import Stocking, best_stocking
from solver.plant.offers import Offers, Plant
from solver.plant.search import Search
from solver.plant.sets import Sets


class TooFewSpares(NamedTuple):
    least: int  # The fewest found that serve every duty,
    proven: bool  # and whether no fewer can.
    duty_indices: list[int]  # Duties that need more than the limit; none if the search stopped.
    disjoint: bool  # No two of those can share a spare.


class OverAllowance(NamedTuple):
    least: int  # The fewest spares found that stay within the allowance.


class Outcome(NamedTuple):
    stocking: Stocking
    proven: bool
    shortfall: TooFewSpares | OverAllowance | None = None


@dataclass
class Planner:
    plant: Plant
    sets: Sets
    search: Search
    _solved: dict[int | None, Stocking] = field(default_factory=dict)

    @cached_property
    def fewest(self) -> cover.Cover:
        self.search.say("Finding the fewest spares")
        return cover.fewest(cover.needs(self.sets), self.search)

    def taken(self, stocking: Stocking) -> Offers:
        """Each duty's cheapest offer in the stock."""
        offers = self.plant.offers
        stocked = np.flatnonzero(stocking.stock[offers.spare_index])
        return offers.take(stocked[firsts(offers.duty_index[stocked])])

    def count(self, stocking: Stocking) -> int:
        """The spares in use, beyond the store."""
        return int((~self.plant.in_store[np.unique(self.taken(stocking).spare_index)]).sum())

    def answer(self, most: int | None, allowance: float | None) -> Outcome:
        best = self.within(None)
        if most is not None and most < len(self.fewest.spares):
            return Outcome(best, best.proven, self._too_few(most))
        if allowance is None:
            return Outcome(self.within(most), self.within(most).proven)
        found, within, fewest_proven = self.allowing(allowance, most)
        if within:
            return Outcome(found, found.proven and fewest_proven)
        least = self.count(self.allowing(allowance, None)[0])
        return Outcome(best, best.proven, OverAllowance(least))

    def _too_few(self, most: int) -> TooFewSpares:
        least, at_least = len(self.fewest.spares), self.fewest.at_least
        if at_least <= most:
            return TooFewSpares(least, False, [], False)
        return TooFewSpares(least, at_least == least, *cover.conflict(self.sets, most, self.search))

    def within(self, most: int | None) -> Stocking:
        """The best plan with at most `most` spares, which must be no fewer than `fewest`."""
        if most in self._solved:
            return self._solved[most]
        offers, sets = self.plant.offers, self.sets
        start = sets.in_store.copy()
        start[offers.spare_index[firsts(offers.duty_index)]] = True
        if not sets.spare_costs.any() and (most is None or (start & ~sets.in_store).sum() <= most):
            found = Stocking(start, sets.base, sets.base)
        else:
            if most is not None:
                smaller = [k for k in self._solved if k is not None and k < most]
                covering = np.isin(np.arange(len(start)), self.fewest.spares)
                start = self._solved[max(smaller)].stock if smaller else covering
            self.search.say("Solving" if most is None else f"Solving for {most} spares")
            found = best_stocking(sets, most, start, self.search)
        self._solved[most] = found
        return found

    def allowing(self, share: float, most: int | None) -> tuple[Stocking, bool, bool]:
        """The fewest spares within a share of the best plan: it, whether it is within the share,
        and whether no fewer is proven to be."""
        best = self.within(None)
        limit = best.cost * (1 + share) * (1 + 1e-12)
        low, high = len(self.fewest.spares), max(self.count(best), len(self.fewest.spares))
        found, proven = best, best.proven and self.fewest.at_least == low
        if most is not None and most < high:
            found, high = self.within(most), most
            if found.cost > limit:
                return found, False, proven
        while low < high:
            middle = (low + high) // 2
            trial = self.within(middle)
            if trial.cost <= limit:
                found, high = trial, middle
            else:
                low, proven = middle + 1, proven and trial.bound > limit
        return found, True, proven

    def curve(self) -> dict[int, Stocking]:
        """The best plan for each number of spares, from the fewest up to the best plan's."""
        best = self.within(None)
        top = self.count(best)
        points: dict[int, Stocking] = {}
        for most in range(len(self.fewest.spares), top):
            if points and self.search.over():
                break
            points[most] = self.within(most)
            if points[most].cost <= best.cost:
                return points
        return points | {top: best}


def knee(costs: dict[int, int]) -> int:
    """The point farthest beneath the straight line between the curve's ends."""
    first, last = min(costs), max(costs)
    slope = (costs[last] - costs[first]) / max(1, last - first)
    return max(
        costs, key=lambda count: round(costs[first] + slope * (count - first) - costs[count])
    )
