"""A cell that cannot be trusted. It is named and left empty, never guessed."""

from typing import Literal

from pydantic import computed_field

from catalog.models import Frozen
from catalog.sentences import Message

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
    "footer",
]


class DoubtfulCell(Frozen):
    size: str  # As printed. It is empty for a row that has none.
    row: int  # From 1, in the table as it is shown.
    column: int
    figure: str
    text: str
    reason: Reason

    @computed_field  # type: ignore[prop-decorator]
    @property
    def code(self) -> str:
        return f"imported_cell.{self.reason}"

    @computed_field  # type: ignore[prop-decorator]
    @property
    def message(self) -> str:
        place = f"size {self.size}" if self.size else f"row {self.row}"
        reason = Message(self.code, text=self.text[:60])
        return f"{place}, {self.figure} (column {self.column}): " + reason


class DoubtfulCellError(Exception):
    """Raised where a cell is read, and made a `DoubtfulCell` where its place is known."""

    def __init__(self, reason: Reason) -> None:
        super().__init__(reason)
        self.reason: Reason = reason
