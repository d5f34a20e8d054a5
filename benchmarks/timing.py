"""Times whole processes and calls."""

import os
import statistics
import subprocess
import sys
import time
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import IO, NamedTuple

SHAFTFIT = str(Path(sys.executable).with_name("shaftfit"))
IMPORT = (sys.executable, "-c", "from ortools.sat.python import cp_model")


class Ratio(NamedTuple):
    what: str
    top: float
    bottom: float
    most: float | None = None  # The target.
    against: str = "imports"  # Follows the ratio, and says what `bottom` is.
    unit: str = "s"

    @property
    def missed(self) -> bool:
        return self.most is not None and not self.top / self.bottom <= self.most

    def __str__(self) -> str:
        top, bottom = (f"{x:,.0f}" if x >= 100 else f"{x:.2f}" for x in (self.top, self.bottom))
        ratio = f"{self.top / self.bottom:.4g} {self.against} ({bottom} {self.unit})"
        line = f"{self.what}: {top} {self.unit} = {ratio}"
        verdict = "MISSED" if self.missed else "met"
        return line if self.most is None else f"{line}; at most {self.most:g}: {verdict}"


Figure = Ratio | str


class Run(NamedTuple):
    seconds: float
    megabytes: float  # The peak resident size.


def process(command: Sequence[str], output: IO[bytes] | int = subprocess.DEVNULL) -> Run:
    start = time.perf_counter()
    with subprocess.Popen(command, stdout=output, stderr=subprocess.DEVNULL) as child:
        _, status, usage = os.wait4(child.pid, 0)
    if status:
        raise RuntimeError(f"{' '.join(command)} failed")
    per_megabyte = 1e6 if sys.platform == "darwin" else 1e6 / 1024
    return Run(time.perf_counter() - start, usage.ru_maxrss / per_megabyte)


def in_turn(commands: Sequence[Sequence[str]], rounds: int) -> list[Run]:
    """Medians, with the commands taking turns so that a busy spell falls on all alike."""
    runs = zip(*([process(command) for command in commands] for _ in range(rounds)), strict=True)
    return [Run(*map(statistics.median, zip(*own, strict=True))) for own in runs]


def import_seconds() -> float:
    return in_turn([IMPORT], 3)[0].seconds


def call(work: Callable[[], object], rounds: int) -> float:
    """The median of several calls, after one to warm up."""
    times = []
    for _ in range(rounds + 1):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return statistics.median(times[1:])
