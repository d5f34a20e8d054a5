"""The shafts and lengths for which each of many couplings holds, with its size and hubs kept.

A coupling holds while no check's verdict is worse than it is now, and no further practice check is
missed. A check that is now skipped for lack of an input must then pass.
"""

from collections.abc import Sequence

import numpy as np

from rules.book import Rulebook
from rules.duty import LONGEST_DBSE
from rules.engine.arrays import Floats, Truths
from rules.engine.columns import Duties, Record
from rules.engine.frame import Frame
from rules.engine.rule import Rule, Verdict
from rules.subjects.bore import BORE_LIMIT, MIN_BORE, End
from solver.lengths import spans

# The least and the greatest value for each element of a frame. Both are NaN if none is known.
Range = tuple[Floats, Floats]


def shaft_range(book: Rulebook, now: Frame, end: End) -> Range:
    """The hub's bores, narrowed by any other check that reads the shaft, such as the key's."""
    field = f"{end}_shaft"
    rules = [rule for rule in book.rules if field in rule.fields]

    def holds(shafts: Floats) -> Truths:
        changed = zip(now.each_duty(), shafts.tolist(), strict=True)
        duties = Duties([_stating(duty, {field: shaft}) for duty, shaft in changed])
        trial = book.frame(duties, np.arange(len(shafts)), now.coupling_index, now.dbse)
        return _no_worse(rules, trial, now)

    def edge(good: Floats, bad: Floats) -> Floats:
        """Bisects for the last shaft that holds, in whole millimetres from `good` to `bad`."""
        good = np.where(holds(bad), bad, good)
        while (is_open := np.abs(bad - good) > 1).any():
            middle = np.where(is_open, np.round((good + bad) / 2), good)
            held = holds(middle)
            good, bad = np.where(held, middle, good), np.where(held, bad, middle)
        return good

    largest, smallest = now.numbers(BORE_LIMIT[end]), np.fmax(now.numbers(MIN_BORE[end]), 1)
    assumed = np.array([duty.get(field) for duty in now.each_duty()], float)
    start = np.where(np.isnan(assumed), largest, assumed)
    found = np.isfinite(largest) & holds(np.nan_to_num(start, nan=1))
    start, smallest, largest = (np.where(found, x, 1) for x in (start, smallest, largest))
    least, most = edge(start, smallest), edge(start, largest)
    return np.where(found, least, np.nan), np.where(found, most, np.nan)


def dbse_range(book: Rulebook, now: Frame) -> Range:
    """The unbroken run of lengths around the present one. Stock lengths make no run."""
    any_dbse = {"dbse": None, "dbse_min": 1.0, "dbse_max": LONGEST_DBSE}
    records = [_stating(duty, any_dbse) for duty in now.each_duty()]
    index = np.arange(len(records))
    # A practice check cuts the lengths into spans only where it is required.
    requiring = Duties([{**record, "practice": "require"} for record in records])
    runs = spans(book, requiring, index, now.coupling_index)
    trial = book.frame(Duties(records), index[:, None], now.coupling_index[:, None], runs.starts)
    present = now.dbse[:, None]
    before = book.frame(now.duties, now.duty_index[:, None], now.coupling_index[:, None], present)
    held = _no_worse(book.rules, trial, before)
    fails_below = np.where(~held & (runs.starts < present), runs.starts, 0).max(1, keepdims=True)
    fails_above = np.where(~held & (runs.ends > present), runs.starts, np.inf).min(1, keepdims=True)
    in_run = (runs.starts > fails_below) & (runs.starts < fails_above)
    least = np.where(in_run, runs.starts, present).min(axis=1)
    most = np.where(in_run, runs.ends, present).max(axis=1)
    from_stock = np.array([bool(duty.get("stock_lengths")) for duty in now.each_duty()])
    return np.where(from_stock, np.nan, least), np.where(from_stock, np.nan, most)


def _stating(duty: Record, values: Record) -> Record:
    assumed = tuple(name for name in duty["assumed"] if name not in values)
    return {**duty, **values, "assumed": assumed}


def _no_worse(rules: Sequence[Rule], trial: Frame, now: Frame) -> Truths:
    held = np.ones(trial.shape, bool)
    for rule in rules:
        held &= trial[rule.verdict] <= np.maximum(now[rule.verdict], Verdict.PASS)
        if rule.practice:
            held &= ~trial[rule.breached] | now[rule.breached]
    return held
