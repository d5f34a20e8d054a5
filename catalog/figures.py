"""Rounds numbers, and formats them for people to read."""

import math


def significant(value: float, digits: int) -> float:
    """Rounded to `digits` significant figures: 12,345 to three is 12,300."""
    return float(f"{value:.{digits}g}")


def _decimals(value: float, digits: int) -> int | None:
    """The decimal places that `figure` shows. None for zero, and where it shows an exponent."""
    if not 1e-7 < abs(value) < 1e13:
        return None
    return max(0, digits - 1 - math.floor(math.log10(abs(value))))


def figure(value: float, digits: int = 4, *, grouped: bool = True) -> str:
    """A number for people: `digits` significant figures, but never fewer than its whole part."""
    if not math.isfinite(value):
        return "?" if math.isnan(value) else "∞"
    if (decimals := _decimals(value, digits)) is None:
        return f"{value:.{digits}g}" if value else "0"
    text = f"{value:{',' if grouped else ''}.{decimals}f}"
    return text.rstrip("0").rstrip(".") if decimals else text


def rounded(value: float, digits: int = 4) -> float:
    """The number that `figure` shows: 12,345.6 to three figures is 12,346."""
    decimals = _decimals(value, digits)
    # NumPy rounds its own floats differently from the way that they are printed.
    return significant(value, digits) if decimals is None else round(float(value), decimals)


def with_unit(number: str, unit: str) -> str:
    return f"{number}{'' if unit in ('', '°') else ' '}{unit}"
