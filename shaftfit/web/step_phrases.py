"""The page's phrases for next steps: how a list's result opens, and one duty's step."""

from dataclasses import replace

from catalog.sentences import Remedy
from catalog.steps import Step
from shaftfit.reports.wording import opening, overview
from shaftfit.reports.wording.phrases import Wording
from shaftfit.reports.wording.steps import STEP_WORDS, next_step_line, step_counts
from shaftfit.results.audit import AuditResult
from shaftfit.results.fleet import FleetResult
from shaftfit.results.selection import SelectResult
from shaftfit.web import duty_phrases
from shaftfit.web.controls import buttons
from shaftfit.web.duty_phrases import Phrases

_ASKING = ("answer", "measure")  # The steps whose findings are questions.


def problem(found: overview.ListProblem) -> Phrases:
    return {
        "severity": found.severity,
        "sentence": found.sentence,
        "rows": found.rows,
        "remedies": buttons(found.remedies),
        "price": found.price,
    }


def _count(step: Step | None, count: int, *, installed: bool) -> Phrases:
    """`name` is what a row of the table shows. An installed coupling needs no order."""
    if step is None:
        name, counted, meaning = "no coupling", "with no coupling", "none is needed"
    elif installed and step == "order":
        name, counted, meaning = "nothing to do", "with nothing open", "there is nothing to do"
    else:
        name, counted, meaning = STEP_WORDS[step]
    return {"step": step, "count": count, "name": name, "counted": counted, "meaning": meaning}


def _has_questions(section: opening.Section) -> bool:
    """An empty cell that makes its row invalid is asked about too."""
    has_empty_cell = any(found.code == "field.missing" for found in section.problems)
    return section.step in _ASKING or has_empty_cell


def list_opening(result: FleetResult | AuditResult, words: Wording) -> Phrases:
    fields = {column.field for column in result.reading.columns}

    def is_futile(remedy: Remedy) -> bool:
        """No column can be chosen for a field that has one, or where all are in use."""
        chooses_column = remedy.option == "column" and remedy.value is None
        return chooses_column and (remedy.key in fields or None not in fields)

    def offered(found: overview.ListProblem, step: Step | None) -> Phrases:
        if step in _ASKING:
            found = replace(found, remedies=[one for one in found.remedies if not is_futile(one)])
        return problem(found)

    installed = isinstance(result, AuditResult)
    _, *counts = overview.counts(result)  # The first is by status, which the steps replace.
    return {
        "headline": opening.headline(result),
        "steps": [_count(*pair, installed=installed) for pair in step_counts(result.rows).items()],
        "plan_headline": opening.plan_headline(result, words),
        "counts": counts,
        "sections": [
            {
                "step": section.step,
                "title": section.title,
                "has_questions": _has_questions(section),
                "problems": [offered(found, section.step) for found in section.problems],
            }
            for section in opening.sections(result, words)
        ],
    }


def selection(result: SelectResult, words: Wording) -> Phrases:
    # Assumptions and notes stand at the page's foot, so one that makes the step is said beside it.
    reasons = [
        words.text(finding.text)
        for finding in result.findings
        if finding.kind in ("assumption", "note") and finding.step == result.next_step
    ]
    step = {"next_step": words.text(next_step_line(result)), "next_step_reasons": reasons}
    return duty_phrases.selection(result, words) | step
