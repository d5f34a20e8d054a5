"""A form, such as a pump's data sheet: each value stands to the right of its label.

Several tags side by side, or one form under another, make several duties.
"""

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from catalog.sentences import Message
from catalog.units import is_any_unit
from rules.duty import FIELDS
from shaftfit.lists.headers import meaning_of
from shaftfit.lists.layout import FoundTable, is_number, text_of
from shaftfit.lists.shapes.labels import LabelledSheet, PlacedValue, label_of, with_unit
from shaftfit.lists.vocabulary import has_clue, is_blank, key, vocabulary, words
from shaftfit.results.equipment import row_spans

_SECTIONS = {"driver": "Motor", "driven": "Pump"}  # By the clue in their heading.
_OTHER_UNIT = re.compile(r"[(\[].*[)\]]|%|bar\w?|[kM]?(?:Pa|VA)|psi\w?|[mlL]\d?/[hs]|gpm")


class _Block(NamedTuple):
    """The lines under one heading."""

    top: int  # An index into the grid's rows.
    is_readings: bool  # The heading speaks of a test or of measurements.
    has_columns: bool  # It heads columns such as "Shutoff" and "Rated".


_NO_HEADING = _Block(-1, is_readings=False, has_columns=False)


class _Entry(NamedTuple):
    section: str  # "Motor" or "Pump", under a heading that says so.
    label: str
    field: str | None
    values: list[PlacedValue]
    block: _Block = _NO_HEADING


def read_form(sheet: LabelledSheet) -> FoundTable:
    forms: list[list[_Entry]] = [[]]
    for entry in _entries(sheet):
        # A form starts again where its first known label comes again, after a power.
        known = [earlier for earlier in forms[-1] if earlier.field]
        is_first_again = known and entry.label == known[0].label and entry.field == "tag"
        if is_first_again and any(earlier.field == "power" for earlier in known):
            forms.append([])
        forms[-1].append(entry)
    records = [
        record for entries in forms for record in _records(_without_readings(sheet, entries))
    ]
    return sheet.table(records, list(range(1, len(records) + 1)), "form")


def _without_readings(sheet: LabelledSheet, entries: list[_Entry]) -> list[_Entry]:
    """Leaves out, with a warning, a test's readings of a figure that another block gives."""
    given: dict[str, _Entry] = {}
    repeats = []
    for entry in sorted(entries, key=lambda entry: entry.block.is_readings):
        if not (entry.field and _is_a_measure(entry.field)) or _rated_columns(entry):
            continue
        first, block = given.setdefault(entry.field, entry), entry.block
        same_label = (first.section, key(first.label)) == (entry.section, key(entry.label))
        if block != first.block and (block.is_readings or (block.has_columns and same_label)):
            repeats.append(entry)
    if repeats:
        labels = ", ".join(dict.fromkeys(repr(entry.label) for entry in repeats))
        rows = row_spans(sorted({sheet.grid.numbers[entry.values[0].row] for entry in repeats}))
        warning = Message("form.readings_left_out", labels=labels, rows=", ".join(rows))
        sheet.grid = replace(sheet.grid, warnings=[*sheet.grid.warnings, warning])
    return [entry for entry in entries if entry not in repeats]


def _records(entries: list[_Entry]) -> Iterator[dict[str, PlacedValue]]:
    def columns(field: str) -> set[int]:
        first = next((entry for entry in entries if entry.field == field), None)
        return {value.column for value in first.values} if first else set()

    side_by_side = sorted(columns("tag") & (columns("power") | columns("speed")))
    # Several duties need a tag above each power or speed. "Tag, P-1, Rev., 2" is one duty.
    several = len(side_by_side) > 1 and not any(map(_rated_columns, entries))
    for column in side_by_side if several else [None]:
        record: dict[str, PlacedValue] = {}
        rated: set[int] = set()
        for entry in entries:
            if marked := _rated_columns(entry):
                rated = marked
                continue
            name = _name(entry, entries)
            for value in _chosen(entry, {column} if column else rated, only=bool(column)):
                while name in record:
                    name += " "  # A key of its own, which still prints as the same label.
                record[name] = value
        yield record


def _rated_columns(entry: _Entry) -> set[int]:
    """The columns marked as rated, in a row of headings such as "Minimum, Normal, Rated"."""
    texts = {value.column: text_of(value.cell) for value in entry.values}
    # The labels' own heading may be a field's name, as in "Quantity, Unit, Rated".
    if (entry.field and not _is_a_measure(entry.field)) or any(map(is_number, texts.values())):
        return set()
    return {column for column, text in texts.items() if has_clue(text, "rated")}


def _chosen(entry: _Entry, columns: set[int], *, only: bool) -> list[PlacedValue]:
    """One duty's values. If no number is marked as rated all stay, so the user is asked which."""
    numeric = _is_a_measure(entry.field)
    wanted = [value for value in entry.values if value.column in columns]
    if only or (numeric and wanted):
        return wanted or (entry.values if len(entry.values) == 1 and not numeric else [])
    numbers = [value for value in entry.values if numeric and is_number(text_of(value.cell))]
    return numbers or entry.values[:1]


def _name(entry: _Entry, entries: list[_Entry]) -> str:
    """The label, with its section where that tells a pump's shaft or power from the motor's."""
    twice = any(e.field == entry.field and e.section != entry.section for e in entries)
    if not entry.section or (entry.field and not twice):
        return entry.label
    meaning = meaning_of(name := f"{entry.section} {entry.label}")
    return name if meaning.field or (meaning.note and not meaning.guessed) else entry.label


def _entries(sheet: LabelledSheet) -> Iterator[_Entry]:
    label_columns = sorted({column for _, column in sheet.labels})
    sections: dict[int, str] = {}
    block = _NO_HEADING
    for index, row in enumerate(sheet.grid.rows):
        block = _block_headed(sheet, index) or block
        starts = _label_starts(sheet, row, label_columns)
        for start, end in zip(starts, [*starts[1:], len(row)], strict=False):
            label = label_of(row[start])
            field = sheet.field_of(label) or ("tag" if meaning_of(label).field == "tag" else None)
            cells = {n: row[n] for n in range(start + 1, end) if text_of(row[n]).strip(":=")}
            if values := _values(cells, index, bool(field and FIELDS[field].unit)):
                yield _Entry(sections.get(start, ""), label, field, values, block)
            elif not cells and not sheet.field_of(label) and len(words(label)) < 4:
                ends = [name for clue, name in _SECTIONS.items() if has_clue(label, clue)]
                if len(ends) == 1 and not meaning_of(label).note:
                    sections[start] = ends[0]
        if not starts and len(row) > label_columns[0]:  # Headings may have no label before them.
            cells = {n: cell for n, cell in enumerate(row) if text_of(cell)}
            if _rated_columns(headings := _Entry("", "", None, _values(cells, index, False))):
                yield headings


def _block_headed(sheet: LabelledSheet, index: int) -> _Block | None:
    """The block that starts on this line, if the line is a heading."""
    texts = list(filter(None, map(text_of, sheet.grid.rows[index])))
    if not texts or any(map(is_number, texts)):
        return None
    is_readings = any(has_clue(text, "readings") for text in texts)
    has_columns = any(has_clue(text, "rated") for text in texts[1:])
    is_label = sheet.field_of(label_of(texts[0]))
    is_heading = has_columns or (not is_label and (is_readings or len(texts) == 1))
    return _Block(index, is_readings, has_columns) if is_heading else None


def _label_starts(sheet: LabelledSheet, row: list[object], label_columns: list[int]) -> list[int]:
    starts: list[int] = []
    for column in label_columns:
        label = label_of(row[column]) if column < len(row) else ""
        # A word in a column of labels is a value, if the label before it has none yet.
        awaited = starts and not any(map(text_of, row[starts[-1] + 1 : column]))
        is_text = label and not is_number(label) and not _is_unit(label)
        if is_text and (not awaited or _is_a_measure(sheet.field_of(label))):
            starts.append(column)
    return starts


def _is_a_measure(field: str | None) -> bool:
    return bool(field and FIELDS[field].numeric)


def _is_unit(text: str) -> bool:
    return is_any_unit(text) or bool(_OTHER_UNIT.fullmatch(text))


def _values(cells: dict[int, object], index: int, has_unit: bool) -> list[PlacedValue]:
    """A label's values with their units. A unit stands before all the values, or after each."""
    texts = {column: text_of(cell) for column, cell in cells.items()}
    numbers = [column for column, text in texts.items() if is_number(text)]
    # Beside a power, a short word is its unit even if it is not known, and so is refused.
    units = [
        column
        for column, text in texts.items()
        if column not in numbers and not is_blank(text)
        if key(text) in vocabulary().unit_words
        or (_is_unit(text) and (numbers or has_unit))
        or (has_unit and numbers and column <= numbers[0] + 1 and text.isalpha() and len(text) < 7)
    ]
    values = []
    for column in (column for column in cells if column not in units):
        leading = [n for n in units if n < min(numbers, default=0)]
        unit = next(iter(leading or [n for n in units if n > column]), None)
        values.append(
            PlacedValue(with_unit(cells[column], texts[unit] if unit else ""), index, column)
        )
    return values
