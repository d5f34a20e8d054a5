"""The lists to join, as the `join` keyword gives them."""

import os
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any, NamedTuple

from catalog.errors import InputError
from catalog.files.grid import read_bytes
from catalog.sentences import Message
from shaftfit.lists import joined_list
from shaftfit.lists.joined_list import JoinedList
from shaftfit.lists.settings import ListSettings
from shaftfit.lists.shapes import records


class Upload(NamedTuple):
    """A file that is already in memory."""

    name: str
    content: bytes


def _sources(join: Any) -> list[Any]:
    """Each list to join. A sequence of mappings is one list."""
    if join is None:
        return []
    if isinstance(join, str | os.PathLike | Upload) or records.is_data_frame(join):
        return [join]
    if isinstance(join, bytes | Mapping) or not isinstance(join, Iterable):
        raise InputError("join", Message("join.wrong_type"))
    items = list(join)
    return [items] if items and all(isinstance(item, Mapping) for item in items) else items


def paths_in(join: Any) -> tuple[str, ...]:
    """The paths among the lists to join. Settings cannot keep a list that is in memory."""
    return tuple(str(one) for one in _sources(join) if isinstance(one, str | os.PathLike))


def joined_lists(join: Any, settings: ListSettings) -> list[JoinedList]:
    """The files that the settings name, and then the lists that `join` holds in memory."""
    lists = []
    for path in settings.join:
        lists += joined_list.in_file(read_bytes(Path(path)), path, settings)
    for source in _sources(join):
        if isinstance(source, Upload):
            lists += joined_list.in_file(source.content, source.name, settings)
        elif records.is_data_frame(source):
            lists += joined_list.in_grids([records.grid_of(source)], "DataFrame", settings)
        elif isinstance(source, list):
            lists.append(joined_list.in_records(source, "the joined rows", settings))
        elif not isinstance(source, str | os.PathLike):
            raise InputError("join", Message("join.wrong_type"))
    return lists
