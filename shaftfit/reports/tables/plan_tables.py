"""A plan's tables: what to buy, what to stock, why not smaller, and what fewer spares cost."""

import math
from collections.abc import Sequence
from typing import Any

from rules.engine.checks import Check
from rules.objectives import OBJECTIVES
from shaftfit.reports.tables.tabulate import TableColumn, column, tabulate
from shaftfit.reports.wording.phrases import Wording
from shaftfit.reports.worksheets import Worksheet
from shaftfit.results.fleet import BillLine, CurvePoint, FleetResult, Plan, Rejection, SpareLine


def purchasing_tables(plan: Plan | None, words: Wording) -> list[Worksheet]:
    bill, spares = (plan.bill_of_materials, plan.spares) if plan else ([], [])
    bill_columns: list[TableColumn[BillLine]] = [
        *map(column, ("size", "quantity", "maker")),
        column("ordering description", "order"),
        column("has open conditions", "conditional"),
        column("DBSE", "dbse_mm", "mm"),
        column("mass of one", "mass_kg", "kg"),
        TableColumn("total mass", lambda line: line.quantity * line.mass_kg, "kg"),
    ]
    spare_columns = [column("size")]
    if any(line.dbse_mm for line in spares):
        spare_columns.append(column("DBSE", "dbse_mm", "mm"))
    spare_columns += [column("in store", "in_store"), column("pumps covered", "pumps")]
    if any(line.price is not None for line in bill):
        bill_columns += [
            column("price of one", "price"),
            TableColumn("total price", lambda line: line.price and line.quantity * line.price),
        ]
        spare_columns.append(column("price of spares", "price"))
    return [
        tabulate("Bill of materials", [*bill_columns, column("tags")], bill, words),
        tabulate("Spares", [*spare_columns, column("tags"), *_hold_columns(spares)], spares, words),
    ]


def _hold_columns(records: Sequence[SpareLine | CurvePoint]) -> list[TableColumn[Any]]:
    """These columns appear only if the user asked how many spares to hold."""
    return [
        column(header, key)
        for header, key in (("hold", "hold"), ("value of the store", "store_value"))
        if any(getattr(record, key) is not None for record in records)
    ]


def rejections_table(
    result: FleetResult, rejections: Sequence[Rejection], words: Wording
) -> Worksheet:
    pumps = {row.row: row for row in result.rows}
    rows: list[Sequence[object]] = []
    for rejection in rejections:
        pump = pumps[rejection.row]
        start = pump.row, pump.tag, pump.description, rejection.selected, rejection.smaller
        rows += [(*start, *_failure_cells(check, words)) for check in rejection.failed]
        if not rejection.failed:
            why = "It is the smallest of its family."
            if rejection.smaller:
                why = f"No rule rejects it. {pump.reason or 'The selected size ranks better.'}"
            rows.append((*start, *[None] * 6, why))
    headers = ["row", "tag", "description", "selected", "next smaller size", "check", "fails"]
    headers += ["demand", "capacity", "unit", "utilisation (%)", "calculation"]
    return Worksheet("Rejections", headers, rows, frozen_columns=2).without_empty("description")


def _failure_cells(check: Check, words: Wording) -> Sequence[object]:
    figures = (x and words.expressed(x, check.unit) for x in (check.demand, check.capacity))
    use = check.utilisation and round(100 * check.utilisation, 2)
    return check.label, check.rule, *figures, words.unit(check.unit), use, words.calculation(check)


def trade_off_table(result: FleetResult, words: Wording) -> Worksheet:
    objective = result.request["objective"]
    columns: list[TableColumn[CurvePoint]] = [
        column("spares", "spare_count"),
        column(f"total {objective}", "value", OBJECTIVES[objective].unit),
        TableColumn("above the best (%)", lambda point: round(100 * point.above_best, 3)),
        *map(column, ("proof", "knee", "sizes")),
        column("no plan is under", "bound", OBJECTIVES[objective].unit),
        TableColumn("gap (%)", lambda point: math.ceil(1e4 * point.gap - 1e-9) / 100),
        *_hold_columns(result.trade_off),
    ]
    return tabulate("Trade-off", columns, result.trade_off, words)
