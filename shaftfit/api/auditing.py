"""`audit`: each row's installed coupling against its duty."""

from dataclasses import replace
from typing import Any

import numpy as np

from catalog.errors import InputError
from rules.book import Rulebook
from rules.engine.columns import Duties
from rules.engine.frame import Point
from rules.engine.rule import Verdict
from shaftfit.api import describe
from shaftfit.api.listing import Listing
from shaftfit.api.project import Project, book_of, or_plain
from shaftfit.api.reading import Source, read_list, with_error
from shaftfit.results.common import Selection
from shaftfit.results.fleet import AuditResult, AuditRow
from solver.closest import standing_of
from solver.screen import rechecked_best

_WORST_FIRST = ("overloaded", "invalid", "unverified", "adequate", "oversized")


def audit(source: Source, *, project: Project | None = None, **settings: Any) -> AuditResult:
    """Whether each installed coupling is overloaded, adequate or oversized, worst first.

    It is oversized if a smaller size of its own family would do. Further keywords go to
    `read_list`.
    """
    project, book = or_plain(project), book_of(project)
    listed = read_list(source, project=project, **settings)
    if not any(row.duty.installed if row.duty else True for row in listed.rows):
        raise InputError("installed", "no row names its coupling; give --column installed=HEADER")
    rows, cols = [], []
    for row in listed.rows:
        try:
            cols += [book.installed(row.duty)] if row.duty else []
        except InputError as error:
            row = with_error(listed, row, error)
        rows.append(row)
    listing = Listing(book, replace(listed, rows=tuple(rows)))
    found = _audited(listing, cols) if cols else []
    found += [
        AuditRow(
            row=row.row,
            tag=row.tag,
            status="invalid",
            duty=None,
            errors=[e.message for e in row.errors],
        )
        for row in rows
        if row.duty is None
    ]
    found.sort(key=lambda row: (_WORST_FIRST.index(row.status), -(row.utilisation or 1), row.row))
    result = AuditResult(basis=project.basis, reading=listed.reading, rows=found)
    result._source, result._project = listing.source, project
    return result


def _best(book: Rulebook, duties: Duties) -> dict[int, Selection]:
    _, frame = rechecked_best(book, duties, "mass")
    return dict(zip(frame.rows.tolist(), describe.selections(book, frame), strict=True))


def _audited(listing: Listing, cols: list[Any]) -> list[AuditRow]:
    book = listing.book
    # Each row searches its installed family, whatever it would search for a new coupling.
    duties = Duties(
        [
            {**record, "family": (book.couplings.all[own[0]].family.name,)}
            for record, own in zip(listing.duties.records, cols, strict=True)
        ]
    )
    rows = np.repeat(np.arange(len(cols)), list(map(len, cols)))
    state = standing_of(book, duties, rows, np.concatenate(cols))
    of_family, of_scope = _best(book, duties), _best(book, listing.duties)
    described = zip(
        listing.rows,
        describe.selections(book, state.frame),
        describe.said(book, state.frame),
        strict=True,
    )
    return [
        AuditRow(
            row=row.row,
            tag=row.tag,
            duty=row.duty,
            installed=installed,
            **said,
            **_verdict(
                book, state.frame.point(n), state.verdict[n], of_family.get(n), of_scope.get(n)
            ),
        )
        for n, (row, installed, said) in enumerate(described)
    ]


def _verdict(
    book: Rulebook,
    point: Point,
    verdict: int,
    of_family: Selection | None,
    of_scope: Selection | None,
) -> dict[str, Any]:
    failed = describe.failures(book, point)
    worst = failed[0] if failed else describe.most_used(book, point)
    place = book.couplings.size_place
    replacement = None
    if failed:
        status, replacement = "overloaded", of_scope or of_family
    elif verdict == Verdict.UNVERIFIED:
        status = "unverified"
    elif of_family and place[of_family.size] < place[point.coupling.size.name]:
        status, replacement = "oversized", of_family
    else:
        status = "adequate"
    figures = (
        {"rule": worst.rule, "utilisation": worst.utilisation, "message": worst.message}
        if worst
        else {}
    )
    return {"status": status, "failed": failed, "replacement": replacement, **figures}
