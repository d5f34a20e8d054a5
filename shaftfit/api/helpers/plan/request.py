"""The options of a plan, read and checked."""

import math
from collections.abc import Iterable
from typing import Any

from catalog import units
from catalog.collection import Catalog
from catalog.errors import InputError
from catalog.files.values import plain
from catalog.sentences import Message, Quantity
from rules.duty import read_field
from shaftfit.api.helpers.arguments import errors_about
from solver.plant.options import Spare


def whole_number(name: str, value: Any, least: int) -> int | None:
    """A count. 5.0 is taken for 5, since a pandas column with a blank in it holds floats."""
    number = plain(value)
    if number is None:
        return None
    if type(number) not in (int, float) or not least <= number <= 10**6 or number % 1:
        raise InputError(name, Message("count.out_of_range", least=least, value=number))
    return int(number)


def seconds(value: Any) -> float | None:
    number: float | None = plain(value)
    if number is not None and not (isinstance(number, int | float) and 0 < number < math.inf):
        raise InputError("time_limit", Message("time_limit.not_positive", value=number))
    return number


def share(name: str, value: str | float | None) -> float | None:
    """`"10%"` or `0.1`. A bare 10 could be either, so it is refused."""
    if value is None:
        return None
    text = str(value).strip()
    try:
        number = units.parse_number(text.removesuffix("%"))
    except InputError:
        raise InputError(name, Message("percentage.unreadable", text=text[:40])) from None
    if not 0 <= number < math.inf:
        raise InputError(name, Message("percentage.negative", text=text))
    if text.endswith("%"):
        return number / 100
    if number >= 1:
        raise InputError(name, Message("percentage.ambiguous", text=text))
    return number


def penalty(value: str | float | None) -> tuple[float, float] | None:
    """The `max_penalty` as (share, kg). One of the two is zero."""
    if value is None:
        return None
    if isinstance(value, str) and value.strip()[-1:].isalpha():
        with errors_about("max_penalty"):
            kilograms = units.parse_quantity(value, units.MASS)
        if kilograms < 0:
            reason = Message("penalty.negative", least=Quantity(0, "kg"), text=value)
            raise InputError("max_penalty", reason)
        return 0, kilograms
    return share("max_penalty", value) or 0, 0


def store_of(entries: str | Iterable[str], by_unit: bool, catalog: Catalog) -> tuple[Spare, ...]:
    """`TSK-0075`, or `TSK-0075@140` for a transmission unit of that length."""
    listed = [entries] if isinstance(entries, str) else entries
    spares = set()
    for entry in filter(str.strip, (part for item in listed for part in item.split(","))):
        name, _, length = entry.partition("@")
        size = catalog.size(name.strip(), "store").name
        with errors_about("store"):
            dbse = read_field("dbse", length)
        if by_unit and dbse is None:
            raise InputError("store", Message("store.no_length", size=size))
        spares.add(Spare(size, round(dbse, 3) if by_unit else None))
    return tuple(sorted(spares))
