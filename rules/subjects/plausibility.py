"""Likely unit mistakes, and facts of a motor that disagree. They only warn.

    shear stress = 16,000 × T / (π × d³), MPa

    T   the rated torque, N·m
    d   the shaft's diameter, mm

Source: none. The bounds are our own, and so wide that a real drive does not reach them.
"""

import math

from rules.engine.inputs import DutyTest, assumed, duty, duty_is
from rules.engine.rule import Remark, remark
from rules.engine.terms import Term, either, known
from rules.motors import MAINS, shaft_of_frame, shaft_of_power
from rules.subjects.bore import ENDS, SHAFT
from rules.subjects.drive import GEARED, MOTOR, VARIABLE_SPEED
from rules.subjects.torque import RATED_TORQUE

# Steel shafts are sized for a shear stress of about 10 to 100 MPa.
_STRESS_RANGE = 0.02, 400.0
_HEIGHT_RANGE = 0.75, 1.5  # A frame's shaft height, over the usual one for its power.
_LARGE_POWER, _LARGE_HEIGHT = 315, 250  # Beyond the tables' kW, the least height in mm.
_SLOWEST_SHARE = 0.84  # Of the synchronous speed: the smallest motors run this slowly.
_SLOWEST_MOTOR = 100  # rpm, which takes 60 poles at 50 Hz.


def _unit_mistake(name: str, when: Term, why: str) -> Remark:
    code, text = "value.likely_wrong_unit", f"`{name}` {{value}} {why}: likely a unit mistake."
    value = getattr(duty, name)
    return remark(code, "warning", when & ~assumed(name), text, field=name, value=value)


def _frame_is_unusual(frame: str | None, power: float, speed: float, poles: int | None) -> bool:
    stated = shaft_of_frame(frame, power, speed, poles) if frame else None
    if stated is None:
        return False
    if usual := shaft_of_power(power, speed, poles, "iec"):
        return not _HEIGHT_RANGE[0] <= stated.height / usual.height <= _HEIGHT_RANGE[1]
    return power > _LARGE_POWER and stated.height < _LARGE_HEIGHT


_direct = ~GEARED
_slow = _direct & (
    (duty.speed < 10)
    | (
        duty_is("machine", "centrifugal_pump", "boiler_feed_pump", "centrifugal_compressor")
        & (duty.speed < 100)
    )
)
# The poles' synchronous speed; with no frequency given, at either 50 or 60 Hz.
_least_synchronous, _most_synchronous = (
    120 * either(duty.frequency, hertz) / duty.poles for hertz in MAINS
)
_under_poles = _direct & (duty.max_speed < _SLOWEST_SHARE * _least_synchronous)
_stress = {end: 16_000 / math.pi * RATED_TORQUE / SHAFT[end] ** 3 for end in ENDS}

REMARKS = (
    _unit_mistake("speed", _slow & ~_under_poles, "is far too slow for this machine"),
    remark(
        "speed.too_slow_for_motor",
        "warning",
        MOTOR & _direct & ~VARIABLE_SPEED & (duty.speed < _SLOWEST_MOTOR) & ~_slow & ~_under_poles,
        "Hardly any motor on the mains runs at {speed}: correct it, or give `gearbox` or "
        "`starting` as `variable_speed`.",
        speed=duty.speed,
    ),
    _unit_mistake("speed", duty.speed > 100_000, "is far too fast"),
    _unit_mistake("power", duty.power > 150_000, "is beyond any drive of this kind"),
    *(
        _unit_mistake(f"{end}_shaft", ~_slow & when, why)
        for end in ENDS
        for when, why in (
            (_stress[end] > _STRESS_RANGE[1], "is far too thin for this torque"),
            (_stress[end] < _STRESS_RANGE[0], "is far too thick for this torque"),
        )
    ),
    _unit_mistake("dbse", duty.dbse < 15, "is shorter than any spacer"),
    _unit_mistake("dbse_max", duty.dbse_max < 15, "is shorter than any spacer"),
    _unit_mistake("offset", duty.offset > 25, "is far beyond any alignment"),
    _unit_mistake("axial", duty.axial > 50, "is far beyond any shaft's movement"),
    _unit_mistake("peak_torque", duty.peak_torque < RATED_TORQUE, "is under the rated torque"),
    _unit_mistake("motor_service_factor", duty.motor_service_factor > 1.6, "is above any motor's"),
    remark(
        "speed.above_synchronous",
        "warning",
        _direct & known(duty.frequency) & (duty.speed > 1.02 * _most_synchronous),
        "`speed` {speed} is above the synchronous speed of {poles} poles at {hertz}.",
        speed=duty.speed,
        poles=duty.poles,
        hertz=duty.frequency,
    ),
    remark(
        "speed.disagrees_with_poles",
        "warning",
        _under_poles | (_direct & ~known(duty.frequency) & (duty.speed > 1.02 * _most_synchronous)),
        "{poles} poles and {speed} disagree; correct one, or give `gearbox` or `max_speed` if the "
        "motor is geared or runs at several speeds.",
        speed=duty.speed,
        poles=duty.poles,
    ),
    remark(
        "motor_frame.unusual",
        "warning",
        _direct
        & DutyTest(
            "the frame is unusual", ("motor_frame", "power", "speed", "poles"), _frame_is_unusual
        ),
        "`motor_frame` {frame!r} is far from the usual one for {power}; check both.",
        frame=lambda at: at.duty["motor_frame"],
        power=duty.power,
    ),
)
