"""The tables about a list as a whole: its summary, and its problems."""

from collections.abc import Iterator, Sequence

from catalog.units import express
from shaftfit.reports.wording import Wording, basis_line, reading_lines, status_counts
from shaftfit.reports.worksheets import Worksheet
from shaftfit.results.audit import AuditResult
from shaftfit.results.fleet import FleetResult, Plan


def summary_table(result: FleetResult | AuditResult, words: Wording) -> Worksheet:
    rows: list[Sequence[object]] = [
        ("List", result.reading.file),
        ("Rows", status_counts([row.status for row in result.rows])),
    ]
    if isinstance(result, FleetResult) and result.shortfall:
        rows.append(("No plan", result.shortfall.message))
    if isinstance(result, FleetResult) and result.plan:
        rows += _plan_rows(result.plan, words)
    conditions = words.common(line for row in result.rows for line in row.conditions)
    rows += [("To confirm", line) for line in conditions]
    rows += [("How it was read", line) for line in reading_lines(result.reading)]
    rows.append(("Made by", basis_line(result.basis)))
    return Worksheet("Summary", ["Subject", "Result"], rows, prose=True)


def _plan_rows(plan: Plan, words: Wording) -> Iterator[tuple[str, object]]:
    """The totals are numbers here, so that a formula can use them."""
    yield from (pair for pair in words.plan(plan) if not pair[0].startswith(("Total", "Purchase")))
    for label, key, unit in (
        ("Total mass", "total_mass_kg", "kg"),
        ("Total inertia", "total_inertia_kg_m2", "kg·m²"),
    ):
        total, shown_unit = express(getattr(plan, key), unit, words.system)
        estimate = ", with estimates" if key in plan.estimated else ""
        yield f"{label}{estimate} ({shown_unit})", round(total, 4)
    if plan.total_cost is not None:
        yield "Purchase and spares", plan.total_cost


def problems_table(result: FleetResult | AuditResult) -> Worksheet:
    rows: list[Sequence[object]] = [
        (problem.row, None, problem.severity, problem.message)
        for problem in result.reading.problems
    ]
    for row in result.rows:
        rows += [(row.row, row.tag, row.status, line) for line in row.errors]
        rows += [(row.row, row.tag, "warning", line) for line in row.warnings]
    rows += [(row.row, None, "left out", row.reason) for row in result.reading.left_out]
    return Worksheet("Problems", ["row", "tag", "kind", "message"], rows, prose=True)
