"""Numbers as engineers type them: with a decimal comma, thousands separators or a fraction."""

import re
import unicodedata
from typing import Literal

from catalog.errors import InputError
from catalog.sentences import Message

DecimalMark = Literal[".", ","]

_VULGAR = re.compile("[¼½¾⅛⅜⅝⅞]")
_FRACTION = re.compile(r"(?:(\d+)(?:\s*-\s*|\s+))?(\d+)\s*/\s*(\d+)")
_PLAIN = re.compile(r"(\d+\.?\d*|\.\d+)(e[-+]?\d+)?", re.IGNORECASE)
_GROUPED = {
    mark: re.compile(rf"[1-9]\d{{0,2}}(?:[{group} '’]\d{{3}})+(?:[{mark}]\d*)?")
    for mark, group in ((".", ","), (",", "."))
}
_QUANTITY = re.compile(
    r"""([-+]?\s*(?:(?:\d+(?:\s*-\s*|\s+))?\d+\s*/\s*\d+
                   |[.,]?\d(?:[\d.,]|[ '’](?=\d{3}(?!\d)))*(?:[eE][-+]?\d+)?))\s*(.*)""",
    re.VERBOSE | re.DOTALL,
)


def _read_with(digits: str, mark: DecimalMark) -> float | None:
    if _GROUPED[mark].fullmatch(digits):
        return float(re.sub(rf"[^\d{mark}]", "", digits).replace(",", "."))
    other = "," if mark == "." else "."
    if other not in digits and _PLAIN.fullmatch(plain := digits.replace(",", ".")):
        return float(plain)
    return None


def parse_number(text: str, decimal: DecimalMark | None = None) -> float:
    """A number with a decimal point or comma, thousands separators, or a fraction.

    `decimal` is the mark that the surrounding file is known to use. It decides `1,480` and
    `1.480`. Without it a point is a decimal point, and `1,480` is refused as ambiguous.
    """
    digits = text.strip()
    sign = -1.0 if digits.startswith("-") else 1.0
    digits = digits.removeprefix("-" if sign < 0 else "+").strip()
    if fraction := _FRACTION.fullmatch(digits):
        whole, top, bottom = (float(part or 0) for part in fraction.groups())
        # Only fractions as people write them: 11/37 is a two-speed motor, and 8/4 its poles.
        if top >= bottom or (top != 1 and bottom not in (2, 3, 4, 8, 16, 32, 64)):
            raise InputError(None, Message("number.two_values", text=text))
        return sign * (whole + top / bottom)
    with_point, with_comma = _read_with(digits, "."), _read_with(digits, ",")
    if with_point is None or with_comma is None or with_point == with_comma:
        value = with_comma if with_point is None else with_point
    elif decimal is None and "," in digits:
        raise InputError(
            None,
            Message("number.ambiguous", text=text, with_point=with_point, with_comma=with_comma),
        )
    else:
        value = with_comma if decimal == "," else with_point
    if value is None:
        raise InputError(None, Message("number.unreadable", text=text[:40]))
    return sign * value


def split_quantity(text: str) -> tuple[str, str]:
    """The number and the unit of `7,5 kW`, as text. The unit may be empty."""
    if re.search("[0-9][⁰¹²³⁴-⁹]", text):
        raise InputError(None, Message("number.footnote_mark", text=text[:40]))
    spaced = _VULGAR.sub(lambda found: f" {found[0]}", text.replace("º", "°").replace("″", '"'))
    plain = unicodedata.normalize("NFKC", spaced).replace("⁄", "/").replace("−", "-")
    found = _QUANTITY.fullmatch(plain.strip().lstrip("±Øø⌀Φφ ").removeprefix("+/-"))
    if not found:
        raise InputError(None, Message("number.unreadable", text=text[:40]))
    return found[1], found[2].strip()
