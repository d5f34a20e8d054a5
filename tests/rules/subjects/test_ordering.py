"""The order line, the bill of materials and the enquiry say the same of each bore."""

import pytest

import shaftfit
from tests.shaftfit.reports.read_back import pdf
from tests.support import PUMP

# JM1J4: 315 N·m, bores to 55 mm, hubs 62 mm long. The duty is 1.3 × 9550 × 30 / 1480 = 252 N·m.
SMALL = {"power": 30, "speed": 1480, "driver_shaft": 55, "driven_shaft": 38, "dbse": 140, "family": "JM1J"}  # fmt: skip


def driven_end(result):
    return result.enquiry.makers[0].lines[0].driven


@pytest.mark.parametrize(
    ("changes", "order", "code", "keys"),
    [
        ({}, "JM1J4 YA55×62/YA38×62×140", "YA", 1),
        ({"driven_keys": 2}, "JM1J4 YA55×62/YB38×62×140 (driven hub: two keys at 120°)", "YB", 2),
        ({"driven_keys": 0}, "JM1J4 YA55×62/Y38×62×140 (driven hub: keyless)", "Y", 0),
        ({"driven_keys": 2, "driven_bore_code": "YB1"}, "JM1J4 YA55×62/YB1 Ø38×62×140 (driven hub: two keys at 180°)", "YB1", 2),
        ({"driven_keys": 2, "driven_bore_code": "J1"}, "JM1J4 YA55×62/J1B38×62×140 (driven hub: short cylindrical bore, two keys at 120°)", "J1B", 2),
        ({"driven_bore_code": "Z1"}, "JM1J4 YA55×62/Z1C38×62×140 (driven hub: taper bore)", "Z1C", 1),
        ({"driven_keys": 0, "driven_bore_code": "Z1"}, "JM1J4 YA55×62/Z1 Ø38×62×140 (driven hub: taper bore, keyless)", "Z1", 0),
        ({"driven_shaft_length": 400}, "JM1J4 YA55×62/YA38×400×140 (driven hub: special length)", "YA", 1),
    ],
)  # fmt: skip
def test_the_mark_follows_the_keys_in_a_selection_a_list_and_an_audit(changes, order, code, keys):
    duty = SMALL | changes
    selected, planned = shaftfit.select(duty), shaftfit.fleet([duty])
    (audited,) = shaftfit.audit([duty | {"installed": "JM1J4"}]).rows
    (bought,) = planned.plan.bill_of_materials
    assert {selected.selection.order, bought.order, audited.installed.order} == {order}
    for end in map(driven_end, (selected, planned)):
        assert (end.bore_code, end.keys) == (code, keys)


def test_an_assumed_code_is_the_one_in_the_mark():
    def assumed(**changes):
        return [s for s in shaftfit.select(SMALL | changes).assumptions if "mark takes" in s]

    assert assumed() == ["The mark takes a long cylindrical bore with one keyway (YA)."]
    assert assumed(driver_bore_code="YA", driven_keys=2) == [
        "The mark takes a long cylindrical bore with two keyways at 120° (YB) for the driven hub."
    ]
    assert assumed(driver_bore_code="YA", driven_bore_code="Y", driven_keys=0) == []


def test_two_keys_on_155_mm_cannot_be_read_as_b1_on_55_mm():
    large = shaftfit.select(SMALL, driver_shaft=155, dbse=250, driver_bore_code="YB").selection
    small = shaftfit.select(SMALL, driver_bore_code="YB1").selection
    assert large.order.startswith("JM1J14 YB Ø155×172/")
    assert small.order.startswith("JM1J4 YB1 Ø55×62/")


@pytest.mark.parametrize(("length", "special"), [(40, False), (68.2, False), (68.3, True), (400, True),])  # fmt: skip
def test_a_bore_a_tenth_longer_than_its_hub_is_a_special_order(length, special):
    duty = SMALL | {"driven_shaft_length": length, "practice": "off"}
    result, (row,) = shaftfit.select(duty), shaftfit.fleet([duty]).rows
    (audited,) = shaftfit.audit([duty | {"installed": "JM1J4"}]).rows
    assert result.status == row.status == ("conditional" if special else "ok")
    assert any("special order" in line for line in audited.conditions) == special
    assert driven_end(result).special_over_length_mm == (62 if special else None)
    assert ("bore_length_mm" in driven_end(result).to_confirm) == special
    assert ("the standard is 62 mm" in shaftfit.render(result, "html").decode()) == special


def test_the_sheets_own_example_is_no_special_order():
    result = shaftfit.select(
        power=200, speed=985, family="JM1J", dbse=200, driver_shaft=100, driven_shaft=110,
        driver_shaft_length=142, driven_shaft_length=144,
    )  # fmt: skip
    assert result.selection.order.endswith("YA100×142/YA110×144×200")
    assert (result.selection.size, result.status) == ("JM1J10", "ok")


def test_a_long_shaft_orders_no_long_bore_where_the_order_is_in_words():
    result = shaftfit.select(PUMP, driver_shaft_length=170)
    html = shaftfit.render(result, "html").decode()
    assert (result.status, "standard, shaft length 170 mm" in html) == ("ok", True)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"driven_bore_code": "ZC"}, "taper bore with a counterbore"),
        ({"driven_bore_code": "Z1", "driven_keys": 0}, "taper bore, keyless"),
        ({"driven_keys": 2}, "two keys"),
        ({"driven_bore_code": "YB1"}, "two keys at 180°"),
    ],
)
@pytest.mark.parametrize("family", ["TSK", "MHSS", "HSRE", "RSK", "RF"])
def test_every_makers_order_describes_an_unusual_bore(family, changes, words):
    duty = PUMP | {"power": 90, "dbse": 250, "family": family} | changes
    assert f"driven hub bored 75 mm ({words}), DBSE" in shaftfit.select(duty).selection.order


def test_a_taper_is_a_line_of_its_own_in_the_bill_and_the_enquiry():
    result = shaftfit.fleet([PUMP, PUMP | {"driven_bore_code": "ZC"}])
    assert sorted("taper" in line.order for line in result.plan.bill_of_materials) == [False, True]
    assert [line.driven.taper for line in result.enquiry.makers[0].lines] == [False, True]
    assert "Hub: standard, taper bore" in " ".join(pdf(result)[1].split())


@pytest.mark.parametrize(("family", "shims", "standard"), [("TSK", True, False), ("MHSS", False, False), ("JM1J", False, True),])  # fmt: skip
def test_what_each_sheet_says_of_a_taper(family, shims, standard):
    notes = " ".join(shaftfit.select(PUMP, family=family, dbse=250, driven_bore_code="ZC").notes)
    assert ("adjustable shims" in notes, "GB/T 3852" in notes) == (shims, standard)


@pytest.mark.parametrize(
    ("changes", "fit"),
    [
        ({"driven_shaft": 6}, None),
        ({"driven_shaft": 30}, "H7/j6"),
        ({"driven_shaft": 31}, "H7/k6"),
        ({"driven_shaft": 50}, "H7/k6"),
        ({"driven_shaft": 51}, "H7/m6"),
        ({"driven_keys": 0}, None),
        ({"driven_bore_code": "ZC"}, None),
    ],
)
def test_huadings_table_of_fits(changes, fit):
    result = shaftfit.select(SMALL | changes)
    assert driven_end(result).suggested_fit == fit
    assert f"The maker's suggested fits: driver H7/m6{f', driven {fit}' if fit else ''}." in result.notes  # fmt: skip


def test_the_heavier_fits_come_with_the_warning_about_the_hub():
    result = shaftfit.select(SMALL, driven_keys=0)
    end = driven_end(result)
    assert (end.heavier_fits, end.check_hub_if_heavier) == (("H7/n6", "H7/p6", "H7/r6"), True)
    assert any("H7/r6" in note and "hub's strength" in note for note in result.notes)
    assert "suggested fit H7/m6" in shaftfit.render(result, "html").decode()
    assert not any("H7" in note for note in shaftfit.select(PUMP).notes)


@pytest.mark.parametrize(
    ("duty", "about", "words"),
    [
        (SMALL | {"driven_shaft_length": 400}, "bore_length_mm", "special bore length"),
        (PUMP | {"driven_bore_code": "ZC"}, "taper", "adjustable shims"),
        (PUMP | {"features": "composite spacer", "dbse": 250}, "other_type", "type ZMH"),
        (PUMP | {"features": "no backlash, gold", "family": "T"}, "features", "with: gold?"),
    ],
)
def test_the_enquiry_asks_for_what_is_out_of_the_ordinary(duty, about, words):
    (maker,) = shaftfit.select(duty).enquiry.makers
    assert [words in q.text for q in maker.questions if about in q.about] == [True]


@pytest.mark.parametrize(
    ("code", "keys", "instead"),
    [
        ("YA", 2, "YB"),
        ("YA", 0, "Y"),
        ("J1B1", 1, "J1A"),
        ("YB", 0, "Y"),
        ("ZC", 2, "Z"),
    ],
)
def test_a_code_that_contradicts_the_keys_is_refused(code, keys, instead):
    duty = SMALL | {"driven_bore_code": code, "driven_keys": keys, "installed": "JM1J4"}
    with pytest.raises(shaftfit.InputError, match=f"driven_bore_code: .* the code {instead},"):
        shaftfit.select(duty)
    for result in (shaftfit.fleet([duty]), shaftfit.audit([duty])):
        assert [row.status for row in result.rows] == ["invalid"]


def test_the_enquiry_gives_the_heavier_fits_once():
    result = shaftfit.fleet([SMALL, SMALL | {"driven_shaft": 40}])
    enquiry = shaftfit.render(result, "html").decode().partition("Enquiry: Huading")[2]
    assert (enquiry.count("H7/n6, H7/p6, H7/r6"), enquiry.count("strength checked")) == (1, 1)
