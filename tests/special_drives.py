"""The worked results of the drives that a table cannot settle."""

from typing import NamedTuple

import pytest


class Worked(NamedTuple):
    duty: dict
    status: str
    conditions: tuple = ()  # A phrase of each condition, in order.
    audit: str = "unverified"  # Of the coupling that is selected.
    size: str | None = None


def drive(power, speed, driver_shaft, driven_shaft, dbse, **more):
    shafts = {"driver_shaft": driver_shaft, "driven_shaft": driven_shaft}
    return {"power": power, "speed": speed, "dbse": dbse} | shafts | more


GEARED = drive(110, 15341, 65, 50, 140, pump_type="OH6")
VERTICAL = drive(250, 1480, 80, 60, 180, description="vertical turbine pump")
GENERATOR = drive(10_000, 1500, 220, 220, 500, machine="generator", driver="steam_turbine")
GENERATOR |= {"gearbox": True, "max_speed": 1650, "standard": "api671"}
SYNCHRONOUS = drive(2000, 1500, 140, 130, 250, description="synchronous motor driven pump")
SMALL_VARIABLE = drive(15, 1460, 42, 24, 140, starting="variable_speed")
TOO_FAST = drive(110, 17_800, 40, 40, 140)
GEARED_TRAIN = drive(3000, 1490, 170, 160, 300, gearbox=True)
WORKED = {
    "OH6": Worked(GEARED, "ok", audit="adequate", size="TSK-0075"),
    "vertical": Worked(VERTICAL, "conditional", ("give thrust_bearing",)),
    "own thrust": Worked(VERTICAL | {"thrust_bearing": "pump"}, "ok", audit="adequate"),
    "generator": Worked(
        GENERATOR,
        "conditional",
        ("driver key", "driven key", "geared train", "short-circuit torque"),
    ),
    "synchronous": Worked(SYNCHRONOUS, "conditional", ("synchronous motor needs one from 500",)),
    "variable speed": Worked(SMALL_VARIABLE, "ok", audit="adequate"),
    "too fast": Worked(TOO_FAST, "conditional", ("17,800 rpm",)),
    "geared train": Worked(GEARED_TRAIN, "conditional", ("from 1,500 kW",)),
}
each_worked_result = pytest.mark.parametrize("worked", WORKED.values(), ids=WORKED)


def assert_is(worked, status, size, conditions):
    assert (status, size) == (worked.status, worked.size or size)
    assert len(conditions) == len(worked.conditions), conditions
    assert all(words in line for words, line in zip(worked.conditions, conditions, strict=True))
