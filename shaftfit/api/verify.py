"""`verify`: runs a saved result again, and reports what has changed since."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import Any

from catalog.errors import InputError
from catalog.files.documents import Document
from catalog.files.grid import read_bytes
from shaftfit.api.audit import audit
from shaftfit.api.compare import compare
from shaftfit.api.explain import explain
from shaftfit.api.fleet import fleet
from shaftfit.api.headroom import headroom
from shaftfit.api.helpers.corrected_results import correction_notes, with_bore_codes_mended
from shaftfit.api.helpers.differences import differences
from shaftfit.api.mass_elastic import mass_elastic
from shaftfit.api.options import options
from shaftfit.api.project import FilePath, Project, book_of, or_plain
from shaftfit.api.select import select
from shaftfit.api.whatif import whatif
from shaftfit.results.common import Basis, Result
from shaftfit.results.equipment import EquipmentList, ListRow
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
_TARGETS = ("angular_target_deg", "offset_target_mm")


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
        # It is held against the checks of its own day; the newer ones are only noted.
        earlier = _predates_practice(data)
        now = _as_saved(_run(data, bare, practice="off") if earlier else _run(data, bare))
        notes = _practice_notes(_run(data, bare)) if earlier else []
        notes += _set_aside_targets(data, now)
        notes += correction_notes(book_of(bare), data, now)
    except InputError as error:
        used = [*basis.catalogs, *basis.rules]
        hint = f" (it was made with {', '.join(used)})" if used else ""
        raise InputError(name, f"cannot be run again: {error}{hint}") from None
    except (KeyError, TypeError, AttributeError, ValueError):
        raise InputError(name, "is damaged: part of the saved result is missing") from None
    changed = list(differences("", data, now))
    return Verification(
        basis=today.basis,
        status="changed" if changed else "unchanged",
        saved_kind=kind,
        saved_basis=basis,
        basis_changes=[
            Difference(where=key, saved=value, now=getattr(today.basis, key))
            for key, value in basis
            if value != getattr(today.basis, key)
        ],
        differences=changed,
        notes=notes,
    )


def _request_of(data: dict[str, Any]) -> dict[str, Any]:
    """A saved result may come from anyone, so it can name no file to be read."""
    request = dict(data["request"])
    if "settings" in request or not isinstance(request.get("prices", {}), dict):
        raise TypeError
    return request


def _run(saved: dict[str, Any], project: Project, **changes: str) -> Result:
    """With the saved request, and these changes to every duty."""
    kind, request = saved["kind"], _request_of(saved)

    def renewed(duty: dict[str, Any]) -> dict[str, Any]:
        return with_bore_codes_mended(duty) | changes

    if kind in _OF_DUTY:
        return _OF_DUTY[kind](duty=renewed(saved["duty"]), project=project, **request)
    rows = (row | {"duty": row["duty"] and renewed(row["duty"])} for row in saved["rows"])
    listed = EquipmentList(tuple(map(ListRow.from_saved, rows)))
    return _OF_LIST[kind](listed, project=project, **request)


def _as_saved(result: Result) -> dict[str, Any]:
    """Without the enquiry, which is not compared."""
    return {"rows": []} | result.model_dump(mode="json", exclude={"enquiry"})


def _predates_practice(saved: dict[str, Any]) -> bool:
    duties = (row["duty"] for row in saved.get("rows", [saved]))
    return any(duty and "practice" not in duty for duty in duties)


def _practice_notes(today: Result) -> list[str]:
    """What the checks that a saved result lacks would say of it."""
    breaches = [
        f"{row.tag}: {finding.text}" if row is not today else finding.text
        for row in getattr(today, "rows", [today])
        for finding in getattr(row, "findings", ())
        if finding.code == "check.not_met"
    ]
    found = "Run again with them, it is conditional:" if breaches else "Run it again to have them."
    notes = [f"It was saved before the practice checks existed. {found}", *breaches]
    if any(row.duty and "machine" in row.duty.assumed for row in getattr(today, "rows", ())):
        notes.append(
            "Rows with no stated machine were taken for centrifugal pumps. Run the list itself "
            "again, and its descriptions will say what they are."
        )
    return notes


def _set_aside_targets(saved: dict[str, Any], now: dict[str, Any]) -> list[str]:
    """Alignment targets from before they followed the speed are advice that has been corrected."""
    old, new = saved.get("installation"), now.get("installation")
    if not old or not new or "pack_allowance_mrad" in old:
        return []
    if [old.pop(key, None) for key in _TARGETS] == [new[key] for key in _TARGETS]:
        return []
    return ["Its alignment targets ignored the speed, and are too loose. Run it again for today's."]
