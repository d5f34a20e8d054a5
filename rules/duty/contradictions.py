"""Fields that cannot stand together: refused in one duty, or displaced when one is laid over."""

import math
from collections.abc import Mapping
from typing import Any

from catalog.bores import refuse_other_keys
from catalog.errors import InputError
from rules.duty.spec import LONGEST_DBSE

# Two ways to state one thing: a field on the left cannot stand beside one on the right.
_EITHER = (
    (("peak_torque",), ("peak_factor",)),
    (("dbse",), ("dbse_min", "dbse_max")),
    (("k3",), ("k4", "k5")),
)
RIVALS = {name: b for pair in _EITHER for a, b in (pair, pair[::-1]) for name in a}
# The first of each pair cannot be above the second.
_ORDERED = (
    ("min_speed", "speed"),
    ("speed", "max_speed"),
    ("dbse_min", "dbse_max"),
    ("min_stiffness", "max_stiffness"),
)
MOTOR_ONLY = (
    "motor_frame",
    "motor_standard",
    "poles",
    "motor_service_factor",
    "speed_is_synchronous",
    "starting",
    "starting_factor",
    "rotor_float",
    "motor_type",
)


def overlay(under: Mapping[str, Any], over: Mapping[str, Any]) -> dict[str, Any]:
    """`over` laid on `under`. A DBSE displaces a range beneath it, and so for other rivals."""
    displaced = {
        rival for name, value in over.items() if value is not None for rival in RIVALS.get(name, ())
    }
    if "motor" not in str(over.get("driver") or "motor").casefold():
        displaced.update(MOTOR_ONLY)
    return {name: value for name, value in under.items() if name not in displaced} | dict(over)


def refuse_contradictions(duty: dict[str, Any]) -> None:
    for low, high in _ORDERED:
        if low in duty and high in duty and duty[low] > duty[high]:
            if low == "speed":
                raise InputError(high, f"{duty[high]:g} is below speed, {duty[low]:g}")
            raise InputError(low, f"{duty[low]:g} is above {high}, {duty[high]:g}")
    for (name,), rivals in _EITHER:
        if name in duty and (rival := next((r for r in rivals if r in duty), None)):
            raise InputError(name, f"give either {name} or {rival}, not both")
    if ("k4" in duty) != ("k5" in duty):
        raise InputError("k5" if "k4" in duty else "k4", "missing; give both k4 and k5, or k3")
    low_end, high_end = duty.get("dbse_min", 0), duty.get("dbse_max", LONGEST_DBSE)
    if low_end < high_end < math.ceil(low_end) and not duty.get("stock_lengths"):
        raise InputError("dbse_min", "the range holds no whole millimetre; give dbse instead")
    if duty.get("poles", 0) % 2:
        raise InputError("poles", f"must be even, not {duty['poles']}")
    if "driver_cylinders" in duty and duty["driver"] != "engine":
        raise InputError("driver_cylinders", f"applies to an engine, not to {duty['driver']}")
    if duty["driver"] != "electric_motor":
        for name in MOTOR_ONLY:
            if duty.get(name):
                raise InputError(name, f"applies to an electric motor, not to {duty['driver']}")
    for end in ("driver", "driven"):
        refuse_other_keys(end, duty.get(f"{end}_keys"), duty.get(f"{end}_bore_code"))
    if "monel" in duty.get("features", ()):
        raise InputError("features", "Monel changes the rating; give membrane=monel instead")
    if duty.get("pinned") and "installed" not in duty:
        raise InputError("pinned", "needs the installed size")
