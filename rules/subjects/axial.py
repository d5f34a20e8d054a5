"""What moves along the shafts: thermal growth with its pre-stretch, and a motor's rotor float.

    axial demand = axial + |growth| / 2, mm either way
    pre-stretch  = growth / 2, mm
    axial limit < rotor float / 2, or the maker states NEMA end float and the float ≥ 12.7 mm

    growth        how far the gap closes from cold to hot; negative where it opens
    rotor float   the whole end float of a sleeve-bearing motor's rotor

Source: the H datasheet offers pre-stretch, and the M and T datasheets state NEMA end float. Rotor
float is not axial movement: the packs hold the rotor, which must stay off its bearing shoulders.
"""

from rules.engine.inputs import CouplingTest, DutyTest, duty, size
from rules.engine.rule import MAKER, Rule, remark
from rules.engine.terms import Choice, InUnit, Named, either, known, magnitude
from rules.subjects.drive import MOTOR

NEMA_FLOAT = 12.7  # mm
# Thermal growth seldom reaches this, but a motor's rotor floats this far either way.
_TYPICAL_FLOAT = 4.75  # mm

_growth = magnitude(duty.axial_growth)
HAS_GROWTH = _growth > 0
AXIAL = Choice(
    (known(_growth), Named("axial demand", either(duty.axial, 0) + _growth / 2, "mm")),
    otherwise=duty.axial,
)
AXIAL_UNSTRETCHED = InUnit("mm", either(duty.axial, 0) + _growth)
PRE_STRETCH = InUnit("mm", duty.axial_growth / 2)
HALF_GROWTH = InUnit("mm", _growth / 2)

_half_float = InUnit("mm", duty.rotor_float / 2)
_held = size.axial < _half_float
_nema = CouplingTest("the maker states NEMA end float", lambda c: c.family.nema_end_float) & (
    duty.rotor_float >= NEMA_FLOAT
)

RULES = (
    Rule(
        "rotor_float",
        "The coupling keeps a sleeve-bearing motor's rotor within its end float",
        MAKER,
        label="rotor float",
        when=known(duty.rotor_float),
        unverified_if=[
            (
                ~_held & ~_nema,
                "the rotor may reach the end of its float; ask {maker} if it needs stops",
            )
        ],
        details=[
            (_held, "it moves ±{limit} at most, and the rotor floats ±{half}"),
            (~_held & _nema, "it meets NEMA end float as built ({source})"),
        ],
        slots={
            "limit": size.axial,
            "half": _half_float,
            "source": lambda at: at.coupling.family.source_of("nema_end_float"),
        },
    ),
)

_end_float_asked = DutyTest(
    "limited end float is asked for",
    ("features",),
    lambda features: "limited_end_float" in (features or ()),
)

REMARKS = (
    remark(
        "axial_growth.pre_stretch",
        "note",
        duty.axial_growth > 0,
        "Fit it pre-stretched by {half}, which is half of the growth.",
        half=HALF_GROWTH,
    ),
    remark(
        "axial_growth.pre_compression",
        "note",
        duty.axial_growth < 0,
        "Fit it pre-compressed by {half}, since the gap opens when hot.",
        half=HALF_GROWTH,
    ),
    remark(
        "rotor_float.missing",
        "note",
        _end_float_asked & ~known(duty.rotor_float),
        "If limited end float is for a sleeve-bearing motor, give its `rotor_float` instead: "
        "a standard coupling may do.",
        of_duty=True,
    ),
    remark(
        "axial.may_be_rotor_float",
        "warning",
        MOTOR & (duty.axial >= _TYPICAL_FLOAT),
        "An axial movement of {axial} is the size of a motor rotor's float. If it is that, "
        "give `rotor_float` instead; if it is thermal growth, give `axial_growth`.",
        axial=duty.axial,
    ),
)
