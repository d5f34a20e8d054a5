"""`render`: a result as the content of a file.

Most commands write no report, so the reports and the operations behind them are imported late.
"""

from pydantic import TypeAdapter

from shaftfit.api.helpers.arguments import choice
from shaftfit.api.helpers.output_formats import format_of
from shaftfit.api.project import Project, project_or_default, rulebook_of
from shaftfit.reports.wording.phrases import Wording
from shaftfit.results.audit import AuditResult
from shaftfit.results.common import Result
from shaftfit.results.enquiry import TitleBlock
from shaftfit.results.fleet import FleetResult
from shaftfit.results.offers import OffersResult
from shaftfit.results.questions import Questions
from shaftfit.results.selection import Explanation, SelectResult

Tabular = FleetResult | AuditResult | OffersResult
Printable = SelectResult | Explanation | FleetResult | OffersResult
# Beyond this many rows, JSON is not indented, since that would double the file's size.
_MAX_INDENTED = 2000


def render(
    result: Result,
    format: str,
    *,
    units: str = "si",
    paper: str = "a4",
    pump_sheets: bool = False,
    decimal_comma: bool = False,
    project_name: str | None = None,
    client: str | None = None,
    revision: str | None = None,
    author: str | None = None,
) -> bytes:
    """A result as the content of a file.

    Any result can be `json`. A selection or an explained size: `pdf`, `html`, or its outline as
    `svg`. A fleet: `xlsx`, `csv`, `pdf`, `html`, or its curve as `svg` or `png`. An audit:
    `xlsx` or `csv`. Offers: `xlsx`, `csv`, `pdf` or `html`. Breakpoints, a map or mass-elastic
    data: its chart as `svg` or `png`.

    Questions: `xlsx`, to fill in.

    `project_name`, `client`, `revision` and `author` go in the title block, over the project's.
    """
    format, words = format_of(result.kind, format), Wording(choice("units", units, ("si", "us")))
    paper = choice("paper", paper.lower(), ("a4", "letter"))
    project = project_or_default(getattr(result, "_project", None))
    title = title_block(project, project_name, client, revision, author)
    if format == "json":
        return _json(result, title)
    if isinstance(result, Questions):
        from shaftfit.reports.tables.question_tables import questions_workbook

        return questions_workbook(result, words)
    if isinstance(result, Tabular) and format in ("xlsx", "csv"):
        return _tables(result, format, words, title, decimal_comma)
    if isinstance(result, SelectResult | Explanation) and format == "svg":
        from shaftfit.api.render.pages import outline_svg

        return outline_svg(result, words)
    if isinstance(result, Printable) and format in ("pdf", "html"):
        from shaftfit.api.render.pages import pages

        return pages(result, format, words, title, paper, pump_sheets)
    from shaftfit.reports.drawings.charts import chart

    return chart(result, format, words)


def title_block(project: Project, *named: object) -> TitleBlock:
    """The project's title block, overridden by `named`, which are in the order of its fields."""
    given = {
        field: str(value)
        for field, value in zip(TitleBlock.model_fields, named, strict=True)
        if value is not None
    }
    return project.title_block.model_copy(update=given)


def _json(result: Result, title: TitleBlock) -> bytes:
    if enquiry := getattr(result, "enquiry", None):
        enquiry = enquiry.model_copy(update={"title_block": title})
        result = result.model_copy(update={"enquiry": enquiry})
    is_long = len(getattr(result, "rows", ())) > _MAX_INDENTED
    # The same as `result.to_json`, which would decode these bytes only to have them encoded again.
    return TypeAdapter(type(result)).dump_json(result, indent=None if is_long else 2) + b"\n"


def _tables(
    result: Tabular, format: str, words: Wording, title: TitleBlock, decimal_comma: bool
) -> bytes:
    from shaftfit.api.rejections import rejections
    from shaftfit.reports.formats.as_csv import to_csv
    from shaftfit.reports.formats.as_xlsx import to_xlsx
    from shaftfit.reports.offers.form import form_items, form_table
    from shaftfit.reports.offers.workbook import offers_table, offers_workbook
    from shaftfit.reports.tables import pump_tables, workbooks

    if isinstance(result, OffersResult):
        if format == "xlsx":
            return to_xlsx(offers_workbook(result, title, words))
        return to_csv(offers_table(result, words), decimal_comma=decimal_comma)
    if isinstance(result, AuditResult):
        if format == "xlsx":
            return to_xlsx(workbooks.audit_workbook(result, title, words))
        return to_csv(pump_tables.audit_table(result, words), decimal_comma=decimal_comma)
    if format == "xlsx":
        sheets = workbooks.plan_workbook(result, rejections(result), title, words)
        items = form_items(rulebook_of(result._project), result.rows)
        return to_xlsx([*sheets, *([form_table(items, words)] if items else [])])
    return to_csv(pump_tables.selections_table(result, words), decimal_comma=decimal_comma)
