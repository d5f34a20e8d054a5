"""CSV and TSV files: their separator and their rows."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice

from catalog.files.decoding import OnGuess, decode
from catalog.files.grid import EXTRA_ROWS, MOST_BYTES, MOST_ROWS, Grid, too_many_rows

_SEPARATORS = ",;\t|"
_MOST_LINES_IN_A_ROW = 50


def read_delimited(content: bytes, name: str, encoding: str | None, on_guess: OnGuess) -> Grid:
    """A CSV or TSV file, whatever its separator."""
    text, encoding, guess = decode(content, name, encoding)
    if guess:
        on_guess(guess)
    lines = io.StringIO(text, newline="").readlines()
    # The limit is global, so it is raised only for a file whose cells could exceed it.
    longest_cell = _MOST_LINES_IN_A_ROW * max(map(len, lines))
    csv.field_size_limit(max(csv.field_size_limit(), min(longest_cell, MOST_BYTES)))
    if hint := re.fullmatch(r'"?sep=(.)"?\s*', lines[0], re.IGNORECASE):
        separator, lines[0] = hint[1], "\n"
    else:
        separator = _separator_of(lines)
    grid = Grid([], [], encoding=encoding, separator=separator)
    grid.ends_mid_line = not text.endswith(("\n", "\r"))
    for number, cells in _records(lines, separator):
        if any(cells):
            grid.rows.append(list(cells))
            grid.numbers.append(number)
            if len(grid.rows) > MOST_ROWS + EXTRA_ROWS:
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
    """Each record with its first line. A stray quote affects only its own line."""
    start = 0
    while start < len(lines):
        line = lines[start]
        used, cells = 1, line.rstrip("\r\n").split(separator)
        end = start + _MOST_LINES_IN_A_ROW
        if '"' in line and (quoted := _quoted_record(lines[start:end], separator)):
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
