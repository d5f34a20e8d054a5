"""Finds the size that a nameplate's text names, and the DBSE beside it."""

import re
from functools import lru_cache

from catalog import units
from catalog.choices import fold
from catalog.errors import InputError
from catalog.models import Family, Size
from catalog.nameplates import LeftOutSize, Nameplate
from catalog.nameplates.index import SizeIndex
from catalog.nameplates.no_size import without_size
from catalog.nameplates.words import family_words, keys_of, normalised, tokens_of, type_letters
from catalog.sentences import Message

_PARTS = {"DISC", "DISK", "MEMBRANE", "DIAPHRAGM", "SPACER"}
_LENGTH_WORDS = {"DBSE", "BSE", "SPACER", "MM", "IN", "INCH", "X"}
_LENGTH = r"(\d+[ -]\d+/\d+|\d+(?:[.,]\d{1,3})?)(?![\d/]|[.,]\d)\s*(mm|in\b|inch|\")?"
_MARKED_LENGTH = re.compile(
    rf"\b(?:D?BSE|spacer)\s*[=:]?\s*{_LENGTH}(?!\s*D?BSE)|\b{_LENGTH}\s*(?:D?BSE|spacer)\b",
    re.IGNORECASE,
)
_TWO_NUMBERS = re.compile(r"\d\W+\d")


@lru_cache(maxsize=10_000)
def read_nameplate(index: SizeIndex, text: str) -> Nameplate:
    text = normalised(text)
    size = index.bare_names.get(fold(text))
    # "TSK 13 5" is a size and something else, not size 135.
    if size and (_TWO_NUMBERS.search(size.name) or not _TWO_NUMBERS.search(text)):
        return Nameplate(size)
    tokens = [token for token in tokens_of(text) if token.key not in index.filler]
    matches = [match for match in index.matches(tokens) if index.fits_context(match, tokens)]
    if not matches:
        return without_size(index, text, tokens)
    if len(names := dict.fromkeys(match.size.name for match in matches)) > 1:
        return Nameplate(problem=Message("nameplate.two_sizes", sizes=" and ".join(names)))
    named, family = matches[0].size, index.families[matches[0].size.family]
    if isinstance(named, LeftOutSize):
        problem = Message("nameplate.size_left_out", size=named.name, reason=named.reason)
        return Nameplate(make=f"{family.maker} {family.name}", problem=problem)
    start, end = tokens[matches[0].first].start, tokens[matches[0].last].end
    dbse = _dbse(text, end, named, family)
    second = None if dbse else re.fullmatch(r"\s*(?:/|,|or)\s*(\d+)", text[end:])
    if second and (also := index.spellings.get(keys_of(f"{family.name} {second[1]}"))):
        both = f"{named.name} and {also.name}"
        return Nameplate(problem=Message("nameplate.two_sizes", sizes=both))
    expected = family_words(family) | (index.filler - _PARTS) | (_LENGTH_WORDS if dbse else set())
    other = (t for t in tokens_of(text) if t.key.isalpha() and not start <= t.start < end)
    words = tuple(text[t.start : t.end] for t in other if t.key not in expected)
    return Nameplate(named, dbse, other_words=words)


def _dbse(text: str, after_size: int, size: Size, family: Family) -> float | None:
    """A length that is called the DBSE, or that follows the size and can be nothing else."""
    letters = "|".join(sorted({*type_letters(family), "x", "×"}))
    following = re.match(rf"(?:[\s,/-]|{letters}|type)*{_LENGTH}", text[after_size:], re.IGNORECASE)
    marked = _MARKED_LENGTH.search(text, after_size)
    if not (found := marked or following):
        return None
    number, unit = found.groups()[:2] if found[1] else found.groups()[2:]
    try:
        value = units.parse_quantity(f"{number} {unit or ''}".strip(), units.LENGTH)
    except InputError:
        return None
    if marked or "{dbse}" in family.order_code:
        # A bare 5 or 7 is inches, or a count: too doubtful to use.
        return value if unit or value > 20 else None
    ends_text = not text[after_size + found.end() :].strip(" .)")
    in_stock = any(abs(value - stock) < 0.06 for stock in size.stock_lengths)
    return value if ends_text and in_stock and not number.startswith("0") else None
