"""From a row's cells to its duty."""

from tests.list_support import read, values


def test_a_motor_list():
    listed = read(
        "kW,HP,Poles,RPM,Hz\n45,60,2P,,50\n,100,4,1780,\n15,200,4,1460,50\n7.5x2,,2,2900,\nTBA,,4,1460,\n"
    )
    assert values(listed, "power", "speed") == [(45, 2850), (74.57, 1780), None, None, None]
    assert [row.errors[0].cell for row in listed.rows[2:]] == ["A4", "A5", "A6"]
    assert "disagrees" in listed.rows[2].errors[0].message


def test_set_fills_only_empty_cells():
    listed = read("power,speed,dbse\n1,990,\n2,990,n/a\n3,990,140\n", set={"dbse_max": "7 in"})
    assert values(listed, "dbse", "dbse_max") == [(None, 177.8), (None, 177.8), (140, None)]
