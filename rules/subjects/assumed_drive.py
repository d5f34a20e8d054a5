"""What is assumed of the drive where the duty is silent: driver, machine and the motor's shaft.

Source: the duty's own words, as rules/machines reads them, and the usual frames and shafts of
rules/motors.py.
"""

from collections.abc import Callable
from functools import partial

from catalog.sentences import Remedy, with_article
from rules.engine.display import Slot
from rules.engine.frame import Point
from rules.engine.inputs import DutyTest, assumed, duty, duty_is, given
from rules.engine.rule import remark
from rules.machines.pump_types import WITHOUT_FLEXIBLE_COUPLING
from rules.machines.recognition import Recognition, recognition_of
from rules.motors import motor_shaft, shaft_of_frame
from rules.subjects.drive import GEARED, INTEGRALLY_GEARED, MOTOR, words_say


def _quoted(pick: Callable[[Recognition], str]) -> Slot:
    """The slot for those of the user's words that a remark quotes."""
    return lambda at: pick(recognition_of(at.duty))


def _with_article(field: str) -> Callable[[Point], str]:
    return lambda at: with_article(at.duty[field])


def _shaft_basis(at: Point) -> str:
    frame, poles, standard = map(at.duty.get, ("motor_frame", "poles", "motor_standard"))
    shaft = motor_shaft(frame, at.duty["power"], at.duty["speed"], poles, standard)
    return shaft.basis if shaft else ""


_guessed = assumed("machine")
_described = given("description") | given("equipment_type")
_unknown = words_say("the words name no known machine", lambda found: not found.machine)
_unlisted = words_say("no maker lists the kind", lambda found: found.unlisted)
_severe = words_say("the words give no kind", lambda found: found.certainty == "most_severe")
_doubtful = words_say("the words read two ways", lambda found: found.certainty == "doubtful")
_uncoupled = words_say("it may be uncoupled", lambda found: found.uncoupled or found.static)
_other_driver = words_say(
    "another driver is named", lambda found: found.driver or found.maybe_engine
)
_stated_uncoupled = duty_is("pump_type", *WITHOUT_FLEXIBLE_COUPLING) & ~assumed("pump_type")
_odd_frame = DutyTest(
    "the frame is not understood",
    ("motor_frame",),
    lambda frame: frame and not shaft_of_frame(frame, 1, 1, None),
)

_NO_FACTOR = "No maker has a factor for {words!r}, so it is sized as a centrifugal pump: "
_ODD_FRAME = "`motor_frame` {frame!r} is not understood, so "
_of_duty = partial(
    remark,
    of_duty=True,
    machine=_with_article("machine"),
    driver=_with_article("driver"),
    frame=lambda at: at.duty["motor_frame"],
    pump_type=lambda at: at.duty["pump_type"],
    words=_quoted(lambda found: found.words),
)

REMARKS = (
    _of_duty(
        "driver.assumed",
        "assumption",
        assumed("driver") & MOTOR,
        "The driver is an electric motor.",
    ),
    _of_duty(
        "driver.from_words",
        "assumption",
        assumed("driver") & ~MOTOR,
        "The driver is {driver}, from the words {words!r}.",
        words=_quoted(lambda found: found.driver_words),
    ),
    _of_duty(
        "machine.assumed",
        "assumption",
        _guessed & _unknown & ~_unlisted,
        "The machine is a centrifugal pump.",
        step="answer",
    ),
    _of_duty(
        "machine.from_words",
        "assumption",
        _guessed & ~_unknown & ~_severe,
        "The machine is {machine}, from the words {words!r}.",
    ),
    _of_duty(
        "machine.most_severe_kind",
        "assumption",
        _guessed & _severe,
        "The machine is {machine}: the most severe kind that {words!r} can be.",
        step="answer",
    ),
    _of_duty(
        "machine.not_named",
        "condition",
        _guessed & _described & _unknown & ~_unlisted,
        "The description names no known machine: confirm that it is a centrifugal pump.",
        step="answer",
    ),
    _of_duty(
        "machine.no_factor",
        "condition",
        _guessed & _unlisted & ~given("service_factor"),
        _NO_FACTOR + "ask the coupling's maker, and give `service_factor`.",
        words=_quoted(lambda found: found.unlisted),
        step="ask_maker",
    ),
    _of_duty(
        "machine.confirm_factor",
        "condition",
        _guessed & _unlisted & given("service_factor"),
        _NO_FACTOR + "confirm that `service_factor` covers it.",
        words=_quoted(lambda found: found.unlisted),
        step="none",
    ),
    _of_duty(
        "machine.read_two_ways",
        "condition",
        _guessed & _doubtful,
        "The description can be read as more than one machine: confirm that it is {machine}.",
        step="answer",
    ),
    _of_duty(
        "drive.may_be_uncoupled",
        "condition",
        (_guessed | assumed("pump_type")) & _uncoupled & ~_stated_uncoupled,
        "The description says {words!r}: confirm that it has a coupling.",
        words=_quoted(lambda found: found.uncoupled or found.static),
        step="answer",
        field="machine",
    ),
    _of_duty(
        "gearbox.none_assumed", "assumption", assumed("gearbox") & ~GEARED, "There is no gearbox."
    ),
    _of_duty(
        "gearbox.integral",
        "assumption",
        assumed("gearbox") & INTEGRALLY_GEARED,
        "The machine's integral gear counts as a gearbox.",
    ),
    _of_duty(
        "pump_type.from_words",
        "assumption",
        assumed("pump_type"),
        "The pump is of type {pump_type}, from its words.",
    ),
    _of_duty(
        "motor_type.from_words",
        "assumption",
        assumed("motor_type"),
        "The motor is synchronous, from the words {words!r}.",
        words=_quoted(lambda found: found.synchronous),
    ),
    _of_duty(
        "gearbox.from_words",
        "assumption",
        assumed("gearbox") & GEARED & ~INTEGRALLY_GEARED,
        "There is a gearbox, from the words {words!r}. The speed must be that at the coupling.",
        words=_quoted(lambda found: found.geared),
    ),
    _of_duty(
        "driver.another_named",
        "warning",
        assumed("driver") & MOTOR & _other_driver,
        "The description says {words!r}, but an electric motor is assumed; give `driver`.",
        words=_quoted(lambda found: found.driver_words or found.maybe_engine),
        step="answer",
        remedy=Remedy("set", "driver", "electric_motor", confirms=True),
    ),
    _of_duty(
        "drive.may_be_belted",
        "warning",
        words_say("a pulley is named", lambda found: found.pulley),
        "The description says {words!r}, so this may be a belt drive with no coupling.",
        words=_quoted(lambda found: found.pulley),
        step="answer",
        field="machine",
    ),
    _of_duty(
        "shaft.from_frame",
        "assumption",
        assumed("driver_shaft"),
        "Driver shaft {shaft}, from {basis}.",
        field="driver_shaft",
        shaft=duty.driver_shaft,
        basis=_shaft_basis,
    ),
    _of_duty(
        "motor_frame.unknown_power_used",
        "warning",
        _odd_frame & assumed("driver_shaft"),
        _ODD_FRAME + "the shaft is assumed from the power; give `driver_shaft`.",
        step="measure",
        field="driver_shaft",
    ),
    _of_duty(
        "motor_frame.unknown_no_shaft",
        "warning",
        _odd_frame & ~given("driver_shaft") & ~GEARED,
        _ODD_FRAME + "no shaft is assumed; give `driver_shaft`.",
        step="measure",
        field="driver_shaft",
    ),
)
