"""`--questions`, for `fleet` and `audit`."""

from pathlib import Path
from typing import Annotated, Any

import shaftfit
from catalog.errors import InputError
from catalog.sentences import Message
from cli.flags import option
from cli.session import Session
from cli.terminal import warn
from shaftfit.reports.formats.safe_write import check_target

QuestionsFile = Annotated[
    Path | None,
    option("Write what is open as a workbook to fill in, for --answers.", metavar="FILE.xlsx"),
]


def check_questions_file(target: Path | None, session: Session, keywords: dict[str, Any]) -> None:
    """Refuses, before the work starts, a target that cannot be written or would lose answers."""
    if target is None:
        return
    from shaftfit.api.helpers.keep_answers import check_questions_target

    if target.suffix.lower() != ".xlsx":
        reason = Message("output.wrong_suffix", file=target, suffixes=".xlsx")
        raise InputError("questions", reason)
    if target.resolve() in map(Path.resolve, session.targets):
        raise InputError("questions", Message("questions.same_as_output", file=target))
    answers = shaftfit.list_settings(**keywords).answers
    own = Path(answers).resolve() if answers else None
    check_target(target, [path for path in session.inputs if path.resolve() != own])
    check_questions_target(target, *([shaftfit.read_answers(answers)] if answers else []))


def write_questions(
    target: Path | None, session: Session, result: "shaftfit.FleetResult | shaftfit.AuditResult"
) -> None:
    if target is None:
        return
    found = shaftfit.questions(result)
    shaftfit.save(found, target, units=session.units)
    count = sum(question.needed for question in found.questions)
    warn(f"Wrote {target}, with {count:,} open question{'s' * (count != 1)}")
