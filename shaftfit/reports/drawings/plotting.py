"""Matplotlib, kept apart from the user's own settings. Import this before matplotlib itself."""

import os
import sys
import threading
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from typing import Any

# A notebook names its own backend for the processes that it starts, and matplotlib refuses to be
# imported where that one is not installed. Our charts need no backend.
_backend = None if "matplotlib" in sys.modules else os.environ.pop("MPLBACKEND", None)
try:
    import matplotlib
finally:
    if _backend is not None:
        os.environ["MPLBACKEND"] = _backend
if _backend:
    with suppress(ValueError):
        matplotlib.rcParams["backend"] = _backend  # For the user's own plots.

_ONE_AT_A_TIME = threading.Lock()  # The settings are global.


@contextmanager
def only_with(style: Mapping[str, Any]) -> Iterator[None]:
    """Draws with matplotlib's defaults and this style, then restores the user's settings."""
    with _ONE_AT_A_TIME, matplotlib.rc_context():
        matplotlib.rcdefaults()
        matplotlib.rcParams.update(style)  # type: ignore[arg-type]
        yield
