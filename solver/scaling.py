"""The integers that the solver works in. Every ranking uses these, so all agree on a tie."""

import numpy as np

from catalog.errors import InputError
from rules.engine.arrays import Floats, Integers
from rules.engine.frame import Frame
from rules.subjects.as_built import MEASURES, Objective

STEPS_PER_MM = 1000
# Steps in 1 kg or 1 kg·m²: fine enough for a slope per micrometre, and still exact in a float.
_STEPS: dict[Objective, float] = {"mass": 1e10, "inertia": 1e12}


def length_steps(dbse: Floats) -> Floats:
    steps: Floats = np.rint(dbse * STEPS_PER_MM)
    return steps


def cost_line(frame: Frame, objective: Objective) -> tuple[Floats, Floats]:
    """The objective as `intercept + slope × length steps`, both whole numbers.

    Where a maker prints it for each length, this is the straight piece at the frame's DBSE.
    """
    line, steps = MEASURES[objective].line, _STEPS[objective]
    slope = np.rint(frame[line.per_metre] * (steps / 1000 / STEPS_PER_MM))
    return np.rint(frame[line.value] * steps) - slope * length_steps(frame[line.start]), slope


def cost_pieces(frame: Frame, objective: Objective) -> list[dict[int, tuple[int, int]]]:
    """For each line of a frame: intercept and slope, by the length step from which they hold."""
    pieces = MEASURES[objective].by_length.pieces(frame.couplings)
    starts = np.nan_to_num(pieces[frame.coupling_index[:, 0], :, 0])
    starts[:, 0] = 0
    columns = np.broadcast_arrays(length_steps(starts), *cost_line(frame.at(starts), objective))
    return [
        {start: (intercept, slope) for start, intercept, slope in line}
        for line in np.stack(columns, axis=-1).astype(np.int64).tolist()
    ]


def cost(frame: Frame, objective: Objective) -> Floats:
    intercept, slope = cost_line(frame, objective)
    return np.broadcast_to(intercept + slope * length_steps(frame.dbse), frame.shape)


# A plan adds up many pumps, so it counts in coarser steps: mg, 10⁻⁹ kg·m², and hundredths of money.
PLAN_STEPS = {"mass": 1e6, "inertia": 1e9, "cost": 1e2}
_UNITS = {"mass": "kg", "inertia": "kg·m²", "cost": "in the price list's currency"}
# NumPy's int64 sums wrap round in silence at 2⁶³, and CP-SAT refuses a sum that can pass 2⁶².
_MAX_TOTAL = 4e18


def check_total(steps: float, objective: str) -> None:
    """Refuses a total, in `PLAN_STEPS`, that is too large for the solver's integers."""
    if steps > _MAX_TOTAL:
        total, limit = steps / PLAN_STEPS[objective], _MAX_TOTAL / PLAN_STEPS[objective]
        cure = "give the prices in thousands" if objective == "cost" else "split the list"
        raise InputError(
            "objective",
            f"the plant's {objective} could reach {total:,.0f} {_UNITS[objective]}, and a plan "
            f"can total at most {limit:,.0f}; check the quantities, or {cure}",
        )


def whole_steps(steps: Floats, objective: str) -> Integers:
    check_total(steps.max(initial=0), objective)
    return np.rint(steps).astype(np.int64)


def plan_cost(fine: Floats, objective: Objective) -> Integers:
    return whole_steps(fine * (PLAN_STEPS[objective] / _STEPS[objective]), objective)
