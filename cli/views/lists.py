"""A fleet plan and an audit."""

import json
from collections.abc import Sequence
from pathlib import Path

from cli.screen import Screen
from cli.views.duty import calculations, hub_letters
from shaftfit.reports.wording import OBJECTIVE_UNITS, percent, printable, status_counts
from shaftfit.results.fleet import AuditResult, AuditRow, FleetResult, FleetRow, Plan

_LONGEST_TAG = 22
_MOST_TAGS = 12


def short(tag: str) -> str:
    return tag if len(tag) <= _LONGEST_TAG else tag[: _LONGEST_TAG - 1] + "…"


def written(paths: Sequence[Path], format: str) -> None:
    if format == "json":
        print(json.dumps({"format_version": 1, "files": list(map(str, paths))}))
    else:
        print("\n".join(printable(f"Wrote {path}") for path in paths))


def problems(screen: Screen, rows: Sequence[FleetRow | AuditRow]) -> None:
    def placed(row: FleetRow | AuditRow, line: str) -> str:
        return line if line.startswith("row ") else f"row {row.row} ({short(row.tag)}): {line}"

    screen.bullets(
        "Rows with no answer", [placed(row, e) for row in rows for e in row.errors], "fail"
    )
    screen.bullets("Warnings", [placed(row, w) for row in rows for w in row.warnings], "unverified")
    for title, kind in (
        ("Confirm before ordering", "conditions"),
        ("Notes", "notes"),
        ("Assumptions", "assumptions"),
    ):
        if lines := screen.words.common(line for row in rows for line in getattr(row, kind)):
            screen.heading(title)
            for line in lines:
                screen.say(line, "  - ")


def fleet(screen: Screen, result: FleetResult) -> None:
    words = screen.words
    screen.heading(f"{result.reading.file}: {status_counts([row.status for row in result.rows])}")
    if result.shortfall:
        screen.say(f"{result.shortfall.message} Below, each pump has its own best.", "  ", "fail")
    if result.plan:
        screen.facts(words.plan(result.plan))
        _spares(screen, result.plan)
    _curve(screen, result)
    screen.heading("Each pump (hubs: driver/driven, Standard or Large; e: estimated)")
    headers = (
        "Row",
        "Tag",
        "Qty",
        "Size",
        "Hubs",
        f"DBSE {words.unit('mm')}",
        f"{words.unit('kg')} ",
        "Added",
        "Status",
    )
    screen.table(headers, (_pump(screen, row) for row in result.rows), right=(0, 2, 5, 6, 7))
    reasons: dict[str, list[str]] = {}
    for row in result.rows:
        if row.reason:
            reasons.setdefault(row.reason, []).append(row.tag)
    screen.bullets(
        "Why not their own best", [f"{_tags(tags)}: {why}" for why, tags in reasons.items()]
    )
    if result.plan:
        _bill(screen, result.plan)
    problems(screen, result.rows)


def _tags(tags: Sequence[str]) -> str:
    more = f" and {len(tags) - _MOST_TAGS:,} more" if len(tags) > _MOST_TAGS else ""
    return ", ".join(map(short, tags[:_MOST_TAGS])) + more


def _pump(screen: Screen, row: FleetRow) -> tuple[str, ...]:
    words, chosen = screen.words, row.selection
    built = ("",) * 5
    if chosen:
        built = (
            chosen.size,
            hub_letters(chosen),
            words.number(chosen.dbse_mm, "mm", 5),
            words.number(chosen.mass_kg, "kg") + ("e" if "mass_kg" in chosen.estimated else " "),
            words.number(row.extra_mass_kg or None, "kg", 3),
        )
    return (
        str(row.row),
        short(row.tag),
        str(row.duty.quantity) if row.duty else "",
        *built,
        row.status,
    )


def _spares(screen: Screen, plan: Plan) -> None:
    rows = [
        (
            line.size,
            screen.words.number(line.dbse_mm, "mm", 5),
            "in store" if line.in_store else "",
            f"{line.pumps:,}",
            _tags(line.tags),
        )
        for line in plan.spares
    ]
    if rows:
        screen.heading("Spares")
        screen.table(
            ("Size", f"DBSE {screen.words.unit('mm')}", "", "Pumps", "Covers"), rows, right=(1, 3)
        )


def _bill(screen: Screen, plan: Plan) -> None:
    """By size, hubs and length. The workbook and the JSON give a line for each pair of bores."""
    counts: dict[tuple[str, ...], int] = {}
    for line in plan.bill_of_materials:
        key = (
            line.size,
            line.maker,
            line.driver_hub,
            line.driven_hub,
            screen.words.number(line.dbse_mm, "mm", 5),
        )
        counts[key] = counts.get(key, 0) + line.quantity
    if counts:
        screen.heading("Bill of materials")
        headers = (
            "Qty",
            "Size",
            "Maker",
            "Driver hub",
            "Driven hub",
            f"DBSE {screen.words.unit('mm')}",
        )
        screen.table(headers, [(f"{count:,}", *key) for key, count in counts.items()], right=(0, 5))


def _curve(screen: Screen, result: FleetResult) -> None:
    if result.trade_off:
        objective, words = result.request["objective"], screen.words
        screen.heading("Trade-off")
        rows = [
            (
                str(p.spare_count),
                words.number(p.value, OBJECTIVE_UNITS[objective], 5),
                f"{100 * p.above_best:.1f} %",
                p.proof,
                "← knee" * p.knee,
            )
            for p in result.trade_off
        ]
        total = f"Total {objective} {words.unit(OBJECTIVE_UNITS[objective])}".strip()
        screen.table(("Spares", total, "Above best", "Proof", ""), rows, right=(0, 1, 2))


def audit(screen: Screen, result: AuditResult) -> None:
    words = screen.words
    screen.heading(f"{result.reading.file}: {status_counts([row.status for row in result.rows])}")
    rows = []
    for row in result.rows:
        found = "; ".join(f"{c.rule} {percent(c.utilisation)}".strip() for c in row.failed)
        found = found or (f"{row.rule} {percent(row.utilisation)}" if row.rule else "")
        if row.replacement:
            found += f"; {row.replacement.size} would do"
        rows.append(
            (
                str(row.row),
                short(row.tag),
                row.installed.size if row.installed else "",
                row.status,
                found,
            )
        )
    screen.table(("Row", "Tag", "Installed", "Verdict", "Worst limit"), rows, right=(0,))
    for row in result.rows:
        if row.failed and row.installed:
            screen.heading(f"{short(row.tag)}: {words.configuration(row.installed)}")
            calculations(screen, row.failed)
            if row.replacement:
                screen.say(f"Would do: {words.text(row.replacement.order)}", "  ")
    problems(screen, result.rows)
