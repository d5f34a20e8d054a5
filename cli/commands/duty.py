"""`select`, `explain` and `options`."""

from pathlib import Path
from typing import Annotated

import shaftfit
from cli.flags import (
    DutyFile,
    DutyFlags,
    Fill,
    ListFlags,
    OutputFlags,
    Paper,
    ProjectFlags,
    Ranking,
    argument,
    with_groups,
)
from cli.session import ANSWERED, REFUSED, Session
from cli.views import duty as views

Size = Annotated[str | None, argument("A size, such as TSK-0075 or 'TLKS 750'.", "[SIZE]")]
_LIST_SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".ods", ".json", ".toml")


def size_and_file(size: str | None, file: Path | None) -> tuple[str | None, Path | None]:
    """Either may be left out, and they may come in either order."""
    if size and size.lower().endswith(_LIST_SUFFIXES):
        return (str(file) if file else None), Path(size)
    return size, file


@with_groups
def select(
    file: DutyFile = None,
    *,
    duty: DutyFlags,
    ranking: Ranking,
    lists: ListFlags,
    fill: Fill = None,
    out: OutputFlags,
    paper: Paper = "a4",
    project: ProjectFlags,
) -> int:
    """The best coupling for one duty.

    A bare number is in the unit shown. Any other may follow it: 100hp, 2-3/8", 1200 lbf-ft.
    -o writes a calculation sheet (.pdf, .html), the outline (.svg) or a record (.json).
    """
    session = Session("select", project, out, file, lists.settings)
    result = shaftfit.select(
        session.duty(file, duty, lists, fill), project=session.project, **vars(ranking)
    )
    session.deliver(result, views.selection, paper=paper)
    return ANSWERED if result.selection else REFUSED


@with_groups
def explain(
    size: Size = None,
    file: DutyFile = None,
    *,
    duty: DutyFlags,
    ranking: Ranking,
    lists: ListFlags,
    fill: Fill = None,
    out: OutputFlags,
    paper: Paper = "a4",
    project: ProjectFlags,
) -> int:
    """Every check of one size, or every size with the rules it fails."""
    size, file = size_and_file(size, file)
    session = Session("survey" if size is None else "explain", project, out, file, lists.settings)
    given, asked = (
        session.duty(file, duty, lists, fill),
        vars(ranking) | {"project": session.project},
    )
    if size is None:
        survey = shaftfit.explain(None, given, **asked)
        session.deliver(survey, views.survey)
        return ANSWERED if survey.selection else REFUSED
    result = shaftfit.explain(size, given, **asked)
    session.deliver(result, views.explanation, paper=paper)
    return REFUSED if result.status == "rejected" else ANSWERED


@with_groups
def options(
    file: DutyFile = None,
    *,
    duty: DutyFlags,
    ranking: Ranking,
    lists: ListFlags,
    fill: Fill = None,
    out: OutputFlags,
    project: ProjectFlags,
) -> int:
    """Every configuration that fits."""
    session = Session("options", project, out, file, lists.settings)
    result = shaftfit.options(
        session.duty(file, duty, lists, fill), project=session.project, **vars(ranking)
    )
    session.deliver(result, views.options)
    return ANSWERED if result.options else REFUSED
