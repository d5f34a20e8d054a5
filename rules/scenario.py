"""A change to a duty: a new value, a percentage, or another supply frequency."""

import re
from collections.abc import Mapping
from typing import Any

from catalog.errors import InputError
from catalog.figures import significant
from catalog.sentences import Message, Quantity
from catalog.units import parse_number
from rules.duty import Duty, read_field, spec_of
from rules.duty.integral_gear import is_integrally_geared
from rules.duty.spec import mention
from rules.motors import MAINS, SLIP, synchronous_speed

_RELATIVE = re.compile(r"([-+−])\s*([\d.,]+)\s*%")
_SPEEDS = ("speed", "min_speed", "max_speed", "impeller_speed")


class Scenario:
    def __init__(self, changes: Mapping[str, Any]) -> None:
        if not changes:
            raise InputError("set", Message("change.missing"))
        self.values: dict[str, Any] = {}
        self.scales: dict[str, float] = {}
        for name, typed in changes.items():
            relative = _RELATIVE.fullmatch(typed.strip()) if isinstance(typed, str) else None
            if not relative:
                self.values[name] = read_field(name, typed)
                continue
            scale = 1 + parse_number(relative[2]) / (100 if relative[1] == "+" else -100)
            if spec_of(name).form != "quantity" or name == "temperature" or scale <= 0:
                raise InputError(name, Message("change.not_by_percentage", text=typed))
            self.scales[name] = scale

    def apply(self, duty: Duty) -> tuple[Duty, list[str]]:
        """The changed duty, and what was assumed in changing it."""
        changes, assumptions = dict(self.values), list[str]()
        for name, scale in self.scales.items():
            if (now := getattr(duty, name)) is None:
                assumptions.append(Message("change.field_not_given", field=mention(name)))
            else:
                changes[name] = significant(now * scale, 12)
        if changes.get("frequency") and "speed" not in changes:
            changes |= _at_frequency(duty, changes["frequency"], assumptions)
        return duty.replace(**changes), assumptions


def _at_frequency(duty: Duty, hertz: float, assumptions: list[str]) -> dict[str, Any]:
    """The speeds on another supply. What that assumes is appended to `assumptions`."""
    if duty.driver != "electric_motor":
        return {"frequency": None}
    before = duty.frequency or _mains_of(duty)
    if before is None:
        before = MAINS[hertz == MAINS[0]]
        assumptions.append(Message("change.supply_assumed", supply=Quantity(before, "Hz")))
    assumptions.append(Message("change.speed_follows_frequency"))
    stated = duty.stated()
    return {
        name: significant(stated[name] * hertz / before, 12) for name in _SPEEDS if name in stated
    }


def _mains_of(duty: Duty) -> float | None:
    """The one usual supply at which a directly coupled motor would run at this speed."""
    possible = {
        hertz
        for hertz in MAINS
        for poles in ([duty.poles] if duty.poles else range(2, 14, 2))
        if 1 - 1.4 * SLIP <= duty.speed / synchronous_speed(poles, hertz) <= 1
    }
    on_the_motor = not duty.gearbox or is_integrally_geared(vars(duty))
    return possible.pop() if len(possible) == 1 and on_the_motor else None
