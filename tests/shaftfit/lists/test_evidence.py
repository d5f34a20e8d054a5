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
