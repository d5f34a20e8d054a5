"""`audit`: each row's installed coupling against its duty."""

from dataclasses import replace
from typing import Any, Literal, get_args

from catalog.errors import InputError
from rules.book import Rulebook
from rules.engine.checks import RemarkLines
from rules.engine.frame import Frame, Point
from rules.engine.rule import Verdict
from shaftfit.api import build
from shaftfit.api.project import Project, book_of, or_plain
from shaftfit.api.read_list import Source, read_list, with_error
from shaftfit.results.audit import AuditResult, AuditRow
from shaftfit.results.common import Selection
from shaftfit.results.equipment import EquipmentList, ListRow
from solver.audit import audit_installed

_WorstFirst = Literal["overloaded", "invalid", "unverified", "adequate", "oversized"]


def audit(source: Source, *, project: Project | None = None, **settings: Any) -> AuditResult:
    """Whether each installed coupling is overloaded, adequate or oversized, worst first.

    It is oversized if a smaller size of its own family would do. Further keywords go to
    `read_list`.
    """
    project, book = or_plain(project), book_of(project)
    listed = _read_nameplates(book, read_list(source, project=project, **settings))
    rows = _audited_rows(book, [row for row in listed.rows if row.duty])
    rows += [_invalid_row(row) for row in listed.rows if not row.duty]
    ranks = get_args(_WorstFirst)
    rows.sort(key=lambda row: (ranks.index(row.status), -(row.utilisation or 1), row.row))
    result = AuditResult(basis=project.basis, reading=listed.reading, rows=rows)
    result._source, result._project = listed, project
    return result


def _read_nameplates(book: Rulebook, listed: EquipmentList) -> EquipmentList:
    """The list, with an error on each row whose coupling cannot be told."""
    if all(row.duty and not row.duty.installed for row in listed.rows):
        raise InputError("installed", "no row names its coupling; give --column installed=HEADER")
    rows = []
    for row in listed.rows:
        try:
            if row.duty:
                book.installed(row.duty)
        except InputError as error:
            row = with_error(listed, row, error)
        rows.append(row)
    return replace(listed, rows=tuple(rows))


def _invalid_row(row: ListRow) -> AuditRow:
    errors = [error.message for error in row.errors]
    return AuditRow(row=row.row, tag=row.tag, status="invalid", duty=None, errors=errors)


def _audited_rows(book: Rulebook, rows: list[ListRow]) -> list[AuditRow]:
    if not rows:
        return []
    found = audit_installed(book, [row.duty for row in rows if row.duty])
    of_family = _by_duty(book, found.lightest_of_family)
    searched = _by_duty(book, found.lightest_searched)
    installed, remarks = build.selections(book, found.frame), build.remarks(book, found.frame)
    return [
        _audited_row(
            book,
            row,
            found.frame.point(duty_index),
            found.verdicts[duty_index],
            installed[duty_index],
            remarks[duty_index],
            of_family.get(duty_index),
            searched.get(duty_index),
        )
        for duty_index, row in enumerate(rows)
    ]


def _by_duty(book: Rulebook, frame: Frame) -> dict[int, Selection]:
    return dict(zip(frame.duty_index.tolist(), build.selections(book, frame), strict=True))


def _audited_row(
    book: Rulebook,
    row: ListRow,
    point: Point,
    verdict: Verdict,
    installed: Selection,
    remarks: RemarkLines,
    lightest_of_family: Selection | None,
    lightest_searched: Selection | None,
) -> AuditRow:
    failed = build.failures(book, point)
    worst = failed[0] if failed else build.most_used(book, point)
    size_index = book.couplings.size_index
    status: _WorstFirst = "adequate"
    replacement = None
    if failed:
        status, replacement = "overloaded", lightest_searched or lightest_of_family
    elif verdict == Verdict.UNVERIFIED:
        status = "unverified"
    elif lightest_of_family and size_index[lightest_of_family.size] < size_index[installed.size]:
        status, replacement = "oversized", lightest_of_family
    return AuditRow(
        row=row.row,
        tag=row.tag,
        status=status,
        duty=row.duty,
        installed=installed,
        rule=worst.rule if worst else None,
        utilisation=worst.utilisation if worst else None,
        message=worst.message if worst else "",
        failed=failed,
        replacement=replacement,
        **remarks,
    )
