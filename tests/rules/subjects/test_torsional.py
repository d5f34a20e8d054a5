import math

import pytest

import shaftfit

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
    (check,) = shaftfit.mass_elastic("TSK-0075", DRIVE).checks
    assert (check.rule, check.verdict) == ("torsional.separation", "unverified")


@pytest.mark.parametrize("shaft", [None, 0.4])
def test_opentorsion_gets_our_frequency_from_the_export(shaft):
    import opentorsion as ot

    result = shaftfit.mass_elastic("MHSS-0100", DRIVE, driven_stiffness=shaft)
    element = result.to_dict()["coupling_element"]
    assert set(element) == {"m_l", "m_r", "Ip_l", "Ip_r", "kr_z"}
    assert element["m_l"] + element["m_r"] == pytest.approx(result.selection.mass_kg)
    stiffness = 1 / (1 / element["kr_z"] + (1 / (shaft * 1e6) if shaft else 0))
    disks = [ot.Disk(0, I=1 + element["Ip_l"]), ot.Disk(1, I=0.25 + element["Ip_r"])]
    undamped, _, _ = ot.Assembly(
        [ot.Shaft(0, 1, k=stiffness, I=0)], disk_elements=disks
    ).modal_analysis()
    assert max(undamped) / (2 * math.pi) == pytest.approx(result.natural_frequency_hz, rel=0.005)
