"""API 610, API 671 and ISO 14691.

    the maker offers the family to the standard
    API 610 and 671: a spacer type
    API 610: DBSE ≥ 125 mm
    API 671: 1.15 × peak torque ≤ peak rating, N·m

Source: the datasheets for the first line, and common practice for the rest. The standards' own
texts were not at hand, so a result is "checked against these rules", never said to comply.
"""

from catalog.choices import STANDARD_TITLES, Standard
from catalog.models import Family
from rules.engine.frame import Point
from rules.engine.inputs import DBSE, Lookup, duty, duty_is, given, size
from rules.engine.rule import MAKER, Rule, at_least, remark
from rules.engine.terms import ALWAYS, Constant, InUnit, Term, greatest
from rules.subjects.spacer import HAS_SPACER
from rules.subjects.torque import PEAK, peak_rule

_PRACTICE = "common practice, unconfirmed"
_api610, _api671 = duty_is("standard", "api610"), duty_is("standard", "api671")


def _claim_is(claim: str | None) -> Term:
    def matches(family: Family, standard: Standard | None) -> bool:
        return standard is not None and family.standards.get(standard) == claim

    return Lookup(f"the maker's claim is {claim}", ("standard",), matches, bool)


def _standard(at: Point) -> str:
    return STANDARD_TITLES[at.duty["standard"]]


RULES = (
    Rule(
        "standard.offered",
        "The maker offers the family to the standard",
        MAKER,
        label="standard offered",
        when=given("standard"),
        fails_if=[(_claim_is(None), "{family} is not offered to {title}")],
        details=[(ALWAYS, "{family} is offered to {title}")],
        slots={"title": _standard},
    ),
    Rule(
        "standard.spacer",
        "API 610 and API 671 need a spacer type",
        f"API 610 and API 671; {_PRACTICE}",
        label="API spacer type",
        when=_api610 | _api671,
        fails_if=[(~HAS_SPACER, "{title} needs a spacer, and {family} has none")],
        slots={"title": _standard},
    ),
    Rule(
        "standard.dbse",
        "API 610 needs room to remove the seal",
        f"API 610; {_PRACTICE}",
        at_least(DBSE, Constant(125, "mm")),
        label="API 610 seal room",
        when=_api610,
        ratio="layout",
    ),
    peak_rule(
        "standard.peak_torque",
        "API 671 peak margin",
        "API 671 needs a margin on the peak torque",
        f"API 671; {_PRACTICE}",
        InUnit("N·m", 1.15 * PEAK),
        when=_api671,
    ),
)

_BALANCED_ABOVE, _USUAL_ANGLE = Constant(3800, "rpm"), Constant(0.2, "°")
_usual_axial = InUnit("mm", greatest(duty.driver_shaft, duty.driven_shaft) / 125)

REMARKS = (
    remark(
        "standard.text_not_used",
        "note",
        given("standard"),
        "Checked against these rules for {title}, not against the standard's own text.",
        title=_standard,
    ),
    remark(
        "standard.special_order",
        "note",
        _claim_is("special_order"),
        "{family} is supplied to {title} by special order.",
        title=_standard,
    ),
    remark(
        "standard.inferred",
        "note",
        _claim_is("inferred"),
        "The sheet does not name {title}; {family} is inferred to serve.",
        title=_standard,
    ),
    remark(
        "balancing.api610",
        "note",
        _api610 & (duty.max_speed > _BALANCED_ABOVE),
        f"API 610 above {{speed}} needs balancing to API 671 ({_PRACTICE}).",
        speed=_BALANCED_ABOVE,
    ),
    remark(
        "pack_angle.under_api671",
        "note",
        _api671 & (size.pack_angle < _USUAL_ANGLE),
        "The limit per pack, {angle}, is under API 671's {usual} (secondary sources).",
        usual=_USUAL_ANGLE,
        angle=size.pack_angle,
    ),
    remark(
        "axial_limit.under_api671",
        "note",
        _api671 & (size.axial < _usual_axial),
        "The axial limit, {axial}, is under API 671's larger shaft / 125 = {usual} "
        "(secondary sources).",
        axial=size.axial,
        usual=_usual_axial,
    ),
)
