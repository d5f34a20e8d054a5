"""What is assumed of the drive where the duty is silent: driver, machine and the motor's shaft.

Source: the duty's own words, as rules/machines reads them, and the usual frames and shafts of
rules/motors.py.
"""

from collections.abc import Callable
from functools import cache, lru_cache

import numpy as np

from rules.engine.display import Text
from rules.engine.frame import Point
from rules.engine.inputs import DutyTest, assumed, duty, duty_is, given
from rules.engine.rule import Remark, RemarkKind, remark
from rules.engine.terms import Function, Term
from rules.machines.pump_types import WITHOUT_FLEXIBLE_COUPLING
from rules.machines.recognition import Recognition, recognise, recognition_of
from rules.motors import motor_shaft, shaft_of_frame
from rules.subjects.drive import INTEGRALLY_GEARED, MOTOR, WORDS

# What the words can say. One pass over a plant's descriptions answers all of these.
_FINDINGS: dict[str, Callable[[Recognition], object]] = {
    "the words name no known machine": lambda found: not found.machine,
    "no maker lists the kind": lambda found: found.unlisted,
    "the words give no kind": lambda found: found.certainty == "most_severe",
    "the words read two ways": lambda found: found.certainty == "doubtful",
    "it may be uncoupled": lambda found: found.uncoupled or found.static,
    "another driver is named": lambda found: found.driver or found.maybe_engine,
    "a pulley is named": lambda found: found.pulley,
}


@lru_cache(maxsize=4096)
def _as_bits(found: Recognition) -> int:
    return sum(bool(test(found)) << bit for bit, test in enumerate(_FINDINGS.values()))


class _AllFindings(DutyTest):
    dtype = int


_BITS = _AllFindings(
    "what the words say",
    WORDS,
    lambda *words: _as_bits(recognise(*words)),
)


def _words_say(finding: str) -> Term:
    mask = 1 << list(_FINDINGS).index(finding)
    return Function(finding, lambda bits: np.bitwise_and(bits, mask), _BITS) > 0


def _of_words(
    kind: RemarkKind, when: Term, template: str, words: Callable[[Recognition], str]
) -> Remark:
    text = Text(
        template,
        words=lambda at: repr(words(recognition_of(at.duty))),
        machine=lambda at: _with_article(at.duty["machine"]),
        driver=lambda at: _with_article(at.duty["driver"]),
    )
    return remark(kind, when, text, of_duty=True)


@cache
def _with_article(name: str) -> str:
    return f"{'an' if name[0] in 'aeiou' else 'a'} {name.replace('_', ' ')}"


def _shaft_basis(at: Point) -> str:
    frame, poles, standard = map(at.duty.get, ("motor_frame", "poles", "motor_standard"))
    shaft = motor_shaft(frame, at.duty["power"], at.duty["speed"], poles, standard)
    return shaft.basis if shaft else ""


_guessed = assumed("machine")
_described = given("description") | given("equipment_type")
_unknown = _words_say("the words name no known machine")
_unlisted = _words_say("no maker lists the kind")
_severe = _words_say("the words give no kind")
_stated_uncoupled = duty_is("pump_type", *WITHOUT_FLEXIBLE_COUPLING) & ~assumed("pump_type")
_odd_frame = DutyTest(
    "the frame is not understood",
    ("motor_frame",),
    lambda frame: bool(frame) and not shaft_of_frame(frame, 1, 1, None),
)

REMARKS = (
    remark(
        "assumption", assumed("driver") & MOTOR, "The driver is an electric motor.", of_duty=True
    ),
    _of_words(
        "assumption",
        assumed("driver") & ~MOTOR,
        "The driver is {driver}, from the words {words}.",
        lambda found: found.driver_words,
    ),
    remark(
        "assumption",
        _guessed & _unknown & ~_unlisted,
        "The machine is a centrifugal pump.",
        of_duty=True,
    ),
    _of_words(
        "assumption",
        _guessed & ~_unknown & ~_severe,
        "The machine is {machine}, from the words {words}.",
        lambda found: found.words,
    ),
    _of_words(
        "assumption",
        _guessed & _severe,
        "The machine is {machine}: the most severe kind that {words} can be.",
        lambda found: found.words,
    ),
    remark(
        "condition",
        _guessed & _described & _unknown & ~_unlisted,
        "The description names no known machine: confirm that it is a centrifugal pump.",
        of_duty=True,
    ),
    *(
        _of_words(
            "condition",
            _guessed & _unlisted & when,
            f"No maker has a factor for {{words}}, so it is sized as a centrifugal pump: {step}.",
            lambda found: found.unlisted,
        )
        for when, step in (
            (~given("service_factor"), "ask the coupling's maker, and give service_factor"),
            (given("service_factor"), "confirm that service_factor covers it"),
        )
    ),
    _of_words(
        "condition",
        _guessed & _words_say("the words read two ways"),
        "The description can be read as more than one machine: confirm that it is {machine}.",
        lambda found: found.words,
    ),
    _of_words(
        "condition",
        (_guessed | assumed("pump_type")) & _words_say("it may be uncoupled") & ~_stated_uncoupled,
        "The description says {words}: confirm that it has a coupling.",
        lambda found: found.uncoupled or found.static,
    ),
    remark(
        "assumption",
        assumed("gearbox") & ~duty_is("gearbox", True),
        "There is no gearbox.",
        of_duty=True,
    ),
    remark(
        "assumption",
        assumed("gearbox") & INTEGRALLY_GEARED,
        "The machine's integral gear counts as a gearbox.",
        of_duty=True,
    ),
    remark(
        "assumption",
        assumed("pump_type"),
        Text("The pump is of type {code}, from its words.", code=lambda at: at.duty["pump_type"]),
        of_duty=True,
    ),
    _of_words(
        "assumption",
        assumed("motor_type"),
        "The motor is synchronous, from the words {words}.",
        lambda found: found.synchronous,
    ),
    _of_words(
        "assumption",
        assumed("gearbox") & duty_is("gearbox", True) & ~INTEGRALLY_GEARED,
        "There is a gearbox, from the words {words}. The speed must be that at the coupling.",
        lambda found: found.geared,
    ),
    _of_words(
        "warning",
        assumed("driver") & MOTOR & _words_say("another driver is named"),
        "The description says {words}, but an electric motor is assumed; give driver.",
        lambda found: found.driver_words or found.maybe_engine,
    ),
    _of_words(
        "warning",
        _words_say("a pulley is named"),
        "The description says {words}, so this may be a belt drive with no coupling.",
        lambda found: found.pulley,
    ),
    remark(
        "assumption",
        assumed("driver_shaft"),
        Text("Driver shaft {shaft}, from {basis}.", shaft=duty.driver_shaft, basis=_shaft_basis),
        of_duty=True,
    ),
    *(
        remark(
            "warning",
            _odd_frame & when,
            Text(
                f"motor_frame {{frame}} is not understood, so {outcome}; give driver_shaft.",
                frame=lambda at: repr(at.duty["motor_frame"]),
            ),
        )
        for when, outcome in (
            (assumed("driver_shaft"), "the shaft is assumed from the power"),
            (~given("driver_shaft") & ~duty_is("gearbox", True), "no shaft is assumed"),
        )
    ),
)
