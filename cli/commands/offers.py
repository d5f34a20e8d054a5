"""`offers`: the form that goes to the vendors, and the comparison of what they send back."""

from dataclasses import asdict
from pathlib import Path
from typing import Annotated

import shaftfit
from catalog.errors import InputError
from catalog.sentences import Message
from cli.commands.lists import DecimalComma, ListFile, Practice
from cli.exit_codes import ANSWERED, REFUSED
from cli.flags import (
    AllRows,
    Fill,
    ListFlags,
    OutputFlags,
    Paper,
    ProjectFlags,
    TitleBlockFlags,
    argument,
    option,
    pairs,
    with_groups,
)
from cli.session import Session
from cli.terminal import warn
from cli.views import offers as views
from cli.views.lists import most_lines, written
from shaftfit.reports.formats.safe_write import write_whole
from shaftfit.reports.offers.wording import problems
from shaftfit.reports.wording.phrases import Wording
from shaftfit.results.equipment import EquipmentList

_MOST_WARNINGS = 50


@with_groups
def offers(
    file: ListFile,
    files: Annotated[
        list[Path] | None, argument("The vendors' offers: filled forms, or such tables.", "FILE...")
    ] = None,
    *,
    form: Annotated[
        Path | None, option("Write the empty form for vendors, as .xlsx or .csv.", metavar="FILE")
    ] = None,
    offer_column: Annotated[
        list[str] | None,
        option("A vendor's header for a column; [unit] may follow.", metavar="COLUMN=HEADER"),
    ] = None,
    offer_sheet: Annotated[
        str | None, option("The sheet, in the offers that have it.", metavar="NAME")
    ] = None,
    offer_encoding: Annotated[
        str | None, option("The encoding of offers that are not in Unicode.", metavar="NAME")
    ] = None,
    practice: Practice = None,
    lists: ListFlags,
    fill: Fill = None,
    out: OutputFlags,
    all_rows: AllRows = False,
    paper: Paper = "a4",
    decimal_comma: DecimalComma = False,
    title: TitleBlockFlags,
    project: ProjectFlags,
) -> int:
    """Each vendor's offer against a list's duties, with totals and questions.

    -o writes .xlsx, .csv, .json, .pdf or .html. The exit code is 1 if a row is invalid, or if
    every vendor fails it or leaves it out.
    """
    if bool(files) == bool(form) or (form and out.output):
        raise InputError(None, Message("offer.files_or_form"))
    session = Session("offers", project, out, file, *(files or ()), *lists.files())
    keywords = lists.keywords(fill, practice)
    if form:
        listed = shaftfit.read_list(file, project=session.project, **keywords)
        return _write_form(session, listed, form, title)
    result = shaftfit.offers(
        file,
        files,
        offer_column=_headers_by_column(offer_column or []),
        offer_sheet=offer_sheet,
        offer_encoding=offer_encoding,
        project=session.project,
        **keywords,
    )
    session.deliver(
        result,
        views.offers,
        most_lines(all_rows),
        paper=paper,
        decimal_comma=decimal_comma,
        **asdict(title),
    )
    if session.format != "text":
        for line in problems(result, Wording(session.units))[:_MOST_WARNINGS]:
            warn(f"warning: {line}")
    unanswered = any(row.status in ("fails", "not_offered", "invalid") for row in result.rows)
    return REFUSED if unanswered else ANSWERED


def _headers_by_column(items: list[str]) -> dict[str, list[str]]:
    """A column may be named more than once, since each vendor has its own header for it."""
    headers: dict[str, list[str]] = {}
    for item in items:
        for name, header in pairs("offer_column", [item], "COLUMN=HEADER").items():
            headers.setdefault(name, []).append(header)
    return headers


def _write_form(
    session: Session, listed: EquipmentList, target: Path, title: TitleBlockFlags
) -> int:
    kind = target.suffix.lower().lstrip(".")
    if kind not in ("xlsx", "csv"):
        reason = Message("output.wrong_suffix", file=target, suffixes=".xlsx, .csv")
        raise InputError("form", reason)
    # A form of that name may be one that a vendor has filled in.
    if target.exists():
        raise InputError("form", Message("template.exists", file=target))
    content = shaftfit.offer_form(
        listed, kind, units=session.units, project=session.project, **asdict(title)
    )
    write_whole(target, content)
    errors = [error.message for row in listed.rows for error in row.errors]
    doubts = [problem.message for problem in listed.reading.problems]
    for line in [*(f"not in the form: {error}" for error in errors), *doubts][:_MOST_WARNINGS]:
        warn(f"warning: {line}")
    written([target], session.format)
    return REFUSED if errors else ANSWERED
