"""Reads a list with its answers.

The list is read once as it stands, to match the answers to its rows and to see its gaps. It is
then read again with the gaps filled, so that an answer has every effect that a cell would have.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field, replace

from catalog.errors import unknown
from catalog.sentences import Message, Sentence, first_few
from catalog.units import is_unit
from rules.duty import FIELDS
from shaftfit.lists.answers.placing import Fields, Placed, fill_gaps, match_rows, read_values
from shaftfit.lists.answers.row_keys import match_key
from shaftfit.lists.reader import ReadRequest
from shaftfit.lists.vocabulary import key
from shaftfit.results.equipment import Column, EquipmentList, ListRow, Problem, Reading
from shaftfit.results.questions import EACH_TAG_ONCE, UNIT, Answer, Answers

_MOST_NAMED = 5


@dataclass(frozen=True)
class AnsweredList(EquipmentList):
    """A list, with what the next questions about it need to know."""

    # The rows before any are left out or merged. A row's key is made among these.
    all_rows: tuple[ListRow, ...] = field(default=(), repr=False, compare=False)
    given: Answers = field(default_factory=Answers, repr=False, compare=False)
    placed: tuple[Placed, ...] = field(default=(), repr=False, compare=False)

    @classmethod
    def of(cls, listed: EquipmentList) -> "AnsweredList":
        if isinstance(listed, AnsweredList):
            return listed
        return cls(**vars(listed), all_rows=listed.rows)

    @property
    def each_tag_once(self) -> bool:
        """Whether the answers say that a repeated tag counts once."""
        return _counts_tags_once(self.placed)


def read_with_answers(
    read: Callable[[ReadRequest], EquipmentList], request: ReadRequest, given: Answers
) -> AnsweredList:
    if not (given.file or given.answers):
        return AnsweredList.of(read(request))
    cells: dict[int, Fields] = {}

    def record(row: int, own: Fields) -> Fields:
        cells[row] = own | request.override
        return {}

    listed, settings = read(replace(request, answers=record)), request.settings
    placed = read_values(given.answers, settings)
    if listed.rows:
        once = settings.each_tag_once or _counts_tags_once(placed)
        match_rows(placed, listed, each_tag_once=once)
        added = fill_gaps(placed, listed, cells, settings.values())
        units = list(_answered_units(placed, listed.reading))
        own = {
            (column.field, key(column.header)): unit for column, unit in units if not column.file
        }
        joined = [other.with_units(units) for other in request.joined]
        request = replace(request, units=own, joined=joined)
        listed = read(replace(request, answers=lambda row, _: added.get(row, {})))
    reading = _with_answer_summary(listed.reading, given, placed)
    return replace(AnsweredList.of(listed), reading=reading, given=given, placed=tuple(placed))


def _counts_tags_once(placed: Iterable[Placed]) -> bool:
    return any(one.answer.field == EACH_TAG_ONCE and one.value for one in placed)


def _answered_units(placed: list[Placed], reading: Reading) -> Iterator[tuple[Column, str]]:
    for one in placed:
        if one.value is None or not one.is_option:
            continue
        if one.answer.field != UNIT:
            one.used = True
            continue
        named = (c for c in reading.columns if match_key(c.header) == match_key(one.answer.subject))
        column = next((c for c in named if c.field and FIELDS[c.field].unit), None)
        if column is None:
            one.refuse(Message("answer.unmatched"))
        elif not is_unit(one.value, kind := FIELDS[str(column.field)].kind):
            error = unknown(None, "unit", one.value, (kind.unit, kind.us_unit))
            one.refuse(Message("answer.unusable", reason=error.reason))
        elif not column.unit_assumed and match_key(column.unit) != match_key(one.value):
            one.refuse(Message("answer.overruled"))
        else:
            one.used = True
            yield column, one.value


def _with_answer_summary(reading: Reading, given: Answers, placed: list[Placed]) -> Reading:
    """The reading, with the count of answers that are used and a warning for those that are not."""
    source = given.file or "the answers"
    by_problem: dict[Message, list[Answer]] = defaultdict(list)
    for one in placed:
        if one.problem:
            by_problem[one.problem].append(one.answer)
    texts = [
        Sentence("{source}, {cells}: {problem}", source=source, cells=_named(same), problem=problem)
        for problem, same in by_problem.items()
    ]
    if given.unread:
        texts.append(Message("answers.unread", source=source, places=", ".join(given.unread)))
    used = Message("answers.used", source=source, count=sum(one.used for one in placed))
    update = {
        "assumptions": (*reading.assumptions, used),
        "problems": (*reading.problems, *(Problem.of(text, "warning") for text in texts)),
    }
    return reading.model_copy(update=update)


def _named(answers: list[Answer]) -> str:
    """Such as `Rows!H5 (P-101) and 2 more`. An answer that came as data has no cell."""
    names = [
        (answer.cell or answer.field) + (f" ({answer.subject[:40]})" if answer.subject else "")
        for answer in answers
    ]
    return first_few(names, _MOST_NAMED)
