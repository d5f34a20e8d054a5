"""Which noun a description is about: its head.

English and Chinese put the head last ("compressor suction drum pump"). The other languages put it
first ("bomba do compressor"). A preposition ends the phrase, and punctuation starts another.
"""

from collections.abc import Iterator
from typing import NamedTuple

from rules.machines.lexicon import LINKS, MACHINE_NOUNS, NOUNS, Word

# Auxiliaries rank below the machines that they serve. Where word order cannot tell, the lower rank
# is the likelier head: a mill has an oil pump, but a pump has no mill.
_RANKS = {
    "pump": 0, "fan": 0, "blower": 0, "crane": 0, "capstan": 0,
    "conveyor": 1, "mixer": 1, "other": 1, "fitting": 1, "compressor": 2, "generator": 2,
}  # fmt: skip
_MAIN_RANK = 3
SILENT = frozenset({"filler", "small", "type", "and", "carrier", "driven"})
DRIVES = frozenset({"engine", "steam_turbine", "gas_turbine", "gearbox", "gearmotor"})
_NO_HEAD = SILENT | DRIVES | {"uncoupled", "belt_drive", "pulley", "not"}


class Head(NamedTuple):
    position: int  # Among the words.
    sure: bool = True


class Phrase(NamedTuple):
    link: str  # The role of the word before it; "break" where it starts a part of the text.
    positions: list[int]


def phrases_of(words: list[Word]) -> list[Phrase]:
    phrases = [Phrase("break", [])]
    for position, word in enumerate(words):
        joins_nouns = word.role == "and" and words[position - 1].role in MACHINE_NOUNS
        if word.role == "break" or word.role in LINKS or joins_nouns:
            phrases.append(Phrase("break" if joins_nouns else word.role, []))
        else:
            phrases[-1].positions.append(position)
    return phrases


def heads_of(words: list[Word], phrases: list[Phrase]) -> list[Head]:
    """The head of each part of the text, the likeliest first."""
    heads = [head for part in _parts(phrases) if (head := _head_of_part(words, part))]
    if len(heads) < 2:
        return heads

    def likelihood(head: Head) -> tuple[bool, bool, int]:
        role, before = words[head.position].role, [w.text for w in words[: head.position]]
        is_driven = role in MACHINE_NOUNS or role in ("other", "fitting")
        return not is_driven, before.count("(") > before.count(")"), _rank(words[head.position])

    return sorted(heads, key=likelihood)


def _rank(word: Word) -> int:
    return _RANKS.get(word.role, _MAIN_RANK)


def _parts(phrases: list[Phrase]) -> Iterator[list[Phrase]]:
    starts = [index for index, phrase in enumerate(phrases) if phrase.link == "break"]
    for start, end in zip(starts, [*starts[1:], len(phrases)], strict=True):
        yield phrases[start:end]


def _head_of_part(words: list[Word], part: list[Phrase]) -> Head | None:
    for index, phrase in enumerate(part):
        content = [n for n in phrase.positions if words[n].role not in _NO_HEAD]  # Content words.
        nouns = [n for n in content if words[n].role in NOUNS]
        # In "motor of the …", the head is in the next phrase.
        carried = any(words[n].role == "carrier" for n in phrase.positions)
        if not content or (carried and not nouns and index + 1 < len(part)):
            continue
        head = _head_of_phrase(words, content, nouns)
        return _later_machine(words, head, part[index + 1 :]) or head
    return None


def _head_of_phrase(words: list[Word], content: list[int], nouns: list[int]) -> Head:
    if not nouns:
        return Head(content[-1])
    machines = [words[n] for n in nouns if words[n].role in MACHINE_NOUNS]
    # "Compressor" is Portuguese too, so there the other nouns tell the language.
    evidence = [word for word in machines if word.role != "compressor" or word.head_first]
    if any(word.head_first for word in evidence or [words[n] for n in nouns]):
        return _head_if_first(words, content, nouns)
    return _head_if_last(words, content, nouns)


def _later_machine(words: list[Word], head: Head, rest: list[Phrase]) -> Head | None:
    """A head in a later phrase: "crusher to screen conveyor", "torre de água ventilador 1"."""
    found = words[head.position]
    for phrase in rest:
        content = [n for n in phrase.positions if words[n].role not in _NO_HEAD]
        for n in (n for n in content[1:] if words[n].role in MACHINE_NOUNS):
            serves = found.role not in MACHINE_NOUNS or _rank(words[n]) < _rank(found)
            named_after = words[n].head_first and found.role not in ("other", "fitting")
            if serves and (named_after or (phrase.link == "to" and n == content[-1])):
                return Head(n, sure=False)
    return None


def _head_if_first(words: list[Word], content: list[int], nouns: list[int]) -> Head:
    first = words[nouns[0]]
    machines = [n for n in nouns if words[n].role in MACHINE_NOUNS]
    best = min(machines, key=lambda n: _rank(words[n]), default=nouns[0])
    if not machines or (
        first.role in ("other", "fitting") and not (first.german and _rank(words[best]) == 0)
    ):
        return Head(nouns[0])
    if best != nouns[0]:  # Lists often name the location first: "Kessel 2 Saugzug".
        located = first.role in ("plant", "place")
        return Head(
            best, located or (words[best].german and first.role not in ("other", "fitting"))
        )
    of_liquid = any(words[n].role == "liquid" for n in content if n < best)
    return Head(best, not of_liquid or first.role in ("pump", "mixer"))


def _head_if_last(words: list[Word], content: list[int], nouns: list[int]) -> Head:
    machines = [n for n in nouns if words[n].role in MACHINE_NOUNS]
    # The pump of "pump house" is no machine.
    placed = {n for n in machines if n + 1 in nouns and words[n + 1].role == "place"}
    machines = [n for n in machines if n not in placed] or machines
    if not machines:
        last = words[content[-1]]
        return Head(nouns[-1] if last.role not in ("liquid", "gas") else content[-1])
    head = (
        _of_two_machines(words, machines[-2], machines[-1]) if machines[1:] else Head(machines[0])
    )
    machine, after = words[head.position], [n for n in content if n > machines[-1]]
    if not after:
        return head
    later = [n for n in after if n in nouns]
    # Lists also put the noun first ("agitator slurry tank") or the location last.
    leads = head.position == content[0]
    if later:
        role = words[later[-1]].role
        elsewhere = role in ("static", "plant") or (role == "place" and not (leads and placed))
        if not (elsewhere and _rank(machine) < 2):
            return Head(later[-1])
        return Head(head.position, head.sure and role == "place" and head.position not in placed)
    roles = {words[n].role for n in after}
    if "liquid" in roles and machine.role not in ("pump", "mixer"):
        return Head(next(n for n in after if words[n].role == "liquid"))
    return Head(head.position, head.sure and (leads or "" not in roles or machine.role == "pump"))


def _of_two_machines(words: list[Word], earlier: int, later: int) -> Head:
    """The later is the head, unless it looks like a location: "lube oil pump mill 3"."""
    beside = all(word.role in SILENT for word in words[earlier + 1 : later])
    if _rank(words[earlier]) < _rank(words[later]):
        return Head(earlier if beside or _rank(words[later]) == _MAIN_RANK else later, sure=False)
    other_family = words[earlier].role != words[later].role
    return Head(later, not (beside and other_family and words[earlier].role in ("pump", "fan")))


def modifiers_of(words: list[Word], phrases: list[Phrase], head: int | None) -> list[int]:
    """The words that modify the head, and not another noun: in "screw compressor oil pump" the
    screw is the compressor's."""
    nouns = [n for n, word in enumerate(words) if word.role in NOUNS]
    if head is None or nouns == [head]:
        return [n for n, word in enumerate(words) if word.role not in NOUNS]
    found = []
    for phrase in phrases:
        for n in (n for n in phrase.positions if words[n].role not in NOUNS):
            following = [m for m in nouns if m > n and m in phrase.positions]
            earlier = [m for m in nouns if m < n]
            if following and not (
                earlier and words[earlier[-1]].head_first and not words[n].german
            ):
                # A boiler or a tank has no kind: "triplex boiler wash pump".
                owners = [m for m in following if words[m].role in MACHINE_NOUNS] or following
                owner = owners[0]
            else:
                machines = [m for m in earlier if words[m].role in MACHINE_NOUNS or m == head]
                alone = phrase.link == "break" and not set(nouns) & set(phrase.positions)
                owner = head if alone or not machines else machines[-1]
            if owner == head:
                found.append(n)
    return found
