"""The distance between shaft ends (DBSE): which lengths may be chosen, and what limits them.

    DBSE ≥ the size's minimum, or equal to its fixed gap, mm
    DBSE ≤ the size's longest, where the maker gives one, mm
    2 × top speed ≤ whirl speed = 3.42e8 × r / DBSE², rpm

    r   the spacer tube's radius of gyration, sqrt(inertia per metre / mass per metre), mm

Source: each datasheet's table of dimensions. The whirl speed is the first bending mode of a
pinned steel tube, which no maker gives.
"""

import math

from catalog.choices import PUMPS
from catalog.models import Origin
from catalog.sentences import Remedy
from rules.duty import LONGEST_DBSE
from rules.engine.columns import Coupling
from rules.engine.frame import Point
from rules.engine.inputs import (
    DBSE,
    CouplingTest,
    DutyTest,
    IsStockLength,
    OfCoupling,
    duty,
    duty_is,
    size,
    trait,
)
from rules.engine.rule import MAKER, Limit, Rule, at_least, at_most, remark
from rules.engine.terms import (
    Choice,
    Coefficient,
    Constant,
    Defined,
    InUnit,
    Named,
    ceil,
    either,
    equal,
    floor,
    greatest,
    known,
    least,
)
from rules.subjects.scope import ASKED_FOR

PUMP_START = Constant(125, "mm")  # Room to change the seal.
USUAL_END = Constant(250, "mm")
API_671_LENGTH = Constant(457, "mm")
# The M series' smallest ratio of a spacer's radius of gyration to the outside diameter.
SLIMMEST_TUBE = 0.16

HAS_SPACER = CouplingTest("it has a spacer", lambda c: c.family.spacer)
NO_DBSE_PUBLISHED = CouplingTest("no DBSE is published", lambda c: "min_dbse" in c.size.stand_ins)
# The same as `size.min_dbse`, but not known where an estimate stands in for it.
_published_dbse = OfCoupling(
    "minimum DBSE",
    lambda c: None if "min_dbse" in c.size.stand_ins else c.size.min_dbse,
    "mm",
    lambda c: [c.size.origins["min_dbse"]],
)
EXTRA_LENGTH = Named("extra length", greatest(DBSE - size.min_dbse, 0), "mm")

_dbse_stated = known(duty.dbse)
_no_dbse_given = Defined(
    "no DBSE or range is given", ~(_dbse_stated | known(duty.dbse_min) | known(duty.dbse_max))
)
_api671 = _no_dbse_given & duty_is("standard", "api671") & HAS_SPACER
# A pump needs room for its seal, unless the user names a close-coupled family.
_seal_room = (
    _no_dbse_given
    & DutyTest("the machine is a pump", ("machine",), lambda machine: machine in PUMPS)
    & (HAS_SPACER | ~ASKED_FOR)
)
_range_start = Named(
    "start of range",
    Choice(
        (_dbse_stated, duty.dbse),
        (known(duty.dbse_min), duty.dbse_min),
        (_api671, API_671_LENGTH),
        (_seal_room, PUMP_START),
        otherwise=0,
    ),
    "mm",
)
_range_end = Named(
    "end of range",
    Choice(
        (_dbse_stated, duty.dbse),
        (known(duty.dbse_max), duty.dbse_max),
        (_api671, greatest(API_671_LENGTH, ceil(size.min_dbse))),
        (_no_dbse_given, greatest(USUAL_END, ceil(size.min_dbse))),
        otherwise=Constant(LONGEST_DBSE, "mm"),
    ),
    "mm",
)

# The lengths to choose from: the whole millimetres from FIRST to LAST, or else the stock lengths.
# Where the range misses the size, its nearest length is tried, so that a rule can say why it fails.
_exact = _dbse_stated | equal(duty.dbse_min, duty.dbse_max)
FIRST_LENGTH = Choice(
    (_exact, either(duty.dbse, duty.dbse_min)),
    (~HAS_SPACER, size.min_dbse),
    otherwise=ceil(greatest(size.min_dbse, _range_start)),
)
LAST_LENGTH = Choice(
    (_exact | ~HAS_SPACER, FIRST_LENGTH), otherwise=greatest(FIRST_LENGTH, floor(_range_end))
)
FROM_STOCK = (
    duty_is("stock_lengths", True)
    & ~_exact
    & CouplingTest("it has stock lengths", lambda c: c.size.stock_lengths)
)


def _tube_is_published(coupling: Coupling) -> bool:
    origins = [coupling.size.origins.get(f"{what}_per_length") for what in ("mass", "inertia")]
    return all(origin and origin.basis != "estimated" for origin in origins)


def _gyration(coupling: Coupling) -> float:
    row = coupling.size
    if _tube_is_published(coupling) and row.inertia_per_length and row.mass_per_length:
        radius = 1000 * math.sqrt(row.inertia_per_length / row.mass_per_length)
        # Slopes between rounded figures can put the tube outside the coupling.
        return min(radius, row.outside_diameter / 2)
    return SLIMMEST_TUBE * row.outside_diameter


def _gyration_origin(coupling: Coupling) -> list[Origin]:
    if _tube_is_published(coupling):
        source = coupling.size.origins["inertia_per_length"].source
        reason = "sqrt(inertia per metre / mass per metre)."
        return [Origin(basis="derived", source=source, reason=reason)]
    reason = f"{SLIMMEST_TUBE} × outside diameter, the M series' smallest ratio."
    return [Origin(basis="estimated", source=coupling.family.source, reason=reason)]


_radius = OfCoupling("radius of gyration", _gyration, "mm", _gyration_origin)
_referral_ratio = trait("referral_length_ratio", "the maker's ratio")
_smaller_shaft = least(duty.driver_shaft, duty.driven_shaft)
# Without a shaft diameter, the largest bore gives an upper bound on the length.
_referral_length = InUnit("mm", _referral_ratio * either(_smaller_shaft, size.max_bore))
_gap_slack = IsStockLength.SLACK
_misses_the_gap = (_published_dbse - _gap_slack > DBSE) | (_published_dbse + _gap_slack < DBSE)


def _stock(at: Point) -> str:
    return ", ".join(f"{length:g}" for length in at.coupling.size.stock_lengths) or "none"


RULES = (
    Rule(
        "spacer.minimum",
        "The DBSE is no shorter than the size allows",
        MAKER,
        at_least(DBSE, _published_dbse),
        label="shortest DBSE",
        when=HAS_SPACER,
        unknown="no shortest DBSE is published; ask {maker} for it",
        ratio="layout",
    ),
    Rule(
        "spacer.maximum",
        "The DBSE is no longer than the maker builds",
        MAKER,
        at_most(DBSE, size.max_dbse),
        label="longest DBSE",
        when=known(size.max_dbse),
        ratio="layout",
    ),
    Rule(
        "spacer.gap",
        "Without a spacer, the DBSE is the size's fixed gap",
        MAKER,
        label="fixed gap",
        when=~HAS_SPACER,
        fails_if=[(_misses_the_gap, "DBSE {dbse} is not its fixed gap, {gap}")],
        unverified_if=[(NO_DBSE_PUBLISHED, "no gap is published; ask {maker} for it")],
        details=[(~NO_DBSE_PUBLISHED, "DBSE is its fixed gap, {gap}")],
        slots={"dbse": DBSE, "gap": size.min_dbse},
    ),
    Rule(
        "spacer.range",
        "The DBSE is within the range asked for, or else the usual one",
        "the duty; without a DBSE, the usual range",
        Limit(
            Choice((_range_start > DBSE, _range_start), otherwise=DBSE),
            Choice((_range_start > DBSE, DBSE), otherwise=_range_end),
            (_range_start <= DBSE) & (_range_end >= DBSE),
        ),
        label="DBSE range",
        # A stated DBSE is kept, so this shows only in a search for conflicts.
        when=~(_dbse_stated & equal(DBSE, duty.dbse)),
        ratio="layout",
    ),
    Rule(
        "spacer.stock",
        "The DBSE is one of the maker's stock lengths",
        MAKER,
        label="stock length",
        when=duty_is("stock_lengths", True),
        fails_if=[(~IsStockLength(), "DBSE {dbse} is not a stock length (mm: {stock})")],
        slots={"dbse": DBSE, "stock": _stock},
    ),
    Rule(
        "spacer.whirl",
        "The spacer whirls at no less than twice the top speed",
        "first bending mode of a pinned steel tube, which no maker gives",
        at_most(
            InUnit("rpm", 2 * duty.max_speed),
            Named("whirl speed", Coefficient("3.42e8") * _radius / DBSE**2, "rpm"),
        ),
        label="spacer whirl",
        when=HAS_SPACER,
    ),
    Rule(
        "spacer.referral",
        "A spacer that is long for its shafts is referred to the maker",
        MAKER + " (it says the spacer's diameter; its length is inferred)",
        at_most(DBSE, _referral_length),
        label="long spacer",
        when=known(_referral_ratio),
        needs=[(known(_smaller_shaft) | (_referral_length < DBSE), "no shaft diameter given")],
        may_exceed_if=[(HAS_SPACER, "ask {maker} about so long a spacer")],
        ratio="layout",
    ),
)

_length_assumed = _no_dbse_given & HAS_SPACER

REMARKS = (
    remark(
        "dbse.missing",
        "condition",
        _no_dbse_given,
        "No DBSE was given: confirm {dbse}.",
        step="measure",
        remedy=Remedy("column", "dbse"),
        dbse=DBSE,
    ),
    remark(
        "dbse.api671_length",
        "assumption",
        _length_assumed & _api671,
        "DBSE {api671}, usual under API 671 (secondary sources).",
        of_duty=True,
        api671=API_671_LENGTH,
    ),
    remark(
        "dbse.pump_range",
        "assumption",
        _length_assumed & ~_api671 & _seal_room,
        "DBSE from {start}, for the pump's seal, to {end} or the size's minimum.",
        of_duty=True,
        start=PUMP_START,
        end=USUAL_END,
    ),
    remark(
        "dbse.usual_range",
        "assumption",
        _length_assumed & ~_api671 & ~_seal_room,
        "DBSE up to {end} or the size's minimum.",
        of_duty=True,
        end=USUAL_END,
    ),
)
