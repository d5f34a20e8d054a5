"""Checks many duties against every coupling at once. Independent duties need no solver."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from rules.book import Rulebook
from rules.engine.arrays import Floats, Indices, Truths, Verdicts, anywhere
from rules.engine.columns import Duties
from rules.engine.frame import Frame
from rules.engine.rule import Verdict
from rules.ranking import PLAIN_DRIVE, STARTING_RULE, waive_stiffness
from rules.subjects.as_built import Objective
from rules.subjects.scope import IN_SCOPE
from rules.subjects.spacer import FIRST_LENGTH, FROM_STOCK, LAST_LENGTH
from rules.subjects.torsional import LACKS_STIFFNESS
from solver.lengths import rank, spans
from solver.scaling import cost

# Pairs in one block: enough to hide Python's overhead, few enough to stay in the cache.
_PAIRS = 130_000
NONE = -1


@dataclass(frozen=True)
class Block:
    """Some duties × the couplings in their scope, each at its best length."""

    duty_index: Indices
    coupling_index: Indices
    frame: Frame
    verdict: Verdicts  # A waived check counts as a pass.

    @property
    def verified(self) -> Truths:
        """Where no check is unverified, not even one that is waived."""
        verified: Truths = (self.verdict == Verdict.PASS) & ~self.frame[LACKS_STIFFNESS]
        return verified

    def ranked(self, objective: Objective, allowed: Truths | bool = True) -> Floats:
        """Each coupling's cost; infinity if it fails, or its verdict is not the duty's best."""
        verdict = np.where(allowed, self.verdict, np.int8(Verdict.FAIL))
        tier = np.minimum(verdict.min(axis=1, keepdims=True), Verdict.UNVERIFIED)
        return np.where(verdict == tier, cost(self.frame, objective), np.inf)


@dataclass(frozen=True)
class Picks:
    """A configuration for each duty. `coupling_index` is `NONE` where there is none."""

    coupling_index: Indices
    dbse: Floats
    verdict: Verdicts  # A check that is waived is still unverified here.

    @classmethod
    def empty(cls, count: int) -> "Picks":
        failed = np.full(count, Verdict.FAIL, np.int8)
        return cls(np.full(count, NONE), np.full(count, np.nan), failed)

    def take_best(self, block: Block, ranked: Floats) -> None:
        # Couplings stand in tie-break order, and argmin takes the first.
        best = ranked.argmin(axis=1)
        found = np.flatnonzero(np.isfinite(ranked[np.arange(len(best)), best]))
        duty_index, cells = block.duty_index[found], (found, best[found])
        self.coupling_index[duty_index] = block.coupling_index[best[found]]
        self.dbse[duty_index] = block.frame.dbse[cells]
        self.verdict[duty_index] = np.where(block.verified[cells], Verdict.PASS, Verdict.UNVERIFIED)

    def frame(self, book: Rulebook, duties: Duties, among: Indices) -> Frame:
        """A flat frame of those of these duties that have a configuration."""
        found = among[self.coupling_index[among] != NONE]
        return book.frame(duties, found, self.coupling_index[found], self.dbse[found])


def screen(book: Rulebook, duties: Duties, only: Indices | None = None) -> Iterator[Block]:
    """Blocks that cover the duties. `only` gives the couplings to try, whatever the scope."""
    coupling_index = book.in_scope(duties) if only is None else only
    if not len(duties) or not len(coupling_index):
        return
    step = max(1, _PAIRS // len(coupling_index))
    for start in range(0, len(duties), step):
        duty_index = np.arange(start, min(start + step, len(duties)))
        yield _block(book, duties, duty_index, coupling_index, scoped=only is None)


def _block(
    book: Rulebook, duties: Duties, duty_index: Indices, coupling_index: Indices, *, scoped: bool
) -> Block:
    frame = book.frame(duties, duty_index[:, None], coupling_index[None, :])
    frame = frame.at(frame[FIRST_LENGTH])
    varying = [rule for rule in book.rules if frame.varies(rule.verdict)]
    fixed = rank(frame, [rule for rule in book.rules if rule not in varying])
    if scoped:
        fixed = np.where(frame[IN_SCOPE], fixed, np.int8(Verdict.FAIL))
    verdict = np.maximum(fixed, rank(frame, varying))
    dbse = np.array(frame.numbers(FIRST_LENGTH))
    # Cost grows with length, so the first length is best unless a longer one has a better verdict.
    longer = (verdict > fixed) & (frame[LAST_LENGTH] > frame[FIRST_LENGTH])
    cells = np.nonzero(longer | ((fixed < Verdict.FAIL) & frame[FROM_STOCK]))
    if cells[0].size:
        open_spans = spans(book, duties, duty_index[cells[0]], coupling_index[cells[1]], varying)
        verdicts = np.maximum(rank(open_spans.frame, varying), fixed[cells][:, None])
        best = np.arange(len(verdicts)), verdicts.argmin(axis=1)
        verdict[cells], dbse[cells] = verdicts[best], open_spans.starts[best]
    return Block(duty_index, coupling_index, frame.at(dbse), verdict)


def with_waivers(book: Rulebook, duties: Duties, objective: Objective) -> Duties:
    """The duties ready to be ranked, as `rules/ranking.py` describes.

    The stiffness is waived for each plain drive whose best verified coupling misses the
    starting-torque check.
    """
    plain = np.flatnonzero(book.duty_frame(duties, np.arange(len(duties))).truths(PLAIN_DRIVE))
    if not plain.size:
        return duties
    drives = Duties([duties.records[index] for index in plain.tolist()])
    # Only a coupling with a stiffness can be verified, and those are few.
    in_scope = book.in_scope(drives)
    frame = book.frame(drives, np.arange(len(drives))[:, None], in_scope[None, :])
    lacking = frame.at(frame[FIRST_LENGTH]).truths(LACKS_STIFFNESS).all(axis=0)
    best = Picks.empty(len(drives))
    for block in screen(book, drives, in_scope[~lacking]):
        best.take_best(block, block.ranked(objective, block.verified & block.frame[IN_SCOPE]))
    chosen = best.frame(book, drives, np.arange(len(drives)))
    misses_start = np.zeros(len(duties), bool)
    misses_start[plain[chosen.duty_index]] = chosen.truths(STARTING_RULE.breached)
    return waive_stiffness(duties, misses_start)


def best_of_each(
    book: Rulebook, duties: Duties, objective: Objective, only: Indices | None = None
) -> Picks:
    picks = Picks.empty(len(duties))
    for block in screen(book, with_waivers(book, duties, objective), only):
        picks.take_best(block, block.ranked(objective))
    return picks


def rechecked(book: Rulebook, frame: Frame) -> Frame:
    """Checks chosen configurations again by plain evaluation, as is done for every answer."""
    for rule in book.rules if frame.duty_index.size else ():
        if anywhere(failed := frame[rule.verdict] == Verdict.FAIL):
            name = frame.point(int(failed.argmax())).coupling.size.name
            raise RuntimeError(f"internal error: {name} was chosen, but fails {rule.name}")
    return frame


def rechecked_best(
    book: Rulebook, duties: Duties, objective: Objective, only: Indices | None = None
) -> tuple[Picks, Frame]:
    """Each duty's best configuration, and a flat frame of the duties that have one."""
    picks = best_of_each(book, duties, objective, only)
    return picks, rechecked(book, picks.frame(book, duties, np.arange(len(duties))))
