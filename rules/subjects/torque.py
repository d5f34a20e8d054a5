"""Continuous and peak torque.

    P × 1000 × SF / N ≤ rating        where the maker rates in kW per 1000 rpm
    SF × 9550 × P / N ≤ Tn            where it rates in N·m
    peak torque ≤ peak rating

    P    the driver's rated power, times its motor service factor, kW
    N    the lowest speed at which P is delivered, rpm
    SF   the whole service factor (service_factor.py)
    Tn   the continuous torque, N·m

Source: the selection procedure of each datasheet. With no peak published, the continuous rating
stands in as a safe bound. The T datasheet's example: 900 kW at 1,500 rpm needs a rating of 600.
"""

from typing import Any

from catalog.units import TORQUE_PER_RATING
from rules.engine.columns import Coupling
from rules.engine.display import Slot, Text
from rules.engine.inputs import OfCoupling, assumed, duty, duty_is, size, trait
from rules.engine.rule import MAKER, Reason, Rule, at_most, remark
from rules.engine.terms import ALWAYS, Choice, Defined, InUnit, Named, Term, either, floor, known
from rules.motors import SLIP
from rules.subjects import derating
from rules.subjects.drive import MOTOR, START_IS_CHECKED
from rules.subjects.service_factor import (
    CYLINDERS_UNKNOWN,
    FEWEST_CYLINDERS,
    HAS_NO_TABLE,
    MAKERS_FACTOR,
    SERVICE_FACTOR,
    TABLE_FACTOR,
)

USUAL_MOTOR_PEAK = 3  # Times the rated torque, on starting or in a short circuit.

_power = Defined(
    "P",
    Choice(
        (known(duty.motor_service_factor), duty.power * duty.motor_service_factor),
        otherwise=duty.power,
    ),
)
_speed_is_synchronous = duty_is("speed_is_synchronous", True) & ~assumed("speed")
_speed = Defined(
    "N", Choice((_speed_is_synchronous, (1 - SLIP) * duty.speed), otherwise=duty.speed)
)
_rated_per_speed = known(size.rating)
_torque_capacity = either(size.rating, size.continuous_torque)


def _torque_demand(factor: Term | float) -> Term:
    """The demand in the unit of the maker's rating."""
    return Choice(
        (_rated_per_speed, InUnit("kW/1000 rpm", _power * 1000 * factor / _speed)),
        otherwise=InUnit("N·m", factor * (9550 * _power / _speed)),
    )


# The service factor that the coupling's rating amounts to on this duty.
FACTOR_PROVIDED = Named("service factor borne", _torque_capacity / _torque_demand(1))
# From the nameplate's power, without a motor service factor. Starting torques are multiples of it.
RATED_TORQUE = Named("rated torque", 1000 * TORQUE_PER_RATING * duty.power / _speed, "N·m")
CONTINUOUS_RATING = OfCoupling("continuous rating", lambda c: c.size.nominal_torque, "N·m")
PEAK = Named("peak torque", either(duty.peak_torque, duty.peak_factor * RATED_TORQUE), "N·m")
PEAK_GIVEN = known(duty.peak_torque) | known(duty.peak_factor)
# With no peak published, the continuous rating is a safe bound.
PEAK_RATING = either(size.peak_torque, CONTINUOUS_RATING)


def _confirmed_peak(coupling: Coupling) -> float:
    """The peak rating, capped at the multiple that the maker confirms if it is not published."""
    row, multiple = coupling.size, coupling.family.peak_confirmed_to
    if row.peak_torque and multiple and row.origins["peak_torque"].basis != "published":
        return min(row.peak_torque, multiple * row.nominal_torque)
    return row.peak_torque or row.nominal_torque


CONFIRMED_PEAK = OfCoupling("confirmed peak", _confirmed_peak, "N·m")
NO_PEAK = (~known(size.peak_torque), "no peak is published; ask {maker} for it")
UNCONFIRMED_PEAK = Text(
    "the peak rating is an earlier edition's, confirmed only to {sure}; ask {maker}",
    sure=CONFIRMED_PEAK,
)
_peak_cycles = trait("peak_cycles", "cycles at peak")


def peak_rule(
    name: str, label: str, title: str, source: str, demand: Term, when: Term = ALWAYS
) -> Rule:
    return Rule(
        name,
        title,
        source,
        at_most(demand, PEAK_RATING),
        label=label,
        when=when,
        needs=[(PEAK_GIVEN, "no peak torque given")],
        may_exceed_if=[NO_PEAK],
        unverified_if=[(demand > CONFIRMED_PEAK, UNCONFIRMED_PEAK)],
        details=[(known(_peak_cycles), "for {cycles} cycles in its life")],
        slots={"cycles": _peak_cycles},
    )


_no_table_factor = ~known(TABLE_FACTOR)
_no_factor = "{maker} has no factor for this drive ({driver} to {machine})"
# The margin left in the rating, which the unknown factors may take up.
_reserve = FACTOR_PROVIDED / MAKERS_FACTOR
_derating: dict[str, Slot] = {
    "misalignment": derating.symbol("misalignment"),
    "temperature": derating.symbol("temperature"),
    "hottest": derating.HOTTEST_FACTORED,
    "charts": derating.charts_to_ask_for,
}
_FACTOR_IN_DOUBT: list[Reason] = [
    (HAS_NO_TABLE, "{maker} publishes no service factors; ask them to confirm {factor}"),
    (_no_table_factor, _no_factor + "; ask them to confirm {factor}"),
    (
        derating.MISALIGNMENT_UNKNOWN & derating.TEMPERATURE_UNKNOWN,
        Text(
            "{misalignment} is not known for this misalignment, nor {temperature} above {hottest}; "
            "the size is enough if their product is up to {most}; ask {maker} for both",
            most=_reserve * derating.MISALIGNMENT_FACTOR * derating.TEMPERATURE_FACTOR,
            **_derating,
        ),
    ),
    (
        derating.MISALIGNMENT_UNKNOWN,
        Text(
            "{misalignment} is not known for this misalignment, and the size takes "
            "{misalignment} up to {most}; ask {maker} for {charts}",
            most=_reserve * derating.MISALIGNMENT_FACTOR,
            **_derating,
        ),
    ),
    (
        derating.TEMPERATURE_UNKNOWN,
        Text(
            "{temperature} is not known above {hottest}, and the size takes {temperature} up to "
            "{most}; ask {maker} for it",
            most=_reserve * derating.TEMPERATURE_FACTOR,
            **_derating,
        ),
    ),
    (
        CYLINDERS_UNKNOWN,
        "{maker} has no factor for an engine under {fewest} cylinders; give `driver_cylinders`",
    ),
]

RULES = (
    Rule(
        "torque",
        "The rating covers the power at its speed, times the service factor",
        MAKER,
        at_most(_torque_demand(SERVICE_FACTOR), _torque_capacity),
        label="continuous torque",
        fails_if=[
            (
                HAS_NO_TABLE & ~known(duty.service_factor),
                "{maker} publishes no service factors; give a `service_factor`",
            ),
            (
                _no_table_factor & ~known(duty.service_factor),
                _no_factor + "; give a `service_factor`",
            ),
        ],
        unverified_if=_FACTOR_IN_DOUBT,
        waits_on=[(CYLINDERS_UNKNOWN, "driver_cylinders")],
        slots={
            "machine": lambda at: at.duty["machine"].replace("_", " "),
            "driver": lambda at: at.duty["driver"].replace("_", " "),
            "factor": SERVICE_FACTOR,
            "fewest": FEWEST_CYLINDERS,
        },
    ),
    peak_rule(
        "peak_torque", "peak torque", "The peak torque is within the peak rating", MAKER, PEAK
    ),
)

_peak_multiple = PEAK_RATING / RATED_TORQUE
_low_for_a_motor = MOTOR & ~START_IS_CHECKED & (_peak_multiple < USUAL_MOTOR_PEAK)
_no_peak = "No peak torque was given. The coupling takes {multiple:g} times the rated torque{basis}"
_rounded_down = floor(10 * _peak_multiple) / 10
_slots: dict[str, Any] = {
    "multiple": lambda at: at[_rounded_down],
    "basis": lambda at: "" if at.coupling.size.peak_torque else ", by its continuous rating",
}

REMARKS = (
    remark(
        "speed.slip_deducted",
        "assumption",
        _speed_is_synchronous,
        "The torque is taken at 5 % under the synchronous speed, for slip.",
        of_duty=True,
    ),
    remark(
        "peak_torque.missing", "note", ~PEAK_GIVEN & ~_low_for_a_motor, f"{_no_peak}.", **_slots
    ),
    remark(
        "peak_torque.missing_low_margin",
        "note",
        ~PEAK_GIVEN & _low_for_a_motor,
        f"{_no_peak}: under the 3 that an electric motor can reach on starting.",
        **_slots,
    ),
    remark(
        "peak_rating.limited_cycles",
        "note",
        known(_peak_cycles),
        "The peak rating holds for {cycles} cycles in the coupling's life.",
        cycles=_peak_cycles,
    ),
)
