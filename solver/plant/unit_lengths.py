"""The runs of DBSE over which a pump can take a size, for plans whose spare is a whole unit.

A pump with a DBSE range can take thousands of units, but only a few dozen runs of them.
"""

from typing import Any, NamedTuple, Self

import numpy as np

from rules.book import Rulebook
from rules.engine.arrays import Floats, Indices, Integers, Truths, Verdicts
from rules.engine.frame import Frame
from rules.subjects.as_built import MASS
from solver.groups import aranges, firsts
from solver.lengths import rank, spans
from solver.scaling import STEPS_PER_MM, length_steps

_MILLIMETRES = 10**5  # More than any DBSE has.
KEYS_PER_SIZE = STEPS_PER_MM * _MILLIMETRES


def unit_keys(size_index: Indices, dbse: Floats) -> Integers:
    """A number for each size and length, which goes up by one with each whole millimetre."""
    millimetres, fraction = np.divmod(length_steps(dbse).astype(np.int64), STEPS_PER_MM)
    keys: Integers = size_index * KEYS_PER_SIZE + fraction * _MILLIMETRES + millimetres
    return keys


def lengths_of(keys: Integers) -> Floats:
    fraction, millimetres = np.divmod(keys % KEYS_PER_SIZE, _MILLIMETRES)
    lengths: Floats = (millimetres * STEPS_PER_MM + fraction) / STEPS_PER_MM
    return lengths


class Runs(NamedTuple):
    """Each run is one length, or the whole millimetres from `shortest` to `longest`."""

    duty_index: Indices
    coupling_index: Indices
    shortest: Floats
    longest: Floats

    def take(self, which: Indices | Truths) -> Self:
        columns: list[Any] = [column[which] for column in self]
        return type(self)(*columns)


def usable_runs(book: Rulebook, fits: Frame, verdicts: Verdicts) -> Runs:
    """For each element of a flat frame, the lengths at which its verdict is no worse."""
    varying = [rule for rule in book.rules if fits.varies(rule.verdict)]
    found = spans(book, fits.duties, fits.duty_index, fits.coupling_index, varying)
    usable = rank(found.frame, varying) <= verdicts[:, None]
    continues = np.zeros(usable.shape, bool)
    steps = found.starts[:, 1:] - found.ends[:, :-1]
    continues[:, :-1] = usable[:, :-1] & usable[:, 1:] & ((steps <= 0) | (steps == 1))
    opens = usable & ~np.roll(continues, 1, axis=1)
    pair = np.nonzero(opens)[0]
    return Runs(
        fits.duty_index[pair],
        fits.coupling_index[pair],
        found.starts[opens],
        found.ends[usable & ~continues],
    )


def longest_within(shortest: Frame, longest: Floats, mass_limits: Floats) -> Floats:
    """Each run's greatest length within its mass limit, which its shortest length meets."""
    light, heavy = shortest.dbse, longest + 1
    while (open_ := heavy - light > 1.5).any():
        middle = np.where(open_, light + np.rint(heavy - light) // 2, light)
        within = shortest.at(middle).numbers(MASS.total) <= mass_limits
        light, heavy = np.where(within, middle, light), np.where(within, heavy, middle)
    return light


def best_hubs(book: Rulebook, runs: Runs) -> Runs:
    """Cuts the runs so that none of a duty overlap. Where two do, the earlier one is kept."""
    duty_keys = runs.duty_index * (len(book.couplings.sizes) * KEYS_PER_SIZE)
    size_index = book.couplings.size_of[runs.coupling_index]
    starts = duty_keys + unit_keys(size_index, runs.shortest)
    stops = duty_keys + unit_keys(size_index, runs.longest) + 1
    cuts, cut_index = np.unique(np.concatenate([starts, stops]), return_inverse=True)
    first_cut, last_cut = np.split(cut_index, 2)
    counts = last_cut - first_cut
    owner = np.full(len(cuts), len(starts))  # Of the piece from each cut to the next.
    np.minimum.at(owner, aranges(first_cut, counts), np.repeat(np.arange(len(starts)), counts))
    changes = firsts(owner)
    owned = np.flatnonzero(owner[changes] < len(starts))
    run, start, stop = owner[changes[owned]], cuts[changes[owned]], cuts[changes[owned + 1]]
    shortest = runs.shortest[run] + (start - starts[run])
    longest = shortest + (stop - 1 - start)
    return Runs(runs.duty_index[run], runs.coupling_index[run], shortest, longest)
