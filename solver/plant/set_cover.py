"""Set cover: the fewest spares that serve every pump, and the pumps that rule out fewer."""

import math
from dataclasses import dataclass

import numpy as np

from rules.engine.arrays import Indices, Truths
from solver.bitsets import minimal_sets
from solver.plant.candidates import Plant
from solver.plant.clock import Clock
from solver.plant.sets import Sets

# The sets of spares (as bits) that must each hold a stocked one, each with a duty that needs it.
# No set is a superset of another, and none holds a spare of the store.
Needs = dict[int, int]
_SOLVER_SECONDS = 10  # Deterministic.


@dataclass(frozen=True)
class Cover:
    spares: list[int]
    at_least: int  # A lower bound on the size of any cover.

    @property
    def proven(self) -> bool:
        return self.at_least >= len(self.spares)


def needs_of_sets(sets: Sets) -> Needs:
    required = np.flatnonzero((sets.witnesses >= 0) & sets.unstocked(sets.in_store)).tolist()
    return _minimal_needs({sets.members[index]: int(sets.witnesses[index]) for index in required})


def needs_of_candidates(plant: Plant, ranks: Indices) -> Needs:
    candidates, needs = plant.candidates, Needs()
    served = set(plant.assignments(plant.in_store).duty_index.tolist())
    starts = np.searchsorted(candidates.duty_index, np.arange(len(ranks) + 1)).tolist()
    ends = np.column_stack([candidates.spare_index, candidates.last_spare_index])
    for duty_index in np.argsort(ranks).tolist():
        own = ends[starts[duty_index] : starts[duty_index + 1]].tolist()
        if own and duty_index not in served:
            needs.setdefault(sum((2 << last) - (1 << first) for first, last in own), duty_index)
    return _minimal_needs(needs)


def _minimal_needs(needs: Needs) -> Needs:
    return {bits: needs[bits] for bits in minimal_sets(list(needs))}


def _disjoint(needed: list[int]) -> list[int]:
    """Needs that share no spare, picked greedily. Their number is a lower bound on any cover."""
    taken, found = 0, []
    for bits in needed:
        if not bits & taken:
            taken |= bits
            found.append(bits)
    return found


def _table(needed: list[int]) -> tuple[Indices, Truths]:
    """The spares worth considering, and for each the needs that it meets."""
    width = max(needed).bit_length() // 8 + 1
    packed = np.frombuffer(b"".join(bits.to_bytes(width, "little") for bits in needed), np.uint8)
    meets = np.unpackbits(packed.reshape(-1, width), axis=1, bitorder="little").T.astype(bool)
    # Drop each spare that is dominated by its neighbour: it meets no need that the other does not.
    useful = np.flatnonzero(np.append(True, (meets[1:] & ~meets[:-1]).any(axis=1)))
    useful = useful[np.append((meets[useful[:-1]] & ~meets[useful[1:]]).any(axis=1), True)]
    return useful, meets[useful]


def fewest(needed: list[int], effort: float, clock: Clock, max_spares: float = math.inf) -> Cover:
    """The smallest cover found. After a stop, the search goes on until within `max_spares`."""
    if not needed:
        return Cover([], 0)
    spare_index, meets = _table(needed)
    greedy, unmet = [], np.ones(len(needed), bool)
    while unmet.any():
        best = meets[:, unmet].sum(axis=1).argmax()
        greedy.append(int(spare_index[best]))
        unmet &= ~meets[best]
    cover = Cover(greedy, len(_disjoint(needed)))
    if not (cover.proven or clock.must_stop()):
        cover = _improved(cover, spare_index, meets, clock, _SOLVER_SECONDS * effort)
    if clock.must_stop() and cover.at_least <= max_spares < len(cover.spares):
        # There is no plan yet, so this run has a clock that nothing stops.
        cover = _improved(cover, spare_index, meets, Clock(), _SOLVER_SECONDS, int(max_spares))
    return cover


def _improved(
    cover: Cover,
    spare_index: Indices,
    meets: Truths,
    clock: Clock,
    seconds: float,
    max_spares: int | None = None,
) -> Cover:
    """Asks CP-SAT for the smallest cover or, given `max_spares`, for any cover within that."""
    from ortools.sat.python import cp_model

    model = cp_model.CpModel()
    stocked = [model.new_bool_var("") for _ in spare_index]
    for met_by in meets.T:
        model.add_bool_or([stocked[index] for index in np.flatnonzero(met_by)])
    if max_spares is None:
        model.minimize(cp_model.LinearExpr.sum(stocked))
    else:
        model.add(cp_model.LinearExpr.sum(stocked) <= max_spares)
    solver, found, finished = clock.solve(model, seconds)
    if not found:
        return Cover(cover.spares, max_spares + 1) if finished and max_spares else cover
    spares = spare_index[[solver.boolean_value(chosen) for chosen in stocked]].tolist()
    bound = math.ceil(solver.best_objective_bound - 1e-6)
    return Cover(min(spares, cover.spares, key=len), max(cover.at_least, bound))


def conflict(needs: Needs, max_spares: int, clock: Clock) -> tuple[list[int], bool]:
    """Duties that together need more than `max_spares`, and whether no two can share a spare."""
    needed = list(needs)
    if len(disjoint := _disjoint(needed)) > max_spares:
        return [needs[bits] for bits in disjoint], True
    for bits in reversed(needs):
        rest = [other for other in needed if other != bits]
        if not clock.must_stop() and fewest(rest, 1 / len(needs), clock).at_least > max_spares:
            needed = rest
    return [needs[bits] for bits in needed], False
