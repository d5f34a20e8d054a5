"""Tables out, as a workbook or as CSV. Users' text stays text: never a formula, never a link."""

import csv
import datetime
import io
import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

_LONGEST_CELL = 32_000  # Excel holds 32,767 characters.
_WIDEST = 100
_CONTROL = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f]")
_PLAIN_NUMBER = re.compile(r"-?(?:0|[1-9]\d{0,9})(?:\.\d*[1-9])?")
_FORMULA = re.compile(r"\s*[-=+@＝＋－＠]|[\t\r]")


@dataclass(frozen=True)
class Worksheet:
    name: str
    headers: list[str]
    rows: Sequence[Sequence[object]]
    frozen_columns: int = 0
    prose: bool = False  # Its last column is sentences, to be wrapped.
    choices: dict[int, str] = field(default_factory=dict)  # By column: the range of a drop-down.
    hints: dict[int, str] = field(default_factory=dict)
    text_columns: Sequence[int] = ()  # Formatted as text, so that 1-7/8 does not become a date.


def _distinct(headers: list[str]) -> list[str]:
    seen: dict[str, str] = {}
    for header in headers:
        while header.casefold() in seen:
            header += " (list)"
        seen[header.casefold()] = header
    return list(seen.values())


def _text(value: object) -> str:
    text = _CONTROL.sub("�", str(value))
    return text if len(text) <= _LONGEST_CELL else text[:_LONGEST_CELL] + " … (cut short)"


def to_csv(sheet: Worksheet, *, decimal_comma: bool = False) -> bytes:
    """With the byte-order mark, by which Excel knows UTF-8."""

    def cell(value: object) -> str:
        if value is None:
            return ""
        if type(value) in (int, float):
            return f"{value:.12g}".replace(".", "," if decimal_comma else ".")
        text = _text(value)
        return f"'{text}" if _FORMULA.match(text) and not _PLAIN_NUMBER.fullmatch(text) else text

    buffer = io.StringIO()
    writer = csv.writer(buffer, delimiter=";" if decimal_comma else ",")
    writer.writerows(map(cell, row) for row in (_distinct(sheet.headers), *sheet.rows))
    return buffer.getvalue().encode("utf-8-sig")


def to_xlsx(sheets: Sequence[Worksheet]) -> bytes:
    import xlsxwriter

    buffer = io.BytesIO()
    options = {
        "strings_to_formulas": False,
        "strings_to_urls": False,
        "in_memory": True,
        "remove_timezone": True,
    }
    with xlsxwriter.Workbook(buffer, options) as book:
        formats = {
            "header": {
                "bold": True,
                "bg_color": "#DDE5EE",
                "bottom": 1,
                "text_wrap": True,
                "valign": "top",
            },
            "prose": {"text_wrap": True, "valign": "top", "align": "left"},
            "words": {"indent": 1},
            "text": {"num_format": "@"},
            "date": {"num_format": "yyyy-mm-dd"},
            "large": {"num_format": "#,##0.00"},
            "small": {"num_format": "0.00000"},
        }
        styles = {name: book.add_format(spec) for name, spec in formats.items()}
        for sheet in sheets:
            _write(book.add_worksheet(sheet.name), sheet, styles)
    return buffer.getvalue()


def _width(header: str, cells: list[object]) -> float:
    """A header wraps over two lines, and leaves room for the filter's button."""
    longest = max((len(cell) if isinstance(cell, str) else 8 for cell in cells), default=0)
    word = max(map(len, header.split()), default=0)
    return min(_WIDEST, max(longest + 3, len(header) / 2 + 5, word + 4))


def _write(page: Any, sheet: Worksheet, styles: dict[str, Any]) -> None:
    for column, header in enumerate(_distinct(sheet.headers)):
        width = _width(header, [row[column] for row in sheet.rows[:300]])
        page.set_column(
            column, column, width, styles["text"] if column in sheet.text_columns else None
        )
        page.write_string(0, column, _text(header), styles["header"])
        if column in sheet.hints:
            source = sheet.choices.get(column)
            rule = {"validate": "list", "source": source} if source else {"validate": "any"}
            page.data_validation(
                1, column, 2000, column, rule | {"input_message": sheet.hints[column][:250]}
            )
    page.set_row(0, 32)
    for number, row in enumerate(sheet.rows, 1):
        if sheet.prose:
            page.set_row(number, min(400, 15 * (1 + len(str(row[-1])) // (_WIDEST - 10))))
        for column, value in enumerate(row):
            if type(value) is int or type(value) is float:
                style = (
                    None if value == round(value, 4) else "large" if abs(value) >= 1 else "small"
                )
                page.write_number(
                    number, column, value, styles.get("prose" if sheet.prose else style or "")
                )
            elif isinstance(value, datetime.date):
                page.write_datetime(number, column, value, styles["date"])
            elif value is not None and value != "":
                page.write_string(
                    number, column, _text(value), styles["prose" if sheet.prose else "words"]
                )
    page.freeze_panes(1, sheet.frozen_columns)
    page.autofilter(0, 0, max(1, len(sheet.rows)), len(sheet.headers) - 1)
    page.set_landscape()
    page.repeat_rows(0)
