"""Which rows under a header are duties. A doubtful row stays in, and is reported."""

import re
from collections import defaultdict
from collections.abc import Sequence

from catalog.files.grid import MOST_ROWS, Grid, too_many_rows
from catalog.units import convert, is_unit
from rules.duty import FIELDS
from shaftfit.lists.headers import meaning_of
from shaftfit.lists.layout import Header, is_number, text_of
from shaftfit.lists.mapping import is_own_table
from shaftfit.lists.rows import ListTable
from shaftfit.lists.vocabulary import key, vocabulary, words
from shaftfit.reports.wording import spans_of
from shaftfit.results.equipment import LeftOut, Problem

_TAG_LIKE = re.compile(r"(?:[A-Z]{1,4} )?\S*\d\S*(?: [A-Z](?:/[A-Z])*)?")


def fill_table(table: ListTable, grid: Grid, header: Header) -> list[LeftOut]:
    """Puts the duty rows in the table, and gives the others."""
    left_out = [
        LeftOut(row=number, reason="above the header")
        for number, row in zip(grid.numbers[: header.top], grid.rows, strict=False)
        if any(map(text_of, row))
    ]
    judge, own, width = _Judge(table, grid, header), is_own_table(header), len(table.names)
    for index in range(header.body, len(grid.rows)):
        number, row = grid.numbers[index], grid.rows[index]
        row = row if len(row) >= width else [*row, *[""] * (width - len(row))]
        if header.depth and index == header.body and _numbers_the_columns(row):
            left_out.append(LeftOut(row=number, reason="column numbers"))
            continue
        if header.depth and not judge.plainly_a_duty(index, row):
            if not any(map(text_of, row)):
                continue
            if not own and (reason := judge.why_not_a_duty(index, row)):
                left_out.append(LeftOut(row=number, reason=reason))
                continue
        if own and grid.separator:
            row = [re.sub(r"^'(?=[-=+@\t\r])", "", str(cell)) for cell in row]
        if judge.other_header:
            table.faults[len(table.cells)] = (
                f"it is under another header, on row {judge.other_header}; "
                "join the two, or give that table a sheet of its own"
            )
        table.numbers.append(number)
        table.cells.append(row)
    if len(table.cells) > MOST_ROWS:
        raise too_many_rows(table.reading.file)
    return left_out


def _numbers_the_columns(cells: Sequence[object]) -> bool:
    """1, 2, 3 and so on, as forms print under their headers. Two cells could be a duty."""
    texts = [text.strip("()") for text in map(text_of, cells) if text]
    return len(texts) > 2 and texts == [str(place + 1) for place in range(len(texts))]


class _Judge:
    def __init__(self, table: ListTable, grid: Grid, header: Header) -> None:
        fields = [meaning.field for meaning in table.meanings]
        self.grid, self.header, self.meanings = grid, header, table.meanings
        self.header_rows = [list(map(text_of, row)) for row in grid.rows[header.top : header.body]]
        self.mapped = [n for n, field in enumerate(fields) if field]
        self.tag = fields.index("tag") if "tag" in fields else None
        self.drive = [n for n, field in enumerate(fields) if field in ("speed", "poles")]
        self.other_header: int | None = None  # The row at which a different table starts.
        self.merged: dict[int, set[int]] = defaultdict(set)  # Cells that continue the one above.
        for top, left, bottom, right in grid.merged:
            for row in range(top + 1, min(bottom + 1, len(grid.rows))):
                self.merged[row].update(range(left, min(right + 1, len(fields))))

    def plainly_a_duty(self, index: int, cells: Sequence[object]) -> bool:
        """A quick test that spares most rows the slower one."""
        if index in self.merged or not (self.drive and text_of(cells[self.drive[0]])[:2].isdigit()):
            return False
        first = text_of(cells[0])
        return bool(first) and (not first[-1].isalpha() or key(first) not in vocabulary().totals)

    def why_not_a_duty(self, index: int, cells: Sequence[object]) -> str:
        texts = list(map(text_of, cells))
        filled = [(column, text) for column, text in enumerate(texts) if text]
        continued = self.merged.get(index, set())
        if continued & {*self.mapped} and all(n in continued or not texts[n] for n in self.mapped):
            return "merged with the row above"
        if reason := self._as_header(index, texts) or self._as_footer(texts, filled):
            return reason
        if len(filled) == 1 and isinstance(cells[filled[0][0]], str):
            column, text = filled[0]
            pump = (
                _TAG_LIKE.fullmatch(text) if column == self.tag else re.fullmatch(r"[\d.,]+", text)
            )
            return "" if pump else "a heading or note"
        return ""

    def _as_header(self, index: int, texts: list[str]) -> str:
        if any(list(filter(None, texts)) == list(filter(None, row)) for row in self.header_rows):
            self.other_header = None
            return "the header again"
        if any(map(is_number, texts)):
            return ""
        if any(self._changes_unit(n, texts[n]) for n in self.mapped):
            self.other_header = self.grid.numbers[index]
            return "units that are not the header's"
        found = list(map(meaning_of, texts))
        measures = {m.field for m in found if m.field and FIELDS[m.field].unit and not m.weak}
        if len(measures) < 2:
            return ""
        same = all(found[n] == self.header.meanings[n] for n in self.mapped)
        self.other_header = None if same else self.grid.numbers[index]
        return "the header again" if same else "the header of another table"

    def _changes_unit(self, column: int, text: str) -> bool:
        meaning, unit = self.meanings[column], text.strip("()[]")
        field = FIELDS[str(meaning.field)]
        if not (field.unit and unit and is_unit(unit, field.kind)):
            return False
        return convert(1, unit, field.kind) != convert(1, meaning.unit or field.unit, field.kind)

    def _as_footer(self, texts: list[str], filled: list[tuple[int, str]]) -> str:
        """Only a row with no tag of its own: a pump's service may begin with "Total"."""
        known, driven = vocabulary(), any(is_number(texts[n]) for n in self.drive)
        tag = texts[self.tag] if self.tag is not None else ""
        for text in [tag] if tag else [text for _, text in filled[:3]]:
            opening = words(text)
            for marks, reason in ((known.totals, "a total"), (known.footers, "a heading or note")):
                begins = any("".join(opening[:count]) in marks for count in (1, 2))
                if (begins and not driven) or (marks is known.totals and key(text) in marks):
                    return reason
        return ""


def warnings(grid: Grid, header: Header, table: ListTable) -> list[Problem]:
    def about(message: str, column: str | None = None) -> Problem:
        return Problem(column=column, severity="warning", message=message)

    def at(index: int, column: int | None, reason: str) -> Problem:
        return table.problem(index, column, None, reason).model_copy(update={"severity": "warning"})

    found = []
    for name, meaning in zip(table.names, table.meanings, strict=True):
        if meaning.doubtful:
            found.append(about(f"column {name!r} is left out: {meaning.note}", name))
        elif meaning.field == "temperature" and header.depth and name.startswith("Temp"):
            advice = "if it is the liquid's, give --column temperature="
            found.append(about(f"column {name!r} is taken to be at the coupling; {advice}", name))
    titles = " ".join(text_of(cell) for row in grid.rows[: header.top] for cell in row)
    for column in (column for column in table.reading.columns if column.unit_assumed):
        kind = FIELDS[str(column.field)].kind
        mentioned = (word for word in words(titles) if len(word) > 1 and word != "in")
        if other := next(
            (w for w in mentioned if is_unit(w, kind) and convert(1, w, kind) != 1), None
        ):
            advice = (
                f'if it is in {other}, give --column "{column.field}={column.letter} [{other}]"'
            )
            found.append(
                about(f"column {column.header!r} is read in {column.unit}; {advice}", column.header)
            )
    short = len(grid.rows[-1]) < len(header.names) and table.numbers[-1] == grid.numbers[-1]
    if grid.ends_mid_line and short:
        found.append(at(-1, None, "the file ends inside this row, so it may be cut short"))
    if hidden := [number for number in table.numbers if number - 1 in grid.hidden_rows]:
        found.append(about(f"hidden or filtered rows are read too: {spans_of(hidden)[:300]}"))
    places = (
        {number - 1: index for index, number in enumerate(table.numbers)} if grid.merged else {}
    )
    for top, left, bottom, _ in grid.merged:
        quantity = left < len(table.meanings) and table.meanings[left].field == "quantity"
        if quantity and top in places and bottom > top and bottom in places:
            found.append(at(places[top], left, "this merged quantity counts for each of its rows"))
    return found
