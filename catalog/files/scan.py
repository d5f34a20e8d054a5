"""What python-calamine does not tell of a workbook, read from the file itself.

It returns an error cell as empty, ignores number formats and hidden rows, and fills the rectangle
up to the farthest cell. So each file is scanned before it is read, by the `scan_` module of its
kind.
"""

from dataclasses import dataclass, field

from catalog.files.extent import Position
from catalog.files.grid import BadCell

ENCRYPTED = "is encrypted; save a copy without the password"
UNCALCULATED = BadCell("a formula with no saved result")


@dataclass
class SheetScan:
    """One sheet. Rows and columns count from zero."""

    shown: dict[Position, object] = field(default_factory=dict)  # Where calamine would differ.
    hidden_rows: set[int] = field(default_factory=set)
    merged: list[tuple[int, int, int, int]] = field(default_factory=list)  # Of an ods only.
    warnings: list[str] = field(default_factory=list)


@dataclass
class BookScan:
    sheets: dict[str, SheetScan] = field(default_factory=dict)
    # The archive's members that calamine must get in another form: without their stray cells.
    rewritten: dict[str, bytes] = field(default_factory=dict)
