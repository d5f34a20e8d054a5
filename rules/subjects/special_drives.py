"""Drives that a maker's table cannot settle: what to ask, and where no flexible coupling will do.

    integrally geared        the coupling is between motor and gearbox, at the motor's speed
    OH4, OH5                 rigidly coupled or close-coupled: no flexible coupling
    vertically suspended     no flexible coupling where the driver's bearing carries the rotor
    a motor over 3,650 rpm   a typing error or an impeller's speed, unless geared or variable
    a generator              its short circuit is the peak torque, and no multiple is assumed

Source: rules/machines/pump_types.py. The H datasheet lists the short-circuit torque among its data.
"""

from functools import partial

from catalog.sentences import Remedy
from rules.duty.integral_gear import USUAL_FREQUENCY, USUAL_POLES
from rules.engine.display import Text
from rules.engine.frame import Point
from rules.engine.inputs import DutyTest, assumed, duty, duty_is, given
from rules.engine.rule import Rule, remark
from rules.engine.terms import ALWAYS, InUnit, either, known
from rules.machines.pump_types import (
    CENTRIFUGAL_PUMPS,
    WITH_OWN_THRUST_BEARING,
    why_no_flexible_coupling,
)
from rules.motors import MAINS, MOTOR_SPEED_LIMIT
from rules.subjects.drive import (
    AT_MOTOR_SPEED,
    GEARED,
    INTEGRALLY_GEARED,
    MOTOR,
    SUSPENDED_PUMP,
    VARIABLE_SPEED,
)
from rules.subjects.torque import PEAK_GIVEN

# A pump type that is only read from the description rejects nothing. assumed_drive.py queries it.
_no_flexible_coupling = ~(assumed("pump_type") & ~SUSPENDED_PUMP) & DutyTest(
    "pump_type or thrust_bearing rules out a flexible coupling",
    ("pump_type", "thrust_bearing"),
    why_no_flexible_coupling,
)
_own_thrust = duty_is("pump_type", *WITH_OWN_THRUST_BEARING)
_too_fast = duty.speed > MOTOR_SPEED_LIMIT
# Over the fastest synchronous speed that the poles and the frequency allow, with 2 % for rounding.
_too_fast_for_poles = duty.speed > (
    1.02 * 120 * either(duty.frequency, max(MAINS)) / either(duty.poles, USUAL_POLES)
)

THRUST_BEARING_UNKNOWN = SUSPENDED_PUMP & ~_own_thrust & ~given("thrust_bearing")
MOTOR_TOO_FAST = MOTOR & _too_fast & ~GEARED & ~VARIABLE_SPEED
SHORT_CIRCUIT_UNKNOWN = duty_is("machine", "generator") & ~PEAK_GIVEN


def _reason(at: Point) -> str:
    return str(why_no_flexible_coupling(at.duty.get("pump_type"), at.duty.get("thrust_bearing")))


RULES = (
    Rule(
        "flexible_coupling",
        "The drive takes a flexible coupling",
        "public summaries of API 610's pump types; EASA, December 2015",
        label="flexible coupling",
        when=_no_flexible_coupling,
        fails_if=[(ALWAYS, Text("{reason}", reason=_reason))],
    ),
)

# An audit cannot call a coupling adequate while one of these is open.
_open_question = partial(remark, of_duty=True, for_the_maker=True)

REMARKS = (
    remark(
        "drive.not_flexibly_coupled",
        "condition",
        _no_flexible_coupling,
        "It takes no flexible coupling: {reason}.",
        of_duty=True,
        reason=_reason,
    ),
    _open_question(
        "thrust_bearing.missing",
        "condition",
        THRUST_BEARING_UNKNOWN,
        "If the motor's bearing carries this vertical pump's thrust, the coupling must be rigid: "
        "give `thrust_bearing`, as pump or driver.",
        step="answer",
        remedy=tuple(Remedy("set", "thrust_bearing", whose) for whose in ("pump", "driver")),
    ),
    _open_question(
        "speed.too_fast_for_motor",
        "condition",
        MOTOR_TOO_FAST,
        "No motor on the mains runs at {speed}, so this is a typing error or an impeller's "
        "speed: correct it, or give `pump_type`, `gearbox` or `starting` as `variable_speed`.",
        speed=duty.speed,
    ),
    _open_question(
        "peak_torque.short_circuit_missing",
        "condition",
        SHORT_CIRCUIT_UNKNOWN,
        "A generator's short circuit can exceed the peak rating: ask its maker for the "
        "short-circuit torque, and give it as `peak_torque` or `peak_factor`.",
        step="answer",
    ),
    _open_question(
        "speed.may_be_impellers",
        "condition",
        INTEGRALLY_GEARED
        & ((~MOTOR & _too_fast) | (MOTOR & ~VARIABLE_SPEED & _too_fast_for_poles)),
        "The machine is integrally geared: confirm that {speed} is the driver's speed, and "
        "not the impeller's.",
        speed=duty.speed,
    ),
    _open_question(
        "poles.two_assumed",
        "condition",
        AT_MOTOR_SPEED & ~known(duty.poles) & ~duty_is("machine", *CENTRIFUGAL_PUMPS),
        "Two poles are assumed, but a slower motor would need a larger coupling: give `poles`, or "
        "the motor's speed.",
        step="answer",
    ),
    remark(
        "speed.taken_as_impellers",
        "assumption",
        AT_MOTOR_SPEED,
        "The machine is integrally geared, so {impeller} is the impeller's speed. The coupling "
        "takes the motor's, {speed}: {poles} poles at {hertz}, less 5 % for slip.",
        of_duty=True,
        impeller=duty.impeller_speed,
        speed=duty.speed,
        poles=either(duty.poles, USUAL_POLES),
        hertz=InUnit("Hz", either(duty.frequency, USUAL_FREQUENCY)),
    ),
    remark(
        "frequency.assumed",
        "assumption",
        AT_MOTOR_SPEED & ~known(duty.frequency),
        f"The supply is {USUAL_FREQUENCY:g} Hz, which sets the speed of a geared machine's motor.",
        step="answer",
        remedy=tuple(Remedy("set", "frequency", f"{hertz:g}") for hertz in MAINS),
        of_duty=True,
    ),
    remark(
        "thrust_bearing.pump_assumed",
        "assumption",
        _own_thrust & ~given("thrust_bearing"),
        "A VS4 or VS5 pump carries its own thrust.",
        of_duty=True,
    ),
)
