"""The questions asked of a plant: at most K spares, fewest within an allowance, the whole curve."""

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from rules.engine.arrays import Indices, Values
from solver.groups import firsts
from solver.plant import cover
from solver.plant.model import Stocking, best_stocking
from solver.plant.offers import Plant
from solver.plant.search import Search
from solver.plant.sets import Sets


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

    def assign(self, stock: Values) -> Indices:
        """Each row's cheapest offer in the stock."""
        offers = self.plant.offers
        stocked = np.flatnonzero(stock[offers.spares])
        return stocked[firsts(offers.rows[stocked])]

    def count(self, stocking: Stocking) -> int:
        """The spares in use, beyond the store."""
        used = np.unique(self.plant.offers.spares[self.assign(stocking.stock)])
        return int((~self.plant.free[used]).sum())

    def within(self, most: int | None) -> Stocking:
        """The best plan with at most `most` spares, which must be no fewer than `fewest`."""
        if most in self._solved:
            return self._solved[most]
        offers, sets = self.plant.offers, self.sets
        start = sets.free.copy()
        start[offers.spares[firsts(offers.rows)]] = True
        if not sets.spare_costs.any() and (most is None or (start & ~sets.free).sum() <= most):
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
