"""A maker's table with a row for each size, whichever way it was printed."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from catalog.importing.geometry import Span, is_figure

# How much more monotonic the rows must be than the columns, for the sizes to run across.
_ACROSS_MARGIN = 0.1


@dataclass(frozen=True)
class Cell:
    text: str = ""
    number: float | None = None  # A workbook's own value, which needs no decimal mark.
    unit: str = ""  # Of that value, from its number format.
    straddles: bool = False  # The text lies between two cells, and no ruled line assigns it.

    @property
    def shown(self) -> str:
        return " ".join(self.text.split())

    @property
    def is_figure(self) -> bool:
        return self.number is not None or is_figure(self.text)


@dataclass(frozen=True)
class Table:
    headings: list[str]
    rows: list[list[Cell]]
    across: bool  # The sizes run across the page, so each column here is printed as a row.
    places: Sequence[tuple[Span, Span]] = ()  # The x and y of each column on a PDF's page.


def transposed(rows: Sequence[Sequence[Cell]]) -> list[list[Cell]]:
    return [list(column) for column in zip(*rows, strict=True)]


def heading_of(cells: Sequence[Cell]) -> str:
    """The heading that these cells make together. A merged cell counts once."""
    return " ".join(dict.fromkeys(cell.shown for cell in cells if cell.text))


def holds_figures(cells: Sequence[Cell]) -> bool:
    """Whether at least half of the filled cells are figures."""
    filled = [cell for cell in cells if cell.text]
    return bool(filled) and 2 * sum(cell.is_figure for cell in filled) >= len(filled)


def has_figures_as_headings(rows: Sequence[Sequence[Cell]]) -> bool:
    """Whether the first row heads the others, as `Size | 1000 | 1500 | Bore` heads the powers at
    those speeds. It then starts with a word, and has another above a column of figures."""
    if len(rows) < 3 or any(map(str.isdigit, rows[0][0].text)):
        return False
    return any(
        top.text and not top.is_figure and all(cell.is_figure for cell in rest)
        for top, *rest in transposed(rows)[1:]
    )


def magnitude(cell: Cell) -> float | None:
    """A plain number's rough value. It shows which way a table runs, and is never imported."""
    if cell.number is not None:
        return cell.number
    digits = cell.text.replace(",", ".")
    if re.fullmatch(r"[1-9]\d{0,2}(?:[. ]\d{3})+", digits):
        digits = re.sub(r"\D", "", digits)
    return float(digits) if re.fullmatch(r"\d+(?:\.\d+)?", digits) else None


def _monotonicity(lines: Sequence[Sequence[Cell]]) -> float:
    """The share of steps from cell to cell that follow their line's main direction."""
    monotonic = count = 0
    for line in lines:
        steps = list(pairwise(value for value in map(magnitude, line) if value is not None))
        monotonic += max(sum(a <= b for a, b in steps), sum(a >= b for a, b in steps))
        count += len(steps)
    return monotonic / count if count else 0


def runs_across(rows: Sequence[Sequence[Cell]]) -> bool:
    """Whether each column is a size, since the figures rise or fall steadily along the rows."""
    rows = rows[has_figures_as_headings(rows) :]
    return _monotonicity(rows) > _monotonicity(transposed(rows)) + _ACROSS_MARGIN


def tables_across(rows: list[list[Cell]], places: Sequence[tuple[Span, Span]] = ()) -> list[Table]:
    """Transposes rows whose sizes run across into tables. `places` are the rows' on a PDF's page.

    The columns of words at the left are the headings. Where the first heading comes again, the
    sizes go on in a further table.
    """
    columns = transposed(rows)
    labels = next((n for n, column in enumerate(columns) if holds_figures(column)), 0)
    headings = [heading_of(row[:labels]) for row in rows]
    starts = [n for n, text in enumerate(headings) if n == 0 or (text and text == headings[0])]
    parts = (slice(*ends) for ends in pairwise([*starts, len(rows)]))
    return [
        Table(headings[part], transposed(rows[part])[labels:], across=True, places=places[part])
        for part in parts
    ]
