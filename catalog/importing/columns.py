"""The columns that the user names, as in `continuous_torque=2[N·m]`."""

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass

from catalog import units
from catalog.choices import slug
from catalog.errors import InputError, unknown
from catalog.importing.table import Table
from catalog.tables import KINDS

SIZE, DBSE = "size", "dbse"
_FORM = re.compile(r"\s*([\w -]+?)\s*=\s*([0-9]{1,6})\s*(?:[\[(]\s*(.*?)\s*[\])])?\s*")
_POWER_OF_TEN = re.compile(r"(?:[x×]\s*)?(?:10\^|1e|10(?=-))(-?[0-9])\s*(.+)")


@dataclass(frozen=True)
class NamedColumn:
    figure: str
    number: int  # Columns are numbered from 1, on through all the tables of a page.
    table: int  # From 0, as is
    index: int  # its place in that table.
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
            example = "as in continuous_torque=2[N·m]"
            raise InputError("column", f"give FIGURE=NUMBER[UNIT], {example}, not {entry[:60]!r}")
        figure, number = slug(parts[1]), int(parts[2])
        if figure not in (SIZE, DBSE, *KINDS):
            raise unknown("column", "figure", parts[1], [SIZE, DBSE, *KINDS])
        if not 1 <= number <= len(places):
            raise InputError("column", f"there is no column {number}; the last is {len(places)}")
        unit = ("", 1) if figure == SIZE else _unit(figure, number, parts[3] or "")
        column = NamedColumn(figure, number, *places[number - 1], *unit)
        if any((other.figure, other.table) == (figure, column.table) for other in columns):
            raise InputError("column", f"{figure} is named twice in one table")
        columns.append(column)
    if all(column.figure == SIZE for column in columns):
        raise InputError("column", "missing; name each figure, as in continuous_torque=2[N·m]")
    return columns


def _unit(figure: str, number: int, typed: str) -> tuple[str, float]:
    """The unit and its multiplier. None is assumed, since a wrong one would be a wrong rating."""
    kind = KINDS.get(figure, units.LENGTH)
    if not typed:
        raise InputError("column", f"{figure} needs its unit, as in {figure}={number}[{kind.unit}]")
    unit, scale = typed, 1.0
    raised = re.sub("10(?=[⁻⁰¹²³⁴-⁹])", "10^", typed)
    if power := _POWER_OF_TEN.fullmatch(unicodedata.normalize("NFKC", raised).replace("−", "-")):
        unit, scale = power[2], 10.0 ** int(power[1])
    try:
        units.convert(1, unit, kind)
    except InputError as error:
        raise InputError("column", f"{figure}: {error.reason}") from None
    return unit, scale
