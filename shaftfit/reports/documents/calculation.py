"""The content of a calculation sheet: one duty, one coupling, and all that a checker needs."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from rules.book import rule_label
from rules.duty import Duty
from rules.engine.checks import Check, with_datasheet
from rules.objectives import OBJECTIVES
from shaftfit.reports.blocks import (
    Block,
    Facts,
    Heading,
    Paragraph,
    Sheet,
    Table,
    bulleted,
)
from shaftfit.reports.drawings.cold_and_hot import cold_and_hot
from shaftfit.reports.drawings.outline import outline
from shaftfit.reports.wording.grouping import breaches, open_conditions
from shaftfit.reports.wording.phrases import Wording, percent, printable, verdict_of
from shaftfit.reports.wording.steps import next_step_line
from shaftfit.results.common import Remarks
from shaftfit.results.reference import CatalogEntry
from shaftfit.results.selection import Explanation, Refusal, SelectResult, SizeVerdict

_NEAREST_REJECTED = 6
_STATUS = {
    "ok": "It passes every check below.",
    "conditional": "CONDITIONAL: settle the open conditions before ordering.",
    "rejected": "REJECTED: this coupling does not fit the duty.",
}
SIGNATURES = Table(
    ("", "Name", "Signature", "Date"),
    (1, 3, 3, 2),
    (("Prepared", "", "", "\n"), ("Checked", "", "", "\n")),
)


@dataclass(frozen=True)
class Calculation:
    """What the sheet of one coupling shows."""

    explanation: Explanation
    entry: CatalogEntry  # Of its size, for the outline.
    rivals: Sequence[SizeVerdict]  # Every size in scope.
    why: str = ""  # Why it was chosen.
    instead: str | None = None  # A coupling that meets the practice checks, if this one does not.


def why_selected(result: SelectResult) -> str:
    why = f"The least {result.request['objective']} that fits."
    if governing := result.governing:
        why += f" Governed by {rule_label(governing.rule)}: " + governing.message + "."
    return why


def no_fit_sheet(result: SelectResult, words: Wording) -> Sheet:
    blocks = [
        Paragraph("NOTHING FITS this duty.", strong=True),
        Facts([("Next step", words.text(next_step_line(result)))]),
        *_duty(result.duty, result, words),
        Heading("The nearest sizes"),
        _rejected(result.nearest, words),
        *_repairs(result, words),
        Heading("Sign-off"),
        SIGNATURES,
    ]
    return Sheet(_title(result.duty), blocks, most_pages=2)


def calculation_sheet(calculation: Calculation, words: Wording) -> Sheet:
    result, why = calculation.explanation, calculation.why
    chosen = result.configuration
    facts = [
        ("Next step", words.text(next_step_line(result))),
        ("Order", f"{chosen.maker} {words.text(chosen.order)}"),
        *([("Why", words.text(why))] if why else []),
        *(("NOT MET", words.text(line)) for line in breaches(result)),
        *([("Instead", calculation.instead)] if calculation.instead else []),
    ]
    figures = [*words.as_built(chosen), *words.coupling_element(result.coupling_element, chosen)]
    head: list[Block] = [
        Paragraph(f"{words.configuration(chosen)}. {_STATUS[result.status]}", strong=True),
        Facts(facts),
        outline(chosen, calculation.entry, result.duty, words),
        *_duty(result.duty, result, words),
        Heading("Mass-elastic data"),
        Facts(figures, columns=2),
        Heading("For the fitter"),
        Facts(words.installation(result.installation)),
    ]
    if states := cold_and_hot(result.installation, words):
        head += [Heading("Cold and hot"), states]
    lighter = None if result.status == "rejected" else _lighter_sizes(result, calculation.rivals)

    def blocks(*, brief: bool) -> list[Block]:
        others = (
            _repairs(result, words) if lighter is None else _lighter(result, lighter, words, brief)
        )
        checks = _checks(result, calculation.entry.about.source, words, brief)
        return [*head, *checks, *others, *_sign_off(calculation.entry)]

    return Sheet(_title(result.duty), blocks(brief=False), most_pages=2, briefer=blocks(brief=True))


def _sign_off(entry: CatalogEntry) -> list[Block]:
    hazard = Paragraph(
        f"If the process may be hazardous, {entry.about.maker} asks to be consulted before this "
        "coupling is chosen or used."
    )
    return [Heading("Sign-off"), *[hazard] * entry.about.consult_if_hazardous, SIGNATURES]


def _title(duty: Duty) -> str:
    return "Coupling calculation sheet" + (f": {printable(duty.tag[:80])}" if duty.tag else "")


def _duty(duty: Duty, remarks: Remarks, words: Wording) -> list[Block]:
    blocks: list[Block] = [
        Heading("Duty"),
        Facts([(k, v[:200]) for k, v in words.duty(duty)], columns=3),
    ]
    for title, lines in (
        ("Warnings", remarks.warnings),
        ("Open conditions", open_conditions(remarks)),
        ("Notes", remarks.notes),
    ):
        blocks += bulleted(title, [words.text(line) for line in lines])
    if remarks.assumptions:
        blocks += [Heading("Assumptions"), Paragraph(words.paragraph(remarks.assumptions))]
    return blocks


def _checks(result: Explanation, datasheet: str, words: Wording, brief: bool) -> list[Block]:
    made = [check for check in result.checks if check.verdict != "skipped"]
    sources, shown, rows = list(dict.fromkeys(check.source for check in made)), set[str](), []
    for check in made:
        steps = [line for line in words.working(check) if line not in shown and not brief]
        shown.update(steps)
        numbers = words.calculation(check)
        lines = [*([] if check.message_shows_formula else [check.formula]), numbers, *steps]
        verdict = "pass" if check.verdict == "pass" else verdict_of(check).upper()
        source = f"[{sources.index(check.source) + 1}]"
        rows.append((_name(check), "\n".join(lines), percent(check.utilisation), verdict, source))
    headers = ("Check", "Formula, then numbers", "Use", "Verdict", "Basis")
    blocks: list[Block] = [
        Heading("Checks"),
        Table(headers, (15, 63, 6.5, 10.5, 5.5), rows, numeric=(2,)),
    ]
    if skipped := [rule_label(check.rule) for check in result.checks if check.verdict == "skipped"]:
        blocks.append(Paragraph(f"Not checked, for want of input: {', '.join(skipped)}."))
    if brief:
        blocks.append(
            Paragraph("The intermediate steps are left out for room; the HTML sheet has them.")
        )
    if sources[0] == datasheet:
        sources[1:] = [with_datasheet(source, "datasheet [1]") for source in sources[1:]]
    return [
        *blocks,
        Paragraph("Basis: " + " ".join(f"[{n}] {s}." for n, s in enumerate(sources, 1))),
        Paragraph(
            "The checks above are named, in the JSON and in company rules: "
            f"{', '.join(check.rule for check in made)}.",
            small=True,
        ),
    ]


def _name(check: Check) -> str:
    """A practice check is marked, so that it is not taken for a maker's rule."""
    return f"{check.label or check.rule}{' (practice)' * check.practice}"


def _rejected(sizes: Sequence[SizeVerdict], words: Wording) -> Table:
    rows = [
        (
            size.size,
            words.figure(size.configuration, "mass_kg", "kg"),
            "\n".join(
                f"{_name(check)}{' is unverified' * (check.verdict == 'unverified')}: "
                f"{words.calculation(check)}"
                for check in size.checks
                if check.rule in (size.failed or size.unverified)
            )
            or "It fits.",
        )
        for size in sizes
    ]
    return Table(("Size", "Mass", "What stops it"), (13, 17, 70), rows)


def _lighter_sizes(result: Explanation, rivals: Sequence[SizeVerdict]) -> list[SizeVerdict]:
    """The sizes of less mass or inertia than this one, nearest first."""
    key = OBJECTIVES[result.request["objective"]].key
    limit = getattr(result.configuration, key)
    better = [s for s in rivals if s.size != result.size and getattr(s.configuration, key) < limit]
    return sorted(better, key=lambda size: -getattr(size.configuration, key))


def _lighter(
    result: Explanation, better: list[SizeVerdict], words: Wording, brief: bool
) -> list[Block]:
    objective, in_full = result.request["objective"], 1 if brief else _NEAREST_REJECTED
    blocks: list[Block] = [Heading(f"Why not a size of less {objective}")]
    if not better:
        return [*blocks, Paragraph("No size searched has less.")]
    rest = defaultdict(list)
    for size in better[in_full:]:
        verdict = (
            f"Failing {', '.join(map(rule_label, size.failed))}"
            if size.failed
            else f"Unverified on {', '.join(map(rule_label, size.unverified))}"
        )
        rest[verdict if size.failed or size.unverified else "Fitting"].append(size.size)
    summary = " ".join(f"{verdict}: {', '.join(names)}." for verdict, names in rest.items())
    return [
        *blocks,
        _rejected(better[:in_full], words),
        *([Paragraph(summary)] if rest else []),
    ]


def _repairs(result: Refusal, words: Wording) -> list[Block]:
    lines = [f"{conflict.message}." for conflict in result.conflicts]
    lines += [f"{r.selection.size} would fit with {words.text(r.message)}." for r in result.repairs]
    return bulleted("Conflicts and smallest repairs", lines)
