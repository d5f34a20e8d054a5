"""A plan from one series: the series that serves most pumps, and then has the least total.

A series serves a duty if one of the duty's candidates is of it. So it does not serve a duty for
which it is unverified while another series is verified, or which is pinned to another series.
"""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from rules.book import Rulebook
from solver.groups import firsts
from solver.plant.candidates import Plant, series_of
from solver.plant.planner import Outcome, Planner, TooFewSpares


class SeriesPlan(NamedTuple):
    series: str
    planner: Planner  # Of the plant with only that series' candidates.
    outcome: Outcome  # The least total within the limit on the spares.
    unserved: list[int]  # Duty indices. Each keeps only its own best candidate.
    rival_bound: int | None  # The lower bound of another series, if that one may still do better.


def best_series(book: Rulebook, mixed: Planner) -> SeriesPlan | None:
    """None if no duty has a candidate."""
    plant, candidates = mixed.plant, mixed.plant.candidates
    series = series_of(book)[candidates.coupling_index]
    served = {name: np.unique(candidates.duty_index[series == name]) for name in np.unique(series)}
    pumps = {name: int(plant.quantities[duty_index].sum()) for name, duty_index in served.items()}
    plans = []
    for name in (name for name in pumps if pumps[name] == max(pumps.values())):
        starts = firsts(candidates.duty_index)
        own_best = starts[~np.isin(candidates.duty_index[starts], served[name])]
        kept = np.union1d(np.flatnonzero(series == name), own_best)
        narrowed: Plant = replace(plant, candidates=candidates.take(kept))
        planner = Planner(narrowed, mixed.ranks, mixed.clock, max_spares=mixed.max_spares)
        outcome = planner.answer(allowance=None)
        unserved = candidates.duty_index[own_best].tolist()
        plans.append(SeriesPlan(str(name), planner, outcome, unserved, None))
    if not plans:
        return None
    best, *rivals = sorted(plans, key=_rank)
    bounds = [rival.outcome.stocking.bound for rival in rivals if not rival.outcome.proven]
    lower = [b for b in bounds if best.outcome.shortfall or b < best.outcome.stocking.cost]
    return best._replace(rival_bound=min(lower, default=None))


def _rank(plan: SeriesPlan) -> tuple[int, int]:
    """A series that needs too many spares comes last, by how many it needs."""
    shortfall = plan.outcome.shortfall
    return shortfall.least if isinstance(shortfall, TooFewSpares) else 0, plan.outcome.stocking.cost
