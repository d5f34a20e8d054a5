"""Values far outside engineering sense, which are most likely unit mistakes. They only warn.

    shear stress = 16,000 × T / (π × d³), MPa

    T   the rated torque, N·m
    d   the shaft's diameter, mm

Source: none but experience. The bounds are set so wide that a real drive does not reach them.
"""

import math

from rules.engine.display import Text
from rules.engine.inputs import assumed, duty, duty_is
from rules.engine.rule import Remark, remark
from rules.engine.terms import Term
from rules.subjects.bore import ENDS, SHAFT
from rules.subjects.torque import RATED_TORQUE

# Steel shafts are sized for a shear stress of about 10 to 100 MPa.
_STRESS_RANGE = 0.02, 400.0


def _unit_mistake(name: str, when: Term, why: str) -> Remark:
    text = Text(f"{name} {{value}} {why}: likely a unit mistake.", value=getattr(duty, name))
    return remark("warning", when & ~assumed(name), text)


_slow = (duty.speed < 10) | (
    duty_is("machine", "centrifugal_pump", "boiler_feed_pump", "centrifugal_compressor")
    & (duty.speed < 100)
)
_stress = {end: 16_000 / math.pi * RATED_TORQUE / SHAFT[end] ** 3 for end in ENDS}

REMARKS = (
    _unit_mistake("speed", _slow, "is far too slow for this machine"),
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
        "warning",
        ~duty_is("gearbox", True) & (duty.speed > 1.02 * 120 * duty.frequency / duty.poles),
        Text(
            "speed {speed} is above the synchronous speed of {poles} poles at {hertz}.",
            speed=duty.speed,
            poles=duty.poles,
            hertz=duty.frequency,
        ),
    ),
)
