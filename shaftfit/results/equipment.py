"""An equipment list as read: its duties, and an account of how the file was understood."""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, Literal, Self, TypedDict

from pydantic import Field

from catalog.findings import Finding
from catalog.models import Frozen
from rules.duty import Duty

Severity = Literal["error", "warning"]
# A form has a value beside each label; a long table has a row for each value of a tag.
ListShape = Literal["table", "records", "form", "long"]
MachineSource = Literal["unknown", "doubtful", "most_severe", "words", "map", "stated"]
NO_COUPLING = "no_coupling"


def spans_of(numbers: Sequence[int]) -> str:
    """Row numbers in short: `1–3, 7`."""
    runs: list[list[int]] = []
    for number in numbers:
        if runs and number == runs[-1][1] + 1:
            runs[-1][1] = number
        else:
            runs.append([number, number])
    return ", ".join(str(a) if a == b else f"{a}–{b}" for a, b in runs)


def first_spans_of(numbers: Sequence[int], most: int = 8) -> str:
    """`1–3, 7 and others`, where there are more spans than a line holds."""
    spans = spans_of(numbers).split(", ")
    return ", ".join(spans[:most]) + (" and others" if spans[most:] else "")


class Problem(Frozen):
    """Something wrong or doubtful in a list. `message` names the cell and what to type."""

    row: int | None = None
    column: str | None = None  # The header, as the user wrote it.
    cell: str | None = None  # Such as C7.
    field: str | None = None
    severity: Severity = "error"
    message: str
    summary: str = Field(default="", exclude=True)  # The same for every row that has this problem.
    option: str | None = None  # What mends it, as typed on the command line.


class Advice(Frozen):
    """One problem, however many rows have it. With no `rows` it is the whole file's."""

    severity: Severity
    message: str
    rows: tuple[int, ...] = ()
    option: str | None = None  # What mends it, as typed on the command line.


class Described(Frozen):
    """A description, numbers aside, and the machine that its rows were taken for."""

    text: str  # As a key of `map`, it corrects these rows.
    rows: tuple[int, ...]
    machine: str  # Or "no_coupling".
    source: MachineSource
    words: str = ""  # Those that decided it, or that name a kind which no maker lists.


class Column(Frozen):
    """What became of one column. With no `field` it was left out, and `note` may say why."""

    header: str
    letter: str
    field: str | None = None
    unit: str = ""
    unit_assumed: bool = False
    note: str = ""


class LeftOut(Frozen):
    """A row that is not a duty, such as a title or a total."""

    row: int
    reason: str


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
    assumptions: tuple[str, ...] = ()
    problems: tuple[Problem, ...] = ()  # Those of the file, not of one duty.
    advice: tuple[Advice, ...] = ()  # Those and the rows' problems, each once, worst first.
    descriptions: tuple[Described, ...] = ()  # The least certain first.

    def problem(
        self,
        row: int,
        field: str | None,
        reason: str,
        column: Column | None = None,
        option: str | None = None,
        cell: str | None = None,
    ) -> Problem:
        """An error in a row, at this column or else at the one that gives the field."""
        column = column or next((c for c in self.columns if field and c.field == field), None)
        # The records of a JSON or TOML file have keys, but no cells.
        cell = cell or (f"{column.letter}{row}" if column and self.header_row else None)
        heading = f"column {column.header!r}" if column else ""
        where = ", ".join(filter(None, (f"row {row}", heading))) + (f" ({cell})" if cell else "")
        what = f"{field}: {reason}" if field else reason
        return Problem(
            row=row,
            column=column.header if column else None,
            cell=cell,
            field=field,
            message=f"{where}: {what}",
            summary=f"{heading}: {reason}" if heading else what,
            option=option,
        )


class RowHead(TypedDict):
    """What every row of a result starts with."""

    row: int
    tag: str
    description: str | None
    duty: Duty | None


class RowWithoutDuty(RowHead):
    status: Literal["invalid", "no_coupling"]
    errors: list[str]
    notes: list[str]
    warnings: list[str]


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
        return tuple(doubt.message for doubt in self.doubts) if self.doubts else ()

    @property
    def findings(self) -> list[Finding]:
        """What was doubted or assumed in reading the row."""
        return [
            *(Finding.of(text, kind="assumption") for text in self.assumptions),
            *(Finding.of(text, kind="warning") for text in self.warnings),
        ]

    def head(self) -> RowHead:
        return RowHead(row=self.row, tag=self.tag, description=self.description, duty=self.duty)

    def without_duty(self) -> RowWithoutDuty:
        return RowWithoutDuty(
            **self.head(),
            status="no_coupling" if self.no_coupling else "invalid",
            errors=[problem.message for problem in self.errors],
            notes=[self.no_coupling] if self.no_coupling else [],
            warnings=list(self.warnings),
        )


@dataclass(frozen=True)
class EquipmentList:
    rows: tuple[ListRow, ...]
    reading: Reading = field(default_factory=Reading)
    path: Path | None = None  # Where it was read from, so that nothing is written over it.

    def with_rows(self, rows: Iterable[ListRow]) -> Self:
        """This list with other rows, and the advice that goes with them."""
        rows = tuple(rows)
        problems = [*self.reading.problems, *(p for row in rows for p in row.errors + row.doubts)]
        advice = [*_each_once(problems), *_about_descriptions(self.reading.descriptions)]
        advice.sort(key=lambda one: (one.severity != "error", -len(one.rows)))
        return replace(
            self, rows=rows, reading=self.reading.model_copy(update={"advice": (*advice,)})
        )


# Quoted cells and figures, which differ from row to row in what is one problem.
_PARTICULARS = re.compile(r"""(?<!column )(?<!\w)'[^']*'(?!\w)|\d[\d.,]*""")


def _each_once(problems: Iterable[Problem]) -> list[Advice]:
    kinds: dict[tuple[object, ...], list[Problem]] = defaultdict(list)
    patterns: dict[str, str] = {}
    for problem in problems:
        text = problem.summary or problem.message
        if text not in patterns:
            patterns[text] = _PARTICULARS.sub("", text) if problem.row else text
        kinds[problem.severity, problem.column, problem.option, patterns[text]].append(problem)
    advice = []
    for first, *others in kinds.values():
        varied = any(other.summary != first.summary for other in others)
        text = first.summary or first.message
        advice.append(
            Advice(
                severity=first.severity,
                message=f"{text} (as on row {first.row})" if varied else text,
                rows=tuple(dict.fromkeys(p.row for p in (first, *others) if p.row)),
                option=first.option,
            )
        )
    return advice


_ABOUT_WORDS = {
    "unknown": "the words name no known machine, so a centrifugal pump is assumed",
    "unlisted": "no maker has a factor for these kinds, so they are sized as centrifugal pumps; "
    "add a service_factor column, or name the machine that you take each for",
    "doubtful": "the words can be read as more than one machine",
}


def _about_descriptions(descriptions: Sequence[Described]) -> Iterable[Advice]:
    for doubt, message in _ABOUT_WORDS.items():
        if found := [described for described in descriptions if _doubt(described) == doubt]:
            named = [described.text for described in found if described.text]
            shown = [*dict.fromkeys(d.words for d in found)] if doubt == "unlisted" else named
            examples = ", ".join(repr(text[:40]) for text in shown[:3]) or "they are blank"
            more = f" and {len(shown) - 3:,} more" if len(shown) > 3 else ""
            # Nothing in it may mean anything to a shell. Punctuation does not count in a key.
            key = " ".join(re.sub(r"""["$`\\!=%]""", " ", named[0]).split()) if named else ""
            yield Advice(
                severity="warning",
                message=f"{message}: {examples}{more}",
                rows=tuple(sorted(row for described in found for row in described.rows)),
                option=f'--map "{key}=MACHINE"' if key else None,
            )


def _doubt(described: Described) -> str:
    return "unlisted" if described.source == "unknown" and described.words else described.source
