"""A worksheet as a CSV file."""

import csv
import datetime
import io
import re

from shaftfit.reports.worksheets import Worksheet, cell_text

_FORMULA = re.compile(r"\s*[-=+@＝＋－＠]|[\t\r]")
# A signed number, or a dash for "none", starts like a formula but is not one.
_HARMLESS = re.compile(r" *(?:[-+][\d.,]+(?:[eE][-+]?\d+)?|-) *")


def to_csv(sheet: Worksheet, *, decimal_comma: bool = False) -> bytes:
    """In UTF-8 with a byte-order mark, by which Excel recognises the encoding.

    Our own numbers have 12 figures, which hides floating-point noise. Copied ones have all theirs.
    """

    def cell(column: int, value: object) -> str:
        if value is None:
            return ""
        if type(value) in (int, float):
            exact = column in sheet.copied or type(value) is int
            number = str(value).removesuffix(".0") if exact else f"{value:.12g}"
            return number.replace(".", ",") if decimal_comma else number
        if isinstance(value, datetime.timedelta) and value >= datetime.timedelta():
            hours, rest = divmod(value, datetime.timedelta(hours=1))
            return f"{hours}{str(rest).removeprefix('0')}"  # 30:00:00, not "1 day, 6:00:00".
        text = cell_text(value)
        return f"'{text}" if _FORMULA.match(text) and not _HARMLESS.fullmatch(text) else text

    buffer = io.StringIO()
    writer = csv.writer(buffer, delimiter=";" if decimal_comma else ",")
    for row in (sheet.distinct_headers(), *sheet.rows):
        writer.writerow(cell(column, value) for column, value in enumerate(row))
    return buffer.getvalue().encode("utf-8-sig")
