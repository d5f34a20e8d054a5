"""Decides which gaps each answer fills. No answer replaces a cell of the list.

An answer for one row comes before one for its model or phrase, and that before the whole list's.
"""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from catalog.choices import fold
from catalog.errors import InputError
from catalog.sentences import Message, Sentence
from catalog.units import is_in_hp
from rules.duty import completed, overlay
from rules.duty.assumptions import rated_in_hp
from rules.machines.pump_types import WITH_OWN_THRUST_BEARING
from rules.machines.recognition import recognise
from shaftfit.lists.answers.row_keys import RowKeys, match_key
from shaftfit.lists.answers.values import value_of
from shaftfit.lists.settings import ListSettings
from shaftfit.lists.values.cells import readable
from shaftfit.results.equipment import NO_COUPLING, EquipmentList, ListRow
from shaftfit.results.questions import EACH_TAG_ONCE, UNIT, Answer

Fields = dict[str, Any]
_PRECEDENCE = ("row", "model", "phrase", "list")
# The other fields are checked against these, so they go in first.
_FIRST_FIELDS = ("driver", "machine", "power", "speed", "frequency")


@dataclass(eq=False)
class Placed:
    """An answer, and what became of it."""

    answer: Answer
    value: Any = None  # As a duty keeps it. None if the answer gives nothing.
    rows: Sequence[int] = ()  # The rows that it is about.
    problem: Message | None = None
    used: bool = False

    def refuse(self, problem: Message) -> None:
        self.value, self.problem = None, problem

    @property
    def is_option(self) -> bool:
        """Whether it says how to read the list, and gives no field."""
        return self.answer.field in (UNIT, EACH_TAG_ONCE)


def read_values(answers: Sequence[Answer], settings: ListSettings) -> list[Placed]:
    placed = list(map(Placed, answers))
    for one in placed:
        try:
            one.value = value_of(one.answer, settings.decimal)
        except InputError as error:
            one.refuse(Message("answer.unusable", reason=error.reason))
    return placed


def match_rows(placed: list[Placed], listed: EquipmentList, *, each_tag_once: bool) -> None:
    """Gives each answer the rows that it is about, or a problem."""
    keys, everyone = RowKeys(listed), [row.row for row in listed.rows]
    by_phrase, by_model = defaultdict[str, list[int]](list), defaultdict[str, list[int]](list)
    mapped: dict[str, str] = {}
    for described in listed.reading.descriptions:
        by_phrase[match_key(described.text)] += described.rows
        if described.source == "map":
            mapped[match_key(described.text)] = described.machine
    for row in listed.rows:
        if row.duty and row.duty.installed:
            by_model[fold(row.duty.installed)].append(row.row)
    for one in placed:
        answer, outcome = one.answer, "sure"
        if answer.about == "list":
            one.rows = everyone
        elif answer.about == "phrase":
            one.rows = by_phrase.get(match_key(answer.subject), []) if answer.subject else []
        elif answer.about == "model":
            one.rows = by_model.get(fold(answer.subject), [])
        elif each_tag_once and answer.subject:
            one.rows = keys.with_tag(answer.subject)
        else:
            number, outcome = keys.find(answer.subject, answer.key)
            one.rows = [] if number is None else [number]
        if one.value is None:
            continue
        is_machine = (answer.about, answer.field) == ("phrase", "machine")
        if outcome == "ambiguous":
            one.refuse(Message("answer.ambiguous"))
        elif not one.rows:
            one.refuse(Message("answer.unmatched"))
        elif is_machine and mapped.get(match_key(answer.subject), one.value) != one.value:
            one.refuse(Message("answer.overruled"))
        elif outcome != "sure":
            changed = outcome == "changed"
            one.problem = Message("answer.row_changed") if changed else Message("answer.row_alike")
    _refuse_disagreeing(placed)


def _refuse_disagreeing(placed: list[Placed]) -> None:
    """Two different answers to one question cancel each other, since either may be the old one."""
    by_question = defaultdict(list)
    for one in placed:
        if one.value is not None:
            about, subject = one.answer.about, match_key(one.answer.subject)
            target = subject if about == "list" else one.rows[0]
            by_question[about, target, one.answer.field].append(one)
    for same in by_question.values():
        if any(one.value != same[0].value for one in same):
            for one in same:
                one.refuse(Message("answer.given_twice"))


def fill_gaps(
    placed: list[Placed], listed: EquipmentList, cells: Mapping[int, Fields], fill: Fields
) -> dict[int, Fields]:
    """The fields to add to each row. `cells` are the list's own, and `fill` is from `--set`."""
    usable = [one for one in placed if one.value is not None and not one.is_option]
    for one in usable:
        if one.answer.about == "list" and fill.get(one.answer.field, one.value) != one.value:
            one.refuse(Message("answer.overruled"))
    by_row: dict[int, list[Placed]] = defaultdict(list)
    for one in sorted(usable, key=lambda one: _PRECEDENCE.index(one.answer.about)):
        for number in one.rows if one.value is not None else ():
            by_row[number].append(one)
    return {
        row.row: _for_row(row, by_row[row.row], cells.get(row.row, {}), fill)
        for row in listed.rows
        if row.row in by_row
    }


def _for_row(row: ListRow, candidates: list[Placed], cells: Fields, fill: Fields) -> Fields:
    own = readable(cells)
    known = row.duty.stated() if row.duty else overlay(fill, own)
    added: Fields = {}
    refusal = _refusal(known) if not row.duty else None
    for one in sorted(candidates, key=lambda one: one.answer.field not in _FIRST_FIELDS):
        field, about = one.answer.field, one.answer.about
        if field in added:
            continue
        if field in cells:
            if about == "row" and cells[field] != one.value:
                one.problem = Message("answer.cell_stands")
            continue
        if about == "list" and (field in known or not _takes_whole_list_answer(row, field)):
            continue
        if one.value != NO_COUPLING:
            # Only what `--set` gave can be displaced, as its DBSE range is by an answered DBSE.
            trial = overlay(known, {field: one.value}) | own | added
            error = _refusal(trial)
            if error and error.code != "field.missing" and _facts(error) != _facts(refusal):
                if about != "list":
                    one.problem = Message("answer.unusable", reason=error.sentence)
                continue
            known, refusal = trial, error
        added[field], one.used = one.value, True
    if _power_is_in_hp(candidates) and "power" in added and not refusal:
        added |= {name: value for name, value in rated_in_hp(known).items() if name not in known}
    return added


def _refusal(given: Fields) -> InputError | None:
    try:
        completed(given)
    except InputError as error:
        return error
    return None


def _facts(error: InputError | None) -> object:
    """An error's field, code and values, which tell a new error from one that the row had."""
    if error is None:
        return None
    return error.field, error.code, isinstance(error.reason, Sentence) and error.reason.values


def _takes_whole_list_answer(row: ListRow, field: str) -> bool:
    """An answer for the whole list does not overrule what a row's description says."""
    if field == "machine":
        return not row.description and not (row.duty and row.duty.pump_type)
    if field == "driver":
        return not row.duty or row.duty.driver == "electric_motor"
    if field == "thrust_bearing":
        return _may_use_motor_thrust_bearing(row)
    return True


def _may_use_motor_thrust_bearing(row: ListRow) -> bool:
    """The question of the thrust bearing is about vertically suspended pumps, and no others."""
    fields = dict(row.duty) if row.duty else row.given
    found = recognise(*map(fields.get, ("equipment_type", "description", "pump_type")))
    if found.pump_type:
        return found.pump_type not in WITH_OWN_THRUST_BEARING
    return bool(found.suspended)


def _power_is_in_hp(candidates: list[Placed]) -> bool:
    powers = (one.answer for one in candidates if one.answer.field == "power")
    return any(is_in_hp(answer.value, answer.unit) for answer in powers)
