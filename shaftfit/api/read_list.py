"""`read_list`: an equipment list from a file, or from duties and mappings."""

import os
from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from functools import partial
from inspect import signature
from pathlib import Path
from typing import Any, cast

from catalog.errors import InputError, unknown
from catalog.files.grid import read_bytes
from catalog.sentences import Message
from rules.book import Rulebook
from rules.duty import Duty
from shaftfit.api.helpers.arguments import DECIMAL_MARKS
from shaftfit.api.helpers.join_request import joined_lists, paths_in
from shaftfit.api.project import FilePath, Project, project_or_default, rulebook_of
from shaftfit.api.read_answers import AnswerSource, read_answers
from shaftfit.lists import reader
from shaftfit.lists.answers.reading import read_with_answers
from shaftfit.lists.choosing import chosen_rows
from shaftfit.lists.joining import with_unmatched_tags
from shaftfit.lists.list_warnings import column_left_out
from shaftfit.lists.settings import ListSettings
from shaftfit.lists.shapes import records
from shaftfit.lists.values.cells import value_in
from shaftfit.results.equipment import Column, EquipmentList, ListRow

Source = FilePath | EquipmentList | Iterable[Duty | Mapping[str, Any]]


def list_settings(
    settings: FilePath | ListSettings | None = None,
    *,
    sheet: str | None = None,
    encoding: str | None = None,
    decimal: str | None = None,
    column: Mapping[str, str] | None = None,
    set: Mapping[str, Any] | None = None,
    map: Mapping[str, str] | None = None,
    where: str | Iterable[str] | None = None,
    each_tag_once: bool = False,
    join: Any = None,
    join_sheet: str | None = None,
    join_encoding: str | None = None,
    join_decimal: str | None = None,
    join_column: Mapping[str, str] | None = None,
    answers: AnswerSource | None = None,
) -> ListSettings:
    """The settings file, if any, with the keywords laid over it."""
    for name, mark in (("decimal", decimal), ("join_decimal", join_decimal)):
        if mark not in (None, *DECIMAL_MARKS):
            raise unknown(name, "decimal mark", str(mark), ("point", "comma"))
    given = ListSettings.model_validate(
        {
            "sheet": sheet,
            "encoding": encoding,
            "decimal": DECIMAL_MARKS.get(decimal),
            "column": dict(column or {}),
            "set": dict(set or {}),
            "map": dict(map or {}),
            "where": where or (),
            "each_tag_once": bool(each_tag_once),
            "join": paths_in(join),
            "join_sheet": join_sheet,
            "join_encoding": join_encoding,
            "join_decimal": DECIMAL_MARKS.get(join_decimal),
            "join_column": dict(join_column or {}),
            "answers": os.fspath(answers) if isinstance(answers, str | os.PathLike) else None,
        }
    )
    given.values()  # Refuses an unknown field, or a value that cannot be read.
    if settings is None:
        return given
    saved = settings if isinstance(settings, ListSettings) else ListSettings.load(settings)
    return saved.under(given)


def read_list(
    source: Source,
    *,
    content: bytes | None = None,
    strict: bool = True,
    project: Project | None = None,
    **settings: Any,
) -> EquipmentList:
    """An equipment list from a file, a DataFrame, or duties and mappings.

    It takes `sheet`, `encoding`, `decimal`, `column`, `set`, `map`, and a `settings` file of them.
    `where` and `each_tag_once` choose its rows. `join` names lists that fill its empty cells by
    tag, and `join_sheet`, `join_column` and so on say how to read those.
    `answers` is a questions workbook that is filled in, or its answers as data.
    With `content`, `source` is only the file's name. Unless `strict`, columns that cannot be
    settled give a list with no rows, and the reason among its problems.
    """
    listed = parsed_list(source, content, strict, project_or_default(project), settings)
    return admitted(rulebook_of(project), listed)


def parsed_list(
    source: Source,
    content: bytes | None,
    strict: bool,
    project: Project,
    options: Mapping[str, Any],
    override: Mapping[str, Any] | None = None,
) -> EquipmentList:
    valid = signature(list_settings).parameters
    if stray := next((name for name in options if name not in valid), None):
        raise unknown(stray, "argument", stray, valid)
    if isinstance(source, EquipmentList):
        if any(records.is_data_frame(value) or value for value in options.values()):
            raise InputError("list", Message("list.already_read"))
        return source
    chosen = ListSettings(set=dict(project.defaults)).under(list_settings(**options))
    if families := chosen.values().get("family"):
        rulebook_of(project).family_names(families)
    joined = joined_lists(options.get("join"), chosen)
    request = reader.ReadRequest(chosen, strict, dict(override or {}), joined=joined)
    answers = read_answers(options.get("answers") or chosen.answers or ())
    listed = read_with_answers(_reader_of(source, content), request, answers)
    chosen = chosen.under(ListSettings(each_tag_once=listed.each_tag_once))
    is_file = isinstance(source, str | os.PathLike) and content is None
    located = replace(
        with_unmatched_tags(listed, joined),
        path=Path(cast(FilePath, source)).resolve() if is_file else None,
        joined_paths=tuple(Path(file).resolve() for file in chosen.join),
    )
    return chosen_rows(located, chosen, rulebook_of(project))


def _reader_of(source: Any, content: bytes | None) -> Callable[[reader.ReadRequest], EquipmentList]:
    """Loads the source once, since a list with answers is parsed twice."""
    if isinstance(source, str | os.PathLike):
        content = read_bytes(Path(source)) if content is None else content
        return partial(reader.parse_list, content, str(source))
    if records.is_data_frame(source):
        return lambda request: reader.list_of_grids([records.grid_of(source)], request, "DataFrame")
    found = [source] if isinstance(source, Duty | Mapping) else list(source)
    return partial(reader.list_of_records, found)


def with_error(listed: EquipmentList, row: ListRow, error: InputError) -> ListRow:
    """The row, made invalid by an error in one of its fields."""
    problem = listed.reading.problem(row.row, error.field, error.reason)
    return replace(row, duty=None, errors=(problem,))


def admitted(book: Rulebook, listed: EquipmentList) -> EquipmentList:
    """The list with its families checked against the catalogue."""

    def admit(row: ListRow) -> ListRow:
        if row.duty is None or not row.duty.family:
            return row
        try:
            return replace(row, duty=book.admit(row.duty))
        except InputError as error:
            return with_error(listed, row, error)

    rows = list(map(admit, listed.rows))
    pairs = zip(listed.rows, rows, strict=True)
    named = [new for old, new in pairs if old.duty and old.duty.family]
    # A near spelling, or a single row, is more likely a typing error in that cell.
    refusals = [row.errors[0] for row in named if row.errors and row.errors[0].column]
    foreign = len(named) == len(refusals) > 1 and listed.reading.shape != "records"
    if foreign and not any(value_in(refusal.message, "guess") for refusal in refusals):
        return _without_families(listed, str(refusals[0].column))
    return listed.with_rows(rows)


def _without_families(listed: EquipmentList, header: str) -> EquipmentList:
    """Leaves out a "Family" column that names no coupling's family: it may be the motors'."""
    note = Message("column.no_known_family")
    warning = column_left_out(header, note)
    columns = tuple(
        Column(header=column.header, letter=column.letter, note=note)
        if column.field == "family"
        else column
        for column in listed.reading.columns
    )
    update = {"columns": columns, "problems": (*listed.reading.problems, warning)}
    rows = (
        replace(row, duty=row.duty and Duty(**(row.duty.stated() | {"family": None})))
        for row in listed.rows
    )
    return replace(listed, reading=listed.reading.model_copy(update=update)).with_rows(rows)
