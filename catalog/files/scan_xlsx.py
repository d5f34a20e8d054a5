"""Scans an xlsx workbook. Patterns over the bytes are several times faster than an XML parser."""

import posixpath
import re
from collections.abc import Callable
from functools import lru_cache
from xml.etree import ElementTree

from catalog.files.extent import Position, check_extent, is_sparse, stray_cells, stray_warnings
from catalog.files.grid import BadCell, column_letter
from catalog.files.number_formats import as_shown, changes_meaning
from catalog.files.scan import UNCALCULATED, BookScan, SheetScan

_FILLED_CELL = re.compile(rb"""<(?:\w+:)?c\s[^>]*?\br=["']([A-Z]+)(\d+)["'][^>]*(?<!/)>""")
_HIDDEN_ROW = re.compile(rb"""<(?:\w+:)?row(?=[^>]*\shidden=["'](?:1|true))[^>]*?\sr=["'](\d+)""")
_ROW_OR_CELL = re.compile(rb"<((?:\w+:)?(row|c))(?=[\s>/])([^>]*)>")
_ADDRESS = re.compile(rb"""\sr=["']([A-Z]*)(\d+)""")
_CELL_END = re.compile(rb"</(?:\w+:)?c>")
_FORMULA = re.compile(rb"<(?:\w+:)?f[\s>/]")
_VALUE = re.compile(rb"<(?:\w+:)?v(?:\s[^>]*)?/?>([^<]*)")
_KIND = re.compile(rb"""\st=["'](\w+)""")
_STYLE = re.compile(rb"""\ss=["'](\d+)""")


def scan_xlsx(read: Callable[[str], bytes], has_styles: bool, name: str) -> BookScan:
    formats = _meaningful_formats(read("xl/styles.xml")) if has_styles else {}
    book, scans = ElementTree.fromstring(read("xl/workbook.xml")), BookScan()
    links = ElementTree.fromstring(read("xl/_rels/workbook.xml.rels"))
    targets = {link.get("Id"): link.get("Target", "").replace("\\", "/") for link in links}
    # A program that cannot calculate saves 0 for every formula, and asks the reader to calculate.
    recalculate = any(c.get("fullCalcOnLoad") in ("1", "true") for c in book.iterfind("{*}calcPr"))
    for sheet in book.iterfind(".//{*}sheet"):
        link = next((link for key, link in sheet.attrib.items() if key.endswith("}id")), None)
        if link in targets:
            member = posixpath.normpath(posixpath.join("/xl", targets[link]))[1:]
            xml = _with_addresses(read(member))
            scan = scans.sheets[sheet.attrib["name"]] = SheetScan()
            if strays := _strays(xml, name):
                xml = scans.rewritten[member] = _without(xml, strays)
                scan.warnings = stray_warnings(strays)
            if b"hidden" in xml:
                scan.hidden_rows = {int(row) - 1 for row in _HIDDEN_ROW.findall(xml)}
            scan.shown = _shown(xml, formats, recalculate)
    return scans


def _meaningful_formats(xml: bytes) -> dict[int, str]:
    """The cell styles whose number format shows a unit or thousands."""
    styles = ElementTree.fromstring(xml)
    codes = {
        entry.get("numFmtId"): entry.get("formatCode", "")
        for entry in styles.iterfind("{*}numFmts/{*}numFmt")
    }
    used = (codes.get(style.get("numFmtId"), "") for style in styles.iterfind("{*}cellXfs/{*}xf"))
    return {index: code for index, code in enumerate(used) if changes_meaning(code)}


@lru_cache(maxsize=1024)
def _column_index(letters: bytes) -> int:
    return sum((letter - 64) * 26**power for power, letter in enumerate(reversed(letters))) - 1


def _position(cell: re.Match[bytes]) -> Position:
    return int(cell[2]) - 1, _column_index(cell[1])


def _with_addresses(xml: bytes) -> bytes:
    """The XML with an address on every row and cell. One that has none follows the one before."""
    cells, rows = xml.count(b"<c ") + xml.count(b"<c>"), xml.count(b"<row ") + xml.count(b"<row>")
    if cells and (cells, rows) == (xml.count(b'<c r="'), xml.count(b'<row r="')):
        return xml
    row, column = 0, -1

    def addressed(tag: re.Match[bytes]) -> bytes:
        nonlocal row, column
        given = _ADDRESS.search(tag[3])
        if tag[2] == b"row":
            row, column = int(given[2]) if given else row + 1, -1
        else:
            column = _column_index(given[1]) if given else column + 1
        letters = column_letter(column) if column >= 0 else ""
        return tag[0] if given else b'<%s r="%s%d"%s>' % (tag[1], letters.encode(), row, tag[3])

    return _ROW_OR_CELL.sub(addressed, xml)


def _strays(xml: bytes, name: str) -> set[Position]:
    check_extent(name, xml.count(b"</row>") - xml.count(b'"></row>'), 1)
    letters, rows, filled = set(), 0, 0
    for cell in _FILLED_CELL.finditer(xml):
        letters.add(cell[1])
        rows, filled = max(rows, int(cell[2])), filled + 1
    columns = max(map(_column_index, letters), default=0) + 1
    if is_sparse(rows, columns, filled):
        return stray_cells(name, list(map(_position, _FILLED_CELL.finditer(xml))))
    check_extent(name, rows, columns)
    return set()


def _without(xml: bytes, strays: set[Position]) -> bytes:
    kept, start = [], 0
    for cell in _FILLED_CELL.finditer(xml):
        if _position(cell) in strays and (end := _CELL_END.search(xml, cell.end())):
            kept.append(xml[start : cell.start()])
            start = end.end()
    return b"".join([*kept, xml[start:]])


def _shown(xml: bytes, formats: dict[int, str], recalculate: bool) -> dict[Position, object]:
    shown: dict[Position, object] = {}
    # Substring tests, since Ctrl-C cannot interrupt one long regex search of a large worksheet.
    if not (formats or any(mark in xml for mark in (b'"e"', b"'e'", b"<f", b":f"))):
        return shown
    results: dict[Position, bytes] = {}
    for cell in _FILLED_CELL.finditer(xml):
        if not (end := _CELL_END.search(xml, cell.end())):
            break
        value, typed = _VALUE.search(xml, cell.end(), end.start()), _KIND.search(cell[0])
        text, kind = value[1].strip() if value else b"", typed[1] if typed else b"n"
        formula = _FORMULA.search(xml, cell.end(), end.start())
        if formula:
            results[_position(cell)] = text
        if kind == b"e":
            shown[_position(cell)] = BadCell(text.decode() or "an error")
        # A formula's result may be empty text, if the cell is saved as text.
        elif formula and not text and kind != b"inlineStr" and not (kind == b"str" and value):
            shown[_position(cell)] = UNCALCULATED
        elif text and kind == b"n" and (s := _STYLE.search(cell[0])) and int(s[1]) in formats:
            shown[_position(cell)] = as_shown(float(text), formats[int(s[1])])
    if recalculate and set(results.values()) == {b"0"}:
        shown |= dict.fromkeys(results, UNCALCULATED)
    return shown
