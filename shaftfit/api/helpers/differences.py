"""What differs between a saved result and the same one run again, wording aside."""

import math
from collections.abc import Iterator, Mapping
from typing import Any

from shaftfit.results.reference import Difference

# Wording and provenance: not part of the answer.
_NOT_COMPARED = {
    "basis", "request", "reading", "message", "formula", "working", "source", "reason", "errors",
    "conditions", "assumptions", "notes", "warnings", "target_basis", "shortfalls", "label",
    "enquiry", "findings", "next_step", "hold_basis", "files", "questions", "place", "unreadable",
}  # fmt: skip
_NAMED_BY = ("vendor", "row", "rule", "size", "field")
# A check or an alternative that the saved result lacks is no change in its answer.
_MAY_GROW = ("checks", "alternatives")


def _by_name(items: list[Any]) -> dict[str, Any] | None:
    """The records by their row, rule or the like, so that a new one shifts no others."""
    for key in _NAMED_BY:
        if all(isinstance(item, dict) and key in item for item in items):
            named = {f"row {item[key]}" if key == "row" else str(item[key]): item for item in items}
            if len(named) == len(items):
                return named
    return None


def _brief(value: Any) -> Any:
    if isinstance(value, Mapping):
        return value.get("verdict") or value.get("size") or value.get("message") or "present"
    return f"{len(value)} items" if isinstance(value, list) and len(str(value)) > 200 else value


def differences(where: str, saved: Any, now: Any) -> Iterator[Difference]:
    prefix = f"{where}." if where else ""
    if isinstance(saved, dict) and isinstance(now, dict):
        if "dbse_mm" in saved and saved.get("size") != now.get("size"):
            yield Difference(where=f"{prefix}size", saved=saved.get("size"), now=now.get("size"))
            return
        # A key that a later release adds is no change in the answer, nor is assuming its value.
        if "assumed" in saved and "assumed" in now:
            now = now | {"assumed": [name for name in now["assumed"] if name in saved]}
        for key in (key for key in saved if key not in _NOT_COMPARED):
            yield from differences(prefix + key, saved[key], now.get(key))
    elif isinstance(saved, list) and isinstance(now, list) and saved != now:
        old, new = _by_name(saved), _by_name(now)
        if old is None or new is None:
            if len(saved) != len(now) or not all(isinstance(x, dict | list | float) for x in saved):
                yield Difference(where=where, saved=_brief(saved), now=_brief(now))
                return
            old, new = ({str(n): x for n, x in enumerate(side, 1)} for side in (saved, now))
        for key in old if where.endswith(_MAY_GROW) else old | new:
            yield from differences(prefix + key, old.get(key), new.get(key))
    elif saved != now and not (
        isinstance(saved, int | float)
        and isinstance(now, float)
        and math.isclose(saved, now, rel_tol=1e-7)
    ):
        yield Difference(where=where, saved=_brief(saved), now=_brief(now))
