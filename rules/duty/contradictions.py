"""Fields that contradict each other. A duty refuses them, and an override replaces them."""

import math
from collections.abc import Mapping
from typing import Any

from catalog.bores import bore_of, refuse_other_keys
from catalog.errors import InputError
from catalog.sentences import Message, Sentence
from rules.duty.spec import LONGEST_DBSE, mention

# Two ways to state one thing: the field on the left excludes those on the right.
_EITHER = {"peak_torque": ("peak_factor",), "dbse": ("dbse_min", "dbse_max"), "k3": ("k4", "k5")}
RIVALS = _EITHER | {rival: (name,) for name, rivals in _EITHER.items() for rival in rivals}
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
_FOR_ONE_DRIVER = (
    ("engine", "an engine", ("driver_cylinders",)),
    ("electric_motor", "an electric motor", MOTOR_ONLY),
)


def overlay(under: Mapping[str, Any], over: Mapping[str, Any]) -> dict[str, Any]:
    """`under` updated by `over`. A field removes those that it excludes, as a DBSE does a range."""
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
                raise InputError(
                    high, Message("max_speed.below_speed", top=duty[high], speed=duty[low])
                )
            reason = Message("range.reversed", low=duty[low], other=mention(high), high=duty[high])
            raise InputError(low, reason)
    for name, rivals in _EITHER.items():
        if name in duty and (rival := next((r for r in rivals if r in duty), None)):
            reason = Message("field.rival_given", first=mention(name), second=mention(rival))
            raise InputError(name, reason)
    if ("k4" in duty) != ("k5" in duty):
        hint = Sentence("give both `k4` and `k5`, or `k3`")
        raise InputError("k5" if "k4" in duty else "k4", Message("field.missing", hint=hint))
    low_end, high_end = duty.get("dbse_min", 0), duty.get("dbse_max", LONGEST_DBSE)
    if low_end < high_end < math.ceil(low_end) and not duty.get("stock_lengths"):
        raise InputError("dbse_min", Message("dbse.no_whole_length"))
    if duty.get("poles", 0) % 2:
        raise InputError("poles", Message("poles.odd", poles=duty["poles"]))
    for driver, applies_to, names in _FOR_ONE_DRIVER:
        if duty["driver"] != driver and (field := next(filter(duty.get, names), None)):
            reason = Message(
                "field.for_another_driver", applies_to=applies_to, driver=duty["driver"]
            )
            raise InputError(field, reason)
    for end in ("driver", "driven"):
        code = duty.get(f"{end}_bore_code")
        refuse_other_keys(end, duty.get(f"{end}_keys"), code)
        if code and f"{end}_taper" in duty and not bore_of(None, code).is_taper:
            reason = Message("taper.not_a_taper_bore", field=mention(f"{end}_bore_code"), code=code)
            raise InputError(f"{end}_taper", reason)
    if "monel" in duty.get("features", ()):
        raise InputError("features", Message("features.monel"))
    if duty.get("pinned") and "installed" not in duty:
        raise InputError("pinned", Message("pinned.without_size"))
