"""Which decimal mark a file uses, from the numbers in it that can be read only one way."""

import re
from collections.abc import Iterable

from catalog.units import DecimalMark

_NUMBER = re.compile(r"[-+±Øø\s]*([\d.,]*\d)\s*[^\d.,/]*(?:\d?|1/min)")
_EITHER_WAY = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")


def two_way(text: str) -> bool:
    """Whether a cell holds a number such as `1,480` or `1.125`."""
    found = _NUMBER.fullmatch(text)
    return bool(found and _EITHER_WAY.fullmatch(found[1]))


def marks_shown(cells: Iterable[str]) -> set[DecimalMark]:
    """The decimal marks that these cells prove: `7,5` a comma, `1,250,000` a point."""
    marks: set[DecimalMark] = set()
    for cell in cells:
        if ("," in cell or "." in cell) and (found := _NUMBER.fullmatch(cell)):
            digits = found[1]
            signs = re.findall(r"[.,]", digits)
            if signs and not _EITHER_WAY.fullmatch(digits):
                grouping = len(signs) > 1 and len(set(signs)) == 1
                marks.add("," if (signs[-1] == ",") != grouping else ".")
    return marks


def mark_for(
    shown: set[DecimalMark], usual: DecimalMark | None, cells: Iterable[object]
) -> DecimalMark | None:
    """The decimal mark for these cells: the one that the file shows, or else its format's usual."""
    if shown:
        return next(iter(shown)) if len(shown) == 1 else None
    # A comma-separated file makes 1.125 a decimal, but says nothing of a quoted "1,480".
    doubtful = usual == "." and any("," in cell for cell in cells if type(cell) is str)
    return None if doubtful else usual
