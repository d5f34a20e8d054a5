"""The line that tells a caller of `fleet` how far the search has come."""

from typing import Self

from catalog.units import UnitSystem
from rules.objectives import OBJECTIVES
from shaftfit.reports.wording.phrases import Wording
from solver.plant.clock import Stage
from solver.plant.totals import gap


class Progress(str):
    """A line of progress in SI units, which keeps its figures for other units."""

    stage: Stage
    objective: str

    @classmethod
    def of(cls, stage: Stage, objective: str) -> Self:
        line = cls(_line(stage, objective, "si"))
        line.stage, line.objective = stage, objective
        return line

    def in_units(self, system: UnitSystem) -> str:
        return _line(self.stage, self.objective, system)


def _line(stage: Stage, objective: str, system: UnitSystem) -> str:
    if stage.cost is None:
        return stage.name
    best, bound = (
        Wording(system).amount(steps / OBJECTIVES[objective].plan_steps, objective)
        for steps in (stage.cost, stage.bound)
    )
    apart = 100 * gap(stage.cost, stage.bound)
    return f"{stage.name}: best plan {best}, bound {bound}, gap {apart:.1f} %"
