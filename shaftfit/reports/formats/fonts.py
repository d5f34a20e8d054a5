"""The PDF's fonts. ReportLab's own silently replace letters that they lack."""

import warnings
from functools import cache
from html import escape
from importlib.util import find_spec
from pathlib import Path

from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.cidfonts import UnicodeCIDFont
from reportlab.pdfbase.ttfonts import TTFont

from catalog.sentences import Message
from shaftfit.reports.formats.right_to_left import has_right_to_left
from shaftfit.reports.wording.phrases import printable

# ReportLab has one register of fonts, and keeps the first font of each name or face name. Ours
# have names of their own, so that they never stand in for the host program's DejaVu Sans.
REGULAR, BOLD = "DejaVuSans-shaftfit", "DejaVuSans-Bold-shaftfit"
_CHINESE = "STSong-Light"


@cache
def glyphs() -> frozenset[int]:
    """Registers the fonts, which come with matplotlib, and returns the letters that both have."""
    spec = find_spec("matplotlib")
    folder = Path(spec.origin if spec and spec.origin else "").parent / "mpl-data" / "fonts" / "ttf"
    fonts = [
        TTFont(name, str(folder / f"{name.removesuffix('-shaftfit')}.ttf"))
        for name in (REGULAR, BOLD)
    ]
    for font in fonts:
        font.face.name = font.fontName.encode()
        pdfmetrics.registerFont(font)
    if _CHINESE not in pdfmetrics.getRegisteredFontNames():
        pdfmetrics.registerFont(UnicodeCIDFont(_CHINESE))
    return frozenset(fonts[0].face.charToGlyph) & frozenset(fonts[1].face.charToGlyph)


def _code(letter: str) -> str:
    return f"[U+{ord(letter):04X}]"


class Lettering:
    """Turns text into ReportLab's markup, and remembers the letters that the font lacks."""

    def __init__(self) -> None:
        self.known = glyphs()
        self._plain_letters = {
            letter
            for letter in map(chr, self.known)
            if printable(letter) == letter and not has_right_to_left(letter)
        }
        self.missing: set[str] = set()
        self.reordered = False  # Some text ran from right to left.

    def markup(self, text: str) -> str:
        lines = (escape(printable(line), quote=False) for line in text.split("\n"))
        return "<br/>".join(
            line if line.isascii() else "".join(map(self._letter, line)) for line in lines
        )

    def plain(self, text: str) -> bool:
        """Whether the text can be drawn without markup."""
        return self._plain_letters.issuperset(text)

    def wrap(self, line: str, font: str, size: float, room: float) -> list[str]:
        """Breaks a line between words. A missing letter is given the width of its code."""
        lines: list[str] = []
        for word in line.split():
            longer = " ".join([*lines[-1:], word])
            shown = "".join(c if ord(c) in self.known else _code(c) for c in longer)
            if lines and pdfmetrics.stringWidth(shown, font, size) <= room:
                lines[-1] = longer
            else:
                lines.append(word)
        return lines

    def _letter(self, letter: str) -> str:
        if ord(letter) in self.known:
            return letter
        self.missing.add(letter)
        if len(letter.encode("gbk", "ignore")) == 2:
            return f'<font name="{_CHINESE}">{letter}</font>'
        return _code(letter)

    def warn(self) -> None:
        if self.reordered:
            warnings.warn(Message("pdf.right_to_left"), stacklevel=2)
        if letters := "".join(sorted(self.missing)[:20]):
            warnings.warn(Message("pdf.missing_glyphs", letters=letters), stacklevel=2)
