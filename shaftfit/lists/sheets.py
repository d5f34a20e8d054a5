"""Finds the worksheets of a file that hold a list, and joins several into one list."""

from dataclasses import replace

from catalog.errors import InputError, unknown
from catalog.files.grid import MOST_ROWS, Grid, too_many_rows
from catalog.sentences import Message, Remedy
from shaftfit.lists import layout
from shaftfit.lists.columns import headers_named_in
from shaftfit.lists.evidence import by_header_and_cells
from shaftfit.lists.layout import FoundTable, text_of
from shaftfit.lists.settings import ListSettings
from shaftfit.lists.shapes.forms import read_form
from shaftfit.lists.shapes.labels import LabelledSheet
from shaftfit.lists.shapes.long_table import read_long_table
from shaftfit.lists.vocabulary import key
from shaftfit.results.equipment import Column, EquipmentList, LeftOut, Problem, Reading

ALL_SHEETS = "all"


def _same_name(grid: Grid, wanted: str) -> bool:
    return str(grid.sheet).casefold().split() == wanted.casefold().split()


def choose_tables(
    grids: list[Grid], name: str, settings: ListSettings, strict: bool
) -> tuple[list[FoundTable], list[str], list[Problem]]:
    """The tables to read, the other worksheets that hold a list, and warnings about the rest."""
    grids = sorted(grids, key=lambda grid: (grid.hidden, grid.sheet != settings.sheet))
    names = [grid.sheet for grid in grids if grid.sheet]
    wanted = settings.sheet if names else None
    chosen = next((grid for grid in grids if wanted and _same_name(grid, wanted)), None)
    every = chosen is None and key(wanted or "") == ALL_SHEETS
    if wanted and not (chosen or every):
        raise unknown("sheet", "sheet", wanted, names)
    tables = {grid: table for grid in grids if (table := _table_in(grid, settings, strict))}
    if chosen and chosen not in tables:
        raise InputError(name, Message("worksheet.no_list", sheet=chosen.sheet))
    if not tables:
        remedy = Remedy("column", placeholder="FIELD=HEADER")
        raise InputError(name, Message("header.not_found", remedy=remedy))
    lists = [table for table in tables.values() if _holds_a_list(table, settings)]
    taken = [table for table in lists if every and not table.grid.hidden]
    taken = taken or [tables[chosen] if chosen else (lists or list(tables.values()))[0]]
    passed_over = [
        _left_out(grid, tables.get(grid) in lists)
        for grid in (grids if every else ())
        if any(grid.rows) and tables.get(grid) not in taken
    ]
    others = [str(table.grid.sheet) for table in lists if table not in taken]
    return taken, others, passed_over


def _left_out(grid: Grid, holds_a_list: bool) -> Problem:
    reason = "it is hidden" if grid.hidden else "no power and speed were found in it"
    remedy = Remedy("sheet", value=grid.sheet) if holds_a_list else None
    message = Message("worksheet.left_out", sheet=grid.sheet, reason=reason, remedy=remedy)
    return Problem.of(message, "warning")


def _table_in(grid: Grid, settings: ListSettings, strict: bool) -> FoundTable | None:
    unmerged = (
        replace(grid, rows=[list(row) for row in grid.rows[:400]] + grid.rows[400:])
        if grid.merged
        else grid
    )
    layout.spread_merges(grid)
    header = layout.find_header(grid, headers_named_in(*settings.column.values()))
    table = FoundTable(grid, header) if header else None
    if table and _holds_a_list(table, settings):
        return table
    named = {
        key(text): field
        for field, option in settings.column.items()
        for text in headers_named_in(option)
    }
    if (sheet := LabelledSheet(unmerged, named)).gives_a_duty(set(settings.set)):
        return read_long_table(sheet) or read_form(sheet)
    if not table and (header := layout.first_row_as_header(grid)):
        table = FoundTable(grid, header)
        return table if not strict or _holds_a_list(table, settings) else None
    return table


def _holds_a_list(table: FoundTable, settings: ListSettings) -> bool:
    if not any(text_of(cell) for row in table.grid.rows[table.header.body :] for cell in row):
        return False

    def enough(fields: set[str | None]) -> bool:
        return "power" in fields and bool({"speed", "poles"} & fields)

    header = table.header
    # An option counts where the header that it names is a column's, and not a form's label.
    texts = {key(text_of(row[0])) for row in table.grid.rows[header.body :][:400] if row}
    stated = {*settings.set} | {
        field
        for field, option in settings.column.items()
        if not texts & {*map(key, headers_named_in(option))}
    }
    return enough({meaning.field for meaning in header.meanings} | stated) or enough(
        {meaning.field for meaning in by_header_and_cells(table.grid, header, stated)} | stated
    )


def _keyed_columns(columns: tuple[Column, ...]) -> dict[object, Column]:
    """Worksheets share a column if it has the same header, field, unit and place among repeats."""
    names = [column.header for column in columns]
    return {
        (c.header, c.field, c.unit, names[:n].count(c.header)): c for n, c in enumerate(columns)
    }


def as_one_list(parts: list[EquipmentList], step: int) -> EquipmentList:
    """Joins worksheets' lists. The rows of the nth are numbered from n times `step`."""
    if sum(len(part.rows) for part in parts) > MOST_ROWS:
        raise too_many_rows(parts[0].reading.file)
    keyed = [_keyed_columns(part.reading.columns) for part in parts]
    columns: dict[object, Column] = {}
    for own in keyed:
        columns |= {name: column for name, column in own.items() if name not in columns}
    rows = [
        replace(row, cells=(part.reading.sheet, *(cells.get(name, "") for name in columns)))
        for part, own in zip(parts, keyed, strict=True)
        for row in part.rows
        for cells in [dict(zip(own, row.cells, strict=True))]
    ]
    readings = [part.reading for part in parts]
    sheets = ", ".join(f"{r.sheet!r} from {n * step:,}" for n, r in enumerate(readings, 1))
    return EquipmentList(
        tuple(rows),
        Reading(
            file=readings[0].file,
            sheet=ALL_SHEETS,
            other_sheets=tuple(str(reading.sheet) for reading in readings),
            encoding=readings[0].encoding,
            columns=(
                Column(header="Sheet", letter="", note=Message("column.added")),
                *columns.values(),
            ),
            left_out=tuple(
                LeftOut(row=n * step + row.row, reason=row.reason)
                for n, reading in enumerate(readings, 1)
                for row in reading.left_out
            ),
            assumptions=(
                Message("list.rows_numbered_by_worksheet", sheets=sheets, example=step + 5),
                *dict.fromkeys(line for reading in readings for line in reading.assumptions),
            ),
            problems=tuple(
                p if p.row else p.model_copy(update={"message": f"sheet {r.sheet!r}: " + p.message})
                for r in readings
                for p in r.problems
            ),
        ),
    )
