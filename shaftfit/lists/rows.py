"""Picks the rows under a header that are duties. A doubtful row stays in, and is reported."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace

from catalog.files.grid import MOST_ROWS, Measured, too_many_rows
from catalog.sentences import Message
from catalog.units import convert, is_unit
from rules.duty import FIELDS
from shaftfit.lists.columns import (
    AnsweredUnits,
    choose_columns,
    described_columns,
    is_result_table,
    option_for,
    with_unit_columns,
)
from shaftfit.lists.headers import Meaning, meaning_of
from shaftfit.lists.layout import FoundTable, is_number, text_of
from shaftfit.lists.two_units import pair_with_units, two_units_in
from shaftfit.lists.vocabulary import key, vocabulary, words
from shaftfit.results.equipment import LeftOut, Problem, Reading, Severity

_SECTION_LETTER = re.compile(r"(?:[A-Z]|[IVX]+|[一二三四五六七八九十]+)[.)、]?")
_TAG_LIKE = re.compile(r"(?:[A-Z]{1,4} )?\S*\d\S*(?: [A-Z](?:/[A-Z])*)?")


class ListTable:
    """The duty rows of a list, each padded to the header's width. `fill_table` adds them."""

    def __init__(self, found: FoundTable, file: str, offset: int = 0) -> None:
        self.found, self.grid, self.header = found, found.grid, found.header
        self.offset = offset  # Added to its row numbers, where several worksheets make one list.
        self.reading = Reading(
            file=file,
            sheet=self.grid.sheet,
            encoding=self.grid.encoding,
            header_row=self.grid.numbers[self.header.top] if found.shape == "table" else None,
            shape=found.shape,
        )
        self.names, self.meanings = list(self.header.names), list(self.header.meanings)
        # For a column of values, the column that gives their unit row by row.
        self.unit_columns: dict[int, int] = {}
        self.numbers: list[int] = []
        self.cells: list[list[object]] = []
        # The rest are by row index.
        self.faults: dict[int, str] = {}  # Errors of the whole row.
        self.sections: dict[int, str] = {}  # The heading of its section.
        self.statuses = dict(found.statuses)  # Its status in an earlier result.
        self.doubts = found.doubts  # That result's warnings about columns that it did not keep.

    def choose_columns(self, options: dict[str, str], answered: AnsweredUnits) -> None:
        """Settles each column's meaning, under the user's `--column` options and answers."""
        chosen = choose_columns(self.header, self.meanings, options)
        for column, (name, meaning) in enumerate(zip(self.names, chosen, strict=True)):
            if unit := answered.get((meaning.field, key(name))):  # This confirms the field too.
                chosen[column] = replace(meaning, unit=meaning.unit or unit, by_cells=False)
        self.meanings, self.unit_columns = with_unit_columns(self.grid, self.header, chosen)
        self.report_columns(self.meanings)

    def report_columns(self, meanings: Iterable[Meaning]) -> None:
        """Puts these meanings in the reading, which the user is shown."""
        columns = described_columns(self.header, meanings)
        self.reading = self.reading.model_copy(update={"columns": columns})

    def problem(
        self,
        index: int,
        column: int | None,
        field: str | None,
        reason: str,
        severity: Severity = "error",
    ) -> Problem:
        at, number = None if column is None else self.reading.columns[column], self.numbers[index]
        cell = None if column is None else self.found.addresses.get((number, column))
        return self.reading.problem(
            number, field, reason, at, cell=cell, severity=severity, offset=self.offset
        )

    def warning(self, index: int, column: int | None, reason: str) -> Problem:
        return self.problem(index, column, None, reason, "warning")

    def row_errors(self, index: int, hint: str = "") -> list[Problem]:
        """The error of a whole row, if it has one. `hint` is for a row with too many cells."""
        if index in self.faults:
            return [self.problem(index, None, None, self.faults[index])]
        cells, width = self.cells[index], len(self.names)
        if len(cells) > width and any(map(text_of, cells[width:])):
            return [self.problem(index, None, None, Message("row.extra_cells", hint=hint))]
        return []

    def option_for(self, column: int) -> str:
        return option_for(self.names, column)

    @property
    def fields(self) -> list[str | None]:
        """Each column's field."""
        return [meaning.field for meaning in self.meanings]

    def needs(self, field: str | None) -> bool:
        """Whether this field's column is required to size the rows."""
        gives_speed = field in ("poles", "frequency", "impeller_speed")
        return field in ("power", "speed") or (gives_speed and "speed" not in self.fields)

    def is_settled(self, index: int) -> bool:
        """Whether the row comes from an earlier result, which has identified its machine."""
        return self.statuses.get(index, "") not in ("", "invalid")

    def columns_by_field(self) -> dict[str, list[int]]:
        columns = defaultdict(list)
        for column, meaning in enumerate(self.meanings):
            if meaning.field:
                columns[meaning.field].append(column)
        # Of two columns for one field, the one in the field's own unit is preferred.
        return {f: sorted(c, key=lambda n: self.scale(n) != 1) for f, c in columns.items()}

    def with_units(self, column: int) -> list[object]:
        """A column's cells, with the units that its header or a unit column gives them."""
        cells = [row[column] for row in self.cells]
        if self.meanings[column].field == "power" and (both := two_units_in(self.names[column])):
            cells = [pair_with_units(cell, both) for cell in cells]
        if column not in self.unit_columns:
            return cells
        units = (text_of(row[self.unit_columns[column]]) for row in self.cells)
        return [Measured(c, unit) if key(unit) else c for c, unit in zip(cells, units, strict=True)]

    def scale(self, column: int) -> float:
        meaning = self.meanings[column]
        return convert(1, meaning.unit, FIELDS[str(meaning.field)].kind)


def fill_table(table: ListTable) -> list[LeftOut]:
    """Puts the duty rows in the table, and returns the others."""
    grid, header = table.grid, table.header
    left_out = [
        LeftOut(row=number, reason=Message("left_out.above_header"))
        for number, row in zip(grid.numbers[: header.top], grid.rows, strict=False)
        if any(map(text_of, row))
    ]
    sorter, width = _RowSorter(table), len(table.names)
    is_result = is_result_table(header)
    status_column = list(map(key, header.names)).index("status") if is_result else None
    for index in range(header.body, len(grid.rows)):
        number, row = grid.numbers[index], grid.rows[index]
        row = row if len(row) >= width else [*row, *[""] * (width - len(row))]
        if header.depth and index == header.body and _is_column_numbers(row):
            left_out.append(LeftOut(row=number, reason=Message("left_out.column_numbers")))
            continue
        if header.depth and not sorter.plainly_a_duty(index, row):
            if not any(map(text_of, row)):
                continue
            if not is_result and (reason := sorter.why_not_a_duty(index, row)):
                left_out.append(LeftOut(row=number, reason=reason))
                continue
        if is_result and grid.separator:
            row = [re.sub(r"^'(?=[-=+@\t\r])", "", str(cell)) for cell in row]
        if sorter.other_header:
            fault = Message("row.under_another_header", header_row=sorter.other_header)
            table.faults[len(table.cells)] = fault
        if status_column is not None:
            table.statuses[len(table.cells)] = text_of(row[status_column])
        if sorter.section:
            table.sections[len(table.cells)] = sorter.section
        table.numbers.append(number)
        table.cells.append(row)
    if len(table.cells) > MOST_ROWS:
        raise too_many_rows(table.reading.file)
    if table.sections and header.top:
        # Where the sections repeat the header, the first one's heading stands above it.
        above = list(filter(None, map(text_of, grid.rows[header.top - 1])))
        if len(above) == 1 and sorter.header_repeats:
            table.sections |= dict.fromkeys(range(min(table.sections)), above[0])
    return left_out


def _is_column_numbers(cells: Sequence[object]) -> bool:
    """Whether a row is 1, 2, 3 and so on, as on printed forms. Just 1, 2 could be a duty."""
    texts = [text.strip("()") for text in map(text_of, cells) if text]
    return len(texts) > 2 and texts == [str(n + 1) for n in range(len(texts))]


class _RowSorter:
    """Tells duties from totals, notes and repeated headers, going down the worksheet."""

    def __init__(self, table: ListTable) -> None:
        grid, header, fields = table.grid, table.header, table.fields
        self.grid, self.header, self.meanings = grid, header, table.meanings
        self.header_rows = [list(map(text_of, row)) for row in grid.rows[header.top : header.body]]
        self.used_columns = [
            n for n, field in enumerate(fields) if field and field != "description"
        ]
        self.tag_column = fields.index("tag") if "tag" in fields else None
        self.speed_columns = [n for n, field in enumerate(fields) if field in ("speed", "poles")]
        self.other_header: int | None = None  # The row at which a different table starts.
        self.section, self.header_repeats = "", False  # The section is the last heading.
        self.merged: dict[int, set[int]] = defaultdict(set)  # Cells that continue the one above.
        for top, left, bottom, right in grid.merged:
            for row in range(top + 1, min(bottom + 1, len(grid.rows))):
                self.merged[row].update(range(left, min(right + 1, len(fields))))

    def plainly_a_duty(self, index: int, cells: Sequence[object]) -> bool:
        """A quick test, so that most rows need no `why_not_a_duty`."""
        if index in self.merged or not (
            self.speed_columns and text_of(cells[self.speed_columns[0]])[:2].isdigit()
        ):
            return False
        first = text_of(cells[0])
        return bool(first) and (not first[-1].isalpha() or key(first) not in vocabulary().totals)

    def why_not_a_duty(self, index: int, cells: Sequence[object]) -> Message | None:
        texts = list(map(text_of, cells))
        filled = [(column, text) for column, text in enumerate(texts) if text]
        continued = self.merged.get(index, set())
        if continued & {*self.used_columns} and all(
            n in continued or not texts[n] for n in self.used_columns
        ):
            return Message("left_out.merged")
        if reason := self._as_header(index, texts) or self._as_footer(texts, filled):
            return reason
        if len(filled) == 2 and self._is_section_letter(index, *filled[0]):
            filled = filled[1:]
        if len(filled) == 1 and isinstance(cells[filled[0][0]], str):
            column, text = filled[0]
            is_duty = (
                _TAG_LIKE.fullmatch(text)
                if column == self.tag_column
                else re.fullmatch(r"[\d.,]+", text)
            )
            if not is_duty:
                self.section = text
                return Message("left_out.heading")
        return None

    def _is_section_letter(self, index: int, column: int, text: str) -> bool:
        """True of the "A" or "II." before a heading, where the next row is numbered."""
        below = [row[column] for row in self.grid.rows[index + 1 : index + 2] if column < len(row)]
        return bool(_SECTION_LETTER.fullmatch(text)) and any(is_number(text_of(c)) for c in below)

    def _as_header(self, index: int, texts: list[str]) -> Message | None:
        if any(list(filter(None, texts)) == list(filter(None, row)) for row in self.header_rows):
            self.other_header, self.header_repeats = None, True
            return Message("left_out.repeated_header")
        if any(map(is_number, texts)):
            return None
        if any(self._changes_unit(n, texts[n]) for n in self.used_columns):
            self.other_header = self.grid.numbers[index]
            return Message("left_out.other_units")
        found = list(map(meaning_of, texts))
        measures = {m.field for m in found if m.field and FIELDS[m.field].unit and not m.weak}
        if len(measures) < 2:
            return None
        same = all(found[n] == self.header.meanings[n] for n in self.used_columns)
        self.other_header = None if same else self.grid.numbers[index]
        return Message("left_out.repeated_header") if same else Message("left_out.another_header")

    def _changes_unit(self, column: int, text: str) -> bool:
        meaning, unit = self.meanings[column], text.strip("()[]")
        field = FIELDS[str(meaning.field)]
        if not (field.unit and unit and is_unit(unit, field.kind)):
            return False
        return convert(1, unit, field.kind) != convert(1, meaning.unit or field.unit, field.kind)

    def _as_footer(self, texts: list[str], filled: list[tuple[int, str]]) -> Message | None:
        """A row with a tag is judged by that alone, since a service may begin with "Total"."""
        known, has_speed = vocabulary(), any(is_number(texts[n]) for n in self.speed_columns)
        tag = texts[self.tag_column] if self.tag_column is not None else ""
        for text in [tag] if tag else [text for _, text in filled[:3]]:
            openings = set() if has_speed else {"".join(words(text)[:count]) for count in (1, 2)}
            if known.totals & {*openings, key(text)}:
                return Message("left_out.total")
            if known.footers & openings:
                return Message("left_out.heading")
        return None
