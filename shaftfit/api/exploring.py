"""`options`, `headroom` and `mass_elastic`: one duty, looked at more closely."""

from typing import Any

import numpy as np

from catalog.models import Size
from rules.duty import FIELDS
from rules.engine.columns import Duties
from rules.engine.rule import Verdict
from rules.subjects import torsional
from rules.subjects.spacer import FROM_STOCK
from rules.subjects.torque import PEAK, RATED_TORQUE
from shaftfit.api import build
from shaftfit.api.project import DutyLike, Project
from shaftfit.api.select import Study
from shaftfit.results.selection import MassElastic, Option, Options
from shaftfit.results.whatif import Headroom, Reach
from solver.best_per_size import BestPerSize, best_per_size
from solver.enumeration import Fit, enumerate_fits
from solver.lengths import worst
from solver.scaling import cost
from solver.screen import recheck
from solver.whatif.headroom import edge

_REACHED = (
    "power",
    "speed",
    "max_speed",
    "driver_shaft",
    "driven_shaft",
    "peak_torque",
    "angular",
    "offset",
    "axial",
)


def options(
    duty: DutyLike = None,
    *,
    objective: str = "mass",
    published_only: bool = False,
    project: Project | None = None,
    **fields: Any,
) -> Options:
    """Every size and pair of hubs that fits, best first, with the lengths at which it does.

    Where the duty asks for stock lengths, each is an option of its own.
    """
    study = Study.of(duty, fields, project, objective, published_only)
    book, fits = study.book, []
    for fit in enumerate_fits(book, study.duties):
        if book.frame(study.duties, np.zeros(1, int), np.array([fit.col])).point()[FROM_STOCK]:
            fits += [Fit(fit.col, [x], [sure]) for x, sure in zip(*fit[1:], strict=True)]
        else:
            fits.append(fit)
    coupling_index = np.array([fit.col for fit in fits], int)
    dbse = np.array([fit.lengths[int(np.argmax(fit.verified))] for fit in fits])
    frame = recheck(book, study.duties, np.zeros_like(coupling_index), coupling_index, dbse)
    records = build.selections(book, frame)
    figures = np.array([(r.mass_kg, r.inertia_kg_m2, r.outside_diameter_mm) for r in records])
    listed = [
        Option(
            **records[n].__dict__,
            dbse_ranges_mm=_ranges(fits[n].lengths),
            stock_lengths_mm=_from_stock(study, fits[n]),
            unbeaten=not ((figures <= figures[n]).all(1) & (figures < figures[n]).any(1)).any(),
        )
        for n in np.lexsort((cost(frame, study.objective), worst(frame, book.rules))).tolist()
    ]
    return Options(**study.header(), options=listed, **study.shared_remarks(frame))


def _ranges(lengths: list[float]) -> list[tuple[float, float]]:
    runs = np.split(lengths, np.flatnonzero(np.diff(lengths) > 1) + 1)
    return [(float(run[0]), float(run[-1])) for run in runs]


def _from_stock(study: Study, fit: Fit) -> list[float]:
    stock = study.book.couplings.all[fit.col].size.stock_lengths
    return [x for x in stock if any(low <= x <= high for low, high in _ranges(fit.lengths))]


def _subject(study: Study, size: str | None) -> tuple[Study, Size | None]:
    """The size named, or else the duty's installed size, or else its selection."""
    name = size or study.duty.installed or (study.winner.size if study.winner else None)
    if name is None:
        return study, None
    found = study.book.catalog.size(name, "size" if size else "installed")
    return study.for_size(found), found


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
    asked = Study.of(duty, fields, project, objective, published_only)
    study, found = _subject(asked, size)
    header = asked.header(size=size)
    if found is None:
        return Headroom(
            **header, size=None, status="no_fit", configuration=None, failed=[], reaches=[]
        )
    state = study.size_at_best(found)
    failed = [check.rule for check in build.failures(study.book, state.frame.point())]
    names = [n for n in _REACHED if n != "max_speed" or n not in study.duty.assumed]
    ways = [(name, up) for name in names for up in ((False, True) if name == "speed" else (True,))]
    (said,) = build.remarks(study.book, state.frame)
    return Headroom(
        **header,
        **said,
        size=found.name,
        status="rejected" if failed else build.status_of(said),
        configuration=build.selections(study.book, state.frame)[0],
        failed=failed,
        reaches=[] if failed else [_reach(study, found, state, *way) for way in ways],
    )


def _reach(study: Study, size: Size, state: BestPerSize, name: str, up: bool) -> Reach:
    book, coupling_index, point = study.book, study.couplings_of(size), state.frame.point()
    now = point.number(PEAK) if name == "peak_torque" else getattr(study.duty, name)
    start = now or {"peak_torque": point[RATED_TORQUE] / 100}.get(
        name, 0 if FIELDS[name].least == 0 else 1
    )

    def at(value: float) -> BestPerSize:
        duties = Duties.of([study.duty.replace(**{name: value})])
        return best_per_size(
            book, duties, np.zeros_like(coupling_index), coupling_index, study.objective
        )

    end = edge(book, study.duty, coupling_index, name, start, up, Verdict.FAIL)
    doubt = None
    if state.verdict[0] == Verdict.PASS:
        doubt = edge(book, study.duty, coupling_index, name, start, up, Verdict.UNVERIFIED)
    rule, message, at_limit = None, "no rule fails", None
    if end and end.valid:
        failed = build.failures(book, at(end.past).frame.point())
        rule, message = (failed[0].rule, failed[0].message) if failed else (None, "")
    elif end:
        message = "the end of the running range that the duty states"
    if end:
        at_limit = build.selections(book, at(end.last).frame)[0]
    return Reach(
        field=name,
        unit=FIELDS[name].unit,
        direction="up" if up else "down",
        value=now,
        limit=end.last if end else None,
        rule=rule,
        message=message,
        at_limit=at_limit,
        verified_to=doubt.last if doubt and (not end or doubt.last != end.last) else None,
    )


def mass_elastic(
    size: str | None = None,
    duty: DutyLike = None,
    *,
    objective: str = "mass",
    published_only: bool = False,
    project: Project | None = None,
    **fields: Any,
) -> MassElastic:
    """Half masses, half inertias and stiffness for a rotor model, and the drive's first mode."""
    asked = Study.of(duty, fields, project, objective, published_only)
    study, found = _subject(asked, size)
    header: dict[str, Any] = asked.header(size=size) | {"margin": torsional.MARGIN}
    if found is None:
        return MassElastic(**header, **study.duty_remarks(), status="no_fit")
    book, state = study.book, study.size_at_best(found)
    point, (said,) = state.frame.point(), build.remarks(book, state.frame)
    element = build.coupling_element(point)
    if element["kr_z"] is None:
        said["notes"].append(f"{found.family} has no published stiffness, so kr_z is empty.")
    return MassElastic(
        **header,
        **said,
        status="rejected" if state.verdict[0] == Verdict.FAIL else build.status_of(said),
        selection=build.selections(book, state.frame)[0],
        coupling_element=element,
        drive_stiffness_nm_per_rad=point.number(1e6 * torsional.DRIVE_STIFFNESS),
        natural_frequency_hz=point.number(torsional.NATURAL_SPEED / 60),
        orders=sorted({*torsional.USUAL_ORDERS, *(study.duty.orders or ())}),
        checks=[
            check
            for check in build.checks(book, point)
            if check.rule.startswith("torsional") or check.verdict == "fail"
        ],
    )
