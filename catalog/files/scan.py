"""The facts about a workbook that python-calamine leaves out, read from the file itself.

Calamine returns an error cell as empty, ignores number formats and hidden rows, and fills the
rectangle up to the farthest cell. So the `scan_` module of the file's format scans it first.
"""

from dataclasses import dataclass, field

from catalog.files.extent import Position
from catalog.files.grid import BadCell

UNCALCULATED = BadCell("a formula with no saved result")


@dataclass
class SheetScan:
    """One worksheet. Rows and columns count from zero."""

    shown: dict[Position, object] = field(default_factory=dict)  # Cells that calamine misreads.
    hidden_rows: set[int] = field(default_factory=set)
    merged: list[tuple[int, int, int, int]] = field(default_factory=list)  # Of an ods only.
    warnings: list[str] = field(default_factory=list)


@dataclass
class BookScan:
    sheets: dict[str, SheetScan] = field(default_factory=dict)
    # The archive's members that had stray cells, rewritten without them for calamine.
    rewritten: dict[str, bytes] = field(default_factory=dict)
