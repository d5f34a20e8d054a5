"""What is filled in where a duty is silent. Every result lists these as assumptions."""

from typing import Any

from catalog.errors import InputError
from rules.motors import SLIP, motor_shaft, synchronous_speed

_DEFAULTS = {
    "driver": "electric_motor",
    "machine": "centrifugal_pump",
    "gearbox": False,
    "membrane": "stainless",
}


def assumptions(given: dict[str, Any]) -> dict[str, Any]:
    assumed: dict[str, Any] = {k: value for k, value in _DEFAULTS.items() if k not in given}
    direct_motor = given.get("driver", "electric_motor") == "electric_motor"
    direct_motor = direct_motor and not given.get("gearbox")
    speed = top = given.get("speed")
    if speed is None:
        if not (direct_motor and "poles" in given and "frequency" in given):
            raise InputError(
                "speed",
                "missing; type the speed at the coupling in rpm"
                + (", or both poles and frequency" if direct_motor else ""),
            )
        top = synchronous_speed(given["poles"], given["frequency"])
        speed = assumed["speed"] = round(top * (1 - SLIP), 9)
    if "min_speed" not in given:
        slips = given.get("speed_is_synchronous") and "speed" in given
        assumed["min_speed"] = speed * (1 - SLIP) if slips else speed
    if "max_speed" not in given:
        assumed["max_speed"] = top
    if direct_motor and "driver_shaft" not in given:
        shaft = motor_shaft(given.get("motor_frame"), given["power"], speed, given.get("poles"))
        if shaft:
            assumed["driver_shaft"] = shaft.diameter
    return assumed
