import csv
import io

import pytest

import shaftfit
from tests.special_drives import (
    GENERATOR,
    SMALL_VARIABLE,
    TOO_FAST,
    VERTICAL,
    WORKED,
    assert_is,
    each_worked_result,
)
from tests.support import PUMP, check_of

LARGE = PUMP | {"power": 1000}
WITHOUT_A_NUMBER = [
    ("flexible_coupling", "TSK-0033", {"pump_type": "OH3"}, {"pump_type": "OH4"}, "fail"),
    ("flexible_coupling", "TSK-0033", {"description": "OH5 pump"}, {"pump_type": "OH5"}, "fail"),
    ("flexible_coupling", "TSK-0033", {"thrust_bearing": "pump"}, {"thrust_bearing": "driver"}, "fail"),
    ("flexible_coupling", "TSK-0033", {"thrust_bearing": "driver", "pump_type": "OH2"}, {"thrust_bearing": "driver", "description": "VS1"}, "fail"),
]  # fmt: skip


@pytest.fixture(scope="module")
def listed(tmp_path_factory):
    """The worked results as one list's plan, and the audit of that plan's couplings."""

    def as_file(rows):
        text = io.StringIO()
        writer = csv.DictWriter(text, list({name: None for row in rows for name in row}))
        writer.writeheader()
        writer.writerows(rows)
        path = tmp_path_factory.mktemp("drives") / "list.csv"
        path.write_text(text.getvalue())
        return path

    rows = [{"tag": n, "machine": "centrifugal_pump"} | one.duty for n, one in WORKED.items()]
    plan = {row.tag: row for row in shaftfit.fleet(as_file(rows)).rows}
    installed = [row | {"installed": plan[row["tag"]].selection.size} for row in rows]
    return plan, {row.tag: row for row in shaftfit.audit(as_file(installed)).rows}


@each_worked_result
def test_a_worked_result_in_select(worked):
    result = shaftfit.select(worked.duty)
    assert_is(worked, result.status, result.selection.size, result.conditions)


@pytest.mark.parametrize("name", WORKED)
def test_a_worked_result_in_a_list_and_an_audit(listed, name):
    planned, audited = (rows[name] for rows in listed)
    assert_is(WORKED[name], planned.status, planned.selection.size, planned.conditions)
    assert (audited.status, audited.conditions) == (WORKED[name].audit, planned.conditions)


def says(words, duty, kind="conditions"):
    return any(words in line for line in getattr(shaftfit.explain("TSK-0135", duty), kind))


@pytest.mark.parametrize(
    ("words", "quiet", "loud"),
    [
        ("typing error", PUMP | {"speed": 3650}, PUMP | {"speed": 3651}),
        ("typing error", TOO_FAST | {"gearbox": True}, TOO_FAST | {"starting": "soft"}),
        ("typing error", TOO_FAST | {"starting": "variable_speed"}, TOO_FAST),
        ("typing error", TOO_FAST | {"driver": "steam_turbine"}, TOO_FAST),
        ("short-circuit", GENERATOR | {"peak_factor": 5}, GENERATOR),
        ("thrust_bearing", PUMP | {"pump_type": "VS4"}, PUMP | {"pump_type": "VS6"}),
        ("thrust_bearing", VERTICAL | {"pump_type": "VS5"}, PUMP | {"description": "VS1 pump"}),
        ("thrust_bearing", PUMP | {"description": "vertical inline pump"}, PUMP | {"description": "vertical lineshaft pump"}),
        ("thrust_bearing", PUMP | {"description": "deep well injection pump"}, PUMP | {"description": "Deep well pumps"}),
        ("thrust_bearing", PUMP | {"description": "vertical mixed flow fan"}, PUMP | {"description": "vertical mixed flow pump"}),
        ("thrust_bearing", PUMP | {"description": "vertical sump pump"}, PUMP | {"description": "vertical can pump"}),
        ("has a coupling", PUMP | {"description": "flexibly coupled pump"}, PUMP | {"description": "rigidly coupled pump"}),
        ("has a coupling", PUMP | {"description": "OH3 pump"}, PUMP | {"description": "OH4 pump"}),
        ("more than one machine", PUMP | {"pump_type": "BB1", "description": "dosing pump"}, PUMP | {"pump_type": "BB1", "description": "crusher"}),
        ("names a variable", LARGE | {"description": "VFD pump", "power": 999}, LARGE | {"description": "VFD pump"}),
        ("names a variable", LARGE | {"description": "pump, non VFD"}, LARGE | {"description": "pump with VSD"}),
        ("names a variable", PUMP | {"description": "VFD fan", "starting": "direct"}, PUMP | {"description": "variable-speed fan"}),
        ("the driver's speed", TOO_FAST | {"pump_type": "OH6"}, TOO_FAST | {"pump_type": "OH6", "driver": "steam_turbine"}),
        ("the driver's speed", PUMP | {"pump_type": "OH6", "speed": 3550}, PUMP | {"pump_type": "OH6", "speed": 3550, "poles": 4}),
        ("the driver's speed", PUMP | {"pump_type": "OH6", "speed": 2980, "frequency": 50}, PUMP | {"pump_type": "OH6", "speed": 3550, "frequency": 50}),
        ("give poles", TOO_FAST | {"description": "integrally geared pump"}, TOO_FAST | {"description": "integrally geared compressor"}),
    ],
)  # fmt: skip
def test_where_a_condition_begins(words, quiet, loud):
    assert (says(words, quiet), says(words, loud)) == (False, True)


@pytest.mark.parametrize(
    ("power", "duty"),
    [
        (500, {"motor_type": "synchronous"}),
        (750, {"pump_type": "VS4"}),
        (750, {"description": "vertical turbine pump"}),
        (1000, {"starting": "variable_speed"}),
        (1000, {"min_speed": 500, "machine": "gear_pump"}),
        (1500, {"gearbox": True}),
        (1500, {"gearbox": True, "driver": "gas_turbine"}),
        (1500, {"pump_type": "OH6"}),
        (1500, {"description": "pump with speed increaser"}),
    ],
)
def test_the_power_from_which_an_analysis_is_needed(power, duty):
    below, at = (
        check_of("TLK-2000", "torsional.analysis", power=kw, **duty) for kw in (power - 1, power)
    )
    assert (below, at.met) == (None, False)
    assert "recalled from API 610, and unconfirmed" in at.message


def test_a_small_variable_speed_pump_gets_a_note_and_a_fan_a_condition():
    assert says("torsional analysis only from 1,000 kW", SMALL_VARIABLE, "notes")
    assert not says("torsional analysis", SMALL_VARIABLE | {"practice": "off"}, "notes")
    assert says("torsional analysis", SMALL_VARIABLE | {"machine": "forced_draft_fan"})


def test_a_stated_peak_below_the_estimated_start_gets_a_note():
    # The worked start of this pump is 2,901 N·m.
    said = [says("starting_factor", PUMP | {"peak_torque": x}, "notes") for x in (2890, 2910)]
    assert said == [True, False]
