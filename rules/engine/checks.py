"""A rule worked out for one configuration, as a line of a calculation sheet."""

from typing import Literal, cast

from catalog.models import Frozen
from catalog.units import show
from rules.engine.display import opened, resolved, unit_of, used_at, value_of, working, write
from rules.engine.frame import Point
from rules.engine.rule import MAKER, PRACTICE_REQUIRED, Limit, Rule, Verdict
from rules.engine.terms import Constant, Term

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
    message: str  # The numbers, and the reason for the verdict.
    formula: str = ""
    working: tuple[str, ...] = ()  # The named steps, and figures that are not simply published.
    source: str
    advisory: bool = False  # It cannot reject: a company rule that notes, or practice that advises.
    practice: bool = False  # A screen of ours, and no maker's rule.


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


def check(rule: Rule, point: Point, *, brief: bool = False) -> Check | None:
    """None where the rule does not apply. A `brief` check leaves out the working."""
    case = rule.case_at(point)
    if case.verdict == Verdict.NOT_APPLICABLE:
        return None
    limit = rule.limit if case.verdict != Verdict.SKIPPED else None
    numeric = limit if case.has_numbers else None
    phrases = [comparison(numeric, point)] if numeric else []
    if case.has_numbers:
        phrases += [text.at(point) for when, text in rule.detail_texts if point[when]]
    phrases.append(case.text.at(point))
    verdict, met = case.verdict, point[numeric.holds] if numeric else None
    advisory = rule.advisory or (rule.practice and not point[PRACTICE_REQUIRED])
    if rule.practice and verdict in (Verdict.PASS, Verdict.FAIL):
        met = verdict == Verdict.PASS
        # Programs find only the verdicts that they know; people see "not met".
        verdict = Verdict.UNVERIFIED if advisory and not met else verdict
    elif rule.advisory and verdict > Verdict.PASS:
        verdict = Verdict.PASS
        phrases.append("not met, noted only" if case.verdict == Verdict.FAIL else "noted only")
    terms = (numeric.demand, numeric.capacity) if numeric and not brief else ()
    used = used_at(terms, point)
    origins = [found for term in used for found in term.origins_at(point)]
    steps = working(used, point) + [
        f"{label} is {origin.basis}: {origin.reason}"
        + (f" Printed: {origin.printed}." if origin.printed else "")
        for label, origin in origins
        if origin.reason
    ]
    sources = [rule.source.replace(MAKER, point.coupling.family.source)]
    sources += [origin.source for _, origin in origins if origin.source not in sources[0]]
    measured = numeric and (rule.ratio == "size" or case.verdict > Verdict.PASS)
    capacity = point.number(rule.limit.capacity) if rule.limit else None
    unit = _unit(rule.limit, point) if rule.limit else ""
    if verdict == Verdict.SKIPPED and capacity and rule.ratio == "size" and unit:
        phrases.append(f"the limit is {show(capacity, unit)}")
    return Check(
        rule=rule.name,
        label=rule.heading,
        verdict=cast(VerdictName, verdict.name.lower()),
        met=met,
        demand=point.number(limit.demand) if limit else None,
        capacity=capacity,
        unit=unit,
        utilisation=point.number(rule.use) if measured and rule.use is not None else None,
        message="; ".join(filter(None, phrases)) or rule.title,
        formula=_formula(rule, point if numeric else None),
        working=tuple(dict.fromkeys(steps)),
        source="; ".join(dict.fromkeys(sources)),
        advisory=advisory,
        practice=rule.practice,
    )


def _sides(limit: Limit) -> tuple[Term, Term]:
    return (
        (limit.capacity, limit.demand) if limit.capacity_first else (limit.demand, limit.capacity)
    )


def _unit(limit: Limit, point: Point | None) -> str:
    return unit_of(limit.demand, point) or unit_of(limit.capacity, point)


def _formula(rule: Rule, point: Point | None) -> str:
    if rule.limit is None:
        return rule.title
    left, right = (write(side, point, within=1) for side in _sides(rule.limit))
    return f"{left} {'≥' if rule.limit.capacity_first else '≤'} {right}"


def comparison(limit: Limit, point: Point) -> str:
    """Such as `110 kW × 1,000 × 1 / 2,960 rpm = 37.16 > 33 kW/1000 rpm`."""
    holds, (left, right) = point[limit.holds], _sides(limit)
    sign = ("≥" if holds else "<") if limit.capacity_first else ("≤" if holds else ">")
    # A narrow miss needs more figures, or it would read "33 > 33".
    digits = next(
        (n for n in range(4, 11) if holds or value_of(left, point, n) != value_of(right, point, n)),
        4,
    )

    def side(term: Term) -> str:
        value, inner = value_of(term, point, digits), resolved(term, point)
        if inner.label and not isinstance(inner, Constant):
            return f"{inner.label_at(point)} {value}"
        formula = opened(term, point)
        return f"{write(formula, point, numbers=True)} = {value}" if formula.parts else value

    return f"{side(left)} {sign} {side(right)}"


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
    )
