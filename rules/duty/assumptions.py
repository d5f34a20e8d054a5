"""Values for the fields that are not given. Every result lists these as assumptions."""

from collections.abc import Mapping
from typing import Any

from catalog.errors import InputError
from catalog.sentences import Message, Sentence
from rules.duty.contradictions import MOTOR_ONLY
from rules.duty.integral_gear import is_integrally_geared, motor_synchronous_speed
from rules.machines.pump_types import CENTRIFUGAL_PUMPS
from rules.machines.recognition import recognition_of
from rules.motors import SLIP, is_60_hz, is_geared_down, motor_shaft

_DEFAULTS = {
    "driver": "electric_motor",
    "machine": "centrifugal_pump",
    "gearbox": False,
    "membrane": "stainless",
}
_TAPERS = (("driver_taper", "driver_bore_code"), ("driven_taper", "driven_bore_code"))
_TAPER_BORE = "Z1"  # With no counterbore, and any keys.


def assumptions(given: dict[str, Any], defaults: dict[str, Any]) -> dict[str, Any]:
    assumed: dict[str, Any] = {k: value for k, value in defaults.items() if k not in given}
    motor = given.get("driver", defaults["driver"]) == "electric_motor"
    geared = given.get("gearbox", defaults["gearbox"])
    # An integral gear lies beyond the coupling, which is on the motor's own shaft.
    direct_motor = motor and (not geared or is_integrally_geared(given))
    speed = top = given.get("speed")
    poles = given.get("poles")
    if speed is None:
        if not (direct_motor and ("impeller_speed" in given or (poles and "frequency" in given))):
            hint = "type the speed at the coupling in rpm"
            hint += Sentence(", or both `poles` and `frequency`") if direct_motor else ""
            # A list's reader can then suggest the frequency, for a row that has the poles.
            raise InputError("speed", Message("field.missing", hint=hint, from_poles=direct_motor))
        top = motor_synchronous_speed(given)
        speed = assumed["speed"] = round(top * (1 - SLIP), 9)
    if "min_speed" not in given:
        slips = given.get("speed_is_synchronous") and "speed" in given
        assumed["min_speed"] = speed * (1 - SLIP) if slips else speed
    if "max_speed" not in given:
        assumed["max_speed"] = top
    if direct_motor and "driver_shaft" not in given:
        frame, standard = given.get("motor_frame"), given.get("motor_standard")
        shaft = motor_shaft(frame, given["power"], speed, poles, standard)
        if shaft and not is_geared_down(given.get("max_speed", speed), poles):
            assumed["driver_shaft"] = shaft.diameter
    for taper, code in _TAPERS:
        if taper in given and code not in given:
            assumed[code] = _TAPER_BORE
    return assumed


def defaults_for(given: Mapping[str, Any]) -> dict[str, Any]:
    """The usual defaults, overridden by what the description and the pump type imply."""
    if given.keys().isdisjoint(("description", "equipment_type", "pump_type")):
        return _DEFAULTS
    found = recognition_of(given)
    driver = None if found.driver and any(map(given.get, MOTOR_ONLY)) else found.driver
    defaults = _DEFAULTS | {
        "driver": driver or _DEFAULTS["driver"],
        "machine": found.machine or _DEFAULTS["machine"],
        "gearbox": bool(found.geared) or found.is_integrally_geared,
    }
    if found.pump_type and given.get("machine", found.machine) in CENTRIFUGAL_PUMPS:
        defaults["pump_type"] = found.pump_type
    if found.synchronous and given.get("driver", defaults["driver"]) == "electric_motor":
        defaults["motor_type"] = "synchronous"
    return defaults


def rated_in_hp(given: dict[str, Any]) -> dict[str, Any]:
    """The fields of a duty whose power was typed in hp: at 60 Hz its motor is a NEMA one.

    A duty keeps its power in kW, so the standard is stored as given, and survives `replace`.
    """
    driver = given.get("driver") or defaults_for(given)["driver"]
    nema = driver == "electric_motor" and is_60_hz(given.get("speed"), given.get("frequency"))
    return {"motor_standard": "nema"} | given if nema else given
