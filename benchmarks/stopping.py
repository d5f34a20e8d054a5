"""How soon a time limit, Ctrl-C and a dropped connection take effect."""

import signal
import subprocess
import time
from collections.abc import Iterator
from pathlib import Path

from benchmarks.commands import JSON, LIMIT, UNITS, answered, fleet_command
from benchmarks.plants import PUMPS, plant_with_ranges
from benchmarks.timing import Figure, Ratio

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
