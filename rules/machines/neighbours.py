"""What a word means, going by the words around it."""

from rules.machines.grammar import SILENT, Phrase
from rules.machines.lexicon import NOUNS, Word


def precedes_a_noun(words: list[Word], position: int) -> bool:
    return any(word.role in NOUNS for word in words[position + 1 : position + 2])


def is_called_a_type(words: list[Word], position: int) -> bool:
    """True of "wobble" in "wobble type pump" and "bomba tipo wobble"."""
    before, after = words[max(0, position - 1)], words[min(position + 1, len(words) - 1)]
    return before.role == "type" or (after.role == "type" and not after.head_first)


def is_served(words: list[Word], position: int) -> bool:
    """True of the engine in "engine oil pump" and "pump for diesel engine": it is no driver."""
    linked = any(word.role in ("for", "of", "to") for word in words[:position])
    return linked or any(word.role == "liquid" for word in words[position:])


def may_serve_its_motor(words: list[Word], head: int) -> bool:
    """True of "mill motor purge" and "soplado motor molino": an unknown word may be the head."""
    ahead = words[:head][::-1] if words[head].head_first else words[head + 1 :]
    roles = [word.role for word in ahead if word.role not in ("filler", "small", "of")]
    return words[head].role != "pump" and roles[:2] == ["carrier", ""]


def is_beside_diesel(words: list[Word], position: int) -> bool:
    """A "diesel pump" may burn diesel or move it."""
    return any(word.role == "diesel" for word in words[max(0, position - 1) : position + 2])


def is_fire_duty(words: list[Word]) -> bool:
    """In "engine fire water pump" the engine is the driver, though a liquid follows it."""
    return any(word.role == "fire" or "fire" in word.also for word in words)


def drives(words: list[Word], phrases: list[Phrase], position: int, head: int | None) -> bool:
    """Whether an engine, turbine or gearbox drives the head, and is not what the head serves."""
    phrase = next(phrase for phrase in phrases if position in phrase.positions)
    roles = [word.role for word in words]
    following = roles[position + 1 : position + 2]
    driven = "driven" in (*following, *words[position].also, *roles[:position][-2:])
    if driven or phrase.link == "with":
        return True
    if roles[position] == "diesel":
        return head is None and set(roles) <= {"diesel", *SILENT}
    if head is None:
        return "liquid" not in roles
    if following == ["carrier"] and position < head:  # "Engine drive pump"
        return True
    if head not in phrase.positions:  # "Pump (engine)" and "engine of the pump", not "for engine".
        return phrase.link == "break" and (position < head or "liquid" not in roles)
    return position < head if words[head].head_first else position > head
