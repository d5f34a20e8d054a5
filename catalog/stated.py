"""A coupling known only by the figures on its nameplate, drawing or quotation.

It becomes a family of one size, built at one length, so that the ordinary rules can check it. A
figure that is not stated is NaN wherever a catalogue would estimate one.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, get_args

from catalog import units
from catalog.choices import Driver, Machine, Standard
from catalog.loading.loader import built_in
from catalog.models import FactorMethod, Family, LoadClass, Origin, Size
from catalog.models.factor_method import DriverRow
from catalog.models.size import FIGURES as SIZE_FIGURES
from catalog.models.size import Figure

SOURCE = "the figures stated for the coupling"

# Each label reads as a name after "the".
FIGURES = {
    "torque": SIZE_FIGURES["continuous_torque"],
    "rating": SIZE_FIGURES["rating"],
    "peak_torque": SIZE_FIGURES["peak_torque"],
    "max_bore": SIZE_FIGURES["max_bore"],
    "max_speed": SIZE_FIGURES["max_speed"],
    "dbse": Figure(units.LENGTH, "DBSE"),
    "mass": Figure(units.MASS, "mass"),
    "inertia": Figure(units.INERTIA, "inertia"),
    "stiffness": SIZE_FIGURES["stiffness"],
    "outside_diameter": SIZE_FIGURES["outside_diameter"],
    "pack_angle": SIZE_FIGURES["pack_angle"],
    "axial": SIZE_FIGURES["axial"],
}
# The figures that are enough to pass a duty with no special requirements.
USUAL_FIGURES = ("torque", "max_bore", "max_speed")

# Its table is all 1.0. A duty's own `service_factor` is a minimum, so that is then the factor.
DUTYS_FACTOR = FactorMethod(
    name="duty",
    source="the duty",
    classes=(LoadClass(name="any", machines=get_args(Machine)),),
    rows=(DriverRow(drivers=get_args(Driver), factors={"any": 1.0}),),
)


def stand_in_family() -> Family:
    """A family whose method is John Crane's SF, for a duty that gives no `service_factor`."""
    return built_in().families["TSK"]


@dataclass(frozen=True)
class StatedCoupling:
    model: str
    maker: str  # Who to ask for a missing figure.
    figures: Mapping[str, float]  # By the names of `FIGURES`, each in its kind's unit.
    standard: Standard | None = None  # The one that it is said to be supplied to.

    @property
    def torque(self) -> float | None:
        """The continuous torque in N·m. If a rating is stated too, the lesser counts."""
        by_rating = self.figures.get("rating", math.inf) * units.TORQUE_PER_RATING
        least = min(self.figures.get("torque", math.inf), by_rating)
        return least if math.isfinite(least) else None

    def family(self, key: str, method: FactorMethod) -> Family:
        return Family(
            name=key,
            series=key,
            order_type=key,
            maker=self.maker,
            source=SOURCE,
            method=method,
            standards={self.standard: "stated"} if self.standard else {},
        )

    def size(self, key: str, dbse: float) -> Size:
        """The one size of the family `key`, built at this DBSE. That is NaN if it is not known."""
        figures = {name: value for name, value in self.figures.items() if name != "dbse"}
        if "torque" in figures:
            figures.pop("rating", None)
            figures["continuous_torque"] = self.torque or figures["torque"]
            del figures["torque"]
        fields: dict[str, Any] = {
            **dict.fromkeys(("continuous_torque", "outside_diameter", "mass", "inertia"), math.nan),
            # It has no length beyond `min_dbse`, so these are only ever multiplied by zero.
            **dict.fromkeys(("mass_per_length", "inertia_per_length", "tube_stiffness"), 1.0),
            **figures,
        }
        origins = dict.fromkeys(figures, Origin(source=SOURCE))
        return Size.model_construct(
            name=self.model, family=key, code="", min_dbse=dbse, origins=origins, **fields
        )
