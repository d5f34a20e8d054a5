"""Which noun a description is about: its head.

English and Chinese put the head last ("compressor suction drum pump"). The other languages put it
first ("bomba do compressor"). A preposition ends the phrase, and punctuation starts another.
"""

from collections.abc import Container
from itertools import pairwise
from typing import NamedTuple

from rules.machines.lexicon import LINKS, MACHINE_NOUNS, NOUNS, OTHER_EQUIPMENT, Word

# Auxiliaries rank below the machines that they serve. Where word order cannot tell, the lower rank
# is the likelier head: a mill has an oil pump, but a pump has no mill.
_RANKS = {
    "pump": 0, "fan": 0, "blower": 0, "crane": 0, "capstan": 0,
    "conveyor": 1, "mixer": 1, "other": 1, "fitting": 1, "compressor": 2, "generator": 2,
}  # fmt: skip
_MAIN_RANK = 3
# The roles that say nothing of what the machine is.
NEUTRAL = frozenset({"filler", "small", "type", "and", "carrier", "driven"})
DRIVES = frozenset({"engine", "steam_turbine", "gas_turbine", "gearbox", "gearmotor"})
_NO_HEAD = NEUTRAL | DRIVES | {"uncoupled", "belt_drive", "pulley", "not"}


class Head(NamedTuple):
    word: Word
    sure: bool = True


class Phrase(NamedTuple):
    link: str  # The role of the word before it; "break" where it starts a part of the text.
    words: list[Word]

    @property
    def content_words(self) -> list[Word]:
        return [word for word in self.words if word.role not in _NO_HEAD]


def with_role(words: list[Word], roles: Container[str]) -> list[Word]:
    return [word for word in words if word.role in roles]


def phrases_of(words: list[Word]) -> list[Phrase]:
    phrases = [Phrase("break", [])]
    for word in words:
        joins_nouns = word.role == "and" and words[word.position - 1].role in MACHINE_NOUNS
        if word.role == "break" or word.role in LINKS or joins_nouns:
            phrases.append(Phrase("break" if joins_nouns else word.role, []))
        else:
            phrases[-1].words.append(word)
    return phrases


def heads_of(words: list[Word], phrases: list[Phrase]) -> list[Head]:
    """The head of each part of the text, the likeliest first."""

    def likelihood(head: Head) -> tuple[bool, bool, int]:
        before = [word.text for word in words[: head.word.position]]
        is_driven = head.word.role in MACHINE_NOUNS or head.word.role in OTHER_EQUIPMENT
        return not is_driven, before.count("(") > before.count(")"), _rank(head.word)

    starts = [index for index, phrase in enumerate(phrases) if phrase.link == "break"]
    parts = (phrases[start:end] for start, end in pairwise([*starts, len(phrases)]))
    heads = [head for part in parts if (head := _head_of_part(words, part))]
    return sorted(heads, key=likelihood) if len(heads) > 1 else heads


def _rank(word: Word) -> int:
    return _RANKS.get(word.role, _MAIN_RANK)


def _head_of_part(words: list[Word], part: list[Phrase]) -> Head | None:
    for index, phrase in enumerate(part):
        content, later = phrase.content_words, part[index + 1 :]
        # In "motor of the …", the head is in the next phrase.
        carried = later and with_role(phrase.words, {"carrier"}) and not with_role(content, NOUNS)
        if content and not carried:
            head = _head_of_phrase(words, content)
            return _later_machine(head.word, later) or head
    return None


def _head_of_phrase(words: list[Word], content: list[Word]) -> Head:
    nouns, machines = with_role(content, NOUNS), with_role(content, MACHINE_NOUNS)
    if not nouns:
        return Head(content[-1])
    # "Compressor" is Portuguese too, so there the other nouns tell the language.
    evidence = [word for word in machines if word.role != "compressor" or word.head_first]
    if any(word.head_first for word in evidence or nouns):
        return _head_if_first(content, nouns[0], machines)
    if not machines:
        return Head(content[-1] if content[-1].role in ("liquid", "gas") else nouns[-1])
    return _head_if_last(words, content, machines)


def _later_machine(head: Word, later: list[Phrase]) -> Head | None:
    """A head in a later phrase: "crusher to screen conveyor", "torre de água ventilador 1"."""
    for phrase in later:
        content = phrase.content_words
        for machine in with_role(content[1:], MACHINE_NOUNS):
            serves = head.role not in MACHINE_NOUNS or _rank(machine) < _rank(head)
            named_after = machine.head_first and head.role not in OTHER_EQUIPMENT
            if serves and (named_after or (phrase.link == "to" and machine is content[-1])):
                return Head(machine, sure=False)
    return None


def _head_if_first(content: list[Word], first_noun: Word, machines: list[Word]) -> Head:
    """The head of a phrase in a head-initial language."""
    best = min(machines, key=_rank, default=None)
    is_other = first_noun.role in OTHER_EQUIPMENT
    if best is None or (is_other and not (first_noun.german and _rank(best) == 0)):
        return Head(first_noun)
    if best is not first_noun:  # Lists often name the location first: "Kessel 2 Saugzug".
        return Head(best, first_noun.role in ("plant", "place") or (best.german and not is_other))
    of_liquid = any(word.role == "liquid" and word.position < best.position for word in content)
    return Head(best, not of_liquid or best.role in ("pump", "mixer"))


def _head_if_last(words: list[Word], content: list[Word], machines: list[Word]) -> Head:
    """The head of a phrase that names a machine, in a head-final language."""
    # The pump of "pump house" is no machine.
    places = {word.position for word in content if word.role == "place"}
    placed = [word for word in machines if word.position + 1 in places]
    machines = [word for word in machines if word not in placed] or machines
    machine, sure = _of_two_machines(words, *machines[-2:]) if machines[1:] else Head(machines[0])
    after = [word for word in content if word.position > machines[-1].position]
    # Lists also put the noun first ("agitator slurry tank") or the location last.
    leads = machine is content[0]
    if later := with_role(after, NOUNS):
        role = later[-1].role
        elsewhere = role in ("static", "plant") or (role == "place" and not (leads and placed))
        if not (elsewhere and _rank(machine) < 2):
            return Head(later[-1])
        return Head(machine, sure and role == "place" and machine not in placed)
    if machine.role not in ("pump", "mixer") and (liquids := with_role(after, {"liquid"})):
        return Head(liquids[0])
    return Head(machine, sure and (leads or machine.role == "pump" or all(w.role for w in after)))


def _of_two_machines(words: list[Word], earlier: Word, later: Word) -> Head:
    """The later is the head, unless it looks like a location: "lube oil pump mill 3"."""
    beside = all(word.role in NEUTRAL for word in words[earlier.position + 1 : later.position])
    if _rank(earlier) < _rank(later):
        return Head(earlier if beside or _rank(later) == _MAIN_RANK else later, sure=False)
    other_family = earlier.role != later.role
    return Head(later, not (beside and other_family and earlier.role in ("pump", "fan")))


def modifiers_of(words: list[Word], phrases: list[Phrase], head: Word | None) -> list[Word]:
    """The words that modify the head, and not another noun: in "screw compressor oil pump" the
    screw is the compressor's."""
    nouns = with_role(words, NOUNS)
    if head is None or nouns == [head]:
        return [word for word in words if word.role not in NOUNS]
    return [
        word
        for phrase in phrases
        for word in phrase.words
        if word.role not in NOUNS and _noun_modified(word, phrase, nouns, head) is head
    ]


def _noun_modified(word: Word, phrase: Phrase, nouns: list[Word], head: Word) -> Word:
    in_phrase = with_role(phrase.words, NOUNS)
    following = [noun for noun in in_phrase if noun.position > word.position]
    earlier = [noun for noun in nouns if noun.position < word.position]
    if following and not (earlier and earlier[-1].head_first and not word.german):
        # A boiler or a tank has no kind: "triplex boiler wash pump".
        return (with_role(following, MACHINE_NOUNS) or following)[0]
    machines = [noun for noun in earlier if noun.role in MACHINE_NOUNS or noun is head]
    alone = phrase.link == "break" and not in_phrase
    return head if alone or not machines else machines[-1]
