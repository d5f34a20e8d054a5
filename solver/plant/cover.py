"""The fewest spares that cover every pump, and the pumps that make fewer impossible."""

import math
from collections import Counter
from dataclasses import dataclass

import numpy as np

from solver.bitsets import places_in, smallest
from solver.plant.search import Search
from solver.plant.sets import Sets


@dataclass(frozen=True)
class Cover:
    spares: list[int]
    at_least: int  # Equal to their number where that is proven fewest.


def needs(sets: Sets) -> list[int]:
    """The sets that must each hold a stocked spare, less those that the store already meets."""
    required = np.flatnonzero((sets.witnesses >= 0) & sets.unstocked(sets.in_store))
    return smallest([sets.members[set_index] for set_index in required])


def _disjoint(needed: list[int]) -> list[int]:
    taken, found = 0, []
    for bits in needed:
        if not bits & taken:
            taken |= bits
            found.append(bits)
    return found


def fewest(needed: list[int], search: Search) -> Cover:
    greedy, left = [], [places_in(bits) for bits in needed]
    while left:
        greedy.append(Counter(spare for spares in left for spare in spares).most_common(1)[0][0])
        left = [spares for spares in left if greedy[-1] not in spares]
    at_least = len(_disjoint(needed))
    if at_least == len(greedy):
        return Cover(greedy, at_least)
    from ortools.sat.python import cp_model

    model = cp_model.CpModel()
    stocked = {s: model.new_bool_var("") for s in sorted({s for b in needed for s in places_in(b)})}
    for bits in needed:
        model.add_bool_or([stocked[spare] for spare in places_in(bits)])
    model.minimize(sum(stocked.values()))
    solver, found, _ = search.run(model)
    if not found:
        return Cover(greedy, at_least)
    spares = [spare for spare, chosen in stocked.items() if solver.boolean_value(chosen)]
    return Cover(
        min(spares, greedy, key=len), max(at_least, math.ceil(solver.best_objective_bound - 1e-6))
    )


def conflict(sets: Sets, most: int, search: Search) -> tuple[list[int], bool]:
    """Duties that together need more than `most` spares, and whether no two of them can share."""
    needed = needs(sets)
    disjoint = len(_disjoint(needed)) > most
    if disjoint:
        needed = _disjoint(needed)
    else:
        for bits in reversed(needed.copy()):
            rest = [other for other in needed if other != bits]
            if not search.over() and fewest(rest, search).at_least > most:
                needed = rest
    return [int(sets.witnesses[sets.members.index(bits)]) for bits in needed], disjoint
