"""How a plan or an audit opens: the counts by next step, then each finding once, by harm."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

from catalog.findings import Finding
from catalog.sentences import Message, Remedy, Sentence
from catalog.steps import STEPS, Step
from rules.machines.pump_types import why_no_flexible_coupling
from shaftfit.reports.wording import overview
from shaftfit.reports.wording.grouping import grouped_with_rows, is_breach
from shaftfit.reports.wording.overview import ListProblem
from shaftfit.reports.wording.phrases import Wording, stock
from shaftfit.reports.wording.revision import IN_OPENING
from shaftfit.reports.wording.steps import STEP_WORDS, counts_in_words
from shaftfit.results.audit import AuditResult, AuditRow
from shaftfit.results.fleet import FleetResult, FleetRow
from shaftfit.results.offers import OffersResult
from shaftfit.results.whatif import Comparison

Row = FleetRow | AuditRow
# The list's reader says these of all rows at once, and with the remedy. By the rows' own code.
_SAID_BY_READER = {
    "machine.not_named": "description.unknown",
    "machine.no_factor": "description.unlisted_kind",
    "machine.confirm_factor": "description.unlisted_kind",
    "machine.read_two_ways": "description.doubtful",
}
# A finding with more wordings than this is shown by one example.
_MAX_WORDINGS = 3
_GIVE_FIELD = " Another answer would change the result: give `{field}`."
_QUESTIONS = Sentence(
    "{remedy} writes what is open as a workbook to fill in.",
    remedy=Remedy("questions", placeholder="FILE.xlsx"),
)


@dataclass(frozen=True)
class Section:
    """The findings of one step, those that touch the most power first."""

    step: Step | None  # None for the warnings and conditions that ask for no step.
    problems: list[ListProblem]

    @property
    def title(self) -> str:
        return STEP_WORDS[self.step].counted.capitalize() if self.step else "To note"

    @property
    def heading(self) -> str:
        return f"{self.title}: {STEP_WORDS[self.step].meaning}" if self.step else self.title


def headline(result: FleetResult | AuditResult) -> str:
    return counts_in_words(result.rows, installed=isinstance(result, AuditResult))


def plan_headline(result: FleetResult | AuditResult, words: Wording) -> str:
    """Such as `13 sizes for 1,069 pumps, 11,312 kg`. It is empty for an audit."""
    if not isinstance(result, FleetResult):
        return ""
    if not (plan := result.plan):
        return "none within the limits"
    mass = f", {words.amount(plan.total_mass_kg, 'mass')}" if plan.pumps else ""
    return stock(plan) + mass + " (with estimates)" * ("total_mass_kg" in plan.estimated)


def sections(
    result: FleetResult | AuditResult, words: Wording, steps: Sequence[Step | None] = (*STEPS, None)
) -> list[Section]:
    """The most harmful step first. A row stands under every step for which it has a finding."""
    rows: Sequence[Row] = result.rows
    power = {row.row: row.duty.power * row.duty.quantity for row in rows if row.duty}

    def power_touched(problem: ListProblem) -> tuple[float, int]:
        whole_list = not problem.rows
        touched = sum(power.get(row, 0) for row in problem.rows)
        return float("inf") if whole_list else touched, len(problem.rows)

    by_step = defaultdict(list)
    for step, problem in _problems(result, steps, power, words):
        by_step[step].append(problem)
    found = [
        Section(step, sorted(by_step[step], key=power_touched, reverse=True))
        for step in steps
        if step in by_step
    ]
    return _with_prices(found, result, words)


def untried_sections(result: Comparison | OffersResult, words: Wording) -> list[Section]:
    """For a comparison or for offers. No other answer is tried, so each code has its own step."""
    by_step = defaultdict(list)
    for problem in overview.problems(result, words):
        by_step[Finding.of(problem.message, problem.code, problem.severity).step].append(problem)
    return [Section(step, by_step[step]) for step in (*STEPS, None) if step in by_step]


def questions_hint(found: Iterable[Section], words: Wording) -> str:
    """How to pass on what there is to answer and to measure, if there is any."""
    asks = any(section.step in ("answer", "measure") for section in found)
    return words.text(_QUESTIONS) if asks else ""


def warnings(result: overview.AnyListResult, words: Wording, most: int) -> list[ListProblem]:
    """What to say beside JSON or CSV: `most` findings, or more if that keeps all to review."""
    if not isinstance(result, FleetResult | AuditResult):
        return overview.problems(result, words)[:most]
    found = sections(result, words, ("fix", "review", "answer", None))
    ranked = ((section.step, problem) for section in found for problem in section.problems)
    return [one for place, (step, one) in enumerate(ranked) if place < most or step == "review"]


def _problems(
    result: FleetResult | AuditResult,
    wanted: Sequence[Step | None],
    power: dict[int, float],
    words: Wording,
) -> Iterator[tuple[Step | None, ListProblem]]:
    for finding in result.findings:
        if finding.code in IN_OPENING:
            yield finding.step, ListProblem("warning", words.text(finding.text), code=finding.code)
    advised = {(row, advice.code) for advice in result.reading.advice for row in advice.rows}
    steps: dict[tuple[int, str], Step | None] = {}  # Of the advice, as each row's trial left it.
    alike: dict[tuple[object, ...], list[tuple[int, Finding]]] = defaultdict(list)
    for row in result.rows:
        for finding in _open_findings(row):
            if (said := (row.row, _SAID_BY_READER.get(finding.code, finding.code))) in advised:
                steps[said] = finding.step
            elif finding.step in wanted:
                key = finding.code, finding.rule, finding.field, finding.step
                alike[key].append((row.row, finding))
    for advice in result.reading.advice:
        declared = Finding.of(advice.message, advice.code, advice.severity).step
        by_step = defaultdict(list)
        for number in advice.rows:
            by_step[steps.get((number, advice.code), declared)].append(number)
        problem = overview.from_advice(advice, words)
        for step, numbers in (by_step or {declared: []}).items():
            yield step, replace(problem, rows=tuple(numbers))
    for members in alike.values():
        asked = {number for number, _ in members}
        for problem in _each_wording(members, power, words):
            useful = [
                remedy
                for remedy in problem.remedies
                if not is_futile(remedy, result) and not _harms(remedy, result.rows, asked)
            ]
            is_choice = len(problem.remedies) > 1
            yield members[0][1].step, replace(problem, remedies=useful, is_choice=is_choice)


def is_futile(remedy: Remedy, result: FleetResult | AuditResult) -> bool:
    """Whether the remedy could change nothing in this result."""
    if remedy.flag_name == "practice":
        return isinstance(result, AuditResult)  # It chooses no coupling, so none would give way.
    if remedy.option == "column" and remedy.value is None:
        # No column can be named for a field that has one, or where all are in use.
        fields = {column.field for column in result.reading.columns}
        return remedy.key in fields or None not in fields
    return False


def _harms(remedy: Remedy, rows: Sequence[Row], asked: set[int]) -> bool:
    """`--set` fills every empty cell, so it may also change rows that were not asked about."""
    if remedy.option != "set" or remedy.value is None:
        return False
    duties = (row.duty for row in rows if row.duty and row.row not in asked)
    if remedy.key == "driver":  # It would overrule an engine or a turbine that the words name.
        return any("driver" in duty.assumed and duty.driver != remedy.value for duty in duties)
    if remedy.key == "thrust_bearing":  # It would leave a horizontal pump with no coupling.
        unstated = (duty for duty in duties if duty.thrust_bearing is None)
        return any(why_no_flexible_coupling(duty.pump_type, remedy.value) for duty in unstated)
    return False


def _open_findings(row: Row) -> Iterable[Finding]:
    """Those with a step, and the other warnings and conditions. The rest come later in a report."""
    found = [f for f in row.findings if f.step or f.kind in ("warning", "condition")]
    if row.status == "no_fit":  # Its error holds the question, if an answer would give a fit.
        found = [finding for finding in found if finding.kind != "assumption"]
    if any(finding.code == "machine.not_named" for finding in found):
        found = [finding for finding in found if finding.code != "machine.assumed"]
    if isinstance(row, AuditRow) and row.failed:
        worst = row.failed[0]
        text = Message("installed.fails", check=worst.label.lower(), reason=worst.message)
        found.append(Finding.of(text, rule=worst.rule))
    return found


def _each_wording(
    members: list[tuple[int, Finding]], power: dict[int, float], words: Wording
) -> Iterator[ListProblem]:
    """One problem for the rows that share a finding, or a few where its words differ."""
    row, largest = max(members, key=lambda member: power.get(member[0], 0))
    # A missed check has too many figures to be given as ranges.
    many_figures = is_breach(largest) or largest.code == "installed.fails"
    groups = [] if many_figures else grouped_with_rows(members)
    if not groups or len(groups) > _MAX_WORDINGS:
        text = overview.by_example(largest, row) if len(members) > 1 else largest.text
        yield _problem(largest, text, {number for number, _ in members}, words)
        return
    for group, rows in groups:
        problem = _problem(group.findings[0], group.text, rows, words)
        yield replace(problem, names_row=problem.names_row or group.counts_rows)


def _problem(finding: Finding, text: str, rows: set[int], words: Wording) -> ListProblem:
    if finding.kind == "assumption" and finding.field:
        # An assumption only says what was taken, so it must be told why it stands here.
        text += Sentence(_GIVE_FIELD.format(field=finding.field))
    message = words.text(text)
    problem = overview.list_problem(finding.kind, finding.text, message, sorted(rows), finding.code)
    return replace(problem, names_row=problem.names_row and len(rows) == 1)


def _with_prices(
    found: list[Section], result: FleetResult | AuditResult, words: Wording
) -> list[Section]:
    """Gives each price once, with the first finding that its remedy would clear."""
    prices = {f.remedy: words.text(f.text) for f in result.findings if f.code == "practice.price"}

    def priced(problem: ListProblem) -> ListProblem:
        last = problem.remedies[-1] if problem.remedies else None
        return replace(problem, price=prices.pop(last, ""))

    return [replace(section, problems=list(map(priced, section.problems))) for section in found]
