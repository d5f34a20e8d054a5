"""What a revised duty keeps of the coupling that an earlier plan gave it.

A duty holds its earlier size if any configuration of that size still passes. Within the size it
changes as little as it can: it keeps its length if any hubs pass there, and then as many hubs as
possible.
"""

import math
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from rules.book import Rulebook
from rules.engine.arrays import Floats, Indices, Truths
from rules.engine.columns import Duties, Record
from rules.engine.frame import Point
from rules.engine.rule import Verdict
from rules.subjects.scope import IN_SCOPE
from solver.best_per_size import best_per_size, pairs_with_sizes
from solver.groups import firsts
from solver.lengths import spans, worst
from solver.plant.options import Hold


class Ordered(NamedTuple):
    """A configuration of an earlier plan."""

    size: str
    driver_hub: str
    driven_hub: str
    dbse: float


class SizeFails(NamedTuple):
    nearest: Point  # The configuration of the size that comes closest.


class SizeRuledOut(NamedTuple):
    by: str  # catalog, pin or scope.


Released = SizeFails | SizeRuledOut


def holds_of(
    book: Rulebook, duties: Duties, ordered: Mapping[int, Ordered], pins: Mapping[int, Indices]
) -> tuple[dict[int, Hold], dict[int, Released]]:
    """By duty index: what each duty holds, and why each of the others gives up its size."""
    size_index = book.couplings.size_index
    known = {index: one for index, one in ordered.items() if one.size in size_index}
    released: dict[int, Released] = dict.fromkeys(ordered.keys() - known, SizeRuledOut("catalog"))
    if not known:
        return {}, released
    sizes = np.array([size_index[one.size] for one in known.values()])
    duty_index, coupling_index = pairs_with_sizes(book, np.array(list(known)), sizes)
    lengths = {index: _length(one.dbse, duties.records[index]) for index, one in known.items()}
    dbse = np.array([lengths[index] for index in duty_index.tolist()])
    allowed = _allowed(book, duties, duty_index, coupling_index, pins)
    at_length, at_any = _passing(book, duties, duty_index, coupling_index, dbse)

    holds, failing, starts = {}, [], firsts(duty_index).tolist()
    for start, stop in zip(starts, [*starts[1:], len(duty_index)], strict=True):
        index, own = int(duty_index[start]), slice(start, stop)
        same_length = allowed[own] & at_length[own]
        usable = same_length if same_length.any() else allowed[own] & at_any[own]
        if usable.any():
            couplings = _fewest_new_hubs(book, coupling_index[own][usable], known[index])
            holds[index] = Hold(couplings, lengths[index] if same_length.any() else None)
        elif allowed[own].any():
            failing.append(index)
        else:
            released[index] = SizeRuledOut("pin" if index in pins else "scope")
    if failing:
        pairs = np.isin(duty_index, failing) & allowed
        nearest = best_per_size(book, duties, duty_index[pairs], coupling_index[pairs]).frame
        released.update(zip(sorted(failing), map(SizeFails, nearest.points()), strict=True))
    return holds, released


def _length(dbse: float, duty: Record) -> float:
    """The earlier length, without the rounding error that a workbook in inches gives it."""
    stated = (duty[name] for name in ("dbse", "dbse_min", "dbse_max") if duty[name])
    return next((one for one in stated if math.isclose(one, dbse, rel_tol=1e-8)), dbse)


def _allowed(
    book: Rulebook,
    duties: Duties,
    duty_index: Indices,
    coupling_index: Indices,
    pins: Mapping[int, Indices],
) -> Truths:
    """The pairs that may be held: those of a pin, or of a scope that the duty itself narrows."""
    frame = book.frame(duties, duty_index, coupling_index)
    narrows = [bool(d["family"]) or d["standard"] == "api671" for d in frame.each_duty()]
    allowed: Truths = frame.truths(IN_SCOPE) | ~np.array(narrows)
    for pair in np.flatnonzero(np.isin(duty_index, list(pins))):
        allowed[pair] = coupling_index[pair] in pins[int(duty_index[pair])]
    return allowed


def _passing(
    book: Rulebook, duties: Duties, duty_index: Indices, coupling_index: Indices, dbse: Floats
) -> tuple[Truths, Truths]:
    """For each pair, whether it passes at the earlier length, and whether at any open length."""
    frame = book.frame(duties, duty_index, coupling_index, dbse)
    at_length = worst(frame, book.rules) < Verdict.FAIL
    at_any = at_length.copy()
    if (others := np.flatnonzero(~at_length)).size:
        open_spans = spans(book, duties, duty_index[others], coupling_index[others])
        at_any[others] = (worst(open_spans.frame, book.rules) < Verdict.FAIL).any(axis=1)
    return at_length, at_any


def _fewest_new_hubs(book: Rulebook, coupling_index: Indices, earlier: Ordered) -> Indices:
    couplings = [book.couplings.all[index] for index in coupling_index]
    hubs = np.array([(coupling.driver_hub, coupling.driven_hub) for coupling in couplings])
    new_hubs = (hubs != [earlier.driver_hub, earlier.driven_hub]).sum(axis=1)
    fewest: Indices = coupling_index[new_hubs == new_hubs.min()]
    return fewest
