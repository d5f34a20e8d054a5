"""Reads a table's columns: a value for each field and row, or an error that names its cell."""

import dataclasses
from collections import defaultdict
from typing import Any

from catalog.errors import InputError
from catalog.files.decimals import mark_for, marks_shown
from catalog.files.grid import column_letter
from catalog.sentences import Message, Quantity, Remedy, Sentence, code_of
from catalog.units import SPEED, DecimalMark
from rules.duty import FIELDS
from shaftfit.lists.rows import ListTable
from shaftfit.lists.two_units import POWER_TOLERANCE
from shaftfit.lists.values.cells import AMBIGUOUS, Unreadable, read_column
from shaftfit.results.equipment import Problem, field_name

_TWO_UNIT_TOLERANCE = {"power": POWER_TOLERANCE}


@dataclasses.dataclass
class ColumnValues:
    by_field: dict[str, list[Any]]
    columns: dict[str, list[int]]  # Each field's columns, the preferred one first.
    errors: dict[int, list[Problem]]  # By row index.
    unusable: dict[int, str]  # Columns that are left out, and why.
    decimal_comma: bool
    doubts: dict[int, list[Problem]] = dataclasses.field(default_factory=dict)  # By row index.


def read_columns(
    table: ListTable, skipped: set[str], decimal: DecimalMark | None, usual: DecimalMark | None
) -> ColumnValues:
    """`decimal` is the user's decimal mark. `usual` is the one to take if no number shows any."""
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
    is_users_own = table.reading.shape != "records" and not table.statuses
    for field, group in columns.items():
        read = {}
        for column in group:
            mark = mark_for(shown.get(column) or in_file, usual, cells[column])
            if is_users_own and FIELDS[field].kind is SPEED and not shown[column]:
                mark = None  # A speed of 1.480 is 1,480 rpm, whatever the other columns show.
            unit = table.meanings[column].unit
            values = read_column(
                table.with_units(column, cells[column]), field, unit, decimal or mark
            )
            bad = {index: value for index, value in enumerate(values) if type(value) is Unreadable}
            if bad and is_users_own and _is_unusable(field, values, list(bad.values())):
                found.unusable[column] = next(iter(bad.values())).reason
                continue
            read[column] = values
            for index, value in bad.items():
                reason = _with_remedy(table, field, value.reason)
                found.errors[index].append(table.problem(index, column, field, reason))
        if read:
            found.columns[field] = list(read)
            found.by_field[field] = _merged(table, field, read, found.errors)
    return found


def _is_unusable(field: str, values: list[Any], bad: list[Unreadable]) -> bool:
    """An optional column with no usable value, such as a "Norma" that numbers the rows. One bad
    number among blanks is more likely a mistake in that cell."""
    return (
        field not in ("power", "speed")
        and len(bad) + values.count(None) == len(values)
        and (len(bad) > 1 or not FIELDS[field].numeric)
        and not any(value.is_a_typo for value in bad)
    )


def _with_remedy(table: ListTable, field: str, reason: str) -> str:
    """An optional column can be left out. An ambiguous number has a remedy of its own."""
    if table.needs(field) or code_of(reason) in AMBIGUOUS:
        return reason
    return Sentence("{reason}", remedy=Remedy("column", field, ""), reason=reason)


def _merged(
    table: ListTable, field: str, read: dict[int, list[Any]], errors: dict[int, list[Problem]]
) -> list[Any]:
    """One value a row. Two columns for a field must agree, or be the same figure in two units."""
    (first, values), *others = read.items()
    for other, other_values in others:
        in_two_units = table.scale(first) != table.scale(other)
        tolerance = _TWO_UNIT_TOLERANCE.get(field, 0.01) if in_two_units else 0
        for index, (a, b) in enumerate(zip(values, other_values, strict=True)):
            if a is None:
                values[index] = b
            elif b is None or a == b or Unreadable in (type(a), type(b)):
                continue
            elif not in_two_units:
                raise _two_columns(table, field, first, other, index)
            elif abs(a - b) > tolerance * max(abs(a), abs(b)):
                reason = Message(
                    "cell.disagrees",
                    value=Quantity(a, FIELDS[field].unit),
                    other_header=table.names[other],
                    other_cell=f"{column_letter(other)}{table.numbers[index]}",
                    other_value=Quantity(b, FIELDS[field].unit),
                    remedy=Remedy("column", field, table.option_for(first)),
                )
                errors[index].append(table.problem(index, first, field, reason))
    return values


def _two_columns(table: ListTable, field: str, first: int, other: int, index: int) -> InputError:
    names = [table.names[first], table.names[other]]
    cells = " and ".join(
        f"{column_letter(column)}{table.numbers[index]}" for column in (first, other)
    )
    choices = map(table.option_for, (first, other))
    reason = Message(
        "column.two_for_field",
        first=names[0],
        second=names[1],
        field=field_name(field),
        cells=cells,
        remedies=tuple(Remedy("column", field, choice) for choice in choices),
    )
    return InputError(table.reading.file, reason)
