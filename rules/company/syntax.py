"""Takes a clause apart: a name, a sign and a value. Company rules and `--where` share this."""

import re
from collections.abc import Callable, Iterable
from typing import NamedTuple

from catalog.choices import unaccented
from catalog.errors import InputError
from catalog.sentences import Message

EQUALS = ("=", "!=")
CONTAINS = ("contains", "does not contain")
_SIGN = re.compile(
    r">=|<=|==|!=|<>|[<>=≥≤≠]|(?<= )(?:is not|not in|is|in|contains|does not contain)(?= )"
)
_SPELLINGS = {">=": "≥", "<=": "≤", "==": "=", "is": "=", "in": "="}
_SPELLINGS |= dict.fromkeys(("≠", "<>", "is not", "not in"), "!=")
_WORD = re.compile(r"""\s*(?:"([^"]*)"|'([^']*)'|(.+?))\s*(?:,| or |$)""")


class Parts(NamedTuple):
    left: str
    sign: str  # One of < ≤ > ≥, `EQUALS` or `CONTAINS`.
    right: str


def parts_of(text: str, is_name: Callable[[str], bool] = lambda _: False) -> Parts:
    """Splits after the longest known name, such as "Power in kW", or else at the first sign."""
    splits = _splits(text)
    if not splits:
        raise InputError(None, Message("clause.unreadable", text=text[:80]))
    return next((parts for parts in reversed(splits) if is_name(parts.left)), splits[0])


def has_sign(text: str) -> bool:
    return bool(_splits(text))


def _splits(text: str) -> list[Parts]:
    text = " ".join(text.split())
    found = (
        Parts(
            text[: sign.start()].strip(" '\""),
            _SPELLINGS.get(sign[0], sign[0]),
            text[sign.end() :].strip(),
        )
        for sign in _SIGN.finditer(text)
    )
    return [parts for parts in found if parts.left and parts.right]


def words_in(text: str) -> list[str]:
    """The alternatives of `a, b or c`. One in quotes may hold a comma."""
    bare = text[1:-1] if text[0] + text[-1] in ("[]", "()") else text
    words = (found[1] or found[2] or found[3] or "" for found in _WORD.finditer(bare))
    return [word.strip(" ,'\"").removeprefix("or ") for word in words] or [""]


def folded(text: str) -> str:
    """Without case, accents or extra spaces."""
    return unaccented(" ".join(text.split()))


def contains(text: str, words: Iterable[str]) -> bool:
    whole = folded(text)
    return any(word and folded(word) in whole for word in words)
