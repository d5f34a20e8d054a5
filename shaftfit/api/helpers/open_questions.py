"""Turns the findings of a plan or an audit into questions, each asked once.

An answer can open another question: a measured shaft may allow a smaller coupling, whose start
then needs the motor's own figure. So that one workbook is enough, those are asked too, as cells
that may stay empty.
"""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from catalog.choices import fold
from catalog.findings import Finding
from catalog.sentences import declared_messages
from rules.book import Rulebook
from rules.duty import FIELDS
from shaftfit.lists.layout import text_of
from shaftfit.lists.vocabulary import vocabulary
from shaftfit.results.audit import AuditRow
from shaftfit.results.common import Selection
from shaftfit.results.equipment import NO_COUPLING, Column, Described, EquipmentList
from shaftfit.results.fleet import FleetRow
from shaftfit.results.questions import EACH_TAG_ONCE, UNIT, About

ResultRow = FleetRow | AuditRow
DIMENSIONS = ("driver_shaft", "driven_shaft", "dbse")
_EMPTY_CELL = ("field.missing", "cell.no_value", "frequency.missing")
_UNSURE = ("unknown", "doubtful", "most_severe")
# Fields that usually have one value throughout a plant.
_FOR_WHOLE_LIST = {
    "thrust_bearing": "Whose bearing carries the thrust of the vertically suspended pumps? If it "
    "is the driver's, the coupling must be rigid.",
    "frequency": "What is the supply's frequency? It sets the speed of these rows' motors.",
}
# The figures that an answer for a field may call for, and when.
_OPENED_BY = {
    "machine": {
        "peak_torque": "For a generator: its short-circuit torque.",
        "machine_cylinders": "For a reciprocating machine.",
        "driver_inertia": "For a machine that is no pump, to check the start.",
        "driven_inertia": "For a machine that is no pump, to check the start.",
    },
    "peak_torque": {"peak_factor": "In place of the peak torque."},
    "driven_inertia": {"driver_inertia": "The start is checked with both inertias."},
    "driver": {
        "max_speed": "For a turbine or an engine: its trip speed.",
        "driver_cylinders": "For an engine.",
    },
}
_UNSIZED = {
    "thrust_bearing": "For a vertically suspended pump.",
    "max_speed": "For a turbine or an engine: its trip speed.",
}
_START = "From the motor's datasheet. The start of a small coupling may depend on it."
_PRACTICE = (
    "With require, a coupling that misses a practice check, such as the start, gives way to a "
    "larger one. With advise, its row is left to review."
)
_REPEATED = "Is a repeated tag the same drive again, so that it counts once?"
_UNDESCRIBED = "What do the rows drive that name no machine?"
_DIFFERS = "Only where it differs from the answer for the whole list."


class Topic(NamedTuple):
    """What one question asks. A row's `subject` is its number, and a model's is folded."""

    about: About
    subject: str
    field: str


@dataclass
class Opened:
    needed: bool = False
    text: str = ""
    rows: list[int] = field(default_factory=list)


def coupling_of(row: ResultRow) -> Selection | None:
    return row.selection if isinstance(row, FleetRow) else row.installed


def open_questions(
    book: Rulebook, listed: EquipmentList, rows: list[ResultRow]
) -> dict[Topic, Opened]:
    asker, found = _Asker(book, listed), defaultdict[Topic, Opened](Opened)
    for row in rows:
        for topic, needed, text in asker.of_row(row):
            opened = found[topic]
            if not opened.text or (needed and not opened.needed):
                opened.text = text
            opened.needed |= needed
            if opened.rows[-1:] != [row.row]:
                opened.rows.append(row.row)
    return dict(found)


_Asked = Iterator[tuple[Topic, bool, str]]  # With whether it is needed, and why it is asked.


class _Asker:
    def __init__(self, book: Rulebook, listed: EquipmentList) -> None:
        self.columns, self.listed = listed.reading.columns, {row.row: row for row in listed.rows}
        duties = [row.duty for row in listed.rows if row.duty]
        self.all_state_practice = bool(duties) and all(
            "practice" in duty.model_fields_set for duty in duties
        )
        self.is_of_records = listed.reading.shape == "records"
        self.phrases = {row: one for one in listed.reading.descriptions for row in one.rows}
        steps = [
            *((code, one.step) for code, one in declared_messages().items()),
            *((one.code, one.step) for one in book.remarks),
        ]
        # A finding with one of these codes has no step while no answer would change the coupling.
        self.question_codes = {code for code, step in steps if step == "answer"}
        self.columns_of: dict[str | None, list[int]] = defaultdict(list)
        for index, column in enumerate(self.columns):
            self.columns_of[column.field].append(index)

    def of_row(self, row: ResultRow) -> _Asked:
        asked = [one for f in row.findings if _asks(f) for one in self._of_finding(row, f, True)]
        phrase = self.phrases.get(row.row)
        if phrase and phrase.source in _UNSURE and (asked or phrase.source != "most_severe"):
            asked.append(self._of_phrase(row, phrase))
        yield from asked
        if row.status == NO_COUPLING:
            return
        yield from self._of_options(row, is_open=bool(asked))
        if asked:
            later = list(self._after_answers(row))
            yield from later
            for name in dict.fromkeys(topic.field for topic, _, _ in (*asked, *later)):
                for opened, when in _OPENED_BY.get(name, {}).items():
                    yield from self._optional(row, opened, when)

    def _of_finding(self, row: ResultRow, finding: Finding, needed: bool) -> _Asked:
        name = "frequency" if finding.code == "frequency.missing" else str(finding.field)
        phrase, text = self.phrases.get(row.row), finding.text
        if finding.kind == "error":
            text = "The list does not give it, so the row has no coupling yet."
        if name not in FIELDS:
            return
        if finding.code == "installed.figure_missing" and row.duty and row.duty.installed:
            yield Topic("model", fold(row.duty.installed), name), needed, text
        elif name == "machine" and phrase and phrase.text:
            yield Topic("phrase", phrase.text, name), needed, text
        elif name in _FOR_WHOLE_LIST or (finding.code == "machine.assumed" and not phrase):
            yield Topic("list", "", name), needed, _FOR_WHOLE_LIST.get(name, _UNDESCRIBED)
            if name != "frequency":
                yield from self._optional(row, name, _DIFFERS)
        elif not self._filled(row, name) or name == "driver":
            yield Topic("row", str(row.row), name), needed, text
        elif FIELDS[name].unit and (column := self._column_of_bare_number(row, name)):
            yield _unit_topic(column, needed)

    def _of_phrase(self, row: ResultRow, phrase: Described) -> tuple[Topic, bool, str]:
        about: About = "phrase" if phrase.text else "row"
        # A row with no duty has had no trial to show that the answer would not matter.
        needed = row.duty is None and phrase.source != "most_severe"
        return Topic(about, phrase.text or str(row.row), "machine"), needed, ""

    def _of_options(self, row: ResultRow, *, is_open: bool) -> _Asked:
        """Questions on the whole list that no finding's step asks: units, practice and tags."""
        for name in ("power", *DIMENSIONS):
            column = self._column_of_bare_number(row, name)
            # A record's key is a field's own name, and the field's unit is known.
            if column and not (self.is_of_records and column.header == name):
                yield _unit_topic(column, False)
        remedies = {finding.remedy.key for finding in row.findings if finding.remedy}
        # A row with no duty does not show what the list's options gave it, so go by the others.
        is_stated = "practice" in self._stated(row) if row.duty else self.all_state_practice
        advises = isinstance(row, FleetRow) and not is_stated
        if advises and (is_open or "practice" in remedies):
            yield Topic("list", "", "practice"), False, _PRACTICE
        if any(finding.code == "tag.repeated" for finding in row.findings):
            yield Topic("list", "", EACH_TAG_ONCE), True, _REPEATED

    def _after_answers(self, row: ResultRow) -> _Asked:
        """Optional questions: they change nothing now, but may after the row's other answers."""
        for finding in row.findings:
            if finding.code in self.question_codes and not _asks(finding):
                yield from self._of_finding(row, finding, False)
        if row.duty is None or row.duty.driver == "electric_motor":
            yield from self._optional(row, "starting_factor", _START)
        if row.duty is None:
            if not self._filled(row, "poles"):
                yield from self._optional(row, "speed", "Needed for the row to have a coupling.")
            for name, when in _UNSIZED.items():
                yield from self._optional(row, name, when)
        if coupling_of(row) is None:
            for name in DIMENSIONS:
                yield from self._optional(row, name, "Needed once the row has a coupling.")
        if row.duty and "machine" in row.duty.assumed and row.row not in self.phrases:
            yield Topic("list", "", "machine"), False, _UNDESCRIBED
            yield from self._optional(row, "machine", _DIFFERS)

    def _optional(self, row: ResultRow, name: str, when: str) -> _Asked:
        if name not in self._stated(row) and not self._filled(row, name):
            yield Topic("row", str(row.row), name), False, when

    def _stated(self, row: ResultRow) -> set[str]:
        return row.duty.model_fields_set - {*row.duty.assumed} if row.duty else set()

    def _filled(self, row: ResultRow, name: str) -> dict[int, str]:
        """The row's filled cells for a field, by column."""
        own = self.listed[row.row]
        cells = ((index, own.cells[index]) for index in self.columns_of[name] if own.cells[index:])
        texts = ((index, text_of(cell)) for index, cell in cells if cell is not None)
        return {
            n: text for n, text in texts if text and text.casefold() not in vocabulary().unknown
        }

    def _column_of_bare_number(self, row: ResultRow, name: str) -> Column | None:
        files = [self.columns[index].file for index in self.columns_of[name]]
        filled = self._filled(row, name)
        if len(set(files)) < len(files) or not filled:
            return None  # Two columns of one file are checked against each other.
        index, text = next(iter(filled.items()))  # A joined list only fills a gap.
        column = self.columns[index]
        return column if column.unit_assumed and text[-1].isdigit() else None


def _asks(finding: Finding) -> bool:
    return finding.step in ("answer", "measure") or finding.code in _EMPTY_CELL


def _unit_topic(column: Column, needed: bool) -> tuple[Topic, bool, str]:
    text = "In which unit are the numbers that have none beside them?"
    return Topic("list", column.header, UNIT), needed, text
