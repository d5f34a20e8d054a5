"""`catalog import`."""

from pathlib import Path
from typing import Annotated

import shaftfit
from catalog.errors import InputError
from catalog.sentences import Message
from cli.exit_codes import ANSWERED, REFUSED
from cli.flags import Format, argument, check_format, option
from cli.session import print_result
from cli.terminal import warn
from cli.views import catalog_import as views


def import_table(
    file: Annotated[Path, argument("A maker's PDF, CSV file or workbook.", "FILE")],
    *,
    page: Annotated[int | None, option("The PDF's page, counted from 1.", metavar="N")] = None,
    sheet: Annotated[str | None, option("The workbook's sheet.", metavar="NAME")] = None,
    plot: Annotated[
        Path | None, option("Draw the columns' numbers on the page, as .png.", metavar="FILE")
    ] = None,
    column: Annotated[
        list[str] | None,
        option("A column to import, as continuous_torque=2[N·m].", metavar="FIGURE=N[UNIT]"),
    ] = None,
    maker: Annotated[str | None, option("The maker of a new family.", metavar="NAME")] = None,
    family: Annotated[str | None, option("The family to start or add to.", metavar="NAME")] = None,
    into: Annotated[Path | None, option("The catalogue folder.", metavar="FOLDER")] = None,
    title: Annotated[str | None, option("The document's title, to cite.", metavar="TEXT")] = None,
    method: Annotated[
        str | None, option("The service factor's method; none by default.", metavar="NAME")
    ] = None,
    spacer: Annotated[
        bool | None, option("Without a spacer, min_dbse is a fixed gap.", "--spacer/--no-spacer")
    ] = None,
    across: Annotated[
        bool | None, option("Which way the sizes run, if it is misjudged.", "--across/--down")
    ] = None,
    decimal: Annotated[
        str | None, option("point or comma, if the figures do not show it.", metavar="MARK")
    ] = None,
    replace: Annotated[
        bool, option("Replace an earlier import's figures, or the picture.", "--replace")
    ] = False,
    format: Format = "text",
) -> int:
    """Show the tables of a maker's file, or import the columns that you name.

    The exit code is 1 if the folder then fails its check.
    """
    check_format(format)
    importing = column or family or into or maker
    for name, value in {"column": column, "family": family, "into": into}.items():
        if importing and not value:
            raise InputError(name, Message("import.option_missing"))
    if plot or not importing:
        found = shaftfit.catalog_tables(
            file, page=page, sheet=sheet, across=across, plot=plot, replace=replace
        )
        if plot:
            warn(f"Wrote {plot}")
    if not (column and family and into):
        print_result(found, views.tables, format)
        return ANSWERED
    result = shaftfit.catalog_import(
        file,
        column,
        family=family,
        into=into,
        maker=maker,
        page=page,
        sheet=sheet,
        across=across,
        decimal=decimal,
        method=method,
        spacer=spacer,
        title=title,
        replace=replace,
    )
    print_result(result, views.imported, format)
    return REFUSED if result.check.errors else ANSWERED
