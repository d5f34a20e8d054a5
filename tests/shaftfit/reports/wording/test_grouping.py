from string import Formatter

import pytest

import shaftfit
from catalog.findings import Finding
from catalog.sentences import Quantity, Sentence
from rules.book import REMARKS
from shaftfit.reports.wording.grouping import PLURALS, grouped
from shaftfit.reports.wording.phrases import Wording


def lines(template, values, code="test.note", system="si"):
    findings = [Finding.of(Sentence(template, it=value), code, "note") for value in values]
    return [Wording(system).text(group.with_count) for group in grouped(findings, "row")]


def mm(value, upper=None):
    return Quantity(value, "mm", upper=upper)


@pytest.mark.parametrize(
    ("template", "values", "expected"),
    [
        ("At {it}.", [mm(140)], ["At 140 mm. (1 row)"]),
        ("At {it}.", [mm(1400), mm(100), mm(140)], ["At 100 to 1,400 mm. (3 rows)"]),
        ("At {it}.", [mm(100), mm(100.001)], ["At 100 mm. (2 rows)"]),
        ("It is {it}.", [Quantity(-5, "°C"), Quantity(-40, "°C")], ["It is -40 to -5 °C. (2 rows)"]),
        ("{it:g} times.", [9.0, 3.1, 79.0], ["3.1 to 79 times. (3 rows)"]),
        ("Word {it!r}.", ["a 1", "b", "c", "b", "d", "e"], ["Word 'a 1', 'b', 'c' and 2 more. (6 rows)"]),
        ("From {it}.", [mm(1, 2), mm(3, 4)], ["From 1 to 2 mm, for example. (2 rows)"]),
        ("So {it}.", [Sentence("at {x}", x=mm(x)) for x in (2, 1)], ["So at 1 to 2 mm. (2 rows)"]),
        ("See {it}.", ["TSK-0013", "TSK-0033"], ["See TSK-0013. (1 row)", "See TSK-0033. (1 row)"]),
        ("At {it}.", [mm(1), Quantity(2, "kg")], ["At 1 mm. (1 row)", "At 2 kg. (1 row)"]),
    ],
)  # fmt: skip
def test_findings_that_differ_only_in_figures_become_one_sentence(template, values, expected):
    assert lines(template, values) == expected


def test_a_range_has_its_us_equivalent():
    assert lines("{it}", [mm(254), mm(127)], system="us") == ["127 to 254 mm [5 to 10 in] (2 rows)"]


def test_the_same_words_under_two_codes_stay_apart():
    findings = [Finding.of("Alike.", code, "note") for code in ("one.code", "other.code")]
    assert len(grouped(findings)) == 2


@pytest.fixture(scope="module")
def plan():
    return shaftfit.fleet([{"power": power, "speed": 2960} for power in (7.5, 75)])


def test_the_rules_own_findings_take_their_plural_forms(plan):
    kinds = ("condition", "note", "assumption")
    text = " ".join(line for kind in kinds for line in Wording().common(plan.rows, kind))
    for words in ("Their couplings take", "each fits its hub", "motor's frame: 38 to 65 mm"):
        assert words in text


def test_findings_read_back_from_json_are_grouped_by_their_words(plan):
    rows = shaftfit.FleetResult.model_validate_json(plan.to_json()).rows
    assert "There is no gearbox. (2 rows)" in Wording().common(rows, "assumption")


@pytest.mark.parametrize("code", PLURALS)
def test_a_plural_template_uses_only_its_findings_values(code):
    remarks = [remark for remark in REMARKS if remark.code == code]
    templates = PLURALS[code].values()
    used = {name for text in templates for _, name, _, _ in Formatter().parse(text) if name}
    assert remarks
    assert set(PLURALS[code]) <= {"rows", "range", "rows_and_range", "mixed"}
    for remark in remarks:
        assert used <= {*remark.text.slots, "rows", "each", "field", "text"}
