"""Splits the plans still open in two, so that the bound of each part rises.

A part is split at one pump and one cost: either the pump pays less than that, or none of the spares
that would let it is stocked.
"""

from dataclasses import dataclass, field, replace

import numpy as np

from rules.engine.arrays import Floats, Indices
from solver.groups import firsts
from solver.plant.lagrangian import Relaxation
from solver.plant.ranges import Ranges

_LEAST_SHARE = 0.02


@dataclass(frozen=True, order=True)
class Part:
    """The plans that stock only these spares, and in which each pump pays less than its limit."""

    bound: float
    spare_index: Indices = field(compare=False)
    limits: Floats = field(compare=False)
    prices: Floats = field(compare=False)  # Where the search for its own bound starts.

    def of(self, whole: Ranges) -> Ranges:
        return whole.with_spares(whole.mask(self.spare_index)).capped(self.limits)


def narrowed(part: Part, relaxation: Relaxation, known: float) -> Part:
    """Without the spares and the costs that no plan cheaper than `known` can have."""
    return Part(
        bound=max(part.bound, relaxation.bound),
        spare_index=relaxation.ranges.spare_index[relaxation.bound_with < known],
        limits=np.minimum(part.limits, relaxation.highest_costs(known)),
        prices=relaxation.prices,
    )


def halves(part: Part, ranges: Ranges, shares: Floats) -> tuple[Part, Part] | None:
    """Split where the relaxation most wants it both ways. None if it is of one mind."""
    wanted = shares > _LEAST_SHARE
    pump_index, spare_index, costs = ranges.with_spares(wanted).listed()
    share = shares[wanted][spare_index]
    starts, reached = firsts(pump_index), share.cumsum()
    reached -= np.repeat((reached - share)[starts], np.diff(starts, append=len(share)))
    # Between each wanted spare of a pump and its next: the doubt, and the cost at stake.
    doubt = np.minimum(reached, 1 - reached)[:-1]
    steps = np.where(np.diff(pump_index) == 0, np.diff(costs), 0)
    premiums = (part.prices - ranges.cheapest).clip(min=0)[pump_index[:-1]]
    scores = doubt * np.sqrt(steps * premiums) * ranges.quantities[pump_index[:-1]]
    if scores.max(initial=0) <= 0:
        return None
    split = scores.argmax()
    pump, limit = pump_index[split], costs[split] + steps[split] / 2
    limits, prices, alone = part.limits.copy(), part.prices.copy(), np.zeros(len(part.limits))
    limits[pump] = alone[pump] = limit
    prices[pump] = max(prices[pump], limit)
    cheaper = ranges.held_by(ranges.undercuts(alone))
    return (
        replace(part, prices=prices, spare_index=ranges.spare_index[~cheaper]),
        replace(part, prices=prices, limits=limits),
    )
