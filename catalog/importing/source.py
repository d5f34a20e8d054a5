"""A maker's file, and the tables of one of its pages or sheets."""

from dataclasses import dataclass
from pathlib import Path

from catalog.errors import InputError
from catalog.files.grid import read_bytes
from catalog.importing.cell_values import marks_in
from catalog.importing.pdf_page import is_pdf, read_page
from catalog.importing.pdf_tables import tables_on
from catalog.importing.table import Table
from catalog.importing.worksheet_tables import read_worksheet, tables_in
from catalog.sentences import Message
from catalog.units import DecimalMark


@dataclass(frozen=True)
class Source:
    path: Path
    content: bytes
    page: int | None  # Of a PDF.
    sheet: str | None  # Of a workbook.
    tables: list[Table]
    turns: int = 0  # The quarter turns that set a PDF's page upright.

    def cited(self, title: str | None = None) -> str:
        place = (
            f", page {self.page}" if self.page else f", sheet {self.sheet}" if self.sheet else ""
        )
        return f"{title} ({self.path.name}{place})" if title else f"{self.path.name}{place}"

    def decimal_mark(self, table: Table) -> DecimalMark | None:
        """The decimal mark that the table's figures show, or else those of the whole page."""
        marks = marks_in([table]) or marks_in(self.tables)
        return marks.pop() if len(marks) == 1 else None


def read_source(path: Path, page: int | None, sheet: str | None, across: bool | None) -> Source:
    content, name = read_bytes(path), str(path)
    if is_pdf(content):
        if sheet is not None:
            raise InputError("sheet", Message("pdf.has_no_sheets", file=name))
        read = read_page(content, name, page)
        source = Source(path, content, page or 1, None, tables_on(read, across), read.turns)
    elif path.suffix.casefold() == ".pdf":
        raise InputError(name, Message("pdf.misnamed"))
    elif page not in (None, 1):
        raise InputError("page", Message("pdf_page.not_a_pdf", file=name))
    else:
        grid = read_worksheet(content, name, sheet)
        source = Source(path, content, None, grid.sheet, tables_in(grid, across))
    if not source.tables:
        hint = "; a table that is a picture cannot be read" if source.page else ""
        raise InputError(source.cited(), Message("import.no_table", hint=hint))
    return source
