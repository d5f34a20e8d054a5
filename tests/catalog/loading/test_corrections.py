"""A maker's answers, entered as an overlay."""

import pytest

import shaftfit
from shaftfit.api.project import rulebook_of
from tests.support import check_of


@pytest.fixture
def answer(write):
    def project(field, value, of='families = ["TSK"]'):
        toml = f'source = "Letter 9"\n[[correction]]\n{of}\nfield = "{field}"\nvalue = {value}\nreason = "Asked."'
        return shaftfit.load_project(catalogs=[write("own/letter.toml", toml).parent])

    return project


@pytest.mark.parametrize(
    ("field", "value", "rule", "duty", "verdict"),
    [
        ("max_temperature", 150, "temperature.high", {"temperature": 150}, "pass"),
        ("max_temperature", '"302 °F"', "temperature.high", {"temperature": 151}, "fail"),
        ("min_temperature", -40, "temperature.low", {"temperature": -40}, "pass"),
        ("features", '["Oil mist"]', "features", {"features": "oil-mist,insulated"}, "pass"),
        ("monel", "true", "membrane", {"membrane": "monel"}, "pass"),
    ],
)
def test_an_answer_settles_a_check_and_is_cited(answer, field, value, rule, duty, verdict):
    assert check_of("TSK-0033", rule, **duty).verdict == "unverified"
    project = answer(field, value)
    check = check_of("TSK-0033", rule, project=project, **duty)
    assert check.verdict == verdict
    assert "Letter 9" in check.source + check.message
    assert check_of("TLK-0300", rule, project=project, **duty).verdict == "unverified"


def test_a_standard_is_added_to_the_others(answer):
    project = answer("standards", '{ api610 = "special_order" }', 'families = ["JM1J"]')
    verdicts = [
        check_of("JM1J10", "standard.offered", standard="api610", project=p).verdict
        for p in (None, project)
    ]
    assert verdicts == ["fail", "pass"]


def test_order_terms_and_pre_stretch(answer):
    family = rulebook_of(answer("balance", '"G2.5"')).catalog.families["TSK"]
    assert (family.order_terms.balance, family.order_terms.bore_tolerance) == ("G2.5", "IT7")
    family = rulebook_of(answer("pre_stretch", "true")).catalog.families["TSK"]
    assert (family.pre_stretch, family.source_of("pre_stretch")) == (True, "Letter 9")


@pytest.mark.parametrize(
    ("field", "value", "of", "message"),
    [
        ("max_temperature", 150, 'sizes = ["TSK-0033"]', "holds for a whole family"),
        ("max_temperature", '"150 mm"', 'families = ["TSK"]', "line 5: value: .*unit of length"),
        ("max_temperature", -90, 'families = ["JM"]', "from -80 down to -90"),
        ("max_temprature", 150, 'families = ["TSK"]', "did you mean max_temperature"),
        ("monel", '"perhaps"', 'families = ["TSK"]', "line 5: value: "),
        ("thrust", "true", 'families = ["TSK"]', "not a number"),
    ],
)
def test_a_bad_answer_is_refused(answer, field, value, of, message):
    with pytest.raises(shaftfit.InputError, match=message):
        answer(field, value, of)


def test_a_figure_for_each_length_is_scaled_at_each(write):
    toml = 'source = "s"\n[[correction]]\nsizes = ["RF-116"]\nfield = "stiffness"\nscale = 0.5\nreason = "r"'
    project = shaftfit.load_project(catalogs=[write("own/a.toml", toml).parent])
    built = shaftfit.explain("RF-116", power=9, speed=900, dbse=180, project=project).configuration
    assert built.stiffness_mnm_per_rad == pytest.approx(0.14134484 / 2)


def test_a_stiffness_quoted_for_one_length_holds_only_there(answer):
    project = answer("stiffness", '"90 kN·m/rad"', 'sizes = ["TSK-0033"]\ndbse = "5.5 in"')
    checks = [
        check_of("TSK-0033", "torsional.min_stiffness", min_stiffness=0.05, dbse=x, project=project)
        for x in (139.7, 180)
    ]
    assert [(c.verdict, c.capacity) for c in checks] == [("pass", 0.09), ("unverified", None)]
    assert "Letter 9" in checks[0].source


def test_a_correction_at_one_length_keeps_the_others(answer):
    project = answer("inertia", 0.01, 'sizes = ["RF-116"]\ndbse = 140')
    found = [
        shaftfit.explain("RF-116", power=9, speed=900, dbse=x, project=project).configuration
        for x in (140, 180)
    ]
    assert [one.inertia_kg_m2 for one in found] == [0.01, 0.01047]


def test_half_of_a_pair_is_refused_and_does_not_drop_a_built_in_size(answer):
    with pytest.raises(shaftfit.InputError, match=r"letter\.toml.*TSK-0033: it then needs large_"):
        answer("mass", 6, 'sizes = ["TSK-0033"]')


def test_the_makers_agreement_to_pre_stretch_lifts_its_condition(answer):
    duty = {"power": 9, "speed": 500, "axial_growth": 3}
    results = [
        shaftfit.explain("TSK-0135", duty, project=p) for p in (None, answer("pre_stretch", "true"))
    ]
    assert ["pre-stretch" in " ".join(result.conditions) for result in results] == [True, False]


def test_an_answer_on_nema_end_float_decides_a_rotors_float(answer):
    # Its own ±6.6 mm would not hold the rotor.
    projects = None, answer("nema_end_float", "false", 'families = ["MHSS"]')
    checks = [check_of("MHSS-6800", "rotor_float", rotor_float=12.7, project=p) for p in projects]
    assert [check.verdict for check in checks] == ["pass", "unverified"]


def test_an_overlay_sets_any_declared_trait_and_the_catalogue_shows_it(answer):
    project = answer("state_temperature_above", '"212 °F"')
    traits = shaftfit.catalog_show("TSK-0033", project=project).about.traits
    shown = {trait.name: (trait.value, trait.unit, trait.source) for trait in traits}
    assert shown["state_temperature_above"] == (pytest.approx(100), "°C", "Letter 9")


def test_the_catalogue_cites_an_overlay_for_what_it_says_of_a_family(answer):
    notes = shaftfit.catalog_show("TSK-0033", project=answer("max_temperature", 150)).notes
    assert notes == ["The family's max_temperature is from Letter 9. Asked."]
