"""How a plan differs from the earlier one."""

from cli.terminal import Terminal
from cli.views.lists import short
from shaftfit.reports.wording import revision
from shaftfit.results.fleet import FleetResult


def summary(terminal: Terminal, result: FleetResult) -> None:
    if result.revision:
        (_, counts), *facts = revision.revision_facts(result, terminal.words)
        terminal.heading(f"Revision {counts}")
        terminal.facts(facts)


def changes(terminal: Terminal, result: FleetResult) -> None:
    if result.revision is None:
        return
    with terminal.cuttable(revision.rows_that_differ(result), weight=24) as rows:
        if rows:
            terminal.heading("What has changed")
        for row in rows:
            sizes = revision.size_change(row)
            terminal.say(f"{short(row.tag)}: {row.change or row.status}, {sizes}", "  ")
            if row.change != "new":
                terminal.say(revision.why_changed(row, terminal.words), "    ", most_lines=5)
            terminal.end_entry()
    with terminal.cuttable(result.revision.cancel, weight=12) as cancel:
        lines = []
        for one in cancel:
            quantity, tag, order, cause = revision.cancellation_cells(one, terminal.words)
            lines.append((quantity, short(tag), one.size if tag else order, cause))
        terminal.table(("Qty", "Tag", "Item", "Why"), lines, right=(0,), title="To cancel")
