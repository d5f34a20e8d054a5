"""`fleet`, `audit` and `template`."""

import gc
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Annotated

import shaftfit
from catalog.errors import InputError
from catalog.sentences import Message
from cli.exit_codes import ANSWERED, INTERRUPTED, REFUSED
from cli.flags import (
    Format,
    Paper,
    PlanObjective,
    Plot,
    ProjectFlags,
    PublishedOnly,
    WholeListFlags,
    argument,
    option,
    with_groups,
)
from cli.progress import progress_line
from cli.session import ListSession, project_of
from cli.side_files import SideFileFlags
from cli.terminal import warn
from cli.views import audit as audit_views
from cli.views import fleet as fleet_views
from cli.views.lists import written
from shaftfit.reports.formats.safe_write import write_whole
from shaftfit.results.equipment import NO_COUPLING


@dataclass(frozen=True)
class PlanFlags:
    """Each is the keyword of `shaftfit.fleet` that has its name."""

    max_sizes: Annotated[int | None, option("Stock at most this many spares.", metavar="K")] = None
    mass_allowance: Annotated[
        str | None, option("The fewest spares within this much of the best plan.", metavar="10%")
    ] = None
    trade_off: Annotated[
        bool, option("Add the whole curve of spares against the objective.", "--trade-off")
    ] = False
    objective: PlanObjective = "mass"
    published_only: PublishedOnly = False
    spare: Annotated[
        str, option("A spare is a size (the default), or a unit: size and length.", metavar="KIND")
    ] = "size"
    store: Annotated[
        list[str] | None,
        option("Spares in the store, free to use. A unit is TSK-0075@140.", metavar="A,B"),
    ] = None
    pin_installed: Annotated[
        bool, option("Every row keeps its installed size.", "--pin-installed")
    ] = False
    max_penalty: Annotated[
        str | None,
        option("The most that the plan may add to one pump.", metavar="50%|5kg"),
    ] = None
    prices: Annotated[Path | None, option("Your price list.", metavar="FILE")] = None
    spares_each: Annotated[
        int, option("Spares bought of each kind, for the cost (1).", metavar="N")
    ] = 1
    mtbf: Annotated[
        str | None,
        option("One coupling's mean time between failures, such as 8years.", metavar="TIME"),
    ] = None
    lead_time: Annotated[
        str | None,
        option("A spare's delivery time. With --mtbf, gives how many to hold.", metavar="TIME"),
    ] = None
    service_level: Annotated[
        str | None, option("The share of failures that find a spare (95%).", metavar="SHARE")
    ] = None
    one_series: Annotated[
        bool, option("Keep to the one series that serves most pumps.", "--one-series")
    ] = False
    previous: Annotated[
        Path | None,
        option("An earlier plan, as .json or .xlsx. What still passes is kept.", metavar="PLAN"),
    ] = None
    time_limit: Annotated[
        float | None, option("Search until then, and give the best plan found.", metavar="SECONDS")
    ] = None


@with_groups
def fleet(
    flags: WholeListFlags,
    plan: PlanFlags,
    side_files: SideFileFlags,
    plot: Plot = None,
    brief: Annotated[
        bool, option("Show only the counts, the problems and the plan.", "--brief")
    ] = False,
    pump_sheets: Annotated[
        bool, option("Add a sheet for each pump to a PDF or HTML.", "--pump-sheets")
    ] = False,
    paper: Paper = "a4",
) -> int:
    """A coupling for every row of a list, and a plan with few spares.

    -o writes .xlsx, .csv, .json, .pdf or .html.
    """
    session = ListSession("fleet", flags, plan.prices, plan.previous, plot=plot)
    side_files.check(session)
    if plan.spare == "unit":
        gc.enable()  # A long search makes thousands of CP-SAT models, and each refers to itself.
    # A curve of units takes far longer than the plan, so a report has it only on request.
    charted = {"svg", "png"} if plan.spare == "unit" else {"svg", "png", "pdf", "html"}
    options = asdict(plan)
    options["trade_off"] = plan.trade_off or bool(charted & {*session.formats})
    options["store"] = plan.store or ()
    with progress_line(session.units) as progress:
        result = shaftfit.fleet(
            flags.file, progress=progress, project=session.project, **options, **session.keywords
        )
    interrupted = result.stopped == "interrupt"
    if interrupted and session.targets:
        warn("The search has stopped. Writing the answer; Ctrl-C again ends the run.")
    view = fleet_views.brief if brief else fleet_views.fleet
    session.deliver(result, view, paper=paper, pump_sheets=pump_sheets, **flags.delivery())
    side_files.write(session, result)
    if session.format != "text":
        if result.shortfall:
            warn(result.shortfall.message)
        for finding in result.findings:
            if finding.kind == "warning" and finding.code.startswith(("revision.", "series.")):
                warn(f"warning: {finding.text}")
    if interrupted:
        warn("Interrupted: this is the best plan found." if result.plan else "Interrupted.")
        return INTERRUPTED
    answered = all(row.selection or row.status == NO_COUPLING for row in result.rows)
    return ANSWERED if answered and not result.shortfall else REFUSED


@with_groups
def audit(flags: WholeListFlags, side_files: SideFileFlags) -> int:
    """Each row's installed coupling against its duty, worst first.

    -o writes .xlsx, .csv or .json. The exit code is 1 if any is overloaded or cannot be checked.
    """
    session = ListSession("audit", flags)
    side_files.check(session)
    result = shaftfit.audit(flags.file, project=session.project, **session.keywords)
    session.deliver(result, audit_views.audit, **flags.delivery())
    side_files.write(session, result)
    faulty = any(row.status in ("overloaded", "invalid") for row in result.rows)
    return REFUSED if faulty else ANSWERED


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
