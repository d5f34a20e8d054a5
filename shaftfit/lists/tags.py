"""Matches rows by their tag, and counts a repeated tag once."""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from catalog.errors import InputError
from catalog.sentences import Message, Quantity, Remedy, Sentence
from rules.duty import FIELDS, Duty, overlay
from rules.machines.recognition import recognition_of
from shaftfit.lists.headers import FREE_TEXT
from shaftfit.lists.layout import text_of
from shaftfit.lists.values.cells import readable
from shaftfit.results.equipment import ListRow, Reading


def tag_key(tag: str) -> tuple[str, ...]:
    """Equal for P-101A, p 101 a and P101A, but not for 1-11 and 11-1."""
    return tuple(re.findall(r"[^\W\d_]+|\d+|[^\w\s‐-―-]", tag.casefold()))


def no_tag_column(file: str, option: str) -> InputError:
    remedy = Remedy("column", "tag", placeholder="HEADER")
    named = Sentence(f"`--{option}`")
    return InputError(file, Message("tag.no_column", option=named, remedy=remedy))


def shown(field: str, value: object) -> object:
    """A field's value as a value of a message."""
    if isinstance(value, float):
        return Quantity(value, FIELDS[field].unit, digits=6)
    return ("no", "yes")[value] if isinstance(value, bool) else str(value)


def each_tag_once(
    rows: Sequence[ListRow], reading: Reading, fill: Mapping[str, Any]
) -> list[ListRow]:
    """One row for each tag, with what any of its rows gives. Rows that disagree stay, invalid."""
    places = [n for n, column in enumerate(reading.columns) if column.field == "tag"]
    if not places:
        raise no_tag_column(reading.file, "each-tag-once")
    groups: dict[object, list[ListRow]] = defaultdict(list)
    for row in rows:
        # An untagged row is given its row number as a tag, which may be another row's real tag.
        is_tagged = row.tag != str(row.row) or any(text_of(row.cells[n]) == row.tag for n in places)
        groups[tag_key(row.tag) if is_tagged else row.row].append(row)
    kept = (row for group in groups.values() for row in _as_one(group, reading, fill))
    return sorted(kept, key=lambda row: row.row)


def _as_one(rows: list[ListRow], reading: Reading, fill: Mapping[str, Any]) -> list[ListRow]:
    if len(rows) == 1:
        return rows
    if disagreement := _disagreement(rows):
        errors = ((row, reading.problem(row.row, *disagreement)) for row in rows)
        return [
            replace(row, duty=None, no_coupling=None, errors=(*row.errors, error))
            for row, error in errors
        ]
    # Another row can fill an empty cell. An unreadable cell cannot be compared, so it fails.
    gaps = ("field.missing", "frequency.missing", "cell.no_value")
    if faulty := [row for row in rows if any(error.code not in gaps for error in row.errors)]:
        return faulty
    first = next((row for row in rows if row.no_coupling or _machine_named(row)), rows[0])
    if first.no_coupling:
        return [first]
    given: dict[str, Any] = {}
    for row in rows:
        given |= {name: v for name, v in readable(row.given).items() if name not in FREE_TEXT}
    given |= readable(first.given)
    # A power in hp sets the motor's standard, which no cell holds.
    standards = (row.duty.stated().get("motor_standard") for row in rows if row.duty)
    base = first.duty.stated() if first.duty else dict(fill)
    if standard := next(filter(None, standards), None):
        base["motor_standard"] = standard
    try:
        duty = Duty.from_read(overlay(base, given) | {"tag": first.tag})
    except InputError as error:
        problem = reading.problem(first.row, error.field, error.reason)
        return [replace(first, duty=None, errors=(problem,), given=given)]
    doubts = {(doubt.code, doubt.column): doubt for row in reversed(rows) for doubt in row.doubts}
    moved = tuple(doubt.model_copy(update={"row": first.row}) for doubt in doubts.values())
    assumed = () if "quantity" in given else first.assumptions
    return [replace(first, duty=duty, errors=(), given=given, doubts=moved, assumptions=assumed)]


def _machine_named(row: ListRow) -> str | None:
    given = readable(row.given)
    return given.get("machine") or recognition_of(given).machine


def _facts(row: ListRow) -> dict[str, object]:
    """What the row's cells and words say of the drive."""
    facts = {name: value for name, value in readable(row.given).items() if name not in FREE_TEXT}
    if row.no_coupling or row.duty:
        facts["coupling"] = "no coupling" if row.no_coupling else "a coupling"
    if machine := _machine_named(row):
        facts["machine"] = machine
    if row.duty:  # The description may imply these, and they change the service factor.
        facts |= {"driver": row.duty.driver, "gearbox": row.duty.gearbox}
    return facts


def _disagreement(rows: list[ListRow]) -> tuple[str | None, Message] | None:
    """The first field that two rows give differently, and the reason."""
    seen: dict[str, tuple[ListRow, object]] = {}
    for row in rows:
        for field, value in _facts(row).items():
            first, first_value = seen.setdefault(field, (row, value))
            if value != first_value:
                return field if field in FIELDS else None, Message(
                    "tag.rows_disagree",
                    tag=first.tag,
                    first_row=first.row,
                    first=shown(field, first_value),
                    second_row=row.row,
                    second=shown(field, value),
                )
    return None
