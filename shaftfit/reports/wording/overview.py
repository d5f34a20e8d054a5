"""A list's counts, and its problems in words. `opening.py` ranks them for a plan or an audit."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

from catalog.findings import UNCLASSIFIED, Finding
from catalog.sentences import PLAIN, Remedy, Sentence, code_of, remedies_of, shows_remedy
from shaftfit.reports.wording.grouping import grouped_with_rows, is_breach, shared
from shaftfit.reports.wording.phrases import Wording, plural, status_counts
from shaftfit.results.audit import AuditResult, AuditRow
from shaftfit.results.equipment import Advice, Severity, first_spans_of
from shaftfit.results.fleet import FleetResult, FleetRow
from shaftfit.results.offers import OfferRow, OffersResult
from shaftfit.results.whatif import ComparedRow, Comparison

AnyListResult = FleetResult | AuditResult | Comparison | OffersResult
AnyRow = FleetRow | AuditRow | ComparedRow | OfferRow
_MAX_ROW_SPANS = 4
_CHOICES = (("left_out.by_where", "not chosen"), ("left_out.repeated_tag", "with a repeated tag"))
_EXAMPLE = "On row {example}, for example: {text}"
_BREACH = "The {check} check is not met. On row {example}, {reason}."
_MET_OTHERWISE = " It is met if {otherwise}."
_IF_LISTED = " If the list has it, {remedy:give}."


@dataclass(frozen=True)
class ListProblem:
    severity: Severity
    message: str
    rows: tuple[int, ...] = ()  # Empty for a problem of the whole file.
    remedies: Sequence[Remedy] = ()  # The likeliest first.
    names_row: bool = False  # The message starts with its own row, or its number of rows.
    names_remedy: bool = False
    code: str = UNCLASSIFIED
    price: str = ""  # What its last remedy would cost, as a sentence that names it.
    is_choice: bool = False  # It has several answers, though not all may be among the remedies.

    @property
    def sentence(self) -> str:
        """The message after its rows: `12 rows (3–5, 9 and others): …`."""
        if not self.rows or self.names_row:
            return self.message
        if len(self.rows) == 1:
            return f"row {self.rows[0]}: {self.message}"
        spans = first_spans_of(sorted(self.rows), _MAX_ROW_SPANS)
        return f"{plural(len(self.rows), 'row')} ({spans}): {self.message}"

    @property
    def unpriced(self) -> "ListProblem":
        """With only the remedies that `price` does not name."""
        return replace(self, remedies=self.remedies[:-1], price="") if self.price else self

    @property
    def remedy(self) -> str:
        """The first remedy in a sentence, or nothing. A warning may need no remedy at all."""
        if not self.remedies:
            return ""
        first = self.remedies[0]
        if self.severity == "error":
            return f"To mend it: {first.flag}"
        if first.confirms:
            return f"If that is right: {first.flag}"
        if first.option == "set" and (first.value is None or self.remedies[1:] or self.is_choice):
            return f"To answer for all rows: {PLAIN.remedy(self.remedies, '')}"
        if first.option == "column" and first.value is None:
            return f"If the list has it: {first.flag}"
        return f"To change that: {first.flag}"


def with_remedy(problem: ListProblem) -> str:
    """The problem, then its remedy and that remedy's price, each on its own line."""
    remedy = "" if problem.names_remedy else problem.unpriced.remedy
    return "\n".join(filter(None, (problem.sentence, remedy, problem.price)))


def names_row(text: str) -> bool:
    """Whether a sentence starts with its row and cell, as the list reader's do."""
    return isinstance(text, Sentence) and "row" in text.values


def counts(result: AnyListResult) -> list[tuple[str, str]]:
    """The rows by status and by machine, and in an audit by each make that is not known."""
    if isinstance(result, Comparison):
        lines = [
            ("Rows before", status_counts([row.status_before for row in result.rows])),
            ("Rows after", status_counts([row.status_after for row in result.rows])),
        ]
    else:
        label = "Verdicts" if isinstance(result, AuditResult) else "Status"
        lines = [(label, status_counts([row.status for row in result.rows]))]
    reasons = Counter(code_of(row.reason) for row in result.reading.left_out)
    if left_out := [
        f"{plural(reasons[code], 'row')} {why}" for code, why in _CHOICES if reasons[code]
    ]:
        lines.append(("Left out", ", ".join(left_out)))
    if machines := machine_counts(result):
        lines.append(("Machines", machines))
    if isinstance(result, AuditResult) and result.unknown_makes:
        makes = ", ".join(f"{make.name} ({make.count:,})" for make in result.unknown_makes)
        lines.append(("Unknown makes", f"{makes}: not in the catalogue, so not checked"))
    return lines


def machine_counts(result: AnyListResult) -> str:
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
        doubt = f" ({some}assumed)" if assumed[machine] else ""
        return f"{count:,} {machine.replace('_', ' ')}{doubt}"

    return ", ".join(counted(*pair) for pair in rows.most_common())


def list_problem(kind: str, said: str, message: str, rows: Iterable[int], code: str) -> ListProblem:
    """`said` is one row's own sentence, and `message` what is shown for all the rows."""
    return ListProblem(
        "error" if kind == "error" else "warning",
        message,
        tuple(rows),
        remedies_of(said),
        names_row(said),
        shows_remedy(said),
        code,
    )


def from_advice(advice: Advice, words: Wording, *, name_cell: bool = True) -> ListProblem:
    """With `name_cell`, a problem of one row is given in full, with its cell."""
    one = advice.first if name_cell and advice.first and len(advice.rows) == 1 else advice
    message = words.named(one.message)
    return list_problem(advice.severity, one.message, message, advice.rows, advice.code)


def by_example(finding: Finding, row: int) -> Sentence:
    """A finding of several rows, with the figures of this one."""
    if is_breach(finding) and isinstance(finding.text, Sentence):
        template = _BREACH + _MET_OTHERWISE * ("otherwise" in finding.text.values)
        return Sentence(template, **finding.text.values, example=row)
    return Sentence(_EXAMPLE, example=row, text=finding.text)


def _each_once(found: Iterable[tuple[int, Finding]], words: Wording) -> Iterator[ListProblem]:
    """One problem for each group of these errors or warnings, which come with their rows."""
    for group, rows in grouped_with_rows(list(found)):
        first, message = group.findings[0], words.text(group.text)
        yield list_problem(first.kind, first.text, message, sorted(rows), UNCLASSIFIED)


def _breaches(rows: Sequence[AnyRow], words: Wording) -> Iterator[ListProblem]:
    """Each practice check that is not met, with the figures and advice of its first row."""
    by_rule = defaultdict(list)
    for row in rows:
        for finding in filter(is_breach, row.findings):
            by_rule[finding.rule].append((row.row, finding))
    for (number, finding), *others in by_rule.values():
        text = by_example(finding, number) if others else finding.text
        numbers = (number, *(other for other, _ in others))
        remedies = [finding.remedy] if finding.remedy else []
        yield ListProblem("warning", words.text(text), numbers, remedies)


def problems(result: Comparison | OffersResult, words: Wording) -> list[ListProblem]:
    """Errors first, then those of the most rows."""
    rows: Sequence[AnyRow] = result.rows
    advice = result.reading.advice
    found = [from_advice(one, words) for one in advice]
    # The errors and warnings from reading the list are among the advice already.
    advised = {(row, one.code) for one in advice for row in one.rows}
    kinds = ("error",) if isinstance(result, Comparison) else ("error", "warning")
    others = (
        (row.row, finding)
        for row in rows
        for finding in row.findings
        if finding.kind in kinds and (row.row, finding.code) not in advised
    )
    found += [*_each_once(others, words), *_breaches(rows, words)]
    return sorted(found, key=lambda problem: (problem.severity != "error", -len(problem.rows)))


def to_confirm(rows: Iterable[ComparedRow], words: Wording) -> list[str]:
    """The conditions that are not among the problems, and how to give a missing figure."""
    lines = []
    for group in shared(rows, "condition"):
        remedy = group.findings[0].remedy
        hint = Sentence(_IF_LISTED, remedy=remedy) if remedy and remedy.option == "column" else ""
        lines.append(words.text(group.with_count + hint))
    return lines
