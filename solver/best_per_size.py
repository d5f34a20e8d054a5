"""Each size at its best: the configuration that fits, or else the one that comes closest."""

from dataclasses import dataclass

import numpy as np

from rules.book import Rulebook
from rules.engine.arrays import Indices, Values, anywhere
from rules.engine.columns import Duties
from rules.engine.frame import Frame
from rules.engine.rule import Verdict
from rules.subjects.as_built import Objective
from solver.groups import firsts, places_within
from solver.lengths import Spans, spans, worst
from solver.scaling import cost


@dataclass(frozen=True)
class BestPerSize:
    """One element for each duty and size, in that order."""

    frame: Frame  # Flat.
    verdict: Values
    failures: Values  # How many rules fail.
    excess: Values  # By how much in all: the sum of the logarithms of their utilisations.
    cost: Values

    def best(self, among: Values = True) -> int | None:
        """The element that would win among these."""
        fitting = np.flatnonzero((self.verdict < Verdict.FAIL) & among)
        if not fitting.size:
            return None
        return int(fitting[np.lexsort((self.cost[fitting], self.verdict[fitting]))[0]])

    def nearest(self, count: int) -> list[int]:
        nearest: list[int] = np.lexsort((self.cost, self.failures, self.excess))[:count].tolist()
        return nearest


def failings(book: Rulebook, frame: Frame) -> tuple[Values, Values]:
    failures, excess = np.zeros(frame.shape, int), np.zeros(frame.shape)
    for rule in book.rules:
        if anywhere(failed := frame[rule.verdict] == Verdict.FAIL):
            use = np.nan if rule.use is None else frame[rule.use]
            # A failure with no measure counts as much as 270 % of a limit.
            use = np.where((use > 1) & np.isfinite(use), use, np.e)
            failures += failed
            excess += failed * np.log(use)
    return failures, excess


def best_of_spans(book: Rulebook, open_spans: Spans, objective: Objective) -> BestPerSize:
    frame, width = open_spans.frame, open_spans.starts.shape[1]
    failures, excess = (x.ravel() for x in failings(book, frame))
    # Rounded, so that float noise does not outrank the lighter configuration.
    excess = excess.round(9)
    verdict, costs = worst(frame, book.rules).ravel(), cost(frame, objective).ravel()
    rows, coupling_index = (
        np.repeat(open_spans.duty_index, width),
        np.repeat(open_spans.coupling_index, width),
    )
    group = rows * len(book.couplings.sizes) + book.couplings.size_of[coupling_index]
    order = np.lexsort((costs, verdict, excess, failures, group))
    at = order[firsts(group[order])]
    flat = book.frame(frame.duties, rows[at], coupling_index[at], open_spans.starts.ravel()[at])
    return BestPerSize(flat, verdict[at], failures[at], excess[at], costs[at])


def best_per_size(
    book: Rulebook,
    duties: Duties,
    rows: Indices,
    coupling_index: Indices,
    objective: Objective = "mass",
) -> BestPerSize:
    return best_of_spans(book, spans(book, duties, rows, coupling_index), objective)


def pairs_with_sizes(book: Rulebook, rows: Indices, sizes: Indices) -> tuple[Indices, Indices]:
    """Each row with every coupling of its own size, given as a place in `Couplings.sizes`."""
    first, after = (
        np.searchsorted(book.couplings.size_of, sizes, side) for side in ("left", "right")
    )
    counts = after - first
    return np.repeat(rows, counts), np.repeat(first, counts) + places_within(counts)
