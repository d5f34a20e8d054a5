"""The progress line of a plan."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from catalog.units import UnitSystem
from shaftfit.reports.wording.phrases import printable


@contextmanager
def progress_line(units: UnitSystem) -> Iterator[Callable[[str], None] | None]:
    """Shows progress on a terminal only, and erases the line when the work is done."""
    if not sys.stderr.isatty():
        yield None
        return
    from rich.console import Console
    from rich.progress import Progress, SpinnerColumn, TextColumn, TimeElapsedColumn

    from shaftfit.api.helpers.plan.progress import Progress as Stage

    columns = SpinnerColumn(), TextColumn("{task.description}", markup=False), TimeElapsedColumn()
    with Progress(*columns, console=Console(stderr=True), transient=True) as display:
        task = display.add_task("Starting", total=None)

        def show(stage: str) -> None:
            line = stage.in_units(units) if isinstance(stage, Stage) else stage
            display.update(task, description=printable(line))

        yield show
