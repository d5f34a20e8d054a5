"""Workbooks."""

import zipfile

import openpyxl
import pytest
import xlsxwriter

import shaftfit
from catalog.files.workbook import read_grids
from tests.list_support import book
from tests.support import SAMPLES


@pytest.mark.parametrize("kind", ["xlsx", "xls", "ods"])
def test_a_list_as_libreoffice_saves_it(kind):
    """A cover sheet, blank rows above the title, a merged speed, an error cell, a date, a formula."""
    listed = shaftfit.read_list(SAMPLES / "lists" / f"pumps.{kind}")
    assert listed.reading.sheet == "Pumps"
    assert [(row.row, row.duty and (row.duty.power, row.duty.speed)) for row in listed.rows] == [
        (5, (75, 2960)), (6, (30, 2960)), (7, None), (8, None), (9, (22, 1480)),
    ]  # fmt: skip
    assert [
        "#DIV/0!" in listed.rows[2].errors[0].message,
        "date" in listed.rows[3].errors[0].message,
    ] == [True, True]
    assert [row.errors[0].cell for row in listed.rows[2:4]] == ["D7", "D8"]


@pytest.mark.parametrize("kind", ["xlsx", "xls", "ods"])
def test_what_a_sheet_shows_and_hides(kind):
    """A hidden older sheet, a unit in a number format, a pump merged over two rows, a hidden row."""
    listed = shaftfit.read_list(SAMPLES / "lists" / f"formatted.{kind}")
    assert [(row.tag, row.duty.power) for row in listed.rows] == [
        ("P-1", 74.57),
        ("P-2", 30),
        ("P-3", 11),
    ]
    assert [(row.row, row.reason) for row in listed.reading.left_out] == [
        (4, "merged with the row above")
    ]
    assert [problem.message for problem in listed.reading.problems] == [
        "hidden or filtered rows are read too: 5"
    ]


def test_a_formula_that_was_never_calculated_is_not_an_empty_cell(tmp_path):
    (row,) = shaftfit.read_list(
        book(tmp_path, A=[["power", "speed", "offset"], [9, 990, "=1/2"]])
    ).rows
    assert "no saved result" in row.errors[0].message


def test_a_small_file_that_would_fill_the_memory_is_refused(tmp_path):
    path = book(tmp_path, A=[["power", "speed"], [9, 990]])
    workbook = openpyxl.load_workbook(path)
    for step in range(1, 160):
        workbook.active.cell(900 * step, 90 * step, 1)
    workbook.save(path)
    with pytest.raises(shaftfit.InputError, match="cells"):
        shaftfit.read_list(path)
    with (
        zipfile.ZipFile(path, "a", zipfile.ZIP_DEFLATED, compresslevel=1) as archive,
        archive.open("pad", "w") as pad,
    ):
        for _ in range(301):
            pad.write(bytes(1_000_000))
    with pytest.raises(shaftfit.InputError, match="300 MB"):
        shaftfit.read_list(path)


@pytest.mark.parametrize("kind", ["xlsx", "xls", "ods"])
def test_a_stray_cell_in_the_far_corner_is_left_out_and_named(kind):
    """The sheet also shows 1500 as 1.5 MW."""
    path = SAMPLES / "lists" / f"stray.{kind}"
    (grid,) = read_grids(path.read_bytes(), path.name)
    assert (len(grid.rows), len(grid.rows[0])) == (2, 3)
    listed = shaftfit.read_list(path)
    assert listed.rows[0].duty.power == 1500
    assert "IV60000" in listed.reading.problems[0].message


def test_formulas_that_their_writer_saved_as_zero(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "a.xlsx") as workbook:
        for number, row in enumerate([["power", "speed", "offset"], [9, 990, "=1/2"]]):
            (workbook.worksheets() or [workbook.add_worksheet()])[0].write_row(number, 0, row)
    assert "no saved result" in shaftfit.read_list(tmp_path / "a.xlsx").rows[0].errors[0].message


def test_an_xls_that_only_calamine_reads_says_what_is_unseen(monkeypatch):
    def refuse(**_):
        raise AssertionError

    monkeypatch.setattr("xlrd.open_workbook", refuse)
    listed = shaftfit.read_list(SAMPLES / "lists" / "pumps.xls")
    assert listed.rows[0].duty.power == 75
    assert "error cells" in listed.reading.problems[0].message
