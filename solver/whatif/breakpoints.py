"""The winner in each range of one field, and why it changes at each breakpoint."""

from dataclasses import dataclass
from itertools import product
from typing import Literal

import numpy as np

from rules.duty import FIELDS
from rules.engine.columns import Coupling, Duties
from rules.engine.frame import Frame
from rules.engine.rule import Rule, Verdict
from rules.ranking import STARTING_RULE
from rules.subjects.torsional import STIFFNESS_WAIVED
from solver.best_per_size import best_per_size
from solver.duty_search import DutySearch
from solver.screen import NONE, Picks, rechecked_best, with_waivers
from solver.whatif.probes import varied
from solver.whatif.sweep import runs


@dataclass(frozen=True)
class Cause:
    """The rule that a coupling misses at a breakpoint. Without one, the coupling costs less."""

    coupling: Coupling
    rule: Rule | None = None
    side: Literal["above", "below"] = "above"
    effect: Literal["fails", "unverified", "other_length", "waiver"] = "fails"


@dataclass(frozen=True)
class Range:
    start: float
    end: float
    includes_end: bool
    middle: Frame  # The winner at its middle; empty where nothing fits.
    samples: Frame  # The winner at its middle and at its two ends.
    dbse_range: tuple[float, float] | None
    cause: Cause | None  # None for the last range.
    driver_shafts: tuple[float | None, float | None]  # Either side of its end.


def ranges(search: DutySearch, field: str, start: float, end: float) -> tuple[list[Range], Frame]:
    """The ranges, and all their samples as one frame."""
    found = runs(search, field, start, end)
    whole = FIELDS[field].form == "count"
    probes = [
        value
        for run in found
        for value in (*run.inside, run.start if whole else (run.start + run.end) / 2, run.end)
    ]
    duties, _ = varied(search.duty, {field: probes})
    duties = with_waivers(search.book, duties, search.objective)
    picks, frame = rechecked_best(search.book, duties, search.objective)
    winners = list(zip(picks.coupling_index.tolist(), picks.verdict.tolist(), strict=True))
    result = []
    for number, run in enumerate(found):
        low, high, middle, at_end, beyond = range(4 * number, 4 * number + 5)
        last = run is found[-1]
        shafts = [duties.records[n].get("driver_shaft") for n in (high, high if last else beyond)]
        shortest, longest = picks.dbse[[low, high]].round(4).tolist()
        result.append(
            Range(
                run.start,
                run.end,
                includes_end=winners[at_end] == winners[high],
                middle=frame.take(np.flatnonzero(frame.duty_index == middle)),
                samples=frame.take(np.flatnonzero(np.isin(frame.duty_index, (low, high, middle)))),
                dbse_range=(shortest, longest) if picks.coupling_index[low] != NONE else None,
                cause=None if last else _cause(search, duties, picks, high, beyond),
                driver_shafts=(shafts[0], shafts[1]),
            )
        )
    return result, frame.take(np.flatnonzero(frame.duty_index % 4 != 3))


def _cause(search: DutySearch, duties: Duties, picks: Picks, below: int, above: int) -> Cause:
    """Why the winner changes between two probes that stand either side of a breakpoint."""
    book = search.book
    # Look first for a check missed at any length, then for one that only changes the DBSE.
    for same_length, (wins, loses) in product((False, True), ((below, above), (above, below))):
        if (coupling := picks.coupling_index[wins]) == NONE:
            continue
        here, there = (
            best_per_size(book, duties, np.array([n]), np.array([coupling]), search.objective).frame
            for n in (wins, loses)
        )
        there = there.at(here.dbse) if same_length else there
        before, after = ([f.point()[rule.verdict] for rule in book.rules] for f in (here, there))
        worse = np.where(after > np.maximum(before, Verdict.PASS), after, 0)
        if worse.any():
            fails = worse.max() == Verdict.FAIL
            return Cause(
                here.point().coupling,
                book.rules[int(worse.argmax())],
                "above" if wins == below else "below",
                "other_length" if same_length else "fails" if fails else "unverified",
            )
    overtakes = book.couplings.all[picks.coupling_index[above]]
    waived = book.duty_frame(duties, [below, above]).truths(STIFFNESS_WAIVED)
    if waived[0] != waived[1]:
        return Cause(overtakes, STARTING_RULE, "below" if waived[0] else "above", "waiver")
    return Cause(overtakes)
