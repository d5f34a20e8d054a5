"""Scans an xls workbook, through xlrd."""

import io
from typing import Any

from catalog.errors import InputError
from catalog.files.extent import grid_of, is_sparse
from catalog.files.grid import BadCell, Grid
from catalog.files.number_formats import as_shown, changes_meaning
from catalog.files.scan import BookScan, SheetScan
from catalog.sentences import Message


def scan_xls(content: bytes, name: str) -> BookScan | list[Grid] | None:
    """The scan, or the grids if one is too sparse for calamine. None if xlrd cannot open it."""
    import xlrd

    if "EncryptedPackage".encode("utf-16-le") in content:
        raise InputError(name, Message("workbook.encrypted"))
    try:
        book = xlrd.open_workbook(
            file_contents=content, logfile=io.StringIO(), ragged_rows=True, formatting_info=True
        )
    except AssertionError:  # Such as a wrong count of shared strings, which calamine forgives.
        return None
    codes = {key: entry.format_str or "" for key, entry in book.format_map.items()}
    styles = (codes.get(style.format_key, "") for style in book.xf_list)
    formats = {index: code for index, code in enumerate(styles) if changes_meaning(code)}
    scans, sparse = BookScan(), False
    for sheet in book.sheets():
        hidden = {row for row, info in sheet.rowinfo_map.items() if info.hidden}
        scan = scans.sheets[sheet.name] = SheetScan(hidden_rows=hidden)
        filled = _filled_cells(sheet)
        for position, cell in filled.items():
            if cell.ctype == xlrd.XL_CELL_ERROR:
                scan.shown[position] = BadCell(xlrd.error_text_from_code[cell.value])
            elif cell.ctype == xlrd.XL_CELL_NUMBER and cell.xf_index in formats:
                scan.shown[position] = as_shown(cell.value, formats[cell.xf_index])
        sparse = sparse or is_sparse(sheet.nrows, sheet.ncols, len(filled))
    return [_grid(s, scans.sheets[s.name], name) for s in book.sheets()] if sparse else scans


def _filled_cells(sheet: Any) -> dict[tuple[int, int], Any]:
    return {
        (row, column): sheet.cell(row, column)
        for row in range(sheet.nrows)
        for column, value in enumerate(sheet.row_values(row))
        if value != ""
    }


def _grid(sheet: Any, scan: SheetScan, name: str) -> Grid:
    import xlrd

    def value_of(cell: Any) -> object:
        if cell.ctype == xlrd.XL_CELL_DATE:
            return xlrd.xldate_as_datetime(cell.value, sheet.book.datemode)
        return bool(cell.value) if cell.ctype == xlrd.XL_CELL_BOOLEAN else cell.value

    cells = {position: value_of(cell) for position, cell in _filled_cells(sheet).items()}
    merged = [(top, left, end - 1, side - 1) for top, end, left, side in sheet.merged_cells]
    grid = grid_of(name, cells | scan.shown, sheet=sheet.name, merged=merged)
    grid.hidden, grid.hidden_rows = bool(sheet.visibility), scan.hidden_rows
    return grid
