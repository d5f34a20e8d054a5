"""A size while its figures are gathered from tables and corrections, and how it is finished."""

from dataclasses import dataclass, field
from itertools import pairwise

from catalog.errors import InputError
from catalog.faults import CellAddress, Faults
from catalog.figures import significant
from catalog.loading.stand_ins import stand_ins
from catalog.loading.tables import BOTH_PACKS, KINDS, Value
from catalog.models import BY_LENGTH, FIGURES, Family, Origin, Size
from catalog.sentences import Message, Quantity

_HALVED = "Half of the angle that the sheet gives for both packs."


@dataclass
class SizeDraft:
    name: str
    family: str
    code: str
    address: CellAddress
    values: dict[str, Value] = field(default_factory=dict)
    by_length: dict[str, dict[float, float]] = field(default_factory=dict)  # By figure, then DBSE.
    origins: dict[str, Origin] = field(default_factory=dict)
    addresses: dict[str, CellAddress] = field(default_factory=dict)
    dimensions: dict[str, float] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    acknowledged: set[str] = field(default_factory=set)
    stand_ins: list[str] = field(default_factory=list)
    faultless: bool = True  # No figure of the size was lost to a fault.

    def set_figure(self, figure: str, value: Value, origin: Origin, address: CellAddress) -> None:
        if figure == BOTH_PACKS and isinstance(value, float):
            figure, value = "pack_angle", value / 2
            origin = origin.model_copy(update={"basis": "derived", "reason": _HALVED})
        before = self.values.get(figure, value)
        if before != value and not origin.printed:
            listed = before if isinstance(before, tuple) else (before,)
            printed = f"{' '.join(f'{item:g}' for item in listed)} {KINDS[figure].unit}"
            origin = origin.model_copy(update={"printed": printed})
        self.values[figure] = value
        self._replace(figure, origin, address)

    def set_at_length(
        self, figure: str, dbse: float, value: Value, origin: Origin, address: CellAddress
    ) -> None:
        """Sets a figure at one DBSE. A later table's lengths replace all of an earlier one's."""
        earlier = self.addresses.get("pack_angle" if figure == BOTH_PACKS else figure)
        same_table = earlier is not None and earlier.file == address.file
        if figure in BY_LENGTH and isinstance(value, float):
            if not (same_table and figure in self.by_length):
                self.values.pop(figure, None)
                self._replace(figure, origin, address)
            self.by_length.setdefault(figure, {})[dbse] = value
        elif not same_table:
            self.set_figure(figure, value, origin, address)
        elif figure == BOTH_PACKS:
            # Such rows are not refused, since releases have loaded them. The least angle is safe.
            held = self.values["pack_angle"]
            if isinstance(value, float) and isinstance(held, float) and value / 2 <= held:
                self.set_figure(figure, value, origin, address)
        elif self.values.get(figure, value) != value:
            raise InputError(
                None, Message("figure.differs_by_length", figures=", ".join(BY_LENGTH))
            )

    def correct_at_length(
        self, figure: str, dbse: float, value: float, origin: Origin, address: CellAddress
    ) -> None:
        """Sets a figure at one DBSE. Its values at the minimum DBSE and other lengths are kept."""
        by_dbse = self.by_length.get(figure, {})
        shortest, at_shortest = self.values.get("min_dbse"), self.values.pop(figure, None)
        if isinstance(shortest, float) and isinstance(at_shortest, float):
            by_dbse = {shortest: at_shortest}
        self._replace(figure, origin, address)
        self.by_length[figure] = by_dbse | {dbse: value}

    def _replace(self, figure: str, origin: Origin, address: CellAddress) -> None:
        self.by_length.pop(figure, None)
        self.origins[figure], self.addresses[figure] = origin, address
        # An upper bound belongs to a doubtful figure, so it is dropped with that figure.
        if self.values.pop(f"{figure}_bound", None):
            del self.origins[f"{figure}_bound"]

    def derive(self, family: Family, faults: Faults) -> None:
        """Adds the figures that follow from the printed ones."""
        for figure in list(self.by_length):
            self._check_lengths(figure, faults)
        self._add_up_unit_mass(family)
        if self.by_length and "min_dbse" not in self.values:
            figure = min(self.by_length, key=lambda name: min(self.by_length[name]))
            self.values["min_dbse"] = min(self.by_length[figure])
            self._mark_derived("min_dbse", figure, "The shortest length that has figures.")
        shortest = self.values.get("min_dbse")
        for figure, by_dbse in self.by_length.items():
            if isinstance(shortest, float):
                self.values[figure] = _at_length(figure, sorted(by_dbse.items()), shortest)
                if shortest < min(by_dbse):
                    reason = f"Extended down from the {min(by_dbse):g} mm at which it is printed."
                    self._mark_derived(figure, figure, reason)
        for what in ("mass", "inertia"):
            self._derive_per_length(what)
        for figure, (value, reason) in stand_ins(self.values, family).items():
            origin = Origin(basis="estimated", source=family.source, reason=reason, flagged=True)
            self.set_figure(figure, value, origin, self.address)
            self.stand_ins.append(figure)

    def _check_lengths(self, figure: str, faults: Faults) -> None:
        """The search for lengths relies on each figure moving one way as the spacer grows."""
        sign, word = (-1, "rises") if figure == "stiffness" else (1, "falls")
        label, unit = FIGURES[figure].label, FIGURES[figure].kind.unit
        for (short, before), (long, after) in pairwise(sorted(self.by_length[figure].items())):
            if sign * after < sign * before:
                message = Message(
                    "figure.wrong_way_with_length",
                    figure=label,
                    moves=word,
                    before=Quantity(before, unit),
                    short=Quantity(short, "mm", 6),
                    after=Quantity(after, unit),
                    long=Quantity(long, "mm", 6),
                )
                faults.add(self.addresses[figure], message, self.name)

    def _add_up_unit_mass(self, family: Family) -> None:
        pack, spacer = self.values.get("pack_mass"), self.values.get("spacer_mass")
        if "unit_mass" in self.origins or not isinstance(pack, float):
            return
        if by_dbse := self.by_length.get("spacer_mass"):
            self.by_length["unit_mass"] = {
                dbse: round(family.packs * pack + mass, 9) for dbse, mass in by_dbse.items()
            }
        elif isinstance(spacer, float):
            self.values["unit_mass"] = round(family.packs * pack + spacer, 9)
        else:
            return
        self._mark_derived("unit_mass", "spacer_mass", "The packs and the spacer together.")

    def _derive_per_length(self, what: str) -> None:
        """Mass or inertia per metre, over the widest printed span, where rounding matters least."""
        figure = what if what in self.origins else f"unit_{what}"
        points = sorted(self.by_length.get(figure, {}).items())
        if points and points[-1][1] > points[0][1] and f"{what}_per_length" not in self.values:
            (short, least), (long, most) = points[0], points[-1]
            slope = 1000 * (most - least) / (long - short)
            self.values[f"{what}_per_length"] = significant(slope, 9)
            reason = f"From the figures printed for {short:g} and {long:g} mm."
            self._mark_derived(f"{what}_per_length", figure, reason)

    def _mark_derived(self, figure: str, from_figure: str, reason: str) -> None:
        origin = self.origins[from_figure]
        basis = "derived" if origin.basis == "published" else origin.basis
        self.origins[figure] = Origin(basis=basis, source=origin.source, reason=reason)
        self.addresses[figure] = self.addresses[from_figure]

    def lacking(self, family: Family) -> list[str]:
        """The missing figures without which the size cannot be checked or ranked."""
        have = set(self.values)
        if family.partial_data and "outside_diameter" not in have:
            have |= {"min_dbse", "mass"}  # These get stand-ins once the diameter is known.
        needs = {
            "rating or continuous_torque": "rating" in have or "continuous_torque" in have,
            "outside_diameter": "outside_diameter" in have,
            "min_dbse": "min_dbse" in have,
            "mass, or unit_mass and hub_mass": "mass" in have or {"unit_mass", "hub_mass"} <= have,
            "large_hub_mass, or large_mass with mass": "large_max_bore" not in have
            or family.hub_pairs == "one_large"
            or ("large_mass" if "mass" in have else "large_hub_mass") in have,
            "large_max_bore": family.hub_pairs == "any" or "large_max_bore" in have,
        }
        return [what for what, met in needs.items() if not met]

    def finished(self) -> Size:
        return Size.model_validate(
            {
                **self.values,
                "name": self.name,
                "family": self.family,
                "code": self.code,
                "by_length": {
                    figure: sorted(by_dbse.items())
                    for figure, by_dbse in sorted(self.by_length.items())
                },
                "origins": dict(sorted(self.origins.items())),
                "dimensions": dict(sorted(self.dimensions.items())),
                "notes": self.notes,
                "stand_ins": self.stand_ins,
            }
        )


def _at_length(figure: str, points: list[tuple[float, float]], dbse: float) -> float:
    """A figure at the minimum DBSE, interpolated or extrapolated from the printed lengths."""
    if figure == "stiffness":  # Flexibility, 1 / stiffness, is linear in the length.
        flexibility = _at_length("", [(length, 1 / value) for length, value in points], dbse)
        return dict(points).get(dbse, 1 / flexibility)
    if dbse >= points[-1][0]:
        return points[-1][1]
    # No figure falls faster than in proportion to the length. The parallel limit falls about so.
    in_proportion = points[0][1] * min(1, dbse / points[0][0])
    if len(points) == 1:
        return in_proportion if figure == "parallel" else points[0][1]
    (short, least), (long, most) = next(pair for pair in pairwise(points) if dbse < pair[1][0])
    return max(least + (most - least) * (dbse - short) / (long - short), in_proportion)
