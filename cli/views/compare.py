"""A duty or a list, before and after a change."""

from cli.terminal import Terminal
from cli.views import lists
from cli.views.duty import hub_letters, warnings
from shaftfit.reports.wording import overview
from shaftfit.reports.wording.phrases import plural
from shaftfit.results.common import Selection
from shaftfit.results.whatif import Comparison


def comparison(terminal: Terminal, result: Comparison) -> None:
    words = terminal.words
    asked = ", ".join(f"{name}={value}" for name, value in result.request["changes"].items())
    terminal.heading(
        f"With {asked}: {result.changed:,} of {plural(len(result.rows), 'row')} change coupling"
    )
    terminal.facts(overview.counts(result))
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
    conditions = overview.to_confirm(result.rows, words)
    terminal.cuttable_bullets("To confirm after the change", conditions, weight=4)
    terminal.cuttable_bullets("Assumptions", result.assumptions, weight=3)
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
        title = f"Changes (size, hubs, DBSE [{words.unit('mm')}])"
        headers = ("Row", "Tag", "Description", "Before", "After", f"Δ {words.unit('kg')}")
        terminal.table(headers, rows, right=(0, 5), wrap=[2], title=title)
