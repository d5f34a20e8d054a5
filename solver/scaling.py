"""The integers that the solver works in. Every ranking uses these, so all agree on a tie."""

import numpy as np

from rules.engine.arrays import Floats, Integers
from rules.engine.frame import Frame
from rules.engine.inputs import size
from rules.subjects.as_built import MEASURES, Objective

STEPS_PER_MM = 1000
# Steps in 1 kg or 1 kg·m²: fine enough for a slope per micrometre, and still exact in a float.
_STEPS: dict[Objective, float] = {"mass": 1e10, "inertia": 1e12}


def length_steps(dbse: Floats) -> Floats:
    steps: Floats = np.rint(dbse * STEPS_PER_MM)
    return steps


def cost_line(frame: Frame, objective: Objective) -> tuple[Floats, Floats]:
    """The objective as `intercept + slope × length steps`, both whole numbers."""
    measure, steps = MEASURES[objective], _STEPS[objective]
    slope = np.rint(frame[measure.per_metre] * (steps / 1000 / STEPS_PER_MM))
    shortest = np.rint(frame[measure.shortest] * steps)
    return shortest - slope * length_steps(frame[size.min_dbse]), slope


def cost(frame: Frame, objective: Objective) -> Floats:
    intercept, slope = cost_line(frame, objective)
    return np.broadcast_to(intercept + slope * length_steps(frame.dbse), frame.shape)


# A plan adds up many pumps, so it counts in coarser steps: mg, 10⁻⁹ kg·m², and hundredths of money.
PLAN_STEPS = {"mass": 1e6, "inertia": 1e9, "cost": 1e2}


def plan_cost(fine: Floats, objective: Objective) -> Integers:
    return np.rint(fine * (PLAN_STEPS[objective] / _STEPS[objective])).astype(np.int64)
