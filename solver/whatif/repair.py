"""The smallest changes to a duty that let a coupling fit.

A failing rule says which fields it reads. Each is moved, in either direction, to the nearest round
value at which fewer rules fail, until none does.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np

from catalog.errors import InputError
from catalog.figures import significant
from rules.book import Rulebook
from rules.duty import FIELDS, Duty
from rules.engine.arrays import Floats, Indices, Truths
from rules.engine.columns import Duties
from rules.engine.frame import Frame, Point
from rules.engine.rule import Rule, Verdict
from rules.subjects.cold_targets import HEIGHTS
from rules.subjects.service_factor import STAND_IN, TABLE_FACTOR
from rules.subjects.torque import PEAK
from solver.best_per_size import BestPerSize, best_among
from solver.duty_search import DutySearch
from solver.screen import best_of_each, rechecked_best
from solver.whatif.probes import FOLLOWERS, scan_values, varied

Changes = dict[str, Any]
Direction = Literal["or less", "or more", "exactly"]
MAX_CHANGES = 5
MAX_REPAIRS = 6
_FACTORS = {name for name, spec in FIELDS.items() if spec.group == FIELDS["service_factor"].group}
_MISALIGNMENTS = {name for name, spec in FIELDS.items() if spec.group == FIELDS["offset"].group}
# No repair moves these: they set a maker's or a standard's factor, or only describe the machines.
_FIXED = {"starts_per_hour", "frequency", "poles", "quantity", "starting_factor", "rotor_float"}
_FIXED |= {"fit_friction", "driver_cylinders", "machine_cylinders", *_FACTORS}
# Changes with one possible value. A service factor is proposed only if the maker has none.
_ONLY_VALUE = {"stock_lengths": False, "service_factor": float(STAND_IN.value)}
_ONLY_VALUE |= {"driver_keys": 2, "driven_keys": 2}
# A repair states the second field in place of the first.
_STATED_AS = {"dbse_min": "dbse", "dbse_max": "dbse", "peak_factor": "peak_torque"}


@dataclass(frozen=True)
class Repairer:
    book: Rulebook
    duty: Duty

    def of_size(self, coupling_index: Indices) -> list[Changes]:
        """Every minimal repair that the search reaches, for the couplings of one size."""
        repairs = self._search({}, coupling_index, depth=0)
        tightened = [self._tightened(changes, coupling_index) for changes in repairs]
        found = {frozenset(changes): changes for changes in tightened}
        minimal = [c for fields, c in found.items() if c and not any(f < fields for f in found)]
        return sorted(minimal, key=len)

    def of_scope(self, nearest: list[Indices]) -> list[Changes]:
        """Single changes that let anything fit; failing that, repairs of the nearest sizes."""
        fields: dict[str, float] = {}
        for coupling_index in nearest:
            point = self._at_best(self.duty, coupling_index).frame.point()
            fields = self._free_fields(point, self._failing(point)) | fields

        def fits(duties: Duties) -> Truths:
            return best_of_each(self.book, duties, "mass").verdict < Verdict.FAIL

        found = [
            change for name, now in fields.items() for change in self._moves({}, name, now, fits)
        ]
        return found or [
            repair for coupling_index in nearest for repair in self.of_size(coupling_index)[:2]
        ]

    def _at_best(self, duty: Duty | Duties, coupling_index: Indices) -> BestPerSize:
        duties = Duties.of([duty]) if isinstance(duty, Duty) else duty
        return best_among(self.book, duties, coupling_index)

    def _failing(self, point: Point) -> list[Rule]:
        return [rule for rule in self.book.rules if point[rule.verdict] == Verdict.FAIL]

    def _free_fields(self, point: Point, rules: list[Rule]) -> dict[str, float]:
        """The fields that these rules read and a user could change, with their values now."""
        duty, fields = point.duty, dict[str, float]()
        names = {name for rule in rules for name in rule.fields}
        names |= {"dbse"} if any(rule.verdict.uses_dbse for rule in rules) else set()
        for name in filter(names.__contains__, FIELDS):
            field = FOLLOWERS.get(name, name) if name in duty["assumed"] else name
            field = _STATED_AS.get(field, field)
            now = duty.get(field)
            if field in ("dbse", "peak_torque"):
                now = point.frame.dbse[point.index] if field == "dbse" else point.number(PEAK)
            if field.endswith("_keys"):
                fields[field] = 1
            elif now is not None and field not in _FIXED and FIELDS[field].numeric:
                fields[field] = float(now)
            elif (field == "stock_lengths" and now) or (
                field == "service_factor" and now is None and point.number(TABLE_FACTOR) is None
            ):
                fields[field] = 1
        return fields

    def _search(self, changes: Changes, coupling_index: Indices, depth: int) -> Iterator[Changes]:
        best = self._at_best(self.duty.replace(**changes), coupling_index)
        if not best.failures[0]:
            yield changes
            return
        if depth == MAX_CHANGES:
            return
        point, failures = best.frame.point(), best.failures[0]
        failing = self._failing(point)
        if not all(self._free_fields(point, [rule]) for rule in failing):
            return
        # Every failing rule must pass in the end, so it is enough to branch on the first.
        fields = self._free_fields(point, failing[:1])

        def better(duties: Duties) -> Truths:
            return self._at_best(duties, coupling_index).failures < int(failures)

        moves = [m for name, now in fields.items() for m in self._moves(changes, name, now, better)]
        for move in moves or self._joint_moves(changes, fields, better):
            yield from self._search(changes | move, coupling_index, depth + 1)

    def _joint_moves(
        self, changes: Changes, fields: dict[str, float], good: Callable[[Duties], Truths]
    ) -> list[Changes]:
        """Scales all misalignments down together, for when no single one is enough."""
        shares = np.geomspace(1, 1e-3, 300)
        values = {
            name: _four_figures(now * shares)
            for name, now in fields.items()
            if now and name in _MISALIGNMENTS
        }
        if not values:
            return []
        duties, valid = varied(self.duty.replace(**changes), values)
        held = np.flatnonzero(valid & good(duties))[:1]
        return [{name: float(column[n]) for name, column in values.items()} for n in held]

    def _tightened(self, changes: Changes, coupling_index: Indices) -> Changes:
        """Makes each change as small as the others allow, and drops any that is not needed."""

        def fits(duties: Duties) -> Truths:
            return self._at_best(duties, coupling_index).verdict < Verdict.FAIL

        for name in list(changes) if len(changes) > 1 else ():
            others = {key: value for key, value in changes.items() if key != name}
            best = self._at_best(self.duty.replace(**others), coupling_index)
            if not best.failures[0]:
                changes = others
            elif now := self._free_fields(best.frame.point(), list(self.book.rules)).get(name):
                moves = self._moves(others, name, now, fits)
                same_way = [m for m in moves if (m[name] - now) * (changes[name] - now) > 0]
                changes = changes | (same_way[0] if same_way else {})
        return changes

    def _moves(
        self, changes: Changes, name: str, now: float, good: Callable[[Duties], Truths]
    ) -> list[Changes]:
        """The nearest round value below `now`, and above it, at which `good` holds."""
        base, spec = self.duty.replace(**changes), FIELDS[name]

        def first_good(values: Floats | list[float]) -> int | None:
            if not len(values):
                return None
            duties, valid = varied(base, {name: values})
            # Beyond the motor tables no shaft is assumed, so the bore check is skipped, not passed.
            checked = np.isfinite(duties.numbers("driver_shaft")) | (base.driver_shaft is None)
            held = valid & checked & good(duties)
            return int(held.argmax()) if held.any() else None

        if name in _ONLY_VALUE:
            return [] if first_good([_ONLY_VALUE[name]]) is None else [{name: _ONLY_VALUE[name]}]
        moves = []
        lowest = now / 1000 if spec.least is None else spec.least
        ends = [lowest, spec.most if name == "temperature" else min(spec.most, now * 1000)]
        if name in HEIGHTS:
            # Whichever value brings the shafts into line lies within this reach.
            reach = sum(abs(getattr(base, height) or 0) for height in HEIGHTS)
            ends = [max(lowest, now - reach), min(spec.most, now + reach)]
        # Only the magnitude of axial growth counts, so it is moved towards zero.
        for end in [0] if name == "axial_growth" else ends:
            scan = _round(scan_values(self.book, name, now, end), name, self.book)
            if (index := first_good(scan)) is not None:
                between = np.linspace(scan[index - 1] if index else now, scan[index], 700)
                finer = np.append(_round(between, name, self.book), scan[index])
                moves.append({name: float(finer[first_good(finer) or 0])})
        return moves


@dataclass(frozen=True)
class Trial:
    changes: Changes
    directions: dict[str, Direction]  # Which way each change may be taken further.
    frame: Frame  # The configuration that it gives.


def run_repairs(
    search: DutySearch, repairs: list[Changes], only: Indices | None = None
) -> list[Trial]:
    """Runs each repair as a user would, and keeps those that give a coupling.

    One that leads to a breach of practice comes after those that do not.
    """

    def run(changes: Changes) -> Frame | None:
        try:
            duties = Duties.of([search.duty.replace(**changes)])
        except InputError:
            return None
        _, frame = rechecked_best(search.book, duties, search.objective, only)
        return frame if frame.duty_index.size else None

    def direction(changes: Changes, name: str) -> Direction:
        if name in _ONLY_VALUE:
            return "exactly"
        step = max(abs(changes[name]) * 0.02, 1e-3)
        less, more = (bool(run(changes | {name: changes[name] + way * step})) for way in (-1, 1))
        return "exactly" if less == more else "or less" if less else "or more"

    def breaches(frame: Frame) -> bool:
        return any(frame.point()[r.breached] for r in search.book.practice if not r.advisory)

    working = [(changes, frame) for changes in repairs if (frame := run(changes))]
    working.sort(key=lambda repair: breaches(repair[1]))
    return [
        Trial(changes, {name: direction(changes, name) for name in changes}, frame)
        for changes, frame in working[:MAX_REPAIRS]
    ]


def _four_figures(values: Floats) -> Floats:
    return np.array([significant(value, 4) for value in values.tolist()])


def _round(values: Floats, name: str, book: Rulebook) -> Floats:
    """Rounds to four figures, or a DBSE to millimetres or stock lengths, and drops repeats."""
    if name == "dbse":
        is_stock = np.isin(values, book.couplings.stock)
        rounded = np.where(is_stock, values, np.maximum(values.round(), 1))
    else:
        rounded = _four_figures(values)
    return np.compress(np.diff(rounded, prepend=np.nan) != 0, rounded)
