"""What each pump could take: its best configuration for every spare that it can use."""

from collections.abc import Mapping
from dataclasses import dataclass, field, fields
from typing import Literal, NamedTuple, Self

import numpy as np

from catalog.errors import InputError
from rules.book import Rulebook
from rules.engine.columns import Column, Duties, Indices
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
class Terms:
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
    cols: Indices
    dbse: Column
    costs: Column  # For one pump, in `PLAN_STEPS`.

    def take(self, at: Indices) -> Self:
        return type(self)(*(getattr(self, part.name)[at] for part in fields(self)))


@dataclass(frozen=True)
class Plant:
    offers: Offers
    spares: list[Spare]
    free: Column  # For each spare: it is in the store.
    spare_costs: Column
    own_best: Picks  # As if no row were pinned and every size had a price.
    unpriced: list[str]  # Sizes that some row could have used.


def purchase(book: Rulebook, frame: Frame, prices: Mapping[str, Price]) -> Column:
    """The price of each configuration, NaN where its size has none."""
    none = Price(np.nan)
    table = np.array(
        [
            (price.price + price.large_hub * coupling.large_hubs, price.per_metre)
            for coupling in book.couplings.all
            for price in [prices.get(coupling.size.name, none)]
        ]
    )
    return table[frame.cols, 0] + table[frame.cols, 1] * frame.full(EXTRA_LENGTH) / 1000


def spare_price(spare: Spare, terms: Terms, book: Rulebook) -> float | None:
    if (price := terms.prices.get(spare.size)) is None:
        return None
    extra = max(0, (spare.dbse or 0) - book.catalog.sizes[spare.size].min_dbse)
    return (price.price if price.spare is None else price.spare) + price.per_metre * extra / 1000


def survey(book: Rulebook, duties: Duties, terms: Terms, *, all_offers: bool = True) -> Plant:
    """Screens every row. Without `all_offers`, each keeps only its best."""
    own_best, parts, to_share = Picks.empty(len(duties)), [], []
    sizes, size_of = book.couplings.sizes, book.couplings.size_of
    priced = np.array([terms.objective != "cost" or size.name in terms.prices for size in sizes])
    wanted = np.zeros(len(sizes), bool)
    cols = np.unique(np.concatenate([book.in_scope(duties), *terms.pins.values()]))
    for block in screen(book, duties, cols):
        searched = block.frame.full(IN_SCOPE)
        ranked = block.ranked(terms.measure, searched)
        own_best.take_best(block, ranked)
        if terms.pins or not priced.all():
            allowed = _pinned(block, searched, terms.pins)
            wanted[size_of[cols[(allowed & (block.verdict < Verdict.FAIL)).any(axis=0)]]] = True
            ranked = block.ranked(terms.measure, allowed & priced[size_of[cols]])
        if not all_offers:
            ranked = np.where(ranked == ranked.min(axis=1, keepdims=True), ranked, np.inf)
        at = np.nonzero(np.isfinite(ranked))
        fits = block.rows[at[0]], cols[at[1]], block.frame.dbse[at]
        if terms.by_unit and all_offers:
            to_share.append((*fits, block.verdict[at]))
        else:
            # A block at a time, since a large plant has millions of fits.
            parts.append(_ranked_offers(book, book.frame(duties, *fits), ranked[at], terms))
    if any(rows.size for rows, *_ in to_share):
        rows, fitting, _, tier = map(np.concatenate, zip(*to_share, strict=True))
        frame = book.frame(duties, *_shared_lengths(book, duties, rows, fitting, tier, terms.store))
        parts.append(_ranked_offers(book, frame, cost(frame, terms.measure), terms))
    offers, spares = _joined(book, parts, terms)
    free = np.array([spare in terms.store for spare in spares], bool)
    each = terms.spares_each * PLAN_STEPS["cost"] if terms.objective == "cost" else 0
    costs = np.array([round(each * (spare_price(s, terms, book) or 0)) for s in spares], np.int64)
    unpriced = [sizes[place].name for place in np.flatnonzero(wanted & ~priced)]
    return Plant(offers, spares, free, np.where(free, 0, costs), own_best, unpriced)


def _pinned(block: Block, searched: Column, pins: Mapping[int, Indices]) -> Column:
    allowed = searched.copy()
    for place, row in enumerate(block.rows.tolist() if pins else ()):
        if row in pins:
            allowed[place] = np.isin(block.cols, pins[row])
    return allowed


def _ranked_offers(book: Rulebook, frame: Frame, fine: Column, terms: Terms) -> Offers:
    """The offers of these rows. Their spares are keys, made of size and length, not yet places."""
    rows, cols, dbse = frame.rows, frame.cols, frame.dbse
    keep = _by_row(rows, fine)
    if terms.max_penalty and rows.size:
        mass, (share, kilograms) = frame.full(MASS.total), terms.max_penalty
        best = keep[firsts(rows)]
        limit = np.zeros(len(frame.duties))
        limit[rows[best]] = (mass[best] * (1 + share) + kilograms) * (1 + 1e-9)
        keep = keep[(mass <= limit[rows])[keep]]
    keys = book.couplings.size_of[cols] * _LENGTHS
    if terms.by_unit:
        keys += length_steps(dbse).astype(np.int64)
    if terms.objective == "cost":
        costs = np.rint(purchase(book, frame, terms.prices) * PLAN_STEPS["cost"]).astype(np.int64)
        keep = keep[_by_row(rows[keep], costs[keep])]
    else:
        costs = plan_cost(fine, terms.measure)
    # The first, and so the best, configuration for each row and spare.
    pairs = rows[keep] * (len(book.couplings.sizes) * _LENGTHS) + keys[keep]
    keep = keep[np.sort(np.unique(pairs, return_index=True)[1])]
    return Offers(rows, keys, cols, dbse, costs).take(keep)


def _joined(book: Rulebook, parts: list[Offers], terms: Terms) -> tuple[Offers, list[Spare]]:
    """All the offers, with their spares numbered in the catalogue's order."""
    none = np.zeros(0, int)
    rows, keys, cols, dbse, costs = (
        np.concatenate([none, *(getattr(part, column.name) for part in parts)])
        for column in fields(Offers)
    )
    names = np.unique(keys)
    spares = [
        Spare(book.couplings.sizes[size].name, steps / STEPS_PER_MM if terms.by_unit else None)
        for size, steps in (divmod(name, _LENGTHS) for name in names.tolist())
    ]
    return Offers(rows, np.searchsorted(names, keys), cols, dbse.astype(float), costs), spares


def _by_row(rows: Indices, values: Column) -> Indices:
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
    cols: Indices,
    tier: Column,
    store: tuple[Spare, ...],
) -> tuple[Indices, Indices, Column]:
    """Each coupling at every length that another pump could share.

    Cost grows with length, so a shared length is best at the start of some pump's span. Only those
    lengths, and the store's, need be offered.
    """
    pieces = []
    for offset in range(0, len(rows), 100_000):
        part = slice(offset, offset + 100_000)
        found = spans(book, duties, rows[part], cols[part])
        usable = worst(found.frame, book.rules) <= tier[part, None]
        follows = np.zeros_like(usable)
        follows[:, 1:] = usable[:, :-1] & (found.starts[:, 1:] <= found.ends[:, :-1] + 1)
        ends = found.ends.copy()
        for k in reversed(range(ends.shape[1] - 1)):
            ends[:, k] = np.where(usable[:, k + 1] & follows[:, k + 1], ends[:, k + 1], ends[:, k])
        pair, opens = np.nonzero(usable & ~follows)
        pieces.append((pair + offset, found.starts[pair, opens], ends[pair, opens]))
    pair, first, last = map(np.concatenate, zip(*pieces, strict=True))
    base = book.couplings.size_of[cols[pair]] * _LENGTHS
    low, high = (base + length_steps(x).astype(np.int64) for x in (first, last))
    stored = [
        book.couplings.size_place[s.size] * _LENGTHS + round((s.dbse or 0) * STEPS_PER_MM)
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
    return rows[pair[span]], cols[pair[span]], np.where(step == 0, first[span], others)
