"""The content of worksheets that someone is to fill in."""

from collections.abc import Sequence
from dataclasses import dataclass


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
    name: str
    instructions: Sequence[str]  # Lines above the table.
    headers: Sequence[str]
    widths: Sequence[float]  # In characters.
    rows: Sequence[Sequence[object]]
    frozen_columns: int = 0
