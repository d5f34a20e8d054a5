"""The words of a nameplate's text: its tokens, and which of them can be a name."""

import re
import unicodedata
from typing import NamedTuple

from catalog.models import Family

# Words that name no make, in the languages of the lists.
FILLER = frozenset(
    """
    TYPE TYP TIPO SIZE SZ GR GROSSE TAILLE TAMANO TAMANHO TAGLIA MODEL MODELL MODELE MODELO NO NR
    SERIES SERIE MAKE MFR MFG BY COUPLING COUPLINGS CPLG KUPPLUNG ACCOUPLEMENT ACOPLAMIENTO
    ACOPLAMENTO GIUNTO FLEXIBLE METALLIC DISC DISK MEMBRANE DIAPHRAGM SPACER EXISTING INSTALLED
    OLD NEW LTD INC GMBH 联轴器 膜片联轴器 型 型号
    """.split()  # noqa: SIM905
)
# Further words that cannot be a make: the kinds of coupling, and words that describe one.
_NO_NAMES = FILLER | frozenset(
    """
    GEAR GEARED TOOTH GRID JAW CLAW SPIDER TYRE TIRE PIN BUSH BUSHING CHAIN FLUID HYDRAULIC MAGNETIC
    RIGID SOLID FLANGE FLANGED SLEEVE MUFF BELLOWS SHIM PACK RUBBER ELASTOMER ELASTOMERIC ELASTIC
    FLEX STEEL METAL SPRING UNIVERSAL JOINT CARDAN SHAFT HUB DOUBLE SINGLE HALF FULL CLOSE COUPLED
    LUBRICATED DRY STANDARD SPECIAL ORIGINAL OEM VENDOR OTHER UNKNOWN UNMARKED NON NOT AND WITH
    THE DBSE BSE INCH ZAHNKUPPLUNG KLAUENKUPPLUNG BOLZENKUPPLUNG LAMELLENKUPPLUNG 齿式联轴器
    """.split()  # noqa: SIM905
)
_TOKEN = re.compile(r"\d+|[^\W\d_]+")
WORD = re.compile(r"(?<![^\W_])[^\W\d_]+(?:[-'’&.][^\W\d_]+)*")
_LONGEST_TEXT = 200


class Token(NamedTuple):
    key: str  # Capitals, or a number without its leading zeros.
    start: int
    end: int


def normalised(text: str) -> str:
    """The text without accents and trade mark signs."""
    letters = unicodedata.normalize("NFKD", re.sub("[®™©]", " ", text[:_LONGEST_TEXT]))
    return " ".join("".join(c for c in letters if not unicodedata.combining(c)).split())


def tokens_of(text: str) -> list[Token]:
    return [
        Token(found[0].upper().lstrip("0") or "0", *found.span()) for found in _TOKEN.finditer(text)
    ]


def keys_of(text: str) -> tuple[str, ...]:
    return tuple(token.key for token in tokens_of(normalised(text)))


def type_letters(family: Family) -> set[str]:
    """The B of an order code such as `XY {code} B {dbse}`."""
    return set(keys_of(re.sub(r"\{\w+\}", " ", family.order_code))) - set(keys_of(family.name))


def family_words(family: Family) -> set[str]:
    """The words expected beside a family's sizes: its maker, initials, brands and series."""
    names = [keys_of(name) for name in (family.maker, *family.brands)]
    words = {key for name in (*names, *map(keys_of, family.aliases)) for key in name}
    words |= {*keys_of(family.series), *keys_of(family.name), *type_letters(family)}
    return words | {"".join(key[0] for key in names[0]), *map("".join, names)}


def likely_make(text: str) -> str:
    """The first word that may be a maker's name: no kind of coupling, and no letters of a code."""
    words = [word for word in WORD.findall(text) if not _NO_NAMES.issuperset(keys_of(word))]
    for word, following in zip(words, [*words, ""][1:], strict=True):
        if len(word) > 2 or (len(word) == 2 and not word.isascii()):
            return str(word)
        if len(word) == 2 and len(following) > 2 and f"{word} {following}" in text:
            return f"{word} {following}"  # Initials, and a name.
    return ""


def is_one_typo(typed: str, meant: str) -> bool:
    """Whether one character is wrong, missing or extra, or two neighbours are swapped."""
    while typed and meant and typed[0] == meant[0]:
        typed, meant = typed[1:], meant[1:]
    while typed and meant and typed[-1] == meant[-1]:
        typed, meant = typed[:-1], meant[:-1]
    return max(len(typed), len(meant)) == 1 or (len(typed) == 2 and typed == meant[::-1])
