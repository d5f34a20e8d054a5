import io

import openpyxl
import pytest

import shaftfit
from shaftfit.reports.formats import excel_limits
from shaftfit.reports.formats.as_xlsx import to_xlsx
from shaftfit.reports.worksheets import FormRow, FormSheet, Worksheet


def cut_workbook(sheet, match):
    with pytest.warns(UserWarning, match=match):
        book = openpyxl.load_workbook(io.BytesIO(to_xlsx([sheet])))
    assert book.active.title == "Cut short"
    assert match in book.active["B2"].value
    return book[sheet.name]


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("text", ["x" * 32_767, "😀" * 16_383 + "x"], ids=["letters", "emoji"])
def test_a_cell_at_the_limit_is_whole(text):
    (sheet,) = openpyxl.load_workbook(io.BytesIO(to_xlsx([Worksheet("A", ["h"], [[text]])])))
    assert sheet["A2"].value == text


@pytest.mark.parametrize("text", ["x" * 32_768, "😀" * 16_384, "x" + "😀" * 20_000], ids=len)
def test_a_longer_cell_is_cut_between_characters(text):
    cell = cut_workbook(Worksheet("A", ["h"], [[text]]), "1 cell: A2")["A2"].value
    assert 32_766 <= len(cell.encode("utf-16-le")) / 2 <= 32_767
    assert cell.endswith("(cut short)") and text.startswith(cell.removesuffix(" … (cut short)"))


def test_the_header_counts_among_excels_rows():
    sheet, cuts = excel_limits.within_limits(Worksheet("A", ["h"], [[1]] * 1_048_576))
    assert (len(sheet.rows), len(cuts)) == (1_048_575, 1)
    assert excel_limits.within_limits(sheet) == (sheet, [])


def test_rows_past_the_limit_are_cut_from_a_table_and_a_form(monkeypatch):
    monkeypatch.setattr(excel_limits, "MOST_ROWS", 3)
    table = cut_workbook(Worksheet("A", ["h"], [[n] for n in range(5)]), "lacks its last 3")
    assert list(table.values) == [("h",), (0,), (1,)]
    rows = [FormRow("ruled", [n]) for n in range(5)]
    form = cut_workbook(FormSheet("B", [9], rows, 1, range(5)), "lacks its last 2")
    assert (list(form.values), form.auto_filter.ref) == ([(0,), (1,), (2,)], "A1:A3")


def test_only_copied_columns_are_cut():
    headers = ["result", *(f"c{n}" for n in range(16_384)), "added"]
    table = Worksheet("A", headers, [], copied=frozenset(range(1, 16_385)))
    sheet, (cut,) = excel_limits.within_limits(table)
    assert (len(sheet.headers), sheet.headers[-2:]) == (16_384, ["c16381", "added"])
    assert "the last 2 of those copied from the list, from 'c16382' on" in cut


def test_a_workbook_that_was_cut_reads_back(monkeypatch, tmp_path):
    monkeypatch.setattr(excel_limits, "MOST_COLUMNS", 40)
    duty = {"power": 75, "speed": 2960, "Remark": "😀" * 20_000}
    first = shaftfit.fleet([duty | {f"Column{n}": "x" for n in range(40)}])
    with pytest.warns(UserWarning, match="Selections sheet is cut short"):
        shaftfit.save(first, tmp_path / "plan.xlsx")
    again = shaftfit.fleet(tmp_path / "plan.xlsx")
    assert (len(again.reading.columns), again.rows[0].duty) == (40, first.rows[0].duty)
