"""Numbers with their units, in the reader's unit system."""

import re
from dataclasses import dataclass

from catalog import units
from catalog.units import UnitSystem
from shaftfit.reports.rounding import safe_figure, safe_range, usual_digits

_NUMBER = r"-?\d[\d,]*(?:\.\d+)?"
_SI_QUANTITY = re.compile(
    rf"(?<![\w.,])((?:{_NUMBER} to )?{_NUMBER}) (kg·m²|N·m|mm|kW|MPa|kg|°C|N)(?![\w/·])"
)


@dataclass(frozen=True)
class Quantities:
    system: UnitSystem = "si"

    def show(self, value: float | None, unit: str, digits: int | None = None) -> str:
        """A quantity with its unit, to three figures unless it is a dimension to be kept."""
        if value is None:
            return "not published"
        return self.with_unit(self.number(value, unit, digits), unit)

    def number(self, value: float | None, unit: str, digits: int | None = None) -> str:
        if value is None:
            return ""
        value = self.expressed(value, unit)
        return units.figure(value, digits or usual_digits(value))

    def expressed(self, value: float, unit: str) -> float:
        return units.express(value, unit, self.system)[0]

    def with_unit(self, number: str, unit: str) -> str:
        return f"{number}{'' if unit in ('', '°') else ' '}{self.unit(unit)}"

    def unit(self, unit: str) -> str:
        return units.express(0, unit, self.system)[1]

    def safely(self, value: float, unit: str, *, down: bool, beside: float | None = None) -> str:
        """A limit rounded to its safe side, but never past the value that is shown `beside` it."""
        beside = None if beside is None else self.expressed(beside, unit)
        limit = safe_figure(self.expressed(value, unit), down=down, beside=beside)
        return self.with_unit(limit, unit)

    def range(self, start: float, end: float, unit: str) -> tuple[str, str]:
        """The two numbers, rounded inwards."""
        return safe_range(self.expressed(start, unit), self.expressed(end, unit))

    def text(self, sentence: str) -> str:
        """A sentence of the result's. In US units each quantity is followed by its equivalent."""
        if self.system == "si":
            return sentence

        def with_equivalent(found: re.Match[str]) -> str:
            values = (float(text.replace(",", "")) for text in found[1].split(" to "))
            numbers = " to ".join(self.number(value, found[2], 4) for value in values)
            return f"{found[0]} [{self.with_unit(numbers, found[2])}]"

        return _SI_QUANTITY.sub(with_equivalent, sentence)
