"""Angular, parallel and axial misalignment, and the loads that they put on the machines.

    pack angle = angular / 2 + atan(offset / span) ≤ θ     two packs; one takes angular ≤ θ
    axial ≤ axial limit
    axial / axial limit + pack angle / θ ≤ 1               or else unverified

    angular   the angle between the shafts, °
    offset    their parallel offset at the coupling's centre, mm
    span      between the packs: parallel limit / tan θ, or else the minimum DBSE, plus the extra
              length, mm. Monel takes 0.8 of it
    θ         the limit for one pack, °
    axial     the movement either way, mm

Source: each datasheet's misalignment table. The last line is a safe bound, since no usable chart
of the trade between the two is published.
"""

from rules.engine.display import Text
from rules.engine.inputs import CouplingTest, DutyTest, duty, duty_is, size, trait
from rules.engine.rule import MAKER, Rule, at_most, remark
from rules.engine.terms import ALWAYS, Choice, Constant, Defined, Named, atan, either, known, tan
from rules.subjects.spacer import EXTRA_LENGTH

MONEL_SPAN = 0.8
# The M series' advice for installation, which stands in where a maker gives none.
USUAL_ALIGNMENT = 0.1

_two_packs = CouplingTest("it has two packs", lambda c: c.family.packs == 2)
USES_K3 = CouplingTest("the maker uses K3", lambda c: c.family.method.misalignment_factor)
MONEL = duty_is("membrane", "monel")

_shortest_span = Defined(
    "span at the minimum DBSE",
    Choice(
        (known(size.parallel) & known(size.pack_angle), size.parallel / tan(size.pack_angle)),
        otherwise=size.min_dbse,
    ),
)
_steel_span = _shortest_span + EXTRA_LENGTH
_span = Named("span", Choice((MONEL, MONEL_SPAN * _steel_span), otherwise=_steel_span), "mm")
_angular = Defined("angle", either(duty.angular, Constant(0, "°")))
PACK_ANGLE = Named(
    "pack angle",
    Choice(
        (~_two_packs, _angular),
        (duty.offset > 0, _angular / 2 + atan(duty.offset / _span)),
        otherwise=_angular / 2,
    ),
    "°",
)
_angle_given = known(duty.angular) | (known(duty.offset) & _two_packs)
_angle_limit = at_most(PACK_ANGLE, size.pack_angle)
_axial_limit = at_most(duty.axial, size.axial)
_restrained = DutyTest(
    "a feature restrains the axial movement",
    ("features",),
    lambda features: not {"axially_rigid", "limited_end_float"}.isdisjoint(features or ()),
)

# The true curve stiffens, so a straight line errs high.
THRUST = Named(
    "thrust",
    Choice(
        (known(duty.axial) & known(size.axial), size.thrust * duty.axial / size.axial),
        otherwise=size.thrust,
    ),
    "N",
)
MOMENT = either(size.moment, size.moment_per_degree * size.pack_angle)
# Each limit alone, as measured between the shafts.
ANGULAR_LIMIT = Choice((_two_packs, 2 * size.pack_angle), otherwise=size.pack_angle)
OFFSET_LIMIT = Choice((_two_packs, _span * tan(size.pack_angle)), otherwise=0)
ALIGNMENT_FRACTION = either(trait("alignment_fraction", "advised fraction"), USUAL_ALIGNMENT)

RULES = (
    Rule(
        "misalignment.angle",
        "Each pack bends no more than its limit, under angle and offset together",
        MAKER,
        _angle_limit,
        needs=(_angle_given, "no angular misalignment or offset given"),
        unknown=Text("no angle limit is published; ask {maker} for it"),
    ),
    Rule(
        "misalignment.offset",
        "A single pack takes no parallel offset",
        MAKER,
        at_most(duty.offset, Constant(0, "mm")),
        when=~_two_packs,
        needs=(known(duty.offset), "no offset given"),
        details=[(ALWAYS, "a single pack takes no offset")],
        ratio="none",
    ),
    Rule(
        "misalignment.axial",
        "The axial movement is within the coupling's limit",
        MAKER,
        _axial_limit,
        needs=(known(duty.axial), "no axial movement given"),
        unknown=Text("no axial limit is published; ask {maker} for it"),
        unverified_if=[
            (
                (duty.axial > 0) & _restrained,
                Text("that is the standard design's limit; ask {maker} for a restrained one's"),
            )
        ],
    ),
    Rule(
        "misalignment.combined",
        "Axial and angular deflection together stay under a straight line between their limits",
        f"a safe bound: {MAKER} gives no usable chart of the trade",
        at_most(duty.axial / size.axial + PACK_ANGLE / size.pack_angle, 1),
        when=known(duty.axial) & _angle_given & ~USES_K3 & _axial_limit.holds & _angle_limit.holds,
        may_exceed_if=[
            (ALWAYS, Text("ask {maker} whether it takes this axial movement and angle at once"))
        ],
    ),
    Rule(
        "limit.thrust",
        "The thrust on the machines is within the user's limit",
        f"the duty; thrust from {MAKER}",
        at_most(THRUST, duty.max_thrust),
        when=known(duty.max_thrust),
        unknown=Text("no thrust is published; ask {maker} for it"),
    ),
)

REMARKS = (
    remark(
        "assumption",
        known(duty.offset) & ~known(duty.angular),
        "No angular misalignment, since only an offset was given.",
        of_duty=True,
    ),
    remark(
        "assumption",
        known(duty.angular) & ~known(duty.offset),
        "No parallel offset, since only an angle was given.",
        of_duty=True,
    ),
)
