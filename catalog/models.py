"""A loaded catalogue: families, their sizes, and where each figure came from.

Every figure is in the unit of its kind (see `FIGURES`). `None` means that the maker does not
publish it.
"""

from dataclasses import dataclass
from itertools import pairwise
from typing import Annotated, Literal, Self

from pydantic import BaseModel, ConfigDict, Field, model_validator

from catalog import units
from catalog.choices import Driver, Machine, Standard

FigureBasis = Literal["published", "derived", "inferred", "estimated"]
Finite = Annotated[float, Field(allow_inf_nan=False, strict=True)]
Use = Literal["long_spacer", "short_gap", "large_shaft"]
Positive = Annotated[Finite, Field(gt=0)]


class Frozen(BaseModel):
    """An immutable record that refuses unknown keys."""

    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)


class Origin(Frozen):
    """Where a figure came from."""

    basis: FigureBasis = "published"
    source: str  # The datasheet's title, or the source that an overlay cites.
    reason: str = ""  # Why it was corrected, derived, inferred or estimated, or why it is odd.
    printed: str = ""  # The datasheet's other figure, where that one is not used.
    flagged: bool = False  # Every result that selects the size repeats the reason.


class LoadClass(Frozen):
    """Driven machines that a maker's service factor table treats alike."""

    name: str
    machines: tuple[Machine, ...]
    min_cylinders: int = 0  # An unknown count does not meet it, and so takes a later class.
    experience: bool = False  # Above the method's experience speed, Ke applies.
    inferred: str = ""  # The reason, where the sheet does not name these machines.
    assumed: str = ""  # What is taken for granted, where the sheet has a worse row for them too.


class DriverRow(Frozen):
    """One row of a service factor table: a factor for each load class, by name."""

    drivers: tuple[Driver, ...]
    min_cylinders: int = 0
    factors: dict[str, Positive]


class StartFactor(Frozen):
    """The factor for starts per hour `below` a count, or `up_to` one, or else any."""

    below: Positive | None = None
    up_to: Positive | None = None
    factor: Positive


class TemperatureFactor(Frozen):
    up_to: Finite  # °C
    factor: Annotated[Finite, Field(ge=1)]


class EngineAddition(Frozen):
    """Added to the table's factor behind an engine with at least this many cylinders."""

    min_cylinders: int = 0
    add: Annotated[Finite, Field(ge=0)]


class StartAddition(Frozen):
    """Added to the table's factor where the starting torque is over this multiple of the rated."""

    over: Positive
    add: Positive


class FactorSymbols(Frozen):
    """What the maker calls each part of its factor. Messages use these."""

    starts: str = "start factor"
    temperature: str = "temperature factor"
    misalignment: str = "misalignment factor"
    angle: str = "angle factor"
    axial: str = "axial factor"


class FactorMethod(Frozen):
    """A maker's way to a service factor. The first class, row and step that match decide."""

    name: str
    symbol: str = "SF"
    source: str
    classes: tuple[LoadClass, ...]
    rows: tuple[DriverRow, ...]
    symbols: FactorSymbols = FactorSymbols()
    no_table: bool = False  # The user's `service_factor` stands in as it is.
    engine_additions: tuple[EngineAddition, ...] = ()
    start_addition: StartAddition | None = None
    starts: tuple[StartFactor, ...] = ()
    temperatures: tuple[TemperatureFactor, ...] = ()  # Above the last, the factor is not known.
    # A factor for angle times one for axial movement, which together cover their combination.
    misalignment_factor: bool = False
    angle_factor: bool = False  # Or else one factor for misalignment, charted against the angle.
    gearbox_minimum: Positive | None = None  # For an electric motor through a gearbox.
    experience_speed: Positive | None = None
    experience_minimum: Positive | None = None

    @model_validator(mode="after")
    def _complete(self) -> Self:
        names = {load.name for load in self.classes}
        for row in self.rows:
            if stray := sorted(set(row.factors) - names):
                raise ValueError(f"a row has a factor for {stray[0]!r}, which is not a class")
            if min(row.factors.values(), default=1) < 1:
                raise ValueError("a service factor is under 1")
        if self.starts and (self.starts[-1].below or self.starts[-1].up_to):
            raise ValueError("the last step of starts must have no limit")
        if any(a.up_to >= b.up_to or a.factor > b.factor for a, b in pairwise(self.temperatures)):
            raise ValueError("temperatures must rise, and their factors never fall")
        if self.misalignment_factor and self.angle_factor:
            raise ValueError("give either misalignment_factor or angle_factor, not both")
        engine_row = any("engine" in row.drivers for row in self.rows)
        if self.engine_additions and not engine_row:
            raise ValueError("engine_additions need a row with engine among its drivers")
        return self

    @property
    def charts(self) -> tuple[str, ...]:
        """The curves that can be loaded for it."""
        if self.misalignment_factor:
            return "k4", "k5", "temperature"
        return ("angle", "temperature") if self.angle_factor else ("temperature",)


class Curve(Frozen):
    """A chart as points, with x rising and y never falling."""

    points: tuple[tuple[float, float], ...]
    source: str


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
    included: tuple[str, ...] = ()  # At no request, such as puller holes.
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
    suits: Use | None = None  # Results point to it for such a duty.
    feature: str = ""  # The family is offered with this feature, but then as this type.


class Traits(Frozen):
    """What a series file may say of all its families, or of one."""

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
    heavy_duty_from: Positive = 2.0  # The table factor from which `heavy_max_bore` holds.
    standards: dict[Standard, Literal["stated", "special_order", "inferred"]] = {}
    other_standards: tuple[str, ...] = ()
    features: tuple[str, ...] = ()
    other_types: tuple[OtherType, ...] = ()
    consult_if_hazardous: bool = False  # The maker asks to be consulted for a hazardous process.
    monel: bool = False
    monel_factor: Positive | None = None  # The least service factor with Monel membranes,
    monel_free_angle: Positive | None = None  # unless the pack angle is known to be under this.
    min_temperature: Finite | None = None
    max_temperature: Finite | None = None
    special_temperatures: SpecialTemperatures | None = None
    state_temperature_above: Finite | None = None  # The order must then give the temperature.
    nema_end_float: bool = False  # As built, it holds a sleeve-bearing motor's rotor.
    pre_stretch: bool = False  # It may be installed stretched, against thermal growth.
    peak_cycles: Positive | None = None
    # A peak torque that is not itself published is trusted to this multiple of the rating.
    peak_confirmed_to: Positive | None = None
    # A spacer longer than this many shaft diameters must be referred to the maker.
    referral_length_ratio: Positive | None = None
    alignment_fraction: Positive | None = None  # Of the limits, as advised for installation.
    balance_guide: str | None = None  # The family whose unbalanced speeds stand in for its own.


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

    def designation(self, size: "Size", dbse: float) -> str:
        """The name to order a size by, such as TSKS-0033."""
        if self.order_code:
            return self.order_code.replace("{code}", size.code).replace("{dbse}", f"{dbse:.7g}")
        return size.name if self.order_type == self.name else f"{self.order_type}-{size.code}"


@dataclass(frozen=True)
class Figure:
    """Marks a field of `Size` as a figure."""

    kind: units.Kind
    label: str


_Maybe = Positive | None


class Size(Frozen):
    """One row of a datasheet. Masses, inertias and stiffnesses are at the minimum DBSE."""

    name: str  # TLK-0750
    family: str
    code: str  # 0750

    # The rating decides where there is one; the torque is then its rounded copy.
    rating: Annotated[_Maybe, Figure(units.RATING, "rating")] = None
    continuous_torque: Annotated[_Maybe, Figure(units.TORQUE, "continuous torque")] = None
    peak_torque: Annotated[_Maybe, Figure(units.TORQUE, "peak rating")] = None
    max_speed: Annotated[_Maybe, Figure(units.SPEED, "speed limit")] = None
    large_max_speed: Annotated[_Maybe, Figure(units.SPEED, "speed limit, large hub")] = None
    unbalanced_speed: Annotated[_Maybe, Figure(units.SPEED, "unbalanced speed")] = None

    max_bore: Annotated[_Maybe, Figure(units.LENGTH, "largest bore")] = None
    large_max_bore: Annotated[_Maybe, Figure(units.LENGTH, "largest bore, large hub")] = None
    heavy_max_bore: Annotated[_Maybe, Figure(units.LENGTH, "largest bore, heavy duty")] = None
    large_heavy_max_bore: Annotated[
        _Maybe, Figure(units.LENGTH, "largest bore, heavy duty, large hub")
    ] = None
    min_bore: Annotated[_Maybe, Figure(units.LENGTH, "least bore")] = None
    large_min_bore: Annotated[_Maybe, Figure(units.LENGTH, "least bore, large hub")] = None
    outside_diameter: Annotated[Positive, Figure(units.LENGTH, "outside diameter")]
    large_outside_diameter: Annotated[
        _Maybe, Figure(units.LENGTH, "outside diameter, large hub")
    ] = None
    hub_diameter: Annotated[_Maybe, Figure(units.LENGTH, "hub diameter")] = None
    large_hub_diameter: Annotated[_Maybe, Figure(units.LENGTH, "large hub diameter")] = None
    hub_length: Annotated[_Maybe, Figure(units.LENGTH, "hub length")] = None
    large_hub_length: Annotated[_Maybe, Figure(units.LENGTH, "large hub length")] = None
    min_dbse: Annotated[Positive, Figure(units.LENGTH, "minimum DBSE")]
    max_dbse: Annotated[_Maybe, Figure(units.LENGTH, "longest DBSE")] = None
    stock_lengths: tuple[Positive, ...] = ()

    pack_angle: Annotated[_Maybe, Figure(units.ANGLE, "angle limit per pack")] = None
    # The packs' centres are the DBSE less this apart.
    pack_width: Annotated[_Maybe, Figure(units.LENGTH, "width of one pack")] = None
    parallel: Annotated[_Maybe, Figure(units.LENGTH, "parallel limit")] = None
    axial: Annotated[_Maybe, Figure(units.LENGTH, "axial limit")] = None
    thrust: Annotated[_Maybe, Figure(units.FORCE, "thrust at the axial limit")] = None
    moment: Annotated[_Maybe, Figure(units.TORQUE, "restoring moment at the limit")] = None
    moment_per_degree: Annotated[
        _Maybe, Figure(units.MOMENT_PER_DEGREE, "restoring moment per degree")
    ] = None

    unit_mass: Annotated[_Maybe, Figure(units.MASS, "transmission unit mass")] = None
    pack_mass: Annotated[_Maybe, Figure(units.MASS, "mass of one pack")] = None
    spacer_mass: Annotated[_Maybe, Figure(units.MASS, "spacer mass")] = None
    hub_mass: Annotated[_Maybe, Figure(units.MASS, "unbored hub mass")] = None
    large_hub_mass: Annotated[_Maybe, Figure(units.MASS, "unbored large hub mass")] = None
    mass: Annotated[_Maybe, Figure(units.MASS, "mass, complete")] = None
    large_mass: Annotated[_Maybe, Figure(units.MASS, "mass with two large hubs")] = None
    mass_per_length: Annotated[_Maybe, Figure(units.MASS_PER_LENGTH, "mass per metre")] = None
    # Stands in for a doubtful `mass` against a user's hard limit; `inertia_bound` likewise.
    mass_bound: Annotated[_Maybe, Figure(units.MASS, "mass against a hard limit")] = None

    unit_inertia: Annotated[_Maybe, Figure(units.INERTIA, "transmission unit inertia")] = None
    hub_inertia: Annotated[_Maybe, Figure(units.INERTIA, "unbored hub inertia")] = None
    large_hub_inertia: Annotated[_Maybe, Figure(units.INERTIA, "unbored large hub inertia")] = None
    inertia: Annotated[_Maybe, Figure(units.INERTIA, "inertia, complete")] = None
    large_inertia: Annotated[_Maybe, Figure(units.INERTIA, "inertia with two large hubs")] = None
    inertia_per_length: Annotated[_Maybe, Figure(units.INERTIA_PER_LENGTH, "inertia per metre")] = (
        None
    )
    inertia_bound: Annotated[_Maybe, Figure(units.INERTIA, "inertia against a hard limit")] = None

    stiffness: Annotated[_Maybe, Figure(units.STIFFNESS, "torsional stiffness")] = None
    pack_stiffness: Annotated[_Maybe, Figure(units.STIFFNESS, "membrane unit stiffness")] = None
    tube_stiffness: Annotated[_Maybe, Figure(units.TUBE_STIFFNESS, "stiffness of 1 m of tube")] = (
        None
    )

    # For the figures that are printed for each length: pairs of DBSE and value, shortest first.
    by_length: dict[str, tuple[tuple[Positive, Positive], ...]] = {}
    dimensions: dict[str, Positive] = {}  # Every lettered dimension of the drawing, in mm.
    notes: tuple[str, ...] = ()  # Repeated by every result that selects the size.
    # Required figures that the maker does not give. They are estimated, and pass no check.
    stand_ins: tuple[str, ...] = ()
    origins: dict[str, Origin]  # For every figure that has a value, and for `stock_lengths`.

    @property
    def nominal_torque(self) -> float:
        """The continuous torque in N·m, from the rating where there is one."""
        return self.rating * units.TORQUE_PER_RATING if self.rating else self.continuous_torque or 0


# The figures that may be printed for each length.
BY_LENGTH = ("mass", "unit_mass", "spacer_mass", "inertia", "unit_inertia", "stiffness", "parallel")
FIGURES: dict[str, Figure] = {
    name: mark
    for name, info in Size.model_fields.items()
    for mark in info.metadata
    if isinstance(mark, Figure)
}
