"""The findings about a configuration: its open checks, and the remarks that apply to it."""

from collections.abc import Iterator, Sequence

import numpy as np

from catalog.findings import Finding
from catalog.sentences import Message, Remedy, Sentence
from rules.engine.checks import check, comparison
from rules.engine.frame import Frame, Point
from rules.engine.rule import Remark, Rule, Verdict

# Pairs of an element's index in the frame, and a finding about it.
_Found = Iterator[tuple[int, Finding]]


def findings_in(
    frame: Frame, rules: Sequence[Rule], remarks: Sequence[Remark]
) -> list[list[Finding]]:
    """The findings for each element of a flat frame."""
    (count,) = frame.shape
    by_element: list[list[Finding]] = [[] for _ in range(count)]
    for found in (*(_of_rule(r, frame) for r in rules), *(_of_remark(r, frame) for r in remarks)):
        for index, finding in found:
            by_element[index].append(finding)
    return by_element


def _of_rule(rule: Rule, frame: Frame) -> _Found:
    if rule.practice:
        advised = frame.truths(rule.breached) & (frame.verdicts(rule.verdict) != Verdict.FAIL)
        for index in np.flatnonzero(advised).tolist():
            yield index, _not_met(rule, frame.point(index))
    elif rule.advisory:
        for point in map(frame.point, frame.where(rule.when)):
            if rule.case_at(point).verdict > Verdict.PASS and (met := check(rule, point)):
                text = Message(
                    "check.noted", rule=rule.name, outcome=met.message, source=met.source
                )
                yield point.index, Finding.of(text, rule=rule.name)
        return
    for index in np.flatnonzero(frame.verdicts(rule.verdict) == Verdict.UNVERIFIED).tolist():
        yield index, _unverified(rule, frame.point(index))


def _unverified(rule: Rule, point: Point) -> Finding:
    case = rule.case_at(point)
    reason = case.text.at(point)
    if field := next((field for when, field in rule.waits_on if when is case.when), None):
        text = Message("check.awaits_figure", check=rule.in_words, reason=reason)
    else:
        text = Message("check.unverified", check=rule.in_words, reason=reason)
    return Finding.of(text, field=field, rule=rule.name)


def _not_met(rule: Rule, point: Point) -> Finding:
    """The finding for a practice check that is not met: by how much, and what to do."""
    advice = (text for when, text in rule.advice_texts if point[when])
    text = next(advice, rule.case_at(point).text)
    if text.template:
        reason: str = text.at(point)
    else:
        reason = comparison(rule.limit, point) if rule.limit else rule.title
    # No choice of coupling can settle an advisory rule, so requiring it would not help.
    remedy = None if rule.advisory else Remedy("set", "practice", "require")
    message = Message("check.not_met", check=rule.in_words, reason=reason, remedy=remedy)
    return Finding.of(message, rule=rule.name)


def _of_remark(remark: Remark, frame: Frame) -> _Found:
    # Most rows of a list share their findings, so each distinct one is made once.
    made: dict[tuple[object, ...], Finding] = {}
    for index in frame.where(remark.when):
        values = remark.text.values_at(frame.point(index))
        if (key := tuple(values.values())) not in made:
            text = Sentence(remark.text.template, **values, remedy=remark.remedy)
            made[key] = Finding.of(
                text, remark.code, remark.kind, field=remark.field, step=remark.step
            )
        yield index, made[key]
