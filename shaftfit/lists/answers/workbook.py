"""Reads the filled cells of a questions workbook. Columns are found by header, in any order."""

import re
from collections.abc import Iterator
from pathlib import PurePath
from typing import NamedTuple

from catalog.errors import InputError
from catalog.files.grid import Grid, Measured, column_letter
from catalog.files.workbook import read_grids
from catalog.sentences import Message
from rules.duty import FIELDS
from shaftfit.lists.answers import sheets
from shaftfit.lists.layout import spread_merges, text_of
from shaftfit.lists.vocabulary import key
from shaftfit.results.questions import NOTE, About, Answer, Answers, Value

_NAME_AND_UNIT = re.compile(r"(.*?)\s*(?:[(\[\uff08]([^()\[\]]*)[)\]\uff09])?", re.DOTALL)
_FIELD_BY_HEADER = {
    key(words): name for name, spec in FIELDS.items() for words in (spec.label, name)
} | {key(sheets.NOTES): NOTE}
_OWN_HEADERS = {
    *map(key, (*sheets.INFORMING, *sheets.SUBJECT.values(), sheets.ANSWER, sheets.UNIT))
}


class _Column(NamedTuple):
    name: str  # The header's key, without its unit.
    unit: str

    @property
    def informs(self) -> bool:
        endings = key(sheets.ASSUMED), key(sheets.HOLDS)
        return self.name in _OWN_HEADERS or self.name.endswith(endings)


def parse_answers(content: bytes, name: str) -> Answers:
    grids = {key(grid.sheet or ""): grid for grid in read_grids(content, name)}
    _refuse_other_versions(grids.pop(key(sheets.ABOUT_SHEET), None), name)
    grids.pop(key(sheets.CHOICES_SHEET), None)
    answers: list[Answer] = []
    unread: list[str] = []
    recognised = False
    for about, sheet in sheets.SHEETS.items():
        grid = grids.get(key(sheet))
        if grid and (header := _header_index(grid, about)) is not None:
            recognised = True
            answers += _answers_in(grids.pop(key(sheet)), about, header, unread)
    if not recognised:
        raise InputError(name, Message("answers.not_a_questions_workbook"))
    unread += [f"sheet {grid.sheet!r}" for grid in grids.values() if _has_content(grid)]
    return Answers(file=PurePath(name).name, answers=tuple(answers), unread=tuple(unread))


def _has_content(grid: Grid) -> bool:
    return any(text_of(cell) for row in grid.rows for cell in row)


def _refuse_other_versions(about: Grid | None, name: str) -> None:
    for row in about.rows if about else ():
        label, version, *_ = [*filter(None, map(text_of, row)), "", ""]
        if key(label) == key(sheets.VERSION_LABEL) and version != str(sheets.FORMAT_VERSION):
            reason = Message("answers.other_version", version=version, known=sheets.FORMAT_VERSION)
            raise InputError(name, reason)


def _header_index(grid: Grid, about: About) -> int | None:
    """The header may be anywhere, since a sort of the whole sheet can move it."""
    subject = key(sheets.SUBJECT[about])
    for index, row in enumerate(grid.rows):
        names = [_column(cell).name for cell in row]
        has_answers = key(sheets.ANSWER) in names or not _FIELD_BY_HEADER.keys().isdisjoint(names)
        if subject in names and has_answers and sum(map(bool, names)) > 1:
            return index
    return None


def _column(header: object) -> _Column:
    found = _NAME_AND_UNIT.fullmatch(text_of(header))
    assert found  # The pattern matches any text.
    return _Column(key(found[1]), found[2] or "")


def _answers_in(grid: Grid, about: About, header: int, unread: list[str]) -> Iterator[Answer]:
    """Adds to `unread` the first filled cell of each column that has no known header."""
    spread_merges(grid)
    columns = list(map(_column, grid.rows[header]))
    sheet = f"'{grid.sheet}'" if " " in str(grid.sheet) else grid.sheet
    strays: dict[int, str] = {}
    for index, (number, row) in enumerate(zip(grid.numbers, grid.rows, strict=True)):
        filled = [(place, cell) for place, cell in enumerate(row) if text_of(cell)]
        if index == header or (index < header and len(filled) < 2):  # The title and instructions.
            continue
        line = {columns[place].name: text_of(cell) for place, cell in filled if columns[place:]}
        subject, row_key = line.get(key(sheets.SUBJECT[about]), ""), line.get(key(sheets.KEY), "")
        for place, cell in filled:
            address = f"{sheet}!{column_letter(place)}{number}"
            column = columns[place] if columns[place:] else _Column("", "")
            if about == "list" and column.name == key(sheets.ANSWER):
                field, _, header_text = subject.partition(":")
                value, unit = _typed(cell, line.get(key(sheets.UNIT), ""))
                names = {"subject": header_text.strip(), "field": field.strip()}
                yield Answer(about=about, value=value, unit=unit, cell=address, **names)
            elif column.informs:
                continue
            elif column.name in _FIELD_BY_HEADER:
                value, unit = _typed(cell, column.unit)
                names = {"subject": subject, "field": _FIELD_BY_HEADER[column.name]}
                names["key"] = row_key if about == "row" else ""
                yield Answer(about=about, value=value, unit=unit, cell=address, **names)
            else:
                strays.setdefault(place, address)
    unread += strays.values()


def _typed(cell: object, unit: str) -> tuple[Value, str]:
    """A cell's value and unit. A date or an error becomes text, which is later refused by name."""
    if isinstance(cell, Measured):
        return _typed(cell.value, cell.unit)
    return (cell if isinstance(cell, int | float) else text_of(cell)), unit
