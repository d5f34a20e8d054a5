"""A cell that cannot be trusted. It is named and left empty, never guessed."""

from typing import Literal

from pydantic import computed_field

from catalog.models import Frozen

Reason = Literal[
    "unreadable",
    "decimal_mark",
    "footnote",
    "several_values",
    "between_cells",
    "blank",
    "out_of_order",
    "lower_limit_doubtful",
    "no_length",
    "no_size",
    "repeated_size",
]
_SENTENCES: dict[Reason, str] = {
    "unreadable": "{text} is unreadable as a figure above zero",
    "decimal_mark": "{text} may hold a decimal mark or a thousands mark; say which with --decimal",
    "footnote": "{text} has a footnote mark; read the footnote before you type the figure in",
    "several_values": "{text} is more than one value",
    "between_cells": "{text} stands between two cells, and no line shows whose it is",
    "blank": "the cell is blank, or merged with another where no line shows it",
    "out_of_order": "{text} is out of order among its neighbours",
    "lower_limit_doubtful": "{text} would stand in for a lower limit that is doubtful",
    "no_length": "{text} has no single DBSE to go with it",
    "no_size": "{text} is in a row with no size",
    "repeated_size": "{text} belongs to a size that is listed twice",
}


class DoubtfulCell(Frozen):
    size: str  # As printed. It is empty for a row that has none.
    row: int  # From 1, in the table as it is shown.
    column: int
    figure: str
    text: str
    reason: Reason

    @computed_field  # type: ignore[prop-decorator]
    @property
    def message(self) -> str:
        place = f"size {self.size}" if self.size else f"row {self.row}"
        sentence = _SENTENCES[self.reason].format(text=repr(self.text[:60]))
        return f"{place}, {self.figure} (column {self.column}): {sentence}"


class DoubtError(Exception):
    """Raised where a cell is read, and made a `DoubtfulCell` where its place is known."""

    def __init__(self, reason: Reason) -> None:
        super().__init__(reason)
        self.reason: Reason = reason
