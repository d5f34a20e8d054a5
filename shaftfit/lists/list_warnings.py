"""Warnings about a list that was read, but perhaps not as its author meant."""

import re
from collections.abc import Iterator

from catalog.files.grid import Grid
from catalog.units import convert, is_unit
from rules.duty import FIELDS
from rules.machines.recognition import recognise
from shaftfit.lists.layout import Header, text_of
from shaftfit.lists.rows import ListTable
from shaftfit.lists.vocabulary import key, words
from shaftfit.results.equipment import Problem, first_spans_of


def option_in(message: str) -> str | None:
    """The first whole option that a message names."""
    found = re.search(r"""--[a-z]+ (?:"[^"]*"|\w+=\w*)""", message)
    return found[0] if found else None


def list_warnings(
    grid: Grid, header: Header, table: ListTable, *, machine_stated: bool
) -> list[Problem]:
    return [
        *map(_warning, grid.warnings),
        *_about_columns(table),
        *_about_units_in_titles(grid, header, table),
        *(() if machine_stated else _about_machines_in_titles(grid, table)),
        *_about_rows(grid, header, table),
    ]


def _warning(message: str, column: str | None = None) -> Problem:
    return Problem(column=column, severity="warning", message=message, option=option_in(message))


def _about_columns(table: ListTable) -> Iterator[Problem]:
    for name, meaning in zip(table.names, table.meanings, strict=True):
        leave_out = f"give --column {meaning.field}="
        if meaning.doubtful:
            yield _warning(f"column {name!r} is left out: {meaning.note}", name)
        elif meaning.by_cells:
            taken = f"column {name!r} is taken for {meaning.field}, by its cells"
            yield _warning(f"{taken}; if it is not, {leave_out}", name)
        elif (
            meaning.field == "temperature"
            and table.reading.shape != "records"
            and name.startswith("Temp")
        ):
            taken = f"column {name!r} is taken to be at the coupling"
            yield _warning(f"{taken}; if it is the liquid's, {leave_out}", name)


def _about_units_in_titles(grid: Grid, header: Header, table: ListTable) -> Iterator[Problem]:
    titles = " ".join(text_of(cell) for row in grid.rows[: header.top] for cell in row)
    mentioned = [word for word in words(titles) if len(word) > 1 and word != "in"]
    for column in (column for column in table.reading.columns if column.unit_assumed):
        kind = FIELDS[str(column.field)].kind
        others = (word for word in mentioned if is_unit(word, kind) and convert(1, word, kind) != 1)
        if other := next(others, None):
            option = f'--column "{column.field}={column.letter} [{other}]"'
            read = f"column {column.header!r} is read in {column.unit}"
            yield _warning(f"{read}; if it is in {other}, give {option}", column.header)


def _about_machines_in_titles(grid: Grid, table: ListTable) -> Iterator[Problem]:
    """Where no column says what a row is, a title, a heading or a header such as "Fan tag" may."""
    fields = [meaning.field for meaning in table.meanings]
    if table.statuses or {"machine", "equipment_type", "description"} & {*fields}:
        return
    duties = set(table.numbers)
    lines = (
        row for row, number in zip(grid.rows, grid.numbers, strict=True) if number not in duties
    )
    texts = (list(filter(None, map(text_of, row))) for row in lines)
    headers = (
        n for n, f in zip(table.names, fields, strict=True) if f in ("tag", "speed", "driven_shaft")
    )
    # Plain headers need no look, which spares most lists the loading of the words.
    worded = (
        name
        for name in headers
        if key(name) not in map(key, FIELDS) and "pump" not in name.casefold()
    )
    for text in (grid.sheet or "", *(line[0] for line in texts if len(line) == 1), *worded):
        if (machine := recognise(None, text).machine) not in (None, "centrifugal_pump"):
            doubt = f"{text[:60]!r} names a machine, but the rows are taken for centrifugal pumps"
            yield _warning(f"{doubt}; add a description column, or give --set machine={machine}")
            return


def _about_rows(grid: Grid, header: Header, table: ListTable) -> Iterator[Problem]:
    short = len(grid.rows[-1]) < len(header.names) and table.numbers[-1] == grid.numbers[-1]
    if grid.ends_mid_line and short:
        yield table.warning(-1, None, "the file ends inside this row, so it may be cut short")
    if hidden := [number for number in table.numbers if number - 1 in grid.hidden_rows]:
        yield _warning(f"hidden or filtered rows are read too: {first_spans_of(hidden)}")
    index_of = {number - 1: n for n, number in enumerate(table.numbers)} if grid.merged else {}
    for top, left, bottom, _ in grid.merged:
        quantity = left < len(table.meanings) and table.meanings[left].field == "quantity"
        if quantity and top in index_of and bottom > top and bottom in index_of:
            reason = "this merged quantity counts for each of its rows"
            yield table.warning(index_of[top], left, reason)
