"""A selection, an explanation, every size, and every option."""

from collections.abc import Sequence

from cli.terminal import Terminal
from rules.engine.checks import Check
from shaftfit.reports.wording import MARKS, OBJECTIVE_UNITS, WHY, hubs, percent, plural
from shaftfit.results.common import Remarks, Selection
from shaftfit.results.selection import (
    Alternative,
    Explanation,
    Options,
    Refusal,
    SelectResult,
    Survey,
)

_LONGEST_NAME = 23


def lead(check: Check, checks: Sequence[Check]) -> str:
    width = min(_LONGEST_NAME, max(len(other.rule) for other in checks))
    return f"  {MARKS[check.verdict]} {check.rule.ljust(width)}  "


def calculations(terminal: Terminal, checks: Sequence[Check]) -> None:
    for check in checks:
        terminal.say(
            terminal.words.calculation(check),
            lead(check, checks),
            check.verdict,
            percent(check.utilisation),
        )


def hub_letters(chosen: Selection) -> str:
    return f"{chosen.driver_hub[0]}/{chosen.driven_hub[0]}".upper()


def warnings(terminal: Terminal, lines: Sequence[str]) -> None:
    for line in lines:
        terminal.say(terminal.words.text(line), "WARNING: ", "unverified")


def conditions(terminal: Terminal, result: Remarks) -> None:
    terminal.bullets("Confirm before ordering", result.conditions, "unverified")


def all_remarks(terminal: Terminal, result: Remarks) -> None:
    conditions(terminal, result)
    remarks(terminal, result)


def remarks(terminal: Terminal, result: Remarks) -> None:
    terminal.bullets("Notes", result.notes)
    terminal.bullets("Assumptions", result.assumptions)


def figures(terminal: Terminal, chosen: Selection) -> tuple[str, str]:
    """Mass and inertia for a table, with "e" after an estimate."""
    mass, inertia = (
        terminal.words.number(getattr(chosen, key), unit)
        + ("e" if key in chosen.estimated else " ")
        for key, unit in (("mass_kg", "kg"), ("inertia_kg_m2", "kg·m²"))
    )
    return mass, inertia


def selection(terminal: Terminal, result: SelectResult) -> None:
    chosen, words = result.selection, terminal.words
    if chosen is None:
        return _no_fit(terminal, result)
    terminal.heading(f"{words.configuration(chosen)}: {result.status}")
    warnings(terminal, result.warnings)
    mass, inertia, stiffness, diameter, factor = words.as_built(chosen)
    governing = [("Governed by", f"{g.rule}: {g.message}") for g in [result.governing] if g]
    power, speed = (words.value(result.duty, name) for name in ("power", "speed"))
    drive = f"{power} at {speed}, service factor {factor[1]}"
    terminal.facts(
        [
            ("Order", f"{chosen.maker} {words.text(chosen.order)}"),
            ("Duty", drive),
            mass,
            inertia,
            *governing,
        ]
    )
    conditions(terminal, result)
    terminal.heading("Use of each limit")
    made = [check for check in result.checks if check.verdict != "skipped"]
    for check in made:
        text = words.text(check.message) if check.advisory else words.against(check)
        terminal.say(text, lead(check, made), check.verdict, percent(check.utilisation))
    if skipped := [check.rule for check in result.checks if check.verdict == "skipped"]:
        terminal.say(f"not given, so not checked: {', '.join(skipped)}", "  – ", "skipped")
    _alternatives(terminal, "Best of each other family", result.alternatives)
    if result.installation:
        terminal.heading("For the installer")
        terminal.facts([*words.installation(result.installation), diameter, stiffness])
    return remarks(terminal, result)


def _alternatives(terminal: Terminal, title: str, alternatives: Sequence[Alternative]) -> None:
    if alternatives:
        words = terminal.words
        terminal.heading(f"{title} (e: estimated)")
        rows = [
            (
                a.size,
                hubs(a),
                words.number(a.dbse_mm, "mm", 5),
                *figures(terminal, a),
                WHY[a.why] or ("" if a.verified else "unverified"),
            )
            for a in alternatives
        ]
        headers = (
            "Size",
            "Hubs",
            f"DBSE {words.unit('mm')}",
            f"{words.unit('kg')} ",
            f"{words.unit('kg·m²')} ",
            "",
        )
        terminal.table(headers, rows, right=(2, 3, 4))


def _refusal(terminal: Terminal, result: Refusal) -> None:
    terminal.bullets(
        "Requirements in conflict", [conflict.message for conflict in result.conflicts]
    )
    terminal.bullets(
        "Smallest repairs, each tried",
        [f"{r.message}: {r.selection.size} fits" for r in result.repairs],
    )


def _no_fit(terminal: Terminal, result: SelectResult) -> None:
    terminal.heading("Nothing fits")
    warnings(terminal, result.warnings)
    for size in result.nearest:
        terminal.say(f"{terminal.words.configuration(size.configuration)}:")
        calculations(terminal, [check for check in size.checks if check.verdict == "fail"])
    _refusal(terminal, result)
    _alternatives(
        terminal,
        "Other families would fit; ask for one with --family",
        [a.model_copy(update={"why": "best_of_family"}) for a in result.alternatives],
    )
    remarks(terminal, result)


def explanation(terminal: Terminal, result: Explanation) -> None:
    words, explained, winner = terminal.words, result.configuration, result.winner
    terminal.heading(f"{words.configuration(explained)}: {result.status}")
    warnings(terminal, result.warnings)
    calculations(
        terminal,
        sorted(
            result.checks, key=lambda c: ("fail", "unverified", "pass", "skipped").index(c.verdict)
        ),
    )
    _refusal(terminal, result)
    conditions(terminal, result)
    terminal.heading("As built")
    terminal.facts(words.as_built(explained))
    if winner:
        verdict = (
            "this one"
            if winner == explained
            else f"{words.configuration(winner)}, {words.figure(winner, 'mass_kg', 'kg')}"
        )
        terminal.say(f"The selection is {verdict}.", "  ")
    terminal.heading("Formulas and sources")
    shown: set[str] = set()
    for check in result.checks:
        terminal.say(f"{check.rule}: {check.formula}", "  ")
        for line in check.working:
            if line not in shown:
                terminal.say(line, "      ")
                shown.add(line)
        terminal.say(f"Source: {check.source}", "      ", "dim")
    remarks(terminal, result)


def survey(terminal: Terminal, result: Survey) -> None:
    words, objective = terminal.words, result.request["objective"]
    fitting = sum(size.status != "rejected" for size in result.sizes)
    chosen = f"; the selection is {result.selection.size}" if result.selection else ""
    terminal.heading(f"{fitting} of {plural(len(result.sizes), 'size')} fit{chosen}")
    warnings(terminal, result.warnings)
    width = max(len(size.size) for size in result.sizes)
    for size in result.sizes:
        verdict = "fail" if size.failed else "unverified" if size.unverified else "pass"
        if size.failed:
            text = ", ".join(
                f"{c.rule} {percent(c.utilisation)}".strip()
                for c in size.checks
                if c.verdict == "fail"
            )
        elif size.loses_by is None:
            text = f"SELECTED: {words.build(size.configuration)}"
        else:
            estimate = any(key.startswith(objective) for key in size.configuration.estimated)
            gap = (
                words.show(abs(size.loses_by), OBJECTIVE_UNITS[objective], 3)
                + " (estimated)" * estimate
            )
            text = f"loses by {gap}" if size.loses_by >= 0 else f"better by {gap}"
        doubt = f"; unverified: {', '.join(size.unverified)}" if verdict == "unverified" else ""
        terminal.line(
            f"  {MARKS[verdict]} {size.size.ljust(width)}  {text}{doubt}",
            "bold" if size.selected else verdict,
        )
    all_remarks(terminal, result)


def options(terminal: Terminal, result: Options) -> None:
    words = terminal.words
    terminal.heading(
        f"{plural(len(result.options), 'configuration')} fit"
        if result.options
        else "Nothing fits; 'select' says why"
    )
    warnings(terminal, result.warnings)
    rows = [
        (
            ("*" if option.unbeaten else " ") + (" " if option.verified else "?") + option.size,
            hub_letters(option),
            *figures(terminal, option),
            words.number(option.outside_diameter_mm, "mm"),
            ", ".join(
                "–".join(dict.fromkeys(words.number(x, "mm", 5) for x in span))
                for span in option.dbse_ranges_mm
            ),
            " ".join(words.number(x, "mm", 5) for x in option.stock_lengths_mm),
        )
        for option in result.options
    ]
    length = words.unit("mm")
    headers = (
        "  Size",
        "Hubs",
        f"{words.unit('kg')} ",
        f"{words.unit('kg·m²')} ",
        f"Ø {length}",
        f"DBSE {length}",
        "Stock lengths",
    )
    terminal.table(headers, rows, right=(2, 3, 4))
    if rows:
        terminal.say(
            "* No other beats it on mass, inertia and diameter together. ? Unverified. "
            "e Estimated. Hubs are driver/driven, Standard or Large."
        )
    all_remarks(terminal, result)
