"""How soon the search ends after `cancel`. A time limit and Ctrl-C end it in the same way."""

import threading
import time
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import shaftfit
from benchmarks.plants import PUMPS, SPARES, plant_with_ranges
from benchmarks.timing import Figure, Ratio
from shaftfit.api.helpers.plan.progress import Progress

_ABOUT_A_SECOND = 1.5  # s
_STOPS = (0, 1, 3, 8)  # s after the first plan.


def stopping(folder: Path) -> Iterator[Figure]:
    for pumps in (2000, PUMPS):
        rows = plant_with_ranges(pumps)
        slowest = max(_search_after_a_stop(rows, seconds) for seconds in _STOPS)
        what = f"{pumps:,} rows by unit, longest search after a stop"
        yield Ratio(what, slowest, _ABOUT_A_SECOND, 1, "of its limit")


def _search_after_a_stop(rows: list[dict[str, Any]], delay: float) -> float:
    """A trade-off by unit takes minutes, so it is still searching when the stop comes."""
    cancel, first_plan_at, stage_began_at = threading.Event(), 0.0, 0.0

    def progress(line: str) -> None:
        nonlocal first_plan_at, stage_began_at
        stage_began_at = time.perf_counter()
        if not first_plan_at and isinstance(line, Progress) and line.stage.cost is not None:
            first_plan_at = time.perf_counter()
            threading.Timer(delay, cancel.set).start()

    result = shaftfit.fleet(
        rows, spare="unit", max_sizes=SPARES, trade_off=True, progress=progress, cancel=cancel
    )
    if result.stopped != "interrupt":
        raise RuntimeError("the search ended before the stop")
    # The last stage that is reported, the check of every assignment, follows the search.
    return stage_began_at - (first_plan_at + delay)
