"""Reads a second list, whose cells are to fill the gaps of the first. It needs only tags."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import PurePath
from typing import Any

from catalog.errors import InputError
from catalog.files.decoding import EncodingGuess
from catalog.files.documents import Document
from catalog.files.grid import Grid, check_size
from catalog.files.workbook import read_grids
from catalog.sentences import Message, Remedy, Sentence
from shaftfit.lists import columns, layout, sheets
from shaftfit.lists.evidence import by_header_and_cells
from shaftfit.lists.layout import FoundTable
from shaftfit.lists.list_warnings import list_warnings
from shaftfit.lists.rows import ListTable, fill_table
from shaftfit.lists.settings import ListSettings
from shaftfit.lists.shapes import records
from shaftfit.lists.tags import no_tag_column, tag_key
from shaftfit.lists.values.column_values import ColumnValues, read_columns
from shaftfit.lists.vocabulary import key
from shaftfit.results.equipment import Column, Problem

# Each of these options has a twin for a joined list, such as `join_column`.
_OWN_OPTIONS = ("sheet", "encoding", "decimal", "column")


@dataclass(frozen=True)
class JoinedList:
    table: ListTable
    values: ColumnValues  # Read with this file's own units and decimal mark.
    warnings: Sequence[Problem]
    settings: ListSettings  # Kept so that the list can be read again.

    def with_units(self, answered: Sequence[tuple[Column, str]]) -> "JoinedList":
        """The list, read again if a unit is answered for one of the columns that it adds."""
        units = {
            (column.field, key(name)): unit
            for column, unit in answered
            for name in self.table.names
            if column.file == self.file and column.header in (name, self.with_file(name))
        }
        if not units:
            return self
        again = _read(self.table.found, self.file, self.settings, units)
        return replace(again, warnings=self.warnings)

    def with_file(self, header: str) -> str:
        """The header of its column, where the first list has the same one."""
        return f"{header} ({self.file})"

    @property
    def file(self) -> str:
        return self.table.reading.file

    @cached_property
    def rows_by_tag(self) -> dict[tuple[str, ...], list[int]]:
        """Each tag's row indices, by its `tag_key`."""
        found = defaultdict(list)
        for index, tag in enumerate(self.values.by_field["tag"]):
            if type(tag) is str:
                found[tag_key(tag)].append(index)
        return dict(found)


def in_file(content: bytes, name: str, settings: ListSettings) -> list[JoinedList]:
    """A list for each worksheet that is chosen. `settings` are those of the first list."""
    check_size(name, len(content))
    guesses: list[EncodingGuess] = []
    with _naming_join_options():
        if name.lower().endswith((".json", ".toml")):
            data = Document.parse(content, name, settings.join_encoding, guesses.append).data
            lists = [in_records(records.records_in(data, name)[0], name, settings)]
        else:
            grids = read_grids(content, name, settings.join_encoding, guesses.append)
            lists = in_grids(grids, name, settings)
    guessed = [_warning(lists[0].file, guess.with_remedy()) for guess in guesses[:1]]
    return [replace(lists[0], warnings=[*guessed, *lists[0].warnings]), *lists[1:]]


def in_records(found: Sequence[Any], name: str, settings: ListSettings) -> JoinedList:
    with _naming_join_options():
        return _read(records.table_of(found, name), PurePath(name).name, settings, units={})


def in_grids(grids: list[Grid], name: str, settings: ListSettings) -> list[JoinedList]:
    own = ListSettings(sheet=settings.join_sheet, column=settings.join_column)
    with _naming_join_options():
        tables, others, warnings = tagged_tables(grids, name, own, strict=True)
        lists = [_read(table, PurePath(name).name, settings, units={}) for table in tables]
    if others and not own.sheet:
        taken = Message(
            "join.first_worksheet",
            sheet=tables[0].grid.sheet,
            others=", ".join(map(repr, others)),
            remedy=Remedy("sheet", placeholder="NAME"),
        )
        warnings.append(Problem.of(taken, "warning"))
    about_file = [_warning(lists[0].file, warning.message) for warning in warnings]
    return [replace(lists[0], warnings=[*about_file, *lists[0].warnings]), *lists[1:]]


def tagged_tables(
    grids: list[Grid], name: str, settings: ListSettings, strict: bool
) -> tuple[list[FoundTable], list[str], list[Problem]]:
    """As `choose_tables`, for either list of a join: it needs tags, but no power or speed."""

    def has_tags(grid: Grid) -> bool:
        header = layout.find_header(grid, columns.headers_named_in(*settings.column.values()))
        if header and (named := settings.column.get("tag")):
            return columns.names_a_column(header, named)
        return header is not None and any(meaning.field == "tag" for meaning in header.meanings)

    if settings.sheet in (None, sheets.ALL_SHEETS):
        grids = list(filter(has_tags, grids)) or grids
    given = settings.set | {"power": None, "speed": None}
    return sheets.choose_tables(grids, name, settings.model_copy(update={"set": given}), strict)


def _read(
    found: FoundTable, file: str, settings: ListSettings, units: columns.AnsweredUnits
) -> JoinedList:
    table, options = ListTable(found, file), dict(settings.join_column)
    # The header that was named for the first list's tags serves here too, if this list has it.
    if (named := settings.column.get("tag")) and named in table.names:
        options.setdefault("tag", named)
    if not columns.is_result_table(found.header):
        table.meanings = by_header_and_cells(found.grid, found.header, set(options))
    try:
        table.choose_columns(options, units)
    except InputError as error:
        raise InputError("join_column", f"{file}: " + error.reason) from None
    fill_table(table)
    if not table.cells:
        raise InputError(file, Message("list.no_rows"))
    values = read_columns(table, options, settings.join_decimal)
    if "tag" not in values.by_field:
        raise no_tag_column(file, "join")
    warnings = [_warning(file, one.message) for one in list_warnings(table, machine_stated=True)]
    return JoinedList(table, values, warnings, settings)


def _warning(file: str, message: str) -> Problem:
    return Problem.of(f"{file}: " + for_joined_list(message), "warning")


@contextmanager
def _naming_join_options() -> Iterator[None]:
    try:
        yield
    except InputError as error:
        field = f"join_{error.field}" if error.field in _OWN_OPTIONS else error.field
        raise InputError(field, for_joined_list(error.reason)) from None


def for_joined_list(value: Any) -> Any:
    """The sentence with its remedies turned to the joined list: `--join-column` for `--column`."""
    if isinstance(value, Remedy) and value.option in _OWN_OPTIONS:
        placeholder = value.placeholder or ("HEADER" if value.option == "column" else "")
        return replace(value, option=f"join_{value.option}", placeholder=placeholder)
    if type(value) is tuple:
        return tuple(map(for_joined_list, value))
    if isinstance(value, Sentence):
        first = value.code if isinstance(value, Message) else value.template
        return type(value)(first, **{k: for_joined_list(v) for k, v in value.values.items()})
    return value
