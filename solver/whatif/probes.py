"""One duty at many values of its fields."""

import math
from collections.abc import Mapping

import numpy as np
from numpy.typing import ArrayLike

from catalog.errors import InputError
from catalog.figures import significant
from catalog.units import TEMPERATURE
from rules.book import Rulebook
from rules.duty import FIELDS, Duty, completed, overlay
from rules.engine.arrays import Floats, Integers, Truths
from rules.engine.columns import Duties
from rules.engine.terms import TOLERANCE
from rules.motors import POWER_STEPS, SPEED_STEPS

# Each of these fields takes the other's value when it is not given.
FOLLOWERS = {"min_speed": "speed", "max_speed": "speed"}


def varied(duty: Duty, values: Mapping[str, ArrayLike]) -> tuple[Duties, Truths]:
    """A duty for each row of `values`, with its assumptions made again, and whether it is valid.

    The unchanged duty takes the place of an invalid one.
    """
    given = overlay(duty.stated(), dict.fromkeys(values, 0))
    columns = [np.asarray(column).tolist() for column in values.values()]
    records, valid = [], []
    for row in zip(*columns, strict=True):
        given.update(zip(values, row, strict=True))
        try:
            records.append(completed(given))
            valid.append(True)
        except InputError:
            records.append(completed(duty.stated()))
            valid.append(False)
    return Duties(records), np.array(valid, bool)


def steps_of(book: Rulebook, field: str) -> Floats:
    """The values at and just past which a table steps, so that no probe skips one."""
    if field == "dbse":
        return np.unique(book.couplings.stock[np.isfinite(book.couplings.stock)])
    steps = np.array({"power": POWER_STEPS, "speed": SPEED_STEPS}.get(field, ()))
    return np.concatenate([steps, steps * (1 + 10 * TOLERANCE)])


def scan_values(book: Rulebook, field: str, start: float, end: float) -> Floats:
    """The values from `start`, which is left out, to `end`, about 3 % apart."""
    low, high = sorted((start, end))
    if FIELDS[field].kind is TEMPERATURE or low < 0:
        scan = np.linspace(low, high, 300)
    else:
        bottom = max(low, high * 1e-8, 1e-6)
        count = 2 + max(0, math.ceil(math.log(max(high, bottom) / bottom) / 0.03))
        scan = np.append(np.geomspace(bottom, max(high, bottom), count), [low, high])
    scan = np.unique(np.append(scan, steps_of(book, field)))
    within: Floats = scan[(scan >= low) & (scan <= high) & (scan != start)]
    return within if end > start else within[::-1]


def whole_values(field: str, start: float, end: float) -> Integers:
    return np.arange(int(start), int(end) + 1, 2 if field == "poles" else 1)


def without_tolerance(value: float) -> float:
    """A limit found by search, without the rules' tolerance: 97.68, not 97.68000009."""
    for digits in range(1, 9):
        if math.isclose(short := significant(value, digits), value, rel_tol=2 * TOLERANCE):
            return short
    return 0.0 if abs(value) < 1e-11 else significant(value, 9)


def converged(low: float, high: float) -> bool:
    """Whether a bracket is as narrow as a search needs to make it."""
    return abs(high - low) <= 1e-10 * max(abs(low), abs(high), 1e-3)
