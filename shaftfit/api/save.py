"""`save`: a result into a file."""

from collections.abc import Iterable
from pathlib import Path
from typing import Any

from shaftfit.api.helpers.keep_answers import refuse_to_lose_answers
from shaftfit.api.helpers.output_formats import format_of
from shaftfit.api.project import FilePath
from shaftfit.api.render import render
from shaftfit.reports.formats.safe_write import write_whole
from shaftfit.results.common import Result


def save(
    result: Result, path: FilePath, *, inputs: Iterable[FilePath] = (), **options: Any
) -> None:
    """Writes a result in the format of the file's name, whole or not at all.

    It never writes over the lists that the result came from, or over any of `inputs`. Further
    keywords go to `render`.
    """
    listed = getattr(result, "_source", None)
    sources = (listed.path, *listed.joined_paths) if listed else ()
    others = getattr(result, "_inputs", ())  # Such as an earlier plan, or the vendors' offers.
    protected = [*map(Path, (*inputs, *others)), *filter(None, sources)]
    content = render(result, format_of(result.kind, path), **options)
    refuse_to_lose_answers(Path(path), result, content)
    write_whole(Path(path), content, protected)
