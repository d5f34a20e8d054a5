"""A table with a row for each value: a tag, a characteristic, the value, and perhaps its unit."""

from typing import NamedTuple

from catalog.files.grid import BadCell
from catalog.units import is_any_unit
from shaftfit.lists.headers import meaning_of
from shaftfit.lists.layout import FoundTable, is_number, text_of
from shaftfit.lists.shapes.labels import (
    SEARCHED_ROWS,
    LabelledSheet,
    PlacedValue,
    label_of,
    with_unit,
)
from shaftfit.lists.vocabulary import has_clue, vocabulary, words


class _Roles(NamedTuple):
    top: int  # The header's row.
    tag: int
    label: int
    value: int
    unit: int | None


def read_long_table(sheet: LabelledSheet) -> FoundTable | None:
    width = max(map(len, sheet.grid.rows))
    rows = [[*row, *[""] * (width - len(row))] for row in sheet.grid.rows]
    if (roles := _roles(sheet, rows)) is None:
        return None
    names = list(map(text_of, rows[roles.top]))
    # Columns such as a description, which stand beside each of a tag's rows.
    beside = [
        column
        for column, name in enumerate(names)
        if column not in roles[1:] and meaning_of(name).field not in (None, "tag")
    ]
    records: dict[str, dict[str, PlacedValue]] = {}
    tag = ""
    for index in range(roles.top + 1, len(rows)):
        row = rows[index]
        if row == rows[roles.top] or not (label := label_of(row[roles.label])):
            continue
        tag = text_of(row[roles.tag]) or tag
        record = records.setdefault(tag, {"tag": PlacedValue(tag, index, roles.tag)})
        for column in beside:
            if text_of(row[column]):
                record.setdefault(names[column], PlacedValue(row[column], index, column))
        if text_of(row[roles.value]):
            unit = "" if roles.unit is None else text_of(row[roles.unit])
            value = PlacedValue(with_unit(row[roles.value], unit), index, roles.value)
            if (first := record.setdefault(label, value)).cell != value.cell:
                record[label] = value._replace(cell=BadCell(f"both {first.cell} and {value.cell}"))
    numbers = [sheet.grid.numbers[record["tag"].row] for record in records.values()]
    return sheet.table(list(records.values()), numbers, "long")


def _roles(sheet: LabelledSheet, rows: list[list[object]]) -> _Roles | None:
    powers = [position for position, field in sheet.labels.items() if field == "power"]
    if not powers:
        return None
    # A column of categories may say "Power" too, but the labels' column has more to tell apart.
    label = max(dict.fromkeys(n for _, n in powers), key=lambda n: _variety(sheet, rows, n))
    powers = [(row, column) for row, column in powers if column == label]
    first = powers[0][0]
    sample = list(map(text_of, rows[first]))
    top = next(
        (n for n in range(first) if _is_header(rows[n]) and (n, label) not in sheet.labels), None
    )
    if top is None:
        return None
    names = list(map(text_of, rows[top]))
    others = [column for column in range(len(names)) if column != label]
    values = [n for n in others if has_clue(names[n], "value")]
    values = values or [n for n in others if n > label and is_number(sample[n])]
    units = [n for n in others if is_any_unit(sample[n])]
    # A plant's "Unit" stands to the left.
    units += [n for n in others if n > label and vocabulary().unit_words & {*words(names[n])}]
    repeating = [n for n in others if n not in values + units and _repeats(rows[top + 1 :], n)]
    tags = [n for n in repeating if meaning_of(names[n]).field == "tag"]
    tags.sort(key=lambda n: meaning_of(names[n]).weak)
    # With no header to say so, the tag is what differs between one power and the next.
    tags += [n for n in repeating if n < label and len({str(rows[r][n]) for r, _ in powers}) > 1]
    if not (values and tags):
        return None
    value = next((n for n in values if is_number(sample[n])), values[0])
    return _Roles(top, tags[0], label, value, units[0] if units else None)


def _variety(sheet: LabelledSheet, rows: list[list[object]], column: int) -> tuple[int, int]:
    """How many fields a column names, and how many texts it holds."""
    fields = {field for (_, n), field in sheet.labels.items() if n == column}
    return len(fields), len({text_of(row[column]) for row in rows[:SEARCHED_ROWS]})


def _is_header(row: list[object]) -> bool:
    texts = [text for text in map(text_of, row) if text]
    return len(texts) > 2 and not any(map(is_number, texts))


def _repeats(rows: list[list[object]], column: int) -> bool:
    """Whether a column holds each text on several rows, or leaves the rows under it blank."""
    texts = [text_of(row[column]) for row in rows[: 10 * SEARCHED_ROWS]]
    return 0 < len(set(texts) - {""}) <= len(texts) * 2 / 3
