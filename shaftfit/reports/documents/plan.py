"""The content of a plan's report: the plan, the trade-off chart, the spares, and each pump."""

from catalog.sentences import first_few
from rules.book import rule_label
from shaftfit.reports.blocks import (
    Block,
    Bullets,
    Chart,
    Facts,
    Heading,
    Paragraph,
    Sheet,
    Table,
    bulleted,
)
from shaftfit.reports.documents.calculation import SIGNATURES
from shaftfit.reports.documents.revision import revision_blocks
from shaftfit.reports.wording import opening, overview
from shaftfit.reports.wording.phrases import Wording, gap_percent, hubs, reading_lines
from shaftfit.reports.wording.revision import series_facts
from shaftfit.reports.wording.steps import step_name
from shaftfit.results.fleet import CurvePoint, FleetResult, Plan

_MOST_TAGS = 60


def plan_sheet(result: FleetResult, words: Wording) -> Sheet:
    def draw(kind: str) -> bytes:
        from shaftfit.reports.drawings.charts import chart

        return chart(result, kind, words)

    # In the terminal's order: the counts, the findings by step, the plan, the columns.
    blocks: list[Block] = [
        Paragraph(f"Next steps: {opening.headline(result)}", strong=True),
        Facts([("Plan", opening.plan_headline(result, words)), *overview.counts(result)]),
    ]
    sections = opening.sections(result, words)
    for section in sections:
        problems = [overview.with_remedy(problem) for problem in section.problems]
        blocks += [Heading(section.heading), Bullets(problems)]
    blocks += [Paragraph(hint) for hint in [opening.questions_hint(sections, words)] if hint]
    if result.shortfall:
        blocks += [Heading("No plan"), Paragraph(result.shortfall.message, strong=True)]
    if result.plan and result.plan.pumps:
        facts = words.plan(result.plan) + series_facts(result, words)
        blocks += [Heading("The plan"), Facts(facts)]
    blocks += revision_blocks(result, words)
    if result.trade_off:
        blocks.append(Chart("The trade-off between spares and the objective", draw))
    if any(point.gap for point in result.trade_off):
        blocks.append(Paragraph(_gaps(result.trade_off), small=True))
    if result.plan and result.plan.spares:
        blocks += [Heading("Spares"), _spares(result.plan, words)]
    blocks += [Heading("Each pump"), _pumps(result, words)]
    for title, lines in (
        ("How the list was read", reading_lines(result.reading)),
        ("Assumptions", words.common(result.rows, "assumption")),
        ("Notes", words.common(result.rows, "note")),
    ):
        blocks += bulleted(title, lines)
    blocks += [Heading("Sign-off"), SIGNATURES]
    return Sheet(f"Coupling plan: {result.reading.file}", blocks)


def _gaps(points: list[CurvePoint]) -> str:
    gaps = (f"{point.spare_count}: {gap_percent(point.gap)}" for point in points if point.gap)
    return f"The most that each unproven plan may be above the best, by spares. {'; '.join(gaps)}."


def _spares(plan: Plan, words: Wording) -> Table:
    rows = [
        (
            line.size + (f" × {words.show(line.dbse_mm, 'mm', 5)}" if line.dbse_mm else ""),
            "in store" if line.in_store else "to buy",
            f"{line.pumps:,}",
            first_few((tag[:60] for tag in line.tags), _MOST_TAGS),
        )
        for line in plan.spares
    ]
    if not plan.hold:
        return Table(("Spare", "Stock", "Pumps", "Covers"), (20, 9, 8, 63), rows, numeric=(2,))
    lines = zip(rows, plan.spares, strict=True)
    held = [(*row[:3], f"{line.hold:,}", row[3]) for row, line in lines]
    headers = ("Spare", "Stock", "Pumps", "Hold", "Covers")
    return Table(headers, (20, 9, 8, 7, 56), held, numeric=(2, 3))


def _pumps(result: FleetResult, words: Wording) -> Table:
    headers = (
        "Row",
        "Tag",
        "Qty",
        words.unit("kW"),
        "rpm",
        "Size",
        "Hubs",
        f"DBSE {words.unit('mm')}",
        f"Mass {words.unit('kg')}",
        f"Added {words.unit('kg')}",
        "Next step",
    )
    rows = []
    for row in result.rows:
        duty, chosen = row.duty, row.selection
        drive = (
            (str(duty.quantity), words.number(duty.power, "kW", 4), words.number(duty.speed, "rpm"))
            if duty
            else ("",) * 3
        )
        built: tuple[str, ...] = ("",) * 5
        if chosen:
            estimate = " est." if "mass_kg" in chosen.estimated else ""
            mass = words.number(chosen.mass_kg, "kg") + estimate
            added = words.number(row.extra_mass_kg or None, "kg", 3)
            built = chosen.size, hubs(chosen), words.number(chosen.dbse_mm, "mm", 5), mass, added
        not_met = ", ".join(map(rule_label, chosen.practice_not_met)) if chosen else ""
        pump = [row.tag[:60], (row.description or "")[:120], not_met and f"NOT MET: {not_met}"]
        step = step_name(row.next_step) or "no coupling"
        rows.append((str(row.row), "\n".join(filter(None, pump)), *drive, *built, step))
    return Table(
        headers,
        (5.5, 22, 5, 6.5, 6.5, 11.5, 16, 7, 8.5, 7.5, 12),
        rows,
        numeric=(0, 2, 3, 4, 7, 8, 9),
    )
