"""Finds the header of a table of offers, and reads each column's name and unit."""

import re
import tomllib
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path
from typing import NamedTuple

from catalog.errors import InputError
from catalog.files.grid import Grid, column_letter
from catalog.sentences import Message
from catalog.stated import FIGURES
from catalog.units import is_any_unit
from shaftfit.lists.columns import is_result_table
from shaftfit.lists.headers import unit_in
from shaftfit.lists.layout import Header, find_header, is_number, text_of
from shaftfit.lists.offers.options import COLUMNS, NamedHeader
from shaftfit.lists.prices import CURRENCY
from shaftfit.lists.vocabulary import by_key, key, keys_of, words

_SEARCHED_ROWS = 100
_LONGEST = 120  # Characters of a header.
_BRACKETS = re.compile(r"(.*?)[(\[（]([^)\]）]*)[)\]）]\W*")
_GAP = re.compile(r"[\s_,]+(?:in\s+(?=\S))?")


@dataclass(frozen=True)
class OfferWords:
    headers: dict[str, str]  # A synonym's key, to its column.
    weak_headers: dict[str, str]
    fillers: frozenset[str]
    duty: frozenset[str]
    declined: frozenset[str]
    weeks: frozenset[str]


@cache
def offer_words() -> OfferWords:
    data = tomllib.loads(Path(__file__).with_name("words.toml").read_text("utf-8"))
    lists = ("fillers", "duty", "declined", "weeks")
    return OfferWords(
        by_key(data["headers"]) | {key(name): name for name in COLUMNS},
        by_key(data["weak_headers"]),
        **{name: keys_of(data[name]) for name in lists},
    )


class OfferColumn(NamedTuple):
    name: str  # One of `COLUMNS`.
    unit: str = ""  # As the header gives it. It may be one that is not understood.
    weak: bool = False


def _lookup(text: str) -> OfferColumn | None:
    known = offer_words()
    for spelling in (key(text), "".join(w for w in words(text) if w not in known.fillers)):
        if spelling in known.headers:
            return OfferColumn(known.headers[spelling])
    weak = known.weak_headers.get(key(text))
    return OfferColumn(weak, weak=True) if weak else None


def _is_unit(text: str) -> bool:
    return is_any_unit(text) or bool(CURRENCY.fullmatch(text)) or key(text) in offer_words().weeks


def column_of(header: str, unit_below: str = "") -> OfferColumn | None:
    """What a header names. An unknown header is left out, never guessed at."""
    if len(header) > _LONGEST:
        return None
    cuts = [(found[1], found[2].strip())] if (found := _BRACKETS.fullmatch(header)) else []
    cuts.append((header, unit_below))
    ends = ((header[: gap.start()], header[gap.end() :]) for gap in _GAP.finditer(header))
    for name, unit in [*cuts, *(cut for cut in ends if _is_unit(cut[1]))]:
        if column := _lookup(name):
            if column.name in FIGURES:
                unit = unit_in(f"{name} ({unit})", f"installed_{column.name}") or unit
                # A bare "Rating" column often holds a torque.
                if column.name == "rating" and unit_in(f"({unit})", "installed_torque"):
                    return OfferColumn("torque", unit)
            return column._replace(unit=unit)
    return None


def _named_column(header: str, unit_below: str, named: Sequence[NamedHeader]) -> OfferColumn | None:
    """What the user says that a header is. Its own unit counts unless the option gives one."""
    for option in named:
        if (unit := option.unit_for(header)) is not None:
            if option.name in FIGURES:
                unit = unit or unit_in(header, f"installed_{option.name}")
            # A unit that is not understood is kept, so that the cells are refused.
            bracketed = _BRACKETS.fullmatch(header)
            return OfferColumn(
                option.name, unit or unit_below or (bracketed[2] if bracketed else "")
            )
    return None


def find_columns(
    grid: Grid, file: str, named: Sequence[NamedHeader]
) -> tuple[Header, dict[int, OfferColumn]] | None:
    """The header and its known columns, if it has a tag beside a model or a figure."""
    texts = {text_of(cell) for row in grid.rows[:_SEARCHED_ROWS] for cell in row[:200]}
    header = find_header(grid, [t for t in texts if column_of(t) or _named_column(t, "", named)])
    if header is None or is_result_table(header):
        return None
    header = _with_row_of_units(grid, header)
    units = [m.unit or _last_cell(grid, header, n) for n, m in enumerate(header.meanings)]
    headings = list(enumerate(zip(header.names, units, strict=True)))
    given = {n: column for n, heading in headings if (column := _named_column(*heading, named))}
    overruled, is_duty = {column.name for column in given.values()}, _under_duty(grid, header)
    known = {
        n: column
        for n, heading in headings
        if (column := column_of(*heading))
        and column.name not in overruled
        and (column.name == "tag" or not is_duty[n])
    }
    columns = dict(sorted((known | given).items()))
    sure = {column.name for column in columns.values() if not column.weak}
    columns = {n: c for n, c in columns.items() if not (c.weak and c.name in sure)}
    names = {column.name for column in columns.values()}
    if "tag" not in names or not names & {"model", *FIGURES}:
        return None
    _refuse_repeats(header, columns, file)
    return header, columns


def _with_row_of_units(grid: Grid, header: Header) -> Header:
    """Adds a row of units that `find_header` missed, since it knows only a list's units."""
    below = grid.rows[header.body] if header.body < len(grid.rows) else []
    texts = [text.strip("()[]") for text in map(text_of, below) if text]
    is_units = 2 * sum(map(_is_unit, texts)) >= len(texts) > 0 and not any(map(is_number, texts))
    return replace(header, depth=header.depth + 1) if is_units else header


def _last_cell(grid: Grid, header: Header, index: int) -> str:
    """The unit in the header's last row. One that is not understood is kept, to be refused."""
    row = grid.rows[header.body - 1]
    text = text_of(row[index]).strip("()[]") if header.depth > 1 and index < len(row) else ""
    return "" if key(text) in key(header.names[index]) and not _is_unit(text) else text


def _under_duty(grid: Grid, header: Header) -> list[bool]:
    """For each column, whether a heading such as "Required" stands over it."""
    found = [False] * len(header.names)
    for row in grid.rows[max(0, header.top - 1) : header.body - 1]:
        texts, heading = list(map(text_of, row))[: len(found)], ""
        # A single text is a title, and a row with a figure is part of a title block.
        if sum(map(bool, texts)) > 1 and not any(map(is_number, texts)):
            for index in range(len(found)):
                heading = "".join(texts[index : index + 1]) or heading
                found[index] |= key(heading) in offer_words().duty
    return found


def _refuse_repeats(header: Header, columns: dict[int, OfferColumn], file: str) -> None:
    first: dict[str, int] = {}
    for index, column in columns.items():
        other = first.setdefault(column.name, index)
        # A model may be split over "Type" and "Size", and of several weak tags the first is used.
        if other != index and column.name != "model" and not column.weak:
            both = (f"{header.names[n]!r} ({column_letter(n)})" for n in (other, index))
            reason = Message("offer.two_columns", columns=" and ".join(both), name=column.name)
            raise InputError(file, reason)
