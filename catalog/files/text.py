"""Text files: their encoding, their separator, and their rows."""

import codecs
import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice

from catalog.errors import InputError
from catalog.files.grid import MOST_BYTES, MOST_ROWS, SPARE_ROWS, Grid, too_many_rows

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (b"\x84\x31\x95\x33", "gb18030"),
)
_OTHER_KINDS = {
    b"%PDF": "a PDF",
    b"\x89PNG": "an image",
    b"\xff\xd8\xff": "an image",
    b"\x1f\x8b": "a compressed archive",
    b"{\\rtf": "a word processor document",
}
_COMMON_CHINESE = re.compile("[泵机电号率速量水名型价轴]")
_SEPARATORS = ",;\t|"


def decode(content: bytes, name: str, encoding: str | None = None) -> tuple[str, str]:
    """The text of a file, and the encoding that it was read in."""
    for start, kind in _OTHER_KINDS.items():
        if content.startswith(start):
            raise InputError(name, f"is {kind}, not a table or text file")
    chosen = encoding or _encoding_of(content)
    try:
        errors = "as_cp1252" if chosen == "utf-8" and not encoding else "strict"
        text = content.decode(chosen, errors).lstrip("\ufeff").rstrip("\x1a")
    except LookupError:
        raise InputError(
            "encoding", f"unknown encoding {chosen!r}; try utf-8, utf-16, cp1252 or gb18030"
        ) from None
    except UnicodeError:
        raise InputError(
            name, f"is not {chosen} text, or is cut short; save it as UTF-8, or give --encoding"
        ) from None
    if "\0" in text:
        raise InputError(name, "is not a text file")
    if not text.strip():
        raise InputError(name, "is empty")
    return text, chosen


def _encoding_of(content: bytes) -> str:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    head = content[:4000]
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if max(even, odd) > len(head) / 8:
        return "utf-16-le" if odd > even else "utf-16-be"
    if _decodes(content, "utf-8") or _is_mostly_utf_8(content):
        return "utf-8"
    # Western text has lone accented letters; Chinese has runs of two-byte characters. Statistical
    # detectors get short files wrong.
    if re.search(rb"(?:[\xb0-\xf7][\xa1-\xfe]){2}", content) and _decodes(content, "gb18030"):
        return "gb18030"
    return "cp1252"


def _is_mostly_utf_8(content: bytes) -> bool:
    """As a UTF-8 file is after a line was pasted into it from an older program."""
    text = content.decode("utf-8", "replace")
    strays = text.count("\ufffd")
    return len(text) - len(text.encode("ascii", "ignore")) - strays >= 3 * strays


def _as_cp1252(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeDecodeError) or error.end == len(error.object):
        raise error  # It ends within a letter, so it is cut short.
    return error.object[error.start : error.end].decode("cp1252", "replace"), error.end


codecs.register_error("as_cp1252", _as_cp1252)


def _decodes(content: bytes, encoding: str) -> bool:
    try:
        content.decode(encoding)
    except UnicodeError:
        return False
    return True


def read_delimited(content: bytes, name: str, encoding: str | None = None) -> Grid:
    """A CSV or TSV file, whatever its separator."""
    guessed = encoding is None
    text, encoding = decode(content, name, encoding)
    lines = io.StringIO(text, newline="").readlines()
    csv.field_size_limit(max(csv.field_size_limit(), MOST_BYTES))
    if hint := re.fullmatch(r'"?sep=(.)"?\s*', lines[0], re.IGNORECASE):
        separator, lines[0] = hint[1], "\n"
    else:
        separator = _separator_of(lines)
    grid = Grid([], [], encoding=encoding, separator=separator)
    if guessed and encoding == "gb18030" and not _COMMON_CHINESE.search(text):
        grid.warnings.append(
            "it is read as Chinese text; if it is not, give --encoding cp1251 or its like"
        )
    grid.ends_mid_line = not text.endswith(("\n", "\r"))
    for number, cells in _records(lines, separator):
        if any(cells):
            grid.rows.append(list(cells))
            grid.numbers.append(number)
            if len(grid.rows) > MOST_ROWS + SPARE_ROWS:
                raise too_many_rows(name)
    return grid


def _separator_of(lines: list[str]) -> str:
    sample = list(islice((line for line in lines if line.strip() and line[0] != "#"), 200))

    def regularity(separator: str) -> tuple[int, bool, int]:
        widths = Counter(len(cells) for _, cells in _records(sample, separator) if len(cells) > 1)
        width, rows = max(widths.items(), key=lambda item: item[::-1], default=(0, 0))
        # Commas also stand in numbers and names, so they lose a tie.
        return rows, rows > 0 and separator != ",", width

    return max(_SEPARATORS, key=regularity)


def _records(lines: list[str], separator: str) -> Iterator[tuple[int, list[str]]]:
    """Each record with its first line. A stray quote spoils its own line and no other."""
    start = 0
    while start < len(lines):
        line = lines[start]
        used, cells = 1, line.rstrip("\r\n").split(separator)
        if '"' in line and (quoted := _quoted_record(lines[start : start + 50], separator)):
            used, cells = quoted
        yield start + 1, cells
        start += used


def _quoted_record(lines: list[str], separator: str) -> tuple[int, list[str]] | None:
    first = lines[0].rstrip("\r\n").split(separator)
    # Typed ditto marks: every quote on the line is a cell of its own.
    if 1 < lines[0].count('"') == sum(cell.strip() == '"' for cell in first):
        return None
    reader = csv.reader(lines, delimiter=separator, strict=True, skipinitialspace=True)
    try:
        cells = next(reader)
    except csv.Error:
        reader = csv.reader(lines[:1], delimiter=separator, skipinitialspace=True)
        cells = next(reader)
        if lines[0].count('"') % 2:
            return None
    span = lines[: reader.line_num]
    # Lines that each hold a whole row were joined by two stray quotes, not by a line break.
    if len(span) > 1 and all(line.count(separator) >= max(1, len(cells) - 1) for line in span):
        return None
    return len(span), cells
