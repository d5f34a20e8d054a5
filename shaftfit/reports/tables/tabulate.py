"""Records as a worksheet: a row for each, with its figures in the reader's units."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from operator import attrgetter
from typing import Any, Generic, TypeVar

from shaftfit.reports.wording.phrases import Wording
from shaftfit.reports.worksheets import Worksheet

Item = TypeVar("Item", contravariant=True)


@dataclass(frozen=True)
class TableColumn(Generic[Item]):
    header: str
    read: Callable[[Item], object]
    unit: str = ""  # The SI unit of the values that `read` returns.
    copied: bool = False  # The column holds a user's own cells, written unchanged.


def column(header: str, attribute: str = "", unit: str = "") -> TableColumn[object]:
    """A column of one attribute, whose name is the header unless `attribute` is given.

    An attribute such as `selection.size` gives an empty cell where the row has no selection.
    """
    names = (attribute or header).split(".")

    def read(value: object) -> object:
        for name in names:
            value = None if value is None else getattr(value, name)
        return value

    return TableColumn(header, read, unit)


def sentences(header: str, words: Wording, *attributes: str) -> TableColumn[object]:
    """A column that joins the lists of sentences in these attributes into one paragraph."""
    lists = [attrgetter(attribute) for attribute in attributes]
    return TableColumn(header, lambda row: words.paragraph(t for read in lists for t in read(row)))


def tabulate(
    name: str,
    columns: Sequence[TableColumn[Item]],
    records: Sequence[Item],
    words: Wording,
    frozen_columns: int = 1,
) -> Worksheet:
    rows = list(zip(*(_cells(c, records, words) for c in columns), strict=True))
    copied = frozenset(index for index, c in enumerate(columns) if c.copied)
    return Worksheet(name, headers_of(columns, words), rows, frozen_columns, copied=copied)


def headers_of(columns: Sequence[TableColumn[Item]], words: Wording) -> list[str]:
    return [words.titled(c.header, c.unit) for c in columns]


def _cells(column: TableColumn[Item], records: Sequence[Item], words: Wording) -> list[object]:
    def cell(value: Any) -> object:
        if isinstance(value, list | tuple):
            return ", ".join(
                str(item).removesuffix(".0") if isinstance(item, float) else str(item)
                for item in value
            )
        if isinstance(value, bool) and not column.copied:
            return "yes" if value else "no"
        return words.expressed(value, column.unit) if column.unit and value is not None else value

    return [cell(column.read(record)) for record in records]
