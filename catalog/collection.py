"""The catalogue: every loaded family and size, found by the names that people type."""

import hashlib
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from catalog.choices import fold
from catalog.errors import InputError, unknown
from catalog.faults import CellAddress
from catalog.models import Family, OtherType, Size
from catalog.nameplates import LeftOutSize, Nameplate
from catalog.nameplates.index import SizeIndex
from catalog.nameplates.reader import read_nameplate
from catalog.sentences import Message

# Two sizes may share limits or dimensions. A repeated row is suspect only if it has one of these.
_DISTINCTIVE = {"rating", "continuous_torque", "mass", "unit_mass"}


class RepeatedRow(NamedTuple):
    size: str
    above: str
    address: CellAddress
    acknowledged: bool


@dataclass(frozen=True, eq=False)
class Catalog:
    families: dict[str, Family]
    sizes: dict[str, Size]  # In the order of the families, then of their tables.
    addresses: dict[tuple[str, str], CellAddress]  # By size and figure.
    acknowledged: frozenset[tuple[str, str]]
    left_out: tuple[LeftOutSize, ...]

    def nameplate(self, text: str) -> Nameplate:
        return read_nameplate(self._size_index, text)

    def size(self, name: str, field: str = "size") -> Size:
        """The size that `TSK-0075`, `tsk75` or `Metastream TSKS 0075` names.

        Only an installed coupling may have any words beside it: in a price list or a store,
        "TSK-0075 spacer" is no coupling.
        """
        if found := self.sizes.get(name):
            return found
        plate = self.nameplate(name)
        if plate.other_type:
            raise InputError(field, plate.problem)
        problem = plate.problem
        if plate.size:
            if field == "installed" or not plate.other_words:
                return plate.size
            words = " ".join(plate.other_words)[:60]
            problem = Message("nameplate.other_words", words=words, size=plate.size.name)
        raise InputError(field, Message("size.unknown", name=name[:60], reason=problem))

    def families_named(self, name: str) -> list[Family]:
        """The families that a family's name, a series or `all` stands for."""
        word, families = fold(name), list(self.families.values())
        found = (
            [family for family in families if fold(family.name) == word]
            or [family for family in families if word in map(fold, family.aliases)]
            or [family for family in families if fold(family.order_type) == word]
            or (families if word == "ALL" else [])
        )
        if not found:
            if (plate := self.nameplate(name)).other_type:
                raise InputError("family", plate.problem)
            aliases = dict.fromkeys(alias for family in families for alias in family.aliases)
            raise unknown("family", "family", name, [*self.families, *aliases, "all"])
        return found

    def sizes_of(self, family: str) -> tuple[Size, ...]:
        return self._sizes_by_family.get(family, ())

    @cached_property
    def _sizes_by_family(self) -> dict[str, tuple[Size, ...]]:
        sizes = self.sizes.values()
        return {name: tuple(s for s in sizes if s.family == name) for name in self.families}

    @cached_property
    def other_types(self) -> list[tuple[OtherType, Family]]:
        """The types that have no table and are not loaded, each with the first family naming it."""
        families = self.families.values()
        taken = {fold(name) for f in families for name in (f.name, f.order_type, *f.aliases)}
        found = []
        for family in families:
            for other in family.other_types:
                if fold(other.name) not in taken:
                    taken |= {fold(name) for name in (other.name, *other.aliases)}
                    found.append((other, family))
        return found

    @cached_property
    def repeated_rows(self) -> list[RepeatedRow]:
        """The rows of a table that repeat the one above in every figure."""
        found = []
        for above, size in pairwise(self.sizes.values()):
            given = (f for f in _DISTINCTIVE if getattr(size, f) and size.family == above.family)
            alike = [f for f in sorted(given) if getattr(size, f) == getattr(above, f)]
            cells = (self.addresses[size.name, figure] for figure in alike)
            for file, number in dict.fromkeys((cell.file, cell.row) for cell in cells):
                row = self._figures_from(size, file)
                if len(row) > 2 and row == self._figures_from(above, file):
                    accepted = any((size.name, figure) in self.acknowledged for figure in row)
                    address = CellAddress(file, number, "size")
                    found.append(RepeatedRow(size.name, above.name, address, accepted))
        return found

    @cached_property
    def repeats(self) -> dict[str, str]:
        """Maps each of two sizes with equal rows to the other, since either could be the copy."""
        rows = [row for row in self.repeated_rows if not row.acknowledged]
        return {row.above: row.size for row in rows} | {row.size: row.above for row in rows}

    def _figures_from(self, size: Size, file: str) -> dict[str, object]:
        return {
            figure: size.by_length.get(figure) or getattr(size, figure)
            for figure in size.origins
            if self.addresses[size.name, figure].file == file
        }

    @cached_property
    def _size_index(self) -> SizeIndex:
        return SizeIndex(self.families, list(self.sizes.values()), self.left_out, self.other_types)

    @cached_property
    def fingerprint(self) -> str:
        """A hash of every figure and its source. File names, layout and units do not affect it."""
        digest = hashlib.sha256()
        for record in (*self.families.values(), *self.sizes.values()):
            digest.update(record.model_dump_json(exclude_defaults=True).encode())
        return digest.hexdigest()[:12]
