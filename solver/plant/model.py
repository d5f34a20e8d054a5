"""The CP-SAT model that chooses which spares to stock."""

from dataclasses import dataclass

import numpy as np

from rules.engine.arrays import Values
from solver.bitsets import places_in, smallest
from solver.plant.search import Search
from solver.plant.sets import Sets


@dataclass(frozen=True)
class Stocking:
    stock: Values  # For each spare, the store's included.
    cost: int
    bound: int  # No plan within the limit costs less.

    @property
    def proven(self) -> bool:
        return self.bound >= self.cost


def best_stocking(sets: Sets, most: int | None, start: Values, search: Search) -> Stocking:
    """The cheapest stock of at most `most` spares beyond the store. `start` covers every pump."""
    stock = _improved(sets, most, start | sets.free, search)
    known = sets.cost(stock)
    if known is None:
        raise RuntimeError("internal error: the starting stock leaves a pump without a spare")
    if known == sets.base or search.over():
        return Stocking(stock, known, sets.base)
    from ortools.sat.python import cp_model

    required, open_sets = _reduced(sets, known)
    model = cp_model.CpModel()
    stocked = {spare: model.new_bool_var("") for spare in np.flatnonzero(~sets.free).tolist()}
    none = {place: model.new_bool_var("") for place in open_sets}
    parents, added = sets.parents.tolist(), sets.added.tolist()
    for place, unstocked in none.items():
        # None of a set is stocked if none of its parent is, and its added spare is not.
        clause = [unstocked, stocked[added[place]]]
        model.add_bool_or([*clause, ~none[parents[place]]] if parents[place] else clause)
    for bits in required:
        model.add_bool_or([stocked[spare] for spare in places_in(bits)])
    if most is not None:
        model.add(cp_model.LinearExpr.sum(list(stocked.values())) <= most)
    costs = [*sets.weights[open_sets].tolist(), *sets.spare_costs[~sets.free].tolist()]
    model.minimize(cp_model.LinearExpr.weighted_sum([*none.values(), *stocked.values()], costs))
    hints = [*sets.unstocked(stock)[open_sets].tolist(), *stock[~sets.free].tolist()]
    for variable, value in zip([*none.values(), *stocked.values()], hints, strict=True):
        model.add_hint(variable, value)

    solver, found, proven = search.run(model)
    if not found:
        return Stocking(stock, known, sets.base)
    chosen = sets.free.copy()
    chosen[[spare for spare, variable in stocked.items() if solver.boolean_value(variable)]] = True
    cost = sets.cost(chosen)
    if cost is not None and cost <= known:
        stock, known = chosen, cost
    # The proof counts only if plain arithmetic agrees with the solver's figure.
    proven = proven and abs(known - sets.base - solver.objective_value) <= 1e-12 * known
    bound = min(known - 1, sets.base + max(0, int(solver.best_objective_bound)))
    return Stocking(stock, known, known if proven else bound)


def _improved(sets: Sets, most: int | None, stock: Values, search: Search) -> Values:
    """Adds, drops and swaps spares while that helps: a plan in hand, and a bound for `_reduced`."""
    # Leaving a pump with no spare costs more than any plan.
    ruin = 2.0 * float(sets.weights.sum() + sets.spare_costs.sum() + 1)
    weights = sets.weights + ruin * (sets.witnesses >= 0)

    def best_with(kept: Values) -> tuple[float, Values]:
        none = sets.unstocked(kept)
        gains = np.where(kept, 0, sets.gains(none, weights) - sets.spare_costs)
        cost, more = float(weights[none].sum() + sets.spare_costs[kept].sum()), kept.copy()
        if gains.max() > 0 and (most is None or (kept & ~sets.free).sum() < most):
            more[gains.argmax()] = True
            cost = float(weights[sets.unstocked(more)].sum() + sets.spare_costs[more].sum())
        return cost, more

    while True:
        cost, more = best_with(stock)
        if (more == stock).all():
            break
        stock = more
    improving = True
    while improving:
        improving = False
        for spare in np.flatnonzero(stock & ~sets.free):
            if search.over():
                break
            trial, swapped = best_with(stock & (np.arange(len(stock)) != spare))
            if trial < cost:
                cost, stock, improving = trial, swapped, True
    return stock


def _reduced(sets: Sets, known: int) -> tuple[list[int], list[int]]:
    """The sets that must hold a stocked spare, and those left for the solver to decide.

    Leaving a set unstocked leaves its subsets unstocked too. If they alone cost more than the plan
    in hand, then every optimal plan stocks one of the set, and so of each set that holds it.
    """
    live = sets.unstocked(sets.free)
    width = len(sets.free) // 64 + 1
    packed = b"".join(bits.to_bytes(8 * width, "little") for bits in sets.members)
    words = np.frombuffer(packed, np.uint64).reshape(-1, width).T.copy()
    required = []

    def require(place: int) -> None:
        required.append(sets.members[place])
        own = words[:, [place]]
        live[((words & own) == own).all(axis=0)] = False

    for place in np.flatnonzero(sets.witnesses >= 0).tolist():
        if live[place]:
            require(place)
    heavy = np.argsort(-sets.weights, kind="stable")[:_HEAVY_SETS]
    for level in sets.levels:
        places = level.start + np.flatnonzero(live[level])
        within = np.ones((len(places), len(heavy)), bool)
        for word in words:
            within &= (word[heavy] & ~word[places, None]) == 0
        for place in places[within @ sets.weights[heavy] > known - sets.base].tolist():
            require(place)
    return smallest(required), np.flatnonzero(live)[1:].tolist()


# The subsets counted for that test. Any number is sound; more make the test stronger and slower.
_HEAVY_SETS = 2000
