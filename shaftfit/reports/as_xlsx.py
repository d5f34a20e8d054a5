"""Sheets as a workbook.

XlsxWriter makes all of it but the cells: styles, widths, panes, filters, drop-downs and the page.
The cells come from `xlsx_cells`, and take the place of each sheet's `sheetData`.
"""

import io
import math
import re
import zipfile
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import accumulate
from typing import Any

import xlsxwriter
from xlsxwriter.utility import xl_range

from shaftfit.reports.worksheets import FormRow, FormSheet, Worksheet
from shaftfit.reports.xlsx_cells import CellWriter

_WIDEST = 100  # Characters.
_LINE, _TALLEST = 15, 400  # Points.
_WRAPPED = {"text_wrap": True, "valign": "top", "align": "left"}
_STYLES: dict[str, dict[str, object]] = {
    "plain": {"indent": 1},
    "prose": _WRAPPED,
    "ruled": _WRAPPED | {"bottom": 1, "bottom_color": "#CCD4DD"},
    "header": _WRAPPED | {"bold": True, "bg_color": "#DDE5EE", "bottom": 1},
    "heading": {"bold": True, "font_size": 12, "font_color": "#1F5FA8"},
    "title": {"bold": True, "font_size": 15},
    "number": {"align": "right"},
    "large": {"num_format": "#,##0.00"},
    "small": {"num_format": "0.00000"},
    "date": {"num_format": "yyyy-mm-dd"},
    "text": {"num_format": "@"},
}


def to_xlsx(sheets: Sequence[Worksheet | FormSheet]) -> bytes:
    parts = _empty_workbook(sheets)
    paths = [f"xl/worksheets/sheet{number}.xml" for number in range(1, len(sheets) + 1)]
    samples = re.findall(r'<c r="[A-Z]+1" s="(\d+)"', parts[paths[0]])
    writer = CellWriter(dict(zip(_STYLES, samples, strict=False)))
    for path, sheet in zip(paths, sheets, strict=True):
        before, _, after = re.split("(<sheetData>.*</sheetData>|<sheetData/>)", parts[path])
        rows = _table_rows(sheet) if isinstance(sheet, Worksheet) else _form_rows(sheet)
        cells = "".join(
            writer.row(number, row.style, row.cells, height)
            for number, (row, height) in enumerate(rows, 1)
        )
        parts[path] = f"{before}<sheetData>{cells}</sheetData>{after}"
    parts["xl/sharedStrings.xml"] = writer.shared_strings()
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED, compresslevel=2) as archive:
        for path, content in parts.items():
            archive.writestr(path, content)
    return buffer.getvalue()


def _empty_workbook(sheets: Sequence[Worksheet | FormSheet]) -> dict[str, str]:
    """Its files by name. The first row of the first sheet holds a sample of each style."""
    buffer = io.BytesIO()
    with xlsxwriter.Workbook(buffer, {"in_memory": True}) as book:
        formats = {name: book.add_format(style) for name, style in _STYLES.items()}
        pages = [book.add_worksheet(sheet.name) for sheet in sheets]
        for page, sheet in zip(pages, sheets, strict=True):
            page.set_landscape()
            if isinstance(sheet, Worksheet):
                _set_up_table(page, sheet, formats["text"])
            else:
                _set_up_form(page, sheet)
        for column, style in enumerate(formats.values()):
            pages[0].write_string(0, column, "sample", style)
    with zipfile.ZipFile(buffer) as archive:
        parts = {name: archive.read(name).decode() for name in archive.namelist()}
    for number, sheet in enumerate(sheets, 1):
        path = f"xl/worksheets/sheet{number}.xml"
        parts[path] = re.sub('(?<=<dimension ref=")[^"]*', _extent(sheet), parts[path])
    return parts


def _extent(sheet: Worksheet | FormSheet) -> str:
    if isinstance(sheet, Worksheet):
        return str(xl_range(0, 0, len(sheet.rows), len(sheet.headers) - 1))
    return str(xl_range(0, 0, len(sheet.rows) - 1, len(sheet.widths) - 1))


def _set_up_table(page: Any, sheet: Worksheet, as_text: object) -> None:
    for column, header in enumerate(sheet.distinct_headers()):
        width = _width(header, [row[column] for row in sheet.rows[:300]])
        page.set_column(column, column, width, as_text if column in sheet.text_columns else None)
        if column in sheet.hints:
            source = sheet.choices.get(column)
            rule = {"validate": "list", "source": source} if source else {"validate": "any"}
            page.data_validation(
                1, column, 2000, column, rule | {"input_message": sheet.hints[column][:250]}
            )
    page.freeze_panes(1, sheet.frozen_columns)
    page.autofilter(0, 0, max(1, len(sheet.rows)), len(sheet.headers) - 1)
    page.repeat_rows(0)
    if sheet.prose:
        page.fit_to_pages(1, 0)


def _width(header: str, cells: list[object]) -> float:
    """A header wraps over two lines, and leaves room for the filter's button."""
    longest = max((len(cell) if isinstance(cell, str) else 8 for cell in cells), default=0)
    word = max(map(len, header.split()), default=0)
    return min(_WIDEST, max(longest + 3, len(header) / 2 + 5, word + 4))


def _table_rows(sheet: Worksheet) -> Iterator[tuple[FormRow, float]]:
    yield FormRow("header", sheet.distinct_headers()), 32
    for cells in sheet.rows:
        if sheet.prose:
            yield FormRow("prose", cells), _height(cells[-1:], [_WIDEST])
        else:
            yield FormRow("plain", cells), 0


def _set_up_form(page: Any, sheet: FormSheet) -> None:
    for column, width in enumerate(sheet.widths):
        page.set_column(column, column, width)
    for index, row in enumerate(sheet.rows):
        for first, span in zip(accumulate(row.spans, initial=0), row.spans, strict=False):
            if span > 1:
                page.merge_range(index, first, index, first + span - 1, "")
    page.freeze_panes(0, sheet.frozen_columns)
    page.autofilter(sheet.filtered[0], 0, sheet.filtered[-1], len(sheet.widths) - 1)
    page.set_h_pagebreaks([index for index, row in enumerate(sheet.rows) if row.new_page])
    page.hide_gridlines(2)
    page.set_margins(0.4, 0.4, 0.5, 0.5)
    page.fit_to_pages(2, 0)
    page.repeat_columns(0, sheet.frozen_columns - 1)


def _form_rows(sheet: FormSheet) -> Iterator[tuple[FormRow, float]]:
    """Not every spreadsheet program fits a row to its text, so that is done here."""
    for row in sheet.rows:
        if not row.spans:
            wraps = row.style in ("header", "ruled")
            yield row, _height(row.cells, sheet.widths) if wraps else 0
            continue
        cells: list[object] = []
        widths = []
        for cell, span in zip(row.cells, row.spans, strict=True):
            widths.append(sum(sheet.widths[len(cells) : len(cells) + span]))
            cells += [cell, *[None] * (span - 1)]
        yield row._replace(cells=cells), _height(row.cells, widths)


def _height(cells: Sequence[object], widths: Sequence[float]) -> float:
    return min(_TALLEST, _LINE * max(map(_line_count, map(str, cells), widths)))


@lru_cache(maxsize=4096)
def _line_count(text: str, width: float) -> int:
    """A line breaks between words, and so some way short of its end."""
    room = width - 1 if len(text) < width else max(1, 0.95 * width - 2)
    return sum(math.ceil(len(line) / room) or 1 for line in text.split("\n"))
