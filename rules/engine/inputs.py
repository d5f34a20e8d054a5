"""The terms that read a duty, a coupling or the spacer length."""

from collections.abc import Callable, Iterator
from functools import cache
from typing import Any

import numpy as np

from catalog.models import FIGURES, TRAITS, Curve, Family, Origin
from rules.duty import FIELDS
from rules.engine.arrays import Values
from rules.engine.columns import Coupling
from rules.engine.frame import Frame, Point
from rules.engine.terms import Term


class _Dbse(Term):
    label, unit = "DBSE", "mm"
    is_symbol = True

    def __init__(self) -> None:
        super().__init__()
        self.uses_dbse = True

    def compute(self, frame: Frame) -> Values:
        return frame.dbse


DBSE = _Dbse()


class DutyNumber(Term):
    def __init__(self, name: str) -> None:
        super().__init__()
        label = "stated DBSE" if name == "dbse" else FIELDS[name].label
        keeps_capital = label[1:2].isupper() or len(label) == 2  # An acronym, or such as K3.
        self.label = label if keeps_capital else label[0].lower() + label[1:]
        self.unit, self.fields = FIELDS[name].unit, (name,)

    def compute(self, frame: Frame) -> Values:
        column = frame.duties.numbers(self.fields[0])
        return column[frame.duty_index] if column.ndim else column


class DutyFigure(Term):
    """A number from some duty fields, which `answer` receives in order. None is "no entry"."""

    dtype: type = float

    def __init__(
        self, label: str, fields: tuple[str, ...], answer: Callable[..., Any], unit: str = ""
    ) -> None:
        super().__init__()
        self.label, self.fields, self.answer, self.unit = label, fields, answer, unit

    def compute(self, frame: Frame) -> Values:
        table, entries = frame.duties.table(self.fields, self.answer, self.dtype)
        return table[entries[frame.duty_index] if entries.ndim else entries]


class DutyTest(DutyFigure):
    """A condition on some duty fields: the truth of whatever `answer` returns."""

    dtype = bool


def duty_entry(label: str, name: str, index: int) -> Term:
    """One number of a field that lists several."""
    return DutyFigure(label, (name,), lambda values: (*(values or ())[index:], None)[0])


class Lookup(Term):
    """An entry of a maker's table: `answer(family, *fields)`, with None for "no entry"."""

    def __init__(
        self,
        label: str,
        fields: tuple[str, ...],
        answer: Callable[..., Any],
        dtype: type = float,
        symbol: Callable[[Family], str] | None = None,
    ) -> None:
        super().__init__()
        self.label, self.fields, self.answer = label, fields, answer
        self.dtype, self.symbol = dtype, symbol

    def compute(self, frame: Frame) -> Values:
        table, entries = frame.duties.table(self.fields, self.answer, self.dtype, frame.couplings)
        entry = entries[frame.duty_index] if entries.ndim else entries
        found: Values = table[entry, frame.couplings.family_of[frame.coupling_index]]
        return found

    def label_at(self, point: Point) -> str:
        return self.symbol(point.coupling.family) if self.symbol else self.label


class OfCoupling(Term):
    """A number worked out from a coupling alone. `origins` gives its figures' sources."""

    dtype: type = float

    def __init__(
        self,
        label: str,
        read: Callable[[Coupling], Any],
        unit: str = "",
        origins: Callable[[Coupling], list[Origin]] | None = None,
    ) -> None:
        super().__init__()
        self.label, self.read, self.unit, self.origins = label, read, unit, origins

    def compute(self, frame: Frame) -> Values:
        return frame.couplings.column(self.read, self.dtype)[frame.coupling_index]

    def origins_at(self, point: Point) -> Iterator[tuple[str, Origin]]:
        for origin in self.origins(point.coupling) if self.origins else ():
            yield self.label, origin


class CouplingTest(OfCoupling):
    dtype = bool


class Printed(OfCoupling):
    """A catalogue figure. `pick` gives its name, which can depend on the coupling's hubs."""

    def __init__(self, label: str, unit: str, pick: Callable[[Coupling], str]) -> None:
        super().__init__(
            label,
            lambda c: getattr(c.size, pick(c)),
            unit,
            lambda c: [c.size.origins[pick(c)]] if pick(c) in c.size.origins else [],
        )


class OnCurve(Term):
    """A part of the service factor, from a family's curve at `x`. It never extrapolates."""

    def __init__(self, part: str, curve: Callable[[Family], Curve | None], x: Term) -> None:
        super().__init__(x)
        self.label, self.part, self.curve = f"{part} factor from its curve", part, curve

    def label_at(self, point: Point) -> str:
        return f"{getattr(point.coupling.family.method.symbols, self.part)} from its curve"

    def compute(self, frame: Frame) -> Values:
        result, families = np.array(np.nan), frame.couplings.family_of[frame.coupling_index]
        for index, family in enumerate(frame.couplings.families):
            if curve := self.curve(family):
                xs, ys = zip(*curve.points, strict=True)
                on_curve = np.interp(frame[self.parts[0]], xs, ys)
                result = np.where(families == index, on_curve, result)
        return result

    def origins_at(self, point: Point) -> Iterator[tuple[str, Origin]]:
        if curve := self.curve(point.coupling.family):
            yield self.label, Origin(source=curve.source)


class IsStockLength(Term):
    label = "the DBSE is a stock length"
    # A length in inches may be typed to the nearest tenth of a millimetre.
    SLACK = 0.05

    def __init__(self) -> None:
        super().__init__(DBSE)

    def compute(self, frame: Frame) -> Values:
        gaps = frame.couplings.stock[frame.coupling_index] - frame.dbse[..., None]
        in_stock: Values = (abs(gaps) <= self.SLACK).any(axis=-1)
        return in_stock


class _DutyNumbers:
    """`duty.power` is the term for that field."""

    def __getattr__(self, name: str) -> Term:
        if name not in FIELDS:
            raise AttributeError(name)
        setattr(self, name, term := DutyNumber(name))
        return term


class _SizeFigures:
    """`size.rating` is the term for that figure."""

    def __getattr__(self, name: str) -> Term:
        if name not in FIGURES:
            raise AttributeError(name)
        figure = FIGURES[name]
        setattr(self, name, term := Printed(figure.label, figure.kind.unit, lambda _: name))
        return term


duty = _DutyNumbers()
size = _SizeFigures()


@cache
def duty_is(name: str, *values: object) -> Term:
    """The duty's field has one of these values."""
    label = name if values == (True,) else f"{name} is {' or '.join(map(str, values))}"
    return DutyTest(label, (name,), lambda value: value in values)


@cache
def assumed(name: str) -> Term:
    return DutyTest(f"{name} is assumed", ("assumed",), lambda names: name in (names or ()))


class _Given(DutyTest):
    def compute(self, frame: Frame) -> Values:
        if not FIELDS[self.fields[0]].numeric:
            return super().compute(frame)
        # Numbers differ from duty to duty, so a table of the distinct values would save nothing.
        return ~np.isnan(frame[getattr(duty, self.fields[0])])


@cache
def given(name: str) -> Term:
    return _Given(f"{name} is given", (name,), lambda value: value is not None)


class TraitTerm(OfCoupling):
    """A trait of the coupling's family. A check that reads it cites any overlay that set it."""

    def __init__(self, name: str, label: str) -> None:
        super().__init__(
            label,
            lambda c: getattr(c.family, name),
            TRAITS[name].kind.unit,
            lambda c: [c.family.corrected[name]] if name in c.family.corrected else [],
        )
        self.name = name


def trait(name: str, label: str = "") -> Term:
    """The term for a number in `TRAITS`. A `label` replaces the declared one in formulas."""
    return TraitTerm(name, label or TRAITS[name].label)
