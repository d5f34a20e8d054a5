"""`verify`: runs a saved result again, and reports what has changed since."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from catalog.errors import InputError
from catalog.files.documents import Document
from catalog.files.grid import read_bytes
from catalog.findings import Finding
from catalog.sentences import Message, Sentence
from shaftfit.api.audit import audit
from shaftfit.api.compare import compare
from shaftfit.api.explain import explain
from shaftfit.api.fleet import fleet
from shaftfit.api.headroom import headroom
from shaftfit.api.helpers.corrected_results import (
    Record,
    correction_notes,
    with_consistent_bore_codes,
)
from shaftfit.api.helpers.differences import differences
from shaftfit.api.mass_elastic import mass_elastic
from shaftfit.api.offers import offers_again
from shaftfit.api.options import options
from shaftfit.api.project import FilePath, Project, project_or_default, rulebook_of
from shaftfit.api.select import select
from shaftfit.api.whatif import whatif
from shaftfit.reports.wording.grouping import is_breach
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
_OF_LIST: dict[str, Callable[..., Result]] = {
    "fleet": fleet,
    "audit": audit,
    "compare": compare,
    "offers": offers_again,
}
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
        raise InputError(name, Message("saved.not_a_result"))
    today = project_or_default(project)
    try:
        basis = Basis.model_validate(data["basis"])
        # The saved result already holds the defaults and prices that it was made with.
        now, notes = _run_with_notes(data, replace(today, defaults={}, prices=None))
    except InputError as error:
        used = [*basis.catalogs, *basis.rules]
        made_with = f" (it was made with {', '.join(used)})" if used else ""
        reason = Message("saved.cannot_run", reason=error.sentence, made_with=made_with)
        raise InputError(name, reason) from None
    except (KeyError, TypeError, AttributeError, ValueError):
        raise InputError(name, Message("saved.damaged")) from None
    changed = [
        Difference(where=".".join(one.path), saved=one.saved, now=one.now)
        for one in differences(data, now)
    ]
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
        findings=list(map(Finding.of, notes)),
    )


def _run_with_notes(saved: Record, project: Project) -> tuple[Record, list[Sentence]]:
    """Today's result as JSON data, and notes on what has been corrected or added since."""
    result, notes = _run(saved, project), []
    if _predates_practice(saved):  # It is compared without those checks, which become notes.
        result, notes = _run(saved, project, practice="off"), _practice_notes(result)
    now = result.model_dump(mode="json", exclude={"enquiry"})  # The enquiry is not compared.
    notes += _target_notes(saved, now)
    notes += correction_notes(rulebook_of(project), saved, now)
    return now, notes


def _run(saved: Record, project: Project, **changes: str) -> Result:
    """Runs the saved request again, with these changes to every duty."""
    kind, request = saved["kind"], dict(saved["request"])
    if _may_name_a_file(request):  # A saved result may come from anyone.
        raise TypeError

    def renewed(duty: Record) -> Record:
        return with_consistent_bore_codes(duty) | changes

    if kind in _OF_DUTY:
        return _OF_DUTY[kind](duty=renewed(saved["duty"]), project=project, **request)
    rows = (row | {"duty": row["duty"] and renewed(row["duty"])} for row in saved["rows"])
    listed = EquipmentList(tuple(map(ListRow.from_saved, rows)))
    return _OF_LIST[kind](listed, project=project, **request)


def _may_name_a_file(request: Record) -> bool:
    return (
        "settings" in request
        or not isinstance(request.get("previous"), dict | None)
        or not isinstance(request.get("prices", {}), dict)
    )


def _predates_practice(saved: Record) -> bool:
    duties = (row["duty"] for row in saved.get("rows", [saved]))
    return any(duty and "practice" not in duty for duty in duties)


def _practice_notes(today: Result) -> list[Sentence]:
    """What the practice checks would say of a result that was saved before they existed."""
    breaches = [
        Message("saved.practice_not_met", tag="" if row is today else f"{row.tag}: ", text=one.text)
        for row in getattr(today, "rows", [today])
        for one in getattr(row, "findings", ())
        if is_breach(one)
    ]
    lead = Message("saved.now_conditional") if breaches else Message("saved.before_practice")
    notes: list[Sentence] = [lead, *breaches]
    if any(row.duty and "machine" in row.duty.assumed for row in getattr(today, "rows", ())):
        notes.append(Message("saved.machines_assumed"))
    return notes


def _target_notes(saved: Record, now: Record) -> list[Sentence]:
    """Early alignment targets ignored the speed. Removes them from `saved`, with a note."""
    old, new = saved.get("installation"), now.get("installation")
    if not old or not new or "pack_allowance_mrad" in old:
        return []
    if [old.pop(key, None) for key in _TARGETS] == [new[key] for key in _TARGETS]:
        return []
    return [Message("corrected.targets")]
