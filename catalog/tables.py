"""A catalogue table: a row for each size, and a header that names each figure and its unit.

A header is `[FAMILY:][LETTER=]figure [unit]`, or a bare drawing letter with its unit.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from catalog import units
from catalog.choices import slug
from catalog.errors import InputError, unknown
from catalog.files.decimals import marks_shown, two_way
from catalog.files.grid import Grid, Measured, read_bytes
from catalog.files.workbook import read_grids
from catalog.models import FIGURES

STOCK = "stock_lengths"
BOTH_PACKS = "both_packs_angle"  # As some sheets print it; the loader halves it.
KINDS = {name: figure.kind for name, figure in FIGURES.items()} | {
    STOCK: units.LENGTH,
    BOTH_PACKS: units.ANGLE,
}
Value = float | tuple[float, ...]
_HEADER = re.compile(r"(?:([\w-]+)\s*:)?\s*(?:([A-Z]\d?)\s*=)?\s*([\w ]+?)\s*(?:[\[(](.+)[\])])?")
_REMARKS = ("remark", "remarks", "note", "notes", "comment", "comments")
_EMPTY = ("", "-", "–", "—", "n/a")


@dataclass(frozen=True)
class CellAddress:
    file: str
    row: int
    column: str

    def __str__(self) -> str:
        return f"{self.file}, row {self.row}, column {self.column!r}"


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
    cells: list[tuple[FigureColumn, Value]]


def read_table(path: Path, sheet: str | None) -> Iterator[SizeRow]:
    name = str(path)
    grid = _sheet(read_grids(read_bytes(path), name), sheet, name)
    rows = [
        (number, [cell.strip() if isinstance(cell, str) else cell for cell in cells])
        for number, cells in zip(grid.numbers, grid.rows, strict=True)
        if any(str(cell).strip() for cell in cells) and not str(cells[0]).startswith("#")
    ]
    found = (
        (index, column)
        for index, (_, cells) in enumerate(rows)
        for column, cell in enumerate(cells)
        if str(cell).casefold() == "size"
    )
    top, key = next(found, (-1, -1))
    if top < 0:
        raise InputError(name, "has no column headed 'size'")
    (header_row, header), body = rows[top], rows[top + 1 :]
    skipped = {key} | {n for n, text in enumerate(header) if slug(str(text)) in _REMARKS}
    columns = {
        index: _figure_column(CellAddress(name, header_row, str(text)))
        for index, text in enumerate(header)
        if index not in skipped and text != ""
    }
    named = [(column.family, column.figure or column.letter) for column in columns.values()]
    if twice := next((pair[1] for pair in named if named.count(pair) > 1), None):
        raise InputError(f"{name}, row {header_row}", f"two columns hold {twice}")
    marks = marks_shown(c for _, cells in body for c in cells if isinstance(c, str))
    if not marks and grid.separator == ",":
        marks = {"."}
    decimal = marks.pop() if len(marks) == 1 else None
    for number, cells in body:
        if any(cell != "" for n, cell in enumerate(cells) if n not in skipped and n not in columns):
            raise InputError(f"{name}, row {number}", "has a value under no heading")
        if len(cells) <= max(columns, default=key):
            raise InputError(f"{name}, row {number}", "is short of cells; mark an empty one '-'")
        values = []
        for index, column in columns.items():
            if str(cells[index]).casefold() not in _EMPTY:
                try:
                    value = read_value(cells[index], column.figure, column.unit, decimal)
                except InputError as error:
                    raise InputError(
                        str(CellAddress(name, number, column.text)), error.reason
                    ) from None
                values.append((column, value))
        code = str(cells[key]).removesuffix(".0")
        if not code:
            raise InputError(str(CellAddress(name, number, "size")), "is empty")
        yield SizeRow(code, CellAddress(name, number, "size"), values)


def _sheet(grids: list[Grid], sheet: str | None, name: str) -> Grid:
    filled = [grid for grid in grids if grid.rows and sheet in (None, grid.sheet)]
    if len(filled) != 1:
        names = ", ".join(str(grid.sheet) for grid in grids)
        raise InputError(name, f"give the table's sheet, one of: {names}")
    return filled[0]


def _figure_column(address: CellAddress) -> FigureColumn:
    parts = _HEADER.fullmatch(" ".join(address.column.split()))
    if not parts:
        raise InputError(str(address), "is not of the form 'figure [unit]'")
    family, letter, word, unit = parts.groups()
    figure: str | None = slug(word)
    if re.fullmatch(r"[A-Z]\d?", word):
        letter, figure = word, None
    elif figure not in KINDS:
        raise unknown(str(address), "figure", word, KINDS)
    if not unit:
        example = KINDS.get(figure or "", units.LENGTH).unit
        raise InputError(str(address), f"needs its unit, as in '{word} [{example}]'")
    return FigureColumn(address.column, family, letter, figure, unit)


def read_value(
    cell: object, figure: str | None, unit: str = "", decimal: units.DecimalMark | None = "."
) -> Value:
    """A cell as a figure in its own unit; for stock lengths, all of those that it lists."""
    kind = KINDS.get(figure or "", units.LENGTH)
    if figure != STOCK:
        return _positive(cell, kind, unit, decimal)
    if isinstance(cell, str):
        cell = re.split(r"\s*[;|]\s*|,?\s+(?=\d)", cell)
    items = cell if isinstance(cell, list | tuple) else [cell]
    return tuple(sorted(_positive(item, kind, unit, decimal) for item in items))


def _positive(
    cell: object, kind: units.Kind, unit: str, decimal: units.DecimalMark | None
) -> float:
    if isinstance(cell, Measured):
        unit, cell = cell.unit, cell.value
    if isinstance(cell, str):
        if decimal is None and two_way(cell):
            raise InputError(None, f"{cell!r} can be read two ways; drop the thousands separator")
        value = units.parse_quantity(cell, kind, unit, decimal)
    elif isinstance(cell, int | float) and not isinstance(cell, bool):
        value = units.convert(float(cell), unit, kind)
    else:
        raise InputError(None, f"holds {cell}, not a number")
    if value <= 0:
        raise InputError(None, f"must be above zero, not {value:g}; mark a missing figure '-'")
    return value
