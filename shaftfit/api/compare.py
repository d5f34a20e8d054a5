"""`compare`: a duty or a whole list, before and after a change."""

import math
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from catalog.errors import InputError
from catalog.findings import Finding
from catalog.sentences import Message
from rules.duty import Duty
from rules.scenario import Scenario
from shaftfit.api.fleet import fleet
from shaftfit.api.project import Project, project_or_default, rulebook_of
from shaftfit.api.read_list import Source, read_list, with_error
from shaftfit.results.common import Selection
from shaftfit.results.equipment import EquipmentList
from shaftfit.results.fleet import FleetResult, FleetRow
from shaftfit.results.whatif import ComparedRow, Comparison


def compare(
    source: Source | Duty | Mapping[str, Any],
    changes: Mapping[str, Any],
    *,
    objective: str = "mass",
    max_sizes: int | None = None,
    project: Project | None = None,
    **settings: Any,
) -> Comparison:
    """Which pumps change coupling after a change, and the change in mass and spares.

    A change is a value (`{"standard": "api671"}`), a percentage (`{"power": "+15%"}`), or a new
    `frequency`, which the motors' speeds follow. Further keywords go to `read_list`.
    """
    scenario = Scenario(changes)
    if families := scenario.values.get("family"):
        rulebook_of(project).family_names(families)
    listed = read_list(source, project=project, **settings)  # type: ignore[arg-type]
    changed, assumptions = _after_change(listed, scenario)
    before, after = (
        fleet(each, objective=objective, max_sizes=max_sizes, project=project)
        for each in (listed, changed)
    )
    shortfalls = [
        f"{side} the change each pump takes its own best. " + result.shortfall.message
        for side, result in (("Before", before), ("After", after))
        if result.shortfall
    ]
    compared = [_compared(old, new) for old, new in zip(before.rows, after.rows, strict=True)]
    masses = [
        (row.duty.quantity * row.before.mass_kg, row.duty_after.quantity * row.after.mass_kg)
        for row in compared
        if row.duty and row.duty_after and row.before and row.after
    ]
    old_sizes, new_sizes = _sizes(before, project), _sizes(after, project)
    result = Comparison(
        basis=project_or_default(project).basis,
        request={"changes": dict(changes), "objective": objective, "max_sizes": max_sizes},
        reading=listed.reading,
        rows=compared,
        changed=sum(row.changed for row in compared),
        mass_before_kg=round(math.fsum(mass for mass, _ in masses), 9),
        mass_after_kg=round(math.fsum(mass for _, mass in masses), 9),
        sizes_before=old_sizes,
        sizes_after=new_sizes,
        sizes_added=[size for size in new_sizes if size not in old_sizes],
        sizes_dropped=[size for size in old_sizes if size not in new_sizes],
        shortfalls=shortfalls,
        findings=[*listed.reading.findings, *map(Finding.of, shortfalls), *assumptions],
        assumptions=[finding.text for finding in assumptions],  # The change's, not the file's.
    )
    result._source = listed
    return result


def _after_change(listed: EquipmentList, scenario: Scenario) -> tuple[EquipmentList, list[Finding]]:
    """The list with every duty changed, and what was assumed in changing them."""
    rows, assumptions = [], []
    for row in listed.rows:
        try:
            duty, assumed = scenario.apply(row.duty) if row.duty else (None, [])
        except InputError as error:
            reason = Message("change.makes_duty_invalid", reason=error.reason)
            rows.append(with_error(listed, row, InputError(error.field, reason)))
            continue
        rows.append(replace(row, duty=duty))
        found = (Finding.of(text, kind="assumption") for text in assumed)
        assumptions += [finding for finding in found if finding not in assumptions]
    return listed.with_rows(rows), assumptions


def _compared(old: FleetRow, new: FleetRow) -> ComparedRow:
    def is_reported(finding: Finding) -> bool:
        if finding.kind == "condition":
            return finding not in old.findings
        return finding.kind == "error" or (finding.kind == "note" and not new.duty)

    before, after = old.selection, new.selection
    return ComparedRow(
        row=old.row,
        tag=old.tag,
        description=old.description,
        duty=old.duty,
        duty_after=new.duty,
        status_before=old.status,
        status_after=new.status,
        before=before,
        after=after,
        changed=_configuration(before) != _configuration(after),
        mass_change_kg=round(after.mass_kg - before.mass_kg, 10) if before and after else None,
        findings=list(filter(is_reported, new.findings)),
    )


def _configuration(selection: Selection | None) -> tuple[object, ...]:
    if selection is None:
        return ()
    return selection.size, selection.driver_hub, selection.driven_hub, selection.dbse_mm


def _sizes(result: FleetResult, project: Project | None) -> list[str]:
    used = {row.selection.size for row in result.rows if row.selection}
    return [size for size in rulebook_of(project).catalog.sizes if size in used]
