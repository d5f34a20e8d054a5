import random

import pytest

import shaftfit
from tests.support import random_duty, without_repairs

KEYS = {"mass": "mass_kg", "inertia": "inertia_kg_m2"}


@pytest.mark.parametrize("objective", KEYS)
@without_repairs()
def test_fleet_agrees_with_select(objective):
    rng = random.Random(7)
    duties = [random_duty(rng) for _ in range(120)]
    rows = shaftfit.fleet(duties, objective=objective).rows
    for duty, row in zip(duties, rows, strict=True):
        alone = shaftfit.select(duty, objective=objective)
        assert (row.status, row.selection, row.conditions) == (
            alone.status,
            alone.selection,
            alone.conditions,
        )
    assert {row.status for row in rows} == {"ok", "conditional", "no_fit"}
