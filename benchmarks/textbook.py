"""The peer: the textbook p-median model, with a Boolean for each pump and size, in HiGHS."""

import numpy as np
from scipy import optimize, sparse

from solver.plant.offers import Plant
from solver.scaling import PLAN_STEPS


def least_mass(plant: Plant, most: int) -> float:
    """The proven optimum, in kg."""
    offers, sizes = plant.offers, len(plant.spares)
    count, each = len(offers.duty_index), np.arange(len(offers.duty_index))
    _, pumps = np.unique(offers.duty_index, return_inverse=True)
    ones, width = np.ones(count), count + sizes
    takes_one = sparse.csr_array((ones, (pumps, each)), (pumps.max() + 1, width))
    only_stocked = sparse.csr_array(
        (np.r_[ones, -ones], (np.r_[each, each], np.r_[each, count + offers.spare_index])),
        (count, width),
    )
    stocked = np.r_[np.zeros(count), np.ones(sizes)]
    found = optimize.milp(
        np.r_[
            offers.costs * plant.quantities[offers.duty_index] / PLAN_STEPS["mass"], np.zeros(sizes)
        ],
        integrality=np.ones(width),
        bounds=optimize.Bounds(0, 1),
        constraints=[
            optimize.LinearConstraint(takes_one, 1, 1),
            optimize.LinearConstraint(only_stocked, ub=0),
            optimize.LinearConstraint(sparse.csr_array(stocked[None, :]), ub=most),
        ],
        options={"mip_rel_gap": 0},
    )
    if not found.success:
        raise RuntimeError(f"HiGHS proved nothing: {found.message}")
    return float(found.fun)
