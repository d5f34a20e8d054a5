"""One size of a family. Each figure is in the unit of its kind, or None if it is unpublished."""

from dataclasses import dataclass
from typing import Annotated

from catalog import units
from catalog.models.base import Frozen, Origin, Positive, marked_fields


@dataclass(frozen=True)
class Figure:
    """Marks a field of `Size` as a figure, which a table's column or a correction can give."""

    kind: units.Kind
    label: str
    in_sentence: str = ""  # Its name after "the", where the label will not do.


_Maybe = Positive | None
_COMPLETE = "of the complete coupling"


class Size(Frozen):
    """One row of a datasheet. Masses, inertias and stiffnesses are at the minimum DBSE."""

    name: str  # TLK-0750
    family: str
    code: str  # 0750

    # Where a datasheet prints both, the rating is used: its torque is a rounded conversion.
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
    # The distance between the packs' centres is the DBSE less this width.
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
    mass: Annotated[_Maybe, Figure(units.MASS, "mass, complete", f"mass {_COMPLETE}")] = None
    large_mass: Annotated[_Maybe, Figure(units.MASS, "mass with two large hubs")] = None
    mass_per_length: Annotated[_Maybe, Figure(units.MASS_PER_LENGTH, "mass per metre")] = None
    # An upper bound on a doubtful `mass`, used against the user's limit. So is `inertia_bound`.
    mass_bound: Annotated[_Maybe, Figure(units.MASS, "mass against a hard limit")] = None

    unit_inertia: Annotated[_Maybe, Figure(units.INERTIA, "transmission unit inertia")] = None
    hub_inertia: Annotated[_Maybe, Figure(units.INERTIA, "unbored hub inertia")] = None
    large_hub_inertia: Annotated[_Maybe, Figure(units.INERTIA, "unbored large hub inertia")] = None
    inertia: Annotated[
        _Maybe, Figure(units.INERTIA, "inertia, complete", f"inertia {_COMPLETE}")
    ] = None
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
FIGURES = marked_fields(Size, Figure)
