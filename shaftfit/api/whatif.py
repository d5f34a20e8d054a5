"""`whatif`: the selection along one field, or over two."""

import math
from collections.abc import Mapping, Sequence
from itertools import product
from typing import Any

from catalog.errors import InputError
from catalog.files.values import plain
from catalog.units import split_quantity
from rules.duty import FIELDS, RIVALS, overlay, read_field, spec_of
from shaftfit.api.helpers import build
from shaftfit.api.helpers.duty_request import DutyRequest
from shaftfit.api.project import DutyLike, Project, or_plain, stated_fields
from shaftfit.results.whatif import Axis, Breakpoints, Region, SelectionMap, Step
from solver.duty_search import DutySearch
from solver.whatif import breakpoints
from solver.whatif.grid import Winner, winner_grid

MOST_POINTS = 1_000_000
USUAL_POINTS = 100
_EFFECTS = {"fails": "fails", "unverified": "is unverified on"}


def whatif(
    duty: DutyLike = None,
    *,
    vary: Mapping[str, str | Sequence[Any]],
    points: int = USUAL_POINTS,
    objective: str = "mass",
    published_only: bool = False,
    project: Project | None = None,
    **fields: Any,
) -> Breakpoints | SelectionMap:
    """Where the selection changes as one field varies, or a map of it over two.

    A range is `(from, to)` or `"from:to"`, with units if need be. For a map a third part gives
    the number of points on that axis.
    """
    if not 1 <= len(vary) <= 2:
        raise InputError("vary", "give one field for breakpoints, or two for a map")
    ranges = {name: _range(name, typed, points) for name, typed in vary.items()}
    if any(rival in ranges for name in ranges for rival in RIVALS.get(name, ())):
        raise InputError("vary", f"{' and '.join(ranges)} cannot both be given")
    given = overlay(or_plain(project).defaults, overlay(stated_fields(duty), stated_fields(fields)))
    # A varied field need not be given as well.
    lacking = {name: low for name, (low, _, _) in ranges.items() if name not in given}
    request = DutyRequest.read(overlay(given, lacking), {}, project, objective, published_only)
    search = request.search
    for corner in product(*((low, high) for low, high, _ in ranges.values())):
        try:
            search.duty.replace(**dict(zip(ranges, corner, strict=True)))
        except InputError as error:
            raise InputError("vary", f"the range leaves the possible duties: {error}") from None
    marked = {name: None if name in lacking else getattr(search.duty, name) for name in ranges}
    head = request.head(vary={name: list(span) for name, span in ranges.items()})
    head["duty"] = search.duty.model_copy(update={"assumed": (*search.duty.assumed, *lacking)})
    if len(ranges) == 1:
        ((name, (low, high, _)),) = ranges.items()
        found, samples = breakpoints.ranges(search, name, low, high)
        return Breakpoints(
            **head,
            findings=request.shared_findings(samples),
            field=name,
            unit=FIELDS[name].unit,
            value=marked[name],
            steps=[_step(search, name, each) for each in found],
        )
    if (count := math.prod(points for _, _, points in ranges.values())) > MOST_POINTS:
        raise InputError(
            "points", f"a map of {count:,} points is over the limit of {MOST_POINTS:,}"
        )
    grid = winner_grid(search, ranges)
    x, y = (
        Axis(field=name, unit=FIELDS[name].unit, value=marked[name], values=values)
        for name, values in zip(ranges, grid.axes, strict=True)
    )
    regions = list(map(_region, grid.winners))
    findings = request.shared_findings(grid.samples)
    return SelectionMap(**head, findings=findings, x=x, y=y, regions=regions, cells=grid.cells)


def _range(name: str, typed: str | Sequence[Any], points: Any) -> tuple[float, float, int]:
    if not spec_of(name).numeric:
        raise InputError("vary", f"{name} is not a number; use 'compare' to change it")
    parts = typed.split(":") if isinstance(typed, str) else plain(typed)
    # An array of three is more likely three values to try than two ends and a count.
    if hasattr(typed, "tolist") and isinstance(parts, list) and len(parts) > 2:
        raise InputError("vary", f"an array for {name} holds only the two ends; give points= too")
    if not isinstance(parts, list | tuple) or len(parts) not in (2, 3):
        raise InputError("vary", f"give the range as {name}=FROM:TO")
    start, end = parts[:2]
    # In 100:900hp the unit is meant for both ends.
    if isinstance(start, str) and isinstance(end, str) and start.strip() and end.strip():
        try:
            if not split_quantity(start)[1]:
                start = f"{start} {split_quantity(end)[1]}"
        except InputError as error:
            raise InputError(name, error.reason) from None
    low, high = read_field(name, start), read_field(name, end)
    if low is None or high is None:
        raise InputError("vary", f"give the range as {name}=FROM:TO")
    if low >= high:
        fault = "is empty" if low == high else "is reversed"
        raise InputError("vary", f"the range of {name} {fault}: {low:g} to {high:g}")
    count = str(parts[2] if len(parts) == 3 else points).strip()
    if not count.isdecimal() or len(count) > 12 or int(count) < 2:
        raise InputError("points", f"must be a whole number of at least 2, not {count[:20]!r}")
    return low, high, int(count)


def _step(search: DutySearch, field: str, found: breakpoints.Range) -> Step:
    rule, reason = _reason(found.cause, search.objective) if found.cause else (None, "")
    if len({*found.driver_shafts}) > 1 and field != "driver_shaft":
        was, now = ("unknown" if d is None else f"{d:g} mm" for d in found.driver_shafts)
        reason += f"; the assumed motor shaft goes from {was} to {now}"
    return Step(
        start=found.start,
        end=found.end,
        includes_end=found.includes_end,
        selection=next(iter(build.selections(search.book, found.middle)), None),
        dbse_range_mm=found.dbse_range,
        rule=rule,
        reason=reason,
        practice_not_met=[
            rule.name for rule in search.book.practice if found.samples.truths(rule.breached).any()
        ],
    )


def _reason(cause: breakpoints.Cause, objective: str) -> tuple[str, str]:
    """The rule that ends a step, or else the objective, and the same in words."""
    coupling, size = cause.coupling, cause.coupling.size
    if cause.rule is None:
        return objective, f"above this, {size.name} has less {objective}"
    rule = cause.rule.name
    if cause.effect == "waiver":
        return rule, (
            f"{cause.side} this, the best verified coupling misses the {cause.rule.in_words} "
            "check, so an unpublished stiffness does not rank a coupling down"
        )
    could_be_larger = size.large_max_bore and not coupling.large_hubs and rule.startswith("bore")
    hubs = " with standard hubs" if could_be_larger else ""
    effect = _EFFECTS.get(cause.effect, "needs another DBSE for")
    return rule, f"{cause.side} this, {size.name}{hubs} {effect} the {cause.rule.in_words} check"


def _region(winner: Winner) -> Region:
    coupling = winner.coupling
    return Region(
        size=coupling.size.name,
        family=coupling.family.name,
        driver_hub=coupling.driver_hub,
        driven_hub=coupling.driven_hub,
        verified=winner.verified,
        points=winner.points,
    )
