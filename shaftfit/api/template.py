"""`template`: an empty equipment list to fill in."""

from shaftfit.api.helpers.arguments import choice
from shaftfit.api.project import Project, rulebook_of
from shaftfit.reports.formats.as_csv import to_csv
from shaftfit.reports.formats.as_xlsx import to_xlsx
from shaftfit.reports.tables.blank_list import blank_list


def template(format: str = "xlsx", *, units: str = "si", project: Project | None = None) -> bytes:
    """An empty equipment list: a workbook with drop-downs, or a CSV header."""
    sheets = blank_list(rulebook_of(project).catalog, choice("units", units, ("si", "us")))
    as_workbook = choice("format", format, ("xlsx", "csv")) == "xlsx"
    return to_xlsx(sheets) if as_workbook else to_csv(sheets[0])
