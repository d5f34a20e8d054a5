"""A plant as shared sets of spares.

Sort a pump's spares by cost. It pays for its cheapest, plus each step up the list for as long as
none of the cheaper ones is stocked. "None of this set is stocked" is one fact, shared by every pump
whose list begins with that set, so the model grows with the sets and not with the pumps.
"""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from rules.engine.arrays import Floats, Indices, Integers, Truths
from solver.groups import firsts
from solver.plant.offers import Plant


@dataclass(frozen=True)
class Sets:
    """A tree. Set 0 is empty; each other is its parent with one spare more, and comes after it."""

    members: list[int]  # A bit for each spare.
    parents: Indices
    added: Indices
    levels: list[slice]  # The sets of one spare, of two, and so on.
    weights: Integers  # What the plant pays if none of the set is stocked.
    witnesses: Indices  # A duty that can use nothing outside the set, or -1.
    base: int  # The cost if every pump has its cheapest.
    spare_costs: Integers
    in_store: Truths

    def unstocked(self, stock: Truths) -> Truths:
        """For each set, whether none of it is in this stock."""
        none = np.append(True, ~stock[self.added[1:]])
        for level in self.levels:
            none[level] &= none[self.parents[level]]
        return none

    def cost(self, stock: Truths) -> int | None:
        """None where some pump has no spare in the stock."""
        none = self.unstocked(stock)
        if (none & (self.witnesses >= 0)).any():
            return None
        return self.base + int(self.weights[none].sum()) + int(self.spare_costs[stock].sum())

    def gains(self, none: Truths, weights: Floats | Integers) -> Floats:
        """For each spare, the weight of the unstocked sets that hold it."""
        beneath = np.where(none, weights, 0.0)
        for level in reversed(self.levels):
            np.add.at(beneath, self.parents[level], beneath[level])
        return np.bincount(self.added[1:], beneath[1:], len(self.in_store)).astype(float)


def sets_of(plant: Plant, ranks: Indices) -> Sets:
    """The same sets in the same order, whatever the order of the duties.

    `ranks` orders the duties by something of their own, to choose among equal witnesses.
    """
    offers, quantities, count = plant.offers, plant.quantities, len(plant.spares)
    offer = firsts(offers.duty_index)
    ends = np.append(offer[1:], len(offers.duty_index))
    base = int((offers.costs[offer] * quantities[offers.duty_index[offer]]).sum())
    members, parents, added, bounds = [0], [0], [0], [1]
    weights, witnesses = [np.zeros(1, np.int64)], [np.full(1, -1)]
    current = np.zeros(len(offer), np.int64)
    by_rank = np.append(np.argsort(ranks), -1)
    while offer.size:
        steps, step_of = np.unique(current * count + offers.spare_index[offer], return_inverse=True)
        known: dict[int, int] = {}
        reached = []
        for parent, spare in (divmod(step, count) for step in steps.tolist()):
            bits = members[parent] | 1 << spare
            if bits not in known:
                known[bits] = len(members)
                members.append(bits)
                parents.append(parent)
                added.append(spare)
            reached.append(known[bits])
        current = np.array(reached)[step_of]
        local, last = current - bounds[-1], offer + 1 == ends
        witness = np.full(len(known), len(ranks))
        np.minimum.at(witness, local[last], ranks[offers.duty_index[offer[last]]])
        offer, ends, current, local = offer[~last], ends[~last], current[~last], local[~last]
        weight = np.zeros(len(known), np.int64)
        np.add.at(
            weight,
            local,
            (offers.costs[offer + 1] - offers.costs[offer]) * quantities[offers.duty_index[offer]],
        )
        weights.append(weight)
        witnesses.append(by_rank[witness])
        bounds.append(len(members))
        offer += 1
    return Sets(
        members,
        np.array(parents),
        np.array(added),
        [slice(*pair) for pair in pairwise(bounds)],
        np.concatenate(weights),
        np.concatenate(witnesses),
        base,
        plant.spare_costs,
        plant.in_store,
    )
