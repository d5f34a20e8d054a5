"""Opens a PDF, and reads the text and ruled lines of one page.

pdfplumber's own table finder cuts figures in two, so only its characters and lines are used. PDFium
looks at the file first, since it is quick enough to refuse a large one at once.
"""

import io
import logging
import threading
from collections import Counter
from collections.abc import Iterator
from contextlib import closing, contextmanager
from itertools import islice
from typing import Any, NamedTuple

from catalog.errors import InputError
from catalog.importing.geometry import Page, RuledLine, Span, Text
from catalog.importing.pdf_phrases import phrases_of
from catalog.sentences import Message

MOST_PAGES = 2_000
MOST_CHARACTERS = 20_000  # On the page that is read.
MOST_OBJECTS = 50_000  # Each line, shape and run of text on that page is an object.
_THICKEST_LINE = 2.5
_PDFIUM = threading.Lock()  # PDFium must never run in two threads at once.

# Without a handler, Python prints each of pdfminer's remarks on a file's fonts and colours.
logging.getLogger("pdfminer").addHandler(logging.NullHandler())


def is_pdf(content: bytes) -> bool:
    return b"%PDF-" in content[:1024]


@contextmanager
def pdfium_page(content: bytes, name: str, number: int | None) -> Iterator[Any]:
    """PDFium's page of this number, from 1. A file of one page needs no number."""
    import pypdfium2

    try:
        with _PDFIUM, closing(pypdfium2.PdfDocument(content)) as document:
            count = len(document)
            if count > MOST_PAGES:
                raise InputError(name, Message("pdf.too_many_pages", limit=MOST_PAGES))
            if number is None and count > 1:
                raise InputError("page", Message("pdf_page.not_given", file=name, count=count))
            if number is not None and not 1 <= number <= count:
                reason = Message("pdf_page.beyond_last", file=name, page=number, count=count)
                raise InputError("page", reason)
            yield document[(number or 1) - 1]
    except pypdfium2.PdfiumError as error:
        if "password" in str(error).casefold():
            raise InputError(name, Message("pdf.encrypted")) from None
        raise InputError(name, Message("pdf.damaged")) from None


def _check_page(page: Any, place: str) -> None:
    """Refuses a page that is too large, or whose figures are not text."""
    from pypdfium2 import raw

    objects = list(islice(page.get_objects(), MOST_OBJECTS + 1))
    if len(objects) > MOST_OBJECTS:
        raise InputError(place, Message("pdf_page.too_many_objects", limit=MOST_OBJECTS))
    if page.get_textpage().count_chars() > MOST_CHARACTERS:
        raise InputError(place, Message("pdf_page.too_many_characters", limit=MOST_CHARACTERS))
    if not objects:
        raise InputError(place, Message("pdf_page.blank"))
    hidden = [
        raw.FPDFTextObj_GetTextRenderMode(item.raw) == raw.FPDF_TEXTRENDERMODE_INVISIBLE
        for item in objects
        if item.type == raw.FPDF_PAGEOBJ_TEXT
    ]
    if not hidden:
        raise InputError(place, Message("pdf_page.picture"))
    if sum(hidden) > len(hidden) / 2:
        raise InputError(place, Message("pdf_page.scanned"))


def read_page(content: bytes, name: str, number: int | None) -> Page:
    import pdfplumber

    with pdfium_page(content, name, number) as page:
        _check_page(page, f"{name}, page {number or 1}")
    try:
        with pdfplumber.open(io.BytesIO(content), pages=[number or 1]) as document:
            page = document.pages[0]
            characters, shapes = page.chars, [*page.lines, *page.rects, *page.curves]
            left, top, right, bottom = page.cropbox
    except MemoryError:
        raise
    except Exception:  # pdfminer raises errors of many kinds on a damaged file.
        raise InputError(name, Message("pdf.damaged")) from None
    crop_box = _CropBox(Span(left, right), Span(top, bottom))
    characters = [character for character in characters if crop_box.shows(character)]
    directions = Counter(_turns(c) for c in characters if c["text"].isdigit())
    turns = max(range(4), key=lambda turns: directions[turns])
    horizontals, verticals = [], []
    for x, y in (crop_box.place(edge, turns) for shape in shapes for edge in _edges(shape)):
        if y.length <= _THICKEST_LINE < x.length:
            horizontals.append(RuledLine(y.middle, x))
        elif x.length <= _THICKEST_LINE < y.length:
            verticals.append(RuledLine(x.middle, y))
    upright = [Text(c["text"], *crop_box.place(c, turns)) for c in characters if _turns(c) == turns]
    return Page(phrases_of(upright, verticals), horizontals, verticals, turns)


def _turns(character: dict[str, Any]) -> int | None:
    """The quarter turns that set a character upright, or None if it slants, as a watermark does."""
    rightwards, upwards = character["matrix"][:2]
    if abs(upwards) <= 0.05 * abs(rightwards):
        return 0 if rightwards > 0 else 2
    if abs(rightwards) <= 0.05 * abs(upwards):
        return 1 if upwards > 0 else 3
    return None


def _edges(shape: dict[str, Any]) -> list[dict[str, Any]]:
    """The boxes of a shape's strokes. The edge of a shaded area is no ruled line."""
    from pdfplumber.utils.geometry import obj_to_edges

    return obj_to_edges(shape) if shape["stroke"] else [shape]


class _CropBox(NamedTuple):
    """The visible part of a page."""

    x: Span
    y: Span

    def shows(self, box: dict[str, Any]) -> bool:
        return self.x.holds(box["x0"]) and self.y.holds(box["top"]) and box["bottom"] > box["top"]

    def place(self, box: dict[str, Any], turns: int) -> tuple[Span, Span]:
        """Where a box lies once the page is rotated."""
        x = Span(box["x0"] - self.x.start, box["x1"] - self.x.start)
        y = Span(box["top"] - self.y.start, box["bottom"] - self.y.start)
        width, height = self.x.length, self.y.length
        for _ in range(turns):
            x, y, width, height = Span(height - y.end, height - y.start), x, height, width
        return x, y
