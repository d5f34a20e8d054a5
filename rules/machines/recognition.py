"""The machine, and how it is driven, from a row's type and description."""

import re
from collections.abc import Mapping
from difflib import get_close_matches
from functools import lru_cache
from itertools import takewhile
from typing import Any, Literal, NamedTuple

from rules.machines.grammar import (
    DRIVES,
    SILENT,
    Phrase,
    describing,
    heads_of,
    phrases_of,
    without_preamble,
)
from rules.machines.lexicon import LINKS, MACHINE_NOUNS, NOUNS, Word, words_of
from rules.machines.neighbours import (
    drives,
    is_beside_diesel,
    is_called_a_type,
    is_fire_duty,
    is_served,
    precedes_a_noun,
)
from rules.machines.pump_types import (
    CENTRIFUGAL_PUMPS,
    INTEGRAL_GEAR,
    VERTICALLY_SUSPENDED,
    WITHOUT_FLEXIBLE_COUPLING,
    pump_type_in,
)

Certainty = Literal["unknown", "doubtful", "most_severe", "words"]
# A family with no kind given. A pump is centrifugal; the others take their highest factor.
_BARE = {
    "pump": "centrifugal_pump", "fan": "induced_draft_fan", "blower": "lobe_blower",
    "compressor": "reciprocating_compressor", "mixer": "heavy_mixer", "conveyor": "chain_conveyor",
}  # fmt: skip
_RECIPROCATING = {"pump": "reciprocating_pump", "compressor": "reciprocating_compressor"}
_ROTODYNAMIC = {"compressor": "centrifugal_compressor", "blower": "centrifugal_blower"}
_LOBE = dict.fromkeys(("blower", "fan", "compressor"), "lobe_blower")
# By kind and family, the machine; None where no maker has a factor. The first that applies wins.
KINDS: dict[str, dict[str, str | None]] = {
    "reciprocating": {**_RECIPROCATING},
    "piston": {**_RECIPROCATING},
    "unlisted": {"pump": None, "compressor": None},
    "induced": dict.fromkeys(("fan", "blower"), "induced_draft_fan"),
    "forced": dict.fromkeys(("fan", "blower"), "forced_draft_fan"),
    "gear": {"pump": "gear_pump"},
    "lobe": {"pump": "lobe_pump", **_LOBE},
    "vane": {"pump": "vane_pump"},
    "screw": {"compressor": "screw_compressor", "pump": None, "conveyor": None},
    "chain": {"conveyor": "chain_conveyor"},
    "vacuum": {"pump": None},
    "belt": {"conveyor": "belt_conveyor"},
    "heavy": {"mixer": "heavy_mixer"},
    "medium": {"mixer": "medium_mixer"},
    "displacement": {"pump": "reciprocating_pump"},
    "boiler_feed": {"pump": "boiler_feed_pump"},
    "axial": {"compressor": "axial_compressor"},
    "centrifugal": {"pump": "centrifugal_pump", **_ROTODYNAMIC},
    "radial": {**_ROTODYNAMIC},
    "unusual": {"pump": None, "conveyor": None},
    "often_displacement": {"pump": None},
    "thick": {"pump": "centrifugal_pump"},
}
# These have other senses, as in "gear oil pump", so they count only beside their noun.
_ONLY_BESIDE = {"piston", "gear", "lobe", "vane", "screw", "medium", "radial", "unusual", "vacuum"}
# Codes that would be lost as words: a standard's number is dropped, and a stroke parts a text.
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
_FEATURES = ("suspended", "integral", "synchronous")
_LONGEST_TEXT = 400
_DIGITS = re.compile(r"\d+")


class Recognition(NamedTuple):
    """Each text is the words that said so, as they were typed."""

    machine: str | None = None
    certainty: Certainty = "unknown"
    words: str = ""
    uncoupled: str = ""  # Submersible, close-coupled or belt-driven.
    static: str = ""  # A tank or the like.
    maybe_static: str = ""  # A boiler or a valve, which may also stand for its drive.
    driver: str | None = None
    driver_words: str = ""
    geared: str = ""
    maybe_engine: str = ""
    pulley: str = ""
    unlisted: str = ""  # A kind for which no maker has a factor, such as a screw pump.
    suspended: str = ""  # A vertical turbine pump or the like.
    integral: str = ""  # Integrally geared.
    synchronous: str = ""  # Of the motor.
    pump_type: str | None = None  # The API 610 code.

    @property
    def is_integrally_geared(self) -> bool:
        return self.pump_type == INTEGRAL_GEAR if self.pump_type else bool(self.integral)


class _Parse(NamedTuple):
    noun: Word | None
    sure: bool
    kinds: dict[str, Word]
    distant_kinds: set[str]
    drive: Recognition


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
    """For a duty's fields."""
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
        return code if found.machine.endswith("_pump") else None
    roles = {word.role for word in words_of(text)}
    return code if "pump" in roles or roles.isdisjoint({"other", *MACHINE_NOUNS}) else None


def _as_pump_of_type(found: Recognition, code: str) -> Recognition:
    if found.machine in CENTRIFUGAL_PUMPS:
        found = found._replace(certainty="words")
    else:
        # "Dosing pump" gives no kind, so the code does not contradict it.
        is_open = found.certainty == "most_severe" and str(found.machine).endswith("_pump")
        disagrees = found.unlisted or (found.machine and not is_open)
        certainty: Certainty = "doubtful" if disagrees else "words"
        found = found._replace(machine="centrifugal_pump", certainty=certainty, words=code)
    if code in WITHOUT_FLEXIBLE_COUPLING:
        found = found._replace(uncoupled=code)
    elif code in VERTICALLY_SUSPENDED and found.uncoupled.casefold() == "canned":
        found = found._replace(uncoupled="")  # The can is its barrel, and no canned motor.
    return found._replace(pump_type=code, unlisted="", static="", maybe_static="")


def is_only_a_vessel(text: str) -> bool:
    """Unlike "scraper tank 2" or "tank 12 transfer", where something at the vessel may turn."""
    words = words_of(_without_numbers(text))
    for position, word in enumerate(words):
        if word.role == "static":
            # Where the noun would stand: before it or after it, by the language.
            ahead = words[:position] if word.head_first else words[position + 1 :]
            phrase = takewhile(lambda other: other.role not in (*LINKS, "break"), ahead)
            if any(other.role in ("", "screw", "chain", "belt") for other in phrase):
                return False
    return not any(word.role == "other" for word in words)


def _without_numbers(text: str | None) -> str:
    return _DIGITS.sub("0", _CODE.sub(_type_of_code, text[:_LONGEST_TEXT])) if text else ""


def _type_of_code(code: re.Match[str]) -> str:
    return _CODES[re.sub("[ -]", "", code[0]).upper()] + " "


@lru_cache(maxsize=32768)
def _recognise(equipment_type: str, description: str) -> Recognition:
    if not equipment_type:
        return _of_description(tuple(without_preamble(words_of(description))))
    typed, described = _parse(equipment_type, is_type=True), _parse(description)
    drive = Recognition._make(a or b for a, b in zip(typed.drive, described.drive, strict=True))
    first, second = (parse.noun.role if parse.noun else None for parse in (typed, described))
    if second in MACHINE_NOUNS and first not in (*MACHINE_NOUNS, "other", "fitting"):
        sure = described.sure and first is None
        kinds = typed.kinds if _kind_of(str(second), typed.kinds) else described.kinds
        return _with_machine(described._replace(sure=sure, kinds=kinds, drive=drive))
    if first is None:
        # "Reciprocating" alone is at least no centrifugal pump.
        kind = _kind_of("pump", typed.kinds)
        if kind and (machine := KINDS[kind]["pump"]) not in (None, "centrifugal_pump"):
            words = typed.kinds[kind].text
            return drive._replace(machine=machine, certainty="doubtful", words=words)
        return _with_machine(described._replace(drive=drive))
    if second not in MACHINE_NOUNS or second == first:
        if not _kind_of(first, typed.kinds):
            sure = typed.sure and (second != first or described.sure)
            # With no noun of its own, the description may go on from the type's.
            both = described if second == first else _parse(f"{equipment_type}; {description}")
            if both.noun and both.noun.role == first:
                typed = typed._replace(
                    kinds=both.kinds, distant_kinds=both.distant_kinds | typed.distant_kinds
                )
            typed = typed._replace(sure=sure)
        elif second == first and _kind_of(first, described.kinds) not in (None, "boiler_feed"):
            agree = _with_machine(typed).machine == _with_machine(described).machine
            typed = typed._replace(sure=typed.sure and agree)
        return _with_machine(typed._replace(drive=drive))
    return _with_machine(typed._replace(sure=False, drive=drive))


def _kind_of(family: str, kinds: dict[str, Word]) -> str | None:
    # What a pump is for says less than how it is built.
    ignored = "displacement" if "centrifugal" in kinds else None
    return next((k for k in KINDS if k in kinds and family in KINDS[k] and k != ignored), None)


def _with_machine(parse: _Parse) -> Recognition:
    noun, found = parse.noun, parse.drive
    if noun is None or noun.role not in MACHINE_NOUNS:
        if noun and noun.role in ("static", "plant", "fitting"):
            static = noun.text if noun.role == "static" else ""
            return found._replace(static=static, maybe_static=noun.text)
        return found
    kind = _kind_of(noun.role, parse.kinds) if parse.kinds else None
    machine = KINDS[kind][noun.role] if kind else _BARE.get(noun.role, noun.role)
    deciding = parse.kinds[kind] if kind else noun
    pair = (noun.text, deciding.text) if noun.head_first else (deciding.text, noun.text)
    words = (" " if noun.text < "\u3400" else "").join(dict.fromkeys(pair))
    certainty: Certainty = "words"
    if kind == "displacement" or (not kind and noun.role in _BARE and noun.role != "pump"):
        certainty = "most_severe"
    if not machine:
        # A hydraulic or rotary pump may be of a kind that has a factor.
        is_open = noun.role == "pump" and kind in ("unusual", "often_displacement")
        return found._replace(words=words, unlisted="" if is_open else words)
    distant = not kind and any(_may_be_its_kind(k, noun.role) for k in parse.distant_kinds)
    if not parse.sure or distant or kind == "thick" or noun.misspelt or deciding.misspelt:
        certainty = "doubtful"
    return found._replace(machine=machine, certainty=certainty, words=words)


def _may_be_its_kind(kind: str, family: str) -> bool:
    """Of a word apart from its noun: "screw sludge pump", but not "vacuum residue pump"."""
    return family in KINDS[kind] and kind != "vacuum"


def _parse(text: str, *, is_type: bool = False) -> _Parse:
    return _parse_words(words_of(text), is_type)


@lru_cache(maxsize=8192)
def _of_description(words: tuple[Word, ...]) -> Recognition:
    return _with_machine(_parse_words(list(words), False))


def _parse_words(words: list[Word], is_type: bool) -> _Parse:
    phrases = phrases_of(words)
    heads = heads_of(words, phrases)
    nouns = [head for head in heads if words[head.position].role in NOUNS]
    if not nouns:
        return _described(words, phrases, None, is_type)
    best, *others = nouns
    parse = _described(words, phrases, best.position, is_type)
    rivals = [
        _with_machine(_described(words, phrases, other.position, is_type))
        for other in others
        if words[other.position].role in MACHINE_NOUNS
    ]
    agreed = all(rival.machine == _with_machine(parse).machine for rival in rivals)
    # "Cooling water, compressor 2" may well be a pump.
    of_liquid = words[best.position].role not in ("pump", "mixer") and any(
        words[head.position].role == "liquid" and head.position < best.position for head in heads
    )
    return parse._replace(sure=best.sure and agreed and not of_liquid)


def _described(words: list[Word], phrases: list[Phrase], head: int | None, is_type: bool) -> _Parse:
    noun = None if head is None else words[head]
    about = dict.fromkeys(noun.also, noun) if noun else {}
    distant = set()
    for n in describing(words, phrases, head):
        word = words[n]
        if not word.role and is_type:  # A slip such as "gaer pump".
            distant.update(
                get_close_matches(word.text.lower(), [*_ONLY_BESIDE, "reciprocating"], 1, 0.74)
            )
        if not word.role and is_called_a_type(words, n):
            distant.add("unlisted")
        if n and words[n - 1].role == "not":
            continue
        about.update((role, word) for role in word.also if role in _FEATURES)
        if not word.role or word.role in SILENT:
            continue
        if word.role in _ONLY_BESIDE and not _is_beside(words, n, head, is_type):
            # The screw of "screw press filtrate pump" is the press's.
            if word.role not in ("screw", "unusual") or not precedes_a_noun(words, n):
                distant.add(word.role)
        elif word.role in DRIVES - {"gearmotor"} or word.role == "diesel":
            if drives(words, phrases, n, head):
                about["engine" if word.role == "diesel" else word.role] = word
            elif is_fire_duty(words) or not is_served(words, n):
                about[f"maybe_{word.role}"] = word
        else:
            about.setdefault(word.role, word)
    kinds = {role: word for role, word in about.items() if role in KINDS}
    drive = _drive(about, noun, is_type) if len(about) > len(kinds) else Recognition()
    if noun and noun.role == "pump" and not drive.driver and is_beside_diesel(words, noun):
        drive = drive._replace(
            maybe_engine=about["maybe_diesel"].text if "maybe_diesel" in about else ""
        )
    # "Motor of tank 3" drives something on it.
    if noun and noun.role == "static" and any(word.role == "carrier" for word in words):
        noun = noun._replace(role="other")
    # A tank named last is what a row with no power is about.
    if (
        noun
        and noun.role != "other"
        and (last := next(w for w in reversed(words) if w.role in NOUNS)).role == "static"
    ):
        in_phrase = any({head, words.index(last)} <= {*phrase.positions} for phrase in phrases)
        drive = drive._replace(maybe_static=last.text if in_phrase and not noun.head_first else "")
    return _Parse(noun, True, kinds, distant, drive)


def _is_beside(words: list[Word], position: int, head: int | None, is_type: bool) -> bool:
    if head is None:
        return is_type
    neighbours = [word.role for word in words[max(0, position - 1) : position + 2]]
    between = words[min(position, head) + 1 : max(position, head)]
    passed_over = {"of", "break", "gas", "diesel", "uncoupled", *SILENT, *KINDS}
    rest = next((w.role for w in words[position + 1 :] if w.role not in SILENT), "break")
    alone = neighbours[0] == "break" == rest
    # In "pump for gear oil" it describes the oil.
    ends = (
        position < head or words[position].head_first or words[head].head_first or rest != "liquid"
    )
    return "type" in neighbours or alone or (ends and all(w.role in passed_over for w in between))


def _drive(about: dict[str, Word], noun: Word | None, is_type: bool) -> Recognition:
    def text(*roles: str) -> str:
        return next((about[role].text for role in roles if role in about), "")

    family = noun.role if noun else None
    # A diesel fire pump burns diesel; a diesel transfer pump moves it.
    if ("fire" in about or family not in ("pump", None, "static")) and (
        diesel := about.get("maybe_diesel") or about.get("diesel")
    ):
        about["engine" if "fire" in about or family == "generator" else "maybe_engine"] = diesel
    if "fire" in about and "maybe_engine" in about:
        about["engine"] = about["maybe_engine"]
    driver = next((d for d in ("engine", "gas_turbine", "steam_turbine") if d in about), None)
    # A conveyor's belt and pulleys are its own, and "belt drive" alone may be a conveyor's.
    is_belted = family not in ("conveyor", "fitting") and (family or is_type)
    uncoupled = text("uncoupled") or (text("belt_drive") if is_belted else "")
    return Recognition(
        uncoupled=uncoupled,
        driver=driver,
        driver_words=text(driver) if driver else "",
        geared=text("gearmotor", "gearbox"),
        suspended=text("suspended"),
        integral=text("integral"),
        synchronous=text("synchronous"),
        maybe_engine="" if driver else text("maybe_engine"),
        pulley=text("pulley", "belt_drive") if family != "conveyor" and not uncoupled else "",
    )
