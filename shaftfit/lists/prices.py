"""The user's price list. The product ships no prices of its own."""

import re
from collections.abc import Mapping
from contextlib import suppress
from pathlib import PurePath
from typing import Any

from catalog.collection import Catalog
from catalog.errors import InputError, unknown
from catalog.files.decimals import mark_for, marks_shown, two_way
from catalog.files.documents import FORMAT_VERSION
from catalog.files.values import as_cell
from catalog.files.workbook import read_grids
from catalog.units import DecimalMark, parse_number
from shaftfit.lists.layout import text_of
from shaftfit.lists.vocabulary import key, vocabulary
from solver.plant.options import Price

_COLUMNS = {
    "size": ("size", "coupling", "type", "grosse", "taille", "tamano", "tamanho", "型号"),
    "price": ("price", "unitprice", "cost", "preis", "prix", "precio", "preco", "价格", "单价"),
    "spare": ("spare", "spareprice", "sparecost"),
    "large_hub": ("largehub", "largehubprice", "largehubextra"),
    "per_metre": ("permetre", "permeter", "pricepermetre", "pricepermeter"),
    "format_version": ("formatversion",),
}
_CURRENCY = re.compile(r"R\$|\bRp\.?|[$€£¥₹₫đ]|\b[A-Z]{3}\b")
_SIGNS = {"EUR": "€", "USD": "$", "GBP": "£", "INR": "₹", "BRL": "R$", "CNY": "¥", "RMB": "¥"}
_SIGNS |= {"IDR": "Rp", "Rp.": "Rp", "VND": "₫", "đ": "₫"}
MAX_PRICE = 1e12  # A large coupling can cost 1e11 rupiah or dong.


def _column(header: object) -> str | None:
    text = text_of(header)
    for word in (key(text), key(re.sub(r"[(\[].*|[_ ][A-Za-z]{3}$", "", text))):
        if found := next((name for name, words in _COLUMNS.items() if word in words), None):
            return found
    return None


def _is_blank(cell: object) -> bool:
    """Empty, unknown, or "price on application"."""
    known, text = vocabulary(), text_of(cell)
    return not text or text.casefold() in known.unknown or key(text) in known.clues["unpriced"]


def _is_units_row(row: list[object], columns: list[str | None]) -> bool:
    """Such as `, EUR, EUR/m` under the header."""
    cells = {column: text_of(cell) for column, cell in zip(columns, row, strict=False) if column}
    size = key(cells.pop("size", ""))
    return size in ("", *vocabulary().unit_words) and not re.search(r"\d", "".join(cells.values()))


def parse_prices(content: bytes, name: str, catalog: Catalog) -> dict[str, Price]:
    """By size. A row with no price leaves its size unpriced."""
    for grid in read_grids(content, name):
        for top, header in enumerate(grid.rows[:60]):
            columns = list(map(_column, header))
            if "size" in columns and "price" in columns:
                body = list(zip(grid.numbers[top + 1 :], grid.rows[top + 1 :], strict=True))
                name = PurePath(name).name
                return _prices(name, header, columns, body, grid.separator, catalog)
    raise InputError(name, "needs columns headed 'size' and 'price'")


def prices_from_mapping(given: Mapping[str, Any], catalog: Catalog) -> dict[str, Price]:
    """From `{size: price}`, or `{size: {"price": …, "spare": …}}`."""
    prices = {}
    for name, entry in given.items():
        parts = entry._asdict() if isinstance(entry, Price) else entry
        parts = parts if isinstance(parts, Mapping) else {"price": entry}
        parts = {part: cell for part, v in parts.items() if not _is_blank(cell := as_cell(v))}
        if not parts:
            continue
        try:
            price = Price(**{part: _amount(cell, ".") for part, cell in parts.items()})
        except InputError as error:
            raise InputError("prices", f"{name}: {error.reason}") from None
        except TypeError:
            raise InputError(
                "prices", f"{name}: give a price, or any of {', '.join(Price._fields)}"
            ) from None
        prices[catalog.size(name, "prices").name] = price
    return prices


def _prices(
    name: str,
    header: list[object],
    columns: list[str | None],
    body: list[tuple[int, list[object]]],
    separator: str | None,
    catalog: Catalog,
) -> dict[str, Price]:
    for text, column in zip(map(text_of, header), columns, strict=True):
        if column and columns.count(column) > 1:
            raise InputError(name, f"two columns could be {column}; rename one")
        if not column and re.search("spare|hub|met(re|er)", text, re.IGNORECASE):
            raise unknown(name, "column", text, _COLUMNS)
    money = [n for n, column in enumerate(columns) if column not in (None, "size")]
    cells = [row[n] for _, row in body for n in money if n < len(row)]
    texts = [cell for cell in cells if isinstance(cell, str) and not _is_blank(cell)]
    priced = [text for text in texts if re.fullmatch(r"[\d\W]*\d[\d\W]*", _CURRENCY.sub("", text))]
    if len({_SIGNS.get(s, s) for text in priced for s in _CURRENCY.findall(text)}) > 1:
        raise InputError(name, "holds more than one currency; give all prices in one")
    marks = marks_shown(_CURRENCY.sub("", str(text)).strip() for text in texts)
    decimal = mark_for(marks, "." if separator == "," else None, texts)
    prices: dict[str, Price] = {}
    for number, row in body:
        if _is_units_row(row, columns):
            continue
        if any(map(text_of, row[len(columns) :])):
            raise InputError(f"{name}, row {number}", "has more cells than the header")
        amounts, size = {}, None
        for position, (column, cell) in enumerate(zip(columns, row, strict=False)):
            if column and not _is_blank(cell):
                where = f"{name}, row {number}, column {text_of(header[position])!r}"
                try:
                    if column == "size":
                        size = text_of(cell)
                    else:
                        amounts[column] = _amount(cell, decimal)
                except InputError as error:
                    raise InputError(where, error.reason) from None
        if amounts.pop("format_version", 1) > FORMAT_VERSION:
            raise InputError(
                name, "has a newer format version than this shaftfit reads; upgrade it"
            )
        if "price" not in amounts or key(size or "") in vocabulary().totals:
            continue
        where = f"{name}, row {number}"
        found = catalog.size(size or "", where).name
        if amounts["price"] == 0:
            raise InputError(where, f"the price of {found} is zero; leave it empty if unknown")
        if prices.setdefault(found, price := Price(**amounts)) != price:
            raise InputError(where, f"{found} is priced twice")
    if not prices:
        raise InputError(name, "holds no prices")
    return prices


def _amount(cell: object, decimal: DecimalMark | None) -> float:
    amount = cell
    if isinstance(cell, str):
        text = _CURRENCY.sub("", cell.replace("\xa0", " ").replace("\u202f", " ")).strip()
        if decimal is None and two_way(text):
            raise InputError(None, f"{cell!r} can be read two ways; drop the thousands separator")
        with suppress(InputError):
            amount = parse_number(re.sub("[.,]-$", "", text.replace("−", "-")), decimal)
    shown = repr(text_of(cell)[:40])
    if isinstance(amount, bool) or not isinstance(amount, int | float) or not amount >= 0:
        raise InputError(None, f"{shown} is not a price; type a number, or POA")
    if amount > MAX_PRICE:
        raise InputError(
            None, f"{shown} is over the limit of {MAX_PRICE:,.0f}; give all prices in thousands"
        )
    return float(amount)
