"""Each size at its best: the configuration that fits, or else the one that comes closest."""

from dataclasses import dataclass

import numpy as np

from rules.book import Rulebook
from rules.engine.arrays import Floats, Indices, Integers, Truths, Verdicts, anywhere
from rules.engine.columns import Duties
from rules.engine.frame import Frame
from rules.engine.rule import Verdict
from rules.subjects.as_built import Objective
from solver.groups import aranges, firsts
from solver.lengths import Spans, rank, spans
from solver.scaling import cost


@dataclass(frozen=True)
class BestPerSize:
    """One element for each duty and size, in that order."""

    frame: Frame  # Flat.
    verdict: Verdicts  # A waived check counts as a pass.
    failures: Integers  # How many rules fail.
    excess: Floats  # The sum of the logarithms of the failing rules' utilisations.
    cost: Floats

    def fitting(self, among: Truths | bool = True) -> list[int]:
        """The elements that fit, in the order that they would win."""
        fits = np.flatnonzero((self.verdict < Verdict.FAIL) & among)
        ranked: list[int] = fits[np.lexsort((self.cost[fits], self.verdict[fits]))].tolist()
        return ranked

    def nearest(self, count: int) -> list[int]:
        nearest: list[int] = np.lexsort((self.cost, self.failures, self.excess))[:count].tolist()
        return nearest


def _failures_and_excess(book: Rulebook, frame: Frame) -> tuple[Integers, Floats]:
    failures, excess = np.zeros(frame.shape, int), np.zeros(frame.shape)
    for rule in book.rules:
        if anywhere(failed := frame[rule.verdict] == Verdict.FAIL):
            use = np.nan if rule.use is None else frame[rule.use]
            # A failure with no measure counts as much as 270 % of a limit.
            use = np.where((use > 1) & np.isfinite(use), use, np.e)
            failures += failed
            excess += failed * np.log(use)
    # Rounded, so that float noise does not outrank the lighter configuration.
    return failures.ravel(), excess.ravel().round(9)


def best_of_spans(book: Rulebook, open_spans: Spans, objective: Objective) -> BestPerSize:
    flat = open_spans.flat
    failures, excess = _failures_and_excess(book, open_spans.frame)
    verdict = rank(open_spans.frame, book.rules).ravel()
    costs = cost(open_spans.frame, objective).ravel()
    size_index = book.couplings.size_of[flat.coupling_index]
    group = flat.duty_index * len(book.couplings.sizes) + size_index
    order = np.lexsort((costs, verdict, excess, failures, group))
    best = order[firsts(group[order])]
    return BestPerSize(flat.take(best), verdict[best], failures[best], excess[best], costs[best])


def best_per_size(
    book: Rulebook,
    duties: Duties,
    duty_index: Indices,
    coupling_index: Indices,
    objective: Objective = "mass",
) -> BestPerSize:
    """The best configuration of each size, among these pairs of a duty and a coupling."""
    return best_of_spans(book, spans(book, duties, duty_index, coupling_index), objective)


def best_among(
    book: Rulebook, duties: Duties, coupling_index: Indices, objective: Objective = "mass"
) -> BestPerSize:
    """The best configuration of each size, for every duty with each of these couplings."""
    duty_index = np.repeat(np.arange(len(duties)), len(coupling_index))
    return best_per_size(book, duties, duty_index, np.tile(coupling_index, len(duties)), objective)


def pairs_with_sizes(
    book: Rulebook, duty_index: Indices, size_index: Indices
) -> tuple[Indices, Indices]:
    """Pairs each `duty_index[n]` with every coupling of the size `size_index[n]`."""
    size_of = book.couplings.size_of
    first, after = (np.searchsorted(size_of, size_index, side) for side in ("left", "right"))
    counts = after - first
    return np.repeat(duty_index, counts), aranges(first, counts)
