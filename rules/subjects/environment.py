"""Temperature, membrane material and features.

    lowest ≤ temperature at the coupling ≤ highest, °C
    each membrane and feature asked for is one that the datasheet offers

Source: each datasheet. Where it gives no range, −20 to 80 °C is assumed. Outside that, and for
anything that a datasheet does not offer, the check is unverified.
"""

from catalog.errors import nearest
from catalog.features import lacking, offered
from catalog.sentences import Quantity
from rules.engine.display import Text
from rules.engine.frame import Point
from rules.engine.inputs import CouplingTest, Lookup, OfCoupling, assumed, duty, given, trait
from rules.engine.rule import MAKER, Limit, Rule, at_least, at_most, remark
from rules.engine.terms import Constant, Term, either, known
from rules.subjects.misalignment import MONEL

_LOWEST, _HIGHEST = -20, 80  # °C, assumed where a maker publishes no range.
ASSUMED_RANGE = Constant(_LOWEST, "°C"), Constant(_HIGHEST, "°C")


def _special(end: str) -> Term:
    return OfCoupling(
        "an end of the special range",
        lambda c: getattr(c.family.special_temperatures, end, None),
        "°C",
    )


_coldest = trait("min_temperature")
_hottest = trait("max_temperature")
_special_range = _special("min"), _special("max")
_special_will_do = (duty.temperature >= _special_range[0]) & (duty.temperature <= _special_range[1])
_SPECIAL_CONSTRUCTION = Text(
    "a construction for {coldest} to {hottest} exists ({sheet}); ask {maker} to quote it",
    coldest=_special_range[0],
    hottest=_special_range[1],
    sheet=lambda at: getattr(at.coupling.family.special_temperatures, "source", ""),
)
_must_state = trait("state_temperature_above")
_offers_monel = CouplingTest("Monel is offered", lambda c: c.family.monel)


def _temperature_rule(side: str, limit: Limit, published: Term) -> Rule:
    return Rule(
        f"temperature.{side}",
        f"The temperature is not too {side}",
        MAKER + "; −20 to 80 °C is assumed where it gives no range",
        limit,
        label=f"{side} temperature",
        when=known(duty.temperature),
        may_exceed_if=[
            (~known(published) & _special_will_do, _SPECIAL_CONSTRUCTION),
            (~known(published), "no range is published; ask {maker} about it"),
        ],
        details=[(~known(published), "limit assumed")],
        ratio="none",
    )


def _cite_overlay(name: str) -> tuple[Term, Text]:
    """A detail of a check, which cites the overlay that set this trait."""
    return (
        CouplingTest(f"an overlay gives {name}", lambda c: name in c.family.corrected),
        Text("see {source}", source=lambda at: at.coupling.family.source_of(name)),
    )


def _lacking_at(at: Point) -> str:
    family = at.coupling.family
    return ", ".join(
        f"{name} (did you mean {guess}?)"
        if (guess := nearest(name, family.features, 0.8))
        else name
        for name in lacking(family, at.duty["features"])
    ).replace("_", " ")


def _to_order(at: Point) -> str:
    return ", ".join(offered(at.coupling.family, at.duty["features"])).replace("_", " ")


_lacks_some = Lookup("a feature is not offered", ("features",), lacking, bool)
_offers_some = Lookup("a feature is offered", ("features",), offered, bool)

RULES = (
    _temperature_rule(
        "high", at_most(duty.temperature, either(_hottest, ASSUMED_RANGE[1])), _hottest
    ),
    _temperature_rule(
        "low", at_least(duty.temperature, either(_coldest, ASSUMED_RANGE[0])), _coldest
    ),
    Rule(
        "membrane",
        "The maker offers Monel membranes",
        MAKER,
        label="membrane material",
        when=MONEL,
        details=[_cite_overlay("monel")],
        unverified_if=[(~_offers_monel, "the sheet does not offer Monel; ask {maker}")],
    ),
    Rule(
        "features",
        "The maker offers each feature asked for",
        MAKER,
        label="features",
        when=given("features"),
        details=[_cite_overlay("features")],
        unverified_if=[(_lacks_some, "the sheet does not offer {lacking}; ask {maker}")],
        slots={"lacking": _lacking_at},
    ),
)

REMARKS = (
    remark(
        "membrane.assumed",
        "assumption",
        assumed("membrane"),
        "The membranes are stainless steel.",
        of_duty=True,
    ),
    remark(
        "temperature.range_assumed",
        "assumption",
        known(duty.temperature) & ~known(_coldest) & ~known(_hottest),
        "A range of {range}, since the maker publishes none.",
        range=Quantity(_LOWEST, "°C", upper=_HIGHEST),
    ),
    remark(
        "temperature.lowest_assumed",
        "assumption",
        known(duty.temperature) & ~known(_coldest) & known(_hottest),
        "A lowest temperature of {lowest}, since the maker publishes none.",
        lowest=ASSUMED_RANGE[0],
    ),
    remark(
        "temperature.highest_assumed",
        "assumption",
        known(duty.temperature) & known(_coldest) & ~known(_hottest),
        "A highest temperature of {highest}, since the maker publishes none.",
        highest=ASSUMED_RANGE[1],
    ),
    remark(
        "temperature.state_on_order",
        "note",
        duty.temperature > _must_state,
        "Above {limit}, {maker} needs the temperature on the order.",
        limit=_must_state,
    ),
    remark("membrane.order_monel", "note", MONEL & _offers_monel, "Order Monel membranes."),
    remark(
        "features.order", "note", _offers_some, "Order these features: {names}.", names=_to_order
    ),
)
