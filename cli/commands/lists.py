"""`fleet`, `audit` and `template`."""

import gc
from dataclasses import asdict
from pathlib import Path
from typing import Annotated, Any

import shaftfit
from catalog.errors import InputError
from catalog.sentences import Message
from cli.exit_codes import ANSWERED, INTERRUPTED, REFUSED
from cli.flags import (
    AllRows,
    Fill,
    Format,
    ListFlags,
    OutputFlags,
    Paper,
    PlanObjective,
    Plot,
    ProjectFlags,
    PublishedOnly,
    TitleBlockFlags,
    argument,
    option,
    with_groups,
)
from cli.progress import progress_line
from cli.questions import QuestionsFile, check_questions_file, write_questions
from cli.session import Session, project_of
from cli.terminal import warn
from cli.views import audit as audit_views
from cli.views import fleet as fleet_views
from cli.views.lists import most_lines, written
from shaftfit.reports.formats.safe_write import check_target, write_whole
from shaftfit.results.equipment import NO_COUPLING

ListFile = Annotated[
    Path, argument("An equipment list: CSV, TSV, xlsx, xls, ods, JSON or TOML.", "LIST")
]
DecimalComma = Annotated[
    bool, option("Write CSV with semicolons and decimal commas.", "--decimal-comma")
]
Practice = Annotated[
    str | None,
    option(
        "The checks beyond the datasheets, for rows that do not say: advise (the default), "
        "require or off.",
        metavar="WORD",
    ),
]
SaveSettings = Annotated[
    Path | None, option("Keep the list options in a TOML file, for --settings.", metavar="FILE")
]


def _check_settings_target(file: Path, target: Path | None) -> None:
    if target:
        if target.suffix.lower() != ".toml":
            reason = Message("output.wrong_suffix", file=target, suffixes=".toml")
            raise InputError("save_settings", reason)
        check_target(target, [file])
        if target.exists():
            try:
                shaftfit.list_settings(target)
            except InputError:
                reason = Message("settings.would_overwrite", file=target)
                raise InputError("save_settings", reason) from None


def _save_settings(keywords: dict[str, Any], file: Path, target: Path | None) -> None:
    if target:
        write_whole(
            target, shaftfit.list_settings(**keywords).to_toml(target.parent).encode(), [file]
        )
        warn(f"Wrote {target}")


@with_groups
def fleet(
    file: ListFile,
    *,
    max_sizes: Annotated[int | None, option("Stock at most this many spares.", metavar="K")] = None,
    mass_allowance: Annotated[
        str | None, option("The fewest spares within this much of the best plan.", metavar="10%")
    ] = None,
    trade_off: Annotated[
        bool, option("Add the whole curve of spares against the objective.", "--trade-off")
    ] = False,
    plot: Plot = None,
    objective: PlanObjective = "mass",
    published_only: PublishedOnly = False,
    spare: Annotated[
        str, option("A spare is a size (the default), or a unit: size and length.", metavar="KIND")
    ] = "size",
    store: Annotated[
        list[str] | None,
        option("Spares in the store, free to use. A unit is TSK-0075@140.", metavar="A,B"),
    ] = None,
    pin_installed: Annotated[
        bool, option("Every row keeps its installed size.", "--pin-installed")
    ] = False,
    max_penalty: Annotated[
        str | None,
        option("The most that the plan may add to one pump.", metavar="50%|5kg"),
    ] = None,
    prices: Annotated[Path | None, option("Your price list.", metavar="FILE")] = None,
    spares_each: Annotated[
        int, option("Spares bought of each kind, for the cost (1).", metavar="N")
    ] = 1,
    mtbf: Annotated[
        str | None,
        option("One coupling's mean time between failures, such as 8years.", metavar="TIME"),
    ] = None,
    lead_time: Annotated[
        str | None,
        option("A spare's delivery time. With --mtbf, gives how many to hold.", metavar="TIME"),
    ] = None,
    service_level: Annotated[
        str | None, option("The share of failures that find a spare (95%).", metavar="SHARE")
    ] = None,
    one_series: Annotated[
        bool, option("Keep to the one series that serves most pumps.", "--one-series")
    ] = False,
    previous: Annotated[
        Path | None,
        option("An earlier plan, as .json or .xlsx. What still passes is kept.", metavar="PLAN"),
    ] = None,
    time_limit: Annotated[
        float | None, option("Search until then, and give the best plan found.", metavar="SECONDS")
    ] = None,
    practice: Practice = None,
    lists: ListFlags,
    fill: Fill = None,
    save_settings: SaveSettings = None,
    questions: QuestionsFile = None,
    out: OutputFlags,
    all_rows: AllRows = False,
    brief: Annotated[
        bool, option("Show only the counts, the problems and the plan.", "--brief")
    ] = False,
    pump_sheets: Annotated[
        bool, option("Add a sheet for each pump to a PDF or HTML.", "--pump-sheets")
    ] = False,
    paper: Paper = "a4",
    decimal_comma: DecimalComma = False,
    title: TitleBlockFlags,
    project: ProjectFlags,
) -> int:
    """A coupling for every row of a list, and a plan with few spares.

    -o writes .xlsx, .csv, .json, .pdf or .html.
    """
    session = Session("fleet", project, out, file, prices, previous, *lists.files(), plot=plot)
    keywords = lists.keywords(fill, practice)
    _check_settings_target(file, save_settings)
    check_questions_file(questions, session, keywords)
    if spare == "unit":
        gc.enable()  # A long search makes thousands of CP-SAT models, and each refers to itself.
    # A curve of units takes far longer than the plan, so a report has it only on request.
    charted = {"svg", "png"} if spare == "unit" else {"svg", "png", "pdf", "html"}
    with progress_line(session.units) as progress:
        result = shaftfit.fleet(
            file,
            objective=objective,
            published_only=published_only,
            max_sizes=max_sizes,
            mass_allowance=mass_allowance,
            trade_off=trade_off or bool(charted & {*session.formats}),
            spare=spare,
            store=store or (),
            pin_installed=pin_installed,
            max_penalty=max_penalty,
            prices=prices,
            spares_each=spares_each,
            mtbf=mtbf,
            lead_time=lead_time,
            service_level=service_level,
            one_series=one_series,
            previous=previous,
            time_limit=time_limit,
            progress=progress,
            project=session.project,
            **keywords,
        )
    interrupted = result.stopped == "interrupt"
    if interrupted and session.targets:
        warn("The search has stopped. Writing the answer; Ctrl-C again ends the run.")
    session.deliver(
        result,
        fleet_views.brief if brief else fleet_views.fleet,
        most_lines(all_rows),
        paper=paper,
        pump_sheets=pump_sheets,
        decimal_comma=decimal_comma,
        **asdict(title),
    )
    write_questions(questions, session, result)
    _save_settings(keywords, file, save_settings)
    if result.shortfall and session.format != "text":
        warn(result.shortfall.message)
    if session.format != "text":
        for finding in result.findings:
            if finding.kind == "warning" and finding.code.startswith(("revision.", "series.")):
                warn(f"warning: {finding.text}")
    if interrupted:
        warn("Interrupted: this is the best plan found." if result.plan else "Interrupted.")
        return INTERRUPTED
    answered = all(row.selection or row.status == NO_COUPLING for row in result.rows)
    return ANSWERED if answered and not result.shortfall else REFUSED


@with_groups
def audit(
    file: ListFile,
    *,
    practice: Practice = None,
    lists: ListFlags,
    fill: Fill = None,
    save_settings: SaveSettings = None,
    questions: QuestionsFile = None,
    out: OutputFlags,
    all_rows: AllRows = False,
    decimal_comma: DecimalComma = False,
    title: TitleBlockFlags,
    project: ProjectFlags,
) -> int:
    """Each row's installed coupling against its duty, worst first.

    -o writes .xlsx, .csv or .json. The exit code is 1 if any is overloaded or cannot be checked.
    """
    session = Session("audit", project, out, file, *lists.files())
    keywords = lists.keywords(fill, practice)
    _check_settings_target(file, save_settings)
    check_questions_file(questions, session, keywords)
    result = shaftfit.audit(file, project=session.project, **keywords)
    session.deliver(
        result,
        audit_views.audit,
        most_lines(all_rows),
        decimal_comma=decimal_comma,
        **asdict(title),
    )
    write_questions(questions, session, result)
    _save_settings(keywords, file, save_settings)
    return (
        REFUSED if any(row.status in ("overloaded", "invalid") for row in result.rows) else ANSWERED
    )


@with_groups
def template(
    file: Annotated[
        Path | None, argument("The file to write: .xlsx or .csv (duties.xlsx).", "[FILE]")
    ] = None,
    *,
    output: Annotated[
        Path | None, option("The same as FILE.", "--output", "-o", metavar="FILE")
    ] = None,
    units: Annotated[str | None, option("si or us.", metavar="SYSTEM")] = None,
    format: Format = "text",
    project: ProjectFlags,
) -> int:
    """Write an empty list with drop-downs."""
    target, chosen = file or output or Path("duties.xlsx"), project_of(project)
    if target.exists():
        raise InputError("output", Message("template.exists", file=target))
    kind = target.suffix.lower().lstrip(".")
    write_whole(target, shaftfit.template(kind, units=units or chosen.units, project=chosen))
    written([target], format)
    return ANSWERED
