"""Notes that suggest a coupling type which a datasheet names, but gives no table for.

    long spacer   the DBSE is 1,000 mm or more, at no more than 3,600 rpm
    short gap     sizes searched carry the duty, but a gap under 250 mm is too short for them all
    large shaft   a motor's or generator's shaft of 100 mm or more is too large for all that carry
                  the duty; or it forces a size of which the duty uses half the rating or less

Source: `other_types` in each series file. The thresholds are our own, and only decide whether a
note is shown. Such a type is never selected or checked.
"""

from collections import defaultdict

import numpy as np

from catalog.features import is_among
from catalog.models import Family, OtherType, Use
from rules.engine.arrays import Values
from rules.engine.columns import Coupling
from rules.engine.frame import Frame, Point
from rules.engine.inputs import (
    CouplingTest,
    IsStockLength,
    Lookup,
    OfCoupling,
    assumed,
    duty,
    duty_is,
    size,
)
from rules.engine.rule import Remark, remark
from rules.engine.terms import Term, either
from rules.subjects.bore import BORE_LIMIT, ENDS, SHAFT, End
from rules.subjects.cold_targets import OFFSET
from rules.subjects.drive import MOTOR
from rules.subjects.misalignment import TWO_PACKS
from rules.subjects.scope import IN_SCOPE
from rules.subjects.service_factor import TABLE_FACTOR
from rules.subjects.spacer import HAS_SPACER, PUMP_START
from rules.subjects.speed import SPEED_LIMIT
from rules.subjects.torque import CONTINUOUS_RATING, RATED_TORQUE

_LONG_SPACER = 1000  # mm
_FASTEST_LONG_SPACER = 3600  # rpm. Fans and vertical pumps run no faster.
_SHORT_GAP = 250  # mm
_LARGE_SHAFT = 100  # mm
_LITTLE_USED = 0.5  # Of the rating.


class _AnyCoupling(Term):
    """Whether a condition holds for the duty with any coupling. It must not read the DBSE."""

    label = "it holds for some coupling"

    def compute(self, frame: Frame) -> Values:
        (truth,) = self.parts
        found = frame.truths(truth).copy()
        # The frame's own coupling nearly always meets it, so few duties need the others tried.
        if not found.all():
            duties = np.broadcast_to(frame.duty_index, frame.shape)[~found]
            couplings = np.arange(len(frame.couplings.all))
            pairs = Frame(frame.duties, frame.couplings, duties[:, None], couplings[None, :])
            found[~found] = pairs.truths(truth).any(axis=1)
        return found


def _only_obstacle(otherwise_fits: Term, obstacle: Term) -> Term:
    """Whether `obstacle` rules out every coupling in scope that otherwise fits, and there is one.

    It must rule out the result's own coupling too, which in an audit may be of any family.
    """
    fits = otherwise_fits & ~obstacle
    return _AnyCoupling(IN_SCOPE & otherwise_fits) & ~_AnyCoupling(IN_SCOPE & fits) & ~fits


_torque = RATED_TORQUE * either(TABLE_FACTOR, 1)
_carries = (_torque <= CONTINUOUS_RATING) & ~(duty.max_speed > SPEED_LIMIT)
_too_large = {end: SHAFT[end] > BORE_LIMIT[end] for end in ENDS}

_long_spacer = (either(duty.dbse, duty.dbse_min) >= _LONG_SPACER) & (
    duty.max_speed <= _FASTEST_LONG_SPACER
)

_gap = either(duty.dbse, duty.dbse_max)
# Without a spacer, a size has one fixed gap, and a single pack takes no offset.
_fixed_gap_misses = (either(duty.dbse, duty.dbse_min) > size.min_dbse + IsStockLength.SLACK) | (
    ~TWO_PACKS & (OFFSET > 0)
)
_short_gap = (_gap < _SHORT_GAP) & _only_obstacle(
    _carries & ~_too_large["driver"] & ~_too_large["driven"],
    (_gap < size.min_dbse - IsStockLength.SLACK)
    | (~HAS_SPACER & (_gap < PUMP_START) & _fixed_gap_misses),
)


def _smaller_sizes(coupling: Coupling) -> tuple[float, float] | None:
    """The greatest torque and the largest bore among the smaller sizes of its family."""
    sizes, torque = coupling.catalog.sizes_of(coupling.family.name), coupling.size.nominal_torque
    smaller = [other for other in sizes if other.nominal_torque < torque]
    bores = [other.large_max_bore or other.max_bore or np.inf for other in smaller]
    return (max(other.nominal_torque for other in smaller), max(bores)) if smaller else None


_smaller_torque = OfCoupling("a smaller size's torque", lambda c: (_smaller_sizes(c) or [None])[0])
_smaller_bore = OfCoupling("a smaller size's bore", lambda c: (_smaller_sizes(c) or [None])[-1])
_electrical = {"driver": MOTOR, "driven": duty_is("machine", "generator")}


def _is_large(end: End) -> Term:
    return _electrical[end] & ~assumed(f"{end}_shaft") & (SHAFT[end] >= _LARGE_SHAFT)


def _leaves_no_size(end: End) -> Term:
    return _is_large(end) & _only_obstacle(_carries, _too_large[end])


def _forces_the_size(end: End) -> Term:
    oversized = (_torque <= _LITTLE_USED * CONTINUOUS_RATING) & (_torque <= _smaller_torque)
    return _is_large(end) & oversized & (SHAFT[end] > _smaller_bore)


def _suited_to(use: Use, coupling: Coupling) -> str:
    """A sentence for each maker that has such types."""
    names: dict[str, dict[str, list[str]]] = defaultdict(lambda: defaultdict(list))
    for other, family in coupling.catalog.other_types:
        if other.suits == use:
            names[family.maker][other.description].append(other.name)
    return " ".join(
        f"Ask {maker} about "
        + ", or about ".join(f"{' or '.join(alike)}, {what}" for what, alike in types.items())
        + ". No table is at hand for a check."
        for maker, types in names.items()
    )


def _suggest_type(code: str, use: Use, when: Term, reason: str, *, of_duty: bool = True) -> Remark:
    exists = CouplingTest(f"a type suits a {use}", lambda c: _suited_to(use, c))
    return remark(
        code,
        "note",
        exists & when,
        reason + ". {types}",
        of_duty=of_duty,
        types=lambda at: _suited_to(use, at.coupling),
    )


def _type_with(family: Family, wanted: tuple[str, ...] | None) -> OtherType | None:
    """The other type that the family becomes with one of these features."""
    types = (t for t in family.other_types if t.feature and is_among(t.feature, wanted or ()))
    return next(types, None)


def other_type_at(at: Point) -> str:
    """Such as `ZMH, the M series with a composite spacer, …`."""
    other = _type_with(at.coupling.family, at.duty["features"])
    return f"{other.name}, {other.description}" if other else ""


NEEDS_OTHER_TYPE = Lookup("a feature makes it another type", ("features",), _type_with, bool)
_no_size_for_the_shaft = _leaves_no_size("driver") | _leaves_no_size("driven")

REMARKS = (
    remark(
        "features.other_type",
        "condition",
        NEEDS_OTHER_TYPE,
        "With the features asked for, the type is {other}. The datasheet has no table for it, "
        "so the figures here are those of {size}: ask {maker} for the size and its figures.",
        step="ask_maker",
        for_the_maker=True,
        other=other_type_at,
    ),
    _suggest_type(
        "spacer.heavy",
        "long_spacer",
        _long_spacer & ~NEEDS_OTHER_TYPE,
        "A steel spacer this long is heavy",
    ),
    _suggest_type(
        "dbse.too_short_for_sizes",
        "short_gap",
        _short_gap,
        "The gap is too short for the sizes that carry this duty",
    ),
    _suggest_type(
        "shaft.too_large_for_sizes",
        "large_shaft",
        _no_size_for_the_shaft,
        "No size that carries this duty takes so large a shaft",
    ),
    _suggest_type(
        "shaft.forces_size",
        "large_shaft",
        (_forces_the_size("driver") | _forces_the_size("driven")) & ~_no_size_for_the_shaft,
        "The shaft calls for a far larger size than the torque does",
        of_duty=False,
    ),
)
