"""A maker's file, and the tables of one of its pages or sheets."""

from dataclasses import dataclass
from pathlib import Path

from catalog.errors import InputError
from catalog.files.grid import read_bytes
from catalog.importing.figures import marks_in
from catalog.importing.page import is_pdf, read_page
from catalog.importing.page_tables import tables_on
from catalog.importing.sheets import read_sheet, tables_in
from catalog.importing.table import Table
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
        place = f", page {self.page}" if self.page else f", sheet {self.sheet}" * bool(self.sheet)
        return f"{title} ({self.path.name}{place})" if title else f"{self.path.name}{place}"

    def decimal_mark(self, table: Table) -> DecimalMark | None:
        """The one mark that the table proves, or else that the page's other tables do."""
        marks = marks_in([table]) or marks_in(self.tables)
        return marks.pop() if len(marks) == 1 else None


def read_source(path: Path, page: int | None, sheet: str | None, across: bool | None) -> Source:
    content, name = read_bytes(path), str(path)
    if is_pdf(content):
        if sheet is not None:
            raise InputError("sheet", f"{name} is a PDF, which has pages; give --page")
        read = read_page(content, name, page)
        source = Source(path, content, page or 1, None, tables_on(read, across), read.turns)
    elif path.suffix.casefold() == ".pdf":
        raise InputError(name, "is not a PDF, in spite of its name")
    elif page not in (None, 1):
        raise InputError("page", f"{name} is not a PDF, and has no pages")
    else:
        grid = read_sheet(content, name, sheet)
        source = Source(path, content, None, grid.sheet, tables_in(grid, across))
    if not source.tables:
        picture = "; a table that is a picture cannot be read" * bool(source.page)
        raise InputError(source.cited(), f"has no table of figures{picture}")
    return source
