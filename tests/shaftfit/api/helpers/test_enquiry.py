import json
import re

import pytest

import shaftfit
from catalog.sentences import Quantity
from tests.support import ROOT

# TSK-0135. DIN 6885 gives 22 × 14 for 80 mm, and 20 × 12 for 75 mm.
PUMP = {"power": 200, "speed": 1500, "driver_shaft": 80, "driven_shaft": 75, "dbse": 140}


def enquiry(project=None, **changes):
    (maker,) = shaftfit.select(PUMP | changes, project=project).enquiry.makers
    return maker


def line(**changes):
    return enquiry(**changes).lines[0]


def asked(**changes):
    return {about: q for q in enquiry(**changes).questions for about in q.about}


def test_a_line_has_all_that_a_maker_needs():
    found = line(
        tag="P-1", quantity=2, standard="api610", temperature=60, membrane="stainless",
        features="insulated", machine="centrifugal_pump", driver="electric_motor", offset=0.2,
    )  # fmt: skip
    assert (found.quantity, found.tags, found.designation) == (2, ("P-1",), "TSKS-0135")
    assert [(end.bore_mm, end.tolerance, end.key) for end in (found.driver, found.driven)] == [
        (80, "IT7", "22 × 14"), (75, "IT7", "20 × 12"),
    ]  # fmt: skip
    assert (found.dbse_mm, found.stock_length, found.pre_stretch_mm) == (140, True, None)
    assert (found.balance, found.standard) == ("as built, AGMA class 9", "API 610")
    assert (found.temperature_c, found.features) == (60, ("insulated",))
    assert found.duty == {
        "power": 200, "speed": 1500, "driver": "electric_motor", "machine": "centrifugal_pump", "offset": 0.2,
    }  # fmt: skip
    assert (found.to_confirm, found.driver.to_confirm) == ((), ())
    assert line(dbse=141).stock_length is False


def test_what_is_assumed_or_unknown_is_not_filled_in():
    found = line(driver_shaft=None, driven_shaft=None, dbse=None)
    driver, driven = found.driver, found.driven
    assert (driver.bore_mm, driver.assumed_bore_mm, driver.key) == (None, 80, None)
    assert (driven.bore_mm, driven.assumed_bore_mm, driven.key) == (None, None, None)
    assert {"bore_mm", "key"} <= set(driver.to_confirm) & set(driven.to_confirm)
    assert set(found.to_confirm) == {"driver", "machine", "membrane", "dbse_mm", "temperature_c"}
    assert "dbse_mm" not in line(dbse=None, dbse_min=100, dbse_max=200).to_confirm
    assert "max_speed" in line(driver="steam_turbine").to_confirm


@pytest.mark.parametrize(
    ("changes", "tolerance", "keys", "key", "keyway"),
    [
        ({"driven_shaft": "2.5 in"}, "IT7", 1, "5/8 × 5/8 in", "BS 46, width Js9"),
        ({"driven_keys": 2}, "IT7", 2, "20 × 12", "DIN 6885 or BS 4235, width Js9"),
        ({"driven_keys": 0}, None, 0, None, None),
        ({"family": "MHSS", "dbse": 250}, None, 1, "20 × 12", None),
        ({"family": "JM1J", "dbse": 200, "driven_bore_code": "YB"}, "H7", 2, "20 × 12", "GB 1095, width Js9"),
        ({"family": "JM1J", "dbse": 200, "driven_bore_code": "ZC"}, None, 1, None, "GB/T 3852"),
    ],
)  # fmt: skip
def test_a_hub_is_as_its_maker_states(changes, tolerance, keys, key, keyway):
    end = line(**changes).driven
    assert (end.tolerance, end.keys, end.key, end.keyway) == (tolerance, keys, key, keyway)
    assert ("tolerance" in end.to_confirm) == (tolerance is None)


def test_balance():
    fast = {"driver_shaft": 50, "driven_shaft": 50, "standard": "api610", "dbse": 180}
    assert line(**fast, speed=3800).balance == "as built, AGMA class 9"
    assert line(**fast, speed=3801).balance == "dynamically balanced to API 671"
    unstated = line(family="JM1J", dbse=200)
    assert (unstated.balance, "balance" in unstated.to_confirm) == (None, True)


def test_pre_stretch_is_open_unless_the_maker_offers_it():
    turbine = {
        "power": "7000 hp", "speed": 4500, "max_speed": 5200, "driver": "steam_turbine", "standard": "api671",
        "machine": "centrifugal_compressor", "driver_shaft": "4 in", "driven_shaft": "4 in", "dbse": "18 in",
        "offset": 0.5, "axial_growth": 4,
    }  # fmt: skip
    found = line(**turbine)
    assert (found.size, found.pre_stretch_mm) == ("HSRE-0200", 2)
    assert "pre_stretch_mm" not in found.to_confirm
    assert "minimum DBSE" in asked(**turbine)["min_dbse"].text
    assert "pre_stretch_mm" in set(line(axial_growth=1).to_confirm) & set(asked(axial_growth=1))


@pytest.mark.parametrize(
    ("changes", "about"),
    [
        ({}, set()),
        ({"max_inertia": 1, "family": "T"}, {"inertia_kg_m2"}),
        ({"temperature": 60}, {"temperature"}),
        ({"features": "gold plated"}, {"features"}),
        ({"driven_keys": 0}, {"keys", "hub_diameter"}),
        ({"driven_shaft": 38}, {"key.driven"}),
        ({"driven_shaft": 38, "practice": "off"}, set()),
        ({"family": "MHSS", "dbse": 250}, {"tolerance", "keyway"}),
    ],
)
def test_only_what_mattered_is_asked(changes, about):
    assert set(asked(**changes)) == about


def test_an_estimated_hub_length_is_asked_once_the_key_nears_its_limit():
    assert "hub_length" not in asked(family="HSRE", dbse=None)
    assert "hub_length" in asked(family="HSRE", dbse=None, driven_shaft=48)


def test_an_estimate_that_ranked_the_choice_is_asked():
    result = shaftfit.select(PUMP, family="T", objective="inertia")
    assert [q.about for q in result.enquiry.makers[0].questions] == [["inertia_kg_m2"]]


@pytest.mark.parametrize(
    "changes",
    [
        {"family": "JM1J", "dbse": 900, "offset": 0.5, "peak_factor": 2, "membrane": "monel"},
        {"family": "T", "driver_inertia": 3, "driven_inertia": 1, "min_stiffness": 0.01, "temperature": 120},
        {"machine": "reciprocating_compressor", "dbse": 250, "rotor_float": 3},
    ],
)  # fmt: skip
def test_every_unverified_check_is_asked_once(changes):
    result = shaftfit.select(PUMP | changes)
    questions = result.enquiry.makers[0].questions
    unverified = {check.rule for check in result.checks if check.verdict == "unverified"}
    assert unverified
    assert unverified <= {about for question in questions for about in question.about}
    assert len({question.text for question in questions}) == len(questions)


def test_a_plan_by_maker_with_its_spares_and_the_worst_pump():
    duties = [
        PUMP | {"tag": "A"},
        PUMP | {"tag": "B", "quantity": 2},
        PUMP | {"tag": "C", "power": 199},
        PUMP | {"tag": "D", "driven_shaft": 38},
        PUMP | {"tag": "E", "driven_shaft": 42},
        PUMP | {"tag": "J", "family": "JM1J", "dbse": 200},
        {"tag": "bad", "power": "x", "speed": 990},
    ]
    makers = shaftfit.fleet(duties, spares_each=2).enquiry.makers
    by_name = {maker.maker: maker for maker in makers}
    crane = by_name["John Crane"]
    assert [(line.item, line.quantity, line.tags, line.spare_item) for line in crane.lines] == [
        (1, 3, ("A", "B"), 5), (2, 1, ("C",), 5), (3, 1, ("D",), 5), (4, 1, ("E",), 5),
    ]  # fmt: skip
    assert [(s.item, s.quantity, s.size, s.part) for s in crane.spares] == [
        (5, 2, "TSK-0135", "membrane_set")
    ]
    (question,) = crane.questions
    assert (question.tags, question.worst_tag) == (["D", "E"], "D")
    assert round(question.worst.demand) == 452
    assert {tag for q in by_name["Huading"].questions for tag in q.tags} == {"J"}


def test_spares_by_unit_and_in_the_store():
    duties = [PUMP | {"tag": "A"}, PUMP | {"tag": "B", "dbse": 180}]
    (maker,) = shaftfit.fleet(duties, spare="unit", store=["TSK-0135@140"]).enquiry.makers
    assert [(s.part, s.dbse_mm, s.quantity, s.tags) for s in maker.spares] == [
        ("transmission_unit", 140, 0, ["A"]), ("transmission_unit", 180, 1, ["B"]),
    ]  # fmt: skip
    assert [line.spare_item for line in maker.lines] == [3, 4]
    assert shaftfit.fleet(duties, spares_each=0).enquiry.makers[0].spares == []


def test_there_is_none_where_nothing_fits():
    assert shaftfit.select(power=9000, speed=15_000).enquiry is None


@pytest.mark.parametrize(
    "row", [{"power": "x"}, {"description": "submersible pump"}, {"speed": 1e5}]
)
def test_a_plan_of_no_pumps_asks_nothing(row):
    result = shaftfit.fleet([PUMP | row])
    assert not (result.enquiry and result.enquiry.makers)
    assert shaftfit.render(result, "xlsx").startswith(b"PK")
    assert b"Enquiry" not in shaftfit.render(result, "html")


def test_the_manuals_answer_and_title_block_go_back_in(write):
    manual = (ROOT / "docs" / "enquiry.md").read_text("utf-8")
    overlay, title = re.findall(r"```toml\n(.*?)```", manual, re.DOTALL)
    assert asked(family="T", temperature=120)["temperature.high"].overlay_fields[1] in overlay
    project = shaftfit.load_project(
        write("shaftfit.toml", title), catalogs=[write("answers/letter.toml", overlay).parent]
    )
    assert asked(family="T", temperature=120, project=project) == {}
    saved = shaftfit.render(shaftfit.select(PUMP, project=project), "json", revision="C")
    assert json.loads(saved)["enquiry"]["title_block"] == {
        "project": "Crude unit", "client": "Acme", "revision": "C", "author": None,
    }  # fmt: skip


def test_every_field_that_a_question_names_is_one_that_an_overlay_takes():
    manual = (ROOT / "docs" / "own-data.md").read_text("utf-8")
    duties = [
        PUMP | {"family": family, "dbse": None, "power": 30, "driver_shaft": 48, "driven_shaft": 40} | more
        for family in ("T", "M", "HSRE", "JM1J", "JMB", "RF", "RSK")
        for more in (
            {"offset": 0.2, "axial_growth": 0.2, "temperature": 130, "peak_factor": 2, "rotor_float": 1},
            {"membrane": "monel", "features": "x", "driver_inertia": 1, "driven_inertia": 1, "max_thrust": 9000},
        )
    ]  # fmt: skip
    makers = shaftfit.fleet(duties).enquiry.makers
    named = {name for m in makers for q in m.questions for name in q.overlay_fields}
    assert len(named) > 15
    assert [name for name in named if not re.search(f'[`"]{name}[`"]', manual)] == []


def test_the_balance_as_built_gives_the_sizes_own_speed():
    found = line(family="RSK")
    assert (found.size, found.balance) == ("RSK-135", "as built, class 9, up to 5,800 rpm")


def test_a_mass_that_is_both_estimated_and_in_doubt_is_asked_once():
    questions = enquiry(family="JMB", dbse=300).questions
    (about_mass,) = (question for question in questions if "mass" in question.text)
    assert about_mass.overlay_fields == ("mass", "mass_per_length")


def test_a_pump_has_the_same_line_in_a_list_as_alone():
    """Lines share what their build settles, so each field here must tell two builds apart."""
    changes = [
        {}, {"driver_shaft": None}, {"driver": "steam_turbine"}, {"driver": "electric_motor"},
        {"standard": "api671"}, {"membrane": "monel"}, {"temperature": 40}, {"driven_keys": 2},
        {"features": "non-sparking"}, {"max_speed": 4000}, {"dbse": None}, {"axial_growth": 1},
    ]  # fmt: skip
    duties = [PUMP | {"power": 150, "tag": f"P-{n}"} | more for n, more in enumerate(changes)]

    def lines(listed):
        return {
            tag: line.model_dump(exclude={"item", "spare_item", "quantity", "tags"})
            for maker in shaftfit.fleet(listed).enquiry.makers
            for line in maker.lines
            for tag in line.tags
        }

    together = lines(duties)
    assert len(together) == len(duties)
    assert together == {tag: line for duty in duties for tag, line in lines([duty]).items()}


def test_a_line_states_the_given_fields_that_are_declared_as_quoted():
    duty = line(motor_service_factor=1.15, max_thrust=9000, key_yield=400, practice="off").duty
    assert duty.keys() - {"power", "speed", "driver", "machine"} == {
        "motor_service_factor",
        "max_thrust",
    }


def test_a_question_keeps_its_quantities_as_values():
    question = asked(temperature=120, family="TSK")["temperature.high"]
    assert Quantity(-55, "°C", upper=150) in dict(question.text.walk()).values()
