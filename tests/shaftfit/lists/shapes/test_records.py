"""Lists that are not tables."""

import json

import numpy as np
import pytest

import shaftfit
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


def test_numpy_numbers_take_their_headers_unit():
    records = [
        {"Power (MW)": np.int64(2), "speed": np.float32(990), "dbse": np.nan, "offset": None}
    ]
    assert values(shaftfit.read_list(records), "power", "speed", "dbse") == [(2000, 990, None)]


def test_a_data_frame_is_a_sheet():
    pandas = pytest.importorskip("pandas")
    frame = pandas.DataFrame(
        {
            "Tag": ["A", "B"],
            "Description": ["Jaw crusher", None],
            "Power (MW)": np.array([2, 0.11], np.float32),
            "Speed": [990, 1480],
            "Qty": pandas.array([2, None], "Int64"),
            "DBSE": [np.nan, 140],
            "Due": pandas.to_datetime([None, "2025-03-01"]),
        }
    )
    expected = [("A", 2000, 2, None, "crusher"), ("B", 110, 1, 140, "centrifugal_pump")]
    headless = pandas.DataFrame(
        [["Title", *[None] * 6], list(frame), *frame.astype(str).to_numpy()]
    )
    for source in (frame, frame.set_index("Tag"), headless):
        listed = shaftfit.read_list(source)
        assert values(listed, "tag", "power", "quantity", "dbse", "machine") == expected


def test_a_warning_about_pulleys_survives_results_that_are_read_again(tmp_path):
    source = tmp_path / "list.csv"
    source.write_text("Tag,kW,rpm,Grooves\nA,45,1480,\nB,45,1480,6\n")
    for name in ("first.json", "second.json"):
        (tmp_path / name).write_text(shaftfit.fleet(source).model_dump_json())
        source = tmp_path / name
        plain, belted = shaftfit.read_list(source).rows
        assert plain.warnings == ()
        (warning,) = belted.warnings
        assert warning.startswith("row 2: column 'Grooves': the list has pulleys")
