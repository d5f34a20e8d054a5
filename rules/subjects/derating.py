"""The parts of a service factor that cover misalignment and temperature.

    misalignment factor = the user's k3; or k4 × k5; or angle curve × axial curve; or 1
    temperature factor  = the maker's curve, or else its first step that reaches the temperature

    angle curve   the maker's chart against the pack angle, °
    axial curve   its chart against axial movement, mm. A maker with one chart has none

Source: each maker's method, and the curves that a user loads. Past the end of a curve or a table,
its last factor is enough to fail a size but never to pass one: the torque check is unverified.
"""

from collections.abc import Callable

from catalog.models import Curve, Family
from rules.engine.frame import Point
from rules.engine.inputs import CouplingTest, Lookup, OfCoupling, OnCurve, duty
from rules.engine.rule import remark
from rules.engine.terms import Choice, Constant, Defined, Named, Term, either, known
from rules.subjects.axial import AXIAL
from rules.subjects.cold_targets import OFFSET
from rules.subjects.misalignment import PACK_ANGLE, USES_K3
from rules.subjects.scope import ASKED_FOR


def symbol(part: str) -> Callable[[Point], str]:
    """What the coupling's maker calls a part of its factor."""
    return lambda at: str(getattr(at.coupling.family.method.symbols, part))


class _NoMisalignment(Constant):
    def label_at(self, point: Point) -> str:
        return symbol("misalignment")(point)


def _curve_end(part: str, curve: Callable[[Family], Curve | None], index: int) -> Term:
    return OfCoupling(
        f"an end of the {part} curve",
        lambda c: found.points[index][0] if (found := curve(c.family)) else None,
    )


def _chart(
    part: str, curve: Callable[[Family], Curve | None], x: Term, needed: Term
) -> tuple[Term, Term, Term]:
    """One chart's factor: its value, whether a curve gives it, and whether it is unknown."""
    charted = needed & CouplingTest(f"an {part} curve is loaded", lambda c: curve(c.family))
    within = (x >= _curve_end(part, curve, 0)) & (x <= _curve_end(part, curve, -1))
    value = Choice((charted, OnCurve(part, curve, x)), otherwise=1)
    return value, charted, needed & ~(charted & within)


_has_angle_factor = CouplingTest(
    "the maker has an angle factor", lambda c: c.family.method.angle_factor
)
HAS_MISALIGNMENT_FACTOR = USES_K3 | _has_angle_factor
_bent, _moves = (duty.angular > 0) | (OFFSET > 0), AXIAL > 0
_angle, _angle_charted, _angle_unknown = _chart(
    "angle", lambda family: family.k4_curve or family.angle_curve, PACK_ANGLE, _bent
)
_axial, _axial_charted, _axial_unknown = _chart(
    "axial", lambda family: family.k5_curve, AXIAL, _moves
)
_k3_given = known(duty.k3)
_k4_given = known(duty.k4) & USES_K3
MISALIGNMENT_FACTOR = Defined(
    "misalignment factor",
    Choice(
        (_k3_given, duty.k3),
        (_k4_given, duty.k4 * duty.k5),
        (
            Defined("a curve applies", _angle_charted | _axial_charted),
            Named("factor from the curves", _angle * _axial),
        ),
        otherwise=_NoMisalignment(1, label="misalignment factor", stated=True),
    ),
)
_not_given = HAS_MISALIGNMENT_FACTOR & ~(_k3_given | _k4_given)
# Axial movement needs no factor only if the maker's single chart is loaded, and has none for it.
_has_angle_curve = CouplingTest("its angle curve is loaded", lambda c: c.family.angle_curve)
MISALIGNMENT_UNKNOWN = _not_given & (_angle_unknown | (_axial_unknown & ~_has_angle_curve))


def charts_to_ask_for(at: Point) -> str:
    method = at.coupling.family.method
    names = method.symbols
    return f"{names.angle} and {names.axial}" if method.misalignment_factor else "it"


def _temperature_step(family: Family, temperature: float | None) -> float | None:
    steps = family.method.temperatures
    reaching = (step for step in steps if temperature is None or temperature <= step.up_to + 1e-9)
    return next(reaching, steps[-1]).factor if steps else None


def _temperature_covered(family: Family, index: int) -> float | None:
    if family.temperature_curve:
        return family.temperature_curve.points[index][0]
    return family.method.temperatures[index].up_to if family.method.temperatures else None


_coolest = OfCoupling("first temperature", lambda c: _temperature_covered(c.family, 0), "°C")
HOTTEST_FACTORED = OfCoupling(
    "last temperature", lambda c: _temperature_covered(c.family, -1), "°C"
)
HAS_TEMPERATURE_FACTOR = CouplingTest(
    "the maker has a temperature factor", lambda c: _temperature_covered(c.family, 0) is not None
)
TEMPERATURE_FACTOR = Choice(
    (
        CouplingTest("a temperature curve is loaded", lambda c: c.family.temperature_curve),
        OnCurve("temperature", lambda f: f.temperature_curve, either(duty.temperature, _coolest)),
    ),
    otherwise=Lookup(
        "temperature factor",
        ("temperature",),
        _temperature_step,
        symbol=lambda family: family.method.symbols.temperature,
    ),
)
TEMPERATURE_UNKNOWN = HAS_TEMPERATURE_FACTOR & (duty.temperature > HOTTEST_FACTORED)

REMARKS = (
    remark(
        "misalignment_factor.one_assumed",
        "assumption",
        _not_given & ~_bent & ~_moves,
        "{factor} is 1, since no misalignment was given.",
        factor=symbol("misalignment"),
    ),
    remark(
        "k3.taken_as_makers",
        "assumption",
        _has_angle_factor & _k3_given & ASKED_FOR,
        "The `k3` that was given is {maker}'s {factor}.",
        factor=symbol("misalignment"),
    ),
    # In a search of every family, the k3 was more likely read from another maker's charts.
    remark(
        "k3.confirm_maker",
        "condition",
        _has_angle_factor & _k3_given & ~ASKED_FOR,
        "Confirm that the `k3` given is {maker}'s {factor}.",
        step="ask_maker",
        factor=symbol("misalignment"),
    ),
    remark(
        "temperature.missing",
        "assumption",
        HAS_TEMPERATURE_FACTOR & ~known(duty.temperature),
        "No temperature was given, so {factor} is that for up to {coolest}.",
        factor=symbol("temperature"),
        coolest=_coolest,
    ),
)
