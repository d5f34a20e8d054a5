"""Tells when an error means that memory has run out."""

import errno
import re

_NO_MEMORY = re.compile("failed to map segment|allocate memory|bad_alloc|can't start new thread")


def out_of_memory(error: BaseException | None) -> bool:
    """Whether memory ran out. A library may then fail to load, or to start a thread."""
    if error is None:
        return False
    return (
        isinstance(error, MemoryError)
        or getattr(error, "errno", None) == errno.ENOMEM
        or (isinstance(error, ImportError | RuntimeError) and bool(_NO_MEMORY.search(str(error))))
        or out_of_memory(error.__cause__)
    )
