"""The page's phrases for the results about a list. Its scripts only lay them out."""

from collections.abc import Sequence
from dataclasses import replace

from catalog.sentences import Remedy
from catalog.steps import Step
from rules.engine.checks import Check
from shaftfit.reports.wording import opening, overview, revision
from shaftfit.reports.wording.phrases import (
    Wording,
    gap_percent,
    hubs,
    percent,
    plural,
    points_not_reached,
    verdict_of,
)
from shaftfit.reports.wording.steps import STEP_WORDS, step_counts
from shaftfit.results.audit import AuditResult, AuditRow
from shaftfit.results.equipment import Described, Reading
from shaftfit.results.fleet import CurvePoint, FleetResult, FleetRow
from shaftfit.web.controls import buttons
from shaftfit.web.duty_phrases import Phrases

_ASKING = ("answer", "measure")  # The steps whose findings are questions.
_HOW_DECIDED = {
    "unknown": "assumed: the words name no known machine",
    "doubtful": "doubtful: the words fit more than one machine",
    "most_severe": "assumed: the most severe kind of “{}”",
    "words": "from “{}”",
    "map": "your choice",
    "stated": "stated, so the words are not used",
}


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
    def offered(found: overview.ListProblem, step: Step | None) -> Phrases:
        if step in _ASKING:
            useful = [one for one in found.remedies if not opening.is_futile(one, result)]
            found = replace(found, remedies=useful)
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


def _how_decided(described: Described) -> str:
    if described.source == "unknown" and described.words:
        return f"assumed: no maker has a factor for “{described.words}”"
    return _HOW_DECIDED[described.source].format(described.words)


def reading(read: Reading, words: Wording) -> Phrases:
    problems = (overview.from_advice(one, words, name_cell=False) for one in read.advice)
    return {
        "problems": list(map(problem, problems)),
        "assumptions": [words.text(line) for line in read.assumptions],
        "column_notes": [words.named(column.note) for column in read.columns],
        "decided": list(map(_how_decided, read.descriptions)),
    }


def checks_in_brief(checks: Sequence[Check], words: Wording) -> list[tuple[str, str, str]]:
    """The rule, the verdict and the calculation of each check that was made."""
    made = (check for check in checks if check.verdict != "skipped")
    return [(check.rule, verdict_of(check), words.calculation(check)) for check in made]


def _row(row: FleetRow | AuditRow, words: Wording) -> Phrases:
    """Empty keys are left out, since a list may have tens of thousands of rows."""
    phrases: Phrases = {}
    if row.errors or row.warnings:
        phrases["trouble"] = [words.text(line) for line in (*row.errors, *row.warnings)]
    if row.duty is None and row.notes:
        phrases["note"] = row.notes[0]
    if isinstance(row, AuditRow):
        phrases["use"] = percent(row.utilisation)
        if row.unknown_make:
            phrases["note"] = row.message
        if row.by_figures:
            phrases["note"] = "checked by its own figures"
            phrases["checks"] = checks_in_brief(row.checks, words)
    elif row.selection:
        phrases["hubs"] = hubs(row.selection)
        if row.reason:
            phrases["reason"] = words.text(row.reason)
    return phrases


def plan_or_audit(result: FleetResult | AuditResult, words: Wording) -> Phrases:
    rows = result.rows
    return list_opening(result, words) | {
        "rows": [_row(row, words) for row in rows],
        "notes": words.common(rows, "note"),
        "assumptions": words.common(rows, "assumption"),
    }


def _point(point: CurvePoint, objective: str, words: Wording) -> Phrases:
    total = words.amount(point.value, objective)
    proof = "optimal" if point.proof == "optimal" else f"gap {gap_percent(point.gap)}"
    above = f"+{100 * point.above_best:.1f} %"
    hold = f", hold {point.hold:,}" if point.hold else ""
    return {
        "total": total,
        "above": above,
        "store": "" if point.store_value is None else words.amount(point.store_value, "cost"),
        "label": f"{plural(point.spare_count, 'spare')}: {total}, {above}, {proof}{hold}",
    }


def _revision(result: FleetResult, words: Wording) -> Phrases | None:
    if result.revision is None:
        return None

    def changed(row: FleetRow) -> Phrases:
        return {
            "tag": row.tag,
            "change": row.change or row.status,
            "sizes": revision.size_change(row),
            "why": revision.why_changed(row, words),
        }

    return {
        "facts": revision.revision_facts(result, words),
        "changes": list(map(changed, revision.rows_that_differ(result))),
        "cancel": [revision.cancellation_cells(one, words) for one in result.revision.cancel],
    }


def fleet(result: FleetResult, words: Wording) -> Phrases:
    objective, series = result.request["objective"], result.one_series
    phrases = plan_or_audit(result, words) | {
        "points": [_point(point, objective, words) for point in result.trade_off],
        "points_not_reached": points_not_reached(result.trade_off),
        "revision": _revision(result, words),
    }
    if result.shortfall:
        instead = " The rows below are planned with no limit." * bool(result.rows)
        phrases["shortfall"] = words.text(result.shortfall.message) + instead
    if plan := result.plan:
        title = f"{plural(len(plan.spares), 'spare')} for {plural(plan.pumps, 'pump')}"
        phrases["title"] = title if plan.pumps else "No pumps to plan"
        phrases["facts"] = words.plan(plan) + revision.series_facts(result, words)
        is_mixed = series is not None and not series.applied
        phrases["remedies"] = buttons([Remedy("one_series", value="")] if is_mixed else [])
    return phrases
