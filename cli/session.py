"""One run of a command: its project, its inputs, and where its result goes."""

import codecs
import sys
import warnings
from collections.abc import Callable
from functools import cached_property
from pathlib import Path
from typing import Any, TypeVar

import shaftfit
from catalog.errors import InputError, unknown
from cli.flags import DutyFlags, ListFlags, OutputFlags, ProjectFlags
from cli.terminal import Terminal, warn
from rules.duty import overlay
from shaftfit.api.render import format_of, pieces
from shaftfit.reports.safe_write import check_target
from shaftfit.reports.wording import Wording, basis_line, reading_lines
from shaftfit.results.equipment import Reading

Answer = TypeVar("Answer")
ANSWERED, REFUSED = 0, 1


def project_file(flags: ProjectFlags) -> Path | None:
    if flags.no_project and flags.project:
        raise InputError("project", "give either --project or --no-project, not both")
    found = None if flags.no_project else flags.project or shaftfit.find_project()
    if found:
        warn(f"Project: {found}")
    return found


def project_of(flags: ProjectFlags) -> "shaftfit.Project":
    return shaftfit.load_project(
        project_file(flags), catalogs=flags.catalog or (), rules=flags.rules or ()
    )


class Session:
    """Checks all that can be checked before any work is done."""

    def __init__(
        self,
        kind: str,
        project: ProjectFlags,
        out: OutputFlags,
        *inputs: Path | None,
        plot: Path | None = None,
    ) -> None:
        formats = ("text", "json", "csv") if kind in ("fleet", "audit") else ("text", "json")
        self.format, self._units, self._flags = (
            out.format.lower(),
            out.units and out.units.lower(),
            project,
        )
        if self.format not in formats:
            raise unknown("format", "format", out.format, formats)
        if self._units not in (None, "si", "us"):
            raise unknown("units", "unit system", str(out.units), ("si", "us"))
        if plot and plot.suffix.lower() not in (".svg", ".png"):
            raise InputError("plot", f"cannot draw {plot}; its name must end in .svg or .png")
        self.inputs = [path for path in inputs if path]
        self.targets = [*(out.output or ()), *([plot] if plot else ())]
        self.formats = [format_of(kind, target) for target in self.targets]
        self.reading: Reading | None = None
        for target in self.targets:
            check_target(target, self._protected())

    @cached_property
    def project(self) -> "shaftfit.Project":
        return project_of(self._flags)

    def _protected(self) -> list[Path]:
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
    ) -> Any:
        keywords = lists.keywords(fill)
        if file is None:
            if flags.row is not None or any(v for name, v in keywords.items() if name != "set"):
                raise InputError("file", "missing; the options for reading a list need its file")
            return overlay(keywords["set"], flags.given)
        override = {name: value for name, value in flags.given.items() if name != "tag"}
        tag = flags.given.get("tag")
        listed = shaftfit.read_duty(
            file, tag, row=flags.row, override=override, project=self.project, **keywords
        )
        self.reading, (row,) = listed.reading, listed.rows
        tagged = any(column.field == "tag" for column in listed.reading.columns)
        return row.duty if tagged or row.duty is None else row.duty.replace(tag=tag)

    def deliver(
        self, result: Answer, view: Callable[[Terminal, Answer], None], **options: Any
    ) -> None:
        """Prints the result and writes its files. Warnings go to standard error."""
        answer: Any = result
        units: Any = self._units or self.project.units
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always", UserWarning)
            for target in self.targets:
                shaftfit.save(answer, target, inputs=self._protected(), units=units, **options)
        reading = getattr(answer, "reading", None) or self.reading
        if self.format == "text":
            terminal = Terminal(Wording(units))
            view(terminal, result)
            terminal.bullets("How the file was read", reading_lines(reading) if reading else ())
            terminal.lines.append("")
            terminal.say(basis_line(answer.basis), style="dim")
            terminal.show()
        else:
            # A file gets CSV's byte-order mark, by which Excel knows UTF-8; a pipe does not.
            mark = b"" if sys.stdout.seekable() else codecs.BOM_UTF8
            sys.stdout.flush()
            for piece in pieces(answer, self.format, units=units, **options):
                sys.stdout.buffer.write(piece.removeprefix(mark))
            for line in reading_lines(reading) if reading else ():
                warn(line)
        doubts = [problem.message for problem in reading.problems] if reading else []
        if self.format != "text":
            doubts += getattr(answer, "warnings", ())
            doubts += [
                f"row {row.row}: {w}"
                for row in getattr(answer, "rows", ())
                for w in getattr(row, "warnings", ())
            ][:50]
        for doubt in (*doubts, *dict.fromkeys(str(warning.message) for warning in caught)):
            warn(f"warning: {doubt}")
        for target in self.targets:
            warn(f"Wrote {target}")
