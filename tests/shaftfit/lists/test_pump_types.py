import pytest

import shaftfit

PUMP, NONE = "centrifugal_pump", "no coupling"


def rows_of(write, headers, cells):
    text = f"Tag,kW,rpm,{headers}\n" + "".join(
        f"P-{n},110,9000,{row}\n" for n, row in enumerate(cells)
    )
    return shaftfit.read_list(write("list.csv", text)).rows


@pytest.mark.parametrize(
    ("headers", "cells", "expected"),
    [
        ("Type", ["OH6", "bb 2", "OH4", "OH5", "-"], ["OH6", "BB2", NONE, NONE, None]),
        ("Config", ["OH-6", "VS1"], ["OH6", "VS1"]),
        ("Pump type", ["OH6", "Gear"], ["OH6", None]),
        ("API class", ["API 610 OH6", "API 674"], ["OH6", None]),
        ("Panel", ["BB1", "BB2"], [None, None]),
        ("Description", ["Wash pump (OH6)", "Vibrating screen VS1", "Fan BB2", "OH4 pump"], ["OH6", None, None, NONE]),
        ("Description,Type", ["Canned pump,VS6", "Canned pump,OH2"], ["VS6", NONE]),
        ("Type,Thrust bearing", ["VS1,Motor", "VS1,Pump", "VS1,7310 B", "OH2,Motor"], [NONE, "VS1", "VS1", "OH2"]),
        ("Thrust bearing", ["driver", "pump"], [NONE, None]),
        ("Motor type", ["Submersible", "TEFC"], [NONE, None]),
    ],
)  # fmt: skip
def test_each_rows_pump_type(write, headers, cells, expected):
    rows = rows_of(write, headers, cells)
    assert [NONE if row.no_coupling else row.duty.pump_type for row in rows] == expected


def test_a_code_makes_a_centrifugal_pump_unless_the_words_name_a_boiler_feed_pump(write):
    cells = ["HP boiler feed water pumps,BB5", "Dosing pump,OH2", "Slop tank,VS4", ",OH2"]
    machines = [row.duty.machine for row in rows_of(write, "Service,Type", cells)]
    assert machines == ["boiler_feed_pump", PUMP, PUMP, PUMP]


def test_a_code_that_does_not_exist_is_refused(write):
    good, bad = rows_of(write, "Type", ["OH2", "OH9"])
    assert (good.errors, bad.errors[0].field) == ((), "pump_type")


@pytest.mark.parametrize(
    ("header", "cells", "expected"),
    [
        ("Motor type", ["Brushless synchronous", "Asynchronous", "M3BP"], ["synchronous", "induction", None]),
        ("Driver", ["Synchronous motor", "Induction motor"], ["synchronous", None]),
        ("Description", ["Fan with synchronous motor", "Pumpe mit Synchronmotor", "Asynchronous motor of fan", "Pumpe mit Asynchronmotor"], ["synchronous", "synchronous", None, None]),
    ],
)  # fmt: skip
def test_each_rows_motor_type(write, header, cells, expected):
    assert [row.duty.motor_type for row in rows_of(write, header, cells)] == expected
