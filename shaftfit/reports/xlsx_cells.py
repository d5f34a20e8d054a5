"""The cells of a workbook as SpreadsheetML (ECMA-376, part 1, 18.3.1 and 18.4).

XlsxWriter takes most of a large plant's run to write them one by one. Here each distinct value
is put into XML once. There is no way to write a formula or a link.
"""

import datetime
import math
import re
from collections.abc import Mapping, Sequence
from html import escape
from numbers import Real

from catalog.files.grid import column_letter
from shaftfit.reports.worksheets import RowStyle, cell_text

_DAY_ZERO = datetime.datetime(1899, 12, 30)
_FIRST_DATE = datetime.datetime(1900, 3, 1)  # Excel's calendar is wrong before it.
_READS_AS_A_CODE = re.compile("_(?=x[0-9A-Fa-f]{4}_)")


class CellWriter:
    """Writes rows, and gathers the texts that all sheets share."""

    def __init__(self, styles: Mapping[str, str]) -> None:
        self._styles = styles  # Each style's number in the workbook.
        self._texts: dict[str, int] = {}
        self._written: dict[RowStyle, dict[object, str]] = {}
        self._openings: list[str] = []

    def row(self, number: int, style: RowStyle, cells: Sequence[object], height: float) -> str:
        """Without a height, a spreadsheet program fits the row to its text."""
        while len(self._openings) < len(cells):
            self._openings.append(f'<c r="{column_letter(len(self._openings))}')
        written, address = self._written.setdefault(style, {}), str(number)
        parts = [f'<row r="{number}"' + (f' ht="{height}" customHeight="1">' if height else ">")]
        for opening, value in zip(self._openings, cells, strict=False):
            kind = type(value)
            if kind is str or kind is float or kind is int or value is None:
                rest = written.get(value)
                if rest is None:
                    rest = written[value] = self._cell(value, style)
            else:
                rest = self._cell(value, style)
            if rest:
                parts += opening, address, rest
        return "".join(parts) + "</row>"

    def _cell(self, value: object, style: RowStyle) -> str:
        """A cell from the end of its address on, or nothing if it needs no writing."""
        if value is None or value == "":
            return "" if style in ("plain", "prose") else f'" s="{self._styles[style]}"/>'
        if not isinstance(value, str):
            if number := _number(value):
                look = number[1] if style == "plain" or number[1] == "date" else style
                return f'" s="{self._styles[look]}"><v>{number[0]:.16g}</v></c>'
            value = str(value)
        index = self._texts.setdefault(value, len(self._texts))
        return f'" s="{self._styles[style]}" t="s"><v>{index}</v></c>'

    def shared_strings(self) -> str:
        items = "".join(f'<si><t xml:space="preserve">{_xml(t)}</t></si>' for t in self._texts)
        return (
            '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
            f'<sst xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main">{items}</sst>'
        )


def _number(value: object) -> tuple[float, str] | None:
    """A value as the number that a sheet keeps, with the style that shows it."""
    if isinstance(value, float | int | Real) and not isinstance(value, bool):
        figure = float(value)
        if not math.isfinite(figure):
            return None
        if figure == round(figure, 4):
            return figure, "number"
        return figure, "large" if abs(figure) >= 1 else "small"
    if isinstance(value, datetime.date):
        time = value.time() if isinstance(value, datetime.datetime) else datetime.time()
        if (moment := datetime.datetime.combine(value, time)) >= _FIRST_DATE:
            return (moment - _DAY_ZERO) / datetime.timedelta(days=1), "date"
    return None


def _xml(text: str) -> str:
    text = escape(cell_text(text), quote=False).replace("\r", "&#13;")
    return _READS_AS_A_CODE.sub("_x005F_", text) if "_x" in text else text
