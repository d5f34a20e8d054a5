"""Reads the figures of one cell: a number, a range such as `35-132`, or a list of lengths."""

import math
import re
import unicodedata
from collections.abc import Iterable
from contextlib import suppress
from itertools import pairwise

from catalog import units
from catalog.errors import InputError
from catalog.figures import significant
from catalog.files.decimals import marks_shown, two_way
from catalog.importing.columns import NamedColumn
from catalog.importing.doubts import DoubtfulCellError
from catalog.importing.geometry import DASHES
from catalog.importing.table import Cell, Table
from catalog.loading.tables import DBSE, STOCK
from catalog.units import DecimalMark

LENGTH_LISTS = (DBSE, STOCK, "min_dbse", "max_dbse")
_NOT_PUBLISHED = (*DASHES, "n/a")
_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹"
_TIMES_TEN = re.compile(rf"(.+?)\s*[x×·*]\s*10(⁻?[{_RAISED}]{{1,2}}|\^-?\d{{1,2}})")
_FOOTNOTE = re.compile(rf"[{_RAISED}⁽⁾*†‡]|\d\s*\(\w\)$|\d\s+\d\)$")
_RANGE_SIGN = re.compile(r"\s*(?:\.{2,3}|[-–—−~÷…]|\bto\b)\s*")
_LIST_SIGN = re.compile(r"\s*[;|\n]\s*|,\s+|\s+/\s+|(?<=\d\d)/(?=\d{3})|\s+(?=\d)(?!\d+/\d)")
# The spacers of one size differ by less than this, which tells `1 250` from a list of two.
_WIDEST_LIST = 20


def marks_in(tables: Iterable[Table]) -> set[DecimalMark]:
    """The decimal marks that the tables' cells show beyond doubt."""
    cells = (cell for table in tables for row in table.rows for cell in row)
    texts = (cell.text for cell in cells if cell.number is None)
    return marks_shown(part for text in texts for part in _RANGE_SIGN.split(text))


def read_cell(cell: Cell, column: NamedColumn, mark: DecimalMark | None) -> list[float]:
    """The figures in the column's unit: none for a dash, and several only for lengths."""
    if not cell.text or cell.text.casefold() in _NOT_PUBLISHED:
        return []
    if cell.number is not None:
        return [_in_column_unit(cell.number, cell.unit, column)]
    text = cell.text
    if ends := _range(text, column, mark):
        # Of a range of speeds or torques, neither end is safe to take.
        if not column.figure.endswith(("_bore", "_dbse")):
            raise DoubtfulCellError("several_values")
        end = ends[0] if "min_" in column.figure else ends[1]
        return [end] if end else []
    if column.figure in LENGTH_LISTS and (lengths := _lengths(text, column, mark)):
        return lengths
    if "\n" in text:
        raise DoubtfulCellError("several_values")
    return [_number(text, column, mark)]


def _range(text: str, column: NamedColumn, mark: DecimalMark | None) -> tuple[float, float] | None:
    """The low and the high end. The dash of `2-3/8` marks no range, since 3/8 is under 2."""
    found = []
    for sign in _RANGE_SIGN.finditer(text):
        with suppress(DoubtfulCellError):
            first, last = text[: sign.start()], text[sign.end() :]
            low = 0 if first == "0" else _number(first, column, mark)
            high = _number(last, column, mark)
            if low < high:
                found.append((low, high))
    return found[0] if len(found) == 1 else None


def _lengths(text: str, column: NamedColumn, mark: DecimalMark | None) -> list[float]:
    with suppress(DoubtfulCellError):
        lengths = [_number(item, column, mark) for item in _LIST_SIGN.split(text)]
        if all(a < b for a, b in pairwise(lengths)) and lengths[-1] <= _WIDEST_LIST * lengths[0]:
            return lengths
    return []


def _number(text: str, column: NamedColumn, mark: DecimalMark | None) -> float:
    exponent = 0
    if power := _TIMES_TEN.fullmatch(text):
        text = power[1]
        exponent = int(unicodedata.normalize("NFKC", power[2]).replace("−", "-").lstrip("^"))
    if _FOOTNOTE.search(text):
        raise DoubtfulCellError("footnote")
    try:
        digits, unit = units.split_quantity(text)
        if mark is None and two_way(digits):
            raise DoubtfulCellError("decimal_mark")
        value = units.parse_number(digits, mark)
    except InputError:
        raise DoubtfulCellError("unreadable") from None
    # Only inches and degrees come in fractions. Elsewhere 3/4 is two values.
    in_inches = column.kind is units.LENGTH and _factor(unit or column.unit, column) == units.INCH
    if "/" in digits and not (in_inches or column.kind is units.ANGLE):
        raise DoubtfulCellError("several_values")
    # A mark at the end, or the wrong mark, shows that a digit is lost or mistyped.
    if digits.endswith((".", ",")) or (mark and marks_shown([digits]) - {mark}):
        raise DoubtfulCellError("unreadable")
    return _in_column_unit(value * 10.0**exponent, unit, column)


def _factor(unit: str, column: NamedColumn) -> float:
    if not units.is_unit(unit, column.kind):
        raise DoubtfulCellError("unreadable")
    return units.convert(1, unit, column.kind)


def _in_column_unit(value: float, own_unit: str, column: NamedColumn) -> float:
    """A cell's own unit must be the column's: the `m` of `140m` is as likely a footnote mark."""
    if own_unit and _factor(own_unit, column) != _factor(column.unit, column):
        raise DoubtfulCellError("unreadable")
    if not 0 < value * column.scale < math.inf:
        raise DoubtfulCellError("unreadable")
    return significant(value * column.scale, 12)
