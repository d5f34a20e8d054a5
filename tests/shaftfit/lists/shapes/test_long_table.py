"""Tables with a row for each value."""

import pytest

from tests.list_support import read, values


@pytest.mark.parametrize(
    "text",
    [
        "Tag,Attribute,Value,UoM\nA,Power,100,hp\nB,Power,30,kW\nA,Speed,1480,rpm\nB,Speed,990,rpm\nB,Voltage,400,V",
        "Export 2025\nWerk;Equipment;Merkmal;Merkmalwert\n1;A;Drehzahl;1.480 1/min\n1;A;Leistung;100 hp\n1;B;Drehzahl;990\n1;B;Leistung;30",
        "obj,char,amount\nA,Power (hp),100\n,Speed,1480\nB,Power (kW),30\n,Speed,990",
    ],
)
def test_a_long_table_gives_a_duty_for_each_tag(text):
    assert values(read(text), "tag", "power", "speed") == [("A", 74.57, 1480), ("B", 30, 990)]


def test_a_description_comes_along_and_a_second_value_is_refused():
    listed = read(
        "Tag,Description,Name,Value\nA,Jaw crusher,Power,9\nA,Jaw crusher,Speed,990\n"
        "B,Pump,Power,9\nB,Pump,Speed,990\nB,Pump,Power,11\n"
    )
    assert values(listed, "machine") == [("crusher",), None]
    assert listed.rows[1].errors[0].cell == "D6"
