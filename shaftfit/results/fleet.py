"""The results about a list of duties."""

from typing import Any, Literal

from pydantic import PrivateAttr

from catalog.choices import Hub
from catalog.findings import Prose
from catalog.models import Frozen
from rules.duty import Duty
from rules.engine.checks import Check
from rules.objectives import PlanObjective
from shaftfit.results.common import Result, Selection, Status, WithFindings, WithNextStep
from shaftfit.results.enquiry import Enquiry
from shaftfit.results.equipment import Reading
from shaftfit.results.revision import Change, Revision, WhyChanged

RowStatus = Status | Literal["no_fit", "invalid", "no_coupling"]
Proof = Literal["optimal", "feasible"]
# What ended a search. With no time limit, it ends after a fixed amount of work.
StoppedBy = Literal["time_limit", "interrupt", "work_limit"]


class FleetRow(WithNextStep):
    row: int
    tag: str
    description: str | None = None
    status: RowStatus
    duty: Duty | None
    selection: Selection | None = None
    errors: list[Prose] = []
    # If the plan did not give the row its own best coupling: that one, the extra mass, and why.
    own_best: Selection | None = None
    extra_mass_kg: float = 0.0
    reason: Prose = ""
    # In a revision. None for an invalid row, and for one that had no coupling and has none.
    change: Change | None = None
    why: WhyChanged | None = None


class BillLine(Frozen):
    size: str
    maker: str
    driver_hub: Hub
    driven_hub: Hub
    dbse_mm: float
    order: Prose
    conditional: bool  # One of its pumps has a condition to settle before ordering.
    quantity: int
    mass_kg: float  # Of one coupling.
    price: float | None  # Of one coupling.
    tags: list[str]


class SpareLine(Frozen):
    size: str
    dbse_mm: float | None  # Where a spare is a whole transmission unit.
    in_store: bool
    pumps: int
    price: float | None  # Of the spares to buy.
    tags: list[str]
    hold: int | None = None  # How many to keep, where an MTBF and a lead time are given.
    store_value: float | None = None  # The price of that many.


class Plan(Frozen):
    sizes: list[str]
    total_mass_kg: float
    proof: Proof
    objective: PlanObjective
    value: float  # The objective's total.
    bound: float  # No plan with as few spares does better.
    best_value: float  # With no limit on the spares.
    gap: float = 0  # How far the value is above the bound, as a share of the bound.
    stopped: StoppedBy | None
    spare_count: int  # Not counting those in the store.
    pumps: int
    total_inertia_kg_m2: float
    total_cost: float | None  # Purchase and spares, where every size has a price.
    own_best_mass_kg: float  # The total if every pump had its own best coupling.
    own_best_sizes: int  # The number of sizes in that case.
    # The pumps in breach of a practice check that their own best meets.
    practice_breaches_added: int = 0
    estimated: list[str]
    unpriced: list[str]
    spares: list[SpareLine]
    bill_of_materials: list[BillLine]
    hold: int | None = None  # This and `store_value` are the totals of the spares.
    store_value: float | None = None
    hold_basis: Prose = ""  # The figures from which `hold` is worked out.


class Shortfall(Frozen):
    """Why there is no plan within the limits."""

    message: Prose
    least_sizes: int | None
    rows: list[int]
    tags: list[str]
    stopped: StoppedBy | None = None


class CurvePoint(Frozen):
    spare_count: int
    value: float
    bound: float | None = None  # No plan with as few spares does better.
    gap: float = 0
    total_mass_kg: float
    above_best: float  # As a share of the best plan's value.
    proof: Proof
    knee: bool
    sizes: list[str]
    hold: int | None = None  # This and `store_value` are as in a `Plan`.
    store_value: float | None = None


class OneSeries(Frozen):
    """The series that serves most pumps, and then has the least total."""

    series: str
    applied: bool  # The plan keeps to it. If not, the plan is mixed, and this is the alternative.
    value: float
    added: float | None  # How much it adds to the mixed plan's value.
    unserved_rows: list[int]
    unserved_tags: list[str]


class ListResult(WithFindings, Result):
    """Its `findings` are about the whole file or the whole plan. Each row has its own."""

    reading: Reading
    _source: Any = PrivateAttr(None)  # The list, from which a table takes the user's own columns.


class FleetResult(ListResult):
    kind: Literal["fleet"] = "fleet"
    plan: Plan | None
    shortfall: Shortfall | None = None
    trade_off: list[CurvePoint] = []
    one_series: OneSeries | None = None
    revision: Revision | None = None
    removed: list[str] = []  # The earlier plan's tags that the list no longer has.
    enquiry: Enquiry | None = None
    rows: list[FleetRow]
    _inputs: tuple[str, ...] = PrivateAttr(())  # The earlier plan, which `save` never replaces.

    @property
    def stopped(self) -> StoppedBy | None:
        outcome = self.plan or self.shortfall
        return outcome.stopped if outcome else None


class Rejection(Frozen):
    """The next smaller size of the selection's family, and what it fails."""

    row: int
    tag: str
    selected: str
    smaller: str | None
    failed: list[Check]
