"""Where a sheet's list is: its header rows, and the rows that are not duties."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from catalog.files.grid import Grid
from catalog.units import KINDS, is_unit
from shaftfit.files.headers import Meaning, meaning_of
from shaftfit.files.vocabulary import key, vocabulary, words

_SEARCHED_ROWS = 60
_NUMBER = re.compile(r"\s*[-+]?\d(?!/min)")
_TAG_LIKE = re.compile(r"(?:[A-Z]{1,4} )?\S*\d\S*(?: [A-Z](?:/[A-Z])*)?")


@dataclass(frozen=True)
class Header:
    """A name row, with a row of groups above it or of units below it."""

    top: int  # An index into the grid's rows.
    depth: int
    names: list[str]
    meanings: list[Meaning]
    ends_in_units: bool = False

    @property
    def body(self) -> int:
        return self.top + self.depth


def text_of(cell: object) -> str:
    if isinstance(cell, str):
        return cell.strip()
    return str(cell).removesuffix(".0") if isinstance(cell, float) else str(cell)


def spread_merges(grid: Grid) -> None:
    """Give each cell of a merged range its value. A wide range is a title, and stays as it is."""
    for top, left, bottom, right in grid.merged:
        if top < len(grid.rows) and left < len(grid.rows[top]):
            value = grid.rows[top][left]
            across = right - left == 1 and _NUMBER.match(text_of(value))
            for row in grid.rows[top : bottom + 1]:
                for column in range(left, min(right + 1 if across else left + 1, len(row))):
                    row[column] = value


def find_header(grid: Grid, named: Sequence[str]) -> Header | None:
    """The rows that name the most fields. `named` are headers that the user has pointed at."""
    filled = [n for n, row in enumerate(grid.rows[: 5 * _SEARCHED_ROWS]) if any(map(text_of, row))]
    wanted = {key(name) for name in named}

    def score(header: Header) -> tuple[int, ...]:
        fields = {meaning.field or meaning.note for meaning in header.meanings} - {""}
        pointed = sum(
            key(name) in wanted and not meaning.field
            for name, meaning in zip(header.names, header.meanings, strict=True)
        )
        with_units = sum(bool(meaning.unit) for meaning in header.meanings)
        return len(fields) + pointed, header.ends_in_units, with_units, -header.depth

    candidates = (header for top in filled[:_SEARCHED_ROWS] for header in _headers_at(grid, top))
    best = max(candidates, key=score, default=None)
    if best and score(best)[0]:
        return best
    return first_row_as_header(grid) if named else None


def first_row_as_header(grid: Grid) -> Header | None:
    """For a list with no known word: the first of its widest rows of text."""
    tops = range(min(len(grid.rows), _SEARCHED_ROWS))
    headers = (header for top in tops for header in _headers_at(grid, top) if header.depth == 1)
    return max(headers, key=lambda header: sum(map(bool, header.names)), default=None)


def _headers_at(grid: Grid, top: int) -> Iterator[Header]:
    stack: list[list[str]] = []
    for row in grid.rows[top : top + 3]:
        texts = [" ".join(text_of(cell).split()) for cell in row]
        numbers = sum(bool(_NUMBER.match(text)) for text in texts)
        # A name row may have a column called "2024"; a row beneath it with any number is data.
        if not any(texts) or numbers > (0 if stack else sum(map(bool, texts)) / 3):
            return
        stack.append(texts)
        width = max(map(len, stack))
        columns = list(zip(*(texts + [""] * (width - len(texts)) for texts in stack), strict=True))
        group, read = "", []
        for column in columns:
            group = column[0] or group
            read.append(_read_column(column, group))
        marks = [text for text in texts if key(text)]
        ends_in_units = len(stack) > 1 and bool(marks) and all(map(_is_unit, marks))
        yield Header(
            top,
            len(stack),
            [name for name, _ in read],
            [meaning for _, meaning in read],
            ends_in_units,
        )


def _is_unit(text: str) -> bool:
    return any(is_unit(text, kind) for kind in KINDS)


def _read_column(column: tuple[str, ...], group: str) -> tuple[str, Meaning]:
    parts = list(dict.fromkeys(text for text in column if key(text) or text in ('"', "°", "%")))
    if not parts:
        return "", Meaning()
    has_unit = len(parts) > 1 and _is_unit(parts[-1])
    names, unit = (parts[:-1], f" ({parts[-1].strip('()[]')})") if has_unit else (parts, "")
    own = " ".join(names)
    tries = [f"{group} {own}"] if group and not column[0] else []
    tries += [own, " ".join(names[1:])]
    for name in filter(None, tries):
        # The name may give the same unit itself.
        repeated = has_unit and key(meaning_of(name).unit) == key(unit) != ""
        meaning = meaning_of(name if repeated else name + unit)
        if meaning.field or meaning.note:
            return name, meaning
    if len(parts) > 1 and not has_unit:
        # The last row may hold a unit that is not known, which must not pass for the usual one.
        name = " ".join(parts[:-1])
        if (meaning := meaning_of(f"{name} ({parts[-1]})")).field or meaning.note:
            return name, meaning
    return own, Meaning(unit=parts[-1].strip("()[]") if has_unit else "")


def plainly_a_duty(cells: Sequence[object], speed: int | None) -> bool:
    """A quick test that spares most rows the slower one."""
    if speed is None or speed >= len(cells) or not text_of(cells[speed])[:2].isdigit():
        return False
    first = text_of(cells[0])
    return bool(first) and (not first[-1].isalpha() or key(first) not in vocabulary().totals)


def why_not_a_duty(
    cells: Sequence[object], header: list[list[str]], tag: int | None, speed: int | None
) -> str:
    """The reason to leave a row out, or nothing. A doubtful row stays in, and is reported."""
    texts = [text_of(cell) for cell in cells]
    filled = [(column, text) for column, text in enumerate(texts) if text]
    has_speed = speed is not None and speed < len(texts) and bool(texts[speed])
    totals = vocabulary().totals
    for _, text in filled[:3]:
        opening = words(text)
        if opening and not has_speed and (opening[0] in totals or "".join(opening[:2]) in totals):
            return "a total"
    if filled and key(filled[0][1]) in totals:
        return "a total"
    if any(list(filter(None, texts)) == list(filter(None, row)) for row in header):
        return "the header again"
    if len(filled) == 1 and isinstance(cells[filled[0][0]], str):
        column, text = filled[0]
        pump = _TAG_LIKE.fullmatch(text) if column == tag else re.fullmatch(r"[\d.,]+", text)
        return "" if pump else "a heading or note"
    return ""
