import math

import pytest

import shaftfit
from tests.support import PUMP, built

DRIVE = {
    "power": 80,
    "speed": 2960,
    "family": "MHSS",
    "driver_inertia": 1,
    "driven_inertia": 0.25,
    "dbse_min": 110,
    "dbse_max": 500,
}


def test_the_solver_lengthens_the_spacer_to_leave_a_resonance():
    def natural(dbse):
        # MHSS-0030, with the 65 mm driver bore.
        half = (0.028 + 0.0028 * (dbse - 110) / 1000) / 2
        stiffness = 1e6 / (1 / 0.12 + (dbse - 110) / 1000 / 0.028)
        return 30 / math.pi * math.sqrt(stiffness * (1 / (1 + half - 0.00055) + 1 / (0.3 + half)))

    duty = DRIVE | {"driven_inertia": 0.3, "speed": 3200}
    expected = next(dbse for dbse in range(110, 501) if not 0.9 * 6400 < natural(dbse) < 1.1 * 6400)
    chosen = shaftfit.select(duty).selection
    assert expected > 110
    assert (chosen.size, chosen.dbse_mm) == ("MHSS-0030", expected)
    assert shaftfit.select(duty | {"dbse_max": 120}).selection.size == "MHSS-0060"


def test_no_published_stiffness_is_unverified():
    checks = shaftfit.mass_elastic("TSK-0075", DRIVE).checks
    assert [(check.rule, check.verdict, check.met) for check in checks] == [
        ("torsional.separation", "unverified", None),
        ("torsional.electrical", "unverified", None),
    ]


@pytest.mark.parametrize("shaft", [None, 0.4])
def test_opentorsion_gets_our_frequency_from_the_export(shaft):
    import opentorsion as ot

    result = shaftfit.mass_elastic("MHSS-0100", DRIVE, driven_stiffness=shaft)
    element = result.to_dict()["coupling_element"]
    assert set(element) == {"m_l", "m_r", "Ip_l", "Ip_r", "kr_z", "L"}
    assert element["m_l"] + element["m_r"] == pytest.approx(result.selection.mass_kg)
    stiffness = 1 / (1 / element["kr_z"] + (1 / (shaft * 1e6) if shaft else 0))
    disks = [ot.Disk(0, I=1 + element["Ip_l"]), ot.Disk(1, I=0.25 + element["Ip_r"])]
    undamped, _, _ = ot.Assembly(
        [ot.Shaft(0, 1, k=stiffness, I=0)], disk_elements=disks
    ).modal_analysis()
    assert max(undamped) / (2 * math.pi) == pytest.approx(result.natural_frequency_hz, rel=0.005)


# MHSS-0450: 1.1 MN·m/rad between two equal sides, each with half of 0.504 kg·m².
NATURAL = 30 / math.pi * math.sqrt(1.1e6 * 2 / 1.252)
PAIR = {"driver_inertia": 1, "driven_inertia": 1, "dbse": 170, "driver_shaft": 1e-3, "poles": 8}
STRICT = PAIR | {"practice": "require"}
LIMITS = [
    ("torsional.electrical", "MHSS-0450", "speed", NATURAL / 8 / 1.1, 1, "fail", STRICT),
    ("torsional.electrical", "MHSS-0450", "speed", NATURAL / 8 / 0.9, -1, "fail", STRICT),
    ("torsional.electrical", "MHSS-0450", "speed", NATURAL / 4 / 1.1, 1, "unverified", PAIR),
    ("torsional.analysis", "MHSS-0450", "max_speed", NATURAL / 8 / 1.1, 1, "unverified", STRICT | {"min_speed": 0, "machine": "centrifugal_compressor"}),
]  # fmt: skip
FAN = {
    "power": "350 hp", "speed": 1190, "min_speed": 300, "max_speed": 1200, "frequency": 60,
    "machine": "induced_draft_fan", "driver_shaft": "3-3/8 in", "driven_shaft": "3-7/16 in",
    "dbse": "7 in", "driver_inertia": 8.7, "driven_inertia": 100,
}  # fmt: skip
COMPRESSOR = PUMP | {"machine": "centrifugal_compressor", "power": 130}
PISTON = {
    "power": 500, "speed": 1480, "machine": "reciprocating_compressor", "machine_cylinders": 4,
    "driver_shaft": 110, "driven_shaft": 110, "dbse": 250,
}  # fmt: skip


@pytest.mark.parametrize(
    ("poles", "basis"),
    [
        (6, "6 poles given"),
        (None, "6 poles assumed"),
    ],
)
def test_the_variable_speed_fan_whose_spacer_cracked(poles, basis):
    result = shaftfit.select(FAN, poles=poles)
    checks = {check.rule: check for check in result.checks}
    assert (result.status, checks["torsional.separation"].met) == ("conditional", True)
    assert checks["torsional.electrical"].met is False
    assert basis in checks["torsional.electrical"].message
    assert "at 1,159 rpm (3× speed) and 580 rpm (6× speed)" in result.conditions[0]
    # The T series is lighter, but nobody knows that it is clear.
    assert "meets_practice" not in [other.why for other in result.alternatives]
    drive = shaftfit.mass_elastic(None, FAN, poles=poles)
    assert (round(drive.natural_frequency_hz), drive.electrical_orders) == (58, [3, 6])


@pytest.mark.parametrize("practice", ["advise", "require"])
@pytest.mark.parametrize(
    "duty",
    [
        PISTON,
        PUMP | {"driver": "engine", "max_speed": 1700, "family": "JM1J", "dbse": 250},
        COMPRESSOR | {"starting": "variable_speed"},
        COMPRESSOR | {"min_speed": 1349},
    ],
)
def test_drives_that_need_an_analysis_keep_their_coupling_and_are_conditional(duty, practice):
    result, plain = shaftfit.select(duty, practice=practice), shaftfit.select(duty, practice="off")
    assert (built(result.selection), plain.status) == (built(plain.selection), "ok")
    (condition,) = result.conditions
    assert condition.startswith("The torsional analysis check is not met")


def test_a_variable_speed_drive_that_is_screened_and_clear_is_ok():
    duty = COMPRESSOR | {"min_speed": 500, "driver_inertia": 2, "driven_inertia": 0.4, "dbse": 180}
    assert shaftfit.select(duty).status == "ok"
    (condition,) = shaftfit.select(duty | {"min_speed": None}, starting="variable_speed").conditions
    assert condition.endswith("Give min_speed.")
    assert shaftfit.select(duty, gearbox=True).status == "conditional"


def test_the_export_has_the_length_and_invents_no_stiffness():
    element = shaftfit.mass_elastic("TSK-0135", PUMP).coupling_element
    assert (element["L"], element["kr_z"]) == (0.14, None)
