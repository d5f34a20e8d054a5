"""An electric motor's shaft from its frame, and its frame from its power and speed.

The tables hold the usual values; from IEC frame 250 up, makers differ. The NEMA shafts are those
of the Hydraulic Institute's Engineering Data Library.
"""

import re
from bisect import bisect_left
from functools import lru_cache
from typing import NamedTuple

from catalog.sentences import with_article
from catalog.units import HORSEPOWER, INCH, LENGTH, convert

SLIP = 0.05
MAINS = (50.0, 60.0)  # Hz
FASTEST_MOTOR = 3600.0  # rpm: two poles at 60 Hz
MOTOR_SPEED_LIMIT = 3650.0  # rpm: a greater speed is not that of a motor on the mains
# For each pole count, the speed in rpm that such a motor runs above.
_SLOWEST = {2: 1800, 4: 1200, 6: 900, 8: 600}

_IEC_FRAMES = (71, 80, 90, 112, 132, 160, 180, 200, 225, 250, 280, 315, 355)
# By poles, the largest kW in each frame.
_IEC_POWERS = {
    2: (0.55, 1.1, 2.2, 4, 7.5, 18.5, 22, 37, 45, 55, 90, 200, 315),
    4: (0.37, 0.75, 1.5, 4, 7.5, 15, 22, 30, 45, 55, 90, 200, 315),
    6: (0.25, 0.55, 1.1, 2.2, 5.5, 11, 15, 22, 30, 37, 55, 132, 250),
    8: (0.12, 0.25, 0.55, 1.5, 3, 7.5, 11, 15, 22, 30, 45, 110, 200),
}
# By frame: the shaft in mm with two poles, and with more.
_IEC_SHAFTS = {
    56: (9, 9), 63: (11, 11), 71: (14, 14), 80: (19, 19), 90: (24, 24), 100: (28, 28),
    112: (28, 28), 132: (38, 38), 160: (42, 42), 180: (48, 48), 200: (55, 55), 225: (55, 60),
    250: (60, 65), 280: (65, 75), 315: (65, 80), 355: (75, 100),
}  # fmt: skip

# Frame 56, then the first two digits of each T frame.
_NEMA_FRAMES = (56, 14, 18, 21, 25, 28, 32, 36, 40, 44)
# By poles, the largest hp in each enclosed frame.
_NEMA_HORSEPOWERS = {
    2: (1, 2, 5, 10, 20, 30, 50, 75, 100, 250),
    4: (0.75, 2, 5, 10, 20, 30, 50, 75, 100, 250),
    6: (0.5, 1, 2, 5, 10, 20, 30, 50, 75, 200),
    8: (1 / 3, 0.75, 1.5, 3, 7.5, 15, 25, 40, 60, 150),
}
# In kW, with 1 % to spare, so that a motor listed as 75 kW is still one of 100 hp.
_NEMA_POWERS = {
    poles: tuple(round(1.01 * HORSEPOWER * hp, 4) for hp in powers)
    for poles, powers in _NEMA_HORSEPOWERS.items()
}
# By the frame's first two digits: the shaft in inches.
_NEMA_SHAFTS = {
    "": {48: 0.5, 56: 0.625},
    "T": {14: 0.875, 18: 1.125, 21: 1.375, 25: 1.625, 28: 1.875, 32: 2.125, 36: 2.375,
          40: 2.875, 44: 3.375},
    "TS": {28: 1.625, 32: 1.875, 36: 1.875, 40: 2.125, 44: 2.375},
}  # fmt: skip

_NEMA = re.compile(r"(?<!\d)(\d\d)[2-9](?: ?T?S?[/-](?:\1)?\d)* ?(TS|T)[CD]?(?![A-Z])")
_NEMA_SMALL = re.compile(r"(?:NEMA ?)?(48|56) ?(C|H|HC)?")
# Other NEMA frames, whose number must not be mistaken for an IEC shaft height.
_NEMA_OTHER = re.compile(r"NEMA|\d ?(?:T|U|J[MP]|[HLV]P)(?![A-Z]{2})")
_HEIGHTS = "|".join(map(str, _IEC_SHAFTS))
# A shaft height with its length letters, as in a maker's type code.
_IEC = re.compile(rf"(?<![\d.,])({_HEIGHTS})[ -]?(?:[SML]{{1,2}}[A-EKX]?|[A-E])(?![A-Z])")
_IEC_BARE = re.compile(rf"(?<![\d.,])({_HEIGHTS})(?=$|[ /-](?!KW|HP|CV))")
_POLES_IN_CODE = re.compile(r"[A-Z]\d?-(2|4|6|8|10|12)P?$")

# The powers and speeds at which an assumed shaft can change.
POWER_STEPS = tuple(
    sorted({kw for table in (_IEC_POWERS, _NEMA_POWERS) for row in table.values() for kw in row})
)
SPEED_STEPS = (*sorted(map(float, _SLOWEST.values())), FASTEST_MOTOR, MOTOR_SPEED_LIMIT)


class MotorShaft(NamedTuple):
    diameter: float  # mm
    basis: str
    height: float  # mm, of the shaft above the feet


def synchronous_speed(poles: float, frequency: float) -> float:
    """`120 × Hz / poles`, in rpm."""
    return 120 * frequency / poles


def is_60_hz(speed: float | None, frequency: float | None) -> bool:
    """Whether the supply is 60 Hz. If it is not given, the speed decides."""
    if frequency or not speed:
        return frequency == 60
    return any(0.9 < speed / synchronous_speed(poles, 60) <= 1 for poles in _SLOWEST)


def is_geared_down(top_speed: float, poles: int | None) -> bool:
    """Whether a speed is far too slow for the motor's poles, as a gearmotor's output is."""
    return bool(poles and top_speed < min(_SLOWEST[8], synchronous_speed(poles, 50) / 2))


@lru_cache(maxsize=4096)
def motor_shaft(
    frame: str | None, power: float, speed: float, poles: int | None, standard: str | None
) -> MotorShaft | None:
    """The usual shaft: by the frame where that is understood, and else by the power."""
    by_frame = shaft_of_frame(frame, power, speed, poles) if frame else None
    return by_frame or shaft_of_power(power, speed, poles, standard)


def shaft_of_power(
    power: float, speed: float, poles: int | None, standard: str | None
) -> MotorShaft | None:
    """None beyond the tables. If poles and speed disagree, the larger shaft is taken."""
    by_speed = next((count for count, low in _SLOWEST.items() if low < speed <= FASTEST_MOTOR), 0)
    poles = max(poles or 0, by_speed)
    powers = (_NEMA_POWERS if standard == "nema" else _IEC_POWERS).get(poles, ())
    index = bisect_left(powers, power * (1 - 1e-9))
    if index == len(powers):
        return None
    usual = f"usual for {with_article(f'{poles}-pole motor')} of this power"
    if standard != "nema":
        height = _IEC_FRAMES[index]
        return MotorShaft(
            float(_IEC_SHAFTS[height][poles > 2]), f"IEC frame {height}, {usual}", height
        )
    number = _NEMA_FRAMES[index]
    letters = "" if number == 56 else "TS" if poles == 2 and number >= 28 else "T"
    name = f"series {number}0{letters}" if letters else number
    return _nema_shaft(number, letters, f"{name}, {usual}")


def shaft_of_frame(frame: str, power: float, speed: float, poles: int | None) -> MotorShaft | None:
    """None for a frame that is not understood."""
    name = " ".join(frame.upper().split())
    if nema := _NEMA.search(name):
        return _nema_shaft(int(nema[1]), nema[2], frame)
    # A bare 56 is in both systems. The IEC one carries no more than 0.18 kW.
    if (small := _NEMA_SMALL.fullmatch(name)) and (name != "56" or power > 0.18):
        return _nema_shaft(int(small[1]), "", frame)
    iec = _IEC.search(name) or (None if _NEMA_OTHER.search(name) else _IEC_BARE.search(name))
    if not iec:
        return None
    poles = poles or (int(found[1]) if (found := _POLES_IN_CODE.search(name)) else 0)
    more_poles = poles > 2 or speed <= _SLOWEST[2]
    basis = f"IEC frame {frame} with {'more than two' if more_poles else 'two'} poles"
    return MotorShaft(float(_IEC_SHAFTS[int(iec[1])][more_poles]), basis, int(iec[1]))


def _nema_shaft(number: int, letters: str, name: str) -> MotorShaft | None:
    inches = _NEMA_SHAFTS[letters].get(number)
    height = number * INCH / (4 if letters else 16)
    return (
        MotorShaft(convert(inches, "in", LENGTH), f"NEMA frame {name}", height) if inches else None
    )
