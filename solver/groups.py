"""Flat arrays that hold one group after another, such as each row's candidates."""

import numpy as np

from rules.engine.arrays import Indices, Truths


def firsts(keys: Indices) -> Indices:
    """Where each run of equal keys starts. No key is negative."""
    return np.flatnonzero(np.diff(keys, prepend=-1))


def is_first_of_its_key(keys: Indices) -> Truths:
    """Marks the first element with each key, without sorting. Keys are small, none negative."""
    places, first = np.arange(len(keys)), np.full(keys.max(initial=0) + 1, len(keys))
    np.minimum.at(first, keys, places)
    is_first: Truths = first[keys] == places
    return is_first


def aranges(starts: Indices, counts: Indices) -> Indices:
    """Several `arange`s, joined: starts 4 and 10, with counts 2 and 3, give 4 5 10 11 12."""
    offsets = starts - (counts.cumsum() - counts)
    joined: Indices = np.repeat(offsets, counts) + np.arange(counts.sum())
    return joined
