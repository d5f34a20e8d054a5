"""Duties kept as JSON, TOML, Python mappings or a data frame, laid out as a table."""

from collections.abc import Mapping, Sequence
from itertools import chain
from typing import Any

from catalog.errors import InputError
from catalog.files.grid import MOST_ROWS, BadCell, Grid, too_many_rows
from catalog.files.values import as_cell
from catalog.sentences import Message
from rules.duty import Duty
from shaftfit.lists.headers import meaning_of
from shaftfit.lists.layout import FoundTable, Header
from shaftfit.lists.shapes.saved_warnings import saved_warnings

_LIST_KEYS = ("rows", "duty", "duties", "pumps")


def records_in(data: Any, name: str) -> tuple[list[Any], list[str]]:
    """A document's duties, and its other keys. It may be a list, one duty, or a saved result."""
    if isinstance(data, list):
        return data, []
    if not isinstance(data, dict):
        raise InputError(name, Message("list.no_duties"))
    if "kind" in data and "basis" in data:
        return data.get("rows", [data]), []
    tables = [
        k for k, v in data.items() if isinstance(v, list) and any(isinstance(x, dict) for x in v)
    ]
    key = next(
        (key for key in (*_LIST_KEYS, *tables) if isinstance(data.get(key), list | dict)), None
    )
    if key is None:
        return [{k: v for k, v in data.items() if k != "format_version"}], []
    others = [other for other in data if other not in (key, "format_version")]
    if stray := next((other for other in others if meaning_of(other).field), None):
        raise InputError(name, Message("list.field_outside_duties", key=stray, table=key))
    return data[key] if isinstance(data[key], list) else [data[key]], others


def table_of(records: Sequence[Any], name: str) -> FoundTable:
    if len(records) > MOST_ROWS:
        raise too_many_rows(name)
    flat = [_fields(record) for record in records]
    keys = list(dict.fromkeys(key for record in flat for key in record))
    if len(keys) > 1000:
        raise InputError(name, Message("list.too_many_keys"))
    rows: list[list[object]] = [[as_cell(record.get(key)) for key in keys] for record in flat]
    header = Header(0, 0, keys, [meaning_of(key) for key in keys])
    statuses = {index: status for index, r in enumerate(records) if (status := _status(r))}
    doubts = {n: saved_warnings(records[n]) for n in statuses if isinstance(records[n], Mapping)}
    grid = Grid(rows, list(range(1, len(rows) + 1)))
    return FoundTable(grid, header, "records", {}, statuses, doubts)


def is_data_frame(source: object) -> bool:
    """Goes by its attributes, so that pandas need not be installed."""
    return hasattr(source, "columns") and hasattr(source, "iloc")


def grid_of(frame: Any) -> Grid:
    """A data frame as the worksheet that it would be saved as."""
    if len(frame) > MOST_ROWS:
        raise too_many_rows("DataFrame")
    if any(frame.index.names):
        frame = frame.reset_index(allow_duplicates=True)
    elif isinstance(next(iter(frame.index), None), str):
        frame = frame.rename_axis("Item").reset_index(allow_duplicates=True)
    # Column by column, since a row would widen a float32 and show its error.
    body = zip(*(frame.iloc[:, n].array for n in range(frame.shape[1])), strict=True)
    names = [name if isinstance(name, tuple) else (name,) for name in frame.columns]
    # pandas makes up "Unnamed: 3" for a blank, and numbers the columns where there is no header.
    header = [
        ["" if str(name).startswith("Unnamed: ") else name for name in level]
        for level in zip(*names, strict=True)
        if any(isinstance(name, str) for name in level)
    ]
    rows = [list(map(as_cell, row)) for row in chain(header, body)]
    return Grid(rows, list(range(1, len(rows) + 1)))


def _status(record: Any) -> str:
    """The status of a record that is a `Duty` or a result's row, which is not identified again."""
    if not isinstance(record, Mapping):
        return "ok" if isinstance(record, Duty) else ""
    if "duty" in record:
        return str(record.get("status") or record.get("status_before") or "ok")
    return "ok" if "assumed" in record else ""


def _fields(record: Any) -> dict[str, Any]:
    if isinstance(record, Duty):
        return record.stated()
    if hasattr(record, "iloc"):  # A row of a data frame.
        record = record.to_dict()
    if not isinstance(record, Mapping):
        return {"power": BadCell(f"{str(record)[:40]!r}, not a table of duty fields")}
    if "duty" in record and isinstance(record["duty"], Mapping | None):
        record = record["duty"] or {name: record.get(name) for name in ("tag", "description")}
    assumed = record.get("assumed")
    stale = ("assumed", *assumed) if isinstance(assumed, list | tuple) else ()
    return {str(k): v for k, v in record.items() if v is not None and k not in stale}
