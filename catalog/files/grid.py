"""A worksheet or a text table as cells, and the limits on any file that is read."""

from dataclasses import dataclass, field
from pathlib import Path

from catalog.errors import InputError
from catalog.sentences import Message

MOST_ROWS = 200_000
MOST_BYTES = 50_000_000
MOST_UNPACKED_BYTES = 300_000_000
# A workbook reader fills the whole rectangle up to the farthest cell.
MOST_CELLS = 20_000_000
# Titles, headers and totals, which do not count as rows of a list.
EXTRA_ROWS = 100


@dataclass(frozen=True)
class BadCell:
    """A cell that holds an error, or a formula that was never calculated."""

    text: str

    def __str__(self) -> str:
        return self.text


@dataclass(frozen=True)
class Measured:
    """A number whose unit the file gives beside it: in its number format, or in another column."""

    value: object
    unit: str

    def __str__(self) -> str:
        return f"{str(self.value).removesuffix('.0')} {self.unit}"


@dataclass(eq=False)
class Grid:
    """Rows of text, numbers, dates, `Measured`s and `BadCell`s. An empty cell is empty text."""

    rows: list[list[object]]
    numbers: list[int]  # The line or sheet row of each row.
    sheet: str | None = None
    encoding: str | None = None
    separator: str | None = None
    ends_mid_line: bool = False
    hidden: bool = False
    hidden_rows: set[int] = field(default_factory=set)  # From zero.
    # First row, first column, last row and last column of each merged range, from zero.
    merged: list[tuple[int, int, int, int]] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)  # About parts that were not read.


def column_letter(index: int) -> str:
    """A spreadsheet's name for a column: A for 0, AA for 26."""
    head, last = divmod(index, 26)
    return (column_letter(head - 1) if head else "") + chr(ord("A") + last)


def too_many_rows(name: str) -> InputError:
    return InputError(name, Message("file.too_many_rows", limit=MOST_ROWS))


def check_size(name: str, size: int) -> None:
    if size > MOST_BYTES:
        raise InputError(name, Message("file.too_large", megabytes=MOST_BYTES // 10**6))


def read_bytes(path: Path) -> bytes:
    """A file's content, within the size limit."""
    try:
        check_size(str(path), path.stat().st_size)
        with path.open("rb") as file:
            content = file.read(MOST_BYTES + 1)
    except OSError as error:
        reason = Message("file.unreadable", reason=(error.strerror or "").lower())
        raise InputError(str(path), reason) from None
    check_size(str(path), len(content))
    return content
