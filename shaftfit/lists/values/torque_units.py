"""A coupling's torque with no unit, in a table that is in US units.

A torque in lbf·in that is read in N·m is nine times too high, and would pass almost any duty.
"""

import re
from collections.abc import Iterable
from dataclasses import replace

from catalog import units
from catalog.files.grid import Measured
from catalog.sentences import Message, Remedy
from rules.duty import FIELDS
from shaftfit.lists.layout import text_of
from shaftfit.lists.rows import ListTable
from shaftfit.results.equipment import ListRow

RATED_FIGURES = ("torque", "rating", "peak_torque")
_US_UNITS = {
    units.POWER: ("hp",),
    units.LENGTH: ("in",),
    units.TORQUE: ("lbf·in", "lbf·ft", "10³ lbf·in"),
    units.RATING: ("hp/100 rpm",),
    units.MASS: ("lb",),
}
_FIGURE = re.compile(r"[\d.,\s/¼½¾-]*[\d¼½¾]\s*(.*)")


def _unit_of(cell: object) -> str | None:
    """A cell's own unit. It is empty for a bare number, and None if the cell is no figure."""
    if isinstance(cell, Measured):
        return cell.unit
    found = _FIGURE.fullmatch(text_of(cell))
    return found[1] if found else None


def is_bare(cell: object) -> bool:
    return _unit_of(cell) == ""


def is_in_us_units(header_unit: str, cells: Iterable[object], kind: units.Kind) -> bool:
    """Whether a column is in US units: by its header, or else by two cells or more."""
    factors = [units.convert(1, unit, kind) for unit in _US_UNITS.get(kind, ())]

    def is_us(unit: str | None) -> bool:
        return bool(unit and units.is_unit(unit, kind) and units.convert(1, unit, kind) in factors)

    if header_unit or not factors:
        return is_us(header_unit)
    return sum(is_us(_unit_of(cell)) for cell in cells) >= 2


def add_torque_questions(table: ListTable, rows: list[ListRow]) -> None:
    """Gives a row a question for each bare torque of its installed coupling, in a US list."""
    rated = [f"installed_{figure}" for figure in RATED_FIGURES]
    unitless = {n: m.field for n, m in enumerate(table.meanings) if m.field in rated and not m.unit}
    if not unitless or (sign := _us_column(table)) is None:
        return
    for column, field in unitless.items():
        kind, header = FIELDS[str(field)].kind, table.option_for(column)
        for index, (row, cell) in enumerate(zip(rows, table.with_units(column), strict=True)):
            if row.duty and is_bare(cell) and (value := getattr(row.duty, str(field))):
                question = Message(
                    "installed.unit_unclear",
                    read_in=kind.unit,
                    sign=table.names[sign],
                    unit=kind.us_unit,
                    remedy=Remedy("column", field, f"{header} [{kind.us_unit}]"),
                    confirm=Remedy("column", field, f"{header} [{kind.unit}]"),
                    other={field: units.convert(value, kind.us_unit, kind)},
                )
                doubts = (*row.doubts, table.problem(index, column, field, question, "warning"))
                rows[index] = replace(row, doubts=doubts)


def _us_column(table: ListTable) -> int | None:
    for column, meaning in enumerate(table.meanings):
        spec = FIELDS.get(meaning.field or "")
        if spec and is_in_us_units(meaning.unit, table.with_units(column), spec.kind):
            return column
    return None
