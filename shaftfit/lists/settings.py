"""How to read a list, as flags give it or as a TOML file keeps it for the next revision."""

import json
import os
from pathlib import Path
from typing import Any, Literal, Self

from catalog.errors import InputError
from catalog.files.documents import Document
from catalog.models import Frozen
from catalog.sentences import Message
from catalog.units import DecimalMark
from rules.duty import overlay, read_field, spec_of
from shaftfit.lists.vocabulary import key
from shaftfit.results.equipment import NO_COUPLING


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

    @classmethod
    def load(cls, path: str | os.PathLike[str]) -> Self:
        document = Document.read(Path(path))
        settings = document.validate(cls)
        for table in ("column", "set", "map"):
            try:
                cls(**{table: getattr(settings, table)}).values()
            except InputError as error:
                raise document.error((table, str(error.field)), error.reason) from None
        return settings

    def values(self) -> dict[str, Any]:
        """The values for empty cells, as a duty keeps them. Raises on any unknown field."""
        for name in self.column:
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
        return ListSettings(
            sheet=other.sheet or self.sheet,
            encoding=other.encoding or self.encoding,
            decimal=other.decimal or self.decimal,
            column=self.column | other.column,
            set=overlay(self.set, other.set),
            map=self.map | other.map,
        )

    def to_toml(self) -> str:
        def quoted(value: Any) -> str:
            return json.dumps(value, ensure_ascii=False, default=lambda number: number.item())

        top = self.model_dump(exclude={"column", "set", "map"}, exclude_none=True)
        tables = {"": top, "\n[column]\n": self.column, "\n[set]\n": self.set}
        if self.map:
            tables["\n[map]\n"] = {quoted(words): machine for words, machine in self.map.items()}
        return "".join(
            heading + "".join(f"{name} = {quoted(value)}\n" for name, value in table.items())
            for heading, table in tables.items()
        )
