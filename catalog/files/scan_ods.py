"""Scans an ods workbook, which saves the text that each cell shows."""

import io
import math
import re
from collections import defaultdict
from itertools import count
from xml.etree import ElementTree

from catalog.errors import InputError
from catalog.files.extent import Position, check_extent, stray_cells, stray_warnings
from catalog.files.grid import BadCell, Measured
from catalog.files.scan import UNCALCULATED, BookScan, SheetScan
from catalog.units import is_any_unit, parse_number, split_quantity

_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_OFFICE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}"
_CELL = re.compile(rb"<table:table-cell\b(?:[^>]*/>|.*?</table:table-cell>)", re.DOTALL)


def scan_ods(xml: bytes, name: str) -> BookScan:
    scans: dict[str, SheetScan] = defaultdict(SheetScan)
    # By worksheet and position, the ordinal of the cell element that fills it.
    ordinals: dict[str, dict[Position, int]] = defaultdict(dict)
    sheet, row, ordinal = "", 0, -1
    events = ElementTree.iterparse(io.BytesIO(xml), ("start", "end"))
    for event, element in events:
        if event == "start" and element.tag == f"{_TABLE}table":
            sheet, row = element.get(f"{_TABLE}name", ""), 0
        if event != "end" or element.tag != f"{_TABLE}table-row":
            continue
        rows, column = range(row, row + int(element.get(f"{_TABLE}number-rows-repeated", 1))), 0
        for cell in element:
            ordinal += cell.tag == f"{_TABLE}table-cell"
            columns = range(column, column + int(cell.get(f"{_TABLE}number-columns-repeated", 1)))
            if any(key.endswith(("}value-type", "}formula")) for key in cell.attrib):
                filled = ordinals[sheet]
                check_extent(name, len(rows), len(columns), 0)
                check_extent(name, 1, len(filled))
                filled |= {(r, c): ordinal for r in rows for c in columns}
                _scan_cell(scans[sheet], cell, rows, columns)
                if element.get(f"{_TABLE}visibility", "visible") != "visible":
                    scans[sheet].hidden_rows.update(rows)
            column = columns.stop
        row = rows.stop
        element.clear()
    dropped = set()
    for sheet, filled in ordinals.items():
        strays, scan = stray_cells(name, filled), scans[sheet]
        dropped |= {filled[position] for position in strays}
        scan.warnings = stray_warnings(strays)
        scan.shown = {at: cell for at, cell in scan.shown.items() if at not in strays}
    if not dropped:
        return BookScan(scans)
    numbers = count()
    xml = _CELL.sub(
        lambda cell: b"<table:table-cell/>" if next(numbers) in dropped else cell[0], xml
    )
    return BookScan(scans, {"content.xml": xml})


def _scan_cell(scan: SheetScan, cell: ElementTree.Element, rows: range, columns: range) -> None:
    text = "".join(text for line in cell.iterfind("{*}p") for text in line.itertext()).strip()
    kinds = [value for key, value in cell.attrib.items() if key.endswith("}value-type")]
    shown: object = None
    if "error" in kinds:
        shown = BadCell(text or "an error")
    elif not kinds and cell.find("{*}p") is None:
        shown = UNCALCULATED
    elif "float" in kinds and text != (value := cell.get(f"{_OFFICE}value", "0")):
        shown = _number_shown(float(value), text)
    if shown is not None:
        scan.shown |= {(row, column): shown for row in rows for column in columns}
    down, across = (
        int(cell.get(f"{_TABLE}number-{way}-spanned", 1)) - 1 for way in ("rows", "columns")
    )
    if down or across:
        scan.merged.append((rows[0], columns[0], rows[0] + down, columns[0] + across))


def _number_shown(value: float, text: str) -> float | Measured | None:
    """The exact value, in the unit and the thousands that the text shows it in."""
    try:
        # The blanks that align a fraction are not in the text, so 2 3/8 may read "23/8".
        number, unit = split_quantity(text)
        readings = [value] if "/" in number else [parse_number(number, m) for m in (".", ",")]
    except InputError:
        return None
    if unit and not is_any_unit(unit):
        return None
    ratios = [abs(value / reading) for reading in readings if reading and value]
    divisor = 1000 ** max(0, min((round(math.log(ratio, 1000)) for ratio in ratios), default=0))
    if divisor > 1 and len(unit) == 1:  # The k of 12k stands for the thousands; it is no unit.
        return None
    return Measured(value / divisor, unit) if unit else value / divisor if divisor > 1 else None
