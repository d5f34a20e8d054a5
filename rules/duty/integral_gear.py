"""An integrally geared machine, whose coupling turns at the motor's speed and not the impeller's.

Lists give the impeller's speed. The duty keeps that as `impeller_speed` and assumes `speed`, so a
saved duty rebuilds to the same answer.
"""

from collections.abc import Mapping
from typing import Any

from rules.machines.recognition import recognition_of
from rules.motors import MAINS, MOTOR_SPEED_LIMIT, SLIP, synchronous_speed

USUAL_POLES, USUAL_FREQUENCY = 2, MAINS[0]


def is_integrally_geared(fields: Mapping[str, Any]) -> bool:
    return recognition_of(fields).is_integrally_geared


def motor_synchronous_speed(given: Mapping[str, Any]) -> float:
    return synchronous_speed(
        given.get("poles", USUAL_POLES), given.get("frequency", USUAL_FREQUENCY)
    )


def with_speeds_at_the_coupling(given: dict[str, Any], defaults: dict[str, Any]) -> dict[str, Any]:
    """The given fields, with an impeller's speed moved out of `speed`."""
    if not is_integrally_geared(given):
        is_direct = not given.get("gearbox", defaults["gearbox"])
        if is_direct and "impeller_speed" in given and "speed" not in given:
            given = dict(given)
            given["speed"] = given.pop("impeller_speed")
        return given
    given = dict(given)
    # "No gearbox" can only mean no separate one: the machine's own gear still counts.
    if given.get("gearbox") is False:
        del given["gearbox"]
    is_motor = given.get("driver", defaults["driver"]) == "electric_motor"
    if is_motor and given.get("speed", 0) > MOTOR_SPEED_LIMIT:
        impeller = given["impeller_speed"] = given.pop("speed")
        motor = motor_synchronous_speed(given) * (1 - SLIP)
        # A speed range beyond the motor's is the impeller's, so it is scaled to the motor.
        for name, motors_limit in (("min_speed", motor), ("max_speed", MOTOR_SPEED_LIMIT)):
            if given.get(name, 0) > motors_limit:
                given[name] = round(motor * given[name] / impeller, 9)
    return given
