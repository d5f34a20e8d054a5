"""Reads a table's columns: a value for each field and row, or an error that names its cell."""

import dataclasses
from collections import defaultdict
from typing import Any

from catalog.errors import InputError
from catalog.files.decimals import mark_for, marks_shown
from catalog.files.grid import column_letter
from catalog.units import SPEED, DecimalMark, show
from rules.duty import FIELDS
from shaftfit.lists.cells import Unreadable, read_column
from shaftfit.lists.rows import ListTable
from shaftfit.results.equipment import Problem

# Catalogue sizes in kW and hp are near each other, not equal: 4 kW is sold as 5 hp.
_TWIN_TOLERANCE = {"power": 0.08}


@dataclasses.dataclass
class ColumnValues:
    by_field: dict[str, list[Any]]
    columns: dict[str, list[int]]  # Of each field, the one that is used first.
    errors: dict[int, list[Problem]]  # By index.
    useless: dict[int, str]  # Columns that are left out, and why.
    decimal_comma: bool


def read_columns(
    table: ListTable, skipped: set[str], decimal: DecimalMark | None, usual: DecimalMark | None
) -> ColumnValues:
    """`decimal` is the user's mark. `usual` holds where no number shows one."""
    columns = {f: group for f, group in table.columns_by_field().items() if f not in skipped}
    cells = {n: [row[n] for row in table.cells] for group in columns.values() for n in group}
    shown = {
        column: marks_shown({cell for cell in cells[column] if type(cell) is str})
        for column in cells
        if FIELDS[str(table.meanings[column].field)].numeric
    }
    in_file = set().union(*shown.values())
    comma = decimal == "," or (not decimal and in_file == {","})
    found = ColumnValues({}, {}, defaultdict(list), {}, comma)
    is_typed = table.reading.shape != "records" and not table.statuses
    for field, group in columns.items():
        read = {}
        for column in group:
            mark = mark_for(shown.get(column) or in_file, usual, cells[column])
            if is_typed and FIELDS[field].kind is SPEED and not shown[column]:
                mark = None  # A speed of 1.480 settles itself, whatever the other columns show.
            unit = table.meanings[column].unit
            values = read_column(
                table.with_units(column, cells[column]), field, unit, decimal or mark
            )
            bad = {index: value for index, value in enumerate(values) if type(value) is Unreadable}
            if bad and is_typed and _is_useless(field, values, list(bad.values())):
                found.useless[column] = next(iter(bad.values())).reason
                continue
            read[column] = values
            for index, value in bad.items():
                option = _option(field, value.reason)
                found.errors[index].append(
                    table.problem(index, column, field, value.reason, option)
                )
        if read:
            found.columns[field] = list(read)
            found.by_field[field] = _merged(table, field, read, found.errors)
    return found


def _is_useless(field: str, values: list[Any], bad: list[Unreadable]) -> bool:
    """An optional column with no usable value, such as a "Norma" that numbers the rows. One bad
    number among blanks is more likely a mistake in that cell."""
    return (
        field not in ("power", "speed")
        and len(bad) + values.count(None) == len(values)
        and (len(bad) > 1 or not FIELDS[field].numeric)
        and not any(value.is_a_slip for value in bad)
    )


def _option(field: str, reason: str) -> str | None:
    if "two ways" in reason:
        return "--decimal point"
    return None if field in ("power", "speed") else f"--column {field}="


def _merged(
    table: ListTable, field: str, read: dict[int, list[Any]], errors: dict[int, list[Problem]]
) -> list[Any]:
    """One value a row. Two columns for a field must agree, or be the same figure in two units."""
    (first, values), *others = read.items()
    for other, other_values in others:
        twins = table.scale(first) != table.scale(other)
        tolerance = _TWIN_TOLERANCE.get(field, 0.01) if twins else 0
        for index, (a, b) in enumerate(zip(values, other_values, strict=True)):
            if a is None:
                values[index] = b
            elif b is None or a == b or Unreadable in (type(a), type(b)):
                continue
            elif not twins:
                raise _two_columns(table, field, first, other, index)
            elif abs(a - b) > tolerance * max(abs(a), abs(b)):
                unit, cell = FIELDS[field].unit, f"{column_letter(other)}{table.numbers[index]}"
                reason = (
                    f"{show(a, unit)} disagrees with {table.names[other]!r} ({cell}), which is "
                    f"{show(b, unit)}; correct one or clear it"
                )
                option = f'--column "{field}={table.names[first]}"'
                errors[index].append(table.problem(index, first, field, reason, option))
    return values


def _two_columns(table: ListTable, field: str, first: int, other: int, index: int) -> InputError:
    names = [table.names[first], table.names[other]]
    cells = " and ".join(
        f"{column_letter(column)}{table.numbers[index]}" for column in (first, other)
    )
    choices = names if names[0] != names[1] else [column_letter(first), column_letter(other)]
    options = " or ".join(f'--column "{field}={choice}"' for choice in choices)
    return InputError(
        table.reading.file,
        f"both {names[0]!r} and {names[1]!r} could be {field}, and they differ ({cells}); "
        f"give {options}",
    )
