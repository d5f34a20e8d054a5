"""What a result says of the drive that it assumed."""

import pytest

import shaftfit

COMPLETE = {
    "power": 30,
    "speed": 1480,
    "driver_shaft": 55,
    "driven_shaft": 42,
    "dbse": 140,
    "practice": "off",
}


@pytest.mark.parametrize(
    ("fields", "kind", "sentence", "status"),
    [
        ({}, "assumptions", "The machine is a centrifugal pump.", "ok"),
        ({"description": "Boiler ID fan"}, "assumptions", "an induced draft fan, from the words 'ID fan'", "ok"),
        ({"description": "Tank agitator"}, "assumptions", "heavy mixer: the most severe kind", "ok"),
        ({"description": "Roller table"}, "conditions", "confirm that it is a centrifugal pump", "conditional"),
        ({"description": "Pump and fan"}, "conditions", "more than one machine", "conditional"),
        ({"description": "Submersible pump"}, "conditions", "confirm that it has a coupling", "conditional"),
        ({"description": "Roller table", "machine": "gear_pump"}, "assumptions", "no gearbox", "ok"),
        ({"description": "Engine driven pump", "poles": 4}, "warnings", "electric motor is assumed", "ok"),
        ({"description": "Geared pump"}, "assumptions", "a gearbox, from the words 'Geared'", "ok"),
        ({"description": "Pump with pulley"}, "warnings", "belt drive", "ok"),
    ],
)  # fmt: skip
def test_words_are_never_taken_in_silence(fields, kind, sentence, status):
    result = shaftfit.select(**COMPLETE | fields)
    assert any(sentence in line for line in getattr(result, kind))
    assert result.status == status


@pytest.mark.parametrize(
    ("fields", "words"),
    [
        ({"poles": 2}, "2 poles and 1,480 rpm disagree"),
        ({"poles": 6}, "6 poles and 1,480 rpm disagree"),
        ({"poles": 4, "frequency": 60}, "4 poles and 1,480 rpm disagree"),
        ({"poles": 4, "speed": 50, "power": 1}, "4 poles and 50 rpm disagree"),
        ({"motor_frame": "132M"}, "'132M' is far from the usual"),
        ({"motor_frame": "355L"}, "'355L' is far from the usual"),
        ({"motor_frame": "184T"}, "'184T' is far from the usual"),
        ({"poles": 4, "motor_frame": "200L"}, None),
        ({"poles": 2, "max_speed": 2950}, None),
        ({"poles": 4, "speed": 16, "power": 0.3, "gearbox": True}, None),
    ],
)
def test_a_motors_facts_are_held_against_each_other(fields, words):
    warnings = shaftfit.select(**COMPLETE | fields).warnings
    assert [words in line for line in warnings] == ([True] if words else [])


def test_an_engine_in_the_words_is_sized_as_one_that_is_stated():
    described = shaftfit.select(**COMPLETE, description="Engine driven pump")
    assert described.selection == shaftfit.select(**COMPLETE, driver="engine").selection
    assert "The driver is an engine, from the words 'Engine'." in described.assumptions
