"""Installed couplings: each checked against its duty, and what could replace it."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from rules.book import Rulebook
from rules.duty import Duty
from rules.engine.arrays import Indices, Truths
from rules.engine.columns import Duties, Record
from rules.engine.frame import Frame
from rules.engine.rule import Rule, Verdict, at_most
from rules.subjects.torque import FACTOR_PROVIDED
from solver.best_per_size import BestPerSize, best_per_size
from solver.lengths import worst
from solver.screen import rechecked_best, with_waivers

MAX_UTILISATION_OF_SMALLER_SIZE = 0.9


@dataclass(frozen=True)
class InstalledCouplings:
    """The frames are flat. A duty that needs or has no replacement is missing from those."""

    frame: Frame  # One for each duty. Hubs and a DBSE that it does not state are at their best.
    verdicts: list[Verdict]
    # For a coupling that meets every check: a smaller size that does too, with a reserve.
    smaller: Frame
    replacements: Frame  # For a coupling that fails, or misses an avoidable practice check.


def audit_installed(book: Rulebook, duty_list: Sequence[Duty]) -> InstalledCouplings:
    """Every duty must name a coupling that `book.installed` accepts."""
    # The stiffness is waived first, so that requiring practice does not change the ranking.
    records = with_waivers(book, Duties.of(duty_list), "mass").records
    frame = _as_installed(book, duty_list, records)
    in_family = frame.duties.records
    verdicts = worst(frame, book.rules)
    failed = verdicts == Verdict.FAIL
    in_breach = _breached(book, frame) & ~failed
    meets_all = (verdicts == Verdict.PASS) & ~in_breach

    with_reserve = book.with_rules(_reserve(book))
    lightest = _lightest(with_reserve, meets_all, list(map(_requiring_practice, in_family)))
    size_of = book.couplings.size_of
    installed = frame.coupling_index[lightest.duty_index]
    is_smaller = size_of[lightest.coupling_index] < size_of[installed]
    is_smaller &= worst(lightest, book.rules) == Verdict.PASS
    searches = [
        [_requiring_practice(record) if in_breach[n] else record for n, record in enumerate(scope)]
        for scope in (records, in_family)
    ]
    return InstalledCouplings(
        frame=frame,
        verdicts=list(map(Verdict, verdicts.tolist())),
        smaller=lightest.take(np.flatnonzero(is_smaller)),
        replacements=_lightest(book, failed | in_breach, *searches),
    )


def as_installed(book: Rulebook, duty_list: Sequence[Duty]) -> Frame:
    """Only the `frame` of `audit_installed`, with no search for what could replace it."""
    return _as_installed(book, duty_list, Duties.of(duty_list).records)


def lightest_new(book: Rulebook, duty_list: Sequence[Duty]) -> Frame:
    """The lightest new coupling for each duty. A duty that nothing fits is left out."""
    return rechecked_best(book, Duties.of(duty_list), "mass")[1]


def _reserve(book: Rulebook) -> Rule:
    return Rule(
        "audit.reserve",
        "A smaller size that is offered keeps a reserve of its rating",
        "practice: an assumption",
        at_most(book.service_factor / FACTOR_PROVIDED, MAX_UTILISATION_OF_SMALLER_SIZE),
    )


def _requiring_practice(record: Record) -> Record:
    return record if record.get("practice") == "off" else {**record, "practice": "require"}


def _breached(book: Rulebook, frame: Frame) -> Truths:
    """Whether each element misses a practice check that another coupling could meet."""
    breaches = [frame.truths(rule.breached) for rule in book.practice if not rule.advisory]
    breached: Truths = np.any(breaches, axis=0)
    return breached


def _best_of(book: Rulebook, records: Sequence[Record], candidates: list[Indices]) -> BestPerSize:
    duty_index = np.repeat(np.arange(len(candidates)), list(map(len, candidates)))
    return best_per_size(book, Duties(records), duty_index, np.concatenate(candidates))


def _as_installed(book: Rulebook, duty_list: Sequence[Duty], records: Sequence[Record]) -> Frame:
    """Each installed size. Hubs and a DBSE that are not stated meet practice if any can."""
    candidates = [book.installed(duty) for duty in duty_list]
    # Each duty searches its installed family, whatever it would search for a new coupling.
    records = [
        {**record, "family": (book.couplings.all[coupling_index[0]].family.name,)}
        for record, coupling_index in zip(records, candidates, strict=True)
    ]
    best = _best_of(book, records, candidates)
    frame = best.frame
    again = np.flatnonzero(_breached(book, frame) & (best.verdict < Verdict.FAIL))
    if not again.size:
        return frame
    requiring = [_requiring_practice(records[n]) for n in again.tolist()]
    strict = _best_of(book, requiring, [candidates[n] for n in again.tolist()])
    better = strict.verdict <= best.verdict[again]
    coupling_index, dbse = frame.coupling_index.copy(), frame.dbse.copy()
    coupling_index[again[better]] = strict.frame.coupling_index[better]
    dbse[again[better]] = strict.frame.dbse[better]
    return book.frame(frame.duties, frame.duty_index, coupling_index, dbse)


def _lightest(book: Rulebook, wanted: Truths, *searches: Sequence[Record]) -> Frame:
    """For each wanted duty, the lightest coupling of the first search that finds any."""
    records = list(searches[0])
    coupling_index, dbse = np.zeros(len(wanted), np.intp), np.full(len(wanted), np.nan)
    for search in searches:
        open_duties = np.flatnonzero(wanted & np.isnan(dbse))
        if open_duties.size:
            duties = Duties([search[n] for n in open_duties.tolist()])
            _, found = rechecked_best(book, duties, "mass")
            duty_index = open_duties[found.duty_index]
            coupling_index[duty_index], dbse[duty_index] = found.coupling_index, found.dbse
            for n in duty_index.tolist():
                records[n] = search[n]
    duty_index = np.flatnonzero(~np.isnan(dbse))
    return book.frame(Duties(records), duty_index, coupling_index[duty_index], dbse[duty_index])
