"""The machine, and how it is driven, from a row's type and description."""

import re
from collections.abc import Mapping
from functools import lru_cache
from itertools import takewhile
from typing import Any

from catalog.choices import PUMPS
from rules.machines.lexicon import LINKS, MACHINE_NOUNS, OTHER_EQUIPMENT, words_of
from rules.machines.parsing import (
    KINDS,
    Certainty,
    Recognition,
    kind_of,
    parse_text,
    with_machine,
)
from rules.machines.pump_types import (
    CENTRIFUGAL_PUMPS,
    INTEGRAL_GEAR,
    VERTICALLY_SUSPENDED,
    WITHOUT_FLEXIBLE_COUPLING,
    pump_type_in,
)

__all__ = ["Recognition", "is_only_a_vessel", "recognise", "recognition_of"]

# Codes that would be lost as words: a standard's number is dropped, and a slash splits a text.
_CODES = {
    "OH5": "close-coupled", "VS6": "vertical", "VS7": "vertical",
    "API674": "reciprocating", "API675": "metering", "API676": "rotary",
    "D/E": "diesel", "G/MOTOR": "gearmotor", "G/MTR": "gearmotor",
}  # fmt: skip
_CODE = re.compile(
    r"OH5|VS[67]|API[ -]?67[456]|(?i:(?<![\w/])G/(?:MOTOR|MTR)\b)"
    # Elsewhere D/E is an explosion protection (Ex d/e), a drive end, or units D and E.
    r"|(?i:(?<![\w/])(?<!ex[ -])D/E(?= (?:FIRE|DRIVEN|PUMP)\b))"
)
_LONGEST_TEXT = 400
_DIGITS = re.compile(r"\d+")


@lru_cache(maxsize=32768)
def recognise(
    equipment_type: str | None, description: str | None, pump_type: str | None = None
) -> Recognition:
    """A pump type decides, then the equipment type. The description adds what they leave open."""
    if not (equipment_type or description):
        found = Recognition()  # Without loading the words.
    else:
        found = _recognise(_without_numbers(equipment_type), _without_numbers(description))
        text = f"{equipment_type or ''}; {description or ''}"[: 2 * _LONGEST_TEXT]
        pump_type = pump_type or _pump_type_of_words(found, text)
    return _as_pump_of_type(found, pump_type) if pump_type else found


def recognition_of(fields: Mapping[str, Any]) -> Recognition:
    """`recognise`, from a duty's fields."""
    return recognise(
        fields.get("equipment_type"), fields.get("description"), fields.get("pump_type")
    )


def _pump_type_of_words(found: Recognition, text: str) -> str | None:
    """Beside another machine, as in "Vibrating screen VS1", a code is only that machine's tag."""
    code = pump_type_in(text)
    if not code:
        return INTEGRAL_GEAR if found.integral and found.machine in CENTRIFUGAL_PUMPS else None
    if code == "OH5" and not found.uncoupled:  # As in "replaces OH5".
        return None
    if found.machine:
        return code if found.machine in PUMPS else None
    roles = {word.role for word in words_of(text)}
    return code if "pump" in roles or roles.isdisjoint({"other", *MACHINE_NOUNS}) else None


def _as_pump_of_type(found: Recognition, code: str) -> Recognition:
    if found.machine in CENTRIFUGAL_PUMPS:
        found = found._replace(certainty="words")
    else:
        # "Dosing pump" gives no kind, so the code does not contradict it.
        is_open = found.certainty == "most_severe" and found.machine in PUMPS
        disagrees = found.unlisted or (found.machine and not is_open)
        certainty: Certainty = "doubtful" if disagrees else "words"
        found = found._replace(machine="centrifugal_pump", certainty=certainty, words=code)
    if code in WITHOUT_FLEXIBLE_COUPLING:
        found = found._replace(uncoupled=code)
    elif code in VERTICALLY_SUSPENDED and found.uncoupled.casefold() == "canned":
        found = found._replace(uncoupled="")  # It has a barrel, and not a canned motor.
    return found._replace(pump_type=code, unlisted="", static="", maybe_static="")


def is_only_a_vessel(text: str) -> bool:
    """False for "scraper tank 2" or "tank 12 transfer", where a drive at the vessel is meant."""
    words = words_of(_without_numbers(text))
    for position, word in enumerate(words):
        if word.role == "static":
            # A head noun would stand before the vessel or after it, by the language.
            ahead = words[:position] if word.head_first else words[position + 1 :]
            phrase = takewhile(lambda other: other.role not in (*LINKS, "break"), ahead)
            if any(other.role in ("", "screw", "chain", "belt") for other in phrase):
                return False
    return not any(word.role == "other" for word in words)


def _without_numbers(text: str | None) -> str:
    """The text with codes as words and every number as 0, so that like rows share one parse."""
    return _DIGITS.sub("0", _CODE.sub(_word_for_code, text[:_LONGEST_TEXT])) if text else ""


def _word_for_code(code: re.Match[str]) -> str:
    return _CODES[re.sub("[ -]", "", code[0]).upper()] + " "


@lru_cache(maxsize=32768)
def _recognise(equipment_type: str, description: str) -> Recognition:
    if not equipment_type:
        return with_machine(parse_text(description))
    typed, described = parse_text(equipment_type, is_type=True), parse_text(description)
    drive = Recognition._make(a or b for a, b in zip(typed.drive, described.drive, strict=True))
    first, second = (parse.noun.role if parse.noun else None for parse in (typed, described))
    if second in MACHINE_NOUNS and first not in MACHINE_NOUNS | OTHER_EQUIPMENT:
        sure = described.sure and first is None
        kinds = typed.kinds if kind_of(str(second), typed.kinds) else described.kinds
        return with_machine(described._replace(sure=sure, kinds=kinds, drive=drive))
    if first is None:
        # "Reciprocating" alone names no family, but it rules out a centrifugal pump.
        kind = kind_of("pump", typed.kinds)
        if kind and (machine := KINDS[kind]["pump"]) not in (None, "centrifugal_pump"):
            words = typed.kinds[kind].text
            return drive._replace(machine=machine, certainty="doubtful", words=words)
        return with_machine(described._replace(drive=drive))
    if second not in MACHINE_NOUNS or second == first:
        if not kind_of(first, typed.kinds):
            sure = typed.sure and (second != first or described.sure)
            # A description with no noun of its own may modify the type's noun.
            both = described if second == first else parse_text(f"{equipment_type}; {description}")
            if both.noun and both.noun.role == first:
                typed = typed._replace(
                    kinds=both.kinds, distant_kinds=both.distant_kinds | typed.distant_kinds
                )
            typed = typed._replace(sure=sure)
        elif second == first and kind_of(first, described.kinds) not in (None, "boiler_feed"):
            agree = with_machine(typed).machine == with_machine(described).machine
            typed = typed._replace(sure=typed.sure and agree)
        return with_machine(typed._replace(drive=drive))
    return with_machine(typed._replace(sure=False, drive=drive))
