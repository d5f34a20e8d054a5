"""The key at each end: its size, and the pressure on its flank. A practice check.

    p = 2 T / (d × (h − t1) × l × n) ≤ 0.9 × yield strength, MPa

    T       the rated torque times the service factor and the motor's own, or the stated peak
            if that is greater, N·mm
    d       the shaft's diameter, mm
    h, t1   the key's height, and its depth in the shaft, mm
    l       the least of the hub's length, the shaft's length and 1.3 d, mm
    n       1 for one key, and 1.5 for two

Source: in the manner of DIN 6892 method C, unconfirmed. The keys are those of DIN 6885 and
BS 4235, and for an inch shaft the square ones of ANSI B17.1, with t1 = h / 2.
"""

from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from catalog.bores import bore_of
from catalog.units import INCH
from rules.engine.display import Text
from rules.engine.inputs import DutyFigure, assumed, duty
from rules.engine.rule import PRACTICE_CHECKED, Rule, at_most, remark
from rules.engine.terms import ALWAYS, Choice, Constant, Named, Term, either, greatest, known, least
from rules.subjects.as_built import HUB_LENGTH, HUB_LENGTH_OR_ESTIMATE
from rules.subjects.bore import ENDS, SHAFT, End, needs_shaft
from rules.subjects.service_factor import SERVICE_FACTOR
from rules.subjects.torque import PEAK, RATED_TORQUE

USUAL_YIELD = Constant(300, "MPa")
_TWO_KEYS = 1.5  # The load that two keys carry, as a multiple of one key's.
_SMALLEST_SHAFT = 6.0  # mm; the tables start above it.
# By the largest shaft: width, height and depth in the shaft, all in mm.
_METRIC = {
    8: (2, 2, 1.2), 10: (3, 3, 1.8), 12: (4, 4, 2.5), 17: (5, 5, 3), 22: (6, 6, 3.5),
    30: (8, 7, 4), 38: (10, 8, 5), 44: (12, 8, 5), 50: (14, 9, 5.5), 58: (16, 10, 6),
    65: (18, 11, 7), 75: (20, 12, 7.5), 85: (22, 14, 9), 95: (25, 14, 9), 110: (28, 16, 10),
    130: (32, 18, 11), 150: (36, 20, 12), 170: (40, 22, 13), 200: (45, 25, 15), 230: (50, 28, 17),
}  # fmt: skip
# By the largest shaft: the key's side, both in sixteenths of an inch.
_SQUARE = {9: 2, 14: 3, 20: 4, 22: 5, 28: 6, 36: 8, 44: 10, 52: 12, 60: 14, 72: 16, 88: 20, 104: 24}


class Key(NamedTuple):
    width: float  # mm
    height: float
    depth: float  # In the shaft.
    inch: bool = False

    @property
    def size(self) -> str:
        """`20 × 12`, in mm, or `5/8 × 5/8 in`."""
        if not self.inch:
            return f"{self.width:g} × {self.height:g}"
        whole, part = divmod(Fraction(round(16 * self.width / INCH), 16), 1)
        side = "-".join(str(number) for number in (whole, part) if number)
        return f"{side} × {side} in"


def is_inch_shaft(diameter: float) -> bool:
    """Whether it is whole sixteenths of an inch, within 0.005 mm, and not whole millimetres."""
    off_sixteenth = abs(diameter - round(16 * diameter / INCH) * INCH / 16)
    return off_sixteenth < 0.0051 and abs(diameter - round(diameter)) > 1e-6


@lru_cache(maxsize=4096)
def key_for(diameter: float | None) -> Key | None:
    """The usual key for a shaft. None beyond the tables."""
    if diameter is None or diameter <= _SMALLEST_SHAFT:
        return None
    if is_inch_shaft(diameter):
        shaft = round(16 * diameter / INCH)
        side = next((side * INCH / 16 for most, side in _SQUARE.items() if shaft <= most), None)
        return Key(side, side, side / 2, inch=True) if side else None
    return next((Key(*key) for most, key in _METRIC.items() if diameter * (1 - 1e-9) <= most), None)


def _key_count(stated: int | None, bore_code: str | None) -> int:
    """As stated; else two for a JM bore code B or B1; else one."""
    return bore_of(stated, bore_code).keys


def _bearing_height(diameter: float | None) -> float | None:
    return key.height - key.depth if (key := key_for(diameter)) else None


KEYS = {
    end: DutyFigure(f"{end} keys", (f"{end}_keys", f"{end}_bore_code"), _key_count) for end in ENDS
}
_HEIGHT = {end: DutyFigure("(h − t1)", (f"{end}_shaft",), _bearing_height, "mm") for end in ENDS}
_running_torque = either(RATED_TORQUE * duty.motor_service_factor, RATED_TORQUE)
FACTORED_TORQUE = _running_torque * SERVICE_FACTOR
_torque = Named("torque on the key", greatest(FACTORED_TORQUE, PEAK), "N·m")
_yield = either(duty.key_yield, USUAL_YIELD)
_allowed = Named("allowed pressure", 0.9 * _yield, "MPa")


def _pressure(end: End) -> Term:
    hub = HUB_LENGTH_OR_ESTIMATE[end]
    bearing = least(hub, getattr(duty, f"{end}_shaft_length"), 1.3 * SHAFT[end])
    length = Named(f"{end} key length", bearing, "mm")
    share = Choice((KEYS[end] > 1, _TWO_KEYS), otherwise=1)
    pressure = 2000 * _torque / (SHAFT[end] * _HEIGHT[end] * length * share)
    return Named(f"{end} key pressure", Choice((KEYS[end] > 0, pressure)), "MPa")


KEY_PRESSURE = {end: _pressure(end) for end in ENDS}


def _key_rule(end: End) -> Rule:
    limit, two = at_most(KEY_PRESSURE[end], _allowed), KEYS[end] > 1
    second_key_helps = ~two & (KEY_PRESSURE[end] / _TWO_KEYS <= _allowed)
    too_much = "the key bears {pressure}, which is {use} of the {allowed} allowed. "
    steel = f"give `key_yield` if the steel is stronger, or check a keyless fit (`{end}_keys`=0)"
    return Rule(
        f"key.{end}",
        f"The pressure on the {end} key is within 90 % of the steel's yield strength",
        "practice: in the manner of DIN 6892 method C, unconfirmed",
        limit,
        label=f"{end} key",
        practice=True,
        needs=[
            needs_shaft(end),
            (KEYS[end] > 0, "the fit is keyless"),
            (known(_HEIGHT[end]), "the shaft is beyond the tables of keys"),
        ],
        details=[
            (ALWAYS, Text("key {key} assumed", key=lambda at: _size_of_key(at[SHAFT[end]]))),
            (two, "two keys"),
            (assumed(f"{end}_shaft"), "shaft assumed"),
            (~assumed(f"{end}_shaft"), "shaft given"),
            (~known(HUB_LENGTH[end]), "hub length estimated"),
            (known(duty.key_yield), "yield strength given"),
            (~known(duty.key_yield), Text("yield strength {stress} assumed", stress=USUAL_YIELD)),
        ],
        if_not_met=[
            (second_key_helps, f"{too_much}Use two keys (`{end}_keys`=2), {steel}"),
            (two, f"{too_much}Check the shaft's diameter, {steel}"),
            (ALWAYS, f"{too_much}Two keys would not do. Check the shaft, {steel}"),
        ],
        slots={"pressure": KEY_PRESSURE[end], "allowed": _allowed, "use": limit.percent},
    )


def _size_of_key(diameter: float) -> str:
    return key.size if (key := key_for(diameter)) else ""


RULES = tuple(map(_key_rule, ENDS))

_checked = {end: PRACTICE_CHECKED & known(KEY_PRESSURE[end]) for end in ENDS}

REMARKS = (
    remark(
        "key.usual_assumed",
        "assumption",
        (_checked["driver"] | _checked["driven"]) & ~known(duty.key_yield),
        "Keys are of the usual size, and key, shaft and hub yield at {stress} or more.",
        field="key_yield",
        stress=USUAL_YIELD,
    ),
)
