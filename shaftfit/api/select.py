"""`select`: the best coupling for one duty."""

from typing import Any

from catalog.findings import Finding
from catalog.sentences import Message
from rules.engine.frame import Point
from rules.subjects.scope import ALL
from shaftfit.api.explain import size_verdict
from shaftfit.api.helpers import build, refusals, trials
from shaftfit.api.helpers.duty_request import DutyRequest
from shaftfit.api.helpers.enquiry import enquiry
from shaftfit.api.project import DutyLike, Project
from shaftfit.reports.wording.phrases import percent
from shaftfit.results.common import Selection
from shaftfit.results.selection import Alternative, Governing, SelectResult, Why
from solver.duty_search import DutySearch, Optimum

NEAREST = 4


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
    request = DutyRequest.read(duty, fields, project, objective, published_only)
    optimum, winner = request.search.optimum(), request.search.winner
    result = _no_fit(request) if not optimum or winner is None else _fit(request, optimum, winner)
    result._project = request.project
    return result


def _fit(request: DutyRequest, optimum: Optimum, winner: int) -> SelectResult:
    search, book = request.search, request.search.book
    point, findings = optimum.frame.point(), trials.findings_of_one(search, optimum.frame)
    if not optimum.from_solver:
        findings.append(Finding.of(Message("search.without_solver")))
    if passed_over := search.passed_over(winner):
        text = Message("search.stiffness_waived", size=passed_over.coupling.size.name)
        findings.append(Finding.of(text))
    selection, meeting = build.selection(book, optimum.frame), []
    if book.avoidable(selection.practice_not_met):
        meeting = build.selections(book, search.best_meeting_practice())
        if not meeting:
            findings.append(Finding.of(Message("search.none_meets_practice")))
    return SelectResult(
        **request.common_fields(),
        findings=findings,
        status=build.status_of(findings),
        selection=selection,
        governing=_governing(search, point, search.next_smaller(winner)),
        checks=build.checks(book, point),
        installation=build.installation(point),
        enquiry=enquiry(book, optimum.frame, [point.duty["tag"] or ""], search.objective),
        alternatives=_alternatives(request, winner, meeting),
    )


def _governing(search: DutySearch, chosen: Point, smaller: Point | None) -> Governing | None:
    """The check that the next smaller size fails, or else the one most utilised."""
    if smaller and (failed := build.failures(search.book, smaller)):
        use = f" at {percent(failed[0].utilisation)}" if failed[0].utilisation else ""
        message = f"the next smaller size, {smaller.coupling.size.name}, fails it{use}"
        return Governing(rule=failed[0].rule, message=message)
    check = build.most_used(search.book, chosen)
    return Governing(rule=check.rule, message="it is the limit most used") if check else None


def _alternatives(request: DutyRequest, winner: int, meeting: list[Selection]) -> list[Alternative]:
    search = request.search
    unverified = build.selections(search.book, search.better_but_unverified(winner))
    published = build.selections(search.book, search.best_published(winner))
    families = [request.sizes[size] for size in search.best_of_each_family() if size != winner]
    shown = meeting + unverified + published
    return [
        *_as_alternatives("meets_practice", meeting),
        *_as_alternatives("better_but_unverified", unverified),
        *_as_alternatives("best_published", published),
        *_as_alternatives("best_of_family", [s for s in families if s not in shown]),
    ]


def _as_alternatives(why: Why, selections: list[Selection]) -> list[Alternative]:
    return [Alternative.from_selection(selection, why=why) for selection in selections]


def _no_fit(request: DutyRequest) -> SelectResult:
    search, findings = request.search, request.duty_findings()
    asked = trials.questions_of_unfitted(search.book, [search.duty], [findings], search.objective)
    findings = [*asked.values(), *findings]
    nearest, wider = search.sizes.nearest(NEAREST), search.searching(ALL)
    elsewhere = build.selections(search.book, wider.sizes.frame.take(wider.best_of_each_family()))
    if elsewhere:
        families = ", ".join(selection.family for selection in elsewhere)
        findings.append(Finding.of(Message("search.fits_elsewhere", families=families)))
    return SelectResult(
        **request.common_fields(),
        findings=findings,
        status="no_fit",
        conflicts=refusals.conflicts(search),
        repairs=refusals.repairs_of_scope(search, [request.sizes[size].size for size in nearest]),
        nearest=[size_verdict(request, size) for size in nearest],
        alternatives=_as_alternatives("outside_scope", elsewhere),
    )
