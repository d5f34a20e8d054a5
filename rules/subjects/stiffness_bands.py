"""The stiffnesses that would put the first torsional mode near a speed that excites it.

    Q     = (n × π/30)² × J1 × J2 / (J1 + J2)
    1/Qc  = 1/Q − the shafts' flexibility

    n        an edge of a range of natural frequencies to avoid, cycles a minute
    J1, J2   the inertia on each side, kg·m²
    Q, Qc    the stiffness of the drive, and of the coupling alone, N·m/rad

This is the two-mass formula of `torsional.py` solved for the stiffness, so it needs none from the
maker.
"""

import math
from collections.abc import Callable, Mapping, Sequence

from catalog.models import Frozen
from catalog.sentences import Quantity, Sentence, and_list

_UNIT, _DIGITS = "MN·m/rad", 3


class StiffnessBand(Frozen):
    """The coupling's torsional stiffness must not lie between these two."""

    low_mnm_per_rad: float
    high_mnm_per_rad: float | None  # None where the shafts are too soft for any coupling to clear.
    orders: list[float]  # The multiples of running speed that excite the mode in this band.


def bands_to_avoid(
    excited: Mapping[float, tuple[float, float]],
    inertias: tuple[float, float],
    shaft_flexibility: float,
) -> list[StiffnessBand]:
    """In rising order, with bands that overlap joined.

    `excited` gives each order's range of frequencies, in cycles a minute. The flexibility is in
    rad/MN·m.
    """
    reduced_inertia = math.prod(inertias) / sum(inertias)

    def coupling_stiffness(frequency: float) -> float:
        drive = (frequency * math.pi / 30) ** 2 * reduced_inertia / 1e6
        coupling_share = 1 - drive * shaft_flexibility  # Of the drive's whole twist.
        return drive / coupling_share if coupling_share > 0 else math.inf

    bands: list[tuple[float, float, list[float]]] = []
    for order in sorted(excited):
        low, high = map(coupling_stiffness, excited[order])
        if math.isinf(low):
            break
        orders = [order]
        if bands and low < bands[-1][1]:
            low, _, lower_orders = bands.pop()
            orders = lower_orders + orders
        bands.append((low, high, orders))
    return [
        StiffnessBand(
            low_mnm_per_rad=low, high_mnm_per_rad=None if math.isinf(high) else high, orders=orders
        )
        for low, high, orders in bands
    ]


def in_words(bands: Sequence[StiffnessBand]) -> Sentence:
    """Such as `0.0406 to 0.0608 MN·m/rad and 0.162 to 0.243 MN·m/rad`, rounded outwards."""
    return and_list([_band_in_words(band) for band in bands])


def _band_in_words(band: StiffnessBand) -> Sentence:
    low, high = _rounded(band.low_mnm_per_rad, math.floor), band.high_mnm_per_rad
    upper = None if high is None else _rounded(high, math.ceil)
    template = "{band} or more" if high is None else "{band}"
    return Sentence(template, band=Quantity(low, _UNIT, _DIGITS, upper))


def _rounded(value: float, to_whole: Callable[[float], int]) -> float:
    step = 10.0 ** (math.floor(math.log10(value)) - _DIGITS + 1) if value else 1
    return to_whole(value / step) * step
