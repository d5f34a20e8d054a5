import pytest

import shaftfit
from tests.support import EXAMPLES, check_of


@pytest.fixture
def rule(write):
    def project(require, when="", more=""):
        text = f'[[rule]]\nname = "own"\nsource = "Spec 1.2"\nrequire = {require!r}\n{more}\n'
        return shaftfit.load_project(
            rules=[write("rules.toml", text + (f"when = {when!r}" if when else ""))]
        )

    return project


@pytest.mark.parametrize(
    ("when", "require", "size", "good", "bad"),
    [
        ("power > 75 kW", "service_factor >= 1.5", "TSK-0135", {"power": 90}, {"power": 90.01}),
        ("power > 100 hp", "service_factor >= 1.5", "TSK-0075", {"power": 74.57}, {"power": 74.6}),
        ("standard = API 610", "series = T", "MHSS-0030", {"standard": "iso14691"}, {"standard": "api610"}),
        ("description contains fire water, deluge", "series = T", "MHSS-0030", {"description": "Feed pump"}, {"description": "Fire Water pump"}),
        ("", "family in TSK, M", "TLK-0300", None, {}),
        ("", "dbse >= 5.5 in", "TSK-0075", {"dbse": 139.7}, {"dbse": 139.6}),
        ("speed > 3000 rpm", "hubs != large", "TSK-0033", {"driver_shaft": 60, "speed": 3000}, {"driver_shaft": 47, "speed": 3001, "hubs": ("large", "standard")}),
        ("", "peak_rating >= 3 * rated_torque", "TSK-0033", {"power": 27.57}, {"power": 27.58}),
        ("", "bore_use <= 90 %", "MHSS-0100", {"driven_shaft": 90}, {"driven_shaft": 90.1}),
        ("", "driver_shaft <= 90% of driver_max_bore", "MHSS-0100", {"driver_shaft": 90}, {"driver_shaft": 91}),
    ],
)  # fmt: skip
def test_what_can_be_written(rule, when, require, size, good, bad):
    project = rule(require, when)
    if good is not None:
        assert getattr(check_of(size, "own", project=project, **good), "verdict", "pass") == "pass"
    failed = check_of(size, "own", project=project, **bad)
    assert (failed.verdict, failed.source.startswith("Spec 1.2")) == ("fail", True)


def test_a_company_rule_joins_the_solver_and_the_what_ifs(rule):
    duty = {"power": 75, "speed": 2960, "project": rule("dbse >= 140 mm")}
    assert shaftfit.select(**duty).selection.dbse_mm == 140
    assert (
        shaftfit.explain("TSK-0033", dbse=130, **duty).repairs[0].message
        == "DBSE of 140 mm or more"
    )
    duty = {
        "speed": 2960,
        "driver_shaft": 40,
        "project": rule("service_factor >= 1.5", "power > 75"),
    }
    steps = shaftfit.whatif(vary={"power": "60:90"}, **duty).steps
    assert [(step.end, step.rule) for step in steps] == [(75, "own"), (90, None)]
    assert steps[1].selection.service_factor == 1.5
    assert shaftfit.headroom("TSK-0033", power=70, **duty).reaches[0].rule == "own"


def test_a_rule_cannot_loosen(rule):
    duty = {"power": 25, "speed": 1000, "machine": "gear_pump"}
    assert (
        shaftfit.explain("TSK-0033", duty, project=rule("service_factor >= 1")).status == "rejected"
    )


def test_a_note_never_rejects(rule):
    result = shaftfit.select(
        power=75, speed=2960, project=rule("bore_use <= 90 %", more='effect = "note"')
    )
    assert result.selection.size == "TSK-0033"
    assert any(note.startswith("own: ") and "Spec 1.2" in note for note in result.notes)


def test_unknowns_are_not_passed(rule):
    project = rule("peak_rating >= 3 * rated_torque")
    assert check_of("JM1J10", "own", power=200, project=project).verdict == "unverified"
    assert check_of("MHSS-0600", "own", power=550, project=project).verdict == "unverified"
    assert (
        check_of("TSK-0033", "own", project=rule("series = M", "temperature > 60")).verdict
        == "skipped"
    )


@pytest.mark.parametrize(
    ("require", "when", "message"),
    [
        ("dbse >= 140", "powr > 75", "line 6: when: unknown field 'powr'; did you mean power"),
        ("dbse >= 140 kW", "", "line 4: require: 'kW' is a unit of power"),
        ("dbse >= rated_torque", "", "is a torque"),
        ("hubs != large", "speed > 3.000 rpm", "two ways"),
        ("series = Q", "", "unknown series"),
        ("dbse >= 140", "mass > 3", "about the coupling"),
        ("bore_use <= 0.9", "", "as a percentage"),
        ("__import__(chr(111)) > 1", "", "unknown field"),
    ],
)
def test_mistakes_are_refused_with_their_place(rule, require, when, message):
    with pytest.raises(shaftfit.InputError, match=message):
        rule(require, when)


def test_a_built_in_rule_cannot_be_replaced(write):
    path = write("rules.toml", '[[rule]]\nname = "torque"\nsource = "x"\nrequire = "dbse > 1"')
    with pytest.raises(shaftfit.InputError, match="taken"):
        shaftfit.load_project(rules=[path])


@pytest.mark.parametrize(
    ("files", "winner"),
    [
        ({}, "TSK-0033"),
        ({"catalogs": [EXAMPLES / "acme" / "catalog"]}, "FFX-20"),
        ({"rules": [EXAMPLES / "acme" / "specification.toml"]}, "TSK-0075"),
    ],
)
def test_the_example_maker_and_specification_each_change_the_winner(files, winner):
    duty, project = {"power": 80, "speed": 2960, "dbse": 140}, shaftfit.load_project(**files)
    assert shaftfit.select(duty, project=project).selection.size == winner
    assert shaftfit.fleet([duty], max_sizes=1, project=project).plan.sizes == [winner]


TSK_SHEET = "John Crane, Type TSK/TLK Metastream T Series Metal Membrane Couplings"


@pytest.mark.parametrize(
    ("typed", "printed"),
    [
        ("Spec 1.2", f"Spec 1.2; {TSK_SHEET}"),
        (TSK_SHEET, TSK_SHEET),
        (f"{TSK_SHEET}, table 2", f"{TSK_SHEET}, table 2"),
    ],
)
def test_a_rule_that_cites_the_source_of_its_figures_names_it_once(write, typed, printed):
    text = f'[[rule]]\nname = "own"\nsource = "{typed}"\nrequire = "mass <= 500 kg"'
    project = shaftfit.load_project(rules=[write("rules.toml", text)])
    assert check_of("TSK-0135", "own", project=project).source == printed
