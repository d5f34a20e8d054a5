"""`headroom`: how far each field of a duty can go before a size fails."""

from typing import Any

from catalog.models import Size
from rules.duty import FIELDS
from rules.engine.frame import Point
from rules.engine.rule import Verdict
from rules.engine.terms import NOTHING, either
from rules.subjects.bore import BORE_LIMIT, ENDS
from rules.subjects.cold_targets import HEIGHTS
from rules.subjects.torque import PEAK, RATED_TORQUE
from shaftfit.api.helpers import build
from shaftfit.api.helpers.duty_request import DutyRequest
from shaftfit.api.project import DutyLike, Project
from shaftfit.results.whatif import Headroom, Reach
from solver.duty_search import DutySearch
from solver.whatif.headroom import edge

_OF_DRIVE = ("power", "speed", "max_speed", "driver_shaft", "driven_shaft", "peak_torque")
_MISALIGNMENTS = ("angular", "offset", "axial")
# These have a limit either way, and are listed only where the duty states them.
_IF_STATED = ("driver_interference", "driven_interference", *HEIGHTS)
# Where the search starts if the field was not given. Zero would fail a smallest bore.
_STARTS = {f"{end}_shaft": either(BORE_LIMIT[end], 1) for end in ENDS}
_STARTS["peak_torque"] = RATED_TORQUE / 100


def headroom(
    size: str | None = None,
    duty: DutyLike = None,
    *,
    objective: str = "mass",
    published_only: bool = False,
    project: Project | None = None,
    **fields: Any,
) -> Headroom:
    """How far each field can go alone before the size fails, and on which rule.

    The size may change its hubs and length on the way, unless the duty fixes them.
    """
    request = DutyRequest.read(duty, fields, project, objective, published_only)
    common, found = request.common_fields(size=size), request.size_asked_about(size)
    if found is None:
        return Headroom(
            **common, size=None, status="no_fit", configuration=None, failed=[], reaches=[]
        )
    search = request.search.including(found)
    book, frame = search.book, search.size_at_best(found)
    failed = [check.rule for check in build.failures(book, frame.point())]
    stated = search.duty.stated()
    (findings,) = build.findings(book, frame)
    return Headroom(
        **common,
        findings=findings,
        size=found.name,
        status="rejected" if failed else build.status_of(findings),
        configuration=build.selection(book, frame),
        failed=failed,
        reaches=[
            _reach(search, found, frame.point(), field, up)
            for field in (*_OF_DRIVE, *_MISALIGNMENTS, *_IF_STATED)
            if not failed and (field not in ("max_speed", *_IF_STATED) or field in stated)
            for up in ((False, True) if field in ("speed", *_IF_STATED) else (True,))
        ],
    )


def _reach(search: DutySearch, size: Size, now: Point, field: str, up: bool) -> Reach:
    value = now.number(PEAK) if field == "peak_torque" else getattr(search.duty, field)
    start = value or now.number(_STARTS.get(field, NOTHING)) or 0
    end, verified = edge(search, size, field, start, up, Verdict.FAIL), None
    if all(now[rule.verdict] <= Verdict.PASS for rule in search.book.rules):
        verified = edge(search, size, field, start, up, Verdict.UNVERIFIED)
    practice_limit, practice_rule = _practice_edge(search, size, now, field, start, up)
    if end and practice_limit is not None:
        comes_first = practice_limit < end.last if up else practice_limit > end.last
        if not comes_first:
            practice_limit = practice_rule = None
    rule, message = None, "no rule fails"
    if end and end.beyond:
        failed = build.failures(search.book, end.beyond.point())
        rule, message = (failed[0].rule, failed[0].message) if failed else (None, "")
    elif end:
        message = "the end of the running range that the duty states"
    return Reach(
        field=field,
        unit=FIELDS[field].unit,
        direction="up" if up else "down",
        value=value,
        limit=end.last if end else None,
        rule=rule,
        message=message,
        at_limit=build.selection(search.book, end.at_last) if end else None,
        verified_to=verified.last if verified and (not end or verified.last != end.last) else None,
        practice_limit=practice_limit,
        practice_rule=practice_rule,
    )


def _practice_edge(
    search: DutySearch, size: Size, now: Point, field: str, start: float, up: bool
) -> tuple[float | None, str | None]:
    """The last value that meets every practice check, and the check missed beyond it."""
    checks = [rule for rule in search.book.practice if not rule.advisory]
    if search.duty.practice != "advise" or any(now[rule.breached] for rule in checks):
        return None, None
    end = edge(search.requiring_practice(), size, field, start, up, Verdict.FAIL)
    beyond = end.beyond.point() if end and end.beyond else None
    name = next((rule.name for rule in checks if beyond and beyond[rule.breached]), None)
    return (end.last, name) if end and name else (None, None)
