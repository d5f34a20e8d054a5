"""What one cell is read as."""

from typing import get_args

import pytest

from catalog.findings import Finding
from catalog.importing.cell_values import read_cell
from catalog.importing.columns import named_columns
from catalog.importing.doubts import DoubtfulCell, DoubtfulCellError, Reason
from catalog.importing.misprints import out_of_order
from catalog.importing.table import Cell, Table

TORQUE, SPEED, MASS = "continuous_torque=1[Nm]", "max_speed=1[rpm]", "mass=1[kg]"
CELLS = [
    ("1.250", TORQUE, ",", [1250]),
    ("1.250", TORQUE, ".", [1.25]),
    ("1.250", TORQUE, None, "decimal_mark"),
    ("1,250", TORQUE, ".", [1250]),
    ("1,250", TORQUE, None, "decimal_mark"),
    ("0,250", MASS, None, [0.25]),
    ("12 500", TORQUE, None, [12500]),
    ("7.49.", TORQUE, ",", "unreadable"),
    ("749.", TORQUE, ".", "unreadable"),
    ("7.49", TORQUE, ",", "unreadable"),
    ("0", TORQUE, ".", "unreadable"),
    ("on request", TORQUE, ".", "unreadable"),
    ("(420)", TORQUE, ".", "unreadable"),
    (">420", TORQUE, ".", "unreadable"),
    ("1e999", TORQUE, ".", "unreadable"),
    ("–", TORQUE, ".", []),
    ("420 Nm", TORQUE, ".", [420]),
    ("420 kNm", TORQUE, ".", "unreadable"),
    ("0.52×10⁴", TORQUE, ".", [5200]),
    ("5,2 x 10⁻³", "inertia=1[kg·m²]", ",", [0.0052]),
    ("0.52x104", TORQUE, ".", "unreadable"),
    ("5.2", "inertia=1[10⁻³ kg·m²]", ".", [0.0052]),
    ("5.2", "inertia=1[1e-3 kgm2]", ".", [0.0052]),
    ("5.2", "continuous_torque=1[10³ lbf·in]", ".", [5200]),
    ("3600¹⁾", SPEED, ".", "footnote"),
    ("3600*", SPEED, ".", "footnote"),
    ("3600 (2)", SPEED, ".", "footnote"),
    ("3000-4500", SPEED, ".", "several_values"),
    ("3000\n4500", SPEED, ".", "several_values"),
    ("3000/4500", SPEED, ".", "unreadable"),
    ("35-132", "min_bore=1[mm]", ".", [35]),
    ("35 … 132", "max_bore=1[mm]", ".", [132]),
    ("0-40", "max_bore=1[mm]", ".", [40]),
    ("0-40", "min_bore=1[mm]", ".", []),
    ("132-35", "max_bore=1[mm]", ".", "unreadable"),
    ("2-3/8", "max_bore=1[in]", ".", [2.375]),
    ("1/2-1 3/8", "max_bore=1[in]", ".", [1.375]),
    ("3/4", "max_bore=1[mm]", ".", "several_values"),
    ("±1,5", "axial=1[mm]", ",", [1.5]),
    ("3.5, 5, 7", "dbse=1[in]", ".", [3.5, 5, 7]),
    ("3 1/2", "dbse=1[in]", ".", [3.5]),
    ("100/140/180", "stock_lengths=1[mm]", ".", [100, 140, 180]),
    ("100 140", "min_dbse=1[mm]", ".", [100, 140]),
    ("1 250", "max_dbse=1[mm]", ".", [1250]),
    ("100-300", "dbse=1[mm]", ".", "several_values"),
]


@pytest.mark.parametrize(("text", "named", "mark", "expected"), CELLS)
def test_cells(text, named, mark, expected):
    (column,) = named_columns([named], [Table([""], [], across=False)])
    try:
        assert read_cell(Cell(text), column, mark) == expected
    except DoubtfulCellError as doubt:
        assert doubt.reason == expected


@pytest.mark.parametrize("reason", get_args(Reason))
def test_every_reason_for_doubt_has_a_declared_message(reason):
    cell = DoubtfulCell(size="20", row=1, column=2, figure="mass", text="7*", reason=reason)
    assert cell.message.startswith("size 20, mass (column 2): ")
    assert Finding.of(cell.message).code == cell.code == f"imported_cell.{reason}"


@pytest.mark.parametrize(
    ("values", "odd"),
    [
        ([], set()),
        ([1, 2, 2, 3], set()),
        ([1, 9, 3, 4], {1}),
        ([2, 3, 1, 4], {2}),
        ([1, 3, 2, 4], {1, 2}),
    ],
)
def test_out_of_order(values, odd):
    assert out_of_order(values) == odd
