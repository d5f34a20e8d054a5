"""Text and ruled lines on a page. Lengths are in points, from the top left corner."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from catalog.units import is_any_unit

_FIGURE = re.compile(r"[±Øø⌀<>≤≥~(+−–-]?\s?[.,]?[\d¼½¾⅛⅜⅝⅞][^A-Za-z]*(?:[eE][-+]?\d+|x ?10.*)?")
DASHES = ("-", "–", "—", "−", "--", "---")


def is_figure(text: str) -> bool:
    """Whether a text looks like a table's entry: numbers with no word but a unit, or a dash."""
    number, _, unit = text.partition(" ")
    return text in DASHES or bool(_FIGURE.fullmatch(number if is_any_unit(unit) else text))


class Span(NamedTuple):
    """A stretch along one axis."""

    start: float
    end: float

    @property
    def middle(self) -> float:
        return (self.start + self.end) / 2

    @property
    def length(self) -> float:
        return self.end - self.start

    def holds(self, point: float) -> bool:
        return self.start <= point <= self.end

    def gap_to(self, other: "Span") -> float:
        """The space between the two, which is negative where they overlap."""
        return max(self.start, other.start) - min(self.end, other.end)

    def overlaps(self, other: "Span") -> bool:
        return self.gap_to(other) < 0


def enclosing(spans: Iterable[Span]) -> Span:
    starts, ends = zip(*spans, strict=True)
    return Span(min(starts), max(ends))


@dataclass(frozen=True, eq=False)
class Text:
    """A character, a word or a phrase. Its height is the font's size."""

    text: str
    x: Span
    y: Span
    words: tuple["Text", ...] = ()  # Of a phrase.

    @property
    def size(self) -> float:
        return self.y.length

    @property
    def is_figure(self) -> bool:
        return is_figure(self.text)


def figures_in(texts: Iterable[Text]) -> list[Text]:
    return [text for text in texts if text.is_figure]


class RuledLine(NamedTuple):
    position: float  # The y of a horizontal line, or the x of a vertical one.
    extent: Span


def crossing(lines: Iterable[RuledLine], point: float) -> list[float]:
    """The positions of the lines whose extent holds this point, in order."""
    return sorted(line.position for line in lines if line.extent.holds(point))


@dataclass(frozen=True)
class Page:
    phrases: list[Text]
    horizontals: list[RuledLine]
    verticals: list[RuledLine]
    turns: int  # The quarter turns, clockwise, that set the page's text upright.


def lines_of(texts: Iterable[Text]) -> list[list[Text]]:
    """The texts in lines from the top, each from the left."""
    lines: list[list[Text]] = []
    for text in sorted(texts, key=lambda text: text.y.middle):
        if lines and text.y.middle - lines[-1][0].y.middle <= 0.3 * text.size:
            lines[-1].append(text)
        else:
            lines.append([text])
    return [sorted(line, key=lambda text: text.x.start) for line in lines]
