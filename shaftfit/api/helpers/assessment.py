"""The verdict on a coupling that someone else chose, whether it is installed or offered."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Literal

from catalog.findings import Finding
from catalog.stated import StatedCoupling
from rules.book import Rulebook
from rules.by_figures import RuleByFigures, by_figures
from rules.duty import Duty
from rules.engine.checks import Check, check
from rules.engine.frame import Frame, Point
from rules.engine.rule import Verdict
from shaftfit.api.helpers import build, trials

# Work grows as duties × families, and each stated coupling is a family of its own.
_BATCH = 100


@dataclass(frozen=True)
class Assessment:
    failed: list[Check]  # Worst first.
    not_met: list[Check]  # The practice checks that only advise, worst first.
    unverified: list[Check]
    checks: list[Check]  # All that apply, in the rulebook's order.
    most_used: Check | None
    open_questions: list[Finding]  # The conditions that keep a coupling from passing.
    service_factor: float
    findings: list[Finding]
    lacking_figures: dict[str, list[str]]  # By rule, the figures that an unverified check needs.

    @property
    def missing(self) -> list[str]:
        return list(dict.fromkeys(name for of in self.lacking_figures.values() for name in of))

    @property
    def verdict(self) -> Literal["meets", "fails", "unverified"]:
        if self.failed:
            return "fails"
        return "unverified" if self.not_met or self.unverified or self.open_questions else "meets"

    @property
    def governing(self) -> Check | None:
        """The check that decides the verdict, or else the limit most used."""
        return next(iter(self.failed + self.not_met + self.unverified), self.most_used)


def assess(book: Rulebook, frame: Frame) -> list[Assessment]:
    """An assessment for each element of a flat frame."""
    findings = build.findings(book, frame)
    return [_assessment(book, point, findings[point.index]) for point in frame.points()]


def _assessment(book: Rulebook, point: Point, findings: list[Finding]) -> Assessment:
    by_rule = {rule: found for rule in book.rules if (found := check(rule, point, brief=True))}
    worst_first = sorted(by_rule, key=lambda rule: -(by_rule[rule].utilisation or 0))
    failed = [rule for rule in worst_first if point[rule.verdict] == Verdict.FAIL]
    breached = [rule for rule in worst_first if rule.practice and point[rule.breached]]
    unsettled = [rule for rule in by_rule if point[rule.verdict] == Verdict.UNVERIFIED]
    lacking = {r.name: r.missing(point) for r in unsettled if isinstance(r, RuleByFigures)}
    blocking = {remark.code for remark in book.remarks if remark.for_the_maker}
    return Assessment(
        failed=[by_rule[rule] for rule in failed],
        not_met=[by_rule[rule] for rule in breached if rule not in failed],
        unverified=[by_rule[rule] for rule in unsettled],
        checks=list(by_rule.values()),
        most_used=build.most_used(book, point),
        open_questions=[finding for finding in findings if finding.code in blocking],
        service_factor=round(point[book.service_factor], 10),
        findings=findings,
        lacking_figures={rule: names for rule, names in lacking.items() if names},
    )


def assess_by_figures(
    book: Rulebook,
    pairs: Sequence[tuple[Duty, StatedCoupling]],
    from_reading: Sequence[list[Finding]] = (),
) -> list[Assessment]:
    """Each stated coupling against its duty.

    With each row's findings `from_reading`, those come first, and a question about the duty keeps
    its step only where another answer would change a verdict.
    """
    results = []
    for start in range(0, len(pairs), _BATCH):
        batch = slice(start, start + _BATCH)
        adapted, frame = by_figures(book, pairs[batch])
        assessed = assess(adapted, frame)
        # A remark is dropped if it would quote a figure that is not stated.
        findings = [list(filter(_has_its_figures, one.findings)) for one in assessed]
        if from_reading:
            findings = [[*a, *b] for a, b in zip(from_reading[batch], findings, strict=True)]
            duties = [duty for duty, _ in pairs[batch]]
            settled = trials.tried(adapted, frame, duties, findings, None)
            findings = list(map(_with_figures_still_asked, findings, settled))
        results += [replace(one, findings=f) for one, f in zip(assessed, findings, strict=True)]
    return results


def _with_figures_still_asked(before: list[Finding], after: list[Finding]) -> list[Finding]:
    """A trial changes only the duty, so it cannot settle a question about the coupling's figure."""
    pairs = zip(before, after, strict=True)
    return [old if old.code == "installed.unit_unclear" else new for old, new in pairs]


def _has_its_figures(finding: Finding) -> bool:
    return all(figure.value is not None for figure in finding.values.values())
