"""Installed couplings: how each fares against its duty, and what could replace it."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from rules.book import Rulebook
from rules.duty import Duty
from rules.engine.columns import Duties
from rules.engine.frame import Frame
from rules.engine.rule import Verdict
from solver.best_per_size import best_per_size
from solver.screen import rechecked_best


@dataclass(frozen=True)
class InstalledCouplings:
    """The frames are flat. A duty that nothing fits is missing from the two of the lightest."""

    frame: Frame  # One for each duty. Hubs and a DBSE that it does not state are at their best.
    verdicts: list[Verdict]
    lightest_of_family: Frame
    lightest_searched: Frame  # Among the families that the duty searches for a new coupling.


def audit_installed(book: Rulebook, duty_list: Sequence[Duty]) -> InstalledCouplings:
    """Every duty must name a coupling that `book.installed` accepts."""
    duties = Duties.of(duty_list)
    candidates = [book.installed(duty) for duty in duty_list]
    # Each duty searches its installed family, whatever it would search for a new coupling.
    in_family = Duties(
        [
            {**record, "family": (book.couplings.all[coupling_index[0]].family.name,)}
            for record, coupling_index in zip(duties.records, candidates, strict=True)
        ]
    )
    duty_index = np.repeat(np.arange(len(candidates)), list(map(len, candidates)))
    best = best_per_size(book, in_family, duty_index, np.concatenate(candidates))
    return InstalledCouplings(
        frame=best.frame,
        verdicts=list(map(Verdict, best.verdict.tolist())),
        lightest_of_family=rechecked_best(book, in_family, "mass")[1],
        lightest_searched=rechecked_best(book, duties, "mass")[1],
    )
