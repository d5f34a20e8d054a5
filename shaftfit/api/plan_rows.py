"""A solved plant as the list's rows: each one's coupling, or why it has none."""

from functools import cache

from catalog.units import show
from rules.book import Rulebook
from shaftfit.api import build
from shaftfit.api.listing import Listing
from shaftfit.reports.wording import OBJECTIVE_UNITS
from shaftfit.results.common import Selection
from shaftfit.results.fleet import FleetRow
from solver.plant.options import PlanOptions, Spare
from solver.plant.plan import SolvedPlant
from solver.plant.unplaced import NonePriced, PinUnusable, Unplaced


def duty_rows(listing: Listing, solved: SolvedPlant, options: PlanOptions) -> list[FleetRow]:
    """A row for each duty, by duty index."""
    rows = _placed(listing, solved, options) | _unplaced(listing, solved)
    return [rows[duty_index] for duty_index in range(len(rows))]


def list_rows(listing: Listing, with_duty: list[FleetRow]) -> list[FleetRow]:
    """Those rows, with the invalid ones among them as the list has them."""
    valid = iter(with_duty)
    return [
        next(valid)
        if row.duty
        else FleetRow(
            row=row.row,
            tag=row.tag,
            status="invalid",
            duty=None,
            errors=[error.message for error in row.errors],
        )
        for row in listing.source.rows
    ]


def _placed(listing: Listing, solved: SolvedPlant, options: PlanOptions) -> dict[int, FleetRow]:
    book, rows = listing.book, {}
    displaced = solved.own_best.duty_index.tolist()
    own_bests = dict(zip(displaced, build.selections(book, solved.own_best), strict=True))

    @cache
    def why_not(spare: Spare) -> str:
        return _why_not(spare, solved, options)

    def reason(duty_index: int, chosen: Selection, own_best: Selection) -> str:
        if duty_index in options.pins:
            return f"It is pinned to its installed {chosen.size}."
        return why_not(
            Spare(own_best.size, round(own_best.dbse_mm, 3) if options.by_unit else None)
        )

    for duty_index, chosen, remarks in zip(
        solved.chosen.duty_index.tolist(),
        build.selections(book, solved.chosen),
        build.remarks(book, solved.chosen),
        strict=True,
    ):
        row, own_best = listing.rows[duty_index], own_bests.get(duty_index)
        rows[duty_index] = FleetRow(
            row=row.row,
            tag=row.tag,
            duty=row.duty,
            status=build.status_of(remarks),
            selection=chosen,
            own_best=own_best,
            extra_mass_kg=round(chosen.mass_kg - own_best.mass_kg, 10) if own_best else 0.0,
            reason=reason(duty_index, chosen, own_best) if own_best else "",
            **remarks,
        )
    return rows


def _why_not(own_best: Spare, solved: SolvedPlant, options: PlanOptions) -> str:
    name, saving = own_best.name, solved.savings.get(own_best)
    if saving is None:
        return f"Its own best, {name}, has no price."
    if options.objective == "cost" and not saving:
        return f"Its lightest, {name}, costs no less."
    if not saving:
        return f"Its own best, {name}, is no better than the one stocked."
    price = (
        "but it would be one spare more" if options.limits_spares else "less than its spares cost"
    )
    amount = show(saving, OBJECTIVE_UNITS[options.objective])
    return f"Its own best, {name}, is not stocked. That would save the plant {amount}, {price}."


def _unplaced(listing: Listing, solved: SolvedPlant) -> dict[int, FleetRow]:
    book, rows = listing.book, {}
    duty_remarks = build.remarks(book, solved.unplaced_duties, of_duty=True)
    for (duty_index, cause), remarks in zip(solved.unplaced.items(), duty_remarks, strict=True):
        row = listing.rows[duty_index]
        errors = [_why_unplaced(book, cause)]
        rows[duty_index] = FleetRow(
            row=row.row, tag=row.tag, duty=row.duty, status="no_fit", errors=errors, **remarks
        )
    return rows


def _why_unplaced(book: Rulebook, cause: Unplaced) -> str:
    if isinstance(cause, NonePriced):
        return f"no size that fits has a price; its own best is {cause.own_best}"
    if isinstance(cause, PinUnusable):
        stops = build.what_stops(book, cause.pinned)
        fault = f"fails {stops}" if stops else "has no price"
        return f"it is pinned to {cause.pinned.coupling.size.name}, which {fault}"
    name, stops = cause.nearest.coupling.size.name, build.what_stops(book, cause.nearest)
    wider = f". Outside the families searched, {cause.elsewhere} fits" if cause.elsewhere else ""
    return f"nothing fits; the nearest, {name}, fails {stops}{wider}"
