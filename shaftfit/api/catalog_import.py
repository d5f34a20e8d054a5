"""`catalog_tables` and `catalog_import`: a maker's table, from its file to a catalogue folder."""

from collections.abc import Iterable, Mapping
from itertools import count
from pathlib import Path

from catalog.choices import fold
from catalog.errors import InputError
from catalog.importing.columns import SIZE, NamedColumn, named_columns
from catalog.importing.extract import Extract
from catalog.importing.folder import Destination, planned_files
from catalog.importing.source import Source, read_source
from catalog.importing.table import transposed
from catalog.sentences import Message
from catalog.units import DecimalMark
from shaftfit.api.catalog import catalog_check
from shaftfit.api.helpers.arguments import DECIMAL_MARKS
from shaftfit.api.project import FilePath
from shaftfit.reports.formats.safe_write import check_target, write_whole
from shaftfit.results.importing import (
    CatalogImport,
    CatalogTables,
    FoundColumn,
    FoundTable,
    ImportedColumn,
)


def catalog_tables(
    file: FilePath,
    *,
    page: int | None = None,
    sheet: str | None = None,
    across: bool | None = None,
    plot: FilePath | None = None,
    replace: bool = False,
) -> CatalogTables:
    """The tables on a PDF's page, in a CSV file or on a worksheet, with their columns numbered.

    `across` says whether the sizes run across the page; by default the figures show that. `plot`
    names a PNG file for the page with those numbers on it, which may exist only with `replace`.
    """
    source = read_source(Path(file), page, sheet, across)
    if plot is not None:
        _draw(source, Path(plot), replace)
    numbers = count(1)
    return CatalogTables(
        source=source.cited(),
        tables=[
            FoundTable(
                number=number,
                across=table.across,
                decimal_mark=source.decimal_mark(table),
                columns=[
                    FoundColumn(number=next(numbers), heading=text, cells=[c.shown for c in cells])
                    for text, cells in zip(table.headings, transposed(table.rows), strict=True)
                ],
            )
            for number, table in enumerate(source.tables, 1)
        ],
    )


def _draw(source: Source, plot: Path, replace: bool) -> None:
    from catalog.importing.picture import numbered_page

    if source.page is None:
        raise InputError("plot", Message("plot.not_of_pdf"))
    if plot.suffix.casefold() != ".png":
        raise InputError("plot", Message("plot.not_png", file=plot))
    if plot.exists() and not replace:
        raise InputError("plot", Message("plot.exists", file=plot))
    write_whole(plot, numbered_page(source), [source.path])


def catalog_import(
    file: FilePath,
    columns: Mapping[str, str | int] | Iterable[str],
    *,
    family: str,
    into: FilePath,
    maker: str | None = None,
    page: int | None = None,
    sheet: str | None = None,
    across: bool | None = None,
    decimal: str | None = None,
    method: str | None = None,
    spacer: bool | None = None,
    title: str | None = None,
    replace: bool = False,
) -> CatalogImport:
    """Writes the named columns into a catalogue folder, and checks that folder.

    `columns` is as `{"continuous_torque": "2[N·m]"}` or `["continuous_torque=2[N·m]"]`, with the
    numbers that `catalog_tables` gives. A new family needs its `maker`; it has a spacer and no
    `method` for its service factor unless you say otherwise. `title` is the document's, to cite.
    """
    if decimal not in (None, *DECIMAL_MARKS):
        raise InputError("decimal", Message("import.unknown_decimal_mark", text=decimal))
    to = Destination(Path(into), family.strip(), maker, method, spacer, title, replace)
    source = read_source(Path(file), page, sheet, across)
    if isinstance(columns, Mapping):
        columns = [f"{figure}={column}" for figure, column in columns.items()]
    named = named_columns([columns] if isinstance(columns, str) else columns, source.tables)
    extracts = _extracts(source, named, DECIMAL_MARKS.get(decimal))
    files = planned_files(to, source, extracts)
    _write(to.folder, files, source.path)
    sizes = [size.label for extract in extracts.values() for size in extract.sizes]
    return CatalogImport(
        source=source.cited(title),
        family=to.family,
        sizes=list({fold(label): label for label in sizes}.values()),
        columns=[
            ImportedColumn(
                figure=column.figure,
                number=column.number,
                heading=source.tables[column.table].headings[column.index],
                unit=f"{column.scale:g} " * (column.scale != 1) + column.unit,
                cells=extract.count(column.figure),
            )
            for extract in extracts.values()
            for column in extract.columns
        ],
        doubtful=[doubt for extract in extracts.values() for doubt in extract.doubts],
        files=list(map(str, files)),
        check=catalog_check(to.folder),
    )


def _extracts(
    source: Source, named: list[NamedColumn], mark: DecimalMark | None
) -> dict[int, Extract]:
    """The figures read from each table that has a named column, by the table's number."""
    extracts = {}
    for index, table in enumerate(source.tables):
        columns = [column for column in named if column.table == index]
        if any(column.figure != SIZE for column in columns):
            extract = Extract(table, columns, mark or source.decimal_mark(table))
            if not extract.sizes:
                raise InputError("column", Message("import.no_size_column", table=index + 1))
            extracts[index + 1] = extract
    return extracts


def _write(folder: Path, files: dict[Path, str], source: Path) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        reason = Message("import.folder_unwritable", folder=folder, reason=error.strerror)
        raise InputError("into", reason) from None
    for path in files:
        check_target(path, [source])
    for path, text in files.items():
        write_whole(path, text.encode("utf-8", "replace"))
