"""How each hub is bored: its code, its length and its fit on the shaft.

    a bore in a JM mark is a special order if its length > 1.1 × the hub's length, mm

Source: each family's `order_terms`, and the JM datasheet, whose hub lengths are for reference;
others are made to order. The 10 % is our own allowance: the datasheet's example is 2 mm over.
"""

from collections.abc import Sequence

from catalog.bores import Bore, bore_of
from catalog.models import Family
from rules.engine.columns import Coupling, Record
from rules.engine.frame import Point
from rules.engine.inputs import CouplingTest, DutyTest, Lookup, OfCoupling, duty
from rules.engine.rule import Remark, remark
from rules.engine.terms import Term
from rules.subjects.as_built import HUB_LENGTH
from rules.subjects.bore import ENDS, End

_LONGEST_STANDARD_BORE = 1.1  # Times the hub's length.
_WITH_COUNTERBORE = ("J", "Z")


def is_marked(family: Family) -> bool:
    return family.order_style == "jm_mark"


def bore_to_order(family: Family, keys: int | None, code: str | None) -> Bore:
    """A JM mark must name a keyway type. If the duty gives none, the number of keys decides it."""
    bore = bore_of(keys, code)
    return bore.with_keyway_type() if is_marked(family) else bore


def standard_length(coupling: Coupling, end: End) -> float | None:
    length: float | None = HUB_LENGTH[end].read(coupling)
    return length


def _longest_standard_bore(coupling: Coupling, end: End) -> float | None:
    """None for a family whose order states no bore length, since its hubs are always standard."""
    standard = standard_length(coupling, end) if is_marked(coupling.family) else None
    return round(_LONGEST_STANDARD_BORE * standard, 9) if standard else None


def is_special_length(coupling: Coupling, end: End, length: float | None) -> bool:
    return length is not None and length > (_longest_standard_bore(coupling, end) or length)


def suggested_fit(family: Family, diameter: float | None, bore: Bore) -> str | None:
    """A maker's table of fits is for a keyed, parallel bore."""
    applies = bore.keys and not bore.is_taper
    return family.order_terms.suggested_fit(diameter) if diameter and applies else None


def heavier_fits_in_words(fits: Sequence[str], check_hub: bool) -> str:
    sentences = []
    if fits:
        sentences.append(f"The datasheet also allows the heavier fits {', '.join(fits)}.")
    if check_hub:
        sentences.append("Any heavier shrink fit needs the hub's strength checked.")
    return " ".join(sentences)


def _bore_fields(end: End) -> tuple[str, str]:
    return f"{end}_keys", f"{end}_bore_code"


def bore_at(coupling: Coupling, duty: Record, end: End) -> Bore:
    return bore_to_order(coupling.family, *map(duty.get, _bore_fields(end)))


def _special_length(end: End) -> Term:
    longest = OfCoupling("longest standard bore", lambda c: _longest_standard_bore(c, end), "mm")
    length: Term = getattr(duty, f"{end}_shaft_length")
    return length > longest


def _taper(end: End) -> Term:
    label = f"the {end} bore is a taper"
    return DutyTest(label, _bore_fields(end), lambda keys, code: bore_of(keys, code).is_taper)


def _code_is_assumed(end: End) -> Term:
    return DutyTest(
        f"the {end} bore code is assumed",
        _bore_fields(end),
        lambda keys, code: bore_of(keys, code).with_keyway_type().code != code,
    )


def _has_suggested_fit(end: End) -> Term:
    def has_one(family: Family, shaft: float | None, keys: int | None, code: str | None) -> bool:
        return suggested_fit(family, shaft, bore_of(keys, code)) is not None

    return Lookup(f"a {end} fit is suggested", (f"{end}_shaft", *_bore_fields(end)), has_one, bool)


MARKED = CouplingTest("it is ordered by a JM mark", lambda c: is_marked(c.family))
SPECIAL_LENGTH = {end: _special_length(end) for end in ENDS}
TAPER = {end: _taper(end) for end in ENDS}
_CODE_IS_ASSUMED = {end: _code_is_assumed(end) for end in ENDS}


def _bore_in_words(bore: Bore) -> str:
    keyways = ("no keyway", "one keyway", "two keyways")[bore.keys]
    angle = f" at {bore.keyway_angle}°" if bore.keyway_angle else ""
    joint = "and" if bore.bore_type in _WITH_COUNTERBORE else "with"
    return f"a {bore.shape} {joint} {keyways}{angle} ({bore.code})"


def _assumed_codes(at: Point) -> str:
    """The bores whose codes are assumed, in words. Two that are alike are described once."""
    bores = {end: bore_at(at.coupling, at.duty, end) for end in ENDS if at[_CODE_IS_ASSUMED[end]]}
    if bores.get("driver") == bores.get("driven"):
        return _bore_in_words(bores["driver"])
    return ", and ".join(f"{_bore_in_words(bore)} for the {end} hub" for end, bore in bores.items())


def _suggested_fits(at: Point) -> str:
    fits = {
        end: suggested_fit(
            at.coupling.family, at.duty.get(f"{end}_shaft"), bore_at(at.coupling, at.duty, end)
        )
        for end in ENDS
    }
    return ", ".join(f"{end} {fit}" for end, fit in fits.items() if fit)


def _heavier_fits(coupling: Coupling) -> str:
    terms = coupling.family.order_terms
    return heavier_fits_in_words(terms.heavier_fits, terms.check_hub_if_heavier)


def _taper_terms(at: Point) -> str:
    family = at.coupling.family
    terms, sentences = family.order_terms, []
    if terms.taper_standard:
        sentences.append(f"{family.maker} cuts it to {terms.taper_standard} unless told otherwise.")
    if terms.taper_option:
        sentences.append(f"{family.maker} offers {terms.taper_option} for taper shafts.")
    return "".join(f" {sentence}" for sentence in sentences)


def _special_order(end: End) -> Remark:
    return remark(
        "bore.special_length",
        "condition",
        SPECIAL_LENGTH[end],
        f"The {end} bore, {{length}} long, is a special order: the standard hub is {{hub}} "
        "long. Ask {maker} to confirm it, with its mass and inertia.",
        step="ask_maker",
        field=f"{end}_shaft_length",
        length=getattr(duty, f"{end}_shaft_length"),
        hub=HUB_LENGTH[end],
    )


REMARKS = (
    *map(_special_order, ENDS),
    remark(
        "bore_code.assumed",
        "assumption",
        MARKED & (_CODE_IS_ASSUMED["driver"] | _CODE_IS_ASSUMED["driven"]),
        "The mark takes {bores}.",
        bores=_assumed_codes,
    ),
    remark(
        "fit.suggested",
        "note",
        _has_suggested_fit("driver") | _has_suggested_fit("driven"),
        "The maker's suggested fits: {fits}.",
        fits=_suggested_fits,
    ),
    remark(
        "fit.heavier_allowed",
        "note",
        CouplingTest("its maker speaks of heavier fits", _heavier_fits)
        & ~(TAPER["driver"] & TAPER["driven"]),
        "{fits}",
        fits=lambda at: _heavier_fits(at.coupling),
    ),
    remark(
        "bore.taper_drawing",
        "note",
        TAPER["driver"] | TAPER["driven"],
        "Send the taper's drawing with the order.{terms}",
        terms=_taper_terms,
    ),
)
