"""`join`: a second list fills the gaps of the first."""

import pytest

import shaftfit
from shaftfit.api.helpers.join_request import Upload
from tests.list_support import book, read, values

PUMPS = "Tag,Service,Power (kW)\nP-1,Feed pump,75\nP-2,Sump pump,\nP-3,Slop pump,7.5\n"
MOTORS = "Tag;Power (hp);Speed;DBSE (in);Area\np1;100;2960;5,5;A\nP-2;7,5;1.480;;B\nP-9;1;990;;B\n"


def joined(first, *others, **settings):
    uploads = [Upload(f"other{n}.csv", text.encode()) for n, text in enumerate(others, 1)]
    return read(first, join=uploads, **settings)


def codes(problems):
    return [problem.code for problem in problems]


def test_each_file_has_its_own_units_and_decimal_mark():
    listed = joined(PUMPS, MOTORS)
    filled = [(75, 2960, 139.7), (5.59275, 1480, None), None]
    assert values(listed, "power", "speed", "dbse") == filled
    assert [codes(row.doubts) for row in listed.rows] == [[], [], ["join.row_without_partner"]]
    assert listed.reading.problems[0].message.endswith("lacks (1): P-9")


def test_a_figure_that_differs_is_kept_and_named():
    row = joined(PUMPS, "Tag,kW,rpm\nP-1,90,2960\n").rows[0]
    assert row.duty.power == 75
    assert "75 kW is kept, but other1.csv (B2) gives 90 kW" in row.warnings[0]


def test_the_first_list_needs_only_tags_and_several_can_be_joined():
    listed = joined("Tag,Area\nA-1,x\n", "Tag,kW\nA-1,30\n", "Tag,kW,rpm\nA-1,37,1480\n")
    assert values(listed, "power", "speed") == [(30, 1480)]


def test_a_joined_cell_comes_before_set_and_displaces_nothing():
    first = "Tag,kW,rpm,DBSE\nA-1,30,1480,140\nA-2,30,1480,\n"
    other = "Tag,dbse_min,driver_shaft\nA-1,180,60\nA-2,180,\n"
    listed = joined(first, other, set={"driver_shaft": 55})
    assert values(listed, "dbse", "dbse_min", "driver_shaft") == [(140, None, 60), (None, 180, 55)]


@pytest.mark.parametrize(
    ("other", "words"),
    [
        ("Tag,rpm\nP-1,fast\nP-3,990\n", "in other1.csv, row 2, column 'rpm' (B2)"),
        ("Tag,rpm\nP-1,2960\nP-1,1480\n", "both 2,960 rpm (B2) and 1,480 rpm (B3)"),
        ("Tag,rpm\nP-1,2,960\nP-3,990\nP-4,990\n", "more cells than the header"),
    ],
)
def test_a_doubtful_cell_fills_nothing(other, words):
    row = joined(PUMPS, other).rows[0]
    assert row.duty is None
    assert words in row.errors[0].message


def test_each_list_says_whether_its_speeds_are_synchronous():
    first = "Tag,kW,rpm\nA-1,30,1480\nA-2,30,\n"
    listed = joined(first, "Tag,Synchronous speed\nA-2,1500\n")
    assert [row.duty.min_speed < row.duty.speed for row in listed.rows] == [False, True]


def test_the_joined_columns_choose_rows_and_tell_of_the_drive():
    assert [row.tag for row in joined(PUMPS, MOTORS, where="Area = B").rows] == ["P-2"]
    listed = joined(PUMPS, "Tag,rpm,Gear ratio\nP-1,2960,4.5\n")
    assert listed.rows[0].duty.gearbox


def test_two_sheets_of_one_workbook(tmp_path):
    path = book(
        tmp_path,
        Cover=[["Description", "By"], ["First issue", "AB"]],
        Pumps=[["Tag", "kW"], ["P-1", 30]],
        Motors=[["Serves", "n"], ["P-1", 1480]],
    )
    named = {"tag": "Serves", "speed": "n"}
    listed = shaftfit.read_list(path, join=path, join_sheet="Motors", join_column=named)
    assert values(listed, "power", "speed") == [(30, 1480)]


def test_rows_as_mappings():
    listed = shaftfit.read_list([{"tag": "A", "power": 30}], join=[{"tag": "A", "speed": 990}])
    assert values(listed, "speed") == [(990,)]


@pytest.mark.parametrize(
    ("first", "other", "words"),
    [
        (PUMPS, "kW,rpm\n30,1480\n", "other1.csv: has no column of tags"),
        (PUMPS, "kW,rpm\n30,1480\n", "--join-column tag=HEADER"),
        ("kW,rpm\n30,1480\n", MOTORS, "list.csv: has no column of tags"),
        (PUMPS, "Tag,rpm\nM-1,1480\n", "shares no tag with the list"),
        (PUMPS, "Tag,DBSE\nP-1,140\n", "has no column for speed"),
    ],
)
def test_refusals(first, other, words):
    with pytest.raises(shaftfit.InputError) as caught:
        joined(first, other)
    assert words in str(caught.value)


THREE = "Tag,kW,rpm\nA-1,30,1480\nA-2,30,1480\nA-3,30,1480\n"
UNRATED = "Tag,rpm\nA-1,1780\nA-2,1780\nA-3,1780\n"


@pytest.mark.parametrize(
    "other",
    [
        "Tag,VFD\nA-1,yes\nA-2,no\nA-3,yes\n",
        "Tag,VSD/DOL\nA-1,VSD\nA-2,DOL\nA-3,VSD\n",
        "Tag,Starting\nA-1,VFD\nA-2,DOL\nA-3,VFD\n",
    ],
)
def test_a_joined_list_says_how_each_motor_starts(other):
    listed = joined(THREE, other)
    assert [row.duty.starting for row in listed.rows] == [
        "variable_speed",
        "direct",
        "variable_speed",
    ]
    assert listed.reading.problems == ()
    assert listed.reading.assumptions[-1].endswith("fills starting (3).")


def test_the_first_lists_drive_is_kept_and_a_doubtful_one_asks():
    first = "Tag,kW,rpm,VFD\nA-1,30,1480,no\nA-2,30,1480,\n"
    kept, asked = joined(first, "Tag,VFD,VFD ready\nA-1,yes,\nA-2,,yes\n").rows
    assert (kept.duty.starting, codes(kept.doubts)) == ("direct", ["join.differs"])
    assert codes(asked.doubts) == ["row.may_be_variable_speed"]


def test_a_joined_bare_power_takes_the_horsepower_of_its_column():
    listed = joined(UNRATED, "Tag,Power\nA-3,100\nA-1,20 HP\nA-2,50 HP\n")
    assert listed.rows[2].duty.power == pytest.approx(74.57)
    assert [codes(row.findings) for row in listed.rows] == [[], [], ["power.unit_from_column"]]


@pytest.mark.parametrize("first", [UNRATED, "Tag,Power,rpm\nA-1,,1780\nA-2,,1780\nA-3,,1780\n"])
def test_a_joined_bare_power_in_doubt_asks_and_takes_the_answer(first):
    other = "Tag,Power\nA-1,20 HP\nA-2,55 kW\nA-3,100\n"
    listed = joined(first, other)
    (question,) = listed.rows[2].findings
    assert question.remedy.flag == '--join-column "power=Power [hp]"'
    asked = shaftfit.questions(shaftfit.fleet(listed)).questions
    (unit,) = (one for one in asked if one.field == "unit")
    answer = {"about": "list", "subject": unit.subject, "field": "unit", "value": "hp"}
    for settings in ({"join_column": {"power": "Power [hp]"}}, {"answers": [answer]}):
        row = joined(first, other, **settings).rows[2]
        assert (row.duty.power, codes(row.findings)) == (pytest.approx(74.57), [])
