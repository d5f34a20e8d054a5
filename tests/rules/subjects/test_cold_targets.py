"""Cold targets. MHSS-0450 takes 1.19 mm of offset at a DBSE of 170 mm."""

import pytest
from pytest import approx

import shaftfit
from tests.support import PUMP, check_of

AT = {"dbse": 170}
LIMITS = [
    ("misalignment.angle", "MHSS-0450", "driver_rise", 1.19, 1, "fail", AT),
    ("misalignment.angle", "MHSS-0450", "driver_rise", -1.19, -1, "fail", AT),
    ("misalignment.angle", "MHSS-0450", "driven_rise", 1.49, 1, "fail", AT | {"driver_rise": 0.3}),
    ("misalignment.angle", "MHSS-0450", "driver_rise", 0.99, 1, "fail", AT | {"offset": 0.2}),
    ("misalignment.angle", "MHSS-0450", "cold_offset", 0.69, 1, "fail", AT | {"driver_rise": 0.5}),
    ("misalignment.angle", "MHSS-0450", "cold_offset", -1.19, -1, "fail", AT | {"driver_rise": 0.5}),
]  # fmt: skip


def test_the_reported_failure():
    rises = {"driver_rise": "0.018 in", "driven_rise": "0.003 in"}
    result = shaftfit.select(PUMP | rises, cold_offset="0.010 in")
    found = result.installation
    figures = found.hot_offset_mm, found.offset_demand_mm, found.cold_target_mm
    assert figures == approx((0.025 * 25.4, 0.025 * 25.4, -0.015 * 25.4))
    assert any("Set it 0.381 mm low" in note for note in result.notes)
    on_target = shaftfit.select(PUMP | rises).installation
    figures = on_target.cold_offset_mm, on_target.hot_offset_mm, on_target.offset_demand_mm
    assert figures == approx((-0.381, 0, 0.381))


def test_a_hot_pump_has_its_driver_set_high():
    result = shaftfit.select(PUMP, driven_rise=0.4)
    assert result.installation.cold_target_mm == 0.4
    assert [one.field for one in result.findings if one.code == "rise.none_assumed"] == ["driver_rise"]  # fmt: skip


def test_without_a_rise_there_is_no_target():
    assert shaftfit.select(PUMP, offset=0.2).installation.cold_offset_mm is None
    found = shaftfit.select(PUMP, cold_offset=-0.2).installation
    assert (found.cold_target_mm, found.hot_offset_mm, found.offset_demand_mm) == (None, -0.2, 0.2)


@pytest.mark.parametrize(
    ("driven_rise", "verdict"),
    [
        (0.3, "pass"),
        (0.2, "fail"),
    ],
)
def test_a_single_pack_takes_only_equal_rises(driven_rise, verdict):
    found = check_of("MHSO-0450", "misalignment.offset", driver_rise=0.3, driven_rise=driven_rise)
    assert found.verdict == verdict


def test_a_rise_typed_in_mils_gets_a_warning():
    warned = [one.field for one in shaftfit.select(PUMP, driver_rise=18).findings if one.kind == "warning"]  # fmt: skip
    assert warned == ["driver_rise"]


def test_the_loads_at_the_stated_misalignment_and_at_the_limits():
    # TLK-0500: 2,200 N at 1.7 mm, and 43 N·m at 0.33° a pack.
    def loads(**stated):
        found = shaftfit.explain("TLK-0500", PUMP | {"dbse": 180} | stated).installation
        return found.stated_thrust_n, found.stated_moment_nm, found.thrust_at_limit_n, found.moment_nm, found.thrust_n  # fmt: skip

    assert loads(axial=0.85, angular=0.33) == approx((1100, 21.5, 2200, 43, 1100))
    assert loads() == (None, None, 2200, 43, 2200)
    assert loads(axial=2, angular=1)[:2] == (None, None)
