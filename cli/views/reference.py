"""The catalogue, the rules, and what has changed since a result was saved."""

from collections.abc import Sequence
from typing import get_args

from catalog.choices import STANDARD_TITLES
from catalog.models import ShaftFit
from catalog.sentences import FindingKind
from cli.terminal import Terminal
from rules.subjects.hub_bores import heavier_fits_in_words
from shaftfit.reports.wording.phrases import Wording, basis_line, plural
from shaftfit.results.reference import (
    CatalogCheck,
    CatalogEntry,
    CatalogList,
    FamilySummary,
    FamilyTrait,
    RuleReference,
    UnusableSize,
    Verification,
)

_SEARCHED = {
    "always": "by default",
    "api671": "by default under API 671",
    "on_request": "on request",
}
_MAX_DIFFERENCES = 60


def catalog_list(terminal: Terminal, result: CatalogList) -> None:
    words, length = terminal.words, terminal.words.unit("mm")
    headers = (
        "Size",
        f"Torque {words.unit('N·m')}",
        "Max rpm",
        f"Bore {length}",
        "Large hub",
        f"Outside {length}",
        "Min DBSE",
    )
    for family in result.families:
        terminal.heading(
            f"{family.family}: {family.description or family.maker}; "
            f"searched {_SEARCHED[family.searched]}"
        )
        terminal.say(family.source, "  ", "dim")
        rows = [
            (
                size.size,
                words.number(size.continuous_torque_nm, "N·m", 4),
                words.number(size.max_speed_rpm, "rpm"),
                *(
                    words.number(x, "mm")
                    for x in (
                        size.max_bore_mm,
                        size.large_max_bore_mm,
                        size.outside_diameter_mm,
                        size.min_dbse_mm,
                    )
                ),
            )
            for size in result.sizes
            if size.family == family.family
        ]
        terminal.table(headers, rows, right=range(1, 7))
    terminal.heading(plural(len(result.sizes), "size"))
    _left_out(terminal, result.left_out)


def _left_out(terminal: Terminal, sizes: Sequence[UnusableSize]) -> None:
    lines = [f"{size.size}: {size.reason}" for size in sizes]
    terminal.bullets(f"{plural(len(sizes), 'size')} left out; the others are used", lines)


def catalog_entry(terminal: Terminal, result: CatalogEntry) -> None:
    words, about = terminal.words, result.about
    terminal.heading(f"{result.size}: {about.maker}, {about.description}")
    terminal.say(about.source, "  ", "dim")
    footnotes: dict[str, int] = {}
    rows = []
    for figure in result.figures:
        printed = f" Printed: {figure.printed}." if figure.printed else ""
        source = f" From {figure.source}." if figure.source != about.source else ""
        note = f"{figure.reason}{printed}{source}".strip()
        mark = f" [{footnotes.setdefault(note, len(footnotes) + 1)}]" if note else ""
        values = figure.value if isinstance(figure.value, list) else [figure.value]
        # As printed, or to four figures where it is converted.
        digits = 6 if words.unit(figure.unit) == figure.unit else 4
        shown = ", ".join(words.number(value, figure.unit, digits) for value in values)
        shown = words.with_unit(shown, figure.unit) if values else "none"
        by_length = ", ".join(
            f"{words.show(value, figure.unit, digits)} at {words.show(dbse, 'mm', 5)}"
            for dbse, value in figure.by_length
        )
        rows.append((figure.label, by_length or shown, figure.basis + mark))
    terminal.table(("Figure", "Value", "Basis"), rows, wrap=[1])
    for note, number in footnotes.items():
        terminal.say(note, f"  [{number}] ")
    terminal.heading("The drawing, and what the sheet offers")
    titles = {str(name): title for name, title in STANDARD_TITLES.items()}
    letters = ", ".join(
        f"{letter}\xa0{words.number(x, 'mm')}" for letter, x in result.dimensions_mm.items()
    )
    terminal.facts(
        [
            (f"Dimensions, {words.unit('mm')}", letters or "none"),
            (
                "Standards",
                ", ".join(
                    f"{titles.get(name, name)} ({claim.replace('_', ' ')})"
                    for name, claim in about.standards.items()
                )
                or "none",
            ),
            ("Monel membranes", "offered" if about.monel else "not offered"),
            ("Features", ", ".join(about.features).replace("_", " ") or "none"),
            *_terms(about, words),
        ]
    )
    terminal.bullets("Notes", result.notes)


def _fit(fit: ShaftFit, words: Wording) -> str:
    up_to = f" up to {words.show(fit.up_to, 'mm')}" if fit.up_to else ""
    return f"{fit.fit} over {words.show(fit.over, 'mm')}{up_to}"


def _trait(trait: FamilyTrait, words: Wording) -> tuple[str, str]:
    heading = trait.label[:1].upper() + trait.label[1:]
    if isinstance(trait.value, bool):
        return heading, "yes" if trait.value else "no"
    return heading, words.as_given(trait.value, trait.unit)


def _terms(about: FamilySummary, words: Wording) -> list[tuple[str, str]]:
    """The family's traits and order terms, less those that the maker does not state."""
    ends = (("from", about.min_temperature_c), ("up to", about.max_temperature_c))
    terms = about.order_terms
    stated = [
        ("Temperature", " ".join(f"{w} {words.show(t, '°C')}" for w, t in ends if t is not None)),
        *(_trait(trait, words) for trait in about.traits),
        ("End float", "meets NEMA end float as built" * about.nema_end_float),
        ("Pre-stretch", "offered" * about.pre_stretch),
        ("Bores", terms.bore_tolerance),
        ("Suggested fits", ", ".join(_fit(fit, words) for fit in terms.suggested_fits)),
        ("Heavier fits", heavier_fits_in_words(terms.heavier_fits, terms.check_hub_if_heavier)),
        ("Taper bores", "; ".join(filter(None, (terms.taper_standard, terms.taper_option)))),
        ("Keyways", "; ".join(filter(None, (terms.keyway, terms.inch_keyway)))),
        ("Balance", terms.balance),
        ("On request", terms.balance_on_request),
        ("Included", ", ".join(terms.included)),
        ("Hazardous process", "consult the maker first" * about.consult_if_hazardous),
        *((f"Type {other.name}", f"{other.description}; no table") for other in about.other_types),
    ]
    return [(name, text) for name, text in stated if text]


def findings(terminal: Terminal, result: CatalogCheck) -> None:
    terminal.heading(f"{plural(result.sizes, 'size')} checked: {plural(result.errors, 'error')}")
    for finding in result.findings:
        terminal.say(
            str(finding),
            *(("  acknowledged: ", "dim") if finding.acknowledged else ("  ✗ ", "fail")),
        )
    _left_out(terminal, result.left_out)


def rules(terminal: Terminal, result: RuleReference) -> None:
    shown: set[str] = set()
    for rule in result.rules:
        terminal.heading(f"{rule.label} ({rule.rule})")
        steps = [("where", line) for line in rule.where if line not in shown]
        shown.update(rule.where)
        formula = [("Formula", rule.formula), ("Unit", rule.unit)] if rule.has_limit else []
        lines = [
            ("Met if", rule.title),
            ("Kind", "a practice check, which no datasheet makes" * rule.practice),
            *formula,
            *steps,
            ("Applies", "" if rule.always_applies else f"if {rule.applies}"),
            *(("Verdict", case) for case in rule.cases),
            ("Source", rule.source),
        ]
        terminal.facts([line for line in lines if line[1]])
    terminal.heading("Codes of findings and errors (--format json gives their wording)")
    terminal.say(
        "A code's step follows it. Unless it says otherwise, an error's is fix.", "  ", "dim"
    )
    for kind in get_args(FindingKind):
        codes = ", ".join(
            found.code + f" ({found.step})" * (found.step not in (None, "fix"))
            for found in result.codes
            if found.kind == kind
        )
        terminal.say(codes, f"  {kind.capitalize() + 's':<13}")


def verification(terminal: Terminal, result: Verification) -> None:
    terminal.heading(f"The saved {result.saved_kind} result is {result.status}")
    terminal.say(f"It was made by {basis_line(result.saved_basis)}.", "  ")
    for title, changes in (
        ("What it rests on has changed", result.basis_changes),
        ("The answer has changed", result.differences),
    ):
        lines = [
            f"{change.where}: {change.saved or 'none'} → {change.now or 'none'}"
            for change in changes
        ]
        more = [f"and {len(lines) - _MAX_DIFFERENCES:,} more; --format json gives all"] * (
            len(lines) > _MAX_DIFFERENCES
        )
        terminal.bullets(title, lines[:_MAX_DIFFERENCES] + more)
    terminal.bullets("Notes", result.notes)
