"""Worksheets as an Excel workbook, written by XlsxWriter."""

import io
import math
import warnings
from collections.abc import Iterator, Sequence
from itertools import accumulate
from typing import Any

import xlsxwriter
from xlsxwriter.utility import xl_rowcol_to_cell

from catalog.sentences import Message
from shaftfit.reports.formats.excel_limits import LONGEST_CELL, within_limits
from shaftfit.reports.formats.xlsx_cells import STYLES, shown_length, write_row
from shaftfit.reports.wording.phrases import plural
from shaftfit.reports.worksheets import FormRow, FormSheet, Worksheet

_WIDEST = 100  # Characters.
_LINE, _TALLEST = 15, 400  # Points.


def to_xlsx(sheets: Sequence[Worksheet | FormSheet]) -> bytes:
    """What Excel cannot hold is cut. A warning says so, and the workbook opens at a list of it."""
    buffer = io.BytesIO()
    with xlsxwriter.Workbook(buffer, {"in_memory": True}) as book:
        formats = {name: book.add_format(style) for name, style in STYLES.items()}
        cuts = [(sheet.name, cut) for sheet in sheets for cut in _add_sheet(book, formats, sheet)]
        if cuts:
            _add_sheet(book, formats, Worksheet("Cut short", ["Sheet", "Cut"], cuts, prose=True))
            book.worksheets()[-1].activate()
    for name, cut in cuts:
        warnings.warn(f"The workbook's {name} sheet is cut short. " + cut, stacklevel=2)
    return buffer.getvalue()


def _add_sheet(book: Any, formats: dict[str, Any], sheet: Worksheet | FormSheet) -> list[str]:
    """Returns a sentence for each cut that it had to make."""
    sheet, cuts = within_limits(sheet)
    page = book.add_worksheet(sheet.name)
    page.set_landscape()
    if isinstance(sheet, Worksheet):
        _set_up_table(page, sheet, formats["text"])
        rows, copied = _table_rows(sheet), sheet.copied
    else:
        _set_up_form(page, sheet)
        rows, copied = _form_rows(sheet), frozenset()
    too_long = []
    for index, (row, height) in enumerate(rows):
        if height:
            page.set_row(index, height)
        columns = write_row(page, formats, index, row, copied)
        too_long += [xl_rowcol_to_cell(index, column) for column in columns]
    if too_long:
        count = plural(len(too_long), "cell")
        cells = ", ".join(too_long[:10]) + (" and others" if too_long[10:] else "")
        cuts.append(Message("workbook.cells_cut", limit=LONGEST_CELL, count=count, cells=cells))
    return cuts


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
    """Wide enough for the cells, and for the header on two lines beside the filter's button."""
    longest = max(map(shown_length, cells), default=0)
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
    last_filtered = min(sheet.filtered[-1], len(sheet.rows) - 1)
    page.autofilter(sheet.filtered[0], 0, last_filtered, len(sheet.widths) - 1)
    page.set_h_pagebreaks([index for index, row in enumerate(sheet.rows) if row.new_page])
    page.hide_gridlines(2)
    page.set_margins(0.4, 0.4, 0.5, 0.5)
    page.fit_to_pages(2, 0)
    page.repeat_columns(0, sheet.frozen_columns - 1)


def _form_rows(sheet: FormSheet) -> Iterator[tuple[FormRow, float]]:
    """Each row with its height, since not every spreadsheet program fits a row to its text."""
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


def _line_count(text: str, width: float) -> int:
    """An estimate, which allows for lines breaking between words, short of the full width."""
    room = width - 1 if len(text) < width else max(1, 0.95 * width - 2)
    return sum(math.ceil(len(line) / room) or 1 for line in text.split("\n"))
