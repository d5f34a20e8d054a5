"""Cuts a worksheet or a cell to the size that Excel can open."""

from dataclasses import replace

from catalog.sentences import Message
from shaftfit.reports.worksheets import FormSheet, Worksheet

MOST_ROWS, MOST_COLUMNS = 1_048_576, 16_384
LONGEST_CELL = 32_767  # In UTF-16 units, of which an emoji or a rare Chinese character takes two.
_CUT_MARK = " … (cut short)"


def shortened(text: str) -> str:
    if len(text) <= LONGEST_CELL // 2:  # It fits even if every character takes two units.
        return text
    units = text.encode("utf-16-le")
    if len(units) <= 2 * LONGEST_CELL:
        return text
    return units[: 2 * (LONGEST_CELL - len(_CUT_MARK))].decode("utf-16-le", "ignore") + _CUT_MARK


def within_limits(sheet: Worksheet | FormSheet) -> tuple[Worksheet | FormSheet, list[str]]:
    """The part of the worksheet that fits, and a sentence for each cut."""
    cuts: list[str] = []
    room = MOST_ROWS - 1 if isinstance(sheet, Worksheet) else MOST_ROWS
    if (excess := len(sheet.rows) - room) > 0:
        sheet = replace(sheet, rows=sheet.rows[:room])  # type: ignore[arg-type]
        cuts.append(Message("workbook.rows_cut", limit=MOST_ROWS, excess=excess))
    if isinstance(sheet, Worksheet) and (excess := len(sheet.headers) - MOST_COLUMNS) > 0:
        dropped = sorted(sheet.copied)[-excess:]
        first = sheet.headers[dropped[0]][:60]
        cuts.append(
            Message("workbook.columns_cut", limit=MOST_COLUMNS, excess=excess, header=first)
        )
        sheet = sheet.without_columns(dropped)
    return sheet, cuts
