"""Compares the figures that a list or an offer states for a size with the catalogue's."""

import math
from collections.abc import Mapping

from catalog.findings import Finding
from catalog.sentences import Message, Quantity
from catalog.stated import FIGURES
from catalog.units import TORQUE_PER_RATING
from rules.engine.frame import Point
from shaftfit.results.common import Selection

# A limit may be rounded, or converted from other units. A figure as built also varies with the
# bores and the way that the maker weighs it.
_ROUNDING, _AS_BUILT = 0.01, 0.10


def _catalogue_values(point: Point, built: Selection) -> dict[str, list[float | None]]:
    """For each figure, the values that a quotation could rightly give. Estimates are left out."""
    row = point.coupling.size

    def published(*keys: str) -> list[float | None]:
        return [] if keys[0] in built.estimated else [getattr(built, key) for key in keys]

    return {
        "torque": [row.nominal_torque, row.continuous_torque],
        "rating": [row.nominal_torque / TORQUE_PER_RATING],
        "peak_torque": [row.peak_torque],
        "max_bore": [row.max_bore, row.large_max_bore, row.heavy_max_bore],
        "max_speed": [row.max_speed, row.large_max_speed],
        "mass": published("mass_kg", "catalog_mass_kg"),
        "inertia": published("inertia_kg_m2", "catalog_inertia_kg_m2"),
        "stiffness": published("stiffness_mnm_per_rad"),
        "outside_diameter": [row.outside_diameter, row.large_outside_diameter],
        "pack_angle": [row.pack_angle],
        "axial": [row.axial],
    }


def differing_figures(stated: Mapping[str, float], point: Point, built: Selection) -> list[Finding]:
    """A finding for each stated figure that the catalogue contradicts."""
    found = []
    for name, values in _catalogue_values(point, built).items() if stated else ():
        known = [value for value in values if value]
        if name not in stated or not known:
            continue
        nearest = min(known, key=lambda value: abs(value - stated[name]))
        tolerance = _AS_BUILT if name in ("mass", "inertia", "stiffness") else _ROUNDING
        if not math.isclose(nearest, stated[name], rel_tol=tolerance):
            unit = FIGURES[name].kind.unit
            text = Message(
                "figure.not_as_catalogue",
                figure=FIGURES[name].label,
                size=built.size,
                stated=Quantity(stated[name], unit),
                catalogue=Quantity(nearest, unit),
            )
            found.append(Finding.of(text))
    return found
