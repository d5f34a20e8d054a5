"""What `fleet` and `audit` share: a list's valid rows as columns, and why a row has no coupling."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from rules.book import Rulebook
from rules.duty import Duty
from rules.engine.arrays import Indices
from rules.engine.columns import Duties
from rules.subjects.scope import ALL, IN_SCOPE
from shaftfit.api import build
from shaftfit.results.equipment import EquipmentList, ListRow
from solver.best_per_size import best_per_size
from solver.groups import firsts
from solver.screen import NONE, best_of_each

_ROWS_AT_ONCE = 200


@dataclass(frozen=True)
class Listing:
    book: Rulebook
    source: EquipmentList

    @cached_property
    def rows(self) -> list[ListRow]:
        """The rows that have a duty. The solver's row numbers are places in this."""
        return [row for row in self.source.rows if row.duty is not None]

    @cached_property
    def duty_list(self) -> list[Duty]:
        return [row.duty for row in self.rows if row.duty is not None]

    @cached_property
    def duties(self) -> Duties:
        return Duties.of(self.duty_list)

    def why_nothing_fits(self, places: Indices) -> list[str]:
        """For each row: the nearest size with what stops it, and any other family that fits."""
        book, reasons = self.book, []
        for start in range(0, len(places), _ROWS_AT_ONCE):
            records = [
                self.duties.records[place] for place in places[start : start + _ROWS_AT_ONCE]
            ]
            duties, every = Duties(records), np.arange(len(book.couplings.all))
            rows, coupling_index = np.nonzero(
                book.frame(duties, np.arange(len(records))[:, None], every).truths(IN_SCOPE)
            )
            state = best_per_size(book, duties, rows, coupling_index)
            order = np.lexsort((state.cost, state.failures, state.excess, state.frame.duty_index))
            nearest = state.frame.take(order[firsts(state.frame.duty_index[order])])
            wider = best_of_each(book, Duties([{**r, "family": (ALL,)} for r in records]), "mass")
            for index, other in enumerate(wider.coupling_index.tolist()):
                point = nearest.point(index)
                stops = build.what_stops(book, point)
                reason = f"nothing fits; the nearest, {point.coupling.size.name}, fails {stops}"
                if other != NONE:
                    size = book.couplings.all[other].size.name
                    reason += f". Outside the families searched, {size} fits"
                reasons.append(reason)
        return reasons
