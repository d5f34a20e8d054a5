"""`offer_form`: the enquiry that names no maker, for each vendor to fill in."""

from typing import Any

from catalog.errors import InputError
from catalog.sentences import Message
from shaftfit.api.helpers.arguments import choice
from shaftfit.api.project import Project, project_or_default, rulebook_of
from shaftfit.api.read_list import Source, read_list
from shaftfit.api.render import title_block
from shaftfit.reports.formats.as_csv import to_csv
from shaftfit.reports.formats.as_xlsx import to_xlsx
from shaftfit.reports.offers.form import form_items, form_notes, form_table
from shaftfit.reports.wording.phrases import Wording


def offer_form(
    source: Source,
    format: str = "xlsx",
    *,
    units: str = "si",
    project_name: str | None = None,
    client: str | None = None,
    revision: str | None = None,
    author: str | None = None,
    project: Project | None = None,
    **settings: Any,
) -> bytes:
    """Each duty of a list, with empty cells for a vendor's model, figures, price and weeks.

    It is `xlsx` or `csv`, and shows no selection and no installed coupling. A row that has no duty
    is left out. Further keywords go to `read_list`.
    """
    format = choice("format", format, ("xlsx", "csv"))
    words = Wording(choice("units", units, ("si", "us")))
    listed = read_list(source, project=project, **settings)
    if not (items := form_items(rulebook_of(project), listed.rows)):
        raise InputError(listed.reading.file or "list", Message("offer.no_duties"))
    if format == "csv":
        return to_csv(form_table(items, words))
    title = title_block(project_or_default(project), project_name, client, revision, author)
    return to_xlsx([form_table(items, words), form_notes(title)])
