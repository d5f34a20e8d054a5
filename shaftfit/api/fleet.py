"""`fleet`: a coupling for every row, and a plan for the whole plant."""

import threading
from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from catalog.errors import InputError
from rules.book import Rulebook
from rules.engine.arrays import Indices
from rules.engine.columns import Duties
from shaftfit.api import build, plan_request
from shaftfit.api.listing import Listing
from shaftfit.api.plan_report import PlanReport
from shaftfit.api.project import FilePath, Project, book_of, or_plain, prices_of
from shaftfit.api.read_list import Source, read_list, with_error
from shaftfit.results.equipment import EquipmentList
from shaftfit.results.fleet import FleetResult, Rejection, Shortfall
from solver.best_per_size import best_per_size, pairs_with_sizes
from solver.plant import cover
from solver.plant.offers import PlanOptions, measure_of, plant_offers
from solver.plant.planner import Planner
from solver.plant.search import Search
from solver.plant.sets import sets_of


def fleet(
    source: Source,
    *,
    objective: str = "mass",
    published_only: bool = False,
    max_sizes: int | None = None,
    mass_allowance: str | float | None = None,
    trade_off: bool = False,
    spare: str = "size",
    store: str | Iterable[str] = (),
    pin_installed: bool = False,
    max_penalty: str | float | None = None,
    prices: FilePath | Mapping[str, Any] | None = None,
    spares_each: int = 1,
    time_limit: float | None = None,
    progress: Callable[[str], None] | None = None,
    cancel: threading.Event | None = None,
    project: Project | None = None,
    **settings: Any,
) -> FleetResult:
    """A coupling for every row of a list, as one plan. Further keywords go to `read_list`.

    With no limit each row takes its own best. `max_sizes` limits the spares beyond the `store`;
    `mass_allowance` asks for the fewest within that share of the best plan; `trade_off` adds the
    whole curve. At `time_limit`, on Ctrl-C or once `cancel` is set, the search ends with the best
    plan found, and its bound.
    """
    project = or_plain(project)
    goal = plan_request.choice("objective", objective, ("mass", "inertia", "cost"))
    book, _ = build.ranking(book_of(project), measure_of(goal), published_only)
    by_unit = plan_request.choice("spare", spare, ("size", "unit")) == "unit"
    options = PlanOptions(
        objective=goal,
        by_unit=by_unit,
        store=plan_request.store_of(store, by_unit, book.catalog),
        prices=prices_of(project, prices) if prices or project.prices else {},
        spares_each=plan_request.whole_number("spares_each", spares_each, 0) or 0,
        max_penalty=plan_request.penalty(max_penalty),
    )
    most = plan_request.whole_number("max_sizes", max_sizes, 0 if options.store else 1)
    allowance = plan_request.share("mass_allowance", mass_allowance)
    if objective == "cost" and not options.prices:
        raise InputError("prices", "the cost objective needs your price list; give --prices FILE")
    search = Search(plan_request.seconds(time_limit), progress, cancel or threading.Event())
    search.say("Reading the list")
    listed, pins = _pinned(book, read_list(source, project=project, **settings), pin_installed)
    listing, options = Listing(book, listed), replace(options, pins=pins)
    request = {
        "objective": objective,
        "published_only": published_only,
        "max_sizes": most,
        "mass_allowance": mass_allowance,
        "trade_off": trade_off,
        "spare": spare,
        "store": [s.size if s.dbse is None else f"{s.size}@{s.dbse}" for s in options.store],
        "pin_installed": pin_installed,
        "max_penalty": max_penalty,
        "prices": {size: price._asdict() for size, price in options.prices.items()},
        "spares_each": spares_each,
        "time_limit": time_limit,
    }
    parts = _planned(listing, options, most, allowance, trade_off, search)
    result = FleetResult(basis=project.basis, request=request, **parts)
    result._source, result._project = listed, project
    return result


def _pinned(
    book: Rulebook, listed: EquipmentList, every: bool
) -> tuple[EquipmentList, dict[int, Indices]]:
    rows, pins, place = [], {}, 0
    for row in listed.rows:
        if row.duty and row.duty.installed and (every or row.duty.pinned):
            try:
                pins[place] = book.installed(row.duty)
            except InputError as error:
                row = with_error(listed, row, error)
        rows.append(row)
        place += row.duty is not None
    return replace(listed, rows=tuple(rows)), pins


def _planned(
    listing: Listing,
    options: PlanOptions,
    most: int | None,
    allowance: float | None,
    curve: bool,
    search: Search,
) -> dict[str, Any]:
    tied = most is not None or allowance is not None or curve or options.objective == "cost"
    search.say(f"Screening {len(listing.rows):,} duties")
    plant = plant_offers(listing.book, listing.duties, options, all_offers=tied)
    quantities = np.array([duty.quantity for duty in listing.duty_list], np.int64)
    ranks = np.argsort(np.argsort([row.tag[:60] for row in listing.rows], kind="stable"))
    planner = Planner(plant, sets_of(plant, quantities, ranks), search)
    report = PlanReport(listing, options, planner, quantities)
    best, proven, shortfall = planner.within(None), True, None
    stocking = best
    if most is not None and most < len(planner.fewest.spares):
        shortfall = _too_few(listing, planner, most, "units" if options.by_unit else "sizes")
    elif allowance is not None:
        stocking, within, proven = planner.allowing(allowance, most)
        if not within:
            least = planner.count(planner.allowing(allowance, None)[0])
            message = (
                f"A limit of {most} is too few to stay within the allowance: it takes {least}."
            )
            shortfall = Shortfall(message=message, least_sizes=least, rows=[], tags=[])
    elif most is not None:
        stocking = planner.within(most)
    points = report.curve(planner.curve()) if curve and plant.spares else []
    search.say("Checking every assignment")
    parts = report.describe(
        best if shortfall else stocking, best, proven, most is None and allowance is None
    )
    return (
        parts
        | {"trade_off": points, "shortfall": shortfall}
        | ({"plan": None} if shortfall else {})
    )


def _too_few(listing: Listing, planner: Planner, most: int, spares: str) -> Shortfall:
    least = len(planner.fewest.spares)
    if planner.fewest.at_least <= most:
        message = (
            f"The search stopped before it found a plan with {most} {spares}; {least} will do."
        )
        return Shortfall(message=message, least_sizes=least, rows=[], tags=[])
    places, disjoint = cover.conflict(planner.sets, most, planner.search)
    rows = [listing.rows[place] for place in places]
    one = spares.removesuffix("s")
    why = (
        f"No two of these pumps can share a {one}"
        if disjoint
        else f"These pumps alone need more than {most}"
    )
    sure = "The least that works" if planner.fewest.at_least == least else "The least found"
    return Shortfall(
        message=f"A limit of {most} is too few {spares}. {sure} is {least}. {why}: "
        f"{', '.join(f'{row.tag} (row {row.row})' for row in rows)}.",
        least_sizes=least,
        rows=[row.row for row in rows],
        tags=[row.tag for row in rows],
    )


def rejections(result: FleetResult) -> list[Rejection]:
    """For each row with a coupling, why the next smaller size of its family was not taken."""
    asked = result.request
    measure = measure_of(asked["objective"])
    book, _ = build.ranking(book_of(result._project), measure, asked["published_only"])
    rows = [(row, row.duty, row.selection) for row in result.rows if row.duty and row.selection]
    sizes = book.couplings.sizes
    smaller = np.array([book.couplings.size_index[chosen.size] - 1 for _, _, chosen in rows], int)
    tried = [
        n
        for n, (_, _, chosen) in enumerate(rows)
        if smaller[n] >= 0 and sizes[smaller[n]].family == chosen.family
    ]
    duties = Duties.of(duty for _, duty, _ in rows)
    frame = best_per_size(
        book, duties, *pairs_with_sizes(book, np.array(tried, int), smaller[tried])
    ).frame
    points = {place: frame.point(index) for index, place in enumerate(tried)}
    return [
        Rejection(
            row=row.row,
            tag=row.tag,
            selected=chosen.size,
            smaller=points[n].coupling.size.name if n in points else None,
            failed=build.failures(book, points[n]) if n in points else [],
        )
        for n, (row, _, chosen) in enumerate(rows)
    ]
