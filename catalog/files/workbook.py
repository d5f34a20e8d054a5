"""Workbooks, through python-calamine, with what a scan adds to it."""

import io
import re
from typing import Any

from catalog.errors import InputError
from catalog.files.grid import Grid, Measured, check_size
from catalog.files.scan import ENCRYPTED, SheetScan, scan_xls, scan_zip
from catalog.files.text import read_delimited

_ZIP, _OLE = b"PK", b"\xd0\xcf\x11\xe0"


def read_grids(content: bytes, name: str, encoding: str | None = None) -> list[Grid]:
    """Every sheet of a workbook, or the one table of a text file. The content decides which."""
    check_size(name, len(content))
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
            raise InputError(name, ENCRYPTED) from None
        raise InputError(name, "is damaged, cut short, or not a workbook") from None


def _read_workbook(content: bytes, name: str) -> list[Grid]:
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    scans = (scan_xls if content.startswith(_OLE) else scan_zip)(content, name)
    book = CalamineWorkbook.from_filelike(io.BytesIO(content))
    grids = []
    for about in book.sheets_metadata:
        if about.typ != SheetTypeEnum.WorkSheet:
            continue
        sheet = book.get_sheet_by_name(about.name)
        rows: list[Any] = sheet.to_python(skip_empty_area=False)
        scan = scans.get(about.name, SheetScan())
        for (row, column), cell in scan.bad.items():
            rows.extend([] for _ in range(row + 1 - len(rows)))
            rows[row].extend([""] * (column + 1 - len(rows[row])))
            rows[row][column] = cell
        for (row, column), unit in scan.units.items():
            if (
                row < len(rows)
                and column < len(rows[row])
                and type(rows[row][column]) in (int, float)
            ):
                rows[row][column] = Measured(rows[row][column], unit)
        grids.append(
            Grid(
                rows,
                list(range(1, len(rows) + 1)),
                about.name,
                merged=scan.merged or [(*a, *b) for a, b in sheet.merged_cell_ranges or ()],
                hidden=about.visible != SheetVisibleEnum.Visible,
                hidden_rows=scan.hidden_rows,
            )
        )
    return grids
