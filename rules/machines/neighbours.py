"""What a word means, going by the words around it."""

from rules.machines.grammar import NEUTRAL, Phrase
from rules.machines.lexicon import Word


def role_at(words: list[Word], word: Word, step: int) -> str | None:
    """The role of the word this many places further on. None beyond either end of the text."""
    position = word.position + step
    return words[position].role if 0 <= position < len(words) else None


def is_next_to(words: list[Word], word: Word, role: str) -> bool:
    return role in (role_at(words, word, -1), role_at(words, word, 1))


def is_called_a_type(words: list[Word], word: Word) -> bool:
    """True of "wobble" in "wobble type pump" and "bomba tipo wobble"."""
    type_follows = role_at(words, word, 1) == "type" and not words[word.position + 1].head_first
    return type_follows or role_at(words, word, -1) == "type"


def is_served(words: list[Word], engine: Word) -> bool:
    """True of the engine in "engine oil pump" and "pump for diesel engine": it is no driver."""
    linked = any(word.role in ("for", "of", "to") for word in words[: engine.position])
    return linked or any(word.role == "liquid" for word in words[engine.position :])


def may_serve_its_motor(words: list[Word], head: Word) -> bool:
    """True of "mill motor purge" and "soplado motor molino": an unknown word may be the head."""
    ahead = words[: head.position][::-1] if head.head_first else words[head.position + 1 :]
    roles = [word.role for word in ahead if word.role not in ("filler", "small", "of")]
    return head.role != "pump" and roles[:2] == ["carrier", ""]


def is_fire_duty(words: list[Word]) -> bool:
    """In "engine fire water pump" the engine is the driver, though a liquid follows it."""
    return any(word.role == "fire" or "fire" in word.also for word in words)


def drives(words: list[Word], phrases: list[Phrase], drive: Word, head: Word | None) -> bool:
    """Whether an engine, turbine or gearbox drives the head, and is not what the head serves."""
    phrase = next(phrase for phrase in phrases if drive in phrase.words)
    roles = {word.role for word in words}
    nearby = [role_at(words, drive, step) for step in (-2, -1, 1)]
    if "driven" in (*nearby, *drive.also) or phrase.link == "with":
        return True
    if drive.role == "diesel":
        return head is None and roles <= {"diesel", *NEUTRAL}
    if head is None:
        return "liquid" not in roles
    precedes = drive.position < head.position
    if precedes and role_at(words, drive, 1) == "carrier":  # "Engine drive pump"
        return True
    if head not in phrase.words:  # "Pump (engine)" and "engine of the pump", not "for engine".
        return phrase.link == "break" and (precedes or "liquid" not in roles)
    return precedes == head.head_first
