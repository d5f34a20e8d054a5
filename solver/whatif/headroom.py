"""How far one field can go before a size fails."""

from dataclasses import dataclass

import numpy as np

from rules.book import Rulebook
from rules.duty import FIELDS, Duty
from rules.engine.arrays import Indices, Values
from rules.engine.rule import Verdict
from solver.screen import best_of_each
from solver.whatif.probes import close, exact, ladder, varied


@dataclass(frozen=True)
class Edge:
    last: float  # The farthest value that holds.
    past: float  # One just beyond it.
    valid: bool  # Beyond it there is still a duty, and a rule is what ends it.


def edge(
    book: Rulebook,
    duty: Duty,
    coupling_index: Indices,
    field: str,
    start: float,
    up: bool,
    bar: Verdict,
) -> Edge | None:
    """The first point, going from `start`, at which no coupling of these stays under `bar`."""

    def holds(values: Values) -> tuple[Values, Values]:
        duties, valid = varied(duty, {field: values})
        return valid & (best_of_each(book, duties, "mass", coupling_index).verdict < bar), valid

    good, values = start, ladder(book, field, start, FIELDS[field].most if up else start / 1000)
    while values.size:
        held, valid = holds(values)
        if held.all():
            return None
        first = int(held.argmin())
        good, bad = float(values[first - 1]) if first else good, float(values[first])
        if close(good, bad):
            # A limit with no short decimal form is given on its safe side.
            nudge = 1 if up else -1
            safe = (exact(good), float(f"{good * (1 - nudge * 1e-8):.9g}"))
            last = next((x for x in safe if holds(np.array([x]))[0][0]), good)
            return Edge(last, bad + nudge * max(abs(bad) * 1e-7, 1e-9), bool(valid[first]))
        values = np.linspace(good, bad, 65)[1:]
    return None
