"""A plan's totals, in the objective's own unit."""

import math
from collections.abc import Sequence

import numpy as np

from rules.engine.arrays import Floats, Integers, Truths
from rules.engine.frame import Frame
from solver.plant.candidates import Candidates, Plant, plan_costs
from solver.plant.model import Stocking
from solver.plant.options import PlanOptions, PlanProblem
from solver.scaling import cost


def weighted_total(values: Sequence[float] | Floats, quantities: Sequence[int] | Integers) -> float:
    """An exact sum, so that the order of the duties does not change it."""
    return round(math.fsum((np.asarray(values) * quantities).tolist()), 9)


def gap(value: float, bound: float) -> float:
    """How far a plan may be above the best possible, as a share of its bound."""
    if bound >= value:
        return 0.0
    return value / bound - 1 if bound > 0 else 1.0


def evaluate(problem: PlanProblem, plant: Plant, stock: Truths) -> tuple[Candidates, Frame, float]:
    """Each duty's assignment from this stock, the same as a flat frame, and the plan's total.

    The total rounds each pump's cost once. The search rounds the cost of extra length separately.
    """
    book, duties, options = problem
    assigned = plant.assignments(stock)
    chosen = book.frame(duties, assigned.duty_index, assigned.coupling_index, assigned.dbse)
    costs = plan_costs(chosen, cost(chosen, options.measure), options)
    total = int((costs * plant.quantities[chosen.duty_index]).sum())
    total += int(plant.spare_costs[np.unique(assigned.spare_index)].sum())
    return assigned, chosen, total / options.spec.plan_steps


def plan_bound(stocking: Stocking, value: float, options: PlanOptions) -> float:
    return value if stocking.proven else min(value, stocking.bound / options.spec.plan_steps)
