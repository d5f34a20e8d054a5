"""`fleet`: a plan for a plant's list, with a coupling for every row."""

import threading
from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from os import PathLike
from pathlib import Path
from typing import Any

from catalog.errors import InputError
from catalog.files.values import plain
from catalog.sentences import Message, Remedy
from rules.book import Rulebook
from rules.engine.arrays import Indices
from rules.engine.columns import Duties
from rules.objectives import objective_spec
from shaftfit.api.helpers import build
from shaftfit.api.helpers.arguments import choice
from shaftfit.api.helpers.plan import request as plan_request
from shaftfit.api.helpers.plan.progress import Progress
from shaftfit.api.helpers.plan.result import plan_result
from shaftfit.api.helpers.plan.spares_to_hold import Holding, stock_policy
from shaftfit.api.helpers.revision.comparison import Reviser
from shaftfit.api.helpers.revision.previous_plan import Previous, read_previous
from shaftfit.api.project import FilePath, Project, prices_of, project_or_default, rulebook_of
from shaftfit.api.read_list import Source, read_list, with_error
from shaftfit.results.equipment import EquipmentList
from shaftfit.results.fleet import FleetResult
from solver.plant.clock import Clock
from solver.plant.options import PlanOptions
from solver.plant.plan import plan_plant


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
    mtbf: str | None = None,
    lead_time: str | None = None,
    service_level: str | float | None = None,
    one_series: bool = False,
    previous: Previous | None = None,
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
    plan so far and its bound; if it has none, it works on to a first one. With no `time_limit` it
    ends after a fixed amount of work. `progress` is called now and then with a line to show.
    With `mtbf` and `lead_time`, such as "8 years" and "12 weeks", each spare says how many to hold.

    `one_series` keeps to the series that serves most pumps. With `previous`, an earlier plan as a
    result or as its JSON or workbook, every coupling that still passes is kept.
    """
    project = project_or_default(project)
    book, _ = build.ranking(rulebook_of(project), objective_spec(objective).measure, published_only)
    by_unit = choice("spare", spare, ("size", "unit")) == "unit"
    stored = plan_request.store_of(store, by_unit, book.catalog)
    options = PlanOptions(
        objective=objective,
        by_unit=by_unit,
        store=stored,
        prices=prices_of(project, prices) if prices or project.prices else {},
        spares_each=plan_request.whole_number("spares_each", spares_each, 0) or 0,
        max_penalty=plan_request.penalty(max_penalty),
        max_spares=plan_request.whole_number("max_sizes", max_sizes, 0 if stored else 1),
        allowance=plan_request.share("mass_allowance", mass_allowance),
        trade_off=bool(trade_off),
        one_series=bool(one_series),
    )
    if objective == "cost" and not options.prices:
        remedy = Remedy("prices", placeholder="FILE")
        raise InputError("prices", Message("price_list.needed_for_cost", remedy=remedy))
    holding = Holding(stock_policy(mtbf, lead_time, service_level), book, options)
    clock = Clock(
        plan_request.seconds(time_limit),
        (lambda stage: progress(Progress.of(stage, objective))) if progress else None,
        cancel or threading.Event(),
    )
    earlier = None if previous is None else read_previous(previous, book)
    request = {
        "objective": objective,
        "published_only": bool(published_only),
        "max_sizes": options.max_spares,
        "mass_allowance": plain(mass_allowance),
        "trade_off": options.trade_off,
        "spare": spare,
        "store": [s.size if s.dbse is None else f"{s.size}@{s.dbse}" for s in options.store],
        "pin_installed": bool(pin_installed),
        "max_penalty": plain(max_penalty),
        "prices": {size: price._asdict() for size, price in options.prices.items()},
        "spares_each": options.spares_each,
        "mtbf": mtbf,
        "lead_time": lead_time,
        "service_level": plain(service_level),
        "one_series": options.one_series,
        "time_limit": clock.time_limit,
    }

    clock.begin("Reading the list")
    listed, pins = _read_pins(book, read_list(source, project=project, **settings), pin_installed)
    tags = [row.tag for row in listed.rows if row.duty]
    duties = Duties.of(row.duty for row in listed.rows if row.duty)
    reviser = Reviser(book, earlier, listed, duties, pins) if earlier else None
    request["previous"] = reviser.previous.model_dump(mode="json") if reviser else None
    options = replace(options, pins=pins, holds=reviser.holds if reviser else None)
    solved = plan_plant(book, duties, tags, options, clock)
    result = plan_result(book, project, request, listed, solved, options, holding, reviser)
    if isinstance(previous, str | PathLike):
        result._inputs = (str(Path(previous).resolve()),)
    result._source, result._project = listed, project
    return result


def _read_pins(
    book: Rulebook, listed: EquipmentList, pin_all: bool
) -> tuple[EquipmentList, dict[int, Indices]]:
    """The list, and by duty index the couplings that each pinned duty must keep to."""
    rows, pins, duty_index = [], {}, 0
    for row in listed.rows:
        if row.duty and row.duty.installed and (pin_all or row.duty.pinned):
            try:
                pins[duty_index] = book.installed(row.duty)
            except InputError as error:
                row = with_error(listed, row, error)
        rows.append(row)
        duty_index += row.duty is not None
    return listed.with_rows(rows) if rows != [*listed.rows] else listed, pins
