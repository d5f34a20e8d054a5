"""One duty against the couplings in its scope: the optimum, and the others worth showing."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple, Self

import numpy as np

from catalog.errors import InputError
from catalog.models import Size
from rules.book import Rulebook
from rules.duty import Duty
from rules.engine.arrays import Indices, Truths
from rules.engine.columns import Duties
from rules.engine.frame import Frame, Point
from rules.engine.rule import Verdict
from rules.ranking import PLAIN_DRIVE, waive_stiffness
from rules.subjects.as_built import MEASURES, Objective
from rules.subjects.torsional import LACKS_STIFFNESS, STIFFNESS_WAIVED
from solver.best_per_size import BestPerSize, best_among, best_of_spans
from solver.lengths import Spans, rank, spans, worst
from solver.scaling import cost
from solver.screen import rechecked, with_waivers
from solver.selection import solve


class Optimum(NamedTuple):
    frame: Frame  # Of one configuration.
    from_solver: bool  # Otherwise from plain evaluation alone.


@dataclass(frozen=True)
class DutySearch:
    """A size given as an `int` is an index into `sizes`. A `Frame` is flat, and may be empty."""

    book: Rulebook
    duty: Duty
    objective: Objective
    may_waive_stiffness: bool = True  # See `rules/ranking.py`.

    @cached_property
    def duties(self) -> Duties:
        duties = Duties.of([self.duty])
        if not self.may_waive_stiffness:
            return duties
        return with_waivers(self.book, duties, self.objective)

    @cached_property
    def spans(self) -> Spans:
        in_scope = self.book.in_scope(self.duties)
        return spans(self.book, self.duties, np.zeros_like(in_scope), in_scope)

    @cached_property
    def sizes(self) -> BestPerSize:
        return best_of_spans(self.book, self.spans, self.objective)

    @cached_property
    def winner(self) -> int | None:
        return next(iter(self.sizes.fitting()), None)

    def optimum(self) -> Optimum | None:
        """CP-SAT's optimum, checked by plain evaluation, which alone may say that nothing fits."""
        if self.winner is None:
            return None
        chosen = solve(self.book, self.spans, self.objective)
        frame = rechecked(self.book, chosen or self.sizes.frame.take([self.winner]))
        place = rank(frame, self.book.rules)[0], cost(frame, self.objective)[0]
        if place != (self.sizes.verdict[self.winner], self.sizes.cost[self.winner]):
            raise RuntimeError("internal error: the solver's optimum differs from plain evaluation")
        return Optimum(frame, chosen is not None)

    def next_smaller(self, size: int) -> Point | None:
        """The size before this one in its family, at its best."""
        smaller, this = self.sizes.frame.point(size - 1), self.sizes.frame.point(size)
        return smaller if size and smaller.coupling.family is this.coupling.family else None

    def best_of_each_family(self) -> list[int]:
        """The best size of each family that fits, best first."""
        best: dict[str, int] = {}
        for size in self.sizes.fitting():
            best.setdefault(self.sizes.frame.point(size).coupling.family.name, size)
        return list(best.values())

    def passed_over(self, size: int) -> Point | None:
        """The best verified size, if this one wins only because its stiffness is waived."""
        frame = self.sizes.frame
        if not (frame.point(size)[STIFFNESS_WAIVED] and frame.point(size)[LACKS_STIFFNESS]):
            return None
        return frame.point(self.sizes.fitting(~frame.truths(LACKS_STIFFNESS))[0])

    def better_but_unverified(self, size: int) -> Frame:
        unverified = rank(self.spans.frame, self.book.rules) == Verdict.UNVERIFIED
        cheaper = cost(self.spans.frame, self.objective) < self.sizes.cost[size]
        return self._best_where(self.spans, unverified & cheaper)

    def best_published(self, size: int) -> Frame:
        """The best coupling whose mass or inertia is published, if this size's is an estimate."""
        estimated = MEASURES[self.objective].estimated
        wanted = self.sizes.frame.point(size)[estimated]
        return self._best_where(self.spans, ~self.spans.frame.truths(estimated) & wanted)

    def best_meeting_practice(self) -> Frame:
        """The best coupling that is known to meet every practice check that a coupling can settle.

        On a plain drive it may lack a stiffness, without which one of those checks is unverified.
        """
        # A coupling that already fails at every length also fails when practice is required.
        can_fit = (worst(self.spans.frame, self.book.rules) < Verdict.FAIL).any(axis=1)
        couplings = self.spans.coupling_index[can_fit]
        # Made from the record, not the `Duty`, so that a waived stiffness stays waived.
        duties = Duties([{**self.duties.records[0], "practice": "require"}])
        strict = spans(self.book, duties, np.zeros_like(couplings), couplings)
        lenient = waive_stiffness(duties, self.book.duty_frame(duties, [0]).truths(PLAIN_DRIVE))
        frame = strict.frame
        frame = self.book.frame(lenient, frame.duty_index, frame.coupling_index, frame.dbse)
        return self._best_where(strict, rank(frame, self.book.practice) == Verdict.PASS)

    def requiring_practice(self) -> Self:
        return replace(self, duty=self.duty.replace(practice="require"))

    def _best_where(self, lengths: Spans, among: Truths) -> Frame:
        if not among.any():
            return lengths.flat.take([])
        verdict = rank(lengths.frame, self.book.rules).ravel()
        costs = cost(lengths.frame, self.objective).ravel()
        fits = np.flatnonzero(among.ravel() & (verdict < Verdict.FAIL))
        best = fits[np.lexsort((costs[fits], verdict[fits]))[:1]]
        return rechecked(self.book, lengths.flat.take(best))

    def searching(self, *families: str) -> Self:
        return replace(self, duty=self.duty.replace(family=families))

    def including(self, size: Size) -> Self:
        """This search if the size is in its scope, and otherwise a search of the size's family."""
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

    def size_at_best(self, size: Size) -> Frame:
        return best_among(self.book, self.duties, self.couplings_of(size), self.objective).frame

    def size_as_built(self, size: Size, driver_hub: str, driven_hub: str, dbse: float) -> Frame:
        hubs = {"installed_driver_hub": driver_hub, "installed_driven_hub": driven_hub}
        coupling = self.book.installed(self.duty.replace(installed=size.name, **hubs))[:1]
        return self.book.frame(self.duties, np.zeros(1, int), coupling, np.array([dbse]))
