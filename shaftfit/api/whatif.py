"""`whatif`: the selection along one field, or over two."""

import math
from collections.abc import Mapping, Sequence
from itertools import product
from typing import Any

import numpy as np

from catalog.errors import InputError
from catalog.units import split_quantity
from rules.duty import FIELDS, RIVALS, overlay, read_field, spec_of
from rules.engine.arrays import Values
from rules.engine.columns import Duties
from rules.engine.frame import Frame
from rules.engine.rule import Verdict
from shaftfit.api import build
from shaftfit.api.project import DutyLike, Project, or_plain, stated_fields
from shaftfit.api.select import Study
from shaftfit.results.common import Selection
from shaftfit.results.whatif import Axis, Breakpoints, Region, SelectionMap, Step
from solver.best_per_size import best_per_size
from solver.screen import NONE, Picks, rechecked_best
from solver.whatif import sweep
from solver.whatif.probes import varied

MOST_POINTS = 1_000_000
USUAL_POINTS = 100
Range = tuple[float, float, int]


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
    study = Study.of(overlay(given, lacking), {}, project, objective, published_only)
    for corner in product(*((low, high) for low, high, _ in ranges.values())):
        try:
            study.duty.replace(**dict(zip(ranges, corner, strict=True)))
        except InputError as error:
            raise InputError("vary", f"the range leaves the possible duties: {error}") from None
    marked = {name: None if name in lacking else getattr(study.duty, name) for name in ranges}
    header = study.header(vary={name: list(span) for name, span in ranges.items()})
    header["duty"] = study.duty.model_copy(update={"assumed": (*study.duty.assumed, *lacking)})
    if len(ranges) == 2:
        return _map(study, header, ranges, marked)
    ((name, (low, high, _)),) = ranges.items()
    steps = _steps(
        study, name, sweep.runs(study.book, study.duty, name, low, high, study.objective)
    )
    said = _said_at(study, {name: [_middle(name, step.start, step.end) for step in steps]})
    return Breakpoints(
        **header, **said, field=name, unit=FIELDS[name].unit, value=marked[name], steps=steps
    )


def _range(name: str, typed: str | Sequence[Any], points: Any) -> Range:
    if not spec_of(name).numeric:
        raise InputError("vary", f"{name} is not a number; use 'compare' to change it")
    parts = typed.split(":") if isinstance(typed, str) else typed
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


def _middle(name: str, start: float, end: float) -> float:
    return int(start) if FIELDS[name].form == "count" else (start + end) / 2


def _selected_at(study: Study, values: dict[str, Any]) -> tuple[Picks, Frame]:
    duties, _ = varied(study.duty, values)
    return rechecked_best(study.book, duties, study.objective)


def _said_at(study: Study, values: dict[str, Any]) -> dict[str, Any]:
    return study.shared_remarks(_selected_at(study, values)[1])


def _steps(study: Study, name: str, runs: list[sweep.Run]) -> list[Step]:
    book = study.book
    probes = [
        value for run in runs for value in (*run.inside, _middle(name, run.start, run.end), run.end)
    ]
    picks, frame = _selected_at(study, {name: probes})
    duties, rows = frame.duties, frame.duty_index
    records: dict[int, Selection] = dict(
        zip(rows.tolist(), build.selections(book, frame), strict=True)
    )
    steps = []
    for place, run in enumerate(runs):
        low, high, middle, end = range(4 * place, 4 * place + 4)
        rule, reason = (
            (None, "")
            if run is runs[-1]
            else _cause(study, duties, picks.coupling_index, high, end + 1)
        )
        shafts = (
            [duties.records[n].get("driver_shaft") for n in (high, end + 1)] if rule else [None] * 2
        )
        if shafts[0] != shafts[1] and name != "driver_shaft":
            was, now = ("unknown" if shaft is None else f"{shaft:g} mm" for shaft in shafts)
            reason += f"; the assumed motor shaft goes from {was} to {now}"
        steps.append(
            Step.model_validate(
                {
                    "from": run.start,
                    "to": run.end,
                    "includes_end": bool(
                        picks.coupling_index[end] == picks.coupling_index[high]
                        and picks.verdict[end] == picks.verdict[high]
                    ),
                    "selection": records.get(middle),
                    "dbse_range_mm": tuple(picks.dbse[[low, high]].round(4))
                    if low in records
                    else None,
                    "rule": rule,
                    "reason": reason,
                }
            )
        )
    return steps


def _cause(
    study: Study, duties: Duties, coupling_index: Values, before: int, after: int
) -> tuple[str, str]:
    """Why the winner changes between two probes that stand either side of a breakpoint."""
    book = study.book

    def verdicts(row: int, col: int, dbse: Any = None) -> tuple[Values, Any]:
        rows, picked = np.array([row]), np.array([col])
        frame = book.frame(duties, rows, picked).at(dbse)
        frame = (
            best_per_size(book, duties, rows, picked, study.objective).frame
            if dbse is None
            else frame
        )
        return np.array([frame.point()[rule.verdict] for rule in book.rules]), frame.dbse

    # First what befalls either coupling at its best length; then what only moves its spacer.
    for same_length, (own, other) in product((False, True), ((before, after), (after, before))):
        if (col := int(coupling_index[own])) == NONE:
            continue
        here, dbse = verdicts(own, col)
        there, _ = verdicts(other, col, dbse if same_length else None)
        worse = np.where(there > np.maximum(here, Verdict.PASS), there, 0)
        if worse.any():
            coupling, rule = book.couplings.all[col], book.rules[int(worse.argmax())].name
            hubs = (
                " with standard hubs"
                if coupling.size.large_max_bore
                and not coupling.large_hubs
                and rule.startswith("bore")
                else ""
            )
            state = "fails" if worse.max() == Verdict.FAIL else "is unverified on"
            state = "needs another DBSE for" if same_length else state
            side = "above" if own == before else "below"
            return rule, f"{side} this, {coupling.size.name}{hubs} {state} {rule}"
    rival = book.couplings.all[int(coupling_index[after])].size.name
    return study.objective, f"above this, {rival} has less {study.objective}"


def _map(
    study: Study, header: dict[str, Any], ranges: dict[str, Range], marked: dict[str, Any]
) -> SelectionMap:
    if (count := math.prod(points for _, _, points in ranges.values())) > MOST_POINTS:
        raise InputError(
            "points", f"a map of {count:,} points is over the limit of {MOST_POINTS:,}"
        )
    axes = {name: _axis(name, *span) for name, span in ranges.items()}
    coupling_index, verdicts = sweep.grid(study.book, study.duty, axes, study.objective)
    keys = np.where(coupling_index == NONE, -1, 2 * coupling_index + (verdicts != Verdict.PASS))
    found, counts = np.unique(keys[keys >= 0], return_counts=True)
    regions = [
        Region(
            size=coupling.size.name,
            family=coupling.family.name,
            driver_hub=coupling.driver_hub,
            driven_hub=coupling.driven_hub,
            verified=key % 2 == 0,
            points=points,
        )
        for key, points in zip(found.tolist(), counts.tolist(), strict=True)
        for coupling in [study.book.couplings.all[key // 2]]
    ]
    x, y = (
        Axis(field=name, unit=FIELDS[name].unit, value=marked[name], values=values.tolist())
        for name, values in axes.items()
    )
    cells = np.where(keys < 0, -1, np.searchsorted(found, keys)).tolist()
    # One point of each region.
    rows, columns = np.divmod(np.unique(keys, return_index=True)[1], len(x.values))
    said = _said_at(study, {x.field: axes[x.field][columns], y.field: axes[y.field][rows]})
    return SelectionMap(**header, **said, x=x, y=y, regions=regions, cells=cells)


def _axis(name: str, low: float, high: float, points: int) -> Values:
    if FIELDS[name].form != "count":
        return np.linspace(low, high, points)
    values = sweep.whole_values(name, low, high)
    return values[:: math.ceil(len(values) / points)]
