"""Turns a rules file into rules. They are added to the built-in ones, so they can only tighten."""

import re
from dataclasses import replace
from functools import reduce
from operator import and_
from typing import Annotated, Literal

from pydantic import Field

from catalog.errors import InputError
from catalog.files.documents import Document
from catalog.models import Frozen
from catalog.sentences import Message
from rules.book import RULES, Rulebook
from rules.company.clauses import Clause, parse
from rules.company.syntax import EQUALS
from rules.engine.display import Text
from rules.engine.inputs import DBSE
from rules.engine.rule import Limit, Reason, Rule
from rules.engine.terms import ALWAYS, Choice, Constant, Inequality, Term, greatest
from rules.subjects.torque import FACTOR_PROVIDED, NO_PEAK, UNCONFIRMED_PEAK

_Words = Annotated[str, Field(min_length=1, max_length=300)]

# The built-in names that format version 1 has always refused.
_RESERVED_NAMES = re.compile(
    r"torque|peak_torque|speed|membrane|features|bore\.drive[rn]|temperature\.(high|low)"
    r"|spacer\.(minimum|gap|range|stock|whirl|referral)|limit\.(diameter|mass|inertia|thrust)"
    r"|misalignment\.(angle|offset|axial|combined)|standard\.(offered|spacer|dbse|peak_torque)"
    r"|torsional\.(separation|min_stiffness|max_stiffness)"
)


class CompanyRule(Frozen):
    name: _Words
    source: _Words  # The clause of the specification.
    when: _Words | tuple[_Words, ...] = ()  # All must hold.
    require: _Words | Annotated[tuple[_Words, ...], Field(min_length=1)]
    effect: Literal["reject", "note"] = "reject"


class RulesFile(Frozen):
    """A company's specification."""

    format_version: Literal[1] = 1
    rule: Annotated[tuple[CompanyRule, ...], Field(min_length=1)]


def with_company_rules(book: Rulebook, document: Document) -> Rulebook:
    for index, entry in enumerate(document.validate(RulesFile).rule):
        conditions = [c for _, c in _clauses(book, document, ("rule", index, "when"), entry.when)]
        requirements = _clauses(book, document, ("rule", index, "require"), entry.require)
        for number, (text, clause) in enumerate(requirements, 1):
            name = entry.name if len(requirements) == 1 else f"{entry.name}.{number}"
            if any(rule.name == name and _is_reserved(rule) for rule in book.rules):
                reason = Message("company_rule.name_taken", name=name)
                raise document.error(("rule", index, "name"), reason)
            rule = _rule(name, entry, conditions, text, clause)
            book = _with_floor(book.with_rules(rule), rule, conditions)
    return book


def _is_reserved(rule: Rule) -> bool:
    """A company rule may share a name with a newer built-in rule, so that old files still load."""
    return rule not in RULES or _RESERVED_NAMES.fullmatch(rule.name) is not None


def _clauses(
    book: Rulebook, document: Document, location: tuple[str, int, str], texts: str | tuple[str, ...]
) -> list[tuple[str, Clause]]:
    listed = (texts,) if isinstance(texts, str) else texts
    clauses = []
    for text in (part for item in listed for part in item.split(" and ")):
        try:
            clause = parse(text, book.catalog)
        except InputError as error:
            raise document.error(location, error.reason) from None
        if location[2] == "when" and not clause.of_duty:
            raise document.error(location, Message("clause.not_about_duty", text=text))
        clauses.append((text.strip(), clause))
    return clauses


def _all(terms: list[Term]) -> Term:
    return reduce(and_, terms) if terms else ALWAYS


def _inputs(clause: Clause) -> list[Term]:
    """The terms that say whether the duty gives what the clause reads."""
    sides = (clause.left, clause.right)
    return [side.given for side in sides if side and side.given is not None]


def _rule(
    name: str, entry: CompanyRule, conditions: list[Clause], text: str, clause: Clause
) -> Rule:
    # A condition on a field that was not given is unknown, not false: the rule shows as skipped.
    when = _all([c.holds | ~_all(_inputs(c)) if _inputs(c) else c.holds for c in conditions])
    inputs = [term for each in (*conditions, clause) for term in _inputs(each)]
    rule = Rule(
        name,
        f"Requires {text}",
        entry.source,
        when=when,
        needs=[(_all(inputs), "the duty does not give what this rule needs")] if inputs else [],
        advisory=entry.effect == "note",
    )
    left, right = clause.left, clause.right
    if left is None or right is None or clause.sign in EQUALS:
        found = clause.found
        reason = Text(f"{found.template}; required: {{text}}", text=lambda _: text, **found.slots)
        return replace(rule, fails_if=[(~clause.holds, reason)])
    demand, capacity = (right, left) if clause.sign in "≥>" else (left, right)
    unverified_if: list[Reason] = []
    may_exceed_if: list[Reason] = []
    if capacity.confirmed is not None:
        unverified_if.append((Inequality(">", demand.term, capacity.confirmed), UNCONFIRMED_PEAK))
        may_exceed_if.append(NO_PEAK)
    if demand.published is not None:
        unverified_if.append(NO_PEAK)
    return replace(
        rule,
        limit=Limit(demand.term, capacity.term, clause.holds, clause.sign in "≥>"),
        unknown=Text("a figure that it needs is not published; ask {maker} for it"),
        may_exceed_if=may_exceed_if,
        unverified_if=unverified_if,
        ratio="none" if left.kind.unit == "°C" else "layout" if left.term is DBSE else "size",
    )


def _with_floor(book: Rulebook, rule: Rule, conditions: list[Clause]) -> Rulebook:
    """A least service factor also raises the factor that a selection reports."""
    limit = rule.limit
    if rule.advisory or not limit or limit.capacity is not FACTOR_PROVIDED:
        return book
    if not isinstance(limit.demand, Constant):
        return book
    floor = Choice((_all([clause.holds for clause in conditions]), limit.demand))
    return replace(book, service_factor=greatest(book.service_factor, floor))
