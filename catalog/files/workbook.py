"""Workbooks, through python-calamine, with the guards that it lacks.

It returns an error cell as empty, and fills the rectangle up to the farthest cell. So each file is
first surveyed for error cells and for its extent.
"""

import io
import posixpath
import re
import zipfile
from collections import defaultdict
from dataclasses import dataclass, field
from typing import Any
from xml.etree import ElementTree

from catalog.errors import InputError
from catalog.files import grid as limits
from catalog.files.grid import BadCell, Grid
from catalog.files.text import read_delimited

WORKBOOK_SUFFIXES = (".xlsx", ".xlsm", ".xls", ".ods")
_ZIP, _OLE = b"PK", b"\xd0\xcf\x11\xe0"
_ENCRYPTED = "is encrypted; save a copy without the password"
_UNCALCULATED = "a formula with no saved result"


@dataclass
class _Survey:
    """What calamine does not report of one sheet. Rows and columns count from zero."""

    bad: dict[tuple[int, int], BadCell] = field(default_factory=dict)
    merged: list[tuple[int, int, int, int]] = field(default_factory=list)


def read_grids(content: bytes, name: str, encoding: str | None = None) -> list[Grid]:
    """Every sheet of a workbook, or the one table of a text file. The content decides which."""
    limits.check_size(name, len(content))
    if not content.startswith((_ZIP + b"\x03", _ZIP + b"\x05", _OLE)):
        if content.strip() and name.lower().endswith((".xlsx", ".xlsm", ".ods")):
            raise InputError(name, "is not a workbook, though it is named as one")
        return [read_delimited(content, name, encoding)]
    try:
        return _read_workbook(content, name)
    except (InputError, KeyboardInterrupt):
        raise
    except BaseException as error:  # A panic in calamine is not an Exception.
        if re.search("password|encrypted", str(error), re.IGNORECASE):
            raise InputError(name, _ENCRYPTED) from None
        raise InputError(name, "is damaged, cut short, or not a workbook") from None


def _read_workbook(content: bytes, name: str) -> list[Grid]:
    from python_calamine import CalamineWorkbook, SheetTypeEnum

    surveys = (_survey_xls if content.startswith(_OLE) else _survey_zip)(content, name)
    book = CalamineWorkbook.from_filelike(io.BytesIO(content))
    grids = []
    for about in book.sheets_metadata:
        if about.typ != SheetTypeEnum.WorkSheet:
            continue
        sheet = book.get_sheet_by_name(about.name)
        rows: list[Any] = sheet.to_python(skip_empty_area=False)
        survey = surveys.get(about.name, _Survey())
        for (row, column), cell in survey.bad.items():
            rows.extend([] for _ in range(row + 1 - len(rows)))
            rows[row].extend([""] * (column + 1 - len(rows[row])))
            rows[row][column] = cell
        merged = survey.merged or [(*a, *b) for a, b in sheet.merged_cell_ranges or ()]
        grids.append(Grid(rows, list(range(1, len(rows) + 1)), about.name, merged=merged))
    return grids


def _check_extent(name: str, rows: int, columns: int) -> None:
    if rows > limits.MOST_ROWS + limits.SPARE_ROWS:
        raise limits.too_many_rows(name)
    if rows * columns > limits.MOST_CELLS:
        raise InputError(
            name, f"spans over the limit of {limits.MOST_CELLS:,} cells; clear the far columns"
        )


def _survey_xls(content: bytes, name: str) -> dict[str, _Survey]:
    import xlrd

    if "EncryptedPackage".encode("utf-16-le") in content:
        raise InputError(name, _ENCRYPTED)
    book = xlrd.open_workbook(file_contents=content, logfile=io.StringIO(), ragged_rows=True)
    return {
        sheet.name: _Survey(
            {
                (row, column): BadCell(xlrd.error_text_from_code[sheet.cell_value(row, column)])
                for row in range(sheet.nrows)
                for column, kind in enumerate(sheet.row_types(row))
                if kind == xlrd.XL_CELL_ERROR
            }
        )
        for sheet in book.sheets()
    }


def _survey_zip(content: bytes, name: str) -> dict[str, _Survey]:
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        if sum(member.file_size for member in archive.infolist()) > limits.MOST_UNPACKED_BYTES:
            most = limits.MOST_UNPACKED_BYTES // 10**6
            raise InputError(name, f"is over the limit of {most} MB unpacked; split it")
        members = archive.namelist()
        if "xl/workbook.xml" in members:
            return {
                sheet: _Survey(_survey_xlsx_sheet(archive.read(member), name))
                for sheet, member in _xlsx_sheets(archive).items()
            }
        if "META-INF/manifest.xml" in members:
            if b"encryption-data" in archive.read("META-INF/manifest.xml"):
                raise InputError(name, _ENCRYPTED)
            return _survey_ods(archive, name)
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


_FILLED_CELL = re.compile(rb"""<(?:\w+:)?c\s[^>]*?\br=["']([A-Z]+)(\d+)["'][^>]*(?<!/)>""")
_CELL_END = re.compile(rb"</(?:\w+:)?c>")
_FORMULA = re.compile(rb"<(?:\w+:)?f[\s>]")
_VALUE = re.compile(rb"<(?:\w+:)?v>([^<]+)")


def _column_index(letters: bytes) -> int:
    return sum((letter - 64) * 26**place for place, letter in enumerate(reversed(letters))) - 1


def _survey_xlsx_sheet(xml: bytes, name: str) -> dict[tuple[int, int], BadCell]:
    _check_extent(name, xml.count(b"</row>") - xml.count(b'"></row>'), 1)
    doubtful = bool(re.search(rb"""t=["']e["']""", xml) or _FORMULA.search(xml))
    bad, columns, last_row = {}, set(), 0
    for cell in _FILLED_CELL.finditer(xml):
        columns.add(cell[1])
        last_row = max(last_row, int(cell[2]))
        if doubtful and (end := _CELL_END.search(xml, cell.end())):
            value = _VALUE.search(xml, cell.end(), end.start())
            kind = re.search(rb"""\st=["'](\w+)""", cell[0])
            place = int(cell[2]) - 1, _column_index(cell[1])
            if kind and kind[1] == b"e":
                bad[place] = BadCell(value[1].decode() if value else "an error")
            elif not value and not kind and _FORMULA.search(xml, cell.end(), end.start()):
                bad[place] = BadCell(_UNCALCULATED)
    _check_extent(name, last_row, max(map(_column_index, columns), default=0) + 1)
    return bad


def _survey_ods(archive: zipfile.ZipFile, name: str) -> dict[str, _Survey]:
    table = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
    surveys: dict[str, _Survey] = defaultdict(_Survey)
    sheet, row, width = "", 0, 0
    for event, element in ElementTree.iterparse(archive.open("content.xml"), ("start", "end")):
        if event == "start" and element.tag == f"{table}table":
            sheet, row, width = element.get(f"{table}name", ""), 0, 0
        if event != "end" or element.tag != f"{table}table-row":
            continue
        height, column = int(element.get(f"{table}number-rows-repeated", 1)), 0
        for cell in element:
            repeats = int(cell.get(f"{table}number-columns-repeated", 1))
            kinds = [value for key, value in cell.attrib.items() if key.endswith("}value-type")]
            if kinds:
                width = max(width, column + repeats)
                _check_extent(name, row + height, width)
            if "error" in kinds:
                error = BadCell("".join(cell.itertext()).strip() or "an error")
                surveys[sheet].bad |= {
                    (row + down, column + across): error
                    for down in range(height)
                    for across in range(repeats)
                }
            down = int(cell.get(f"{table}number-rows-spanned", 1)) - 1
            across = int(cell.get(f"{table}number-columns-spanned", 1)) - 1
            if down or across:
                surveys[sheet].merged.append((row, column, row + down, column + across))
            column += repeats
        row += height
        element.clear()
    return surveys
