"""Which drives need a torsional analysis of the whole train. A practice check.

    an engine, or a reciprocating machine                 any power
    a synchronous motor                                   from 500 kW
    a vertically suspended pump                           from 750 kW
    a motor or turbine through a gearbox                  from 1,500 kW
    a variable-speed motor, until it passes the screening of torsional.py:
        on a rotary pump                                  from 1,000 kW; below that, a note
        on any other machine                              any power

Source: the H datasheet for engines, and public reports of failures. The powers are recalled from
API 610, and are unconfirmed.
"""

from catalog.sentences import Quantity, Remedy, Sentence
from rules.engine.display import Text
from rules.engine.frame import Point
from rules.engine.inputs import assumed, duty, given
from rules.engine.rule import PRACTICE_CHECKED, Rule, remark
from rules.engine.terms import ALWAYS
from rules.subjects.drive import (
    ANALYSED_FROM,
    ENGINE,
    GEARED,
    MOTOR,
    NEEDS_ANALYSIS,
    RECIPROCATING,
    ROTARY_PUMP,
    VARIABLE_SPEED,
    words_say,
)
from rules.subjects.torsional import BOTH_INERTIAS, SCREENED, SCREENING_IS_CLEAR

VARIABLE_SPEED_PUMP_POWER = 1000.0  # kW

_ANALYSE = "Have the whole train analysed before ordering"
_RECALLED = "a power that is recalled from API 610, and unconfirmed"
_small_pump = ROTARY_PUMP & (duty.power < VARIABLE_SPEED_PUMP_POWER)
_not_cleared = ~(SCREENED & ~assumed("min_speed") & SCREENING_IS_CLEAR)
_called_variable = words_say(
    "the words name a variable-speed drive", lambda found: found.variable_speed
)
_starting_unknown = MOTOR & ~given("starting") & ~VARIABLE_SPEED
# Words alone do not set `starting`, since that would halve the start that is checked.
MAY_BE_VARIABLE_SPEED = (
    PRACTICE_CHECKED & _called_variable & _starting_unknown & ~_small_pump & ~NEEDS_ANALYSIS
)
_FROM_POWER = f"from {{power}}, {_RECALLED}"
_pump_power = Quantity(VARIABLE_SPEED_PUMP_POWER, "kW")
# The first that holds says why a variable-speed drive has not passed the screening.
_VARIABLE_SPEED_FAULTS = (
    (
        ~BOTH_INERTIAS & ~GEARED,
        "a variable-speed drive can run into a resonance. Give `driver_inertia` and "
        "`driven_inertia` for a screening, or have the train analysed",
    ),
    (
        SCREENED & assumed("min_speed"),
        "the speed range is not known, so only one speed was screened. Give `min_speed`",
    ),
    (~SCREENED, f"this variable-speed drive cannot be screened for resonance. {_ANALYSE}"),
    (~SCREENING_IS_CLEAR, f"the variable-speed range holds a resonance. {_ANALYSE}"),
)


def _pump_threshold(at: Point) -> str:
    limit = Sentence(f". For a pump this holds {_FROM_POWER}", power=_pump_power)
    return limit if at[ROTARY_PUMP] else ""


RULES = (
    Rule(
        "torsional.analysis",
        "The drive needs no torsional analysis beyond these checks",
        "practice: the H sheet for engines, and public reports of failures; the powers are "
        "recalled from API 610, and unconfirmed",
        label="torsional analysis",
        practice=True,
        advisory=True,  # No choice of coupling can settle it.
        when=NEEDS_ANALYSIS | (VARIABLE_SPEED & ~_small_pump),
        fails_if=[
            (ENGINE, f"an engine's torque pulses can excite a resonance. {_ANALYSE}"),
            (
                RECIPROCATING,
                f"a reciprocating machine's torque pulses can excite a resonance. {_ANALYSE}",
            ),
            *(
                (
                    drive.applies,
                    Text(
                        f"{drive.name} needs one {_FROM_POWER}. {_ANALYSE}",
                        power=Quantity(drive.power, "kW"),
                    ),
                )
                for drive in ANALYSED_FROM
            ),
            *((when, fault + "{basis}") for when, fault in _VARIABLE_SPEED_FAULTS),
        ],
        details=[(ALWAYS, "the variable-speed range is clear of the first mode, by the screening")],
        slots={"basis": _pump_threshold},
    ),
)

REMARKS = (
    remark(
        "starting.variable_speed_named",
        "condition",
        MAY_BE_VARIABLE_SPEED,
        "The description names a variable-speed drive, which would need a torsional analysis: "
        "give `starting`, as `variable_speed` or direct.",
        step="answer",
        remedy=tuple(Remedy("set", "starting", how) for how in ("variable_speed", "direct")),
        of_duty=True,
        for_the_maker=True,
    ),
    remark(
        "drive.variable_speed_resonance",
        "note",
        PRACTICE_CHECKED & VARIABLE_SPEED & _small_pump & ~NEEDS_ANALYSIS & _not_cleared,
        "A variable-speed drive can run into a resonance, but a pump needs a torsional analysis "
        f"only {_FROM_POWER}.",
        power=_pump_power,
    ),
)
