"""Numbers with their units, in the reader's unit system."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from catalog import units
from catalog.figures import figure, rounded, significant, with_unit
from catalog.sentences import Quantity, Remedy, Sentence, Style, worded
from catalog.units import UnitSystem
from shaftfit.reports.wording.rounding import in_full, safe_limit, usual_digits

# The units that a sentence follows with their US equivalent.
_CONVERTED = ("MN·m/rad", "kg·m²", "N·m", "mm", "kW", "MPa", "kg", "°C", "N")


def _ends_by(value: float, decimals: int) -> bool:
    return math.isclose(value, round(value, decimals), rel_tol=1e-9)


@dataclass(frozen=True)
class Quantities:
    system: UnitSystem = "si"
    names: type[Style] = Style  # How sentences name fields and options.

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
        typed = math.isclose(shown, significant(shown, 6), rel_tol=1e-9)
        return self.show(value, unit, 6 if typed else 5 if unit == "mm" else 4)

    def expressed(self, value: float, unit: str) -> float:
        return units.express(value, unit, self.system)[0]

    def with_unit(self, number: str, unit: str) -> str:
        return with_unit(number, self.unit(unit))

    def titled(self, title: str, unit: str) -> str:
        """A column's header or an axis's label, such as `Mass (lb)`."""
        return f"{title} ({self.unit(unit)})" if unit else title

    def unit(self, unit: str) -> str:
        return units.express(0, unit, self.system)[1]

    def safely(self, value: float, unit: str, *, down: bool, beside: float | None = None) -> str:
        """A limit rounded to its safe side, but never past the value that is shown `beside` it."""
        beside = None if beside is None else self.expressed(beside, unit)
        limit = safe_limit(self.expressed(value, unit), down=down, beside=beside)
        return self.with_unit(in_full(limit), unit)

    def range_ends(
        self, start: float, end: float, unit: str, around: float | None = None
    ) -> tuple[float, float]:
        """Both ends rounded inwards, but never past their middle, or a value that they hold."""
        if around is None or not start < around < end:
            around = (start + end) / 2
        low, high, mid = (self.expressed(value, unit) for value in (start, end, around))
        return safe_limit(low, down=False, beside=mid), safe_limit(high, down=True, beside=mid)

    def range(
        self, start: float, end: float, unit: str, around: float | None = None
    ) -> tuple[str, str]:
        low, high = self.range_ends(start, end, unit, around)
        return in_full(low), in_full(high)

    def text(self, sentence: str) -> str:
        """A sentence from a result. In US units each quantity is followed by its equivalent."""
        if not isinstance(sentence, Sentence):
            return sentence
        percentages = [v for _, v in sentence.walk() if isinstance(v, Quantity) and v.unit == "%"]
        if self.system == "si" and self.names is Style and not percentages:
            return sentence
        return worded(sentence, _ReadersStyle(self, percentages))

    def paragraph(self, sentences: Iterable[str]) -> str:
        return " ".join(map(self.text, sentences))

    def named(self, sentence: str) -> str:
        """With fields and options named for this reader, and its figures as they are."""
        return worded(sentence, self.names())


class _ReadersStyle(Style):
    """The style of one sentence, whose `percentages` must stay distinct when they are rounded."""

    def __init__(self, words: Quantities, percentages: Sequence[Quantity]) -> None:
        self.words, self.names, self.percentages = words, words.names(), percentages

    def name(self, name: str) -> str:
        return self.names.name(name)

    def remedy(self, choices: Sequence[Remedy], verb: str) -> str:
        return self.names.remedy(choices, verb)

    def quantity(self, quantity: Quantity) -> str:
        if not math.isfinite(quantity.value):
            return super().quantity(quantity)
        if quantity.unit == "%":
            low, *high = (self._shorter(end, quantity.digits) for end in quantity.ends)
            return super().quantity(replace(quantity, value=low, upper=high[0] if high else None))
        if self.words.system == "si" or quantity.unit not in _CONVERTED:
            return super().quantity(quantity)
        return f"{super().quantity(quantity)} [{self._equivalent(quantity)}]"

    def _shorter(self, percentage: float, digits: int) -> float:
        """Such as 12.3 % for 12.34 %, unless a near miss would then read as its limit."""
        shown = rounded(percentage, digits)
        short = round(shown, 1)
        others = [rounded(p.value, p.digits) for p in self.percentages if math.isfinite(p.value)]
        has_four_figures = 10 <= abs(shown) < 100 and _ends_by(shown, 2)
        return short if has_four_figures and short not in (round(short), *others) else percentage

    def _equivalent(self, quantity: Quantity) -> str:
        """Converts the figures as they are shown, so that a reader who checks gets the same."""
        ends = [rounded(end, quantity.digits) for end in quantity.ends]
        # A dimension has five figures, unless the sentence may have rounded it to four.
        first = ends[0]
        has_four = not first.is_integer() and rounded(first, 3) != first == rounded(first, 4)
        digits = 5 if quantity.unit == "mm" and (ends[1:] or not has_four) else 4
        numbers = " to ".join(self.words.number(end, quantity.unit, digits) for end in ends)
        return self.words.with_unit(numbers, quantity.unit)
