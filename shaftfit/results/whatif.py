"""The results of what-ifs."""

from typing import Literal

from pydantic import ConfigDict, Field, PrivateAttr

from catalog.choices import Hub
from catalog.findings import Prose
from catalog.models import Frozen
from rules.duty import Duty
from shaftfit.results.common import Remarks, Result, Selection, Status, WithFindings
from shaftfit.results.equipment import EquipmentList, Reading
from shaftfit.results.fleet import RowStatus


class Step(Frozen):
    """A range with one size and pair of hubs. The selection is the one at its middle."""

    model_config = ConfigDict(serialize_by_alias=True)

    start: float = Field(serialization_alias="from")
    end: float = Field(serialization_alias="to")
    includes_end: bool  # Otherwise the value `to` itself belongs to the next step.
    selection: Selection | None
    dbse_range_mm: tuple[float, float] | None  # The DBSE at `from` and at `to`.
    rule: str | None  # The rule that ends it, or the objective if another size becomes better.
    reason: Prose
    # Whether the reason holds above the end of this step, or below the start of the next.
    side: Literal["above", "below"] = Field("above", exclude=True)
    practice_not_met: list[str] = []  # At either end or in the middle.


class Breakpoints(Remarks, Result):
    kind: Literal["breakpoints"] = "breakpoints"
    duty: Duty
    field: str
    unit: str
    value: float | None  # The field's value in the duty.
    steps: list[Step]


class Axis(Frozen):
    field: str
    unit: str
    value: float | None
    values: list[float]


class Region(Frozen):
    size: str
    family: str
    driver_hub: Hub
    driven_hub: Hub
    verified: bool
    points: int


class SelectionMap(Remarks, Result):
    kind: Literal["map"] = "map"
    duty: Duty
    x: Axis
    y: Axis
    regions: list[Region]
    cells: list[list[int]]  # For each y, then each x: an index of `regions`, or -1 for none.


class Reach(Frozen):
    """How far one field can go, with the others as they are."""

    field: str
    unit: str
    direction: Literal["up", "down"]
    value: float | None
    limit: float | None  # None: no rule fails.
    rule: str | None
    message: Prose
    at_limit: Selection | None  # It may have other hubs, or a longer spacer.
    verified_to: float | None  # Where the maker's data ends, if that is sooner.
    # Where a practice check that only advises stops being met, if that is sooner.
    practice_limit: float | None = None
    practice_rule: str | None = None


class Headroom(Remarks, Result):
    kind: Literal["headroom"] = "headroom"
    size: str | None
    status: Status | Literal["rejected", "no_fit"]
    duty: Duty
    configuration: Selection | None
    failed: list[str]
    reaches: list[Reach]


class ComparedRow(WithFindings):
    row: int
    tag: str
    description: str | None = None
    duty: Duty | None
    duty_after: Duty | None
    status_before: RowStatus
    status_after: RowStatus
    before: Selection | None
    after: Selection | None
    changed: bool  # In size, hubs or DBSE.
    mass_change_kg: float | None  # For one pump.
    errors: list[Prose] = []
    notes: list[Prose] = []  # Why it has no coupling.
    conditions: list[Prose] = []  # Those that the change brings.


class Comparison(WithFindings, Result):
    kind: Literal["compare"] = "compare"
    rows: list[ComparedRow]
    changed: int
    # Over the rows that have a coupling both before and after.
    mass_before_kg: float
    mass_after_kg: float
    sizes_before: list[str]
    sizes_after: list[str]
    sizes_added: list[str]
    sizes_dropped: list[str]
    shortfalls: list[Prose]  # Where `max_sizes` cannot be met.
    assumptions: list[Prose]
    reading: Reading
    _source: EquipmentList | None = PrivateAttr(None)  # So that nothing is saved over its files.
