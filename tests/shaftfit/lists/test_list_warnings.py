"""Warnings about a whole list."""

import pytest

from tests.list_support import read


def test_a_unit_that_only_the_title_gives_is_warned_of():
    (problem,) = read("All powers in hp\nTag,Power,Speed\nA,100,1780\n").reading.problems
    assert '--column "power=B [hp]"' in problem.message


@pytest.mark.parametrize(
    ("text", "machine"),
    [
        ("Crane motor list\nTag,kW,RPM\nA,9,990", "crane"),
        ("kW,RPM,Compressor shaft\n9,990,40", "reciprocating_compressor"),
    ],
)
def test_a_machine_that_only_a_heading_names_is_warned_of(text, machine):
    assert [advice.option for advice in read(text).reading.advice] == [f"--set machine={machine}"]
    assert not read(text, set={"machine": machine}).reading.advice
