"""Why a duty has no coupling in a plan."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

import numpy as np

from rules.book import Rulebook
from rules.engine.arrays import Indices
from rules.engine.columns import Duties
from rules.engine.frame import Point
from rules.subjects.scope import ALL, IN_SCOPE
from solver.best_per_size import best_per_size
from solver.groups import firsts
from solver.screen import NONE, Picks, best_of_each

_DUTIES_AT_ONCE = 200


class PinUnusable(NamedTuple):
    pinned: Point  # The pinned size at its best. It fails a rule, or has no price.


class NonePriced(NamedTuple):
    own_best: str


class NothingFits(NamedTuple):
    nearest: Point
    elsewhere: str | None  # A size that fits, outside the families searched.


Unplaced = PinUnusable | NonePriced | NothingFits


def unplaced(
    book: Rulebook,
    duties: Duties,
    left_out: Indices,
    own_best: Picks,
    pins: Mapping[int, Indices],
) -> dict[int, Unplaced]:
    causes: dict[int, Unplaced] = {}
    unfitted, pinned = [], []
    for duty_index in left_out.tolist():
        if duty_index in pins:
            pinned.append(duty_index)
        elif (coupling_index := own_best.coupling_index[duty_index]) != NONE:
            causes[duty_index] = NonePriced(book.couplings.all[coupling_index].size.name)
        else:
            unfitted.append(duty_index)
    if pinned:
        couplings = [pins[duty_index] for duty_index in pinned]
        pairs = np.repeat(pinned, list(map(len, couplings))), np.concatenate(couplings)
        points = best_per_size(book, duties, *pairs).frame.points()
        causes.update(zip(pinned, map(PinUnusable, points), strict=True))
    for start in range(0, len(unfitted), _DUTIES_AT_ONCE):
        some = unfitted[start : start + _DUTIES_AT_ONCE]
        misses = _nearest(book, Duties([duties.records[duty_index] for duty_index in some]))
        causes.update(zip(some, misses, strict=True))
    return causes


def _nearest(book: Rulebook, duties: Duties) -> Iterator[NothingFits]:
    pairs = book.frame(duties, np.arange(len(duties))[:, None], np.arange(len(book.couplings.all)))
    duty_index, coupling_index = np.nonzero(pairs.truths(IN_SCOPE))
    sizes = best_per_size(book, duties, duty_index, coupling_index)
    order = np.lexsort((sizes.cost, sizes.failures, sizes.excess, sizes.frame.duty_index))
    nearest = sizes.frame.take(order[firsts(sizes.frame.duty_index[order])])
    any_family = Duties([{**record, "family": (ALL,)} for record in duties.records])
    others = best_of_each(book, any_family, "mass").coupling_index.tolist()
    for point, other in zip(nearest.points(), others, strict=True):
        yield NothingFits(point, None if other == NONE else book.couplings.all[other].size.name)
