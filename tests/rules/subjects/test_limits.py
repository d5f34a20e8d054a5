"""Each rule just inside, at and just past its limit. The limits are worked by hand.

A test module beside this one may have `LIMITS` and `WITHOUT_A_NUMBER` of its own, which join these.
"""

import math
from importlib import import_module
from pathlib import Path

import pytest

import shaftfit
from tests.support import check_of

STEEL = 7850e-9 * math.pi / 4
TAN = math.tan(math.radians(0.5))
STANDARD = ("standard", "standard")
PAIR = {
    "driver_inertia": 1,
    "driven_inertia": 1,
    "dbse": 170,
    "driver_shaft": 1e-3,
    "hubs": STANDARD,
}
# MHSS-0450: 1.1 MN·m/rad between two equal sides, each with half of 0.504 kg·m².
NATURAL = 30 / math.pi * math.sqrt(1.1e6 * 2 / 1.252)

# Rule, size, field, its limit, whether more (1) or less (-1) is worse, the verdict past it, duty.
LIMITS = [
    ("torque", "TSK-0033", "power", 97.68, 1, "fail", {"speed": 2960}),
    ("torque", "TSK-0033", "power", 33 / 1.15, 1, "fail", {"motor_service_factor": 1.15}),
    ("torque", "TSK-0033", "power", 33 * 0.95, 1, "fail", {"speed_is_synchronous": True}),
    ("torque", "HSRE-0074", "power", 86, 1, "fail", {}),
    ("torque", "JM1J10", "power", 4000 / 1.3 / 9.55, 1, "fail", {}),
    ("peak_torque", "TLK-0750", "peak_torque", 14_200, 1, "fail", {}),
    ("peak_torque", "TSK-0033", "peak_factor", 790 / (300 / math.pi), 1, "fail", {"power": 10}),
    ("peak_torque", "MHSS-0450", "peak_torque", 11_000, 1, "fail", {}),
    ("peak_torque", "MHSS-0600", "peak_torque", 2.5 * 600 * 30 / math.pi, 1, "unverified", {}),
    ("peak_torque", "MHSS-2003-0600", "peak_torque", 17_000, 1, "fail", {}),
    ("peak_torque", "MHSS-0075", "peak_torque", 75 * 30 / math.pi, 1, "unverified", {}),
    ("peak_torque", "JM1J10", "peak_torque", 4000, 1, "unverified", {}),
    ("bore.driver", "TSK-0033", "driver_shaft", 70, 1, "fail", {}),
    ("bore.driven", "TSK-0033", "driven_shaft", 46, 1, "fail", {"hubs": STANDARD}),
    ("bore.driven", "JMD01", "driven_shaft", 10, 1, "fail", {"hubs": ("large", "standard")}),
    ("speed", "TLK-0750", "max_speed", 11_300, 1, "fail", {}),
    ("speed", "TLK-0750", "max_speed", 9000, 1, "fail", {"hubs": ("standard", "large")}),
    ("spacer.minimum", "TLK-0750", "dbse", 169, -1, "fail", {}),
    ("spacer.range", "TLK-0750", "dbse_max", 169, -1, "fail", {}),
    ("spacer.gap", "JM10", "dbse", 18.05, 1, "fail", {}),
    ("spacer.stock", "TSK-0075", "dbse", 177.75 + 1e-9, -1, "fail", {"stock_lengths": True}),
    ("spacer.whirl", "TSK-0033", "dbse", math.sqrt(3.42e8 * 16.8 / 2000), 1, "fail", {}),
    ("spacer.whirl", "MHSS-0450", "dbse", math.sqrt(3.42e11 * (0.089 / 20) ** 0.5 / 2000), 1, "fail", {}),
    ("spacer.referral", "JM1J10", "dbse", 400, 1, "unverified", {"driver_shaft": 50, "driven_shaft": 40}),
    ("misalignment.angle", "MHSS-0450", "angular", 1, 1, "fail", {}),
    ("misalignment.angle", "MHSO-0450", "angular", 0.5, 1, "fail", {}),
    ("misalignment.angle", "MHSS-0450", "offset", 1.19, 1, "fail", {"dbse": 170}),
    ("misalignment.angle", "MHSS-0450", "offset", 1.19 + 30 * TAN, 1, "fail", {"dbse": 200}),
    ("misalignment.angle", "MHSS-0450", "offset", 0.8 * 1.19, 1, "fail", {"dbse": 170, "membrane": "monel"}),
    ("misalignment.angle", "JM1J10", "offset", 200 * TAN, 1, "fail", {"dbse": 200}),
    ("misalignment.axial", "TLK-0750", "axial", 1.9, 1, "fail", {}),
    ("misalignment.combined", "MHSS-0450", "axial", 1.3, 1, "unverified", {"angular": 0.5}),
    ("limit.thrust", "TLK-0750", "max_thrust", 2800, -1, "fail", {}),
    ("limit.thrust", "TLK-0750", "max_thrust", 1400, -1, "fail", {"axial": 0.95}),
    ("limit.diameter", "TLK-0750", "max_diameter", 262, -1, "fail", {"driver_shaft": 120, "hubs": ("large", "standard")}),
    ("limit.mass", "MHSS-0450", "max_mass", 73.2 - STEEL * 91.7 * 100**2, -1, "fail", {"driver_shaft": 100}),
    ("limit.mass", "HSRE-0139", "max_mass", 16.54 + STEEL * 84.7 * (2 * 77**2 - 70**2), -1, "fail", {"driver_shaft": 70}),
    ("limit.mass", "JMB10", "max_mass", 73, -1, "fail", {"dbse": 80}),
    ("limit.inertia", "MHSS-0450", "max_inertia", 0.504 - STEEL * 91.7 * 100**4 / 8e6, -1, "fail", {"driver_shaft": 100}),
    ("standard.dbse", "TSK-0033", "dbse", 125, -1, "fail", {"standard": "api610"}),
    ("standard.peak_torque", "HSRE-0139", "peak_torque", 12_900 / 1.15, 1, "fail", {"standard": "api671"}),
    ("temperature.high", "JM1J10", "temperature", 300, 1, "fail", {}),
    ("temperature.low", "JM1J10", "temperature", -80, -1, "fail", {}),
    ("temperature.high", "TSK-0033", "temperature", 80, 1, "unverified", {}),
    ("temperature.low", "TSK-0033", "temperature", -20, -1, "unverified", {}),
    ("torsional.min_stiffness", "MHSS-0450", "min_stiffness", 1 / (1 / 1.1 + 0.1 / 0.898), 1, "fail", {"dbse": 270}),
    ("torsional.max_stiffness", "HSRE-0139", "max_stiffness", 1 / (2 / 1.48 + 0.5 / 0.25), -1, "fail", {"dbse": 500}),
    ("torsional.separation", "MHSS-0450", "speed", NATURAL / 2 / 1.1, 1, "fail", PAIR),
    ("torsional.separation", "MHSS-0450", "speed", NATURAL / 2 / 0.9, -1, "fail", PAIR),
    ("torsional.separation", "MHSS-0450", "speed", NATURAL / 7 / 1.1, 1, "fail", PAIR | {"orders": "7"}),
]  # fmt: skip
WITHOUT_A_NUMBER = [
    ("misalignment.offset", "MHSO-0450", {"offset": 0}, {"offset": 0.001}, "fail"),
    ("standard.offered", "JM1J10", {"standard": None}, {"standard": "iso14691"}, "fail"),
    ("standard.spacer", "MHSO-0450", {"standard": "iso14691"}, {"standard": "api671"}, "fail"),
    ("membrane", "TSK-0033", {}, {"membrane": "monel"}, "unverified"),
    ("features", "TSK-0033", {"features": "Spark-resistant"}, {"features": "limited end float"}, "unverified"),
]  # fmt: skip
for path in sorted(set(Path(__file__).parent.glob("test_*.py")) - {Path(__file__)}):
    subject = import_module(f"tests.rules.subjects.{path.stem}")
    LIMITS += getattr(subject, "LIMITS", [])
    WITHOUT_A_NUMBER += getattr(subject, "WITHOUT_A_NUMBER", [])


@pytest.mark.parametrize(("rule", "size", "field", "limit", "worse", "past", "duty"), LIMITS)
def test_inside_at_and_past(rule, size, field, limit, worse, past, duty):
    step = worse * abs(limit) * 1e-6
    values = (limit - step, limit, limit + step)
    verdicts = [check_of(size, rule, **duty | {field: value}).verdict for value in values]
    assert verdicts == ["pass", "pass", past]


@pytest.mark.parametrize(("rule", "size", "good", "bad", "verdict"), WITHOUT_A_NUMBER)
def test_rules_without_a_number(rule, size, good, bad, verdict):
    assert getattr(check_of(size, rule, **good), "verdict", "pass") == "pass"
    assert check_of(size, rule, **bad).verdict == verdict


def test_no_rule_is_left_untested():
    tested = {case[0] for case in (*LIMITS, *WITHOUT_A_NUMBER)}
    assert tested == {rule.rule for rule in shaftfit.rule_reference().rules}


def test_a_borrowed_peak_still_fails_above_its_figure():
    verdicts = [
        check_of("MHSS-0600", "peak_torque", peak_torque=x).verdict for x in (17_000, 17_001)
    ]
    assert verdicts == ["unverified", "fail"]


def test_a_narrow_miss_shows_enough_figures():
    assert (
        "70.001 mm > largest bore 70 mm"
        in check_of("TSK-0033", "bore.driver", driver_shaft=70.001).message
    )


@pytest.mark.parametrize("feature", ["axially rigid", "limited end float"])
def test_a_restrained_design_does_not_have_the_standard_axial_limit(feature):
    assert (
        check_of("TSK-0033", "misalignment.axial", axial=1, features=feature).verdict
        == "unverified"
    )


def test_a_spacer_too_long_for_any_shaft_is_referred():
    duty = {"driver": "steam_turbine", "driver_shaft": None}
    verdicts = [check_of("JM1J1", "spacer.referral", dbse=x, **duty).verdict for x in (280, 281)]
    assert verdicts == ["skipped", "unverified"]
