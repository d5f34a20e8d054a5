"""What each pump could take: its best configuration for every spare that it can use."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from rules.book import Rulebook
from rules.engine.arrays import Floats, Indices, Integers, Truths, Verdicts
from rules.engine.columns import Duties
from rules.engine.frame import Frame
from rules.engine.inputs import size
from rules.engine.rule import Verdict
from rules.subjects.as_built import MASS
from rules.subjects.scope import IN_SCOPE
from solver.groups import firsts, is_first_of_its_key
from solver.plant import unit_lengths
from solver.plant.options import Hold, PlanOptions, Spare, purchase, spare_price
from solver.plant.unit_lengths import KEYS_PER_SIZE, lengths_of, unit_keys
from solver.scaling import check_total, cost, plan_cost, whole_steps
from solver.screen import Block, Picks, screen, with_waivers


class Candidates(NamedTuple):
    """Flat arrays, by duty and then from cheapest to dearest.

    A candidate is one coupling with a range of spares: a size, or the lengths of one size from
    `spare_index` to `last_spare_index`. No two candidates of a duty hold the same spare.
    """

    duty_index: Indices
    spare_index: Indices  # Into `Plant.spares`.
    last_spare_index: Indices
    coupling_index: Indices
    dbse: Floats  # With the first spare.
    costs: Integers  # Of one pump with the first spare, in a plan's steps.

    def take(self, which: Indices) -> Self:
        columns: list[Any] = [column[which] for column in self]
        return type(self)(*columns)


@dataclass(frozen=True)
class Plant:
    candidates: Candidates
    by_unit: bool
    quantities: Integers  # For each duty.
    spares: list[Spare]
    in_store: Truths  # For each spare.
    spare_costs: Integers
    # Cumulative over the spares. A candidate's longer spare adds the difference to its cost.
    length_costs: Integers
    own_best: Picks  # As if no duty were pinned and every size had a price.
    unpriced: list[str]  # Sizes with no price that some duty could have used.

    def _costs_with(self, candidates: Candidates, spare_index: Indices) -> Integers:
        """What one pump costs with each candidate, if it takes this spare of its range."""
        longer = self.length_costs[spare_index] - self.length_costs[candidates.spare_index]
        return candidates.costs + longer

    def highest_total(self) -> float:
        """An upper bound on any plan: every spare stocked, every pump on its dearest candidate."""
        candidates, starts = self.candidates, firsts(self.candidates.duty_index)
        at_longest = self._costs_with(candidates, candidates.last_spare_index)
        dearest = np.maximum.reduceat(at_longest, starts).astype(float)
        pumps = math.fsum((dearest * self.quantities[candidates.duty_index[starts]]).tolist())
        return pumps + math.fsum(self.spare_costs.tolist())

    def assignments(self, stock: Truths) -> Candidates:
        """Each duty's cheapest spare in the stock, as a candidate of that spare alone."""
        candidates, stocked = self.candidates, np.append(np.flatnonzero(stock), len(stock))
        next_stocked = stocked[np.cumsum(stock) - stock]
        served = np.flatnonzero(next_stocked[candidates.spare_index] <= candidates.last_spare_index)
        candidates = candidates.take(served)
        spare_index = next_stocked[candidates.spare_index]
        costs = self._costs_with(candidates, spare_index)
        best = _by_duty(candidates.duty_index, costs)[firsts(candidates.duty_index)]
        candidates, spare_index = candidates.take(best), spare_index[best]
        lengths = np.array([spare.dbse or 0 for spare in self.spares])
        dbse = np.where(spare_index > candidates.spare_index, lengths[spare_index], candidates.dbse)
        return candidates._replace(
            spare_index=spare_index, last_spare_index=spare_index, dbse=dbse, costs=costs[best]
        )


def plant_candidates(
    book: Rulebook,
    duties: Duties,
    options: PlanOptions,
    between_blocks: Callable[[int], None] = lambda screened: None,
) -> Plant:
    """Screens every duty. If nothing ties the pumps, each keeps only its best of each series."""
    holds = options.holds or {}
    pins = {**options.pins, **{index: hold.coupling_index for index, hold in holds.items()}}
    duties = _at_held_lengths(duties, holds)
    own_best, parts = Picks.empty(len(duties)), []
    sizes, size_of = book.couplings.sizes, book.couplings.size_of
    priced = np.array([options.objective != "cost" or s.name in options.prices for s in sizes])
    could_use = np.zeros(len(sizes), bool)
    coupling_index = np.unique(np.concatenate([book.in_scope(duties), *pins.values()]))
    for block in screen(book, with_waivers(book, duties, options.measure), coupling_index):
        searched = block.frame.truths(IN_SCOPE)
        ranked = block.ranked(options.measure, searched)
        own_best.take_best(block, ranked)
        if pins or not priced.all():
            allowed = _pinned(block, searched, pins)
            usable = (allowed & (block.verdict < Verdict.FAIL)).any(axis=0)
            could_use[size_of[coupling_index[usable]]] = True
            # A coupling that is already ordered stays, with or without a price.
            buyable = priced[size_of[coupling_index]] | np.isin(block.duty_index, [*holds])[:, None]
            ranked = block.ranked(options.measure, allowed & buyable)
        if not options.ties_pumps:
            ranked = _best_by_series(ranked, series_of(book)[coupling_index])
        if np.isfinite(ranked).any():
            parts.append(_block_candidates(book, block, ranked, options))
        if (screened := int(block.duty_index[-1]) + 1) < len(duties):
            between_blocks(screened)
    candidates, keys = _numbered(book, parts, options)
    names = [sizes[size_index].name for size_index in keys // KEYS_PER_SIZE]
    lengths = lengths_of(keys).tolist() if options.by_unit else [None] * len(keys)
    spares = list(map(Spare, names, lengths))
    in_store = np.array([spare in options.store for spare in spares], bool)
    steps = options.spec.plan_steps if options.objective == "cost" else 0
    prices = np.array([spare_price(book, spare, options) or 0 for spare in spares])
    plant = Plant(
        candidates=candidates,
        by_unit=options.by_unit,
        quantities=np.array([record["quantity"] for record in duties.records], np.int64),
        spares=spares,
        in_store=in_store,
        spare_costs=whole_steps(np.where(in_store, 0, prices * steps), options.objective),
        length_costs=_length_costs(book, duties, keys, options),
        own_best=own_best,
        unpriced=[sizes[size_index].name for size_index in np.flatnonzero(could_use & ~priced)],
    )
    check_total(plant.highest_total(), options.objective)
    return plant


def series_of(book: Rulebook) -> NDArray[np.str_]:
    """The name of each coupling's series."""
    return np.array([coupling.family.series for coupling in book.couplings.all])


def _best_by_series(ranked: Floats, series: NDArray[np.str_]) -> Floats:
    best = np.full(ranked.shape, np.inf)
    for name in np.unique(series):
        costs = ranked[:, series == name]
        best[:, series == name] = np.where(costs == costs.min(axis=1, keepdims=True), costs, np.inf)
    return best


def _at_held_lengths(duties: Duties, holds: Mapping[int, Hold]) -> Duties:
    """The duties, with each length that is held as if the list had stated it."""
    if not holds:
        return duties
    records = list(duties.records)
    for index, hold in holds.items():
        if hold.dbse is not None:
            records[index] = {**records[index], "dbse": hold.dbse}
    return Duties(records)


def _pinned(block: Block, searched: Truths, pins: Mapping[int, Indices]) -> Truths:
    allowed = searched.copy()
    for of_duty, duty_index in zip(allowed, block.duty_index.tolist(), strict=True):
        if duty_index in pins:
            of_duty[:] = np.isin(block.coupling_index, pins[duty_index])
    return allowed


def _block_candidates(
    book: Rulebook, block: Block, ranked: Floats, options: PlanOptions
) -> Candidates:
    """One block's candidates. Their spares are still `unit_keys`; by size, the length is zero."""
    fitting = np.nonzero(np.isfinite(ranked))
    pairs = block.duty_index[fitting[0]], block.coupling_index[fitting[1]]
    fits = book.frame(block.frame.duties, *pairs, block.frame.dbse[fitting])
    measured = ranked[fitting]
    limits = _mass_limits(fits, measured, options)
    if options.by_unit and options.ties_pumps:
        return _unit_candidates(book, fits, block.verdict[fitting], limits, options)
    order, costs = _cheapest_first(fits, measured, options)
    if limits is not None:
        order = order[(fits.numbers(MASS.total) <= limits[fits.duty_index])[order]]
    size_index = book.couplings.size_of[fits.coupling_index]
    # The first, and so the best, configuration for each duty and size.
    with_size = (fits.duty_index - block.duty_index[0]) * len(book.couplings.sizes) + size_index
    order = order[is_first_of_its_key(with_size[order])]
    keys = unit_keys(size_index, fits.dbse) if options.by_unit else size_index * KEYS_PER_SIZE
    candidates = Candidates(fits.duty_index, keys, keys, fits.coupling_index, fits.dbse, costs)
    return candidates.take(order)


def _unit_candidates(
    book: Rulebook, fits: Frame, verdicts: Verdicts, limits: Floats | None, options: PlanOptions
) -> Candidates:
    def at_shortest(runs: unit_lengths.Runs) -> Frame:
        return book.frame(fits.duties, runs.duty_index, runs.coupling_index, runs.shortest)

    runs = unit_lengths.usable_runs(book, fits, verdicts)
    if limits is not None:
        runs = runs.take(at_shortest(runs).numbers(MASS.total) <= limits[runs.duty_index])
        limit = limits[runs.duty_index]
        longest = unit_lengths.longest_within(at_shortest(runs), runs.longest, limit)
        runs = runs._replace(longest=longest)
    # Extra length costs the same with any hubs of a size, so they are ranked at one length.
    frame = at_shortest(runs)
    at_minimum = frame.at(frame.numbers(size.min_dbse))
    order, _ = _cheapest_first(at_minimum, cost(at_minimum, options.measure), options)
    runs = unit_lengths.best_hubs(book, runs.take(order))
    frame, size_index = at_shortest(runs), book.couplings.size_of[runs.coupling_index]
    order, costs = _cheapest_first(frame, cost(frame, options.measure), options)
    keys = unit_keys(size_index, runs.shortest), unit_keys(size_index, runs.longest)
    return Candidates(runs.duty_index, *keys, runs.coupling_index, runs.shortest, costs).take(order)


def _mass_limits(fits: Frame, measured: Floats, options: PlanOptions) -> Floats | None:
    """By duty index, the most that `max_penalty` lets a coupling weigh."""
    if options.max_penalty is None:
        return None
    best = _by_duty(fits.duty_index, measured)[firsts(fits.duty_index)]
    limits, (share, kilograms) = np.zeros(len(fits.duties)), options.max_penalty
    masses = fits.numbers(MASS.total)[best]
    limits[fits.duty_index[best]] = (masses * (1 + share) + kilograms) * (1 + 1e-9)
    return limits


def plan_costs(frame: Frame, measured: Floats, options: PlanOptions) -> Integers:
    if options.objective != "cost":
        return plan_cost(measured, options.measure)
    prices = np.nan_to_num(purchase(frame, options.prices))  # A held size may have none.
    return whole_steps(prices * options.spec.plan_steps, "cost")


def _cheapest_first(
    frame: Frame, measured: Floats, options: PlanOptions
) -> tuple[Indices, Integers]:
    """An order by duty, then cost, then the `measured` mass or inertia; and the unsorted costs."""
    order, costs = _by_duty(frame.duty_index, measured), plan_costs(frame, measured, options)
    if options.objective == "cost":
        order = order[_by_duty(frame.duty_index[order], costs[order])]
    return order, costs


def _numbered(
    book: Rulebook, parts: list[Candidates], options: PlanOptions
) -> tuple[Candidates, Integers]:
    """All the candidates with their spares numbered, and the key of each spare.

    Cost grows with length, so a shared length is best at the start of some pump's candidate. Only
    those lengths, and the store's, are spares.
    """
    none = np.zeros(0, int)
    starts = np.concatenate([none, *(np.unique(part.spare_index) for part in parts)])
    usable_sizes = {book.couplings.sizes[index].name for index in set(starts // KEYS_PER_SIZE)}
    stored = [spare for spare in options.store if spare.size in usable_sizes]
    size_index = np.array([book.couplings.size_index[spare.size] for spare in stored], int)
    stored_keys = unit_keys(size_index, np.array([spare.dbse or 0 for spare in stored], float))
    keys = np.union1d(starts, stored_keys)
    for part in parts:
        part.spare_index[:] = np.searchsorted(keys, part.spare_index)
        part.last_spare_index[:] = np.searchsorted(keys, part.last_spare_index, "right") - 1
    empty = Candidates(none, none, none, none, np.zeros(0), none)
    return Candidates(*map(np.concatenate, zip(empty, *parts, strict=True))), keys


def _length_costs(book: Rulebook, duties: Duties, keys: Integers, options: PlanOptions) -> Integers:
    if not (options.by_unit and keys.size):
        return np.zeros(len(keys), np.int64)
    size_index = keys // KEYS_PER_SIZE
    # Any duty and any hubs will do, since only differences within a size are kept.
    coupling_index = np.searchsorted(book.couplings.size_of, size_index)
    frame = book.frame(duties, np.zeros(len(keys), int), coupling_index, lengths_of(keys))
    costs = plan_costs(frame, cost(frame, options.measure), options)
    steps = np.where(np.diff(size_index) == 0, np.diff(costs).clip(min=0), 0)
    return np.append(0, steps.cumsum())


def _by_duty(duty_index: Indices, values: Floats | Integers) -> Indices:
    """A stable order by duty, then value. The duties are in order, so it sorts a padded matrix."""
    starts = firsts(duty_index)
    counts = np.diff(starts, append=len(duty_index))
    if len(starts) * counts.max(initial=0) > 4 * len(duty_index):
        return np.lexsort((values, duty_index))
    filled = np.arange(counts.max(initial=0)) < counts[:, None]
    matrix = np.full(filled.shape, np.inf)
    matrix[filled] = values
    order: Indices = (matrix.argsort(axis=1, kind="stable") + starts[:, None])[filled]
    return order
