"""What the questions show beside a blank, and what they no longer ask."""

import io

import openpyxl

import shaftfit

PUMP = {"tag": "P-1", "power": 132, "speed": 2975}  # 65 mm is assumed, the most that its hub takes.


def test_an_assumed_shaft_in_inches_is_within_its_range_and_keeps_the_hub_if_copied():
    plan = shaftfit.fleet([PUMP])
    content = shaftfit.render(shaftfit.questions(plan), "xlsx", units="us")
    headers, cells = openpyxl.load_workbook(io.BytesIO(content))["Rows"].iter_rows(
        4, values_only=True
    )
    line = dict(zip(headers, cells, strict=True))
    assert line["Driver shaft: assumed (in)"] == 2.559
    assert line["Driver shaft: coupling holds for (in)"].endswith(" to 2.559")
    (copied,) = shaftfit.fleet([PUMP | {"driver_shaft": "2.559 in"}]).rows
    assert copied.selection.driver_hub == plan.rows[0].selection.driver_hub == "standard"


def test_an_invalid_row_does_not_ask_for_the_practice_that_is_set():
    def asked(**options):
        plan = shaftfit.fleet([PUMP, PUMP | {"tag": "P-2", "power": None}], **options)
        return {question.field for question in shaftfit.questions(plan).questions}

    assert "practice" in asked()
    assert "practice" not in asked(set={"practice": "require"})
