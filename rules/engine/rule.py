"""The form of a rule: a demand against a capacity, and the cases that settle its verdict."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from enum import IntEnum
from functools import cached_property
from typing import Literal

import numpy as np

from catalog.sentences import Remedy, Sentence
from catalog.steps import DeclaredStep
from rules.duty import FIELDS
from rules.engine.display import Slot, Text
from rules.engine.frame import Point
from rules.engine.inputs import duty_is
from rules.engine.terms import (
    ALWAYS,
    Choice,
    Constant,
    Function,
    Inequality,
    InUnit,
    Term,
    as_term,
    equal,
    known,
)

# A rule's source when it is the datasheet of whichever coupling is checked. Join it to other words
# with `+`, and not in an f-string, so that a check can give the datasheet's title.
MAKER = Sentence("{datasheet}", datasheet="the maker's datasheet")
# A condition, and what to say where it holds. A string is a template that takes the rule's `slots`.
Reason = tuple[Term, Text | str]
PRACTICE_CHECKED = ~duty_is("practice", "off")
PRACTICE_REQUIRED = duty_is("practice", "require")


class Verdict(IntEnum):
    """In rising order of severity: a configuration's verdict is the greatest of its rules'."""

    NOT_APPLICABLE = 0
    SKIPPED = 1
    PASS = 2
    UNVERIFIED = 3
    FAIL = 4


@dataclass(frozen=True, eq=False)
class Limit:
    """Met where `holds`, which is `demand ≤ capacity` unless a rule says otherwise."""

    demand: Term
    capacity: Term
    holds: Term
    capacity_first: bool = False  # It reads better as `capacity ≥ demand`.

    @property
    def sides(self) -> tuple[Term, Term]:
        """In the order that they are written."""
        return (self.capacity, self.demand) if self.capacity_first else (self.demand, self.capacity)

    @property
    def percent(self) -> Term:
        """Demand over capacity for a breach's message. It is at least 101 %, even if rounded."""
        percent = 100 * self.demand / self.capacity
        return InUnit("%", Function("round", lambda x: np.fmax(np.rint(x), 101), percent))


def at_most(demand: Term, capacity: Term | float) -> Limit:
    return Limit(demand, as_term(capacity), demand <= capacity)


def at_least(provided: Term, required: Term | float) -> Limit:
    return Limit(as_term(required), provided, provided >= required, capacity_first=True)


@dataclass(frozen=True, eq=False)
class Case:
    when: Term
    verdict: Verdict
    text: Text
    has_numbers: bool = True


@dataclass(frozen=True, eq=False)
class Rule:
    """One requirement. The solver, the fleet screen, the audit and the reference all read this."""

    name: str
    title: str
    source: str
    limit: Limit | None = None
    when: Term = ALWAYS  # Where this is false, the rule is not shown.
    needs: Sequence[Reason] = ()  # Inputs without which the rule is skipped.
    fails_if: Sequence[Reason] = ()  # The rule fails, without comparing the numbers.
    unknown: Text | str = ""  # Why the capacity may not be known, and what to ask.
    may_exceed_if: Sequence[Reason] = ()  # Past the limit is then unverified, not a failure.
    unverified_if: Sequence[Reason] = ()  # Unverified, even within the limit.
    # Those terms of `unverified_if` that wait on the user and not the maker, each with its field.
    waits_on: Sequence[tuple[Term, str]] = ()
    details: Sequence[Reason] = ()  # Shown beside the numbers.
    # What demand over capacity means. "size": the coupling's utilisation. "layout": shown only in a
    # breach, since 100 % is usual, as for the shortest DBSE. "none": nothing, as for a temperature.
    ratio: Literal["size", "layout", "none"] = "size"
    advisory: bool = False  # A breach never rejects.
    label: str = ""  # Its name within a sentence. Without one, reports show `name`.
    # A check that no maker asks for. The duty's `practice` says if it rejects, advises or is off.
    practice: bool = False
    if_not_met: Sequence[Reason] = ()  # Advice on a practice check: the first that holds.
    waived_if: Term | None = None  # Where this is true, "unverified" ranks as a pass.
    slots: Mapping[str, Slot] = field(default_factory=dict)  # For the templates of its reasons.

    @property
    def in_words(self) -> str:
        return self.label or self.name

    @property
    def heading(self) -> str:
        return self.label[:1].upper() + self.label[1:] or self.name

    @cached_property
    def cases(self) -> list[Case]:
        """In order of precedence: the first case that holds gives the verdict."""

        def each(verdict: Verdict, reasons: Sequence[Reason], numbers: bool = True) -> list[Case]:
            return [Case(when, verdict, text, numbers) for when, text in self._texts(reasons)]

        applies = PRACTICE_CHECKED & self.when if self.practice else self.when
        cases = each(Verdict.NOT_APPLICABLE, [(~applies, "")], False)
        cases += each(Verdict.SKIPPED, [(~need, text) for need, text in self.needs], False)
        cases += each(Verdict.FAIL, self.fails_if, False)
        if limit := self.limit:
            if self.unknown:
                lacking = ~(known(limit.capacity) & known(limit.demand))
                cases += each(Verdict.UNVERIFIED, [(lacking, self.unknown)], False)
            # Not "demand > capacity": a figure that is unknown by mistake must never pass.
            breach = ~limit.holds
            cases += each(
                Verdict.UNVERIFIED, [(when & breach, text) for when, text in self.may_exceed_if]
            )
            cases += each(Verdict.FAIL, [(breach, "")])
        cases += each(Verdict.UNVERIFIED, self.unverified_if)
        return cases + each(Verdict.PASS, [(ALWAYS, "")])

    @cached_property
    def detail_texts(self) -> list[tuple[Term, Text]]:
        return self._texts(self.details)

    @cached_property
    def advice_texts(self) -> list[tuple[Term, Text]]:
        return self._texts(self.if_not_met)

    def _texts(self, reasons: Sequence[Reason]) -> list[tuple[Term, Text]]:
        return [
            (when, text if isinstance(text, Text) else Text(text, **self.slots))
            for when, text in reasons
        ]

    @cached_property
    def verdict(self) -> Term:
        """The verdict for the solver. A practice check that only advises is not evaluated."""
        worst = Verdict.PASS if self.advisory else Verdict.FAIL
        verdict = self._by_case(lambda verdict: np.int8(min(verdict, worst)))
        if not self.practice:
            return verdict
        absent = Constant(np.int8(Verdict.NOT_APPLICABLE))
        return absent if self.advisory else Choice((PRACTICE_REQUIRED, verdict), otherwise=absent)

    @cached_property
    def rank(self) -> Term:
        """The verdict as the ranking counts it."""
        if self.waived_if is None:
            return self.verdict
        waived = self.waived_if & equal(self.verdict, Verdict.UNVERIFIED)
        return Choice((waived, Constant(np.int8(Verdict.PASS))), otherwise=self.verdict)

    @cached_property
    def breached(self) -> Term:
        """Whether the rule is not met, even if it only advises."""
        return self._by_case(lambda verdict: np.bool_(verdict == Verdict.FAIL))

    def _by_case(self, value: Callable[[Verdict], np.generic]) -> Term:
        *cases, (_, last) = [(case.when, Constant(value(case.verdict))) for case in self.cases]
        return Choice(*cases, otherwise=last)

    @cached_property
    def use(self) -> Term | None:
        """Demand over capacity."""
        if self.limit is None or self.ratio == "none":
            return None
        return self.limit.demand / self.limit.capacity

    @cached_property
    def fields(self) -> frozenset[str]:
        """The duty fields that can change its verdict."""
        return frozenset(name for term in self.verdict.walk() for name in term.fields)

    @cached_property
    def inequalities(self) -> list[Term]:
        return [term for term in self.verdict.walk() if isinstance(term, Inequality)]

    def case_at(self, point: Point) -> Case:
        return next(case for case in self.cases if point[case.when])


RemarkKind = Literal["condition", "assumption", "note", "warning"]


@dataclass(frozen=True, eq=False)
class Remark:
    """Declares a finding that rejects nothing.

    A condition must be settled before ordering, and makes the result conditional. A warning is
    about input that looks mistaken.
    """

    code: str  # Public and stable. One problem at both shaft ends has one code.
    kind: RemarkKind
    when: Term
    text: Text
    field: str | None  # The duty field that it is about, if that is one.
    remedy: Remedy | tuple[Remedy, ...] | None  # Several are a choice.
    of_duty: bool  # It is about the duty alone, so it is reported even when nothing fits.
    for_the_maker: bool  # While this condition is open, an audit cannot say "adequate".
    step: DeclaredStep | None = None  # With None, it has the usual step of its kind.


def remark(
    code: str,
    kind: RemarkKind,
    when: Term,
    template: str,
    *,
    field: str | None = None,
    remedy: Remedy | tuple[Remedy, ...] | None = None,
    of_duty: bool = False,
    for_the_maker: bool = False,
    step: DeclaredStep | None = None,
    **slots: Slot,
) -> Remark:
    """The slots of the `template` follow as keywords. It may use only some of them.

    A code that starts with a duty field's name, as `dbse.missing` does, is about that field.
    """
    subject = code.partition(".")[0]
    field = field or (subject if subject in FIELDS else None)
    text = Text(template, **slots)
    of_duty = of_duty or kind == "warning"
    return Remark(code, kind, when, text, field, remedy, of_duty, for_the_maker, step)
