"""The service factor under each maker's own method, and the floors on it.

    SF = max(table factor × Ke × K2 × K3, gearbox floor, Monel floor, API 671 floor, the user's)

    table factor   by driver and machine: SF (M, T), Ka (H) or K1 (JM)
    Ke             the H series' experience factor, above its stated speed only
    K2             for starts per hour (JM)
    K3 = K4 × K5   for angular and axial misalignment (JM)

All are plain numbers, and one that a maker does not use is 1. Source: each datasheet's factor
table, kept in catalog/data/methods.toml. Where a table has no entry, the user's factor stands in
at no less than 2, and the torque check is unverified.
"""

from collections.abc import Callable

from catalog.models import Curve, Family, LoadClass
from rules.engine.display import Text
from rules.engine.frame import Point
from rules.engine.inputs import (
    CouplingTest,
    Lookup,
    OfCoupling,
    OnCurve,
    assumed,
    duty,
    duty_is,
    trait,
)
from rules.engine.rule import remark
from rules.engine.terms import Choice, Constant, Defined, Named, Term, greatest, known
from rules.subjects.axial import AXIAL
from rules.subjects.drive import MOTOR, RECIPROCATING, VARIABLE_SPEED
from rules.subjects.misalignment import MONEL, PACK_ANGLE, USES_K3

STAND_IN = Constant(2.0, label="least stand-in factor", stated=True)
API_671_FACTOR = Constant(1.5, label="API 671 minimum", stated=True)


def _load_class(family: Family, machine: str, cylinders: int | None) -> LoadClass | None:
    matches = (
        load
        for load in family.method.classes
        if machine in load.machines and (cylinders or 0) >= load.min_cylinders
    )
    return next(matches, None)


def _table_factor(
    family: Family, driver: str, driver_cylinders: int | None, machine: str, cylinders: int | None
) -> float | None:
    load = _load_class(family, machine, cylinders)
    for row in family.method.rows:
        if load and driver in row.drivers and (driver_cylinders or 0) >= row.min_cylinders:
            return row.factors.get(load.name)
    return None


def _start_factor(family: Family, starts: float | None) -> float | None:
    count = starts or 0
    for step in family.method.starts:
        if (not step.below or count < step.below) and (not step.up_to or count <= step.up_to):
            return step.factor
    return None


def _of_method(name: str, label: str, unit: str = "") -> Term:
    return OfCoupling(label, lambda c: getattr(c.family.method, name), unit)


def _class_has(name: str) -> Callable[..., bool]:
    return lambda *duty_of: bool(getattr(_load_class(*duty_of), name, False))


_MACHINE = ("machine", "machine_cylinders")
TABLE_FACTOR = Lookup(
    "table factor (SF, Ka or K1)",
    ("driver", "driver_cylinders", *_MACHINE),
    _table_factor,
    symbol=lambda family: family.method.symbol,
)
_k2 = Lookup("K2", ("starts_per_hour",), _start_factor)

_ke_possible = Lookup(
    "the maker allows Ke for the machine", _MACHINE, _class_has("experience"), bool
) & (duty.speed > _of_method("experience_speed", "the maker's speed for Ke", "rpm"))
_takes_ke = Defined("Ke applies", known(duty.ke) & _ke_possible)
_ke_minimum = _of_method("experience_minimum", "least factor with Ke")


def _chart(
    name: str, curve: Callable[[Family], Curve | None], x: Term, needed: Term
) -> tuple[Term, Term, Term]:
    """K4 or K5: its value, whether a curve gives it, and whether it stays unknown."""

    def end(index: int) -> Term:
        return OfCoupling(
            f"an end of the {name} curve",
            lambda c: points.points[index][0] if (points := curve(c.family)) else None,
        )

    has_curve = CouplingTest(f"a {name} curve is loaded", lambda c: curve(c.family))
    charted = needed & has_curve
    # Past its end a rising curve is at least its last value: enough to fail, never to pass.
    value = Choice((charted, OnCurve(f"{name} from its curve", curve, x)), otherwise=1)
    return value, charted, needed & ~(charted & (x >= end(0)) & (x <= end(-1)))


_misaligned = (duty.angular > 0) | (duty.offset > 0)
_k4, _k4_charted, _k4_unknown = _chart(
    "K4", lambda family: family.k4_curve, PACK_ANGLE, _misaligned
)
_k5, _k5_charted, _k5_unknown = _chart("K5", lambda family: family.k5_curve, AXIAL, AXIAL > 0)
_k3_stated = known(duty.k3) | known(duty.k4)
_k3 = Defined(
    "K3 used",
    Choice(
        (known(duty.k3), duty.k3),
        (known(duty.k4), duty.k4 * duty.k5),
        (
            Defined("a curve applies", _k4_charted | _k5_charted),
            Named("K3 from the curves", _k4 * _k5),
        ),
        otherwise=Constant(1, label="K3", stated=True),
    ),
)
K3_UNKNOWN = USES_K3 & ~_k3_stated & (_k4_unknown | _k5_unknown)

_machine_factor = Defined(
    "machine factor",
    Choice(
        (~known(TABLE_FACTOR), STAND_IN),
        (_takes_ke, greatest(TABLE_FACTOR * duty.ke, _ke_minimum)),
        otherwise=TABLE_FACTOR,
    ),
)
BEFORE_K3 = Defined(
    "factor with starts", Choice((known(_k2), _machine_factor * _k2), otherwise=_machine_factor)
)

_monel_minimum = trait("monel_factor", "Monel minimum")
_well_aligned = (
    known(duty.angular)
    & known(duty.offset)
    & (trait("monel_free_angle", "the maker's angle for Monel", "°") > PACK_ANGLE)
)
_geared_motor = duty_is("gearbox", True) & duty_is("driver", "electric_motor")

SERVICE_FACTOR = Named(
    "service factor",
    greatest(
        Defined("maker's factor", Choice((USES_K3, BEFORE_K3 * _k3), otherwise=BEFORE_K3)),
        Defined(
            "gearbox floor",
            Choice((_geared_motor, _of_method("gearbox_minimum", "gearbox minimum"))),
        ),
        Defined("Monel floor", Choice((MONEL & ~_well_aligned, _monel_minimum))),
        # Only a maker's own Ke takes the factor under the standard's, to no less than its minimum.
        Defined(
            "API 671 floor", Choice((duty_is("standard", "api671") & ~_takes_ke, API_671_FACTOR))
        ),
        duty.service_factor,
    ),
)


def _inference(at: Point) -> str:
    load = _load_class(at.coupling.family, at.duty["machine"], at.duty.get("machine_cylinders"))
    return load.inferred if load else ""


_variable_speed = VARIABLE_SPEED | MOTOR & (
    (~assumed("min_speed") & (duty.min_speed < duty.speed)) | (duty.max_speed > 1.06 * duty.speed)
)

REMARKS = (
    remark("assumption", known(_k2) & ~known(duty.starts_per_hour), "Under 120 starts an hour."),
    remark(
        "assumption",
        USES_K3 & ~_k3_stated & ~_misaligned & ~(AXIAL > 0),
        "K3 is 1, since no misalignment was given.",
    ),
    remark(
        "assumption",
        ~known(duty.ke) & _ke_possible,
        "Ke is 1: no other has been agreed with the maker.",
    ),
    remark(
        "assumption",
        (RECIPROCATING & ~known(duty.machine_cylinders))
        | (duty_is("driver", "engine") & ~known(duty.driver_cylinders)),
        "The cylinder count is unknown, so the worse factor is taken.",
        of_duty=True,
    ),
    remark(
        "note",
        Lookup("the class is inferred", _MACHINE, _class_has("inferred"), bool),
        Text("The service factor is inferred. {reason}", reason=_inference),
    ),
    remark("note", known(duty.ke) & ~_takes_ke, "Ke does not apply to this coupling and duty."),
    remark(
        "note",
        _variable_speed,
        "A variable-speed drive's torque may fluctuate and call for a higher service factor.",
        of_duty=True,
    ),
)
