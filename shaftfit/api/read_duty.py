"""`read_duty`: the one duty of a file, or one row of a list."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from catalog.errors import InputError, unknown
from catalog.sentences import Message, Remedy, Sentence
from rules.duty import FIELDS, read_field
from rules.machines.recognition import recognise
from shaftfit.api.project import FilePath, Project, project_or_default, rulebook_of, stated_fields
from shaftfit.api.read_list import admitted, parsed_list
from shaftfit.results.equipment import EquipmentList, ListRow

_REMARK_KEYS = ("service", "description", "comment", "note", "notes", "$schema")


def read_duty(
    source: FilePath,
    tag: str | None = None,
    *,
    row: int | None = None,
    override: Mapping[str, Any] | None = None,
    project: Project | None = None,
    **settings: Any,
) -> EquipmentList:
    """The one duty of a file, or the row of a list with this tag or number, as a list of one.

    `override` replaces the file's values, even those that cannot be read.
    """
    fields = stated_fields(override)
    listed = parsed_list(source, None, True, project_or_default(project), settings, fields)
    only = _chosen_row(listed, str(source), tag, row)
    if only.no_coupling:
        remedy = Remedy("map", only.description)
        hint = Sentence(" If it has one, {remedy:give}.", remedy=remedy) if only.description else ""
        reason = Message("duty.has_no_coupling", row=only.row, reason=only.no_coupling, hint=hint)
        raise InputError(str(source), reason)
    chosen = admitted(rulebook_of(project), _as_list_of_one(listed, only))
    if errors := chosen.rows[0].errors:
        raise InputError(str(source), errors[0].message)
    if listed.reading.shape != "records":
        return chosen
    for column, cell in zip(listed.reading.columns, only.cells, strict=True):
        is_used = column.header == "machine" and "machine" not in fields
        if is_used and recognise(str(cell), None).certainty in ("unknown", "doubtful"):
            read_field("machine", cell)  # Refuses a misspelt machine, with a hint.
    # A file of one duty refuses an unknown key, since ignoring it could drop a requirement.
    for column in listed.reading.columns:
        if len(listed.rows) == 1 and not column.field and column.header not in _REMARK_KEYS:
            raise unknown(str(source), "key", column.header, FIELDS)
    return chosen


def _as_list_of_one(listed: EquipmentList, only: ListRow) -> EquipmentList:
    """The warnings about this row become the file's."""
    descriptions = tuple(
        one.model_copy(update={"rows": (only.row,)})
        for one in listed.reading.descriptions
        if only.row in one.rows
    )
    update = {"problems": (*listed.reading.problems, *only.doubts), "descriptions": descriptions}
    return replace(listed, rows=(only,), reading=listed.reading.model_copy(update=update))


def _chosen_row(listed: EquipmentList, file: str, tag: str | None, row: int | None) -> ListRow:
    rows = [r for r in listed.rows if row in (None, r.row)]
    if tag is not None and (len(rows) > 1 or any(c.field == "tag" for c in listed.reading.columns)):
        exact = [r for r in rows if r.tag == tag]
        rows = exact or [r for r in rows if r.tag.casefold() == tag.casefold()]
        if not rows:
            raise unknown("tag", "tag", tag, (r.tag for r in listed.rows[:5000]))
    if len(rows) == 1:
        return rows[0]
    if not rows:
        raise InputError("row", Message("duty.not_on_row", file=file, row=row))
    if tag is None:
        raise InputError("tag", Message("duty.not_chosen", file=file, count=len(rows)))
    numbers = ", ".join(str(r.row) for r in rows[:8])
    raise InputError("row", Message("duty.tag_on_several_rows", tag=tag, rows=numbers))
