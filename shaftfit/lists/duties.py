"""Turns a table's rows into duties, or into errors that name their cell."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from catalog.errors import InputError
from catalog.files.grid import Measured
from catalog.sentences import Message, Remedy, Sentence
from catalog.units import is_in_hp
from rules.duty import Duty, overlay
from rules.duty.assumptions import defaults_for, rated_in_hp
from shaftfit.lists.layout import is_number, text_of
from shaftfit.lists.rows import ListTable
from shaftfit.lists.values.cells import OwnWords, value_in
from shaftfit.lists.values.column_values import ColumnValues
from shaftfit.lists.values.descriptions import Descriptions
from shaftfit.lists.values.identity import Identifier, Identity, RowAnswers
from shaftfit.lists.values.starting import StartingColumns
from shaftfit.results.equipment import ListRow, Problem

_QUOTE_HINT = "; quote any text or number that holds the separator"


def read_duties(
    table: ListTable,
    values: ColumnValues,
    descriptions: Descriptions,
    fill: dict[str, Any],
    override: dict[str, Any],
    typed_power: object,
    answers: RowAnswers,
) -> Iterator[ListRow]:
    """`fill` is for empty cells and `override` for all. `typed_power` is their power as typed."""
    # A starting method from `--set` is for motors only, not for an engine or a turbine.
    for_motors = {name: fill[name] for name in fill if name in ("starting", "starting_factor")}
    fill = {name: value for name, value in fill.items() if name not in for_motors}
    fields, starting, stated = values.by_field, values.starting, overlay(fill, override)
    identifier, in_hp = Identifier(table, descriptions, stated), _in_hp(table, values, typed_power)
    identifier.describes |= OwnWords in map(type, fields.get("machine", ()))
    givens: list[dict[str, Any]] = [{} for _ in table.cells]
    for field, column in fields.items():
        for given, value in zip(givens, column, strict=True):
            if value is not None:
                given[field] = value
    for index, given in enumerate(givens):
        row = identifier.identify(index, given, answers)
        if index in starting.methods or index in starting.doubts:
            _add_starting(table, starting, row, stated, asks="starting" not in for_motors | stated)
        if stated:
            row.given = overlay(overlay(fill, given), override)
        if for_motors and _has_a_motor(row.given):
            row.given = overlay(for_motors, row.given)
        errors = []
        if not row.no_coupling:
            errors = table.row_errors(index, _QUOTE_HINT) or values.errors.get(index, [])
            row.doubts += values.doubts.get(index, ())
            # A result in US units gives every power in hp, whatever its motor.
            if in_hp[index] and not errors and not table.is_settled(index):
                row.given = rated_in_hp(row.given)
        yield _list_row(table, values, row, errors, given)


def _has_a_motor(known: dict[str, Any]) -> bool:
    return bool((known.get("driver") or defaults_for(known)["driver"]) == "electric_motor")


def _add_starting(
    table: ListTable,
    starting: StartingColumns,
    row: Identity,
    stated: dict[str, Any],
    *,
    asks: bool,
) -> None:
    """Adds a motor's starting method. "VFD: no" must not turn an engine into a motor."""
    if row.no_coupling or not _has_a_motor(stated | row.given) or "starting" in row.given:
        return
    if method := starting.methods.get(row.index):
        row.given["starting"] = method
    elif asks:
        question = Message(
            "row.may_be_variable_speed",
            remedy=Remedy("set", "starting"),
            other={"starting": "variable_speed"},
        )
        row.doubts.append(table.warning(row.index, starting.doubts[row.index], question))


def _in_hp(table: ListTable, values: ColumnValues, typed_power: object) -> list[bool]:
    """For each row, whether the power that is used was given in hp."""
    found = [is_in_hp(typed_power)] * len(table.cells)
    for column in reversed(values.columns.get("power", ())):
        unit, seen = table.meanings[column].unit, dict[str, bool | None]()
        for index, cell in enumerate(table.with_units(column)):
            if (text := str(cell)) not in seen:
                has_value = is_number(text.lstrip(".,")) or text[:1].isnumeric()
                typed = (cell.value, cell.unit) if isinstance(cell, Measured) else (cell, unit)
                # A blank or a ditto mark under "hp" may stand for a power in hp too.
                stands_in = text.strip() and len(values.columns["power"]) == 1
                seen[text] = is_in_hp(*typed) if has_value or stands_in else None
            if (answer := seen[text]) is not None:
                found[index] = answer
    return found


def _list_row(
    table: ListTable,
    values: ColumnValues,
    row: Identity,
    errors: list[Problem],
    own: dict[str, Any],
) -> ListRow:
    number, given, duty = table.numbers[row.index] + table.offset, row.given, None
    if type(given.get("tag")) is not str:
        given["tag"] = str(number)
    if not (errors or row.no_coupling):
        try:
            duty = Duty.from_read(given)
        except InputError as error:
            errors = [_duty_error(table, values, row, error)]
    uncounted = duty is not None and "quantity" in values.columns and "quantity" not in given
    return ListRow(
        number,
        given["tag"],
        duty,
        tuple(errors),
        tuple(table.cells[row.index][: len(table.names)]),
        row.description,
        row.no_coupling,
        tuple(row.doubts),
        (Message("quantity.assumed"),) if uncounted else (),
        given=own,
    )


def _duty_error(
    table: ListTable, values: ColumnValues, row: Identity, error: InputError
) -> Problem:
    column = values.columns.get(str(error.field), [None])[0]
    reason = error.reason
    if error.code == "field.missing":
        hint = value_in(reason, "hint")
        if value_in(reason, "from_poles") and "poles" in row.given:
            remedies = (Remedy("set", "frequency", "50"), Remedy("set", "frequency", "60"))
            hint = Sentence("to take it from the poles, {remedies:give}", remedies=remedies)
            reason = Message("frequency.missing", hint=hint)
        if column is not None and (typed := text_of(table.cells[row.index][column])):
            reason = Message("cell.no_value", text=typed, hint=hint)
    return table.problem(row.index, column, error.field, reason)


def with_repeated_tags_marked(rows: Sequence[ListRow]) -> list[ListRow]:
    """Warns of a repeated tag. Each row still counts, since one tag may cover several drives."""
    by_tag = defaultdict(list)
    for row in rows:
        if row.tag != str(row.row):
            by_tag[row.tag.casefold()].append(row.row)

    def marked(row: ListRow, numbers: list[int]) -> ListRow:
        reason = Message("tag.repeated", tag=row.tag, other_row=numbers[row.row == numbers[0]])
        doubt = Problem.of(
            Sentence("row {row}: {reason}", row=row.row, reason=reason),
            "warning",
            row=row.row,
            field="tag",
            summary="a tag is given more than once; each of its rows is counted",
        )
        return replace(row, doubts=(*row.doubts, doubt))

    return [
        marked(row, numbers) if len(numbers := by_tag.get(row.tag.casefold(), [])) > 1 else row
        for row in rows
    ]
