"""The next steps in words, for the terminal, the page and the reports."""

from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

from catalog.findings import Finding
from catalog.sentences import and_list, joined
from catalog.steps import STEPS, Step
from rules.book import rule_label
from rules.duty import FIELDS
from shaftfit.results.common import WithNextStep


class StepWords(NamedTuple):
    name: str  # In a table's cell.
    counted: str  # After a number of rows.
    meaning: str


STEP_WORDS: dict[Step, StepWords] = {
    "fix": StepWords("fix", "to fix", "the data is invalid, or the coupling does not fit"),
    "review": StepWords("review", "to review", "an engineer must look"),
    "answer": StepWords("answer", "to answer", "another answer would change the result"),
    "ask_maker": StepWords("ask maker", "to ask the maker", "the maker's data is missing"),
    "measure": StepWords("measure", "to measure", "dimensions are missing or assumed"),
    "order": StepWords("order", "ready to order", "nothing is open"),
}
_INSTRUCTIONS: dict[Step, str] = {
    "review": "review {subjects}",
    "answer": "answer the question{s} on {subjects}",
    "ask_maker": "ask the maker about {subjects}",
    "measure": "measure {subjects}",
}


def step_name(step: Step | None) -> str:
    return STEP_WORDS[step].name if step else ""


def step_counts(rows: Iterable[WithNextStep]) -> dict[Step | None, int]:
    """The most harmful step first, and last the rows that have no coupling. No count is 0."""
    counts = Counter(row.next_step for row in rows)
    return {step: counts[step] for step in (*STEPS, None) if counts[step]}


def counts_in_words(rows: Iterable[WithNextStep], *, installed: bool = False) -> str:
    """Such as `7 to fix, 20 to review`. Couplings that are `installed` need no order."""

    def counted(step: Step | None) -> str:
        if step is None:
            return "with no coupling"
        return "with nothing open" if installed and step == "order" else STEP_WORDS[step].counted

    counts = step_counts(rows).items()
    return ", ".join(f"{count:,} {counted(step)}" for step, count in counts) or "no rows"


def next_step_line(record: WithNextStep) -> str:
    """One duty's step as an instruction, such as `measure the driven shaft and the DBSE`."""
    if (step := record.next_step) is None:
        return ""
    findings = [finding for finding in record.findings if finding.step == step]
    if errors := [finding.text for finding in findings if finding.kind == "error"]:
        return f"{step_name(step)}. " + joined(errors, " ")
    if step == "fix":
        return "fix the duty, or take another coupling"
    subjects = [f"the {name}" for name in dict.fromkeys(map(_subject, findings)) if name]
    if not subjects or step not in _INSTRUCTIONS:
        return f"{step_name(step)}: {STEP_WORDS[step].meaning}"
    return _INSTRUCTIONS[step].format(subjects=and_list(subjects), s="s" if subjects[1:] else "")


def _subject(finding: Finding) -> str:
    if finding.field in FIELDS:
        label = FIELDS[finding.field].label
        return label if label.isupper() else label[0].lower() + label[1:]
    return f"{rule_label(finding.rule)} check" if finding.rule else ""
