"""How to read a list, as flags give it or as a TOML file keeps it for the next revision."""

import json
import os
from pathlib import Path
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator

from catalog.errors import InputError
from catalog.files.documents import Document
from catalog.models import Frozen
from catalog.sentences import Message
from catalog.units import DecimalMark
from rules.duty import overlay, read_field, spec_of
from shaftfit.lists.vocabulary import key
from shaftfit.results.equipment import NO_COUPLING

_OneOrMore = Annotated[
    tuple[str, ...], BeforeValidator(lambda value: (value,) if isinstance(value, str) else value)
]


class ListSettings(Frozen):
    """How to read an equipment list."""

    format_version: Literal[1] = 1
    sheet: str | None = None
    encoding: str | None = None
    decimal: DecimalMark | None = None
    # A field's header or column letter, with `[unit]` after it if need be. Empty: no column.
    column: dict[str, str] = {}
    # Values for empty cells.
    set: dict[str, Any] = {}
    # For the rows whose description holds these words: their machine, or "no_coupling".
    map: dict[str, str] = {}
    # Clauses such as "power >= 15 kW". Only the rows that meet them all are read.
    where: _OneOrMore = ()
    each_tag_once: bool = False
    # Lists that fill empty cells, by tag. In a settings file, their paths are relative to it.
    join: _OneOrMore = ()
    join_sheet: str | None = None
    join_encoding: str | None = None
    join_decimal: DecimalMark | None = None
    join_column: dict[str, str] = {}
    answers: str | None = None  # A questions workbook. Its path is relative in the same way.

    @classmethod
    def load(cls, path: str | os.PathLike[str]) -> Self:
        document = Document.read(Path(path))
        settings = document.validate(cls)
        for table in ("column", "join_column", "set", "map"):
            try:
                cls(**{table: getattr(settings, table)}).values()
            except InputError as error:
                raise document.error((table, str(error.field)), error.reason) from None
        joined = tuple(str(Path(path).parent / file) for file in settings.join)
        answers = settings.answers and str(Path(path).parent / settings.answers)
        return settings.model_copy(update={"join": joined, "answers": answers})

    def values(self) -> dict[str, Any]:
        """The values for empty cells, as a duty keeps them. Raises on any unknown field."""
        for name in self.column | self.join_column:
            spec_of(name)
        self.machines()
        read = {name: read_field(name, value) for name, value in self.set.items()}
        return {name: value for name, value in read.items() if value is not None}

    def machines(self) -> dict[str, str]:
        """The `map`, with each machine as a duty spells it."""
        machines = {}
        for words, machine in self.map.items():
            if not key(words):
                raise InputError("map", Message("map.no_words", machine=machine))
            try:
                uncoupled = key(machine) == key(NO_COUPLING)
                machines[words] = NO_COUPLING if uncoupled else spec_of("machine").read(machine)
            except InputError as error:
                raise InputError("map", f"{words!r}: " + error.reason) from None
        return machines

    def under(self, other: "ListSettings") -> "ListSettings":
        """These settings, with `other`'s laid over them."""
        replaced = {name: value for name, value in other if value}
        merged = {
            "column": self.column | other.column,
            "join_column": self.join_column | other.join_column,
            "set": overlay(self.set, other.set),
            "map": self.map | other.map,
            "where": tuple(dict.fromkeys(self.where + other.where)),
        }
        return ListSettings.model_validate(dict(self) | replaced | merged)

    def to_toml(self, folder: str | os.PathLike[str] = ".") -> str:
        """The text of a settings file that is to be kept in this folder."""

        def quoted(value: Any) -> str:
            return json.dumps(value, ensure_ascii=False, default=lambda number: number.item())

        top = self.model_dump(exclude={"column", "join_column", "set", "map"})
        top["join"] = [_relative(file, folder) for file in self.join]
        top["answers"] = self.answers and _relative(self.answers, folder)
        top = {name: value for name, value in top.items() if value}
        tables = {"": top, "\n[column]\n": self.column, "\n[set]\n": self.set}
        if self.join_column:
            tables["\n[join_column]\n"] = self.join_column
        if self.map:
            tables["\n[map]\n"] = {quoted(words): machine for words, machine in self.map.items()}
        return "".join(
            heading + "".join(f"{name} = {quoted(value)}\n" for name, value in table.items())
            for heading, table in tables.items()
        )


def _relative(file: str, folder: str | os.PathLike[str]) -> str:
    path = Path(file).resolve()
    if path.drive == Path(folder).resolve().drive:  # No relative path leads to another drive.
        path = Path(os.path.relpath(path, Path(folder).resolve()))
    return path.as_posix()
