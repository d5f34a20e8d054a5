"""Finds the misprints that break a column's order."""

from collections.abc import Sequence


def out_of_order(values: Sequence[float]) -> set[int]:
    """The indices of the fewest values without which the rest never fall.

    Where either of two values could be the wrong one, both are named. So a value is trusted only
    if it is in every longest non-decreasing subsequence.
    """
    ending = _longest_ending_at(values)
    starting = _longest_ending_at([-value for value in reversed(values)])[::-1]
    longest = max(ending, default=0)
    in_some = [n for n in range(len(values)) if ending[n] + starting[n] - 1 == longest]
    places = [ending[n] for n in in_some]
    return set(range(len(values))) - {n for n in in_some if places.count(ending[n]) == 1}


def _longest_ending_at(values: Sequence[float]) -> list[int]:
    lengths: list[int] = []
    for value in values:
        before = (length for length, other in zip(lengths, values, strict=False) if other <= value)
        lengths.append(1 + max(before, default=0))
    return lengths
