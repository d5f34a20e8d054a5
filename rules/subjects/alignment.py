"""What the fitter aligns to when the machines are cold. Nothing here rejects a coupling.

    allowance for one pack = min(10 % of θ, the table's angle for the top speed)
    angle target  = allowance, between the shafts: half of it falls on each of two packs
    offset target = span × tan(allowance / 2), mm
    offset alone  = span × tan(allowance), mm

A laser tool checks the allowance at each pack. The two targets take half of it each, so that both
together stay within it. A single pack takes no offset, and its angle has the whole allowance.

Source: the M datasheet advises 10 % of each limit, and that share is assumed where a maker advises
none. The table has Prüftechnik's acceptable values for spacer couplings, taken as per pack.
"""

import math

from rules.engine.inputs import DutyFigure, size, trait
from rules.engine.terms import Choice, either, least, tan
from rules.subjects.misalignment import SPAN, TWO_PACKS

USUAL_SHARE = 0.1
MRAD_PER_DEGREE = 1000 * math.pi / 180
# The acceptable angle in mrad, up to each speed in rpm.
_ACCEPTABLE = {
    600: 3.0, 750: 2.5, 900: 2.0, 1200: 1.5, 1500: 1.2, 1800: 1.0, 3000: 0.7, 3600: 0.5, 6000: 0.3,
}  # fmt: skip


def _acceptable_angle(speed: float) -> float:
    mrad = next((mrad for top, mrad in _ACCEPTABLE.items() if speed <= top), _ACCEPTABLE[6000])
    return mrad / MRAD_PER_DEGREE


SHARE = either(trait("alignment_fraction", "advised share"), USUAL_SHARE)
FOR_THE_SPEED = DutyFigure("acceptable angle", ("max_speed",), _acceptable_angle, "°")
PACK_ALLOWANCE = least(SHARE * size.pack_angle, FOR_THE_SPEED)
OFFSET_TARGET = Choice((TWO_PACKS, SPAN * tan(PACK_ALLOWANCE / 2)), otherwise=0)
OFFSET_ALLOWANCE = Choice((TWO_PACKS, SPAN * tan(PACK_ALLOWANCE)), otherwise=0)
AXIAL_TARGET = SHARE * size.axial
# Each limit alone, as measured between the shafts.
ANGULAR_LIMIT = Choice((TWO_PACKS, 2 * size.pack_angle), otherwise=size.pack_angle)
OFFSET_LIMIT = Choice((TWO_PACKS, SPAN * tan(size.pack_angle)), otherwise=0)
