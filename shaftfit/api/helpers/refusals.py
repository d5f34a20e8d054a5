"""What a refusal comes with: the rules in conflict, and the smallest repairs."""

from catalog.models import Size
from catalog.units import show
from rules.book import rule_label
from rules.duty import FIELDS
from rules.engine.inputs import duty as duty_terms
from shaftfit.api.helpers import build
from shaftfit.results.selection import Change, Conflict, Repair
from solver.study import Study
from solver.whatif.conflicts import rules_in_conflict
from solver.whatif.repair import Repairer, Trial, tried

_LABELS = {"dbse": "DBSE", "service_factor": "a stated service factor"}


def conflicts(study: Study, size: Size | None = None) -> list[Conflict]:
    """For one size, or else for every size searched."""
    couplings = study.couplings_of(size) if size else study.spans.coupling_index
    where = "with any hubs or length" if size else "by any size searched"
    found = []
    for rules in rules_in_conflict(study.book, study.duties, couplings):
        labels = _listed([rule.in_words for rule in rules])
        each = {1: "check cannot", 2: "checks cannot both"}.get(len(rules), "checks cannot all")
        message = f"the {labels} {each} be met {where}"
        found.append(Conflict(rules=[rule.name for rule in rules], message=message))
    return found


def repairs_of_size(study: Study, size: Size) -> list[Repair]:
    couplings = study.couplings_of(size)
    found = Repairer(study.book, study.duty).of_size(couplings)
    return [_repair(study, trial) for trial in tried(study, found, couplings)]


def repairs_of_scope(study: Study, nearest: list[str]) -> list[Repair]:
    couplings = [study.book.couplings.of_size(size) for size in nearest]
    found = Repairer(study.book, study.duty).of_scope(couplings)
    return [_repair(study, trial) for trial in tried(study, found)]


def _repair(study: Study, trial: Trial) -> Repair:
    changes = [
        Change(field=name, value=value, unit=FIELDS[name].unit, direction=trial.directions[name])
        for name, value in trial.changes.items()
    ]
    message = " and ".join(map(_in_words, changes))
    selection = build.selection(study.book, trial.frame)
    if breached := study.book.avoidable(selection.practice_not_met):
        checks = "check is" if len(breached) == 1 else "checks are"
        message += f" (but then the {_listed(list(map(rule_label, breached)))} {checks} not met)"
    return Repair(changes=changes, message=message, selection=selection)


def _listed(names: list[str]) -> str:
    return " and ".join(filter(None, (", ".join(names[:-1]), names[-1])))


def _in_words(change: Change) -> str:
    if isinstance(change.value, bool):
        return "a length that is not from stock"
    if change.field.endswith("_keys"):
        return f"two keys on the {change.field.removesuffix('_keys')} shaft"
    label = _LABELS.get(change.field) or getattr(duty_terms, change.field).label
    side = "" if change.direction == "exactly" else f" {change.direction}"
    return f"{label} of {show(change.value, change.unit, digits=6)}{side}"
