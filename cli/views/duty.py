"""A selection, an explanation, every size, and every option."""

from collections.abc import Iterable, Sequence

from cli.terminal import Terminal
from rules.book import rule_label
from rules.engine.checks import Check
from rules.objectives import OBJECTIVES
from shaftfit.reports.wording.grouping import breaches, open_conditions, split_notes
from shaftfit.reports.wording.phrases import (
    MARKS,
    WHY,
    percent,
    plural,
    verdict_of,
    what_requiring_selects,
)
from shaftfit.reports.wording.steps import next_step_line
from shaftfit.results.common import Remarks, Selection, WithNextStep
from shaftfit.results.selection import (
    Alternative,
    Explanation,
    Options,
    Refusal,
    SelectResult,
    Survey,
)

_LONGEST_LABEL = 23
_WORST_FIRST = ("fail", "not met", "unverified", "pass", "skipped")


def _check_line(terminal: Terminal, check: Check, text: str, among: Sequence[Check]) -> None:
    width, verdict = min(_LONGEST_LABEL, max(len(c.label) for c in among)), verdict_of(check)
    terminal.say(
        f"not met: {text}" if verdict == "not met" else text,
        f"  {MARKS[verdict]} {check.label.ljust(width)}  ",
        verdict,
        percent(check.utilisation),
    )


def calculations(terminal: Terminal, checks: Sequence[Check]) -> None:
    for check in checks:
        _check_line(terminal, check, terminal.words.calculation(check), checks)


def labels(rules: Iterable[str]) -> str:
    return ", ".join(map(rule_label, rules))


def uses(checks: Iterable[Check]) -> str:
    """Such as `torque 113 %, driver bore 107 %`."""
    return ", ".join(f"{rule_label(c.rule)} {percent(c.utilisation)}".strip() for c in checks)


def doubts(chosen: Selection, rules_not_met: Sequence[str]) -> str:
    """Whether a coupling is unverified, and the practice checks that it does not meet."""
    not_met = f"not met: {labels(rules_not_met)}" if rules_not_met else ""
    return "; ".join(filter(None, ("" if chosen.verified else "unverified", not_met)))


def hub_letters(chosen: Selection) -> str:
    return f"{chosen.driver_hub[0]}/{chosen.driven_hub[0]}".upper()


def warnings(terminal: Terminal, lines: Sequence[str]) -> None:
    for line in lines:
        terminal.say(terminal.words.text(line), "WARNING: ", "unverified")


def _opening(terminal: Terminal, title: str, result: WithNextStep) -> None:
    terminal.heading(title)
    terminal.say(terminal.words.text(next_step_line(result)), "Next step: ", "bold")
    warnings(terminal, result.warnings)


def conditions(terminal: Terminal, result: Remarks, instead: Sequence[str] = ()) -> None:
    """`instead` names the coupling that meets the practice checks."""
    terminal.bullets("Practice checks not met", breaches(result), "not met")
    for line in instead:
        terminal.say(line, "  → ", "bold")
    terminal.bullets("Confirm before ordering", open_conditions(result), "unverified")


def all_remarks(terminal: Terminal, result: Remarks) -> None:
    conditions(terminal, result)
    remarks(terminal, result)


def remarks(terminal: Terminal, result: Remarks) -> None:
    terminal.bullets("Notes", result.notes)
    terminal.bullets("Assumptions", result.assumptions)


def figures(terminal: Terminal, chosen: Selection) -> tuple[str, str]:
    """Mass and inertia for a table, with "e" after an estimate."""
    mass, inertia = (
        terminal.words.number(getattr(chosen, key), unit, 3)
        + ("e" if key in chosen.estimated else " ")
        for key, unit in (("mass_kg", "kg"), ("inertia_kg_m2", "kg·m²"))
    )
    return mass, inertia


def selection(terminal: Terminal, result: SelectResult) -> None:
    chosen, words = result.selection, terminal.words
    if chosen is None:
        return _no_fit(terminal, result)
    _opening(terminal, f"{words.configuration(chosen)}: {result.status}", result)
    mass, inertia, stiffness, diameter, factor = words.as_built(chosen)
    governing = [
        ("Governed by", f"{rule_label(g.rule)}: {g.message}") for g in [result.governing] if g
    ]
    power, speed = (words.value(result.duty, name) for name in ("power", "speed"))
    drive = f"{power} at {speed}, service factor {factor[1]}"
    terminal.facts(
        [
            ("Order", f"{chosen.maker} {words.text(chosen.order)}"),
            ("Duty", drive),
            mass,
            words.half_masses(chosen),
            inertia,
            *governing,
        ]
    )
    instead = words.meets_practice(chosen, result.alternatives)
    # Where no coupling meets them a note says so, and it belongs on the first screen too.
    none_does, notes = split_notes(result)
    hint = f"{instead} --practice require {what_requiring_selects(result.alternatives)}."
    conditions(terminal, result, [hint] if instead else none_does)
    terminal.heading("Use of each limit")
    made = [check for check in result.checks if check.verdict != "skipped"]
    for check in made:
        _check_line(terminal, check, words.use_of_limit(check), made)
    if skipped := [check.rule for check in result.checks if check.verdict == "skipped"]:
        terminal.say(f"Not checked, for want of a figure: {labels(skipped)}", "  – ", "skipped")
    _alternatives(terminal, "Alternatives", result.alternatives)
    if result.installation:
        terminal.heading("For the fitter")
        terminal.facts([*words.installation(result.installation), diameter, stiffness])
    terminal.bullets("Notes", notes)
    return terminal.bullets("Assumptions", result.assumptions)


def _alternatives(terminal: Terminal, title: str, alternatives: Sequence[Alternative]) -> None:
    if alternatives:
        words = terminal.words
        terminal.heading(title)
        rows = [
            (
                a.size,
                hub_letters(a),
                words.number(a.dbse_mm, "mm", 5),
                *figures(terminal, a),
                "; ".join(filter(None, (WHY[a.why], doubts(a, a.practice_not_met)))),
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
        terminal.say("Hubs are driver/driven, Standard or Large. e: estimated.", "  ", "dim")


def _refusal(terminal: Terminal, result: Refusal) -> None:
    terminal.bullets("Why", [conflict.message for conflict in result.conflicts])
    terminal.bullets(
        "The smallest changes that give a fit",
        [f"For {repair.selection.size}: " + repair.message for repair in result.repairs],
    )


def _no_fit(terminal: Terminal, result: SelectResult) -> None:
    _opening(terminal, "Nothing fits", result)
    # A drive that takes no flexible coupling has no nearest sizes or repairs to show.
    if rigid := [f.text for f in result.findings if f.code == "drive.not_flexibly_coupled"]:
        terminal.bullets("Why", rigid)
        return remarks(terminal, result)
    _refusal(terminal, result)
    if result.nearest:
        terminal.heading("The sizes that come closest")
    for size in result.nearest:
        terminal.say(f"{terminal.words.configuration(size.configuration)}:", "  ")
        calculations(terminal, [check for check in size.checks if check.verdict == "fail"])
    _alternatives(
        terminal,
        "These would fit; ask for them with --family",
        [a.model_copy(update={"why": "best_of_family"}) for a in result.alternatives],
    )
    return remarks(terminal, result)


def explanation(terminal: Terminal, result: Explanation) -> None:
    words, explained, winner = terminal.words, result.configuration, result.winner
    _opening(terminal, f"{words.configuration(explained)}: {result.status}", result)
    calculations(terminal, sorted(result.checks, key=lambda c: _WORST_FIRST.index(verdict_of(c))))
    _refusal(terminal, result)
    conditions(terminal, result)
    terminal.heading("As built")
    mass, *others = words.as_built(explained)
    terminal.facts([mass, words.half_masses(explained), *others])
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
        terminal.say(f"{check.label} ({check.rule}): {check.formula}", "  ")
        for line in terminal.words.working(check):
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
        not_met = size.configuration.practice_not_met
        unverified = [rule for rule in size.unverified if rule not in not_met]
        verdict = "unverified" if unverified else "not met" if not_met else "pass"
        verdict = "fail" if size.failed else verdict
        if size.failed:
            text = uses(check for check in size.checks if check.verdict == "fail")
        elif size.loses_by is None:
            text = f"SELECTED: {words.build(size.configuration)}"
        else:
            estimate = OBJECTIVES[objective].key in size.configuration.estimated
            gap = (
                words.show(abs(size.loses_by), OBJECTIVES[objective].unit, 3)
                + " (estimated)" * estimate
            )
            text = f"fits, {gap} {'more' if size.loses_by >= 0 else 'less'} than the selection"
        for word, rules in (("unverified", unverified), ("not met", not_met)):
            text += f"; {word}: {labels(rules)}" if rules and not size.failed else ""
        terminal.line(
            f"  {MARKS[verdict]} {size.size.ljust(width)}  {text}",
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
            ("*" if option.unbeaten else " ")
            + ("?" if not option.verified else "!" if option.practice_not_met else " ")
            + option.size,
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
            "! A practice check is not met at its shortest DBSE. e Estimated. "
            "Hubs are driver/driven, Standard or Large."
        )
    all_remarks(terminal, result)
