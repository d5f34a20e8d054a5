"""The kinds of array that the engine and the solver pass around."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]  # NaN is "not known".
Integers = NDArray[np.int64]
Indices = NDArray[np.intp]
Truths = NDArray[np.bool_]
Verdicts = NDArray[np.int8]  # Values of `Verdict`.
# A term's value: one of the above, or a scalar where all elements are equal.
Values = NDArray[Any]


# Counting is several times quicker than `any` and `all` on the small arrays of one duty.
def anywhere(truth: Truths) -> bool:
    return bool(np.count_nonzero(truth) if truth.ndim else truth)


def everywhere(truth: Truths) -> bool:
    return bool(np.count_nonzero(truth) == truth.size if truth.ndim else truth)
