"""The CP-SAT model that chooses which spares to stock."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from rules.engine.arrays import Truths
from solver.bitsets import members_of, minimal_sets
from solver.plant.clock import Clock, SolverRun
from solver.plant.sets import Sets

if TYPE_CHECKING:
    from ortools.sat.python.cp_model import CpModel, IntVar

# CP-SAT's deterministic seconds for a plan by size with no time limit. 10,000 pumps need under 1.
_SOLVER_SECONDS = 120
# How many of the heaviest sets `_presolve` adds up. Any number is sound; more prune more, slowly.
_HEAVY_SETS = 2000


@dataclass(frozen=True)
class Stocking:
    stock: Truths  # For each spare, the store's included.
    cost: int
    bound: int  # No plan within the limit costs less.

    @property
    def proven(self) -> bool:
        return self.bound >= self.cost


class Improvement(NamedTuple):
    stock: Truths | None
    bound: int
    seconds: float


def best_stocking(sets: Sets, max_spares: int | None, start: Truths, clock: Clock) -> Stocking:
    """The cheapest stock of up to `max_spares` beyond the store. `start` covers every pump."""
    stock = _local_search(sets, max_spares, start | sets.in_store, clock)
    incumbent = sets.cost(stock)
    if incumbent is None:
        raise RuntimeError("internal error: the starting stock leaves a pump without a spare")
    if incumbent == sets.base or clock.must_stop():
        return Stocking(stock, incumbent, sets.base)
    model, stocked = _model(sets, max_spares, *_presolve(sets, incumbent, clock), hint=stock)
    seconds = _SOLVER_SECONDS if clock.time_limit is None else math.inf
    run = clock.solve(
        model, seconds, lambda bound: clock.report_plan(incumbent, sets.base + int(max(0, bound)))
    )
    chosen, cost, bound = _solution(sets, stocked, run, incumbent)
    return Stocking(stock if chosen is None else chosen, cost, bound)


def cheaper_stock(
    sets: Sets, max_spares: int, incumbent: int, seconds: float, clock: Clock
) -> Improvement:
    """The cheapest stock that beats the `incumbent` cost, given deterministic `seconds`."""
    live = sets.unstocked(sets.in_store)
    required = [sets.members[index] for index in np.flatnonzero(live & (sets.witnesses >= 0))]
    open_sets = np.flatnonzero(live)[1:].tolist()
    model, stocked = _model(sets, max_spares, required, open_sets, below=incumbent)
    run = clock.solve(model, seconds)
    chosen, _, bound = _solution(sets, stocked, run, incumbent)
    return Improvement(chosen, bound, run.solver.deterministic_time)


def _solution(
    sets: Sets, stocked: dict[int, IntVar], run: SolverRun, incumbent: int
) -> tuple[Truths | None, int, int]:
    """The solver's stock (None if dearer than the incumbent), the best cost, and a bound."""
    if not run.found:
        return None, incumbent, incumbent if run.finished else sets.base
    chosen, solver = sets.in_store.copy(), run.solver
    chosen[[spare for spare, variable in stocked.items() if solver.boolean_value(variable)]] = True
    cost = sets.cost(chosen)
    best = incumbent if cost is None else min(cost, incumbent)
    # The proof counts only if plain arithmetic agrees with the solver's figure.
    proven = run.finished and abs(best - sets.base - solver.objective_value) <= 1e-12 * best
    bound = best if proven else min(best - 1, sets.base + max(0, int(solver.best_objective_bound)))
    return chosen if cost == best else None, best, bound


def _model(
    sets: Sets,
    max_spares: int | None,
    required: list[int],
    open_sets: list[int],
    hint: Truths | None = None,
    below: int | None = None,
) -> tuple[CpModel, dict[int, IntVar]]:
    """The model, and its Boolean for each spare. It minimises the cost above `sets.base`."""
    from ortools.sat.python.cp_model import CpModel, LinearExpr

    model, buyable = CpModel(), ~sets.in_store
    stocked = {spare: model.new_bool_var("") for spare in np.flatnonzero(buyable).tolist()}
    unstocked = {set_index: model.new_bool_var("") for set_index in open_sets}

    _define_unstocked(model, sets, stocked, unstocked)
    for bits in required:
        model.add_bool_or([stocked[spare] for spare in members_of(bits)])
    if max_spares is not None:
        model.add(LinearExpr.sum(list(stocked.values())) <= max_spares)

    variables = [*unstocked.values(), *stocked.values()]
    costs = [*sets.weights[open_sets].tolist(), *sets.spare_costs[buyable].tolist()]
    extra_cost = LinearExpr.weighted_sum(variables, costs)
    model.minimize(extra_cost)
    if below is not None:
        model.add(extra_cost < below - sets.base)
    if hint is not None:
        hints = [*sets.unstocked(hint)[open_sets].tolist(), *hint[buyable].tolist()]
        for variable, value in zip(variables, hints, strict=True):
            model.add_hint(variable, value)
    return model, stocked


def _define_unstocked(
    model: CpModel, sets: Sets, stocked: dict[int, IntVar], unstocked: dict[int, IntVar]
) -> None:
    """A set is unstocked if its parent is unstocked and its added spare is not stocked."""
    parents, added = sets.parents.tolist(), sets.added.tolist()
    for set_index, none in unstocked.items():
        clause, parent = [none, stocked[added[set_index]]], parents[set_index]
        model.add_bool_or([*clause, ~unstocked[parent]] if parent else clause)


def _local_search(sets: Sets, max_spares: int | None, stock: Truths, clock: Clock) -> Truths:
    """Adds, drops and swaps spares while the cost falls. The result is the incumbent."""
    # Leaving a pump with no spare costs more than any plan.
    big_m = 2.0 * float(sets.weights.sum() + sets.spare_costs.sum() + 1)
    weights = sets.weights + big_m * (sets.witnesses >= 0)

    def with_best_added(kept: Truths) -> tuple[float, Truths]:
        """The cost and the stock after adding the spare that saves most, if any may be added."""
        none = sets.unstocked(kept)
        gains = np.where(kept, 0, sets.gains(none, weights) - sets.spare_costs)
        cost, more = float(weights[none].sum() + sets.spare_costs[kept].sum()), kept.copy()
        if gains.max() > 0 and (max_spares is None or (kept & ~sets.in_store).sum() < max_spares):
            more[gains.argmax()] = True
            cost = float(weights[sets.unstocked(more)].sum() + sets.spare_costs[more].sum())
        return cost, more

    while True:
        cost, more = with_best_added(stock)
        if (more == stock).all():
            break
        stock = more
    improving = True
    while improving:
        improving = False
        for spare in np.flatnonzero(stock & ~sets.in_store):
            if clock.must_stop():
                break
            trial, swapped = with_best_added(stock & (np.arange(len(stock)) != spare))
            if trial < cost:
                cost, stock, improving = trial, swapped, True
    return stock


def _presolve(sets: Sets, incumbent: int, clock: Clock) -> tuple[list[int], list[int]]:
    """The sets that must hold a stocked spare, and those left for the solver to decide.

    Leaving a set unstocked leaves its subsets unstocked too. If they alone cost more than the
    incumbent, then every optimal plan stocks a spare of the set, and so of each of its supersets.
    """
    live = sets.unstocked(sets.in_store)
    width = len(sets.in_store) // 64 + 1
    packed = b"".join(bits.to_bytes(8 * width, "little") for bits in sets.members)
    words = np.frombuffer(packed, np.uint64).reshape(-1, width).T.copy()
    required = []

    def require(set_index: int) -> None:
        required.append(sets.members[set_index])
        bits = words[:, [set_index]]
        live[((words & bits) == bits).all(axis=0)] = False

    for set_index in np.flatnonzero(sets.witnesses >= 0).tolist():
        if live[set_index]:
            require(set_index)
    heavy = np.argsort(-sets.weights, kind="stable")[:_HEAVY_SETS]
    for level in sets.levels:
        if clock.must_stop():
            break
        tested = level.start + np.flatnonzero(live[level])
        within = np.ones((len(tested), len(heavy)), bool)
        for word in words:
            within &= (word[heavy] & ~word[tested, None]) == 0
        for set_index in tested[within @ sets.weights[heavy] > incumbent - sets.base].tolist():
            require(set_index)
    return minimal_sets(required), np.flatnonzero(live)[1:].tolist()
