import csv
import io
from datetime import datetime, time, timedelta

import openpyxl
import pytest

import shaftfit

# A cell of the user's workbook, its text in our CSV, and its number format in our workbook.
CELLS = [
    (1234567890123, "1234567890123", "0"),
    (100200300400501, "100200300400501", "0"),
    (51.123456789012, "51.123456789012", "General"),
    (1e-07, "1e-07", "General"),
    (datetime(2024, 3, 5), "2024-03-05", "yyyy-mm-dd"),
    (datetime(2024, 3, 5, 14, 30), "2024-03-05 14:30:00", "yyyy-mm-dd hh:mm:ss"),
    (time(6, 30), "06:30:00", "hh:mm:ss"),
    (timedelta(hours=30), "30:00:00", "[h]:mm:ss"),
    (True, "True", "General"),
    ("00123", "00123", "General"),
    ("-", "-", "General"),
    ("-12345678901.50", "-12345678901.50", "General"),
    ("-0,5", "-0,5", "General"),
    ("-1+2", "'-1+2", "General"),
]


def last_cells(result, count, **options):
    text = shaftfit.render(result, "csv", **options).decode("utf-8-sig")
    row = list(csv.reader(io.StringIO(text), delimiter=";" if options else ","))[1]
    sheet = openpyxl.load_workbook(io.BytesIO(shaftfit.render(result, "xlsx")))["Selections"]
    end = [cell.value for cell in sheet[1]].index(f"Own {count - 1}") + 1
    return row[end - count : end], sheet[2][end - count : end]


def test_a_workbooks_cells_come_out_as_they_went_in(tmp_path):
    source = openpyxl.Workbook()
    source.active.append(["power", "speed", *(f"Own {n}" for n in range(len(CELLS)))])
    source.active.append([75, 2960, *(value for value, _, _ in CELLS)])
    source.save(tmp_path / "list.xlsx")
    texts, cells = last_cells(shaftfit.fleet(tmp_path / "list.xlsx"), len(CELLS))
    assert [(c.value, t, c.number_format) for c, t in zip(cells, texts, strict=True)] == CELLS


@pytest.mark.parametrize(
    ("value", "text", "cell"),
    [
        (12345678901234567891, "12345678901234567891", "12345678901234567891"),
        (0.123456789012345, "0,123456789012345", 0.123456789012345),
    ],
)
def test_long_numbers_from_python_keep_every_digit(value, text, cell):
    result = shaftfit.fleet([{"power": 75, "speed": 2960, "Own 0": value}])
    texts, cells = last_cells(result, 1, decimal_comma=True)
    assert (texts[0], cells[0].value) == (text, cell)


def test_a_csv_file_keeps_a_cell_that_is_too_long_for_excel():
    result = shaftfit.fleet([{"power": 75, "speed": 2960, "Remark": "x" * 40_000}])
    assert b"x" * 40_000 in shaftfit.render(result, "csv")
