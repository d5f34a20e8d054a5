"""An HTML table or an XML Spreadsheet 2003, which maintenance systems export under the name xls."""

import datetime
import re
from contextlib import suppress
from html.parser import HTMLParser
from xml.etree import ElementTree

from catalog.errors import InputError
from catalog.files.decoding import OnGuess, decode
from catalog.files.extent import Position, check_extent, grid_of
from catalog.files.grid import BadCell, Grid
from catalog.files.number_formats import as_shown, changes_meaning
from catalog.files.scan import UNCALCULATED
from catalog.sentences import Message

_SHEET = "{urn:schemas-microsoft-com:office:spreadsheet}"
# A declared Western encoding is ignored, since programs declare one by default.
_DECLARED = re.compile(
    rb"""(?:charset|encoding)=["']?(?!iso-8859-1\b|windows-1252)([\w-]+)""", re.IGNORECASE
)
_WIDEST_SPAN = 1000


def read_markup(content: bytes, name: str, encoding: str | None, on_guess: OnGuess) -> list[Grid]:
    text, found, guess = decode(content, name, encoding)
    # Pages often declare the wrong encoding, so a declaration only replaces a guess.
    guessed = guess or (found == "cp1252" and not encoding)
    if guessed and (declared := _DECLARED.search(content[:2000])):
        with suppress(InputError):
            text, found, guess = decode(content, name, declared[1].decode())
    if guess:
        on_guess(guess)
    if re.search(r"<(?:\w+:)?Workbook\b", text[:5000]):
        return _spreadsheet(text, name)
    page = _TableParser(name)
    for start in range(0, len(text), 100_000):
        page.feed(text[start : start + 100_000])
    page.close()
    if not page.cells:
        raise InputError(name, Message("file.no_table"))
    texts = {at: " ".join("".join(parts).split()) for at, parts in page.cells.items()}
    return [grid_of(name, texts, encoding=found, merged=page.merged)]


class _TableParser(HTMLParser):
    """Every table of a page, one under the other, as a spreadsheet program shows them."""

    def __init__(self, name: str) -> None:
        super().__init__()
        self.name, self.row, self.column = name, -1, 0
        self.cells: dict[Position, list[str]] = {}
        self.merged: list[tuple[int, int, int, int]] = []
        self.spanned_to: dict[int, int] = {}  # By column, the last row that a cell above covers.
        self.text: list[str] | None = None

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag == "tr" or (tag in ("td", "th") and self.row < 0):
            self.row, self.column, self.text = self.row + 1, 0, None
            check_extent(self.name, self.row, 1)
        if tag in ("td", "th"):
            while self.spanned_to.get(self.column, -1) >= self.row:
                self.column += 1
            spans = {key: int(v) for key, v in attrs if v and re.fullmatch("[1-9][0-9]{0,5}", v)}
            bottom = self.row + spans.get("rowspan", 1) - 1
            right = self.column + min(spans.get("colspan", 1), _WIDEST_SPAN) - 1
            if (bottom, right) != (self.row, self.column):
                self.merged.append((self.row, self.column, bottom, right))
                self.spanned_to |= dict.fromkeys(range(self.column, right + 1), bottom)
            self.text = self.cells[self.row, self.column] = []
            self.column = right + 1
        elif tag in ("table", "script", "style"):
            self.text = None
        elif tag in ("br", "p", "div", "sup") and self.text is not None:
            self.text.append(" ")  # 75<sup>1</sup> is not 751.

    def handle_endtag(self, tag: str) -> None:
        if tag in ("td", "th", "tr", "table"):
            self.text = None
        if tag == "table":
            self.spanned_to = {}

    def handle_data(self, data: str) -> None:
        if self.text is not None:
            self.text.append(data)


def _spreadsheet(text: str, name: str) -> list[Grid]:
    try:
        parser = ElementTree.XMLParser()
        text = re.sub(r"^\s*<\?xml\s[^>]*>", "", text)
        for start in range(0, len(text), 100_000):
            parser.feed(text[start : start + 100_000])
        book = parser.close()
        formats = {
            _attribute(style, "ID"): code
            for style in book.iter(f"{_SHEET}Style")
            for entry in style.iter(f"{_SHEET}NumberFormat")
            if changes_meaning(code := _attribute(entry, "Format"))
        }
        return [_worksheet(sheet, formats, name) for sheet in book.iter(f"{_SHEET}Worksheet")]
    except InputError:
        raise
    except (ElementTree.ParseError, ValueError):
        raise InputError(name, Message("workbook.damaged_xml")) from None


def _attribute(element: ElementTree.Element, key: str) -> str:
    return element.get(_SHEET + key) or element.get(key, "")


def _worksheet(sheet: ElementTree.Element, formats: dict[str, str], name: str) -> Grid:
    hidden = any("Hidden" in (shown.text or "") for shown in sheet.iterfind("*/{*}Visible"))
    row, hidden_rows, merged = -1, set(), []
    cells: dict[Position, object] = {}
    column_styles: dict[int, str] = {}
    column = -1
    for element in sheet.iter(f"{_SHEET}Column"):
        first = int(_attribute(element, "Index") or column + 2) - 1
        column = first + min(int(_attribute(element, "Span") or 0), _WIDEST_SPAN)
        column_styles |= dict.fromkeys(range(first, column + 1), _attribute(element, "StyleID"))
    for line in sheet.iter(f"{_SHEET}Row"):
        row, column = max(row + 1, int(_attribute(line, "Index") or 0) - 1), -1
        if _attribute(line, "Hidden") == "1":
            hidden_rows.add(row)
        for cell in line.iterfind(f"{_SHEET}Cell"):
            column = max(column + 1, int(_attribute(cell, "Index") or 0) - 1)
            style = _attribute(cell, "StyleID") or _attribute(line, "StyleID")
            value = _value(cell, formats.get(style or column_styles.get(column, "")))
            if value != "":
                cells[row, column] = value
            down, across = (int(_attribute(cell, f"Merge{way}") or 0) for way in ("Down", "Across"))
            if down or across:
                merged.append((row, column, row + down, column + across))
            column += across
        row += int(_attribute(line, "Span") or 0)
    title = _attribute(sheet, "Name")
    return grid_of(name, cells, sheet=title, hidden=hidden, hidden_rows=hidden_rows, merged=merged)


def _value(cell: ElementTree.Element, code: str | None) -> object:
    data = cell.find(f"{_SHEET}Data")
    if data is None:
        return UNCALCULATED if _attribute(cell, "Formula") else ""
    text = "".join(data.itertext())
    try:
        match _attribute(data, "Type"):
            case "Number":
                return as_shown(float(text), code) if code else float(text)
            case "DateTime":
                return datetime.datetime.fromisoformat(text)
            case "Boolean":
                return text.strip() == "1"
            case "Error":
                return BadCell(text or "an error")
    except ValueError:  # An export gives a whole column one type, whatever its cells hold.
        return UNCALCULATED if not text and _attribute(cell, "Formula") else text
    return text
