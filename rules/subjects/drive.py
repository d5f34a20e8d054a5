"""What the practice checks need to know of the drive: its kind, how it starts, and its poles.

    starting factor = max(locked-rotor torque, breakdown torque) / rated torque
    poles           = 120 × supply frequency / synchronous speed, in Hz and rpm

Source: direct on line the factor is taken at 3. Of 63 motors from 5.5 kW up in one maker's table,
the median is 2.3 and nine in ten are under 3.3. For other starts 1.5 is an assumption.
"""

from collections.abc import Callable
from typing import NamedTuple

from rules.engine.inputs import CouplingTest, DutyFigure, DutyTest, assumed, duty, duty_is, given
from rules.engine.rule import PRACTICE_CHECKED
from rules.engine.terms import Choice, Defined, Named, Term, either, known
from rules.machines.pump_types import CENTRIFUGAL_PUMPS, VERTICALLY_SUSPENDED
from rules.machines.recognition import Recognition, recognise
from rules.motors import MAINS, synchronous_speed

DIRECT_START, EASED_START = 3.0, 1.5

MOTOR = duty_is("driver", "electric_motor")
RECIPROCATING = duty_is("machine", "reciprocating_pump", "reciprocating_compressor")
ENGINE = duty_is("driver", "engine")
ROTARY_PUMP = duty_is("machine", *CENTRIFUGAL_PUMPS, "gear_pump", "lobe_pump", "vane_pump")
GEARED = duty_is("gearbox", True)


def words_say(label: str, test: Callable[[Recognition], object]) -> Term:
    """A condition on what is recognised in the words that describe the machine."""
    fields = ("equipment_type", "description", "pump_type")
    return DutyTest(label, fields, lambda *words: test(recognise(*words)))


INTEGRALLY_GEARED = words_say(
    "the machine is integrally geared", lambda found: found.is_integrally_geared
)
# The speed that was given is the impeller's, and the motor's is assumed.
AT_MOTOR_SPEED = known(duty.impeller_speed) & assumed("speed")
_called_suspended = words_say(
    "the words name a vertical turbine pump", lambda found: found.suspended
)
SUSPENDED_PUMP = Defined(
    "the pump is vertically suspended",
    duty_is("pump_type", *VERTICALLY_SUSPENDED)
    | (~given("pump_type") & duty_is("machine", *CENTRIFUGAL_PUMPS) & _called_suspended),
)
_wide_range = ~assumed("min_speed") & (duty.min_speed < 0.9 * duty.speed)
VARIABLE_SPEED = Defined(
    "the motor has variable speed", MOTOR & (duty_is("starting", "variable_speed") | _wide_range)
)
STARTS_DIRECT = Defined(
    "the motor starts direct on line",
    duty_is("starting", "direct") | (~given("starting") & ~VARIABLE_SPEED),
)
# Not known for a turbine or an engine.
STARTING_FACTOR = Named(
    "starting factor",
    Choice(
        (known(duty.starting_factor), duty.starting_factor),
        (MOTOR & STARTS_DIRECT, DIRECT_START),
        (MOTOR, EASED_START),
    ),
)
START_IS_CHECKED = (
    PRACTICE_CHECKED
    & MOTOR
    & ~(known(duty.peak_torque) | known(duty.peak_factor))
    & ~CouplingTest("the maker's factor counts starts", lambda c: c.family.method.starts)
)


class AnalysedDrive(NamedTuple):
    """A kind of drive that needs a torsional analysis from some power up. See analysis.py."""

    name: str
    is_of_kind: Term
    power: float  # kW

    @property
    def applies(self) -> Term:
        return self.is_of_kind & (duty.power >= self.power)


_synchronous, _vertical, _geared = ANALYSED_FROM = (
    AnalysedDrive("a synchronous motor", duty_is("motor_type", "synchronous"), 500),
    AnalysedDrive("a vertically suspended pump", SUSPENDED_PUMP, 750),
    AnalysedDrive("a geared train", GEARED, 1500),
)
# These need an analysis whatever the screening finds. analysis.py adds variable-speed drives.
NEEDS_ANALYSIS = ENGINE | RECIPROCATING | _synchronous.applies | _vertical.applies | _geared.applies


def poles_at(speed: float, frequency: float | None) -> int:
    """The pole count of the nearest synchronous speed at or above `speed`."""
    choices = [
        (synchronous_speed(poles, hertz), poles)
        for hertz in ([frequency] if frequency else MAINS)
        for poles in [max(2, 2 * int(60 * hertz / speed + 1e-6))]
    ]
    return min(choices, key=lambda choice: (choice[0] < speed - 1e-6, choice[0]))[1]


POLES = Named(
    "motor poles",
    either(duty.poles, DutyFigure("poles from the speed", ("speed", "frequency"), poles_at)),
)
