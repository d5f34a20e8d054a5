"""A worksheet as a CSV file."""

import csv
import io
import re

from shaftfit.reports.worksheets import Worksheet, cell_text

_PLAIN_NUMBER = re.compile(r"-?(?:0|[1-9]\d{0,9})(?:\.\d*[1-9])?")
_FORMULA = re.compile(r"\s*[-=+@＝＋－＠]|[\t\r]")


def to_csv(sheet: Worksheet, *, decimal_comma: bool = False) -> bytes:
    """With the byte-order mark, by which Excel knows UTF-8."""

    def cell(value: object) -> str:
        if value is None:
            return ""
        if type(value) in (int, float):
            return f"{value:.12g}".replace(".", "," if decimal_comma else ".")
        text = cell_text(value)
        return f"'{text}" if _FORMULA.match(text) and not _PLAIN_NUMBER.fullmatch(text) else text

    buffer = io.StringIO()
    writer = csv.writer(buffer, delimiter=";" if decimal_comma else ",")
    rows = (sheet.distinct_headers(), *sheet.rows)
    writer.writerows(map(cell, row) for row in rows)
    return buffer.getvalue().encode("utf-8-sig")
