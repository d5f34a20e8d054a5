"""The content of a plant's report: the plan, the trade-off chart, the spares, and each pump."""

from shaftfit.reports.blocks import Block, Bullets, Chart, Facts, Heading, Paragraph, Sheet, Table
from shaftfit.reports.datasheet import SIGNATURES
from shaftfit.reports.wording import Wording, hubs, reading_lines, status_counts
from shaftfit.results.fleet import FleetResult, Plan

_MOST_TAGS = 60


def plan_sheet(result: FleetResult, words: Wording) -> Sheet:
    def draw(kind: str) -> bytes:
        from shaftfit.reports.charts import chart

        return chart(result, kind, words)

    blocks: list[Block] = (
        [Paragraph(result.shortfall.message, strong=True)] if result.shortfall else []
    )
    counts = ("Rows", status_counts([row.status for row in result.rows]))
    blocks.append(Facts([*(words.plan(result.plan) if result.plan else ()), counts]))
    blocks += (
        [Chart("The trade-off between spares and the objective", draw)] if result.trade_off else []
    )
    blocks += [Heading("Spares"), _spares(result.plan, words)] if result.plan else []
    blocks += [Heading("Each pump"), _pumps(result, words)]
    problems = [problem.message for problem in result.reading.problems]
    problems += [
        line if line.startswith("row ") else f"row {row.row} ({row.tag[:60]}): {line}"
        for row in result.rows
        for line in (*row.errors, *row.warnings)
    ]
    blocks += [Heading("Problems"), Bullets(problems)] if problems else []
    for title, kind in (
        ("Open conditions", "conditions"),
        ("Assumptions", "assumptions"),
        ("Notes", "notes"),
    ):
        if lines := words.common(line for row in result.rows for line in getattr(row, kind)):
            blocks += [Heading(title), Bullets(lines)]
    blocks += [
        Heading("How the list was read"),
        Bullets(reading_lines(result.reading)),
        Heading("Sign-off"),
        SIGNATURES,
    ]
    return Sheet(f"Coupling plan: {result.reading.file}", blocks)


def _spares(plan: Plan, words: Wording) -> Table:
    rows = [
        (
            line.size + (f" × {words.show(line.dbse_mm, 'mm', 5)}" if line.dbse_mm else ""),
            "in store" if line.in_store else "to buy",
            f"{line.pumps:,}",
            ", ".join(tag[:60] for tag in line.tags[:_MOST_TAGS])
            + (f" and {len(line.tags) - _MOST_TAGS:,} more" if len(line.tags) > _MOST_TAGS else ""),
        )
        for line in plan.spares
    ]
    return Table(("Spare", "Stock", "Pumps", "Covers"), (20, 9, 8, 63), rows, numeric=(2,))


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
        "Status",
    )
    rows = []
    for row in result.rows:
        duty, chosen = row.duty, row.selection
        drive = (
            (str(duty.quantity), words.number(duty.power, "kW"), words.number(duty.speed, "rpm"))
            if duty
            else ("",) * 3
        )
        built: tuple[str, ...] = ("",) * 5
        if chosen:
            mass = words.number(chosen.mass_kg, "kg") + (
                " est." if "mass_kg" in chosen.estimated else ""
            )
            added = words.number(row.extra_mass_kg or None, "kg", 3)
            built = chosen.size, hubs(chosen), words.number(chosen.dbse_mm, "mm", 5), mass, added
        rows.append((str(row.row), row.tag[:60], *drive, *built, row.status))
    return Table(
        headers, (6, 17, 5, 7, 7, 12, 15, 7, 8, 7, 11), rows, numeric=(0, 2, 3, 4, 7, 8, 9)
    )
