"""Every spelling of the catalogue's sizes, and the search for them among a text's tokens.

A size counts only if the words around it agree. Words before it that belong to no known maker may
be another maker's name, and the same letters and number may then be another coupling.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from catalog.choices import fold
from catalog.models import Family, OtherType, Size
from catalog.nameplates import LeftOutSize
from catalog.nameplates.words import FILLER, Token, family_words, keys_of, type_letters


class Match(NamedTuple):
    size: Size | LeftOutSize
    first: int  # The indices of its first and last token.
    last: int


@dataclass(frozen=True, eq=False)
class SizeIndex:
    families: Mapping[str, Family]
    sizes: Sequence[Size]
    left_out: Sequence[LeftOutSize]
    other_types: Sequence[tuple[OtherType, Family]]

    @cached_property
    def filler(self) -> frozenset[str]:
        """The filler words that are not part of any size's name."""
        return FILLER - {key for spelling in self.spellings for key in spelling}

    @cached_property
    def bare_names(self) -> dict[str, Size]:
        names = {fold(size.name): size for size in self.sizes}
        for size in self.sizes:
            short = size.code.lstrip("0")
            for prefix in (size.family, self.families[size.family].order_type):
                for width in range(len(short), max(len(size.code), 4) + 1):
                    names.setdefault(fold(prefix + short.zfill(width)), size)
        return names

    @cached_property
    def prefixes(self) -> dict[tuple[str, ...], list[Family]]:
        """What may stand before a size's code. A short alias, such as T, could be any maker's."""
        prefixes: dict[tuple[str, ...], list[Family]] = {}
        for family in self.families.values():
            aliases = (alias for alias in family.aliases if len(alias) > 3)
            for name in dict.fromkeys((family.name, family.order_type, *aliases)):
                for letters in ((), *((letter,) for letter in type_letters(family))):
                    prefixes.setdefault((*keys_of(name), *letters), []).append(family)
        return prefixes

    @cached_property
    def spellings(self) -> dict[tuple[str, ...], Size | LeftOutSize]:
        every: list[Size | LeftOutSize] = [*self.sizes, *self.left_out]
        spellings = {keys_of(size.name): size for size in every}
        for prefix, families in self.prefixes.items():
            names = {family.name for family in families}
            for size in (size for size in every if size.family in names):
                spellings.setdefault((*prefix, *keys_of(size.code)), size)
        return spellings

    def matches(self, tokens: list[Token]) -> Iterator[Match]:
        """The sizes that the tokens spell, from left to right: longest match first, no overlaps."""
        keys, first = [token.key for token in tokens], 0
        while first < len(keys):
            for after in range(min(first + 8, len(keys)), first, -1):
                if size := self.spellings.get(tuple(keys[first:after])):
                    yield Match(size, first, after - 1)
                    first = after - 1
                    break
            first += 1

    def fits_context(self, match: Match, tokens: list[Token]) -> bool:
        """Whether the words around a size agree with it."""
        family = self.families[match.size.family]
        letters = type_letters(family)
        if match.last + 1 < len(tokens):
            following = tokens[match.last + 1]
            joined = following.start == tokens[match.last].end
            another_type = bool(letters) and len(following.key) == 1 and following.key.isalpha()
            if (joined or another_type) and following.key not in {*letters, "X"}:
                return False
        return self.is_made_by(family, tokens, match.first)

    def is_made_by(self, family: Family, tokens: list[Token], first: int) -> bool:
        """Whether the words before token `first` are its maker's, or its maker is named."""
        names = map(keys_of, (family.maker, *family.brands))
        text = " ".join(token.key for token in tokens)
        if any(f" {' '.join(name)} " in f" {text} " for name in names if name):
            return True
        # A number before a word is a count, or an item's number.
        before = [token.key for token in tokens[:first] if token.key.isalpha() and token.key != "X"]
        # A size after another size counts too, so that a text with two is refused.
        return family_words(family).issuperset(before) or any(self.matches(tokens[:first]))
