"""`read_list` and `read_duty`: duties from files."""

import os
from collections.abc import Iterable, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from catalog.errors import InputError, unknown
from catalog.files.grid import read_bytes
from rules.book import Rulebook
from rules.duty import FIELDS, Duty
from shaftfit.api.project import FilePath, Project, book_of, or_plain, stated_fields
from shaftfit.lists import reader
from shaftfit.lists.settings import ListSettings
from shaftfit.results.equipment import EquipmentList, ListRow

Source = FilePath | EquipmentList | Iterable[Duty | Mapping[str, Any]]
_REMARK_KEYS = ("service", "description", "comment", "note", "notes", "$schema")
_DECIMALS = {None: None, "point": ".", ".": ".", "comma": ",", ",": ","}


def list_settings(
    settings: FilePath | ListSettings | None = None,
    *,
    sheet: str | None = None,
    encoding: str | None = None,
    decimal: str | None = None,
    column: Mapping[str, str] | None = None,
    set: Mapping[str, Any] | None = None,
) -> ListSettings:
    """The settings file, if any, with the keywords laid over it."""
    if decimal not in _DECIMALS:
        raise unknown("decimal", "decimal mark", str(decimal), ("point", "comma"))
    given = ListSettings.model_validate(
        {
            "sheet": sheet,
            "encoding": encoding,
            "decimal": _DECIMALS[decimal],
            "column": dict(column or {}),
            "set": dict(set or {}),
        }
    )
    given.values()
    if settings is None:
        return given
    return (settings if isinstance(settings, ListSettings) else ListSettings.load(settings)).under(
        given
    )


def read_list(
    source: Source,
    *,
    content: bytes | None = None,
    strict: bool = True,
    project: Project | None = None,
    **settings: Any,
) -> EquipmentList:
    """An equipment list from a file, or from duties and mappings.

    It takes `sheet`, `encoding`, `decimal`, `column`, `set`, and a `settings` file of them. With
    `content`, `source` is only the file's name. Unless `strict`, columns that cannot be settled
    give a list with no rows, and the reason among its problems.
    """
    return admitted(book_of(project), _parsed(source, content, strict, or_plain(project), settings))


def _parsed(
    source: Source,
    content: bytes | None,
    strict: bool,
    project: Project,
    options: Mapping[str, Any],
    override: Mapping[str, Any] | None = None,
) -> EquipmentList:
    valid = ("settings", "sheet", "encoding", "decimal", "column", "set")
    if stray := next((name for name in options if name not in valid), None):
        raise unknown(stray, "argument", stray, valid)
    if isinstance(source, EquipmentList):
        if any(options.values()):
            raise InputError("list", "is already read; give its settings to read_list")
        return source
    chosen = ListSettings(set=dict(project.defaults)).under(list_settings(**options))
    if families := chosen.values().get("family"):
        book_of(project).family_names(families)
    asked = reader.Asked(chosen, strict, dict(override or {}))
    if isinstance(source, str | os.PathLike):
        if content is not None:
            return reader.parse_list(content, str(source), asked)
        path = Path(source)
        return replace(reader.parse_list(read_bytes(path), str(source), asked), path=path.resolve())
    return reader.list_of_records(
        [source] if isinstance(source, Duty | Mapping) else list(source), asked
    )


def with_error(listed: EquipmentList, row: ListRow, error: InputError) -> ListRow:
    """The row, made invalid by a fault in one of its fields."""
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

    return replace(listed, rows=tuple(map(admit, listed.rows)))


def read_duty(
    source: FilePath,
    tag: str | None = None,
    *,
    row: int | None = None,
    override: Mapping[str, Any] | None = None,
    project: Project | None = None,
    **settings: Any,
) -> EquipmentList:
    """The one duty of a file, or the row of a list with this tag or number, as a list of one.

    `override` replaces the file's values, even those that cannot be read.
    """
    fields = stated_fields(override)
    listed = _parsed(source, None, True, or_plain(project), settings, fields)
    rows = [r for r in listed.rows if row in (None, r.row)]
    if tag is not None and (len(rows) > 1 or any(c.field == "tag" for c in listed.reading.columns)):
        rows = [r for r in rows if r.tag == tag] or [
            r for r in rows if r.tag.casefold() == tag.casefold()
        ]
        if not rows:
            raise unknown("tag", "tag", tag, (r.tag for r in listed.rows[:5000]))
    if len(rows) != 1:
        numbers = ", ".join(str(r.row) for r in rows[:8])
        if not rows or tag is not None:
            raise InputError(
                "row",
                f"{tag!r} is on rows {numbers}; give --row"
                if rows
                else f"{source} has no duty on row {row}",
            )
        raise InputError(
            "tag", f"{source} holds {len(rows):,} duties; choose one with --tag or --row"
        )
    chosen = admitted(book_of(project), replace(listed, rows=tuple(rows)))
    if errors := chosen.rows[0].errors:
        raise InputError(str(source), errors[0].message)
    # In a file of one duty, a key that is left out is a requirement that is lost.
    lost = [
        c.header for c in listed.reading.columns if not c.field and c.header not in _REMARK_KEYS
    ]
    if lost and listed.reading.header_row is None and len(listed.rows) == 1:
        raise unknown(str(source), "key", lost[0], FIELDS)
    return chosen
