"""Where the header is."""

import pytest

import shaftfit
from tests.list_support import read, values


def test_a_unit_after_a_blank_line_joins_the_header():
    assert values(read("Tag,Power,Speed\n,,\n,hp,\nP-1,100,1780\n"), "power") == [(74.57,)]
    with pytest.raises(shaftfit.InputError, match="its unit is not understood"):
        read("Tag,Power (kW),Speed\n,,\n,hp,\nP-1,100,1780\n")


def test_a_header_over_two_rows():
    listed = read("Tag,Motor,,Pump,\n,Power,Shaft,Shaft,Speed\n,hp,in,mm,rpm\nA,10,1.5,30,1750\n")
    assert values(listed, "power", "driver_shaft", "driven_shaft", "speed") == [
        (7.457, 38.1, 30, 1750)
    ]


def test_a_units_row_may_repeat_the_header_but_not_contradict_it():
    assert values(read("Power (hp),Speed\nhp,-\n100,990\n"), "power") == [(74.57,)]
    with pytest.raises(shaftfit.InputError, match="unit is not understood"):
        read("Power (hp),Speed\nkW,-\n100,990\n")


@pytest.mark.parametrize(
    ("text", "power"),
    [
        ("Tag,Power (MW),,Speed\n,Absorbed,Motor,\nP-1,1.9,2.2,1480", 2200),
        ("Tag;Leistung [kW];;Drehzahl\n;Pumpe;Motor;\nP-1;45;55;1480", 55),
        (",Absorbed power,,Motor,\nTag,kW,hp,kW,Speed\nP-1,45,60,55,1480", 55),
        ("Tag,Power,Speed,Voltage\n,hp,rpm,60 Hz\nP-1,100,1780,460", 74.57),
        ("Tag,Power,Speed,Flow\nUnit,hp,rpm,gpm\nP-1,100,1780,200", 74.57),
        ("Tag,Power,Speed,Noise\n,hp,rpm,1 m dB(A)\nP-1,100,1780,85", 74.57),
        ("Tag,Motor size,Motor size (kW),rpm\nP-1,280,75,1480", 75),
        ("Tag,Power,Unit,Speed\nP-1,2.2,MW,1480", 2200),
        ("Tag,Power,Unit,Speed\nP-1,2.2,Crude,1480", 2.2),
        ("power_unit,speed,power\nhp,1480,100", 74.57),
        ("Tag;DN;PN;P2 [kW];Drehzahl [1/min]\nP-1;80;16;75;1480", 75),
        ("Tag,Motor,Rating,Power (kW),Speed\nP-1,M-101,300#,75,1480", 75),
        ("Tag,Service,kW,Poles,Hz\nP-1,Total reflux pump,75,4,50", 75),
        ("Client,Tag,kW,rpm\nTotal,P-1,75,1480", 75),
        ("Tag,kW,rpm,Machine,Standard\nP-1,75,1480,Pump,API 610 11th Ed.\nNotes:,1. All IE3\nPrepared by,XY", 75),
    ],
)  # fmt: skip
def test_layouts_that_could_mislead(text, power):
    assert values(read(text), "power") == [(power,)]


@pytest.mark.parametrize(
    ("text", "option", "power"),
    [
        ("Tag,Power (kW),,Speed\n,Rated,Installed,\nP-1,45,55,1480", "Power (kW) Installed", 55),
        ("Tag,Absorbed power,,Speed\nTag,kW,hp,Speed\nP-1,45,100,1480", "C", 74.57),
        ("Tag,Power,Speed\n,Pferde,rpm\nP-1,100,1480", "B [PS]", 73.55),
    ],
)
def test_layouts_that_the_user_must_settle(text, option, power):
    with pytest.raises(shaftfit.InputError, match="--column"):
        read(text)
    assert values(read(text, column={"power": option}), "power") == [(power,)]
