"""The tables of a PDF's page, with their headings."""

from dataclasses import replace
from itertools import pairwise

from catalog.importing.cells import Body, body_of
from catalog.importing.geometry import Page, Span, Text, hull, is_figure, lines_of
from catalog.importing.regions import Region, parted_at_headings, table_regions
from catalog.importing.table import (
    Table,
    has_figures_as_headings,
    holds_figures,
    runs_across,
    transposed,
    turned,
)

_HEADING_GAP = 2.2  # The most between two lines of a heading, in font sizes.
_HEADING_LINES = 7


def tables_on(page: Page, across: bool | None) -> list[Table]:
    """`across` says whether the sizes run across, where the figures are not to decide that."""
    tables = []
    for region in table_regions(page):
        body = body_of(region, page)
        if runs_across(body.cells) if across is None else across:
            tables += _across(region, body, page)
        else:
            parts = parted_at_headings(region, page.phrases)
            tables += [_down(part, body_of(part, page), page) for part in parts]
    return [table for table in tables if table.rows and len(table.headings) > 1]


def _lines_above(region: Region, page: Page) -> list[list[Text]]:
    """The lines that may be a table's headings, from the nearest upwards."""
    above = [
        text
        for text in page.phrases
        if text.y.middle < region.y.start and text.x.gap_to(region.x) < text.size
    ]
    lines: list[list[Text]] = []
    top = region.y.start
    for line in reversed(lines_of(above)[-_HEADING_LINES:]):
        if top - line[0].y.end > _HEADING_GAP * line[0].size:
            break
        lines.append(line)
        top = line[0].y.start
    return lines


def _down(region: Region, body: Body, page: Page) -> Table:
    first = next((n for n, row in enumerate(body.cells) if holds_figures(row[1:])), 0)
    first += has_figures_as_headings(body.cells[first:])
    if first:
        region = Region(region.x, Span(body.rows[first].start, region.y.end))
    edges = [(left.end + right.start) / 2 for left, right in pairwise(body.columns)]
    lanes = [Span(*pair) for pair in pairwise([region.x.start - 20, *edges, region.x.end + 20])]
    headings: list[list[str]] = [[] for _ in lanes]
    for line in _lines_above(region, page):
        if any(headings) and sum(is_figure(text.text) for text in line) > len(lanes) / 2:
            break  # The last row of the table above.
        for text in reversed(line):
            if sum(text.x.holds(lane.middle) for lane in lanes) <= 1:
                for heading, lane in zip(headings, lanes, strict=True):
                    heading[:0] = [text.text] * lane.holds(text.x.middle)
    places = [(column, region.y) for column in body.columns]
    return Table(list(map(" ".join, headings)), body.cells[first:], across=False, places=places)


def _across(region: Region, body: Body, page: Page) -> list[Table]:
    """Sizes such as `GX 20` are no figures, so their line is looked for above the body."""
    sizes = [
        column
        for column, cells in zip(body.columns, transposed(body.cells), strict=True)
        if holds_figures(cells)
    ]
    for line in _lines_above(region, page)[:2]:
        named = sum(any(column.holds(text.x.middle) for text in line) for column in sizes)
        if named > len(sizes) / 2:
            region = Region(
                hull([region.x, *(text.x for text in line)]), hull([region.y, line[0].y])
            )
            body = body_of(region, page)
            break
    return [
        replace(table, places=[(region.x, body.rows[index]) for index in rows])
        for table, rows in turned(body.cells)
    ]
