"""A rule worked out for one configuration, as a line of a calculation sheet."""

from functools import lru_cache
from typing import Any, Literal, cast

from pydantic import Field

from catalog.findings import Prose
from catalog.models import Frozen, Origin
from catalog.sentences import PLAIN, Quantity, Sentence, joined
from rules.engine.display import (
    definition_of,
    quantity_of,
    resolved,
    unit_of,
    used_at,
    working,
    write,
)
from rules.engine.frame import Point
from rules.engine.rule import MAKER, PRACTICE_REQUIRED, Case, Limit, Rule, Verdict
from rules.engine.terms import ALWAYS, Arithmetic, Constant, Share, Term

VerdictName = Literal["pass", "fail", "unverified", "skipped"]


class Check(Frozen):
    """One rule against one configuration. It is met where `demand ≤ capacity`."""

    rule: str
    label: str = ""  # The rule's name in words.
    verdict: VerdictName
    met: bool | None = None  # None where there are no numbers.
    demand: float | None = None
    capacity: float | None = None
    unit: str = ""
    utilisation: float | None = None  # Demand over capacity.
    at_least: bool = False  # It reads as "the capacity, at least the demand".
    message: Prose  # The numbers, and the reason for the verdict.
    formula: Prose = ""
    working: tuple[Prose, ...] = ()  # The named steps, and figures that are not simply published.
    source: Prose
    advisory: bool = False  # It cannot reject: a company's note, or a practice check's advice.
    practice: bool = False  # Our own check of good practice, and not a maker's rule.

    @property
    def multiple(self) -> str:
        """The demand's formula where that is a multiple of one figure, as `2 × top speed`."""
        return str(self._of_formula("multiple") or "")

    @property
    def share(self) -> str:
        """What a demand in per cent is a share of, as `of a limit used`."""
        return str(self._of_formula("share") or "")

    @property
    def message_shows_formula(self) -> bool:
        """Whether the message names both sides, so that a sheet need not print the formula."""
        return bool(self._of_formula("in_message"))

    def _of_formula(self, name: str) -> Any:
        return self.formula.values.get(name) if isinstance(self.formula, Sentence) else None


class RuleDescription(Frozen):
    """A rule as the reference prints it."""

    rule: str
    label: str = ""
    title: str
    formula: str
    unit: str
    applies: str
    where: tuple[str, ...]
    cases: tuple[str, ...]
    source: str
    practice: bool = False
    has_limit: bool = Field(True, exclude=True)  # Otherwise the formula only repeats the title.
    always_applies: bool = Field(False, exclude=True)


def check(rule: Rule, point: Point, *, brief: bool = False) -> Check | None:
    """The rule's check, or None if it does not apply. A `brief` check has no working."""
    case = rule.case_at(point)
    if case.verdict == Verdict.NOT_APPLICABLE:
        return None
    limit = rule.limit
    compared = limit if case.has_numbers else None
    advisory = rule.advisory or (rule.practice and not point[PRACTICE_REQUIRED])
    used = used_at((compared.demand, compared.capacity), point) if compared and not brief else []
    origins = [found for term in used for found in term.origins_at(point)]
    phrases = _phrases(rule, case, point)
    formula = _formula(rule, point if compared else None, in_message=not (limit or phrases))
    has_utilisation = compared and (rule.ratio == "size" or case.verdict > Verdict.PASS)
    return Check(
        rule=rule.name,
        label=rule.heading,
        verdict=_reported_verdict(rule, case.verdict, advisory),
        met=_is_met(rule, case, point),
        demand=point.number(limit.demand) if limit and case.verdict != Verdict.SKIPPED else None,
        capacity=point.number(limit.capacity) if limit else None,
        unit=_unit(limit, point) if limit else "",
        utilisation=point.number(rule.use) if has_utilisation and rule.use is not None else None,
        at_least=bool(limit and (limit.capacity_first or formula.values["multiple"])),
        message=joined(phrases, "; ") if phrases else rule.title,
        formula=formula,
        working=tuple(dict.fromkeys([*working(used, point), *_origin_lines(origins)])),
        source=_sources(rule, point.coupling.family.source, *(o.source for _, o in origins)),
        advisory=advisory,
        practice=rule.practice,
    )


def _reported_verdict(rule: Rule, verdict: Verdict, advisory: bool) -> VerdictName:
    """A check that cannot reject never reports a failure."""
    if rule.practice and advisory and verdict == Verdict.FAIL:
        return "unverified"  # The JSON keeps its four verdicts. Reports show this as "not met".
    if rule.advisory and verdict > Verdict.PASS:
        return "pass"
    return cast(VerdictName, verdict.name.lower())


def _is_met(rule: Rule, case: Case, point: Point) -> bool | None:
    if rule.practice and case.verdict in (Verdict.PASS, Verdict.FAIL):
        return case.verdict == Verdict.PASS
    return point[rule.limit.holds] if rule.limit and case.has_numbers else None


def _phrases(rule: Rule, case: Case, point: Point) -> list[str]:
    """The parts of a check's message: the numbers, their details, and the verdict's reason."""
    limit = rule.limit
    phrases: list[str] = [comparison(limit, point)] if limit and case.has_numbers else []
    if case.has_numbers:
        phrases += [text.at(point) for when, text in rule.detail_texts if point[when]]
    if case.text.template:
        phrases.append(case.text.at(point))
    if rule.advisory and not rule.practice and case.verdict > Verdict.PASS:
        phrases.append("not met, noted only" if case.verdict == Verdict.FAIL else "noted only")
    if limit and case.verdict == Verdict.SKIPPED and rule.ratio == "size":
        capacity, unit = point.number(limit.capacity), _unit(limit, point)
        if capacity and unit:
            phrases.append(Sentence("the limit is {limit}", limit=Quantity(capacity, unit)))
    return phrases


def _origin_lines(origins: list[tuple[str, Origin]]) -> list[str]:
    """A line for each catalogue figure that is not simply published."""
    return [
        f"{label} is {origin.basis}: {origin.reason}"
        + (f" Printed: {origin.printed}." if origin.printed else "")
        for label, origin in origins
        if origin.reason
    ]


@lru_cache(maxsize=1024)
def _sources(rule: Rule, datasheet: str, *of_figures: str) -> str:
    """The rule's source, and then any other source of the figures that it reads."""
    # Only a source with `MAKER` is a Sentence. A company's own may spell out a figure's source.
    cited = datasheet if isinstance(rule.source, Sentence) else rule.source
    further = (source for source in of_figures if source not in cited)
    sources = (rule.source, *(MAKER if source == datasheet else source for source in further))
    return with_datasheet(joined(dict.fromkeys(sources), "; "), datasheet)


def with_datasheet(source: str, title: str) -> str:
    """A source, with `title` wherever it cites the coupling's datasheet."""
    if not isinstance(source, Sentence):
        return source
    parts = source.values.items()
    values = {n: title if n == "datasheet" else with_datasheet(part, title) for n, part in parts}
    return Sentence(source.template, **values)


def _unit(limit: Limit, point: Point | None) -> str:
    return unit_of(limit.demand, point) or unit_of(limit.capacity, point)


def _formula(rule: Rule, point: Point | None, in_message: bool = False) -> Sentence:
    """The rule's formula. It also holds, unprinted, the values that `Check`'s properties read."""
    if (limit := rule.limit) is None:
        return Sentence("{title}", title=rule.title, in_message=in_message)
    left, right = (write(side, point, within=1) for side in limit.sides)
    first, second = (resolved(side, point) for side in limit.sides)
    return Sentence(
        "{left} ≥ {right}" if limit.capacity_first else "{left} ≤ {right}",
        left=left,
        right=right,
        multiple=left if _is_multiple(first, point) and not limit.capacity_first else "",
        share=first.of if isinstance(first, Share) else "",
        in_message=bool(point) and all(side.label or not side.parts for side in (first, second)),
    )


def _is_multiple(term: Term, point: Point | None) -> bool:
    match term:
        case Arithmetic(sign="×", parts=(Constant(label=""), other)):
            return bool(resolved(other, point).label)
    return False


def comparison(limit: Limit, point: Point) -> Sentence:
    """Such as `110 kW × 1,000 × 1 / 2,960 rpm = 37.16 > 33 kW/1000 rpm`."""
    holds, sides = point[limit.holds], limit.sides
    sign = ("≥" if holds else "<") if limit.capacity_first else ("≤" if holds else ">")

    def differ(digits: int) -> bool:
        return len({PLAIN.quantity(quantity_of(side, point, digits)) for side in sides}) > 1

    # A narrow miss needs more figures, or it would read "33 > 33".
    digits = 4 if holds else next(filter(differ, range(4, 11)), 4)

    def with_value(term: Term) -> Sentence:
        inner, formula, lead = resolved(term, point), definition_of(term, point), ""
        if inner.label and not isinstance(inner, Constant):
            lead = f"{inner.label_at(point)} "
        elif formula.parts:
            lead = write(formula, point, numbers=True) + " = "
        return Sentence("{lead}{value}", lead=lead, value=quantity_of(term, point, digits))

    return joined(map(with_value, sides), f" {sign} ")


def describe(rule: Rule) -> RuleDescription:
    limit = rule.limit
    return RuleDescription(
        rule=rule.name,
        label=rule.heading,
        title=rule.title,
        formula=_formula(rule, None),
        unit=_unit(limit, None) if limit else "",
        applies=write(rule.when),
        where=tuple(working(used_at((limit.demand, limit.capacity), None), None)) if limit else (),
        cases=tuple(f"{c.verdict.name.lower()}: {c.text}" for c in rule.cases if c.text.template),
        source=rule.source,
        practice=rule.practice,
        has_limit=limit is not None,
        always_applies=rule.when is ALWAYS,
    )
