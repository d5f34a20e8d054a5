"""A power in two units: in one cell, as in `11 kW (15 HP)`, or under a header such as `kW/HP`."""

import re

from catalog.errors import InputError
from catalog.sentences import Message
from catalog.units import (
    HORSEPOWER,
    METRIC_HORSEPOWER,
    POWER,
    DecimalMark,
    convert,
    is_unit,
    parse_quantity,
)

# Catalogue sizes in kW and hp are near each other, not equal: 4 kW is sold as 5 hp.
POWER_TOLERANCE = 0.08
_UNIT = r"((?:[^\W\d]\.?)*)"
_FIGURE = rf"(\d+[ -]\d/\d|\d/\d(?= ?(?:hp|cv))|\d[\d.,]*)\s*{_UNIT}"
_IN_BRACKETS = re.compile(rf"{_FIGURE}\s*[(\[]\s*{_FIGURE}\s*[)\]]\s*{_UNIT}", re.IGNORECASE)
_SIDE_BY_SIDE = re.compile(rf"{_FIGURE}\s*[/=;,\s]\s*{_FIGURE}", re.IGNORECASE)
_UNITS_LAST = re.compile(r"(\d[\d.,]*)\s*/\s*(\d[\d.,]*)\s*([^\W\d]+)\s*/\s*([^\W\d]+)")
_HORSEPOWERS = (HORSEPOWER, METRIC_HORSEPOWER)
_LONGEST = 40  # Characters.
_IN_HEADER = re.compile(
    r"(?<![a-z])(kw|hp|cv|ps) ?(?:(?:/|or) ?(kw|hp|cv|ps)(?![a-z])|[(\[](kw|hp|cv|ps)[)\]])",
    re.IGNORECASE,
)
_BARE_PAIR = re.compile(r"(\d[\d.,]*) ?(?:/ ?(\d[\d.,]*)|[(\[](\d[\d.,]*)[)\]])")


def two_units_in(header: str) -> tuple[str, str] | None:
    """The kW and the horsepower of a header such as `Power (kW/HP)`, in its order."""
    if not (found := _IN_HEADER.search(header)):
        return None
    first, second = found[1], found[2] or found[3]
    return (first, second) if (first.lower() == "kw") != (second.lower() == "kw") else None


def with_one_unit(header: str) -> str:
    """The header as if it gave only kW."""
    return _IN_HEADER.sub("kW", header)


def pair_with_units(cell: object, units: tuple[str, str]) -> object:
    """A cell such as `11/15` or `11 (15)`, with its header's two units. Others stay as they are."""
    found = _BARE_PAIR.fullmatch(cell.strip()) if isinstance(cell, str) else None
    return f"{found[1]}/{found[2] or found[3]} {'/'.join(units)}" if found else cell


def power_in_two_units(text: str, unit: str, decimal: DecimalMark | None) -> float | None:
    """In kW, or None if the text has no such form. `unit` is that of the column's bare numbers."""
    if len(text) > _LONGEST:
        return None
    if found := _IN_BRACKETS.fullmatch(text):
        first, first_unit, second, second_unit, last_unit = found.groups()
        first_unit = first_unit or last_unit or (_other(second_unit) if second_unit else unit)
        second_unit = second_unit or _other(first_unit)
    elif found := _UNITS_LAST.fullmatch(text):
        first, second, first_unit, second_unit = found.groups()
    elif (found := _SIDE_BY_SIDE.fullmatch(text)) and found[2] and found[4]:
        # Both units are needed here, since 11/15 kW is a two-speed motor.
        first, first_unit, second, second_unit = found.groups()
    else:
        return None
    if not all(is_unit(one or "kW", POWER) for one in (first_unit, second_unit)):
        return None
    a = parse_quantity(first, POWER, first_unit, decimal)
    b = parse_quantity(second, POWER, second_unit, decimal)
    same_unit = convert(1, first_unit, POWER) == convert(1, second_unit, POWER)
    if same_unit or abs(a - b) > POWER_TOLERANCE * max(a, b):
        raise InputError(None, Message("number.two_values", text=text))
    return b if convert(1, second_unit, POWER) == 1 else a


def _other(unit: str) -> str:
    is_horsepower = is_unit(unit, POWER) and convert(1, unit, POWER) in _HORSEPOWERS
    return "kW" if is_horsepower else "hp"
