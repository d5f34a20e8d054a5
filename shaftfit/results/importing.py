"""The tables found in a maker's file, and what was imported from them."""

from typing import Literal

from catalog.importing.doubts import DoubtfulCell
from catalog.models import Frozen
from shaftfit.results.reference import CatalogCheck


class FoundColumn(Frozen):
    number: int  # Columns are numbered across all the tables of a page.
    heading: str  # Only a help in finding the column. Nothing is read from it.
    cells: list[str]


class FoundTable(Frozen):
    number: int
    across: bool  # The sizes run across the page, so each column is printed as a row.
    decimal_mark: Literal[".", ","] | None  # None unless the table's figures prove it.
    columns: list[FoundColumn]


class CatalogTables(Frozen):
    format_version: Literal[1] = 1
    kind: Literal["catalog_tables"] = "catalog_tables"
    source: str
    tables: list[FoundTable]


class ImportedColumn(Frozen):
    figure: str
    number: int
    heading: str
    unit: str
    cells: int  # How many of its figures were imported.


class CatalogImport(Frozen):
    format_version: Literal[1] = 1
    kind: Literal["catalog_import"] = "catalog_import"
    source: str
    family: str
    sizes: list[str]  # As printed.
    columns: list[ImportedColumn]
    doubtful: list[DoubtfulCell]  # Each was left empty.
    files: list[str]
    check: CatalogCheck
