"""Says why a text names no size of the catalogue, and which make it names instead."""

from itertools import pairwise

from catalog.choices import fold
from catalog.models import Family, Size
from catalog.nameplates import Nameplate
from catalog.nameplates.index import SizeIndex
from catalog.nameplates.words import WORD, Token, is_one_typo, keys_of, likely_make, type_letters
from catalog.sentences import Message

_MAKE_NOT_NAMED = "make not named"  # An audit counts all such couplings under this one make.
_PLACEHOLDERS = frozenset(("", "NA", "NONE", "UNKNOWN", "NOTKNOWN", "TBA", "TBC", "TBD"))


def without_size(index: SizeIndex, text: str, tokens: list[Token]) -> Nameplate:
    if fold(text) in _PLACEHOLDERS or not any(token.key.isalpha() for token in tokens):
        return Nameplate(problem=Message("nameplate.blank"))
    return (
        _known_family(index, tokens)
        or _type_without_table(index, tokens)
        or _misspelt_family(index, text, tokens)
        or _unknown_make(index, text, tokens)
    )


def _known_family(index: SizeIndex, tokens: list[Token]) -> Nameplate | None:
    """A family of the catalogue with no size, or with a size or a variant that it lacks."""
    keys = tuple(token.key for token in tokens)
    for first in range(len(keys)):
        for prefix in sorted(index.prefixes, key=len, reverse=True):
            family, after = index.prefixes[prefix][0], first + len(prefix)
            if keys[first:after] != prefix or not index.is_made_by(family, tokens, first):
                continue
            code = keys[after] if after < len(keys) else ""
            if (*prefix, code) in index.spellings and type_letters(family):
                problem = Message("nameplate.unknown_variant", family=family.name)
                return Nameplate(make=f"{family.maker} {family.name}", problem=problem)
            if not code or code.isdigit():
                return Nameplate(problem=_size_hint(index, family, code))
    return None


def _size_hint(index: SizeIndex, family: Family, code: str) -> Message:
    sizes = [size for size in index.sizes if size.family == family.name]
    near = [s for s in sizes if s.code.isdigit() and is_one_typo(code, s.code.lstrip("0"))]
    if near and code:
        nearest = min(near, key=lambda size: abs(int(size.code) - int(code)))
        return Message("nameplate.misspelt", size=nearest.name)
    codes = ", ".join(size.code for size in sizes)
    return Message("nameplate.unknown_size", family=family.name, sizes=codes)


def _type_without_table(index: SizeIndex, tokens: list[Token]) -> Nameplate | None:
    """A type that its datasheet only mentions. A name such as H-FE may be one word or two."""
    words: dict[str, int] = {}
    for first in range(len(tokens)):
        for count in (1, 2):
            words.setdefault("".join(t.key for t in tokens[first : first + count]), first)
    for other, family in index.other_types:
        maker = family.maker
        of_maker = [f for f in index.families.values() if f.maker == maker]
        for name in (other.name, *other.aliases):
            at = words.get(fold(name))
            if at is not None and any(index.is_made_by(f, tokens, at) for f in of_maker):
                what = other.description
                problem = Message("nameplate.type_without_table", name=name, what=what, maker=maker)
                return Nameplate(make=f"{maker} {name}", problem=problem, other_type=other)
    return None


def _misspelt_family(index: SizeIndex, text: str, tokens: list[Token]) -> Nameplate | None:
    """A size with one typo in its letters. Its number alone could be any maker's, so the letters
    must be swapped, or the number must have the size's own leading zeros."""
    for first, (letters, number) in enumerate(pairwise(tokens)):
        for prefix, (family, *_) in index.prefixes.items():
            size = index.spellings.get((*prefix, number.key))
            if not (isinstance(size, Size) and is_one_typo(letters.key, "".join(prefix))):
                continue
            typed = text[number.start : number.end]
            padded = typed == size.code and typed.startswith("0")
            swapped = len(letters.key) > 2 and sorted(letters.key) == sorted("".join(prefix))
            if (padded or swapped) and index.is_made_by(family, tokens, first):
                return Nameplate(problem=Message("nameplate.misspelt", size=size.name))
    return None


def _unknown_make(index: SizeIndex, text: str, tokens: list[Token]) -> Nameplate:
    """The make is the text's first name. After a known maker's name, it includes the type."""
    keys = tuple(token.key for token in tokens)
    for family in index.families.values():
        for name in (family.maker, *family.brands):
            if not (known := keys_of(name)) or keys[: len(known)] != known:
                continue
            if word := WORD.search(text, tokens[len(known) - 1].end):
                make = f"{name} {word[0]}"
                return Nameplate(make=make, problem=Message("nameplate.unknown_type", make=make))
            return Nameplate(make=name, problem=Message("nameplate.no_type", maker=name))
    if make := likely_make(text):
        return Nameplate(make=make, problem=Message("nameplate.unknown_make", make=make))
    return Nameplate(make=_MAKE_NOT_NAMED, problem=Message("nameplate.no_make"))
