"""The makers' own examples, and hand calculations."""

import pytest

from shaftfit import select
from tests.support import REFLUX, built


def by_rule(result):
    return {check.rule: check for check in result.checks}


def test_the_m_sheets_example():
    result = select(power=600, speed=1500, family="MHSS")
    checks = by_rule(result)
    assert built(result.selection) == ("MHSS-0450", "standard", "standard", 170)
    assert result.selection.mass_kg == pytest.approx(73.2)
    assert checks["torque"].demand == pytest.approx(400)
    assert (checks["bore.driver"].capacity, checks["peak_torque"].capacity) == (140, 11_000)
    assert not any("balanc" in note for note in result.notes)
    # 10 % of 0.5° a pack, shared between angle and offset (1.19 mm at the limit); 10 % of 2.6 mm.
    targets = result.installation
    assert (
        targets.angular_target_deg,
        targets.offset_target_mm,
        targets.axial_target_mm,
    ) == pytest.approx((0.05, 0.0595, 0.26), rel=1e-4)
    assert (targets.thrust_n, targets.moment_nm) == (2500, 86)


def test_the_same_in_the_default_scope():
    result = select(power=600, speed=1500)
    assert built(result.selection) == ("TLK-0500", "standard", "standard", 148)
    assert result.selection.mass_kg == pytest.approx(41.0)
    assert (result.status, result.governing.rule) == ("conditional", "torque")
    assert [a.size for a in result.alternatives] == ["TSK-0500", "MHSS-0450", "JMB11", "JM1J11"]


def test_the_t_sheets_example():
    result = select(power=900, speed=1500, dbse=180)
    checks = by_rule(result)
    assert result.selection.order.startswith("TLKS-0750")
    assert result.selection.mass_kg == pytest.approx(58.40, abs=0.005)
    assert checks["torque"].demand == pytest.approx(600)
    assert (checks["bore.driver"].capacity, checks["peak_torque"].capacity) == (110, 14_200)
    assert not any("balanc" in note for note in result.notes)


def test_the_same_with_shafts():
    result = select(power=900, speed=1500, dbse=180, driver_shaft=120, driven_shaft=95)
    assert built(result.selection) == ("TLK-0750", "large", "standard", 180)
    assert result.selection.mass_kg == pytest.approx(66.44, abs=0.005)
    assert (result.status, by_rule(result)["bore.driver"].capacity) == ("ok", 148)


def test_the_spacer_grows_to_take_the_offset():
    chosen = select(**REFLUX).selection
    assert built(chosen) == ("TSK-0033", "large", "standard", 168)
    assert chosen.mass_kg == pytest.approx(6.21, abs=0.005)


def test_a_turbine_driven_compressor_under_api_671():
    result = select(
        power=5000, speed=11_000, driver="steam_turbine", machine="centrifugal_compressor",
        driver_shaft=70, driven_shaft=60, standard="api671",
    )  # fmt: skip
    assert built(result.selection) == ("HSRE-0139", "standard", "standard", 457)
    assert result.selection.mass_kg == pytest.approx(18.99, abs=0.005)
    assert any("5,000 cycles" in note for note in result.notes)


JM = {
    "power": 200, "speed": 985, "driver_shaft": 100, "driven_shaft": 110, "dbse": 200,
    "family": "JM1J", "starts_per_hour": 120, "k3": 1.2,
}  # fmt: skip


def test_the_jm_method():
    result = select(**JM)
    assert result.selection.size == "JM1J10"
    assert by_rule(result)["torque"].demand == pytest.approx(3932, abs=0.5)
    assert result.selection.mass_kg == pytest.approx(77.2, abs=0.05)
    assert "mass_kg" in result.selection.estimated


def test_the_jm_sheets_order_example():
    result = select(**JM, driver_shaft_length=142, driven_shaft_length=144)
    assert result.selection.order == "JM1J10 YA100×142/YA110×144×200"
    assert any("driver H7/m6" in note for note in result.notes)
    assert (
        select(**JM, driven_bore_code="j1b").selection.order
        == "JM1J10 YA100×142/J1B Ø110×142×200 (driven hub: short cylindrical bore, two keys at 120°)"
    )
