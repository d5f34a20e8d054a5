"""`whatif`: the selection along one field, or over two."""

import math
from collections.abc import Mapping, Sequence
from itertools import product
from typing import Any

from catalog.errors import InputError
from catalog.files.values import plain
from catalog.sentences import Message, Quantity, Sentence
from catalog.units import split_quantity
from rules.duty import FIELDS, RIVALS, Duty, overlay, read_field, spec_of
from shaftfit.api.helpers import build
from shaftfit.api.helpers.arguments import errors_about
from shaftfit.api.helpers.duty_request import DutyRequest
from shaftfit.api.project import DutyLike, Project, given_fields
from shaftfit.results.whatif import Axis, Breakpoints, Region, SelectionMap, Step
from solver.duty_search import DutySearch
from solver.whatif import breakpoints
from solver.whatif.grid import Winner, winner_grid

MAX_POINTS = 1_000_000
DEFAULT_POINTS = 100
_Range = tuple[float, float, int]  # From, to, and the number of points.
_EFFECTS = {"fails": "fails", "unverified": "is unverified on"}


def whatif(
    duty: DutyLike = None,
    *,
    vary: Mapping[str, str | Sequence[Any]],
    points: int = DEFAULT_POINTS,
    objective: str = "mass",
    published_only: bool = False,
    project: Project | None = None,
    **fields: Any,
) -> Breakpoints | SelectionMap:
    """Where the selection changes as one field varies, or a map of it over two.

    A range is `(from, to)` or `"from:to"`, with units if need be. For a map a third part gives
    the number of points on that axis.
    """
    ranges, given = _ranges(vary, points), given_fields(project, duty, fields)
    # A varied field need not be given as well.
    lacking = {name: low for name, (low, _, _) in ranges.items() if name not in given}
    request = DutyRequest.read(overlay(given, lacking), {}, project, objective, published_only)
    search = request.search
    _refuse_impossible_corners(search.duty, ranges)
    marked = {name: None if name in lacking else getattr(search.duty, name) for name in ranges}
    common = request.common_fields(vary={name: list(span) for name, span in ranges.items()})
    common["duty"] = search.duty.model_copy(update={"assumed": (*search.duty.assumed, *lacking)})
    if len(ranges) == 1:
        ((name, (low, high, _)),) = ranges.items()
        found, samples = breakpoints.ranges(search, name, low, high)
        return Breakpoints(
            **common,
            findings=request.shared_findings(samples),
            field=name,
            unit=FIELDS[name].unit,
            value=marked[name],
            steps=[_step(search, name, each) for each in found],
        )
    if (count := math.prod(points for _, _, points in ranges.values())) > MAX_POINTS:
        raise InputError("points", Message("points.too_many", count=count, limit=MAX_POINTS))
    grid = winner_grid(search, ranges)
    x, y = (
        Axis(field=name, unit=FIELDS[name].unit, value=marked[name], values=values)
        for name, values in zip(ranges, grid.axes, strict=True)
    )
    regions = list(map(_region, grid.winners))
    findings = request.shared_findings(grid.samples)
    return SelectionMap(**common, findings=findings, x=x, y=y, regions=regions, cells=grid.cells)


def _ranges(vary: Mapping[str, str | Sequence[Any]], points: int) -> dict[str, _Range]:
    if not 1 <= len(vary) <= 2:
        raise InputError("vary", Message("vary.field_count"))
    ranges = {name: _range(name, typed, points) for name, typed in vary.items()}
    if any(rival in ranges for name in ranges for rival in RIVALS.get(name, ())):
        first, second = ranges
        raise InputError("vary", Message("field.rival_given", first=first, second=second))
    return ranges


def _refuse_impossible_corners(duty: Duty, ranges: dict[str, _Range]) -> None:
    try:
        for corner in product(*((low, high) for low, high, _ in ranges.values())):
            duty.replace(**dict(zip(ranges, corner, strict=True)))
    except InputError as error:
        raise InputError("vary", Message("vary.impossible_duty", reason=error.sentence)) from None


def _range(name: str, typed: str | Sequence[Any], points: Any) -> _Range:
    if not spec_of(name).numeric:
        raise InputError("vary", Message("vary.not_a_number", field=name))
    parts = typed.split(":") if isinstance(typed, str) else plain(typed)
    # An array of three is more likely three values to try than two ends and a count.
    if hasattr(typed, "tolist") and isinstance(parts, list) and len(parts) > 2:
        raise InputError("vary", Message("vary.array_too_long", field=name))
    if not isinstance(parts, list | tuple) or len(parts) not in (2, 3):
        raise InputError("vary", Message("vary.no_range", field=name))
    start, end = parts[:2]
    # In 100:900hp the unit is meant for both ends.
    if isinstance(start, str) and isinstance(end, str) and start.strip() and end.strip():
        with errors_about(name):
            if not split_quantity(start)[1]:
                start = f"{start} {split_quantity(end)[1]}"
    low, high = read_field(name, start), read_field(name, end)
    if low is None or high is None:
        raise InputError("vary", Message("vary.no_range", field=name))
    if low == high:
        raise InputError("vary", Message("vary.range_empty", field=name, low=low, high=high))
    if low > high:
        raise InputError("vary", Message("vary.range_reversed", field=name, low=low, high=high))
    count = str(parts[2] if len(parts) == 3 else points).strip()
    if not count.isdecimal() or len(count) > 12 or int(count) < 2:
        raise InputError("points", Message("points.too_few", text=count[:20]))
    return low, high, int(count)


def _step(search: DutySearch, field: str, found: breakpoints.Range) -> Step:
    cause, rule, reason = found.cause, None, ""
    if cause:
        rule = cause.rule.name if cause.rule else search.objective
        what = _cause_in_words(cause, search.objective)
        if len({*found.driver_shafts}) > 1 and field != "driver_shaft":
            was, now = ("unknown" if d is None else Quantity(d, "mm") for d in found.driver_shafts)
            what += Sentence("; the assumed motor shaft goes from {was} to {now}", was=was, now=now)
        reason = Sentence("{side} {edge}, {what}", side=cause.side, edge="this", what=what)
    return Step(
        start=found.start,
        end=found.end,
        includes_end=found.includes_end,
        selection=next(iter(build.selections(search.book, found.middle)), None),
        dbse_range_mm=found.dbse_range,
        rule=rule,
        reason=reason,
        side=cause.side if cause else "above",
        practice_not_met=[
            rule.name for rule in search.book.practice if found.samples.truths(rule.breached).any()
        ],
    )


def _cause_in_words(cause: breakpoints.Cause, objective: str) -> str:
    coupling, size, rule = cause.coupling, cause.coupling.size, cause.rule
    if rule is None:
        return f"{size.name} has less {objective}"
    if cause.effect == "waiver":
        return (
            f"the best verified coupling misses the {rule.in_words} check, so an unpublished "
            "stiffness does not rank a coupling down"
        )
    has_larger_hubs = size.large_max_bore and not coupling.large_hubs
    hubs = " with standard hubs" if has_larger_hubs and rule.name.startswith("bore") else ""
    effect = _EFFECTS.get(cause.effect, "needs another DBSE for")
    return f"{size.name}{hubs} {effect} the {rule.in_words} check"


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
