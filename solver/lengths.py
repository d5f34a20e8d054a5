"""The spacer lengths that each rule allows.

For one duty and one coupling, every inequality in a rule changes at most once as the spacer grows.
Finding those points by bisection cuts the open lengths into spans, within which no verdict changes.
So any declared rule yields its set of lengths with no algebra of its own, and the set agrees to the
millimetre with plain evaluation.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, reduce
from operator import attrgetter

import numpy as np

from rules.book import Rulebook
from rules.duty import LONGEST_DBSE
from rules.engine.arrays import Floats, Indices, Truths, Verdicts, anywhere
from rules.engine.columns import Duties
from rules.engine.frame import Frame
from rules.engine.inputs import duty, size
from rules.engine.rule import Rule, Verdict
from rules.engine.terms import Inequality, Term
from rules.subjects.spacer import FIRST_LENGTH, FROM_STOCK, LAST_LENGTH

_PASS: Verdicts = np.array(Verdict.PASS, np.int8)


@dataclass(frozen=True)
class Spans:
    """For each pair of duty and coupling, a row of spans in rising order.

    A span is a single length, or the whole millimetres from its start to its end. Rows are padded
    with repeats. `frame` evaluates anything at the starts.
    """

    frame: Frame
    starts: Floats
    ends: Floats

    @cached_property
    def flat(self) -> Frame:
        """Every span's start, row after row."""
        frame, width = self.frame, self.starts.shape[1]
        pairs = np.repeat(frame.duty_index, width), np.repeat(frame.coupling_index, width)
        return Frame(frame.duties, frame.couplings, *pairs, self.starts.ravel())

    @property
    def coupling_index(self) -> Indices:
        return self.frame.coupling_index[:, 0]


def worst(frame: Frame, rules: Sequence[Rule]) -> Verdicts:
    """The greatest verdict of these rules, and at least a pass, for every element."""
    return _greatest(frame, [rule.verdict for rule in rules])


def rank(frame: Frame, rules: Sequence[Rule]) -> Verdicts:
    """As `worst`, but for ranking: an unverified check that is waived counts as a pass."""
    return _greatest(frame, [rule.rank for rule in rules])


def _greatest(frame: Frame, terms: list[Term]) -> Verdicts:
    verdicts = sorted((frame[term] for term in terms), key=attrgetter("size"))
    return np.broadcast_to(reduce(np.maximum, verdicts, _PASS), frame.shape)


def spans(
    book: Rulebook,
    duties: Duties,
    duty_index: Indices,
    coupling_index: Indices,
    rules: Sequence[Rule] | None = None,
) -> Spans:
    """The lengths that are open to each pair, cut where a verdict can change."""
    frame = book.frame(duties, duty_index[:, None], coupling_index[:, None])
    first, last = frame.numbers(FIRST_LENGTH), frame.numbers(LAST_LENGTH)
    starts = _cuts(frame, book.rules if rules is None else rules, first, last)
    ends = _ends(starts, last)
    if anywhere(from_stock := frame[FROM_STOCK]):
        stock = book.couplings.stock[coupling_index]
        stock = np.where(np.isnan(stock), np.fmax.reduce(stock, axis=1, keepdims=True), stock)
        width = max(stock.shape[1], starts.shape[1])
        stock, starts, ends = (
            np.pad(lengths, ((0, 0), (0, width - lengths.shape[1])), mode="edge")
            for lengths in (stock, starts, ends)
        )
        starts, ends = np.where(from_stock, stock, starts), np.where(from_stock, stock, ends)
    return Spans(frame.at(starts), starts, ends)


def any_length(
    book: Rulebook, duties: Duties, duty_index: Indices, coupling_index: Indices
) -> Frame:
    """A length from every span, even outside the duty's range: that range can be in a conflict."""
    frame = book.frame(duties, duty_index[:, None], coupling_index[:, None])
    shortest = frame.numbers(size.min_dbse)
    cuts = _cuts(frame, book.rules, np.ones_like(shortest), np.full_like(shortest, LONGEST_DBSE))
    exact = [frame.numbers(term) for term in (duty.dbse, FIRST_LENGTH)]
    lengths = np.hstack([cuts, shortest, *exact, book.couplings.stock[coupling_index]])
    return frame.at(np.where(np.isnan(lengths), shortest, lengths))


def _ends(starts: Floats, last: Floats) -> Floats:
    ends = np.empty_like(starts)
    ends[:, -1] = last[:, 0]
    for k in reversed(range(starts.shape[1] - 1)):
        repeated = starts[:, k + 1] == starts[:, k]
        ends[:, k] = np.where(repeated, ends[:, k + 1], starts[:, k + 1] - 1)
    return ends


def _cuts(frame: Frame, rules: Sequence[Rule], first: Floats, last: Floats) -> Floats:
    cuts = [first]
    if (last > first).any():
        at_first, at_last = frame.at(first), frame.at(last)
        for inequality in _inequalities(at_first, rules):
            before = at_first.truths(inequality)
            changing = np.flatnonzero(before != at_last.truths(inequality))
            if changing.size:
                cut, pairs = first.copy(), at_first.take(changing)
                cut[changing] = _bisect(pairs, inequality, before[changing], last[changing])
                cuts.append(cut)
        # A rule that needs a longer spacer comes closest to passing at the last length.
        cuts.append(last)
    return np.sort(np.hstack(cuts), axis=1)


def _inequalities(frame: Frame, rules: Sequence[Rule]) -> list[Term]:
    """The inequalities in these rules that can change with the DBSE."""
    varying = (rule.verdict for rule in rules if frame.varies(rule.verdict))
    terms = (term for verdict in varying for term in verdict.walk(frame.varying_parts))
    return [term for term in dict.fromkeys(terms) if isinstance(term, Inequality)]


def _bisect(frame: Frame, inequality: Term, before: Truths, high: Floats) -> Floats:
    """The first whole millimetre past the frame's DBSE where the inequality is not as `before`."""
    low = frame.dbse
    while (high - low > 1).any():
        middle = np.floor((low + high) / 2)
        same = frame.at(middle)[inequality] == before
        low, high = np.where(same, middle, low), np.where(same, high, middle)
    return high
