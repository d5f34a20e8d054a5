"""What is wrong in a catalogue's files, and where. The loader gathers them all in one run."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import NamedTuple

from catalog.errors import InputError
from catalog.files.documents import Document, Location, error_at_key, last_key


@dataclass(frozen=True)
class CellAddress:
    """A table's cell, or a series file's line and key. Row 0 is the whole file."""

    file: str
    row: int = 0
    column: str = ""

    @classmethod
    def of_key(cls, document: Document, location: Location) -> "CellAddress":
        return cls(document.name, document.line_of(location) or 0, last_key(location))

    def error(self, reason: str) -> InputError:
        if self.file.casefold().endswith(".toml"):
            return error_at_key(self.file, self.row, self.column, reason)
        row = f", row {self.row}" if self.row else ""
        column = f", column {self.column!r}" if self.column else ""
        return InputError(f"{self.file}{row}{column}", reason)


class Fault(NamedTuple):
    address: CellAddress
    message: str
    size: str = ""


@dataclass
class Faults:
    found: list[Fault] = field(default_factory=list)

    def add(self, address: CellAddress, message: str, size: str = "") -> None:
        if (fault := Fault(address, message, size)) not in self.found:
            self.found.append(fault)

    @contextmanager
    def at(self, address: CellAddress, size: str = "") -> Iterator[None]:
        """Records the block's `InputError` as a fault at this address, and carries on after it."""
        try:
            yield
        except InputError as error:
            self.add(address, error.reason, size)

    def raise_first(self) -> None:
        if self.found:
            first, count = self.found[0], len(self.found)
            more = f" ('catalog check' lists all {count})" if count > 1 else ""
            size = f"{first.size}: " if first.size else ""
            raise first.address.error(size + first.message + more)
