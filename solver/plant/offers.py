"""What each pump could take: its best configuration for every spare that it can use."""

from collections.abc import Mapping
from dataclasses import dataclass, fields
from typing import Self

import numpy as np

from catalog.errors import InputError
from rules.book import Rulebook
from rules.engine.arrays import Floats, Indices, Integers, Truths, Verdicts
from rules.engine.columns import Duties
from rules.engine.frame import Frame
from rules.engine.rule import Verdict
from rules.subjects.as_built import MASS
from rules.subjects.scope import IN_SCOPE
from solver.groups import firsts, places_within
from solver.lengths import spans, worst
from solver.plant.options import PlanOptions, Spare, purchase, spare_price
from solver.plant.options import Price as Price
from solver.plant.options import measure_of as measure_of
from solver.scaling import PLAN_STEPS, STEPS_PER_MM, cost, length_steps, plan_cost
from solver.screen import Block, Picks, screen

MOST_OFFERS = 8_000_000
_LENGTHS = 10**8  # More length steps than any DBSE has.


@dataclass(frozen=True)
class Offers:
    """Flat arrays, by duty and then from cheapest to dearest."""

    duty_index: Indices
    spare_index: Indices  # Into `Plant.spares`.
    coupling_index: Indices
    dbse: Floats
    costs: Integers  # For one pump, in `PLAN_STEPS`.

    def take(self, index: Indices) -> Self:
        return type(self)(*(getattr(self, part.name)[index] for part in fields(self)))


@dataclass(frozen=True)
class Plant:
    offers: Offers
    quantities: Integers  # For each duty.
    spares: list[Spare]
    in_store: Truths  # For each spare.
    spare_costs: Integers
    own_best: Picks  # As if no duty were pinned and every size had a price.
    unpriced: list[str]  # Sizes that some duty could have used.


def plant_offers(book: Rulebook, duties: Duties, options: PlanOptions) -> Plant:
    """Screens every duty. Where nothing ties the pumps together, each keeps only its best."""
    own_best, parts, to_share = Picks.empty(len(duties)), [], []
    sizes, size_of = book.couplings.sizes, book.couplings.size_of
    priced = np.array(
        [options.objective != "cost" or size.name in options.prices for size in sizes]
    )
    wanted = np.zeros(len(sizes), bool)
    coupling_index = np.unique(np.concatenate([book.in_scope(duties), *options.pins.values()]))
    for block in screen(book, duties, coupling_index):
        searched = block.frame.truths(IN_SCOPE)
        ranked = block.ranked(options.measure, searched)
        own_best.take_best(block, ranked)
        if options.pins or not priced.all():
            allowed = _pinned(block, searched, options.pins)
            usable = (allowed & (block.verdict < Verdict.FAIL)).any(axis=0)
            wanted[size_of[coupling_index[usable]]] = True
            ranked = block.ranked(options.measure, allowed & priced[size_of[coupling_index]])
        if not options.ties_pumps:
            ranked = np.where(ranked == ranked.min(axis=1, keepdims=True), ranked, np.inf)
        fitting = np.nonzero(np.isfinite(ranked))
        fits = block.rows[fitting[0]], coupling_index[fitting[1]], block.frame.dbse[fitting]
        if options.by_unit and options.ties_pumps:
            to_share.append((*fits, block.verdict[fitting]))
        else:
            # A block at a time, since a large plant has millions of fits.
            parts.append(_ranked_offers(book, book.frame(duties, *fits), ranked[fitting], options))
    if any(duty_index.size for duty_index, *_ in to_share):
        duty_index, coupling_index, _, tier = map(np.concatenate, zip(*to_share, strict=True))
        shared = _shared_lengths(book, duties, duty_index, coupling_index, tier, options.store)
        frame = book.frame(duties, *shared)
        parts.append(_ranked_offers(book, frame, cost(frame, options.measure), options))
    offers, spares = _joined(book, parts, options)
    in_store = np.array([spare in options.store for spare in spares], bool)
    steps = PLAN_STEPS["cost"] if options.objective == "cost" else 0
    prices = np.array([spare_price(book, spare, options) or 0 for spare in spares])
    return Plant(
        offers=offers,
        quantities=np.array([record["quantity"] for record in duties.records], np.int64),
        spares=spares,
        in_store=in_store,
        spare_costs=np.rint(np.where(in_store, 0, prices * steps)).astype(np.int64),
        own_best=own_best,
        unpriced=[sizes[size_index].name for size_index in np.flatnonzero(wanted & ~priced)],
    )


def _pinned(block: Block, searched: Truths, pins: Mapping[int, Indices]) -> Truths:
    allowed = searched.copy()
    for of_duty, duty_index in zip(allowed, block.rows.tolist(), strict=True):
        if duty_index in pins:
            of_duty[:] = np.isin(block.coupling_index, pins[duty_index])
    return allowed


def _ranked_offers(book: Rulebook, frame: Frame, fine: Floats, options: PlanOptions) -> Offers:
    """The offers of these duties. Each spare is still a key, made of its size and length."""
    duty_index, coupling_index, dbse = frame.duty_index, frame.coupling_index, frame.dbse
    keep = _by_duty(duty_index, fine)
    if options.max_penalty and duty_index.size:
        mass, (share, kilograms) = frame.numbers(MASS.total), options.max_penalty
        best = keep[firsts(duty_index)]
        limit = np.zeros(len(frame.duties))
        limit[duty_index[best]] = (mass[best] * (1 + share) + kilograms) * (1 + 1e-9)
        keep = keep[(mass <= limit[duty_index])[keep]]
    keys = book.couplings.size_of[coupling_index] * _LENGTHS
    if options.by_unit:
        keys += length_steps(dbse).astype(np.int64)
    if options.objective == "cost":
        costs = np.rint(purchase(book, frame, options.prices) * PLAN_STEPS["cost"]).astype(np.int64)
        keep = keep[_by_duty(duty_index[keep], costs[keep])]
    else:
        costs = plan_cost(fine, options.measure)
    # The first, and so the best, configuration for each duty and spare.
    pairs = duty_index[keep] * (len(book.couplings.sizes) * _LENGTHS) + keys[keep]
    keep = keep[np.sort(np.unique(pairs, return_index=True)[1])]
    return Offers(duty_index, keys, coupling_index, dbse, costs).take(keep)


def _joined(
    book: Rulebook, parts: list[Offers], options: PlanOptions
) -> tuple[Offers, list[Spare]]:
    """All the offers, with their spares numbered in the catalogue's order."""
    none = np.zeros(0, int)
    duty_index, keys, coupling_index, dbse, costs = (
        np.concatenate([none, *(getattr(part, column.name) for part in parts)])
        for column in fields(Offers)
    )
    names = np.unique(keys)
    spares = [
        Spare(book.couplings.sizes[size].name, steps / STEPS_PER_MM if options.by_unit else None)
        for size, steps in (divmod(name, _LENGTHS) for name in names.tolist())
    ]
    return Offers(
        duty_index, np.searchsorted(names, keys), coupling_index, dbse.astype(float), costs
    ), spares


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


def _shared_lengths(
    book: Rulebook,
    duties: Duties,
    duty_index: Indices,
    coupling_index: Indices,
    tier: Verdicts,
    store: tuple[Spare, ...],
) -> tuple[Indices, Indices, Floats]:
    """Each coupling at every length that another pump could share.

    Cost grows with length, so a shared length is best at the start of some pump's span. Only those
    lengths, and the store's, need be offered.
    """
    pieces = []
    for offset in range(0, len(duty_index), 100_000):
        part = slice(offset, offset + 100_000)
        found = spans(book, duties, duty_index[part], coupling_index[part])
        usable = worst(found.frame, book.rules) <= tier[part, None]
        follows = np.zeros_like(usable)
        follows[:, 1:] = usable[:, :-1] & (found.starts[:, 1:] <= found.ends[:, :-1] + 1)
        ends = found.ends.copy()
        for k in reversed(range(ends.shape[1] - 1)):
            ends[:, k] = np.where(usable[:, k + 1] & follows[:, k + 1], ends[:, k + 1], ends[:, k])
        pair, opens = np.nonzero(usable & ~follows)
        pieces.append((pair + offset, found.starts[pair, opens], ends[pair, opens]))
    pair, first, last = map(np.concatenate, zip(*pieces, strict=True))
    base = book.couplings.size_of[coupling_index[pair]] * _LENGTHS
    low, high = (base + length_steps(x).astype(np.int64) for x in (first, last))
    stored = [
        book.couplings.size_index[s.size] * _LENGTHS + round((s.dbse or 0) * STEPS_PER_MM)
        for s in store
    ]
    shared = np.unique(np.concatenate([low, np.array(stored, np.int64)]))
    shared = shared[shared % STEPS_PER_MM == 0]
    # A span's own start, then the whole millimetres within it that others start at.
    after, until = np.searchsorted(shared, low, "right"), np.searchsorted(shared, high, "right")
    counts = until - after + 1
    if counts.sum() > MOST_OFFERS:
        raise InputError(
            "spare",
            f"the pumps have over {MOST_OFFERS:,} choices of size and length; "
            "narrow their DBSE ranges or families, or set stock_lengths",
        )
    span = np.repeat(np.arange(len(pair)), counts)
    step = places_within(counts)
    others = np.append(shared, 0)[after[span] + step - 1] % _LENGTHS / STEPS_PER_MM
    return (
        duty_index[pair[span]],
        coupling_index[pair[span]],
        np.where(step == 0, first[span], others),
    )
