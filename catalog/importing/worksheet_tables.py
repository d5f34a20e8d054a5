"""The tables of a CSV file or a worksheet that has the maker's own headings."""

from itertools import groupby

from catalog.errors import InputError, unknown
from catalog.files.grid import Grid, Measured
from catalog.files.workbook import read_grids
from catalog.importing.table import (
    Cell,
    Table,
    has_figures_as_headings,
    heading_of,
    holds_figures,
    runs_across,
    tables_across,
    transposed,
)
from catalog.sentences import Message

MOST_ROWS = 1_000
MOST_COLUMNS = 200
_HEADING_ROWS = 3


def read_worksheet(content: bytes, name: str, sheet: str | None) -> Grid:
    grids = [grid for grid in read_grids(content, name) if grid.rows]
    names = [grid.sheet for grid in grids if grid.sheet]
    if sheet is not None and sheet not in names:
        raise unknown("sheet", "sheet", sheet, names)
    if not grids:
        raise InputError(name, Message("file.empty"))
    if sheet is None and len(grids) > 1:
        reason = Message("import.sheet_not_given", file=name, sheets=", ".join(names))
        raise InputError("sheet", reason)
    grid = grids[names.index(sheet) if sheet else 0]
    if len(grid.rows) > MOST_ROWS or max(map(len, grid.rows)) > MOST_COLUMNS:
        reason = Message("import.sheet_too_large", rows=MOST_ROWS, columns=MOST_COLUMNS)
        raise InputError(name, reason)
    return grid


def tables_in(grid: Grid, across: bool | None) -> list[Table]:
    rows = _cells(grid)
    body = [index for index, row in enumerate(rows) if _is_body(row)]
    if not body:
        return []
    if runs_across([rows[index] for index in body]) if across is None else across:
        # Sizes such as `GX 20` are no figures, so their row looks like a heading.
        top = body[0] - (body[0] > 0 and _is_heading(rows[body[0] - 1]))
        return tables_across(_filled_columns(rows[top : body[-1] + 1]))
    tables = []
    for is_heading, run in groupby(range(len(rows)), lambda index: _is_heading(rows[index])):
        if not is_heading and (kept := [index for index in run if index in body]):
            above = range(max(0, kept[0] - _HEADING_ROWS), kept[0])
            headings = [rows[index] for index in above if _is_heading(rows[index])]
            sizes = rows[kept[0] : kept[-1] + 1]
            if has_figures_as_headings(_filled_columns(sizes)):
                headings.append(sizes.pop(0))
            tables.append(_table(headings, sizes))
    return tables


def _cells(grid: Grid) -> list[list[Cell]]:
    """The rows that hold anything, with each merged cell in all its places."""
    width = max(map(len, grid.rows))
    rows = [[*map(_cell, row), *[Cell()] * (width - len(row))] for row in grid.rows]
    for top, left, bottom, right in grid.merged:
        for row in rows[top : bottom + 1]:
            for column in range(left, min(right + 1, width)):
                row[column] = rows[top][left]
    return [row for row in rows if any(cell.text for cell in row)]


def _cell(value: object) -> Cell:
    number = value.value if isinstance(value, Measured) else value
    if isinstance(number, int | float) and not isinstance(number, bool):
        unit = value.unit if isinstance(value, Measured) else ""
        return Cell(f"{number:.12g} {unit}".strip(), float(number), unit)
    return Cell(str(value).strip())


def _is_body(row: list[Cell]) -> bool:
    filled = [cell for cell in row if cell.text]
    return holds_figures(filled[1:]) or sum(cell.is_figure for cell in filled) > 1


def _is_heading(row: list[Cell]) -> bool:
    """Whether a row has words in several columns. A title or a remark fills only one."""
    return not _is_body(row) and len({cell.text for cell in row} - {""}) > 1


def _filled_columns(rows: list[list[Cell]]) -> list[list[Cell]]:
    return transposed([column for column in transposed(rows) if any(c.text for c in column)])


def _table(headings: list[list[Cell]], body: list[list[Cell]]) -> Table:
    rows = _filled_columns([*headings, *body])
    names = [heading_of(column[: len(headings)]) for column in transposed(rows)]
    return Table(names, rows[len(headings) :], across=False)
