"""The winner at every point of a grid over two fields."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from rules.duty import FIELDS
from rules.engine.arrays import Floats, Integers
from rules.engine.columns import Coupling
from rules.engine.frame import Frame
from rules.engine.rule import Verdict
from solver.duty_search import DutySearch
from solver.screen import NONE, best_of_each, rechecked_best
from solver.whatif.probes import varied, whole_values

_POINTS_AT_ONCE = 20_000


class Winner(NamedTuple):
    coupling: Coupling
    verified: bool
    points: int


@dataclass(frozen=True)
class WinnerGrid:
    axes: list[list[float]]
    winners: list[Winner]
    cells: list[list[int]]  # For each y, then each x: an index of `winners`, or -1 for none.
    samples: Frame  # The first and the last point of each winner.


def winner_grid(search: DutySearch, ranges: dict[str, tuple[float, float, int]]) -> WinnerGrid:
    axes = [_axis(field, *span) for field, span in ranges.items()]
    points = {field: mesh.ravel() for field, mesh in zip(ranges, np.meshgrid(*axes), strict=True)}
    # A number for each winner: twice its coupling's index, plus one if it is unverified.
    codes = np.empty(len(axes[0]) * len(axes[1]), int)
    for start in range(0, len(codes), _POINTS_AT_ONCE):
        part = slice(start, start + _POINTS_AT_ONCE)
        duties, valid = varied(search.duty, {field: x[part] for field, x in points.items()})
        picks = best_of_each(search.book, duties, search.objective)
        code = 2 * picks.coupling_index + (picks.verdict != Verdict.PASS)
        codes[part] = np.where(valid & (picks.coupling_index != NONE), code, NONE)
    found, counts = np.unique(codes[codes != NONE], return_counts=True)
    first, from_last = (np.unique(x, return_index=True)[1] for x in (codes, codes[::-1]))
    corners = np.union1d(first, len(codes) - 1 - from_last)
    samples, _ = varied(search.duty, {field: x[corners] for field, x in points.items()})
    cells = np.where(codes == NONE, NONE, np.searchsorted(found, codes))
    return WinnerGrid(
        [axis.tolist() for axis in axes],
        [
            Winner(search.book.couplings.all[code // 2], code % 2 == 0, count)
            for code, count in zip(found.tolist(), counts.tolist(), strict=True)
        ],
        cells.reshape(len(axes[1]), -1).tolist(),
        rechecked_best(search.book, samples, search.objective)[1],
    )


def _axis(field: str, low: float, high: float, points: int) -> Floats | Integers:
    if FIELDS[field].form != "count":
        return np.linspace(low, high, points)
    values = whole_values(field, low, high)
    return values[:: math.ceil(len(values) / points)]
