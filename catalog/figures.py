"""Formats numbers for people to read."""

import math


def figure(value: float, digits: int = 4) -> str:
    """A number for people: `digits` significant figures, but never fewer than its whole part."""
    if not math.isfinite(value):
        return "?" if math.isnan(value) else "∞"
    if value == 0:
        return "0"
    if not 1e-7 < abs(value) < 1e13:
        return f"{value:.{digits}g}"
    decimals = max(0, digits - 1 - math.floor(math.log10(abs(value))))
    text = f"{value:,.{decimals}f}"
    return text.rstrip("0").rstrip(".") if decimals else text


def with_unit(number: str, unit: str) -> str:
    return f"{number}{'' if unit in ('', '°') else ' '}{unit}"
