from xml.etree import ElementTree

import pytest

import shaftfit
from tests.support import REFLUX


def test_the_outline_is_to_scale():
    svg = ElementTree.fromstring(shaftfit.render(shaftfit.select(**REFLUX), "svg"))
    spacer, *boxes = [
        {key: float(box.get(key)) for key in ("width", "height")}
        for box in svg.iterfind(".//{*}rect")
    ]
    scale = spacer["width"] / 168
    assert max(box["height"] for box in boxes) == pytest.approx(105 * scale, abs=0.02)
    assert boxes[0]["width"] == pytest.approx(45 * scale, abs=0.02)
