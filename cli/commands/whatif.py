"""`whatif`, `headroom`, `compare` and `torsional`."""

from pathlib import Path
from typing import Annotated, Any

import shaftfit
from catalog.errors import InputError
from cli.commands.duty import Size, size_and_file
from cli.flags import (
    DutyFile,
    DutyFlags,
    Fill,
    ListFlags,
    OutputFlags,
    Plot,
    ProjectFlags,
    Ranking,
    argument,
    option,
    pairs,
    with_groups,
)
from cli.session import ANSWERED, REFUSED, Session
from cli.views import whatif as views


@with_groups
def whatif(
    file: DutyFile = None,
    *,
    vary: Annotated[
        list[str], option("A numeric field and its range. Two make a map.", metavar="FIELD=FROM:TO")
    ],
    points: Annotated[int, option("A map's points on each axis (100).", metavar="N")] = 100,
    plot: Plot = None,
    duty: DutyFlags,
    ranking: Ranking,
    lists: ListFlags,
    fill: Fill = None,
    out: OutputFlags,
    project: ProjectFlags,
) -> int:
    """Where the selection changes as a field varies, or a map over two."""
    session = Session("breakpoints", project, out, file, lists.settings, plot=plot)
    ranges = pairs("vary", vary, "FIELD=FROM:TO")
    given = session.duty(file, duty, lists, fill)
    result = shaftfit.whatif(
        given, vary=ranges, points=points, project=session.project, **vars(ranking)
    )
    if isinstance(result, shaftfit.SelectionMap):
        session.deliver(result, views.selection_map)
        return ANSWERED if result.regions else REFUSED
    session.deliver(result, views.breakpoints)
    return ANSWERED if any(step.selection for step in result.steps) else REFUSED


@with_groups
def headroom(
    size: Size = None,
    file: DutyFile = None,
    *,
    duty: DutyFlags,
    ranking: Ranking,
    lists: ListFlags,
    fill: Fill = None,
    out: OutputFlags,
    project: ProjectFlags,
) -> int:
    """How far each field can go before a size fails.

    With no size it takes the duty's installed one, or else its selection.
    """
    size, file = size_and_file(size, file)
    session = Session("headroom", project, out, file, lists.settings)
    given = session.duty(file, duty, lists, fill)
    result = shaftfit.headroom(size, given, project=session.project, **vars(ranking))
    session.deliver(result, views.headroom)
    return ANSWERED if result.reaches else REFUSED


@with_groups
def torsional(
    size: Size = None,
    file: DutyFile = None,
    *,
    plot: Plot = None,
    duty: DutyFlags,
    ranking: Ranking,
    lists: ListFlags,
    fill: Fill = None,
    out: OutputFlags,
    project: ProjectFlags,
) -> int:
    """Mass-elastic data, the first torsional mode and its Campbell diagram.

    With no size it takes the duty's installed one, or else its selection. The JSON holds the
    arguments of ROSS's CouplingElement.
    """
    size, file = size_and_file(size, file)
    session = Session("mass_elastic", project, out, file, lists.settings, plot=plot)
    given = session.duty(file, duty, lists, fill)
    result = shaftfit.mass_elastic(size, given, project=session.project, **vars(ranking))
    session.deliver(result, views.mass_elastic)
    return REFUSED if result.status in ("rejected", "no_fit") else ANSWERED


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
    objective: Annotated[
        str, option("mass (the default), inertia or cost.", metavar="WHAT")
    ] = "mass",
    max_sizes: Annotated[
        int | None, option("Compare plans of at most this many sizes.", metavar="K")
    ] = None,
    duty: DutyFlags,
    lists: ListFlags,
    out: OutputFlags,
    project: ProjectFlags,
) -> int:
    """A duty or a whole list, before and after a change."""
    session = Session("compare", project, out, file, lists.settings)
    asked: dict[str, Any] = {
        "objective": objective,
        "max_sizes": max_sizes,
        "project": session.project,
    }
    if file and not duty.given and duty.row is None:
        result = shaftfit.compare(file, pairs("set", changes), **asked, **lists.keywords(fill))
    else:
        result = shaftfit.compare(
            session.duty(file, duty, lists, fill), pairs("set", changes), **asked
        )
        if result.rows[0].status_after == "invalid":
            raise InputError(None, result.rows[0].errors[0].partition(": ")[2])
    session.deliver(result, views.comparison)
    return ANSWERED if all(row.after for row in result.rows) and not result.shortfalls else REFUSED
