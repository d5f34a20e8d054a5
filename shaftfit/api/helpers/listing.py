"""What `fleet` and `audit` share: a list's valid rows, and their duties as columns."""

from dataclasses import dataclass
from functools import cached_property

from rules.book import Rulebook
from rules.engine.columns import Duties
from shaftfit.results.equipment import EquipmentList, ListRow


@dataclass(frozen=True)
class Listing:
    book: Rulebook
    source: EquipmentList

    @cached_property
    def rows(self) -> list[ListRow]:
        """The rows that have a duty, by duty index."""
        return [row for row in self.source.rows if row.duty is not None]

    @cached_property
    def duties(self) -> Duties:
        return Duties.of(row.duty for row in self.rows if row.duty is not None)
