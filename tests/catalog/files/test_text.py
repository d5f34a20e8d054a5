"""Delimited text."""

from tests.list_support import read, values


def test_a_stray_quote_swallows_no_rows():
    listed = read('tag,power,speed,dbse\n"A,1,990,140\nB,2,990,140\nC,3,990,7"\n')
    assert values(listed, "power", "dbse") == [(1, 140), (2, 140), (3, 177.8)]
