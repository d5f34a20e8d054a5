"""The likely other answer to each fact that is assumed. A question is asked only if that matters.

Source: 2.3 is the median starting factor in rules/subjects/drive.py. The short circuit and the
trip speed are our own assumptions, at the high end of what is usual. Neither sizes a coupling.
"""

from collections.abc import Mapping
from typing import Any, NamedTuple

from catalog.findings import Finding
from catalog.sentences import Sentence, with_article
from rules.duty import Duty
from rules.engine.columns import Record
from rules.machines.recognition import recognise, recognition_of
from rules.motors import MAINS
from rules.ranking import STARTING_RULE

MEDIAN_START = 2.3  # Times the rated torque, as is the short circuit.
SHORT_CIRCUIT = 10.0
TRIP_SPEED = 1.25  # Times the running speed.

# For words that give a machine but not its kind, the duty takes the most severe.
_MILDEST_KIND = {
    "reciprocating_compressor": "centrifugal_compressor",
    "screw_compressor": "centrifugal_compressor",
    "reciprocating_pump": "gear_pump",
    "induced_draft_fan": "forced_draft_fan",
    "lobe_blower": "centrifugal_blower",
    "heavy_mixer": "medium_mixer",
    "chain_conveyor": "belt_conveyor",
}
# No assumption is worked out from these fields, so a change to one needs no new duty.
_INDEPENDENT = {"machine", "starting_factor", "peak_factor", "thrust_bearing"}


class OtherAnswer(NamedTuple):
    changes: Mapping[str, Any]  # Duty fields, as a user could type them.
    # A milder duty may get a smaller coupling. A harsher one keeps the winner if that still passes.
    may_be_milder: bool = False
    # The answer in words. Only a very likely one has them: a miss that it cures becomes a question.
    clause: str = ""

    def record(self, duty: Duty) -> Record:
        """The duty with this answer. Raises `InputError` if its other fields rule that out."""
        if self.changes.keys() <= _INDEPENDENT:
            return {**vars(duty), **self.changes}
        return vars(duty.replace(**self.changes))


_A_FAN = OtherAnswer({"machine": "induced_draft_fan"})
_MEDIAN_MOTOR = OtherAnswer(
    {"starting_factor": MEDIAN_START},
    clause=f"the starting factor is a median motor's, {MEDIAN_START:g}",
)
_BY_CODE = {
    "machine.assumed": _A_FAN,
    "frequency.assumed": OtherAnswer({"frequency": float(MAINS[1])}, may_be_milder=True),
    "poles.two_assumed": OtherAnswer({"poles": 4}),
    "thrust_bearing.missing": OtherAnswer({"thrust_bearing": "driver"}),
    "peak_torque.short_circuit_missing": OtherAnswer({"peak_factor": SHORT_CIRCUIT}),
}


def other_answers(finding: Finding, duty: Duty) -> list[OtherAnswer]:
    """The other answers to try for a finding. Where there are none, it is always asked.

    Words that name no known machine get none, since the row may well have no coupling at all.
    """
    if finding.code in _BY_CODE:
        return [_BY_CODE[finding.code]]
    match finding.code:
        case "check.not_met" if finding.rule == STARTING_RULE.name:
            return [] if duty.starting_factor else [_MEDIAN_MOTOR]
        case "machine.most_severe_kind" if kind := _MILDEST_KIND.get(duty.machine):
            return [OtherAnswer({"machine": kind}, True, f"it is {with_article(kind)}")]
        case "machine.read_two_ways" if readings := _other_readings(duty):
            return [_A_FAN, *(OtherAnswer({"machine": machine}, True) for machine in readings)]
        case "driver.another_named":
            return [OtherAnswer({"driver": recognition_of(vars(duty)).driver or "engine"})]
        case "max_speed.missing":
            return [OtherAnswer({"max_speed": TRIP_SPEED * duty.speed})]
    # A list's reader names the other reading of a cell among its message's values.
    values = finding.text.walk() if isinstance(finding.text, Sentence) else ()
    return [OtherAnswer(v, True) for name, v in values if name == "other" and isinstance(v, dict)]


def _other_readings(duty: Duty) -> list[str]:
    """The other machines that the duty's words name, when they are read one at a time."""
    words = f"{duty.equipment_type or ''} {duty.description or ''}".replace("/", " ").split()
    machines = {recognise(None, word).machine for word in words}
    return sorted(machine for machine in machines if machine and machine != duty.machine)
