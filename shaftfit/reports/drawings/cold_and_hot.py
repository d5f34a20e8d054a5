"""The two shafts seen from the side, when cold and when hot, with their offset exaggerated."""

from shaftfit.reports.drawings.outline import WIDTH, Box, Label, Line, Outline
from shaftfit.reports.wording.installation import height_in_words
from shaftfit.reports.wording.quantities import Quantities
from shaftfit.results.selection import Installation

_HEIGHT, _AXIS = 112.0, 55.0
_LARGEST_OFFSET = 16.0  # As it is drawn.
_SHAFT_LENGTH, _SHAFT_DIAMETER, _HUB_LENGTH, _HUB_DIAMETER, _GAP = 46.0, 9.0, 16.0, 24.0, 70.0
_SHAFT, _COLD, _HOT = "#ffffff", "#c5d7ec", "#f0cdb4"


def cold_and_hot(figures: Installation, words: Quantities) -> Outline | None:
    """None unless the duty gives a rise or a cold offset."""
    cold, hot = figures.cold_offset_mm, figures.hot_offset_mm
    if cold is None or hot is None:
        return None
    titles = [
        f"{state}: driver {height_in_words(offset, words)}"
        for state, offset in (("Cold", cold), ("Hot", hot))
    ]
    drawing = Outline(f"The shafts from the side. {'. '.join(titles)}.", height=_HEIGHT)
    # Both states share one scale, whose limit keeps an offset under 0.05 mm from looking large.
    scale = _LARGEST_OFFSET / max(abs(cold), abs(hot), 0.05)
    _state(drawing, WIDTH / 4, scale * cold, titles[0], _COLD)
    _state(drawing, 3 * WIDTH / 4, scale * hot, titles[1], _HOT)
    note = "Seen from the side, against the driven shaft's centre line. Offsets are exaggerated."
    drawing.labels.append(Label(WIDTH / 2, _HEIGHT - 3, note))
    return drawing


def _state(drawing: Outline, middle: float, offset: float, title: str, fill: str) -> None:
    drawing.labels.append(Label(middle, 13, title))
    left, right, driver_axis = middle - _GAP / 2, middle + _GAP / 2, _AXIS - offset
    for name, face, way, axis in (("Driver", left, -1, driver_axis), ("Driven", right, 1, _AXIS)):
        for length, diameter, colour in (
            (_HUB_LENGTH + _SHAFT_LENGTH, _SHAFT_DIAMETER, _SHAFT),
            (_HUB_LENGTH, _HUB_DIAMETER, fill),
        ):
            x = min(face, face + way * length)
            drawing.boxes.append(Box(x, axis - diameter / 2, length, diameter, colour, False))
        drawing.labels.append(Label(face + way * (_HUB_LENGTH + _SHAFT_LENGTH / 2), 95, name))
    # The spacer runs from one pack to the other.
    drawing.lines += [Line(left, driver_axis + side, right, _AXIS + side) for side in (-7, 7)]
    reach = _GAP / 2 + _HUB_LENGTH + _SHAFT_LENGTH + 6
    drawing.lines.append(Line(middle - reach, _AXIS, middle + reach, _AXIS, dashed=True))
