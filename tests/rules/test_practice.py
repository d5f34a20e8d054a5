"""How the practice checks act in each operation, under advise, require and off."""

import random

import pytest

import shaftfit
from tests.support import BLOWER, PUMP, REFLUX, SAMPLES, built, random_duty, without_repairs


@pytest.mark.parametrize("objective", ["mass", "inertia"])
def test_advise_picks_what_off_picks(objective):
    rng = random.Random(objective)
    duties = [random_duty(rng) for _ in range(300)]
    advised, plain = (
        shaftfit.fleet([duty | {"practice": mode} for duty in duties], objective=objective).rows
        for mode in ("advise", "off")
    )
    # The one exception: an unpublished stiffness is preferred to a start that is not met.
    for duty, row, other in zip(duties, advised, plain, strict=True):
        if built(row.selection) != built(other.selection):
            assert row.selection.stiffness_to_avoid
            verified = shaftfit.explain(other.selection.size, duty, objective=objective)
            assert "starting_torque" in verified.configuration.practice_not_met
    breaches = [row for row in advised if row.selection and row.selection.practice_not_met]
    assert len(breaches) > 30
    assert {row.status for row in breaches} == {"conditional"}
    for duty, row in list(zip(duties, plain, strict=True))[:15]:
        assert built(shaftfit.select(duty, objective=objective).selection) == built(row.selection)


@pytest.mark.parametrize("seed", range(25))
@without_repairs()
def test_under_require_cp_sat_equals_enumeration(seed):
    duty = random_duty(random.Random(seed)) | {"practice": "require"}
    chosen, options = shaftfit.select(duty).selection, shaftfit.options(duty).options
    best = min(options, key=lambda o: (not o.verified, o.mass_kg), default=None)
    assert built(chosen) == built(best)
    assert {name for o in options for name in o.practice_not_met} <= {"torsional.analysis"}


def test_off_makes_no_check():
    assert not any(check.practice for check in shaftfit.select(BLOWER, practice="off").checks)


def test_none_is_passed_off_as_a_makers_rule():
    rules = [rule for rule in shaftfit.rule_reference().rules if rule.practice]
    assert len(rules) == 12
    assert all(rule.source.startswith("practice: ") for rule in rules)


def test_every_rule_has_a_name_in_words():
    labels = [rule.label for rule in shaftfit.rule_reference().rules]
    assert len(set(labels)) == len(labels)
    assert [label for label in labels if "." in label or "_" in label] == []


def test_met_follows_the_numbers():
    checks = shaftfit.explain("TSK-0075", PUMP, standard="api610").checks
    met = {check.rule: check.met for check in checks}
    rules = ("torque", "speed", "peak_torque", "standard.offered")
    assert [met[rule] for rule in rules] == [False, True, None, None]


def test_a_survey_calls_a_breach_conditional_but_not_unverified():
    (size,) = [size for size in shaftfit.explain(None, BLOWER).sizes if size.selected]
    assert (size.size, size.status, size.unverified) == ("TSK-0075", "conditional", [])


def test_a_repair_that_leads_to_a_breach_says_so_and_comes_last():
    # TSK-0033's least DBSE here, 168 mm, leaves no reserve; nor does the most angle or offset.
    duty = REFLUX | {"dbse_min": None, "dbse_max": None, "dbse": 140}
    repairs = shaftfit.explain("TSK-0033", duty).repairs
    assert "DBSE of 168 mm or more (but then the misalignment reserve check is not met)" in [
        repair.message for repair in repairs
    ]
    # Less power and more speed both mend the torque, but a slower pump has more inertia to start.
    repairs = shaftfit.explain("TSK-0135", PUMP | {"power": 300, "speed": 1000}).repairs
    assert [repair.message for repair in repairs] == [
        "speed of 2,223 rpm or more",
        "power of 135 kW or less (but then the starting torque check is not met)",
    ]


def test_headroom_says_where_practice_ends():
    (reach,) = [r for r in shaftfit.headroom("TSK-0135", PUMP).reaches if r.field == "axial"]
    assert (reach.limit, reach.practice_limit) == (2, 1.8)
    assert reach.practice_rule == "misalignment.reserve"


def test_a_whatif_names_a_breach_at_the_end_of_a_range():
    (step,) = (result := shaftfit.whatif(PUMP, vary={"axial": "0:1.9"})).steps
    assert step.practice_not_met == ["misalignment.reserve"]
    assert any("reserve check is not met" in line for line in result.conditions)
    steps = shaftfit.whatif(PUMP, vary={"axial": "0:1.9"}, practice="require").steps
    assert (steps[0].end, steps[0].rule) == (1.8, "misalignment.reserve")


def test_compare_shows_what_requiring_them_costs():
    (row,) = shaftfit.compare([BLOWER], {"practice": "require"}).rows
    assert (row.before.size, row.after.size, row.status_after) == ("TSK-0075", "TLK-0300", "ok")


def company(write, name, require):
    text = f'[[rule]]\nname = "{name}"\nsource = "Clause 1"\nrequire = "{require}"'
    return shaftfit.load_project(rules=[write("rules.toml", text)])


def test_a_company_rule_can_use_their_figures(write):
    project = company(write, "acme.start", "peak_rating >= starting_torque")
    assert shaftfit.select(BLOWER, project=project).selection.size == "TLK-0300"
    # 121.7 MPa over TSK-0135's 62 mm hub, so a longer hub is needed.
    project = company(write, "acme.key", "key_pressure <= 120 MPa")
    assert shaftfit.explain("TSK-0135", PUMP, project=project).status == "rejected"


def test_an_older_company_rule_keeps_a_name_that_is_now_built_in(write):
    project = company(write, "starting_torque", "peak_rating >= 3 * rated_torque")
    checks = shaftfit.select(PUMP, project=project).checks
    assert [check.practice for check in checks if check.rule == "starting_torque"] == [True, False]


def test_a_result_saved_before_them_is_unchanged_and_is_told_of_its_breach():
    result = shaftfit.verify(SAMPLES / "v1" / "results" / "select.json")
    assert result.status == "unchanged"
    assert any("misalignment reserve check is not met" in note for note in result.notes)
    assert any("alignment targets" in note for note in result.notes)
    saved = shaftfit.select(BLOWER).to_json().encode()
    assert shaftfit.verify("new.json", content=saved).notes == []
