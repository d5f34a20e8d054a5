"""Finds the mistakes of transcription: figures that cannot all be true."""

from collections.abc import Iterator
from itertools import pairwise
from pathlib import Path
from typing import Literal

from catalog.collection import Catalog
from catalog.faults import CellAddress
from catalog.loader import DATA
from catalog.magnitudes import impossible_figures
from catalog.models import FIGURES, Frozen, Size
from catalog.units import show

# Makers round the torque column: 3 kW/1000 rpm is 28.6 N·m, printed as 0.03 kN·m.
_ROUNDING = 0.05
# I / (m × D²) is 0.25 with all the mass at the rim, and 0.125 for a solid disc.
_INERTIA_RATIOS = (0.02, 0.25)
_SPACER_RATIOS = (0.005, 0.25)
RISING = (
    "rating", "continuous_torque", "peak_torque", "max_bore", "large_max_bore", "outside_diameter",
    "min_dbse", "mass", "unit_mass", "hub_mass", "inertia", "unit_inertia", "hub_inertia", "axial",
)  # fmt: skip
FALLING = ("max_speed", "large_max_speed", "unbalanced_speed")
# The first of each pair must be under the second.
_INSIDE = (
    ("max_bore", "hub_diameter"),
    ("max_bore", "outside_diameter"),
    ("large_max_bore", "large_hub_diameter"),
    ("max_bore", "large_max_bore"),
    ("min_bore", "max_bore"),
    ("min_bore", "heavy_max_bore"),
    ("large_min_bore", "large_max_bore"),
    ("pack_width", "min_dbse"),
)
# The first of each pair may equal the second.
_NOT_OVER = (
    ("hub_diameter", "outside_diameter"),
    ("heavy_max_bore", "max_bore"),
    ("large_heavy_max_bore", "large_max_bore"),
    ("min_dbse", "max_dbse"),
)
_INERTIA_OF = {
    "inertia": "mass",
    "large_inertia": "large_mass",
    "unit_inertia": "unit_mass",
    "hub_inertia": "hub_mass",
    "large_hub_inertia": "large_hub_mass",
    "inertia_per_length": "mass_per_length",
}

FindingKind = Literal["figure", "wrong_unit", "repeated_row", "unreadable"]


class Finding(Frozen):
    """A figure that looks mistyped, or a part of a file that cannot be read.

    Unless the data acknowledges it, it is an error.
    """

    file: str
    row: int  # Or a series file's line. It is 0 for the whole file.
    column: str
    size: str
    message: str
    acknowledged: bool
    kind: FindingKind = "figure"

    @classmethod
    def at(
        cls,
        address: CellAddress,
        size: str,
        message: str,
        kind: FindingKind = "figure",
        *,
        acknowledged: bool = False,
    ) -> "Finding":
        path = Path(address.file)
        return cls(
            file=path.relative_to(DATA).as_posix() if DATA in path.parents else address.file,
            row=address.row,
            column=address.column,
            size=size,
            message=message,
            acknowledged=acknowledged,
            kind=kind,
        )

    def __str__(self) -> str:
        reason = f"{self.size}: {self.message}" if self.size else self.message
        return str(CellAddress(self.file, self.row, self.column).error(reason))


def check(catalog: Catalog) -> list[Finding]:
    """The figures that cannot be true.

    One that is not acknowledged stops every selection. But a figure that only looks to be in the
    wrong unit makes results with its size conditional, so that a file that once loaded still does.
    """
    findings = []
    for family in catalog.families:
        sizes = catalog.sizes_of(family)
        faults = [(size, *fault) for size in sizes for fault in _faults(size)]
        faults += _out_of_order(sizes)
        units = [(size, *fault) for size in sizes for fault in _wrong_units(size)]
        findings += [
            Finding.at(
                catalog.addresses[size.name, figure],
                size.name,
                message,
                "figure" if found is faults else "wrong_unit",
                acknowledged=(size.name, figure) in catalog.acknowledged,
            )
            for found in (faults, units)
            for size, figure, message in found
        ]
    return findings


def repeated_rows(catalog: Catalog) -> list[Finding]:
    """These could be true, so they stop nothing, but a result with either size is conditional."""
    return [
        Finding.at(
            row.address,
            row.size,
            f"its row repeats that of {row.above} in every figure",
            "repeated_row",
            acknowledged=row.acknowledged,
        )
        for row in catalog.repeated_rows
    ]


def _shown(size: Size, figure: str) -> str:
    return f"{FIGURES[figure].label} {show(getattr(size, figure), FIGURES[figure].kind.unit)}"


def _faults(size: Size) -> Iterator[tuple[str, str]]:
    torque = size.nominal_torque
    if size.continuous_torque and abs(size.continuous_torque / torque - 1) > _ROUNDING:
        printed = _shown(size, "continuous_torque")
        yield "rating", f"{_shown(size, 'rating')} is {show(torque, 'N·m')}, against {printed}"
    if size.peak_torque and size.peak_torque < torque:
        peak = _shown(size, "peak_torque")
        yield "peak_torque", f"{peak} is under the continuous torque, {show(torque, 'N·m')}"
    yield from _misfits(size)
    yield from _impossible_inertias(size)


def _wrong_units(size: Size) -> list[tuple[str, str]]:
    # An inertia is better held against its own mass than against the diameter alone.
    inertias = dict(_impossible_inertias(size))
    return [fault for fault in impossible_figures(size) if fault[0] not in inertias]


def _misfits(size: Size) -> Iterator[tuple[str, str]]:
    """Dimensions that do not fit within each other."""
    for inner, outer in (pair for pair in _INSIDE if pair[1] not in size.stand_ins):
        if (getattr(size, inner) or 0) >= (getattr(size, outer) or float("inf")):
            yield inner, f"{_shown(size, inner)} is not under the {_shown(size, outer)}"
    if (size.large_max_bore or 0) >= (size.large_outside_diameter or size.outside_diameter):
        yield "large_max_bore", f"{_shown(size, 'large_max_bore')} is not under the hub's outside"
    for inner, outer in _NOT_OVER:
        if (getattr(size, inner) or 0) > (getattr(size, outer) or float("inf")):
            yield inner, f"{_shown(size, inner)} is over the {_shown(size, outer)}"
    if short := [length for length in size.stock_lengths if length < size.min_dbse]:
        listed = ", ".join(f"{length:g}" for length in short)
        yield "stock_lengths", f"stock length {listed} mm is under the {_shown(size, 'min_dbse')}"
    if size.max_dbse and (longest := max(size.stock_lengths, default=0)) > size.max_dbse:
        yield "stock_lengths", f"stock length {longest:g} mm is over the {_shown(size, 'max_dbse')}"


def _impossible_inertias(size: Size) -> Iterator[tuple[str, str]]:
    widest = size.large_outside_diameter or size.outside_diameter
    for inertia, mass in _INERTIA_OF.items():
        if getattr(size, inertia) and getattr(size, mass) and mass not in size.stand_ins:
            # A slope between two rounded figures proves nothing.
            if size.origins[inertia].basis == "estimated" or (
                size.by_length and size.origins[inertia].basis == "derived"
            ):
                continue
            diameter = widest if inertia.startswith("large") else size.outside_diameter
            ratio = getattr(size, inertia) / (getattr(size, mass) * (diameter / 1000) ** 2)
            least, most = _SPACER_RATIOS if inertia == "inertia_per_length" else _INERTIA_RATIOS
            if not least <= ratio <= most:
                yield (
                    inertia,
                    f"{_shown(size, inertia)} is impossible for {_shown(size, mass)} within "
                    f"{diameter:g} mm: I / (m × D²) is {ratio:.3g}, outside {least} to {most}",
                )


def _out_of_order(sizes: list[Size]) -> Iterator[tuple[Size, str, str]]:
    for figure in (*RISING, *FALLING):
        sign, word = (1, "under") if figure in RISING else (-1, "over")
        printed = (size for size in sizes if getattr(size, figure) and figure not in size.stand_ins)
        for smaller, size in pairwise(printed):
            if sign * getattr(size, figure) < sign * getattr(smaller, figure):
                yield (
                    size,
                    figure,
                    f"{_shown(size, figure)} is out of order: {word} that of {smaller.name}, "
                    f"{getattr(smaller, figure):g}",
                )
