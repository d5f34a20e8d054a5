"""An electric motor's shaft from its frame, and its frame from its power and speed.

The IEC tables hold the usual values; from frame 250 up, makers differ. The NEMA values are those
of the Hydraulic Institute's Engineering Data Library.
"""

import re
from bisect import bisect_left
from functools import lru_cache
from typing import NamedTuple

from catalog.units import LENGTH, convert

SLIP = 0.05
FASTEST_MOTOR = 3600.0  # rpm: two poles at 60 Hz

_FRAMES = (71, 80, 90, 112, 132, 160, 180, 200, 225, 250, 280, 315, 355)
# By poles: the speed that the class lies above, and the largest kW in each frame.
_LARGEST_POWER = {
    2: (1800, (0.55, 1.1, 2.2, 4, 7.5, 18.5, 22, 37, 45, 55, 90, 200, 315)),
    4: (1200, (0.37, 0.75, 1.5, 4, 7.5, 15, 22, 30, 45, 55, 90, 200, 315)),
    6: (900, (0.25, 0.55, 1.1, 2.2, 5.5, 11, 15, 22, 30, 37, 55, 132, 250)),
    8: (600, (0.12, 0.25, 0.55, 1.5, 3, 7.5, 11, 15, 22, 30, 45, 110, 200)),
}
# By frame: the shaft in mm with two poles, and with more.
_IEC_SHAFTS = {
    56: (9, 9), 63: (11, 11), 71: (14, 14), 80: (19, 19), 90: (24, 24), 100: (28, 28),
    112: (28, 28), 132: (38, 38), 160: (42, 42), 180: (48, 48), 200: (55, 55), 225: (55, 60),
    250: (60, 65), 280: (65, 75), 315: (65, 80), 355: (75, 100),
}  # fmt: skip
# By the frame's first two digits: the shaft in inches.
_NEMA_SHAFTS = {
    "": {48: 0.5, 56: 0.625},
    "T": {14: 0.875, 18: 1.125, 21: 1.375, 25: 1.625, 28: 1.875, 32: 2.125, 36: 2.375,
          40: 2.875, 44: 3.375},
    "TS": {28: 1.625, 32: 1.875, 36: 1.875, 40: 2.125, 44: 2.375},
}  # fmt: skip
_NEMA = re.compile(r"(?:NEMA)?(\d\d)[2-9](?:T?S?[/-](?:\1)?\d)*(TS|T)[CD]?")
_NEMA_SMALL = re.compile(r"(?:NEMA)?(48|56)(C|H|HC)?")
# A maker's prefix, the shaft height, length letters (S/M, MLA, L2), and a pole count.
_IEC = re.compile(
    r"(?:IEC|[A-Z]{1,2}\d-|[A-Z]{1,3}-?)?(\d{2,3})"
    r"(?:(?:[SML]{1,2}[A-EX]?(?:/[SML])*\d?|[AB])(?:-(\d{1,2})P?)?)?"
)

# The powers and speeds at which an assumed shaft can change.
POWER_STEPS = tuple(sorted({kw for _, powers in _LARGEST_POWER.values() for kw in powers}))
SPEED_STEPS = (600.0, 900.0, 1200.0, 1800.0, FASTEST_MOTOR)


class MotorShaft(NamedTuple):
    diameter: float  # mm
    basis: str


def synchronous_speed(poles: float, frequency: float) -> float:
    """`120 × Hz / poles`, in rpm."""
    return 120 * frequency / poles


@lru_cache(maxsize=4096)
def motor_shaft(
    frame: str | None, power: float, speed: float, poles: int | None
) -> MotorShaft | None:
    """The usual shaft. None for a frame that is not understood, or a motor beyond the tables."""
    if frame is not None:
        return _shaft_of_frame(frame, power, speed, poles)
    if poles is None and speed <= FASTEST_MOTOR:
        poles = next((count for count, (low, _) in _LARGEST_POWER.items() if speed > low), None)
    if poles is None or poles not in _LARGEST_POWER:
        return None
    index = bisect_left(_LARGEST_POWER[poles][1], power * (1 - 1e-9))
    if index == len(_FRAMES):
        return None
    height = _FRAMES[index]
    basis = f"IEC frame {height}, usual for a {poles}-pole motor of this power"
    return MotorShaft(float(_IEC_SHAFTS[height][poles > 2]), basis)


def _shaft_of_frame(frame: str, power: float, speed: float, poles: int | None) -> MotorShaft | None:
    name = re.sub(r"\s+", "", frame.upper())
    inches = None
    if nema := _NEMA.fullmatch(name):
        inches = _NEMA_SHAFTS[nema[2]].get(int(nema[1]))
    # A bare 56 is in both systems. The IEC one carries no more than 0.18 kW.
    elif (small := _NEMA_SMALL.fullmatch(name)) and (name != "56" or power > 0.18):
        inches = _NEMA_SHAFTS[""][int(small[1])]
    if inches:
        return MotorShaft(convert(inches, "in", LENGTH), f"NEMA frame {frame}")
    iec = _IEC.fullmatch(name)
    if not iec or int(iec[1]) not in _IEC_SHAFTS:
        return None
    poles = poles or int(iec[2] or 0)
    more_poles = poles > 2 if poles else speed <= _LARGEST_POWER[2][0]
    basis = f"IEC frame {frame} with {'more than two' if more_poles else 'two'} poles"
    return MotorShaft(float(_IEC_SHAFTS[int(iec[1])][more_poles]), basis)
