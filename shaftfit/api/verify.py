"""`verify`: runs a saved result again, and reports what has changed since."""

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from catalog.errors import InputError
from catalog.files.documents import Document
from catalog.files.grid import read_bytes
from rules.duty import Duty
from shaftfit.api.audit import audit
from shaftfit.api.compare import compare
from shaftfit.api.explain import explain
from shaftfit.api.fleet import fleet
from shaftfit.api.headroom import headroom
from shaftfit.api.mass_elastic import mass_elastic
from shaftfit.api.options import options
from shaftfit.api.project import FilePath, Project, or_plain
from shaftfit.api.select import select
from shaftfit.api.whatif import whatif
from shaftfit.results.common import Basis, Result
from shaftfit.results.equipment import EquipmentList, ListRow, Problem
from shaftfit.results.reference import Difference, Verification

_OF_DUTY: dict[str, Callable[..., Result]] = {
    "select": select,
    "explain": explain,
    "survey": explain,
    "options": options,
    "headroom": headroom,
    "mass_elastic": mass_elastic,
    "breakpoints": whatif,
    "map": whatif,
}
_OF_LIST: dict[str, Callable[..., Result]] = {"fleet": fleet, "audit": audit, "compare": compare}
# Wording and provenance: not part of the answer.
_NOT_COMPARED = {
    "basis", "request", "reading", "message", "formula", "working", "source", "reason", "errors",
    "conditions", "assumptions", "notes", "warnings", "target_basis", "shortfalls",
}  # fmt: skip
_NAMED_BY = ("row", "rule", "size", "field")


def verify(
    saved: FilePath, *, content: bytes | None = None, project: Project | None = None
) -> Verification:
    """Runs a saved JSON result again with today's product, catalogue and rules.

    With `content`, `saved` is only the file's name.
    """
    name = str(saved)
    data = Document.parse(
        read_bytes(Path(saved)) if content is None else content, name, as_json=True
    ).data
    kind = data.get("kind") if isinstance(data, dict) else None
    if not isinstance(kind, str) or kind not in _OF_DUTY | _OF_LIST:
        raise InputError(name, "is not a saved result; save one with --format json or -o FILE.json")
    # The saved duty already holds the defaults and prices of its day.
    today = or_plain(project)
    bare = replace(today, defaults={}, prices=None)
    try:
        basis = Basis.model_validate(data["basis"])
        request = _request_of(data)
        if kind in _OF_LIST:
            now = _OF_LIST[kind](_list_of(data["rows"]), project=bare, **request)
        else:
            now = _OF_DUTY[kind](duty=dict(data["duty"]), project=bare, **request)
    except InputError as error:
        used = [*basis.catalogs, *basis.rules]
        hint = f" (it was made with {', '.join(used)})" if used else ""
        raise InputError(name, f"cannot be run again: {error}{hint}") from None
    except (KeyError, TypeError, AttributeError, ValueError):
        raise InputError(name, "is damaged: part of the saved result is missing") from None
    differences = list(_differences("", data, now.to_dict()))
    return Verification(
        basis=today.basis,
        status="changed" if differences else "unchanged",
        saved_kind=kind,
        saved_basis=basis,
        basis_changes=[
            Difference(where=key, saved=value, now=getattr(today.basis, key))
            for key, value in basis
            if value != getattr(today.basis, key)
        ],
        differences=differences,
    )


def _request_of(data: dict[str, Any]) -> dict[str, Any]:
    """A saved result may come from anyone, so it can name no file to be read."""
    request = dict(data["request"])
    if "settings" in request or not isinstance(request.get("prices", {}), dict):
        raise TypeError
    return request


def _list_of(rows: list[dict[str, Any]]) -> EquipmentList:
    return EquipmentList(
        tuple(
            ListRow(row["row"], row["tag"], Duty(**row["duty"]))
            if row["duty"]
            else ListRow(
                row["row"], row["tag"], None, tuple(Problem(message=m) for m in row["errors"])
            )
            for row in rows
        )
    )


def _by_name(items: list[Any]) -> dict[str, Any] | None:
    """Records by what names them, so that one added does not shift the rest."""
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


def _differences(where: str, saved: Any, now: Any) -> Iterator[Difference]:
    prefix = f"{where}." if where else ""
    if isinstance(saved, dict) and isinstance(now, dict):
        if "dbse_mm" in saved and saved.get("size") != now.get("size"):
            yield Difference(where=f"{prefix}size", saved=saved.get("size"), now=now.get("size"))
            return
        # A key that a later release adds is no change in the answer.
        for key in (key for key in saved if key not in _NOT_COMPARED):
            yield from _differences(prefix + key, saved[key], now.get(key))
    elif isinstance(saved, list) and isinstance(now, list) and saved != now:
        old, new = _by_name(saved), _by_name(now)
        if old is None or new is None:
            if len(saved) != len(now) or not all(isinstance(x, dict | list | float) for x in saved):
                yield Difference(where=where, saved=_brief(saved), now=_brief(now))
                return
            old, new = ({str(n): x for n, x in enumerate(side, 1)} for side in (saved, now))
        for key in old | new:
            yield from _differences(prefix + key, old.get(key), new.get(key))
    elif saved != now and not (
        isinstance(saved, int | float)
        and isinstance(now, float)
        and math.isclose(saved, now, rel_tol=1e-7)
    ):
        yield Difference(where=where, saved=_brief(saved), now=_brief(now))
