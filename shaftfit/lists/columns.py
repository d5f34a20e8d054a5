"""Settles which column gives which field, from the headers and from the user's options."""

import re
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace

from catalog import units
from catalog.errors import InputError, unknown
from catalog.files.grid import Grid, column_letter
from catalog.sentences import Message
from rules.duty import FIELDS
from shaftfit.lists.headers import FREE_TEXT, Meaning, may_be, meaning_of, unit_in
from shaftfit.lists.layout import FoundTable, Header, text_of
from shaftfit.lists.result_table import LAST_RESULT_COLUMN, is_added_field
from shaftfit.lists.vocabulary import has_clue, key, vocabulary, words
from shaftfit.results.equipment import Column, field_name

# A table that shaftfit wrote is known by these columns. Only its duty's columns are read.
_RESULT_COLUMNS = ("row", "status", "size", LAST_RESULT_COLUMN)
# The units that the user answered for bare numbers, by a column's field and its header's key.
AnsweredUnits = dict[tuple[str | None, str], str]
NAME_AND_UNIT = re.compile(r"(.*?)\s*\[([^\]]+)\]")


def is_result_table(header: Header) -> bool:
    return set(map(key, _RESULT_COLUMNS)) <= set(map(key, header.names))


def usual_mark(found: FoundTable) -> units.DecimalMark | None:
    """The decimal mark that the kind of file implies, for when none of its numbers shows one."""
    if is_result_table(found.header):
        return "," if found.grid.separator == ";" else "."
    return "." if found.grid.separator == "," or found.shape == "records" else None


def _readings(option: str) -> list[tuple[str, str]]:
    """The header and unit that a `--column` option may mean. Its brackets may be the header's."""
    found = NAME_AND_UNIT.fullmatch(option)
    return [(option, ""), (found[1], found[2])] if found else [(option, "")]


def headers_named_in(*options: str) -> list[str]:
    """The headers that `--column` options may name."""
    return [name for option in options if option for name, _ in _readings(option)]


def choose_columns(header: Header, found: list[Meaning], options: dict[str, str]) -> list[Meaning]:
    """`found` is what each column seems to be. The user's `--column` options overrule it."""
    if is_result_table(header):
        end = list(map(key, header.names)).index(key(LAST_RESULT_COLUMN))
        found = [
            meaning
            if meaning.field and (column < end or is_added_field(header.names[column]))
            else Meaning(note=Message("column.earlier_result"))
            for column, meaning in enumerate(found)
        ]
    overruled = {f: Meaning(note=Message("column.overruled", field=field_name(f))) for f in options}
    found = [overruled.get(meaning.field or "", meaning) for meaning in found]
    taken: dict[int, str] = {}
    for field, text in options.items():
        if text.strip():
            column, unit = _named_column(header, field, text.strip())
            if taken.setdefault(column, field) != field:
                first, second = field_name(taken[column]), field_name(field)
                reason = Message("column.given_twice", text=text, first=first, second=second)
                raise InputError("column", reason)
            synchronous = field == "speed" and has_clue(header.names[column], "synchronous")
            noun = header.meanings[column].noun
            found[column] = Meaning(field, unit, weak=synchronous, noun=noun)
    found = [_with_usable_guess(header, column, meaning) for column, meaning in enumerate(found)]
    return _without_weak_columns(found)


def option_for(names: list[str], column: int) -> str:
    """What `--column` must say to name this column: its header, or its letter if that is shared."""
    name = names[column]
    return name if name and names.count(name) == 1 else column_letter(column)


def _with_usable_guess(header: Header, column: int, meaning: Meaning) -> Meaning:
    """Keeps a guess at a column's field only if the option that it offers would be accepted."""
    if not meaning.guessed:
        return meaning
    option = option_for(header.names, column)
    try:
        _named_column(header, meaning.guessed, option)
    except InputError:
        return Meaning()
    return may_be(meaning.guessed, option)


def with_unit_columns(
    grid: Grid, header: Header, found: list[Meaning]
) -> tuple[list[Meaning], dict[int, int]]:
    """Finds the unit columns. Each serves the column that it names, or else the one to its left.
    "Unit" can also be a plant's unit, so its cells must be units of measure."""
    found, unit_columns = list(found), {}
    fields, unit_words = [meaning.field for meaning in found], vocabulary().unit_words
    for column, name in enumerate(header.names):
        rest = [word for word in words(name) if word not in unit_words]
        if name and len(rest) == len(words(name)):
            continue
        named = meaning_of(" ".join(rest)).field
        measured = fields.index(named) if named and named in fields else -1 if rest else column - 1
        if measured < 0 or not (field := fields[measured]) or not FIELDS[field].unit:
            continue
        cells = (text_of(row[column]) for row in grid.rows[header.body :] if column < len(row))
        if any(units.is_unit(text, FIELDS[field].kind) for text in {*cells} if len(text) > 1):
            unit_columns[measured] = column
            found[column] = Meaning(note=Message("column.gives_unit", field=field_name(field)))
    return found, unit_columns


def _named_column(header: Header, field: str, text: str) -> tuple[int, str]:
    for name, unit in _readings(text):
        matches = (
            [n for n, heading in enumerate(header.names) if heading == name]
            or [n for n, heading in enumerate(header.names) if key(heading) == key(name)]
            or [n for n in range(len(header.names)) if column_letter(n) == name]
        )
        if len(matches) > 1:
            letters = " or ".join(map(column_letter, matches))
            raise InputError("column", Message("header.repeated", header=name, letters=letters))
        if matches:
            heading, meaning = header.names[matches[0]], header.meanings[matches[0]]
            unit = unit or unit_in(heading, field) or (meaning.unit if FIELDS[field].unit else "")
            if not unit and FIELDS[field].unit and meaning.unknown_unit and meaning.note:
                raise InputError("column", f"{heading!r}: " + meaning.note)
            try:
                units.convert(1, unit, FIELDS[field].kind)
            except InputError as error:
                raise InputError("column", field_name(field) + ": " + error.reason) from None
            return matches[0], unit
    raise unknown("column", "header", text, filter(None, header.names))


def _without_weak_columns(found: list[Meaning]) -> list[Meaning]:
    """Drops a field's weak columns if it has a sure one. The rest are later compared by value."""
    by_field = defaultdict(list)
    for column, meaning in enumerate(found):
        by_field[meaning.field].append(column)
    for field, columns in by_field.items():
        if field is None or len(columns) < 2:
            continue
        kept = [column for column in columns if not found[column].weak] or columns
        kept = kept[:1] if field in FREE_TEXT else kept
        for column in set(columns) - set(kept):
            if field == "speed" and found[column].weak and "max_speed" not in by_field:
                found[column] = replace(found[column], field="max_speed", weak=False)
            else:
                letter = column_letter(kept[0])
                note = Message("column.superseded", letter=letter, field=field_name(field))
                found[column] = Meaning(note=note)
    return found


def described_columns(header: Header, found: Iterable[Meaning]) -> tuple[Column, ...]:
    """What became of each column, for the user."""
    return tuple(
        Column(
            header=name,
            letter=column_letter(column),
            field=meaning.field,
            unit=(meaning.unit or FIELDS[meaning.field].unit) if meaning.field else "",
            unit_assumed=meaning.unit_assumed
            or bool(meaning.field and FIELDS[meaning.field].unit and not meaning.unit),
            note=meaning.note or "",
        )
        for column, (name, meaning) in enumerate(zip(header.names, found, strict=True))
    )


def names_a_column(header: Header, text: str) -> bool:
    """Whether a `--column` option applies to this table."""
    names = {*map(key, header.names), *(key(column_letter(n)) for n in range(len(header.names)))}
    return not text.strip() or any(key(name) in names for name in headers_named_in(text))
