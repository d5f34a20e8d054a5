"""Reads one column's cells as the values of a duty field."""

import datetime
import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from catalog import units
from catalog.errors import InputError, nearest
from catalog.files.decimals import two_way
from catalog.files.grid import BadCell, Measured
from rules.duty import FIELDS
from rules.machines.recognition import recognise
from shaftfit.lists.drives import describes_a_drive
from shaftfit.lists.headers import FREE_TEXT
from shaftfit.lists.vocabulary import key, vocabulary

_DATE = re.compile(
    r"\d{1,4}([-./])\d{1,2}\1\d{2,4}(?: .*)?"
    r"|\d{1,2}[-. ]+(?:jan|feb|m[aä]r|apr|ma[iy]|jun|jul|aug|sep"
    r"|o[ck]t|nov|de[cz]).*|(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)-\d+|\d+月\d+日",
    re.IGNORECASE,
)
_SPREADSHEET_ERROR = re.compile(r"#[A-ZÀ-Ü/0¡¿]+[!?]?|Err:\d+|#+")
_EDITION = re.compile(r"[\s,(]+\d+(?:st|nd|rd|th).*|:\d{4}$", re.IGNORECASE)
_DITTO = object()
_SLIP = re.compile("^holds |two ways|looks like inches|footnote")


@dataclass(frozen=True)
class Unreadable:
    reason: str

    @property
    def is_a_slip(self) -> bool:
        """Whether the cell is plainly meant for its field, and only needs mending."""
        return bool(_SLIP.search(self.reason))


class OwnWords(str):
    """A machine, a driver or a gearbox that is described, not named."""


def read_column(
    cells: Sequence[object], field: str, unit: str, decimal: units.DecimalMark | None
) -> list[Any]:
    """A value for each cell: None where it is empty or unknown, else it or an `Unreadable`."""

    def read(cell: object) -> Any:
        try:
            return _read(cell, field, unit, decimal)
        except InputError as error:
            return Unreadable(error.reason)

    # Each text is read once. Only text: 1, 1.0 and True are one key to a dict, and a list is none.
    texts = dict.fromkeys([cell for cell in cells if type(cell) is str])
    of_text = {text: read(text) for text in texts}
    values = [of_text[c] if type(c) is str else read(c) for c in cells]
    for index in [index for index, value in enumerate(values) if value is _DITTO]:
        values[index] = (
            values[index - 1] if index else Unreadable("a ditto mark has nothing above it")
        )
    return values


def _read(cell: object, field: str, unit: str, decimal: units.DecimalMark | None) -> Any:
    spec, known = FIELDS[field], vocabulary()
    if isinstance(cell, Measured):
        unit, cell = cell.unit if spec.unit else unit, cell.value
    if isinstance(cell, str):
        cell = cell.strip()
        if spec.numeric and cell.isascii() and cell.isdigit():
            return spec.read(units.convert(float(cell), unit, spec.kind))
        if not cell or (mark := cell.casefold()) in known.unknown:
            return None
        if mark in known.ditto:
            return _DITTO
        if field in FREE_TEXT and cell.isascii():  # Most tags and descriptions.
            return cell if field == "tag" else " ".join(cell.split())
        cell = " ".join(cell.split()) if field in FREE_TEXT and field != "tag" else cell
    if cell is None or field in FREE_TEXT:
        return None if cell is None else spec.read(cell if isinstance(cell, float) else str(cell))
    if isinstance(cell, BadCell) or (
        isinstance(cell, str) and cell[0] in "#E" and _SPREADSHEET_ERROR.fullmatch(cell)
    ):
        raise InputError(None, f"holds {cell}; mend the formula, or type the value")
    if isinstance(cell, datetime.date | datetime.time | datetime.timedelta):
        raise _date_error(cell)
    if not isinstance(cell, str):
        plain = spec.numeric and isinstance(cell, int | float) and not isinstance(cell, bool)
        return spec.read(units.convert(spec.finite(cell), unit, spec.kind) if plain else cell)
    if spec.numeric:
        return _number(cell.removeprefix("'"), field, unit, decimal)
    if field == "standard":
        cell = _EDITION.sub("", cell)
    table = "flag" if spec.form == "flag" else "hub" if field.endswith("_hub") else field
    value = known.values.get(table, {}).get(key(cell), cell)
    unnamed = field in ("machine", "driver") and key(value) not in map(key, spec.choices)
    if unnamed and (field == "machine" or describes_a_drive(cell)):
        return OwnWords(cell)
    try:
        return spec.read(value)
    except InputError as error:
        if field == "gearbox":
            return OwnWords(cell)
        if field == "motor_type" and recognise(f"{cell} motor", None).synchronous:
            return "synchronous"
        if field in ("motor_type", "thrust_bearing") and not nearest(cell, spec.choices, 0.8):
            return None  # Such as a maker's model, which lists also keep under these headers.
        if field == "starting" and "did you mean" not in error.reason:
            return None  # Such as a starter's make. A direct start is then assumed, and said.
        raise


def _date_error(cell: object) -> InputError:
    return InputError(
        None,
        f"holds the date or time {cell}, as a spreadsheet makes of a fraction or decimal; "
        "format the cell as text, or type a decimal such as 1.875",
    )


def _number(text: str, field: str, unit: str, decimal: units.DecimalMark | None) -> Any:
    spec = FIELDS[field]
    if _DATE.fullmatch(text) and not re.fullmatch(r"\d{1,3}(\.\d{3})+", text):
        raise _date_error(text)
    if spec.form == "count":
        number, word = units.split_quantity(text)
        text = number if key(word) in vocabulary().counted else text
    if decimal or not two_way(text):
        return spec.read(units.parse_quantity(text, spec.kind, unit, decimal))
    # Where only one reading is a possible value, the cell settles itself.
    readings, refusal = [], None
    for mark in (".", ","):
        try:
            readings.append(spec.read(units.parse_quantity(text, spec.kind, unit, mark)))
        except InputError as error:
            refusal = error
    if len(readings) == 1:
        return readings[0]
    if readings and spec.kind is units.SPEED:  # Nobody gives a speed to three decimals.
        return max(readings)
    number = units.split_quantity(text)[0]
    whole, fraction = re.sub("[.,]", "", number), number.replace(",", ".").rstrip("0").rstrip(".")
    raise refusal or InputError(
        None,
        f"{text!r} can be read two ways, {whole} or {fraction}; type it without a thousands "
        "separator, or give --decimal point or --decimal comma",
    )
