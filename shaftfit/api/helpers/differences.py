"""What differs between a saved result and the same one run again, wording aside."""

import math
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

# Wording and provenance: not part of the answer.
_NOT_COMPARED = {
    "basis", "request", "reading", "message", "formula", "working", "source", "reason", "errors",
    "conditions", "assumptions", "notes", "warnings", "target_basis", "shortfalls", "label",
    "enquiry", "findings", "next_step", "hold_basis", "files", "questions", "place", "unreadable",
}  # fmt: skip
_NAMED_BY = ("vendor", "row", "rule", "size", "field")
# A check or an alternative that the saved result lacks is no change in its answer.
_MAY_GROW = ("checks", "alternatives")


class Mismatch(NamedTuple):
    path: tuple[str, ...]  # The keys that lead to the value, such as ("checks", "torque", "met").
    saved: Any
    now: Any


def _by_name(items: list[Any]) -> dict[str, Any] | None:
    """Keys the records by row, rule or size, so that an inserted record shifts no others."""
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


def differences(saved: Any, now: Any, path: tuple[str, ...] = ()) -> Iterator[Mismatch]:
    if isinstance(saved, dict) and isinstance(now, dict):
        yield from _of_records(saved, now, path)
    elif isinstance(saved, list) and isinstance(now, list) and saved != now:
        yield from _of_lists(saved, now, path)
    elif not is_same(saved, now, rel_tol=1e-7):
        yield Mismatch(path, _brief(saved), _brief(now))


def is_same(saved: Any, now: Any, rel_tol: float) -> bool:
    if isinstance(saved, int | float) and isinstance(now, float):
        return math.isclose(saved, now, rel_tol=rel_tol)
    return bool(saved == now)


def _of_records(
    saved: dict[str, Any], now: dict[str, Any], path: tuple[str, ...]
) -> Iterator[Mismatch]:
    # Where a configuration has another size, its other figures are not worth listing.
    if "dbse_mm" in saved and saved.get("size") != now.get("size"):
        yield Mismatch((*path, "size"), saved.get("size"), now.get("size"))
        return
    # A key that a later release adds is no change in the answer, nor is assuming its value.
    if "assumed" in saved and "assumed" in now:
        now = now | {"assumed": [name for name in now["assumed"] if name in saved]}
    for key in saved:
        if key not in _NOT_COMPARED:
            yield from differences(saved[key], now.get(key), (*path, key))


def _of_lists(saved: list[Any], now: list[Any], path: tuple[str, ...]) -> Iterator[Mismatch]:
    old, new = _by_name(saved), _by_name(now)
    if old is None or new is None:
        if len(saved) != len(now) or not all(isinstance(x, dict | list | float) for x in saved):
            yield Mismatch(path, _brief(saved), _brief(now))
            return
        old, new = ({str(n): x for n, x in enumerate(side, 1)} for side in (saved, now))
    for key in old if path[-1] in _MAY_GROW else old | new:
        yield from differences(old.get(key), new.get(key), (*path, key))
