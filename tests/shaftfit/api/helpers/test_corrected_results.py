"""The samples were saved by version 0.2.0, and are never made again."""

import json

import pytest

import shaftfit
from tests.support import SAMPLES

SAVED = SAMPLES / "v0.2" / "corrected"
# The rows of each note, and a phrase of it. The plan's rows 3 and 16 need no correction.
NOTES = {
    "fleet": [
        ("Row 1:", "motor's speed"),
        ("Rows 2, 4:", "API 610 code"),
        ("Row 4:", "no flexible coupling"),
        ("Row 5:", "thrust_bearing"),
        ("Row 6:", "run the list itself again"),
        ("Row 7:", "short-circuit"),
        ("Rows 8–9:", "table of powers"),
        ("Row 10:", "unpublished stiffness"),
        ("Rows 11–13, 15:", "how a hub is bored"),
        ("Row 12:", "contradicted"),
        ("Row 13:", "special order"),
        ("Row 14:", "features"),
    ],
    "audit": [("Row 5:", "3,650 rpm"), ("Row 1:", "90 %"), ("Row 2:", "John Crane type")],
    "select": [("An integrally geared", "may be overloaded")],
    "keyless": [("The order did not say", "its keys"), ("A keyless hub", "not checked")],
}


@pytest.mark.parametrize("kind", NOTES)
def test_verify_says_why_an_old_result_has_changed(kind):
    result = shaftfit.verify(SAVED / f"{kind}.json")
    assert result.status == "changed"
    for note, (start, words) in zip(result.notes, NOTES[kind], strict=True):
        assert note.startswith(start)
        assert words in note


def test_a_pump_type_that_a_saved_duty_lacks_is_no_change():
    changes = shaftfit.verify(SAVED / "fleet.json").differences
    assert [one for one in changes if one.where.startswith(("rows.row 3.", "rows.row 16."))] == []


def test_a_result_of_the_first_version_is_told_of_a_new_condition():
    saved = json.loads((SAMPLES / "v1" / "results" / "select.json").read_text("utf-8"))
    saved["duty"] |= {"speed": 17_800}
    notes = shaftfit.verify("saved.json", content=json.dumps(saved).encode()).notes
    assert any("3,650 rpm" in note for note in notes)


@pytest.mark.parametrize(
    ("description", "words"),
    [
        ("VFD fan", "variable-speed drive"),
        ("pump with speed increaser", "words for a gearbox"),
    ],
)
def test_an_old_result_is_told_of_words_that_are_now_read(description, words):
    saved = json.loads((SAVED / "keyless.json").read_text("utf-8"))
    saved["duty"] |= {"description": description}
    notes = shaftfit.verify("saved.json", content=json.dumps(saved).encode()).notes
    assert any(words in note for note in notes)


def test_a_result_of_today_has_no_corrections():
    saved = shaftfit.select(power=110, speed=17_800).to_json().encode()
    assert shaftfit.verify("saved.json", content=saved).notes == []


@pytest.mark.parametrize("rule", ["acme.size", "acme.order"])
def test_a_company_rule_is_not_taken_for_the_key_that_ends_its_name(rule):
    saved = shaftfit.audit([{"power": 5, "speed": 2960, "installed": "TSK-0230"}]).to_dict()
    (row,) = saved["rows"]
    assert row["status"] == "oversized"  # So a change of size would have a note.
    del row["duty"]["pump_type"]  # As version 0.2.0 saved it.
    row["checks"] = [{"rule": rule, "verdict": "pass"}]
    result = shaftfit.verify("saved.json", content=json.dumps(saved).encode())
    assert [one.where for one in result.differences] == [f"rows.row 1.checks.{rule}"]
    assert not [note for note in result.notes if "smaller size" in note or "is bored" in note]
