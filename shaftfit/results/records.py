"""A result's tables as flat records, one for each row."""

from collections.abc import Iterator, Mapping
from typing import Any

from pydantic import BaseModel

Record = dict[str, Any]
# A result's main table is the first of these that it has.
_MAIN_TABLES = (
    "rows", "options", "steps", "reaches", "figures", "sizes", "differences", "rules", "questions",
)  # fmt: skip
# The coupling that a row is about. Its keys need no prefix.
_COUPLING = ("selection", "configuration")
_NOT_COLUMNS = ("format_version", "kind", "basis", "request")
_SENTENCES = ("conditions", "assumptions", "notes", "warnings", "errors")


def _holds_records(value: object) -> bool:
    return isinstance(value, list | tuple) and any(isinstance(v, BaseModel | dict) for v in value)


def tables(model: BaseModel, prefix: str = "") -> dict[str, list[BaseModel]]:
    """Each list of records by its name, such as `rows` or `plan.spares`."""
    found: dict[str, list[BaseModel]] = {}
    for name, value in model:
        if isinstance(value, BaseModel) and name in ("plan", "reading"):
            found |= tables(value, f"{name}.")
        elif _holds_records(value) or (value == [] and name not in _SENTENCES):
            found[prefix + name] = list(value)
    return found


def main_table(result: BaseModel) -> str | None:
    return next((name for name in _MAIN_TABLES if name in type(result).model_fields), None)


def _cells(fields: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    for name, value in fields.items():
        if isinstance(value, dict):
            yield from _cells(value, prefix if name in _COUPLING else f"{prefix}{name}.")
        elif value is not None and not _holds_records(value) and name != "findings":
            yield prefix + name, value


def _record(fields: Mapping[str, Any]) -> Record:
    """The row's own keys and its coupling's come first, then the nested ones, then sentences."""
    return dict(sorted(_cells(fields), key=lambda cell: (cell[0] in _SENTENCES, "." in cell[0])))


def flat(model: BaseModel) -> Record:
    """One record. Empty keys are left out, so that a column appears only if some row has it."""
    return _record(model.model_dump(mode="json"))


def records(result: BaseModel, table: str | None = None) -> list[Record]:
    table = table or main_table(result)
    if table is not None:
        return [flat(row) for row in tables(result)[table]]
    whole = result.model_dump(mode="json", exclude=set(_NOT_COLUMNS))
    if "cells" not in whole:
        return [_record(whole)]
    # A selection map has a row for each of its points.
    x, y = whole["x"], whole["y"]
    regions = [{k: v for k, v in region.items() if k != "points"} for region in whole["regions"]]
    return [
        {x["field"]: across, y["field"]: up} | (regions[cell] if cell >= 0 else {"size": None})
        for up, line in zip(y["values"], whole["cells"], strict=True)
        for across, cell in zip(x["values"], line, strict=True)
    ]
