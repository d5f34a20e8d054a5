"""Keyless fits and thermal rise take part in every operation, like any other field.

TLK-0500 at 180 mm takes an offset of 0.5 + 32 × tan 0.33° = 0.6843 mm. Its standard hub, on this
pump, holds from 0.482 ‰, and is stressed to 180.6 MPa for each ‰.
"""

import pytest
from pytest import approx

import shaftfit

PUMP = {"power": 900, "speed": 2980, "driver_shaft": 90, "driven_shaft": 75, "dbse": 180}
KEYLESS = PUMP | {"driven_keys": 0, "driven_interference": 1.5, "hub_yield": 400}
STRICT = {"practice": "require"}
OFFSET, LOOSEST, TIGHTEST = 0.6843, 0.4815, 360 / 180.64


def near(value):
    return approx(value, abs=1e-3)


@pytest.mark.parametrize(
    ("duty", "field", "span", "ends"),
    [
        (KEYLESS | STRICT, "driven_interference", (0.45, 2), (LOOSEST, TIGHTEST)),
        (PUMP | {"driver_rise": 0.4}, "cold_offset", (-1, 1), (-OFFSET, OFFSET - 0.4)),
    ],
)
def test_a_what_if_finds_both_ends(duty, field, span, ends):
    steps = shaftfit.whatif(duty, vary={field: span}).steps
    (step,) = (one for one in steps if one.selection and one.selection.size == "TLK-0500")
    assert (step.start, step.end) == near(ends)


def test_headroom_goes_both_ways_and_through_zero():
    reaches = shaftfit.headroom("TLK-0500", KEYLESS, driver_rise=0.4, cold_offset=-0.2).reaches
    found = {(reach.field, reach.direction): reach for reach in reaches}
    limits = [found[name, way].limit for name in ("driver_rise", "cold_offset") for way in ("down", "up")]  # fmt: skip
    assert limits == near([0.2 - OFFSET, 0.2 + OFFSET, -OFFSET, OFFSET - 0.4])
    rules = [found["driven_interference", way].practice_rule for way in ("down", "up")]
    assert rules == ["fit.driven_slip", "fit.driven_stress"]
    assert ("driven_rise", "up") not in found


def single_repairs(duty):
    repairs = shaftfit.explain("TLK-0500", duty).repairs
    return {one.changes[0].field: one.changes[0] for one in repairs if len(one.changes) == 1}


def test_a_repair_raises_a_driver_that_stands_too_low():
    change = single_repairs(PUMP | {"driver_rise": 0.9, "cold_offset": -1.2})["cold_offset"]
    assert (change.value, change.direction) == (near(-OFFSET), "or more")


def test_a_repair_tightens_a_fit_and_leaves_its_steel_a_condition():
    duty = PUMP | STRICT | {"driven_keys": 0, "driven_interference": 0.2, "fit_friction": 0.12}
    changes = single_repairs(duty)
    assert "fit_friction" not in changes
    repaired = duty | {"driven_interference": changes["driven_interference"].value}
    assert shaftfit.explain("TLK-0500", repaired).status == "conditional"


@pytest.mark.parametrize(
    ("header", "cell", "field", "value"),
    [
        ("Pump interference (‰)", "1.5", "driven_interference", 1.5),
        ("Driver interference [mm/m]", "1.5", "driver_interference", 1.5),
        ("driven_interference mils/in", "1.5", "driven_interference", 1.5),
        ("Driven interference (in/in)", "0.0015", "driven_interference", 1.5),
        ("Pump hub interference", "1.5 ‰", "driven_interference", 1.5),
        ("Pump interference (mils)", "3", "driven_interference", None),
        ("Hub yield (ksi)", "58", "hub_yield", 399.896),
        ("Fit friction", "0.15", "fit_friction", 0.15),
        ("Pump taper", "1:24", "driven_taper", 24),
        ("Motor thermal rise (mils)", "18", "driver_rise", 0.4572),
        ("Motor thermal rise (K)", "80", "driver_rise", None),
        ("Cold offset (in)", "-0.010", "cold_offset", -0.254),
    ],
)
def test_a_list_gives_them(header, cell, field, value):
    content = f"Power (kW),Speed (rpm),{header}\n900,2980,{cell}\n".encode()
    (row,) = shaftfit.fleet("list.csv", content=content).rows
    assert getattr(row.duty, field) == near(value)


def test_an_audit_calls_no_unchecked_fit_adequate():
    changes = ({}, {"driven_interference": None}, {"hub_yield": None}, {"driven_interference": 0.3}, {"driver_rise": 0.7})  # fmt: skip
    rows = shaftfit.audit([KEYLESS | {"installed": "TLK-0500"} | each for each in changes]).rows
    verdicts = [row.status for row in sorted(rows, key=lambda row: row.row)]
    assert verdicts == ["adequate", "unverified", "unverified", "unverified", "overloaded"]


@pytest.mark.parametrize(
    ("require", "good", "bad"),
    [
        ("driven_interference <= 2 mils/in", {}, {"driven_interference": 2.1}),
        ("driven_taper >= 1:20", {"driven_taper": 24}, {"driven_taper": 16}),
        ("cold_offset >= -0.2 mm", {"cold_offset": -0.2}, {"cold_offset": -0.3}),
        ("offset_demand <= 0.3 mm", {"driver_rise": 0.3}, {"driver_rise": 0.3, "offset": 0.1}),
        ("pack_angle <= 0.1 deg", {"driven_rise": 0.1}, {"driven_rise": 0.4}),
        ("slip_torque >= 4 * rated_torque", {}, {"driven_interference": 1.1, "driven_shaft_length": 90}),
        ("hub_stress <= 280 MPa", {}, {"driven_interference": 1.6}),
    ],
)  # fmt: skip
def test_a_company_rule_reads_them(tmp_path, require, good, bad):
    path = tmp_path / "rules.toml"
    path.write_text(f'format_version = 1\n[[rule]]\nname = "own"\nrequire = "{require}"\nsource = "Spec"\n')  # fmt: skip
    project = shaftfit.load_project(rules=[path])
    at = ("standard", "standard", 180)
    results = (shaftfit.explain("TLK-0500", KEYLESS | each, at=at, project=project) for each in (good, bad))  # fmt: skip
    assert [one.verdict for result in results for one in result.checks if one.rule == "own"] == ["pass", "fail"]  # fmt: skip


def test_a_rise_counts_in_a_makers_misalignment_factor():
    duty = {"power": 10, "speed": 1000, "driver_shaft": 50, "driven_shaft": 50, "dbse": 200}
    results = (shaftfit.explain("JM1J10", duty | more) for more in ({}, {"driver_rise": 0.3}))
    assert [result.checks[0].verdict for result in results] == ["pass", "unverified"]


@pytest.mark.parametrize("family", ["TLK", "MHSS", "JM1J"])
def test_a_ratio_puts_the_taper_on_the_order(family):
    order = shaftfit.select(
        KEYLESS, power=50, speed=1500, driven_taper="1:24", family=family
    ).selection.order
    assert "taper bore, 1:24, keyless, interference 1.5 ‰" in order


def test_the_enquiry_states_the_least_interference_and_the_steel():
    plan = shaftfit.fleet([PUMP | {"driven_keys": 0}, KEYLESS | {"driven_taper": 24}])
    fits = [line.driven.fit for line in plan.enquiry.makers[0].lines]
    found = [(fit.interference_per_mille, fit.least_interference_per_mille, fit.yield_needed_mpa) for fit in fits]  # fmt: skip
    assert found == [(None, 0.49, 99), (1.5, 0.49, 302)]
    page = shaftfit.render(plan, "html").decode().replace("\xa0", " ")
    assert "interference at least 0.49 ‰" in page
    assert "hub yield strength at least 99 MPa (by an inferred hub diameter)" in page
    assert "taper bore, 1:24" in page
