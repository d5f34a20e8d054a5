"""The limit on work, which ends a search that has no time limit."""

import random

import pytest

import shaftfit
from benchmarks.plants import ranges_rows
from solver.plant import planner

RANGES = ranges_rows(200)
BY_UNIT = {"spare": "unit", "max_sizes": 10}


def test_the_limit_on_work_gives_the_same_plan_in_any_row_order(monkeypatch):
    monkeypatch.setattr(planner, "usual_work", lambda ranges: 3_000_000)
    plan = shaftfit.fleet(RANGES, **BY_UNIT).plan
    assert (plan.proof, plan.stopped) == ("feasible", "work_limit")
    assert plan.gap == pytest.approx(plan.value / plan.bound - 1)
    assert plan == shaftfit.fleet(random.Random(1).sample(RANGES, 200), **BY_UNIT).plan


@pytest.mark.parametrize("more", [{}, {"mass_allowance": "20%"}, {"trade_off": True}])
def test_a_time_limit_lifts_the_limit_on_work(more, monkeypatch):
    monkeypatch.setattr(planner, "usual_work", lambda ranges: 20_000)
    assert shaftfit.fleet(RANGES[:20], **BY_UNIT, **more).stopped == "work_limit"
    result = shaftfit.fleet(RANGES[:20], time_limit=600, **BY_UNIT, **more)
    assert (result.plan.proof, result.stopped) == ("optimal", None)
