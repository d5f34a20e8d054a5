"""Worksheets that hold labels and values, and the ordinary table that they are laid out as."""

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from catalog.files.grid import BadCell, Grid, Measured, column_letter
from catalog.units import is_any_unit
from shaftfit.lists.headers import meaning_of
from shaftfit.lists.layout import FoundTable, Header, is_number, text_of
from shaftfit.lists.vocabulary import key
from shaftfit.results.equipment import ListShape

SEARCHED_ROWS = 400
_SEARCHED_COLUMNS, _MAX_LABELS = 60, 1000
_LABEL_AND_VALUE = re.compile(r"([^:：=]{1,60})[:：=]\s*(\S.*)", re.DOTALL)


class PlacedValue(NamedTuple):
    cell: object
    row: int  # An index into the grid's rows.
    column: int


def label_of(cell: object) -> str:
    """A cell's text without its line number or colon."""
    text = " ".join(cell.split()).rstrip(":：=. ") if isinstance(cell, str) else ""
    return re.sub(r"^\d+[.)]\s+", "", text)


def with_unit(cell: object, unit: str) -> object:
    unit = unit.strip("()[] ")
    bare = unit.strip("-") and not isinstance(cell, Measured | BadCell)
    return Measured(cell, unit) if bare and is_number(text_of(cell)) else cell


class LabelledSheet:
    """`named` gives the field of each label that the user has pointed at, by its key."""

    def __init__(self, grid: Grid, named: dict[str, str]) -> None:
        self.named = named
        top = [self._split(row, grid.separator) for row in grid.rows[:SEARCHED_ROWS]]
        self.grid = replace(grid, rows=top + grid.rows[SEARCHED_ROWS:])
        # By row and column, the field of each known label.
        self.labels = {
            (index, column): field
            for index, row in enumerate(top)
            for column, cell in enumerate(row[:_SEARCHED_COLUMNS])
            if (field := self.field_of(label_of(cell)))
        }

    def field_of(self, label: str) -> str | None:
        """A weak header, such as "Motor", may as well be a value, so it is not a label."""
        if not label or is_number(label) or is_any_unit(label):
            return None
        meaning = meaning_of(label)
        sure = not meaning.weak or meaning.field == "speed"
        return self.named.get(key(label)) or (meaning.field if sure else None)

    def _split(self, row: list[object], separator: str | None) -> list[object]:
        """`Power: 75 kW` in one cell becomes two."""
        texts = [text for text in map(text_of, row) if text]
        # In a text file, the line was cut at its commas.
        line = ",".join(texts) if len(texts) == 1 or separator == "," else ""
        found = _LABEL_AND_VALUE.fullmatch(line)
        whole = found and len(found[1]) < len(texts[0]) - 1 and self.field_of(label_of(found[1]))
        return [found[1], found[2]] if found and whole else row

    def gives_a_duty(self, stated: set[str]) -> bool:
        """Whether labels for the power and the speed have numbers to their right."""
        measured = {
            field
            for (index, column), field in self.labels.items()
            for cell in self.grid.rows[index][column + 1 :]
            if is_number(text_of(cell)) or isinstance(cell, BadCell)
        }
        have = measured | stated
        return bool("power" in have and {"speed", "poles"} & have and {"power", "speed"} & measured)

    def table(
        self, records: Sequence[dict[str, PlacedValue]], numbers: list[int], shape: ListShape
    ) -> FoundTable:
        """A column for each label, and a row for each record."""
        labels = list(dict.fromkeys(label for record in records for label in record))
        if len(labels) > _MAX_LABELS:
            labels = [label for label in labels if meaning_of(label).field][:_MAX_LABELS]
        names = [label.strip() for label in labels]
        rows: list[list[object]] = [list(names)]
        addresses = {}
        for number, record in zip(numbers, records, strict=True):
            rows.append([record[label].cell if label in record else "" for label in labels])
            for column, label in enumerate(labels):
                if value := record.get(label):
                    letter = column_letter(value.column)
                    addresses[number, column] = f"{letter}{self.grid.numbers[value.row]}"
        grid = replace(self.grid, rows=rows, numbers=[0, *numbers], merged=[], hidden_rows=set())
        return FoundTable(grid, Header(0, 1, names, list(map(meaning_of, names))), shape, addresses)
