"""Turns a table's rows into duties, or into errors that name their cell."""

import re
from collections import defaultdict
from typing import Any

from catalog.errors import InputError
from catalog.files.checkpoints import with_checkpoints
from catalog.files.decimals import mark_for, marks_shown
from catalog.files.grid import column_letter
from catalog.units import DecimalMark, show
from rules.duty import FIELDS, Duty, overlay
from shaftfit.lists.cells import Unreadable, read_column
from shaftfit.lists.layout import text_of
from shaftfit.lists.rows import ListTable
from shaftfit.results.equipment import ListRow, Problem

# Catalogue sizes in kW and hp are near each other, not equal: 4 kW is sold as 5 hp.
_TWIN_TOLERANCE = {"power": 0.08}


def read_duties(
    table: ListTable,
    fill: dict[str, Any],
    override: dict[str, Any],
    decimal: DecimalMark | None,
    usual: DecimalMark | None,
) -> tuple[list[ListRow], str]:
    """The rows, and what was taken about the decimal mark. `usual` holds where nothing shows it."""
    columns = {f: group for f, group in table.columns_by_field().items() if f not in override}
    cells = {
        column: [row[column] for row in table.cells]
        for group in columns.values()
        for column in group
    }
    shown = {
        column: marks_shown({cell for cell in cells[column] if type(cell) is str})
        for column in cells
        if FIELDS[str(table.meanings[column].field)].numeric
    }
    in_file = set().union(*shown.values())
    errors: dict[int, list[Problem]] = defaultdict(list)
    values: dict[str, list[Any]] = {}
    for field, group in columns.items():
        read = {}
        for column in group:
            mark = decimal or mark_for(shown.get(column) or in_file, usual, cells[column])
            read[column] = read_column(
                table.with_units(column, cells[column]), field, table.meanings[column].unit, mark
            )
            for index, value in enumerate(read[column]):
                if type(value) is Unreadable:
                    errors[index].append(table.problem(index, column, field, value.reason))
        values[field] = _merged(table, field, read, errors)
    rows = []
    for index, *record in zip(
        with_checkpoints(range(len(table.cells))), *values.values(), strict=True
    ):
        given = {field: v for field, v in zip(values, record, strict=True) if v is not None}
        if fill or override:
            given = overlay(overlay(fill, given), override)
        rows.append(_row(table, index, given, errors.get(index), columns))
    comma = decimal == "," or (not decimal and in_file == {","})
    return rows, "Numbers have a decimal comma, and a point between thousands." if comma else ""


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
                errors[index].append(table.problem(index, first, field, reason))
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


def _row(
    table: ListTable,
    index: int,
    given: dict[str, Any],
    errors: list[Problem] | None,
    columns: dict[str, list[int]],
) -> ListRow:
    number, cells = table.numbers[index], table.cells[index]
    if type(given.get("tag")) is not str:
        given["tag"] = str(number)
    if len(cells) > len(table.names) and any(map(text_of, cells[len(table.names) :])):
        reason = "has more cells than the header; quote any text or number that holds the separator"
        errors = [table.problem(index, None, None, reason)]
    if index in table.faults:
        errors = [table.problem(index, None, None, table.faults[index])]
    duty = None
    if not errors:
        try:
            duty = Duty.from_read(given)
        except InputError as error:
            column = columns.get(str(error.field), [None])[0]
            typed = text_of(cells[column]) if column is not None else ""
            reason = (
                re.sub("^missing", lambda _: f"{typed!r} is no value", error.reason)
                if typed
                else error.reason
            )
            errors = [table.problem(index, column, error.field, reason)]
    return ListRow(
        number, given["tag"], duty, tuple(errors or ()), cells=tuple(cells[: len(table.names)])
    )
