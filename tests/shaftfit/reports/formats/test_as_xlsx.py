import datetime
import io

import numpy as np
import openpyxl
from python_calamine import CalamineWorkbook

from shaftfit.reports.formats.as_xlsx import to_xlsx
from shaftfit.reports.worksheets import FormRow, FormSheet, Worksheet


def test_every_kind_of_cell_reads_back_in_two_other_libraries():
    day = datetime.datetime(2025, 3, 1, 6, 0)
    cases = [
        (1, 1), (True, True), (1.0, 1), ("1", "1"), (-2.5e-9, -2.5e-9), (np.int64(7), 7),
        (float("inf"), "inf"), (day, day), (datetime.date(1850, 1, 2), "1850-01-02"),
        ("=A1", "=A1"), ("{=A1}", "{=A1}"), ("<r><t>a</t></r>", "<r><t>a</t></r>"), (" a & b\n", " a & b\n"),
        ("a\x00\ud800", "a��"), ("泵 مضخة", "泵 مضخة"),
    ]  # fmt: skip
    content = to_xlsx([Worksheet("A", ["value"], [[given] for given, _ in cases])])
    expected = ["value", *(read for _, read in cases)]
    for read_only in (False, True):
        sheet = openpyxl.load_workbook(io.BytesIO(content), read_only=read_only)["A"]
        assert [value for (value,) in sheet.values] == expected
    sheet = CalamineWorkbook.from_filelike(io.BytesIO(content)).get_sheet_by_name("A")
    assert [value for (value,) in sheet.to_python()] == expected


def test_text_that_looks_like_an_escape_code_is_kept():
    content = to_xlsx([Worksheet("A", ["P_x0041_1"], [])])
    sheet = CalamineWorkbook.from_filelike(io.BytesIO(content)).get_sheet_by_name("A")
    assert sheet.to_python() == [["P_x0041_1"]]


def test_styles_gaps_and_columns_beyond_z():
    row = [None, 1234.56789, 0.0123456, *[None] * 26, "last"]
    form = FormSheet(
        "B", [10] * 3, [FormRow("title", ["T"]), FormRow("ruled", ["x" * 50, 2], (2, 1))], 1, range(2)
    )  # fmt: skip
    content = to_xlsx([Worksheet("A", [f"h{n}" for n in range(30)], [row]), form])
    table, form = openpyxl.load_workbook(io.BytesIO(content))
    assert (table["A1"].font.b, table["A2"].value, table["AD2"].value) == (True, None, "last")
    assert [table[cell].number_format for cell in ("B2", "C2")] == ["#,##0.00", "0.00000"]
    assert (str(form.merged_cells), form["C2"].value, form["A1"].font.sz) == ("A2:B2", 2, 15)
    assert form.row_dimensions[2].height == 45
