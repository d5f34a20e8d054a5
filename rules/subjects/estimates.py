"""Estimates of mass and inertia, for the figures that a maker does not publish.

    I = k × m × D², kg·m²

    m   the part's mass, kg
    D   its outside diameter, m
    k   0.13 for a transmission unit, 0.11 for a whole coupling, 0.22² for a spacer tube

Source: the ratios of the M series, which publishes both mass and inertia. Each estimate comes
with an upper bound, used against a user's hard limit; the tests hold both against the M series,
and against another maker's couplings, to which they were not fitted.
"""

import math
from typing import NamedTuple

from catalog.choices import Hub
from catalog.models import Size

STEEL = 7850e-9  # kg/mm³
HEAVIEST_TUBE = 700e-6  # kg/m for each mm² of outside diameter squared: TLK's ratio, rounded up


class Estimate(NamedTuple):
    value: float
    bound: float


_UNIT_RATIO = Estimate(0.13, 0.15)  # I / (m × D²) of a transmission unit
_WHOLE_RATIO = Estimate(0.11, 0.25)  # For a whole coupling; the bound has all mass at the rim
_TUBE_RATIO = Estimate(0.22**2, 0.40**2)  # (r / D)² of a tube; M reaches 0.27, other makers 0.38
_HUB_MARGIN = 1.15


def _from_ratio(ratio: Estimate, mass: float, diameter: float) -> Estimate:
    return Estimate(*(part * mass * (diameter / 1000) ** 2 for part in ratio))


def unit_inertia(size: Size) -> Estimate:
    return _from_ratio(_UNIT_RATIO, size.unit_mass or 0, size.outside_diameter)


def whole_inertia(mass: float, diameter: float) -> Estimate:
    return _from_ratio(_WHOLE_RATIO, mass, diameter)


def mass_per_length(size: Size) -> float:
    return size.mass_per_length or HEAVIEST_TUBE * size.outside_diameter**2


def inertia_per_length(size: Size) -> Estimate:
    return _from_ratio(_TUBE_RATIO, mass_per_length(size), size.outside_diameter)


def hub_inertia(size: Size, hub: Hub) -> Estimate:
    """An unbored hub as a solid boss, with the rest of its mass in a flange around it."""
    mass, boss = size.hub_mass or 0, size.hub_diameter
    flange, length = size.outside_diameter, size.hub_length
    if hub == "large":
        mass, boss = size.large_hub_mass or 0, size.large_hub_diameter
        flange, length = size.large_outside_diameter or flange, size.large_hub_length or length
    if length is None:
        return _from_ratio(Estimate(0.125, 0.25), mass, flange)
    per_area = STEEL * math.pi / 4 * length
    boss = min(boss or math.sqrt(mass / per_area), flange)
    boss_mass = min(mass, per_area * boss**2)
    value = (boss_mass * boss**2 + (mass - boss_mass) * (flange**2 + boss**2)) / 8e6
    return Estimate(value, value * _HUB_MARGIN)
