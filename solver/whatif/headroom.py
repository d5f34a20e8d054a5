"""How far one field can go before a size fails."""

from dataclasses import dataclass

import numpy as np

from catalog.figures import significant
from catalog.models import Size
from rules.duty import FIELDS
from rules.engine.arrays import Floats, Truths
from rules.engine.columns import Duties
from rules.engine.frame import Frame
from rules.engine.rule import Verdict
from solver.best_per_size import best_among
from solver.duty_search import DutySearch
from solver.screen import best_of_each
from solver.whatif.probes import converged, scan_values, varied, without_tolerance


@dataclass(frozen=True)
class Edge:
    last: float  # The farthest value that holds.
    at_last: Frame  # The size at its best at that value.
    beyond: Frame | None  # The same just beyond it. None if the duty is invalid there.


def edge(
    search: DutySearch, size: Size, field: str, start: float, up: bool, failing: Verdict
) -> Edge | None:
    """The first point, going from `start`, at which the size's verdict reaches `failing`."""
    book, couplings, way = search.book, search.couplings_of(size), 1 if up else -1

    def holds(values: Floats) -> tuple[Truths, Truths]:
        duties, valid = varied(search.duty, {field: values})
        # Past a motor's top speed, an integrally geared duty reads it as the impeller's speed.
        valid &= duties.numbers(field) == values
        return valid & (best_of_each(book, duties, "mass", couplings).verdict < failing), valid

    def size_at(value: float) -> Frame:
        duties = Duties.of([search.duty.replace(**{field: value})])
        return best_among(book, duties, couplings, search.objective).frame

    spec = FIELDS[field]
    lowest = spec.least if spec.least is not None and spec.least < 0 else start / 1000
    good, values = start, scan_values(book, field, start, spec.most if up else lowest)
    while values.size:
        held, valid = holds(values)
        if held.all():
            return None
        first = int(held.argmin())
        good, bad = float(values[first - 1]) if first else good, float(values[first])
        if converged(good, bad):
            # A limit with no short decimal form is given on its safe side.
            safe = (without_tolerance(good), significant(good - way * abs(good) * 1e-8, 9))
            last = next((x for x in safe if holds(np.array([x]))[0][0]), good)
            past = bad + way * max(abs(bad) * 1e-7, 1e-9)
            return Edge(last, size_at(last), size_at(past) if valid[first] else None)
        values = np.linspace(good, bad, 65)[1:]
    return None
