"""Duties kept as JSON, TOML or Python mappings, laid out as a table like any other."""

from collections.abc import Mapping, Sequence
from typing import Any

from catalog.errors import InputError
from catalog.files.grid import MOST_ROWS, BadCell, Grid, too_many_rows
from rules.duty import Duty
from shaftfit.lists.headers import meaning_of
from shaftfit.lists.layout import Header

_LIST_KEYS = ("rows", "duty", "duties", "pumps")


def records_in(data: Any, name: str) -> tuple[list[Any], list[str]]:
    """A document's duties, and its other keys. It may be a list, one duty, or a saved result."""
    if isinstance(data, list):
        return data, []
    if not isinstance(data, dict):
        raise InputError(name, "holds no duty and no list of duties")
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
        raise InputError(name, f"{stray} stands outside {key!r}; move it in, or use --set")
    return data[key] if isinstance(data[key], list) else [data[key]], others


def table_of(records: Sequence[Any], name: str) -> tuple[Grid, Header]:
    if len(records) > MOST_ROWS:
        raise too_many_rows(name)
    flat = [_fields(record) for record in records]
    keys = list(dict.fromkeys(key for record in flat for key in record))
    if len(keys) > 1000:
        raise InputError(name, "has over 1,000 different keys, so it is not a list of duties")
    rows: list[list[object]] = [[record.get(key, "") for key in keys] for record in flat]
    header = Header(0, 0, keys, [meaning_of(key) for key in keys])
    return Grid(rows, list(range(1, len(rows) + 1))), header


def _fields(record: Any) -> dict[str, Any]:
    if isinstance(record, Duty):
        return record.stated()
    if not isinstance(record, Mapping):
        return {"power": BadCell(f"{str(record)[:40]!r}, not a table of duty fields")}
    if "duty" in record and isinstance(record["duty"], Mapping | None):
        record = record["duty"] or {"tag": record.get("tag")}
    assumed = record.get("assumed")
    stale = ("assumed", *assumed) if isinstance(assumed, list | tuple) else ()
    return {str(k): v for k, v in record.items() if v is not None and k not in stale}
