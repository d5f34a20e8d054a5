"""`audit`: each row's installed coupling against its duty."""

from dataclasses import replace
from typing import Any

import numpy as np

from catalog.errors import InputError
from rules.book import Rulebook
from rules.engine.columns import Duties
from rules.engine.frame import Point
from rules.engine.rule import Verdict
from shaftfit.api import build
from shaftfit.api.listing import Listing
from shaftfit.api.project import Project, book_of, or_plain
from shaftfit.api.read_list import Source, read_list, with_error
from shaftfit.results.common import Selection
from shaftfit.results.fleet import AuditResult, AuditRow
from solver.best_per_size import best_per_size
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
    rows, coupling_index = [], []
    for row in listed.rows:
        try:
            coupling_index += [book.installed(row.duty)] if row.duty else []
        except InputError as error:
            row = with_error(listed, row, error)
        rows.append(row)
    listing = Listing(book, replace(listed, rows=tuple(rows)))
    found = _audited(listing, coupling_index) if coupling_index else []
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
    return dict(zip(frame.duty_index.tolist(), build.selections(book, frame), strict=True))


def _audited(listing: Listing, coupling_index: list[Any]) -> list[AuditRow]:
    book = listing.book
    # Each row searches its installed family, whatever it would search for a new coupling.
    duties = Duties(
        [
            {**record, "family": (book.couplings.all[own[0]].family.name,)}
            for record, own in zip(listing.duties.records, coupling_index, strict=True)
        ]
    )
    rows = np.repeat(np.arange(len(coupling_index)), list(map(len, coupling_index)))
    state = best_per_size(book, duties, rows, np.concatenate(coupling_index))
    of_family, of_scope = _best(book, duties), _best(book, listing.duties)
    described = zip(
        listing.rows,
        build.selections(book, state.frame),
        build.remarks(book, state.frame),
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
    failed = build.failures(book, point)
    worst = failed[0] if failed else build.most_used(book, point)
    place = book.couplings.size_index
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
