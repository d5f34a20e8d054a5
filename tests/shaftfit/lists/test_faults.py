"""Made-up lists, each of which shows one way to misread a real one."""

import pytest

import shaftfit
from tests.list_support import values
from tests.support import SAMPLES

FAULTS = SAMPLES / "lists" / "faults"
PUMP = "centrifugal_pump"
READ = {
    "kind-column.csv": ("machine", [PUMP, "reciprocating_pump"]),
    "kind-description.csv": ("machine", [PUMP, "crane", "induced_draft_fan"]),
    "machine-words.csv": ("machine", [PUMP, PUMP, "mill", None]),
    "engine.csv": ("driver driver_shaft", [("engine", None)] * 2),
    "not-coupled.csv": ("power", [45, 160]),
    "gearmotor.csv": ("gearbox driver_shaft", [(True, None)] * 2),
    "poles-speed.csv": ("driver_shaft", [80, 80]),
    "shaft-column-missed.csv": ("driver_shaft", [24, 42]),
    "hp-gets-iec.csv": ("driver_shaft", [53.975, 85.725]),
    "maker-frame.csv": ("driver_shaft", [65, 19, 80, 80]),
    "sync-by-column.csv": ("speed_is_synchronous poles", [(True, 2), (True, 4)]),
    "duplicate.csv": ("tag", ["D-1", "D-2", "D-2"]),
    "tag-choice.csv": ("tag", ["UT-07", "UT-08"]),
    "quantity-unknown.csv": ("quantity", [1, 2]),
    "fraction-hp.csv": ("power", [0.4, 0.25, 0.12]),
    "quoted-thousands.csv": ("speed", [2975, 1480]),
    "optional-column-blocks.csv": ("power", [15, 22]),
    "speed-header.csv": ("speed", [2900, 1460]),
    "poles-no-hz.csv": ("power", [None] * 3),
    "long-form.csv": ("tag power speed", [("L-1", 18.5, 2940), ("L-2", 30, 1470)]),
    "form.xlsx": ("tag power speed", [("P-61", 75, 2965)]),
    "sheet-name.xlsx": ("power", [11, 22]),
    "format-with-condition.xlsx": ("power", [75]),
    "format-in-thousands.xlsx": ("power", [1500]),
    "formula-not-calculated.xlsx": ("power", [None]),
    "cells-without-address.xlsx": ("power", [None]),
    "inch-fraction.ods": ("driven_shaft", [60.325, 60.325]),
    "web-table.xls": ("power speed", [(75, 1480)]),
    "backslash-parts.xlsx": ("power speed", [(75, 1480)]),
    "auxiliary-as-main.csv": ("machine", ["induced_draft_fan", "mill"]),
    "bare-among-hp.csv": ("power", [14.914, 37.285, 55.9275, 29.828, 74.57, 44.742]),
    "compressor-no-fit.csv": ("machine", ["reciprocating_compressor"] * 2),
    "form-label-twice.xlsx": ("tag power speed", [("P-77", 90, 2975)]),
    "genset-as-pump.csv": ("power", [40, 80]),
    "hint-breaks-list.csv": ("power", [None] * 3),
    "joined-headers.csv": ("driver_shaft", [75, 38]),
    "joined-headers-power.csv": (
        "tag power",
        [("W-01A", 18.6425), ("W-01B", 18.6425), ("W-02A", 29.828), ("W-02B", 29.828)],
    ),
    "long-table-category.csv": ("tag power speed", [("X1", 7.5, 2900), ("X2", 11, 2930)]),
    "section-headings.csv": ("machine", ["induced_draft_fan"] * 2 + ["belt_conveyor"]),
    "speed-extra-digit.csv": ("speed", [1780, 1780, 17800, 1765]),
    "two-units-in-cell.csv": ("power", [11, 7.5, 22.371, 4]),
    "vfd-column.csv": ("starting", ["variable_speed", "direct"]),
    "work-notes-as-machine.csv": ("machine driver", [(PUMP, "electric_motor")] * 2),
}


@pytest.mark.parametrize("name", sorted(path.name for path in FAULTS.iterdir()))
def test_each_list_gives_its_duties(name):
    fields, expected = READ[name]
    found = values(shaftfit.read_list(FAULTS / name), *fields.split())
    assert [row[0] if row and len(row) == 1 else row for row in found] == expected


@pytest.mark.parametrize(
    ("name", "codes"),
    [
        ("bare-among-hp.csv", [[]] * 4 + [["power.unit_from_column"]] * 2),
        ("two-units-in-cell.csv", [[], ["power.unit_unclear"], [], []]),
        ("genset-as-pump.csv", [["row.machine_suggested"]] * 2),
        ("work-notes-as-machine.csv", [["row.work_note"], []]),
    ],
)
def test_the_rows_say_what_was_assumed(name, codes):
    rows = shaftfit.read_list(FAULTS / name).rows
    assert [[finding.code for finding in row.findings] for row in rows] == codes


@pytest.mark.parametrize(
    ("name", "tag", "step", "field"),
    [
        ("speed-extra-digit.csv", "P-3", "review", "speed"),
        ("compressor-no-fit.csv", "K-1", "answer", "machine"),
        ("compressor-no-fit.csv", "K-2", "answer", "machine"),
        ("genset-as-pump.csv", "G-40", "answer", "machine"),
        ("two-units-in-cell.csv", "P-2", "answer", "power"),
    ],
)
def test_a_row_in_doubt_goes_to_an_engineer(name, tag, step, field):
    (row,) = [row for row in shaftfit.fleet(FAULTS / name).rows if row.tag == tag]
    assert row.next_step == step
    assert (step, field) in [(finding.step, finding.field) for finding in row.findings]


def test_a_bare_power_among_hp_has_a_nema_shaft():
    assert shaftfit.read_list(FAULTS / "bare-among-hp.csv").rows[-1].duty.driver_shaft == 60.325


def test_the_only_source_of_speeds_is_not_offered_to_be_left_out():
    rows = shaftfit.read_list(FAULTS / "hint-breaks-list.csv").rows
    assert [row.errors[0].option for row in rows] == ["--set frequency=50"] * 2 + [None]


@pytest.mark.parametrize(
    ("name", "tag", "size"),
    [
        ("kind-column.csv", "K-12", "TLK-0300"),
        ("kind-description.csv", "M-22", "JMB8"),
        ("kind-description.csv", "M-23", "TLK-0300"),
    ],
)
def test_the_machine_changes_the_size(name, tag, size):
    (row,) = [row for row in shaftfit.fleet(FAULTS / name).rows if row.tag == tag]
    assert row.selection.size == size


@pytest.mark.parametrize(
    ("name", "words", "rows"),
    [
        ("not-coupled.csv", "belt drive", [2, 3]),
        ("engine.csv", "engine", [2, 3]),
        ("gearmotor.csv", "geared", [2, 3]),
        ("gearmotor.csv", "unit mistake", []),
        ("poles-speed.csv", "2 poles and 1,188 rpm disagree", [2]),
        ("duplicate.csv", "'D-2' is also on row", [3, 4]),
        ("quantity-unknown.csv", "quantity is not known", [2]),
        ("formula-not-calculated.xlsx", "no saved result", [2]),
        ("cells-without-address.xlsx", "#DIV/0!", [2]),
        ("machine-words.csv", "no coupling", [5]),
    ],
)
def test_the_rows_that_say_so(name, words, rows):
    assert rows == [
        row.row
        for row in shaftfit.fleet(FAULTS / name).rows
        if any(words in line for line in (*row.errors, *row.warnings, *row.assumptions, *row.notes))
    ]


def test_one_message_names_the_option_for_all_the_rows():
    (advice,) = shaftfit.read_list(FAULTS / "poles-no-hz.csv").reading.advice
    assert (advice.rows, advice.option) == ((2, 3, 4), "--set frequency=50")
    mended = shaftfit.read_list(FAULTS / "poles-no-hz.csv", set={"frequency": 50})
    assert values(mended, "speed") == [(1425,), (2850,), (950,)]


def test_a_useless_column_is_left_out_with_a_warning():
    (advice,) = shaftfit.read_list(FAULTS / "optional-column-blocks.csv").reading.advice
    assert "'Norma' is left out" in advice.message


def test_the_lists_that_take_an_option():
    listed = shaftfit.read_list(FAULTS / "sync-by-column.csv", column={"speed": "Rot_Sincrona"})
    assert values(listed, "speed_is_synchronous") == [(True,), (True,)]
    assert shaftfit.read_list(FAULTS / "sheet-name.xlsx", sheet="Spares").reading.sheet == "Spares "
    listed = shaftfit.read_list(
        FAULTS / "cells-without-address.xlsx", column={"service_factor": ""}
    )
    assert values(listed, "power") == [(74.57,)]
    assert shaftfit.read_duty(FAULTS / "form.xlsx").rows[0].duty.power == 75


@pytest.mark.parametrize(
    ("name", "sizes"),
    [
        ("european.csv", ["MHSS-0006", "TSK-0033", "TLK-0750"]),
        ("us.csv", ["TSK-0075", "TSK-0013", "TSK-0013"]),
    ],
)
def test_plain_lists_keep_their_sizes(name, sizes):
    assert [row.selection.size for row in shaftfit.fleet(SAMPLES / "lists" / name).rows] == sizes


def test_a_motor_list_keeps_its_rows():
    listed = shaftfit.read_list(SAMPLES / "lists" / "motors.csv")
    assert values(listed, "power", "driver_shaft") == [(110, 80), (110, 80), (45, 55), *[None] * 4]
