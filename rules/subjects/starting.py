"""The torque through the coupling while an electric motor starts. A practice check.

    TS + TN ≤ peak rating, with TS = TN × starting factor × MA × 1.8
    MA = JL / (JA + JL)

    TN       the rated torque, N·m
    JA, JL   the driver's and the driven machine's inertia, each with its half coupling, kg·m²
    1.8      the shock factor

Source: DIN 740-2 as KTR states it, seen second-hand. Without both inertias, a rotary pump takes
Thorley's correlations, JL = 0.03768 (P / N³)^0.9556 and JA = 0.0043 (P / N)^1.48, with P in kW
and N in 1000 rpm. Any other machine takes MA = 1, the worst case.
"""

from rules.engine.inputs import duty, given, size
from rules.engine.rule import MAKER, PRACTICE_CHECKED, Rule, at_most, remark
from rules.engine.terms import ALWAYS, Choice, Function, InUnit, Named, either, known
from rules.subjects.drive import (
    DIRECT_START,
    EASED_START,
    MOTOR,
    ROTARY_PUMP,
    START_IS_CHECKED,
    STARTING_FACTOR,
    STARTS_DIRECT,
)
from rules.subjects.torque import CONFIRMED_PEAK, PEAK, RATED_TORQUE
from rules.subjects.torsional import BOTH_INERTIAS, DRIVEN_SIDE, DRIVER_SIDE

SHOCK_FACTOR = 1.8

_estimated, _worst_case = ~BOTH_INERTIAS & ROTARY_PUMP, ~BOTH_INERTIAS & ~ROTARY_PUMP
_pump = Named(
    "JL, estimated",
    Function("JL", lambda p, n: 0.03768 * (p / (n / 1000) ** 3) ** 0.9556, duty.power, duty.speed),
    "kg·m²",
    words="0.03768 (P / N³)^0.9556",
)
_motor = Named(
    "JA, estimated",
    Function("JA", lambda p, n: 0.0043 * (p / (n / 1000)) ** 1.48, duty.power, duty.speed),
    "kg·m²",
    words="0.0043 (P / N)^1.48",
)
_driven_share = Named(
    "MA",
    Choice(
        (BOTH_INERTIAS, DRIVEN_SIDE / (DRIVER_SIDE + DRIVEN_SIDE)),
        (ROTARY_PUMP, _pump / (_motor + _pump)),
        otherwise=1,
    ),
)
_shock = Named("TS", RATED_TORQUE * STARTING_FACTOR * _driven_share * SHOCK_FACTOR, "N·m")
STARTING_TORQUE = Named("starting torque", _shock + RATED_TORQUE, "N·m")

_limit = at_most(STARTING_TORQUE, CONFIRMED_PEAK)
_too_much = "the start may reach {start}, which is {use} of the {rating} that the coupling takes"

RULES = (
    Rule(
        "starting_torque",
        "The torque of the motor's start is within the peak rating",
        "practice: DIN 740-2 as KTR states it, seen second-hand; the rating is from " + MAKER,
        _limit,
        label="starting torque",
        practice=True,
        when=START_IS_CHECKED,
        details=[
            (known(duty.starting_factor), "starting factor given"),
            (~known(duty.starting_factor), "starting factor {of} assumed"),
            (BOTH_INERTIAS, "inertias given"),
            (_estimated, "inertias estimated"),
            (_worst_case, "inertias not given, so the coupling is assumed to take the whole start"),
            (~known(size.peak_torque), "no peak is published, so the continuous rating is used"),
        ],
        if_not_met=[
            (
                _worst_case,
                f"{_too_much}. That is the worst case: give `driver_inertia` and "
                "`driven_inertia`, {softly}or take a larger size",
            ),
            (
                _estimated,
                f"{_too_much}. The inertias are estimated: give them and the motor's "
                "`starting_factor`, {softly}or take a larger size",
            ),
            (ALWAYS, f"{_too_much}. Lower the starting torque, or take a larger size"),
        ],
        slots={
            "of": STARTING_FACTOR,
            "start": STARTING_TORQUE,
            "rating": CONFIRMED_PEAK,
            "use": _limit.percent,
            "softly": lambda at: "start softly, " if at[STARTS_DIRECT] else "",
        },
    ),
)

_factor_assumed = START_IS_CHECKED & ~known(duty.starting_factor)

# The check uses both estimates unless both inertias are given. If one is given, and would give an
# overload, the result gets a condition.
_given_pump, _given_motor = either(duty.driven_inertia, _pump), either(duty.driver_inertia, _motor)
_with_one_given = InUnit(
    "N·m",
    RATED_TORQUE
    * (STARTING_FACTOR * SHOCK_FACTOR * _given_pump / (_given_motor + _given_pump) + 1),
)

REMARKS = (
    remark(
        "inertia.only_one_given",
        "condition",
        START_IS_CHECKED & _estimated & _limit.holds & (_with_one_given > CONFIRMED_PEAK),
        "With the one inertia that is given, the start may reach {start}, over the {rating} "
        "that the coupling takes: give both `driver_inertia` and `driven_inertia`.",
        step="answer",
        field="driven_inertia",
        start=_with_one_given,
        rating=CONFIRMED_PEAK,
    ),
    remark(
        "peak_torque.below_start",
        "note",
        PRACTICE_CHECKED & MOTOR & (PEAK < STARTING_TORQUE),
        "The stated peak, {peak}, is below the {start} that the start is estimated to reach. "
        "The peak is the torque at the coupling: a motor's own figure belongs in "
        "`starting_factor`.",
        peak=PEAK,
        start=STARTING_TORQUE,
    ),
    remark(
        "starting.direct_assumed",
        "assumption",
        _factor_assumed & STARTS_DIRECT,
        f"The motor starts direct on line, at up to {DIRECT_START:g} times its rated torque.",
        field="starting_factor",
    ),
    remark(
        "starting_factor.assumed",
        "assumption",
        _factor_assumed & ~STARTS_DIRECT & given("starting"),
        f"The motor starts at up to {EASED_START:g} times its rated torque.",
    ),
    remark(
        "starting.variable_speed_assumed",
        "assumption",
        _factor_assumed & ~STARTS_DIRECT & ~given("starting"),
        "The speed range implies a variable-speed drive, "
        f"which starts at up to {EASED_START:g} times the rated torque.",
    ),
    remark(
        "inertia.estimated_for_start",
        "assumption",
        START_IS_CHECKED & _estimated,
        "The inertias for the start are estimated by Thorley's pump correlations.",
    ),
)
