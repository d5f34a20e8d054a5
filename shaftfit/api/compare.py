"""`compare`: a duty or a whole list, before and after a change."""

import math
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from catalog.errors import InputError
from rules.duty import Duty
from rules.scenario import Scenario
from shaftfit.api.fleet import fleet
from shaftfit.api.project import Project, book_of, or_plain
from shaftfit.api.read_list import Source, read_list, with_error
from shaftfit.results.common import Selection
from shaftfit.results.fleet import FleetResult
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
        book_of(project).family_names(families)
    listed = read_list(source, project=project, **settings)  # type: ignore[arg-type]
    rows = []
    assumptions: dict[str, None] = {}
    for row in listed.rows:
        try:
            duty, assumed = scenario.apply(row.duty) if row.duty else (None, [])
            rows.append(replace(row, duty=duty))
            assumptions |= dict.fromkeys(assumed)
        except InputError as error:
            rows.append(
                with_error(
                    listed, row, InputError(error.field, f"after the change, {error.reason}")
                )
            )
    before, after = (
        fleet(each, objective=objective, max_sizes=max_sizes, project=project)
        for each in (listed, listed.with_rows(rows))
    )
    shortfalls = [
        f"{side} the change each pump takes its own best. {result.shortfall.message}"
        for side, result in (("Before", before), ("After", after))
        if result.shortfall
    ]
    compared = [
        ComparedRow(
            row=old.row,
            tag=old.tag,
            description=source_row.description,
            duty=old.duty,
            duty_after=new.duty,
            status_before=old.status,
            status_after=new.status,
            before=old.selection,
            after=new.selection,
            changed=_built(old.selection) != _built(new.selection),
            mass_change_kg=round(new.selection.mass_kg - old.selection.mass_kg, 10)
            if old.selection and new.selection
            else None,
            errors=new.errors,
            notes=[] if new.duty else new.notes,
            conditions=[line for line in new.conditions if line not in old.conditions],
        )
        for source_row, old, new in zip(listed.rows, before.rows, after.rows, strict=True)
    ]
    masses = [
        (row.duty.quantity * row.before.mass_kg, row.duty_after.quantity * row.after.mass_kg)
        for row in compared
        if row.duty and row.duty_after and row.before and row.after
    ]
    old_sizes, new_sizes = _sizes(before, project), _sizes(after, project)
    return Comparison(
        basis=or_plain(project).basis,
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
        assumptions=list(assumptions),
    )


def _built(selection: Selection | None) -> tuple[object, ...]:
    if selection is None:
        return ()
    return selection.size, selection.driver_hub, selection.driven_hub, selection.dbse_mm


def _sizes(result: FleetResult, project: Project | None) -> list[str]:
    used = {row.selection.size for row in result.rows if row.selection}
    return [size for size in book_of(project).catalog.sizes if size in used]
