"""Settles which column gives which field, from the headers and from what the user has said."""

import re
from collections import defaultdict
from dataclasses import replace

from catalog import units
from catalog.errors import InputError, unknown
from catalog.files.grid import Grid, column_letter
from rules.duty import FIELDS
from shaftfit.lists.headers import Meaning, meaning_of, unit_in
from shaftfit.lists.layout import Header, text_of
from shaftfit.lists.vocabulary import key, vocabulary, words

# Our own tables are known by these columns. They give the duty before the last of them, under the
# fields' own names; the user's columns follow it, only as a record.
OWN_MARKS = ("row", "status", "size")
OWN_END = "notes and problems"
_UNIT = re.compile(r"(.*?)\s*\[([^\]]+)\]")


def is_own_table(header: Header) -> bool:
    return set(map(key, (*OWN_MARKS, OWN_END))) <= set(map(key, header.names))


def pointed_at(column: dict[str, str]) -> list[str]:
    """The headers that `--column` options may name."""
    texts = [text for text in column.values() if text]
    return texts + [found[1] for text in texts if (found := _UNIT.fullmatch(text))]


def meanings(header: Header, column: dict[str, str]) -> list[Meaning]:
    found = list(header.meanings)
    if is_own_table(header):
        end = list(map(key, header.names)).index(key(OWN_END))
        found = [
            meaning if place < end and meaning.field else Meaning(note="part of an earlier result")
            for place, meaning in enumerate(found)
        ]
    found = [Meaning(note=f"--column gives {m.field}") if m.field in column else m for m in found]
    taken: dict[int, str] = {}
    for field, text in column.items():
        if text.strip():
            place, unit = _find(header, field, text.strip())
            if taken.setdefault(place, field) != field:
                raise InputError("column", f"{text!r} is given for both {taken[place]} and {field}")
            found[place] = Meaning(field, unit)
    return _one_of_each(found)


def with_unit_columns(
    grid: Grid, header: Header, found: list[Meaning]
) -> tuple[list[Meaning], dict[int, int]]:
    """Finds the columns that give another's unit row by row: the one they name, or else the one
    to their left. "Unit" can also be a plant's unit, so its cells must show what it is."""
    found, owners = list(found), {}
    fields, marks = [meaning.field for meaning in found], vocabulary().unit_words
    for place, name in enumerate(header.names):
        rest = [word for word in words(name) if word not in marks]
        if name and len(rest) == len(words(name)):
            continue
        named = meaning_of(" ".join(rest)).field
        owner = fields.index(named) if named and named in fields else -1 if rest else place - 1
        if owner < 0 or not (field := fields[owner]) or not FIELDS[field].unit:
            continue
        cells = (text_of(row[place]) for row in grid.rows[header.body :] if place < len(row))
        if any(units.is_unit(text, FIELDS[field].kind) for text in {*cells} if len(text) > 1):
            owners[owner], found[place] = place, Meaning(note=f"it gives the unit of {field}")
    return found, owners


def _find(header: Header, field: str, text: str) -> tuple[int, str]:
    readings = [(text, "")] + ([(found[1], found[2])] if (found := _UNIT.fullmatch(text)) else [])
    for name, unit in readings:
        places = (
            [n for n, own in enumerate(header.names) if own == name]
            or [n for n, own in enumerate(header.names) if key(own) == key(name)]
            or [n for n in range(len(header.names)) if column_letter(n) == name]
        )
        if len(places) > 1:
            letters = " or ".join(map(column_letter, places))
            raise InputError("column", f"several are headed {name!r}; give a letter, {letters}")
        if places:
            own, meaning = header.names[places[0]], header.meanings[places[0]]
            unit = unit or unit_in(own, field) or (meaning.unit if FIELDS[field].unit else "")
            if not unit and FIELDS[field].unit and meaning.odd_unit:
                raise InputError("column", f"{own!r}: {meaning.note}")
            try:
                units.convert(1, unit, FIELDS[field].kind)
            except InputError as error:
                raise InputError("column", f"{field}: {error.reason}") from None
            return places[0], unit
    raise unknown("column", "header", text, filter(None, header.names))


def _one_of_each(found: list[Meaning]) -> list[Meaning]:
    """Drops the columns that a better one makes needless. Equals stay, to be compared by value."""
    places = defaultdict(list)
    for place, meaning in enumerate(found):
        places[meaning.field].append(place)
    for field, columns in places.items():
        if field is None or len(columns) < 2:
            continue
        kept = [place for place in columns if not found[place].weak] or columns
        kept = kept[:1] if field == "tag" else kept
        for place in set(columns) - set(kept):
            if field == "speed" and found[place].weak and "max_speed" not in places:
                found[place] = replace(found[place], field="max_speed", weak=False)
            else:
                found[place] = Meaning(note=f"column {column_letter(kept[0])} gives {field}")
    return found
