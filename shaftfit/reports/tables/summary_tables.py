"""The tables about a list as a whole: its summary, and its problems."""

from collections.abc import Iterator, Sequence

from shaftfit.reports.enquiry.wording import title_facts
from shaftfit.reports.wording import opening, overview
from shaftfit.reports.wording.grouping import breaches
from shaftfit.reports.wording.phrases import Wording, basis_line, plural, reading_lines
from shaftfit.reports.wording.revision import revision_facts, series_facts
from shaftfit.reports.worksheets import Worksheet
from shaftfit.results.audit import AuditResult, UnknownMake
from shaftfit.results.enquiry import TitleBlock
from shaftfit.results.fleet import FleetResult, Plan
from shaftfit.results.revision import plan_options

_MOST_OF_A_STEP = 20


def summary_table(
    result: FleetResult | AuditResult, title: TitleBlock, words: Wording
) -> Worksheet:
    """In the terminal's order: the counts, the findings by step, the plan, the columns."""
    rows: list[Sequence[object]] = [*title_facts(title), ("List", result.reading.file)]
    rows.append(("Next steps", opening.headline(result)))
    if plan := opening.plan_headline(result, words):
        rows.append(("Plan", plan))
    rows += overview.counts(result)
    sections = opening.sections(result, words)
    for section in sections:
        shown = section.problems[: None if section.step == "review" else _MOST_OF_A_STEP]
        rows += [(section.title, overview.with_remedy(problem)) for problem in shown]
        if more := len(section.problems) - len(shown):
            rows.append((section.title, f"{plural(more, 'more finding')}: see each row's own."))
    if hint := opening.questions_hint(sections, words):
        rows.append(("Questions", hint))
    if isinstance(result, AuditResult):
        rows += [("Make not in the catalogue", _unknown(make)) for make in result.unknown_makes]
    elif result.shortfall:
        rows.append(("No plan", result.shortfall.message))
    elif result.plan:
        rows += _plan_rows(result.plan, words)
    if isinstance(result, FleetResult):
        rows += series_facts(result, words) + revision_facts(result, words)
        rows += plan_options(result.request).items()  # A revision reads these back.
    rows += [("How it was read", line) for line in reading_lines(result.reading)]
    rows.append(("Made by", basis_line(result.basis)))
    return Worksheet("Summary", ["Subject", "Result"], rows, prose=True)


def _unknown(make: UnknownMake) -> str:
    return f"{make.name}: {plural(make.count, 'row')} ({', '.join(list(make.nameplates)[:10])})"


def _plan_rows(plan: Plan, words: Wording) -> Iterator[tuple[str, object]]:
    """The totals are numbers here, so that a formula can use them."""
    yield from words.plan(plan, with_totals=False)
    if not plan.pumps:
        return
    for label, key, unit in (
        ("Total mass", "total_mass_kg", "kg"),
        ("Total inertia", "total_inertia_kg_m2", "kg·m²"),
    ):
        total = words.expressed(getattr(plan, key), unit)
        estimate = ", with estimates" if key in plan.estimated else ""
        yield words.titled(label + estimate, unit), round(total, 4)
    if plan.total_cost is not None:
        yield "Purchase and spares", plan.total_cost
    if plan.store_value is not None:
        yield "Value of the store", plan.store_value


def problems_table(result: FleetResult | AuditResult) -> Worksheet:
    """Every problem of every row. The summary gives each kind of problem only once."""
    rows: list[Sequence[object]] = [
        (problem.row, None, None, problem.severity, problem.message)
        for problem in result.reading.problems
    ]
    for row in result.rows:
        pump = row.row, row.tag, row.description
        rows += [(*pump, row.status, line) for line in row.errors]
        rows += [(*pump, "warning", line) for line in row.warnings]
        rows += [(*pump, "not met", line) for line in breaches(row)]
    rows += [(row.row, None, None, "left out", row.reason) for row in result.reading.left_out]
    headers = ["row", "tag", "description", "kind", "message"]
    return Worksheet("Problems", headers, rows, prose=True).without_empty("description")
