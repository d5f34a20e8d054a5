import json
import random

import pytest

import shaftfit
from tests.support import random_duty


@pytest.mark.parametrize("operation", [shaftfit.fleet, shaftfit.audit])
def test_a_large_lists_json_is_the_same_without_indentation(operation, monkeypatch):
    monkeypatch.setattr("shaftfit.api.render._MAX_INDENTED", 7)
    rng = random.Random(2)
    more = {"installed": "TSK-0135", "description": 'Pompe à eau "A" 泵'}
    result = operation([*(random_duty(rng) | more for _ in range(60)), {"power": "x"}])
    written = shaftfit.render(result, "json")
    assert b"\n  " not in written
    # As text, so that the order of the keys counts, and 5 is not 5.0.
    assert json.dumps(json.loads(written)["rows"]) == json.dumps(result.to_dict()["rows"])
    assert json.loads(written) == result.to_dict()


def test_a_json_file_holds_the_results_own_json():
    result = shaftfit.select(power=75, speed=2960, tag="给水泵 Ø1")
    assert shaftfit.render(result, "json").decode() == result.to_json() + "\n"
