"""The installed couplings, worst first."""

from cli.terminal import Terminal
from cli.views import lists
from cli.views.duty import calculations, labels, uses
from rules.book import rule_label
from shaftfit.reports.wording import percent
from shaftfit.results.audit import AuditResult, AuditRow


def _finding(row: AuditRow) -> str:
    most_used = f"{rule_label(row.rule)} {percent(row.utilisation)}" if row.rule else ""
    not_met = row.installed.practice_not_met if row.installed else []
    not_met = [rule for rule in not_met if rule not in {check.rule for check in row.failed}]
    parts = (
        uses(row.failed) or most_used,
        f"not met: {labels(not_met)}" if not_met else "",
        f"{row.replacement.size} would do" if row.replacement else "",
    )
    return "; ".join(filter(None, parts))


def audit(terminal: Terminal, result: AuditResult) -> None:
    words = terminal.words
    lists.counts_and_problems(terminal, result)
    lists.how_read(terminal, result)
    with terminal.cuttable(result.rows, weight=8) as shown:
        terminal.heading("Each coupling, worst first")
        rows = [
            (
                *lists.row_head(row),
                row.installed.size if row.installed else "",
                row.status,
                _finding(row),
            )
            for row in shown
        ]
        headers = ("Row", "Tag", "Description", "Installed", "Verdict", "Limit most used")
        terminal.table(headers, rows, right=[0], wrap=(2, 5))
    with terminal.cuttable([row for row in result.rows if row.failed], weight=3) as overloaded:
        for row in overloaded:
            if row.installed:
                terminal.heading(f"{lists.short(row.tag)}: {words.configuration(row.installed)}")
            calculations(terminal, row.failed)
            if row.replacement:
                terminal.say(f"Replace it with {words.text(row.replacement.order)}", "  ")
            terminal.end_entry()
    lists.remarks(terminal, result.rows)
    lists.errors_by_row(terminal, result.rows)
