"""The peer: HiGHS, on the textbook p-median model and on the model that CP-SAT is given."""

import math
from typing import NamedTuple

import numpy as np
from ortools.sat.python.cp_model import CpModel
from scipy import optimize, sparse

from rules.objectives import OBJECTIVES
from solver.groups import aranges
from solver.plant.candidates import Plant


class PeerResult(NamedTuple):
    """In kg. NaN where it found none."""

    plan: float
    bound: float


def textbook(plant: Plant, max_spares: int, seconds: float = math.inf) -> PeerResult:
    """With a variable for each pump and spare."""
    candidates, spares = plant.candidates, len(plant.spares)
    counts = candidates.last_spare_index - candidates.spare_index + 1
    spare_index = aranges(candidates.spare_index, counts)
    candidates = candidates.take(np.repeat(np.arange(len(counts)), counts))
    costs = (
        candidates.costs
        + plant.length_costs[spare_index]
        - plant.length_costs[candidates.spare_index]
    )
    count, each = len(costs), np.arange(len(costs))
    _, pumps = np.unique(candidates.duty_index, return_inverse=True)
    ones, width = np.ones(count), count + spares
    takes_one = sparse.csr_array((ones, (pumps, each)), (pumps.max() + 1, width))
    only_stocked = sparse.csr_array(
        (np.r_[ones, -ones], (np.r_[each, each], np.r_[each, count + spare_index])), (count, width)
    )
    stocked = np.r_[np.zeros(count), np.ones(spares)]
    found = optimize.milp(
        np.r_[
            costs * plant.quantities[candidates.duty_index] / OBJECTIVES["mass"].plan_steps,
            np.zeros(spares),
        ],
        integrality=np.ones(width),
        bounds=optimize.Bounds(0, 1),
        constraints=[
            optimize.LinearConstraint(takes_one, 1, 1),
            optimize.LinearConstraint(only_stocked, ub=0),
            optimize.LinearConstraint(sparse.csr_array(stocked[None, :]), ub=max_spares),
        ],
        options={"mip_rel_gap": 0, "time_limit": seconds},
    )
    return PeerResult(
        *(math.nan if x is None else float(x) for x in (found.fun, found.mip_dual_bound))
    )


def same_model(model: CpModel) -> float:
    """The optimum of a model of Booleans, clauses and upper limits on sums, in kg."""
    proto, rows, columns, values, max_spares = model.proto, [], [], [], []
    for row, constraint in enumerate(proto.constraints):
        if constraint.has_bool_or():
            # A negative literal is a variable's negation. At least one literal must hold.
            literals = list(constraint.bool_or.literals)
            terms = [(literal, -1) if literal >= 0 else (~literal, 1) for literal in literals]
            max_spares.append(sum(literal < 0 for literal in literals) - 1)
        else:
            terms = list(zip(constraint.linear.vars, constraint.linear.coeffs, strict=True))
            max_spares.append(list(constraint.linear.domain)[-1])
        rows += [row] * len(terms)
        columns += [column for column, _ in terms]
        values += [value for _, value in terms]
    costs = np.zeros(len(proto.variables))
    costs[list(proto.objective.vars)] = (
        np.array(list(proto.objective.coeffs)) / OBJECTIVES["mass"].plan_steps
    )
    matrix = sparse.csr_array((values, (rows, columns)), (len(max_spares), len(costs)))
    found = optimize.milp(
        costs,
        integrality=np.ones(len(costs)),
        bounds=optimize.Bounds(0, 1),
        constraints=optimize.LinearConstraint(matrix, ub=max_spares),
        options={"mip_rel_gap": 0},
    )
    if not found.success:
        raise RuntimeError(f"HiGHS proved nothing: {found.message}")
    return float(found.fun)
