import math
import pickle
import random

import numpy as np
import pytest

import shaftfit
from rules.duty import read_field
from shaftfit import Duty, InputError
from tests.support import random_duty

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
            ({"motor_frame": frame, "power": 55, "speed": 1480}, shaft)
            for frame, shaft in {
                "M3BP 280SMB 4": 75,
                "M2BAX280SMA4": 75,
                "W22 315S/M": 80,
                "DRN225S4": 60,
                "80B4": 19,
                "315C/D/E": 80,
                "YE3-200L1-4": 55,
                "IEC 280": 75,
                "K21R 225 M4": 60,
                "L365TC": 60.325,
            }.items()
        ),
        ({"motor_frame": "315S/M", "poles": 2, "speed": 1188}, 80),
        ({"poles": 2, "speed": 1480}, 75),
        ({"poles": 4, "speed": 16}, None),
        ({"power": "100hp", "speed": 1780}, 73.025),
        ({"power": "100 hp", "speed": 3560}, 53.975),
        ({"power": "20 HP", "speed": 3520}, 41.275),
        ({"power": "½ hp", "speed": 1725}, 15.875),
        ({"power": "50hp", "speed": None, "poles": 6, "frequency": 60}, 60.325),
        ({"power": "300hp", "speed": 1780}, None),
        ({"power": "100hp", "speed": 1480}, 75),
        ({"power": "100cv", "speed": 1780}, 75),
        ({"power": "100hp", "speed": 1780, "motor_standard": "iec"}, 75),
        ({"speed": 1780, "motor_standard": "NEMA"}, 73.025),
        ({"description": "Conveyor gearmotor"}, None),
        ({"description": "Diesel fire pump"}, None),
        # A frame that is not understood falls back on the power.
        *(
            ({"motor_frame": frame}, 65)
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
        "practice": "advise",
        "speed_is_synchronous": False,
    }
    assert (duty.driver_shaft, duty.replace(power=15).driver_shaft) == (65, 42)


def test_what_was_inferred_stays_through_a_change_and_a_saved_copy():
    duty = Duty(power="100hp", speed=1780, description="Triplex injection pump")
    for again in (duty.replace(offset=0.1), Duty(**duty.model_dump())):
        assert (again.machine, again.driver_shaft) == ("reciprocating_pump", 73.025)
        assert "machine" in again.assumed
    assert duty.replace(description="ID fan").machine == "induced_draft_fan"
    assert duty.replace(machine="gear_pump").machine == "gear_pump"
    assert duty.replace(driver="engine").driver_shaft is None


@pytest.mark.parametrize(
    ("typed", "hint"),
    [
        ("water_pump", "did you mean centrifugal_pump"),
        ("plunger pump", "did you mean reciprocating_pump"),
        ("crusherr", "did you mean crusher"),
        *(
            (typed, "use one of")
            for typed in ("lube_pump", "cane_pump", "screw_pump", "fan", "rciprcating_pump")
        ),
    ],
)
def test_a_hint_never_leads_to_another_machine(typed, hint):
    with pytest.raises(InputError, match=hint):
        Duty(**BASE, machine=typed)


def test_numpy_values_are_plain_ones():
    duty = Duty(
        tag=np.int64(7),
        power=np.float32(7.4),
        speed=np.int16(990),
        gearbox=np.True_,
        orders=np.array([3, 5]),
    )
    assert duty == Duty(tag="7", power=7.4, speed=990, gearbox=True, orders=[3, 5])


@pytest.mark.parametrize("seed", range(20))
def test_the_fast_way_builds_the_same_duty(seed):
    typed = random_duty(random.Random(seed)) | {
        "description": "ID fan",
        "orders": "3, 5",
        "poles": 4,
    }
    fast, checked = Duty.from_read({k: read_field(k, v) for k, v in typed.items()}), Duty(**typed)
    assert (repr(fast), fast.stated()) == (repr(checked), checked.stated())
    assert pickle.loads(pickle.dumps(fast)) == checked
