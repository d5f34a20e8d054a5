"""The page's phrases for the results about a list. Its scripts only lay them out."""

from shaftfit.reports.wording import overview
from shaftfit.reports.wording.phrases import (
    Wording,
    gap_percent,
    hubs,
    percent,
    plural,
    points_not_reached,
)
from shaftfit.results.audit import AuditResult, AuditRow
from shaftfit.results.equipment import Described, Reading
from shaftfit.results.fleet import CurvePoint, FleetResult, FleetRow
from shaftfit.web.controls import buttons
from shaftfit.web.duty_phrases import Phrases

_HOW_DECIDED = {
    "unknown": "assumed: the words name no known machine",
    "doubtful": "doubtful: the words fit more than one machine",
    "most_severe": "assumed: the most severe kind of “{}”",
    "words": "from “{}”",
    "map": "your choice",
    "stated": "stated, so the words are not used",
}


def _problem(problem: overview.ListProblem) -> Phrases:
    return {
        "severity": problem.severity,
        "sentence": problem.sentence,
        "rows": problem.rows,
        "remedies": buttons(problem.remedies),
    }


def _how_decided(described: Described) -> str:
    if described.source == "unknown" and described.words:
        return f"assumed: no maker has a factor for “{described.words}”"
    return _HOW_DECIDED[described.source].format(described.words)


def reading(read: Reading, words: Wording) -> Phrases:
    problems = (overview.from_advice(one, words, name_cell=False) for one in read.advice)
    return {
        "problems": list(map(_problem, problems)),
        "assumptions": [words.text(line) for line in read.assumptions],
        "column_notes": [words.named(column.note) for column in read.columns],
        "decided": list(map(_how_decided, read.descriptions)),
    }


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
    elif row.selection:
        phrases["hubs"] = hubs(row.selection)
        if row.reason:
            phrases["reason"] = words.text(row.reason)
    return phrases


def _of_any_list(result: FleetResult | AuditResult, words: Wording) -> Phrases:
    rows = result.rows
    return {
        "machines": overview.machine_counts(result) or None,
        "problems": list(map(_problem, overview.problems(result, words))),
        "rows": [_row(row, words) for row in rows],
        "conditions": overview.to_confirm(rows, words),
        "notes": words.common(rows, "note"),
        "assumptions": words.common(rows, "assumption"),
    }


def audit(result: AuditResult, words: Wording) -> Phrases:
    return _of_any_list(result, words)


def fleet(result: FleetResult, words: Wording) -> Phrases:
    def worded(point: CurvePoint) -> Phrases:
        total = words.amount(point.value, result.request["objective"])
        proof = "optimal" if point.proof == "optimal" else f"gap {gap_percent(point.gap)}"
        above = f"+{100 * point.above_best:.1f} %"
        return {
            "above": above,
            "label": f"{plural(point.spare_count, 'spare')}: {total}, {above}, {proof}",
        }

    phrases = _of_any_list(result, words) | {"points": list(map(worded, result.trade_off))}
    phrases["points_not_reached"] = points_not_reached(result.trade_off)
    if result.shortfall:
        phrases["shortfall"] = words.text(result.shortfall.message)
    if plan := result.plan:
        title = f"{plural(len(plan.spares), 'spare')} for {plural(plan.pumps, 'pump')}"
        phrases["title"] = title if plan.pumps else "No pumps to plan"
        phrases["facts"] = words.plan(plan)[1:]
    return phrases
