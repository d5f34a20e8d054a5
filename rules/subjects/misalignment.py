"""Angular, parallel and axial misalignment, and the loads that they put on the machines.

    pack angle = angular / 2 + atan(offset / span) ≤ θ     two packs; one takes angular ≤ θ
    axial ≤ axial limit
    axial / axial limit + pack angle / θ ≤ 1               or else unverified
    pack angle ≤ 0.9 θ, and axial ≤ 0.9 × axial limit      a practice check

    angular   the angle between the shafts, °
    offset    their parallel offset at the coupling's centre, with any thermal rise
              (cold_targets.py), mm
    span      between the packs: parallel limit / tan θ, or else the minimum DBSE, plus the extra
              length, mm. Monel takes 0.8 of it
    θ         the limit for one pack, °
    axial     the movement either way, with half of any growth (axial.py), mm

Source: each datasheet's misalignment table. The third line is a safe bound, since no usable chart
of axial against angular capacity is published.
"""

from rules.engine.display import Text
from rules.engine.inputs import CouplingTest, DutyTest, duty, duty_is, size
from rules.engine.rule import MAKER, Rule, at_most, remark
from rules.engine.terms import (
    ALWAYS,
    Choice,
    Constant,
    Defined,
    InUnit,
    Named,
    Share,
    atan,
    either,
    greatest,
    known,
    tan,
)
from rules.subjects import by_length
from rules.subjects.axial import AXIAL, AXIAL_UNSTRETCHED, HALF_GROWTH, HAS_GROWTH
from rules.subjects.cold_targets import OFFSET
from rules.subjects.spacer import EXTRA_LENGTH, NO_DBSE_PUBLISHED

MONEL_SPAN = 0.8

TWO_PACKS = CouplingTest("it has two packs", lambda c: c.family.packs == 2)
USES_K3 = CouplingTest("the maker uses K3", lambda c: c.family.method.misalignment_factor)
MONEL = duty_is("membrane", "monel")

_shortest_span = Defined(
    "span at the minimum DBSE",
    Choice(
        (known(size.parallel) & known(size.pack_angle), size.parallel / tan(size.pack_angle)),
        otherwise=size.min_dbse,
    ),
)
_steel_span = by_length.span(_shortest_span + EXTRA_LENGTH)
SPAN = Named("span", Choice((MONEL, MONEL_SPAN * _steel_span), otherwise=_steel_span), "mm")
_angular = Defined("angle", either(duty.angular, Constant(0, "°")))
PACK_ANGLE = Named(
    "pack angle",
    Choice(
        (~TWO_PACKS, _angular),
        (OFFSET > 0, _angular / 2 + atan(OFFSET / SPAN)),
        otherwise=_angular / 2,
    ),
    "°",
)
ANGLE_GIVEN = known(duty.angular) | (known(OFFSET) & TWO_PACKS)
_angle_limit = at_most(PACK_ANGLE, size.pack_angle)
_axial_limit = at_most(AXIAL, size.axial)
_restrained = DutyTest(
    "a feature restrains the axial movement",
    ("features",),
    lambda features: not {"axially_rigid", "limited_end_float"}.isdisjoint(features or ()),
)

# A pack stiffens as it deflects, so linear interpolation overestimates the thrust.
THRUST = Named(
    "thrust",
    Choice(
        (known(AXIAL) & known(size.axial), size.thrust * AXIAL / size.axial),
        otherwise=size.thrust,
    ),
    "N",
)
MOMENT = either(size.moment, size.moment_per_degree * size.pack_angle)
# The loads in proportion to the stated deflection. Past a limit they would be underestimated, so
# there they are not known.
STATED_THRUST = Choice((_axial_limit.holds, THRUST))
STATED_MOMENT = Choice((ANGLE_GIVEN & _angle_limit.holds, MOMENT * PACK_ANGLE / size.pack_angle))

_combined = AXIAL / size.axial + PACK_ANGLE / size.pack_angle
_both_deflections = known(AXIAL) & ANGLE_GIVEN & ~USES_K3
_angle_used = Choice((ANGLE_GIVEN, 100 * PACK_ANGLE / size.pack_angle))
_axial_used = 100 * AXIAL / size.axial
_most_used = Share("of a limit used", greatest(_angle_used, _axial_used))
_no_reserve = "uses {used} of its limit, so under 10 % is left for installation. "

RULES = (
    Rule(
        "misalignment.angle",
        "Each pack bends no more than its limit, under angle and offset together",
        MAKER,
        _angle_limit,
        label="pack angle",
        needs=[(ANGLE_GIVEN, "no angular misalignment or offset given")],
        unknown="no angle limit is published; ask {maker} for it",
        unverified_if=[
            (
                NO_DBSE_PUBLISHED & TWO_PACKS & (OFFSET > 0),
                "the span rests on a shortest DBSE that is not published; ask {maker} for it",
            )
        ],
    ),
    Rule(
        "misalignment.offset",
        "A single pack takes no parallel offset",
        MAKER,
        at_most(OFFSET, Constant(0, "mm")),
        label="parallel offset",
        when=~TWO_PACKS,
        needs=[(known(OFFSET), "no offset given")],
        details=[(ALWAYS, "a single pack takes no offset")],
        ratio="none",
    ),
    Rule(
        "misalignment.axial",
        "The axial movement is within the coupling's limit",
        MAKER,
        _axial_limit,
        label="axial movement",
        needs=[(known(AXIAL), "no axial movement given")],
        unknown="no axial limit is published; ask {maker} for it",
        unverified_if=[
            (
                (AXIAL > 0) & _restrained,
                "that is the standard design's limit; ask {maker} for a restrained one's",
            )
        ],
    ),
    Rule(
        "misalignment.combined",
        "Axial and angular deflection together stay under a straight line between their limits",
        "a safe bound: " + MAKER + " gives no usable chart of the trade",
        at_most(_combined, 1),
        label="axial with angle",
        when=_both_deflections & _axial_limit.holds & _angle_limit.holds,
        may_exceed_if=[
            (ALWAYS, "ask {maker} whether it takes this axial movement and angle at once")
        ],
    ),
    Rule(
        "misalignment.reserve",
        "The pack angle and the axial movement each leave a tenth of their limit for installation",
        "practice: the M sheet allows 10 % of each limit for installation",
        at_most(_most_used, Constant(90, "%")),
        label="misalignment reserve",
        practice=True,
        needs=[(ANGLE_GIVEN | known(AXIAL), "no misalignment given")],
        unknown="no limit is published; ask {maker} for it",
        details=[(ALWAYS, "misalignment given")],
        if_not_met=[
            (
                _axial_used > 90,
                Text(
                    f"the axial movement {_no_reserve}Take a larger size",
                    used=InUnit("%", _axial_used),
                ),
            ),
            (
                ALWAYS,
                Text(
                    f"the pack angle {_no_reserve}Lengthen the spacer, or lessen the misalignment",
                    used=_most_used,
                ),
            ),
        ],
    ),
    Rule(
        "limit.thrust",
        "The thrust on the machines is within the user's limit",
        "the duty; thrust from " + MAKER,
        at_most(THRUST, duty.max_thrust),
        label="thrust limit",
        when=known(duty.max_thrust),
        unknown="no thrust is published; ask {maker} for it",
    ),
)

_unstretched_ratio = AXIAL_UNSTRETCHED / AXIAL
_needs_pre_stretch = HAS_GROWTH & (
    (size.axial < AXIAL_UNSTRETCHED)
    | (_both_deflections & (AXIAL_UNSTRETCHED / size.axial + PACK_ANGLE / size.pack_angle > 1))
    | (THRUST * _unstretched_ratio > duty.max_thrust)
)
_offers_pre_stretch = CouplingTest("the maker offers pre-stretch", lambda c: c.family.pre_stretch)

REMARKS = (
    remark(
        "axial_growth.pre_stretch_not_offered",
        "condition",
        _needs_pre_stretch & ~_offers_pre_stretch,
        "It takes this growth only with a pre-stretch of {half}, which the {family} sheet "
        "does not offer: ask {maker} to agree to it.",
        step="ask_maker",
        for_the_maker=True,
        half=HALF_GROWTH,
    ),
    remark(
        "angular.none_assumed",
        "assumption",
        known(OFFSET) & ~known(duty.angular),
        "No angular misalignment, since only an offset was given.",
        of_duty=True,
    ),
    remark(
        "offset.none_assumed",
        "assumption",
        known(duty.angular) & ~known(OFFSET),
        "No parallel offset, since only an angle was given.",
        of_duty=True,
    ),
)
