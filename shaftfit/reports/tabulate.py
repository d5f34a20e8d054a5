"""Records as a worksheet: a row for each, with its figures in the reader's units."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from operator import attrgetter
from typing import Any, Generic, TypeVar

from catalog.units import express
from shaftfit.reports.wording import Wording
from shaftfit.reports.worksheets import Worksheet

Item = TypeVar("Item", contravariant=True)
_AS_THEY_ARE = {str, int, float, type(None)}


@dataclass(frozen=True)
class TableColumn(Generic[Item]):
    header: str
    read: Callable[[Item], object]
    unit: str = ""  # That its values are kept in.


def column(header: str, attribute: str = "", unit: str = "") -> TableColumn[object]:
    """A record's attribute, which is named as the header unless given."""
    return TableColumn(header, attrgetter(attribute or header), unit)


def tabulate(
    name: str,
    columns: Sequence[TableColumn[Item]],
    records: Sequence[Item],
    words: Wording,
    frozen_columns: int = 1,
) -> Worksheet:
    headers = [f"{c.header} ({words.unit(c.unit)})" if c.unit else c.header for c in columns]
    cells = [_cells(list(map(c.read, records)), c.unit, words) for c in columns]
    return Worksheet(name, headers, list(zip(*cells, strict=True)), frozen_columns)


def _cells(values: list[Any], unit: str, words: Wording) -> list[object]:
    """One column's. Most are as they should be already, which is quickly seen."""
    if set(map(type, values)) <= _AS_THEY_ARE and words.unit(unit) == unit:
        return values

    def cell(value: Any) -> object:
        if isinstance(value, list | tuple):
            return ", ".join(
                str(item).removesuffix(".0") if isinstance(item, float) else str(item)
                for item in value
            )
        if isinstance(value, bool):
            return "yes" if value else "no"
        return express(value, unit, words.system)[0] if unit and value is not None else value

    return list(map(cell, values))
