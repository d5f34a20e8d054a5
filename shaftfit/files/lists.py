"""Reads an equipment list as the engineer keeps it, and says how it was understood."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import PurePath
from typing import Any

from catalog.errors import InputError, unknown
from catalog.files.documents import Document
from catalog.files.grid import MOST_ROWS, Grid, check_size, column_letter, too_many_rows
from catalog.files.workbook import read_grids
from catalog.units import DecimalMark
from rules.duty import FIELDS, overlay
from shaftfit.files import layout, mapping, records
from shaftfit.files.equipment import Column, EquipmentList, LeftOut, Problem, Reading
from shaftfit.files.headers import Meaning
from shaftfit.files.layout import Header, text_of
from shaftfit.files.rows import Table, read_rows
from shaftfit.files.settings import ListSettings


@dataclass(frozen=True)
class Asked:
    """What the user has said about reading a list."""

    settings: ListSettings
    # Unless strict, a list whose columns cannot be settled comes back with no rows and the reason
    # among its problems, so that the user can be shown the columns to choose from.
    strict: bool
    override: dict[str, Any]  # Values that replace the file's.


def parse_list(content: bytes, name: str, asked: Asked) -> EquipmentList:
    settings = asked.settings
    check_size(name, len(content))
    if name.lower().endswith((".json", ".toml")):
        found, others = records.records_in(
            Document.parse(content, name, settings.encoding).data, name
        )
        remarks = [f"The key {key!r} is left out." for key in others]
        return list_of_records(found, asked, name, remarks)
    grids = read_grids(content, name, settings.encoding)
    grid, header, others = _choose_sheet(grids, name, settings, asked.strict)
    remarks = []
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
    return _read(grid, header, reading, asked)


def list_of_records(
    found: Sequence[Any], asked: Asked, name: str = "duties", remarks: Sequence[str] = ()
) -> EquipmentList:
    grid, header = records.table_of(found, name)
    reading = Reading(file=PurePath(name).name, assumptions=tuple(remarks))
    return _read(grid, header, reading, asked)


def _choose_sheet(
    grids: list[Grid], name: str, settings: ListSettings, strict: bool
) -> tuple[Grid, Header, list[str]]:
    names = [grid.sheet for grid in grids if grid.sheet]
    if settings.sheet and names:
        wanted = [grid for grid in grids if str(grid.sheet).casefold() == settings.sheet.casefold()]
        if not wanted:
            raise unknown("sheet", "sheet", settings.sheet, names)
        grids = wanted + [grid for grid in grids if grid not in wanted]
    headed = []
    for grid in grids:
        layout.spread_merges(grid)
        header = layout.find_header(grid, mapping.pointed_at(settings.column))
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


def _read(grid: Grid, header: Header, reading: Reading, asked: Asked) -> EquipmentList:
    settings, override = asked.settings, ListSettings(set=asked.override).values()
    fill, found = settings.values(), list(header.meanings)
    try:
        found = mapping.meanings(header, settings.column)
        reading = reading.model_copy(update={"columns": _columns(header, found)})
        table, left_out = _table(grid, header, found, reading)
        _require_columns(table, fill | override)
        if any(meaning.field == "speed" and meaning.weak for meaning in found):
            fill = overlay(fill, {"speed_is_synchronous": True})
        usual = _usual_mark(grid, header)
        rows, about_numbers = read_rows(table, fill, override, settings.decimal, usual)
    except InputError as error:
        if asked.strict:
            raise
        update: dict[str, Any] = {
            "columns": _columns(header, found),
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
    update = {
        "left_out": tuple(left_out),
        "assumptions": tuple(line for line in assumptions if line),
        "problems": tuple(_warnings(grid, header, table)),
    }
    return EquipmentList(tuple(rows), reading.model_copy(update=update))


def _usual_mark(grid: Grid, header: Header) -> DecimalMark | None:
    """The decimal mark that the kind of file implies, for when none of its numbers shows one."""
    if mapping.is_own_table(header):
        return "," if grid.separator == ";" else "."
    return "." if grid.separator == "," or not header.depth else None


def _columns(header: Header, found: list[Meaning]) -> tuple[Column, ...]:
    return tuple(
        Column(
            header=name,
            letter=column_letter(place),
            field=meaning.field,
            unit=(meaning.unit or FIELDS[meaning.field].unit) if meaning.field else "",
            unit_assumed=bool(meaning.field and FIELDS[meaning.field].unit and not meaning.unit),
            note=meaning.note,
        )
        for place, (name, meaning) in enumerate(zip(header.names, found, strict=True))
    )


def _table(
    grid: Grid, header: Header, found: list[Meaning], reading: Reading
) -> tuple[Table, list[LeftOut]]:
    fields = [meaning.field for meaning in found]
    tag, speed = (fields.index(field) if field in fields else None for field in ("tag", "speed"))
    table = Table(header.names, found, [], [], reading)
    left_out = [
        LeftOut(row=number, reason="above the header")
        for number, row in zip(grid.numbers[: header.top], grid.rows, strict=False)
        if any(map(text_of, row))
    ]
    header_rows = [list(map(text_of, row)) for row in grid.rows[header.top : header.body]]
    width, own = len(found), mapping.is_own_table(header)
    for number, row in zip(grid.numbers[header.body :], grid.rows[header.body :], strict=True):
        if header.depth and not layout.plainly_a_duty(row, speed):
            if not any(map(text_of, row)):
                continue
            if not own and (reason := layout.why_not_a_duty(row, header_rows, tag, speed)):
                left_out.append(LeftOut(row=number, reason=reason))
                continue
        if own and grid.separator:
            row = [re.sub(r"^'(?=[-=+@\t\r])", "", str(cell)) for cell in row]
        table.numbers.append(number)
        table.cells.append(row if len(row) >= width else [*row, *[""] * (width - len(row))])
    if len(table.cells) > MOST_ROWS:
        raise too_many_rows(reading.file)
    return table, left_out


def _require_columns(table: Table, fill: dict[str, Any]) -> None:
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


def _warnings(grid: Grid, header: Header, table: Table) -> list[Problem]:
    found = [
        Problem(column=name, severity="warning", message=f"column {name!r} is left out: {m.note}")
        for name, m in zip(table.names, table.meanings, strict=True)
        if m.doubtful
    ]

    def warn(index: int, column: int | None, reason: str) -> None:
        problem = table.problem(index, column, None, reason)
        found.append(problem.model_copy(update={"severity": "warning"}))

    if (
        grid.ends_mid_line
        and len(grid.rows[-1]) < len(header.names)
        and table.numbers[-1] == grid.numbers[-1]
    ):
        warn(-1, None, "the file ends inside this row, so it may be cut short")
    for top, left, bottom, _ in grid.merged:
        shared = (
            bottom > top and left < len(table.meanings) and table.meanings[left].field == "quantity"
        )
        if shared and top + 1 in table.numbers:
            warn(
                table.numbers.index(top + 1),
                left,
                "this merged quantity counts for each of its rows",
            )
    return found
