"""Vendors' offers: the grid, the totals, and the questions for each vendor."""

from cli.terminal import Terminal
from cli.views import lists
from shaftfit.reports.offers import wording
from shaftfit.reports.wording.phrases import MARKS
from shaftfit.results.offers import OffersResult

_MARKS = {
    "meets": MARKS["pass"],
    "fails": MARKS["fail"],
    "unverified": MARKS["unverified"],
    "not_offered": MARKS["skipped"],
}
_TAG_WIDTH, _VENDOR_WIDTH = 22, 26  # Characters, with the gaps.


def offers(terminal: Terminal, result: OffersResult) -> None:
    words = terminal.words
    terminal.heading(f"{result.reading.file}: {wording.headline(result)}")
    lists.problems(terminal, result)
    terminal.cuttable_bullets("To review in the offers", wording.problems(result, words), 30)
    across = max(2, (terminal.width - _TAG_WIDTH) // _VENDOR_WIDTH)
    for first in range(0, len(result.vendors), across):
        _grid(terminal, result, slice(first, first + across))
    terminal.heading("Totals")
    terminal.table(
        wording.TOTALS_HEADERS, wording.totals_rows(result, words), (1, 2, 3, 4, 6, 7), (0, 5)
    )
    terminal.say(" ".join(wording.totals_notes(result, words)), "  ")
    for vendor in result.vendors:
        questions = [
            f"{words.text(question.text)} ({wording.tags(question.tags, 6)})"
            for question in result.questions
            if question.vendor == vendor
        ]
        terminal.cuttable_bullets(f"Questions for {vendor}", questions, 10)
    for title, lines in wording.remarks(result, words):
        terminal.cuttable_bullets(title, lines, 4)
    lists.how_read(terminal, result)
    terminal.cuttable_bullets("How the offers were read", wording.file_lines(result, words), 4)
    lists.errors_by_row(terminal, result.rows)


def _grid(terminal: Terminal, result: OffersResult, vendors: slice) -> None:
    """Each tag takes three lines: the verdict, the check that governs, and the mass."""
    words, rows = terminal.words, [row for row in result.rows if row.status != "no_coupling"]
    names = list(map(lists.short, result.vendors[vendors]))
    first = max([_TAG_WIDTH - 4, *(len(lists.short(row.tag)) for row in rows)])
    room = (terminal.width - first - 4) // len(names) - 2

    def line(head: str, cells: list[str], style: str | None = None) -> None:
        fitted = (cell if len(cell) <= room else f"{cell[: room - 1]}…" for cell in cells)
        text = f"  {head:<{first}}  " + "  ".join(cell.ljust(room) for cell in fitted)
        if text.strip():
            terminal.line(text, style)

    with terminal.cuttable(rows, weight=30) as shown:
        terminal.heading("Each tag, with the mass against our own best")
        line("Tag, our own best", names, "dim")
        for row in shown:
            each, (size, *mass) = row.offers[vendors], wording.own_best(row, words)
            verdicts = [
                f"{_MARKS[o.verdict]} {wording.verdict(o.verdict)}" + f": {o.model}" * bool(o.model)
                for o in each
            ]
            line(lists.short(row.tag), verdicts)
            line(f"  {size}", [f"  {wording.governing(offer)}" for offer in each])
            line(f"  {''.join(mass)}", [f"  {wording.mass_against_best(o, words)}" for o in each])
            terminal.end_entry()
