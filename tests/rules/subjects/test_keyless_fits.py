"""Keyless fits. TLK-0500 has standard hubs 143 mm across and 100 mm long."""

import math

import pytest
from pytest import approx

import shaftfit
from tests.support import check_of

FEED_PUMP = {"power": 900, "speed": 2980, "driver_shaft": 90, "driven_shaft": 75, "dbse": 180, "driven_keys": 0}  # fmt: skip
PSI, LBF_IN = 6.894757e-3, 0.1129848


def slip(per_mille, friction=0.12, length=0.1, rpm=1000):
    """In N·m, for a 75 mm shaft in that hub, worked in SI units."""
    lost = 7850 * (rpm * math.pi / 30) ** 2 * 3.3 * 0.0715**2 / (4 * 206e9)
    pressure = 206e9 * (per_mille / 1000 - lost) * (1 - (75 / 143) ** 2) / 2
    return math.pi * friction * pressure * 0.075**2 * length / 2


def end(name, **more):
    fit = {f"{name}_keys": 0, f"{name}_shaft": 75, f"{name}_interference": 1}
    return fit | {"practice": "require", "hubs": ("standard", "standard")} | more


STRESS = 103 * math.sqrt(3 + (75 / 143) ** 4)  # MPa for each ‰
LIMITS = [
    ("fit.driver_slip", "TLK-0500", "peak_torque", slip(1), 1, "fail", end("driver")),
    ("fit.driven_slip", "TLK-0500", "peak_torque", slip(1), 1, "unverified", end("driven", practice="advise")),
    ("fit.driven_slip", "TLK-0500", "peak_torque", slip(1, 0.15), 1, "fail", end("driven", fit_friction=0.15)),
    ("fit.driven_slip", "TLK-0500", "peak_torque", slip(1, length=0.06), 1, "fail", end("driven", driven_shaft_length=60)),
    ("fit.driven_slip", "TLK-0500", "peak_torque", slip(1, rpm=12_000), 1, "fail", end("driven", max_speed=12_000)),
    ("fit.driven_slip", "TLK-0500", "power", slip(1) / 2 * math.pi / 30, 1, "fail", end("driven", driver="steam_turbine", service_factor=2)),
    ("fit.driven_slip", "TLK-0500", "power", slip(1) / 6.4 * math.pi / 30, 1, "fail", end("driven", machine="centrifugal_blower")),
    ("fit.driver_stress", "TLK-0500", "hub_yield", STRESS / 0.9, -1, "fail", end("driver")),
    ("fit.driven_stress", "TLK-0500", "driven_interference", 360 / STRESS, 1, "fail", end("driven", hub_yield=400)),
]  # fmt: skip


def codes(result, kind="condition"):
    return [finding.code for finding in result.findings if finding.kind == kind]


def fit_of(size="TLK-0500", **changes):
    (fit,) = shaftfit.explain(size, FEED_PUMP | changes).installation.fits
    return fit


def test_blochs_example(tmp_path):
    (tmp_path / "hub.toml").write_text(
        'format_version = 1\nsource = "Bloch"\n[[correction]]\nsizes = ["TLK-0750"]\n'
        f'field = "hub_diameter"\nvalue = {101.6 / 0.68}\nreason = "q is 0.68"\n'
    )
    duty = {"power": 1, "speed": 1, "driven_shaft": "4 in", "driven_shaft_length": "3.5 in"}
    duty |= {"driven_keys": 0, "driven_interference": "1.5 mils/in"}
    project = shaftfit.load_project(catalogs=[tmp_path])
    (fit,) = shaftfit.explain("TLK-0750", duty, project=project).installation.fits
    ours = fit.pressure_at_rest_mpa, fit.slip_torque_nm, fit.heating_k
    assert ours == approx((83.1, 14_370, 174), rel=1e-3)
    assert ours == approx((12_000 * PSI, 125_664 * LBF_IN, 318 / 1.8), rel=0.02)
    assert not fit.hub_diameter_inferred


def test_the_worked_result():
    result = shaftfit.select(FEED_PUMP, driven_interference=1.5, hub_yield=400)
    (fit,) = result.installation.fits
    assert (result.selection.size, result.status) == ("TLK-0500", "ok")
    figures = fit.pressure_mpa, fit.slip_torque_nm, fit.bore_stress_mpa, fit.heating_k
    assert figures == approx((110.8, 11_750, 271, 174), rel=1e-3)
    loose = shaftfit.select(FEED_PUMP, driven_interference=0.3, hub_yield=400)
    assert loose.installation.fits[0].slip_torque_nm == approx(2250, rel=1e-3)
    assert (loose.status, loose.selection.practice_not_met) == ("conditional", ["fit.driven_slip"])


def test_the_least_interference_holds_and_a_step_less_does_not():
    # The start, 3,688 N·m, needs 0.0157 + 3,688 / 7,917 = 0.482 ‰; then 88.5 MPa / 0.9.
    fit = fit_of()
    assert (fit.least_interference_per_mille, fit.yield_needed_mpa) == (0.49, 99)
    held = [check_of("TLK-0500", "fit.driven_slip", **FEED_PUMP, driven_interference=i).met for i in (0.49, 0.48)]  # fmt: skip
    assert held == [True, False]


@pytest.mark.parametrize("practice", ["advise", "require"])
@pytest.mark.parametrize(
    ("changes", "code", "step"),
    [
        ({}, "fit.interference_missing", "answer"),
        ({"hub_yield": 400}, "fit.interference_missing", "answer"),
        ({"driven_interference": 1.5}, "fit.yield_missing", "ask_maker"),
        ({"driven_interference": 1.5, "hub_yield": 400, "practice": "off"}, "fit.keyless", "ask_maker"),
        ({"driven_interference": 1.5, "hub_yield": 400, "driven_shaft": None}, "fit.keyless", "ask_maker"),
    ],
)  # fmt: skip
def test_a_keyless_hub_is_never_ok_unchecked(practice, changes, code, step):
    result = shaftfit.select(FEED_PUMP | {"practice": practice} | changes)
    assert (result.status, result.selection.size) == ("conditional", "TLK-0500")
    assert [one.step for one in result.findings if one.code == code] == [step]


@pytest.mark.parametrize("practice", ["advise", "require"])
def test_a_large_hub_does_not_borrow_the_standard_hubs_diameter(practice):
    duty = {"power": 20, "speed": 2960, "driver_shaft": 40, "driven_shaft": 60, "dbse": 140}
    duty |= {"driven_keys": 0, "driven_interference": 1, "hub_yield": 400, "practice": practice}
    result = shaftfit.explain("TSK-0033", duty)
    verdicts = [(one.verdict, one.met) for one in result.checks if one.rule.startswith("fit.")]
    assert (result.status, verdicts) == ("conditional", [("unverified", None)] * 2)
    assert result.installation.fits[0].slip_torque_nm is None


def test_a_steel_too_weak_for_any_interference_is_not_met():
    found = [check_of("TLK-0500", "fit.driven_stress", **FEED_PUMP, hub_yield=y).met for y in (99, 98)]  # fmt: skip
    assert found == [True, False]


def test_a_hub_that_spins_loose_carries_nothing():
    # At 12,000 rpm the hub loses 0.254 ‰.
    result = shaftfit.explain("TLK-0500", FEED_PUMP, max_speed=12_000, driven_interference=0.2)
    assert result.installation.fits[0].slip_torque_nm == 0
    assert "fit.driven_slip" in result.configuration.practice_not_met
    assert any("comes loose" in line for line in result.conditions)


def test_the_keyless_fit_that_we_advise_is_then_checked():
    duty = {"power": 200, "speed": 1500, "driver_shaft": 80, "driven_shaft": 38, "dbse": 140}
    assert "driven_keys" in shaftfit.select(duty).conditions[0]
    assert codes(shaftfit.select(duty, driven_keys=0)) == ["fit.interference_missing"]


@pytest.mark.parametrize(
    ("shaft", "diameter"),
    [
        (100, 154),
        (120, 162),
    ],
)
def test_the_h_series_hub_diameters_are_labelled_as_inferred(shaft, diameter):
    duty = FEED_PUMP | {"driven_shaft": shaft, "dbse": 400, "driven_interference": 2, "hub_yield": 700}  # fmt: skip
    result = shaftfit.explain("HSRE-0200", duty)
    (fit,) = result.installation.fits
    assert (fit.hub_diameter_mm, fit.hub_diameter_inferred, fit.hub_length_estimated) == (diameter, True, True)  # fmt: skip
    labelled = ["diameter inferred" in one.message for one in result.checks if one.rule.startswith("fit.")]  # fmt: skip
    assert labelled == [True, True]
    assert "fit.hub_diameter_inferred" in codes(result, "assumption")
    figures = shaftfit.catalog_show("HSRE-0200").figures
    assert [one.basis for one in figures if one.name.endswith("hub_diameter")] == ["inferred"] * 2


@pytest.mark.parametrize("typed", [24, "24", "1:24", "1 : 24", "1/24", "1 in 24", "24:1", "0.5 in/ft", "1/2 in/ft"])  # fmt: skip
def test_the_pull_up_follows_the_taper(typed):
    assert fit_of(driven_interference=1.5, driven_taper=typed).pull_up_mm == approx(2.7)


def test_a_taper_with_no_ratio_asks_for_it():
    result = shaftfit.select(FEED_PUMP, driven_interference=1.5, driven_bore_code="Z")
    assert result.installation.fits[0].pull_up_mm is None
    assert "fit.taper_ratio_missing" in codes(result, "note")


@pytest.mark.parametrize(
    ("field", "value", "more"),
    [
        ("driven_taper", "1:24", {"driven_bore_code": "Y"}),
        ("driven_taper", "2:24", {}),
        ("driven_taper", "1:0", {}),
        ("driven_taper", "0 in/ft", {}),
        ("driven_interference", "0.05 mm", {}),
        ("driven_interference", 40, {}),
        ("driven_interference", 0, {}),
        ("fit_friction", 12, {}),
    ],
)
def test_what_cannot_be_is_refused(field, value, more):
    with pytest.raises(shaftfit.InputError) as caught:
        shaftfit.Duty(**FEED_PUMP, **more, **{field: value})
    assert caught.value.field == field


def test_an_interference_on_a_keyed_hub_is_not_dropped_in_silence():
    keyed = FEED_PUMP | {"driven_interference": 0.5}
    assert codes(shaftfit.select(keyed | {"driven_keys": None}), "warning") == ["fit.key_assumed"]
    result = shaftfit.select(keyed | {"driven_keys": 1})
    assert "fit.keyed_not_checked" in codes(result, "note")
    (fit,) = result.installation.fits
    assert (fit.slip_torque_nm, fit.heating_k) == (None, approx(87, abs=0.1))


def test_a_keyed_hub_is_not_ok_where_even_a_plain_one_would_yield():
    keyed = FEED_PUMP | {"driven_keys": 1, "driven_interference": 2}
    strong, weak = (shaftfit.select(keyed, hub_yield=2 * STRESS / share) for share in (0.89, 0.91))
    assert (strong.status, codes(weak, "condition")) == ("ok", ["fit.keyed_overstressed"])


def test_an_interference_typed_in_millimetres_gets_a_warning():
    result = shaftfit.select(FEED_PUMP, driven_interference=0.05)
    assert codes(result, "warning") == ["value.likely_wrong_unit"]
