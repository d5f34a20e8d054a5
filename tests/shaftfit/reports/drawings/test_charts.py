from xml.etree import ElementTree

import pytest

import shaftfit
from tests.support import EXAMPLES, REFLUX


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: shaftfit.fleet(EXAMPLES / "plant.csv", trade_off=True), "Knee: 4"),
        (lambda: shaftfit.whatif(REFLUX, vary={"power": "10:200"}), "This duty: 75 kW"),
        (lambda: shaftfit.whatif(REFLUX, vary={"power": "10:200:9", "offset": "0:3:9"}), "This duty"),
        (lambda: shaftfit.mass_elastic(None, REFLUX, driver_inertia=1, driven_inertia=1), "Natural frequency"),
    ],
)  # fmt: skip
def test_charts(make, words):
    result = make()
    assert words in shaftfit.render(result, "svg").decode()
    assert shaftfit.render(result, "png", units="us").startswith(b"\x89PNG")


def labels_of(result):
    return [text.text.strip() for text in ElementTree.fromstring(shaftfit.render(result, "svg")).iterfind(".//{*}text")]  # fmt: skip


def test_the_campbell_diagram_draws_the_electrical_orders_of_a_motor_only():
    fan = {"power": "350 hp", "speed": 1190, "min_speed": 300, "driver_inertia": 8.7, "driven_inertia": 100, "family": "M"}  # fmt: skip
    # 1,190 rpm is six poles at 60 Hz.
    assert {"3× electrical", "6× electrical"} <= set(labels_of(shaftfit.mass_elastic(None, fan)))
    turbine = labels_of(shaftfit.mass_elastic(None, fan, driver="steam_turbine"))
    assert not any("electrical" in label for label in turbine)


def test_breakpoints_are_round_and_in_words():
    # TSK-0075 is rated 75 kW/1000 rpm: 111.375 kW at 1,485 rpm.
    result = shaftfit.whatif(power=110, speed=1485, family="T", vary={"power": "55:220"})
    assert "up to 111: continuous torque" in labels_of(result)
