"""Why a result that version 0.2 or earlier saved differs from today's."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from catalog.bores import bore_of, refuse_other_keys
from catalog.errors import InputError
from catalog.sentences import Message, Quantity, Sentence
from rules.book import Rulebook
from rules.engine.columns import Duties
from rules.engine.frame import Frame
from rules.engine.inputs import duty_is, given
from rules.engine.terms import ALWAYS, Term
from rules.machines.pump_types import WITHOUT_FLEXIBLE_COUPLING
from rules.machines.recognition import recognition_of
from rules.ranking import PLAIN_DRIVE
from rules.subjects.analysis import MAY_BE_VARIABLE_SPEED
from rules.subjects.bore import ENDS
from rules.subjects.drive import INTEGRALLY_GEARED
from rules.subjects.hub_bores import SPECIAL_LENGTH
from rules.subjects.hub_fit import FIT
from rules.subjects.special_drives import (
    MOTOR_TOO_FAST,
    SHORT_CIRCUIT_UNKNOWN,
    THRUST_BEARING_UNKNOWN,
)
from shaftfit.api.helpers.differences import Mismatch, differences
from shaftfit.results.equipment import first_spans_of

Record = dict[str, Any]
_COUPLING_KEYS = ("selection", "configuration", "installed", "after")
_ANALYSIS = "torsional.analysis"


@dataclass(frozen=True)
class Rerun:
    """The result for one duty, or one row of a list: as it was saved, and as it is today."""

    saved: Record
    now: Record
    changes: list[Mismatch]
    book: Rulebook

    def changed(self, *keys: str) -> bool:
        return any(change.path[-1] in keys for change in self.changes)


@dataclass(frozen=True)
class Correction:
    """A fault of an earlier release. It explains a changed result if `when` and `test` hold."""

    reason: Message
    when: Term = ALWAYS
    test: Callable[[Rerun], bool] = lambda _: True
    # A new condition is reported even if the result, already conditional, has not changed.
    is_new_condition: bool = False

    def explains(self, rerun: Rerun) -> bool:
        return (self.is_new_condition or bool(rerun.changes)) and self.test(rerun)


def _analysis_changed(rerun: Rerun) -> bool:
    def names_analysis(value: object) -> bool:
        return isinstance(value, list) and _ANALYSIS in value

    return any(
        _ANALYSIS in change.path or names_analysis(change.saved) != names_analysis(change.now)
        for change in rerun.changes
    )


def _choice_changed(rerun: Rerun) -> bool:
    """Whether anything but the ordering description or the status has changed."""
    return any(change.path[-1] not in ("order", "status") for change in rerun.changes)


def _smaller_size_changed(rerun: Rerun) -> bool:
    was_oversized = rerun.saved.get("status") == "oversized"
    passes = rerun.now.get("status") in ("adequate", "oversized")
    return was_oversized and passes and rerun.changed("status", "size")


def _description_is_read_differently(rerun: Rerun) -> bool:
    found = recognition_of(rerun.now["duty"])
    if found.pump_type or found.is_integrally_geared:  # These have corrections of their own.
        return False
    return rerun.changed("gearbox") or (bool(found.uncoupled) and rerun.changed("status"))


def _names_another_type(rerun: Rerun) -> bool:
    nameplate = rerun.now["duty"]["installed"]
    try:
        return bool(nameplate and rerun.book.catalog.nameplate(nameplate).other_type)
    except InputError:
        return False


_CORRECTIONS = (
    Correction(Message("corrected.integral_gear"), INTEGRALLY_GEARED),
    Correction(
        Message("corrected.pump_type"),
        given("pump_type"),
        lambda rerun: rerun.changed("machine", "status"),
    ),
    Correction(
        Message("corrected.close_coupled"), duty_is("pump_type", *WITHOUT_FLEXIBLE_COUPLING)
    ),
    Correction(Message("corrected.thrust_bearing"), THRUST_BEARING_UNKNOWN, is_new_condition=True),
    Correction(
        Message("corrected.motor_speed", speed=Quantity(3650, "rpm")),
        MOTOR_TOO_FAST,
        is_new_condition=True,
    ),
    Correction(Message("corrected.short_circuit"), SHORT_CIRCUIT_UNKNOWN, is_new_condition=True),
    Correction(Message("corrected.variable_speed"), MAY_BE_VARIABLE_SPEED, is_new_condition=True),
    Correction(Message("corrected.drive_words"), test=_description_is_read_differently),
    Correction(Message("corrected.torsional_analysis"), test=_analysis_changed),
    Correction(Message("corrected.smaller_size"), test=_smaller_size_changed),
    Correction(Message("corrected.stiffness_rank"), PLAIN_DRIVE, _choice_changed),
    Correction(Message("corrected.bore_order"), test=lambda rerun: rerun.changed("order")),
    Correction(
        Message("corrected.bore_code"),
        test=lambda rerun: rerun.changed(*(f"{end}_bore_code" for end in ENDS)),
    ),
    Correction(
        Message("corrected.special_length"),
        SPECIAL_LENGTH["driver"] | SPECIAL_LENGTH["driven"],
        is_new_condition=True,
    ),
    Correction(Message("corrected.features"), given("features"), _choice_changed),
    Correction(
        Message("corrected.keyless_fit"),
        FIT["driver"].keyless | FIT["driven"].keyless,
        is_new_condition=True,
    ),
    Correction(Message("corrected.nameplate"), test=_names_another_type),
)


def _predates_corrections(duty: Record | None) -> bool:
    return duty is not None and "pump_type" not in duty


def with_consistent_bore_codes(duty: Record) -> Record:
    """Early versions let a bore code contradict the keys. Such a code keeps only its bore type."""
    if not _predates_corrections(duty):
        return duty
    for end in ENDS:
        keys, code = duty.get(f"{end}_keys"), duty.get(f"{end}_bore_code")
        try:
            refuse_other_keys(end, keys, code)
        except InputError:
            duty = duty | {f"{end}_bore_code": bore_of(keys, code).bore_type}
    return duty


def correction_notes(book: Rulebook, saved: Record, now: Record) -> Iterator[Sentence]:
    """A note for each correction that has changed the result. A list's notes name their rows."""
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
        Rerun(old, new, list(differences(old, new)), book)
        for old, new in pairs
        if _predates_corrections(old["duty"]) and new["duty"]
    ]


def _frame(book: Rulebook, reruns: list[Rerun]) -> Frame:
    """Each rerun duty with its coupling, or with the catalogue's first if it has none."""
    duties, couplings = [], []
    for rerun in reruns:
        duty = rerun.now.get("duty_after") or rerun.now["duty"]
        duties.append({name: tuple(x) if isinstance(x, list) else x for name, x in duty.items()})
        chosen = next(filter(None, map(rerun.now.get, _COUPLING_KEYS)), None)
        couplings.append(book.couplings.of_size(chosen["size"])[0] if chosen else 0)
    count = len(reruns)
    return book.frame(Duties(duties), np.arange(count), np.array(couplings), np.zeros(count))


def _note(reruns: list[Rerun], reason: Message) -> Sentence:
    rows = sorted(rerun.saved["row"] for rerun in reruns if "row" in rerun.saved)
    return f"Row{'s' * (len(rows) > 1)} {first_spans_of(rows)}: " + reason if rows else reason
