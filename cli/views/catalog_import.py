"""The tables found in a maker's file, and what was imported from them."""

from cli.terminal import Terminal
from cli.views.reference import findings
from shaftfit.reports.wording.phrases import plural
from shaftfit.results.importing import CatalogImport, CatalogTables

_MARKS = {".": ", decimal point", ",": ", decimal comma", None: ""}
_NOT_USABLE_YET = (
    "The figures are saved, but a selection needs a torque or a rating, and an outside diameter. "
    "Add the missing column, as in --column 'outside_diameter=N[mm]': from another page into the "
    "same family, or from this one with all its columns again and --replace. To check one size by "
    "its torque, bore and speed alone, use shaftfit offers or shaftfit audit."
)


def tables(terminal: Terminal, result: CatalogTables) -> None:
    """A line for each column, since a maker's table is wider than a terminal."""
    for table in result.tables:
        rows = plural(len(table.columns[0].cells), "row")
        across = ", with the sizes across the page" * table.across
        terminal.heading(
            f"Table {table.number} of {result.source}: {rows}{across}{_MARKS[table.decimal_mark]}"
        )
        terminal.table(
            ["Column", "Heading", "Cells"],
            [[str(column.number), column.heading, _ends(column.cells)] for column in table.columns],
            right=[0],
            wrap=[1, 2],
        )
    terminal.lines.append("")
    terminal.say(
        "To import, name each figure's column and unit, as in --column 'continuous_torque=2[N·m]', "
        "and give --maker, --family and --into."
    )


def _ends(cells: list[str]) -> str:
    filled = [cell for cell in cells if cell]
    return " | ".join(filled if len(filled) <= 5 else [*filled[:3], "…", filled[-1]])


def imported(terminal: Terminal, result: CatalogImport) -> None:
    terminal.heading(f"{result.family}: {plural(len(result.sizes), 'size')} from {result.source}")
    terminal.table(
        ["Figure", "Unit", "Column", "Heading", "Cells"],
        [[c.figure, c.unit, str(c.number), c.heading, str(c.cells)] for c in result.columns],
        right=[2, 4],
        wrap=[3],
    )
    title = f"Left empty: {plural(len(result.doubtful), 'doubtful cell')}"
    terminal.bullets(title, [cell.message for cell in result.doubtful])
    terminal.bullets("Written", result.files)
    findings(terminal, result.check)
    if any(problem.code == "family.no_usable_size" for problem in result.check.findings):
        terminal.lines.append("")
        terminal.say(_NOT_USABLE_YET)
