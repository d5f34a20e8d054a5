"""The page's phrases for the results about one duty. Its scripts only lay them out."""

from collections.abc import Sequence

from catalog.findings import Finding
from rules.book import rule_label
from rules.duty import FIELDS
from rules.engine.checks import Check
from rules.objectives import OBJECTIVES
from shaftfit.reports.drawings.cold_and_hot import cold_and_hot
from shaftfit.reports.drawings.outline import WIDTH, to_svg
from shaftfit.reports.wording.grouping import is_breach, open_conditions, split_notes
from shaftfit.reports.wording.phrases import (
    WHY,
    Wording,
    hubs,
    percent,
    plural,
    verdict_of,
    what_requiring_selects,
)
from shaftfit.reports.wording.steps import next_step_line
from shaftfit.results.common import Remarks, Selection
from shaftfit.results.selection import (
    Explanation,
    Installation,
    Refusal,
    SelectResult,
    SizeVerdict,
    Survey,
)
from shaftfit.results.whatif import Breakpoints, Headroom, Reach, Step

Phrases = dict[str, object]


def _check(check: Check, words: Wording) -> Phrases:
    # A rule with no limit has only its title, which the message may give already.
    repeats = check.message_shows_formula and check.demand is None
    return {
        "rule": check.rule,
        "practice": check.practice,
        "verdict": verdict_of(check),
        "against": words.use_of_limit(check),
        "calculation": words.calculation(check),
        "formula": "" if repeats else check.formula,
        "working": words.working(check),
        "source": f"Basis in {check.source}" if check.practice else f"Source: {check.source}",
        "has_figures": check.demand is not None,
        "share": check.utilisation,
        "use": percent(check.utilisation),
    }


def _remarks(result: Remarks, words: Wording, checks: Sequence[Check] = ()) -> Phrases:
    """The conditions about practice stand apart, each with the check that it comes from."""

    def breach(finding: Finding) -> Phrases:
        check = next((check for check in checks if check.rule == finding.rule), None)
        return {"text": words.text(finding.text), "check": _check(check, words) if check else None}

    return {
        "warnings": [words.text(line) for line in result.warnings],
        "breaches": list(map(breach, filter(is_breach, result.findings))),
        "conditions": [words.text(line) for line in open_conditions(result)],
        "notes": [words.text(line) for line in result.notes],
        "assumptions": [words.text(line) for line in result.assumptions],
    }


def _refusal(result: Refusal, words: Wording) -> Phrases:
    return {
        "conflicts": [words.text(conflict.message) for conflict in result.conflicts],
        "repairs": [
            f"{r.selection.size} fits with {words.text(r.message)}" for r in result.repairs
        ],
    }


def _as_built(chosen: Selection, words: Wording) -> list[tuple[str, str]]:
    mass, *others = words.as_built(chosen)
    return [mass, words.half_masses(chosen), *others]


def _cold_and_hot(figures: Installation, words: Wording) -> Phrases | None:
    drawing = cold_and_hot(figures, words)
    if drawing is None:
        return None
    size = {"width": WIDTH, "height": drawing.height}
    return {"svg": to_svg(drawing), "description": drawing.description, **size}


def selection(result: SelectResult, words: Wording) -> Phrases:
    # Assumptions and notes stand at the page's foot, so one that makes the step is said beside it.
    reasons = [
        words.text(finding.text)
        for finding in result.findings
        if finding.kind in ("assumption", "note") and finding.step == result.next_step
    ]
    step = {"next_step": words.text(next_step_line(result)), "next_step_reasons": reasons}
    return _answer(result, words) | step


def _answer(result: SelectResult, words: Wording) -> Phrases:
    phrases = _remarks(result, words, result.checks) | _refusal(result, words)
    phrases["alternatives"] = [
        {
            "hubs": hubs(other),
            "dbse": words.show(other.dbse_mm, "mm", 5),
            "mass": words.figure(other, "mass_kg", "kg"),
            "inertia": words.figure(other, "inertia_kg_m2", "kg·m²"),
            "why": WHY[other.why],
        }
        for other in result.alternatives
    ]
    chosen = result.selection
    if chosen is None:
        failed = ([c for c in size.checks if c.verdict == "fail"] for size in result.nearest)
        return phrases | {"nearest": [[_check(c, words) for c in checks] for checks in failed]}
    mass, halves, inertia, stiffness, diameter, factor = _as_built(chosen, words)
    order = ("Order", f"{chosen.maker} {words.text(chosen.order)}")
    none_does, notes = split_notes(result)
    return phrases | {
        "title": words.configuration(chosen),
        "facts": [order, mass, halves, inertia, factor],
        "governing": result.governing and words.text(result.governing.message),
        "meets_practice": words.meets_practice(chosen, result.alternatives),
        "requiring": f"Requiring the checks {what_requiring_selects(result.alternatives)}.",
        # That no coupling meets the checks belongs beside them, not at the foot.
        "none_meets_practice": next(iter(none_does), None),
        "notes": [words.text(note) for note in notes],
        "checks": [_check(check, words) for check in result.checks],
        "fitting": result.installation
        and [*words.installation(result.installation), diameter, stiffness],
        "cold_and_hot": result.installation and _cold_and_hot(result.installation, words),
    }


def explanation(result: Explanation, words: Wording) -> Phrases:
    return {
        "title": words.configuration(result.configuration),
        "facts": _as_built(result.configuration, words),
        "checks": [_check(check, words) for check in result.checks],
        **_remarks(result, words),
        **_refusal(result, words),
    }


def survey(result: Survey, words: Wording) -> Phrases:
    def outcome(size: SizeVerdict) -> str:
        if size.loses_by is None or size.selected:
            return "★ selected" if size.selected else "rejected"
        objective = result.request["objective"]
        estimate = OBJECTIVES[objective].key in size.configuration.estimated
        gap = words.show(abs(size.loses_by), OBJECTIVES[objective].unit, 3)
        gap = f"about {gap}" if estimate else gap
        return f"{gap} less, but unverified" if size.loses_by < 0 else f"fits, {gap} more"

    fitting = sum(size.status != "rejected" for size in result.sizes)
    return _remarks(result, words) | {
        "title": f"{fitting} of {plural(len(result.sizes), 'size')} fit",
        "sizes": [
            {
                "outcome": outcome(size),
                "checks": {
                    check.rule: (
                        verdict_of(check),
                        percent(check.utilisation),
                        words.calculation(check),
                    )
                    for check in size.checks
                },
            }
            for size in result.sizes
        ],
    }


def breakpoints(result: Breakpoints, words: Wording) -> Phrases:
    def worded(step: Step) -> Phrases:
        lengths = (words.number(length, "mm", 5) for length in step.dbse_range_mm or ())
        return {
            "range": words.range(step.start, step.end, result.unit),
            "selection": step.selection and f"{step.selection.size}, {hubs(step.selection)}",
            "dbse": " to ".join(dict.fromkeys(lengths)),
            "reason": words.text(step.reason),
        }

    return {"steps": [worded(step) for step in result.steps]}


def headroom(result: Headroom, words: Wording) -> Phrases:
    def worded(reach: Reach, chosen: Selection) -> Phrases:
        up = reach.direction == "up"

        def limit(value: float) -> str:
            return words.safely(value, reach.unit, down=up, beside=reach.value)

        cautions = []
        if reach.practice_rule and reach.practice_limit is not None:
            check = rule_label(reach.practice_rule)
            cautions.append(f"the {check} check is not met past {limit(reach.practice_limit)}")
        if reach.verified_to is not None:
            cautions.append(f"unverified past {limit(reach.verified_to)}")
        return {
            "field": FIELDS[reach.field].label,
            "now": "" if reach.value is None else words.show(reach.value, reach.unit),
            "limit": "" if reach.limit is None else f"{'≤' if up else '≥'} {limit(reach.limit)}",
            "message": words.text(reach.message),
            "cautions": cautions,
            "needs": words.other_build(reach.at_limit, chosen),
        }

    chosen = result.configuration
    reaches = [worded(reach, chosen) for reach in result.reaches] if chosen else []
    return _remarks(result, words) | {"reaches": reaches}
