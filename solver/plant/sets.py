"""A plant as shared sets of spares.

Sort a pump's spares by cost. It pays for its cheapest, plus each step up the list for as long as
none of the cheaper ones is stocked. "None of this set is stocked" is one fact, shared by every pump
whose list begins with that set, so the model grows with the sets and not with the pumps.
"""

from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from rules.engine.arrays import Floats, Indices, Integers, Truths
from solver.groups import firsts


class Choices(NamedTuple):
    """Each spare that each duty can take, by duty and then from cheapest to dearest."""

    duty_index: Indices
    spare_index: Indices
    costs: Integers  # For one pump.
    quantities: Integers  # For each duty.
    spare_costs: Integers  # For each spare.
    in_store: Truths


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
            np.add.at(beneath, self.parents[level], beneath[level].copy())  # Overlap is slow.
        return np.bincount(self.added[1:], beneath[1:], len(self.in_store)).astype(float)


def sets_of(choices: Choices, ranks: Indices | None = None) -> Sets:
    """The same sets in the same order, whatever the order of the duties.

    Where several duties could be a set's witness, the one with the lowest of the `ranks` is.
    """
    quantities, count = choices.quantities, len(choices.in_store)
    ranks = np.arange(len(quantities)) if ranks is None else ranks
    choice = firsts(choices.duty_index)
    ends = np.append(choice[1:], len(choices.duty_index))
    base = int((choices.costs[choice] * quantities[choices.duty_index[choice]]).sum())
    members, parents, added, bounds = [0], [0], [0], [1]
    weights, witnesses = [np.zeros(1, np.int64)], [np.full(1, -1)]
    current = np.zeros(len(choice), np.int64)
    by_rank = np.append(np.argsort(ranks), -1)
    while choice.size:
        # Each duty's next set is its current one with one spare more. Equal steps are taken once.
        step_keys = current * count + choices.spare_index[choice]
        steps, step_of = np.unique(step_keys, return_inverse=True)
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
        local, last = current - bounds[-1], choice + 1 == ends
        witness = np.full(len(known), len(ranks))
        np.minimum.at(witness, local[last], ranks[choices.duty_index[choice[last]]])
        choice, ends, current, local = choice[~last], ends[~last], current[~last], local[~last]
        weight = np.zeros(len(known), np.int64)
        step_up = choices.costs[choice + 1] - choices.costs[choice]
        np.add.at(weight, local, step_up * quantities[choices.duty_index[choice]])
        weights.append(weight)
        witnesses.append(by_rank[witness])
        bounds.append(len(members))
        choice += 1
    return Sets(
        members,
        np.array(parents),
        np.array(added),
        [slice(*pair) for pair in pairwise(bounds)],
        np.concatenate(weights),
        np.concatenate(witnesses),
        base,
        choices.spare_costs,
        choices.in_store,
    )
