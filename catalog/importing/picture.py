"""Draws the columns' numbers on the PDF's page."""

import io

from PIL import ImageDraw, ImageFont

from catalog.importing.pdf_page import pdfium_page
from catalog.importing.source import Source

_PIXELS = 2_000  # Along the longer side.
_INK = (0, 70, 200)
_TAG = 7  # Half the width of a number's tag, in points.


def numbered_page(source: Source) -> bytes:
    """The page as a PNG, with each column framed and numbered."""
    with pdfium_page(source.content, str(source.path), source.page) as page:
        scale = _PIXELS / max(page.get_size())
        bitmap = page.render(scale=scale, rotation=90 * source.turns)
        image = bitmap.to_pil().convert("RGB")
        bitmap.close()
    draw, font = ImageDraw.Draw(image, "RGBA"), ImageFont.load_default(8 * scale)
    places = [(table.across, x, y) for table in source.tables for x, y in table.places]
    for number, (across, x, y) in enumerate(places, 1):
        frame = (x.start - 1, y.start - 1, x.end + 1, y.end + 1)
        draw.rectangle([scale * edge for edge in frame], (*_INK, 25), _INK)
        # The tag goes past the column's end, where it hides no heading.
        left, top = (x.end + 3, y.middle - 4.5) if across else (x.middle - _TAG, y.end + 2)
        draw.rectangle([scale * edge for edge in (left, top, left + 2 * _TAG, top + 9)], _INK)
        draw.text((scale * (left + _TAG), scale * (top + 4.5)), str(number), "white", font, "mm")
    image.save(png := io.BytesIO(), "PNG")
    return png.getvalue()
