"""`read_answers`: the filled cells of a questions workbook."""

import os
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from catalog.errors import InputError
from catalog.files.grid import read_bytes
from catalog.sentences import Message
from shaftfit.api.project import FilePath
from shaftfit.lists.answers.workbook import parse_answers
from shaftfit.results.questions import Answer, Answers

AnswerSource = FilePath | Answers | Mapping[str, Any] | Iterable[Answer | Mapping[str, Any]]


def read_answers(source: AnswerSource, *, content: bytes | None = None) -> Answers:
    """Answers from a questions workbook, or from data. `read_list` matches them to a list.

    With `content`, `source` is only the file's name.
    """
    if isinstance(source, str | os.PathLike):
        return parse_answers(read_bytes(Path(source)) if content is None else content, str(source))
    is_whole = isinstance(source, Answers | Mapping)
    try:
        return Answers.model_validate(source if is_whole else {"answers": source})
    except ValidationError as error:
        first = error.errors()[0]
        reason = f"{'.'.join(map(str, first['loc']))}: {first['msg'].lower()}"
        raise InputError("answers", Message("answers.wrong_shape", reason=reason)) from None
