"""What each pump could take: its best configuration for every spare that it can use."""

from collections.abc import Mapping
from dataclasses import dataclass, field, fields
from typing import Literal, NamedTuple, Self

import numpy as np

from catalog.errors import InputError
from rules.book import Rulebook
from rules.engine.arrays import Indices, Values
from rules.engine.columns import Duties
from rules.engine.frame import Frame
from rules.engine.rule import Verdict
from rules.subjects.as_built import MASS, Objective
from rules.subjects.scope import IN_SCOPE
from rules.subjects.spacer import EXTRA_LENGTH
from solver.groups import firsts, places_within
from solver.lengths import spans, worst
from solver.scaling import PLAN_STEPS, STEPS_PER_MM, cost, length_steps, plan_cost
from solver.screen import Block, Picks, screen

PlanObjective = Literal["mass", "inertia", "cost"]
MOST_OFFERS = 8_000_000
_LENGTHS = 10**8  # More length steps than any DBSE has.


def measure_of(objective: PlanObjective) -> Objective:
    """What ranks one pump's couplings under a plan's objective: at one price, the lighter."""
    return "inertia" if objective == "inertia" else "mass"


class Price(NamedTuple):
    price: float  # A whole coupling with standard hubs, at its minimum DBSE.
    spare: float | None = None  # One spare. Without it, a whole coupling.
    large_hub: float = 0  # More for each large hub.
    per_metre: float = 0  # More for each metre of extra length.


class Spare(NamedTuple):
    size: str
    dbse: float | None = None  # Given where a spare is a whole transmission unit.


@dataclass(frozen=True)
class PlanOptions:
    """What a plan minimises, and what it may choose from."""

    objective: PlanObjective = "mass"
    by_unit: bool = False
    store: tuple[Spare, ...] = ()
    prices: Mapping[str, Price] = field(default_factory=dict)
    spares_each: int = 1
    # How much heavier than its own best a pump may get: a share of that, plus kg.
    max_penalty: tuple[float, float] | None = None
    # By row, the couplings that a pinned row must keep to.
    pins: Mapping[int, Indices] = field(default_factory=dict)

    @property
    def measure(self) -> Objective:
        return measure_of(self.objective)


@dataclass(frozen=True)
class Offers:
    """Flat arrays, by row and then from cheapest to dearest."""

    rows: Indices
    spares: Indices  # Into `Plant.spares`.
    coupling_index: Indices
    dbse: Values
    costs: Values  # For one pump, in `PLAN_STEPS`.

    def take(self, at: Indices) -> Self:
        return type(self)(*(getattr(self, part.name)[at] for part in fields(self)))


@dataclass(frozen=True)
class Plant:
    offers: Offers
    spares: list[Spare]
    free: Values  # For each spare: it is in the store.
    spare_costs: Values
    own_best: Picks  # As if no row were pinned and every size had a price.
    unpriced: list[str]  # Sizes that some row could have used.


def purchase(book: Rulebook, frame: Frame, prices: Mapping[str, Price]) -> Values:
    """The price of each configuration, NaN where its size has none."""
    none = Price(np.nan)
    table = np.array(
        [
            (price.price + price.large_hub * coupling.large_hubs, price.per_metre)
            for coupling in book.couplings.all
            for price in [prices.get(coupling.size.name, none)]
        ]
    )
    return (
        table[frame.coupling_index, 0]
        + table[frame.coupling_index, 1] * frame.numbers(EXTRA_LENGTH) / 1000
    )


def spare_price(spare: Spare, options: PlanOptions, book: Rulebook) -> float | None:
    if (price := options.prices.get(spare.size)) is None:
        return None
    extra = max(0, (spare.dbse or 0) - book.catalog.sizes[spare.size].min_dbse)
    return (price.price if price.spare is None else price.spare) + price.per_metre * extra / 1000


def plant_offers(
    book: Rulebook, duties: Duties, options: PlanOptions, *, all_offers: bool = True
) -> Plant:
    """Screens every row. Without `all_offers`, each keeps only its best."""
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
            wanted[
                size_of[coupling_index[(allowed & (block.verdict < Verdict.FAIL)).any(axis=0)]]
            ] = True
            ranked = block.ranked(options.measure, allowed & priced[size_of[coupling_index]])
        if not all_offers:
            ranked = np.where(ranked == ranked.min(axis=1, keepdims=True), ranked, np.inf)
        at = np.nonzero(np.isfinite(ranked))
        fits = block.rows[at[0]], coupling_index[at[1]], block.frame.dbse[at]
        if options.by_unit and all_offers:
            to_share.append((*fits, block.verdict[at]))
        else:
            # A block at a time, since a large plant has millions of fits.
            parts.append(_ranked_offers(book, book.frame(duties, *fits), ranked[at], options))
    if any(rows.size for rows, *_ in to_share):
        rows, fitting, _, tier = map(np.concatenate, zip(*to_share, strict=True))
        frame = book.frame(
            duties, *_shared_lengths(book, duties, rows, fitting, tier, options.store)
        )
        parts.append(_ranked_offers(book, frame, cost(frame, options.measure), options))
    offers, spares = _joined(book, parts, options)
    free = np.array([spare in options.store for spare in spares], bool)
    each = options.spares_each * PLAN_STEPS["cost"] if options.objective == "cost" else 0
    costs = np.array([round(each * (spare_price(s, options, book) or 0)) for s in spares], np.int64)
    unpriced = [sizes[place].name for place in np.flatnonzero(wanted & ~priced)]
    return Plant(offers, spares, free, np.where(free, 0, costs), own_best, unpriced)


def _pinned(block: Block, searched: Values, pins: Mapping[int, Indices]) -> Values:
    allowed = searched.copy()
    for place, row in enumerate(block.rows.tolist() if pins else ()):
        if row in pins:
            allowed[place] = np.isin(block.coupling_index, pins[row])
    return allowed


def _ranked_offers(book: Rulebook, frame: Frame, fine: Values, options: PlanOptions) -> Offers:
    """The offers of these rows. Their spares are keys, made of size and length, not yet places."""
    rows, coupling_index, dbse = frame.duty_index, frame.coupling_index, frame.dbse
    keep = _by_row(rows, fine)
    if options.max_penalty and rows.size:
        mass, (share, kilograms) = frame.numbers(MASS.total), options.max_penalty
        best = keep[firsts(rows)]
        limit = np.zeros(len(frame.duties))
        limit[rows[best]] = (mass[best] * (1 + share) + kilograms) * (1 + 1e-9)
        keep = keep[(mass <= limit[rows])[keep]]
    keys = book.couplings.size_of[coupling_index] * _LENGTHS
    if options.by_unit:
        keys += length_steps(dbse).astype(np.int64)
    if options.objective == "cost":
        costs = np.rint(purchase(book, frame, options.prices) * PLAN_STEPS["cost"]).astype(np.int64)
        keep = keep[_by_row(rows[keep], costs[keep])]
    else:
        costs = plan_cost(fine, options.measure)
    # The first, and so the best, configuration for each row and spare.
    pairs = rows[keep] * (len(book.couplings.sizes) * _LENGTHS) + keys[keep]
    keep = keep[np.sort(np.unique(pairs, return_index=True)[1])]
    return Offers(rows, keys, coupling_index, dbse, costs).take(keep)


def _joined(
    book: Rulebook, parts: list[Offers], options: PlanOptions
) -> tuple[Offers, list[Spare]]:
    """All the offers, with their spares numbered in the catalogue's order."""
    none = np.zeros(0, int)
    rows, keys, coupling_index, dbse, costs = (
        np.concatenate([none, *(getattr(part, column.name) for part in parts)])
        for column in fields(Offers)
    )
    names = np.unique(keys)
    spares = [
        Spare(book.couplings.sizes[size].name, steps / STEPS_PER_MM if options.by_unit else None)
        for size, steps in (divmod(name, _LENGTHS) for name in names.tolist())
    ]
    return Offers(
        rows, np.searchsorted(names, keys), coupling_index, dbse.astype(float), costs
    ), spares


def _by_row(rows: Indices, values: Values) -> Indices:
    """A stable order by row, then value. The rows are in order, so it sorts a padded matrix."""
    starts = firsts(rows)
    counts = np.diff(starts, append=len(rows))
    if len(starts) * counts.max(initial=0) > 4 * len(rows):
        return np.lexsort((values, rows))
    filled = np.arange(counts.max(initial=0)) < counts[:, None]
    matrix = np.full(filled.shape, np.inf)
    matrix[filled] = values
    order: Indices = (matrix.argsort(axis=1, kind="stable") + starts[:, None])[filled]
    return order


def _shared_lengths(
    book: Rulebook,
    duties: Duties,
    rows: Indices,
    coupling_index: Indices,
    tier: Values,
    store: tuple[Spare, ...],
) -> tuple[Indices, Indices, Values]:
    """Each coupling at every length that another pump could share.

    Cost grows with length, so a shared length is best at the start of some pump's span. Only those
    lengths, and the store's, need be offered.
    """
    pieces = []
    for offset in range(0, len(rows), 100_000):
        part = slice(offset, offset + 100_000)
        found = spans(book, duties, rows[part], coupling_index[part])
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
    return rows[pair[span]], coupling_index[pair[span]], np.where(step == 0, first[span], others)
