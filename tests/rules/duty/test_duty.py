import math

import pytest

import shaftfit
from shaftfit import Duty, InputError

BASE = {"power": 75, "speed": 2960}


@pytest.mark.parametrize(
    ("fields", "field", "words"),
    [
        *(
            ({"power": bad}, "power", "")
            for bad in (0, -1, math.nan, math.inf, True, "abc", 10**400, [1])
        ),
        ({"power": None}, "power", "missing"),
        ({"speed": None, "poles": 4}, "speed", "poles and frequency"),
        ({"offset": -0.1}, "offset", "at least 0"),
        ({"driver_shaft": "65 kW"}, "driver_shaft", "unit of power"),
        ({"quantity": 1.5}, "quantity", "whole number"),
        ({"machine": "centrifugal pmp"}, "machine", "did you mean centrifugal_pump"),
        ({"family": "TKL"}, "family", "did you mean"),
        ({"powr": 3}, "powr", "did you mean power"),
        ({"gearbox": "perhaps"}, "gearbox", "yes or no"),
        ({"service_factor": 0.9}, "service_factor", "at least 1"),
        ({"max_speed": 2000}, "max_speed", "below speed"),
        ({"min_speed": 3000}, "min_speed", "above speed"),
        ({"dbse": 140, "dbse_max": 200}, "dbse", "not both"),
        ({"dbse_min": 200, "dbse_max": 140}, "dbse_min", "above dbse_max"),
        ({"dbse_min": 140.2, "dbse_max": 140.8}, "dbse_min", "no whole millimetre"),
        ({"peak_torque": 500, "peak_factor": 2}, "peak_torque", "not both"),
        ({"k4": 1.1}, "k5", "both k4 and k5"),
        ({"features": "Monel"}, "features", "membrane=monel"),
        ({"poles": 3}, "poles", "even"),
        ({"driver": "steam_turbine", "motor_frame": "280S"}, "motor_frame", "electric motor"),
        ({"objective": "weight"}, "objective", "unknown"),
    ],
)
def test_bad_input_names_its_field(fields, field, words):
    with pytest.raises(InputError, match=words or None) as caught:
        shaftfit.select(**BASE | fields)
    assert caught.value.field == field


@pytest.mark.parametrize(
    ("fields", "shaft"),
    [
        ({"power": 7.5}, 38),
        ({"power": 7.6}, 42),
        ({"power": 90, "speed": 1800}, 75),
        ({"power": 90, "speed": 1801}, 65),
        ({"power": 110, "speed": 740}, 80),
        ({"power": 316}, None),
        ({"speed": 600}, None),
        ({"speed": 3601}, None),
        ({"gearbox": True, "motor_frame": "280S"}, None),
        ({"driver": "gas_turbine"}, None),
        ({"motor_frame": "D315M", "poles": 4}, 80),
        ({"motor_frame": "225S/M"}, 55),
        ({"motor_frame": "Y2-280M-4"}, 75),
        ({"motor_frame": "132 S"}, 38),
        ({"motor_frame": "405T"}, 73.025),
        ({"motor_frame": "326TS"}, 47.625),
        ({"motor_frame": "444/5T"}, 85.725),
        ({"motor_frame": "143TC"}, 22.225),
        ({"motor_frame": "56C"}, 15.875),
        ({"motor_frame": "56", "power": 0.09}, 9),
        *(
            ({"motor_frame": frame}, None)
            for frame in ("254TS", "326U", "286JM", "400L", "big", "180T")
        ),
    ],
)
def test_a_missing_motor_shaft(fields, shaft):
    assert Duty(**BASE | fields).driver_shaft == shaft


def test_a_frame_that_is_not_understood_is_reported():
    assert "'286JM' is not understood" in shaftfit.select(**BASE, motor_frame="286JM").warnings[0]


def test_speed_from_the_poles():
    duty = Duty(power=45, poles=2, frequency=50)
    assert (duty.speed, duty.max_speed) == (2850, 3000)


def test_an_assumption_never_becomes_a_fact():
    duty = Duty(**BASE)
    assert Duty(**duty.model_dump()).stated() == BASE | {
        "quantity": 1,
        "stock_lengths": False,
        "pinned": False,
        "speed_is_synchronous": False,
    }
    assert (duty.driver_shaft, duty.replace(power=15).driver_shaft) == (65, 42)
