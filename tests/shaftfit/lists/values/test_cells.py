"""Reading one cell."""

import pytest

from tests.list_support import read, values


@pytest.mark.parametrize("ditto", ['""""', '"', "〃", "ditto"])
def test_ditto_marks_repeat_the_row_above(ditto):
    assert values(
        read(f"tag,power,speed\nA,11,1480\nB,{ditto},{ditto}\nC,5,990\n"), "power", "speed"
    ) == [(11, 1480), (11, 1480), (5, 990)]


@pytest.mark.parametrize(
    ("text", "cell", "words"),
    [
        ('power,speed\n"1,480",990\n', "A2", "1480 or 1.48"),
        ("power;speed\n1.480;990\n", "A2", "--decimal"),
        ("power,speed,offset\n75,1480,#DIV/0!\n", "C2", "#DIV/0!"),
        ("power,speed,Pump shaft (in)\n75,1480,7-Aug\n", "C2", "date"),
        ("power,speed,Pump shaft (in)\n75,1480,1/7/2008\n", "C2", "date"),
        ("power,speed,family\n75,1480,TKS\n", "C2", "did you mean"),
        ("power,speed\n7,5,1480\n", None, "more cells"),
        ("tag,power,speed\nP-7,,\n", "B2", "missing"),
    ],
)
def test_a_doubtful_cell_spoils_only_its_row(text, cell, words):
    good = {";": "9;990\n", "t": "x,9,990\n"}.get(";" if ";" in text else text[0], "9,990\n")
    bad, other = read(text + good).rows
    assert (bad.duty, bad.errors[0].cell, other.duty.power) == (None, cell, 9)
    assert words in bad.errors[0].message


def test_an_option_settles_the_decimal_mark():
    assert values(read("power;speed\n1.480;990\n", decimal="comma"), "power") == [(1480,)]
