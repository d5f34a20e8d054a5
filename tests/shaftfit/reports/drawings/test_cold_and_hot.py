from pytest import approx

import shaftfit
from shaftfit.reports.drawings.cold_and_hot import cold_and_hot
from shaftfit.reports.wording.phrases import Wording
from shaftfit.web import duty_phrases
from tests.support import PUMP


def test_both_states_are_drawn_to_one_scale():
    result = shaftfit.select(PUMP, driver_rise=0.5, cold_offset=-0.1)
    drawing = cold_and_hot(result.installation, Wording("si"))
    cold_driver, cold_driven, hot_driver, hot_driven = (box.y for box in drawing.boxes[::2])
    assert hot_driver < hot_driven  # Higher on the page.
    assert (hot_driver - hot_driven) / (cold_driver - cold_driven) == approx(-4)
    assert b"Cold: driver 0.10 mm low" in shaftfit.render(result, "html")
    on_page = duty_phrases.selection(result, Wording("us"))["cold_and_hot"]
    assert "Hot: driver 15.7 mils high" in on_page["svg"]


def test_nothing_is_drawn_without_a_rise():
    assert cold_and_hot(shaftfit.select(PUMP).installation, Wording("si")) is None
