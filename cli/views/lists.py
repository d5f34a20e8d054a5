"""What the views of a list share: how they start, and how a row is named."""

import json
from collections.abc import Sequence
from pathlib import Path

from catalog.steps import Step
from cli.terminal import Terminal
from shaftfit.reports.wording import opening, overview
from shaftfit.reports.wording.grouping import shared
from shaftfit.reports.wording.phrases import Wording, printable, reading_lines
from shaftfit.results.audit import AuditResult, AuditRow
from shaftfit.results.fleet import FleetResult, FleetRow
from shaftfit.results.offers import OffersResult
from shaftfit.results.whatif import Comparison

_LONGEST_TAG = 22
_MOST_LEFT_OUT = 8
_FINDINGS_KEPT = 4  # Of each step, while anything else can be cut.
_WEIGHTS: dict[Step | None, int] = {"fix": 20, "answer": 24, "ask_maker": 12, "measure": 10}


def short(tag: str) -> str:
    return tag if len(tag) <= _LONGEST_TAG else tag[: _LONGEST_TAG - 1] + "…"


def row_head(row: overview.AnyRow) -> tuple[str, str, str]:
    """The cells under Row, Tag and Description."""
    return str(row.row), short(row.tag), row.description or ""


def written(paths: Sequence[Path], format: str) -> None:
    if format == "json":
        print(json.dumps({"format_version": 1, "files": list(map(str, paths))}))
    else:
        print("\n".join(printable(f"Wrote {path}") for path in paths))


def counts_and_findings(terminal: Terminal, result: FleetResult | AuditResult) -> bool:
    """Returns whether there are findings. They may fill a screen, so a plan's headline is first."""
    terminal.heading(f"{result.reading.file}: {opening.headline(result)}")
    sections = opening.sections(result, terminal.words)
    if sections and (plan := opening.plan_headline(result, terminal.words)):
        terminal.say(f"Plan: {plan}", style="bold")
    terminal.facts(overview.counts(result))
    for section in sections:
        if section.step == "review":  # These rows are in the plan, so none of this is ever cut.
            _problems(terminal, section.heading, section.problems)
        else:
            weight, kept = _WEIGHTS.get(section.step, 5), _FINDINGS_KEPT if section.step else 1
            with terminal.cuttable(section.problems, weight, kept) as shown:
                _problems(terminal, section.heading, shown)
    if hint := opening.questions_hint(sections, terminal.words):
        terminal.heading(hint)
    return bool(sections)


def problems(terminal: Terminal, result: Comparison | OffersResult) -> None:
    for section in opening.untried_sections(result, terminal.words):
        with terminal.cuttable(section.problems, _WEIGHTS.get(section.step, 16)) as shown:
            _problems(terminal, section.title, shown)


def _problems(terminal: Terminal, title: str, found: Sequence[overview.ListProblem]) -> None:
    if found:
        terminal.heading(title)
    for problem in found:
        mark, style = ("✗", "fail") if problem.severity == "error" else ("!", "unverified")
        terminal.say(problem.sentence, f"  {mark} ", style, most_lines=6)
        if remedy := problem.unpriced.remedy:
            # On one line, so that it can be copied.
            terminal.line(f"    {remedy}", "bold")
        if problem.price:
            terminal.say(problem.price, "    ", "bold")
        terminal.end_entry()


def how_read(terminal: Terminal, result: overview.AnyListResult) -> None:
    lines = reading_lines(result.reading, _MOST_LEFT_OUT if terminal.most_lines else None)
    terminal.cuttable_bullets("How the file was read", lines, weight=8)


def errors_by_row(terminal: Terminal, rows: Sequence[overview.AnyRow]) -> None:
    """Under --all-rows, lists every row's errors and warnings in full."""
    if terminal.most_lines is None:
        lines = [
            line if overview.names_row(line) else f"row {row.row} ({short(row.tag)}): " + line
            for row in rows
            for line in (*row.errors, *getattr(row, "warnings", ()))
        ]
        terminal.bullets("Errors and warnings, row by row", lines)


def _assumptions(rows: Sequence[FleetRow | AuditRow], words: Wording) -> list[str]:
    """The assumptions that hold for every row share one paragraph."""
    count, groups = sum(bool(row.assumptions) for row in rows), shared(rows, "assumption")
    everywhere, others = [], []
    for group in groups:
        if len(group.findings) == count > 1 and not (group.is_example or group.counts_rows):
            everywhere.append(group.text)
        else:
            others.append(words.text(group.with_count))
    return [f"{words.paragraph(everywhere)} ({count:,} rows)", *others] if everywhere else others


def remarks(terminal: Terminal, rows: Sequence[FleetRow | AuditRow]) -> None:
    terminal.cuttable_bullets("Notes", terminal.words.common(rows, "note"), weight=2)
    terminal.cuttable_bullets("Assumptions", _assumptions(rows, terminal.words), weight=4)
