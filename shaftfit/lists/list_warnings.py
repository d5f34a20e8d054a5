"""Warnings about a list that was read, but perhaps not as its author meant."""

from collections.abc import Iterator

from catalog.sentences import Message, Remedy
from catalog.units import convert, is_unit
from rules.duty import FIELDS
from rules.machines.recognition import recognise
from shaftfit.lists.evidence import heads_a_machines_power
from shaftfit.lists.layout import text_of, titles_of
from shaftfit.lists.rows import ListTable
from shaftfit.lists.vocabulary import key, words
from shaftfit.results.equipment import Problem, field_name, first_spans_of


def list_warnings(table: ListTable, *, machine_stated: bool) -> list[Problem]:
    return [
        *map(_warning, table.grid.warnings),
        *_about_columns(table),
        *_about_units_in_titles(table),
        *(() if machine_stated else _about_machines_in_titles(table)),
        *_about_rows(table),
    ]


def _warning(message: str, column: str | None = None) -> Problem:
    return Problem.of(message, "warning", column=column)


def column_left_out(header: str, note: Message) -> Problem:
    return _warning(f"column {header!r} is left out: " + note, header)


def _about_columns(table: ListTable) -> Iterator[Problem]:
    for name, meaning in zip(table.names, table.meanings, strict=True):
        # Without a column that it needs, the list would be refused: another must be named.
        leave_out = Remedy("column", meaning.field, None if table.needs(meaning.field) else "")
        if meaning.doubtful and meaning.note:
            yield column_left_out(name, meaning.note)
        elif meaning.by_cells and meaning.field == "power" and heads_a_machines_power(name):
            yield _warning(Message("column.may_be_machine_demand", header=name), name)
        elif meaning.by_cells:
            field = field_name(str(meaning.field))
            taken = Message("column.taken_by_cells", header=name, field=field, remedy=leave_out)
            yield _warning(taken, name)
        elif (
            meaning.field == "temperature"
            and table.reading.shape != "records"
            and name.startswith("Temp")
        ):
            taken = Message("column.may_be_process_temperature", header=name, remedy=leave_out)
            yield _warning(taken, name)


def _about_units_in_titles(table: ListTable) -> Iterator[Problem]:
    titles = titles_of(table.grid, table.header)
    mentioned = [word for word in words(titles) if len(word) > 1 and word != "in"]
    for column in (column for column in table.reading.columns if column.unit_assumed):
        kind = FIELDS[str(column.field)].kind
        scale = convert(1, column.unit, kind)
        others = (w for w in mentioned if is_unit(w, kind) and convert(1, w, kind) != scale)
        if other := next(others, None):
            message = Message(
                "column.unit_in_title",
                header=column.header,
                unit=column.unit,
                other_unit=other,
                remedy=Remedy("column", column.field, f"{column.letter} [{other}]"),
            )
            yield _warning(message, column.header)


def _about_machines_in_titles(table: ListTable) -> Iterator[Problem]:
    """Warns if no column gives the machine, but a title or a header like "Fan tag" names one."""
    grid, fields = table.grid, table.fields
    if table.statuses or {"machine", "equipment_type", "description"} & {*fields}:
        return
    if any(recognise(text, None).machine for text in set(table.sections.values())):
        return  # The rows take their sections' headings.
    duties = set(table.numbers)
    lines = (
        row for row, number in zip(grid.rows, grid.numbers, strict=True) if number not in duties
    )
    texts = (list(filter(None, map(text_of, row))) for row in lines)
    headers = (
        n for n, f in zip(table.names, fields, strict=True) if f in ("tag", "speed", "driven_shaft")
    )
    # Plain headers are skipped, so that most lists need not load the machine words.
    worded = (
        name
        for name in headers
        if key(name) not in map(key, FIELDS) and "pump" not in name.casefold()
    )
    for text in (grid.sheet or "", *(line[0] for line in texts if len(line) == 1), *worded):
        if (machine := recognise(None, text).machine) not in (None, "centrifugal_pump"):
            remedy = Remedy("set", "machine", machine)
            yield _warning(Message("list.machine_in_title", text=text[:60], remedy=remedy))
            return


def _about_rows(table: ListTable) -> Iterator[Problem]:
    grid = table.grid
    short = len(grid.rows[-1]) < len(table.names) and table.numbers[-1] == grid.numbers[-1]
    if grid.ends_mid_line and short:
        yield table.warning(-1, None, Message("row.cut_short"))
    if hidden := [number for number in table.numbers if number - 1 in grid.hidden_rows]:
        yield _warning(Message("row.hidden", rows=first_spans_of(hidden)))
    index_of = {number - 1: n for n, number in enumerate(table.numbers)} if grid.merged else {}
    for top, left, bottom, _ in grid.merged:
        quantity = left < len(table.meanings) and table.meanings[left].field == "quantity"
        if quantity and top in index_of and bottom > top and bottom in index_of:
            yield table.warning(index_of[top], left, Message("row.merged_quantity"))
