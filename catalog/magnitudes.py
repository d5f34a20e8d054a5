"""Finds figures in the wrong unit, by what is physically possible for a coupling's diameter.

Couplings of one design are alike in shape and stress, so each figure grows with a power of the
outside diameter D: a force with D², a torque, a mass or a stiffness with D³. The limits below are
for D = 100 mm. Each lies so far from every built-in size that no real coupling should reach it, and
near enough that any built-in figure crosses one when it is off by 1,000.
"""

from typing import NamedTuple

from catalog.models import FIGURES, Size
from catalog.sentences import Message, Quantity


class _Range(NamedTuple):
    least: float  # In the figure's own unit.
    most: float
    power: int  # The figure grows with the diameter to this power.


_GROUPS = {
    "rating": _Range(0.4, 3600, 3),
    "continuous_torque": _Range(4, 35_000, 3),
    "peak_torque": _Range(8, 90_000, 3),
    "thrust": _Range(5, 100_000, 2),
    "moment moment_per_degree": _Range(0.08, 1500, 3),
    # A solid steel bar as long as it is wide has 7.9 MN·m/rad, and one metre of it 0.79.
    "stiffness pack_stiffness": _Range(0.001, 20, 3),
    "tube_stiffness": _Range(1.5e-4, 2, 4),
    # That bar weighs 6.2 kg, and 62 kg a metre.
    "mass large_mass unit_mass hub_mass large_hub_mass spacer_mass": _Range(0.008, 300, 3),
    "pack_mass": _Range(0.001, 60, 3),
    "mass_per_length": _Range(0.03, 600, 2),
    "inertia large_inertia unit_inertia hub_inertia large_hub_inertia": _Range(1e-5, 0.3, 5),
    # The rim would run at 0.25 to 2,000 m/s.
    "max_speed large_max_speed unbalanced_speed": _Range(50, 380_000, -1),
    "axial parallel": _Range(0.005, 100, 1),
    "pack_angle": _Range(0.005, 20, 0),
    "max_bore large_max_bore heavy_max_bore large_heavy_max_bore": _Range(3, 1000, 1),
    "min_dbse hub_length large_hub_length min_bore pack_width": _Range(0.5, 5000, 1),
    "max_dbse": _Range(10, 100_000, 1),
}
_POSSIBLE = {figure: limits for figures, limits in _GROUPS.items() for figure in figures.split()}
# If more figures than this disagree with the diameter, the diameter is the likelier mistake.
_MOST_ODD_FIGURES = 4


def impossible_figures(size: Size) -> list[tuple[str, Message]]:
    """The name of each figure that is impossible for the size's diameter, with the reason."""
    diameter, odd = Quantity(size.outside_diameter, "mm"), {}
    for figure in (figure for figure in _POSSIBLE if figure in size.origins):
        possible, unit = _POSSIBLE[figure], FIGURES[figure].kind.unit
        scale = (size.outside_diameter / 100) ** possible.power
        least, most = possible.least * scale, possible.most * scale
        for value in (getattr(size, figure), *(v for _, v in size.by_length.get(figure, ()))):
            if not least <= value <= most:
                odd[figure] = Message(
                    "figure.wrong_unit",
                    label=FIGURES[figure].label,
                    value=Quantity(value, unit),
                    diameter=diameter,
                    side="over" if value > most else "under",
                    bound=Quantity(most if value > most else least, unit, digits=2),
                )
    if len(odd) > _MOST_ODD_FIGURES:
        reason = Message("figure.diameter_wrong_unit", diameter=diameter, figures=", ".join(odd))
        return [("outside_diameter", reason)]
    return list(odd.items())
