"""What a search can minimise. The flags, routes, solver and reports all read this table."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Literal, NamedTuple

from catalog.errors import unknown
from rules.subjects.as_built import Objective


class ObjectiveSpec(NamedTuple):
    unit: str
    measure: Objective  # The figure that ranks one duty's couplings,
    key: str  # its key in a `Selection`,
    better: str  # and how a lower value is worded, after "would".
    # The solver's whole steps in one unit. For one duty they are fine enough for a slope per
    # micrometre, and still exact in a float. None means that only a plan has this objective.
    duty_steps: float | None
    plan_steps: float  # Coarser, since a plan adds up many pumps.


OBJECTIVES = {
    "mass": ObjectiveSpec("kg", "mass", "mass_kg", "be lighter", 1e10, 1e6),
    "inertia": ObjectiveSpec("kg·m²", "inertia", "inertia_kg_m2", "have less inertia", 1e12, 1e9),
    # Of two couplings at one price, the lighter is taken.
    "cost": ObjectiveSpec("", "mass", "mass_kg", "be lighter", None, 1e2),
}
DUTY_OBJECTIVES = tuple(name for name, spec in OBJECTIVES.items() if spec.duty_steps)
PLAN_OBJECTIVES = tuple(OBJECTIVES)

# The names as types, from which pydantic validates them and writes the schemas.
if TYPE_CHECKING:
    DutyObjective = str
    PlanObjective = str
else:
    DutyObjective = Literal[DUTY_OBJECTIVES]
    PlanObjective = Literal[PLAN_OBJECTIVES]


def objective_spec(name: object, among: Sequence[str] = PLAN_OBJECTIVES) -> ObjectiveSpec:
    """The objective that a request names. Any other name is an `InputError`."""
    if name not in among:
        raise unknown("objective", "objective", str(name), among)
    return OBJECTIVES[str(name)]
