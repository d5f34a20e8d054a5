"""Local search on a stock of spares: add, drop and swap while that makes the plan cheaper."""

from collections.abc import Callable, Iterator

import numpy as np

from rules.engine.arrays import Floats, Indices, Truths
from solver.plant.ranges import Ranges

_REMOVALS_AT_ONCE = 48  # Each takes a row of a table with a column for every spare.


def greedy_fill(
    ranges: Ranges, stock: Truths, max_spares: int, stop: Callable[[], bool] | None = None
) -> Truths:
    """The greedy heuristic: adds the spare with the largest saving, up to the limit or a stop."""
    stock = stock.copy()
    while (room := max_spares - stock.sum()) > 0 and not (stop and stop()):
        gains = ranges.savings(ranges.undercuts(ranges.paid(stock)))[0] - ranges.spare_costs
        gains[stock] = 0
        if gains.max(initial=0) < 0.5:
            break
        # Far below the limit, add several at once: far apart, as neighbours serve the same pumps.
        count = 1 if ranges.spare_costs.any() else 1 + room // 16
        stretches = np.array_split(np.arange(len(gains)), min(len(gains), 4 * count - 3))
        best = np.array([stretch[gains[stretch].argmax()] for stretch in stretches])
        best = best[np.argsort(-gains[best], kind="stable")[:count]]
        stock[best[gains[best] >= 0.5]] = True
    return stock


def descent(ranges: Ranges, stock: Truths, max_spares: int) -> Iterator[tuple[Truths, float, int]]:
    """Descends to a local optimum. Each step yields the stock, its total and the work done."""
    total, start, unchanged = ranges.total(stock), 0, 0
    while unchanged < max(1, stock.sum()):
        stocked = np.flatnonzero(stock)
        removals = np.roll(stocked, -start)[:_REMOVALS_AT_ONCE]
        moves, evaluations = _moves(ranges, stock, removals), 6 + len(removals) // 4
        start, unchanged = start + len(removals), unchanged + max(1, len(removals))
        for removed, added in moves:
            trial = stock.copy()
            trial[removed], trial[added] = False, True
            evaluations += 1
            if trial.sum() > max_spares:
                continue
            if (trial_total := ranges.total(trial)) >= total:
                break
            stock, total, unchanged = trial, trial_total, 0
        yield stock, total, evaluations * ranges.work // 2


def _moves(ranges: Ranges, stock: Truths, removals: Indices) -> list[tuple[list[int], list[int]]]:
    """Improving moves as (removed, added), best first: the best add and each removal's swap."""
    paid, second, supplier = _two_cheapest(ranges, stock)
    group_of = np.zeros(len(stock) + 1, int)  # Group 0 is the pumps that lose nothing.
    group_of[removals] = np.arange(1, len(removals) + 1)
    group, groups = group_of[supplier], len(removals) + 1
    now, without = ranges.undercuts(paid), ranges.undercuts(np.where(group > 0, second, 0))
    saves_now = ranges.savings(now, group[now.pump_index], groups)
    gains = ranges.savings(without, group[without.pump_index], groups) - saves_now
    gains[0] = 0
    gains += saves_now.sum(axis=0) - ranges.spare_costs
    gains[:, stock] = 0
    added, best = gains.argmax(axis=1), gains.max(axis=1).clip(min=0)
    losses = np.bincount(group, (second - paid) * ranges.quantities, groups)
    net = best - np.append(0, losses[1:] - ranges.spare_costs[removals])
    order = np.argsort(-net, kind="stable")
    moves, seen = [], set[int]()
    for row in order[net[order] >= 0.5].tolist():
        put_in = [int(added[row])] if best[row] >= 0.5 else []
        if seen.isdisjoint(put_in):
            moves.append(([int(removals[row - 1])] if row else [], put_in))
            seen.update(put_in if row else ())
    return moves


def _two_cheapest(ranges: Ranges, stock: Truths) -> tuple[Floats, Floats, Indices]:
    """What each pump pays, what it would pay without that spare, and the spare (or -1)."""
    stocked = ranges.with_spares(stock)
    paid, first = stocked.cheapest, stocked.first
    supplier = np.full(len(paid), -1)
    cheapest = np.flatnonzero(stocked.costs == paid[stocked.pump_index])
    np.maximum.at(supplier, stocked.pump_index[cheapest], first[cheapest])
    # In the supplier's own range, the next stocked length stands in for it.
    following = np.minimum(first + 1, stocked.last)
    longer = stocked.length_costs[following] - stocked.length_costs[first]
    instead = np.where(following > first, longer, np.inf)
    costs = stocked.costs + np.where(first == supplier[stocked.pump_index], instead, 0)
    second = stocked.least(stocked.pump_index, costs)
    return paid, second, np.append(np.flatnonzero(stock), -1)[supplier]
