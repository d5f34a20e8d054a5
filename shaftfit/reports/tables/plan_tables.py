"""A plan's tables: what to buy, what to stock, why not smaller, and what fewer spares cost."""

import math
from collections.abc import Iterator, Sequence
from typing import Any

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
    """They are there only where the user asked for the numbers to hold."""
    return [
        column(header, key)
        for header, key in (("hold", "hold"), ("value of the store", "store_value"))
        if any(getattr(record, key) is not None for record in records)
    ]


def rejections_table(
    result: FleetResult, rejections: Sequence[Rejection], words: Wording
) -> Worksheet:
    def rows() -> Iterator[Sequence[object]]:
        pumps = {row.row: row for row in result.rows}
        for rejection in rejections:
            pump = pumps[rejection.row]
            start = pump.row, pump.tag, pump.description, rejection.selected, rejection.smaller
            if not rejection.failed:
                why = (
                    f"No rule rejects it. {pump.reason or 'The selected size ranks better.'}"
                    if rejection.smaller
                    else "It is the smallest of its family."
                )
                yield *start, *[None] * 6, why
            for check in rejection.failed:
                figures = (
                    figure and words.expressed(figure, check.unit)
                    for figure in (check.demand, check.capacity)
                )
                use = check.utilisation and round(100 * check.utilisation, 2)
                working = words.calculation(check)
                yield (
                    *start,
                    check.label,
                    check.rule,
                    *figures,
                    words.unit(check.unit),
                    use,
                    working,
                )

    headers = ["row", "tag", "description", "selected", "next smaller size", "check", "fails"]
    headers += ["demand", "capacity", "unit", "utilisation (%)", "calculation"]
    table = Worksheet("Rejections", headers, list(rows()), frozen_columns=2)
    return table.without_empty("description")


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
