"""Reads a table's columns: a value for each field and row, or an error that names its cell."""

from collections import defaultdict
from collections.abc import Container
from dataclasses import dataclass
from typing import Any

from catalog.errors import InputError
from catalog.files.decimals import mark_for, marks_shown
from catalog.files.grid import column_letter
from catalog.sentences import Message, Quantity, Remedy, Sentence, code_of
from catalog.units import SPEED, DecimalMark
from rules.duty import FIELDS
from shaftfit.lists.columns import usual_mark
from shaftfit.lists.headers import Meaning
from shaftfit.lists.rows import ListTable
from shaftfit.lists.two_units import POWER_TOLERANCE
from shaftfit.lists.values.cells import AMBIGUOUS, Unreadable, read_column
from shaftfit.lists.values.power_units import BarePower, settle_power_unit
from shaftfit.lists.values.starting import StartingColumns, read_starting
from shaftfit.results.equipment import Problem, field_name

_TWO_UNIT_TOLERANCE = {"power": POWER_TOLERANCE}


@dataclass
class ColumnValues:
    by_field: dict[str, list[Any]]
    columns: dict[str, list[int]]  # Each field's columns, the preferred one first.
    decimal_comma: bool
    starting: StartingColumns
    # The rest are by row index.
    bare_powers: dict[int, BarePower]
    errors: dict[int, list[Problem]]
    doubts: dict[int, list[Problem]]


def read_columns(
    table: ListTable,
    named: Container[str],
    decimal: DecimalMark | None,
    skipped: Container[str] = (),
) -> ColumnValues:
    """`named` are the fields that `--column` names, and `decimal` is the user's decimal mark."""
    bare_powers = settle_power_unit(table)
    columns = {f: group for f, group in table.columns_by_field().items() if f not in skipped}
    cells = {n: [row[n] for row in table.cells] for group in columns.values() for n in group}
    shown = {
        column: marks_shown({cell for cell in cells[column] if type(cell) is str})
        for column in cells
        if FIELDS[str(table.meanings[column].field)].numeric
    }
    in_file, usual = set().union(*shown.values()), usual_mark(table.found)
    by_field, used, unusable = {}, {}, {}
    errors: dict[int, list[Problem]] = defaultdict(list)
    is_users_own = table.reading.shape != "records" and not table.statuses
    for field, group in columns.items():
        read = {}
        for column in group:
            mark = mark_for(shown.get(column) or in_file, usual, cells[column])
            if is_users_own and FIELDS[field].kind is SPEED and not shown[column]:
                mark = None  # A speed of 1.480 is 1,480 rpm, whatever the other columns show.
            unit = table.meanings[column].unit
            values = read_column(table.with_units(column), field, unit, decimal or mark)
            bad = {index: value for index, value in enumerate(values) if type(value) is Unreadable}
            if bad and is_users_own and _is_unusable(field, values, list(bad.values())):
                reason = next(iter(bad.values())).reason
                unusable[column] = Message(
                    "column.no_usable_value", field=field_name(field), reason=reason
                )
                continue
            read[column] = values
            for index, value in bad.items():
                reason = _with_remedy(table, field, value.reason)
                errors[index].append(table.problem(index, column, field, reason))
        if read:
            used[field], by_field[field] = list(read), _merged(table, field, read, errors)
    for column, note in unusable.items():
        table.meanings[column] = Meaning(note=note, doubtful=True)
    starting = read_starting(table, user_chose="starting" in named)
    table.report_columns(
        Meaning("starting") if column in starting.columns and not meaning.field else meaning
        for column, meaning in enumerate(table.meanings)
    )
    comma = decimal == "," or (not decimal and in_file == {","})
    return ColumnValues(by_field, used, comma, starting, bare_powers, errors, doubts={})


def _is_unusable(field: str, values: list[Any], bad: list[Unreadable]) -> bool:
    """Whether an optional column has no usable value, as a "Norma" that numbers the rows has none.
    One bad number among blanks is more likely a mistake in that cell."""
    return (
        field not in ("power", "speed")
        and len(bad) + values.count(None) == len(values)
        and (len(bad) > 1 or not FIELDS[field].numeric)
        and not any(value.is_a_typo for value in bad)
    )


def _with_remedy(table: ListTable, field: str, reason: str) -> str:
    """Offers to leave out an optional column. An ambiguous number has a remedy of its own."""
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
    cells = " and ".join(
        f"{column_letter(column)}{table.numbers[index]}" for column in (first, other)
    )
    choices = map(table.option_for, (first, other))
    reason = Message(
        "column.two_for_field",
        first=table.names[first],
        second=table.names[other],
        field=field_name(field),
        cells=cells,
        remedies=tuple(Remedy("column", field, choice) for choice in choices),
    )
    return InputError(table.reading.file, reason)
