"""Values from NumPy, pandas and databases, as the plain Python ones that they stand for."""

import numbers
from decimal import Decimal
from typing import Any

_PLAIN = (str, int, float, bool, type(None))


def plain(value: Any) -> Any:
    """`np.int64(2)` as `2`, an array as a list. Anything else stays as it is."""
    if type(value) in _PLAIN:
        return value
    if type(value).__name__ in ("float32", "float16"):
        return float(str(value))  # 0.1, not 0.10000000149
    if type(value).__name__ in ("datetime64", "timedelta64"):
        return value.astype(f"{type(value).__name__}[s]").item()
    if hasattr(value, "tolist"):
        return value.tolist()
    is_other_number = isinstance(value, numbers.Real | Decimal) and not isinstance(value, int)
    return float(value) if is_other_number else value


def as_cell(value: Any) -> object:
    """A value as a grid holds it. None, NaN, NaT and NA are empty cells."""
    value = plain(value)
    missing = value is None or type(value).__name__ in ("NAType", "NaTType")
    return "" if missing or (type(value) is float and value != value) else value
