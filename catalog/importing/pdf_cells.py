"""Sorts the phrases of a table's body into rows and columns, merged cells included."""

from bisect import bisect
from collections import defaultdict
from dataclasses import dataclass
from itertools import pairwise, product
from statistics import median_low

from catalog.importing.geometry import (
    Page,
    RuledLine,
    Span,
    Text,
    crossing,
    enclosing,
    figures_in,
    lines_of,
)
from catalog.importing.pdf_regions import Region
from catalog.importing.table import Cell

# In row pitches.
_ON_ROW = 0.3
_NEW_ROW = 0.7


@dataclass(frozen=True)
class Body:
    """A table's cells as they are laid out on the page."""

    cells: list[list[Cell]]
    rows: list[Span]
    columns: list[Span]


def body_of(region: Region, page: Page) -> Body:
    verticals = [line for line in page.verticals if line.extent.overlaps(region.y)]
    horizontals = [line for line in page.horizontals if line.extent.overlaps(region.x)]
    texts = region.within(page.phrases)
    columns = _columns(texts, verticals)
    texts = [part for text in texts for part in _by_column(text, columns)]
    rows, pitch = _rows(texts, columns)
    row_lines = [crossing(verticals, row.middle) for row in rows]
    column_lines = [crossing(horizontals, column.middle) for column in columns]
    ruled_rows, ruled_columns = _ruled_gaps(rows, column_lines), _ruled_gaps(columns, row_lines)

    placed = {text: (_rows_at(text, rows, pitch), _columns_at(text, columns)) for text in texts}
    occupants = defaultdict(list)
    for text, (in_rows, in_columns) in placed.items():
        for place in product(in_rows, in_columns):
            occupants[place].append(text)

    def is_alone(text: Text, in_rows: list[int], in_columns: list[int]) -> bool:
        return all(o is text for place in product(in_rows, in_columns) for o in occupants[place])

    found: dict[tuple[int, int], list[Cell]] = defaultdict(list)
    for text in (text for line in lines_of(texts) for text in line):
        in_rows, in_columns = placed[text]
        between_rows, between_columns = len(in_rows) > 1, len(in_columns) > 1
        boxed = _boxed(text.y.middle, column_lines[in_columns[0]], rows)
        if len(boxed) == 1 or (_is_merged(boxed, ruled_rows) and is_alone(text, boxed, in_columns)):
            in_rows, between_rows = boxed, False
        boxed = _boxed(text.x.middle, row_lines[in_rows[0]], columns)
        if _is_merged(boxed, ruled_columns) and is_alone(text, in_rows, boxed):
            in_columns, between_columns = boxed, False
        for place in product(in_rows, in_columns):
            found[place].append(Cell(text.text, straddles=between_rows or between_columns))
    cells = [
        [_stacked(found[row, column]) for column in range(len(columns))] for row in range(len(rows))
    ]
    return Body(cells, rows, columns)


def _stacked(cells: list[Cell]) -> Cell:
    """Texts that share a cell stay on lines of their own, so that two figures never read as one."""
    return Cell(
        "\n".join(cell.text for cell in cells), straddles=any(cell.straddles for cell in cells)
    )


def _columns(texts: list[Text], verticals: list[RuledLine]) -> list[Span]:
    """The fullest lines set the columns. A text that lies across two of them widens neither."""
    columns: list[list[Text]] = []
    spans: list[Span] = []
    for line in sorted(lines_of(texts), key=len, reverse=True):
        for text in line:
            met = [index for index, span in enumerate(spans) if span.overlaps(text.x)]
            if len(met) == 1 and not _is_on_line(text, verticals):
                columns[met[0]].append(text)
                spans[met[0]] = enclosing([spans[met[0]], text.x])
            elif not met and not (len(spans) > len(line) and _is_on_line(text, verticals)):
                columns.append([text])
                spans.append(text.x)
    ordered = sorted(columns, key=lambda column: column[0].x.start)
    joined = ordered[:1]
    for column in ordered[1:]:
        if _are_one_column(joined[-1], column, verticals):
            joined[-1] += column
        else:
            joined.append(column)
    return [enclosing(text.x for text in column) for column in joined]


def _is_on_line(text: Text, verticals: list[RuledLine]) -> bool:
    """Whether a text lies across a vertical line of other rows, as in a merged cell."""
    margin = text.x.length / 4
    return any(text.x.start + margin < line.position < text.x.end - margin for line in verticals)


def _are_one_column(left: list[Text], right: list[Text], verticals: list[RuledLine]) -> bool:
    """Whether the two are one ruled column, of which some cells align left and others right."""
    if any(one.y.overlaps(other.y) for one in left for other in right):
        return False
    gap = Span(max(text.x.middle for text in left), min(text.x.middle for text in right))
    positions = [line.position for line in verticals]
    enclosed = any(x < gap.start for x in positions) and any(x > gap.end for x in positions)
    return enclosed and not any(map(gap.holds, positions))


def _columns_at(text: Text, columns: list[Span]) -> list[int]:
    met = [index for index, column in enumerate(columns) if column.overlaps(text.x)]
    return met or _either_side(text.x.middle, columns)


def _either_side(point: float, bands: list[Span]) -> list[int]:
    """The nearest row, or column, on each side of a point."""
    after = bisect([band.middle for band in bands], point)
    return [index for index in (after - 1, after) if 0 <= index < len(bands)]


def _by_column(text: Text, columns: list[Span]) -> list[Text]:
    """Splits a phrase into its words if they are the figures of neighbouring columns."""
    places = [_columns_at(word, columns) for word in text.words]
    apart = len({place[0] for place in places if len(place) == 1}) == len(places)
    if len(places) > 1 and apart and all(word.is_figure for word in text.words):
        return list(text.words)
    return [text]


def _rows(texts: list[Text], columns: list[Span]) -> tuple[list[Span], float]:
    """The rows and their pitch. The column with most figures sets them, since no cell of it is
    merged. Any other line is a row too, unless it stands between two of those."""
    figures = figures_in(texts)
    fullest = max(([f for f in figures if column.holds(f.x.middle)] for column in columns), key=len)
    rows = [line[0].y for line in lines_of(fullest)]
    steps = [lower.middle - upper.middle for upper, lower in pairwise(rows)]
    pitch = median_low(steps) if steps else 1.5 * texts[0].size
    for line in sorted(lines_of(texts), key=len, reverse=True):
        if all(abs(line[0].y.middle - row.middle) > _NEW_ROW * pitch for row in rows):
            rows.append(line[0].y)
    return sorted(rows), pitch


def _rows_at(text: Text, rows: list[Span], pitch: float) -> list[int]:
    """The row that a text is on, or the two that it stands between."""
    near = _either_side(text.y.middle, rows)
    on = [index for index in near if abs(rows[index].middle - text.y.middle) < _ON_ROW * pitch]
    return on[:1] or near


def _boxed(point: float, lines: list[float], bands: list[Span]) -> list[int]:
    """The rows, or the columns, between the ruled lines on either side of a point."""
    after = bisect(lines, point)
    if not 0 < after < len(lines):
        return []
    box = Span(lines[after - 1], lines[after])
    return [index for index, band in enumerate(bands) if box.holds(band.middle)]


def _ruled_gaps(bands: list[Span], lines: list[list[float]]) -> set[int]:
    """The rows, or the columns, that a line separates from the next one anywhere in the table."""
    middles = [band.middle for band in bands]
    return {bisect(middles, position) - 1 for positions in lines for position in positions}


def _is_merged(boxed: list[int], ruled_gaps: set[int]) -> bool:
    """A box is a merged cell only if the lines that it lacks are drawn elsewhere. Otherwise it is
    a group of rows with no lines, whose other cells are merely blank."""
    return len(boxed) > 1 and all(index in ruled_gaps for index in boxed[:-1])
