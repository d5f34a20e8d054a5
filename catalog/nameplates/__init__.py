"""Reads a size from the text on a nameplate or in an equipment list. Start at `reader.py`."""

from dataclasses import dataclass

from catalog.faults import CellAddress
from catalog.models import OtherType, Size


@dataclass(frozen=True)
class LeftOutSize:
    """A size that the maker builds, but that cannot be checked or selected."""

    name: str
    family: str
    code: str
    reason: str
    address: CellAddress | None = None  # Its row, where it has one.


@dataclass(frozen=True)
class Nameplate:
    """What a text names: a size, or a make that the catalogue lacks. Neither means a bad entry."""

    size: Size | None = None
    dbse: float | None = None  # Where the text gives the length.
    make: str = ""
    problem: str = ""  # Why there is no size.
    other_words: tuple[str, ...] = ()  # Beside the size. They may name a part of the coupling.
    other_type: OtherType | None = None  # A type that its maker names, but gives no table for.
