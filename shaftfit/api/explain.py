"""`explain`: every check of one size, or every size with the rules that it fails."""

from typing import Any, overload

from catalog.errors import InputError
from catalog.findings import Finding
from catalog.models import Size
from catalog.sentences import Message
from rules.duty import read_field
from rules.objectives import OBJECTIVES
from rules.subjects.catalogue_notes import data_notes
from shaftfit.api.helpers import build, refusals, trials
from shaftfit.api.helpers.duty_request import DutyRequest
from shaftfit.api.project import DutyLike
from shaftfit.results.selection import Explanation, SizeVerdict, Survey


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
        raise InputError("size", Message("size.wrong_type"))
    at = options.pop("at", None)
    ranking = options.pop("objective", "mass"), options.pop("published_only", False)
    request = DutyRequest.read(duty, options, options.pop("project", None), *ranking)
    if size is None:
        return _survey(request)
    result = _explanation(request, request.search.book.catalog.size(size), at)
    result._project = request.project
    return result


def _survey(request: DutyRequest) -> Survey:
    sizes = request.search.sizes
    verdicts = [size_verdict(request, size) for size in range(len(request.sizes))]
    selected = next((verdict for verdict in verdicts if verdict.selected), None)
    return Survey(
        **request.common_fields(),
        findings=request.shared_findings(sizes.frame.take(sorted(sizes.fitting()))),
        status=selected.status if selected and selected.status != "rejected" else "no_fit",
        selection=request.winner,
        sizes=verdicts,
    )


def size_verdict(request: DutyRequest, size: int) -> SizeVerdict:
    book, point = request.search.book, request.search.sizes.frame.point(size)
    selection, winner = request.sizes[size], request.winner
    checks = build.checks(book, point, brief=True)
    failed = [check.rule for check in checks if check.verdict == "fail"]
    unverified = [c.rule for c in checks if c.verdict == "unverified" and not c.advisory]
    conditions = (point[remark.when] for remark in book.remarks if remark.kind == "condition")
    conditional = unverified or selection.practice_not_met or any(conditions)
    key = OBJECTIVES[request.search.objective].key
    beaten = not failed and selection is not winner
    return SizeVerdict(
        size=selection.size,
        family=selection.family,
        status="rejected" if failed else "conditional" if conditional else "ok",
        selected=selection is winner,
        configuration=selection,
        failed=failed,
        unverified=unverified,
        loses_by=round(getattr(selection, key) - getattr(winner, key), 10) if beaten else None,
        checks=[check for check in checks if check.verdict != "skipped"],
    )


def _explanation(request: DutyRequest, size: Size, at: Any) -> Explanation:
    search = request.search.including(size)
    book, frame = search.book, search.size_at_best(size)
    fits_somehow = build.fits(book, frame.point())
    if at is not None:
        if not isinstance(at, list | tuple) or len(at) != 3 or not at[2]:
            raise InputError("at", Message("configuration.incomplete"))
        frame = search.size_as_built(size, at[0], at[1], read_field("dbse", at[2]))
    point = frame.point()
    rejected = not build.fits(book, point)
    findings = request.duty_findings() if rejected else trials.findings_of_one(search, frame)
    if rejected and (notes := data_notes(point.coupling)):
        findings.append(Finding.of(Message("size.data_notes", notes=notes)))
    if search is not request.search:
        findings.append(Finding.of(Message("search.outside_scope", family=size.family)))
    return Explanation(
        **request.common_fields(size=size.name, at=at),
        findings=findings,
        size=size.name,
        status="rejected" if rejected else build.status_of(findings),
        conflicts=[] if fits_somehow else refusals.conflicts(search, size),
        repairs=[] if fits_somehow else refusals.repairs_of_size(search, size),
        configuration=build.selection(book, frame),
        checks=build.checks(book, point),
        installation=build.installation(point),
        coupling_element=build.coupling_element(point),
        winner=request.winner,
    )
