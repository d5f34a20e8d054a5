"""What reading a list finds, as codes and remedies."""

import json

import pytest

import shaftfit
from catalog.sentences import Remedy, remedies_of
from tests.list_support import read

# A list, and the code, kind and remedy of its one row's finding.
OF_A_ROW = [
    ("kW,RPM\n#REF!,990", "cell.formula_error", "error", None),
    ("kW;RPM\n1.250;990", "cell.ambiguous", "error", Remedy("decimal", None, "point")),
    ("kW,RPM\nTBD,990", "cell.no_value", "error", None),
    ("kW,Poles\n9,4", "frequency.missing", "error", Remedy("set", "frequency", "50")),
    ("kW,RPM,DBSE\n9,990,-5", "number.not_positive", "error", Remedy("column", "dbse", "")),
    ("kW,RPM,Gear ratio\n9,990,24:1", "row.geared", "warning", Remedy("set", "gearbox", "no")),
    ("kW,RPM,Qty\n9,990,", "quantity.assumed", "assumption", None),
    ("kW,RPM,Description\n9,990,Submersible pump", "no_coupling.by_words", "note", None),
]
# A list, and the code and remedy of one of the whole file's findings.
OF_THE_FILE = [
    ("kW,RPM,DBSE (ell)\n9,990,1", "header.unknown_unit", Remedy("column", "dbse")),
    ("kW,RPM,Shaft\n9,990,42", "header.which_shaft", Remedy("column", "driver_shaft")),
    ("kW,RPM,Description\n9,990,Kiln 2", "description.unknown", Remedy("map", "Kiln")),
    ("kW,Flow\n9,990", "column.missing", Remedy("column", "speed")),
    ("Power,RPM\n9,990", "list.units_assumed", None),
    ("kW,RPM,Absorbed power\n9,990,7", "header.machine_demand", None),
    ("Tag,kW,RPM\nP-1,9,990\nTotal,9,", "left_out.total", None),
]


@pytest.mark.parametrize(("text", "code", "kind", "remedy"), OF_A_ROW)
def test_a_rows_finding_reaches_the_result(text, code, kind, remedy):
    (row,) = shaftfit.fleet(read(text)).rows
    assert (code, kind, remedy) in [(one.code, one.kind, one.remedy) for one in row.findings]


@pytest.mark.parametrize(("text", "code", "remedy"), OF_THE_FILE)
def test_the_whole_files_findings(text, code, remedy):
    findings = read(text, strict=False).reading.findings
    assert (code, remedy) in [(one.code, one.remedy) for one in findings]


def test_advice_groups_the_rows_of_one_code():
    advice = read("kW,RPM\nabc,990\n#REF!,990\nx'y,990\n9,990").reading.advice
    groups = [(one.code, one.rows, one.first.cell) for one in advice]
    assert groups == [("number.unreadable", (2, 4), "A2"), ("cell.formula_error", (3,), "A3")]


def test_advice_holds_every_remedy_that_it_offers():
    (advice,) = read("kW,Poles\n9,4").reading.advice
    assert [remedy.value for remedy in remedies_of(advice.message)] == ["50", "60"]


def test_a_saved_warning_about_a_lost_column_is_kept_each_time_that_it_is_saved():
    listed = read("kW,RPM,Pulley\n9,990,180")
    for _ in range(2):
        listed = read(json.dumps(shaftfit.fleet(listed).to_dict()), "plan.json")
        (doubt,) = listed.rows[0].doubts
        assert doubt.code == "row.belt_drive"
        assert doubt.message.startswith("row 1: column 'Pulley': the list has pulleys")


def test_a_saved_warning_is_kept_whatever_its_sentence_says():
    saved = shaftfit.fleet(read("kW,RPM,Pulley\n9,990,180")).to_dict()
    (row,) = saved["rows"]
    row["warnings"] = ["Zeile 2"]
    for finding in row["findings"]:
        finding["text"] = "Zeile 2"
    (doubt,) = read(json.dumps(saved), "plan.json").rows[0].doubts
    assert doubt.message.startswith("row 1: column 'Pulley': the list has pulleys")


# As those releases wrote them.
DIESEL = (
    "row 3, column 'Remarks' (E3): 'diesel' may mean an engine, a gearbox or no coupling; check it"
)
OLD_ROWS = [
    ("row.saved_warning", {"warnings": [DIESEL, "row 3: the tag 'A' is also on row 2; each is counted"]}),
    ("row.unclear_drive", {"findings": [{"code": "row.unclear_drive", "kind": "warning", "text": DIESEL}]}),
]  # fmt: skip


@pytest.mark.parametrize(("code", "stored"), OLD_ROWS, ids=["0.2.0", "0.3.0"])
def test_a_warning_that_was_saved_without_a_summary_is_migrated(code, stored):
    saved = shaftfit.fleet(read("kW,RPM\n9,990")).to_dict()
    del saved["rows"][0]["findings"]
    saved["rows"][0] |= stored
    (doubt,) = read(json.dumps(saved), "plan.json").rows[0].doubts
    assert doubt.code == code
    assert (
        doubt.message
        == "row 1: column 'Remarks': 'diesel' may mean an engine, a gearbox or no coupling; check it"
    )


def test_a_reading_makes_a_problem_from_the_arguments_that_0_2_took():
    problem = read("kW,RPM\n9,990").reading.problem(
        2, "power", "too low", None, "--set power=11", "C7"
    )
    assert problem.message == "row 2, column 'kW' (C7): power: too low"
    assert problem.option == "--set power=11"
