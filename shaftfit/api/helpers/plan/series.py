"""What a result says of one series: the one that it keeps to, or the one that it could."""

from rules.book import Rulebook
from shaftfit.results.fleet import FleetRow, OneSeries
from solver.plant.options import PlanOptions
from solver.plant.plan import SolvedPlant


def one_series_of(solved: SolvedPlant, rows: list[FleetRow]) -> OneSeries | None:
    """The `rows` are by duty index."""
    if (choice := solved.series) is None:
        return None
    unserved = [rows[duty_index] for duty_index in choice.unserved]
    return OneSeries(
        series=choice.series,
        applied=choice.instead is None,
        value=choice.instead.value if choice.instead else solved.value,
        added=round(choice.instead.value - solved.value, 9) if choice.instead else None,
        unserved_rows=[row.row for row in unserved],
        unserved_tags=[row.tag for row in unserved],
    )


def with_series_reasons(
    book: Rulebook, rows: list[FleetRow], series: str, options: PlanOptions
) -> list[FleetRow]:
    """The rows, with the series as the reason wherever it costs a row its own best coupling."""

    def explained(row: FleetRow) -> FleetRow:
        if not (row.own_best and row.selection):
            return row
        own, given = (book.catalog.families[s.family].series for s in (row.own_best, row.selection))
        reason = f"{row.own_best.size} suits it best, but is not of the {series} series."
        return row.model_copy(update={"reason": reason}) if given == series != own else row

    return [row if index in options.pins else explained(row) for index, row in enumerate(rows)]
