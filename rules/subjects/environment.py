"""Temperature, membrane material and features.

    lowest ≤ temperature at the coupling ≤ highest, °C
    each membrane and feature asked for is one that the sheet offers

Source: each datasheet. Where it gives no range, −20 to 80 °C is assumed. Outside that, and for
anything that a sheet does not offer, the check is unverified.
"""

from catalog.errors import nearest
from catalog.features import lacking, offered
from rules.engine.display import Text
from rules.engine.frame import Point
from rules.engine.inputs import CouplingTest, Lookup, OfCoupling, assumed, duty, given, trait
from rules.engine.rule import MAKER, Limit, Rule, at_least, at_most, remark
from rules.engine.terms import Constant, Term, either, known
from rules.subjects.misalignment import MONEL

# Where a maker publishes no range.
ASSUMED_RANGE = Constant(-20, "°C"), Constant(80, "°C")


def _published(name: str, label: str) -> Term:
    """One end of a family's range, citing the overlay that gave it."""
    return OfCoupling(
        label,
        lambda c: getattr(c.family, name),
        "°C",
        lambda c: [c.family.corrected[name]] if name in c.family.corrected else [],
    )


def _special(end: str) -> Term:
    return OfCoupling(
        "an end of the special range",
        lambda c: getattr(c.family.special_temperatures, end, None),
        "°C",
    )


_coldest = _published("min_temperature", "published lowest")
_hottest = _published("max_temperature", "published highest")
_special_range = _special("min"), _special("max")
_special_will_do = (duty.temperature >= _special_range[0]) & (duty.temperature <= _special_range[1])
_SPECIAL_CONSTRUCTION = Text(
    "a construction for {coldest} to {hottest} exists ({sheet}); ask {maker} to quote it",
    coldest=_special_range[0],
    hottest=_special_range[1],
    sheet=lambda at: getattr(at.coupling.family.special_temperatures, "source", ""),
)
_must_state = trait("state_temperature_above", "temperature to state on the order")
_offers_monel = CouplingTest("Monel is offered", lambda c: c.family.monel)


def _temperature_rule(side: str, limit: Limit, published: Term) -> Rule:
    return Rule(
        f"temperature.{side}",
        f"The temperature is not too {side}",
        f"{MAKER}; −20 to 80 °C is assumed where it gives no range",
        limit,
        label=f"{side} temperature",
        when=known(duty.temperature),
        may_exceed_if=[
            (~known(published) & _special_will_do, _SPECIAL_CONSTRUCTION),
            (~known(published), Text("no range is published; ask {maker} about it")),
        ],
        details=[(~known(published), "limit assumed")],
        ratio="none",
    )


def _answered(name: str) -> tuple[Term, Text]:
    """Cites the overlay in which the maker offered it."""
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


_lacks_some = Lookup(
    "a feature is not offered", ("features",), lambda *asked: bool(lacking(*asked)), bool
)
_offers_some = Lookup(
    "a feature is offered", ("features",), lambda *asked: bool(offered(*asked)), bool
)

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
        details=[_answered("monel")],
        unverified_if=[(~_offers_monel, Text("the sheet does not offer Monel; ask {maker}"))],
    ),
    Rule(
        "features",
        "The maker offers each feature asked for",
        MAKER,
        label="features",
        when=given("features"),
        details=[_answered("features")],
        unverified_if=[
            (
                _lacks_some,
                Text("the sheet does not offer {lacking}; ask {maker}", lacking=_lacking_at),
            )
        ],
    ),
)

REMARKS = (
    remark("assumption", assumed("membrane"), "The membranes are stainless steel.", of_duty=True),
    remark(
        "assumption",
        known(duty.temperature) & ~known(_coldest) & ~known(_hottest),
        "A range of −20 to 80 °C, since the maker publishes none.",
    ),
    remark(
        "assumption",
        known(duty.temperature) & ~known(_coldest) & known(_hottest),
        "A lowest temperature of −20 °C, since the maker publishes none.",
    ),
    remark(
        "assumption",
        known(duty.temperature) & known(_coldest) & ~known(_hottest),
        "A highest temperature of 80 °C, since the maker publishes none.",
    ),
    remark(
        "note",
        duty.temperature > _must_state,
        Text(
            "Above {limit}, {maker} needs the temperature on the order.",
            limit=_must_state,
        ),
    ),
    remark("note", MONEL & _offers_monel, "Order Monel membranes."),
    remark("note", _offers_some, Text("Order these features: {features}.", features=_to_order)),
)
