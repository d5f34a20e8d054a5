"""The tables of a PDF's page, with their headings."""

from itertools import pairwise

from catalog.importing.geometry import Page, Span, Text, enclosing, figures_in, lines_of
from catalog.importing.pdf_cells import Body, body_of
from catalog.importing.pdf_regions import Region, split_at_headings, table_regions
from catalog.importing.table import (
    Table,
    has_figures_as_headings,
    holds_figures,
    runs_across,
    tables_across,
    transposed,
)

_HEADING_GAP = 2.2  # The largest gap between two lines of a heading, in font sizes.
_HEADING_LINES = 7


def tables_on(page: Page, across: bool | None) -> list[Table]:
    """`across` says whether the sizes run across the page. With None, the figures decide."""
    tables = []
    for region in table_regions(page):
        body = body_of(region, page)
        if runs_across(body.cells) if across is None else across:
            tables += _sizes_across(region, body, page)
        else:
            parts = split_at_headings(region, page.phrases)
            tables += [_sizes_down(part, body_of(part, page), page) for part in parts]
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


def _sizes_down(region: Region, body: Body, page: Page) -> Table:
    first = next((n for n, row in enumerate(body.cells) if holds_figures(row[1:])), 0)
    first += has_figures_as_headings(body.cells[first:])
    if first:
        region = Region(region.x, Span(body.rows[first].start, region.y.end))
    edges = [(left.end + right.start) / 2 for left, right in pairwise(body.columns)]
    strips = [Span(*pair) for pair in pairwise([region.x.start - 20, *edges, region.x.end + 20])]
    headings: list[list[str]] = [[] for _ in strips]
    for line in _lines_above(region, page):
        if any(headings) and len(figures_in(line)) > len(strips) / 2:
            break  # The last row of the table above.
        for text in reversed(line):
            if sum(text.x.holds(strip.middle) for strip in strips) <= 1:
                for heading, strip in zip(headings, strips, strict=True):
                    if strip.holds(text.x.middle):
                        heading.insert(0, text.text)
    places = [(column, region.y) for column in body.columns]
    return Table(list(map(" ".join, headings)), body.cells[first:], across=False, places=places)


def _sizes_across(region: Region, body: Body, page: Page) -> list[Table]:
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
                enclosing([region.x, *(text.x for text in line)]), enclosing([region.y, line[0].y])
            )
            body = body_of(region, page)
            break
    return tables_across(body.cells, [(region.x, row) for row in body.rows])
