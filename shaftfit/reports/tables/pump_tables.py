"""The tables with a row for each pump: a plan's selections, and an audit's findings.

Every column keeps its place: see `shaftfit.lists.result_table`. A new result column goes at the
end of its table's `added`. A new duty field needs no change here.
"""

from collections.abc import Sequence
from typing import Any

from rules.book import rule_label
from rules.duty import FIELDS
from shaftfit.lists.result_table import (
    ADDED_FIELDS,
    COPY_SUFFIX,
    FIELDS_OF_0_3,
    LAST_RESULT_COLUMN,
    ORIGINAL_FIELDS,
    is_added_field,
)
from shaftfit.reports.tables.tabulate import TableColumn, column, headers_of, sentences, tabulate
from shaftfit.reports.wording.phrases import Wording
from shaftfit.reports.worksheets import Worksheet
from shaftfit.results.audit import AuditResult, AuditRow
from shaftfit.results.equipment import EquipmentList
from shaftfit.results.fleet import FleetResult, FleetRow

PumpColumn = TableColumn[FleetRow | AuditRow]
_NEXT_STEP = column("next step", "next_step")


def selections_table(result: FleetResult, words: Wording) -> Worksheet:
    columns: list[TableColumn[FleetRow]] = [
        *_pump_columns(result),
        *_coupling_columns("selection"),
        column("maker", "selection.maker"),
        column("ordering description", "selection.order"),
    ]
    if any(row.own_best for row in result.rows):
        columns += [
            column("own best", "own_best.size"),
            TableColumn("mass added", lambda row: row.selection and row.extra_mass_kg, "kg"),
            TableColumn("why not its own best", lambda row: words.text(row.reason)),
        ]
    columns += [
        column("half mass on the driver", "selection.driver_half_mass_kg", "kg"),
        column("half mass on the driven shaft", "selection.driven_half_mass_kg", "kg"),
        _not_met("selection"),
    ]
    change = [column("change")] if result.revision else []
    return _pump_table("Selections", result, words, columns, [_NEXT_STEP, *change, *FIELDS_OF_0_3])


def audit_table(result: AuditResult, words: Wording) -> Worksheet:
    size, *as_built = _coupling_columns("installed")
    columns: list[TableColumn[AuditRow]] = [
        *_pump_columns(result),
        size,
        column("rule"),
        TableColumn("utilisation (%)", lambda r: r.utilisation and round(100 * r.utilisation, 2)),
        TableColumn("finding", lambda row: _finding(row, words)),
        column("what would do", "replacement.order"),
        *as_built,
        TableColumn("check", lambda row: row.rule and rule_label(row.rule, heading=True)),
        _not_met("installed"),
        *([column("make not in the catalogue", "unknown_make")] if result.unknown_makes else []),
    ]
    return _pump_table("Audit", result, words, columns, added=[_NEXT_STEP, *FIELDS_OF_0_3])


def _pump_table(
    name: str,
    result: FleetResult | AuditResult,
    words: Wording,
    results: Sequence[TableColumn[Any]],
    added: Sequence[TableColumn[Any] | str],
) -> Worksheet:
    """`added` holds the columns that are newer than 0.2.0, in the order of their release.

    A duty field's name in it fixes that field's place. Added fields that it omits come last.
    """
    fields = _field_columns(result)
    left = [
        *results,
        *(fields[field] for field in ORIGINAL_FIELDS if field in fields),
        sentences("conditions", words, "conditions"),
        sentences("assumptions", words, "assumptions"),
        sentences(LAST_RESULT_COLUMN, words, "errors", "warnings", "notes"),
    ]
    right = [
        fields[entry] if isinstance(entry, str) else entry
        for entry in dict.fromkeys([*added, *ADDED_FIELDS])
        if entry in fields or not isinstance(entry, str)
    ]
    copies = _users_columns(result, headers_of(right, words))
    rows: Sequence[FleetRow | AuditRow] = result.rows
    return tabulate(name, [*left, *copies, *right], rows, words, frozen_columns=2)


def _finding(row: AuditRow, words: Wording) -> str:
    checks = (f"{check.label}: {words.calculation(check)}" for check in row.failed)
    return "; ".join(checks) or words.text(row.message)


def _pump_columns(result: FleetResult | AuditResult) -> list[PumpColumn]:
    described = any(row.description for row in result.rows)
    header = _users_description(result) or "description"
    description = [column(header, "description")] if described else []
    return [column("row"), column("tag"), *description, column("status")]


def _users_description(result: FleetResult | AuditResult) -> str | None:
    """The list's header if it is "description", ignoring case. That column is then not copied."""
    headers = (c.header for c in result.reading.columns if c.field == "description")
    return next((header for header in headers if header.casefold() == "description"), None)


def _not_met(coupling: str) -> PumpColumn:
    def labels(row: FleetRow | AuditRow) -> str:
        return ", ".join(map(rule_label, getattr(getattr(row, coupling), "practice_not_met", ())))

    return TableColumn("checks not met", labels)


def _coupling_columns(coupling: str) -> list[PumpColumn]:
    return [
        column("size", f"{coupling}.size"),
        column("driver hub", f"{coupling}.driver_hub"),
        column("driven hub", f"{coupling}.driven_hub"),
        column("DBSE as built", f"{coupling}.dbse_mm", "mm"),
        column("mass", f"{coupling}.mass_kg", "kg"),
        column("inertia", f"{coupling}.inertia_kg_m2", "kg·m²"),
        column("estimated", f"{coupling}.estimated"),
        column("service factor applied", f"{coupling}.service_factor"),
    ]


def _field_columns(result: FleetResult | AuditResult) -> dict[str, PumpColumn]:
    """A column for each field that some row states, headed so that it reads back as that field."""
    stated = {row.row: row.duty.stated() if row.duty else {} for row in result.rows}
    used = {"power", "speed"}.union(*stated.values()) - {"tag", "description"}

    def field(name: str) -> PumpColumn:
        return TableColumn(name, lambda row: stated[row.row].get(name), FIELDS[name].unit)

    return {name: field(name) for name in FIELDS if name in used}


def _users_columns(result: FleetResult | AuditResult, added: Sequence[str]) -> list[PumpColumn]:
    """Copies of the list's columns, less those that an earlier run wrote."""
    source: EquipmentList = result._source or EquipmentList(())
    cells = {row.row: row.cells for row in source.rows}
    headers = dict(enumerate(c.header or f"column {c.letter}" for c in source.reading.columns))
    if LAST_RESULT_COLUMN in headers.values():
        last = list(headers.values()).index(LAST_RESULT_COLUMN)
        headers = {
            index: header
            for index, header in headers.items()
            if index > last and header not in added and not is_added_field(header)
        }

    def copy(index: int, header: str) -> PumpColumn:
        # Without the suffix, the copy would be read back as the field itself.
        header += COPY_SUFFIX if is_added_field(header) else ""
        return TableColumn(header, lambda row: cells[row.row][index], copied=True)

    shown = _users_description(result) if any(row.description for row in result.rows) else None
    return [copy(index, header) for index, header in headers.items() if header != shown]
