"""Finds a worksheet's header, of one row or several, and reads each column's part of it."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from catalog.files.grid import Grid
from catalog.units import is_any_unit
from rules.duty import FIELDS
from shaftfit.lists.headers import Meaning, meaning_of
from shaftfit.lists.vocabulary import key, vocabulary
from shaftfit.results.equipment import ListShape

_SEARCHED_ROWS = 60
_MAX_DEPTH = 3
_NUMBER = re.compile(r"\s*[-+]?\d(?!/min)")
_ENDS_IN_BRACKETS = re.compile(r"(.*?)\s*([(\[].*[)\]])?")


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


class SavedWarning(NamedTuple):
    """A saved result's warning about a column that the result did not keep."""

    text: str
    code: str


@dataclass(eq=False)
class FoundTable:
    grid: Grid
    header: Header
    shape: ListShape = "table"
    # By row number and column, the cell that a value came from.
    addresses: dict[tuple[int, int], str] = field(default_factory=dict)
    statuses: dict[int, str] = field(default_factory=dict)  # In an earlier result, by index.
    doubts: dict[int, list[SavedWarning]] = field(default_factory=dict)  # By index.


def text_of(cell: object) -> str:
    if isinstance(cell, str):
        return cell.strip()
    return str(cell).removesuffix(".0") if isinstance(cell, float) else str(cell)


def is_number(text: str) -> bool:
    return bool(_NUMBER.match(text))


def titles_of(grid: Grid, header: Header) -> str:
    return " ".join(text_of(cell) for row in grid.rows[: header.top] for cell in row)


def spread_merges(grid: Grid) -> None:
    """Give each cell of a merged range its value. A wide range is a title, and stays as it is."""
    for top, left, bottom, right in grid.merged:
        if top < len(grid.rows) and left < len(grid.rows[top]):
            value = grid.rows[top][left]
            across = right - left == 1 and is_number(text_of(value))
            for row in grid.rows[top : bottom + 1]:
                for column in range(left, min(right + 1 if across else left + 1, len(row))):
                    row[column] = value


def find_header(grid: Grid, named: Sequence[str]) -> Header | None:
    """The rows that name the most fields. `named` are headers that the user has pointed at."""
    filled = [n for n, row in enumerate(grid.rows[: 5 * _SEARCHED_ROWS]) if any(map(text_of, row))]
    wanted = {key(name) for name in named}

    def score(header: Header) -> tuple[int, ...]:
        fields = {meaning.subject for meaning in header.meanings} - {None}
        pointed = sum(
            key(name) in wanted and not meaning.field
            for name, meaning in zip(header.names, header.meanings, strict=True)
        )
        with_units = sum(bool(meaning.unit) for meaning in header.meanings)
        return len(fields) + pointed, header.ends_in_units, with_units, -header.depth

    # A header is taken whole: half of one would give "kW" without its "Absorbed power".
    candidates = (
        header
        for top in filled[:_SEARCHED_ROWS]
        if not _continues_header(grid, top)
        for header in _headers_at(grid, top)
        if header.depth == _MAX_DEPTH or not _continues_header(grid, header.body)
    )
    best = max(candidates, key=score, default=None)
    if best and score(best)[0]:
        return best
    return first_row_as_header(grid) if named else None


def first_row_as_header(grid: Grid) -> Header | None:
    """The first of the widest rows of text, for a list in which no header is known."""
    tops = range(min(len(grid.rows), _SEARCHED_ROWS))
    headers = (header for top in tops for header in _headers_at(grid, top) if header.depth == 1)
    return max(headers, key=lambda header: sum(map(bool, header.names)), default=None)


def _texts(row: Sequence[object]) -> list[str]:
    return [" ".join(text_of(cell).split()) for cell in row]


def _could_be_header(texts: list[str], *, first: bool) -> bool:
    """A header row has few numbers: a column called "2024", or a "60 Hz" among units."""
    numbers, filled = sum(map(is_number, texts)), sum(map(bool, texts))
    if not first and any(is_number(text) and not any(map(str.isalpha, text)) for text in texts):
        return False
    allowed = filled / 3 if first else sum(map(is_any_unit, texts)) - 1
    return filled > 0 and numbers <= max(0, allowed) and not (numbers and _is_form_line(texts))


def _is_form_line(texts: list[str]) -> bool:
    """Whether a label has its value beside it, as in "Speed:, 2965" or "Speed, 2965, rpm"."""
    filled = list(filter(None, texts))
    return any(
        is_number(value)
        and _is_a_measure(label.rstrip(":：="))
        and (label.endswith((":", "：", "=")) or is_any_unit(unit))
        for label, value, unit in zip(filled, filled[1:], [*filled[2:], ""], strict=False)
    )


def _continues_header(grid: Grid, index: int) -> bool:
    """Whether a row belongs to the header row above it: they share their first column."""
    if not 0 < index < len(grid.rows) or grid.numbers[index] - grid.numbers[index - 1] > 2:
        return False
    above, below = _texts(grid.rows[index - 1]), _texts(grid.rows[index])
    if not (_could_be_header(above, first=True) and _could_be_header(below, first=False)):
        return False
    first = next((pair for pair in zip(above, below, strict=False) if any(pair)), ("a", "b"))
    shared = first[0] == first[1] or "" in first
    named = any(map(_is_a_measure, above)) and sum(bool(key(text)) for text in below) > 1
    return shared and named


def _is_a_measure(text: str) -> bool:
    """Whether a header names a quantity. "Power (kW)" does, but "Motor" may head tags."""
    meaning = meaning_of(text)
    if meaning.field:
        return bool(FIELDS[meaning.field].unit) and not meaning.weak
    return bool(meaning.note) and not meaning.guessed


def _headers_at(grid: Grid, top: int) -> Iterator[Header]:
    stack: list[list[str]] = []
    for texts in map(_texts, grid.rows[top : top + _MAX_DEPTH]):
        if not _could_be_header(texts, first=not stack):
            return
        stack.append(texts)
        width = max(map(len, stack))
        group, read = "", []
        for column in zip(*(row + [""] * (width - len(row)) for row in stack), strict=True):
            group = column[0] or group
            read.append(_read_column(column, group))
        marks = [text for text in texts if key(text) and not is_number(text)]
        in_units = len(stack) > 1 and bool(marks) and all(map(is_any_unit, marks))
        yield Header(top, len(stack), [n for n, _ in read], [m for _, m in read], in_units)


def _read_column(column: tuple[str, ...], group: str) -> tuple[str, Meaning]:
    """A column's name and meaning. `group` is the heading above it, or to the left of a blank."""
    parts = list(dict.fromkeys(text for text in column if key(text) or text in ('"', "°", "%")))
    if len(parts) > 1 and key(parts[-1]) in vocabulary().unit_words:
        parts.pop()  # The label of a units row.
    if not parts:
        return "", Meaning()
    is_unit = is_any_unit(parts[-1]) or parts[-1] == "%"
    if not column[0] and group and (len(parts) > 1 or not is_unit or _is_a_measure(group)):
        parts.insert(0, group)
    unit = parts.pop().strip("()[]") if len(parts) > 1 and is_unit else ""
    name, meaning = _meaning_of_parts(parts, unit, has_top_cell=bool(column[0]))
    # A column that is left out keeps its unit, in case the user points at it.
    return name, meaning if meaning.field or not unit else replace(meaning, unit=unit)


def _with_unit(name: str, unit: str) -> Meaning:
    repeated = key(meaning_of(name).unit) == key(unit) != ""
    return meaning_of(f"{name} ({unit})" if unit and not repeated else name)


def _meaning_of_parts(parts: list[str], unit: str, *, has_top_cell: bool) -> tuple[str, Meaning]:
    whole, group, sub = " ".join(parts), parts[0], " ".join(parts[1:])
    if not sub:
        return whole, _with_unit(whole, unit)
    measure = _is_a_measure(group)
    split = _ENDS_IN_BRACKETS.fullmatch(group)
    stem, brackets = (split[1], split[2] or "") if split else (group, "")
    for name in (f"{stem} {sub} {brackets}", f"{sub} {stem} {brackets}"):
        meaning = _with_unit(name.strip(), unit)
        if meaning.field or (meaning.note and not meaning.guessed and not meaning.unknown_unit):
            return whole, meaning
    alone = _with_unit(sub, unit)
    if not measure or (not has_top_cell and alone.field not in (None, meaning_of(group).field)):
        return sub if alone.field or not has_top_cell else whole, alone
    # An unknown word under "Power" may be a kind of power, or a unit: the user must say which.
    return whole, meaning_of(f"{group} ({sub})") if has_top_cell or alone.field else Meaning()
