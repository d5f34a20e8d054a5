"""Reads workbooks with python-calamine. A scan of the file adds what calamine leaves out.

Every command reads the catalogue's CSV files here, so the other formats' readers are imported late.
"""

import io
import re
import zipfile
from dataclasses import replace
from typing import Any

from catalog.errors import InputError
from catalog.files.decoding import OnGuess, warn
from catalog.files.grid import MOST_UNPACKED_BYTES, Grid, check_size
from catalog.files.scan import BookScan, SheetScan
from catalog.files.text import read_delimited
from catalog.sentences import Message

_ZIP, _OLE = b"PK", b"\xd0\xcf\x11\xe0"
_MARKUP_START = re.compile(
    rb"[\s\xef\xbb\xbf\xfe\xff]*<(?:\?xml|!doctype|!--|(?:ss:)?workbook"
    rb"|(?:html|head|body|meta|style|title|table|div|span|font|center|p|b|br|h\d)\b)",
    re.IGNORECASE,
)


def read_grids(
    content: bytes, name: str, encoding: str | None = None, on_guess: OnGuess = warn
) -> list[Grid]:
    """Every worksheet of a workbook, or the one table of a text file. The content decides which."""
    check_size(name, len(content))
    if _MARKUP_START.match(content[:2000].replace(b"\0", b"")):
        from catalog.files.markup import read_markup

        return read_markup(content, name, encoding, on_guess)
    if not content.startswith((_ZIP + b"\x03", _ZIP + b"\x05", _OLE)):
        if content.strip() and name.lower().endswith((".xlsx", ".xlsm", ".ods")):
            raise InputError(name, Message("workbook.misnamed"))
        return [read_delimited(content, name, encoding, on_guess)]
    try:
        return (_read_xls if content.startswith(_OLE) else _read_archive)(content, name)
    except (InputError, KeyboardInterrupt, MemoryError):
        raise
    except BaseException as error:  # A panic in calamine is not an Exception.
        if re.search("password|encrypted", str(error), re.IGNORECASE):
            raise InputError(name, Message("workbook.encrypted")) from None
        raise InputError(name, Message("workbook.damaged")) from None


def _read_xls(content: bytes, name: str) -> list[Grid]:
    from catalog.files.scan_xls import scan_xls

    scanned = scan_xls(content, name)
    if isinstance(scanned, list):
        return scanned
    if scanned is not None:
        return _worksheets(content, scanned)
    warning = Message("workbook.irregular_xls")
    return [replace(grid, warnings=[warning]) for grid in _worksheets(content, BookScan())]


def _read_archive(content: bytes, name: str) -> list[Grid]:
    from catalog.files.scan_ods import scan_ods
    from catalog.files.scan_xlsx import scan_xlsx

    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        if sum(member.file_size for member in archive.infolist()) > MOST_UNPACKED_BYTES:
            megabytes = MOST_UNPACKED_BYTES // 10**6
            raise InputError(name, Message("workbook.too_large_unpacked", megabytes=megabytes))
        # Some programs write Windows paths, or another case.
        members = {m.filename.replace("\\", "/").lower(): m for m in archive.infolist()}

        def read(member: str) -> bytes:
            return archive.read(members[member.lower()])

        if "xl/workbook.xml" in members:
            scans = scan_xlsx(read, "xl/styles.xml" in members, name)
        elif "meta-inf/manifest.xml" in members:
            if b"encryption-data" in read("meta-inf/manifest.xml"):
                raise InputError(name, Message("workbook.encrypted"))
            scans = scan_ods(read("content.xml"), name)
        else:
            raise InputError(name, Message("workbook.unsupported"))
        if scans.rewritten or any("\\" in member for member in archive.namelist()):
            with zipfile.ZipFile(repacked := io.BytesIO(), "w") as copy:
                for member in (member.replace("\\", "/") for member in archive.namelist()):
                    copy.writestr(member, scans.rewritten.get(member) or read(member))
            content = repacked.getvalue()
    return _worksheets(content, scans)


def _worksheets(content: bytes, scans: BookScan) -> list[Grid]:
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    book = CalamineWorkbook.from_filelike(io.BytesIO(content))
    grids = []
    for metadata in book.sheets_metadata:
        if metadata.typ != SheetTypeEnum.WorkSheet:
            continue
        sheet = book.get_sheet_by_name(metadata.name)
        rows: list[Any] = sheet.to_python(skip_empty_area=False)
        scan = scans.sheets.get(metadata.name, SheetScan())
        for (row, column), cell in scan.shown.items():
            rows.extend([] for _ in range(row + 1 - len(rows)))
            rows[row].extend([""] * (column + 1 - len(rows[row])))
            rows[row][column] = cell
        grids.append(
            Grid(
                rows,
                list(range(1, len(rows) + 1)),
                metadata.name,
                merged=scan.merged or [(*a, *b) for a, b in sheet.merged_cell_ranges or ()],
                hidden=metadata.visible != SheetVisibleEnum.Visible,
                hidden_rows=scan.hidden_rows,
                warnings=scan.warnings,
            )
        )
    return grids
