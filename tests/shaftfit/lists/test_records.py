"""Lists that are not tables."""

import json

from tests.list_support import read, values


def test_json_and_toml():
    duties = [
        {"power": "10 hp", "speed": 990},
        {"power": True, "speed": 990},
        7,
        {"Drehzahl": 1480, "power": 3},
    ]
    assert values(read(json.dumps(duties), "list.json"), "power") == [(7.457,), None, None, (3,)]
    assert values(
        read("[[duty]]\npower = 1\nspeed = 990\n[[duty]]\npower = 2\nspeed = 990", "list.toml"),
        "power",
    ) == [(1,), (2,)]
