"""A number as its cell's format shows it: `1500` under `0.0," MW"` is 1.5 MW."""

import operator
import re
from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

from catalog.files.grid import Measured
from catalog.units import is_any_unit

_SECTION = re.compile(r'(?:"[^"]*"|\\.|\[[^\]]*\]|[^;])+|(?<=;)(?=;)')
_CONDITION = re.compile(r"\[(<=|>=|<>|<|>|=)\s*(-?\d+(?:\.\d+)?(?:[eE][-+]?\d+)?)\]")
# Quoted, escaped or currency text; what only pads or colours; the digits; any other character.
_PIECE = re.compile(
    r'"([^"]*)"|\\(.)|\[\$([^\]-]*)[^\]]*\]|[_*].|\[[^\]]*\]'
    r"|((?i:general)|[0#?](?:[0#?.,]|/(?=[\d#?])\d*|[eE][-+])*)|(.)"
)
_TESTS = {
    "<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge,
    "=": operator.eq, "<>": operator.ne,
}  # fmt: skip


class _Section(NamedTuple):
    condition: tuple[Callable[[float, float], bool], float] | None
    divisor: int
    unit: str


@lru_cache(maxsize=1024)
def _sections(code: str) -> list[_Section]:
    sections = []
    for text in _SECTION.findall(code)[:3]:
        pieces = _PIECE.findall(text)
        digits = "".join(piece[3] for piece in pieces)
        literal = "".join(a + b + c + e for a, b, c, _, e in pieces).strip(" \xa0-()Øø⌀")
        # Each comma after the last digit shows thousands.
        divisor = 1000 ** len(re.findall(r",(?=,*(?:\.|$))", digits))
        # In `12k` or `1.5M` the letter stands for those thousands, not for kelvin or metres.
        is_unit = digits and is_any_unit(literal) and (divisor == 1 or len(literal) > 1)
        found = _CONDITION.search(text)
        sections.append(
            _Section(
                (_TESTS[found[1]], float(found[2])) if found else None,
                divisor if is_unit or not literal else 1,
                literal if is_unit else "",
            )
        )
    return sections


def changes_meaning(code: str) -> bool:
    """Whether a format can show a unit, or another number than the cell holds."""
    return any(section.unit or section.divisor > 1 for section in _sections(code))


def as_shown(value: float, code: str) -> float | Measured:
    sections = _sections(code)
    if any(section.condition for section in sections):
        met = (s for s in sections if not s.condition or s.condition[0](value, s.condition[1]))
        section = next(met, None)
    else:  # For positive numbers, negative ones, and zero.
        index = 1 if value < 0 else 2 if value == 0 else 0
        section = sections[index if index < len(sections) else 0]
    if section is None:
        return value
    return (
        Measured(value / section.divisor, section.unit) if section.unit else value / section.divisor
    )
