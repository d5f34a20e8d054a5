"""The operations give each of their own errors and notes a code."""

import pytest

import shaftfit
from tests.support import EXAMPLES

PLANT = EXAMPLES / "plant.csv"
DUTY = {"power": 75, "speed": 2960}
PRICED = {"objective": "cost", "prices": {"TSK-0013": 100}}
BAD_ARGUMENTS = [
    ("fleet", {"max_sizes": 0}, "count.out_of_range"),
    ("fleet", {"mass_allowance": 10}, "percentage.ambiguous"),
    ("fleet", {"max_penalty": "-1kg"}, "penalty.negative"),
    ("fleet", {"objective": "cost"}, "price_list.needed_for_cost"),
    ("fleet", {"spare": "unit", "store": "TSK-0033"}, "store.no_length"),
    ("fleet", {"time_limit": 0}, "time_limit.not_positive"),
    ("audit", {}, "installed.no_column"),
    ("whatif", {"vary": {"power": "9:9"}}, "vary.range_empty"),
    ("whatif", {"vary": {"power": "9:5"}}, "vary.range_reversed"),
    ("whatif", {"vary": {"power": "5:9"}, "points": 1}, "points.too_few"),
    ("whatif", {"vary": {"machine": "5:9"}}, "vary.not_a_number"),
]
ROWS_WITHOUT_A_COUPLING = [
    ({"offset": 50, "dbse": 140}, {}, "coupling.none_fits"),
    ({}, PRICED, "coupling.none_priced"),
    ({"installed": "TSK-0013"}, {"pin_installed": True}, "pinned.fails"),
    ({"installed": "TSK-0075"}, PRICED | {"pin_installed": True}, "pinned.not_priced"),
]


def errors(record):
    return [finding.code for finding in record.findings if finding.kind == "error"]


@pytest.mark.parametrize(("function", "keywords", "code"), BAD_ARGUMENTS)
def test_a_bad_argument_has_a_code(function, keywords, code):
    with pytest.raises(shaftfit.InputError) as refused:
        getattr(shaftfit, function)(DUTY if function == "whatif" else [DUTY], **keywords)
    assert refused.value.code == code


@pytest.mark.parametrize(("fields", "keywords", "code"), ROWS_WITHOUT_A_COUPLING)
def test_a_row_without_a_coupling_says_why(fields, keywords, code):
    (row,) = shaftfit.fleet([DUTY | fields], **keywords).rows
    assert (errors(row), len(row.errors)) == ([code], 1)


def test_a_shortfall_is_a_finding_of_the_whole_result():
    assert errors(shaftfit.fleet(PLANT, max_sizes=1)) == ["plan.too_few_spares"]
    compared = shaftfit.compare(PLANT, {"power": "+5%"}, max_sizes=1)
    assert errors(compared) == ["plan.too_few_spares"] * 2


def test_a_comparison_has_the_error_that_the_change_brings():
    (row,) = shaftfit.compare([DUTY], {"min_speed": 4000}).rows
    assert (errors(row), row.findings[0].field) == (["change.makes_duty_invalid"], "min_speed")


def test_the_notes_on_a_saved_result_have_codes():
    saved = EXAMPLES.parent / "tests/samples/v0.2/corrected/fleet.json"
    result = shaftfit.verify(saved)
    assert {finding.code.partition(".")[0] for finding in result.findings} == {"corrected"}
    assert result.notes == [finding.text for finding in result.findings]


def test_an_assumption_keeps_its_figures_for_us_units(cli):
    outcome = cli("select", "--power", "75", "--speed", "2960", "--units", "us")
    assert "yield at 300 MPa [43.51 ksi]" in " ".join(outcome.out.split())
