"""A catalogue table: a row for each size, and a header that names each figure and its unit.

A header is `[FAMILY:][LETTER=]figure [unit]`, or a bare drawing letter with its unit. With a `dbse`
column, a size has a row for each length that the maker prints.
"""

import re
from dataclasses import dataclass, replace
from pathlib import Path

from catalog import units
from catalog.choices import slug
from catalog.errors import InputError, unknown
from catalog.faults import CellAddress, Faults
from catalog.files.decimals import marks_shown, two_way
from catalog.files.grid import Grid, Measured, read_bytes
from catalog.files.workbook import read_grids
from catalog.models import FIGURES
from catalog.sentences import Message

STOCK = "stock_lengths"
BOTH_PACKS = "both_packs_angle"  # As some datasheets print it; the loader halves it.
KINDS = {name: figure.kind for name, figure in FIGURES.items()} | {
    STOCK: units.LENGTH,
    BOTH_PACKS: units.ANGLE,
}
Value = float | tuple[float, ...]
DBSE = "dbse"
_HEADER = re.compile(r"(?:([\w-]+)\s*:)?\s*(?:([A-Z]\d?)\s*=)?\s*([\w ]+?)\s*(?:[\[(](.+)[\])])?")
_REMARKS = ("remark", "remarks", "note", "notes", "comment", "comments")
_EMPTY = ("", "-", "–", "—", "n/a")


@dataclass(frozen=True)
class FigureColumn:
    text: str
    family: str | None
    letter: str | None
    figure: str | None
    unit: str


@dataclass(frozen=True)
class SizeRow:
    code: str
    address: CellAddress
    dbse: float | None  # The length at which its figures hold, in a table by length.
    cells: list[tuple[FigureColumn, Value]]
    faultless: bool  # No cell was lost to a fault.


def read_table(path: Path, sheet: str | None, faults: Faults) -> list[SizeRow]:
    """Raises if the table is unreadable. A faulty header or cell is recorded and skipped."""
    name = str(path)
    grid = _worksheet(read_grids(read_bytes(path), name), sheet, name)
    rows = [
        (number, [cell.strip() if isinstance(cell, str) else cell for cell in cells])
        for number, cells in zip(grid.numbers, grid.rows, strict=True)
        if any(str(cell).strip() for cell in cells) and not str(cells[0]).startswith("#")
    ]
    found = (
        (top, index)
        for top, (_, cells) in enumerate(rows)
        for index, cell in enumerate(cells)
        if str(cell).casefold() == "size"
    )
    top, size_column = next(found, (-1, -1))
    if top < 0:
        raise InputError(name, Message("table.no_size_column"))
    (header_row, header), body = rows[top], rows[top + 1 :]
    columns, all_read = _figure_columns(CellAddress(name, header_row), header, size_column, faults)
    marks = marks_shown(c for _, cells in body for c in cells if isinstance(c, str))
    if not marks and grid.separator == ",":
        marks = {"."}
    decimal = marks.pop() if len(marks) == 1 else None
    size_rows = []
    for number, cells in body:
        address = CellAddress(name, number)
        code = str(cells[size_column]).removesuffix(".0") if size_column < len(cells) else ""
        if not code:
            faults.add(replace(address, column="size"), Message("table.no_size"))
            continue
        count, values = len(faults.found), []
        if any(cell != "" and header[n : n + 1] in ([], [""]) for n, cell in enumerate(cells)):
            faults.add(address, Message("table.no_heading"))
        elif len(cells) <= max(columns, default=size_column):
            faults.add(address, Message("table.short_row"))
        else:
            values = _values(address, cells, columns, decimal, faults)
        dbse = next((v for c, v in values if c.figure == DBSE and isinstance(v, float)), None)
        values = [(column, value) for column, value in values if column.figure != DBSE]
        if dbse is None and any(column.figure == DBSE for column in columns.values()):
            if values and len(faults.found) == count:
                faults.add(address, Message("table.no_dbse"))
            values = []
        faultless = all_read and len(faults.found) == count
        size_rows.append(SizeRow(code, replace(address, column="size"), dbse, values, faultless))
    return size_rows


def _worksheet(grids: list[Grid], sheet: str | None, name: str) -> Grid:
    filled = [grid for grid in grids if grid.rows and sheet in (None, grid.sheet)]
    if len(filled) != 1:
        names = ", ".join(str(grid.sheet) for grid in grids)
        raise InputError(name, Message("table.sheet_not_given", sheets=names))
    return filled[0]


def _figure_columns(
    address: CellAddress, header: list[object], size_column: int, faults: Faults
) -> tuple[dict[int, FigureColumn], bool]:
    """The columns by their index, and whether every heading was understood."""
    columns: dict[int, FigureColumn] = {}
    held, all_read = set(), True
    for index, text in enumerate(map(str, header)):
        if index == size_column or not text or slug(text) in _REMARKS:
            continue
        with faults.at(replace(address, column=text)):
            column = _figure_column(text)
            if (holds := (column.family, column.figure or column.letter)) in held:
                raise InputError(None, Message("table.repeated_figure", figure=holds[1]))
            held.add(holds)
            columns[index] = column
        all_read &= index in columns
    return columns, all_read


def _figure_column(text: str) -> FigureColumn:
    parts = _HEADER.fullmatch(" ".join(text.split()))
    if not parts:
        raise InputError(None, Message("table.bad_heading"))
    family, letter, word, unit = parts.groups()
    figure: str | None = slug(word)
    if re.fullmatch(r"[A-Z]\d?", word):
        letter, figure = word, None
    elif figure not in KINDS and figure != DBSE:
        raise unknown(None, "figure", word, [*KINDS, DBSE])
    if not unit:
        example = KINDS.get(figure or "", units.LENGTH).unit
        raise InputError(None, Message("table.no_unit", figure=word, unit=example))
    return FigureColumn(text, family, letter, figure, unit)


def _values(
    address: CellAddress,
    cells: list[object],
    columns: dict[int, FigureColumn],
    decimal: units.DecimalMark | None,
    faults: Faults,
) -> list[tuple[FigureColumn, Value]]:
    values = []
    for index, column in columns.items():
        if str(cells[index]).casefold() not in _EMPTY:
            # `faults.at` is too slow here: this runs for every built-in cell at each start.
            try:
                value = read_value(cells[index], column.figure, column.unit, decimal)
            except InputError as error:
                faults.add(replace(address, column=column.text), error.reason)
            else:
                values.append((column, value))
    return values


def read_value(
    cell: object, figure: str | None, unit: str = "", decimal: units.DecimalMark | None = "."
) -> Value:
    """A cell as a figure in its own unit; for stock lengths, all of those that it lists."""
    kind = KINDS.get(figure or "", units.LENGTH)
    if figure != STOCK:
        return read_positive(cell, kind, unit, decimal)
    if isinstance(cell, str):
        # The space in "3 1/2" does not separate two lengths.
        cell = re.split(r"\s*[;|]\s*|,\s+(?=\d)|\s+(?=\d)(?!\d+/\d)", cell)
    items = cell if isinstance(cell, list | tuple) else [cell]
    return tuple(sorted(read_positive(item, kind, unit, decimal) for item in items))


def read_positive(
    cell: object, kind: units.Kind, unit: str = "", decimal: units.DecimalMark | None = "."
) -> float:
    if isinstance(cell, Measured):
        unit, cell = cell.unit, cell.value
    if isinstance(cell, str):
        if decimal is None and two_way(cell):
            raise InputError(None, Message("figure.ambiguous", text=cell))
        value = units.parse_quantity(cell, kind, unit, decimal)
    elif isinstance(cell, int | float) and not isinstance(cell, bool):
        value = units.convert(float(cell), unit, kind)
    else:
        raise InputError(None, Message("figure.not_a_number", cell=str(cell)))
    if value <= 0:
        raise InputError(None, Message("figure.not_positive", value=value))
    return value
