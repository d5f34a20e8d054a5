"""The search by unit against exhaustive search, on made-up candidates with no engineering in them."""

import itertools
import math
import random
from functools import cache

import numpy as np
import pytest

from solver.plant import unit_search
from solver.plant.candidates import Candidates, Plant
from solver.plant.clock import Clock
from solver.plant.lagrangian import Relaxation
from solver.plant.options import Spare
from solver.plant.planner import Planner
from solver.plant.ranges import ranges_of
from solver.screen import Picks

SIZES, LENGTHS, PUMPS = 4, 6, 25
SPARES = SIZES * LENGTHS


@cache
def made_up(seed):
    """A plant, and the same as a table of what each row pays with each spare."""
    rng, candidates = random.Random(seed), []
    length_costs = np.cumsum([rng.choice((0, 3, 40)) for _ in range(SPARES)])
    quantities = np.array([rng.randint(1, 5) for _ in range(PUMPS)])
    table = np.full((PUMPS, SPARES), np.inf)
    for pump in range(PUMPS):
        own = []
        for size in range(SIZES):
            first, last = sorted(size * LENGTHS + rng.randrange(LENGTHS) for _ in range(2))
            if size == SIZES - 1:  # So that one spare can serve all.
                last = SPARES - 1
            cost = rng.randint(1000, 2000) + 1500 * (size == SIZES - 1)
            own.append((cost, first, last))
            table[pump, first : last + 1] = (
                cost + length_costs[first : last + 1] - length_costs[first]
            )
        candidates += [(pump, first, last, 0, 0, cost) for cost, first, last in sorted(own)]
    in_store = np.array([seed % 3 == 1 and rng.random() < 0.1 for _ in range(SPARES)])
    spare_costs = np.array([rng.randint(0, 9000) * (seed % 2) for _ in range(SPARES)]) * ~in_store
    plant = Plant(
        candidates=Candidates(*np.array(candidates).T),
        by_unit=True,
        quantities=quantities,
        spares=[Spare(str(index // LENGTHS), index % LENGTHS) for index in range(SPARES)],
        in_store=in_store,
        spare_costs=spare_costs,
        length_costs=length_costs,
        own_best=Picks.empty(PUMPS),
        unpriced=[],
    )
    return plant, table * quantities[:, None]


def total(seed, stock):
    plant, table = made_up(seed)
    stock = [*stock, *np.flatnonzero(plant.in_store)]
    return table[:, stock].min(axis=1, initial=math.inf).sum() + plant.spare_costs[stock].sum()


@cache
def optimum(seed, max_spares):
    best = min(total(seed, stock) for stock in itertools.combinations(range(SPARES), max_spares))
    return min(best, optimum(seed, max_spares - 1)) if max_spares else best


def solved(seed, max_spares, effort=1):
    plant, _ = made_up(seed)
    found = Planner(plant, np.arange(PUMPS), Clock(), effort).within(max_spares)
    bought = np.flatnonzero(found.stock & ~plant.in_store)
    assert len(bought) <= max_spares
    assert found.cost == total(seed, bought)
    return found


@pytest.fixture(params=["as it is", "by splitting", "with no local search"])
def way(request, monkeypatch):
    """So small a plant would go straight to CP-SAT, with the best plan already in hand."""
    if request.param != "as it is":
        monkeypatch.setattr(unit_search, "_is_small", lambda ranges: len(ranges.spare_index) < 3)
        monkeypatch.setattr(unit_search, "_STALLED_RESTARTS", 0)
        monkeypatch.setattr(unit_search, "_ROOT_BOUND_STEPS", 30)
        monkeypatch.setattr(unit_search, "_NODE_BOUND_STEPS", 20)
    if request.param == "with no local search":
        monkeypatch.setattr(unit_search.local_search, "descent", lambda *_: iter(()))


@pytest.mark.parametrize("seed", range(12))
def test_it_proves_the_optimum(seed, way):
    for max_spares in (2, 4):
        found = solved(seed, max_spares)
        assert (found.cost, found.bound) == (optimum(seed, max_spares),) * 2


@pytest.mark.parametrize("seed", range(12))
def test_wherever_its_work_runs_out_the_optimum_is_between_bound_and_plan(seed, way):
    results = [solved(seed, 4, effort) for effort in (0, 3e-4, 1e-3, 3e-3, 1e-2)]
    assert all(found.bound <= optimum(seed, 4) <= found.cost for found in results)
    assert not results[0].proven


@pytest.mark.parametrize("seed", range(6))
def test_no_multipliers_give_a_bound_above_the_best_plan_that_stocks_a_spare(seed):
    ranges, rng = ranges_of(made_up(seed)[0]), np.random.default_rng(seed)
    multipliers = ranges.cheapest + rng.uniform(0, 900, len(ranges.cheapest))
    relaxation = Relaxation(ranges, 2, multipliers, step_size=0.3, patience=10)
    for _ in range(150):
        relaxation.step(optimum(seed, 2))
    assert ranges.floor < relaxation.bound <= optimum(seed, 2)
    for spare, bound in zip(ranges.spare_index, relaxation.bound_with, strict=True):
        assert bound <= min(total(seed, {spare, other}) for other in range(SPARES))


def test_the_same_work_gives_the_same_plan(way):
    first, second = (solved(3, 4, 2e-3) for _ in range(2))
    assert (first.stock.tolist(), first.bound) == (second.stock.tolist(), second.bound)
