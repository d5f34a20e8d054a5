"""Warnings about a whole list."""

from tests.list_support import read


def test_a_unit_that_only_the_title_gives_is_warned_of():
    (problem,) = read("All powers in hp\nTag,Power,Speed\nA,100,1780\n").reading.problems
    assert '--column "power=B [hp]"' in problem.message
