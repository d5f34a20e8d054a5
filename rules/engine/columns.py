"""Duties and configurations as columns, so that one duty and ten thousand run the same code."""

from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import product
from typing import Any, Self

import numpy as np

from catalog.choices import Hub
from catalog.collection import Catalog
from catalog.models import Family, Size
from rules.duty import Duty
from rules.engine.arrays import Floats, Indices, Values

Record = Mapping[str, Any]


@dataclass(frozen=True, eq=False)
class Coupling:
    """A size with a hub on each end. With a DBSE it makes a configuration."""

    size: Size
    family: Family
    driver_hub: Hub
    driven_hub: Hub
    catalog: Catalog

    @property
    def large_hubs(self) -> int:
        return (self.driver_hub == "large") + (self.driven_hub == "large")

    def for_hub(self, hub: Hub, figure: str) -> str:
        """The name of the figure to use: a large hub's own, where the size has one."""
        large = f"large_{figure}"
        return large if hub == "large" and getattr(self.size, large) else figure


class Couplings:
    """Every size with every pair of hubs, in the order that breaks ties."""

    def __init__(self, catalog: Catalog) -> None:
        self.families = list(catalog.families.values())
        self.sizes = list(catalog.sizes.values())
        self.all: list[Coupling] = []
        for size in self.sizes:
            family = catalog.families[size.family]
            hubs: tuple[Hub, ...] = ("standard", "large") if size.large_max_bore else ("standard",)
            self.all += [
                Coupling(size, family, driver, driven, catalog)
                for driven, driver in product(hubs, hubs)
                if family.hub_pairs == "any" or driver != driven
            ]
        family_index = {family.name: index for index, family in enumerate(self.families)}
        self.size_index = {size.name: index for index, size in enumerate(self.sizes)}
        self._index = {(c.size.name, c.driver_hub, c.driven_hub): n for n, c in enumerate(self.all)}
        self.family_of = np.array([family_index[c.family.name] for c in self.all])
        self.size_of = np.array([self.size_index[c.size.name] for c in self.all])
        most = max(1, *(len(size.stock_lengths) for size in self.sizes))
        self.stock = np.full((len(self.all), most), np.nan)
        for lengths, coupling in zip(self.stock, self.all, strict=True):
            lengths[: len(coupling.size.stock_lengths)] = coupling.size.stock_lengths
        self._columns: dict[Hashable, Values] = {}

    def column(self, read: Callable[[Coupling], Any], dtype: type) -> Values:
        """`read` of each coupling. With `bool` it may return anything, even a list, as for `if`."""
        if read not in self._columns:
            self._columns[read] = np.fromiter(map(read, self.all), dtype)
        return self._columns[read]

    def find(self, size: str, driver_hub: Hub, driven_hub: Hub) -> int | None:
        """A coupling's index. None if the catalogue lacks that size, or those hubs for it."""
        return self._index.get((size, driver_hub, driven_hub))

    def of_size(self, name: str) -> Indices:
        return np.flatnonzero(self.size_of == self.size_index[name])


class Duties:
    """Duties by field. A missing number is NaN."""

    def __init__(self, records: Sequence[Record]) -> None:
        self.records = records
        self._values: dict[str, list[Any]] = {}
        self._numbers: dict[str, Floats] = {}
        self._distinct: dict[tuple[str, ...], tuple[list[tuple[Any, ...]], Indices]] = {}
        self._tables: dict[Hashable, tuple[Values, Indices]] = {}

    @classmethod
    def of(cls, duties: Iterable[Duty]) -> Self:
        return cls([vars(duty) for duty in duties])

    def __len__(self) -> int:
        return len(self.records)

    def _distinct_or_all(self, name: str) -> list[Any]:
        """A field's value in every duty, or just once if all have the same."""
        if name not in self._values:
            values = [record.get(name) for record in self.records] or [None]
            self._values[name] = values[:1] if values.count(values[0]) == len(values) else values
        return self._values[name]

    def _combinations(self, keys: tuple[str, ...]) -> tuple[list[tuple[Any, ...]], Indices]:
        """The distinct values of these fields together, and each duty's index into them."""
        if keys not in self._distinct:
            columns = [self._distinct_or_all(key) for key in keys]
            count = max(map(len, columns))
            rows = list(zip(*(column * (count // len(column)) for column in columns), strict=True))
            places = {row: place for place, row in enumerate(dict.fromkeys(rows))}
            codes = np.fromiter(map(places.__getitem__, rows), np.intp, count)
            self._distinct[keys] = list(places), codes[0] if count == 1 else codes
        return self._distinct[keys]

    def numbers(self, name: str) -> Floats:
        if name not in self._numbers:
            column = np.array(self._distinct_or_all(name), float)
            self._numbers[name] = column[0] if len(column) == 1 else column
        return self._numbers[name]

    def table(
        self,
        keys: tuple[str, ...],
        answer: Callable[..., Any],
        dtype: type,
        couplings: Couplings | None = None,
    ) -> tuple[Values, Indices]:
        """`answer` for each distinct value of the `keys`, and each duty's entry in that table.

        With `couplings`, it is asked for each family, which is then its first argument.
        """
        if (answer, keys, couplings) not in self._tables:
            rows, entries = self._combinations(keys)
            if couplings:
                answers = (answer(family, *row) for row in rows for family in couplings.families)
                table: Values = np.fromiter(answers, dtype).reshape(len(rows), -1)
            else:
                table = np.fromiter((answer(*row) for row in rows), dtype)
            self._tables[answer, keys, couplings] = table, entries
        return self._tables[answer, keys, couplings]
