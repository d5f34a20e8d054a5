"""One run of a command: its project, its inputs, and where its result goes."""

import codecs
import sys
import warnings
from collections.abc import Callable
from dataclasses import replace
from functools import cached_property
from pathlib import Path
from typing import Any, TypedDict, TypeVar

import shaftfit
from catalog.errors import InputError, unknown
from catalog.models import Frozen
from catalog.sentences import Message
from catalog.units import UnitSystem
from cli.flags import DutyFlags, ListFlags, OneDutyFlags, OutputFlags, ProjectFlags, WholeListFlags
from cli.streams import is_file
from cli.terminal import Terminal, warn
from rules.duty import Duty, overlay
from shaftfit.api.helpers.output_formats import format_of
from shaftfit.reports.formats.safe_write import check_target
from shaftfit.reports.wording.phrases import Wording, basis_line, reading_lines
from shaftfit.results.common import Result
from shaftfit.results.equipment import Reading

Answer = TypeVar("Answer", bound=Result)
Record = TypeVar("Record", bound=Frozen)
MOST_WARNINGS = 50
_MOST_LINES = 96  # With the lines on standard error, that is about a hundred.
_LIST_SUFFIXES = (
    *(".csv", ".tsv", ".txt", ".json", ".toml"),
    *(".xlsx", ".xlsm", ".xls", ".ods", ".xml", ".htm", ".html"),
)


def project_file(flags: ProjectFlags) -> Path | None:
    if flags.no_project and flags.project:
        raise InputError("project", Message("project.given_and_refused"))
    found = None if flags.no_project else flags.project or shaftfit.find_project()
    if found:
        warn(f"Project: {found}")
    return found


def project_of(flags: ProjectFlags) -> "shaftfit.Project":
    return shaftfit.load_project(
        project_file(flags), catalogs=flags.catalog or (), rules=flags.rules or ()
    )


def print_result(result: Record, view: Callable[[Terminal, Record], None], format: str) -> None:
    """For a command that has no `Session`, and so neither units nor files to write."""
    if format == "json":
        print(result.model_dump_json(indent=2))
    else:
        terminal = Terminal(Wording())
        view(terminal, result)
        terminal.show()


class Session:
    """A command's output options, checked before the work starts so that errors come early."""

    def __init__(
        self,
        kind: str,
        project: ProjectFlags,
        out: OutputFlags,
        *inputs: Path | None,
        plot: Path | None = None,
    ) -> None:
        formats = (
            ("text", "json", "csv") if kind in ("fleet", "audit", "offers") else ("text", "json")
        )
        self.format, self._units = out.format.lower(), out.units and out.units.lower()
        self._project_flags = project
        if self.format not in formats:
            raise unknown("format", "format", out.format, formats)
        if self._units not in (None, "si", "us"):
            raise unknown("units", "unit system", str(out.units), ("si", "us"))
        if plot and plot.suffix.lower() not in (".svg", ".png"):
            raise InputError("plot", Message("chart.unknown_suffix", path=plot))
        self.inputs = [path for path in inputs if path]
        self.targets = [*(out.output or ()), *([plot] if plot else ())]
        self.formats = [format_of(kind, target) for target in self.targets]
        self.reading: Reading | None = None
        for target in self.targets:
            check_target(target, self._input_files())

    @cached_property
    def project(self) -> "shaftfit.Project":
        return project_of(self._project_flags)

    @property
    def units(self) -> UnitSystem:
        return "us" if (self._units or self.project.units) == "us" else "si"

    def _input_files(self) -> list[Path]:
        project = self.project
        tables = [path for folder in project.catalogs for path in folder.iterdir()]
        return [
            *self.inputs,
            *project.rules,
            *tables,
            *filter(None, (project.file, project.prices)),
        ]

    def duty(
        self, file: Path | None, flags: DutyFlags, lists: ListFlags, fill: list[str] | None
    ) -> Duty | dict[str, str]:
        """The duty from the file, if one is named, with the flags overriding its fields."""
        keywords = lists.keywords(fill)
        if file is None:
            if flags.row is not None or any(v for name, v in keywords.items() if name != "set"):
                raise InputError("file", Message("list.not_named"))
            return overlay(keywords["set"], flags.given)
        override = {name: value for name, value in flags.given.items() if name != "tag"}
        tag = flags.given.get("tag")
        listed = shaftfit.read_duty(
            file, tag, row=flags.row, override=override, project=self.project, **keywords
        )
        self.reading, duty = listed.reading, listed.rows[0].duty
        assert duty is not None  # read_duty refuses a row that has none.
        tagged = any(column.field == "tag" for column in listed.reading.columns)
        return duty if tagged else duty.replace(tag=tag)

    def deliver(
        self,
        result: Answer,
        view: Callable[[Terminal, Answer], None],
        all_rows: bool = True,
        **options: Any,
    ) -> None:
        """Prints the result and writes its files, with `options` as `shaftfit.render` takes them.

        Without `all_rows` the text is cut to about a hundred lines. Warnings go to standard error.
        """
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always", UserWarning)
            for target in self.targets:
                shaftfit.save(
                    result, target, inputs=self._input_files(), units=self.units, **options
                )
        terminal = Terminal(Wording(self.units), None if all_rows else _MOST_LINES)
        if self.format == "text":
            view(terminal, result)
            if self.reading:
                terminal.bullets("How the file was read", reading_lines(self.reading))
            terminal.lines.append("")
            terminal.say(basis_line(result.basis), style="dim")
            terminal.show()
        else:
            # A file gets CSV's byte-order mark, by which Excel knows UTF-8; a pipe does not.
            mark = b"" if is_file(sys.stdout) else codecs.BOM_UTF8
            sys.stdout.flush()
            content = shaftfit.render(result, self.format, units=self.units, **options)
            sys.stdout.buffer.write(content.removeprefix(mark))
            self._warn_beside_data(result, terminal.words)
        doubts = [problem.message for problem in self.reading.problems] if self.reading else []
        for doubt in (*doubts, *dict.fromkeys(str(warning.message) for warning in caught)):
            warn(f"warning: {doubt}")
        for target in self.targets:
            warn(f"Wrote {target}")

    def _warn_beside_data(self, result: Result, words: Wording) -> None:
        """Sends the warnings to standard error, while JSON or CSV goes to standard output."""
        # Imported late, since they bring in the result types of every list.
        from shaftfit.reports.wording import opening, overview

        reading = self.reading or getattr(result, "reading", None)
        for line in reading_lines(reading) if reading else ():
            warn(line)
        for line in getattr(result, "warnings", ()):
            warn(f"warning: {line}")
        if isinstance(result, overview.AnyListResult):
            for problem in opening.warnings(result, words, MOST_WARNINGS):
                warn(f"warning: {problem.sentence}" + f" ({problem.remedy})" * bool(problem.remedy))


class ListSession(Session):
    """One run of a command about a whole list. `keywords` are those of `shaftfit.read_list`."""

    def __init__(
        self, kind: str, flags: WholeListFlags, *inputs: Path | None, plot: Path | None = None
    ) -> None:
        files = flags.file, *inputs, *flags.lists.files()
        super().__init__(kind, flags.project, flags.out, *files, plot=plot)
        self.file, self.keywords = flags.file, flags.lists.keywords(flags.fill, flags.practice)


class DutyArguments(TypedDict):
    """What every operation on one duty takes."""

    duty: Duty | dict[str, str]
    objective: str
    published_only: bool
    project: "shaftfit.Project"


def start(
    kind: str, flags: OneDutyFlags, plot: Path | None = None
) -> tuple[Session, DutyArguments]:
    """Starts a command about one duty: checks its flags, and reads the duty."""
    session = Session(kind, flags.project, flags.out, flags.file, *flags.lists.files(), plot=plot)
    return session, DutyArguments(
        duty=session.duty(flags.file, flags.duty, flags.lists, flags.fill),
        objective=flags.ranking.objective,
        published_only=flags.ranking.published_only,
        project=session.project,
    )


def size_and_file(size: str | None, flags: OneDutyFlags) -> tuple[str | None, OneDutyFlags]:
    """Either of SIZE and FILE may be left out, and they may come in either order."""
    if size and size.lower().endswith(_LIST_SUFFIXES):
        return (str(flags.file) if flags.file else None), replace(flags, file=Path(size))
    return size, flags
