"""Finds the row that an answer was given for, in a list that may have been revised since.

A tag on one row is enough. Row numbers shift, so rows that share a tag or have none are known by
their cells: the question carries a key with a hash of them.
"""

import hashlib
import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable
from typing import Literal, NamedTuple, Self

from shaftfit.lists.layout import text_of
from shaftfit.results.equipment import EquipmentList, ListRow

# `changed` and `alike` are matches that the user should check. The last two are no match.
Outcome = Literal["sure", "changed", "alike", "ambiguous", "missing"]
_DRIVE_FIELDS = ("power", "speed", "poles")
_KEY = re.compile(r"k([0-9a-f]{8})-([0-9a-f]{8})" + r"-(\d{1,9})" * 5)
_PLAIN_NUMBER = re.compile(r"\d+([.,]\d+)?")


class RowKey(NamedTuple):
    """Places count from zero. Each count is of the rows with this row's tag, or with none."""

    drive: str  # A hash of the description, the power and the speed.
    cells: str  # A hash of all cells but the tag.
    tagged: int
    alike_place: int  # Among the rows with the same `drive`.
    alike: int
    identical_place: int  # Among the rows with the same `cells`.
    identical: int

    def __str__(self) -> str:
        return "k" + "-".join(map(str, self))

    @classmethod
    def parse(cls, text: str) -> Self | None:
        if found := _KEY.fullmatch(text.strip().lower()):
            return cls(found[1], found[2], *map(int, found.groups()[2:]))
        return None


def match_key(text: str) -> str:
    """A tag, a phrase or a model for matching: no case, and no spaces or control characters."""
    plain = unicodedata.normalize("NFKC", text).casefold()
    return "".join(c for c in plain if c.isprintable() and c not in " \ufffd")


def tag_of(row: ListRow) -> str:
    """Empty for a row with no tag, which a list gives its row's number."""
    return "" if row.tag == str(row.row) else row.tag


def _stable_tag(tag: str) -> str:
    """A tag for matching. Empty for a serial number, which the next revision may change."""
    return "" if tag.isdigit() and len(tag) <= 3 else match_key(tag)


def _hash(cells: Iterable[object]) -> str:
    """The same in any order of columns, and whether the file keeps a number as text or not."""
    texts = (
        f"{float(text.replace(',', '.')):.9g}" if _PLAIN_NUMBER.fullmatch(text) else match_key(text)
        for text in map(text_of, cells)
    )
    return hashlib.sha256("\n".join(sorted(filter(None, texts))).encode()).hexdigest()[:8]


class RowKeys:
    def __init__(self, listed: EquipmentList) -> None:
        fields = [column.field for column in listed.reading.columns]
        # Row numbers by tag; by tag and drive; and by tag, drive and cells.
        self._rows: dict[tuple[str, ...], list[int]] = defaultdict(list)
        self._signatures: dict[int, tuple[str, str, str]] = {}
        self._places: dict[tuple[int, int], int] = {}
        self._by_tag: dict[str, list[int]] = defaultdict(list)
        for row in listed.rows:
            self._by_tag[match_key(tag_of(row))].append(row.row)
            cells = [
                (f, cell) for f, cell in zip(fields, row.cells, strict=False) if cell is not None
            ]
            drive = [row.description or "", *(cell for f, cell in cells if f in _DRIVE_FIELDS)]
            others = (cell for f, cell in cells if f != "tag")
            signature = _stable_tag(tag_of(row)), _hash(drive), _hash(others)
            self._signatures[row.row] = signature
            for depth in (1, 2, 3):
                self._places[row.row, depth] = len(self._rows[signature[:depth]])
                self._rows[signature[:depth]].append(row.row)

    def key(self, row: int) -> RowKey:
        signature = self._signatures[row]
        tagged, alike, identical = (len(self._rows[signature[:depth]]) for depth in (1, 2, 3))
        places = self._places
        return RowKey(*signature[1:], tagged, places[row, 2], alike, places[row, 3], identical)

    def with_tag(self, tag: str) -> list[int]:
        return self._by_tag.get(match_key(tag), []) if match_key(tag) else []

    def find(self, tag: str, key_text: str) -> tuple[int | None, Outcome]:
        key, tagged = RowKey.parse(key_text), self.with_tag(tag)
        if key is None:
            if len(tagged) == 1:
                return tagged[0], "sure"
            return None, "ambiguous" if tagged else "missing"
        if (tag := _stable_tag(tag)) and len(tagged) == key.tagged == 1:
            return tagged[0], "sure" if key.drive == self._signatures[tagged[0]][1] else "changed"
        if identical := self._rows.get((tag, key.drive, key.cells)):
            if len(identical) == key.identical > key.identical_place:
                return identical[key.identical_place], "sure"
            return None, "ambiguous"
        alike = self._rows.get((tag, key.drive), [])
        if len(alike) == key.alike > key.alike_place:
            return alike[key.alike_place], "sure" if tag and len(alike) == 1 else "alike"
        return None, "ambiguous" if alike else "missing"
