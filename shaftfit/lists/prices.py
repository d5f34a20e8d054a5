"""The user's price list. The product ships no prices of its own."""

import re
from collections.abc import Mapping
from contextlib import suppress
from pathlib import PurePath
from typing import Any, NamedTuple

from catalog.collection import Catalog
from catalog.errors import InputError, unknown
from catalog.files.decimals import mark_for, marks_shown, two_way
from catalog.files.documents import FORMAT_VERSION
from catalog.files.values import as_cell
from catalog.files.workbook import read_grids
from catalog.sentences import Message
from catalog.units import DecimalMark, parse_number
from shaftfit.lists.layout import text_of
from shaftfit.lists.vocabulary import is_blank, key, vocabulary
from solver.plant.options import Price

_COLUMNS = {
    "size": ("size", "coupling", "type", "grosse", "taille", "tamano", "tamanho", "型号"),
    "price": ("price", "unitprice", "cost", "preis", "prix", "precio", "preco", "价格", "单价"),
    "spare": ("spare", "spareprice", "sparecost"),
    "large_hub": ("largehub", "largehubprice", "largehubextra"),
    "per_metre": ("permetre", "permeter", "pricepermetre", "pricepermeter"),
    "format_version": ("formatversion",),
}
CURRENCY = re.compile(r"R\$|\bRp\.?|[$€£¥₹₫đ]|\b[A-Z]{3}\b")
_SIGNS = {"EUR": "€", "USD": "$", "GBP": "£", "INR": "₹", "BRL": "R$", "CNY": "¥", "RMB": "¥"}
_SIGNS |= {"IDR": "Rp", "Rp.": "Rp", "VND": "₫", "đ": "₫"}
MAX_PRICE = 1e12  # A large coupling can cost 1e11 rupiah or dong.


class _PriceTable(NamedTuple):
    file: str
    headers: list[str]
    columns: list[str | None]  # For each header, its key in `_COLUMNS`.
    rows: list[tuple[int, list[object]]]  # Each row's number, and its cells.


def _column(header: object) -> str | None:
    text = text_of(header)
    spellings = (key(text), key(re.sub(r"[(\[].*|[_ ][A-Za-z]{3}$", "", text)))
    return next((name for word in spellings for name in _COLUMNS if word in _COLUMNS[name]), None)


def is_unpriced(cell: object) -> bool:
    """Empty, unknown, or "price on application"."""
    text = text_of(cell)
    return is_blank(text) or key(text) in vocabulary().clues["unpriced"]


def _is_units_row(row: list[object], columns: list[str | None]) -> bool:
    """Whether a row only gives units, as `, EUR, EUR/m` under the header does."""
    cells = {column: text_of(cell) for column, cell in zip(columns, row, strict=False) if column}
    size = key(cells.pop("size", ""))
    return size in ("", *vocabulary().unit_words) and not re.search(r"\d", "".join(cells.values()))


def parse_prices(content: bytes, name: str, catalog: Catalog) -> dict[str, Price]:
    """The prices by size. A row with no price leaves its size unpriced."""
    for grid in read_grids(content, name):
        for top, header in enumerate(grid.rows[:60]):
            columns = list(map(_column, header))
            if "size" in columns and "price" in columns:
                body = list(zip(grid.numbers[top + 1 :], grid.rows[top + 1 :], strict=True))
                table = _PriceTable(PurePath(name).name, list(map(text_of, header)), columns, body)
                return _prices(table, grid.separator, catalog)
    raise InputError(name, Message("price_list.no_header"))


def prices_from_mapping(given: Mapping[str, Any], catalog: Catalog) -> dict[str, Price]:
    """The prices from `{size: price}`, or `{size: {"price": …, "spare": …}}`."""
    prices = {}
    for name, entry in given.items():
        parts = entry._asdict() if isinstance(entry, Price) else entry
        parts = parts if isinstance(parts, Mapping) else {"price": entry}
        parts = {part: cell for part, v in parts.items() if not is_unpriced(cell := as_cell(v))}
        if not parts:
            continue
        try:
            price = Price(**{part: read_amount(cell, ".") for part, cell in parts.items()})
        except InputError as error:
            raise InputError("prices", f"{name}: " + error.reason) from None
        except TypeError:
            reason = Message("price.unknown_parts", size=name, parts=", ".join(Price._fields))
            raise InputError("prices", reason) from None
        prices[catalog.size(name, "prices").name] = price
    return prices


def _prices(table: _PriceTable, separator: str | None, catalog: Catalog) -> dict[str, Price]:
    _check_headers(table)
    texts = _typed_amounts(table)
    _check_one_currency(table.file, texts)
    marks = marks_shown(CURRENCY.sub("", text).strip() for text in texts)
    decimal = mark_for(marks, "." if separator == "," else None, texts)
    prices: dict[str, Price] = {}
    for number, row in table.rows:
        if _is_units_row(row, table.columns):
            continue
        where = f"{table.file}, row {number}"
        name, amounts = _read_row(table, where, row, decimal)
        if "price" not in amounts or key(name) in vocabulary().totals:
            continue
        size = catalog.size(name, where).name
        if amounts["price"] == 0:
            raise InputError(where, Message("price.zero", size=size))
        if prices.setdefault(size, price := Price(**amounts)) != price:
            raise InputError(where, Message("price.repeated", size=size))
    if not prices:
        raise InputError(table.file, Message("price_list.empty"))
    return prices


def _check_headers(table: _PriceTable) -> None:
    for header, column in zip(table.headers, table.columns, strict=True):
        if column and table.columns.count(column) > 1:
            raise InputError(table.file, Message("price_list.repeated_column", column=column))
        if not column and re.search("spare|hub|met(re|er)", header, re.IGNORECASE):
            raise unknown(table.file, "column", header, _COLUMNS)


def _typed_amounts(table: _PriceTable) -> list[str]:
    """The amounts that are text, which alone can show a currency or a decimal mark."""
    money = [n for n, column in enumerate(table.columns) if column not in (None, "size")]
    cells = (row[n] for _, row in table.rows for n in money if n < len(row))
    return [cell for cell in cells if isinstance(cell, str) and not is_unpriced(cell)]


def _check_one_currency(file: str, texts: list[str]) -> None:
    priced = [text for text in texts if re.fullmatch(r"[\d\W]*\d[\d\W]*", CURRENCY.sub("", text))]
    if len({_SIGNS.get(s, s) for text in priced for s in CURRENCY.findall(text)}) > 1:
        raise InputError(file, Message("price_list.mixed_currencies"))


def _read_row(
    table: _PriceTable, where: str, row: list[object], decimal: DecimalMark | None
) -> tuple[str, dict[str, float]]:
    """A row's size as it was typed, and its amounts by column."""
    if any(map(text_of, row[len(table.columns) :])):
        raise InputError(where, Message("row.extra_cells", hint=""))
    size, amounts = "", {}
    for header, column, cell in zip(table.headers, table.columns, row, strict=False):
        if column == "size" and not is_unpriced(cell):
            size = text_of(cell)
        elif column and not is_unpriced(cell):
            try:
                amounts[column] = read_amount(cell, decimal)
            except InputError as error:
                raise InputError(f"{where}, column {header!r}", error.reason) from None
    if (version := amounts.pop("format_version", 1)) > FORMAT_VERSION:
        reason = Message("format_version.too_new", version=f"{version:g}", newest=FORMAT_VERSION)
        raise InputError(table.file, reason)
    return size, amounts


def read_amount(cell: object, decimal: DecimalMark | None) -> float:
    amount = cell
    if isinstance(cell, str):
        text = CURRENCY.sub("", cell.replace("\xa0", " ").replace("\u202f", " ")).strip()
        if decimal is None and two_way(text):
            raise InputError(None, Message("price.ambiguous", text=cell))
        with suppress(InputError):
            amount = parse_number(re.sub("[.,]-$", "", text.replace("−", "-")), decimal)
    shown = text_of(cell)[:40]
    if isinstance(amount, bool) or not isinstance(amount, int | float) or not amount >= 0:
        raise InputError(None, Message("price.unreadable", text=shown))
    if amount > MAX_PRICE:
        raise InputError(None, Message("price.too_large", text=shown, limit=MAX_PRICE))
    return float(amount)
