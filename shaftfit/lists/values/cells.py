"""Reads one column's cells as the values of a duty field."""

import datetime
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from catalog import units
from catalog.choices import slug
from catalog.errors import InputError, nearest
from catalog.files.decimals import two_way
from catalog.files.grid import BadCell, Measured
from catalog.sentences import Message, Remedy, Sentence, code_of
from rules.duty import FIELDS
from rules.machines.recognition import recognise
from shaftfit.lists.headers import FREE_TEXT
from shaftfit.lists.two_units import power_in_two_units
from shaftfit.lists.values.drives import describes_a_drive
from shaftfit.lists.vocabulary import is_blank, key, vocabulary

_DATE = re.compile(
    r"\d{1,4}([-./])\d{1,2}\1\d{2,4}(?: .*)?"
    r"|\d{1,2}[-. ]+(?:jan|feb|m[aä]r|apr|ma[iy]|jun|jul|aug|sep"
    r"|o[ck]t|nov|de[cz]).*|(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)-\d+|\d+月\d+日",
    re.IGNORECASE,
)
_SPREADSHEET_ERROR = re.compile(r"#[A-ZÀ-Ü/0¡¿]+[!?]?|Err:\d+|#+")
_EDITION = re.compile(r"[\s,(]+\d+(?:st|nd|rd|th).*|:\d{4}$", re.IGNORECASE)
_AND_A_HALF = re.compile(r"^(\d+)(?:[ -]+1/2(?!\d)|[ -]*½)")  # Motors come in 1 1/2 and 7 1/2 hp.
_DITTO = object()
AMBIGUOUS = ("cell.ambiguous", "number.ambiguous")
_TYPOS = ("cell.formula_error", "cell.date", "number.looks_like_inches", "number.footnote_mark")


def value_in(text: str, name: str) -> Any:
    """A value of a sentence by its name, or None."""
    return dict(text.walk()).get(name) if isinstance(text, Sentence) else None


@dataclass(frozen=True)
class Unreadable:
    reason: str

    @property
    def is_a_typo(self) -> bool:
        """Whether the cell is plainly meant for its field, and only needs correcting."""
        return code_of(self.reason) in (*_TYPOS, *AMBIGUOUS)

    @property
    def is_zero(self) -> bool:
        return bool(value_in(self.reason, "number") == 0)


def readable(given: Mapping[str, Any]) -> dict[str, Any]:
    """A row's fields, without those whose cell could not be read."""
    return {name: value for name, value in given.items() if type(value) is not Unreadable}


class OwnWords(str):
    """A cell that describes a machine, a driver or a gearbox, and is none of the choices."""


def read_column(
    cells: Sequence[object], field: str, unit: str, decimal: units.DecimalMark | None
) -> list[Any]:
    """For each cell its value, an `Unreadable`, or None where it is empty or marked unknown."""

    def read(cell: object) -> Any:
        try:
            return _read(cell, field, unit, decimal)
        except InputError as error:
            return Unreadable(error.reason)

    # Each distinct text is read once. Other cells are not cached, since 1 == 1.0 == True.
    texts = dict.fromkeys([cell for cell in cells if type(cell) is str])
    of_text = {text: read(text) for text in texts}
    values = [of_text[c] if type(c) is str else read(c) for c in cells]
    for index in [index for index, value in enumerate(values) if value is _DITTO]:
        values[index] = values[index - 1] if index else Unreadable(Message("cell.ditto_at_top"))
    return values


def _read(cell: object, field: str, unit: str, decimal: units.DecimalMark | None) -> Any:
    spec = FIELDS[field]
    if isinstance(cell, Measured):
        unit, cell = cell.unit if spec.unit else unit, cell.value
    if not isinstance(cell, str):
        return None if cell is None else _stored_value(cell, field, unit)
    text = cell.strip()
    if spec.numeric and text.isascii() and text.isdigit():  # Most numbers.
        return spec.read(units.convert(float(text), unit, spec.kind))
    if is_blank(text):
        return None
    if text.casefold() in vocabulary().ditto:
        return _DITTO
    if field in FREE_TEXT:
        return spec.read(text if field == "tag" else " ".join(text.split()))
    if _SPREADSHEET_ERROR.fullmatch(text):
        raise InputError(None, Message("cell.formula_error", text=text))
    if spec.numeric:
        return _number(text.removeprefix("'"), field, unit, decimal)
    return _word(text, field)


def _stored_value(cell: object, field: str, unit: str) -> Any:
    """A cell that the file stores as other than text: a number, a truth, a date or an error."""
    spec = FIELDS[field]
    if field in FREE_TEXT:
        return spec.read(cell if isinstance(cell, float) else str(cell))
    if isinstance(cell, BadCell):
        raise InputError(None, Message("cell.formula_error", text=str(cell)))
    if isinstance(cell, datetime.date | datetime.time | datetime.timedelta):
        raise InputError(None, Message("cell.date", text=str(cell)))
    if spec.numeric and isinstance(cell, int | float) and not isinstance(cell, bool):
        return spec.read(units.convert(spec.finite(cell), unit, spec.kind))
    return spec.read(cell)


def _word(text: str, field: str) -> Any:
    """A choice, a yes or no, or a name, in any language of the vocabulary."""
    spec = FIELDS[field]
    if field == "standard":
        text = _EDITION.sub("", text)
    table = "flag" if spec.form == "flag" else "hub" if field.endswith("_hub") else field
    value = vocabulary().values.get(table, {}).get(key(text), text)
    unnamed = field in ("machine", "driver") and key(value) not in map(key, spec.choices)
    if unnamed and (field == "machine" or describes_a_drive(text)):
        return OwnWords(text)
    try:
        return spec.read(value)
    except InputError:
        if field == "gearbox":
            return OwnWords(text)
        if field == "motor_type" and recognise(f"{text} motor", None).synchronous:
            return "synchronous"
        if field in ("motor_type", "thrust_bearing") and not nearest(text, spec.choices, 0.8):
            return None  # Such as a maker's model, which lists also keep under these headers.
        if field == "starting" and not nearest(slug(value), spec.choices):
            return None  # Such as a starter's make. A direct start is then an assumption.
        raise


def _number(text: str, field: str, unit: str, decimal: units.DecimalMark | None) -> Any:
    spec = FIELDS[field]
    if _DATE.fullmatch(text) and not re.fullmatch(r"\d{1,3}(\.\d{3})+", text):
        raise InputError(None, Message("cell.date", text=text))
    if spec.form == "count":
        number, word = units.split_quantity(text)
        text = number if key(word) in vocabulary().counted else text
    if spec.kind is units.POWER:
        if (power := power_in_two_units(text, unit, decimal)) is not None:
            return spec.read(power)
        text = _AND_A_HALF.sub(r"\1,5" if decimal == "," else r"\1.5", text)
    if decimal or not two_way(text):
        return spec.read(units.parse_quantity(text, spec.kind, unit, decimal))
    # A number such as 1,480 is not ambiguous if only one reading is in the field's range.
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
        Message(
            "cell.ambiguous",
            text=text,
            whole=whole,
            fraction=fraction,
            remedies=(Remedy("decimal", value="point"), Remedy("decimal", value="comma")),
        ),
    )
