"""The content of a workbook's worksheets. Users' text never becomes a formula or a link."""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal, NamedTuple

from shaftfit.lists.result_table import COPY_SUFFIX

_CONTROL = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")

RowStyle = Literal["plain", "prose", "ruled", "header", "heading", "title"]


@dataclass(frozen=True)
class Worksheet:
    """One table, under its headers in the first row."""

    name: str
    headers: list[str]
    rows: Sequence[Sequence[object]]
    frozen_columns: int = 0
    prose: bool = False  # Its last column is sentences, to be wrapped.
    choices: dict[int, str] = field(default_factory=dict)  # By column: the range of a drop-down.
    hints: dict[int, str] = field(default_factory=dict)
    text_columns: Sequence[int] = ()  # Formatted as text, so that 1-7/8 does not become a date.
    copied: frozenset[int] = frozenset()  # The columns that hold a user's own cells.

    def without_empty(self, header: str) -> "Worksheet":
        """The same table, without that column if the column is empty."""
        index = self.headers.index(header)
        return self if any(row[index] for row in self.rows) else self.without_columns([index])

    def without_columns(self, dropped: Collection[int]) -> "Worksheet":
        kept = sorted(set(range(len(self.headers))).difference(dropped))
        return replace(
            self,
            headers=[self.headers[index] for index in kept],
            rows=[[row[index] for index in kept] for row in self.rows],
            copied=frozenset(new for new, old in enumerate(kept) if old in self.copied),
        )

    def distinct_headers(self) -> list[str]:
        """The headers, with a suffix on each copied one whose name is already taken."""
        headers = list(self.headers)
        taken = {h.casefold() for index, h in enumerate(headers) if index not in self.copied}
        for index in sorted(self.copied):
            while headers[index].casefold() in taken:
                headers[index] += COPY_SUFFIX
            taken.add(headers[index].casefold())
        return headers


class FormRow(NamedTuple):
    style: RowStyle
    cells: Sequence[object] = ()
    spans: Sequence[int] = ()  # How many columns each cell covers, where that is not one.
    new_page: bool = False


@dataclass(frozen=True)
class FormSheet:
    """A worksheet to be read or printed as a document, with several tables under headings."""

    name: str
    widths: Sequence[float]  # In characters.
    rows: Sequence[FormRow]
    frozen_columns: int
    filtered: range  # The rows of its main table, from the header on.


@dataclass(frozen=True)
class Blank:
    """A cell to fill in, with what it holds so far."""

    value: object = None
    needed: bool = False
    choices: tuple[str, ...] = ()  # For a drop-down.
    hint: str = ""  # Shown when the cell is selected.
    as_text: bool = False


@dataclass(frozen=True)
class SheetToFill:
    """A worksheet that someone is to fill in. Its cells to fill are `Blank`s."""

    name: str
    instructions: Sequence[str]  # Lines above the table.
    headers: Sequence[str]
    widths: Sequence[float]  # In characters.
    rows: Sequence[Sequence[object]]
    frozen_columns: int = 0


def cell_text(value: object) -> str:
    """The value as text, with � for each control character but a tab or a line break."""
    return _CONTROL.sub("�", str(value))
