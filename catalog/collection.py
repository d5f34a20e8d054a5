"""The catalogue: every loaded family and size, found by the names that people type."""

import hashlib
import re
from dataclasses import dataclass
from functools import cached_property

from catalog.errors import InputError, nearest, unknown
from catalog.models import Family, Size
from catalog.tables import CellAddress


def fold(name: str) -> str:
    """A size or family name without its case, spaces and dashes."""
    return re.sub(r"[\W_]+", "", name).upper()


@dataclass(frozen=True, eq=False)
class Catalog:
    families: dict[str, Family]
    sizes: dict[str, Size]  # In the order of the families, then of their tables.
    addresses: dict[tuple[str, str], CellAddress]  # By size and figure.
    acknowledged: frozenset[tuple[str, str]]

    def size(self, name: str, field: str = "size") -> Size:
        """The size that `TSK-0075`, `TSKS 0075` or `tsk75` names."""
        if found := self.sizes.get(name) or self._spellings.get(fold(name)):
            return found
        # A John Crane nameplate goes on with two codes for its hubs and spacer.
        plate = re.fullmatch(r"([A-Za-z]{4}[- ]?\d{4})(?:[-/][0-9A-Za-z]{4}){2}", name.strip())
        if plate and fold(plate[1]) in self._spellings:
            return self._spellings[fold(plate[1])]
        if guess := nearest(fold(name), self._spellings):
            hint = f"did you mean {self._spellings[guess].name}?"
        else:
            hint = "'catalog list' shows them all"
        raise InputError(field, f"unknown size {name[:60]!r}; {hint}")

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
            aliases = dict.fromkeys(alias for family in families for alias in family.aliases)
            raise unknown("family", "family", name, [*self.families, *aliases, "all"])
        return found

    def sizes_of(self, family: str) -> list[Size]:
        return [size for size in self.sizes.values() if size.family == family]

    @cached_property
    def _spellings(self) -> dict[str, Size]:
        spellings = {fold(name): size for name, size in self.sizes.items()}
        for size in self.sizes.values():
            short = size.code.lstrip("0")
            for prefix in (size.family, self.families[size.family].order_type):
                for width in range(len(short), max(len(size.code), 4) + 1):
                    spellings.setdefault(fold(prefix + short.zfill(width)), size)
        return spellings

    @cached_property
    def fingerprint(self) -> str:
        """Changes with any figure or its source, but not with a file's name, layout or units."""
        digest = hashlib.sha256()
        for record in (*self.families.values(), *self.sizes.values()):
            digest.update(record.model_dump_json(exclude_defaults=True).encode())
        return digest.hexdigest()[:12]
