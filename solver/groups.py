"""Flat arrays that hold one group after another, such as each row's offers."""

import numpy as np

from rules.engine.arrays import Indices


def firsts(keys: Indices) -> Indices:
    """Where each run of equal keys starts. No key is negative."""
    return np.flatnonzero(np.diff(keys, prepend=-1))


def places_within(counts: Indices) -> Indices:
    """Each element's place in its group, for groups of these sizes: 2 and 3 give 0 1 0 1 2."""
    within: Indices = np.arange(counts.sum()) - np.repeat(counts.cumsum() - counts, counts)
    return within
