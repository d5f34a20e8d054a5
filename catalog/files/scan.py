"""What python-calamine does not tell of a workbook, read from the file itself.

It returns an error cell as empty, drops a unit that only the number format shows, and fills the
rectangle up to the farthest cell. So each file is scanned before it is read.
"""

import io
import posixpath
import re
import zipfile
from collections import defaultdict
from dataclasses import dataclass, field
from xml.etree import ElementTree

from catalog.errors import InputError
from catalog.files import grid as limits
from catalog.files.grid import BadCell
from catalog.units import is_any_unit

ENCRYPTED = "is encrypted; save a copy without the password"
_UNCALCULATED = "a formula with no saved result"


@dataclass
class SheetScan:
    """One sheet. Rows and columns count from zero."""

    bad: dict[tuple[int, int], BadCell] = field(default_factory=dict)
    units: dict[tuple[int, int], str] = field(default_factory=dict)
    hidden_rows: set[int] = field(default_factory=set)
    merged: list[tuple[int, int, int, int]] = field(default_factory=list)  # Of an ods only.


def _check_extent(name: str, rows: int, columns: int) -> None:
    if rows > limits.MOST_ROWS + limits.SPARE_ROWS:
        raise limits.too_many_rows(name)
    if rows * columns > limits.MOST_CELLS:
        raise InputError(
            name, f"spans over the limit of {limits.MOST_CELLS:,} cells; clear the far columns"
        )


def _unit_of_format(code: str) -> str:
    """The `hp` of the number format `0" hp"`."""
    parts = re.findall(r'"([^"]*)"|\\(.)', code.split(";")[0])
    literal = "".join(quoted or escaped for quoted, escaped in parts).strip()
    return literal if is_any_unit(literal) else ""


def scan_xls(content: bytes, name: str) -> dict[str, SheetScan]:
    import xlrd

    if "EncryptedPackage".encode("utf-16-le") in content:
        raise InputError(name, ENCRYPTED)
    book = xlrd.open_workbook(
        file_contents=content, logfile=io.StringIO(), ragged_rows=True, formatting_info=True
    )
    formats = {
        key: _unit_of_format(entry.format_str or "") for key, entry in book.format_map.items()
    }
    units = [formats.get(style.format_key, "") for style in book.xf_list]
    scans = {}
    for sheet in book.sheets():
        hidden = {row for row, info in sheet.rowinfo_map.items() if info.hidden}
        scan = scans[sheet.name] = SheetScan(hidden_rows=hidden)
        for row in range(sheet.nrows):
            for column, cell in enumerate(sheet.row(row)):
                if cell.ctype == xlrd.XL_CELL_ERROR:
                    scan.bad[row, column] = BadCell(xlrd.error_text_from_code[cell.value])
                elif cell.ctype == xlrd.XL_CELL_NUMBER and units[cell.xf_index]:
                    scan.units[row, column] = units[cell.xf_index]
    return scans


def scan_zip(content: bytes, name: str) -> dict[str, SheetScan]:
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        if sum(member.file_size for member in archive.infolist()) > limits.MOST_UNPACKED_BYTES:
            most = limits.MOST_UNPACKED_BYTES // 10**6
            raise InputError(name, f"is over the limit of {most} MB unpacked; split it")
        members = archive.namelist()
        if "xl/workbook.xml" in members:
            units = _xlsx_units(archive) if "xl/styles.xml" in members else {}
            return {
                sheet: _scan_xlsx_sheet(archive.read(member), units, name)
                for sheet, member in _xlsx_sheets(archive).items()
            }
        if "META-INF/manifest.xml" in members:
            if b"encryption-data" in archive.read("META-INF/manifest.xml"):
                raise InputError(name, ENCRYPTED)
            return _scan_ods(archive, name)
    raise InputError(name, "is not an xlsx, xls or ods workbook; save it as one")


def _xlsx_sheets(archive: zipfile.ZipFile) -> dict[str, str]:
    links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    targets = {link.get("Id"): link.get("Target", "") for link in links}
    return {
        sheet.attrib["name"]: posixpath.normpath(posixpath.join("/xl", targets[link]))[1:]
        for sheet in ElementTree.fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet")
        for key, link in sheet.attrib.items()
        if key.endswith("}id")
    }


def _xlsx_units(archive: zipfile.ZipFile) -> dict[int, str]:
    """The cell styles whose number format shows a unit."""
    styles = ElementTree.fromstring(archive.read("xl/styles.xml"))
    formats = {
        entry.get("numFmtId"): _unit_of_format(entry.get("formatCode", ""))
        for entry in styles.iterfind("{*}numFmts/{*}numFmt")
    }
    numbered = enumerate(styles.iterfind("{*}cellXfs/{*}xf"))
    return {n: unit for n, style in numbered if (unit := formats.get(style.get("numFmtId")))}


_FILLED_CELL = re.compile(rb"""<(?:\w+:)?c\s[^>]*?\br=["']([A-Z]+)(\d+)["'][^>]*(?<!/)>""")
_HIDDEN_ROW = re.compile(rb"""<(?:\w+:)?row(?=[^>]*\shidden=["'](?:1|true))[^>]*?\sr=["'](\d+)""")
_CELL_END = re.compile(rb"</(?:\w+:)?c>")
_FORMULA = re.compile(rb"<(?:\w+:)?f[\s>]")
_VALUE = re.compile(rb"<(?:\w+:)?v>([^<]+)")
_KIND = re.compile(rb"""\st=["'](\w+)""")
_STYLE = re.compile(rb"""\ss=["'](\d+)""")


def _column_index(letters: bytes) -> int:
    return (
        sum((letter - 64) * 26**position for position, letter in enumerate(reversed(letters))) - 1
    )


def _scan_xlsx_sheet(xml: bytes, units: dict[int, str], name: str) -> SheetScan:
    _check_extent(name, xml.count(b"</row>") - xml.count(b'"></row>'), 1)
    scan = SheetScan(hidden_rows={int(row) - 1 for row in _HIDDEN_ROW.findall(xml)})
    doubtful = bool(units or re.search(rb"""t=["']e["']""", xml) or _FORMULA.search(xml))
    columns, last_row = set(), 0
    for cell in _FILLED_CELL.finditer(xml):
        columns.add(cell[1])
        last_row = max(last_row, int(cell[2]))
        if doubtful and (end := _CELL_END.search(xml, cell.end())):
            value, kind = _VALUE.search(xml, cell.end(), end.start()), _KIND.search(cell[0])
            position = int(cell[2]) - 1, _column_index(cell[1])
            if kind and kind[1] == b"e":
                scan.bad[position] = BadCell(value[1].decode() if value else "an error")
            elif not value and not kind and _FORMULA.search(xml, cell.end(), end.start()):
                scan.bad[position] = BadCell(_UNCALCULATED)
            elif (style := _STYLE.search(cell[0])) and int(style[1]) in units:
                scan.units[position] = units[int(style[1])]
    _check_extent(name, last_row, max(map(_column_index, columns), default=0) + 1)
    return scan


_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"


def _scan_ods(archive: zipfile.ZipFile, name: str) -> dict[str, SheetScan]:
    scans: dict[str, SheetScan] = defaultdict(SheetScan)
    sheet, row, width = "", 0, 0
    for event, element in ElementTree.iterparse(archive.open("content.xml"), ("start", "end")):
        if event == "start" and element.tag == f"{_TABLE}table":
            sheet, row, width = element.get(f"{_TABLE}name", ""), 0, 0
        if event != "end" or element.tag != f"{_TABLE}table-row":
            continue
        height, column = int(element.get(f"{_TABLE}number-rows-repeated", 1)), 0
        for cell in element:
            repeats = int(cell.get(f"{_TABLE}number-columns-repeated", 1))
            if kinds := [v for key, v in cell.attrib.items() if key.endswith("}value-type")]:
                width = max(width, column + repeats)
                _check_extent(name, row + height, width)
                rows = range(row, row + height)
                _scan_ods_cell(scans[sheet], cell, kinds, rows, range(column, column + repeats))
                if element.get(f"{_TABLE}visibility", "visible") != "visible":
                    scans[sheet].hidden_rows.update(rows)
            column += repeats
        row += height
        element.clear()
    return scans


def _scan_ods_cell(
    scan: SheetScan, cell: ElementTree.Element, kinds: list[str], rows: range, columns: range
) -> None:
    shown = "".join(text for line in cell.iterfind("{*}p") for text in line.itertext()).strip()
    positions = ((row, column) for row in rows for column in columns)
    if "error" in kinds:
        scan.bad |= dict.fromkeys(positions, BadCell(shown or "an error"))
    elif "float" in kinds and is_any_unit(unit := shown.lstrip("0123456789.,-' \xa0")):
        scan.units |= dict.fromkeys(positions, unit)
    down, across = (
        int(cell.get(f"{_TABLE}number-{way}-spanned", 1)) - 1 for way in ("rows", "columns")
    )
    if down or across:
        scan.merged.append((rows[0], columns[0], rows[0] + down, columns[0] + across))
