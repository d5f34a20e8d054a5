"""Thermal growth, rotor float, and the mass on each shaft."""

import math

import pytest

import shaftfit
from tests.support import PUMP, SLEEVE_MOTOR, check_of

# Half of MHSS-0450's 73.2 kg, less a 100 mm bore through its 91.7 mm hub.
HALF = 73.2 / 2 - 7850e-9 * math.pi / 4 * 91.7 * 100**2
LIMITS = [
    ("misalignment.axial", "TLK-0750", "axial_growth", 2 * 1.9, 1, "fail", {}),
    ("misalignment.axial", "TLK-0750", "axial_growth", -2 * 1.4, -1, "fail", {"axial": 0.5}),
    ("limit.thrust", "TLK-0750", "max_thrust", 1400, -1, "fail", {"axial_growth": 1.9}),
    # MHSS-6800 moves ±6.6 mm, so only the NEMA float lets it pass.
    ("rotor_float", "MHSS-6800", "rotor_float", 12.7, -1, "unverified", {}),
    ("limit.driver_mass", "MHSS-0450", "max_driver_mass", HALF, -1, "fail", {"driver_shaft": 100}),
    ("limit.driven_mass", "MHSS-0450", "max_driven_mass", HALF + 20 * 0.1 / 2, -1, "fail", {"driven_shaft": 100, "dbse": 270}),
]  # fmt: skip
COMPRESSOR = {
    "power": "7000 hp", "speed": 4500, "max_speed": 5200, "driver": "steam_turbine",
    "machine": "centrifugal_compressor", "driver_shaft": "4 in", "driven_shaft": "4 in",
    "dbse": "18 in", "standard": "api671", "offset": 0.5,
}  # fmt: skip


def test_pre_stretch_halves_the_demand():
    result = shaftfit.select(COMPRESSOR, axial_growth=4)
    assert (result.selection.size, result.status) == ("HSRE-0200", "ok")
    assert (result.selection.pre_stretch_mm, result.installation.pre_stretch_mm) == (2, 2)
    assert shaftfit.select(COMPRESSOR, axial=4).selection.size == "HSRE-0262"
    opening = shaftfit.select(COMPRESSOR, axial_growth=-4)
    assert (opening.selection.size, opening.selection.pre_stretch_mm) == ("HSRE-0200", -2)
    assert any("pre-compressed by 2 mm" in note for note in opening.notes)


def test_another_maker_must_agree_only_where_it_passes_by_pre_stretch():
    # TSK-0135 takes ±2 mm.
    within, beyond = (shaftfit.select(PUMP, axial_growth=growth) for growth in (2, 2.1))
    assert [r.selection.size for r in (within, beyond)] == ["TSK-0135"] * 2
    assert (within.status, beyond.status) == ("ok", "conditional")
    assert "pre-stretch of 1.05 mm" in beyond.conditions[0]


def test_growth_is_repaired_towards_zero():
    for sign, words in ((1, "4 mm or less"), (-1, "-4 mm or more")):
        result = shaftfit.explain("TSK-0135", PUMP, axial_growth=6 * sign, practice="off")
        assert [repair.message for repair in result.repairs] == [f"axial growth of {words}"]


def test_a_sleeve_bearing_motor():
    result = shaftfit.select(SLEEVE_MOTOR, dbse="7 in", rotor_float="0.5 in")
    assert (result.selection.size, result.status) == ("TLK-0300", "ok")
    assert result.installation.pack_allowance_mrad == 0.5
    assert check_of("TLK-0300", "misalignment.axial", rotor_float=12.7).verdict == "skipped"


def test_a_float_must_be_over_twice_the_axial_limit_where_the_maker_states_nothing():
    limit = check_of("HSRE-0139", "misalignment.axial").capacity
    verdicts = [
        check_of("HSRE-0139", "rotor_float", rotor_float=2 * limit + more).verdict
        for more in (0.001, 0)
    ]
    assert verdicts == ["pass", "unverified"]


@pytest.mark.parametrize(
    ("duty", "kind", "points"),
    [
        ({"axial": "0.25 in"}, "warnings", True),
        ({"axial": 2}, "warnings", False),
        ({"axial": 6.35, "driver": "steam_turbine"}, "warnings", False),
        ({"features": "limited end float"}, "notes", True),
    ],
)
def test_what_points_to_rotor_float(duty, kind, points):
    lines = getattr(shaftfit.select(PUMP | duty), kind)
    assert any("rotor_float" in line for line in lines) == points


def test_both_half_masses_are_shown():
    chosen = shaftfit.select(power=600, speed=1500, family="M", driver_shaft=100).selection
    assert (chosen.driver_half_mass_kg, chosen.driven_half_mass_kg) == pytest.approx((HALF, 36.6))


def test_an_audit_waits_for_the_makers_agreement_too():
    rows = [PUMP | {"installed": "TSK-0135", "axial_growth": growth} for growth in (2, 2.1)]
    assert [(row.row, row.status) for row in shaftfit.audit(rows).rows] == [
        (2, "unverified"),
        (1, "adequate"),
    ]
