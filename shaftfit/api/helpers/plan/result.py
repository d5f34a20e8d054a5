"""Builds a plan's result from the solved plant."""

from typing import Any

from catalog.findings import Finding
from catalog.sentences import Message
from rules.book import Rulebook
from shaftfit.api.helpers.enquiry import enquiry
from shaftfit.api.helpers.plan import rows as plan_rows
from shaftfit.api.helpers.plan import totals as plan_totals
from shaftfit.api.helpers.plan.practice_price import practice_price
from shaftfit.api.helpers.plan.spares_to_hold import Holding
from shaftfit.api.helpers.revision.comparison import Reviser, held_sizes
from shaftfit.api.helpers.revision.revised_enquiry import line_marks, revised
from shaftfit.api.project import Project
from shaftfit.reports.wording.revision import some_tags
from shaftfit.results.equipment import EquipmentList
from shaftfit.results.fleet import FleetResult, FleetRow
from solver.plant.options import PlanOptions
from solver.plant.plan import SolvedPlant


def plan_result(
    book: Rulebook,
    project: Project,
    request: dict[str, Any],
    listed: EquipmentList,
    solved: SolvedPlant,
    options: PlanOptions,
    holding: Holding,
    reviser: Reviser | None,
) -> FleetResult:
    rows = plan_rows.duty_rows(book, [row for row in listed.rows if row.duty], solved, options)
    findings = [*listed.reading.findings, *practice_price(book, rows, options)]
    series = plan_totals.one_series_of(solved, rows)
    if series and series.applied and (tags := some_tags(series.unserved_tags)):
        findings.append(Finding.of(Message("series.not_served", series=series.series, tags=tags)))
    with_duty = iter(rows)
    every_row = [next(with_duty) if r.duty else FleetRow(**r.without_duty()) for r in listed.rows]
    every_row = reviser.marked(every_row) if reviser else every_row

    plan = shortfall = to_makers = revision = None
    if solved.shortfall:
        held = held_sizes(every_row)
        shortfall = plan_totals.shortfall_of(solved.shortfall, rows, options, solved.stopped, held)
        findings.append(Finding.of(shortfall.message))
    else:
        plan = plan_totals.plan_of(solved, rows, options, holding)
        findings += [Finding.of(plan.hold_basis)] if plan.hold_basis else []
        to_makers = enquiry(
            book,
            solved.chosen,
            [row.tag for row in rows if row.selection],
            options.measure,
            spares=plan.spares,
            spares_each=options.spares_each,
            marks=line_marks(every_row) if reviser else None,
        )
    if reviser:
        revision = reviser.revision(every_row, plan, solved, options, request)
        findings += map(Finding.of, revision.warnings)
        to_makers = to_makers and revised(to_makers, reviser.previous, revision)
    return FleetResult(
        basis=project.basis,
        request=request,
        reading=listed.reading,
        findings=findings,
        plan=plan,
        shortfall=shortfall,
        trade_off=[plan_totals.curve_point(step, holding) for step in solved.trade_off],
        one_series=series,
        revision=revision,
        removed=[row.tag for row in reviser.removed] if reviser else [],
        enquiry=to_makers,
        rows=every_row,
    )
