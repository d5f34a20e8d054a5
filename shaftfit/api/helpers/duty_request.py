"""A request about one duty: its project, and its search."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Self, TypedDict

from catalog.findings import Finding
from catalog.models import Size
from rules.duty import Duty
from rules.engine.frame import Frame
from shaftfit.api.helpers import build
from shaftfit.api.project import DutyLike, Project, given_fields, project_or_default, rulebook_of
from shaftfit.reports.wording.grouping import grouped
from shaftfit.results.common import Basis, Selection
from solver.duty_search import DutySearch

_MAX_SIZES_NAMED = 5


class CommonFields(TypedDict):
    """The fields that every result about one duty has."""

    basis: Basis
    duty: Duty
    request: dict[str, Any]


@dataclass(frozen=True)
class DutyRequest:
    project: Project
    search: DutySearch
    published_only: bool

    @classmethod
    def read(
        cls,
        duty: DutyLike,
        fields: Mapping[str, Any],
        project: Project | None,
        objective: str = "mass",
        published_only: bool = False,
    ) -> Self:
        project = project_or_default(project)
        book, measure = build.ranking(rulebook_of(project), objective, published_only)
        admitted = book.admit(Duty(**given_fields(project, duty, fields)))
        return cls(project, DutySearch(book, admitted, measure), published_only)

    def common_fields(self, **arguments: Any) -> CommonFields:
        ranking = {"objective": self.search.objective, "published_only": self.published_only}
        return CommonFields(
            basis=self.project.basis, duty=self.search.duty, request=ranking | arguments
        )

    @cached_property
    def sizes(self) -> list[Selection]:
        """Each size in scope at its best."""
        return build.selections(self.search.book, self.search.sizes.frame)

    @property
    def winner(self) -> Selection | None:
        return None if self.search.winner is None else self.sizes[self.search.winner]

    def size_asked_about(self, name: str | None) -> Size | None:
        """The size named, or else the duty's installed size, or else its selection."""
        meant = name or self.search.duty.installed or (self.winner.size if self.winner else None)
        catalog = self.search.book.catalog
        return catalog.size(meant, "size" if name else "installed") if meant else None

    def duty_findings(self) -> list[Finding]:
        return build.duty_findings(self.search.book, self.search.duties)[0]

    def shared_findings(self, frame: Frame) -> list[Finding]:
        """The findings of these configurations, each stated once."""
        each = build.findings(self.search.book, frame)
        return _each_once(frame, each) if each else self.duty_findings()


def _each_once(frame: Frame, each: list[list[Finding]]) -> list[Finding]:
    """One finding for each group. It names its sizes, unless it holds for every configuration."""
    found, ids = [], [set(map(id, findings)) for findings in each]
    for group in grouped(finding for findings in each for finding in findings):
        first, members = group.findings[0], set(map(id, group.findings))
        couplings = [point.coupling for point in frame.points() if members & ids[point.index]]
        sizes = dict.fromkeys(coupling.size.name for coupling in couplings)
        families = ", ".join(dict.fromkeys(coupling.family.name for coupling in couplings))
        few = len(sizes) <= _MAX_SIZES_NAMED
        whose = ", ".join(sizes) if few else f"{len(sizes)} sizes of {families}"
        text = group.text if len(couplings) == len(each) else f"{whose}: " + group.text
        about = {"field": first.field, "rule": first.rule, "step": first.step}
        found.append(Finding.of(text, first.code, first.kind).model_copy(update=about))
    return found
