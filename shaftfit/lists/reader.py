"""Reads an equipment list as the engineer keeps it, and says how it was understood."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import PurePath
from typing import Any

from catalog.errors import InputError
from catalog.files.decoding import Doubt, OnDoubt
from catalog.files.documents import Document
from catalog.files.grid import Grid, check_size
from catalog.files.workbook import read_grids
from catalog.units import DecimalMark
from rules.duty import overlay
from shaftfit.lists import columns, records, sheets
from shaftfit.lists.column_values import ColumnValues, read_columns
from shaftfit.lists.descriptions import Descriptions
from shaftfit.lists.duties import read_duties, with_repeated_tags_marked
from shaftfit.lists.evidence import by_header_and_cells
from shaftfit.lists.headers import Meaning
from shaftfit.lists.layout import FoundTable, is_number, text_of
from shaftfit.lists.list_warnings import list_warnings, option_in
from shaftfit.lists.rows import ListTable, fill_table
from shaftfit.lists.settings import ListSettings
from shaftfit.lists.vocabulary import has_clue
from shaftfit.results.equipment import EquipmentList, ListRow, Problem, Reading, first_spans_of


@dataclass(frozen=True)
class ReadRequest:
    """How the user wants a list read."""

    settings: ListSettings
    # Unless strict, a list whose columns cannot be settled comes back with no rows and the reason
    # among its problems, so that the user can be shown the columns to choose from.
    strict: bool
    override: dict[str, Any]  # Values that replace the file's.


def parse_list(content: bytes, name: str, request: ReadRequest) -> EquipmentList:
    """The list in a file. Any doubt about its encoding is a warning, or is added to the error."""
    check_size(name, len(content))
    doubts: list[Doubt] = []
    try:
        listed = _parse(content, name, request, doubts.append)
    except InputError as error:
        reasons = (error.reason, *(_encoding_warning(doubt).message for doubt in doubts))
        raise InputError(error.field, ". ".join(reasons)) from None
    if not doubts:
        return listed
    problems = (_encoding_warning(doubts[0]), *listed.reading.problems)
    update = {"encoding": doubts[0].encoding, "problems": problems}
    return replace(listed, reading=listed.reading.model_copy(update=update))


def _parse(content: bytes, name: str, request: ReadRequest, on_doubt: OnDoubt) -> EquipmentList:
    encoding = request.settings.encoding
    if not name.lower().endswith((".json", ".toml")):
        return list_of_grids(read_grids(content, name, encoding, on_doubt), request, name)
    found, others = records.records_in(Document.parse(content, name, encoding, on_doubt).data, name)
    return list_of_records(found, request, name, [f"The key {k!r} is left out." for k in others])


def _encoding_warning(doubt: Doubt) -> Problem:
    """Only lists and duty files have the option `--encoding`, so it is named here."""
    option = f"--encoding {doubt.others[0] if doubt.others else 'NAME'}"
    text = doubt._replace(file=PurePath(doubt.file).name)
    return Problem(severity="warning", message=f"{text}, or give {option}", option=option)


def list_of_records(
    found: Sequence[Any], request: ReadRequest, name: str = "duties", remarks: Sequence[str] = ()
) -> EquipmentList:
    return _list([records.table_of(found, name)], request, name, remarks)


def list_of_grids(grids: list[Grid], request: ReadRequest, name: str) -> EquipmentList:
    tables, others, warnings = sheets.choose_tables(grids, name, request.settings, request.strict)
    sheet = tables[0].grid.sheet
    remarks = [f"Sheet {sheet!r} is hidden."] if tables[0].grid.hidden else []
    if others and not tables[1:]:
        remarks.append(
            f"Sheet {sheet!r} is taken. Also holding a list: {', '.join(map(repr, others))}; "
            "choose with --sheet, or read them all with --sheet all."
        )
    listed = _list(tables, request, name, remarks)
    update = {
        "other_sheets": (*listed.reading.other_sheets, *others),
        "problems": (*listed.reading.problems, *warnings),
    }
    return replace(listed, reading=listed.reading.model_copy(update=update))


def _list(
    tables: list[FoundTable], request: ReadRequest, name: str, remarks: Sequence[str]
) -> EquipmentList:
    descriptions, file = Descriptions(request.settings.machines()), PurePath(name).name
    if len(tables) == 1:
        listed = _read(tables[0], file, request, descriptions)
    else:
        step = max(1000, 10 ** len(str(max(table.grid.numbers[-1] for table in tables))))
        parts = [
            _read(table, file, _for_sheet(request, table, tables), descriptions, number * step)
            for number, table in enumerate(tables, 1)
        ]
        listed = next((part for part in parts if not part.rows), None) or sheets.joined(parts, step)
    reading = listed.reading
    update = {
        "assumptions": (*remarks, *reading.assumptions),
        "descriptions": descriptions.distinct() if listed.rows else (),
        "problems": (*reading.problems, *(descriptions.unused_keys() if listed.rows else ())),
    }
    rows = tuple(with_repeated_tags_marked(listed.rows))
    return EquipmentList(rows, reading.model_copy(update=update))


def _for_sheet(request: ReadRequest, table: FoundTable, tables: list[FoundTable]) -> ReadRequest:
    """Without the `--column` options that are about another sheet's headers."""
    options = {
        field: text
        for field, text in request.settings.column.items()
        if columns.names_a_column(table.header, text)
        or not any(columns.names_a_column(other.header, text) for other in tables)
    }
    return replace(request, settings=request.settings.model_copy(update={"column": options}))


def _read(
    found: FoundTable, file: str, request: ReadRequest, descriptions: Descriptions, offset: int = 0
) -> EquipmentList:
    grid, header, settings = found.grid, found.header, request.settings
    fill, override = settings.values(), ListSettings(set=request.override).values()
    meanings = list(header.meanings)
    reading = Reading(
        file=file,
        sheet=grid.sheet,
        encoding=grid.encoding,
        header_row=grid.numbers[header.top] if found.shape == "table" else None,
        shape=found.shape,
    )
    try:
        if not columns.is_result_table(header):
            meanings = by_header_and_cells(grid, header, {*settings.column, *fill, *override})
        meanings = columns.choose_columns(header, meanings, settings.column)
        meanings, unit_columns = columns.with_unit_columns(grid, header, meanings)
        reading = reading.model_copy(
            update={"columns": columns.described_columns(header, meanings)}
        )
        table = ListTable(header.names, meanings, [], [], reading, unit_columns=unit_columns)
        table.statuses, table.addresses, table.offset = found.statuses, found.addresses, offset
        table.doubts = found.doubts
        left_out = fill_table(table, grid, header)
        _require_columns(table, fill | override)
        values = read_columns(table, set(override), settings.decimal, _usual_mark(found))
    except InputError as error:
        refusal = InputError(f"{file}, sheet {grid.sheet!r}", error.reason) if offset else error
        if request.strict:
            raise refusal from None
        problem = Problem(message=str(refusal), option=option_in(error.reason))
        update = {"columns": columns.described_columns(header, meanings), "problems": (problem,)}
        return EquipmentList((), reading.model_copy(update=update))
    for column, reason in values.useless.items():
        note = f"it holds no usable {meanings[column].field} ({reason})"
        meanings[column] = Meaning(note=note, doubtful=True)
    if any(meaning.field == "speed" and meaning.weak for meaning in meanings):
        fill = overlay(fill, {"speed_is_synchronous": True})
    table.reading = reading.model_copy(
        update={"columns": columns.described_columns(header, meanings)}
    )
    typed_power = (settings.set | request.override).get("power")
    rows = tuple(read_duties(table, values, descriptions, fill, override, typed_power))
    account = {
        "left_out": tuple(left_out),
        "assumptions": tuple(_assumptions(table.reading, values, settings, rows)),
        "problems": tuple(
            list_warnings(grid, header, table, machine_stated="machine" in fill | override)
        ),
    }
    return EquipmentList(rows, table.reading.model_copy(update=account))


def _usual_mark(found: FoundTable) -> DecimalMark | None:
    """The decimal mark that the kind of file implies, for when none of its numbers shows one."""
    if columns.is_result_table(found.header):
        return "," if found.grid.separator == ";" else "."
    return "." if found.grid.separator == "," or found.shape == "records" else None


def _assumptions(
    reading: Reading, values: ColumnValues, settings: ListSettings, rows: Sequence[ListRow]
) -> list[str]:
    lines = []
    if reading.shape in ("form", "long"):
        what = "a form" if reading.shape == "form" else "a long table"
        lines.append(f"It is read as {what} of labels and values; each label counts as a column.")
    if values.decimal_comma:
        lines.append("Numbers have a decimal comma, and a point between thousands.")
    unstated = [
        column
        for index, column in enumerate(reading.columns)
        if column.unit_assumed and (reading.shape != "records" or column.header != column.field)
        if any(text_of(row.cells[index])[-1:].isdigit() for row in rows)
    ]
    if unstated:
        listed = ", ".join(f"{column.header!r} in {column.unit}" for column in unstated)
        lines.append(f"Units are assumed where neither header nor cell gives one: {listed}.")
    if settings.set:
        listed = ", ".join(f"{name} = {value}" for name, value in settings.set.items())
        lines.append(f"Empty cells take {listed}.")
    if reading.shape != "records" and (uncounted := [row.row for row in rows if row.assumptions]):
        lines.append(f"An unknown quantity is assumed to be 1: row {first_spans_of(uncounted)}.")
    return lines


def _require_columns(table: ListTable, fill: dict[str, Any]) -> None:
    if not table.cells:
        raise InputError(table.reading.file, "has no rows of duties")
    have = {meaning.field for meaning in table.meanings} | fill.keys()
    has_speed = {"speed", "poles", "impeller_speed"} & have
    missing = "power" if "power" not in have else None if has_speed else "speed"
    if not missing:
        return
    pairs = list(zip(table.names, table.meanings, strict=True))
    hints = [f" ({name!r} is left out: {m.note})" for name, m in pairs if m.note and name]
    hints.sort(key=lambda hint: not has_clue(hint, missing))
    likely = [
        f'--column "{missing}={name}"'
        for column, (name, meaning) in enumerate(pairs)
        if has_clue(name, missing)
        and meaning.field in (None, "max_speed", "min_speed")
        and not meaning.note
        if any(is_number(text_of(row[column])) for row in table.cells[:200])
    ]
    options = " or ".join(likely[:3]) or f"--column {missing}=HEADER"
    instead = ", or give one for all rows with --set speed=RPM" if missing == "speed" else ""
    raise InputError(
        table.reading.file,
        f"has no column for {missing}; name it with {options}{instead}{''.join(hints[:2])}",
    )
