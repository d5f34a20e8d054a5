"""Columns that their cells settle."""

import pytest

import shaftfit
from tests.list_support import read, values


@pytest.mark.parametrize(
    ("text", "field", "expected", "warned"),
    [
        ("Tag,Size,RPM\nA,100 hp,990", "power", 74.57, True),
        ("Tag,kW,Speed at full load (approx.)\nA,9,1460", "speed", 1460, True),
        ("kW,RPM,Frame,Shaft Ø\n9,990,160L,48", "driver_shaft", 48, True),
        ("kW,RPM,Frame,Shaft height\n9,990,160L,160", "driver_shaft", 42, True),
        ("kW,RPM,Pump shaft dia at coupling (in)\n9,990,1.5", "driven_shaft", 38.1, False),
        ("kW,RPM,Shaft\n9,990,48", "driver_shaft", 42, True),
        ("Item,No,kW,RPM\nPump,7,9,990\nPump,8,9,990", "tag", "7", True),
    ],
)
def test_cells_settle_a_header(text, field, expected, warned):
    listed = read(text)
    assert (values(listed, field)[0], bool(listed.reading.problems)) == ((expected,), warned)


def test_a_refusal_names_the_option_that_mends_it():
    text = "Tag,Power at site (kW),RPM\nA,9,990\n"
    with pytest.raises(shaftfit.InputError, match=r'--column "power=Power at site \(kW\)"'):
        read(text)
    assert (
        read(text, strict=False).reading.advice[0].option == '--column "power=Power at site (kW)"'
    )


def test_a_specific_speed_is_no_speed():
    with pytest.raises(shaftfit.InputError, match="no column for speed"):
        read("Tag,kW,Specific speed\nA,9,1460\n")


def test_a_column_of_transmissions_is_no_description():
    direct, belted = read("Tag,kW,RPM,Drive\nA,45,1480,Direct\nB,45,1480,V-belt\n").rows
    assert (direct.description, bool(belted.no_coupling)) == (None, True)


def test_a_family_column_of_motor_series_does_not_cost_the_rows():
    listed = read("Tag,kW,RPM,Family\nA,15,1470,W22\nB,22,1470,SIMOTICS\nC,4,1440,\n")
    assert [(row.duty.power, bool(row.duty.family)) for row in listed.rows] == [
        (15, False), (22, False), (4, False),
    ]  # fmt: skip
    assert [advice.message for advice in listed.reading.advice] == [
        "column 'Family' is left out: it holds no family of the catalogue"
    ]
    mixed = read("Tag,kW,RPM,Family\nA,15,1470,W22\nB,22,1470,TSK\n")
    assert [bool(row.duty) for row in mixed.rows] == [False, True]


def test_shortened_headers_and_a_nema_shaft_letter():
    (row,) = read("Pos.-Nr.;Pot. (kW);Vel. (rpm);Shaft U (in);Driver\nP7;4;2900;1,5;Steam\n").rows
    assert (row.tag, row.duty.power, row.duty.speed) == ("P7", 4, 2900)
    assert (row.duty.driver, round(row.duty.driver_shaft, 1)) == ("steam_turbine", 38.1)


def test_a_tag_that_every_row_shares_is_still_the_users_tag():
    records = shaftfit.read_list([{"tag": "Pump", "power": 75, "speed": 2960}] * 2)
    assert [row.tag for row in records.rows] == ["Pump", "Pump"]
    twice = read("tag,power,speed\nX,5,1450\nX,7,1450\n")
    assert [(row.tag, len(row.warnings)) for row in twice.rows] == [("X", 1), ("X", 1)]
    assert [row.tag for row in read("tag,kW,rpm\nMotor,5,1450\nMotor,7,1450\n").rows] == ["2", "3"]
