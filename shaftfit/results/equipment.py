"""An equipment list as read: its duties, and an account of how the file was understood."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, Literal, Self, TypedDict

from pydantic import Field

from catalog.findings import UNCLASSIFIED, Finding, Prose
from catalog.models import Frozen
from catalog.sentences import Message, Remedy, Sentence, code_of, first_few, remedies_of
from rules.duty import FIELDS, Duty

Severity = Literal["error", "warning"]
# A form has a value beside each label; a long table has a row for each value of a tag.
ListShape = Literal["table", "records", "form", "long"]
MachineSource = Literal["unknown", "doubtful", "most_severe", "words", "map", "stated"]
NO_COUPLING = "no_coupling"


def row_spans(numbers: Sequence[int]) -> list[str]:
    """Each run of consecutive row numbers in short: `["1–3", "7"]`."""
    runs: list[list[int]] = []
    for number in numbers:
        if runs and number == runs[-1][1] + 1:
            runs[-1][1] = number
        else:
            runs.append([number, number])
    return [str(a) if a == b else f"{a}–{b}" for a, b in runs]


def first_spans_of(numbers: Sequence[int], max_spans: int = 8) -> str:
    """`1–3, 7 and others`, cut short to fit a line."""
    spans = row_spans(numbers)
    return ", ".join(spans[:max_spans]) + (" and others" if spans[max_spans:] else "")


def field_name(name: str) -> str:
    """A duty field's name as part of a sentence, so that the page can show its label."""
    return Sentence(f"`{name}`") if name in FIELDS else name


class Problem(Frozen):
    """Something wrong or doubtful in a list. `message` names the cell and what to type."""

    row: int | None = None
    column: str | None = None  # The header, as the user wrote it.
    cell: str | None = None  # Such as C7.
    field: str | None = None
    severity: Severity = "error"
    message: Prose
    summary: Prose = Field(default="", exclude=True)  # The message without its row and cell.
    option: str | None = None  # The first remedy, as typed on the command line.
    code: str = UNCLASSIFIED

    @classmethod
    def of(cls, message: str, severity: Severity = "error", **fields: Any) -> Self:
        """With the message's code, and its first remedy unless an `option` is given."""
        fields["option"] = fields.get("option") or _first_flag(message)
        code = code_of(message) or UNCLASSIFIED
        return cls(severity=severity, message=message, code=code, **fields)

    @property
    def finding(self) -> Finding:
        summary = self.summary or None
        return Finding.of(self.message, self.code, self.severity, field=self.field, summary=summary)


class Advice(Frozen):
    """One problem, however many rows have it. With no `rows` it is the whole file's."""

    severity: Severity
    message: Prose
    rows: tuple[int, ...] = ()
    option: str | None = None  # The first remedy, as typed on the command line.
    code: str = UNCLASSIFIED
    first: Problem | None = Field(default=None, exclude=True)  # The first row's own problem.


def _first_flag(message: str) -> str | None:
    return next((remedy.flag for remedy in remedies_of(message)), None)


class Described(Frozen):
    """A description without its numbering, and the machine that its rows were taken for."""

    text: str  # As a key of `map`, it corrects these rows.
    rows: tuple[int, ...]
    machine: str  # Or "no_coupling".
    source: MachineSource
    words: str = ""  # The words that decided the machine, or that name a kind no maker lists.


class Column(Frozen):
    """What became of one column. With no `field` it was left out, and `note` may say why."""

    header: str
    letter: str
    field: str | None = None
    unit: str = ""
    unit_assumed: bool = False
    note: Prose = ""
    file: str | None = None  # The joined list that it is from. It then has no letter.


class LeftOut(Frozen):
    """A row that is not a duty, such as a title or a total."""

    row: int
    reason: Prose


class Reading(Frozen):
    """How a file was understood."""

    file: str = ""  # Its name, without the folder.
    sheet: str | None = None
    other_sheets: tuple[str, ...] = ()  # Further sheets that hold a list.
    encoding: str | None = None
    header_row: int | None = None
    shape: ListShape = "table"
    columns: tuple[Column, ...] = ()
    left_out: tuple[LeftOut, ...] = ()
    assumptions: tuple[Prose, ...] = ()
    problems: tuple[Problem, ...] = ()  # The whole file's problems.
    advice: tuple[Advice, ...] = ()  # The file's and the rows' problems, grouped, worst first.
    descriptions: tuple[Described, ...] = ()  # The least certain first.
    findings: tuple[Finding, ...] = ()  # The whole file's findings. Each row has its own.

    def problem(
        self,
        row: int,
        field: str | None,
        reason: str,
        column: Column | None = None,
        option: str | None = None,
        cell: str | None = None,
        *,
        severity: Severity = "error",
        offset: int = 0,
    ) -> Problem:
        """A problem in a row, at this column or else at the one that gives the field.

        `offset` is added to the row's number where several worksheets are read as one list.
        """
        column = column or next((c for c in self.columns if field and c.field == field), None)
        # The records of a JSON or TOML file have keys, but no cells.
        cell = cell or (
            f"{column.letter}{row}" if column and column.letter and self.header_row else None
        )
        place = f" (sheet {self.sheet!r}, row {row})" if offset else ""
        place += f", column {column.header!r}" if column else ""
        place += f" ({cell})" if cell else ""
        what = field_name(field) + ": " + reason if field else reason
        return Problem.of(
            Sentence("row {row}{place}: {what}", row=row + offset, place=place, what=what),
            severity,
            row=row + offset,
            option=option,
            column=column.header if column else None,
            cell=cell,
            field=field,
            summary=f"column {column.header!r}: " + reason if column else what,
        )


class RowHead(TypedDict):
    """What every row of a result starts with."""

    row: int
    tag: str
    description: str | None
    duty: Duty | None


class RowWithoutDuty(RowHead):
    status: Literal["invalid", "no_coupling"]
    findings: list[Finding]


@dataclass(frozen=True, slots=True)
class ListRow:
    """One row. It has a duty, or errors that say why not, or it needs no coupling."""

    row: int  # The line or sheet row that the user sees.
    tag: str
    duty: Duty | None
    errors: tuple[Problem, ...] = ()
    cells: tuple[object, ...] = ()  # The user's own values, one for each of `Reading.columns`.
    description: str | None = None
    no_coupling: str | None = None  # Why it needs none.
    doubts: tuple[Problem, ...] = ()  # Warnings from reading this row.
    assumptions: tuple[str, ...] = ()
    # The row's own cells by field, as read. A row has these even if it has no duty.
    given: Mapping[str, Any] = field(default_factory=dict, compare=False, repr=False)

    @classmethod
    def from_saved(cls, saved: Mapping[str, Any]) -> Self:
        """From a row of a saved result."""
        uncoupled = NO_COUPLING in (saved.get("status"), saved.get("status_before"))
        errors = () if saved["duty"] or uncoupled else saved["errors"]
        return cls(
            saved["row"],
            saved["tag"],
            Duty(**saved["duty"]) if saved["duty"] else None,
            tuple(Problem(message=message) for message in errors),
            description=saved.get("description"),
            no_coupling=(saved.get("notes") or ["It has no coupling."])[0] if uncoupled else None,
        )

    @property
    def warnings(self) -> tuple[str, ...]:
        return tuple(doubt.message for doubt in self.doubts)

    @property
    def findings(self) -> list[Finding]:
        """What was refused, assumed or doubted in reading the row, or why it has no coupling."""
        return [
            *(error.finding for error in self.errors),
            *(Finding.of(text, kind="assumption") for text in self.assumptions),
            *(doubt.finding for doubt in self.doubts),
            *([Finding.of(self.no_coupling, kind="note")] if self.no_coupling else []),
        ]

    def head(self) -> RowHead:
        return RowHead(row=self.row, tag=self.tag, description=self.description, duty=self.duty)

    def without_duty(self) -> RowWithoutDuty:
        return RowWithoutDuty(
            **self.head(),
            status="no_coupling" if self.no_coupling else "invalid",
            findings=self.findings,
        )


@dataclass(frozen=True)
class EquipmentList:
    rows: tuple[ListRow, ...]
    reading: Reading = field(default_factory=Reading)
    path: Path | None = None  # Where it was read from, so that nothing is written over it.
    joined_paths: tuple[Path, ...] = ()  # The joined lists, which are protected too.
    tags_not_chosen: tuple[str, ...] = ()  # Of the rows that `where` left out.

    def with_rows(self, rows: Iterable[ListRow]) -> Self:
        """This list with these rows, and with the advice and findings that go with them."""
        rows, reading = tuple(rows), self.reading
        problems = [*reading.problems, *(p for row in rows for p in row.errors + row.doubts)]
        about_words = list(_about_descriptions(reading.descriptions))
        advice = [*_grouped(problems), *about_words]
        advice.sort(key=lambda one: (one.severity != "error", -len(one.rows)))
        findings = (
            *(problem.finding for problem in reading.problems),
            *(Finding.of(one.message) for one in about_words),
            *map(Finding.of, reading.assumptions),
            *_notes(reading),
        )
        update = {"advice": tuple(advice), "findings": findings}
        return replace(self, rows=rows, reading=reading.model_copy(update=update))


def _notes(reading: Reading) -> Iterator[Finding]:
    """Why columns and rows are left out. A column that is warned of is among the problems."""
    warned = {problem.column for problem in reading.problems}
    for column in reading.columns:
        if column.note and column.header not in warned:
            yield Finding.of(f"column {column.header!r}: " + column.note)
    by_code = defaultdict(list)
    for left_out in reading.left_out:
        by_code[code_of(left_out.reason)].append(left_out)
    for group in by_code.values():
        yield Finding.of(f"row {first_spans_of([one.row for one in group])}: " + group[0].reason)


def _grouped(problems: Iterable[Problem]) -> Iterator[Advice]:
    """One advice for all the rows with the same code, column and remedy."""
    groups: dict[object, list[Problem]] = defaultdict(list)
    for problem in problems:
        # Without a code or a row, a problem joins only its exact repeats.
        coded = problem.row and problem.code not in (UNCLASSIFIED, "row.saved_warning")
        kind = problem.code if coded else problem.summary or problem.message
        groups[kind, problem.column, problem.field, problem.option].append(problem)
    for first, *others in groups.values():
        message = first.summary or first.message
        if any(other.summary != first.summary for other in others):
            message += f" (as on row {first.row})"
        rows = tuple(dict.fromkeys(p.row for p in (first, *others) if p.row))
        shared = first.model_dump(include={"severity", "code", "option"})
        yield Advice(message=message, rows=rows, first=first, **shared)


def _about_descriptions(descriptions: Sequence[Described]) -> Iterator[Advice]:
    def advice(message: Message, found: list[Described]) -> Advice:
        rows = tuple(sorted(row for described in found for row in described.rows))
        code, flag = message.code, _first_flag(message)
        return Advice(severity="warning", message=message, rows=rows, option=flag, code=code)

    if found := [d for d in descriptions if d.source == "unknown" and not d.words]:
        texts = _examples([described.text for described in found])
        yield advice(Message("description.unknown", examples=texts, remedy=_map(found)), found)
    if found := [d for d in descriptions if d.source == "unknown" and d.words]:
        kinds = _examples(dict.fromkeys(described.words for described in found))
        message = Message("description.unlisted_kind", examples=kinds, remedy=_map(found))
        yield advice(message, found)
    if found := [d for d in descriptions if d.source == "doubtful"]:
        texts = _examples([described.text for described in found])
        yield advice(Message("description.doubtful", examples=texts, remedy=_map(found)), found)


def _examples(texts: Iterable[str]) -> str:
    return first_few((repr(text[:40]) for text in texts if text), 3) or "they are blank"


def _map(found: list[Described]) -> Remedy | None:
    """A `--map` for the first description, without the punctuation that a shell would read."""
    text = next((described.text for described in found if described.text), "")
    words = " ".join(re.sub(r"""["$`\\!=%]""", " ", text).split())
    return Remedy("map", words) if words else None
