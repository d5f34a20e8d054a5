"""The sheets of a questions workbook, for a colleague who has not read the manual."""

from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from itertools import zip_longest
from typing import NamedTuple

from catalog.figures import significant
from catalog.units import LENGTH
from rules.duty import FIELDS
from shaftfit.lists.answers import sheets
from shaftfit.lists.layout import text_of
from shaftfit.reports.formats.xlsx_to_fill import to_fillable_xlsx
from shaftfit.reports.wording.quantities import Quantities
from shaftfit.reports.wording.rounding import in_full, rounded_towards
from shaftfit.reports.worksheets import Blank, SheetToFill
from shaftfit.results.equipment import first_spans_of
from shaftfit.results.questions import NOTE, About, Question, Questions

Line = dict[str, Question]  # The questions about one subject, by field.
_Cell = Callable[[Question], object]
_COLOURS = "Fill in the yellow cells that you know; the pale ones only where they apply."
_INSTRUCTIONS: dict[About, str] = {
    "list": "Each answer holds for every row that the list leaves open.",
    "phrase": "Which machine does each description mean? Choose 'no coupling' if it has none.",
    "row": "Type a number in the header's unit, or with a unit of its own, such as 1 7/8 in.",
    "model": "From the coupling's nameplate, drawing or catalogue. Each goes to all its rows.",
}
_ABOUT = (
    "We are choosing or checking shaft couplings, and the equipment list leaves some facts open.",
    "Yellow cells are questions. Pale cells may stay empty: click one to see when it applies.",
    "Leave empty what you do not know. A workbook that is partly filled in is useful too.",
    "'Assumed' is the value that is used until you answer.",
    "'Coupling holds for' is the range that the row's coupling takes, if nothing else changes. "
    "Give the true figure even if it is outside: another coupling is then chosen.",
    "An answer never replaces a figure of the list. If the list is wrong, say so under Your notes.",
    "You may sort, filter and delete lines. Keep the headers, and leave each line's Key as it is.",
    "The file is read back with: shaftfit fleet LIST --answers FILE (or shaftfit audit).",
)


def _holds_value(question: Question, value: float) -> bool:
    return (question.least or 0) <= value <= (question.most or 0)


class _Column(NamedTuple):
    header: str
    width: float
    cell: Callable[[Line], object]
    always: bool = False  # It stays even if it is empty.


def questions_workbook(result: Questions, words: Quantities) -> bytes:
    worksheets = []
    for about in sheets.SHEETS:
        lines = _lines([one for one in result.questions if one.about == about])
        if lines or about != "model":
            worksheets.append(_sheet(about, lines, words))
    rows = [
        *zip_longest(["How to fill it in"], _ABOUT, fillvalue=""),
        ("Equipment list", result.file),
        (sheets.VERSION_LABEL, sheets.FORMAT_VERSION),
        ("Written by", f"shaftfit {result.basis.version}"),
    ]
    worksheets.append(SheetToFill(sheets.ABOUT_SHEET, [], [], [18, 100], rows))
    return to_fillable_xlsx(worksheets, sheets.CHOICES_SHEET)


def _sheet(about: About, lines: list[Line], words: Quantities) -> SheetToFill:
    columns = _Columns(words).of_sheet(about, lines)
    kept = [column for column in columns if column.always or any(map(column.cell, lines))]
    return SheetToFill(
        sheets.SHEETS[about],
        [_INSTRUCTIONS[about], _COLOURS] if lines else ["Nothing is open here."],
        [column.header for column in kept],
        [column.width for column in kept],
        [[column.cell(line) for column in kept] for line in lines],
        frozen_columns=2 if about == "row" else 1,
    )


def _lines(questions: Sequence[Question]) -> list[Line]:
    """A line for each subject. A question that was answered twice takes a second line."""
    by_subject: dict[tuple[str, ...], list[Line]] = defaultdict(list)
    for one in questions:
        # The whole list's sheet has one question to a line.
        lines = by_subject[(_list_key(one),) if one.about == "list" else (one.subject, one.key)]
        line = next((line for line in lines if one.field not in line), None)
        if line is None:
            lines.append(line := {})
        line[one.field] = one
    return [line for lines in by_subject.values() for line in lines]


def _list_key(question: Question) -> str:
    """The key of a line of the Whole list sheet. A note holds its line's key as its subject."""
    if question.field == NOTE:
        return question.subject
    return question.field + (f":{question.subject}" if question.subject else "")


def _first(line: Line) -> Question:
    return next((one for one in line.values() if one.field != NOTE), None) or line[NOTE]


def _in_words(value: object) -> object:
    if isinstance(value, bool):
        return "yes" if value else "no"
    return value.replace("_", " ") if isinstance(value, str) else value


class _Columns:
    def __init__(self, words: Quantities) -> None:
        self.words = words

    def of_sheet(self, about: About, lines: list[Line]) -> list[_Column]:
        def of(header: str, width: float, cell: _Cell, always: bool = False) -> _Column:
            return _Column(header, width, lambda line: cell(_first(line)), always)

        def power(title: str) -> _Column:
            return of(
                self.words.titled(title, "kW"), 10, lambda one: self._number(one.power_kw, "kW")
            )

        count = of(sheets.COUNT, 10, lambda one: len(one.rows) or None)
        last = [
            _Column(sheets.WHY, 60, lambda line: self._why(about, line)),
            _Column(sheets.PROBLEM, 40, self._problems),
            _Column(sheets.NOTES, 30, self._note, always=True),
        ]
        if about == "list":
            return [
                of(sheets.QUESTION, 30, lambda one: one.label),
                of("Assumed", 18, self._assumed),
                _Column(sheets.ANSWER, 22, self._only_answer, always=True),
                of(sheets.UNIT, 8, lambda one: self.words.unit(one.unit)),
                count,
                *last,
                of(sheets.KEY, 18, _list_key, always=True),
            ]
        width = 20 if about == "row" else 44
        subject = of(sheets.SUBJECT[about], width, lambda one: one.subject, always=True)
        answers = self._answer_columns(about, lines)
        if about != "row":
            rows = of(sheets.ROWS, 24, lambda one: first_spans_of(one.rows, 4))
            return [subject, *answers, count, power(sheets.TOTAL_POWER), rows, *last]
        return [
            subject,
            of(sheets.ROW, 7, lambda one: one.rows[0] if one.rows else None),
            of(sheets.DESCRIPTION, 30, lambda one: one.description),
            power(sheets.POWER),
            of(f"{sheets.SPEED} (rpm)", 10, lambda one: self._number(one.speed_rpm, "rpm")),
            of(sheets.COUPLING, 13, lambda one: one.size),
            *answers,
            *last,
            of(sheets.KEY, 32, lambda one: one.key, always=True),
        ]

    def _answer_columns(self, about: About, lines: list[Line]) -> list[_Column]:
        """The columns of each field that is asked for. Those that most rows need come first."""
        asked = [one for line in lines for one in line.values() if one.field != NOTE]
        names = {one.field for one in asked} or {"machine" if about == "phrase" else "dbse"}
        needs = Counter(one.field for one in asked if one.needed or one.answer)
        places = {name: place for place, name in enumerate(FIELDS)}

        def order(name: str) -> tuple[bool, bool, int, str]:
            is_rare = needs[name] < len(lines) / 2
            return is_rare, not needs[name], places.get(name, len(places)), name

        return [column for name in sorted(names, key=order) for column in self._field_columns(name)]

    def _field_columns(self, name: str) -> list[_Column]:
        def of(cell: _Cell) -> Callable[[Line], object]:
            return lambda line: cell(line[name]) if name in line else None

        spec = FIELDS.get(name)
        label, unit = (spec.label, spec.unit) if spec else (name, "")
        width = 24 if spec and len(spec.choices) > 4 else 12
        return [
            _Column(
                self.words.titled(f"{label}: {sheets.ASSUMED}", unit), width, of(self._assumed)
            ),
            _Column(self.words.titled(f"{label}: {sheets.HOLDS}", unit), 16, of(self._holds)),
            _Column(self.words.titled(label, unit), width, of(self._blank), always=True),
        ]

    def _number(self, value: float | None, unit: str) -> float | None:
        return None if value is None else significant(self.words.expressed(value, unit), 5)

    def _assumed(self, question: Question) -> object:
        if isinstance(question.assumed, float):
            return self._assumed_figure(question, question.assumed)
        return _in_words(question.assumed)

    def _holds(self, question: Question) -> str | None:
        if question.least is None or question.most is None:
            return None
        least, most = self.words.range_ends(question.least, question.most, question.unit)
        if isinstance(question.assumed, float) and _holds_value(question, question.assumed):
            # Rounding an end inwards must not leave the assumed figure outside.
            assumed = self._assumed_figure(question, question.assumed)
            least, most = min(least, assumed), max(most, assumed)
        return f"{in_full(least)} to {in_full(most)}"

    def _assumed_figure(self, question: Question, value: float) -> float:
        """Rounded so that the coupling still holds if it is copied: 65 mm is 2.559 in."""
        exact = self.words.expressed(value, question.unit)
        shown = significant(exact, 5)
        if question.least is None or question.most is None or not _holds_value(question, value):
            return shown
        least, most = (
            self.words.expressed(end, question.unit) for end in (question.least, question.most)
        )
        if least - 1e-9 <= shown <= most + 1e-9:
            return shown
        return round(rounded_towards(exact, 5, down=shown > most), 9)

    def _only_answer(self, line: Line) -> Blank | None:
        return None if _first(line).field == NOTE else self._blank(_first(line))

    def _blank(self, question: Question) -> Blank:
        spec = FIELDS.get(question.field)
        when = "" if question.needed else self.words.text(question.text)
        in_inches = bool(spec and spec.kind is LENGTH and self.words.system == "us")
        return Blank(
            self._typed(question),
            needed=question.needed,
            choices=tuple(str(_in_words(choice)) for choice in question.choices),
            hint=f"{when} {spec.help if spec else ''}".strip() or question.label,
            as_text=in_inches,  # Otherwise a spreadsheet would make a date of 1-7/8.
        )

    def _typed(self, question: Question) -> object:
        """The answer so far. A bare number keeps its unit where the header has another."""
        if (answer := question.answer) is None:
            return None
        unit, text = answer.unit or question.unit, text_of(answer.value)
        if question.unit and unit != self.words.unit(question.unit) and text[-1:].isdigit():
            return f"{text} {unit}"
        return _in_words(answer.value) if question.choices else answer.value

    def _note(self, line: Line) -> Blank:
        note = line[NOTE].answer if NOTE in line else None
        return Blank(note.value if note else None, hint="Kept with the answers.", as_text=True)

    def _why(self, about: About, line: Line) -> str:
        """Why we ask. It is obvious for a dimension, and alike on all lines of Machines."""
        asked = (one for one in line.values() if one.needed and one.unit != "mm")
        shown = {"list": line.values(), "row": asked}.get(about, ())
        return " ".join(dict.fromkeys(self.words.text(one.text) for one in shown if one.text))

    def _problems(self, line: Line) -> str:
        problems = (one for one in line.values() if one.problem)
        return "\n".join(f"{one.label}: {self.words.text(one.problem)}" for one in problems)
