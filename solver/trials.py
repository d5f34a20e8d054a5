"""Tries duties again with other answers, all at once, to see which answers matter."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from rules.book import Rulebook
from rules.engine.columns import Duties, Record
from rules.engine.frame import Frame
from rules.engine.rule import Verdict
from rules.subjects.as_built import Objective
from solver.screen import NONE, best_of_each


class Retried(NamedTuple):
    """What the other answer changes, for each configuration."""

    verdict_differs: list[bool]
    now_met: list[list[str]]  # The practice checks that it missed, and now meets.


def retry(book: Rulebook, frame: Frame, others: Sequence[Record]) -> Retried:
    """Checks each configuration of a flat frame against another duty. It searches nothing."""
    other = book.frame(Duties(others), np.arange(len(others)), frame.coupling_index, frame.dbse)
    differs, now_met = np.zeros(len(others), bool), [list[str]() for _ in others]
    for rule in book.rules:
        # A check that was skipped and now passes does not count as a change.
        before, after = (np.maximum(f.verdicts(rule.verdict), Verdict.PASS) for f in (frame, other))
        differs |= before != after
    for rule in book.practice:
        missed, still_missed = frame.truths(rule.breached), other.truths(rule.breached)
        differs |= missed != still_missed
        for index in np.flatnonzero(missed & ~still_missed).tolist():
            now_met[index].append(rule.name)
    return Retried(differs.tolist(), now_met)


def best_differs(
    book: Rulebook, duties: Sequence[Record], others: Sequence[Record], objective: Objective
) -> list[bool]:
    """Whether each duty's best size or hubs differ from the other's."""
    best = best_of_each(book, Duties([*duties, *others]), objective).coupling_index
    differs: list[bool] = (best[: len(duties)] != best[len(duties) :]).tolist()
    return differs


def best_sizes(book: Rulebook, duties: Sequence[Record], objective: Objective) -> list[str | None]:
    best = best_of_each(book, Duties(duties), objective).coupling_index.tolist()
    return [None if index == NONE else book.couplings.all[index].size.name for index in best]
