"""How every account of a list starts: the counts, then each problem once with what mends it.

The terminal, the workbook, the PDF and the page all follow it with the columns and the plan.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from rules.book import rule_label
from shaftfit.reports.wording.grouping import merged
from shaftfit.reports.wording.phrases import Wording, is_breach, plural, status_counts
from shaftfit.results.audit import AuditResult, AuditRow
from shaftfit.results.equipment import Advice, Reading, Severity, spans_of
from shaftfit.results.fleet import FleetResult, FleetRow
from shaftfit.results.whatif import ComparedRow, Comparison

AnyListResult = FleetResult | AuditResult | Comparison
AnyRow = FleetRow | AuditRow | ComparedRow
_MOST_ROW_NUMBERS = 4
_NEVER_SETTLED = rule_label("torsional.analysis")  # By any choice of coupling.
# What gives a figure that is missing, by the words of the condition that asks for it.
_MISSING = {"DBSE": "dbse", "driver shaft": "driver_shaft", "driven shaft": "driven_shaft"}


@dataclass(frozen=True)
class ListProblem:
    severity: Severity
    message: str
    rows: tuple[int, ...] = ()  # None of them, where it is the whole file's.
    option: str | None = None  # What mends it, as typed on the command line.

    @property
    def sentence(self) -> str:
        """The message after its rows: `12 rows (3–5, 9 and others): …`."""
        if not self.rows or self.message.startswith("row "):
            return self.message
        if len(self.rows) == 1:
            return f"row {self.rows[0]}: {self.message}"
        spans = spans_of(sorted(self.rows)).split(", ")
        named = ", ".join(spans[:_MOST_ROW_NUMBERS])
        others = " and others" * (len(spans) > _MOST_ROW_NUMBERS)
        return f"{plural(len(self.rows), 'row')} ({named}{others}): {self.message}"

    @property
    def remedy(self) -> str:
        """The option in a sentence. What a warning tells of may be right as it is."""
        lead = "To mend it" if self.severity == "error" else "To change that"
        return f"{lead}: {self.option}" if self.option else ""


def counts(result: AnyListResult) -> list[tuple[str, str]]:
    """The rows by status and by machine, and in an audit by each make that is not known."""
    if isinstance(result, Comparison):
        lines = [
            ("Rows before", status_counts([row.status_before for row in result.rows])),
            ("Rows after", status_counts([row.status_after for row in result.rows])),
        ]
    else:
        lines = [("Rows", status_counts([row.status for row in result.rows]))]
    if machines := _machine_counts(result):
        lines.append(("Machines", machines))
    if isinstance(result, AuditResult) and result.unknown_makes:
        makes = ", ".join(f"{make.name} ({make.count:,})" for make in result.unknown_makes)
        lines.append(("Unknown makes", f"{makes}: not in the catalogue, so not checked"))
    return lines


def _machine_counts(result: AnyListResult) -> str:
    """A machine that the row's words name plainly does not count as assumed."""
    named = {
        row
        for described in result.reading.descriptions
        if described.source in ("words", "map", "stated")
        for row in described.rows
    }
    rows, assumed = Counter[str](), Counter[str]()
    for row in result.rows:
        if row.duty:
            rows[row.duty.machine] += 1
            assumed[row.duty.machine] += "machine" in row.duty.assumed and row.row not in named

    def counted(machine: str, count: int) -> str:
        some = "" if assumed[machine] == count else f"{assumed[machine]:,} "
        return f"{count:,} {machine.replace('_', ' ')}" + f" ({some}assumed)" * (
            assumed[machine] > 0
        )

    return ", ".join(counted(*pair) for pair in rows.most_common())


def _from_reading(advice: Advice, reading: Reading, rows: dict[int, AnyRow]) -> ListProblem:
    """A problem of one row is given in that row's own words, which name its cell."""
    message = advice.message
    if len(advice.rows) == 1:
        row, tail = rows.get(advice.rows[0]), message.rpartition("': ")[2]
        lines = [*row.errors, *getattr(row, "warnings", ())] if row else []
        lines += [problem.message for problem in reading.problems if problem.row == advice.rows[0]]
        message = next((line for line in lines if line.endswith(tail)), message)
    return ListProblem(advice.severity, message, advice.rows, advice.option)


def _each_once(lines: Iterable[tuple[int, str]]) -> Iterator[tuple[str, tuple[int, ...]]]:
    rows_of = defaultdict(list)
    for row, line in lines:
        rows_of[line].append(row)
    for text, texts in merged(rows_of, "row").items():
        yield text, tuple(sorted({row for line in texts for row in rows_of[line]}))


def _breaches(rows: Sequence[AnyRow], words: Wording) -> Iterator[ListProblem]:
    """Each practice check that is not met, with the figures and advice of its first row."""
    found = defaultdict(list)
    for row in rows:
        for line in filter(is_breach, row.conditions):
            check, _, details = line.partition(": ")
            found[check].append((row, details))
    for check, ((first, details), *others) in found.items():
        example = f". On row {first.row}, " if others else ": "
        avoidable = not isinstance(first, AuditRow) and _NEVER_SETTLED not in check
        yield ListProblem(
            "warning",
            words.text(f"{check}{example}{details}"),
            (first.row, *(row.row for row, _ in others)),
            "--practice require" if avoidable else None,
        )


def problems(result: AnyListResult, words: Wording) -> list[ListProblem]:
    """Errors first, then those of the most rows."""
    rows: dict[int, AnyRow] = {row.row: row for row in result.rows}
    found = [_from_reading(advice, result.reading, rows) for advice in result.reading.advice]
    unread = {row for problem in found if problem.severity == "error" for row in problem.rows}
    errors = ((n, line) for n, row in rows.items() if n not in unread for line in row.errors)
    found += [ListProblem("error", words.text(text), at) for text, at in _each_once(errors)]
    if not isinstance(result, Comparison):
        # Those that came from reading the list are among the advice already.
        read = {line for row in getattr(result._source, "rows", ()) for line in row.warnings}
        warnings = (
            (row.row, line)
            for row in result.rows
            for line in row.warnings
            if line not in read and not line.startswith("row ")
        )
        found += [ListProblem("warning", words.text(text), at) for text, at in _each_once(warnings)]
    found += _breaches(result.rows, words)
    return sorted(found, key=lambda problem: (problem.severity != "error", -len(problem.rows)))


def to_confirm(rows: Iterable[AnyRow], words: Wording) -> list[str]:
    """The conditions that are not among the problems, and how to give a missing figure."""

    def with_option(line: str) -> str:
        for figure, field in _MISSING.items():
            if f"no {figure}".casefold() in line.casefold() or f"{figure} is assumed" in line:
                return f"{line} If the list has it, give --column {field}=HEADER."
        return line

    # The unknown makes are among the counts.
    checked = (row for row in rows if not (isinstance(row, AuditRow) and row.unknown_make))
    conditions = (line for row in checked for line in row.conditions if not is_breach(line))
    return [with_option(line) for line in words.common(conditions)]
