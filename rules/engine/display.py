"""Puts terms into words: with names for the reference, with numbers for a calculation sheet."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import lru_cache
from string import Formatter
from typing import Any

from catalog.sentences import Quantity, Sentence
from catalog.units import show
from rules.engine.frame import Point
from rules.engine.terms import (
    NOTHING,
    Arithmetic,
    Choice,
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

_BINDING = {"or": 1, "and": 2, "+": 4, "−": 4, "×": 5, "/": 5, "^": 6}
_POWERS = {2: "²", 3: "³", 4: "⁴"}
_STANDS_FOR_A_PART = Choice | Extreme | InUnit
_HAS_ITS_PARTS_UNIT = Choice | Extreme | Defined
_shown = lru_cache(maxsize=8192)(show)


def resolved(term: Term, point: Point | None) -> Term:
    """The term that stands for `term` at a point, once its choices are made."""
    while isinstance(term, _STANDS_FOR_A_PART) or (point and isinstance(term, Defined)):
        parts = term.parts_at(point) if point else term.parts
        if len(parts) > 1:
            break
        (term,) = parts
    return term


def unit_of(term: Term, point: Point | None) -> str:
    if term.unit or not isinstance(term, _HAS_ITS_PARTS_UNIT):
        return term.unit
    parts = term.parts_at(point) if point else term.parts
    if len(parts) == 1:
        return unit_of(parts[0], point)
    units = (unit_of(part, point) for part in parts)
    return " or ".join(dict.fromkeys(filter(None, units)))


def quantity_of(term: Term, point: Point, digits: int = 4) -> Quantity:
    return Quantity(point[term], unit_of(term, point), digits)


def value_of(term: Term, point: Point, digits: int = 4) -> str:
    return _shown(point[term], unit_of(term, point), "si", digits)


def write(term: Term, point: Point | None = None, *, numbers: bool = False, within: int = 0) -> str:
    """A formula. At a point only the cases that apply are shown, by name or with `numbers`."""
    term = resolved(term, point)

    def part(inner: Term, binding: int = 0) -> str:
        return write(inner, point, numbers=numbers, within=binding)

    match term:
        case Constant() if point is None and term.stated:
            return f"{term.value:g}"
        case Constant() if not (term.label and (not numbers or term.value.dtype == bool)):
            return _shown(float(term.value), term.unit, "si", 6).replace("342,000,000", "3.42e8")
        case Arithmetic(sign="^", parts=(base, Constant() as power)):
            text = part(base, 7)
            plain = text.replace(".", "").replace(",", "").isalnum()
            return (text if plain or text[0] == "(" else f"({text})") + _POWERS[int(power.value)]
        case Arithmetic(parts=(left, right)):
            binding = _BINDING[term.sign]
            text = f"{part(left, binding)} {term.sign} {part(right, binding + (term.sign in '−/'))}"
        case Inequality(parts=(left, right)):
            binding, text = 3, f"{part(left, 4)} {term.sign} {part(right, 4)}"
        case Junction():
            binding = _BINDING[term.word]
            text = f" {term.word} ".join(part(inner, binding) for inner in term.parts)
        case Known(parts=(inner,)):
            return f"{part(inner, 4)} is known"
        case Negation(parts=(Known(parts=(inner,)),)):
            return f"{part(inner, 4)} is not known"
        case Negation(parts=(inner,)):
            return f"not ({part(inner)})"
        case Function() | Extreme():
            parts = term.parts_at(point) if point else term.parts
            return f"{term.name}({', '.join(map(part, parts))})"
        case Choice(cases=[(Known(parts=(first,)), same), (_, last)]) if first is same:
            binding, text = 0, f"{part(first, 1)}, else {part(last)}"
        case Choice(cases=[*cases, (_, last)]):
            binding = 0
            text = "; ".join(f"{part(value, 1)} if {part(when)}" for when, value in cases)
            text += "" if last is NOTHING else f"; else {part(last)}"
        case _:
            if point is None:
                return term.label
            return value_of(term, point) if numbers else term.label_at(point)
    return f"({text})" if binding < within else text


def opened(term: Term, point: Point | None) -> Term:
    """The formula behind a named term."""
    term = resolved(term, point)
    return resolved(term.parts[0], point) if isinstance(term, Named) else term


def used_at(terms: Iterable[Term], point: Point | None) -> list[Term]:
    """Every term that goes into these, at a point or anywhere."""
    parts = (lambda term: term.parts_at(point)) if point else None
    return list(dict.fromkeys(inner for term in terms for inner in term.walk(parts)))


def working(used: Iterable[Term], point: Point | None) -> list[str]:
    """A line for each named step: its formula, then the numbers put in, then its value."""
    lines = []
    for term in used:
        if isinstance(term, Named) and term.label and resolved(term, point) is term:
            formula = opened(term, point)
            steps = [term.label]
            if formula.parts or formula.label or not point:
                steps.append(term.words or write(formula, point))
            if point and formula.parts and not term.words:
                steps.append(write(formula, point, numbers=True))
            if point:
                steps.append(value_of(term, point))
            lines.append(" = ".join(dict.fromkeys(steps)))
    return lines


@dataclass(frozen=True)
class InWords:
    """A slot that puts one term's value into words."""

    term: Term
    words: Callable[[Any], str]

    def __call__(self, point: Point) -> str:
        return self.words(point[self.term])


Slot = Term | Callable[[Point], object]
_SLOTS: dict[str, Slot] = {
    "size": lambda at: at.coupling.size.name,
    "family": lambda at: at.coupling.family.name,
    "maker": lambda at: at.coupling.family.maker,
}


class Text:
    """A sentence with `{slots}`, each filled from a term or by a function of the point."""

    def __init__(self, template: str, **slots: Slot) -> None:
        self.template = template
        names = [name for _, name, _, _ in Formatter().parse(template) if name]
        self.slots = {name: (_SLOTS | slots)[name] for name in names}

    @classmethod
    def of(cls, text: "Text | str") -> "Text":
        """Plain text is taken as it is, braces and all."""
        if isinstance(text, Text):
            return text
        return cls(text.replace("{", "{{").replace("}", "}}"))

    def values_at(self, point: Point) -> dict[str, Any]:
        return {
            name: quantity_of(slot, point) if isinstance(slot, Term) else slot(point)
            for name, slot in self.slots.items()
        }

    def at(self, point: Point) -> Sentence:
        return Sentence(self.template, **self.values_at(point))

    def __str__(self) -> str:
        return str(Sentence(self.template, **{name: f"‹{name}›" for name in self.slots}))
