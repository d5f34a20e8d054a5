"""The integers that the solver works in. Every ranking uses them, so ties are the same."""

import numpy as np

from catalog.errors import InputError
from catalog.sentences import Message
from rules.engine.arrays import Floats, Integers
from rules.engine.frame import Frame
from rules.objectives import OBJECTIVES
from rules.subjects.as_built import MEASURES, Objective

STEPS_PER_MM = 1000
_DUTY_STEPS = {name: spec.duty_steps for name, spec in OBJECTIVES.items() if spec.duty_steps}


def length_steps(dbse: Floats) -> Floats:
    steps: Floats = np.rint(dbse * STEPS_PER_MM)
    return steps


def cost_line(frame: Frame, objective: Objective) -> tuple[Floats, Floats]:
    """The objective as `intercept + slope × length steps`, both whole numbers.

    Where a maker prints the figure for each length, this is the linear piece at the frame's DBSE.
    """
    line, steps = MEASURES[objective].line, _DUTY_STEPS[objective]
    slope = np.rint(frame[line.per_metre] * (steps / 1000 / STEPS_PER_MM))
    return np.rint(frame[line.value] * steps) - slope * length_steps(frame[line.start]), slope


def cost_pieces(frame: Frame, objective: Objective) -> list[dict[int, tuple[int, int]]]:
    """For each row of a frame: intercept and slope, by the length step from which they hold."""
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


# NumPy's int64 sums wrap round in silence at 2⁶³, and CP-SAT refuses a sum that can pass 2⁶².
_MAX_TOTAL = 4e18


def check_total(steps: float, objective: str) -> None:
    """Refuses a total, in a plan's steps, that is too large for the solver's integers."""
    if steps > _MAX_TOTAL:
        spec = OBJECTIVES[objective]
        total, limit = steps / spec.plan_steps, _MAX_TOTAL / spec.plan_steps
        unit = spec.unit or "in the price list's currency"
        reason = Message(
            "plan.total_too_large",
            objective=objective,
            total=f"{total:,.0f} {unit}",
            limit=limit,
            advice="split the list" if spec.unit else "give the prices in thousands",
        )
        raise InputError("objective", reason)


def whole_steps(steps: Floats, objective: str) -> Integers:
    check_total(steps.max(initial=0), objective)
    return np.rint(steps).astype(np.int64)


def plan_cost(measured: Floats, objective: Objective) -> Integers:
    """A `cost`, which is in one duty's fine steps, in the coarser steps of a plan."""
    scale = OBJECTIVES[objective].plan_steps / _DUTY_STEPS[objective]
    return whole_steps(measured * scale, objective)
