"""`render` as PDF, HTML or an outline: gathers what the pages show beyond the result itself."""

from dataclasses import replace

from catalog.errors import InputError
from catalog.sentences import Message
from rules.duty import Duty
from rules.objectives import objective_spec
from shaftfit.api.catalog import catalog_show
from shaftfit.api.explain import explain
from shaftfit.api.project import project_or_default
from shaftfit.reports.blocks import Report, Sheet
from shaftfit.reports.documents.calculation import (
    Calculation,
    calculation_sheet,
    no_fit_sheet,
    why_selected,
)
from shaftfit.reports.documents.plan import plan_sheet
from shaftfit.reports.drawings.outline import outline, to_svg
from shaftfit.reports.enquiry.document import enquiry_sheets, other_vendors
from shaftfit.reports.enquiry.wording import title_facts
from shaftfit.reports.formats.as_html import to_html
from shaftfit.reports.offers.document import offers_sheets
from shaftfit.reports.wording.phrases import Wording, basis_line
from shaftfit.results.common import Result, Selection
from shaftfit.results.enquiry import TitleBlock
from shaftfit.results.fleet import FleetResult
from shaftfit.results.offers import OffersResult
from shaftfit.results.selection import Explanation, SelectResult

MAX_PUMP_SHEETS = 1000


def outline_svg(result: SelectResult | Explanation, words: Wording) -> bytes:
    selection = result.configuration if isinstance(result, Explanation) else result.selection
    if selection is None:
        raise InputError("output", Message("outline.nothing_fits"))
    entry = catalog_show(selection.size, project=result._project)
    return to_svg(outline(selection, entry, result.duty, words)).encode()


def pages(
    result: SelectResult | Explanation | FleetResult | OffersResult,
    format: str,
    words: Wording,
    title: TitleBlock,
    paper: str,
    pump_sheets: bool,
) -> bytes:
    """The result as `pdf` or `html`, each sheet with the title block above and the basis below."""
    if isinstance(result, OffersResult):
        sheets = offers_sheets(result, words)
    elif result.basis != project_or_default(result._project).basis:
        raise InputError("result", Message("result.other_basis"))
    elif isinstance(result, FleetResult):
        plan, enquiry = plan_sheet(result, words), enquiry_sheets(result.enquiry, words)
        sheets = [replace(plan, blocks=[*plan.blocks, *other_vendors()]) if enquiry else plan]
        sheets += enquiry
        sheets += _pump_sheets(result, words) if pump_sheets else []
    elif isinstance(result, Explanation):
        sheets = [calculation_sheet(_calculation(result, result.duty, result), words)]
    else:
        sheets = [_selection_sheet(result, words), *enquiry_sheets(result.enquiry, words)]
    report = Report([sheet.under(title_facts(title)) for sheet in sheets], basis_line(result.basis))
    if format == "html":
        return to_html(report, paper)
    from shaftfit.reports.formats.as_pdf import to_pdf

    return to_pdf(report, paper)


def _selection_sheet(result: SelectResult, words: Wording) -> Sheet:
    if result.selection is None:
        return no_fit_sheet(result, words)
    calculation = _calculation(result, result.duty, result.selection, why_selected(result))
    # The notes come from the selection, since only it knows if another coupling meets practice.
    findings = [finding for finding in calculation.explanation.findings if finding.kind != "note"]
    findings += [finding for finding in result.findings if finding.kind == "note"]
    update = {"findings": findings, "notes": result.notes}
    calculation = replace(
        calculation,
        explanation=calculation.explanation.model_copy(update=update),
        instead=words.meets_practice(result.selection, result.alternatives),
    )
    return calculation_sheet(calculation, words)


def _pump_sheets(result: FleetResult, words: Wording) -> list[Sheet]:
    if sum(row.selection is not None for row in result.rows) > MAX_PUMP_SHEETS:
        raise InputError("pump_sheets", Message("pump_sheets.too_many", limit=MAX_PUMP_SHEETS))
    sheets = []
    for row in result.rows:
        if row.duty and row.selection:
            why = row.reason or "It is also the best for this pump alone."
            calculation = _calculation(result, row.duty, row.selection, why)
            sheets.append(calculation_sheet(calculation, words))
    return sheets


def _calculation(
    result: Result, duty: Duty, coupling: Selection | Explanation, why: str = ""
) -> Calculation:
    """Every check of a coupling, and its rivals, with the result's own objective and project."""
    terms = {
        "objective": objective_spec(result.request["objective"]).measure,
        "published_only": result.request["published_only"],
        "project": result._project,
    }
    if isinstance(coupling, Selection):
        built = coupling.driver_hub, coupling.driven_hub, coupling.dbse_mm
        coupling = explain(coupling.size, duty, at=built, **terms)
    entry = catalog_show(coupling.size, project=result._project)
    return Calculation(coupling, entry, explain(None, duty, **terms).sizes, why)
