"""Delimited text."""

import shaftfit
from tests.list_support import read, values


def test_a_stray_quote_swallows_no_rows():
    listed = read('tag,power,speed,dbse\n"A,1,990,140\nB,2,990,140\nC,3,990,7"\n')
    assert values(listed, "power", "dbse") == [(1, 140), (2, 140), (3, 177.8)]


def test_one_stray_byte_does_not_garble_the_rest():
    content = "description,power,speed\nLüfter Süd Bühne,9,990\n".encode() + b"R\xfchrer,9,990\n"
    rows = shaftfit.read_list("a.csv", content=content).rows
    assert [row.description for row in rows] == ["Lüfter Süd Bühne", "Rührer"]
