"""Reads a size from the words that stand around it on a nameplate or in an equipment list.

A size is taken only where nothing speaks against it. Words before it that belong to no known maker
may be another maker's name, and the same letters and number may then be another coupling.
"""

import re
import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from catalog import units
from catalog.choices import fold
from catalog.errors import InputError
from catalog.faults import CellAddress
from catalog.models import Family, OtherType, Size

# Words that name no make, in the languages of the lists.
_FILLER = frozenset(
    """
    TYPE TYP TIPO SIZE SZ GR GROSSE TAILLE TAMANO TAMANHO TAGLIA MODEL MODELL MODELE MODELO NO NR
    SERIES SERIE MAKE MFR MFG BY COUPLING COUPLINGS CPLG KUPPLUNG ACCOUPLEMENT ACOPLAMIENTO
    ACOPLAMENTO GIUNTO FLEXIBLE METALLIC DISC DISK MEMBRANE DIAPHRAGM SPACER EXISTING INSTALLED
    OLD NEW LTD INC GMBH 联轴器 膜片联轴器 型 型号
    """.split()  # noqa: SIM905
)
# Nor do the kinds of coupling, and the words that describe one.
_NO_NAMES = _FILLER | frozenset(
    """
    GEAR GEARED TOOTH GRID JAW CLAW SPIDER TYRE TIRE PIN BUSH BUSHING CHAIN FLUID HYDRAULIC MAGNETIC
    RIGID SOLID FLANGE FLANGED SLEEVE MUFF BELLOWS SHIM PACK RUBBER ELASTOMER ELASTOMERIC ELASTIC
    FLEX STEEL METAL SPRING UNIVERSAL JOINT CARDAN SHAFT HUB DOUBLE SINGLE HALF FULL CLOSE COUPLED
    LUBRICATED DRY STANDARD SPECIAL ORIGINAL OEM VENDOR OTHER UNKNOWN UNMARKED NON NOT AND WITH
    THE DBSE BSE INCH ZAHNKUPPLUNG KLAUENKUPPLUNG BOLZENKUPPLUNG LAMELLENKUPPLUNG 齿式联轴器
    """.split()  # noqa: SIM905
)
MAKE_NOT_NAMED = "make not named"  # Such couplings are counted together, under this.
_PARTS = {"DISC", "DISK", "MEMBRANE", "DIAPHRAGM", "SPACER"}
_OF_A_LENGTH = {"DBSE", "BSE", "SPACER", "MM", "IN", "INCH", "X"}
_PLACEHOLDERS = frozenset(("", "NA", "NONE", "UNKNOWN", "NOTKNOWN", "TBA", "TBC", "TBD"))
_TOKEN = re.compile(r"\d+|[^\W\d_]+")
_LENGTH = r"(\d+[ -]\d+/\d+|\d+(?:[.,]\d{1,3})?)(?![\d/]|[.,]\d)\s*(mm|in\b|inch|\")?"
_MARKED_LENGTH = re.compile(
    rf"\b(?:D?BSE|spacer)\s*[=:]?\s*{_LENGTH}(?!\s*D?BSE)|\b{_LENGTH}\s*(?:D?BSE|spacer)\b",
    re.IGNORECASE,
)
_WORD = re.compile(r"(?<![^\W_])[^\W\d_]+(?:[-'’&.][^\W\d_]+)*")
_TWO_NUMBERS = re.compile(r"\d\W+\d")
_LONGEST_TEXT = 200


@dataclass(frozen=True)
class LeftOutSize:
    """A size that the maker builds, but that cannot be checked or selected."""

    name: str
    family: str
    code: str
    reason: str
    address: CellAddress | None = None  # Its row, where it has one.


@dataclass(frozen=True)
class Nameplate:
    """A size; or a make whose data is lacking; or, with neither, a mistake."""

    size: Size | None = None
    dbse: float | None = None  # Where the text gives the length.
    make: str = ""
    problem: str = ""  # Why there is no size.
    other_words: tuple[str, ...] = ()  # Beside the size. They may name a part of the coupling.
    other_type: OtherType | None = None  # A type that its maker names, but gives no table for.


class _Token(NamedTuple):
    key: str  # Capitals, or a number without its leading zeros.
    start: int
    end: int


class _Match(NamedTuple):
    size: Size | LeftOutSize
    first: int  # Into the tokens.
    last: int


def _plain(text: str) -> str:
    """Without accents and trade mark signs."""
    letters = unicodedata.normalize("NFKD", re.sub("[®™©]", " ", text[:_LONGEST_TEXT]))
    return " ".join("".join(c for c in letters if not unicodedata.combining(c)).split())


def _tokens(text: str) -> list[_Token]:
    return [
        _Token(found[0].upper().lstrip("0") or "0", *found.span())
        for found in _TOKEN.finditer(text)
    ]


def _keys(text: str) -> tuple[str, ...]:
    return tuple(token.key for token in _tokens(_plain(text)))


def _type_letters(family: Family) -> set[str]:
    """The B of an order code such as `XY {code} B {dbse}`."""
    return set(_keys(re.sub(r"\{\w+\}", " ", family.order_code))) - set(_keys(family.name))


def _words_of(family: Family) -> set[str]:
    """Those that stand beside its sizes: its maker, the maker's initials, brands and series."""
    names = [_keys(name) for name in (family.maker, *family.brands)]
    words = {key for name in (*names, *map(_keys, family.aliases)) for key in name}
    words |= {*_keys(family.series), *_keys(family.name), *_type_letters(family)}
    return words | {"".join(key[0] for key in names[0]), *map("".join, names)}


class NameplateReader:
    def __init__(
        self,
        families: Mapping[str, Family],
        sizes: list[Size],
        left_out: Sequence[LeftOutSize],
        other_types: Sequence[tuple[OtherType, Family]],
    ) -> None:
        self.families, self.sizes, self.left_out = families, sizes, left_out
        self.other_types = other_types
        self._read: dict[str, Nameplate] = {}

    def read(self, text: str) -> Nameplate:
        if text not in self._read:
            if len(self._read) > 10_000:
                self._read.clear()
            self._read[text] = self._nameplate(_plain(text))
        return self._read[text]

    def _nameplate(self, text: str) -> Nameplate:
        size = self._bare_names.get(fold(text))
        # "TSK 13 5" is a size and something else, not size 135.
        if size and (_TWO_NUMBERS.search(size.name) or not _TWO_NUMBERS.search(text)):
            return Nameplate(size)
        tokens = [token for token in _tokens(text) if token.key not in self._filler]
        matches = [match for match in self._matches(tokens) if self._stands(match, tokens)]
        if not matches:
            return self._without_size(text, tokens)
        if len(names := dict.fromkeys(match.size.name for match in matches)) > 1:
            return Nameplate(problem=f"it names {' and '.join(names)}; keep one")
        named, family = matches[0].size, self.families[matches[0].size.family]
        if isinstance(named, LeftOutSize):
            problem = f"{named.name} is left out of the catalogue, since {named.reason}"
            return Nameplate(make=f"{family.maker} {family.name}", problem=problem)
        start, end = tokens[matches[0].first].start, tokens[matches[0].last].end
        dbse = _length(text, end, named, family)
        second = re.fullmatch(r"\s*(?:/|,|or)\s*(\d+)", text[end:])
        if (
            second
            and not dbse
            and (also := self._spellings.get(_keys(f"{family.name} {second[1]}")))
        ):
            return Nameplate(problem=f"it names {named.name} and {also.name}; keep one")
        expected = _words_of(family) | (self._filler - _PARTS) | (_OF_A_LENGTH if dbse else set())
        other = (t for t in _tokens(text) if t.key.isalpha() and not start <= t.start < end)
        words = tuple(text[t.start : t.end] for t in other if t.key not in expected)
        return Nameplate(named, dbse, other_words=words)

    @cached_property
    def _filler(self) -> frozenset[str]:
        """Less any word that is part of a size's name."""
        return _FILLER - {key for spelling in self._spellings for key in spelling}

    @cached_property
    def _bare_names(self) -> dict[str, Size]:
        names = {fold(size.name): size for size in self.sizes}
        for size in self.sizes:
            short = size.code.lstrip("0")
            for prefix in (size.family, self.families[size.family].order_type):
                for width in range(len(short), max(len(size.code), 4) + 1):
                    names.setdefault(fold(prefix + short.zfill(width)), size)
        return names

    @cached_property
    def _prefixes(self) -> dict[tuple[str, ...], list[Family]]:
        """What may stand before a size's code. A short alias, such as T, could be any maker's."""
        prefixes: dict[tuple[str, ...], list[Family]] = {}
        for family in self.families.values():
            aliases = (alias for alias in family.aliases if len(alias) > 3)
            for name in dict.fromkeys((family.name, family.order_type, *aliases)):
                for letters in ((), *((letter,) for letter in _type_letters(family))):
                    prefixes.setdefault((*_keys(name), *letters), []).append(family)
        return prefixes

    @cached_property
    def _spellings(self) -> dict[tuple[str, ...], Size | LeftOutSize]:
        every: list[Size | LeftOutSize] = [*self.sizes, *self.left_out]
        spellings = {_keys(size.name): size for size in every}
        for prefix, families in self._prefixes.items():
            names = {family.name for family in families}
            for size in (size for size in every if size.family in names):
                spellings.setdefault((*prefix, *_keys(size.code)), size)
        return spellings

    def _matches(self, tokens: list[_Token]) -> Iterator[_Match]:
        """The longest spelling at each token, which no later one overlaps."""
        keys, first = [token.key for token in tokens], 0
        while first < len(keys):
            for after in range(min(first + 8, len(keys)), first, -1):
                if size := self._spellings.get(tuple(keys[first:after])):
                    yield _Match(size, first, after - 1)
                    first = after - 1
                    break
            first += 1

    def _stands(self, match: _Match, tokens: list[_Token]) -> bool:
        """Whether the words around a size agree with it."""
        family = self.families[match.size.family]
        letters = _type_letters(family)
        if match.last + 1 < len(tokens):
            following = tokens[match.last + 1]
            joined = following.start == tokens[match.last].end
            another_type = bool(letters) and len(following.key) == 1 and following.key.isalpha()
            if (joined or another_type) and following.key not in {*letters, "X"}:
                return False
        return self._made_by(family, tokens, match.first)

    def _made_by(self, family: Family, tokens: list[_Token], first: int) -> bool:
        """Whether the words before token `first` are its maker's, or its maker is named."""
        names = map(_keys, (family.maker, *family.brands))
        text = " ".join(token.key for token in tokens)
        if any(f" {' '.join(name)} " in f" {text} " for name in names if name):
            return True
        # A number before a word is a count, or an item's number.
        before = [token.key for token in tokens[:first] if token.key.isalpha() and token.key != "X"]
        # After another size it counts too, so that a cell with two is seen to be in doubt.
        return _words_of(family).issuperset(before) or any(self._matches(tokens[:first]))

    def _without_size(self, text: str, tokens: list[_Token]) -> Nameplate:
        keys = tuple(token.key for token in tokens)
        if fold(text) in _PLACEHOLDERS or not any(key.isalpha() for key in keys):
            return Nameplate(problem="type the make and size on the coupling's nameplate")
        for first in range(len(keys)):
            for prefix in sorted(self._prefixes, key=len, reverse=True):
                family, after = self._prefixes[prefix][0], first + len(prefix)
                if keys[first:after] != prefix or not self._made_by(family, tokens, first):
                    continue
                if after == len(keys):
                    return Nameplate(problem=self._size_hint(family, ""))
                if (*prefix, keys[after]) in self._spellings and _type_letters(family):
                    problem = f"that type of {family.name} is not in the catalogue"
                    return Nameplate(make=f"{family.maker} {family.name}", problem=problem)
                if keys[after].isdigit():
                    return Nameplate(problem=self._size_hint(family, keys[after]))
        if plate := self._other_type(tokens):
            return plate
        if size := self._misspelt(text, tokens):
            return Nameplate(problem=f"did you mean {size.name}?")
        return self._unknown_make(text, tokens)

    def _other_type(self, tokens: list[_Token]) -> Nameplate | None:
        """H-FE may be written as one word or as two."""
        words: dict[str, int] = {}
        for first in range(len(tokens)):
            for count in (1, 2):
                words.setdefault("".join(t.key for t in tokens[first : first + count]), first)
        for other, family in self.other_types:
            of_maker = [f for f in self.families.values() if f.maker == family.maker]
            for name in (other.name, *other.aliases):
                at = words.get(fold(name))
                if at is not None and any(self._made_by(f, tokens, at) for f in of_maker):
                    problem = (
                        f"{name} is {other.description}. The datasheet has no table for it, "
                        f"so ask {family.maker} for its figures"
                    )
                    make = f"{family.maker} {name}"
                    return Nameplate(make=make, problem=problem, other_type=other)
        return None

    def _size_hint(self, family: Family, code: str) -> str:
        sizes = [size for size in self.sizes if size.family == family.name]
        near = [s for s in sizes if s.code.isdigit() and _one_slip(code, s.code.lstrip("0"))]
        if near and code:
            return f"did you mean {min(near, key=lambda s: abs(int(s.code) - int(code))).name}?"
        return f"the sizes of {family.name} are {', '.join(size.code for size in sizes)}"

    def _misspelt(self, text: str, tokens: list[_Token]) -> Size | None:
        """A size with one slip in its letters, where more than its number points to its maker."""
        for first, (letters, number) in enumerate(pairwise(tokens)):
            for prefix, (family, *_) in self._prefixes.items():
                size = self._spellings.get((*prefix, number.key))
                if not (isinstance(size, Size) and _one_slip(letters.key, "".join(prefix))):
                    continue
                typed = text[number.start : number.end]
                padded = typed == size.code and typed.startswith("0")
                swapped = len(letters.key) > 2 and sorted(letters.key) == sorted("".join(prefix))
                if (padded or swapped) and self._made_by(family, tokens, first):
                    return size
        return None

    def _unknown_make(self, text: str, tokens: list[_Token]) -> Nameplate:
        """Named by its first word, as people write a make; after a known maker, by its type too."""
        keys = tuple(token.key for token in tokens)
        for family in self.families.values():
            for name in (family.maker, *family.brands):
                if not (known := _keys(name)) or keys[: len(known)] != known:
                    continue
                if word := _WORD.search(text, tokens[len(known) - 1].end):
                    make = f"{name} {word[0]}"
                    return Nameplate(make=make, problem=f"{make} is not in the catalogue")
                problem = f"it names none of {name}'s types; give the type with the size"
                return Nameplate(make=name, problem=problem)
        if make := _first_name(text):
            return Nameplate(make=make, problem=f"the make {make} is not in the catalogue")
        return Nameplate(make=MAKE_NOT_NAMED, problem="this coupling is not in the catalogue")


def _first_name(text: str) -> str:
    """The first word that may be a maker's name: no kind of coupling, and no letters of a code."""
    words = [word for word in _WORD.findall(text) if not _NO_NAMES.issuperset(_keys(word))]
    for word, following in zip(words, [*words, ""][1:], strict=True):
        if len(word) > 2 or (len(word) == 2 and not word.isascii()):
            return str(word)
        if len(word) == 2 and len(following) > 2 and f"{word} {following}" in text:
            return f"{word} {following}"  # Initials, and a name.
    return ""


def _one_slip(typed: str, meant: str) -> bool:
    """Whether one character is wrong, missing or extra, or two neighbours are swapped."""
    while typed and meant and typed[0] == meant[0]:
        typed, meant = typed[1:], meant[1:]
    while typed and meant and typed[-1] == meant[-1]:
        typed, meant = typed[:-1], meant[:-1]
    return max(len(typed), len(meant)) == 1 or (len(typed) == 2 and typed == meant[::-1])


def _length(text: str, after_size: int, size: Size, family: Family) -> float | None:
    """A length that is called the DBSE, or that follows the size and can be nothing else."""
    letters = "|".join(sorted({*_type_letters(family), "x", "×"}))
    following = re.match(rf"(?:[\s,/-]|{letters}|type)*{_LENGTH}", text[after_size:], re.IGNORECASE)
    marked = _MARKED_LENGTH.search(text, after_size)
    if not (found := marked or following):
        return None
    number, unit = found.groups()[:2] if found[1] else found.groups()[2:]
    try:
        value = units.parse_quantity(f"{number} {unit or ''}".strip(), units.LENGTH)
    except InputError:
        return None
    if marked or "{dbse}" in family.order_code:
        # A bare 5 or 7 is inches, or a count: too doubtful to use.
        return value if unit or value > 20 else None
    ends_text = not text[after_size + found.end() :].strip(" .)")
    in_stock = any(abs(value - stock) < 0.06 for stock in size.stock_lengths)
    return value if ends_text and in_stock and not number.startswith("0") else None
