import pytest

import shaftfit

DUTY = {"power": 75, "speed": 2960, "driver_shaft": 60, "driven_shaft": 42, "dbse": 140}


def test_a_change_in_power_moves_some_pumps():
    duties = [DUTY | {"power": 90, "quantity": 2}, DUTY]
    result = shaftfit.compare(duties, {"power": "+15%"})
    assert [row.changed for row in result.rows] == [True, False]
    assert (result.rows[0].duty_after.power, result.sizes_added, result.sizes_dropped) == (
        103.5,
        ["TSK-0075"],
        [],
    )
    assert result.mass_after_kg - result.mass_before_kg == pytest.approx(
        2 * result.rows[0].mass_change_kg
    )


def test_at_60_hz_the_speed_of_a_50_hz_motor_follows():
    duties = [
        DUTY,
        DUTY | {"speed": 1780},
        DUTY | {"driver": "steam_turbine"},
        {"power": 9, "poles": 4, "frequency": 50},
    ]
    rows = shaftfit.compare(duties, {"frequency": "60 Hz"}).rows
    assert [row.duty_after.speed for row in rows] == [3552, 1780, 2960, 1710]


def test_a_new_standard_and_a_change_that_breaks_one_row():
    assert shaftfit.compare(DUTY, {"standard": "api671"}).rows[0].after.size.startswith("HSRE")
    rows = shaftfit.compare([DUTY | {"max_speed": 3000}, DUTY], {"speed": "+10%"}).rows
    assert [row.status_after for row in rows] == ["invalid", "ok"]
