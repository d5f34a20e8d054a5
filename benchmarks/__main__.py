"""`python -m benchmarks [NAME ...]`. The exit code is 1 if a target is missed."""

import compileall
import math
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

import shaftfit
from benchmarks import textbook
from benchmarks.plants import plant, write_plant
from benchmarks.timing import IMPORT, SHAFTFIT, call, in_turn
from rules.book import standard_book
from rules.engine.columns import Duties
from solver.plant.offers import plant_offers
from solver.plant.options import PlanOptions
from solver.plant.planner import Planner
from solver.plant.search import Search
from solver.scaling import PLAN_STEPS

DUTY: dict[str, Any] = {
    "power": 75,
    "speed": 2960,
    "driver_shaft": 65,
    "driven_shaft": 42,
    "dbse_min": 100,
    "dbse_max": 300,
    "offset": 0.9,
    "angular": 0.2,
}
FLAGS = [f"--{name.replace('_', '-')}={value}" for name, value in DUTY.items()]
PUMPS, SIZES = 10_000, 10


class Ratio(NamedTuple):
    what: str
    top: float
    bottom: float
    most: float  # The target.


def one_duty(folder: Path) -> Iterator[Ratio]:
    ranges = ["--vary=power=5:900", "--vary=speed=700:3600", "--points=200", "--format=json"]
    commands = [IMPORT, [SHAFTFIT, "select", *FLAGS], [SHAFTFIT, "whatif", *FLAGS, *ranges]]
    bare, select, mapped = (run.seconds for run in in_turn(commands, 11))
    yield Ratio("select process / importing cp_model, s", select, bare, 2)
    yield Ratio("200 × 200 map process / select process, s", mapped, select, 3)
    warm = call(lambda: shaftfit.select(**DUTY), 41)
    yield Ratio("warm selection / select process, s", warm, select, 1 / 20)


def whole_command(folder: Path) -> Iterator[Ratio]:
    files = [write_plant(folder / f"{count}.csv", plant(count)) for count in (PUMPS, 10 * PUMPS)]
    commands = [[SHAFTFIT, "fleet", str(f), f"--max-sizes={SIZES}", "--format=json"] for f in files]
    bare, small, large = in_turn([IMPORT, *commands], 5)
    yield Ratio("fleet of 10,000 / importing cp_model, s", small.seconds, bare.seconds, 8)
    yield Ratio("fleet of 100,000 / fleet of 10,000, s", large.seconds, small.seconds, 12)
    yield Ratio("fleet of 100,000 / 1.5 GB, MB", large.megabytes, 1500, 1)


def against_highs(folder: Path) -> Iterator[Ratio]:
    duties = [shaftfit.Duty(**row) for row in plant(PUMPS)]
    offered = plant_offers(standard_book(), Duties.of(duties), PlanOptions(max_spares=SIZES))

    def ours() -> float:
        found = Planner(offered, np.arange(PUMPS), Search()).within(SIZES)
        return found.cost / PLAN_STEPS["mass"] if found.proven else math.nan

    seconds, start = call(ours, 5), time.perf_counter()
    theirs = textbook.least_mass(offered, SIZES)
    peer = time.perf_counter() - start
    print(f"{len(offered.offers.costs) / PUMPS:.0f} sizes a pump; optima {ours()} and {theirs} kg")
    if not math.isclose(ours(), theirs, rel_tol=1e-9):
        raise RuntimeError("the optima differ")
    yield Ratio("shared sets in CP-SAT / textbook in HiGHS, s", seconds, peer, 1 / 50)


BENCHMARKS: dict[str, Callable[[Path], Iterator[Ratio]]] = {
    "duty": one_duty,
    "fleet": whole_command,
    "highs": against_highs,
}


def main(names: list[str]) -> int:
    if set(names) - set(BENCHMARKS):
        sys.exit(f"choose from: {', '.join(BENCHMARKS)}")
    # As an installation would have them, even where Python is told to write no bytecode.
    for package in ("catalog", "rules", "solver", "shaftfit", "cli"):
        compileall.compile_dir(Path(__file__).parents[1] / package, quiet=1)
    missed = False
    with tempfile.TemporaryDirectory() as folder:
        for name in names or BENCHMARKS:
            for what, top, bottom, most in BENCHMARKS[name](Path(folder)):
                verdict = "met" if top / bottom <= most else "MISSED"
                missed |= verdict != "met"
                figures = f"{top:.4g} / {bottom:.4g} = {top / bottom:.3g}"
                print(f"{what}: {figures} (at most {most:g}: {verdict})", flush=True)
    return int(missed)


sys.exit(main(sys.argv[1:]))
