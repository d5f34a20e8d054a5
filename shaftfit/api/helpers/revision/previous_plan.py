"""Reads an earlier plan: a result, its JSON, or its workbook, as any release saved it."""

import os
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from catalog import units
from catalog.errors import InputError
from catalog.figures import significant
from catalog.files.documents import Document
from catalog.files.grid import Grid, read_bytes
from catalog.sentences import Message
from rules.book import Rulebook
from rules.duty import FIELDS, Duty
from rules.subjects.ordering import orders
from shaftfit.api.helpers import build
from shaftfit.api.project import FilePath
from shaftfit.lists.headers import FREE_TEXT
from shaftfit.lists.layout import text_of
from shaftfit.lists.result_table import LAST_RESULT_COLUMN, is_added_field
from shaftfit.results.common import Result
from shaftfit.results.revision import (
    PreviousCoupling,
    PreviousPlan,
    PreviousRow,
    PreviousSpare,
    plan_options,
)

# A pair is a file that is already in memory, such as an upload: its name and its content.
Previous = FilePath | Result | Mapping[str, Any] | tuple[str, bytes]
DEFAULTS = {name: None if f.is_required() else f.default for name, f in Duty.model_fields.items()}
_NOT_COMPARED = (*FREE_TEXT, "assumed")
_COUPLING_KEYS = ("size", "maker", "driver_hub", "driven_hub", "dbse_mm", "order")
_WORKBOOK_STARTS = (b"PK", b"\xd0\xcf")  # A zip archive, or an OLE file.


def read_previous(previous: Previous, book: Rulebook) -> PreviousPlan:
    if isinstance(previous, Result):
        return _from_saved(previous.to_dict())
    if isinstance(previous, Mapping):
        return _from_saved(previous)
    if isinstance(previous, str | os.PathLike):
        previous = str(previous), read_bytes(Path(previous))
    if not isinstance(previous, tuple):
        raise InputError("previous", Message("previous.not_a_plan"))
    name, content = previous
    if content.startswith(_WORKBOOK_STARTS):
        return _from_workbook(content, name, book)
    if not name.lower().endswith(".json") and b"{" not in content[:16]:
        raise InputError(name, Message("previous.not_a_plan"))
    return _from_saved(Document.parse(content, name, as_json=True).data, name)


def values_of(duty: Mapping[str, Any]) -> dict[str, Any]:
    """The fields of a duty that a revision compares. A default counts as no value."""
    return {
        name: value
        for name, value in duty.items()
        if value is not None and value != DEFAULTS.get(name) and name not in _NOT_COMPARED
    }


@contextmanager
def _reading(name: str, part: str) -> Iterator[None]:
    try:
        yield
    except (LookupError, TypeError, AttributeError, ValueError, OverflowError):
        raise InputError(name, Message("previous.damaged", part=part)) from None


def _from_saved(data: object, file: str | None = None) -> PreviousPlan:
    place, name = ("previous", "the previous plan") if file is None else (file, Path(file).name)
    if not isinstance(data, Mapping) or not isinstance(kind := data.get("kind"), str):
        raise InputError(place, Message("previous.not_a_plan"))
    if kind == "previous_plan":
        with _reading(place, "its record"):
            return PreviousPlan.model_validate(data)
    if kind != "fleet":
        raise InputError(place, Message("previous.other_kind", kind=kind[:30]))
    with _reading(place, "its rows"):
        rows = list(map(_saved_row, data["rows"]))
    with _reading(place, "its spares"):
        each, lines = data["request"]["spares_each"], data["plan"]["spares"] if data["plan"] else []
        spares = [
            PreviousSpare(
                size=line["size"],
                dbse_mm=line["dbse_mm"],
                quantity=0 if line["in_store"] else line.get("hold") or each,
            )
            for line in lines
        ]
        options = plan_options(data["request"])
    return PreviousPlan(file=name, rows=rows, spares=spares, options=options)


def _saved_row(row: Mapping[str, Any]) -> PreviousRow:
    if (selection := row["selection"]) is None:
        return PreviousRow(row=row["row"], tag=row["tag"], coupling=None)
    duty = row["duty"]
    built = {key: selection[key] for key in _COUPLING_KEYS}
    return PreviousRow(
        row=row["row"],
        tag=row["tag"],
        coupling=PreviousCoupling(**built, quantity=duty["quantity"]),
        duty=values_of(duty),
        assumed=duty["assumed"],
    )


def _from_workbook(content: bytes, name: str, book: Rulebook) -> PreviousPlan:
    from catalog.files.workbook import read_grids

    sheets = {grid.sheet: grid for grid in read_grids(content, name)}
    if "Selections" not in sheets:
        other = Message("previous.other_kind", kind="audit")
        raise InputError(name, other if "Audit" in sheets else Message("previous.not_a_plan"))
    with _reading(name, "the sheet Selections"):
        records = _records(sheets["Selections"])
    rows, ordered = [], {}
    for place, (number, record) in enumerate(records.items()):
        with _reading(name, f"row {number} of the sheet Selections"):
            row, duty = _sheet_row(record)
        rows.append(row)
        if duty and row.coupling:
            ordered[place] = duty, row.coupling
    # A user may have edited the sheet, so that a row's duty no longer gives its order.
    places, frame = build.frame_of(book, ordered)
    for place, order in zip(places, orders(frame), strict=True):
        if order != ordered[place][1].order:
            rows[place] = rows[place].model_copy(update={"duty_gives_order": False})
    with _reading(name, "the sheet Spares"):
        spares = list(map(_sheet_spare, _records(sheets["Spares"]).values()))
    return PreviousPlan(
        file=Path(name).name,
        rows=rows,
        spares=spares,
        options=_sheet_options(sheets.get("Summary"), spares),
    )


def _sheet_options(summary: Grid | None, spares: list[PreviousSpare]) -> dict[str, str]:
    """The options in the sheet Summary. An older workbook shows only `--spare`, by its spares."""
    by_unit = {"--spare": "unit"} if any(spare.dbse_mm for spare in spares) else {}
    lines = ([*map(text_of, cells), "", ""] for cells in (summary.rows if summary else ()))
    return by_unit | {flag: value for flag, value, *_ in lines if flag.startswith("--")}


def _records(sheet: Grid) -> dict[int, dict[str, Any]]:
    """By row number, the cells of our own columns, as text with the header's unit if it has one."""
    headers = [str(header) for header in sheet.rows[0]]
    last = headers.index(LAST_RESULT_COLUMN) if sheet.sheet == "Selections" else len(headers)
    columns = {
        index: header.removesuffix(")").partition(" (")[::2]
        for index, header in enumerate(headers)
        if index < last or is_added_field(header)
    }
    return {
        number: {
            name: f"{cells[index]} {unit}" if unit else cells[index]
            for index, (name, unit) in columns.items()
            if index < len(cells) and cells[index] != ""
        }
        for number, cells in zip(sheet.numbers[1:], sheet.rows[1:], strict=True)
        if any(cell != "" for cell in cells)
    }


def _without_rounding_error(value: Any) -> Any:
    """A figure that went into US units and back is off in its last digits."""
    return significant(value, 12) if isinstance(value, float) else value


def _millimetres(text: str) -> float:
    return significant(units.parse_quantity(text, units.LENGTH), 12)


def _sheet_row(record: dict[str, Any]) -> tuple[PreviousRow, Duty | None]:
    head = {"row": record["row"], "tag": FIELDS["tag"].read(record.get("tag", ""))}
    if "size" not in record:
        if record["status"] in ("ok", "conditional"):
            raise KeyError("size")
        return PreviousRow(**head, coupling=None), None
    cells = {
        "description" if key.casefold() == "description" else key: record[key] for key in record
    }
    values = {name: FIELDS[name].read(cell) for name, cell in cells.items() if name in FIELDS}
    duty = Duty(**{name: _without_rounding_error(value) for name, value in values.items()})
    coupling = PreviousCoupling(
        size=record["size"],
        maker=record["maker"],
        driver_hub=record["driver hub"],
        driven_hub=record["driven hub"],
        dbse_mm=_millimetres(record["DBSE as built"]),
        order=record["ordering description"],
        quantity=duty.quantity,
    )
    row = PreviousRow(**head, coupling=coupling, duty=values_of(vars(duty)), assumed=duty.assumed)
    return row, duty


def _sheet_spare(record: dict[str, Any]) -> PreviousSpare:
    return PreviousSpare(
        size=record["size"],
        dbse_mm=_millimetres(record["DBSE"]) if "DBSE" in record else None,
        quantity=0 if record["in store"] == "yes" else record.get("hold"),
    )
