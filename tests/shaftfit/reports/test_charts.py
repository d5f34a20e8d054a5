import pytest

import shaftfit
from tests.support import EXAMPLES, REFLUX


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: shaftfit.fleet(EXAMPLES / "plant.csv", trade_off=True), "Knee: 4"),
        (lambda: shaftfit.whatif(REFLUX, vary={"power": "10:200"}), "This duty: 75 kW"),
        (
            lambda: shaftfit.whatif(REFLUX, vary={"power": "10:200:9", "offset": "0:3:9"}),
            "This duty",
        ),
        (
            lambda: shaftfit.mass_elastic(None, REFLUX, driver_inertia=1, driven_inertia=1),
            "Natural frequency",
        ),
    ],
)
def test_charts(make, words):
    result = make()
    assert words in shaftfit.render(result, "svg").decode()
    assert shaftfit.render(result, "png", units="us").startswith(b"\x89PNG")
