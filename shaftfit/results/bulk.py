"""A fast way to build the records that a large plant has many thousands of."""

from collections import deque
from collections.abc import Callable, Iterable
from itertools import repeat
from typing import Any, TypeVar

from pydantic import BaseModel

Model = TypeVar("Model", bound=BaseModel)


def from_columns(model: type[Model], /, **columns: Iterable[Any]) -> list[Model]:
    """A record for each place in the columns, of which there is one for every field.

    Nothing is validated, so the values must be ours and have the right types. Pydantic's own
    `model_construct` is slower than validating.
    """
    blank = dict.fromkeys(model.model_fields)
    if columns.keys() != blank.keys():
        raise TypeError(f"the columns and the fields differ in {columns.keys() ^ blank.keys()}")
    first, *others = columns.values()
    first = list(first)
    records, fields = [object.__new__(model) for _ in first], [blank.copy() for _ in first]
    rows = zip(first, *others, strict=True)
    _for_each(dict.update, fields, map(zip, repeat(columns), rows))
    slots: dict[str, Iterable[object]] = {
        "__dict__": fields,
        # One for all: pydantic would give each record a set that is larger than the record.
        "__pydantic_fields_set__": repeat(set(blank)),
        "__pydantic_extra__": repeat(None),
        "__pydantic_private__": repeat(None),
    }
    for slot, values in slots.items():
        _for_each(object.__setattr__, records, repeat(slot), values)
    return records


def _for_each(call: Callable[..., object], *arguments: Iterable[Any]) -> None:
    """A loop that runs in C, and so in half the time."""
    deque(map(call, *arguments), maxlen=0)
