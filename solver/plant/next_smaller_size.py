"""The size below the one that each duty was given."""

from collections.abc import Sequence

import numpy as np

from rules.book import Rulebook
from rules.engine.columns import Duties
from rules.engine.frame import Point
from solver.best_per_size import best_per_size, pairs_with_sizes


def next_smaller(book: Rulebook, duties: Duties, chosen: Sequence[str]) -> list[Point | None]:
    """For each duty, the next smaller size of the same family at its best, if there is one."""
    families = np.array(["", *(size.family for size in book.couplings.sizes)])
    size_index = np.array([book.couplings.size_index[name] for name in chosen], int)
    duty_index = np.flatnonzero((families[:-1] == families[1:])[size_index])
    pairs = pairs_with_sizes(book, duty_index, size_index[duty_index] - 1)
    points = best_per_size(book, duties, *pairs).frame.points()
    by_duty = dict(zip(duty_index.tolist(), points, strict=True))
    return [by_duty.get(duty_index) for duty_index in range(len(chosen))]
