"""Decides which questions are worth asking, by trying each one's likely other answer.

A question loses its step if no other answer changes the coupling or a verdict. A missed check, or
a duty that nothing fits, becomes a question if a likely answer would cure it.
"""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from catalog.errors import InputError
from catalog.findings import Finding
from catalog.sentences import Message, Remedy, Sentence, remedies_of, with_article
from rules.book import Rulebook
from rules.duty import Duty
from rules.engine.columns import Record
from rules.engine.frame import Frame
from rules.machines.recognition import recognition_of
from rules.other_answers import OtherAnswer, other_answers
from rules.subjects.as_built import Objective
from shaftfit.api.helpers import build
from solver.duty_search import DutySearch
from solver.trials import best_differs, best_sizes, retry


class _Trial(NamedTuple):
    duty_index: int
    place: int  # Of the finding, among its duty's.
    answer: OtherAnswer
    record: Record  # The duty with that answer.


def tried(
    book: Rulebook,
    frame: Frame,
    duties: Sequence[Duty],
    findings: Sequence[list[Finding]],
    objective: Objective | None,
) -> list[list[Finding]]:
    """Each element's findings, after their trials. `duties` and `findings` follow the flat frame.

    With no `objective` the couplings are not to be chosen again, so only their verdicts count.
    """
    settled = list(map(list, findings))
    if not (trials := _trials(duties, findings)):
        return settled
    configurations = frame.take([trial.duty_index for trial in trials])
    differs, now_met = retry(book, configurations, [trial.record for trial in trials])
    milder = [n for n, trial in enumerate(trials) if trial.answer.may_be_milder and not differs[n]]
    if objective and milder:
        before = [vars(duties[trials[n].duty_index]) for n in milder]
        changed = best_differs(book, before, [trials[n].record for n in milder], objective)
        for n, is_changed in zip(milder, changed, strict=True):
            differs[n] = is_changed

    matters = defaultdict[tuple[int, int], bool](bool)
    for trial, is_different, rules in zip(trials, differs, now_met, strict=True):
        matters[trial.duty_index, trial.place] |= is_different
        if rules and trial.answer.clause:
            found = settled[trial.duty_index]
            found[:] = [_as_question(f, trial.answer) if f.rule in rules else f for f in found]
    unasked: dict[int, Finding] = {}  # One copy of a finding serves all the rows that share it.
    for (duty_index, place), does_matter in matters.items():
        finding = findings[duty_index][place]
        if not does_matter and finding.step == "answer":
            if id(finding) not in unasked:
                unasked[id(finding)] = _without_step(finding)
            settled[duty_index][place] = unasked[id(finding)]
    return settled


def findings_of_one(search: DutySearch, frame: Frame) -> list[Finding]:
    """The tried findings of one typed duty, whose user is not asked about the default machine."""
    (found,) = build.findings(search.book, frame)
    found = [_without_step(f) if f.code == "machine.assumed" else f for f in found]
    return tried(search.book, frame, [search.duty], [found], search.objective)[0]


def questions_of_unfitted(
    book: Rulebook, duties: Sequence[Duty], findings: Sequence[list[Finding]], objective: Objective
) -> dict[int, Finding]:
    """By duty index, a question where nothing fits, but would with a milder assumption."""
    trials = [trial for trial in _trials(duties, findings) if trial.answer.may_be_milder]
    sizes = best_sizes(book, [trial.record for trial in trials], objective) if trials else []
    return {
        trial.duty_index: _would_fit(duties[trial.duty_index], trial.answer, size)
        for trial, size in zip(trials, sizes, strict=True)
        if size and trial.answer.clause
    }


def _trials(duties: Sequence[Duty], findings: Sequence[list[Finding]]) -> list[_Trial]:
    trials = []
    for index, (duty, found) in enumerate(zip(duties, findings, strict=True)):
        for place, finding in enumerate(found):
            if finding.step == "answer" or finding.code == "check.not_met":
                try:
                    answers = other_answers(finding, duty)
                    trials += [_Trial(index, place, one, one.record(duty)) for one in answers]
                except InputError:
                    continue  # The other answer would contradict the duty, so the question stands.
    return trials


def _without_step(finding: Finding) -> Finding:
    return finding.model_copy(update={"step": None})


def _as_question(miss: Finding, answer: OtherAnswer) -> Finding:
    if miss.code != "check.not_met" or not isinstance(miss.text, Sentence):
        return miss
    check, reason = miss.text.values["check"], miss.text.values["reason"]
    field = next(iter(answer.changes))
    # The figure that is asked for comes first. Only the user knows it.
    figure = [Remedy("set", field, placeholder="FACTOR")] if field == "starting_factor" else []
    text = Message(
        "check.not_met_as_assumed",
        check=check,
        reason=reason,
        otherwise=answer.clause,
        remedy=(*figure, *remedies_of(miss.text)),
    )
    return Finding.of(text, field=field, rule=miss.rule)


def _would_fit(duty: Duty, answer: OtherAnswer, size: str) -> Finding:
    text = Message(
        "machine.kind_decides_fit",
        assumed=with_article(duty.machine),
        words=(words := recognition_of(vars(duty)).words),
        otherwise=answer.clause,
        size=size,
        remedy=Remedy("map", duty.description or words, answer.changes["machine"]),
    )
    return Finding.of(text)
