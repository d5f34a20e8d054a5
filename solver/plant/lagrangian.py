"""A lower bound on every plan, from a price on each pump.

Give each pump a price. A spare is worth what it would save the pumps against their prices, less its
own cost. No plan costs less than the sum of the prices, less the worths of the best spares that the
limit allows. That holds for any prices; a subgradient search looks for those that make it highest.
"""

import numpy as np

from rules.engine.arrays import Floats, Truths
from solver.plant.ranges import Ranges

_SMOOTHING = 0.1  # The newest subgradient's part in the direction.
_SHARE_SMOOTHING = 0.03
_SHRINK = 0.66
_HEADROOM = 1.3  # Ranges dearer than this many times their pump's price are set aside.


class Relaxation:
    def __init__(
        self, ranges: Ranges, most: int, prices: Floats, stride: float, patience: int
    ) -> None:
        """The `stride` shrinks whenever `patience` steps have not raised the bound."""
        self.ranges, self.most = ranges, most
        self.bound = ranges.floor
        self.prices = prices.clip(ranges.cheapest, ranges.fallback).round()  # Of that bound.
        self.bound_with = np.full(len(ranges.spare_index), self.bound)  # If a spare is stocked.
        self.shares = np.zeros(len(ranges.spare_index))  # How often each was among the best.
        self.stride, self._patience = stride, patience
        self._trial, self._direction = self.prices, np.zeros(len(prices))
        self._near, self._near_below = ranges, np.zeros(len(prices))
        self._steps = self._vain_steps = 0
        self._priced_bound = -np.inf

    def step(self, known: float) -> int:
        """Tries one set of prices, aiming at the `known` cost of a plan. Returns the work done."""
        prices = self._trial.round()
        if self._steps % 64 == 0 or (prices > self._near_below).any():
            self._near_below = prices * _HEADROOM
            self._near = self.ranges.below(self._near_below)
        undercuts = self._near.undercuts(prices)
        worths = (self._near.savings(undercuts)[0] - self.ranges.spare_costs).round()
        best = self._best(worths)
        self._record(prices, worths, best)

        before = np.append(0, best.cumsum())
        served = before[undercuts.stop] - before[undercuts.first]
        wanting = 1 - np.bincount(undercuts.pump_index, served, len(prices))
        wanting = np.where(prices < self.ranges.fallback, wanting, wanting.clip(max=0))
        self._steps += 1
        self._direction += (wanting - self._direction) * (_SMOOTHING if self._steps > 1 else 1)
        self.shares += (best - self.shares) * max(_SHARE_SMOOTHING, 1 / self._steps)
        self._move(known)
        return self._near.work

    def _best(self, worths: Floats) -> Truths:
        """The worthiest spares within the limit; of equals, the first."""
        least = np.partition(worths, -self.most)[-self.most] if self.most < len(worths) else 0
        best: Truths = worths > max(least, 0)
        if least > 0:
            best[np.flatnonzero(worths == least)[: self.most - best.sum()]] = True
        return best

    def _record(self, prices: Floats, worths: Floats, best: Truths) -> None:
        total = float((prices * self.ranges.quantities).sum())
        # Whole numbers add exactly in floats up to 2⁵³. The margin covers sums beyond that.
        reach = total + self.ranges.quantities.sum() * self.ranges.length_costs.max(initial=0)
        bound = total - worths[best].sum() - (1e-9 * reach if reach > 2**50 else 0)
        displaced = worths[best].min() if best.sum() == self.most else 0
        self.bound_with = np.maximum(self.bound_with, bound + (displaced - worths).clip(min=0))
        self._vain_steps += 1
        if bound > self._priced_bound:
            self._priced_bound, self.prices, self._vain_steps = bound, prices, 0
            self.bound = max(self.bound, bound)
        elif self._vain_steps % self._patience == 0:
            self.stride *= _SHRINK

    def _move(self, known: float) -> None:
        """Polyak's step. The further a price is above its pump's least cost, the more it moves."""
        ranges = self.ranges
        premiums = self._trial - ranges.cheapest
        scaled = self._direction * (premiums + premiums.mean() / 2 + 1)
        slope = float((scaled * self._direction * ranges.quantities).sum())
        aim = known + 0.03 * (known - ranges.floor) - self.bound
        moved = self._trial + scaled * (self.stride * aim / max(slope, 1e-9))
        self._trial = moved.clip(ranges.cheapest, ranges.fallback)

    def highest_costs(self, known: float) -> Floats:
        """What each pump pays less than, in any plan that is cheaper than `known`."""
        limits: Floats = self.prices + (known - self._priced_bound) / self.ranges.quantities + 1
        return limits
