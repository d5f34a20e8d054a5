"""The service factor under each maker's own method, and the floors on it.

    SF = max(maker's factor, gearbox floor, Monel floor, API 671 floor, the user's)
    maker's factor = (table factor × Ke + additions) × starts × temperature × misalignment

    table factor   by driver and machine, such as SF (M, T), Ka (H) or K1 (JM)
    Ke             the H series' experience factor, above its stated speed only
    additions      for an engine, and for a starting torque over the maker's multiple
    starts         for starts per hour. The last two factors are in derating.py

All are plain numbers, and a part that a maker does not use is left out. Source: each datasheet's
factor table, kept with its data. Where a table has no entry, the user's factor stands in at no less
than 2; where a maker has no table at all, as it is. The torque check is then unverified.
"""

from collections.abc import Callable

from catalog.models import Family, LoadClass
from rules.engine.frame import Point
from rules.engine.inputs import CouplingTest, Lookup, OfCoupling, assumed, duty, duty_is, trait
from rules.engine.rule import remark
from rules.engine.terms import Choice, Constant, Defined, Named, Term, either, greatest, known
from rules.subjects import derating
from rules.subjects.cold_targets import OFFSET
from rules.subjects.drive import (
    ENGINE,
    GEARED,
    MOTOR,
    RECIPROCATING,
    STARTING_FACTOR,
    VARIABLE_SPEED,
)
from rules.subjects.misalignment import MONEL, PACK_ANGLE

STAND_IN = Constant(2.0, label="least stand-in factor", stated=True)
API_671_FACTOR = Constant(1.5, label="API 671 minimum", stated=True)
_MACHINE, _DRIVER = ("machine", "machine_cylinders"), ("driver", "driver_cylinders")


def _load_class(family: Family, machine: str, cylinders: int | None) -> LoadClass | None:
    matches = (
        load
        for load in family.method.classes
        if machine in load.machines and (cylinders or 0) >= load.min_cylinders
    )
    return next(matches, None)


def _engine_addition(family: Family, driver: str, cylinders: int | None) -> float | None:
    """The addition for the engine's number of cylinders, or the greatest if that is unknown."""
    additions = family.method.engine_additions if driver == "engine" else ()
    if cylinders is None:
        return max((step.add for step in additions), default=None)
    reached = [
        (step.min_cylinders, step.add) for step in additions if cylinders >= step.min_cylinders
    ]
    return max(reached)[1] if reached else None


def _table_factor(
    family: Family, driver: str, driver_cylinders: int | None, machine: str, cylinders: int | None
) -> float | None:
    load = _load_class(family, machine, cylinders)
    by_addition = driver == "engine" and family.method.engine_additions
    if by_addition and _engine_addition(family, driver, driver_cylinders) is None:
        return None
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


def _class_has(name: str, label: str) -> Term:
    """Whether the machine's load class has this attribute set."""
    return Lookup(label, _MACHINE, lambda *asked: getattr(_load_class(*asked), name, False), bool)


def _class_says(name: str) -> Callable[[Point], str]:
    return lambda at: getattr(
        _load_class(at.coupling.family, at.duty["machine"], at.duty.get("machine_cylinders")), name
    )


TABLE_FACTOR = Lookup(
    "table factor",
    (*_DRIVER, *_MACHINE),
    _table_factor,
    symbol=lambda family: family.method.symbol,
)
HAS_NO_TABLE = CouplingTest("the maker has no factor table", lambda c: c.family.method.no_table)
_for_starts = Lookup(
    "start factor",
    ("starts_per_hour",),
    _start_factor,
    symbol=lambda family: family.method.symbols.starts,
)

_ke_possible = _class_has("experience", "the maker allows Ke for the machine") & (
    duty.speed > _of_method("experience_speed", "the maker's speed for Ke", "rpm")
)
_takes_ke = Defined("Ke applies", known(duty.ke) & _ke_possible)
_ke_minimum = _of_method("experience_minimum", "least factor with Ke")

_for_engine = Lookup("engine addition", _DRIVER, _engine_addition)
FEWEST_CYLINDERS = OfCoupling(
    "fewest cylinders in the maker's table",
    lambda c: min((step.min_cylinders for step in c.family.method.engine_additions), default=0),
)
CYLINDERS_UNKNOWN = known(_for_engine) & ~known(duty.driver_cylinders) & (FEWEST_CYLINDERS > 1)
_hard_start = OfCoupling(
    "the maker's multiple for a hard start",
    lambda c: step.over if (step := c.family.method.start_addition) else None,
)
_starts_hard = Defined("the start is hard", known(_hard_start) & (_hard_start < STARTING_FACTOR))
_for_hard_start = OfCoupling(
    "hard start addition", lambda c: step.add if (step := c.family.method.start_addition) else None
)

MACHINE_FACTOR = Defined(
    "machine factor",
    Choice(
        (HAS_NO_TABLE, either(duty.service_factor, 1)),
        (~known(TABLE_FACTOR), STAND_IN),
        (_takes_ke, greatest(TABLE_FACTOR * duty.ke, _ke_minimum)),
        otherwise=TABLE_FACTOR,
    ),
)


def _step(label: str, before: Term, when: Term, after: Term) -> Term:
    """The factor after a step that only some makers have: `after` if it applies, else `before`."""
    return Defined(label, Choice((when, after), otherwise=before))


_with_engine = _step(
    "factor with engine", MACHINE_FACTOR, known(_for_engine), MACHINE_FACTOR + _for_engine
)
_with_start = _step(
    "factor with hard start", _with_engine, _starts_hard, _with_engine + _for_hard_start
)
_with_starts = _step(
    "factor with starts", _with_start, known(_for_starts), _with_start * _for_starts
)
_with_temperature = _step(
    "factor with temperature",
    _with_starts,
    derating.HAS_TEMPERATURE_FACTOR,
    _with_starts * derating.TEMPERATURE_FACTOR,
)
MAKERS_FACTOR = _step(
    "maker's factor",
    _with_temperature,
    derating.HAS_MISALIGNMENT_FACTOR,
    _with_temperature * derating.MISALIGNMENT_FACTOR,
)

_monel_minimum = trait("monel_factor", "Monel minimum")
_well_aligned = (
    known(duty.angular)
    & known(OFFSET)
    & (trait("monel_free_angle", "the maker's angle for Monel") > PACK_ANGLE)
)
_geared_motor = GEARED & MOTOR

SERVICE_FACTOR = Named(
    "service factor",
    greatest(
        MAKERS_FACTOR,
        Defined(
            "gearbox floor",
            Choice((_geared_motor, _of_method("gearbox_minimum", "gearbox minimum"))),
        ),
        Defined("Monel floor", Choice((MONEL & ~_well_aligned, _monel_minimum))),
        # An agreed Ke replaces this floor with the maker's own minimum.
        Defined(
            "API 671 floor", Choice((duty_is("standard", "api671") & ~_takes_ke, API_671_FACTOR))
        ),
        duty.service_factor,
    ),
)


def _fewest_starts(at: Point) -> str:
    first = at.coupling.family.method.starts[0]
    if first.below:
        return f"Under {first.below:g}"
    return f"Up to {first.up_to:g}" if first.up_to else "Any number of"


_variable_speed = VARIABLE_SPEED | MOTOR & (
    (~assumed("min_speed") & (duty.min_speed < duty.speed)) | (duty.max_speed > 1.06 * duty.speed)
)

REMARKS = (
    remark(
        "load_class.assumed",
        "assumption",
        _class_has("assumed", "the class is assumed"),
        "{assumption}",
        field="machine",
        assumption=_class_says("assumed"),
    ),
    remark(
        "starts_per_hour.assumed",
        "assumption",
        known(_for_starts) & ~known(duty.starts_per_hour),
        "{fewest} starts an hour.",
        fewest=_fewest_starts,
    ),
    *derating.REMARKS,
    remark(
        "ke.one_assumed",
        "assumption",
        ~known(duty.ke) & _ke_possible,
        "Ke is 1: no other has been agreed with the maker.",
    ),
    remark(
        "cylinders.unknown",
        "assumption",
        (RECIPROCATING & ~known(duty.machine_cylinders)) | (ENGINE & ~known(duty.driver_cylinders)),
        "The cylinder count is unknown, so the worse factor is taken.",
        of_duty=True,
    ),
    remark(
        "load_class.inferred",
        "note",
        _class_has("inferred", "the class is inferred"),
        "The service factor is inferred. {reason}",
        field="machine",
        reason=_class_says("inferred"),
    ),
    remark(
        "service_factor.hard_start",
        "note",
        _starts_hard,
        "{maker} adds {addition} to the service factor, since the starting torque is taken as "
        "{multiple} times the rated torque, which is over {limit}.",
        addition=_for_hard_start,
        multiple=STARTING_FACTOR,
        limit=_hard_start,
    ),
    remark(
        "ke.not_applicable",
        "note",
        known(duty.ke) & ~_takes_ke,
        "Ke does not apply to this coupling and duty.",
    ),
    remark(
        "service_factor.variable_speed",
        "note",
        _variable_speed,
        "A variable-speed drive's torque may fluctuate and call for a higher service factor.",
        of_duty=True,
    ),
)
