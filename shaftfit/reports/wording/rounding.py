"""Rounds as an engineer would: to three figures, and a limit towards its safe side."""

import math

from catalog.figures import figure, rounded, significant

_USUAL_DIGITS, _MOST_DIGITS = 3, 9


def usual_digits(value: float) -> int:
    """Three, or four for a figure that ends there, as a printed one such as 177.8 does."""
    return 4 if math.isclose(value, significant(value, 4), rel_tol=1e-9) else _USUAL_DIGITS


def rounded_towards(value: float, digits: int, *, down: bool) -> float:
    """Rounds down or up. The whole part is kept under 10,000, and for any whole number."""
    if value == 0 or not math.isfinite(value):
        return value
    step = 10.0 ** (math.floor(math.log10(abs(value))) - digits + 1)
    if abs(value) < 10_000 or float(value).is_integer():
        step = min(step, 1)
    # A limit that a search found may miss a round figure by a hair.
    return step * (math.floor(value / step + 1e-4) if down else math.ceil(value / step - 1e-4))


def safe_limit(limit: float, *, down: bool, beside: float | None = None) -> float:
    """An upper limit rounded `down`, or a lower one up.

    It takes more figures where it would otherwise pass the value that is shown `beside` it.
    """
    for digits in range(usual_digits(limit), _MOST_DIGITS):
        safe = rounded_towards(limit, digits, down=down)
        if beside is None or (safe - beside) * (limit - beside) >= 0:
            break
    return rounded(safe, digits)


def in_full(value: float) -> str:
    """A figure that is rounded already, with all the digits that it has."""
    return figure(value, _MOST_DIGITS)


def demand_and_limit(demand: float, limit: float) -> tuple[str, str]:
    """Both figures, with as many digits as it takes to show which is the greater."""
    over = demand > limit and not math.isclose(demand, limit, rel_tol=1e-9)
    for more in range(_MOST_DIGITS - _USUAL_DIGITS):
        digits = usual_digits(limit) + more
        shown_demand = rounded(demand, usual_digits(demand) + more)
        shown_limit = rounded(rounded_towards(limit, digits, down=True), digits)
        if (shown_demand > shown_limit) == over:
            return in_full(shown_demand), in_full(shown_limit)
    return in_full(demand), in_full(limit)
