"""A plan's totals, in the objective's own unit."""

import math
from collections.abc import Sequence

import numpy as np

from rules.book import Rulebook
from rules.engine.arrays import Floats, Indices, Integers
from rules.engine.frame import Frame
from solver.plant.candidates import Plant, plan_costs
from solver.plant.model import Stocking
from solver.plant.options import PlanOptions
from solver.scaling import cost


def weighted_total(values: Sequence[float] | Floats, quantities: Sequence[int] | Integers) -> float:
    """An exact sum, so that the order of the duties does not change it."""
    return round(math.fsum((np.asarray(values) * quantities).tolist()), 9)


def gap(value: float, bound: float) -> float:
    """How far a plan may be above the best possible, as a share of its bound."""
    if bound >= value:
        return 0.0
    return value / bound - 1 if bound > 0 else 1.0


def plan_value(
    book: Rulebook, plant: Plant, chosen: Frame, spare_index: Indices, options: PlanOptions
) -> float:
    """The total with each pump's cost rounded once; the search rounds its length apart."""
    costs = plan_costs(book, chosen, cost(chosen, options.measure), options)
    total = int((costs * plant.quantities[chosen.duty_index]).sum())
    total += int(plant.spare_costs[np.unique(spare_index)].sum())
    return total / options.spec.plan_steps


def plan_bound(stocking: Stocking, value: float, options: PlanOptions) -> float:
    return value if stocking.proven else min(value, stocking.bound / options.spec.plan_steps)
