import pytest

import shaftfit
from shaftfit.reports.wording.grouping import shared_remarks

PEAK = "No peak torque was given. The coupling bears {} times the rated torque."


@pytest.mark.parametrize(
    ("remarks", "line"),
    [
        (
            [PEAK.format(times) for times in ("9", "3.1", "79", "9")],
            "4 rows give no peak torque. Their couplings take 3.1 to 79 times the rated torque.",
        ),
        ([PEAK.format(4)], f"{PEAK.format(4)} (1 row)"),
        (["Balance above 12,000 rpm.", "Balance above 900 rpm."], "Balance above 900 to 12,000 rpm. (2 rows)"),
        (["It is -5 °C.", "It is -40 °C."], "It is -40 to -5 °C. (2 rows)"),
        (
            ["No DBSE was given: confirm 140 mm.", "No DBSE was given: confirm 79 mm."],
            "2 rows give no DBSE: confirm 79 to 140 mm, depending on the row.",
        ),
        (
            [f"No driven shaft was given: confirm that it is {bore} mm or less." for bore in (148, 36)],
            "2 rows give no driven shaft: confirm that each fits its hub. The largest bores are 36 to 148 mm.",
        ),
        (
            ["Driver shaft 55 mm, from IEC frame 225.", "Driver shaft 53.975 mm, from NEMA frame 324T."],
            "The driver shaft is the usual one for the motor's frame: 53.975 to 55 mm. (2 rows)",
        ),
        (["At DBSE 140 mm.", "At DBSE 100 mm."], "At DBSE 100 to 140 mm. (2 rows)"),
        (
            [f"The maker's word {word!r} is unknown." for word in ("a 1", "b", "c", "d", "e")],
            "The maker's word 'a 1', 'b', 'c' and 2 more is unknown. (5 rows)",
        ),
        (["From 1 to 2 mm.", "From 3 to 4 mm."], "From 1 to 2 mm, for example. (2 rows)"),
    ],
)  # fmt: skip
def test_alike_remarks_become_one_sentence_with_no_hole(remarks, line):
    assert shared_remarks(remarks) == [line]


@pytest.mark.parametrize(
    "names", [("TSK-0013", "TSK-0033"), ("API 610", "API 671"), ("JM1J5", "JM1J6"), ("K4", "K5")]
)
def test_a_number_in_a_name_is_no_figure(names):
    lines = shared_remarks(f"See {name}." for name in (*names, names[1]))
    assert lines == [f"See {names[1]}. (2 rows)", f"See {names[0]}. (1 row)"]


def test_the_rules_own_sentences_take_their_plural_forms():
    rows = shaftfit.fleet([{"power": power, "speed": 2960} for power in (7.5, 75)]).rows
    text = " ".join(shared_remarks(line for row in rows for line in row.conditions + row.notes + row.assumptions))  # fmt: skip
    for words in ("Their couplings take", "each fits its hub", "motor's frame: 38 to 65 mm"):
        assert words in text
