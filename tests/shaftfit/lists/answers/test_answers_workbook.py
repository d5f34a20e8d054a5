"""The questions workbook, from its writing to its reading."""

import datetime

import pytest

import shaftfit
from catalog.units import express
from rules.duty import FIELDS
from shaftfit.lists.answers.values import value_of
from shaftfit.results.questions import Answer, Question
from tests.filling import HEADER_ROW, Workbook

TAGS = ["=1+1", "007", "1-7", "https://example.com/a", "@P 1", "泵-1", "1E5", "Tag 1"]
DUTIES = [{"tag": tag, "power": 11 + n, "speed": 1470} for n, tag in enumerate(TAGS)]


@pytest.fixture(scope="module")
def asked():
    return shaftfit.questions(shaftfit.fleet(DUTIES))


@pytest.fixture
def book(asked, tmp_path):
    shaftfit.save(asked, tmp_path / "q.xlsx")
    return Workbook(tmp_path / "q.xlsx")


def dbses(path):
    return [row.duty.dbse for row in shaftfit.read_list(DUTIES, answers=path).rows]


def test_users_text_stays_text(book):
    cells = [line["Tag"] for line in book.lines("Rows")]
    assert [(c.value, c.data_type, c.hyperlink) for c in cells] == [(t, "s", None) for t in TAGS]


def test_sorted_and_deleted_lines_and_columns(book):
    for n, line in enumerate(book.lines("Rows")):
        line["DBSE (mm)"].value = 100 + n
    sheet = book.book["Rows"]
    rows = [[cell.value for cell in row] for row in sheet.iter_rows(min_row=HEADER_ROW)]
    sheet.delete_rows(1, sheet.max_row)
    for row in (*rows[:2:-1], rows[0], rows[1]):  # Sorted with its header, less the second line.
        sheet.append(row[:1] + row[:3:-1])
    for cell in sheet["A"]:
        cell.data_type = "s"  # openpyxl would take the tag =1+1 for a formula.
    del book.book["Machines"], book.book["About"]
    assert dbses(book.save()) == [100, None, 102, 103, 104, 105, 106, 107]


def test_a_date_or_an_error_is_named_by_its_cell(book):
    cells = [line["DBSE (mm)"] for line in book.lines("Rows")]
    cells[0].value, cells[1].value, cells[2].value = datetime.date(2026, 1, 7), "#REF!", "14 cm"
    listed = shaftfit.read_list(DUTIES, answers=book.save())
    assert [row.duty.dbse for row in listed.rows[:3]] == [None, None, 140]
    first, second = (problem.message for problem in listed.reading.problems)
    assert f"Rows!{cells[0].coordinate}" in first
    assert f"Rows!{cells[1].coordinate}" in second


def test_a_merged_answer_holds_for_each_of_its_lines(book):
    first, second, *_ = (line["DBSE (mm)"] for line in book.lines("Rows"))
    first.value = 140
    book.book["Rows"].merge_cells(f"{first.coordinate}:{second.coordinate}")
    assert dbses(book.save())[:3] == [140, 140, None]


def test_us_units(asked, tmp_path):
    shaftfit.save(asked, tmp_path / "q.xlsx", units="us")
    book = Workbook(tmp_path / "q.xlsx")
    line = book.line("Rows", "Tag", "007")
    assert line["Driven shaft (in)"].number_format == "@"
    assert line["DBSE: assumed (in)"].value == pytest.approx(125 / 25.4, abs=1e-4)
    book.fill("Rows", "Tag", "007", {"Driven shaft (in)": "1-7/8", "DBSE (in)": 7}).save()
    duty = shaftfit.read_list(DUTIES, answers=book.path).rows[1].duty
    assert (duty.driven_shaft, duty.dbse) == (47.625, 177.8)


@pytest.mark.parametrize("units", ["si", "us"])
def test_every_figures_header_is_read_back(asked, units):
    specs = {name: spec for name, spec in FIELDS.items() if spec.form == "quantity"}
    si = {name: min(spec.most, max(spec.least or 0, 2)) for name, spec in specs.items()}
    questions = []
    for name, spec in specs.items():
        value, unit = express(si[name], spec.unit, units)
        names = {"about": "row", "subject": "P-1", "field": name}
        answer = Answer(**names, value=value, unit=unit)
        questions.append(Question(**names, label=spec.label, unit=spec.unit, answer=answer))
    content = shaftfit.render(
        asked.model_copy(update={"questions": questions}), "xlsx", units=units
    )
    found = shaftfit.read_answers("q.xlsx", content=content).answers
    assert {answer.field: value_of(answer, None) for answer in found} == pytest.approx(si)


def test_machines_have_a_drop_down_with_no_coupling(book):
    cell = book.line("Whole list", "Key", "machine")["Answer"]
    rules = book.book["Whole list"].data_validations.dataValidation
    (source,) = (rule.formula1 for rule in rules if cell.coordinate in rule.sqref)
    sheet, _, cells = source.partition("!")
    choices = [cell.value for (cell,) in book.book[sheet][cells.replace("$", "")]]
    assert {"no coupling", "centrifugal pump", "crusher"} <= set(choices)


def test_typing_over_an_assumed_value_is_refused(book):
    cell = book.lines("Rows")[0]["DBSE: assumed (mm)"]
    rules = book.book["Rows"].data_validations.dataValidation
    assert [rule.formula1 for rule in rules if cell.coordinate in rule.sqref] == ["FALSE"]


def test_a_later_format_is_refused(book):
    (version,) = (b for a, b in book.book["About"].iter_rows() if a.value == "Format version")
    assert version.value == 1
    version.value = 2
    with pytest.raises(shaftfit.InputError, match="format version 2"):
        shaftfit.read_answers(book.save())


def test_save_does_not_write_over_answers_that_it_was_not_given(asked, book):
    book.fill("Rows", "Tag", "007", {"DBSE (mm)": 140}).save()
    with pytest.raises(shaftfit.InputError, match="would be lost"):
        shaftfit.save(asked, book.path)
    again = shaftfit.questions(shaftfit.fleet(DUTIES, answers=book.path))
    for _ in range(2):
        shaftfit.save(again, book.path, units="us")
    assert dbses(book.path)[1] == 140
