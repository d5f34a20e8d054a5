"""Every configuration that fits one duty, enumerated by python-constraint.

Each rule is evaluated plainly at every open length. Nothing here shares the solver's model or its
search for lengths, so each can be checked against the other.
"""

from collections import defaultdict
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from rules.book import Rulebook
from rules.engine.arrays import Indices
from rules.engine.columns import Duties
from rules.engine.frame import Frame
from rules.engine.rule import Verdict
from rules.subjects.as_built import Objective
from rules.subjects.spacer import FIRST_LENGTH, FROM_STOCK, LAST_LENGTH
from solver.lengths import rank
from solver.scaling import cost
from solver.screen import rechecked


class Fit(NamedTuple):
    """A coupling with the lengths at which it fits. Each stock length is a fit of its own."""

    coupling_index: int
    lengths: list[float]  # Rising.
    verified: list[bool]  # At each length, with a waived check counted as a pass.

    @property
    def ranges(self) -> list[tuple[float, float]]:
        runs = np.split(self.lengths, np.flatnonzero(np.diff(self.lengths) > 1) + 1)
        return [(float(run[0]), float(run[-1])) for run in runs]


def enumerate_fits(book: Rulebook, duties: Duties) -> list[Fit]:
    """The fits of the first duty, in catalogue order."""
    in_scope = book.in_scope(duties)
    size_index = book.couplings.size_of[in_scope]
    # A size at a time, since sizes share no variable and their ranges of length differ.
    by_size = (in_scope[size_index == size] for size in np.unique(size_index))
    return [fit for couplings in by_size for fit in _fits_of_size(book, duties, couplings)]


def ranked(
    book: Rulebook, duties: Duties, fits: list[Fit], objective: Objective
) -> tuple[Frame, list[int]]:
    """Each fit at its best length, and their order from the best."""
    couplings = np.array([fit.coupling_index for fit in fits], int)
    dbse = np.array([fit.lengths[int(np.argmax(fit.verified))] for fit in fits])
    frame = rechecked(book, book.frame(duties, np.zeros_like(couplings), couplings, dbse))
    return frame, np.lexsort((cost(frame, objective), rank(frame, book.rules))).tolist()


def unbeaten(figures: list[tuple[float, ...]]) -> list[bool]:
    """The Pareto set: for each, whether no other is as low in every figure and lower in one."""
    table = np.array(figures)
    return [not ((table <= line).all(1) & (table < line).any(1)).any() for line in table]


def _fits_of_size(book: Rulebook, duties: Duties, coupling_index: Indices) -> list[Fit]:
    from constraint import Problem

    frame = book.frame(duties, np.zeros((1, 1), int), coupling_index[:, None])
    first, last, from_stock = (frame.point()[x] for x in (FIRST_LENGTH, LAST_LENGTH, FROM_STOCK))
    stock = frame.point().coupling.size.stock_lengths
    lengths = np.array(stock) if from_stock else first + np.arange(round(last - first) + 1)
    frame = frame.at(lengths[None, :])
    tables = [frame.verdicts(rule.verdict) < Verdict.FAIL for rule in book.rules]
    # python-constraint raises on an empty domain, and is slow over lengths that no hub can use.
    usable = np.flatnonzero(np.all([table.any(axis=0) for table in tables], axis=0)).tolist()
    if not usable:
        return []
    problem = Problem()
    problem.addVariable("hubs", range(len(coupling_index)))
    problem.addVariable("length", usable)
    for table in tables:
        if not table.all():
            problem.addConstraint(_allowed_by(table.tolist()), ("hubs", "length"))
    found: dict[int, list[int]] = defaultdict(list)
    for hubs, length in sorted((s["hubs"], s["length"]) for s in problem.getSolutions()):
        found[hubs].append(length)
    verified = rank(frame, book.rules) == Verdict.PASS
    return [
        Fit(int(coupling_index[hubs]), lengths[part].tolist(), verified[hubs, part].tolist())
        for hubs, fitting in found.items()
        for part in ([[length] for length in fitting] if from_stock else [fitting])
    ]


def _allowed_by(table: list[list[bool]]) -> Callable[[int, int], bool]:
    return lambda hubs, length: table[hubs][length]
