"""Reads an equipment list as the engineer keeps it, and says how it was understood."""

import dataclasses
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import PurePath
from typing import Any

from catalog.errors import InputError
from catalog.files.decoding import EncodingGuess, OnGuess
from catalog.files.documents import Document
from catalog.files.grid import Grid, check_size
from catalog.files.workbook import read_grids
from catalog.sentences import Message, Remedy, Sentence, code_of, joined, remedies_of
from rules.duty import overlay
from shaftfit.lists import columns, joining, sheets
from shaftfit.lists.duties import read_duties, with_repeated_tags_marked
from shaftfit.lists.evidence import by_header_and_cells
from shaftfit.lists.joined_list import JoinedList, tagged_tables
from shaftfit.lists.layout import FoundTable, is_number, text_of
from shaftfit.lists.list_warnings import list_warnings
from shaftfit.lists.rows import ListTable, fill_table
from shaftfit.lists.settings import ListSettings
from shaftfit.lists.shapes import records
from shaftfit.lists.values.column_values import ColumnValues, read_columns
from shaftfit.lists.values.descriptions import Descriptions
from shaftfit.lists.values.identity import RowAnswers
from shaftfit.lists.values.torque_units import add_torque_questions
from shaftfit.lists.vocabulary import has_clue
from shaftfit.results.equipment import (
    EquipmentList,
    ListRow,
    Problem,
    Reading,
    field_name,
    first_spans_of,
)


@dataclass(frozen=True)
class ReadRequest:
    """How the user wants a list read."""

    settings: ListSettings
    # Unless strict, a list whose columns cannot be settled comes back with no rows and the reason
    # among its problems, so that the user can be shown the columns to choose from.
    strict: bool
    override: dict[str, Any]  # Values that replace the file's.
    answers: RowAnswers = lambda row, given: {}
    joined: Sequence[JoinedList] = ()  # They fill its empty cells, the first one first.
    units: columns.AnsweredUnits = dataclasses.field(default_factory=dict)


def parse_list(content: bytes, name: str, request: ReadRequest) -> EquipmentList:
    """The list in a file. A guess at its encoding is a warning, or is added to the error."""
    check_size(name, len(content))
    guesses: list[EncodingGuess] = []
    try:
        listed = _parse(content, name, request, guesses.append)
    except InputError as error:
        reasons = (error.reason, *(_encoding_warning(guess).message for guess in guesses))
        raise InputError(error.field, joined(reasons, ". ")) from None
    if not guesses:
        return listed
    problems = (_encoding_warning(guesses[0]), *listed.reading.problems)
    update = {"encoding": guesses[0].encoding, "problems": problems}
    return replace(listed, reading=listed.reading.model_copy(update=update))


def _parse(content: bytes, name: str, request: ReadRequest, on_guess: OnGuess) -> EquipmentList:
    encoding = request.settings.encoding
    if not name.lower().endswith((".json", ".toml")):
        return list_of_grids(read_grids(content, name, encoding, on_guess), request, name)
    found, others = records.records_in(Document.parse(content, name, encoding, on_guess).data, name)
    assumptions = [Message("list.key_left_out", key=key) for key in others]
    return _read_tables([records.table_of(found, name)], request, name, assumptions)


def _encoding_warning(guess: EncodingGuess) -> Problem:
    return Problem.of(guess._replace(file=PurePath(guess.file).name).with_remedy(), "warning")


def list_of_records(found: Sequence[Any], request: ReadRequest) -> EquipmentList:
    return _read_tables([records.table_of(found, "duties")], request, "duties", ())


def list_of_grids(grids: list[Grid], request: ReadRequest, name: str) -> EquipmentList:
    choose_tables = tagged_tables if request.joined else sheets.choose_tables
    tables, others, warnings = choose_tables(grids, name, request.settings, request.strict)
    sheet = tables[0].grid.sheet
    assumptions = [Message("worksheet.hidden", sheet=sheet)] if tables[0].grid.hidden else []
    if others and not tables[1:]:
        assumptions.append(_first_taken(sheet, others, grids))
    listed = _read_tables(tables, request, name, assumptions)
    update = {
        "other_sheets": (*listed.reading.other_sheets, *others),
        "problems": (*listed.reading.problems, *warnings),
    }
    return replace(listed, reading=listed.reading.model_copy(update=update))


def _first_taken(sheet: str | None, others: list[str], grids: list[Grid]) -> Message:
    """`--sheet all` reads no hidden worksheet, so it is offered only for a visible one."""
    visible = any(grid.sheet in others and not grid.hidden for grid in grids)
    every = Remedy("sheet", value=sheets.ALL_SHEETS)
    return Message(
        "worksheet.first_taken",
        sheet=sheet,
        others=", ".join(map(repr, others)),
        or_all=Sentence(", or read them all {remedy:with}", remedy=every) if visible else "",
        choose=Remedy("sheet", value="" if visible else others[0]),
    )


def _read_tables(
    tables: list[FoundTable], request: ReadRequest, name: str, assumptions: Sequence[str]
) -> EquipmentList:
    descriptions, file = Descriptions(request.settings.machines()), PurePath(name).name
    if len(tables) == 1:
        listed = _read_table(tables[0], file, request, descriptions)
    else:
        step = max(1000, 10 ** len(str(max(table.grid.numbers[-1] for table in tables))))
        parts = [
            _read_table(
                table, file, _for_sheet(request, table, tables), descriptions, number * step
            )
            for number, table in enumerate(tables, 1)
        ]
        refused = next((part for part in parts if not part.rows), None)
        listed = refused or sheets.as_one_list(parts, step)
    reading = listed.reading
    update = {
        "assumptions": (*assumptions, *reading.assumptions),
        "descriptions": descriptions.distinct() if listed.rows else (),
        "problems": (*reading.problems, *(descriptions.unused_keys() if listed.rows else ())),
    }
    rows = tuple(with_repeated_tags_marked(listed.rows))
    return EquipmentList(rows, reading.model_copy(update=update))


def _for_sheet(request: ReadRequest, table: FoundTable, tables: list[FoundTable]) -> ReadRequest:
    """The request without the `--column` options that name another worksheet's headers."""
    options = {
        field: text
        for field, text in request.settings.column.items()
        if columns.names_a_column(table.header, text)
        or not any(columns.names_a_column(other.header, text) for other in tables)
    }
    return replace(request, settings=request.settings.model_copy(update={"column": options}))


def _read_table(
    found: FoundTable, file: str, request: ReadRequest, descriptions: Descriptions, offset: int = 0
) -> EquipmentList:
    table, settings = ListTable(found, file, offset), request.settings
    fill, override = settings.values(), ListSettings(set=request.override).values()
    try:
        if not columns.is_result_table(found.header):
            stated = {*settings.column, *fill, *override}
            table.meanings = by_header_and_cells(found.grid, found.header, stated)
        table.choose_columns(settings.column, request.units)
        left_out = fill_table(table)
        _require_columns(table, {*fill, *override, *joining.fields_from(request.joined, table)})
        values = read_columns(table, settings.column, settings.decimal, skipped=override)
    except InputError as error:
        sheet = found.grid.sheet
        refusal = InputError(f"{file}, sheet {sheet!r}", error.reason) if offset else error
        if request.strict:
            raise refusal from None
        table.report_columns(table.meanings)
        problem = Problem.of(refusal.sentence)
        return EquipmentList((), table.reading.model_copy(update={"problems": (problem,)}))
    if any(meaning.field == "speed" and meaning.weak for meaning in table.meanings):
        fill = overlay(fill, {"speed_is_synchronous": True})
    warnings = list_warnings(table, machine_stated="machine" in fill | override)
    summaries = [joining.fill_gaps(table, values, other) for other in request.joined]
    typed_power = (settings.set | request.override).get("power")
    rows = list(
        read_duties(table, values, descriptions, fill, override, typed_power, request.answers)
    )
    if "power" not in override:
        for index, bare in values.bare_powers.items():
            rows[index] = bare.marked(table, index, rows[index])
    add_torque_questions(table, rows)
    outcome = {
        "left_out": tuple(left_out),
        "assumptions": (*_assumptions(table.reading, values, settings, rows), *summaries),
        "problems": tuple(warnings),
    }
    return EquipmentList(tuple(rows), table.reading.model_copy(update=outcome))


def _assumptions(
    reading: Reading, values: ColumnValues, settings: ListSettings, rows: Sequence[ListRow]
) -> list[Message]:
    lines = []
    if reading.shape in ("form", "long"):
        what = "a form" if reading.shape == "form" else "a long table"
        lines.append(Message("list.labels_and_values", shape=what))
    if values.decimal_comma:
        lines.append(Message("list.decimal_comma"))
    unstated = [
        column
        for index, column in enumerate(reading.columns)
        if column.unit_assumed and (reading.shape != "records" or column.header != column.field)
        if any(text_of(row.cells[index])[-1:].isdigit() for row in rows)
    ]
    if unstated:
        listed = ", ".join(f"{column.header!r} in {column.unit}" for column in unstated)
        lines.append(Message("list.units_assumed", columns=listed))
    if settings.set:
        pairs = (field_name(name) + f" = {value}" for name, value in settings.set.items())
        lines.append(Message("list.empty_cells_filled", values=joined(pairs, ", ")))
    uncounted = [
        row.row
        for row in rows
        if row.assumptions and "quantity.assumed" in map(code_of, row.assumptions)
    ]
    if reading.shape != "records" and uncounted:
        lines.append(Message("list.quantities_assumed", rows=first_spans_of(uncounted)))
    return lines


def _require_columns(table: ListTable, stated: set[str]) -> None:
    if not table.cells:
        raise InputError(table.reading.file, Message("list.no_rows"))
    have = {*table.fields, *stated}
    has_speed = {"speed", "poles", "impeller_speed"} & have
    if missing := "power" if "power" not in have else None if has_speed else "speed":
        raise InputError(table.reading.file, _no_column_for(missing, table))


def _no_column_for(field: str, table: ListTable) -> Message:
    """Offers the columns that may hold the field, and says why the likeliest were left out."""
    pairs = list(zip(table.names, table.meanings, strict=True))
    likely = [
        Remedy("column", field, name)
        for column, (name, meaning) in enumerate(pairs)
        if has_clue(name, field)
        and meaning.field in (None, "max_speed", "min_speed")
        and not meaning.note
        if any(is_number(text_of(row[column])) for row in table.cells[:200])
    ]

    def is_unrelated(noted: tuple[str, Message]) -> bool:
        name, note = noted
        return not has_clue(name, field) and all(r.key != field for r in remedies_of(note))

    notes = sorted(((name, m.note) for name, m in pairs if m.note and name), key=is_unrelated)
    for_all = Remedy("set", "speed", placeholder="RPM")
    instead = Sentence(", or give one for all rows {remedy:with}", remedy=for_all)
    return Message(
        "column.missing",
        field=field,
        remedies=tuple(likely[:3]) or (Remedy("column", field),),
        instead=instead if field == "speed" else "",
        left_out=joined(f" ({name!r} is left out: " + note + ")" for name, note in notes[:2]),
    )
