"""The installed couplings, worst first."""

from cli.terminal import Terminal
from cli.views import lists
from cli.views.duty import calculations, uses
from rules.book import rule_label
from shaftfit.reports.wording.phrases import percent
from shaftfit.reports.wording.steps import step_name
from shaftfit.results.audit import AuditResult, AuditRow


def _summary(row: AuditRow) -> str:
    if row.status == "no_coupling":
        return " ".join(row.notes)
    most_used = f"{rule_label(row.rule)} {percent(row.utilisation)}" if row.rule else row.message
    if row.by_figures and row.status == "unverified" and row.utilisation is None:
        most_used = f"{most_used.rstrip()}: {row.message}" if row.rule else most_used
    parts = (
        uses(row.failed) or ("" if row.not_met else most_used),
        f"not met: {uses(row.not_met)}" if row.not_met else "",
        f"{row.replacement.size} would do" if row.replacement else "",
    )
    return "; ".join(filter(None, parts))


def _installed(row: AuditRow) -> str:
    """The size, or else the nameplate as the list gives it."""
    return row.installed.size if row.installed else (row.duty and row.duty.installed) or ""


def audit(terminal: Terminal, result: AuditResult) -> None:
    words = terminal.words
    lists.counts_and_findings(terminal, result)
    with terminal.cuttable(result.rows, weight=8) as shown:
        terminal.heading("Each coupling, worst first")
        rows = [
            (
                *lists.row_head(row),
                _installed(row),
                row.status,
                "" if row.next_step == "order" else step_name(row.next_step),  # Nothing to order.
                _summary(row),
            )
            for row in shown
        ]
        headers = ("Row", "Tag", "Description", "Installed", "Verdict", "Next", "Finding")
        terminal.table(headers, rows, right=[0], wrap=(2, 3), last_below=True)
    with terminal.cuttable([row for row in result.rows if row.failed], weight=3) as overloaded:
        for row in overloaded:
            built = words.configuration(row.installed) if row.installed else "by its figures"
            terminal.heading(f"{lists.short(row.tag)}: {built}")
            calculations(terminal, row.failed)
            if row.replacement:
                terminal.say(f"Replace it with {words.text(row.replacement.order)}", "  ")
            terminal.end_entry()
    lists.how_read(terminal, result)
    lists.remarks(terminal, result.rows)
    lists.errors_by_row(terminal, result.rows)
