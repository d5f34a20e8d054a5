"""Puts terms into words: with names for the reference, with numbers for a calculation sheet."""

from collections.abc import Callable, Iterable
from string import Formatter
from typing import Any

from catalog.sentences import PLAIN, Quantity, Sentence, joined
from rules.engine.frame import Point
from rules.engine.terms import (
    NOTHING,
    Arithmetic,
    Choice,
    Coefficient,
    Constant,
    Defined,
    Extreme,
    Function,
    Inequality,
    InUnit,
    Junction,
    Known,
    Named,
    Negation,
    Term,
)

_PRECEDENCE = {"or": 1, "and": 2, "+": 4, "−": 4, "×": 5, "/": 5}
_POWERS = {2: "²", 3: "³", 4: "⁴"}
_WRAPPERS = Choice | Extreme | InUnit
_INHERIT_A_UNIT = Choice | Extreme | Defined


def resolved(term: Term, point: Point | None) -> Term:
    """The term that stands for `term` at a point, once its choices are made."""
    while isinstance(term, _WRAPPERS) or (point and isinstance(term, Defined)):
        parts = term.parts_at(point) if point else term.parts
        if len(parts) > 1:
            break
        (term,) = parts
    return term


def unit_of(term: Term, point: Point | None) -> str:
    if term.unit or not isinstance(term, _INHERIT_A_UNIT):
        return term.unit
    parts = term.parts_at(point) if point else term.parts
    if len(parts) == 1:
        return unit_of(parts[0], point)
    units = (unit_of(part, point) for part in parts)
    return " or ".join(dict.fromkeys(filter(None, units)))


def quantity_of(term: Term, point: Point, digits: int = 4) -> Quantity:
    return Quantity(point[term], unit_of(term, point), digits)


def write(term: Term, point: Point | None = None, *, numbers: bool = False, within: int = 0) -> str:
    """A term's formula, in brackets if its operator's precedence is below `within`.

    At a point only the cases that apply are shown: by name, or with `numbers` as a `Sentence`.
    """
    term = resolved(term, point)
    join = joined if numbers else _joined_plainly

    def part(inner: Term, precedence: int = 0) -> str:
        return write(inner, point, numbers=numbers, within=precedence)

    match term:
        case Coefficient():
            return term.label
        case Constant() if point is None and term.stated:
            return f"{term.value:g}"
        case Constant() if not (term.label and (not numbers or term.value.dtype == bool)):
            constant = Quantity(float(term.value), term.unit, 6)
            return _figure(constant) if numbers else PLAIN.quantity(constant)
        case Arithmetic(sign="^", parts=(base, Constant() as power)):
            text = part(base) if _is_bare(base, point, numbers) else join(("(", part(base), ")"))
            return text + _POWERS[int(power.value)]
        case Arithmetic(parts=(left, right)):
            precedence = _PRECEDENCE[term.sign]
            sides = part(left, precedence), part(right, precedence + (term.sign in "−/"))
            text = join(sides, f" {term.sign} ")
        case Inequality(parts=(left, right)):
            precedence, text = 3, f"{part(left, 4)} {term.sign} {part(right, 4)}"
        case Junction():
            precedence = _PRECEDENCE[term.word]
            text = f" {term.word} ".join(part(inner, precedence) for inner in term.parts)
        case Known(parts=(inner,)):
            return f"{part(inner, 4)} is known"
        case Negation(parts=(Known(parts=(inner,)),)):
            return f"{part(inner, 4)} is not known"
        case Negation(parts=(inner,)):
            return f"not ({part(inner)})"
        case Function() | Extreme():
            parts = term.parts_at(point) if point else term.parts
            return join((f"{term.name}(", join(map(part, parts), ", "), ")"))
        case Choice(cases=[(Known(parts=(first,)), same), (_, last)]) if first is same:
            precedence, text = 0, f"{part(first, 1)}, else {part(last)}"
        case Choice(cases=[*cases, (_, last)]):
            precedence = 0
            text = "; ".join(f"{part(value, 1)} if {part(when)}" for when, value in cases)
            text += "" if last is NOTHING else f"; else {part(last)}"
        case _:
            if point is None:
                return term.label
            return _figure(quantity_of(term, point)) if numbers else term.label_at(point)
    return join(("(", text, ")")) if precedence < within else text


def _is_bare(base: Term, point: Point | None, numbers: bool) -> bool:
    """Whether a power's base needs no brackets: it is a symbol, or a number with no unit."""
    base = resolved(base, point)
    return bool(base.label and not unit_of(base, point)) if numbers else base.is_symbol


def _figure(value: Quantity) -> Sentence:
    return Sentence("{value}", value=value)


def _joined_plainly(parts: Iterable[str], separator: str = "") -> str:
    return separator.join(parts)


def definition_of(term: Term, point: Point | None) -> Term:
    """The formula behind a named term."""
    term = resolved(term, point)
    return resolved(term.parts[0], point) if isinstance(term, Named) else term


def used_at(terms: Iterable[Term], point: Point | None) -> list[Term]:
    """These terms and all beneath them. At a point, only the cases that apply there."""
    parts = (lambda term: term.parts_at(point)) if point else None
    return list(dict.fromkeys(inner for term in terms for inner in term.walk(parts)))


def working(used: Iterable[Term], point: Point | None) -> list[str]:
    """A line for each named step: its formula, then the numbers put in, then its value."""
    lines: list[str] = []
    for term in used:
        if isinstance(term, Named) and term.label and resolved(term, point) is term:
            formula = definition_of(term, point)
            steps = [term.label]
            if formula.parts or formula.label or not point:
                steps.append(term.words or write(formula, point))
            if point and formula.parts and not term.words:
                steps.append(write(formula, point, numbers=True))
            if point:
                steps.append(_figure(quantity_of(term, point)))
            lines.append(joined(dict.fromkeys(steps), " = "))
    return lines


Slot = Term | Callable[[Point], object] | Quantity
_SLOTS: dict[str, Slot] = {
    "size": lambda at: at.coupling.size.name,
    "family": lambda at: at.coupling.family.name,
    "maker": lambda at: at.coupling.family.maker,
}


class Text:
    """A sentence with `{slots}`, each a term, a function of the point, or a fixed quantity."""

    def __init__(self, template: str, **slots: Slot) -> None:
        self.template = template
        names = [name for _, name, _, _ in Formatter().parse(template) if name]
        self.slots = {name: (_SLOTS | slots)[name] for name in names}

    @classmethod
    def of(cls, text: "Text | str") -> "Text":
        """Plain text has no slots, so its braces are escaped."""
        if isinstance(text, Text):
            return text
        return cls(text.replace("{", "{{").replace("}", "}}"))

    def values_at(self, point: Point) -> dict[str, Any]:
        return {name: _value_at(slot, point) for name, slot in self.slots.items()}

    def at(self, point: Point) -> Sentence:
        return Sentence(self.template, **self.values_at(point))

    def __str__(self) -> str:
        """For the reference, with the name of each slot that varies."""
        slots = self.slots.items()
        values = {name: slot if isinstance(slot, Quantity) else f"‹{name}›" for name, slot in slots}
        return str(Sentence(self.template, **values))


def _value_at(slot: Slot, point: Point) -> object:
    if isinstance(slot, Term):
        return quantity_of(slot, point)
    return slot(point) if callable(slot) else slot
