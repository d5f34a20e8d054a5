"""`where` and `each_tag_once`."""

import pytest

import shaftfit
from tests.list_support import read, values

LIST = """\
Tag,Description,Power (hp),Speed,DBSE (mm),Area,Flow in (m3/h),Overhauled,Standard
P-1,Feed pump,100,2960,140,Unit 2,120,2019-05-01,API 610
P-2,Sump pump,5,1480,,Unit 1,8.5,2023-01-15,
F-3,Cooling fan,40,985,180,Oil and gas,,,
V-4,Inlet Valves,1,,100,"Unit 2, north",lots,2021-02-01,
P-5,Spare pump,lots,1480,100,,40,2020-01-01,API 610
"""


def tags(listed):
    return " ".join(row.tag for row in listed.rows)


def warned(listed, code):
    return " ".join(row.tag for row in listed.rows if code in (doubt.code for doubt in row.doubts))


@pytest.mark.parametrize(
    ("where", "kept", "not_judged"),
    [
        ("power >= 15 kW", "P-1 F-3 P-5", "P-5"),
        ("power >= 40 hp", "P-1 F-3 P-5", "P-5"),
        ("Power (hp) > 40", "P-1 P-5", "P-5"),
        ("power > 3 kW and speed < 1500", "P-2 F-3 P-5", "P-5"),
        (["speed > 1000", "dbse <= 5 in"], "P-2 V-4 P-5", "P-2 V-4"),
        ("rated_torque > 250 Nm", "F-3 V-4 P-5", "V-4 P-5"),
        ("area = unit 2", "P-1", ""),
        ("Area = Oil and gas", "F-3", ""),
        ("Area = Unit 2, north", "V-4", ""),
        ("Area in Unit 1, 'Unit 2, north'", "P-2 V-4", ""),
        ("Area = Unit 1 or area = Unit 2", "P-1 P-2", ""),
        ("Flow in (m3/h) = 40.0", "P-5", ""),
        ("Area != Unit 2", "P-2 F-3 V-4 P-5", ""),
        ("F contains unit", "P-1 P-2 V-4", ""),
        ("Area is empty", "P-5", ""),
        ("dbse is not empty", "P-1 F-3 V-4 P-5", ""),
        ("description does not contain valve, fan", "P-1 P-2 P-5", ""),
        ("tag contains p-", "P-1 P-2 P-5", ""),
        ("machine != centrifugal pump and tag != V-4", "F-3", ""),
        ("standard = API 610", "P-1 P-5", ""),
        ("Flow in (m3/h) >= 40", "P-1 F-3 V-4 P-5", "F-3 V-4"),
        ("Overhauled < 2020-01-01", "P-1 F-3", "F-3"),
    ],
)
def test_where(where, kept, not_judged):
    listed = read(LIST, where=where)
    assert (tags(listed), warned(listed, "where.not_judged")) == (kept, not_judged)
    accounted = [row.row for row in (*listed.rows, *listed.reading.left_out)]
    assert sorted(accounted) == [2, 3, 4, 5, 6]


@pytest.mark.parametrize(
    ("where", "code", "words"),
    [
        ("Aera = Unit 2", "name.unknown", "did you mean Area?"),
        ("mass < 5 kg", "name.unknown", "field or column"),
        ("Area = Unit 9", "where.nothing_left", "they hold 'Unit 2'"),
        ("power > 1 MW", "where.nothing_left", "apart from 1"),
        ("power > 15", "where.needs_unit", "is in hp"),
        ("power > 15 mm", "unit.wrong_kind", "mm"),
        ("power contains 5", "clause.number_with_contains", "is a number"),
        ("driver > 5", "clause.word_with_inequality", "is a word"),
        ("valves", "clause.unreadable", "not of the form"),
        ("power > abs(-1)", "name.unknown", "abs(-1)"),
    ],
)
def test_a_clause_that_cannot_be_used(where, code, words):
    with pytest.raises(shaftfit.InputError) as caught:
        read(LIST, where=where)
    assert (caught.value.field, caught.value.code) == ("where", code)
    assert words in str(caught.value)


def test_empty_cells_and_misspelt_words_are_named():
    found = {p.code: p.message for p in read(LIST, where="Area in Unit 1, Unti 2").reading.problems}
    assert found["where.empty_left_out"].endswith("(1): 6")
    assert "'Unti 2' matches no row; did you mean 'Unit 2'?" in found["where.unmatched"]


def test_nothing_is_said_of_rows_that_are_left_out():
    text = "Tag,Description,kW,rpm\nA,Pump,30,1480\nA,Zorbifier,2,1480\n"
    assert read(text).reading.advice
    assert read(text + "T,Storage tank,,\n", where="power > 5").reading.advice == ()


ORDERS = """\
Tag,Description,kW,rpm,DBSE,State
M-1,,30,,180,closed
m 1,Cooling fan,30,1480,,open
M-2,Pump,11,2950,,closed
M-2,Pump,15,2950,,open
M-3,Pump,55,1480,,open
M-3,Pump,55,1480,,open
"""


def test_a_tag_counts_once_with_what_any_of_its_rows_gives():
    listed = read(ORDERS, each_tag_once=True, set={"dbse": 140})
    assert values(listed, "power", "speed", "dbse") == [
        (30, 1480, 180),
        None,
        None,
        (55, 1480, 140),
    ]
    assert "fan" in listed.rows[0].duty.machine
    assert [row.row for row in listed.reading.left_out] == [2, 7]
    assert "row 4 has 11 kW, and row 5 has 15 kW" in listed.rows[1].errors[0].message
    assert warned(listed, "tag.repeated") == ""


def test_a_column_can_settle_a_disagreement_but_a_field_cannot_hide_one():
    settled = read(ORDERS, each_tag_once=True, where="State = open")
    assert values(settled, "power") == [(30,), (15,), (55,)]
    still = read(ORDERS, each_tag_once=True, where="power >= 15")
    assert values(still, "power") == [(30,), None, (55,)]


@pytest.mark.parametrize("second", ["Fan,30,1480", "Pump,3o,1480", "Submersible pump,30,1480"])
def test_other_words_or_a_faulty_cell_are_no_agreement(second):
    listed = read(f"Tag,Description,kW,rpm\nA,Pump,30,1480\nA,{second}\n", each_tag_once=True)
    assert {(row.duty, bool(row.errors)) for row in listed.rows} == {(None, True)}


def test_a_tag_that_is_its_row_number_is_still_a_tag():
    assert (
        tags(read("Tag,kW,rpm\n,1,990\n2,3,990\n4,3,990\n4,3,990\n", each_tag_once=True)) == "2 2 4"
    )


def test_each_tag_once_needs_tags():
    with pytest.raises(shaftfit.InputError, match="no column of tags"):
        read("kW,rpm\n30,1480\n", each_tag_once=True)
