import pytest

import shaftfit
from shaftfit.reports.wording.steps import next_step_line
from tests.support import PUMP


@pytest.mark.parametrize(
    ("change", "line"),
    [
        ({}, "order: nothing is open"),
        ({"dbse": None}, "measure the DBSE"),
        ({"driver_shaft": None, "driven_shaft": None, "dbse": None}, "measure the driver shaft, the driven shaft and the DBSE"),
        ({"driven_keys": 0, "driven_interference": 1.5}, "ask the maker about the hub yield strength"),
        ({"pump_type": "VS1"}, "answer the question on the thrust bearing"),
        ({"driven_shaft": 38}, "review the driven key check"),
        ({"dbse": 5}, "fix the duty, or take another coupling"),
    ],
)  # fmt: skip
def test_the_next_step_of_one_duty_is_an_instruction(change, line):
    assert next_step_line(shaftfit.select(PUMP | change)) == line
