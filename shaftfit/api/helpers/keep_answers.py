"""Refuses to write over a workbook whose answers would be lost."""

import zipfile
from pathlib import Path

from catalog.errors import InputError
from catalog.sentences import Message, Remedy
from shaftfit.api.read_answers import read_answers
from shaftfit.lists.answers import sheets
from shaftfit.lists.layout import text_of
from shaftfit.results.common import Result
from shaftfit.results.questions import Answer, Answers, Questions


def refuse_to_lose_answers(path: Path, result: Result, content: bytes) -> None:
    """Raises if writing `content`, the rendered result, to `path` would lose answers."""
    if path.suffix.lower() != ".xlsx" or not path.is_file():
        return
    if isinstance(result, Questions):
        check_questions_target(path, result.given, read_answers(path, content=content))
    elif _may_hold_questions(path):
        try:
            held = read_answers(path).answers
        except InputError:
            return
        if held:
            raise InputError("output", Message("output.holds_answers", file=path))


def check_questions_target(path: Path, *kept: Answers) -> None:
    """New questions may replace only a questions workbook, and only if its answers are `kept`."""
    if not path.is_file() or not path.stat().st_size:
        return
    try:
        held = read_answers(path)
    except InputError:
        held = None
    if held is None or held.unread:
        raise InputError("questions", Message("questions.would_lose_content", file=path))
    safe = {_content(answer) for answers in kept for answer in answers.answers}
    if lost := next((answer for answer in held.answers if _content(answer) not in safe), None):
        remedy = Remedy("answers", value=str(path))
        reason = Message("questions.would_lose_answers", file=path, place=lost.cell, remedy=remedy)
        raise InputError("questions", reason)


def _content(answer: Answer) -> tuple[str, ...]:
    """An answer without its cell, so that a moved answer still compares equal."""
    value = text_of(answer.value)
    return answer.about, answer.subject, answer.key, answer.field, value, answer.unit


def _may_hold_questions(path: Path) -> bool:
    """Looks at the sheets' names only, since an earlier plan's workbook is slow to read whole."""
    try:
        with zipfile.ZipFile(path) as archive, archive.open("xl/workbook.xml") as member:
            names = member.read(1_000_000)
    except (OSError, KeyError, RuntimeError, zipfile.BadZipFile):
        return False
    return any(f'name="{name}"'.encode() in names for name in sheets.SHEETS.values())
