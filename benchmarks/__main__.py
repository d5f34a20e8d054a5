"""`python -m benchmarks [PART ...]`. The exit code is 1 if a target is missed."""

import compileall
import sys
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path

from benchmarks import commands, peers, stopping
from benchmarks.timing import Figure, Ratio

BENCHMARKS: dict[str, Callable[[Path], Iterator[Figure]]] = {
    "select": commands.one_duty,
    "400": commands.usual_list,
    "10000": commands.long_list,
    "100000": commands.longest_list,
    "revision": commands.revision,
    "units": commands.by_unit,
    "units-pdf": commands.by_unit_to_pdf,
    "curves": commands.curves,
    "stopping": stopping.stopping,
    "highs": peers.by_size,
    "highs-units": peers.by_unit,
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
            for figure in BENCHMARKS[name](Path(folder)):
                missed |= isinstance(figure, Ratio) and figure.missed
                print(figure, flush=True)
    return int(missed)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
