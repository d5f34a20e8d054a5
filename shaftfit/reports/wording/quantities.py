"""Numbers with their units, in the reader's unit system."""

import math
import re
from dataclasses import dataclass

from catalog import units
from catalog.figures import figure
from catalog.units import UnitSystem
from shaftfit.reports.wording.rounding import safe_figure, safe_range, usual_digits

_NUMBER = r"-?\d[\d,]*(?:\.\d+)?"
_LONG_PERCENTAGE = re.compile(r"(?<![\d.,])(\d\d\.\d\d) %")
_SI_QUANTITY = re.compile(
    rf"(?<![\w.,])((?:{_NUMBER} to )?{_NUMBER}) (MN·m/rad|kg·m²|N·m|mm|kW|MPa|kg|°C|N)(?![\w/·])"
)


def _ends_by(value: float, decimals: int) -> bool:
    return math.isclose(value, round(value, decimals), rel_tol=1e-9)


def _shorter_percentages(sentence: str) -> str:
    """To three figures, unless a near miss would then read as its limit."""

    def shorter(found: re.Match[str]) -> str:
        short = f"{float(found[1]):.1f} %"
        return found[0] if short.endswith(".0 %") or short in sentence else short

    return _LONG_PERCENTAGE.sub(shorter, sentence)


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
        # A converted length stops at a ten-thousandth of an inch.
        if self.unit(unit) == "in" and abs(value) >= 0.001 and not _ends_by(value, 5):
            digits = digits or usual_digits(value)
            digits = min(digits, 5 + math.floor(math.log10(abs(value))))
        return figure(value, digits or usual_digits(value))

    def as_given(self, value: float, unit: str) -> str:
        """A value as it was typed. A converted one has four figures, or five for a length."""
        shown = self.expressed(value, unit)
        typed = math.isclose(shown, float(f"{shown:.6g}"), rel_tol=1e-9)
        return self.show(value, unit, 6 if typed else 5 if unit == "mm" else 4)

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
        """A sentence from a result. In US units each quantity is followed by its equivalent."""
        if " %" in sentence:
            sentence = _shorter_percentages(sentence)
        if self.system == "si":
            return sentence

        def with_equivalent(found: re.Match[str]) -> str:
            values = (float(text.replace(",", "")) for text in found[1].split(" to "))
            # A dimension has five figures, unless the sentence may have rounded it to four.
            rounded = "." in found[1] and len(found[1].replace(".", "").lstrip("0")) == 4
            digits = 5 if found[2] == "mm" and not rounded else 4
            numbers = " to ".join(self.number(value, found[2], digits) for value in values)
            return f"{found[0]} [{self.with_unit(numbers, found[2])}]"

        return _SI_QUANTITY.sub(with_equivalent, sentence)
