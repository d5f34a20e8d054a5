"""What several operations need to check their arguments."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from catalog.errors import InputError, unknown
from catalog.units import DecimalMark

DECIMAL_MARKS: dict[object, DecimalMark] = {"point": ".", ".": ".", "comma": ",", ",": ","}


def choice(name: str, value: Any, valid: tuple[str, ...]) -> Any:
    if value not in valid:
        raise unknown(name, name, str(value), valid)
    return value


@contextmanager
def errors_about(name: str) -> Iterator[None]:
    """Makes an `InputError` from within the block name this argument."""
    try:
        yield
    except InputError as error:
        raise InputError(name, error.reason) from None
