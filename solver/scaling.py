"""The integers that the solver works in. Every ranking uses these, so all agree on a tie."""

import numpy as np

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


def plan_cost(fine: Floats, objective: Objective) -> Integers:
    return np.rint(fine * (PLAN_STEPS[objective] / _STEPS[objective])).astype(np.int64)
