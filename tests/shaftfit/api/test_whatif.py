import numpy as np
import pytest

import shaftfit


@pytest.mark.parametrize(
    ("vary", "words"),
    [
        ({"power": "9:9"}, "empty"),
        ({"power": "900:100"}, "reversed"),
        ({"power": "a:b"}, "not a number"),
        ({"power": "0:5"}, "above zero"),
        ({"power": "5"}, "FROM:TO"),
        ({"machine": "1:2"}, "not a number"),
        ({"max_speed": "100:5000"}, "below speed"),
        ({"power": "1:9:1001", "speed": "100:900:1000"}, "1,000,000"),
    ],
)
def test_bad_ranges(vary, words):
    with pytest.raises(shaftfit.InputError, match=words):
        shaftfit.whatif(power=75, speed=2960, vary=vary)


def test_an_array_gives_the_ends_of_a_range():
    steps = shaftfit.whatif(speed=2960, family="TSK", vary={"power": np.array([50, 200])}).steps
    assert (steps[0].start, steps[-1].end) == (50, 200)
    with pytest.raises(shaftfit.InputError, match="two ends"):
        shaftfit.whatif(speed=2960, vary={"power": np.array([50, 100, 200])})
