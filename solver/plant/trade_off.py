"""The best plan for every number of spares."""

from typing import NamedTuple

import numpy as np

from rules.subjects.as_built import MASS
from solver.plant.candidates import Plant
from solver.plant.model import Stocking
from solver.plant.options import PlanProblem, Spare
from solver.plant.planner import Planner
from solver.plant.totals import evaluate, plan_bound, weighted_total


class TradeOffStep(NamedTuple):
    spare_count: int
    cost: int  # In a plan's steps.
    value: float
    mass: float
    spares: list[Spare]
    pumps: list[int]  # The number that each of those covers.
    bound: float = 0
    proven: bool = False
    above_best: float = 0
    knee: bool = False


def trade_off(
    problem: PlanProblem, planner: Planner, earlier: list[TradeOffStep]
) -> list[TradeOffStep]:
    """The curve. A step of an `earlier` round is reused if its cost has not changed."""
    steps, known = [], {step.spare_count: step for step in earlier}
    for count, stocking in planner.curve():
        step = known.get(count)
        if step is None or step.cost != stocking.cost:
            step = _step(problem, planner.plant, count, stocking)
        bound = plan_bound(stocking, step.value, problem.options)
        steps.append(step._replace(bound=bound, proven=stocking.proven))
    bend, best = _knee(steps), max(1, min(step.cost for step in steps))
    return [step._replace(above_best=step.cost / best - 1, knee=step is bend) for step in steps]


def is_proven(steps: list[TradeOffStep]) -> bool:
    none_missing = not steps or steps[-1].spare_count - steps[0].spare_count == len(steps) - 1
    return none_missing and all(step.proven for step in steps)


def _step(problem: PlanProblem, plant: Plant, count: int, stocking: Stocking) -> TradeOffStep:
    assigned, chosen, value = evaluate(problem, plant, stocking.stock)
    masses = chosen.numbers(MASS.total).round(10)
    stocked, quantities = np.unique(assigned.spare_index), plant.quantities[assigned.duty_index]
    return TradeOffStep(
        spare_count=count,
        cost=stocking.cost,
        value=value,
        mass=weighted_total(masses, quantities),
        spares=[plant.spares[spare_index] for spare_index in stocked],
        pumps=np.bincount(assigned.spare_index, quantities)[stocked].astype(int).tolist(),
    )


def _knee(steps: list[TradeOffStep]) -> TradeOffStep:
    """The point farthest beneath the straight line between the curve's ends."""
    first, last = steps[0], steps[-1]
    slope = (last.cost - first.cost) / max(1, last.spare_count - first.spare_count)

    def depth(step: TradeOffStep) -> int:
        return round(first.cost + slope * (step.spare_count - first.spare_count) - step.cost)

    return max(steps, key=depth)
