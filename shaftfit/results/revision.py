"""A revision: an earlier plan, and how a new plan differs from it."""

from collections.abc import Mapping
from typing import Annotated, Any, Literal

from pydantic import Field, field_validator

from catalog.choices import Hub
from catalog.findings import Prose
from catalog.models import Frozen
from rules.duty import FIELDS, LONGEST_DBSE, read_field
from rules.engine.checks import Check

Change = Literal["kept", "modified", "changed", "new"]
Cause = Literal["removed", "changed", "quantity", "spare"]
FieldValue = bool | int | float | str | tuple[float | str, ...]
Length = Annotated[float, Field(ge=0, le=LONGEST_DBSE)]
_INTERPRETED = {name for name in FIELDS if name.endswith(("_keys", "_bore_code", "features"))}
# The options that decide what a plan orders, with their defaults.
_PLAN_OPTIONS = {
    "objective": "mass",
    "published_only": False,
    "one_series": False,
    "pin_installed": False,
    "prices": {},
    "max_sizes": None,
    "mass_allowance": None,
    "max_penalty": None,
    "spare": "size",
    "store": [],
    "spares_each": 1,
    "mtbf": None,
    "lead_time": None,
    "service_level": None,
}


def plan_options(request: Mapping[str, Any]) -> dict[str, str]:
    """A plan's options other than the defaults, as typed. A switch and the prices have no value."""

    def typed(value: Any) -> str:
        if isinstance(value, bool | dict):
            return ""
        return ",".join(sorted(value)) if isinstance(value, list) else str(value)

    return {
        "--" + name.replace("_", "-"): typed(request[name])
        for name, default in _PLAN_OPTIONS.items()
        if request.get(name, default) != default
    }


class PreviousCoupling(Frozen):
    size: str
    maker: str
    driver_hub: Hub
    driven_hub: Hub
    dbse_mm: Length
    order: str
    quantity: int = Field(ge=1)


class PreviousRow(Frozen):
    row: int
    tag: str
    coupling: PreviousCoupling | None
    duty: dict[str, FieldValue] = {}  # The fields that have a value other than their default.
    assumed: tuple[str, ...] = ()
    # False where a workbook's duty does not give its order, as after an edit of its cells.
    duty_gives_order: bool = True

    @field_validator("duty")
    @classmethod
    def _has_readable_bores(cls, duty: dict[str, FieldValue]) -> dict[str, FieldValue]:
        """Other fields are only compared, so a value that today's limits refuse does no harm."""
        return duty | {name: read_field(name, duty[name]) for name in _INTERPRETED & duty.keys()}


class PreviousSpare(Frozen):
    size: str
    dbse_mm: Length | None
    quantity: int | None  # Of those ordered. A workbook's Spares sheet may not say.
    needed_elsewhere: bool = False  # By rows that `where` left out of the revision.


class PreviousPlan(Frozen):
    """What a revision needs of an earlier plan. It stands in the request, for `verify`."""

    kind: Literal["previous_plan"] = "previous_plan"
    file: str
    rows: list[PreviousRow]
    spares: list[PreviousSpare]
    options: dict[str, str] = {}  # As `plan_options` gives them, as far as they are known.


class Moved(Frozen):
    """A duty field whose value differs from the earlier plan's. None means not given."""

    field: str
    before: FieldValue | None
    now: FieldValue | None


class WhyChanged(Frozen):
    """How a row stands to its coupling in the earlier plan."""

    previous: PreviousCoupling | None
    moved: list[Moved] = []
    failed: list[Check] = []  # What the earlier size fails, or else its hubs or length.
    message: Prose = ""


class Cancellation(Frozen):
    """Something that the earlier plan ordered, and this one does not."""

    tag: str  # Empty for a spare.
    maker: str
    size: str
    order: Prose
    quantity: int | None  # None for all of a spare whose quantity is not known.
    cause: Cause


class FreshPlan(Frozen):
    """The same request with no earlier plan."""

    value: float
    saving: float  # This plan's value less the fresh plan's.
    spare_count: int
    proof: Literal["optimal", "feasible"]


class Revision(Frozen):
    previous: str  # The earlier plan's name.
    counts: dict[Change, int]  # Of rows.
    cancel: list[Cancellation]
    # None if no fresh plan meets the limits, the search stopped first, or a price is missing.
    fresh: FreshPlan | None
    warnings: list[Prose]
