"""Warnings about a list that was read, but perhaps not as its author meant."""

import re

from catalog.files.grid import Grid
from catalog.units import convert, is_unit
from rules.duty import FIELDS
from shaftfit.lists.layout import Header, text_of
from shaftfit.lists.rows import ListTable
from shaftfit.lists.vocabulary import words
from shaftfit.results.equipment import Problem, spans_of


def option_in(message: str) -> str | None:
    """The first whole option that a message names."""
    found = re.search(r"""--[a-z]+ (?:"[^"]*"|\w+=\w*)""", message)
    return found[0] if found else None


def list_warnings(grid: Grid, header: Header, table: ListTable) -> list[Problem]:
    def about(message: str, column: str | None = None) -> Problem:
        return Problem(
            column=column, severity="warning", message=message, option=option_in(message)
        )

    found = list(map(about, grid.warnings))
    for name, meaning in zip(table.names, table.meanings, strict=True):
        if meaning.doubtful:
            found.append(about(f"column {name!r} is left out: {meaning.note}", name))
        elif meaning.by_cells:
            advice = f"if it is not, give --column {meaning.field}="
            found.append(
                about(f"column {name!r} is taken for {meaning.field}, by its cells; {advice}", name)
            )
        elif meaning.field == "temperature" and header.depth and name.startswith("Temp"):
            advice = "if it is the liquid's, give --column temperature="
            found.append(about(f"column {name!r} is taken to be at the coupling; {advice}", name))
    titles = " ".join(text_of(cell) for row in grid.rows[: header.top] for cell in row)
    for column in (column for column in table.reading.columns if column.unit_assumed):
        kind = FIELDS[str(column.field)].kind
        mentioned = (word for word in words(titles) if len(word) > 1 and word != "in")
        if other := next(
            (w for w in mentioned if is_unit(w, kind) and convert(1, w, kind) != 1), None
        ):
            advice = (
                f'if it is in {other}, give --column "{column.field}={column.letter} [{other}]"'
            )
            found.append(
                about(f"column {column.header!r} is read in {column.unit}; {advice}", column.header)
            )
    short = len(grid.rows[-1]) < len(header.names) and table.numbers[-1] == grid.numbers[-1]
    if grid.ends_mid_line and short:
        found.append(
            table.warning(-1, None, "the file ends inside this row, so it may be cut short")
        )
    if hidden := [number for number in table.numbers if number - 1 in grid.hidden_rows]:
        found.append(about(f"hidden or filtered rows are read too: {spans_of(hidden)[:300]}"))
    index_of = (
        {number - 1: index for index, number in enumerate(table.numbers)} if grid.merged else {}
    )
    for top, left, bottom, _ in grid.merged:
        quantity = left < len(table.meanings) and table.meanings[left].field == "quantity"
        if quantity and top in index_of and bottom > top and bottom in index_of:
            found.append(
                table.warning(
                    index_of[top], left, "this merged quantity counts for each of its rows"
                )
            )
    return found
