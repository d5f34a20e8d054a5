"""A refused duty says what is wrong by a code, so that no caller has to read the reason."""

import pytest

from catalog.errors import InputError
from rules.duty import Duty

REFUSED = [
    ({"power": None}, "power", "field.missing"),
    ({"power": 0}, "power", "number.not_positive"),
    ({"speed": None}, "speed", "field.missing"),
    ({"speed": None, "driver": "engine"}, "speed", "field.missing"),
    ({"max_speed": 900}, "max_speed", "max_speed.below_speed"),
    ({"dbse": 140, "dbse_min": 100}, "dbse", "field.rival_given"),
    ({"driver_cylinders": 6}, "driver_cylinders", "field.for_another_driver"),
    ({"driver": "engine", "poles": 4}, "poles", "field.for_another_driver"),
    ({"machine": "pmp"}, "machine", "name.unknown"),
]


@pytest.mark.parametrize(("change", "field", "code"), REFUSED)
def test_the_code_of_a_refusal(change, field, code):
    with pytest.raises(InputError) as caught:
        Duty(**{"power": 75, "speed": 1480} | change)
    assert (caught.value.field, caught.value.code) == (field, code)
