"""The columns that the user names, as in `continuous_torque=2[N·m]`."""

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass

from catalog import units
from catalog.choices import slug
from catalog.errors import InputError, unknown
from catalog.importing.table import Table
from catalog.loading.tables import DBSE, KINDS
from catalog.sentences import Message

SIZE = "size"
_FORM = re.compile(r"\s*([\w -]+?)\s*=\s*([0-9]{1,6})\s*(?:[\[(]\s*(.*?)\s*[\])])?\s*")
_POWER_OF_TEN = re.compile(r"(?:[x×]\s*)?(?:10\^|1e|10(?=-))(-?[0-9])\s*(.+)")


@dataclass(frozen=True)
class NamedColumn:
    figure: str
    number: int  # Columns are numbered from 1, on through all the tables of a page.
    table: int  # From 0.
    index: int  # Its place in that table, from 0.
    unit: str = ""
    scale: float = 1  # For a heading such as 10⁻³ kg·m².

    @property
    def kind(self) -> units.Kind:
        return KINDS.get(self.figure, units.LENGTH)


def named_columns(entries: Iterable[str], tables: list[Table]) -> list[NamedColumn]:
    places = [(n, index) for n, table in enumerate(tables) for index in range(len(table.headings))]
    columns: list[NamedColumn] = []
    for entry in dict.fromkeys(entries):
        if not (parts := _FORM.fullmatch(entry)):
            raise InputError("column", Message("import.malformed_column", text=entry[:60]))
        figure, number = slug(parts[1]), int(parts[2])
        if figure not in (SIZE, DBSE, *KINDS):
            raise unknown("column", "figure", parts[1], [SIZE, DBSE, *KINDS])
        if not 1 <= number <= len(places):
            reason = Message("import.no_such_column", number=number, last=len(places))
            raise InputError("column", reason)
        unit = ("", 1) if figure == SIZE else _unit(figure, number, parts[3] or "")
        column = NamedColumn(figure, number, *places[number - 1], *unit)
        if any((other.figure, other.table) == (figure, column.table) for other in columns):
            raise InputError("column", Message("import.repeated_figure", figure=figure))
        columns.append(column)
    if all(column.figure == SIZE for column in columns):
        raise InputError("column", Message("import.no_columns"))
    return columns


def _unit(figure: str, number: int, typed: str) -> tuple[str, float]:
    """The unit and its multiplier. No unit is assumed: a wrong one would give a wrong rating."""
    kind = KINDS.get(figure, units.LENGTH)
    if not typed:
        reason = Message("import.no_unit", figure=figure, number=number, unit=kind.unit)
        raise InputError("column", reason)
    unit, scale = typed, 1.0
    raised = re.sub("10(?=[⁻⁰¹²³⁴-⁹])", "10^", typed)
    if power := _POWER_OF_TEN.fullmatch(unicodedata.normalize("NFKC", raised).replace("−", "-")):
        unit, scale = power[2], 10.0 ** int(power[1])
    try:
        units.convert(1, unit, kind)
    except InputError as error:
        raise InputError("column", f"{figure}: " + error.reason) from None
    return unit, scale
