"""`offers`: the form that goes to the vendors, and the comparison of what they send back."""

from dataclasses import asdict
from pathlib import Path
from typing import Annotated

import shaftfit
from catalog.errors import InputError
from catalog.sentences import Message
from cli.exit_codes import ANSWERED, REFUSED
from cli.flags import Paper, WholeListFlags, argument, check_suffix, option, pairs, with_groups
from cli.session import MOST_WARNINGS, ListSession
from cli.terminal import warn
from cli.views import offers as views
from cli.views.lists import written
from shaftfit.reports.formats.safe_write import write_whole
from shaftfit.reports.offers.wording import problems
from shaftfit.reports.wording.phrases import Wording


@with_groups
def offers(
    flags: WholeListFlags,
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
    paper: Paper = "a4",
) -> int:
    """Each vendor's offer against a list's duties, with totals and questions.

    -o writes .xlsx, .csv, .json, .pdf or .html. The exit code is 1 if a row is invalid, or if
    every vendor fails it or leaves it out.
    """
    if bool(files) == bool(form) or (form and flags.out.output):
        raise InputError(None, Message("offer.files_or_form"))
    session = ListSession("offers", flags, *(files or ()))
    if form:
        return _write_form(form, session, flags)
    result = shaftfit.offers(
        flags.file,
        files,
        offer_column=_headers_by_column(offer_column or []),
        offer_sheet=offer_sheet,
        offer_encoding=offer_encoding,
        project=session.project,
        **session.keywords,
    )
    session.deliver(result, views.offers, paper=paper, **flags.delivery())
    if session.format != "text":
        for line in problems(result, Wording(session.units))[:MOST_WARNINGS]:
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


def _write_form(target: Path, session: ListSession, flags: WholeListFlags) -> int:
    listed = shaftfit.read_list(flags.file, project=session.project, **session.keywords)
    check_suffix("form", target, ".xlsx", ".csv")
    # A form of that name may be one that a vendor has filled in.
    if target.exists():
        raise InputError("form", Message("template.exists", file=target))
    kind = target.suffix.lower().lstrip(".")
    content = shaftfit.offer_form(
        listed, kind, units=session.units, project=session.project, **asdict(flags.title)
    )
    write_whole(target, content)
    errors = [error.message for row in listed.rows for error in row.errors]
    doubts = [problem.message for problem in listed.reading.problems]
    for line in [*(f"not in the form: {error}" for error in errors), *doubts][:MOST_WARNINGS]:
        warn(f"warning: {line}")
    written([target], session.format)
    return REFUSED if errors else ANSWERED
