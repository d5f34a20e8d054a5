"""A fleet plan and an audit."""

import json
from collections.abc import Sequence
from pathlib import Path

from cli.terminal import Terminal
from cli.views.duty import calculations, hub_letters
from shaftfit.reports.wording import OBJECTIVE_UNITS, percent, printable, status_counts
from shaftfit.results.audit import AuditResult, AuditRow
from shaftfit.results.fleet import FleetResult, FleetRow, Plan

_LONGEST_TAG = 22
_MOST_TAGS = 12


def short(tag: str) -> str:
    return tag if len(tag) <= _LONGEST_TAG else tag[: _LONGEST_TAG - 1] + "…"


def written(paths: Sequence[Path], format: str) -> None:
    if format == "json":
        print(json.dumps({"format_version": 1, "files": list(map(str, paths))}))
    else:
        print("\n".join(printable(f"Wrote {path}") for path in paths))


def problems(terminal: Terminal, rows: Sequence[FleetRow | AuditRow]) -> None:
    def placed(row: FleetRow | AuditRow, line: str) -> str:
        return line if line.startswith("row ") else f"row {row.row} ({short(row.tag)}): {line}"

    terminal.bullets(
        "Rows with no answer", [placed(row, e) for row in rows for e in row.errors], "fail"
    )
    terminal.bullets(
        "Warnings", [placed(row, w) for row in rows for w in row.warnings], "unverified"
    )
    for title, kind in (
        ("Confirm before ordering", "conditions"),
        ("Notes", "notes"),
        ("Assumptions", "assumptions"),
    ):
        if lines := terminal.words.common(line for row in rows for line in getattr(row, kind)):
            terminal.heading(title)
            for line in lines:
                terminal.say(line, "  - ")


def fleet(terminal: Terminal, result: FleetResult) -> None:
    words = terminal.words
    terminal.heading(f"{result.reading.file}: {status_counts([row.status for row in result.rows])}")
    if result.shortfall:
        terminal.say(f"{result.shortfall.message} Below, each pump has its own best.", "  ", "fail")
    if result.plan:
        terminal.facts(words.plan(result.plan))
        _spares(terminal, result.plan)
    _curve(terminal, result)
    terminal.heading("Each pump (hubs: driver/driven, Standard or Large; e: estimated)")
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
    terminal.table(headers, (_pump(terminal, row) for row in result.rows), right=(0, 2, 5, 6, 7))
    reasons: dict[str, list[str]] = {}
    for row in result.rows:
        if row.reason:
            reasons.setdefault(row.reason, []).append(row.tag)
    terminal.bullets(
        "Why not their own best", [f"{_tags(tags)}: {why}" for why, tags in reasons.items()]
    )
    if result.plan:
        _bill(terminal, result.plan)
    problems(terminal, result.rows)


def _tags(tags: Sequence[str]) -> str:
    more = f" and {len(tags) - _MOST_TAGS:,} more" if len(tags) > _MOST_TAGS else ""
    return ", ".join(map(short, tags[:_MOST_TAGS])) + more


def _pump(terminal: Terminal, row: FleetRow) -> tuple[str, ...]:
    words, chosen = terminal.words, row.selection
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


def _spares(terminal: Terminal, plan: Plan) -> None:
    rows = [
        (
            line.size,
            terminal.words.number(line.dbse_mm, "mm", 5),
            "in store" if line.in_store else "",
            f"{line.pumps:,}",
            _tags(line.tags),
        )
        for line in plan.spares
    ]
    if rows:
        terminal.heading("Spares")
        terminal.table(
            ("Size", f"DBSE {terminal.words.unit('mm')}", "", "Pumps", "Covers"), rows, right=(1, 3)
        )


def _bill(terminal: Terminal, plan: Plan) -> None:
    """By size, hubs and length. The workbook and the JSON give a line for each pair of bores."""
    counts: dict[tuple[str, ...], int] = {}
    for line in plan.bill_of_materials:
        key = (
            line.size,
            line.maker,
            line.driver_hub,
            line.driven_hub,
            terminal.words.number(line.dbse_mm, "mm", 5),
        )
        counts[key] = counts.get(key, 0) + line.quantity
    if counts:
        terminal.heading("Bill of materials")
        headers = (
            "Qty",
            "Size",
            "Maker",
            "Driver hub",
            "Driven hub",
            f"DBSE {terminal.words.unit('mm')}",
        )
        terminal.table(
            headers, [(f"{count:,}", *key) for key, count in counts.items()], right=(0, 5)
        )


def _curve(terminal: Terminal, result: FleetResult) -> None:
    if result.trade_off:
        objective, words = result.request["objective"], terminal.words
        terminal.heading("Trade-off")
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
        terminal.table(("Spares", total, "Above best", "Proof", ""), rows, right=(0, 1, 2))


def audit(terminal: Terminal, result: AuditResult) -> None:
    words = terminal.words
    terminal.heading(f"{result.reading.file}: {status_counts([row.status for row in result.rows])}")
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
    terminal.table(("Row", "Tag", "Installed", "Verdict", "Worst limit"), rows, right=(0,))
    for row in result.rows:
        if row.failed and row.installed:
            terminal.heading(f"{short(row.tag)}: {words.configuration(row.installed)}")
            calculations(terminal, row.failed)
            if row.replacement:
                terminal.say(f"Would do: {words.text(row.replacement.order)}", "  ")
    problems(terminal, result.rows)
