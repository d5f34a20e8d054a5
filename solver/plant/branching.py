"""The nodes of the branch and bound by unit.

A node branches on one pump and one cost. In one child the pump pays less than that cost. In the
other, none of the spares that would let it pay less is stocked.
"""

from dataclasses import dataclass, field, replace

import numpy as np

from rules.engine.arrays import Floats, Indices
from solver.groups import firsts
from solver.plant.lagrangian import Relaxation
from solver.plant.ranges import Ranges

_LEAST_SHARE = 0.02  # A spare with a smaller share in the relaxation counts as not stocked.


@dataclass(frozen=True, order=True)
class Node:
    """The plans that stock only these spares, and in which each pump pays less than its limit."""

    bound: float
    spare_index: Indices = field(compare=False)
    limits: Floats = field(compare=False)
    multipliers: Floats = field(compare=False)  # The warm start of its subgradient method.

    def restrict(self, ranges: Ranges) -> Ranges:
        return ranges.with_spares(ranges.mask(self.spare_index)).capped(self.limits)


def tightened(node: Node, relaxation: Relaxation, incumbent: float) -> Node:
    """Reduced-cost fixing: drops the spares and costs that cannot beat the incumbent."""
    return Node(
        bound=max(node.bound, relaxation.bound),
        spare_index=relaxation.ranges.spare_index[relaxation.bound_with < incumbent],
        limits=np.minimum(node.limits, relaxation.highest_costs(incumbent)),
        multipliers=relaxation.multipliers,
    )


def branch(node: Node, ranges: Ranges, shares: Floats) -> tuple[Node, Node] | None:
    """Branches on the most fractional choice, weighted by cost. None if none is fractional."""
    used = shares > _LEAST_SHARE
    pump_index, spare_index, costs = ranges.with_spares(used).listed()
    share = shares[used][spare_index]
    starts, reached = firsts(pump_index), share.cumsum()
    reached -= np.repeat((reached - share)[starts], np.diff(starts, append=len(share)))
    # For each of a pump's spares: how fractional the cumulative share is, and the next cost step.
    fractional = np.minimum(reached, 1 - reached)[:-1]
    steps = np.where(np.diff(pump_index) == 0, np.diff(costs), 0)
    premiums = (node.multipliers - ranges.cheapest).clip(min=0)[pump_index[:-1]]
    scores = fractional * np.sqrt(steps * premiums) * ranges.quantities[pump_index[:-1]]
    if scores.max(initial=0) <= 0:
        return None
    split = scores.argmax()
    pump, limit = pump_index[split], costs[split] + steps[split] / 2
    limits, multipliers = node.limits.copy(), node.multipliers.copy()
    limits[pump], multipliers[pump] = limit, max(multipliers[pump], limit)
    for_this_pump = np.where(np.arange(len(limits)) == pump, limit, 0)
    _, cheaper, _ = ranges.capped(for_this_pump).listed()
    return (
        replace(node, multipliers=multipliers, spare_index=np.delete(ranges.spare_index, cheaper)),
        replace(node, multipliers=multipliers, limits=limits),
    )
