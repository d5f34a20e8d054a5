import itertools
import random

import pytest

import shaftfit
from tests.support import built, random_duty, without_repairs

RANGES = {
    "power": (1, 900),
    "speed": (500, 12_000),
    "offset": (0, 2.5),
    "driver_shaft": (20, 160),
    "dbse": (60, 400),
    "axial": (0, 4),
}


def named(selection):
    return selection and (*built(selection)[:3], selection.verified)


def changed(duty, **fields):
    return shaftfit.Duty(**duty).replace(**fields)


@pytest.mark.parametrize("seed", range(12))
@without_repairs()
def test_select_agrees_on_both_sides_of_every_breakpoint_and_between(seed):
    rng, field = random.Random(seed), list(RANGES)[seed % len(RANGES)]
    duty = random_duty(rng)
    steps = shaftfit.whatif(duty, vary={field: RANGES[field]}).steps
    assert (steps[0].start, steps[-1].end) == RANGES[field]
    for below, above in itertools.pairwise(steps):
        assert (below.end, bool(below.rule)) == (above.start, True)
        nudge = max(below.end * 1e-7, 1e-9)
        for value, step in ((below.end - nudge, below), (below.end + nudge, above)):
            if step.start < value < step.end:
                assert named(shaftfit.select(changed(duty, **{field: value})).selection) == named(
                    step.selection
                )
    values = [rng.uniform(*RANGES[field]) for _ in range(400)]
    rows = shaftfit.fleet([changed(duty, **{field: value}) for value in values]).rows
    for value, row in zip(values, rows, strict=True):
        assert named(row.selection) == named(
            next(step for step in steps if value <= step.end).selection
        )


def test_breakpoints_are_exact_and_name_their_rule():
    steps = shaftfit.whatif(
        vary={"power": "100:900"}, speed=1500, driver_shaft=60, family="T"
    ).to_dict()["steps"]
    assert [(step["to"], step["rule"]) for step in steps[:3]] == [
        (112.5, "torque"),
        (202.5, "torque"),
        (450, "torque"),
    ]
    assert steps[0]["from"] == 100


def test_a_narrow_range_between_equal_neighbours_is_found():
    # TLK-0750 needs 11,299.99 rpm for this power, and is limited to 11,300.
    steps = shaftfit.whatif(
        vary={"speed": "11000:12000"}, power=8474.9925, driver="gas_turbine"
    ).steps
    assert [(s.start, s.end, s.selection.size) for s in steps if s.selection] == [
        (11_299.99, 11_300, "TLK-0750")
    ]


def test_a_count_varies_by_whole_numbers():
    duty = {"power": 150, "speed": 1000, "machine": "reciprocating_compressor", "family": "JM1J"}
    steps = shaftfit.whatif(duty, vary={"machine_cylinders": "1:8"}).steps
    assert [(s.start, s.end, s.selection.size) for s in steps] == [
        (1, 4, "JM1J11"),
        (5, 8, "JM1J10"),
    ]


@pytest.mark.parametrize("seed", range(8))
@without_repairs()
def test_a_step_past_each_headroom_fails_on_the_named_rule(seed):
    rng = random.Random(seed)
    result = next(
        r for r in (shaftfit.headroom(duty=random_duty(rng)) for _ in range(20)) if r.reaches
    )
    for reach in [reach for reach in result.reaches if reach.limit is not None]:
        past = reach.limit * (1 + (1e-6 if reach.direction == "up" else -1e-6)) or 1e-6
        at, beyond = (
            shaftfit.explain(result.size, result.duty.replace(**{reach.field: x}))
            for x in (reach.limit, past)
        )
        assert at.status != "rejected"
        assert reach.rule in [check.rule for check in beyond.checks if check.verdict == "fail"]
