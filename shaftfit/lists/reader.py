"""Reads an equipment list as the engineer keeps it, and says how it was understood."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import PurePath
from typing import Any

from catalog.errors import InputError, unknown
from catalog.files.documents import Document
from catalog.files.grid import Grid, check_size
from catalog.files.workbook import read_grids
from catalog.units import DecimalMark
from rules.duty import overlay
from shaftfit.lists import columns, layout, records
from shaftfit.lists.duties import read_duties
from shaftfit.lists.layout import Header, text_of
from shaftfit.lists.rows import ListTable, fill_table
from shaftfit.lists.settings import ListSettings
from shaftfit.lists.warnings import list_warnings
from shaftfit.results.equipment import EquipmentList, Problem, Reading


@dataclass(frozen=True)
class ReadRequest:
    """How the user wants a list read."""

    settings: ListSettings
    # Unless strict, a list whose columns cannot be settled comes back with no rows and the reason
    # among its problems, so that the user can be shown the columns to choose from.
    strict: bool
    override: dict[str, Any]  # Values that replace the file's.


def parse_list(content: bytes, name: str, request: ReadRequest) -> EquipmentList:
    settings = request.settings
    check_size(name, len(content))
    if name.lower().endswith((".json", ".toml")):
        found, others = records.records_in(
            Document.parse(content, name, settings.encoding).data, name
        )
        remarks = [f"The key {key!r} is left out." for key in others]
        return list_of_records(found, request, name, remarks)
    grids = read_grids(content, name, settings.encoding)
    grid, header, others = _choose_sheet(grids, name, settings, request.strict)
    remarks = [f"Sheet {grid.sheet!r} is hidden."] if grid.hidden else []
    if others:
        remarks.append(
            f"Sheet {grid.sheet!r} is taken. Also holding a list: {', '.join(map(repr, others))}; "
            "choose with --sheet."
        )
    reading = Reading(
        file=PurePath(name).name,
        sheet=grid.sheet,
        other_sheets=tuple(others),
        encoding=grid.encoding,
        header_row=grid.numbers[header.top],
        assumptions=tuple(remarks),
    )
    return _read(grid, header, reading, request)


def list_of_records(
    found: Sequence[Any], request: ReadRequest, name: str = "duties", remarks: Sequence[str] = ()
) -> EquipmentList:
    grid, header = records.table_of(found, name)
    reading = Reading(file=PurePath(name).name, assumptions=tuple(remarks))
    return _read(grid, header, reading, request)


def _choose_sheet(
    grids: list[Grid], name: str, settings: ListSettings, strict: bool
) -> tuple[Grid, Header, list[str]]:
    grids = sorted(grids, key=lambda grid: grid.hidden)
    names = [grid.sheet for grid in grids if grid.sheet]
    if settings.sheet and names:
        wanted = [grid for grid in grids if str(grid.sheet).casefold() == settings.sheet.casefold()]
        if not wanted:
            raise unknown("sheet", "sheet", settings.sheet, names)
        grids = wanted + [grid for grid in grids if grid not in wanted]
    headed = []
    for grid in grids:
        layout.spread_merges(grid)
        header = layout.find_header(grid, columns.headers_named_in(settings.column))
        if header is None and not strict:
            header = layout.first_row_as_header(grid)
        if header:
            headed.append((grid, header))
        elif settings.sheet and names and grid is grids[0]:
            raise InputError(name, f"sheet {grid.sheet!r} holds no list")
    if not headed:
        raise InputError(
            name,
            "has no header row that names power or speed; name them with --column FIELD=HEADER",
        )

    def holds_a_list(grid: Grid, header: Header) -> bool:
        fields = {meaning.field for meaning in header.meanings} | {*settings.column, *settings.set}
        filled = any(text_of(cell) for row in grid.rows[header.body :] for cell in row)
        return filled and "power" in fields and bool({"speed", "poles"} & fields)

    lists = [pair for pair in headed if holds_a_list(*pair)]
    grid, header = headed[0] if settings.sheet or not lists else lists[0]
    return grid, header, [str(other.sheet) for other, _ in lists if other is not grid]


def _read(grid: Grid, header: Header, reading: Reading, request: ReadRequest) -> EquipmentList:
    settings, override = request.settings, ListSettings(set=request.override).values()
    fill, found = settings.values(), list(header.meanings)
    try:
        found = columns.choose_columns(header, settings.column)
        found, unit_columns = columns.with_unit_columns(grid, header, found)
        reading = reading.model_copy(update={"columns": columns.described_columns(header, found)})
        table = ListTable(header.names, found, [], [], reading, unit_columns=unit_columns)
        left_out = fill_table(table, grid, header)
        _require_columns(table, fill | override)
        if any(meaning.field == "speed" and meaning.weak for meaning in found):
            fill = overlay(fill, {"speed_is_synchronous": True})
        usual = _usual_mark(grid, header)
        rows, about_numbers = read_duties(table, fill, override, settings.decimal, usual)
    except InputError as error:
        if request.strict:
            raise
        update = {
            "columns": columns.described_columns(header, found),
            "problems": (Problem(message=str(error)),),
        }
        return EquipmentList((), reading.model_copy(update=update))
    assumptions = [*reading.assumptions, about_numbers]
    unstated = [
        c for c in reading.columns if c.unit_assumed and (header.depth or c.header != c.field)
    ]
    if unstated:
        listed = ", ".join(f"{column.header!r} in {column.unit}" for column in unstated)
        assumptions.append(f"Units are assumed where neither header nor cell gives one: {listed}.")
    if settings.set:
        listed = ", ".join(f"{name} = {value}" for name, value in settings.set.items())
        assumptions.append(f"Empty cells take {listed}.")
    account = {
        "left_out": tuple(left_out),
        "assumptions": tuple(line for line in assumptions if line),
        "problems": tuple(list_warnings(grid, header, table)),
    }
    return EquipmentList(tuple(rows), reading.model_copy(update=account))


def _usual_mark(grid: Grid, header: Header) -> DecimalMark | None:
    """The decimal mark that the kind of file implies, for when none of its numbers shows one."""
    if columns.is_result_table(header):
        return "," if grid.separator == ";" else "."
    return "." if grid.separator == "," or not header.depth else None


def _require_columns(table: ListTable, fill: dict[str, Any]) -> None:
    if not table.cells:
        raise InputError(table.reading.file, "has no rows of duties")
    have = {meaning.field for meaning in table.meanings} | fill.keys()
    missing = "power" if "power" not in have else None if {"speed", "poles"} & have else "speed"
    if missing:
        pairs = zip(table.names, table.meanings, strict=True)
        hints = [f" ({name!r} is left out: {m.note})" for name, m in pairs if m.note and name]
        raise InputError(
            table.reading.file,
            f"has no column for {missing}; name it with --column {missing}=HEADER"
            + "".join(hints[:2]),
        )
