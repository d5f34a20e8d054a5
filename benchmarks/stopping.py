"""How soon a time limit, Ctrl-C and a dropped connection take effect."""

import signal
import subprocess
import time
from collections.abc import Callable, Iterator
from functools import partial
from itertools import pairwise
from pathlib import Path

import shaftfit
from benchmarks.commands import JSON, LIMIT, UNITS, answered, fleet_command
from benchmarks.plants import PUMPS, SPARES, plant_with_ranges, write_plant
from benchmarks.timing import Figure, Ratio
from catalog.files.checkpoints import watched_by

_ALLOWED, _TIME_LIMIT = 2, 10  # s
# From starting up, through reading, screening and the first plan, to the search.
_PRESSED_AT = (0.5, 1, 1.5, 2, 2.5, 3, 4, 5, 6, 8)  # s


def stopping(folder: Path) -> Iterator[Figure]:
    """A trade-off of these sizes takes minutes, so each run is cut short."""
    for pumps in (2000, PUMPS):
        rows, flags = plant_with_ranges(pumps), (LIMIT, "--trade-off")
        runs = [answered(folder, rows, *flags, f"--time-limit={_TIME_LIMIT}") for _ in range(3)]
        run, answer = sorted(runs, key=lambda pair: pair[0].seconds)[1]
        yield _wait(f"{pumps:,} rows by unit, past a time limit", run.seconds - _TIME_LIMIT)
        yield f"  the plan's gap is {answer['plan']['gap']:.2%}"
        command = fleet_command(folder, "ranges", rows, UNITS, JSON, *flags)
        slowest = max(_after_ctrl_c(command, seconds) for seconds in _PRESSED_AT)
        yield _wait(f"{pumps:,} rows by unit, longest wait after Ctrl-C", slowest)
    yield from _dropped(folder)


def _wait(what: str, seconds: float) -> Ratio:
    return Ratio(f"{what} / {_ALLOWED} s", seconds, _ALLOWED, 1)


def _after_ctrl_c(command: list[str], seconds: float) -> float:
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as child:
        time.sleep(seconds)
        start = time.perf_counter()
        child.send_signal(signal.SIGINT)
        if child.wait() != 130:
            raise RuntimeError(f"{' '.join(command)} was not interrupted")
    return time.perf_counter() - start


def _dropped(folder: Path) -> Iterator[Figure]:
    """The server ends abandoned work at a checkpoint, so the longest gap is the worst wait."""
    listed = write_plant(folder / "ranges.csv", plant_with_ranges(PUMPS))
    workbook, saved = folder / "plan.xlsx", folder / "plan.json"
    plan = shaftfit.fleet(listed, max_sizes=SPARES, trade_off=True)
    shaftfit.save(plan, saved)
    works: dict[str, Callable[[], object]] = {
        "a plan by unit": partial(
            shaftfit.fleet, listed, spare="unit", max_sizes=SPARES, time_limit=_TIME_LIMIT
        ),
        "writing a workbook": partial(shaftfit.save, plan, workbook),
        "reading it": partial(shaftfit.read_list, workbook),
        "writing a PDF": partial(shaftfit.render, plan, "pdf"),
        "verifying a plan": partial(shaftfit.verify, saved),
        "an audit": partial(shaftfit.audit, listed, set={"installed": "TSK-0135"}),
    }
    for name, work in works.items():
        yield _wait(f"{PUMPS:,} rows, longest gap in {name}", _longest_gap(work))


def _longest_gap(work: Callable[[], object]) -> float:
    times = [time.perf_counter()]
    with watched_by(lambda: times.append(time.perf_counter())):
        work()
    return max(later - earlier for earlier, later in pairwise([*times, time.perf_counter()]))
