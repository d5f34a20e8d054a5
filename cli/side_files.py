"""`--save-settings` and `--questions`: files that `fleet` and `audit` write beside the result."""

from dataclasses import dataclass
from pathlib import Path
from typing import Annotated

import shaftfit
from catalog.errors import InputError
from catalog.sentences import Message
from cli.flags import check_suffix, option
from cli.session import ListSession
from cli.terminal import warn
from shaftfit.reports.formats.safe_write import check_target, write_whole
from shaftfit.reports.wording.phrases import plural


@dataclass(frozen=True)
class SideFileFlags:
    save_settings: Annotated[
        Path | None, option("Keep the list options in a TOML file, for --settings.", metavar="FILE")
    ] = None
    questions: Annotated[
        Path | None,
        option("Write what is open as a workbook to fill in, for --answers.", metavar="FILE.xlsx"),
    ] = None

    def check(self, session: ListSession) -> None:
        """Refuses, before the work starts, a target that cannot be written or would lose data."""
        if self.save_settings:
            _check_settings_target(self.save_settings, session.file)
        if self.questions:
            _check_questions_target(self.questions, session)

    def write(
        self, session: ListSession, result: "shaftfit.FleetResult | shaftfit.AuditResult"
    ) -> None:
        if target := self.questions:
            found = shaftfit.questions(result)
            shaftfit.save(found, target, units=session.units)
            count = sum(question.needed for question in found.questions)
            warn(f"Wrote {target}, with {plural(count, 'open question')}")
        if target := self.save_settings:
            settings = shaftfit.list_settings(**session.keywords)
            write_whole(target, settings.to_toml(target.parent).encode(), [session.file])
            warn(f"Wrote {target}")


def _check_settings_target(target: Path, file: Path) -> None:
    check_suffix("save_settings", target, ".toml")
    check_target(target, [file])
    if target.exists():
        try:
            shaftfit.list_settings(target)
        except InputError:
            reason = Message("settings.would_overwrite", file=target)
            raise InputError("save_settings", reason) from None


def _check_questions_target(target: Path, session: ListSession) -> None:
    from shaftfit.api.helpers.keep_answers import check_questions_target

    check_suffix("questions", target, ".xlsx")
    if target.resolve() in map(Path.resolve, session.targets):
        raise InputError("questions", Message("questions.same_as_output", file=target))
    answers = shaftfit.list_settings(**session.keywords).answers
    own = Path(answers).resolve() if answers else None
    check_target(target, [path for path in session.inputs if path.resolve() != own])
    check_questions_target(target, *([shaftfit.read_answers(answers)] if answers else []))
