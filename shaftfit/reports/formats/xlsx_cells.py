"""Writes one value to a workbook, as the kind of cell and in the format that suit it."""

import datetime
import math
from numbers import Integral, Real
from typing import Any

from shaftfit.reports.formats.excel_limits import shortened
from shaftfit.reports.worksheets import FormRow, cell_text

_FIRST_DAY = datetime.date(1900, 3, 1)  # Excel's calendar is wrong before it.
_LARGEST_WHOLE = 999_999_999_999_999  # Excel turns any digits past the 15th into zeros.
_NARROWEST = 8  # Characters, for any cell but text.
_WRAPPED = {"text_wrap": True, "valign": "top", "align": "left"}
STYLES: dict[str, dict[str, object]] = {
    "plain": {"indent": 1},
    "prose": _WRAPPED,
    "ruled": _WRAPPED | {"bottom": 1, "bottom_color": "#CCD4DD"},
    "header": _WRAPPED | {"bold": True, "bg_color": "#DDE5EE", "bottom": 1},
    "heading": {"bold": True, "font_size": 12, "font_color": "#1F5FA8"},
    "title": {"bold": True, "font_size": 15},
    "number": {"align": "right"},
    "whole": {"num_format": "0"},
    "large": {"num_format": "#,##0.00"},
    "small": {"num_format": "0.00000"},
    "date": {"num_format": "yyyy-mm-dd"},
    "moment": {"num_format": "yyyy-mm-dd hh:mm:ss"},
    "time": {"num_format": "hh:mm:ss"},
    "duration": {"num_format": "[h]:mm:ss"},
    "text": {"num_format": "@"},
}


def write_row(
    page: Any, formats: dict[str, Any], index: int, row: FormRow, copied: frozenset[int]
) -> list[int]:
    """Returns the columns whose text had to be shortened.

    XlsxWriter's `write` is never used, since it turns some texts into formulas or links.
    """
    too_long = []
    for column, value in enumerate(row.cells):
        if value is None or value == "":
            if row.style not in ("plain", "prose"):
                page.write_blank(index, column, None, formats[row.style])
        elif isinstance(value, bool):
            page.write_boolean(index, column, value, formats[row.style])
        elif not isinstance(value, str) and _is_number(value):
            style = _number_style(value, column in copied) if row.style == "plain" else row.style
            page.write_number(index, column, value, formats[style])
        elif not isinstance(value, str) and (style := _time_style(value)):
            page.write_datetime(index, column, value, formats[style])
        else:
            text = cell_text(value)
            if (short := shortened(text)) != text:
                too_long.append(column)
            page.write_string(index, column, short, formats[row.style])
    return too_long


def shown_length(value: object) -> int:
    """About how many characters the cell shows. In too narrow a column, a number shows as ###."""
    if isinstance(value, str):
        return len(value)
    if value is None:
        return _NARROWEST
    if _time_style(value) == "moment":
        return len("yyyy-mm-dd hh:mm:ss")
    return max(_NARROWEST, len(f"{value:.0f}")) if _is_number(value) else _NARROWEST


def _is_number(value: Any) -> bool:
    """Whether Excel can hold the value as a number. A longer serial number is written as text."""
    if isinstance(value, float):  # The usual case, and far quicker to test than `Real`.
        return math.isfinite(value)
    if isinstance(value, Integral):
        return abs(int(value)) <= _LARGEST_WHOLE
    return isinstance(value, Real) and math.isfinite(value)


def _number_style(value: Any, copied: bool) -> str:
    if 1e11 <= abs(value) < 1e20 and value == round(value):
        return "whole"  # The general format would show 1.23457E+12.
    if copied or value == round(value, 4):
        return "number"
    return "large" if abs(value) >= 1 else "small"


def _time_style(value: object) -> str:
    """The style of a date, time or duration. Empty if Excel cannot hold the value as one."""
    match value:
        case datetime.datetime(tzinfo=None) if value.date() >= _FIRST_DAY:
            return "date" if value.time() == datetime.time() else "moment"
        case datetime.datetime():
            return ""
        case datetime.date() if value >= _FIRST_DAY:
            return "date"
        case datetime.time(tzinfo=None):
            return "time"
        case datetime.timedelta() if value >= datetime.timedelta():
            return "duration"
    return ""
