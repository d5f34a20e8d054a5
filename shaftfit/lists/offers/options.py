"""What the user says about the vendors' files: their columns, their sheet and their encoding.

One set of options serves all the files, so each applies only to the files that it suits.
"""

import codecs
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from catalog.choices import slug
from catalog.errors import InputError, unknown
from catalog.files.grid import Grid
from catalog.sentences import Message
from catalog.stated import FIGURES
from catalog.units import DecimalMark, convert
from shaftfit.lists.columns import NAME_AND_UNIT
from shaftfit.lists.vocabulary import key

COLUMNS = ("tag", "vendor", "model", *FIGURES, "standard", "price", "currency", "weeks")
_BYTE_ORDER_MARKS = (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)

ColumnOptions = Mapping[str, str | Sequence[str]]


class NamedHeader(NamedTuple):
    name: str  # One of `COLUMNS`.
    text: str  # The header, perhaps followed by [unit].

    def unit_for(self, header: str) -> str | None:
        """The unit that the option gives, which may be empty. None if it means another header."""
        if key(header) and key(header) == key(self.text):
            return ""
        found = NAME_AND_UNIT.fullmatch(self.text)
        if not (found and key(header) and key(header) == key(found[1])):
            return None
        if self.name in FIGURES:
            try:
                convert(1, found[2], FIGURES[self.name].kind)
            except InputError as error:
                raise InputError("offer_column", f"{self.name}: " + error.reason) from None
        return found[2]


@dataclass(frozen=True)
class OfferOptions:
    columns: Sequence[NamedHeader] = ()
    sheet: str | None = None
    encoding: str | None = None
    decimal: DecimalMark | None = None

    def encoding_of(self, content: bytes) -> str | None:
        """A file in Unicode shows that beyond doubt, so the option is for the others."""
        try:
            content.decode("utf-8")
        except UnicodeDecodeError:
            return None if content.startswith(_BYTE_ORDER_MARKS) else self.encoding
        return None

    def chosen(self, grids: Iterable[Grid]) -> list[Grid]:
        """The worksheets that have the name that is asked for."""
        return [g for g in grids if self.sheet and key(g.sheet or "") == key(self.sheet)]

    def check_sheet(self, grids: Sequence[Grid]) -> None:
        if self.sheet and not self.chosen(grids):
            names = dict.fromkeys(grid.sheet for grid in grids if grid.sheet)
            raise unknown("offer_sheet", "sheet", self.sheet, names)

    def check_columns(self, headers: Sequence[str]) -> None:
        """Refuses an option that names none of the files' headers."""
        for named in self.columns:
            if all(named.unit_for(header) is None for header in headers):
                known = dict.fromkeys(filter(None, headers))
                raise unknown("offer_column", "header", named.text, known)


def named_headers(options: ColumnOptions | None) -> list[NamedHeader]:
    """A column may have several headers, since each vendor has its own."""
    if not isinstance(options or {}, Mapping):
        raise InputError("offer_column", Message("offer.malformed_column"))
    named = []
    for name, texts in (options or {}).items():
        if slug(str(name)) not in COLUMNS:
            raise unknown("offer_column", "column", str(name), COLUMNS)
        for text in texts if isinstance(texts, list | tuple) else [texts]:
            if not (isinstance(text, str) and text.strip()):
                raise InputError("offer_column", Message("offer.malformed_column"))
            named.append(NamedHeader(slug(name), text.strip()))
    return named
