"""How to read a list, as flags give it or as a TOML file keeps it for the next revision."""

import json
import os
from pathlib import Path
from typing import Any, Literal, Self

from catalog.errors import InputError
from catalog.files.documents import Document
from catalog.models import Frozen
from catalog.units import DecimalMark
from rules.duty import overlay, read_field, spec_of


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

    @classmethod
    def load(cls, path: str | os.PathLike[str]) -> Self:
        document = Document.read(Path(path))
        settings = document.validate(cls)
        for table in ("column", "set"):
            try:
                cls(**{table: getattr(settings, table)}).values()
            except InputError as error:
                raise document.error((table, str(error.field)), error.reason) from None
        return settings

    def values(self) -> dict[str, Any]:
        """The values for empty cells, as a duty keeps them. Raises on any unknown field."""
        for name in self.column:
            spec_of(name)
        read = {name: read_field(name, value) for name, value in self.set.items()}
        return {name: value for name, value in read.items() if value is not None}

    def under(self, other: "ListSettings") -> "ListSettings":
        """These settings, with `other`'s laid over them."""
        return ListSettings(
            sheet=other.sheet or self.sheet,
            encoding=other.encoding or self.encoding,
            decimal=other.decimal or self.decimal,
            column=self.column | other.column,
            set=overlay(self.set, other.set),
        )

    def to_toml(self) -> str:
        def lines(table: dict[str, Any]) -> list[str]:
            return [f"{name} = {json.dumps(v, ensure_ascii=False)}" for name, v in table.items()]

        top = self.model_dump(exclude={"column", "set"}, exclude_none=True)
        return "\n".join(
            [*lines(top), "", "[column]", *lines(self.column), "", "[set]", *lines(self.set), ""]
        )
