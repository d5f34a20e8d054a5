"""The synonyms of `vocabulary.toml`, ready to look up."""

import re
import tomllib
from dataclasses import dataclass
from functools import cache, lru_cache
from pathlib import Path

from catalog.choices import unaccented
from rules.duty import FIELDS

# Where one word of a joined-up header ends. The W of kW starts none.
_JOINT = re.compile(r"(?<=[a-z])(?=kW|(?!(?<=k)W(?![a-z]))[A-Z])|(?<=[A-Z]{2})(?=[A-Z][a-z]{2})")
_YES_OR_NO = dict.fromkeys(("yes", "y", "s", "true", "1"), "yes")
_YES_OR_NO |= dict.fromkeys(("no", "n", "false", "0"), "no")


@lru_cache(maxsize=4096)
def words(text: str) -> tuple[str, ...]:
    """The words of a text, without case, accents or punctuation."""
    plain = unaccented(re.sub("[Øø⌀Φφ°º]", " ", text))
    return tuple(re.findall(r"直径|额定|[^\W_](?:(?!直径|额定)[^\W_])*|✓", plain))


def spaced(header: str) -> str:
    """A joined-up header with its words apart: `frame Size` for `frameSize`."""
    return _JOINT.sub(" ", header)


@lru_cache(maxsize=4096)
def header_words(header: str) -> tuple[str, ...]:
    return words(spaced(header))


def key(text: str) -> str:
    return "".join(words(text))


@dataclass(frozen=True)
class Vocabulary:
    own_names: dict[str, str]  # The key of each field's name and label, to the field.
    headers: dict[str, str]  # A synonym's key, to its field.
    with_a_unit: dict[str, str]
    weak_headers: dict[str, str]
    not_fields: dict[str, str]  # A key, to the reason.
    typed_headers: dict[str, str]  # A key, to the noun that its cells are types of.
    clues: dict[str, frozenset[str]]
    values: dict[str, dict[str, str]]
    fillers: frozenset[str]
    totals: frozenset[str]
    footers: frozenset[str]
    unit_words: frozenset[str]
    counted: frozenset[str]
    unknown: frozenset[str]  # In lower case, as is `ditto`: a key would drop "?" and "-".
    ditto: frozenset[str]


def has_clue(header: str, clue: str) -> bool:
    """Whether a header holds one of these words, alone or within a longer one."""
    parts, whole = words(header) + header_words(header), key(header)
    return any(
        word in parts or ((len(word) > 5 or not word.isascii()) and word in whole)
        for word in vocabulary().clues[clue]
    )


def is_blank(text: str) -> bool:
    """Whether a cell is empty, or says that its value is not known, as "TBA" does."""
    return not text or text.casefold() in vocabulary().unknown


def yes_or_no(text: str) -> str | None:
    """What a cell answers, in any language of the vocabulary: "yes", "no" or None."""
    return _YES_OR_NO.get(key(text)) or vocabulary().values["flag"].get(key(text))


def by_key(table: dict[str, str]) -> dict[str, str]:
    """From a table of `meaning = "word|word"`, the meaning of each word's key."""
    return {key(word): meaning for meaning, listed in table.items() for word in listed.split("|")}


def keys_of(listed: str) -> frozenset[str]:
    """The keys of the words in `"word|word"`."""
    return frozenset(map(key, listed.split("|")))


@cache
def vocabulary() -> Vocabulary:
    data = tomllib.loads(Path(__file__).with_suffix(".toml").read_text("utf-8"))
    lists = ("fillers", "totals", "footers", "unit_words", "counted")
    labels = {key(spec.label): name for name, spec in FIELDS.items()}
    return Vocabulary(
        own_names=labels | {key(name): name for name in FIELDS},
        headers=by_key(data["headers"]),
        with_a_unit=by_key(data["with_a_unit"]),
        weak_headers=by_key(data["weak_headers"]),
        not_fields=by_key(data["not_fields"]),
        typed_headers=by_key(data["typed_headers"]),
        clues={name: keys_of(listed) for name, listed in data["clues"].items()},
        values={name: by_key(table) for name, table in data["values"].items()},
        **{name: keys_of(data[name]) for name in lists},
        unknown=frozenset(data["unknown"].split("|")),
        ditto=frozenset(data["ditto"].split("|")),
    )
