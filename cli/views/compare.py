"""A duty or a list, before and after a change."""

from cli.terminal import Terminal
from cli.views import lists
from cli.views.duty import hub_letters, labels, warnings
from shaftfit.reports import opening
from shaftfit.reports.wording import plural
from shaftfit.results.common import Selection
from shaftfit.results.whatif import ComparedRow, Comparison


def comparison(terminal: Terminal, result: Comparison) -> None:
    words = terminal.words
    asked = ", ".join(f"{name}={value}" for name, value in result.request["changes"].items())
    terminal.heading(
        f"With {asked}: {result.changed:,} of {plural(len(result.rows), 'row')} change coupling"
    )
    terminal.facts(opening.counts(result))
    lists.problems(terminal, result)
    if result.reading.columns:
        lists.how_read(terminal, result)
    terminal.heading("Before and after")
    warnings(terminal, result.shortfalls)
    change = result.mass_after_kg - result.mass_before_kg
    before, after = (words.amount(x, "mass") for x in (result.mass_before_kg, result.mass_after_kg))
    difference = f"{'+' if change >= 0 else '−'}{words.show(abs(change), 'kg', 3)}"
    terminal.facts(
        [
            ("Mass", f"{before} → {after} ({difference}), of the rows that fit both"),
            ("Sizes to stock", f"{len(result.sizes_before)} → {len(result.sizes_after)}"),
            ("Added", ", ".join(result.sizes_added) or "none"),
            ("Dropped", ", ".join(result.sizes_dropped) or "none"),
        ]
    )
    _changes(terminal, result)
    _new_breaches(terminal, result)
    with terminal.cuttable(result.assumptions, weight=3) as assumptions:
        terminal.bullets("Assumptions", assumptions)
    lists.errors_by_row(terminal, result.rows)


def _changes(terminal: Terminal, result: Comparison) -> None:
    words = terminal.words

    def side(chosen: Selection | None, status: str) -> str:
        if chosen is None:
            return status
        return f"{chosen.size} {hub_letters(chosen)} {words.number(chosen.dbse_mm, 'mm', 4)}"

    with terminal.cuttable([row for row in result.rows if row.changed], weight=6) as changed:
        rows = [
            (
                *lists.row_head(row),
                side(row.before, row.status_before),
                side(row.after, row.status_after),
                words.number(row.mass_change_kg, "kg", 3),
            )
            for row in changed
        ]
        if rows:
            terminal.heading(f"Changes (size, hubs, DBSE in {words.unit('mm')})")
        headers = ("Row", "Tag", "Description", "Before", "After", f"Δ {words.unit('kg')}")
        terminal.table(headers, rows, right=(0, 5), wrap=[2])


def _newly_not_met(row: ComparedRow) -> list[str]:
    before = row.before.practice_not_met if row.before else []
    return [rule for rule in row.after.practice_not_met if rule not in before] if row.after else []


def _new_breaches(terminal: Terminal, result: Comparison) -> None:
    with terminal.cuttable(list(filter(_newly_not_met, result.rows)), weight=4) as rows:
        if rows:
            terminal.heading("Practice checks that the change leaves not met")
        terminal.table(
            ("Row", "Tag", "Description", "Not met"),
            [(*lists.row_head(row), labels(_newly_not_met(row))) for row in rows],
            right=[0],
            wrap=(2, 3),
        )
