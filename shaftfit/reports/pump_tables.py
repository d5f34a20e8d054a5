"""The tables with a row for each pump: a plan's selections, and an audit's findings."""

from functools import partial

from rules.book import rule_label
from rules.duty import FIELDS
from shaftfit.lists.columns import LAST_RESULT_COLUMN
from shaftfit.reports.tabulate import TableColumn, column, tabulate
from shaftfit.reports.wording import Wording
from shaftfit.reports.worksheets import Worksheet
from shaftfit.results.audit import AuditResult, AuditRow
from shaftfit.results.equipment import EquipmentList
from shaftfit.results.fleet import FleetResult, FleetRow

PumpColumn = TableColumn[FleetRow | AuditRow]


def selections_table(result: FleetResult, words: Wording) -> Worksheet:
    columns: list[TableColumn[FleetRow]] = [
        *_pump_columns(result),
        *_coupling_columns("selection"),
        _of_coupling("selection", "maker", "maker"),
        _of_coupling("selection", "ordering description", "order"),
    ]
    if any(row.own_best for row in result.rows):
        columns += [
            _of_coupling("own_best", "own best", "size"),
            TableColumn("mass added", lambda row: row.selection and row.extra_mass_kg, "kg"),
            TableColumn("why not its own best", lambda row: words.text(row.reason)),
        ]
    columns += [
        _of_coupling("selection", "half mass on the driver", "driver_half_mass_kg", "kg"),
        _of_coupling("selection", "half mass on the driven shaft", "driven_half_mass_kg", "kg"),
        _not_met("selection"),
        *_duty_columns(result, words),
        *_users_columns(result),
    ]
    return tabulate("Selections", columns, result.rows, words, frozen_columns=2)


def audit_table(result: AuditResult, words: Wording) -> Worksheet:
    size, *as_built = _coupling_columns("installed")
    columns: list[TableColumn[AuditRow]] = [
        *_pump_columns(result),
        size,
        column("rule"),
        TableColumn("utilisation (%)", lambda r: r.utilisation and round(100 * r.utilisation, 2)),
        TableColumn("finding", partial(_finding, words=words)),
        _of_coupling("replacement", "what would do", "order"),
        *as_built,
        TableColumn("check", lambda row: row.rule and rule_label(row.rule, heading=True)),
        _not_met("installed"),
        *([column("make not in the catalogue", "unknown_make")] if result.unknown_makes else []),
        *_duty_columns(result, words),
        *_users_columns(result),
    ]
    return tabulate("Audit", columns, result.rows, words, frozen_columns=2)


def _finding(row: AuditRow, words: Wording) -> str:
    checks = (f"{check.label}: {words.calculation(check)}" for check in row.failed)
    return "; ".join(checks) or words.text(row.message)


def _pump_columns(result: FleetResult | AuditResult) -> list[PumpColumn]:
    described = any(row.description for row in result.rows)
    header = _users_description(result) or "description"
    description = [column(header, "description")] if described else []
    return [column("row"), column("tag"), *description, column("status")]


def _users_description(result: FleetResult | AuditResult) -> str | None:
    """The list's own header, where that is the word itself: the column then stands only once."""
    headers = (c.header for c in result.reading.columns if c.field == "description")
    return next((header for header in headers if header.casefold() == "description"), None)


def _not_met(coupling: str) -> PumpColumn:
    def labels(row: FleetRow | AuditRow) -> str:
        return ", ".join(map(rule_label, getattr(getattr(row, coupling), "practice_not_met", ())))

    return TableColumn("checks not met", labels)


def _of_coupling(coupling: str, header: str, attribute: str, unit: str = "") -> PumpColumn:
    """From the row's selection, own best, installed coupling or replacement, if it has one."""
    return TableColumn(header, lambda row: getattr(getattr(row, coupling), attribute, None), unit)


def _coupling_columns(coupling: str) -> list[PumpColumn]:
    return [
        _of_coupling(coupling, "size", "size"),
        _of_coupling(coupling, "driver hub", "driver_hub"),
        _of_coupling(coupling, "driven hub", "driven_hub"),
        _of_coupling(coupling, "DBSE as built", "dbse_mm", "mm"),
        _of_coupling(coupling, "mass", "mass_kg", "kg"),
        _of_coupling(coupling, "inertia", "inertia_kg_m2", "kg·m²"),
        _of_coupling(coupling, "estimated", "estimated"),
        _of_coupling(coupling, "service factor applied", "service_factor"),
    ]


def _duty_columns(result: FleetResult | AuditResult, words: Wording) -> list[PumpColumn]:
    """What was stated, under the fields' own names, so that the table reads back as a list."""
    stated = {row.row: row.duty.stated() if row.duty else {} for row in result.rows}
    used = {"power", "speed"}.union(*stated.values()) - {"tag", "description"}

    def field(name: str) -> PumpColumn:
        return TableColumn(name, lambda row: stated[row.row].get(name), FIELDS[name].unit)

    def remarks(header: str, *kinds: str) -> PumpColumn:
        return TableColumn(
            header, lambda row: words.text(" ".join(t for k in kinds for t in getattr(row, k)))
        )

    return [
        *(field(name) for name in FIELDS if name in used),
        remarks("conditions", "conditions"),
        remarks("assumptions", "assumptions"),
        remarks(LAST_RESULT_COLUMN, "errors", "warnings", "notes"),
    ]


def _users_columns(result: FleetResult | AuditResult) -> list[PumpColumn]:
    """The list's columns as they came, less those that an earlier run wrote."""
    source: EquipmentList = result._source or EquipmentList(())
    cells = {row.row: row.cells for row in source.rows}
    headers = [c.header or f"column {c.letter}" for c in source.reading.columns]
    first = headers.index(LAST_RESULT_COLUMN) + 1 if LAST_RESULT_COLUMN in headers else 0

    def copied(index: int) -> PumpColumn:
        return TableColumn(headers[index], lambda row: cells[row.row][index])

    shown = _users_description(result) if any(row.description for row in result.rows) else None
    return [copied(index) for index in range(first, len(headers)) if headers[index] != shown]
