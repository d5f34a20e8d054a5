"""Why a result that version 0.2 or earlier saved comes out otherwise today."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from catalog.bores import bore_of, refuse_other_keys
from catalog.errors import InputError
from rules.book import Rulebook
from rules.engine.columns import Duties
from rules.engine.frame import Frame
from rules.engine.inputs import duty_is, given
from rules.engine.terms import ALWAYS, Term
from rules.machines.pump_types import WITHOUT_FLEXIBLE_COUPLING
from rules.ranking import PLAIN_DRIVE
from rules.subjects.bore import ENDS
from rules.subjects.drive import INTEGRALLY_GEARED
from rules.subjects.hub_bores import SPECIAL_LENGTH
from rules.subjects.special_drives import (
    MOTOR_TOO_FAST,
    SHORT_CIRCUIT_UNKNOWN,
    THRUST_BEARING_UNKNOWN,
)
from shaftfit.api.helpers.differences import differences
from shaftfit.results.equipment import first_spans_of
from shaftfit.results.reference import Difference

Record = dict[str, Any]
_COUPLING_KEYS = ("selection", "configuration", "installed", "after")
_ANALYSIS = "torsional.analysis"


@dataclass(frozen=True)
class Rerun:
    """The result for one duty, or one row of a list: as it was saved, and as it is today."""

    saved: Record
    now: Record
    changes: list[Difference]
    book: Rulebook

    def changed(self, *keys: str) -> bool:
        return any(change.where.rpartition(".")[2] in keys for change in self.changes)


@dataclass(frozen=True)
class Correction:
    """It explains a changed result where both its term and its test hold."""

    reason: str
    when: Term = ALWAYS
    test: Callable[[Rerun], bool] = lambda _: True
    # A new condition leaves a conditional result unchanged, and must be told all the same.
    is_new_condition: bool = False

    def explains(self, rerun: Rerun) -> bool:
        return (self.is_new_condition or bool(rerun.changes)) and self.test(rerun)


def _analysis_changed(rerun: Rerun) -> bool:
    def names_it(value: object) -> bool:
        return isinstance(value, list) and _ANALYSIS in value

    return any(
        _ANALYSIS in change.where or names_it(change.saved) != names_it(change.now)
        for change in rerun.changes
    )


def _choice_changed(rerun: Rerun) -> bool:
    """In more than an order's wording or a status."""
    return any(not change.where.endswith(("order", "status")) for change in rerun.changes)


def _smaller_size_changed(rerun: Rerun) -> bool:
    was_oversized = rerun.saved.get("status") == "oversized"
    stands = rerun.now.get("status") in ("adequate", "oversized")
    return was_oversized and stands and rerun.changed("status", "size")


def _names_another_type(rerun: Rerun) -> bool:
    nameplate = rerun.now["duty"]["installed"]
    try:
        return bool(nameplate and rerun.book.catalog.nameplate(nameplate).other_type)
    except InputError:
        return False


_CORRECTIONS = (
    Correction(
        "An integrally geared machine is now sized at its motor's speed, with the gearbox factor. "
        "A coupling that was sized at the impeller's speed may be overloaded.",
        INTEGRALLY_GEARED,
    ),
    Correction(
        "An API 610 code among the words now gives the pump's type, and so the machine.",
        given("pump_type"),
        lambda rerun: rerun.changed("machine", "status"),
    ),
    Correction(
        "An OH4 or OH5 pump takes no flexible coupling.",
        duty_is("pump_type", *WITHOUT_FLEXIBLE_COUPLING),
    ),
    Correction(
        "A vertical pump needs a rigid coupling if its motor carries the thrust, so "
        "thrust_bearing is now asked for.",
        THRUST_BEARING_UNKNOWN,
        is_new_condition=True,
    ),
    Correction(
        "A motor over 3,650 rpm is now a condition: it is a typing error or an impeller's speed, "
        "and the coupling may be overloaded. If it is from a list with pump types, run the list "
        "itself again: the saved result does not hold them.",
        MOTOR_TOO_FAST,
        is_new_condition=True,
    ),
    Correction(
        "A generator's short-circuit torque is now asked for.",
        SHORT_CIRCUIT_UNKNOWN,
        is_new_condition=True,
    ),
    Correction(
        "The need for a torsional analysis now follows a table of powers: large synchronous, "
        "vertical and geared drives need one, and small variable-speed pumps do not.",
        test=_analysis_changed,
    ),
    Correction(
        "An audit now offers a smaller size only if that uses at most 90 % of its rating.",
        test=_smaller_size_changed,
    ),
    Correction(
        "With both inertias given, an unpublished stiffness no longer ranks a coupling below one "
        "that misses the starting-torque check.",
        PLAIN_DRIVE,
        _choice_changed,
    ),
    Correction(
        "The order did not say in full how a hub is bored: its keys, a taper or a special length. "
        "Order by today's line.",
        test=lambda rerun: rerun.changed("order"),
    ),
    Correction(
        "A bore code contradicted the number of keys. It is run again with the keys.",
        test=lambda rerun: rerun.changed(*(f"{end}_bore_code" for end in ENDS)),
    ),
    Correction(
        "A Huading bore more than a tenth longer than its hub is a special order, which the maker "
        "must confirm.",
        SPECIAL_LENGTH["driver"] | SPECIAL_LENGTH["driven"],
        is_new_condition=True,
    ),
    Correction(
        "Some features that a datasheet offers were taken as not offered, which could rank that "
        "coupling down.",
        given("features"),
        _choice_changed,
    ),
    Correction(
        "The nameplate names a John Crane type that was not known.", test=_names_another_type
    ),
)


def predates_corrections(duty: Mapping[str, Any] | None) -> bool:
    return duty is not None and "pump_type" not in duty


def with_bore_codes_mended(duty: Record) -> Record:
    """Early versions let a bore code contradict the keys. Such a code keeps only its bore type."""
    if not predates_corrections(duty):
        return duty
    for end in ENDS:
        keys, code = duty.get(f"{end}_keys"), duty.get(f"{end}_bore_code")
        try:
            refuse_other_keys(end, keys, code)
        except InputError:
            duty = duty | {f"{end}_bore_code": bore_of(keys, code).bore_type}
    return duty


def correction_notes(book: Rulebook, saved: Record, now: Record) -> Iterator[str]:
    """One for each correction that has changed the result. A list's notes name their rows."""
    reruns = _reruns(book, saved, now)
    if not reruns:
        return
    frame = _frame(book, reruns)
    for correction in _CORRECTIONS:
        concerned = (reruns[index] for index in frame.where(correction.when))
        if found := [rerun for rerun in concerned if correction.explains(rerun)]:
            yield _note(found, correction.reason)


def _reruns(book: Rulebook, saved: Record, now: Record) -> list[Rerun]:
    pairs = [(saved, now)]
    if "rows" in saved:
        today = {row["row"]: row for row in now["rows"]}
        pairs = [(row, today[row["row"]]) for row in saved["rows"]]
    return [
        Rerun(old, new, list(differences("", old, new)), book)
        for old, new in pairs
        if predates_corrections(old["duty"]) and new["duty"]
    ]


def _frame(book: Rulebook, reruns: list[Rerun]) -> Frame:
    """Each duty of today with its coupling. Where it has none, the first stands in."""
    couplings = []
    for rerun in reruns:
        chosen = next(filter(None, map(rerun.now.get, _COUPLING_KEYS)), None)
        couplings.append(book.couplings.of_size(chosen["size"])[0] if chosen else 0)
    duties = Duties([_as_record(one.now.get("duty_after") or one.now["duty"]) for one in reruns])
    count = len(reruns)
    return book.frame(duties, np.arange(count), np.array(couplings), np.zeros(count))


def _as_record(duty: Record) -> Record:
    return {name: tuple(x) if isinstance(x, list) else x for name, x in duty.items()}


def _note(reruns: list[Rerun], reason: str) -> str:
    rows = sorted(rerun.saved["row"] for rerun in reruns if "row" in rerun.saved)
    return f"Row{'s' * (len(rows) > 1)} {first_spans_of(rows)}: {reason}" if rows else reason
