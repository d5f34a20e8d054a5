"""A coupling known only by its figures, under the one rulebook."""

import math

import pytest

import shaftfit
from catalog.loading.loader import built_in
from catalog.stated import StatedCoupling
from rules.book import standard_book
from rules.by_figures import SHORTEST_SPAN, needs
from shaftfit.api.helpers.assessment import assess_by_figures
from shaftfit.api.project import rulebook_of

# 9550 × 75 / 2960 = 241.98 N·m
PUMP = {"power": 75, "speed": 2960, "driver_shaft": 65, "driven_shaft": 42, "dbse": 140}
ENOUGH = {"torque": 800, "max_bore": 70, "max_speed": 9000}
INERTIAS = {"driver_inertia": 0.6, "driven_inertia": 0.2}


def assessed(duty, figures, standard=None, project=None):
    figures = {name: value for name, value in (ENOUGH | figures).items() if value}
    pair = shaftfit.Duty(**PUMP | duty), StatedCoupling("Z 1", "Zeta", figures, standard)
    return assess_by_figures(rulebook_of(project), [pair])[0]


# The changes to the duty and to the figures, the verdict, its rule, and the figures to ask for.
CASES = [
    ({}, {}, "meets", "bore.driver", []),
    ({}, {"torque": 242}, "meets", "torque", []),
    ({}, {"torque": 241.9}, "fails", "torque", []),
    ({}, {"torque": None, "rating": 25.4}, "meets", "torque", []),  # 75 / 2.96 = 25.34
    ({}, {"torque": None, "rating": 25.3}, "fails", "torque", []),
    ({}, {"rating": 25.3}, "fails", "torque", []),
    ({}, {"torque": 241.9, "rating": 100}, "fails", "torque", []),
    ({}, {"max_bore": 64.9}, "fails", "bore.driver", []),
    ({}, {"max_speed": 2959}, "fails", "speed", []),
    ({}, {"torque": None}, "unverified", "torque", ["torque"]),
    ({}, {"max_bore": None}, "unverified", "bore.driver", ["max_bore"]),
    ({}, {"max_speed": None}, "unverified", "speed", ["max_speed"]),
    ({}, {"max_speed": None, "torque": 100}, "fails", "torque", ["max_speed"]),
    ({"service_factor": 3.3}, {}, "meets", "torque", []),
    ({"service_factor": 3.31}, {}, "fails", "torque", []),
    ({"machine": "gear_pump"}, {"torque": 362}, "fails", "torque", []),  # SF 1.5 needs 363.
    ({"machine": "gear_pump", "service_factor": 1.2}, {"torque": 300}, "meets", "torque", []),
    ({}, {"dbse": 140}, "meets", "bore.driver", []),
    ({}, {"dbse": 141}, "fails", "spacer.range", []),
    ({}, {"dbse": 100}, "fails", "spacer.range", []),
    ({"dbse": None}, {"dbse": 400}, "meets", "bore.driver", []),
    ({"dbse": None, "dbse_min": 100, "dbse_max": 200}, {}, "meets", "bore.driver", []),
    ({"dbse": None, "dbse_max": 200}, {"dbse": 201}, "fails", "spacer.range", []),
    ({"dbse": 5000, "stock_lengths": True}, {}, "meets", "bore.driver", []),
    ({"peak_torque": 800}, {}, "meets", "peak_torque", []),
    ({"peak_torque": 801}, {}, "unverified", "peak_torque", ["peak_torque"]),
    ({"peak_torque": 1601}, {"peak_torque": 1600}, "fails", "peak_torque", []),
    ({"machine": "centrifugal_blower"}, {"torque": 400}, "meets", "bore.driver", []),
    # The whole start is 242 × (3 × 1.8 + 1) = 1,549 N·m.
    ({"machine": "centrifugal_blower"}, {"peak_torque": 1500}, "unverified", "starting_torque", []),
    ({"angular": 0.2}, {}, "unverified", "misalignment.angle", ["pack_angle"]),
    ({"angular": 1.1}, {"pack_angle": 0.5}, "fails", "misalignment.angle", []),
    # 140 × tan 0.5° = 1.22 mm, and 40 % of that is 0.489 mm.
    ({"offset": 0.48}, {"pack_angle": 0.5}, "meets", "bore.driver", []),
    ({"offset": 0.5}, {"pack_angle": 0.5}, "unverified", "misalignment.angle", []),
    ({"offset": 1.23}, {"pack_angle": 0.5}, "fails", "misalignment.angle", []),
    ({"offset": 0.1, "dbse": None}, {"pack_angle": 0.5}, "unverified", "misalignment.angle", ["dbse"]),
    ({"cold_offset": 0.5}, {"pack_angle": 0.5}, "unverified", "misalignment.angle", []),
    ({"axial": 1}, {}, "unverified", "misalignment.axial", ["axial"]),
    ({"axial": 1}, {"axial": 0.9}, "fails", "misalignment.axial", []),
    ({"rotor_float": 12.7}, {}, "unverified", "rotor_float", ["axial"]),
    ({"max_mass": 500}, {"outside_diameter": 120}, "unverified", "limit.mass", ["mass"]),
    ({"max_mass": 8}, {"mass": 8}, "meets", "limit.mass", []),
    ({"max_mass": 8}, {"mass": 8.1}, "fails", "limit.mass", []),
    ({"max_inertia": 9}, {"mass": 8, "outside_diameter": 120}, "unverified", "limit.inertia", ["inertia"]),
    ({"max_diameter": 500}, {}, "unverified", "limit.diameter", ["outside_diameter"]),
    ({"min_stiffness": 0.1}, {"stiffness": 0.09}, "fails", "torsional.min_stiffness", []),
    (INERTIAS, {"stiffness": 0.5}, "unverified", "torsional.separation", ["inertia"]),
    (INERTIAS, {"inertia": 0.01}, "unverified", "torsional.separation", ["stiffness"]),
    # J = 0.605 × 0.205 / 0.81 = 0.1531 kg·m², so 0.0147 MN·m/rad resonates at 2,960 rpm.
    (INERTIAS, {"inertia": 0.01, "stiffness": 0.0147}, "fails", "torsional.separation", []),
    (INERTIAS, {"inertia": 0.01, "stiffness": 0.5}, "meets", "bore.driver", []),
    ({"standard": "api610"}, {}, "unverified", "standard.offered", []),
    ({"membrane": "monel"}, {}, "unverified", "membrane", []),
    ({"max_thrust": 500}, {}, "unverified", "limit.thrust", []),
]  # fmt: skip


@pytest.mark.parametrize(("duty", "figures", "verdict", "rule", "missing"), CASES)
def test_verdict(duty, figures, verdict, rule, missing):
    found = assessed(duty, figures)
    assert (found.verdict, found.governing.rule, found.missing) == (verdict, rule, missing)
    texts = [*(check.message for check in found.checks), *(f.text for f in found.findings)]
    assert not [text for text in texts if "nan" in text.replace("resonan", "")]


def test_a_missing_figure_is_named_and_what_is_not_ours_to_check_is_skipped():
    checks = {check.rule: check for check in assessed({}, {"max_bore": None}).checks}
    assert "largest bore (max_bore)" in checks["bore.driver"].message
    for rule in ("spacer.minimum", "spacer.whirl", "starting_torque", "key.driver", "key.driven"):
        assert checks[rule].verdict == "skipped"


@pytest.mark.parametrize("practice", ["advise", "require", "off"])
@pytest.mark.parametrize("fit", [{}, {"driver_interference": 1.5, "hub_yield": 600}])
def test_a_keyless_hub_never_passes(practice, fit):
    duty = {"driver_keys": 0, "practice": practice} | fit
    assert assessed(duty, {"outside_diameter": 120}).verdict == "unverified"


def test_a_standard_passes_only_where_it_is_stated():
    duty = {"standard": "api610"}
    assert assessed(duty, {}, "api610").verdict == "meets"
    assert assessed(duty | {"dbse": None}, {}, "api610").verdict == "meets"
    assert assessed(duty | {"dbse": None}, {"dbse": 100}, "api610").verdict == "fails"
    assert assessed(duty, {}, "iso14691").verdict == "unverified"


def test_the_factor_that_stands_in_is_an_assumption_and_a_lower_one_is_warned_of():
    def kinds(**duty):
        found = assessed({"machine": "gear_pump"} | duty, {}).findings
        return {f.code: f.kind for f in found if f.code.startswith("service_factor.")}

    assert kinds() == {"service_factor.stand_in": "assumption"}
    assert kinds(service_factor=1.5) == {}
    assert kinds(service_factor=1.2) == {"service_factor.under_usual": "warning"}


def test_a_figure_in_the_wrong_unit_does_not_pass():
    found = assessed({}, {"torque": 800_000, "outside_diameter": 120})
    assert found.verdict == "unverified"
    assert [finding.code for finding in found.open_questions] == ["figure.stated_in_wrong_unit"]


def test_company_rules_hold_too(tmp_path):
    (tmp_path / "rules.toml").write_text(
        '[[rule]]\nname = "spec"\nsource = "4.1"\n'
        'require = ["service_factor >= 2", "mass <= 10 kg"]\n'
    )
    project = shaftfit.load_project(rules=[tmp_path / "rules.toml"])
    assert assessed({}, {"mass": 9}, project=project).verdict == "meets"
    assert assessed({}, {"mass": 9, "torque": 480}, project=project).verdict == "fails"
    assert assessed({}, {}, project=project).missing == ["mass"]


def test_the_torque_that_a_duty_needs():
    changes = ({}, {"machine": "gear_pump"}, {"service_factor": 2}, {"machine": "crusher"})
    duties = [shaftfit.Duty(**PUMP | change) for change in changes]
    assert needs(standard_book(), duties) == [(1, 242), (1.5, 363), (2, 484), (None, None)]


def test_no_built_in_size_has_its_packs_closer_than_the_bound():
    sizes = [size for size in built_in().sizes.values() if size.parallel and size.pack_angle]
    spans = [s.parallel / math.tan(math.radians(s.pack_angle)) / s.min_dbse for s in sizes]
    assert SHORTEST_SPAN < min(spans) < max(spans) < 1
