"""`select` and `explain`: one duty."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, Self, TypeVar, overload

import numpy as np

from catalog.errors import InputError
from catalog.models import Size
from rules.book import Rulebook
from rules.duty import Duty, read_field
from rules.engine.arrays import Indices
from rules.engine.columns import Duties
from rules.engine.frame import Frame
from rules.engine.rule import Verdict
from rules.subjects.as_built import MEASURES, Objective, data_notes
from rules.subjects.scope import ALL
from shaftfit.api import build, refusals
from shaftfit.api.project import DutyLike, Project, book_of, duty_of, or_plain
from shaftfit.reports.wording import merged, percent
from shaftfit.results.common import Result, Selection
from shaftfit.results.selection import (
    Alternative,
    Explanation,
    Governing,
    SelectResult,
    SizeVerdict,
    Survey,
)
from solver.best_per_size import BestPerSize, best_of_spans, best_per_size
from solver.lengths import Spans, spans, worst
from solver.scaling import cost
from solver.screen import recheck
from solver.selection import Configuration, solve

NEAREST = 4
Answer = TypeVar("Answer", bound=Result)
_ONLY = np.zeros(1, int)


@dataclass(frozen=True)
class Study:
    """One duty against the couplings in its scope."""

    project: Project
    book: Rulebook
    duty: Duty
    objective: Objective
    published_only: bool

    @classmethod
    def of(
        cls,
        duty: DutyLike,
        fields: dict[str, Any],
        project: Project | None,
        objective: str = "mass",
        published_only: bool = False,
    ) -> Self:
        project = or_plain(project)
        book, measure = build.ranking(book_of(project), objective, published_only)
        return cls(project, book, duty_of(project, duty, fields), measure, published_only)

    def header(self, **request: Any) -> dict[str, Any]:
        """The fields that every result about this duty starts with."""
        asked = {"objective": self.objective, "published_only": self.published_only}
        return {"basis": self.project.basis, "duty": self.duty, "request": asked | request}

    def own(self, result: Answer) -> Answer:
        result._project = self.project
        return result

    @cached_property
    def duties(self) -> Duties:
        return Duties.of([self.duty])

    @cached_property
    def spans(self) -> Spans:
        coupling_index = self.book.in_scope(self.duties)
        return spans(self.book, self.duties, np.zeros_like(coupling_index), coupling_index)

    @cached_property
    def sizes(self) -> BestPerSize:
        return best_of_spans(self.book, self.spans, self.objective)

    @cached_property
    def records(self) -> list[Selection]:
        return build.selections(self.book, self.sizes.frame)

    @cached_property
    def winner(self) -> Selection | None:
        best = self.sizes.best()
        return None if best is None else self.records[best]

    def duty_remarks(self) -> dict[str, Any]:
        return build.duty_remarks(self.book, self.duties, _ONLY)[0]

    def shared_remarks(self, frame: Frame) -> dict[str, Any]:
        """What is said of any of these configurations, once, after those it holds for."""
        each = build.remarks(self.book, frame)
        if not each:
            return self.duty_remarks()
        couplings = [self.book.couplings.all[col] for col in frame.coupling_index.tolist()]
        found: dict[str, Any] = {kind: [] for kind in each[0]}
        for kind, lines in found.items():
            for text, texts in merged(
                dict.fromkeys(t for said in each for t in said[kind])
            ).items():
                held = [
                    c for c, said in zip(couplings, each, strict=True) if {*texts} & {*said[kind]}
                ]
                sizes = dict.fromkeys(coupling.size.name for coupling in held)
                families = dict.fromkeys(coupling.family.name for coupling in held)
                whose = (
                    ", ".join(sizes)
                    if len(sizes) <= 5
                    else f"{len(sizes)} sizes of {', '.join(families)}"
                )
                lines.append(text if len(held) == len(each) else f"{whose}: {text}")
        return found

    def searching(self, *families: str) -> "Study":
        duty = self.duty.replace(family=families)
        return Study(self.project, self.book, duty, self.objective, self.published_only)

    def for_size(self, size: Size) -> "Study":
        """This study, or one that asks for the size's family where this one leaves it out."""
        searched = self.book.couplings.of_size(size.name)[0] in self.book.in_scope(self.duties)
        return self if searched else self.searching(size.family)

    def couplings_of(self, size: Size) -> Indices:
        """The size's couplings; only those with the installed hubs, if it is the installed size."""
        try:
            installed = self.book.catalog.size(self.duty.installed) if self.duty.installed else None
        except InputError:
            installed = None
        if installed is size:
            return self.book.installed(self.duty)
        return self.book.couplings.of_size(size.name)

    def size_at_best(self, size: Size) -> BestPerSize:
        coupling_index = self.couplings_of(size)
        return best_per_size(
            self.book, self.duties, np.zeros_like(coupling_index), coupling_index, self.objective
        )

    def verdicts(self, places: list[int]) -> list[SizeVerdict]:
        frame, key = self.sizes.frame, "mass_kg" if self.objective == "mass" else "inertia_kg_m2"
        open_to_confirm = np.any(
            [frame.truths(r.when) for r in self.book.remarks if r.kind == "condition"], axis=0
        )
        found = []
        for place in places:
            record, verdict = self.records[place], self.sizes.verdict[place]
            checks = build.checks(self.book, frame.point(place), brief=True)
            sure = verdict == Verdict.PASS and not open_to_confirm[place]
            beaten = verdict < Verdict.FAIL and record is not self.winner
            found.append(
                SizeVerdict(
                    size=record.size,
                    family=record.family,
                    status="rejected"
                    if verdict == Verdict.FAIL
                    else "ok"
                    if sure
                    else "conditional",
                    selected=record is self.winner,
                    configuration=record,
                    failed=[check.rule for check in checks if check.verdict == "fail"],
                    unverified=[check.rule for check in checks if check.verdict == "unverified"],
                    loses_by=round(getattr(record, key) - getattr(self.winner, key), 10)
                    if beaten
                    else None,
                    checks=[check for check in checks if check.verdict != "skipped"],
                )
            )
        return found


def select(
    duty: DutyLike = None,
    *,
    objective: str = "mass",
    published_only: bool = False,
    project: Project | None = None,
    **fields: Any,
) -> SelectResult:
    """The lightest or lowest-inertia coupling for a duty, with its hubs and DBSE.

    >>> select(power="900 kW", speed=1500, dbse=180).selection.size
    'TLK-0750'
    """
    study = Study.of(duty, fields, project, objective, published_only)
    return study.own(_select(study))


def _select(study: Study) -> SelectResult:
    book, best = study.book, study.sizes.best()
    # Plain evaluation, not the solver, has the word on whether anything fits.
    if best is None:
        return _no_fit(study)
    chosen = solve(book, study.spans, study.objective)
    plain = Configuration(
        int(study.sizes.frame.coupling_index[best]), float(study.sizes.frame.dbse[best])
    )
    frame = _rechecked(study, chosen or plain, best)
    (said,), (selection,) = build.remarks(book, frame), build.selections(book, frame)
    if chosen is None:
        said["notes"].append("The solver found no answer; this one comes from plain evaluation.")
    return SelectResult(
        **study.header(),
        **said,
        status=build.status_of(said),
        selection=selection,
        governing=_governing(study, frame, best),
        checks=build.checks(book, frame.point()),
        installation=build.installation(frame.point()),
        alternatives=_alternatives(study, best),
    )


def _rechecked(study: Study, chosen: Configuration, best: int) -> Frame:
    frame = recheck(
        study.book, study.duties, _ONLY, np.array([chosen.col]), np.array([chosen.dbse])
    )
    rank = worst(frame, study.book.rules)[0], cost(frame, study.objective)[0]
    if rank != (study.sizes.verdict[best], study.sizes.cost[best]):
        raise RuntimeError("internal error: the solver's optimum differs from plain evaluation")
    return frame


def _governing(study: Study, frame: Frame, best: int) -> Governing | None:
    """What keeps out the next smaller size of the family, or else the limit most used."""
    smaller = study.records[best - 1]
    in_family = best > 0 and smaller.family == study.records[best].family
    if in_family and (failed := build.failures(study.book, study.sizes.frame.point(best - 1))):
        use = f" at {percent(failed[0].utilisation)}" if failed[0].utilisation else ""
        message = f"the next smaller size, {smaller.size}, fails it{use}"
        return Governing(rule=failed[0].rule, message=message)
    check = build.most_used(study.book, frame.point())
    return Governing(rule=check.rule, message="it is the limit most used") if check else None


def _family_bests(study: Study) -> list[int]:
    families = study.book.couplings.family_of[study.sizes.frame.coupling_index]
    found = [study.sizes.best(families == family) for family in np.unique(families)]
    places = [place for place in found if place is not None]
    return sorted(places, key=lambda place: (study.sizes.verdict[place], study.sizes.cost[place]))


def _alternatives(study: Study, best: int) -> list[Alternative]:
    found: list[tuple[Selection, Any]] = []
    frame = study.spans.frame
    verdict, costs = worst(frame, study.book.rules), cost(frame, study.objective)

    def add_best(among: Any, why: str) -> None:
        pair, span = np.nonzero(among)
        if pair.size:
            first = np.lexsort((costs[among], verdict[among]))[:1]
            coupling_index, dbse = (
                study.spans.coupling_index[pair[first]],
                study.spans.starts[pair[first], span[first]],
            )
            rechecked = recheck(study.book, study.duties, _ONLY, coupling_index, dbse)
            found.append((build.selections(study.book, rechecked)[0], why))

    add_best(
        (verdict == Verdict.UNVERIFIED) & (costs < study.sizes.cost[best]), "better_but_unverified"
    )
    estimated = MEASURES[study.objective].estimated
    if study.sizes.frame.point(best)[estimated]:
        add_best((verdict < Verdict.FAIL) & ~frame[estimated], "best_published")
    shown = [record for record, _ in found]
    others = (study.records[place] for place in _family_bests(study) if place != best)
    found += [(record, "best_of_family") for record in others if record not in shown]
    return [Alternative(**record.__dict__, why=why) for record, why in found]


def _no_fit(study: Study) -> SelectResult:
    nearest, wider = study.sizes.nearest(NEAREST), study.searching(ALL)
    elsewhere = [wider.records[place] for place in _family_bests(wider)]
    said = study.duty_remarks()
    if elsewhere:
        families = ", ".join(record.family for record in elsewhere)
        said["notes"].append(f"Outside the families searched, these would fit: {families}.")
    sizes = [study.book.couplings.of_size(study.records[place].size) for place in nearest]
    return SelectResult(
        **study.header(),
        **said,
        **refusals.of_scope(
            study.book, study.duty, study.spans.coupling_index, sizes, study.objective
        ),
        status="no_fit",
        nearest=study.verdicts(nearest),
        alternatives=[Alternative(**record.__dict__, why="outside_scope") for record in elsewhere],
    )


@overload
def explain(size: str, duty: DutyLike = None, **options: Any) -> Explanation: ...
@overload
def explain(size: None = None, duty: DutyLike = None, **options: Any) -> Survey: ...
def explain(size: str | None = None, duty: DutyLike = None, **options: Any) -> Explanation | Survey:
    """Every check of one size. With no size, every size in scope with all the rules it fails.

    It takes the keywords of `select`. A size is shown at its best, or else `at` one configuration:
    `(driver_hub, driven_hub, dbse)`.
    """
    if not isinstance(size, str | None):
        raise InputError("size", "must be a size's name; pass the duty as duty=")
    at = options.pop("at", None)
    settings = {k: options.pop(k) for k in ("objective", "published_only") if k in options}
    study = Study.of(duty, options, options.pop("project", None), **settings)
    if size is not None:
        return study.own(_explain_size(study, study.book.catalog.size(size), at))
    verdicts = study.verdicts(list(range(len(study.records))))
    status: Any = next((verdict.status for verdict in verdicts if verdict.selected), "no_fit")
    fitting = np.flatnonzero(study.sizes.verdict < Verdict.FAIL)
    return Survey(
        **study.header(),
        status=status,
        selection=study.winner,
        sizes=verdicts,
        **study.shared_remarks(study.sizes.frame.take(fitting)),
    )


def _explain_size(asked: Study, size: Size, at: Any) -> Explanation:
    study = asked.for_size(size)
    book, state = study.book, study.size_at_best(size)
    frame = state.frame if at is None else _frame_at(study, size, at)
    rejected = worst(frame, book.rules)[0] == Verdict.FAIL
    said = study.duty_remarks() if rejected else build.remarks(book, frame)[0]
    if rejected and (notes := data_notes(frame.point().coupling)):
        said["notes"].append(notes)
    if study is not asked:
        said["notes"].append(f"{size.family} is outside the families that this duty searches.")
    if state.failures[0]:
        said |= refusals.of_size(book, study.duty, study.couplings_of(size), study.objective)
    return Explanation(
        **asked.header(size=size.name, at=at),
        **said,
        size=size.name,
        status="rejected" if rejected else build.status_of(said),
        configuration=build.selections(book, frame)[0],
        checks=build.checks(book, frame.point()),
        installation=build.installation(frame.point()),
        coupling_element=build.coupling_element(frame.point()),
        winner=asked.winner,
    )


def _frame_at(study: Study, size: Size, at: Any) -> Frame:
    if not isinstance(at, list | tuple) or len(at) != 3 or not at[2]:
        raise InputError("at", "give the driver hub, the driven hub and the DBSE")
    hubs = {"installed_driver_hub": at[0], "installed_driven_hub": at[1]}
    coupling_index = study.book.installed(study.duty.replace(installed=size.name, **hubs))
    return study.book.frame(
        study.duties, _ONLY, coupling_index[:1], np.array([read_field("dbse", at[2])])
    )
