"""The rulebook: a catalogue with every rule that its couplings are held to."""

import hashlib
from dataclasses import dataclass, replace
from functools import cache, cached_property
from typing import Self

import numpy as np

from catalog.choices import fold
from catalog.collection import Catalog
from catalog.errors import InputError
from catalog.loading.loader import built_in
from catalog.sentences import Message
from rules.duty import Duty
from rules.engine.arrays import Floats, Indices
from rules.engine.checks import describe
from rules.engine.columns import Couplings, Duties
from rules.engine.display import write
from rules.engine.frame import NO_LENGTH, Frame
from rules.engine.rule import Remark, Rule
from rules.engine.terms import Term
from rules.subjects import (
    analysis,
    as_built,
    assumed_drive,
    axial,
    bore,
    catalogue_notes,
    cold_targets,
    environment,
    keyless_fits,
    keys,
    least_bore,
    misalignment,
    ordering,
    plausibility,
    service_factor,
    spacer,
    special_drives,
    speed,
    standards,
    starting,
    torque,
    torsional,
)
from rules.subjects.scope import ALL, IN_SCOPE

# In the order that checks are shown, with the practice checks last.
_SUBJECTS = (
    torque, bore, speed, spacer, misalignment, cold_targets, axial, standards, environment,
    as_built, special_drives, starting, keys, keyless_fits, least_bore, torsional, analysis,
)  # fmt: skip
RULES: tuple[Rule, ...] = tuple(
    sorted((r for subject in _SUBJECTS for r in subject.RULES), key=lambda rule: rule.practice)
)
REMARKS: tuple[Remark, ...] = tuple(
    remark
    for subject in (plausibility, assumed_drive, service_factor, *_SUBJECTS, ordering)
    for remark in subject.REMARKS
)
_LABELS = {rule.name: rule for rule in (*RULES, as_built.published_only("mass"))}


def rule_label(name: str, *, heading: bool = False) -> str:
    """A rule's name in words. A company's rule has only the name that the company gave it."""
    rule = _LABELS.get(name)
    return name if rule is None else rule.heading if heading else rule.in_words


@dataclass(frozen=True, eq=False)
class Rulebook:
    catalog: Catalog
    couplings: Couplings
    rules: tuple[Rule, ...] = RULES
    remarks: tuple[Remark, ...] = REMARKS
    service_factor: Term = service_factor.SERVICE_FACTOR  # With any company's floors.

    @classmethod
    def of(cls, catalog: Catalog) -> Self:
        """The rulebook for a catalogue that includes a user's own files."""
        return cls(catalog, Couplings(catalog), remarks=(*REMARKS, catalogue_notes.WRONG_UNIT))

    def with_rules(self, *rules: Rule) -> Self:
        return replace(self, rules=(*self.rules, *rules))

    @cached_property
    def practice(self) -> tuple[Rule, ...]:
        return tuple(rule for rule in self.rules if rule.practice)

    def avoidable(self, names: list[str]) -> list[str]:
        """Those of these practice checks that a choice of coupling can settle."""
        return [rule.name for rule in self.practice if rule.name in names and not rule.advisory]

    def frame(
        self, duties: Duties, duty_index: Indices, coupling_index: Indices, dbse: Floats = NO_LENGTH
    ) -> Frame:
        return Frame(duties, self.couplings, duty_index, coupling_index, dbse)

    def duty_frame(self, duties: Duties, duty_index: Indices | list[int]) -> Frame:
        """A frame for terms that read only the duty. The first coupling is a placeholder."""
        index = np.asarray(duty_index, int)
        return self.frame(duties, index, np.zeros_like(index), np.zeros(len(index)))

    def in_scope(self, duties: Duties) -> Indices:
        """The couplings that any of these duties searches."""
        families = self.couplings.family_of
        _, one_of_each = np.unique(families, return_index=True)
        frame = self.frame(duties, np.arange(len(duties))[:, None], one_of_each[None, :])
        searched = np.asarray(frame[IN_SCOPE].any(axis=0))
        return np.flatnonzero(searched[families])

    def family_names(self, words: tuple[str, ...]) -> tuple[str, ...]:
        """The families that a duty's `family` stands for. Raises on an unknown one."""
        names = []
        for word in words:
            is_all = fold(word) == "ALL"
            names += [ALL] if is_all else [f.name for f in self.catalog.families_named(word)]
        return tuple(dict.fromkeys(names))

    def admit(self, duty: Duty) -> Duty:
        """The duty with its families spelt as the catalogue spells them."""
        if duty.family and (names := self.family_names(duty.family)) != duty.family:
            return duty.model_copy(update={"family": names})
        return duty

    def installed(self, duty: Duty) -> Indices:
        """The couplings of the installed size, with the installed hubs where those are given."""
        if duty.installed is None:
            hint = "type the size on the coupling's nameplate"
            raise InputError("installed", Message("field.missing", hint=hint))
        size = self.catalog.size(duty.installed, "installed")
        coupling_index = [
            index
            for index in self.couplings.of_size(size.name).tolist()
            if duty.installed_driver_hub in (None, self.couplings.all[index].driver_hub)
            and duty.installed_driven_hub in (None, self.couplings.all[index].driven_hub)
        ]
        if not coupling_index:
            end = "driver" if duty.installed_driver_hub == "large" else "driven"
            reason = Message("installed.hubs_not_made", size=size.name)
            raise InputError(f"installed_{end}_hub", reason)
        return np.array(coupling_index)

    @cached_property
    def fingerprint(self) -> str:
        """A hash that changes with any rule's formula, cases or source."""
        digest = hashlib.sha256()
        for rule in self.rules:
            digest.update(f"{describe(rule).model_dump_json()}{write(rule.verdict)}".encode())
        return digest.hexdigest()[:12]


@cache
def standard_book() -> Rulebook:
    return Rulebook(built_in(), Couplings(built_in()))
