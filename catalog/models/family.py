"""A family of couplings, and the traits that all its sizes share."""

from dataclasses import dataclass
from typing import Annotated, Literal

from pydantic import Field

from catalog import units
from catalog.choices import Standard
from catalog.models.base import Finite, Frozen, Origin, Positive, marked_fields
from catalog.models.factor_method import Curve, FactorMethod
from catalog.models.size import Size

Use = Literal["long_spacer", "short_gap", "large_shaft"]
StandardClaim = Literal["stated", "special_order", "inferred"]


@dataclass(frozen=True)
class Trait:
    """Marks a field of `Traits` that an overlay can set, and `trait(name)` can read in a rule."""

    label: str
    kind: units.Kind = units.NUMBER
    listed: bool = True  # False where `catalog show` has a line and a JSON key of its own for it.


class ShaftFit(Frozen):
    """The fit of bore on shaft for diameters `over` one and `up_to` another, in mm."""

    over: Annotated[Finite, Field(ge=0)] = 0
    up_to: Positive | None = None
    fit: str


class OrderTerms(Frozen):
    """What a maker supplies unless the order says otherwise. Empty where it states nothing."""

    bore_tolerance: str = ""
    keyway: str = ""
    inch_keyway: str = ""
    balance: str = ""  # As built.
    balance_on_request: str = ""
    included: tuple[str, ...] = ()  # Supplied as standard, such as puller holes.
    suggested_fits: tuple[ShaftFit, ...] = ()  # For a keyed, parallel bore.
    heavier_fits: tuple[str, ...] = ()  # Allowed instead, where the application needs them.
    check_hub_if_heavier: bool = False  # A still heavier fit needs the hub's strength checked.
    taper_standard: str = ""  # For a taper bore's dimensions and keyway.
    taper_option: str = ""  # The feature that is offered for taper shafts.

    def suggested_fit(self, diameter: float) -> str | None:
        fits = (f for f in self.suggested_fits if f.over < diameter <= (f.up_to or diameter))
        return next((found.fit for found in fits), None)


class SpecialTemperatures(Frozen):
    """The range, in °C, that a maker covers with special constructions."""

    min: Finite
    max: Finite
    source: str


class OtherType(Frozen):
    """A type that the datasheet names, but gives no table for."""

    name: Annotated[str, Field(pattern=r"[^\W\d_]")]
    aliases: tuple[str, ...] = ()  # Such as its name in an earlier edition.
    description: str  # To follow its name and a comma in a sentence.
    suits: Use | None = None  # Results suggest the type for a duty of this kind.
    feature: str = ""  # The family is offered with this feature, but then as this type.


class Traits(Frozen):
    """The properties of a family. A series file gives each for all its families, or for one."""

    aliases: tuple[str, ...] = ()  # Further names that `family` takes, such as the series letter.
    brands: tuple[str, ...] = ()  # Other words that its nameplates bear.
    order_style: Literal["words", "jm_mark"] = "words"
    order_code: str = ""  # The name on an order, with {code} for the size and {dbse} in mm.
    order_terms: OrderTerms = OrderTerms()
    searched: Literal["always", "api671", "on_request"] = "always"
    packs: Literal[1, 2] = 2
    spacer: bool = True  # Without one, `min_dbse` is the fixed gap.
    # A size with no mass or DBSE is kept, and checks that need one are unverified.
    partial_data: bool = False
    # "one_large": the two ends differ by design, and the larger bore goes on either.
    hub_pairs: Literal["any", "one_large"] = "any"
    # The printed mass is that of a whole coupling whose hubs have their largest bore.
    weighed_at_max_bore: bool = False
    weighed_with_pilot_bore: bool = False  # `hub_mass` is that of a hub bored to `min_bore`.
    heavy_duty_from: Annotated[Positive, Trait("least factor for heavy duty")] = 2.0
    standards: Annotated[dict[Standard, StandardClaim], Trait("standards", listed=False)] = {}
    other_standards: Annotated[tuple[str, ...], Trait("other standards", listed=False)] = ()
    features: Annotated[tuple[str, ...], Trait("features", listed=False)] = ()
    other_types: tuple[OtherType, ...] = ()
    consult_if_hazardous: bool = False  # The maker asks to be consulted for a hazardous process.
    monel: Annotated[bool, Trait("Monel is offered", listed=False)] = False
    # The least service factor with Monel, unless the pack angle is under `monel_free_angle`.
    monel_factor: Annotated[Positive | None, Trait("least factor with Monel")] = None
    monel_free_angle: Annotated[
        Positive | None, Trait("Monel factor applies from", units.ANGLE)
    ] = None
    min_temperature: Annotated[
        Finite | None, Trait("published lowest", units.TEMPERATURE, listed=False)
    ] = None
    max_temperature: Annotated[
        Finite | None, Trait("published highest", units.TEMPERATURE, listed=False)
    ] = None
    special_temperatures: SpecialTemperatures | None = None
    state_temperature_above: Annotated[
        Finite | None, Trait("temperature to state on the order", units.TEMPERATURE)
    ] = None
    # As built, the coupling holds a sleeve-bearing motor's rotor.
    nema_end_float: Annotated[bool, Trait("NEMA end float is met", listed=False)] = False
    pre_stretch: Annotated[bool, Trait("pre-stretch is offered", listed=False)] = False
    peak_cycles: Annotated[Positive | None, Trait("cycles at peak")] = None
    # A peak torque that is not itself published is trusted to this multiple of the rating.
    peak_confirmed_to: Positive | None = None
    # A spacer longer than this many shaft diameters must be referred to the maker.
    referral_length_ratio: Annotated[Positive | None, Trait("referral length ratio")] = None
    # The share of the misalignment limits that the maker advises for installation.
    alignment_fraction: Annotated[Positive | None, Trait("share of limits to align to")] = None
    balance_guide: str | None = None  # The family whose unbalanced speeds stand in for its own.


TRAITS = marked_fields(Traits, Trait)


class Family(Traits):
    """What the sizes of one type have in common."""

    name: str
    series: str
    maker: str
    description: str = ""
    source: str  # The datasheet's title.
    order_type: str  # The type's name on an order, such as TLKS.
    method: FactorMethod
    k4_curve: Curve | None = None  # K4 against the pack angle, in degrees.
    k5_curve: Curve | None = None  # K5 against axial displacement, in mm.
    angle_curve: Curve | None = None  # The `angle_factor` against the pack angle, in degrees.
    temperature_curve: Curve | None = None  # The temperature factor against °C.
    corrected: dict[str, Origin] = {}  # By trait, where a correction has set it.

    def source_of(self, trait: str) -> str:
        return self.corrected[trait].source if trait in self.corrected else self.source

    def designation(self, size: Size, dbse: float) -> str:
        """The name to order a size by, such as TSKS-0033."""
        if self.order_code:
            return self.order_code.replace("{code}", size.code).replace("{dbse}", f"{dbse:.7g}")
        return size.name if self.order_type == self.name else f"{self.order_type}-{size.code}"
