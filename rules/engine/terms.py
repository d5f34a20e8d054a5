"""The terms that rules are written in.

A formula is built once from ordinary operators. The same tree is evaluated over arrays, printed
with names or with numbers, and asked which fields it reads, so none of these can disagree.
NaN stands for "not known": it passes through arithmetic and makes every comparison false.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import reduce
from operator import attrgetter
from typing import Any, cast

import numpy as np

from rules.engine.arrays import Values, anywhere, everywhere
from rules.engine.frame import Frame, Point

# The relative tolerance of a comparison, so that equal values pass despite float rounding.
TOLERANCE = 1e-9


class Term:
    """A number or a Boolean, for each duty, coupling and length."""

    label = ""
    unit = ""
    is_symbol = False  # Its label is one word, which needs no brackets under a power.
    fields: tuple[str, ...] = ()  # The duty fields that it reads itself.

    def __init__(self, *parts: Term | float) -> None:
        self.parts = tuple(map(as_term, parts))
        self.uses_dbse: bool = any(part.uses_dbse for part in self.parts)

    def compute(self, frame: Frame) -> Values:
        raise NotImplementedError

    def live_parts(self, frame: Frame) -> tuple[Term, ...]:
        """The parts that can affect its value in this frame, at any DBSE."""
        return self.parts

    def parts_at(self, point: Point) -> tuple[Term, ...]:
        """The parts that make up its value at one point."""
        return self.parts

    def label_at(self, point: Point) -> str:
        return self.label

    def origins_at(self, point: Point) -> Iterator[tuple[str, Any]]:
        """The catalogue figures that it reads itself, each as a label and its `Origin`."""
        return iter(())

    def walk(self, parts: Callable[[Term], tuple[Term, ...]] | None = None) -> list[Term]:
        """This term and every term beneath it, once each, outermost first."""
        seen: dict[Term, None] = {}
        stack: list[Term] = [self]
        while stack:
            if (term := stack.pop()) not in seen:
                seen[term] = None
                stack += reversed(parts(term) if parts else term.parts)
        return list(seen)

    def __bool__(self) -> bool:
        raise TypeError("a term has no single truth; combine terms with &, | and ~")

    def __add__(self, other: Term | float) -> Term:
        return Arithmetic("+", self, other)

    def __sub__(self, other: Term | float) -> Term:
        return Arithmetic("−", self, other)

    def __mul__(self, other: Term | float) -> Term:
        return Arithmetic("×", self, other)

    def __rmul__(self, other: float) -> Term:
        return Arithmetic("×", other, self)

    def __truediv__(self, other: Term | float) -> Term:
        return Arithmetic("/", self, other)

    def __rtruediv__(self, other: float) -> Term:
        return Arithmetic("/", other, self)

    def __pow__(self, other: int) -> Term:
        return Arithmetic("^", self, other)

    def __le__(self, other: Term | float) -> Term:
        return Inequality("≤", self, other)

    def __lt__(self, other: Term | float) -> Term:
        return Inequality("<", self, other)

    def __ge__(self, other: Term | float) -> Term:
        return Inequality("≥", self, other)

    def __gt__(self, other: Term | float) -> Term:
        return Inequality(">", self, other)

    def __and__(self, other: Term) -> Term:
        return Junction("and", self, other)

    def __or__(self, other: Term) -> Term:
        return Junction("or", self, other)

    def __invert__(self) -> Term:
        return Negation(self)


class Constant(Term):
    def __init__(
        self, value: Any, unit: str = "", label: str = "", *, stated: bool = False
    ) -> None:
        super().__init__()
        self.stated = stated  # The reference gives its value, not its label.
        self.value: Any = value if isinstance(value, np.generic) else np.float64(value)
        self.unit, self.label = unit, label

    def compute(self, frame: Frame) -> Values:
        return cast(Values, self.value)


class Coefficient(Constant):
    """A number that is always printed as it is typed here, such as `3.42e8`."""

    def __init__(self, digits: str) -> None:
        super().__init__(float(digits), label=digits)


def as_term(value: Term | float) -> Term:
    return value if isinstance(value, Term) else Constant(value)


NOTHING = Constant(np.nan, label="none")
ALWAYS = Constant(np.True_, label="always")


class Named(Term):
    """An intermediate result, which a calculation sheet gives a line of its own."""

    def __init__(self, label: str, term: Term, unit: str = "", words: str = "") -> None:
        super().__init__(term)
        self.label, self.unit = label, unit
        self.words = words  # Shown in place of a formula that is too long to read.

    def compute(self, frame: Frame) -> Values:
        return frame[self.parts[0]]


class Defined(Named):
    """A term named in the reference only. A calculation sheet shows the case that holds."""


class InUnit(Named):
    """Gives a formula its unit, and no name."""

    def __init__(self, unit: str, term: Term) -> None:
        super().__init__("", term, unit)


class Share(Named):
    """A percentage of something. `of` says of what, as in "of a limit used"."""

    def __init__(self, of: str, term: Term) -> None:
        super().__init__(f"share {of}", term, "%")
        self.of = of


def _divide(top: Values, bottom: Values) -> Values:
    with np.errstate(divide="ignore", invalid="ignore"):
        return top / bottom


class Arithmetic(Term):
    OPERATIONS: dict[str, Callable[[Values, Values], Values]] = {
        "+": np.add,
        "−": np.subtract,
        "×": np.multiply,
        "/": _divide,
        "^": np.power,
    }

    def __init__(self, sign: str, left: Term | float, right: Term | float) -> None:
        super().__init__(left, right)
        self.sign = sign

    def compute(self, frame: Frame) -> Values:
        return self.OPERATIONS[self.sign](frame[self.parts[0]], frame[self.parts[1]])


class Function(Term):
    def __init__(self, name: str, function: Callable[..., Values], *parts: Term | float) -> None:
        super().__init__(*parts)
        self.name, self.function = name, function

    def compute(self, frame: Frame) -> Values:
        return self.function(*(frame[part] for part in self.parts))


class Extreme(Term):
    """The greatest or least of those of its parts that are known."""

    def __init__(self, name: str, *parts: Term | float) -> None:
        super().__init__(*parts)
        self.name = name

    def compute(self, frame: Frame) -> Values:
        values = sorted((frame[part] for part in self.parts), key=attrgetter("size"))
        return reduce(np.fmax if self.name == "max" else np.fmin, values)

    def parts_at(self, point: Point) -> tuple[Term, ...]:
        return tuple(part for part in self.parts if point.number(part) is not None) or self.parts


class Inequality(Term):
    """A comparison. It must be monotonic in the DBSE, since the lengths are found by bisection."""

    def __init__(self, sign: str, left: Term | float, right: Term | float) -> None:
        super().__init__(left, right)
        self.sign = sign

    def compute(self, frame: Frame) -> Values:
        left, right = frame[self.parts[0]], frame[self.parts[1]]
        slack = TOLERANCE * abs(right)
        match self.sign:
            case "≤":
                return left <= right + slack
            case ">":
                return left > right + slack
            case "≥":
                return left >= right - slack
            case _:
                return left < right - slack


class Known(Term):
    """Whether a number is known. That never changes with the DBSE."""

    def compute(self, frame: Frame) -> Values:
        return ~np.isnan(frame[self.parts[0]])


class Negation(Term):
    def compute(self, frame: Frame) -> Values:
        return ~frame[self.parts[0]]


class Junction(Term):
    def __init__(self, word: str, *parts: Term) -> None:
        super().__init__(*parts)
        self.word = word

    def _short_circuits(self, truth: Values) -> bool:
        return not anywhere(truth) if self.word == "and" else everywhere(truth)

    def compute(self, frame: Frame) -> Values:
        truths = []
        for part in self.parts:
            if self._short_circuits(truth := frame[part]):
                return cast(Values, np.bool_(self.word == "or"))
            truths.append(truth)
        return reduce(np.logical_and if self.word == "and" else np.logical_or, truths)

    def live_parts(self, frame: Frame) -> tuple[Term, ...]:
        for part in self.parts:
            if not frame.varies(part) and self._short_circuits(frame[part]):
                return (part,)
        return self.parts


class Choice(Term):
    """The value of the first case whose condition holds, else `otherwise`."""

    def __init__(
        self, *cases: tuple[Term, Term | float], otherwise: Term | float = NOTHING
    ) -> None:
        self.cases = [(when, as_term(value)) for when, value in (*cases, (ALWAYS, otherwise))]
        super().__init__(*(part for case in self.cases for part in case))

    def compute(self, frame: Frame) -> Values:
        open_cases = []
        for when, value in self.cases:
            truth = frame[when]
            if anywhere(truth):
                result = frame[value]
                if everywhere(truth):
                    break
                open_cases.append((truth, result))
        for truth, chosen in reversed(open_cases):
            result = np.where(truth, chosen, result)
        return result

    def live_parts(self, frame: Frame) -> tuple[Term, ...]:
        live: list[Term] = []
        for when, value in self.cases:
            varies = frame.varies(when)
            if varies or anywhere(frame[when]):
                live += (when, value)
                if not varies and everywhere(frame[when]):
                    break
        return tuple(live)

    def parts_at(self, point: Point) -> tuple[Term, ...]:
        return (next(value for when, value in self.cases if point[when]),)


def greatest(*parts: Term | float) -> Term:
    return Extreme("max", *parts)


def least(*parts: Term | float) -> Term:
    return Extreme("min", *parts)


def known(term: Term) -> Term:
    return Known(term)


def either(term: Term, otherwise: Term | float) -> Term:
    """`term` where it is known, else `otherwise`."""
    return Choice((known(term), term), otherwise=otherwise)


def equal(left: Term, right: Term | float) -> Term:
    return (left >= right) & (left <= right)


def magnitude(term: Term) -> Term:
    return Function("abs", np.abs, term)


def sqrt(term: Term) -> Term:
    return Function("sqrt", np.sqrt, term)


def atan(term: Term) -> Term:
    return Function("atan", lambda ratio: np.degrees(np.arctan(ratio)), term)


def tan(term: Term) -> Term:
    return Function("tan", lambda angle: np.tan(np.radians(angle)), term)


def ceil(term: Term) -> Term:
    return Function("ceil", lambda value: np.ceil(value - 1e-7), term)


def floor(term: Term) -> Term:
    return Function("floor", lambda value: np.floor(value + 1e-7), term)
