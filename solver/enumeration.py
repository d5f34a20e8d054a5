"""Every configuration that fits one duty, enumerated by python-constraint.

Each rule is evaluated plainly at every open length. Nothing here shares the solver's model or its
search for lengths, so each can be held against the other.
"""

from collections import defaultdict
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from rules.book import Rulebook
from rules.engine.arrays import Values
from rules.engine.columns import Duties
from rules.engine.rule import Verdict
from rules.subjects.spacer import FIRST_LENGTH, FROM_STOCK, LAST_LENGTH
from solver.lengths import worst


class Fit(NamedTuple):
    col: int
    lengths: list[float]  # Rising.
    verified: list[bool]  # At each length.


def enumerate_fits(book: Rulebook, duties: Duties) -> list[Fit]:
    """For the first of the duties, in catalogue order."""
    fits = []
    coupling_index = book.in_scope(duties)
    # A size at a time, since sizes share no variable and their ranges of length differ.
    for size in np.unique(book.couplings.size_of[coupling_index]):
        fits += _fits_of_size(
            book, duties, coupling_index[book.couplings.size_of[coupling_index] == size]
        )
    return fits


def _fits_of_size(book: Rulebook, duties: Duties, coupling_index: Values) -> list[Fit]:
    from constraint import Problem

    frame = book.frame(duties, np.zeros((1, 1), int), coupling_index[:, None])
    first, last, from_stock = (
        frame.numbers(x)[0, 0] for x in (FIRST_LENGTH, LAST_LENGTH, FROM_STOCK)
    )
    stock = book.couplings.all[coupling_index[0]].size.stock_lengths
    lengths = np.array(stock) if from_stock else first + np.arange(round(last - first) + 1)
    frame = frame.at(lengths[None, :])
    tables = [frame.verdicts(rule.verdict) < Verdict.FAIL for rule in book.rules]
    # The library raises on an empty domain, and is slow over values that no hub can use.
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
    for solution in problem.getSolutions():
        found[solution["hubs"]].append(solution["length"])
    verified = worst(frame, book.rules) == Verdict.PASS
    return [
        Fit(
            int(coupling_index[hubs]),
            lengths[sorted(at)].tolist(),
            verified[hubs, sorted(at)].tolist(),
        )
        for hubs, at in sorted(found.items())
    ]


def _allowed_by(table: list[list[bool]]) -> Callable[[int, int], bool]:
    return lambda hubs, length: table[hubs][length]
