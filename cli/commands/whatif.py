"""`whatif`, `headroom`, `compare` and `torsional`."""

from pathlib import Path
from typing import Annotated

import shaftfit
from catalog.errors import InputError
from catalog.findings import Finding
from catalog.sentences import Message, joined
from cli.exit_codes import ANSWERED, REFUSED
from cli.flags import (
    AllRows,
    DutyFlags,
    ListFlags,
    OneDutyFlags,
    OutputFlags,
    PlanObjective,
    Plot,
    ProjectFlags,
    Size,
    argument,
    option,
    pairs,
    with_groups,
)
from cli.session import Session, size_and_file, start
from cli.views import whatif as views
from cli.views.compare import comparison
from shaftfit.results.equipment import NO_COUPLING


@with_groups
def whatif(
    *,
    vary: Annotated[
        list[str], option("A numeric field and its range. Two make a map.", metavar="FIELD=FROM:TO")
    ],
    points: Annotated[int, option("A map's points on each axis (100).", metavar="N")] = 100,
    plot: Plot = None,
    flags: OneDutyFlags,
) -> int:
    """Where the selection changes as one field varies, or two."""
    session, arguments = start("breakpoints", flags, plot)
    ranges = pairs("vary", vary, "FIELD=FROM:TO")
    result = shaftfit.whatif(vary=ranges, points=points, **arguments)
    if isinstance(result, shaftfit.SelectionMap):
        session.deliver(result, views.selection_map)
        return ANSWERED if result.regions else REFUSED
    session.deliver(result, views.breakpoints)
    return ANSWERED if any(step.selection for step in result.steps) else REFUSED


@with_groups
def headroom(size: Size = None, *, flags: OneDutyFlags) -> int:
    """How far each field can go before a size fails.

    With no size it takes the duty's installed one, or else its selection.
    """
    size, flags = size_and_file(size, flags)
    session, arguments = start("headroom", flags)
    result = shaftfit.headroom(size, **arguments)
    session.deliver(result, views.headroom)
    return ANSWERED if result.reaches else REFUSED


@with_groups
def torsional(size: Size = None, *, plot: Plot = None, flags: OneDutyFlags) -> int:
    """Mass-elastic data, the first mode and the Campbell diagram.

    With no size it takes the duty's installed one, or else its selection. The JSON holds the
    arguments of ROSS's CouplingElement.
    """
    size, flags = size_and_file(size, flags)
    session, arguments = start("mass_elastic", flags, plot)
    result = shaftfit.mass_elastic(size, **arguments)
    session.deliver(result, views.mass_elastic)
    return REFUSED if result.status in ("rejected", "no_fit") else ANSWERED


def _without_row(findings: list[Finding]) -> InputError:
    """A row's first error, as the error of a duty that was given alone."""
    error = next(finding for finding in findings if finding.kind == "error")
    reason = next(part for _, part in joined([error.text]).walk() if isinstance(part, Message))
    return InputError(None, InputError(error.field, reason).sentence)


@with_groups
def compare(
    file: Annotated[
        Path | None,
        argument("A list or a duty file. Without one, give the duty by flags.", "[LIST]"),
    ] = None,
    *,
    changes: Annotated[
        list[str],
        option(
            "The change: standard=api671, power=+15%, frequency=60.", "--set", metavar="FIELD=VALUE"
        ),
    ],
    fill: Annotated[
        list[str] | None, option("A value for the list's empty cells.", metavar="FIELD=VALUE")
    ] = None,
    objective: PlanObjective = "mass",
    max_sizes: Annotated[
        int | None, option("Compare plans of at most this many sizes.", metavar="K")
    ] = None,
    duty: DutyFlags,
    lists: ListFlags,
    out: OutputFlags,
    all_rows: AllRows = False,
    project: ProjectFlags,
) -> int:
    """A duty or a whole list, before and after a change."""
    session = Session("compare", project, out, file, *lists.files())
    whole_list = file if duty.given.keys() <= {"practice"} and duty.row is None else None
    result = shaftfit.compare(
        whole_list or session.duty(file, duty, lists, fill),
        pairs("set", changes),
        objective=objective,
        max_sizes=max_sizes,
        project=session.project,
        **(lists.keywords(fill, duty.given.get("practice")) if whole_list else {}),
    )
    if not whole_list and result.rows[0].status_after == "invalid":
        raise _without_row(result.rows[0].findings)
    session.deliver(result, comparison, all_rows)
    answered = all(row.after or row.status_after == NO_COUPLING for row in result.rows)
    return ANSWERED if answered and not result.shortfalls else REFUSED
