"""The words of `words/*.toml`, and the splitting of a text into them.

Each key of those files is a role. `a+b` is a word with role `a` that also says `b`.

    pump, fan, mill, …          a machine, or a family of machines
    other                       driven equipment that no maker has a factor for
    fitting, static             equipment that has no drive: a valve; a tank
    plant, place                what machines serve or stand in: a boiler; a pump house
    liquid, gas                 what they move
    carrier                     stands for the machine that it belongs to: a motor, a drive
    filler, small               say nothing: "spare"; an article
    of, for, to, with, and      start another phrase
    centrifugal, gear, …        a machine's kind; see `parsing.KINDS`
    uncoupled, engine, …        how it is driven
    suspended, integral,        only after a "+": a vertically suspended pump, an integrally geared
    synchronous, variable       machine, a synchronous motor, a variable-speed drive
"""

import re
import tomllib
import unicodedata
from collections.abc import Iterator
from functools import cache, lru_cache
from pathlib import Path
from typing import NamedTuple

from catalog.choices import unaccented

# Earlier languages win a word that several have.
LANGUAGES = ("en", "es", "pt", "fr", "de", "zh")
MACHINE_NOUNS = frozenset(
    {"pump", "fan", "blower", "compressor", "mixer", "conveyor", "generator", "crane", "capstan"}
    | {"excavator", "mill", "crusher", "shear", "punch", "marine_propeller", "machine_tool"}
)
OTHER_EQUIPMENT = frozenset({"other", "fitting"})
NOUNS = MACHINE_NOUNS | OTHER_EQUIPMENT | {"static", "plant", "place"}
LINKS = frozenset({"of", "for", "to", "with"})
_COMPOUND_ENDS = NOUNS | {"carrier", "liquid", "gas", "gearmotor", "engine", "belt_drive", "filler"}
_MAY_BE_MISSPELT = MACHINE_NOUNS | {"reciprocating", "centrifugal", "uncoupled"}
_ALSO_ENGLISH = frozenset(
    {"vent", "spill", "four", "local", "tour", "con", "am", "par", "sole", "lager", "bomb"}
    | {"alternative", "centrifuge", "sierra", "mesa", "transp", "do", "na", "bac", "sas"}
)
_CHINESE = "\u3400-\u9fff"
_TOKEN = re.compile(
    rf"(?:[A-Za-z][./]){{1,3}}[A-Za-z](?![^\W\d_])\.?|[{_CHINESE}]+|[^\W\d_{_CHINESE}]+"
    r"|[,;:()\[\]|/+&、。–—]|\s-|-\s|-"
)
_CAMEL_CASE = re.compile(r"(?<=[a-z]{2})(?=[A-Z][a-z])|(?<=[A-Z]{2})(?=[A-Z][a-z]{2})")


class Word(NamedTuple):
    role: str  # Empty for a word that is not known; "break" for punctuation.
    text: str = ""  # As it was typed.
    also: tuple[str, ...] = ()
    head_first: bool = False  # Its language puts the noun before what describes it.
    german: bool = False
    misspelt: bool = False
    position: int = 0  # Among the words of its text, once `parse_text` has numbered them.


class _Lexicon(NamedTuple):
    phrases: dict[tuple[str, ...], Word]
    prefixes: set[tuple[str, ...]]  # Of the phrases.
    singular: dict[str, str]
    skipped: set[str]  # Words that do not count inside a phrase.
    compound_ends: dict[str, Word]
    compound_parts: dict[str, Word]
    typos: dict[str, Word]  # The `_deletions` of long words.


def _deletions(word: str) -> set[str]:
    """The word, and each spelling of it with one inner letter deleted."""
    return {word[:n] + word[n + 1 :] for n in range(1, len(word) - 1)} | {word}


def _entries() -> Iterator[tuple[str, Word]]:
    for language in LANGUAGES:
        path = Path(__file__).parent / "words" / f"{language}.toml"
        roles = tomllib.loads(path.read_text("utf-8"))
        head_first, german = roles.pop("head") == "first", roles.pop("compounds", False)
        for key, listed in roles.items():
            role, *also = key.split("+")
            word = Word(role, "", tuple(also), head_first, german)
            for spelling in listed.split("|"):
                yield unaccented(spelling), word
                if german and not spelling.isascii():
                    yield unaccented(re.sub("([äöü])", r"\1e", spelling)), word


@cache
def _lexicon() -> _Lexicon:
    entries = list(_entries())
    skipped = {text for text, word in entries if word.role in ("small", "of")} | {"a", "d", "l"}
    known = _Lexicon({}, set(), {}, skipped, {}, {}, {})
    singles = [text for text, _ in entries if text.isalpha()]
    known.singular.update(zip(singles, singles, strict=True))
    for text in [*singles, *re.findall(r"\w+", " ".join(text for text, _ in entries))]:
        known.singular.setdefault(text, text)
        for plural in (text + "s", text + "es", re.sub("ao$", "oes", text)):
            if len(text) > 2 and text not in skipped:
                known.singular.setdefault(plural, text)
    for text, word in entries:
        first, *rest = (known.singular[part] for part in re.findall(r"\w+", text))
        phrase = (first, *(part for part in rest if part not in skipped))
        known.phrases.setdefault(phrase, word)
        known.prefixes.update(phrase[:length] for length in range(1, len(phrase)))
        if word.german and word.role in _COMPOUND_ENDS and (len(text) > 3 or text in ("ol", "oel")):
            known.compound_ends.setdefault(text, word)
        if word.german and word.role not in ("filler", "small", "not", "and", *LINKS):
            known.compound_parts[text] = word
        if word.role in _MAY_BE_MISSPELT and len(text) > 6 and not rest and text.isascii():
            known.typos.update(dict.fromkeys(_deletions(text), word))
    return known


def words_of(text: str) -> list[Word]:
    """The text's words. The longest known phrase at each place counts as one word."""
    known = _lexicon()
    if not text.isascii():
        text = unicodedata.normalize("NFKC", text.replace("º", " "))
    typed = _TOKEN.findall(text if text[1:].islower() else _CAMEL_CASE.sub(" ", text))
    typed = _without_hyphens(typed) if "-" in typed else typed
    keys = list(map(_key, typed))
    words: list[Word] = []
    start = 0
    while start < len(typed):
        end, found = start + 1, None
        phrase: tuple[str, ...] = (keys[start],)
        position = start + 1
        while phrase in known.prefixes and position < len(keys):
            if keys[position] not in known.skipped:
                phrase += (keys[position],)
                if phrase in known.phrases:
                    end, found = position + 1, known.phrases[phrase]
            position += 1
        words += (
            [found._replace(text=" ".join(typed[start:end]))] if found else _words_in(typed[start])
        )
        start = end
    return words if _ALSO_ENGLISH.isdisjoint(keys) else _without_false_friends(words)


def _without_false_friends(words: list[Word]) -> list[Word]:
    """In an English text, "vent" is not the Spanish fan, nor "four" the French furnace."""
    others = [word for word in words if _key(word.text) not in _ALSO_ENGLISH]
    if any(word.head_first for word in others) or not any(w.role for w in others):
        return words
    return [Word("", w.text) if _key(w.text) in _ALSO_ENGLISH else w for w in words]


def _without_hyphens(typed: list[str]) -> list[str]:
    """`Verdichter-Ölpumpe` is one noun, and the `in` of `in-line` starts no phrase."""
    joined: list[str] = []
    for before, token in zip(["", *typed], typed, strict=False):
        if before == "-" and joined and joined[-1].isalpha() and token.isalpha():
            last, this = _words_in(joined[-1])[-1], _words_in(token)[-1]
            if this.german and this.role in NOUNS and last.role in NOUNS:
                joined[-1] += token.lower()
                continue
            if last.role in LINKS and not last.head_first:
                joined.pop()
        if token != "-":
            joined.append(token)
    return joined


@lru_cache(maxsize=16384)
def _key(token: str) -> str:
    key = re.sub("[./]", "", unaccented(token)) or token
    return _lexicon().singular.get(key, key)


@lru_cache(maxsize=16384)
def _words_in(token: str) -> tuple[Word, ...]:
    """A token as one word, or as the several that it is made of."""
    known, key = _lexicon(), _key(token)
    if not token[0].isalpha():
        return (Word("break", token.strip()),)
    if "\u3400" <= token[0] <= "\u9fff":
        return _chinese(token)
    if word := known.phrases.get((key,)):
        return (word._replace(text=token),)
    if len(key) < 3:
        return (Word("filler", token),)
    if parts := _compound(key, token):
        return parts
    if len(key) > 5 and (near := sorted(_deletions(key) & known.typos.keys())):
        return (known.typos[near[0]]._replace(text=token, misspelt=True),)
    return (Word("", token),)


def _chinese(run: str) -> tuple[Word, ...]:
    """Splits a run of Chinese characters into words, by backward maximum matching."""
    phrases, words, end = _lexicon().phrases, [], len(run)
    while end:
        start = next((n for n in range(max(0, end - 6), end) if (run[n:end],) in phrases), end - 1)
        words.append(phrases.get((run[start:end],), Word(""))._replace(text=run[start:end]))
        end = start
    return tuple(reversed(words))


def _compound(key: str, token: str) -> tuple[Word, ...]:
    """The end of a German compound is its noun, and what stands before it may give the kind."""
    known = _lexicon()
    stems = [key, *(key.removesuffix(end) for end in ("n", "en", "e", "s") if key.endswith(end))]
    ends = ((n, known.compound_ends.get(stem[n:])) for n in range(len(key) - 1) for stem in stems)
    start, head = next(((n, word) for n, word in ends if word), (0, None))
    if head is None:
        return ()
    head, front = head._replace(text=token), key[:start]
    if head.role == "carrier" and front:
        return (*(_compound(front, token) or [Word("", token)]), head)
    kinds: list[str] = []
    end = len(front)
    while end > 0:
        start = next((n for n in range(end - 1) if front[n:end] in known.compound_parts), end - 1)
        part = known.compound_parts.get(front[start:end], Word(""))
        if part.role in MACHINE_NOUNS:
            break  # The rest describes that machine, as in Schraubenverdichterölpumpe.
        # In Kolbenkühlwasserpumpe the pistons are what is cooled.
        beside = end > len(front) - 2 or part.role not in ("piston", "screw", "unusual", "vacuum")
        if part.role and beside and part.role not in ("gearbox", "steam_turbine", "engine"):
            kinds.append(part.role)
        end = start
    return (head._replace(also=(*head.also, *kinds)),)
