"""Worksheets to fill in, as an Excel workbook. Users' text never becomes a formula or a link."""

import io
import math
from collections.abc import Sequence
from functools import cache
from statistics import mode
from typing import Any

import xlsxwriter
from xlsxwriter.utility import xl_col_to_name

from shaftfit.reports.formats.excel_limits import shortened
from shaftfit.reports.formats.xlsx_cells import STYLES
from shaftfit.reports.worksheets import Blank, SheetToFill, cell_text

_BOX = {"border": 1, "border_color": "#B8B8A0", "valign": "top", "align": "left"}
_STYLES = {
    "header": STYLES["header"],
    "instruction": {"bold": True, "font_color": "#1F5FA8"},
    "given": STYLES["ruled"],
    "needed": _BOX | {"bg_color": "#FFF099"},
    "optional": _BOX | {"bg_color": "#FFFCE8"},
}
_LONGEST_HINT = 255  # Excel's limit.
_LINE, _MOST_LINES = 15, 8  # Points, and lines of text in a row.
_NOT_READ = {
    "validate": "custom",
    "value": "=FALSE",
    "error_message": "This column is not read back. Type in a yellow or a pale cell.",
}


def to_fillable_xlsx(sheets: Sequence[SheetToFill], choices_sheet: str) -> bytes:
    """The drop-downs' words go on a hidden sheet, since Excel takes only 255 characters inline."""
    buffer = io.BytesIO()
    with xlsxwriter.Workbook(buffer, {"in_memory": True}) as book:
        pages = [book.add_worksheet(sheet.name) for sheet in sheets]
        writer = _Writer(book, book.add_worksheet(choices_sheet))
        for page, sheet in zip(pages, sheets, strict=True):
            writer.write(page, sheet)
        next((p for p, sheet in zip(pages, sheets, strict=True) if sheet.rows), pages[0]).activate()
    return buffer.getvalue()


class _Writer:
    def __init__(self, book: Any, choices_page: Any) -> None:
        self.book, self.choices_page = book, choices_page
        self.sources: dict[tuple[str, ...], str] = {}
        self.format = cache(self._format)
        choices_page.hide()

    def _format(self, style: str, as_text: bool = False) -> Any:
        return self.book.add_format(_STYLES[style] | (STYLES["text"] if as_text else {}))

    def write(self, page: Any, sheet: SheetToFill) -> None:
        for column, width in enumerate(sheet.widths):
            page.set_column(column, column, width)
        for row, line in enumerate(sheet.instructions):
            page.write_string(row, 0, line, self.format("instruction"))
        # An empty line keeps the instructions out of the range that a spreadsheet sorts.
        top = len(sheet.instructions) + 1
        if sheet.headers:
            page.set_row(top, _height(sheet.headers, [width - 2 for width in sheet.widths]))
            for column, header in enumerate(sheet.headers):
                page.write_string(top, column, cell_text(header), self.format("header"))
            page.autofilter(top, 0, top + max(1, len(sheet.rows)), len(sheet.headers) - 1)
            page.freeze_panes(top + 1, sheet.frozen_columns)
            page.repeat_rows(top)
        for row, cells in enumerate(sheet.rows, top + 1):
            page.set_row(row, _height(cells, sheet.widths))
            for column, cell in enumerate(cells):
                self._write_cell(page, row, column, cell)
        for column, cells in enumerate(zip(*sheet.rows, strict=True)):
            self._validate(page, top + 1, column, cells)
        page.hide_gridlines(2)
        page.set_landscape()
        page.fit_to_pages(1, 0)

    def _write_cell(self, page: Any, row: int, column: int, cell: object) -> None:
        style = self.format("given")
        if isinstance(cell, Blank):
            style = self.format("needed" if cell.needed else "optional", cell.as_text)
            cell = cell.value
        if cell is None or cell == "":
            page.write_blank(row, column, None, style)
        elif type(cell) in (int, float) and abs(cell) < 1e15:  # type: ignore[arg-type]
            page.write_number(row, column, cell, style)
        else:
            page.write_string(row, column, shortened(cell_text(cell)), style)

    def _validate(self, page: Any, first: int, column: int, cells: Sequence[object]) -> None:
        """Validates a column as a whole if possible, since sorting does not move validations."""
        blanks = {row: cell for row, cell in enumerate(cells, first) if isinstance(cell, Blank)}
        whole = first, column, first + len(cells) - 1, column
        if not blanks:
            page.data_validation(*whole, _NOT_READ)
        elif len({blank.choices for blank in blanks.values()}) == 1:
            commonest = mode((blank.choices, blank.hint) for blank in blanks.values())
            page.data_validation(*whole, self._rule(*commonest))
        else:
            for row, blank in blanks.items():
                page.data_validation(
                    row, column, row, column, self._rule(blank.choices, blank.hint)
                )

    def _rule(self, choices: tuple[str, ...], hint: str) -> dict[str, str]:
        rule = {"validate": "any", "input_message": hint[:_LONGEST_HINT]}
        if choices:
            rule |= {"validate": "list", "source": self._source(choices), "error_type": "warning"}
        return rule

    def _source(self, choices: tuple[str, ...]) -> str:
        if choices not in self.sources:
            column, name = len(self.sources), self.choices_page.get_name()
            for row, choice in enumerate(choices):
                self.choices_page.write_string(row, column, choice)
            letter = xl_col_to_name(column)
            self.sources[choices] = f"={name}!${letter}$1:${letter}${len(choices)}"
        return self.sources[choices]


def _height(cells: Sequence[object], widths: Sequence[float]) -> float:
    """A row's height, since not every spreadsheet program fits a row to its wrapped text."""
    lines = (
        sum(math.ceil(1.1 * len(part) / width) for part in cell.split("\n"))
        for cell, width in zip(cells, widths, strict=True)
        if isinstance(cell, str)
    )
    return _LINE * min(_MOST_LINES, max((1, *lines)))
