"""Parses one text: its head noun, the kind of that machine, and how it is driven."""

from difflib import get_close_matches
from typing import Literal, NamedTuple

from rules.machines.grammar import (
    DRIVES,
    SILENT,
    Phrase,
    heads_of,
    modifiers_of,
    phrases_of,
)
from rules.machines.lexicon import MACHINE_NOUNS, NOUNS, Word
from rules.machines.neighbours import (
    drives,
    is_beside_diesel,
    is_called_a_type,
    is_fire_duty,
    is_served,
    may_serve_its_motor,
    precedes_a_noun,
)
from rules.machines.pump_types import (
    INTEGRAL_GEAR,
)

Certainty = Literal["unknown", "doubtful", "most_severe", "words"]
# The machine where the words give a family but no kind: for a pump the centrifugal one, and for
# the others the kind with the highest service factor.
_DEFAULT_KIND = {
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
_FEATURES = ("suspended", "integral", "synchronous", "variable")


class Recognition(NamedTuple):
    """Each text field holds the words that show that fact, as typed, or is empty."""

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
    variable_speed: str = ""
    pump_type: str | None = None  # The API 610 code.

    @property
    def is_integrally_geared(self) -> bool:
        return self.pump_type == INTEGRAL_GEAR if self.pump_type else bool(self.integral)


class Parse(NamedTuple):
    noun: Word | None
    sure: bool  # No other noun could be the head.
    kinds: dict[str, Word]
    distant_kinds: set[str]  # Not beside the noun, so they only make it doubtful.
    drive: Recognition


def kind_of(family: str, kinds: dict[str, Word]) -> str | None:
    # "Centrifugal dosing pump" is centrifugal: its construction outranks its service.
    ignored = "displacement" if "centrifugal" in kinds else None
    return next((k for k in KINDS if k in kinds and family in KINDS[k] and k != ignored), None)


def with_machine(parse: Parse) -> Recognition:
    noun, found = parse.noun, parse.drive
    if noun is None or noun.role not in MACHINE_NOUNS:
        if noun and noun.role in ("static", "plant", "fitting"):
            static = noun.text if noun.role == "static" else ""
            return found._replace(static=static, maybe_static=noun.text)
        return found
    kind = kind_of(noun.role, parse.kinds) if parse.kinds else None
    machine = KINDS[kind][noun.role] if kind else _DEFAULT_KIND.get(noun.role, noun.role)
    deciding = parse.kinds[kind] if kind else noun
    pair = (noun.text, deciding.text) if noun.head_first else (deciding.text, noun.text)
    words = (" " if noun.text < "\u3400" else "").join(dict.fromkeys(pair))
    certainty: Certainty = "words"
    if kind == "displacement" or (not kind and noun.role in _DEFAULT_KIND and noun.role != "pump"):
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
    """For a kind away from its noun: true of "screw sludge pump", not of "vacuum residue pump"."""
    return family in KINDS[kind] and kind != "vacuum"


def parse_words(words: list[Word], is_type: bool) -> Parse:
    phrases = phrases_of(words)
    heads = heads_of(words, phrases)
    nouns = [head for head in heads if words[head.position].role in NOUNS]
    if not nouns:
        return _parse_around(words, phrases, None, is_type)
    best, *others = nouns
    parse = _parse_around(words, phrases, best.position, is_type)
    rivals = [
        with_machine(_parse_around(words, phrases, other.position, is_type))
        for other in others
        if words[other.position].role in MACHINE_NOUNS
    ]
    agreed = all(rival.machine == with_machine(parse).machine for rival in rivals)
    # "Cooling water, compressor 2" may well be a pump.
    of_liquid = words[best.position].role not in ("pump", "mixer") and any(
        words[head.position].role == "liquid" and head.position < best.position for head in heads
    )
    sure = best.sure and agreed and not of_liquid
    return parse._replace(sure=sure and not may_serve_its_motor(words, best.position))


def _parse_around(
    words: list[Word], phrases: list[Phrase], head: int | None, is_type: bool
) -> Parse:
    """What the words say, if the one at `head` is the head noun."""
    noun = None if head is None else words[head]
    modifiers, distant_kinds = _modifiers(words, phrases, head, is_type)
    kinds = {role: word for role, word in modifiers.items() if role in KINDS}
    drive = _drive(modifiers, noun, is_type)
    if noun is None or head is None:
        return Parse(None, True, kinds, distant_kinds, drive)
    if noun.role == "pump" and not drive.driver and is_beside_diesel(words, head):
        diesel = modifiers.get("maybe_diesel")
        drive = drive._replace(maybe_engine=diesel.text if diesel else "")
    if noun.role == "static" and any(word.role == "carrier" for word in words):
        noun = noun._replace(role="other")  # "Motor of tank 3" drives something on the tank.
    if noun.role != "other" and not noun.head_first:
        drive = drive._replace(maybe_static=_closing_vessel(words, phrases, head))
    return Parse(noun, True, kinds, distant_kinds, drive)


def _modifiers(
    words: list[Word], phrases: list[Phrase], head: int | None, is_type: bool
) -> tuple[dict[str, Word], set[str]]:
    """The head's modifiers by role, and the kinds that stand too far from it to be sure."""
    found = {} if head is None else dict.fromkeys(words[head].also, words[head])
    distant_kinds = set()
    for n in modifiers_of(words, phrases, head):
        word = words[n]
        if not word.role:
            distant_kinds.update(_kinds_of_unknown_word(words, n, is_type))
        if n and words[n - 1].role == "not":
            continue
        found.update((role, word) for role in word.also if role in _FEATURES)
        if word.role in _ONLY_BESIDE and not _is_beside(words, n, head, is_type):
            # The screw of "screw press filtrate pump" is the press's.
            if word.role not in ("screw", "unusual") or not precedes_a_noun(words, n):
                distant_kinds.add(word.role)
        elif word.role in DRIVES - {"gearmotor"} or word.role == "diesel":
            if drives(words, phrases, n, head):
                found["engine" if word.role == "diesel" else word.role] = word
            elif is_fire_duty(words) or not is_served(words, n):
                found[f"maybe_{word.role}"] = word
        elif word.role and word.role not in SILENT:
            found.setdefault(word.role, word)
    return found, distant_kinds


def _kinds_of_unknown_word(words: list[Word], position: int, is_type: bool) -> list[str]:
    """It may be a misspelt kind ("gaer pump"), or one that is not listed ("wobble type pump")."""
    spellings = [*_ONLY_BESIDE, "reciprocating"] if is_type else []
    misspelt = get_close_matches(words[position].text.lower(), spellings, 1, 0.74)
    return [*misspelt, "unlisted"] if is_called_a_type(words, position) else misspelt


def _closing_vessel(words: list[Word], phrases: list[Phrase], head: int | None) -> str:
    """The tank of "pump suction tank", which is the subject of the row if it has no power."""
    last = max(n for n, word in enumerate(words) if word.role in NOUNS)
    in_phrase = any({head, last} <= {*phrase.positions} for phrase in phrases)
    return words[last].text if words[last].role == "static" and in_phrase else ""


def _is_beside(words: list[Word], position: int, head: int | None, is_type: bool) -> bool:
    """Whether a word stands close enough to the head noun to give its kind."""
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


def _drive(modifiers: dict[str, Word], noun: Word | None, is_type: bool) -> Recognition:
    def text(*roles: str) -> str:
        return next((modifiers[role].text for role in roles if role in modifiers), "")

    family = noun.role if noun else None
    # A diesel fire pump burns diesel; a diesel transfer pump moves it.
    if ("fire" in modifiers or family not in ("pump", None, "static")) and (
        diesel := modifiers.get("maybe_diesel") or modifiers.get("diesel")
    ):
        modifiers["engine" if "fire" in modifiers or family == "generator" else "maybe_engine"] = (
            diesel
        )
    if "fire" in modifiers and "maybe_engine" in modifiers:
        modifiers["engine"] = modifiers["maybe_engine"]
    driver = next((d for d in ("engine", "gas_turbine", "steam_turbine") if d in modifiers), None)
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
        variable_speed=text("variable"),
        maybe_engine="" if driver else text("maybe_engine"),
        pulley=text("pulley", "belt_drive") if family != "conveyor" and not uncoupled else "",
    )
