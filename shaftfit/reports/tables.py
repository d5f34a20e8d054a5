"""A list's result as tables of real numbers, for a workbook or a CSV file."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any

import shaftfit
from catalog.units import express
from rules.duty import FIELDS
from shaftfit.lists.mapping import OWN_END
from shaftfit.reports.wording import (
    OBJECTIVE_UNITS,
    Wording,
    basis_line,
    reading_lines,
    status_counts,
)
from shaftfit.reports.worksheets import Worksheet
from shaftfit.results.equipment import EquipmentList
from shaftfit.results.fleet import AuditResult, FleetResult, Plan

# A header, the unit that its values are kept in, and how to get a value from a record.
TableColumn = tuple[str, str, Callable[[Any], Any]]


def _sheet(
    name: str,
    columns: Sequence[TableColumn],
    records: Iterable[Any],
    words: Wording,
    frozen: int = 1,
) -> Worksheet:
    def cell(value: Any, unit: str) -> Any:
        if isinstance(value, list | tuple):
            return ", ".join(
                str(item).removesuffix(".0") if isinstance(item, float) else str(item)
                for item in value
            )
        if isinstance(value, bool):
            return "yes" if value else "no"
        return express(value, unit, words.system)[0] if unit and value is not None else value

    headers = [f"{header} ({words.unit(unit)})" if unit else header for header, unit, _ in columns]
    rows = [[cell(read(record), unit) for _, unit, read in columns] for record in records]
    return Worksheet(name, headers, rows, frozen)


def _of(part: str, key: str) -> Callable[[Any], Any]:
    return lambda record: getattr(getattr(record, part), key, None)


def _own(key: str) -> Callable[[Any], Any]:
    return lambda record: getattr(record, key)


def _coupling(part: str) -> list[TableColumn]:
    return [
        ("row", "", _own("row")),
        ("tag", "", _own("tag")),
        ("status", "", _own("status")),
        ("size", "", _of(part, "size")),
        ("driver hub", "", _of(part, "driver_hub")),
        ("driven hub", "", _of(part, "driven_hub")),
        ("DBSE as built", "mm", _of(part, "dbse_mm")),
        ("mass", "kg", _of(part, "mass_kg")),
        ("inertia", "kg·m²", _of(part, "inertia_kg_m2")),
        ("estimated", "", _of(part, "estimated")),
        ("service factor applied", "", _of(part, "service_factor")),
    ]


def _duty_and_list(result: FleetResult | AuditResult, words: Wording) -> list[TableColumn]:
    """What was stated, under the fields' own names, so that the table reads back as a list."""
    stated = {row.row: row.duty.stated() if row.duty else {} for row in result.rows}
    used = {"power", "speed"}.union(*stated.values()) - {"tag"}

    def field(name: str) -> TableColumn:
        return name, FIELDS[name].unit, lambda row: stated[row.row].get(name)

    def said(*kinds: str) -> Callable[[Any], str]:
        return lambda row: words.text(
            " ".join(line for kind in kinds for line in getattr(row, kind))
        )

    columns = [field(name) for name in FIELDS if name in used]
    columns += [("conditions", "", said("conditions")), ("assumptions", "", said("assumptions"))]
    columns.append((OWN_END, "", said("errors", "warnings", "notes")))
    source: EquipmentList = result._source or EquipmentList(())
    cells, headers = (
        {row.row: row.cells for row in source.rows},
        [c.header for c in source.reading.columns],
    )
    first = headers.index(OWN_END) + 1 if OWN_END in headers else 0

    def theirs(place: int) -> TableColumn:
        return (
            headers[place] or f"column {source.reading.columns[place].letter}",
            "",
            lambda row: cells[row.row][place],
        )

    return columns + [theirs(place) for place in range(first, len(headers))]


def selections(result: FleetResult, words: Wording) -> Worksheet:
    columns = _coupling("selection")
    columns += [
        ("maker", "", _of("selection", "maker")),
        ("ordering description", "", _of("selection", "order")),
    ]
    if any(row.own_best for row in result.rows):
        columns += [
            ("own best", "", _of("own_best", "size")),
            ("mass added", "kg", lambda row: row.extra_mass_kg if row.selection else None),
            ("why not its own best", "", lambda row: words.text(row.reason)),
        ]
    return _sheet(
        "Selections", columns + _duty_and_list(result, words), result.rows, words, frozen=2
    )


def audit(result: AuditResult, words: Wording) -> Worksheet:
    columns = _coupling("installed")
    columns[4:4] = [
        ("rule", "", _own("rule")),
        ("utilisation (%)", "", lambda row: row.utilisation and round(100 * row.utilisation, 2)),
        (
            "finding",
            "",
            lambda row: "; ".join(f"{c.rule}: {c.message}" for c in row.failed) or row.message,
        ),
        ("what would do", "", _of("replacement", "order")),
    ]
    return _sheet("Audit", columns + _duty_and_list(result, words), result.rows, words, frozen=2)


def _summary(result: FleetResult | AuditResult, words: Wording) -> Worksheet:
    rows: list[Sequence[Any]] = [
        ("List", result.reading.file),
        ("Rows", status_counts([r.status for r in result.rows])),
    ]
    if isinstance(result, FleetResult) and result.shortfall:
        rows.append(("No plan", result.shortfall.message))
    if isinstance(result, FleetResult) and (plan := result.plan):
        rows += [pair for pair in words.plan(plan) if not pair[0].startswith(("Total", "Purchase"))]
        for label, key, unit in (
            ("Total mass", "total_mass_kg", "kg"),
            ("Total inertia", "total_inertia_kg_m2", "kg·m²"),
        ):
            estimate = ", with estimates" if key in plan.estimated else ""
            rows.append(
                (
                    f"{label}{estimate} ({words.unit(unit)})",
                    round(express(getattr(plan, key), unit, words.system)[0], 4),
                )
            )
        rows += [("Purchase and spares", plan.total_cost)] if plan.total_cost is not None else []
    rows += [
        ("To confirm", line)
        for line in words.common(c for row in result.rows for c in row.conditions)
    ]
    rows += [("How it was read", line) for line in reading_lines(result.reading)]
    return Worksheet(
        "Summary",
        ["Subject", "Result"],
        [*rows, ("Made by", basis_line(result.basis))],
        0,
        prose=True,
    )


def _purchasing(plan: Plan | None, words: Wording) -> list[Worksheet]:
    priced = bool(plan and any(line.price is not None for line in plan.bill_of_materials))
    bill: list[TableColumn] = [
        ("size", "", _own("size")),
        ("quantity", "", _own("quantity")),
        ("maker", "", _own("maker")),
        ("ordering description", "", _own("order")),
        ("has open conditions", "", _own("conditional")),
        ("DBSE", "mm", _own("dbse_mm")),
        ("mass of one", "kg", _own("mass_kg")),
        ("total mass", "kg", lambda line: line.quantity * line.mass_kg),
    ]
    spares: list[TableColumn] = [("size", "", _own("size"))]
    spares += (
        [("DBSE", "mm", _own("dbse_mm"))]
        if plan and any(line.dbse_mm for line in plan.spares)
        else []
    )
    spares += [("in store", "", _own("in_store")), ("pumps covered", "", _own("pumps"))]
    if priced:
        bill += [
            ("price of one", "", _own("price")),
            ("total price", "", lambda line: line.price and line.quantity * line.price),
        ]
        spares.append(("price of spares", "", _own("price")))
    tags: TableColumn = ("tags", "", _own("tags"))
    return [
        _sheet("Bill of materials", [*bill, tags], plan.bill_of_materials if plan else (), words),
        _sheet("Spares", [*spares, tags], plan.spares if plan else (), words),
    ]


def _rejections(result: FleetResult, words: Wording) -> Worksheet:
    def rows() -> Iterator[Sequence[Any]]:
        reasons = {row.row: row.reason for row in result.rows}
        for found in shaftfit.rejections(result):
            start = found.row, found.tag, found.selected, found.smaller
            if not found.failed:
                why = (
                    f"No rule rejects it. {reasons[found.row] or 'It lost on the ranking.'}"
                    if found.smaller
                    else "It is the smallest of its family."
                )
                yield *start, None, None, None, None, None, why
            for check in found.failed:
                figures = (
                    x and express(x, check.unit, words.system)[0]
                    for x in (check.demand, check.capacity)
                )
                use = check.utilisation and round(100 * check.utilisation, 2)
                yield *start, check.rule, *figures, words.unit(check.unit), use, check.message

    headers = [
        "row",
        "tag",
        "selected",
        "next smaller size",
        "fails",
        "demand",
        "capacity",
        "unit",
        "utilisation (%)",
        "calculation",
    ]
    return Worksheet("Rejections", headers, list(rows()), 2)


def _problems(result: FleetResult | AuditResult) -> Worksheet:
    rows: list[Sequence[Any]] = [
        (p.row, None, p.severity, p.message) for p in result.reading.problems
    ]
    for row in result.rows:
        rows += [(row.row, row.tag, row.status, line) for line in row.errors]
        rows += [(row.row, row.tag, "warning", line) for line in row.warnings]
    rows += [(row.row, None, "left out", row.reason) for row in result.reading.left_out]
    return Worksheet("Problems", ["row", "tag", "kind", "message"], rows, 0, prose=True)


def workbook(result: FleetResult | AuditResult, words: Wording) -> list[Worksheet]:
    if isinstance(result, AuditResult):
        return [_summary(result, words), audit(result, words), _problems(result)]
    sheets = [_summary(result, words), selections(result, words), *_purchasing(result.plan, words)]
    sheets += [_rejections(result, words), _problems(result)]
    if result.trade_off:
        objective = result.request["objective"]
        columns: list[TableColumn] = [
            ("spares", "", _own("spare_count")),
            (f"total {objective}", OBJECTIVE_UNITS[objective], _own("value")),
            ("above the best (%)", "", lambda point: round(100 * point.above_best, 3)),
            *((key, "", _own(key)) for key in ("proof", "knee", "sizes")),
        ]
        sheets.append(_sheet("Trade-off", columns, result.trade_off, words))
    return sheets
