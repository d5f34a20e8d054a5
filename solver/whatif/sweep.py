"""Where the selection changes along one field.

Every inequality in the rules is watched, not only the winner. An interval is split for as long as
a coupling that could win there has one that changes within it. So a range is found even when both
ends of an interval agree and it lies wholly between them.
"""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from rules.duty import FIELDS
from rules.engine.arrays import Floats, Truths
from rules.engine.frame import Frame
from rules.engine.rule import Rule, Verdict
from rules.ranking import STARTING_RULE
from rules.subjects.spacer import FIRST_LENGTH, LAST_LENGTH
from rules.subjects.torsional import BOTH_INERTIAS, STIFFNESS_WAIVED
from solver.duty_search import DutySearch
from solver.scaling import cost
from solver.screen import Picks, best_of_each, screen, with_waivers
from solver.whatif.probes import converged, steps_of, varied, whole_values, without_tolerance

_FIRST_PROBES = 257
_SPLIT = 16


@dataclass(frozen=True)
class Run:
    """A range with one winner. `inside` is its lowest and highest probe."""

    start: float
    end: float
    inside: tuple[float, float]


@dataclass(frozen=True)
class _Probe:
    winner: tuple[int, int]  # Its coupling and verdict.
    stiffness_waived: bool
    best_cost: float  # Of the verified couplings. Infinite if there are none.
    least_costs: Floats  # Each coupling's cost at its first length.
    rivals: Floats  # Each coupling's cost, where it ranks with the winner.
    dbse: Floats
    states: NDArray[np.uint64]  # Rules × couplings: the `_state` of each.
    barred: Truths  # Rules × couplings: the rule fails in the same way at every length.


def _state(frame: Frame, rule: Rule) -> NDArray[np.uint64]:
    """A number that changes when one of the rule's inequalities does."""
    state = np.zeros(frame.shape, np.uint64)
    for term in rule.inequalities:
        state = state * np.uint64(3) + frame[term]
    return state


def _probe(search: DutySearch, field: str, values: Floats) -> dict[float, _Probe]:
    book, duty, objective = search.book, search.duty, search.objective
    duties, _ = varied(duty, {field: values})
    picks, probes = Picks.empty(len(values)), {}
    rules = [rule for rule in book.rules if not rule.practice or duty.practice == "require"]
    # With both inertias, the best verified coupling's starting check decides the ranking.
    has_inertias = book.duty_frame(duties, [0]).point()[BOTH_INERTIAS]
    if has_inertias and STARTING_RULE not in rules:
        rules.append(STARTING_RULE)
    for block in screen(book, with_waivers(book, duties, objective)):
        ranked = block.ranked(objective)
        picks.take_best(block, ranked)
        first, last = (block.frame.at(block.frame[end]) for end in (FIRST_LENGTH, LAST_LENGTH))
        at_first, at_last = (np.stack([_state(f, r) for r in rules], 1) for f in (first, last))
        failed = np.stack([first.verdicts(rule.verdict) == Verdict.FAIL for rule in rules], 1)
        states, barred = at_first * np.uint64(1_000_003) + at_last, failed & (at_first == at_last)
        least_costs, waived = cost(first, objective), block.frame.truths(STIFFNESS_WAIVED)
        best_costs = np.where(block.verified, ranked, np.inf).min(axis=1)
        for n, probe in enumerate(block.duty_index.tolist()):
            probes[float(values[probe])] = _Probe(
                (int(picks.coupling_index[probe]), int(picks.verdict[probe])),
                bool(waived[n, 0]),
                best_costs[n],
                *(part[n] for part in (least_costs, ranked, block.frame.dbse, states, barred)),
            )
    return probes


def _may_change_between(a: _Probe, b: _Probe, field: str) -> bool:
    if a.winner != b.winner or a.stiffness_waived != b.stiffness_waived:
        return True
    same = a.states == b.states
    could_win = np.minimum(a.least_costs, b.least_costs) <= max(a.best_cost, b.best_cost)
    if (could_win & ~same.all(axis=0) & ~(same & a.barred & b.barred).any(axis=0)).any():
        return True
    # Spacers grow a millimetre at a time, so two close couplings can win by turns.
    overlapping = np.minimum(a.rivals, b.rivals) < max(a.rivals.min(), b.rivals.min())
    return field != "dbse" and overlapping.sum() > 1 and (a.dbse != b.dbse)[overlapping].any()


def runs(search: DutySearch, field: str, start: float, end: float) -> list[Run]:
    if FIELDS[field].form == "count":
        return _whole_runs(search, field, start, end)
    steps = steps_of(search.book, field)
    steps = steps[(steps > start) & (steps < end)]
    probes = _probe(search, field, np.union1d(np.linspace(start, end, _FIRST_PROBES), steps))
    if not probes:
        return [Run(start, end, (start, end))]
    brackets = list(pairwise(sorted(probes)))
    while brackets := [
        (low, high)
        for low, high in brackets
        if not converged(low, high) and _may_change_between(probes[low], probes[high], field)
    ]:
        splits = [np.linspace(low, high, _SPLIT + 1) for low, high in brackets]
        probes |= _probe(search, field, np.concatenate([split[1:-1] for split in splits]))
        brackets = [pair for split in splits for pair in pairwise(split.tolist())]
    return _merged_into_runs(sorted(probes), [probes[value].winner for value in sorted(probes)])


def _merged_into_runs(values: list[float], winners: list[tuple[int, int]]) -> list[Run]:
    changes = [n for n in range(1, len(values)) if winners[n] != winners[n - 1]]
    found: list[tuple[Run, tuple[int, int]]] = []
    for first, after in pairwise([0, *changes, len(values)]):
        start = without_tolerance(values[first - 1]) if first else values[0]
        end = without_tolerance(values[after - 1]) if after < len(values) else values[-1]
        inside = values[first], values[after - 1]
        # Two limits that meet at one value leave a sliver between their roundings.
        if first and after < len(values) and end - start <= 4e-9 * abs(end):
            continue
        if found and found[-1][1] == winners[first]:
            before = found.pop()[0]
            start, inside = before.start, (before.inside[0], inside[1])
        found.append((Run(found[-1][0].end if found else start, end, inside), winners[first]))
    return [run for run, _ in found]


def _whole_runs(search: DutySearch, field: str, start: float, end: float) -> list[Run]:
    values = whole_values(field, start, end)
    picks = best_of_each(search.book, varied(search.duty, {field: values})[0], search.objective)
    changes = (np.diff(picks.coupling_index) != 0) | (np.diff(picks.verdict) != 0)
    ends = [(int(run[0]), int(run[-1])) for run in np.split(values, np.flatnonzero(changes) + 1)]
    return [Run(first, last, (first, last)) for first, last in ends]
