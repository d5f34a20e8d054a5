"""Reads one answer's value, as tolerantly as a cell of a list."""

from typing import Any

from catalog.errors import InputError
from catalog.sentences import Message
from catalog.units import DecimalMark
from rules.duty import spec_of
from shaftfit.lists.headers import FREE_TEXT
from shaftfit.lists.layout import text_of
from shaftfit.lists.values.cells import Unreadable, read_column
from shaftfit.lists.vocabulary import is_blank, key, vocabulary
from shaftfit.results.equipment import NO_COUPLING
from shaftfit.results.questions import EACH_TAG_ONCE, NOTE, UNIT, Answer


def value_of(answer: Answer, decimal: DecimalMark | None) -> Any:
    """The value as a duty keeps it. None for a note, or for a word such as "unknown"."""
    field, text = answer.field, text_of(answer.value)
    if field == NOTE or is_blank(text):
        return None
    if answer.about == "list" and field == UNIT:
        return text
    if answer.about == "list" and field == EACH_TAG_ONCE:
        return spec_of("pinned").read(vocabulary().values["flag"].get(key(text), text))
    if field in FREE_TEXT:  # Answers are matched by these, so no answer can give them.
        raise InputError(None, Message("answer.identifies_row", field=field))
    spec = spec_of(field)
    if field == "machine" and key(text) == key(NO_COUPLING):
        return NO_COUPLING
    (value,) = read_column([answer.value], field, answer.unit if spec.unit else "", decimal)
    if isinstance(value, Unreadable):
        raise InputError(None, value.reason)
    # A list's cell may describe a choice in its own words, but an answer must be one of them.
    return spec.read(value or text) if spec.form in ("choice", "flag") and value != 0 else value
