"""The minimal sets of rules that no configuration can meet together."""

import numpy as np

from rules.book import Rulebook
from rules.engine.arrays import Indices
from rules.engine.columns import Duties
from rules.engine.rule import Rule, Verdict
from solver.bitsets import members_of, minimal_sets
from solver.lengths import any_length

MAX_CONFLICTS = 12


def rules_in_conflict(book: Rulebook, duties: Duties, coupling_index: Indices) -> list[list[Rule]]:
    """The minimal conflicts of the first duty with these couplings, smallest first.

    A set of rules is in conflict if every configuration fails one of them. So the minimal conflicts
    are the minimal hitting sets of the configurations' sets of failures.
    """
    frame = any_length(book, duties, np.zeros_like(coupling_index), coupling_index)
    verdicts = np.stack([frame.verdicts(rule.verdict).ravel() for rule in book.rules], axis=1)
    packed = np.unique(np.packbits(verdicts == Verdict.FAIL, axis=1, bitorder="little"), axis=0)
    found = [0]
    for failures in minimal_sets([int.from_bytes(row.tobytes(), "little") for row in packed]):
        found = minimal_sets(
            [rules for rules in found if rules & failures]
            + [r | 1 << index for r in found if not r & failures for index in members_of(failures)]
        )
    return [[book.rules[index] for index in members_of(rules)] for rules in found[:MAX_CONFLICTS]]
