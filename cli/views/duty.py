"""A selection, an explanation, every size, and every option."""

from collections.abc import Sequence

from cli.screen import Screen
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


def calculations(screen: Screen, checks: Sequence[Check]) -> None:
    for check in checks:
        screen.say(
            screen.words.calculation(check),
            lead(check, checks),
            check.verdict,
            percent(check.utilisation),
        )


def hub_letters(chosen: Selection) -> str:
    return f"{chosen.driver_hub[0]}/{chosen.driven_hub[0]}".upper()


def warnings(screen: Screen, lines: Sequence[str]) -> None:
    for line in lines:
        screen.say(screen.words.text(line), "WARNING: ", "unverified")


def conditions(screen: Screen, said: Remarks) -> None:
    screen.bullets("Confirm before ordering", said.conditions, "unverified")


def all_remarks(screen: Screen, said: Remarks) -> None:
    conditions(screen, said)
    remarks(screen, said)


def remarks(screen: Screen, said: Remarks) -> None:
    screen.bullets("Notes", said.notes)
    screen.bullets("Assumptions", said.assumptions)


def figures(screen: Screen, chosen: Selection) -> tuple[str, str]:
    """Mass and inertia for a table, with "e" after an estimate."""
    mass, inertia = (
        screen.words.number(getattr(chosen, key), unit) + ("e" if key in chosen.estimated else " ")
        for key, unit in (("mass_kg", "kg"), ("inertia_kg_m2", "kg·m²"))
    )
    return mass, inertia


def selection(screen: Screen, result: SelectResult) -> None:
    chosen, words = result.selection, screen.words
    if chosen is None:
        return _no_fit(screen, result)
    screen.heading(f"{words.configuration(chosen)}: {result.status}")
    warnings(screen, result.warnings)
    mass, inertia, stiffness, diameter, factor = words.as_built(chosen)
    governing = [("Governed by", f"{g.rule}: {g.message}") for g in [result.governing] if g]
    power, speed = (words.value(result.duty, name) for name in ("power", "speed"))
    drive = f"{power} at {speed}, service factor {factor[1]}"
    screen.facts(
        [
            ("Order", f"{chosen.maker} {words.text(chosen.order)}"),
            ("Duty", drive),
            mass,
            inertia,
            *governing,
        ]
    )
    conditions(screen, result)
    screen.heading("Use of each limit")
    made = [check for check in result.checks if check.verdict != "skipped"]
    for check in made:
        text = words.text(check.message) if check.advisory else words.against(check)
        screen.say(text, lead(check, made), check.verdict, percent(check.utilisation))
    if skipped := [check.rule for check in result.checks if check.verdict == "skipped"]:
        screen.say(f"not given, so not checked: {', '.join(skipped)}", "  – ", "skipped")
    _alternatives(screen, "Best of each other family", result.alternatives)
    if result.installation:
        screen.heading("For the installer")
        screen.facts([*words.installation(result.installation), diameter, stiffness])
    return remarks(screen, result)


def _alternatives(screen: Screen, title: str, alternatives: Sequence[Alternative]) -> None:
    if alternatives:
        words = screen.words
        screen.heading(f"{title} (e: estimated)")
        rows = [
            (
                a.size,
                hubs(a),
                words.number(a.dbse_mm, "mm", 5),
                *figures(screen, a),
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
        screen.table(headers, rows, right=(2, 3, 4))


def _refusal(screen: Screen, result: Refusal) -> None:
    screen.bullets("Requirements in conflict", [conflict.message for conflict in result.conflicts])
    screen.bullets(
        "Smallest repairs, each tried",
        [f"{r.message}: {r.selection.size} fits" for r in result.repairs],
    )


def _no_fit(screen: Screen, result: SelectResult) -> None:
    screen.heading("Nothing fits")
    warnings(screen, result.warnings)
    for size in result.nearest:
        screen.say(f"{screen.words.configuration(size.configuration)}:")
        calculations(screen, [check for check in size.checks if check.verdict == "fail"])
    _refusal(screen, result)
    _alternatives(
        screen,
        "Other families would fit; ask for one with --family",
        [a.model_copy(update={"why": "best_of_family"}) for a in result.alternatives],
    )
    remarks(screen, result)


def explanation(screen: Screen, result: Explanation) -> None:
    words, own, winner = screen.words, result.configuration, result.winner
    screen.heading(f"{words.configuration(own)}: {result.status}")
    warnings(screen, result.warnings)
    calculations(
        screen,
        sorted(
            result.checks, key=lambda c: ("fail", "unverified", "pass", "skipped").index(c.verdict)
        ),
    )
    _refusal(screen, result)
    conditions(screen, result)
    screen.heading("As built")
    screen.facts(words.as_built(own))
    if winner:
        verdict = (
            "this one"
            if winner == own
            else f"{words.configuration(winner)}, {words.figure(winner, 'mass_kg', 'kg')}"
        )
        screen.say(f"The selection is {verdict}.", "  ")
    screen.heading("Formulas and sources")
    shown: set[str] = set()
    for check in result.checks:
        screen.say(f"{check.rule}: {check.formula}", "  ")
        for line in check.working:
            if line not in shown:
                screen.say(line, "      ")
                shown.add(line)
        screen.say(f"Source: {check.source}", "      ", "dim")
    remarks(screen, result)


def survey(screen: Screen, result: Survey) -> None:
    words, objective = screen.words, result.request["objective"]
    fitting = sum(size.status != "rejected" for size in result.sizes)
    chosen = f"; the selection is {result.selection.size}" if result.selection else ""
    screen.heading(f"{fitting} of {plural(len(result.sizes), 'size')} fit{chosen}")
    warnings(screen, result.warnings)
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
        screen.line(
            f"  {MARKS[verdict]} {size.size.ljust(width)}  {text}{doubt}",
            "bold" if size.selected else verdict,
        )
    all_remarks(screen, result)


def options(screen: Screen, result: Options) -> None:
    words = screen.words
    screen.heading(
        f"{plural(len(result.options), 'configuration')} fit"
        if result.options
        else "Nothing fits; 'select' says why"
    )
    warnings(screen, result.warnings)
    rows = [
        (
            ("*" if option.unbeaten else " ") + (" " if option.verified else "?") + option.size,
            hub_letters(option),
            *figures(screen, option),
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
    screen.table(headers, rows, right=(2, 3, 4))
    if rows:
        screen.say(
            "* No other beats it on mass, inertia and diameter together. ? Unverified. "
            "e Estimated. Hubs are driver/driven, Standard or Large."
        )
    all_remarks(screen, result)
