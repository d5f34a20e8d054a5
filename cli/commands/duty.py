"""`select`, `explain` and `options`."""

from dataclasses import asdict

import shaftfit
from cli.exit_codes import ANSWERED, REFUSED
from cli.flags import OneDutyFlags, Paper, Size, TitleBlockFlags, with_groups
from cli.session import size_and_file, start
from cli.views import duty as views


@with_groups
def select(flags: OneDutyFlags, paper: Paper = "a4", *, title: TitleBlockFlags) -> int:
    """The best coupling for one duty.

    A bare number is in the unit shown. Any other may follow it: 100hp, 2-3/8", 1200 lbf-ft.
    -o writes a calculation sheet (.pdf, .html), the outline (.svg) or a record (.json).
    """
    session, arguments = start("select", flags)
    result = shaftfit.select(**arguments)
    session.deliver(result, views.selection, paper=paper, **asdict(title))
    return ANSWERED if result.selection else REFUSED


@with_groups
def explain(
    size: Size = None, *, flags: OneDutyFlags, paper: Paper = "a4", title: TitleBlockFlags
) -> int:
    """Every check of one size, or every size with the rules it fails."""
    size, flags = size_and_file(size, flags)
    session, arguments = start("survey" if size is None else "explain", flags)
    if size is None:
        survey = shaftfit.explain(None, **arguments)
        session.deliver(survey, views.survey)
        return ANSWERED if survey.selection else REFUSED
    result = shaftfit.explain(size, **arguments)
    session.deliver(result, views.explanation, paper=paper, **asdict(title))
    return REFUSED if result.status == "rejected" else ANSWERED


@with_groups
def options(flags: OneDutyFlags) -> int:
    """Every configuration that fits."""
    session, arguments = start("options", flags)
    result = shaftfit.options(**arguments)
    session.deliver(result, views.options)
    return ANSWERED if result.options else REFUSED
