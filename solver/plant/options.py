"""What a plan minimises, what it may choose from, and what things cost."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from rules.book import Rulebook
from rules.engine.arrays import Floats, Indices
from rules.engine.columns import Duties
from rules.engine.frame import Frame
from rules.objectives import ObjectiveSpec, objective_spec
from rules.subjects.as_built import Objective
from rules.subjects.spacer import EXTRA_LENGTH


class Price(NamedTuple):
    price: float  # A whole coupling with standard hubs, at its minimum DBSE.
    spare: float | None = None  # One spare. Without it, a whole coupling.
    large_hub: float = 0  # More for each large hub.
    per_metre: float = 0  # More for each metre of extra length.


class Spare(NamedTuple):
    size: str
    dbse: float | None = None  # Given where a spare is a whole transmission unit.

    @property
    def name(self) -> str:
        return self.size if self.dbse is None else f"{self.size} × {self.dbse:g} mm"


class Hold(NamedTuple):
    """What a duty keeps from an earlier plan."""

    coupling_index: Indices  # All of one size.
    dbse: float | None  # None where the length must change, and so is the plan's to choose.


@dataclass(frozen=True)
class PlanOptions:
    objective: str = "mass"
    by_unit: bool = False
    max_spares: int | None = None  # Beyond the store.
    allowance: float | None = None  # Asks for the fewest spares within this share of the best.
    trade_off: bool = False
    store: tuple[Spare, ...] = ()
    prices: Mapping[str, Price] = field(default_factory=dict)
    spares_each: int = 1
    # How much heavier than its own best a pump may get: a share of that, plus kg.
    max_penalty: tuple[float, float] | None = None
    # By duty index, the couplings that a pinned duty must keep to.
    pins: Mapping[int, Indices] = field(default_factory=dict)
    holds: Mapping[int, Hold] | None = None  # By duty index. None unless the plan is a revision.
    one_series: bool = False

    @property
    def spec(self) -> ObjectiveSpec:
        return objective_spec(self.objective)

    @property
    def measure(self) -> Objective:
        return self.spec.measure

    @property
    def limits_spares(self) -> bool:
        return self.max_spares is not None or self.allowance is not None

    @property
    def ties_pumps(self) -> bool:
        """Whether one pump's coupling can depend on another's."""
        return self.limits_spares or self.trade_off or self.objective == "cost"


class PlanProblem(NamedTuple):
    book: Rulebook
    duties: Duties
    options: PlanOptions


def purchase(frame: Frame, prices: Mapping[str, Price]) -> Floats:
    """The price of each configuration, NaN where its size has none."""
    listed = [prices.get(coupling.size.name, Price(np.nan)) for coupling in frame.couplings.all]
    large_hubs = np.array([coupling.large_hubs for coupling in frame.couplings.all])
    price, per_hub, per_metre = np.array([(p.price, p.large_hub, p.per_metre) for p in listed]).T
    shortest = (price + per_hub * large_hubs)[frame.coupling_index]
    total: Floats = shortest + per_metre[frame.coupling_index] * frame.numbers(EXTRA_LENGTH) / 1000
    return total


def spare_price(book: Rulebook, spare: Spare, options: PlanOptions) -> float | None:
    """The price of all the spares bought of one kind."""
    if (price := options.prices.get(spare.size)) is None:
        return None
    extra = max(0, (spare.dbse or 0) - book.catalog.sizes[spare.size].min_dbse)
    each = (price.price if price.spare is None else price.spare) + price.per_metre * extra / 1000
    return each * options.spares_each
