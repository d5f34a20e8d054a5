"""Parses one text: its head noun, the kind of that machine, and how it is driven."""

from difflib import get_close_matches
from typing import Literal, NamedTuple

from rules.machines.grammar import (
    DRIVES,
    NEUTRAL,
    Phrase,
    heads_of,
    modifiers_of,
    phrases_of,
)
from rules.machines.lexicon import MACHINE_NOUNS, NOUNS, Word, words_of
from rules.machines.neighbours import (
    drives,
    is_called_a_type,
    is_fire_duty,
    is_next_to,
    is_served,
    may_serve_its_motor,
    role_at,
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
    """The parse's facts about the drive, with the machine that its noun and kinds name."""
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


def parse_text(text: str, *, is_type: bool = False) -> Parse:
    """`is_type` says that the text is an equipment type, and not a description."""
    words = [word._replace(position=position) for position, word in enumerate(words_of(text))]
    phrases = phrases_of(words)
    heads = heads_of(words, phrases)
    nouns = [head for head in heads if head.word.role in NOUNS]
    if not nouns:
        return _parse_around(words, phrases, None, is_type)
    (best, sure), *others = nouns
    parse = _parse_around(words, phrases, best, is_type)
    rivals = [
        with_machine(_parse_around(words, phrases, other, is_type))
        for other, _ in others
        if other.role in MACHINE_NOUNS
    ]
    agreed = all(rival.machine == with_machine(parse).machine for rival in rivals)
    # "Cooling water, compressor 2" may well be a pump.
    of_liquid = best.role not in ("pump", "mixer") and any(
        word.role == "liquid" and word.position < best.position for word, _ in heads
    )
    sure = sure and agreed and not of_liquid
    return parse._replace(sure=sure and not may_serve_its_motor(words, best))


def _parse_around(
    words: list[Word], phrases: list[Phrase], head: Word | None, is_type: bool
) -> Parse:
    """What the words say, if this one is the head noun."""
    modifiers, distant_kinds = _modifiers(words, phrases, head, is_type)
    kinds = {role: word for role, word in modifiers.items() if role in KINDS}
    drive = _drive(modifiers, head, is_type)
    # A "diesel pump" may burn diesel or move it.
    if head and head.role == "pump" and not drive.driver and is_next_to(words, head, "diesel"):
        diesel = modifiers.get("maybe_diesel")
        drive = drive._replace(maybe_engine=diesel.text if diesel else "")
    if head and head.role == "static" and any(word.role == "carrier" for word in words):
        head = head._replace(role="other")  # "Motor of tank 3" drives something on the tank.
    if head and head.role != "other" and not head.head_first:
        drive = drive._replace(maybe_static=_closing_vessel(words, phrases, head))
    return Parse(head, True, kinds, distant_kinds, drive)


def _modifiers(
    words: list[Word], phrases: list[Phrase], head: Word | None, is_type: bool
) -> tuple[dict[str, Word], set[str]]:
    """The head's modifiers by role, and the kinds that stand too far from it to be sure."""
    found = dict.fromkeys(head.also, head) if head else {}
    distant_kinds = set()
    for word in modifiers_of(words, phrases, head):
        if not word.role:
            distant_kinds.update(_kinds_of_unknown_word(words, word, is_type))
        if role_at(words, word, -1) == "not":
            continue
        found.update((role, word) for role in word.also if role in _FEATURES)
        if word.role in _ONLY_BESIDE and not (_is_beside(words, word, head) if head else is_type):
            # The screw of "screw press filtrate pump" is the press's.
            if word.role not in ("screw", "unusual") or role_at(words, word, 1) not in NOUNS:
                distant_kinds.add(word.role)
        elif word.role in DRIVES - {"gearmotor"} or word.role == "diesel":
            if drives(words, phrases, word, head):
                found["engine" if word.role == "diesel" else word.role] = word
            elif is_fire_duty(words) or not is_served(words, word):
                found[f"maybe_{word.role}"] = word
        elif word.role and word.role not in NEUTRAL:
            found.setdefault(word.role, word)
    return found, distant_kinds


def _kinds_of_unknown_word(words: list[Word], word: Word, is_type: bool) -> list[str]:
    """It may be a misspelt kind ("gaer pump"), or one that is not listed ("wobble type pump")."""
    spellings = [*_ONLY_BESIDE, "reciprocating"] if is_type else []
    misspelt = get_close_matches(word.text.lower(), spellings, 1, 0.74)
    return [*misspelt, "unlisted"] if is_called_a_type(words, word) else misspelt


def _closing_vessel(words: list[Word], phrases: list[Phrase], head: Word) -> str:
    """The tank of "pump suction tank", which is the subject of the row if it has no power."""
    last = next(word for word in reversed(words) if word.role in NOUNS)
    in_phrase = any(head in phrase.words and last in phrase.words for phrase in phrases)
    return last.text if last.role == "static" and in_phrase else ""


def _is_beside(words: list[Word], kind: Word, head: Word) -> bool:
    """Whether a word stands close enough to the head noun to give its kind."""
    first, last = sorted((kind.position, head.position))
    passed_over = {"of", "break", "gas", "diesel", "uncoupled", *NEUTRAL, *KINDS}
    adjacent = all(word.role in passed_over for word in words[first + 1 : last])
    rest = next((w.role for w in words[kind.position + 1 :] if w.role not in NEUTRAL), "break")
    alone = role_at(words, kind, -1) == "break" == rest
    # In "pump for gear oil" it describes the oil.
    may_follow = kind.head_first or head.head_first
    of_liquid = rest == "liquid" and kind.position > head.position and not may_follow
    return is_next_to(words, kind, "type") or alone or (adjacent and not of_liquid)


def _drive(modifiers: dict[str, Word], noun: Word | None, is_type: bool) -> Recognition:
    def text(*roles: str) -> str:
        return next((modifiers[role].text for role in roles if role in modifiers), "")

    family = noun.role if noun else None
    # A diesel fire pump burns diesel; a diesel transfer pump moves it.
    diesel = modifiers.get("maybe_diesel") or modifiers.get("diesel")
    if diesel and ("fire" in modifiers or family == "generator"):
        modifiers["engine"] = diesel
    elif diesel and family not in ("pump", None, "static"):
        modifiers["maybe_engine"] = diesel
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
