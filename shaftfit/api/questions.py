"""`questions`: what is open in a plan or an audit, with the answers given so far."""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import Any, get_args

import numpy as np

from catalog.choices import fold
from catalog.errors import InputError
from catalog.sentences import Message
from rules.book import Rulebook
from rules.duty import FIELDS
from rules.duty.integral_gear import USUAL_FREQUENCY, USUAL_POLES
from rules.engine.columns import Duties
from rules.subjects.drive import STARTING_FACTOR
from shaftfit.api.helpers import build
from shaftfit.api.helpers.open_questions import (
    DIMENSIONS,
    Opened,
    ResultRow,
    Topic,
    coupling_of,
    open_questions,
)
from shaftfit.api.project import rulebook_of
from shaftfit.lists.answers.placing import Placed
from shaftfit.lists.answers.reading import AnsweredList
from shaftfit.lists.answers.row_keys import RowKeys, match_key, tag_of
from shaftfit.results.audit import AuditResult
from shaftfit.results.equipment import NO_COUPLING, EquipmentList
from shaftfit.results.fleet import FleetResult
from shaftfit.results.questions import EACH_TAG_ONCE, NOTE, UNIT, About, Question, Questions
from solver.valid_ranges import dbse_range, shaft_range

_YES_OR_NO = ("yes", "no")


def questions(result: FleetResult | AuditResult) -> Questions:
    """The questions that would settle a result's rows, and every answer that it was made with.

    `save` writes them as a workbook, which `read_list` takes back as `answers`.
    """
    listed = getattr(result, "_source", None)
    if not isinstance(result, FleetResult | AuditResult) or not isinstance(listed, EquipmentList):
        raise InputError("questions", Message("questions.not_of_list"))
    book, listed = rulebook_of(result._project), AnsweredList.of(listed)
    rows: list[ResultRow] = sorted(result.rows, key=lambda row: row.row)
    found = sorted(_QuestionMaker(book, listed, rows).with_answers(), key=_rank)
    return Questions(
        basis=result.basis, file=listed.reading.file, questions=found, given=listed.given
    )


def _rank(question: Question) -> tuple[float, ...]:
    """Questions on a row keep the list's order. Others go needed first, then by falling power."""
    sheet = get_args(About).index(question.about)
    if question.about == "row":
        return sheet, question.rows[0] if question.rows else math.inf
    return sheet, not question.needed, -(question.power_kw or 0)


def _limits(
    book: Rulebook, rows: list[ResultRow], opened: dict[Topic, Opened]
) -> dict[Topic, tuple[float, float]]:
    """For each open dimension, the least and the greatest for which the row's coupling holds."""
    limits: dict[Topic, tuple[float, float]] = {}
    for name in DIMENSIONS:
        asked = {
            topic: (row.duty, coupling)
            for row in rows
            if (topic := Topic("row", str(row.row), name)) in opened
            if row.duty and (coupling := coupling_of(row)) and row.status != "overloaded"
        }
        topics, now = build.frame_of(book, asked)
        if not topics:
            continue
        if name == "dbse":
            least, most = dbse_range(book, now)
        else:
            least, most = shaft_range(book, now, "driver" if name == "driver_shaft" else "driven")
        ranges = zip(topics, least.tolist(), most.tolist(), strict=True)
        limits |= {topic: (low, high) for topic, low, high in ranges if low <= high}
    return limits


def _starting_factors(book: Rulebook, rows: list[ResultRow]) -> dict[int, float]:
    """By row, the factor with which each motor's start is checked."""
    motors = {row.row: row.duty for row in rows if row.duty and row.duty.driver == "electric_motor"}
    frame = book.duty_frame(Duties.of(motors.values()), np.arange(len(motors)))
    return dict(zip(motors, frame.numbers(STARTING_FACTOR).tolist(), strict=True)) if motors else {}


class _QuestionMaker:
    def __init__(self, book: Rulebook, listed: AnsweredList, rows: list[ResultRow]) -> None:
        self.listed, self.opened = listed, open_questions(book, listed, rows)
        self.limits = _limits(book, rows, self.opened)
        self.starting_factors = _starting_factors(book, rows)
        self.rows = {row.row: row for row in rows}
        self.all_rows = {row.row: row for row in listed.all_rows}
        self.keys = RowKeys(replace(listed, rows=listed.all_rows))
        self.phrases = {row: one for one in listed.reading.descriptions for row in one.rows}

    def with_answers(self) -> Iterator[Question]:
        """A question for every answer, used or not, and then the open ones with no answer."""
        unanswered = {_folded(topic): topic for topic in self.opened}
        for one in self.listed.placed:
            answer, numbers = one.answer, list(one.rows)
            if answer.about == "row" and not numbers:
                yield self._of_unmatched_row(one)
                continue
            subject = str(numbers[0]) if answer.about == "row" else answer.subject
            topic = Topic(answer.about, subject, answer.field)
            still_open = unanswered.pop(_folded(topic), None)
            state = self.opened[still_open] if still_open else Opened(rows=numbers)
            question = self._question(still_open or topic, state)
            yield question.model_copy(update={"answer": answer, "problem": one.problem or ""})
        for topic in unanswered.values():
            yield self._question(topic, self.opened[topic])

    def _of_unmatched_row(self, one: Placed) -> Question:
        names = one.answer.model_dump(include={"about", "subject", "key", "field"})
        form = self._form(one.answer.field, "")
        return Question(**names, **form, answer=one.answer, problem=one.problem or "")

    def _question(self, topic: Topic, opened: Opened) -> Question:
        rows = [self.rows[number] for number in opened.rows if number in self.rows]
        duties = [row.duty for row in rows if row.duty]
        fields = topic._asdict() | self._form(topic.field, topic.subject)
        fields["power_kw"] = sum(duty.power * duty.quantity for duty in duties) or None
        if topic.about == "row":
            own, chosen = self.all_rows[opened.rows[0]], coupling_of(rows[0]) if rows else None
            fields |= {"subject": tag_of(own), "key": str(self.keys.key(own.row))}
            fields |= {"description": own.description, "size": chosen and chosen.size}
            if duties:
                fields |= {"power_kw": duties[0].power, "speed_rpm": duties[0].speed}
            fields["least"], fields["most"] = self.limits.get(topic, (None, None))
        elif topic.about == "model" and duties:
            fields["subject"] = duties[0].installed or topic.subject
        fields.setdefault("assumed", self._assumed(topic.field, rows))
        return Question(**fields, needed=opened.needed, text=opened.text, rows=tuple(opened.rows))

    def _form(self, name: str, header: str) -> dict[str, Any]:
        """The label, and what kind of value is wanted."""
        if name == UNIT:
            column = next((c for c in self.listed.reading.columns if c.header == header), None)
            label = f"Unit of the column {header!r}"
            if not (column and column.field):
                return {"label": label}
            kind, assumed = FIELDS[column.field].kind, column.unit if column.unit_assumed else None
            return {"label": label, "choices": (kind.unit, kind.us_unit), "assumed": assumed}
        if name == EACH_TAG_ONCE:
            return {"label": "Count each tag once", "choices": _YES_OR_NO, "assumed": "no"}
        if name not in FIELDS:
            return {"label": "Note" if name == NOTE else name}
        spec = FIELDS[name]
        choices = _YES_OR_NO if spec.form == "flag" else spec.choices
        if name == "machine":
            choices = (NO_COUPLING, *sorted(choices))
        return {"label": spec.label, "unit": spec.unit, "choices": choices}

    def _assumed(self, name: str, rows: list[ResultRow]) -> Any:
        """The value that the result assumed, if it is the same in all the rows."""
        values = {self._assumed_in(name, row) for row in rows} - {None}
        return values.pop() if len(values) == 1 else None

    def _assumed_in(self, name: str, row: ResultRow) -> Any:
        duty, chosen, phrase = row.duty, coupling_of(row), self.phrases.get(row.row)
        if duty is None:
            is_assumed = name == "machine" and phrase and phrase.source != "map"
            return phrase.machine if phrase and is_assumed else None
        if name in duty.assumed or (name == "practice" and name not in duty.model_fields_set):
            return getattr(duty, name)
        if name == "dbse" and duty.dbse is None and chosen:
            return chosen.dbse_mm
        usual: dict[str, Any] = (
            {"frequency": USUAL_FREQUENCY, "poles": USUAL_POLES} if duty.impeller_speed else {}
        )
        usual["starting_factor"] = self.starting_factors.get(row.row)
        return usual.get(name) if getattr(duty, name, None) is None else None


def _folded(topic: Topic) -> Topic:
    return topic._replace(subject=(fold if topic.about == "model" else match_key)(topic.subject))
