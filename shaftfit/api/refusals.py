"""What a refusal comes with: the rules in conflict, and the smallest repairs."""

from typing import Any

from catalog.errors import InputError
from catalog.units import show
from rules.book import Rulebook
from rules.duty import FIELDS, Duty
from rules.engine.arrays import Indices
from rules.engine.columns import Duties
from rules.engine.inputs import duty as duty_terms
from rules.subjects.as_built import Objective
from shaftfit.api import build
from shaftfit.results.selection import Change, Conflict, Repair
from solver.screen import rechecked_best
from solver.whatif.conflicts import conflicts
from solver.whatif.repair import Changes, Repairer

MOST_REPAIRS = 6
_LABELS = {"dbse": "DBSE", "service_factor": "a stated service factor"}


def of_size(
    book: Rulebook, duty: Duty, coupling_index: Indices, objective: Objective
) -> dict[str, Any]:
    found = Repairer(book, duty).of_size(coupling_index)
    return {
        "conflicts": _conflicts(book, duty, coupling_index, "with any hubs or length"),
        "repairs": _proved(book, duty, found, coupling_index, objective),
    }


def of_scope(
    book: Rulebook,
    duty: Duty,
    coupling_index: Indices,
    nearest: list[Indices],
    objective: Objective,
) -> dict[str, Any]:
    found = Repairer(book, duty).of_scope(nearest)
    return {
        "conflicts": _conflicts(book, duty, coupling_index, "by any size searched"),
        "repairs": _proved(book, duty, found, None, objective),
    }


def _conflicts(book: Rulebook, duty: Duty, coupling_index: Indices, where: str) -> list[Conflict]:
    found = []
    for rules in conflicts(book, Duties.of([duty]), coupling_index):
        *others, last = names = [rule.name for rule in rules]
        each = "both" if len(names) == 2 else "all"
        listed = (
            f"{', '.join(others)} and {last} cannot {each} be met"
            if others
            else f"{last} cannot be met"
        )
        found.append(Conflict(rules=names, message=f"{listed} {where}"))
    return found


def _proved(
    book: Rulebook,
    duty: Duty,
    found: list[Changes],
    coupling_index: Indices | None,
    objective: Objective,
) -> list[Repair]:
    """Runs each repair as a user would, and keeps those that give a coupling."""

    def run(changes: Changes) -> Any:
        try:
            duties = Duties.of([duty.replace(**changes)])
        except InputError:
            return None
        _, frame = rechecked_best(book, duties, objective, coupling_index)
        return frame if frame.duty_index.size else None

    def direction(changes: Changes, name: str) -> Any:
        value = changes[name]
        if isinstance(value, bool) or name == "service_factor":
            return "exactly"
        step = max(abs(value) * 0.02, 1e-3)
        less, more = (run(changes | {name: value + way * step}) is not None for way in (-1, 1))
        return "exactly" if less == more else "or less" if less else "or more"

    repairs = []
    for changes in found[:MOST_REPAIRS]:
        if (frame := run(changes)) is not None:
            listed = [
                Change(
                    field=name,
                    value=value,
                    unit=FIELDS[name].unit,
                    direction=direction(changes, name),
                )
                for name, value in changes.items()
            ]
            message = " and ".join(map(_in_words, listed))
            selection = build.selections(book, frame)[0]
            repairs.append(Repair(changes=listed, message=message, selection=selection))
    return repairs


def _in_words(change: Change) -> str:
    if isinstance(change.value, bool):
        return "a length that is not from stock"
    label = _LABELS.get(change.field) or getattr(duty_terms, change.field).label
    side = "" if change.direction == "exactly" else f" {change.direction}"
    return f"{label} of {show(change.value, change.unit, digits=6)}{side}"
