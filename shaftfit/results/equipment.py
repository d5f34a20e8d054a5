"""An equipment list as read: its duties, and an account of how the file was understood."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal

from catalog.models import Frozen
from rules.duty import Duty


def spans_of(numbers: Sequence[int]) -> str:
    """Row numbers in short: `1–3, 7`."""
    runs: list[list[int]] = []
    for number in numbers:
        if runs and number == runs[-1][1] + 1:
            runs[-1][1] = number
        else:
            runs.append([number, number])
    return ", ".join(str(a) if a == b else f"{a}–{b}" for a, b in runs)


class Problem(Frozen):
    """Something wrong or doubtful in a list. `message` names the cell and what to type."""

    row: int | None = None
    column: str | None = None  # The header, as the user wrote it.
    cell: str | None = None  # Such as C7.
    field: str | None = None
    severity: Literal["error", "warning"] = "error"
    message: str


class Column(Frozen):
    """What became of one column. With no `field` it was left out, and `note` may say why."""

    header: str
    letter: str
    field: str | None = None
    unit: str = ""
    unit_assumed: bool = False
    note: str = ""


class LeftOut(Frozen):
    """A row that is not a duty, such as a title or a total."""

    row: int
    reason: str


class Reading(Frozen):
    """How a file was understood."""

    file: str = ""  # Its name, without the folder.
    sheet: str | None = None
    other_sheets: tuple[str, ...] = ()  # Further sheets that hold a list.
    encoding: str | None = None
    header_row: int | None = None
    columns: tuple[Column, ...] = ()
    left_out: tuple[LeftOut, ...] = ()
    assumptions: tuple[str, ...] = ()
    problems: tuple[Problem, ...] = ()  # Those of the file, not of one duty.

    def problem(
        self, row: int, field: str | None, reason: str, column: Column | None = None
    ) -> Problem:
        """An error in a row, at this column or else at the one that gives the field."""
        column = column or next((c for c in self.columns if field and c.field == field), None)
        # The records of a JSON or TOML file have keys, but no cells.
        cell = f"{column.letter}{row}" if column and self.header_row else None
        where = (
            f"row {row}"
            + (f", column {column.header!r}" if column else "")
            + (f" ({cell})" if cell else "")
        )
        message = f"{where}: {field}: {reason}" if field else f"{where}: {reason}"
        return Problem(
            row=row,
            column=column.header if column else None,
            cell=cell,
            field=field,
            message=message,
        )


@dataclass(frozen=True, slots=True)
class ListRow:
    """One row. It has a duty, or else errors that say why not."""

    row: int  # The line or sheet row that the user sees.
    tag: str
    duty: Duty | None
    errors: tuple[Problem, ...] = ()
    cells: tuple[object, ...] = ()  # The user's own values, one for each of `Reading.columns`.


@dataclass(frozen=True)
class EquipmentList:
    rows: tuple[ListRow, ...]
    reading: Reading = field(default_factory=Reading)
    path: Path | None = None  # Where it was read from, so that nothing is written over it.
