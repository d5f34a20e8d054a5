"""Which rows are duties."""

import pytest

from tests.list_support import read, values


@pytest.mark.parametrize("numbers", ["1,2,3", "(1),(2),(3)"])
def test_column_numbers_under_the_header_are_no_pump(numbers):
    listed = read(f"Tag,Power (kW),Speed (rpm)\n{numbers}\nP-1,75,2960\n")
    assert values(listed, "tag", "power", "speed") == [("P-1", 75, 2960)]
    assert [(row.row, row.reason) for row in listed.reading.left_out] == [(2, "column numbers")]


def test_a_first_pump_that_starts_like_column_numbers_stays():
    listed = read("Tag,Power (kW),Speed (rpm)\n1,2,2960\n")
    assert values(listed, "tag", "power", "speed") == [("1", 2, 2960)]


@pytest.mark.parametrize("between", ["1,2,3", "North unit,,"])
@pytest.mark.parametrize(
    ("unit", "power"),
    [
        ("hp", None),
        ("(hp)", None),
        ("kW", 100),
    ],
)
def test_a_unit_apart_from_the_header_is_not_passed_over(between, unit, power):
    (row,) = read(f"Tag,Power (kW),Speed\n{between}\n,{unit},\nP-1,100,1780\n").rows
    assert (row.duty and row.duty.power) == power


def test_a_second_table_is_not_read_under_the_first_ones_units():
    listed = read("Tag,Power (kW),Speed\nA,75,1480\n\nTag,Power (hp),Speed\nB,100,1780\n")
    assert values(listed, "power") == [(75,), None]
    assert "another header, on row 4" in listed.rows[1].errors[0].message
