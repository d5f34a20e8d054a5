"""Which column gives which field."""

import pytest

import shaftfit
from tests.list_support import read, values


def test_a_synchronous_speed_allows_for_slip():
    assert values(
        read("power,Synchronous Speed (RPM)\n9,1500\n"), "speed", "speed_is_synchronous"
    ) == [(1500, True)]
    assert values(
        read("power,Synchronous speed,Full load speed\n9,1500,1470\n"), "speed", "max_speed"
    ) == [(1470, 1500)]


def test_two_columns_for_one_field():
    text = "power,Motor speed,Pump speed\n75,2960,9000\n"
    with pytest.raises(shaftfit.InputError, match=r'B2 and C2.*--column "speed=Motor speed"'):
        read(text)
    assert values(read(text, column={"speed": "pump speed"}), "speed") == [(9000,)]
    assert values(read(text, column={"speed": "B"}), "speed") == [(2960,)]
    assert values(read(text.replace("9000", "2960")), "speed") == [(2960,)]


def test_a_unit_that_is_not_understood_is_never_replaced_by_the_usual_one():
    with pytest.raises(shaftfit.InputError, match="unit is not understood"):
        read("Power,Speed\nkVA,rpm\n75,2960\n")
    assert (
        "Offset (deg)" in read("power,speed,Offset (deg)\n75,2960,1\n").reading.problems[0].message
    )
