import pytest

import shaftfit

DUTY = {"power": 75, "speed": 2960, "driver_shaft": 60, "driven_shaft": 42, "dbse": 140}


def test_audit_verdicts_worst_first():
    rows = shaftfit.audit(
        [
            DUTY | {"tag": "right", "installed": "TSKS 0033"},
            DUTY | {"tag": "big", "installed": "TSK-0135"},
            DUTY | {"tag": "hub", "installed": "TSK-0033", "installed_driver_hub": "standard"},
            DUTY | {"tag": "upgraded", "installed": "TSK-0033", "power": 200},
            DUTY | {"tag": "typo", "installed": "TSK-0034"},
            DUTY | {"tag": "hot", "installed": "TSK-0033", "temperature": 150},
            DUTY | {"tag": "old", "installed": "MHSO-2003-0030", "dbse": None},
            DUTY | {"tag": "none"},
        ]
    ).rows
    assert [(row.tag, row.status) for row in rows] == [
        ("upgraded", "overloaded"), ("hub", "overloaded"), ("typo", "invalid"), ("none", "invalid"),
        ("hot", "unverified"), ("right", "adequate"), ("old", "adequate"), ("big", "oversized"),
    ]  # fmt: skip
    assert (rows[0].rule, rows[0].utilisation) == ("torque", pytest.approx(200 / 97.68))
    assert (rows[1].rule, rows[1].utilisation) == ("bore.driver", pytest.approx(60 / 46))
    assert [rows[n].replacement.size for n in (0, -1)] == ["TSK-0075", "TSK-0033"]
    assert "did you mean TSK-0033" in rows[2].errors[0]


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
