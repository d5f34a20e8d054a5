"""Figures that a maker prints for each length: mass, inertia, stiffness and the offset limit.

    y = y0 + s × (DBSE − L0) / 1000

    L0, y0   the printed length at or next under the DBSE, mm, and the figure there
    s        the slope to the next printed length, for each metre. Beyond the last it is the
             size's figure per metre, and the result is labelled as estimated

Stiffness is interpolated as its inverse, which is what grows evenly along a tube. The loader
refuses figures that are not monotonic, so each inequality changes at most once with the DBSE.
Source: the datasheet's table of lengths.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np

from catalog.models import Origin, Size
from rules.engine.arrays import Floats, Values
from rules.engine.columns import Coupling, Couplings
from rules.engine.frame import Frame, Point
from rules.engine.inputs import DBSE, CouplingTest, OfCoupling, duty, size
from rules.engine.terms import Choice, Named, Term, equal, greatest, known, least, tan

Points = Sequence[tuple[float, float]]


class LengthTable(NamedTuple):
    """One figure of one size, at each length that the maker prints."""

    figure: str
    points: Points  # From the minimum DBSE on.
    slope_beyond: float  # For each metre.


def points_of(row: Size, figure: str) -> Points:
    longer = (point for point in row.by_length[figure] if point[0] > row.min_dbse)
    return [(row.min_dbse, getattr(row, figure)), *longer]


class ByLength:
    """The terms for a figure that is printed for each length. They hold only where `applies`."""

    def __init__(
        self, label: str, unit: str, table: Callable[[Coupling], LengthTable | None]
    ) -> None:
        self.table = table
        self._pieces: WeakKeyDictionary[Couplings, Floats] = WeakKeyDictionary()
        self.applies = CouplingTest(f"its {label} is printed for each length", table)
        self.start = _OfPiece(self, 0, "printed length", "mm")
        self.at_start = _OfPiece(self, 1, f"{label} at that length", unit)
        self.slope = _OfPiece(self, 2, f"{label} per metre", f"{unit}/m")
        further = self.slope * greatest(DBSE - self.start, 0) / 1000
        self.value = Named(f"{label} at the DBSE", self.at_start + further, unit)
        self.longest = OfCoupling("longest printed length", lambda c: self._printed(c, -1), "mm")
        shortest = OfCoupling("shortest printed length", lambda c: self._printed(c, 0), "mm")
        self.outside = self.applies & ((self.longest < DBSE) | (shortest > DBSE))

    def _printed(self, coupling: Coupling, index: int) -> float | None:
        found = self.table(coupling)
        return coupling.size.by_length[found.figure][index][0] if found else None

    def pieces(self, couplings: Couplings) -> Floats:
        """Couplings × linear pieces × (start, value, slope). Short rows repeat their last."""
        if couplings not in self._pieces:
            lines = [_linear_pieces(self.table(coupling)) for coupling in couplings.all]
            most = max(map(len, lines))
            self._pieces[couplings] = np.array([x + x[-1:] * (most - len(x)) for x in lines])
        return self._pieces[couplings]


def _linear_pieces(table: LengthTable | None) -> list[tuple[float, float, float]]:
    if table is None:
        return [(math.nan, math.nan, math.nan)]
    between = [
        (short, first, 1000 * (second - first) / (long - short))
        for (short, first), (long, second) in pairwise(table.points)
    ]
    return [*between, (*table.points[-1], table.slope_beyond)]


class _OfPiece(Term):
    """The start, the value there, or the slope of the linear piece in which the DBSE lies."""

    def __init__(self, figure: ByLength, index: int, label: str, unit: str) -> None:
        super().__init__()
        self.uses_dbse = True
        self.figure, self.index, self.label, self.unit = figure, index, label, unit

    def compute(self, frame: Frame) -> Values:
        pieces = self.figure.pieces(frame.couplings)
        passed = pieces[frame.coupling_index, 1:, 0] <= frame.dbse[..., None]
        found: Values = pieces[frame.coupling_index, passed.sum(axis=-1), self.index]
        return found

    def origins_at(self, point: Point) -> Iterator[tuple[str, Origin]]:
        if self.index == 1 and (table := self.figure.table(point.coupling)):
            yield self.label, point.coupling.size.origins[table.figure]


def _flexibility(coupling: Coupling) -> LengthTable | None:
    row = coupling.size
    if "stiffness" not in row.by_length:
        return None
    points = [(dbse, 1 / stiffness) for dbse, stiffness in points_of(row, "stiffness")]
    if row.tube_stiffness:
        return LengthTable("stiffness", points, 1 / row.tube_stiffness)
    (short, stiffest), (long, softest) = (row.by_length["stiffness"][end] for end in (0, -1))
    # A single printed length gives no slope.
    if long == short:
        return None
    return LengthTable("stiffness", points, 1000 * (1 / softest - 1 / stiffest) / (long - short))


def _offset_limit(coupling: Coupling) -> LengthTable | None:
    row = coupling.size
    if "parallel" not in row.by_length or not row.pack_angle:
        return None
    slope = 1000 * math.tan(math.radians(row.pack_angle))
    return LengthTable("parallel", points_of(row, "parallel"), slope)


FLEXIBILITY = ByLength("flexibility", "rad/MN·m", _flexibility)


def _single_quote(index: int, label: str, unit: str) -> Term:
    def points(coupling: Coupling) -> Points:
        return coupling.size.by_length.get("stiffness", ())

    return OfCoupling(
        label,
        lambda c: points(c)[0][index] if len(points(c)) == 1 else None,
        unit,
        lambda c: [c.size.origins["stiffness"]] if points(c) else [],
    )


# A maker may quote the stiffness at the duty's DBSE only. It then holds at no other length.
QUOTED_STIFFNESS = _single_quote(1, "quoted stiffness", "MN·m/rad")
STIFFNESS_IS_QUOTED = equal(duty.dbse, _single_quote(0, "quoted length", "mm"))
_OFFSET_LIMIT = ByLength("parallel limit", "mm", _offset_limit)


def span(usual: Term) -> Term:
    """The distance between the packs: the lesser of those by geometry and by the printed offset.

    `usual` is the span of a size with neither a pack width nor an offset for each length.
    """
    geometric = greatest(DBSE, size.min_dbse) - size.pack_width
    by_offset = Choice(
        (_OFFSET_LIMIT.applies, _OFFSET_LIMIT.value / tan(size.pack_angle)), otherwise=usual
    )
    return Choice((known(size.pack_width), least(geometric, by_offset)), otherwise=by_offset)
