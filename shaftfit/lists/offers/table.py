"""Reads a file of vendors' offers: the enquiry's form, or any table with such headers."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from catalog.errors import InputError
from catalog.files.decimals import mark_for, marks_shown
from catalog.files.decoding import EncodingGuess
from catalog.files.grid import MOST_ROWS, Grid, column_letter, too_many_rows
from catalog.files.workbook import read_grids
from catalog.findings import Finding
from catalog.sentences import Message
from catalog.stated import FIGURES
from catalog.units import DecimalMark
from shaftfit.lists.layout import Header, spread_merges, text_of
from shaftfit.lists.offers.cells import (
    currency_code,
    currency_in,
    may_be_one_currency,
    read_cells,
    without_currency,
)
from shaftfit.lists.offers.headers import OfferColumn, find_columns, offer_words
from shaftfit.lists.offers.options import OfferOptions
from shaftfit.lists.values.cells import Unreadable
from shaftfit.lists.values.torque_units import RATED_FIGURES, is_bare, is_in_us_units
from shaftfit.lists.vocabulary import key, vocabulary
from shaftfit.results.equipment import Column, first_spans_of
from shaftfit.results.offers import DUTY_PREFIX, FORM_SHEET, OfferFile, OfferLine

_NUMERIC = (*FIGURES, "price")
# Beside a column of powers, these may be the duty's figures. Taken as ratings, they always pass.
_ALSO_OF_A_DUTY = ("torque", "peak_torque", "max_speed", "axial", "standard")


@dataclass
class OfferTable:
    """One worksheet of offers."""

    file: str
    grid: Grid
    header: Header
    columns: dict[int, OfferColumn]
    findings: list[Finding] = field(default_factory=list)

    def __post_init__(self) -> None:
        width, body = len(self.header.names), self.header.body
        repeats = [list(map(text_of, row)) for row in self.grid.rows[self.header.top : body]]
        self.rows = {
            number: [*row, *[""] * (width - len(row))]
            for number, row in zip(self.grid.numbers[body:], self.grid.rows[body:], strict=True)
            if any(texts := list(map(text_of, row))) and texts not in repeats
        }
        if len(self.rows) > MOST_ROWS:
            raise too_many_rows(self.file)

    def cells(self, index: int) -> list[object]:
        return [row[index] for row in self.rows.values()]

    def indexes(self, name: str) -> list[int]:
        return [index for index, column in self.columns.items() if column.name == name]

    @property
    def tags(self) -> set[str]:
        return set(map(key, map(text_of, self.cells(self.indexes("tag")[0])))) - {""}

    def note(self, text: Message) -> None:
        self.findings.append(Finding.of(text))


def grids_of(content: bytes, file: str, options: OfferOptions) -> tuple[list[Grid], list[Finding]]:
    """A file's worksheets, and a warning if its encoding had to be guessed."""
    guesses: list[EncodingGuess] = []
    try:
        grids = read_grids(content, file, options.encoding_of(content), guesses.append)
    except InputError as error:
        raise (
            InputError("offer_encoding", error.reason) if error.field == "encoding" else error
        ) from None
    texts = (Message("offer.encoding_guessed", file=file, encoding=g.encoding) for g in guesses)
    return grids, list(map(Finding.of, texts))


def read_offers(
    grids: Sequence[Grid], file: str, vendor: str, options: OfferOptions
) -> list[tuple[OfferFile, list[OfferLine]]]:
    """Each worksheet of offers. `vendor` is the name for lines that give none."""
    chosen = options.chosen(grids) or [grid for grid in grids if grid.sheet == FORM_SHEET]
    tables = []
    for grid in chosen or [grid for grid in grids if not grid.hidden] or grids:
        spread_merges(grid)
        if found := find_columns(grid, file, options.columns):
            tables.append(OfferTable(file, grid, *found))
    if not tables:
        raise InputError(file, Message("offer.no_header"))
    # Worksheets that answer the same tags are those of different vendors.
    tags = [table.tags for table in tables]
    are_vendors = sum(map(len, tags)) > len(set().union(*tags))
    read = []
    for table in tables:
        where = f"{file}, sheet {table.grid.sheet!r}" if len(tables) > 1 else file
        name = str(table.grid.sheet) if are_vendors else vendor
        read.append(_read_table(table, where, name, options.decimal))
    return read


def _read_table(
    table: OfferTable, where: str, vendor: str, decimal: DecimalMark | None
) -> tuple[OfferFile, list[OfferLine]]:
    values = _values(table, decimal)
    vendors = _filled_down([row.get("vendor") for row in values], vendor)
    lines, untagged = [], []
    for (number, cells), row, name in zip(table.rows.items(), values, vendors, strict=True):
        offered = row.keys() - {"tag", "vendor", "currency"}
        labels = [row["tag"]] if "tag" in row else cells
        if any(key(text_of(label)) in vocabulary().totals for label in labels):
            continue
        if offered and not isinstance(row.get("tag"), str):
            untagged.append(number)
        elif offered and key(str(row.get("model", ""))) not in offer_words().declined:
            surplus = any(map(text_of, cells[len(table.header.names) :])) and table.grid.separator
            lines.append(_line(table, f"{where}, row {number}", name, row, bool(surplus)))
    if untagged:
        table.note(Message("offer.rows_without_tag", file=where, rows=first_spans_of(untagged)))
    if not lines:
        table.note(Message("offer.nothing_offered", file=where))
    _note_columns(table, where)
    read = OfferFile(
        file=table.file,
        sheet=table.grid.sheet,
        header_row=table.grid.numbers[table.header.top],
        vendors=list(dict.fromkeys(vendors)) or [vendor],
        lines=len(lines),
        columns=[_described(table, index) for index in range(len(table.header.names))],
        findings=table.findings,
    )
    return read, lines


def _values(table: OfferTable, decimal: DecimalMark | None) -> list[dict[str, Any]]:
    """Each row's values by column name. An empty cell has none."""
    shown = {
        index: marks_shown(without_currency(c) for c in table.cells(index) if type(c) is str)
        for index, column in table.columns.items()
        if column.name in _NUMERIC
    }
    in_file = set().union(*shown.values())
    usual: DecimalMark | None = "." if table.grid.separator == "," else None
    rows: list[dict[str, Any]] = [{} for _ in table.rows]
    for index, column in table.columns.items():
        cells = table.cells(index)
        # `decimal` was given for the equipment list, so a vendor's own decimal mark comes first.
        mark = mark_for(shown.get(index) or in_file, usual or decimal, cells)
        if column.name == "max_speed" and not shown[index]:
            mark = None  # A speed of 9.500 is 9,500 rpm, whatever the other columns show.
        values = read_cells(cells, column, mark or decimal)
        if column.name in RATED_FIGURES and not column.unit and (sign := _us_header(table)):
            doubt = Unreadable(Message("offer.unit_unclear", sign=sign))
            values = [doubt if is_bare(c) else v for c, v in zip(cells, values, strict=True)]
        for row, value in zip(rows, values, strict=True):
            if value is not None and column.name == "model" and "model" in row:
                row["model"] = f"{row['model']} {value}"
            elif value is not None:
                row.setdefault(column.name, value)
    return rows


def _us_header(table: OfferTable) -> str | None:
    """The header of the first figure that is in US units."""
    for index, (name, unit, _) in table.columns.items():
        if name in FIGURES and is_in_us_units(unit, table.cells(index), FIGURES[name].kind):
            return table.header.names[index]
    return None


def _filled_down(names: list[object], default: str) -> list[str]:
    """A vendor's name holds until the next one. A single name holds for the whole table."""
    given = list(dict.fromkeys(name for name in names if isinstance(name, str)))
    current, filled = given[0] if len(given) == 1 else default, []
    for name in names:
        current = name if isinstance(name, str) else current
        filled.append(current)
    return filled


def _line(
    table: OfferTable, place: str, vendor: str, row: dict[str, Any], surplus: bool
) -> OfferLine:
    unreadable: dict[str, str] = {
        name: Message(
            "offer.cell_unreadable",
            place=place,
            header=table.header.names[table.indexes(name)[0]],
            reason=value.reason,
        )
        for name, value in row.items()
        if isinstance(value, Unreadable)
    }
    if surplus:  # An unquoted comma has shifted the cells, so none can be trusted.
        unreadable = {"model": Message("offer.extra_cells", place=place)}
        return OfferLine(vendor=vendor, tag=row["tag"], place=place, unreadable=unreadable)
    read = {name: value for name, value in row.items() if name not in unreadable}
    price, currency = read.get("price", (None, None))
    in_column = currency_code(read.get("currency", ""))
    if currency and in_column and not may_be_one_currency(currency, in_column):
        unreadable["price"] = Message(
            "offer.two_currencies", place=place, first=currency, second=in_column
        )
        price = None
    in_header = (currency_in(table.columns[n].unit.upper()) for n in table.indexes("price"))
    return OfferLine(
        vendor=vendor,
        tag=row["tag"],
        place=place,
        model=read.get("model"),
        figures={name: read[name] for name in FIGURES if name in read},
        standard=read.get("standard"),
        price=price,
        currency=in_column or currency or next(in_header, None),
        weeks=read.get("weeks"),
        unreadable=unreadable,
    )


def _described(table: OfferTable, index: int) -> Column:
    column = table.columns.get(index)
    usual = FIGURES[column.name].kind.unit if column and column.name in FIGURES else ""
    return Column(
        header=table.header.names[index],
        letter=column_letter(index),
        field=column.name if column else None,
        unit=(column.unit or usual) if column else "",
        unit_assumed=bool(column and usual and not column.unit),
    )


def _note_columns(table: OfferTable, where: str) -> None:
    """Names the columns that were left out, those with no unit, and those that may be a duty's."""
    names = table.header.names
    filled = [n for n in range(len(names)) if any(map(text_of, table.cells(n)))]
    others = [n for n in filled if n not in table.columns and not names[n].startswith(DUTY_PREFIX)]
    if others:
        listed = ", ".join(repr(names[n] or column_letter(n)) for n in others[:20])
        table.note(Message("offer.columns_left_out", file=where, columns=listed))
    unstated = [
        f"{column.header!r} in {column.unit}"
        for n in filled
        if (column := _described(table, n)).unit_assumed
        and not (column.field in RATED_FIGURES and _us_header(table))
        and any(text_of(cell)[-1:].isdigit() for cell in table.cells(n))
    ]
    if unstated:
        table.note(Message("offer.units_assumed", file=where, columns=", ".join(unstated)))
    doubtful = [
        n for n in filled if n in table.columns and table.columns[n].name in _ALSO_OF_A_DUTY
    ]
    if doubtful and any(table.header.meanings[n].field == "power" for n in others):
        listed = ", ".join(repr(names[n]) for n in doubtful)
        table.note(Message("offer.may_be_duty", file=where, columns=listed))
    for warning in table.grid.warnings:
        table.findings.append(Finding.of(warning, kind="warning"))
