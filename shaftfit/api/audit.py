"""`audit`: each row's installed coupling against its duty."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import replace
from typing import Any, NamedTuple, get_args

from catalog.choices import fold
from catalog.errors import InputError
from catalog.findings import Finding
from catalog.nameplates import Nameplate
from catalog.sentences import Message, Quantity, Remedy
from catalog.stated import FIGURES, USUAL_FIGURES, StatedCoupling
from rules.book import Rulebook
from rules.duty import Duty
from rules.duty.spec import mention
from rules.engine.checks import Check
from rules.engine.columns import Duties
from rules.engine.frame import Point
from rules.engine.rule import Verdict
from shaftfit.api.helpers import build, trials
from shaftfit.api.helpers.assessment import Assessment, assess_by_figures
from shaftfit.api.helpers.stated_figures import differing_figures
from shaftfit.api.project import Project, project_or_default, rulebook_of
from shaftfit.api.read_list import Source, read_list, with_error
from shaftfit.results.audit import AuditResult, AuditRow, AuditStatus, UnknownMake
from shaftfit.results.common import Selection
from shaftfit.results.equipment import EquipmentList, ListRow
from solver.audit import audit_installed, lightest_new

_STATUS: dict[str, AuditStatus] = {
    "meets": "adequate",
    "fails": "overloaded",
    "unverified": "unverified",
}


class _Installed(NamedTuple):
    row: ListRow
    duty: Duty  # The row's, with the nameplate's length where the row gives none.
    plate: Nameplate


def audit(source: Source, *, project: Project | None = None, **settings: Any) -> AuditResult:
    """Whether each installed coupling is overloaded, adequate or oversized, worst first.

    It is oversized if a smaller size of its own family meets practice and uses at most 90 % of its
    rating. A make that the catalogue lacks is checked by `installed_torque` and the row's other
    figures, and is unverified without them. Further keywords go to `read_list`.
    """
    project, book = project_or_default(project), rulebook_of(project)
    listed, installed = _read_nameplates(book, read_list(source, project=project, **settings))
    others = _rows_of_unknown_makes(book, [one for one in installed if not one.plate.size])
    rows = [
        *_checked_rows(book, [one for one in installed if one.plate.size]),
        *others,
        *(AuditRow(**row.without_duty()) for row in listed.rows if not row.duty),
    ]
    ranks = get_args(AuditStatus)
    rows.sort(key=lambda row: (ranks.index(row.status), -(row.utilisation or 1), row.row))
    result = AuditResult(
        basis=project.basis,
        reading=listed.reading,
        findings=list(listed.reading.findings),
        unknown_makes=_by_make([row for row in others if row.unknown_make]),
        rows=rows,
    )
    result._source, result._project = listed, project
    return result


def _figures_of(duty: Duty) -> dict[str, float]:
    return {name: value for name in FIGURES if (value := getattr(duty, f"installed_{name}"))}


def _read_nameplates(
    book: Rulebook, listed: EquipmentList
) -> tuple[EquipmentList, list[_Installed]]:
    """The list with an error on each row whose nameplate is unusable, and the usable ones."""
    duties = [row.duty for row in listed.rows if not row.no_coupling]
    if duties and all(duty and not duty.installed and not _figures_of(duty) for duty in duties):
        remedy = Remedy("column", "installed")
        raise InputError("installed", Message("installed.no_column", remedy=remedy))
    rows, installed = [], []
    for row in listed.rows:
        try:
            if duty := row.duty:
                plate = book.catalog.nameplate(duty.installed or "")
                if plate.size or not (plate.make or _figures_of(duty)):
                    book.installed(duty)  # Refuses an unknown size, or hubs that it lacks.
                plate = replace(plate, dbse=duty.installed_dbse or plate.dbse)
                if plate.size and plate.dbse and duty.dbse is None:
                    duty = duty.replace(dbse=plate.dbse, dbse_min=None, dbse_max=None)
                installed.append(_Installed(row, duty, plate))
        except InputError as error:
            row = with_error(listed, row, error)
        rows.append(row)
    return listed.with_rows(rows), installed


def _checked_rows(book: Rulebook, installed: list[_Installed]) -> list[AuditRow]:
    if not installed:
        return []
    found = audit_installed(book, [one.duty for one in installed])
    smaller = build.selections_by_duty(book, found.smaller)
    replacements = build.selections_by_duty(book, found.replacements)
    selections, findings = build.selections(book, found.frame), build.findings(book, found.frame)
    findings = [
        [*_reading_findings(one), *own] for one, own in zip(installed, findings, strict=True)
    ]
    findings = trials.tried(book, found.frame, [one.duty for one in installed], findings, None)
    rows = []
    for duty_index, one in enumerate(installed):
        point, selection = found.frame.point(duty_index), selections[duty_index]
        failed, not_met = build.failures(book, point), _not_met(book, point, selection)
        worst = next(iter(failed + not_met), None) or build.most_used(book, point)
        status: AuditStatus = "oversized" if duty_index in smaller else "adequate"
        open_question = any(point[remark.when] for remark in book.remarks if remark.for_the_maker)
        if failed:
            status = "overloaded"
        elif not_met or open_question or found.verdicts[duty_index] == Verdict.UNVERIFIED:
            status = "unverified"
        differing = differing_figures(_figures_of(one.duty), point, selection)
        replacement = (smaller if status == "oversized" else replacements).get(duty_index)
        rows.append(
            AuditRow(
                **one.row.head(),
                findings=[*differing, *findings[duty_index]],
                status=status,
                installed=selection,
                rule=worst.rule if worst else None,
                utilisation=worst.utilisation if worst else None,
                message=worst.message if worst else "",
                failed=failed,
                not_met=not_met,
                replacement=replacement,
            )
        )
    return rows


def _not_met(book: Rulebook, point: Point, selection: Selection) -> list[Check]:
    breached = (rule for rule in book.practice if rule.name in selection.practice_not_met)
    return [found for found in build.worst_first(breached, point) if found.verdict != "fail"]


def _rows_of_unknown_makes(book: Rulebook, installed: list[_Installed]) -> list[AuditRow]:
    if not installed:
        return []
    duty_list = [one.duty for one in installed]
    replacements = build.selections_by_duty(book, lightest_new(book, duty_list))
    findings = build.duty_findings(book, Duties.of(duty_list))
    stated = {n: _stated(duty) for n, duty in enumerate(duty_list) if _figures_of(duty)}
    pairs = [(duty_list[n], stated[n]) for n in stated]
    assessed = assess_by_figures(book, pairs, [_reading_findings(installed[n]) for n in stated])
    by_index = dict(zip(stated, assessed, strict=True))
    return [
        _row_by_figures(one, by_index[n], replacements.get(n))
        if n in by_index
        else _unchecked_row(one, findings[n], replacements.get(n))
        for n, one in enumerate(installed)
    ]


def _stated(duty: Duty) -> StatedCoupling:
    model = duty.installed or "the coupling"
    return StatedCoupling(model, "its maker", _figures_of(duty), duty.installed_standard)


def _asking_for(figures: Iterable[str]) -> list[Finding]:
    found = []
    for name in figures:
        field = f"installed_{name}"
        text = Message(
            "installed.figure_missing",
            figure=FIGURES[name].label,
            field=mention(field),
            remedy=Remedy("column", field),
        )
        found.append(Finding.of(text, field=field))
    return found


def _unchecked_row(
    one: _Installed, of_duty: list[Finding], replacement: Selection | None
) -> AuditRow:
    unchecked = Finding.of(Message("installed.unchecked", reason=one.plate.problem))
    nothing = "" if replacement else "; nothing in the families searched would replace it"
    return AuditRow(
        **one.row.head(),
        findings=[unchecked, *_asking_for(USUAL_FIGURES), *_reading_findings(one), *of_duty],
        status="unverified",
        unknown_make=one.plate.make,
        message=one.plate.problem + nothing,
        replacement=replacement,
    )


def _row_by_figures(one: _Installed, found: Assessment, replacement: Selection | None) -> AuditRow:
    worst, status = found.governing, _STATUS[found.verdict]
    # Each missing figure has a finding of its own, in place of those of the checks that need it.
    findings = [f for f in found.findings if f.rule not in found.lacking_figures]
    return AuditRow(
        **one.row.head(),
        findings=[*_asking_for(found.missing), *findings],
        status=status,
        rule=worst.rule if worst else None,
        utilisation=worst.utilisation if worst else None,
        message=worst.message if worst else "",
        failed=found.failed,
        not_met=found.not_met,
        replacement=replacement if found.failed or found.not_met else None,
        by_figures=True,
        checks=found.checks,
    )


def _reading_findings(one: _Installed) -> list[Finding]:
    """The assumptions and warnings from reading the row and its nameplate."""
    found = list(one.row.findings)
    if one.plate.size and one.plate.dbse and one.row.duty:
        on_plate, stated = Quantity(one.plate.dbse, "mm"), one.row.duty.dbse
        if stated is None:
            found.append(Finding.of(Message("dbse.from_nameplate", dbse=on_plate), field="dbse"))
        elif abs(stated - one.plate.dbse) > 0.5:
            text = Message("dbse.not_as_nameplate", on_plate=on_plate, used=Quantity(stated, "mm"))
            found.append(Finding.of(text, field="dbse"))
    return found


def _by_make(rows: list[AuditRow]) -> list[UnknownMake]:
    """FALK and Falk are one make, which takes its commonest spelling."""
    makes: dict[str, list[AuditRow]] = defaultdict(list)
    for row in rows:
        makes[fold(row.unknown_make or "")].append(row)
    found = [
        UnknownMake(
            name=Counter(row.unknown_make or "" for row in same).most_common(1)[0][0],
            count=len(same),
            rows=[row.row for row in same],
            nameplates=dict(Counter(str(r.duty.installed) for r in same if r.duty).most_common()),
        )
        for same in makes.values()
    ]
    return sorted(found, key=lambda make: -make.count)
