"""Columns that say how a motor starts."""

import pytest

from tests.list_support import read

VFD, SOFT, DOL = "variable_speed", "soft", "direct"


def startings(header, cells, **settings):
    listed = read(f"kW,RPM,{header}\n" + "".join(f"15,1460,{c}\n" for c in cells), **settings)
    return [row.duty and row.duty.starting for row in listed.rows]


@pytest.mark.parametrize(
    ("header", "cells", "expected"),
    [
        ("VFD", ["yes", "no", ""], [VFD, DOL, None]),
        ("VSD fitted (Y/N)", ["Y", "N"], [VFD, DOL]),
        ("hasVFD", ["TRUE", "FALSE"], [VFD, DOL]),
        ("VFD driven?", ["1", "0"], [VFD, DOL]),
        ("Variable speed drive", ["x", ""], [VFD, None]),
        ("FU-Betrieb", ["ja", "nein"], [VFD, DOL]),
        ("Variador de frecuencia", ["Sí", "No"], [VFD, DOL]),
        ("Inversor", ["S", "N"], [VFD, DOL]),
        ("是否变频", ["是", "否"], [VFD, DOL]),
        ("Soft starter", ["yes", "no"], [SOFT, None]),
        ("DOL,Soft start,VFD", ["x,,no", ",x,no", ",,yes"], [DOL, SOFT, VFD]),
        ("Control", ["VFD", "Star-delta", "Direct"], [VFD, SOFT, DOL]),
        ("Feeder type", ["VFD (bypass)", "DOL"], [VFD, DOL]),
        ("Drive type", ["VFD", "Motor"], [VFD, None]),
        ("Accionamiento", ["Variador", "Directo"], [VFD, DOL]),
        ("Speed control", ["VFD", "Fixed", "Throttle"], [VFD, None, None]),
        ("Driver", ["Motor + VFD", "Motor"], [VFD, None]),
        ("Motor type", ["VFD", "DOL"], [VFD, DOL]),
        ("vfdFlag", ["Y", "N"], [VFD, DOL]),
        ("Transmission", ["Direct", "Direct"], [None, None]),
        ("Motor duty", ["Inverter", "S1"], [None, None]),
        ("Remarks", ["VFD", ""], [None, None]),
    ],
)
def test_a_column_gives_the_starting(header, cells, expected):
    assert startings(header, cells) == expected


def test_the_options_keep_their_meaning():
    assert startings("VFD", ["yes", ""], set={"starting": "soft"}) == [VFD, SOFT]
    assert startings("VFD", ["yes", "no"], column={"starting": "VFD"}) == [VFD, DOL]
    assert startings("VFD", ["yes", "no"], column={"starting": ""}) == [None, None]


def test_no_vfd_does_not_make_an_engine_a_motor():
    (row,) = read("Description,kW,RPM,VFD\nDiesel fire pump,90,1800,no\n").rows
    assert (row.duty.driver, row.duty.starting) == ("engine", None)


@pytest.mark.parametrize(
    ("header", "cell"),
    [
        ("VFD ready", "yes"),
        ("VFD model", "X-880"),
    ],
)
def test_a_cell_that_only_hints_at_a_vfd_asks(header, cell):
    hinted, plain = read(f"kW,RPM,{header}\n15,1460,{cell}\n15,1460,no\n").rows
    assert (hinted.duty.starting, plain.findings) == (None, [])
    assert [(f.step, f.field) for f in hinted.findings] == [("answer", "starting")]


@pytest.mark.parametrize(
    ("field", "value"),
    [
        ("starting_factor", 2.3),
        ("starting", SOFT),
    ],
)
def test_a_start_that_is_set_for_all_rows_leaves_the_engines_alone(field, value):
    text = "Service,Fuel,kW,rpm\nPump,,110,1485\n"
    text += "Diesel engine driven pump,,110,1800\nPump,diesel,110,1800\n"
    motor, *engines = (row.duty for row in read(text, set={field: value}).rows)
    assert getattr(motor, field) == value
    assert [engine.driver for engine in engines] == ["engine", "engine"]
