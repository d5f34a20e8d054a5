"""A lower bound on every plan, by Lagrangian relaxation.

The constraint that each pump takes one spare is relaxed, with a multiplier for each pump. A spare's
gain is what it would save the pumps against their multipliers, less its own cost. No plan costs
less than the sum of the multipliers, less the largest gains that the limit on spares allows. That
holds for any multipliers; the subgradient method looks for those that give the highest bound.
"""

import numpy as np

from rules.engine.arrays import Floats, Truths
from solver.plant.ranges import Ranges

_SMOOTHING = 0.1  # The newest subgradient's weight in the direction.
_SHARE_SMOOTHING = 0.03
_SHRINK = 0.66
_CORE_MARGIN = 1.3  # The core problem omits ranges dearer than this times their pump's multiplier.


class Relaxation:
    def __init__(
        self, ranges: Ranges, max_spares: int, multipliers: Floats, step_size: float, patience: int
    ) -> None:
        """The `step_size` shrinks whenever `patience` steps have not raised the bound."""
        self.ranges, self.max_spares = ranges, max_spares
        self.bound = ranges.floor
        self.multipliers = multipliers.clip(ranges.cheapest, ranges.fallback).round()  # Best yet.
        # For each spare, the bound on the plans that stock it.
        self.bound_with = np.full(len(ranges.spare_index), self.bound)
        self.shares = np.zeros(len(ranges.spare_index))  # How often each spare was chosen.
        self.step_size, self._patience = step_size, patience
        self._trial, self._direction = self.multipliers, np.zeros(len(multipliers))
        self._core, self._core_limits = ranges, np.zeros(len(multipliers))
        self._steps = self._stalled_steps = 0
        self._best_dual = -np.inf

    def step(self, incumbent: float) -> int:
        """One subgradient step towards the incumbent plan's cost. Returns the work done."""
        multipliers = self._trial.round()
        if self._steps % 64 == 0 or (multipliers > self._core_limits).any():
            self._core_limits = multipliers * _CORE_MARGIN
            self._core = self.ranges.below(self._core_limits)
        undercuts = self._core.undercuts(multipliers)
        gains = (self._core.savings(undercuts)[0] - self.ranges.spare_costs).round()
        best = self._best(gains)
        self._record(multipliers, gains, best)

        before = np.append(0, best.cumsum())
        served = before[undercuts.stop] - before[undercuts.first]
        subgradient = 1 - np.bincount(undercuts.pump_index, served, len(multipliers))
        can_rise = multipliers < self.ranges.fallback
        subgradient = np.where(can_rise, subgradient, subgradient.clip(max=0))
        self._steps += 1
        self._direction += (subgradient - self._direction) * (_SMOOTHING if self._steps > 1 else 1)
        self.shares += (best - self.shares) * max(_SHARE_SMOOTHING, 1 / self._steps)
        self._move(incumbent)
        return self._core.work

    def _best(self, gains: Floats) -> Truths:
        """The spares with the largest gains, up to the limit. A tie goes to the first."""
        count = self.max_spares
        least = np.partition(gains, -count)[-count] if count < len(gains) else 0
        best: Truths = gains > max(least, 0)
        if least > 0:
            best[np.flatnonzero(gains == least)[: count - best.sum()]] = True
        return best

    def _record(self, multipliers: Floats, gains: Floats, best: Truths) -> None:
        total = float((multipliers * self.ranges.quantities).sum())
        # Whole numbers add exactly in floats up to 2⁵³. The margin covers sums beyond that.
        magnitude = total + self.ranges.quantities.sum() * self.ranges.length_costs.max(initial=0)
        bound = total - gains[best].sum() - (1e-9 * magnitude if magnitude > 2**50 else 0)
        displaced = gains[best].min() if best.sum() == self.max_spares else 0
        self.bound_with = np.maximum(self.bound_with, bound + (displaced - gains).clip(min=0))
        self._stalled_steps += 1
        if bound > self._best_dual:
            self._best_dual, self.multipliers, self._stalled_steps = bound, multipliers, 0
            self.bound = max(self.bound, bound)
        elif self._stalled_steps % self._patience == 0:
            self.step_size *= _SHRINK

    def _move(self, incumbent: float) -> None:
        """Polyak's step. A multiplier moves more the further it is above its pump's least cost."""
        ranges = self.ranges
        premiums = self._trial - ranges.cheapest
        scaled = self._direction * (premiums + premiums.mean() / 2 + 1)
        slope = float((scaled * self._direction * ranges.quantities).sum())
        aim = incumbent + 0.03 * (incumbent - ranges.floor) - self.bound
        moved = self._trial + scaled * (self.step_size * aim / max(slope, 1e-9))
        self._trial = moved.clip(ranges.cheapest, ranges.fallback)

    def highest_costs(self, incumbent: float) -> Floats:
        """A strict upper limit on each pump's cost, in any plan that beats the incumbent."""
        gap = incumbent - self._best_dual
        limits: Floats = self.multipliers + gap / self.ranges.quantities + 1
        return limits
