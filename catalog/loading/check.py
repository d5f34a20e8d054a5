"""Finds typing mistakes in a catalogue: figures that cannot all be true."""

from collections.abc import Iterator
from functools import partial
from itertools import pairwise
from pathlib import Path
from typing import Literal, Self

from catalog.collection import Catalog
from catalog.faults import CellAddress
from catalog.findings import UNCLASSIFIED, Prose
from catalog.loading.loader import DATA
from catalog.loading.tables import STOCK
from catalog.magnitudes import impossible_figures
from catalog.models import FIGURES, Frozen, Size
from catalog.sentences import Message, Quantity, Sentence, code_of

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

ProblemKind = Literal["figure", "wrong_unit", "repeated_row", "unreadable"]


class CatalogProblem(Frozen):
    """A figure that looks mistyped, or a part of a file that cannot be read.

    Unless the data acknowledges it, it is an error.
    """

    file: str
    row: int  # Or a series file's line. It is 0 for the whole file.
    column: str
    size: str
    message: Prose
    acknowledged: bool
    kind: ProblemKind = "figure"
    code: str = UNCLASSIFIED

    @classmethod
    def at(
        cls,
        address: CellAddress,
        size: str,
        message: str,
        kind: ProblemKind = "figure",
        acknowledged: bool = False,
    ) -> Self:
        path = Path(address.file)
        return cls(
            file=path.relative_to(DATA).as_posix() if DATA in path.parents else address.file,
            row=address.row,
            column=address.column,
            size=size,
            message=message,
            acknowledged=acknowledged,
            kind=kind,
            code=code_of(message) or UNCLASSIFIED,
        )

    @property
    def sentence(self) -> str:
        """The message after its place, with its code and values kept."""
        reason = f"{self.size}: " + self.message if self.size else self.message
        return CellAddress(self.file, self.row, self.column).error(reason).sentence

    def __str__(self) -> str:
        return str(self.sentence)


def check(catalog: Catalog) -> list[CatalogProblem]:
    """The figures that cannot be true.

    One that is not acknowledged stops every selection. But a figure that only looks to be in the
    wrong unit makes results with its size conditional, so that a file that once loaded still does.
    """
    problems = []
    for family in catalog.families:
        sizes = catalog.sizes_of(family)
        contradictions = [(size, *fault) for size in sizes for fault in _contradictions(size)]
        faults: dict[ProblemKind, list[tuple[Size, str, Message]]] = {
            "figure": [*contradictions, *_out_of_order(sizes)],
            "wrong_unit": [(size, *fault) for size in sizes for fault in _wrong_units(size)],
        }
        for kind, found in faults.items():
            for size, figure, message in found:
                address = catalog.addresses[size.name, figure]
                known = (size.name, figure) in catalog.acknowledged
                problems.append(CatalogProblem.at(address, size.name, message, kind, known))
    return problems


def repeated_rows(catalog: Catalog) -> list[CatalogProblem]:
    """Repeated rows could be true, so they only make a result with either size conditional."""
    problems = []
    for size, above, address, acknowledged in catalog.repeated_rows:
        message = Message("table.repeated_row", size=above)
        problems.append(CatalogProblem.at(address, size, message, "repeated_row", acknowledged))
    return problems


def _labelled(size: Size, figure: str) -> Sentence:
    value = Quantity(getattr(size, figure), FIGURES[figure].kind.unit)
    return Sentence("{label} {value}", label=FIGURES[figure].label, value=value)


def _contradictions(size: Size) -> Iterator[tuple[str, Message]]:
    """The figures of one size that disagree with each other."""
    shown, torque = partial(_labelled, size), Quantity(size.nominal_torque, "N·m")
    if size.continuous_torque and abs(size.continuous_torque / torque.value - 1) > _ROUNDING:
        rating, printed = shown("rating"), shown("continuous_torque")
        message = Message("figure.rating_disagrees", rating=rating, torque=torque, printed=printed)
        yield "rating", message
    if size.peak_torque and size.peak_torque < torque.value:
        peak = shown("peak_torque")
        yield "peak_torque", Message("figure.peak_too_low", peak=peak, torque=torque)
    yield from _misfits(size)
    yield from _impossible_inertias(size)


def _wrong_units(size: Size) -> list[tuple[str, Message]]:
    # An inertia that is impossible for its mass is reported as that, which is the sharper test.
    inertias = dict(_impossible_inertias(size))
    return [fault for fault in impossible_figures(size) if fault[0] not in inertias]


def _misfits(size: Size) -> Iterator[tuple[str, Message]]:
    """Dimensions that do not fit within each other."""
    shown = partial(_labelled, size)
    for inner, outer in (pair for pair in _INSIDE if pair[1] not in size.stand_ins):
        if (getattr(size, inner) or 0) >= (getattr(size, outer) or float("inf")):
            yield inner, Message("figure.not_under", figure=shown(inner), limit=shown(outer))
    if (size.large_max_bore or 0) >= (size.large_outside_diameter or size.outside_diameter):
        bore = shown("large_max_bore")
        yield "large_max_bore", Message("figure.not_under", figure=bore, limit="hub's outside")
    for inner, outer in _NOT_OVER:
        if (getattr(size, inner) or 0) > (getattr(size, outer) or float("inf")):
            yield inner, Message("figure.too_large", figure=shown(inner), limit=shown(outer))
    if short := [length for length in size.stock_lengths if length < size.min_dbse]:
        yield STOCK, Message("figure.too_small", figure=_stock(short), limit=shown("min_dbse"))
    if size.max_dbse and (longest := max(size.stock_lengths, default=0)) > size.max_dbse:
        yield STOCK, Message("figure.too_large", figure=_stock([longest]), limit=shown("max_dbse"))


def _stock(lengths: list[float]) -> Sentence:
    others, last = "".join(f"{n:g}, " for n in lengths[:-1]), Quantity(lengths[-1], "mm", 6)
    return Sentence("stock length {others}{length}", others=others, length=last)


def _impossible_inertias(size: Size) -> Iterator[tuple[str, Message]]:
    widest = size.large_outside_diameter or size.outside_diameter
    for inertia, mass in _INERTIA_OF.items():
        if getattr(size, inertia) and getattr(size, mass) and mass not in size.stand_ins:
            # An estimate, or a slope between two rounded figures, is too rough for this test.
            basis = size.origins[inertia].basis
            if basis == "estimated" or (size.by_length and basis == "derived"):
                continue
            diameter = widest if inertia.startswith("large") else size.outside_diameter
            ratio = getattr(size, inertia) / (getattr(size, mass) * (diameter / 1000) ** 2)
            least, most = _SPACER_RATIOS if inertia == "inertia_per_length" else _INERTIA_RATIOS
            if not least <= ratio <= most:
                message = Message(
                    "figure.impossible_inertia",
                    inertia=_labelled(size, inertia),
                    mass=_labelled(size, mass),
                    diameter=Quantity(diameter, "mm", 6),
                    ratio=ratio,
                    possible=f"{least} to {most}",
                )
                yield inertia, message


def _out_of_order(sizes: tuple[Size, ...]) -> Iterator[tuple[Size, str, Message]]:
    for figure in (*RISING, *FALLING):
        sign, side = (1, "under") if figure in RISING else (-1, "over")
        printed = (size for size in sizes if getattr(size, figure) and figure not in size.stand_ins)
        for smaller, size in pairwise(printed):
            if sign * getattr(size, figure) < sign * (value := getattr(smaller, figure)):
                shown, other = _labelled(size, figure), f"{smaller.name}, {value:g}"
                message = Message("figure.out_of_order", figure=shown, side=side, other=other)
                yield size, figure, message
