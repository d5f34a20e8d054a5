"""Reads one column of a table of offers. A figure is read as a list's cell would be."""

import re
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from catalog.errors import InputError
from catalog.files.grid import Measured
from catalog.sentences import Message
from catalog.stated import FIGURES
from catalog.units import DecimalMark, parse_number
from shaftfit.lists.layout import text_of
from shaftfit.lists.offers.headers import OfferColumn, offer_words
from shaftfit.lists.prices import CURRENCY, is_unpriced, read_amount
from shaftfit.lists.values.cells import Unreadable, read_column
from shaftfit.lists.vocabulary import key, vocabulary

# $ and ¥ each stand for several currencies, so they stay as they are typed.
_CODES = {"€": "EUR", "EURO": "EUR", "£": "GBP", "₹": "INR", "R$": "BRL", "RMB": "CNY"}
_SIGNS = {
    "$": {"USD", "US$", "CAD", "AUD", "NZD", "SGD", "HKD", "MXN", "ARS", "CLP", "COP"},
    "¥": {"CNY", "JPY"},
}
_CURRENCY = re.compile(rf"\b[A-Z]{{1,2}}\$|(?<![A-Za-z])[A-Z]{{3}}(?![A-Za-z])|{CURRENCY.pattern}")
_WEEKS = re.compile(r"(?:[\d.,]+\s*(?:-|–|to)\s*)?([\d.,]+)\s*(\D*)")
_MOST_WEEKS = 520


class Price(NamedTuple):
    amount: float
    currency: str | None


def currency_code(text: str) -> str | None:
    code = text.upper().removesuffix(".")
    return _CODES.get(code, code) or None


def may_be_one_currency(first: str, second: str) -> bool:
    """Whether two spellings agree, as $ does with any dollar or peso."""
    pair = {first, second}
    return len(pair) == 1 or any(
        sign in pair and pair - {sign} <= of for sign, of in _SIGNS.items()
    )


def currency_in(text: str) -> str | None:
    found = _CURRENCY.search(text)
    return currency_code(found[0]) if found else None


def without_currency(text: str) -> str:
    return _CURRENCY.sub("", text).strip()


def read_cells(
    cells: Sequence[object], column: OfferColumn, decimal: DecimalMark | None
) -> list[Any]:
    """For each cell its value, an `Unreadable`, or None where it is empty or marked unknown."""
    if column.name in (*FIGURES, "standard"):
        return read_column(cells, f"installed_{column.name}", column.unit, decimal)
    if column.name == "price":
        return _each(cells, lambda cell: _price(cell, decimal))
    if column.name == "weeks":
        return _each(cells, lambda cell: _weeks(text_of(cell), column.unit))
    return read_column(cells, "tag" if column.name == "tag" else "description", "", None)


def _each(cells: Sequence[object], read: Callable[[object], Any]) -> list[Any]:
    values: list[Any] = []
    for cell in cells:
        if values and text_of(cell).casefold() in vocabulary().ditto:
            values.append(values[-1])
            continue
        try:
            values.append(None if is_unpriced(cell) else read(cell))
        except InputError as error:
            values.append(Unreadable(error.reason))
    return values


def _price(cell: object, decimal: DecimalMark | None) -> Price:
    cell = cell.value if isinstance(cell, Measured) else cell
    is_text = isinstance(cell, str)
    amount = read_amount(without_currency(str(cell)) if is_text else cell, decimal)
    if amount == 0:
        raise InputError(None, Message("offer.zero_price"))
    return Price(amount, currency_in(str(cell)) if is_text else None)


def _weeks(text: str, unit: str) -> float:
    """Of a range such as 10-12, the longer time counts."""
    found = _WEEKS.fullmatch(text)
    if found and key(found[2] or unit) in ("", *offer_words().weeks):
        weeks = parse_number(found[1], None)
        if weeks <= _MOST_WEEKS:
            return weeks
    raise InputError(None, Message("offer.weeks_unreadable", text=f"{text[:40]} {unit}".strip()))
