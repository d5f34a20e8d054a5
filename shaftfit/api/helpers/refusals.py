"""Explains why nothing fits: the rules in conflict, and the smallest repairs."""

from catalog.models import Size
from catalog.sentences import Quantity, Sentence, and_list, joined
from rules.book import rule_label
from rules.duty import FIELDS
from rules.engine.inputs import duty as duty_terms
from shaftfit.api.helpers import build
from shaftfit.results.selection import Change, Conflict, Repair
from solver.duty_search import DutySearch
from solver.whatif.conflicts import rules_in_conflict
from solver.whatif.repair import Repairer, Trial, run_repairs

_LABELS = {"dbse": "DBSE", "service_factor": "a stated service factor"}


def conflicts(search: DutySearch, size: Size | None = None) -> list[Conflict]:
    """The sets of rules that one size, or else every size searched, cannot meet together."""
    couplings = search.couplings_of(size) if size else search.spans.coupling_index
    where = "with any hubs or length" if size else "by any size searched"
    found = []
    for rules in rules_in_conflict(search.book, search.duties, couplings):
        labels = and_list([rule.in_words for rule in rules])
        each = {1: "check cannot", 2: "checks cannot both"}.get(len(rules), "checks cannot all")
        message = f"the {labels} {each} be met {where}"
        found.append(Conflict(rules=[rule.name for rule in rules], message=message))
    return found


def repairs_of_size(search: DutySearch, size: Size) -> list[Repair]:
    couplings = search.couplings_of(size)
    found = Repairer(search.book, search.duty).of_size(couplings)
    return [_repair(search, trial) for trial in run_repairs(search, found, couplings)]


def repairs_of_scope(search: DutySearch, nearest: list[str]) -> list[Repair]:
    couplings = [search.book.couplings.of_size(size) for size in nearest]
    found = Repairer(search.book, search.duty).of_scope(couplings)
    return [_repair(search, trial) for trial in run_repairs(search, found)]


def _repair(search: DutySearch, trial: Trial) -> Repair:
    changes = [
        Change(field=name, value=value, unit=FIELDS[name].unit, direction=trial.directions[name])
        for name, value in trial.changes.items()
    ]
    message = joined(map(_in_words, changes), " and ")
    selection = build.selection(search.book, trial.frame)
    if breached := search.book.avoidable(selection.practice_not_met):
        checks = "check is" if len(breached) == 1 else "checks are"
        message += f" (but then the {and_list(list(map(rule_label, breached)))} {checks} not met)"
    return Repair(changes=changes, message=message, selection=selection)


def _in_words(change: Change) -> str:
    if isinstance(change.value, bool):
        return "a length that is not from stock"
    if change.field.endswith("_keys"):
        return f"two keys on the {change.field.removesuffix('_keys')} shaft"
    label = _LABELS.get(change.field) or getattr(duty_terms, change.field).label
    side = "" if change.direction == "exactly" else f" {change.direction}"
    value = Quantity(change.value, change.unit, digits=6)
    return Sentence("{label} of {value}{side}", label=label, value=value, side=side)
