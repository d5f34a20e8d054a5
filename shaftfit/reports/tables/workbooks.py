"""The worksheets of a workbook, in order."""

from collections.abc import Sequence

from shaftfit.reports.enquiry.table import enquiry_table
from shaftfit.reports.tables.plan_tables import purchasing_tables, rejections_table, trade_off_table
from shaftfit.reports.tables.pump_tables import audit_table, selections_table
from shaftfit.reports.tables.revision_tables import revision_table
from shaftfit.reports.tables.summary_tables import problems_table, summary_table
from shaftfit.reports.wording.phrases import Wording
from shaftfit.reports.worksheets import FormSheet, Worksheet
from shaftfit.results.audit import AuditResult
from shaftfit.results.enquiry import TitleBlock
from shaftfit.results.fleet import FleetResult, Rejection


def plan_workbook(
    result: FleetResult, rejections: Sequence[Rejection], title: TitleBlock, words: Wording
) -> list[Worksheet | FormSheet]:
    return [
        summary_table(result, title, words),
        selections_table(result, words),
        *purchasing_tables(result.plan, words),
        rejections_table(result, rejections, words),
        problems_table(result),
        *([trade_off_table(result, words)] if result.trade_off else []),
        enquiry_table(result.enquiry, title, words),
        *([revision_table(result, words)] if result.revision else []),
    ]


def audit_workbook(result: AuditResult, title: TitleBlock, words: Wording) -> list[Worksheet]:
    return [summary_table(result, title, words), audit_table(result, words), problems_table(result)]
