"""Turns a file's bytes into text, and says when its encoding had to be guessed."""

import codecs
import re
import warnings
from collections.abc import Callable
from contextlib import suppress
from typing import NamedTuple

from catalog.errors import InputError
from catalog.sentences import Message, Remedy, Sentence

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (b"\x84\x31\x95\x33", "gb18030"),
)
_OTHER_KINDS = {
    b"%PDF": "a PDF",
    b"\x89PNG": "an image",
    b"\xff\xd8\xff": "an image",
    b"\x1f\x8b": "a compressed archive",
    b"{\\rtf": "a word processor document",
}
# By code page, a pattern for its words' bytes that Western text lacks. The first page wins a tie.
# Statistical detectors are not used, since they misjudge short cp1252 files.
_WORDS = {
    "gb18030": rb"(?:[\xb0-\xf7][\xa1-\xfe]){2,}|\xb1\xc3",  # The last is the word for "pump".
    "cp949": rb"(?:[\xb0-\xc8][\xa1-\xfe]){2,}",
    # Kana and common kanji, but not a Latin letter in curly quotes.
    "cp932": rb"(?![\x91\x93]\w[\x92\x94])[\x82\x83\x88-\x98][\x40-\xfc]"
    rb"(?:[\x81-\x98][\x40-\xfc])+",
    # A word with no Latin letter, but not a Western word or sign of one letter, such as à or Ø.
    "cp1251": rb"(?<![A-Za-z\xc0-\xff])(?:(?![\xd7\xd8]{2})[\xc0-\xff]{2,}"
    rb"|[\xc2\xc3\xca-\xd2\xd4\xd5])(?![A-Za-z\xc0-\xff])",
    # Polish and Czech letters within a word, but not m³h.
    "cp1250": rb"(?:[A-Za-ln-z][\xb3\xb9\xbf]|[a-z]\xec)[a-z\xe0-\xf6]",
}
# Common letters, which tell apart the code pages whose bytes overlap.
_COMMON = {
    "gb18030": "[泵机电号功速量水名轴]",
    "cp949": "[프터기수동전공사의이회력]",
    "cp932": "[ぁ-ヶ]",
    "cp1251": "[а-я]{2}",
    "cp1250": "[ąěłż]",
}


class EncodingGuess(NamedTuple):
    """A guess at a file's encoding, which the user should check."""

    file: str
    encoding: str
    sample: str  # Some words as they were read.
    others: list[str]  # The other encodings that the file may be in.

    @property
    def message(self) -> Message:
        file, encoding, sample, _ = self
        return Message("encoding.guessed", file=file, encoding=encoding, sample=sample)

    def with_remedy(self) -> Sentence:
        """The message for a list or a duty file. Only these take the option `--encoding`."""
        remedy = Remedy("encoding", value=next(iter(self.others), None))
        return self.message + Sentence(", or {remedy:give}", remedy=remedy)


OnGuess = Callable[[EncodingGuess], None]


def warn(guess: EncodingGuess) -> None:
    warnings.warn(guess.message, UnicodeWarning, stacklevel=2)


def decode(
    content: bytes, name: str, encoding: str | None
) -> tuple[str, str, EncodingGuess | None]:
    """The text of a file, the encoding that it was read in, and the guess if it is unsure."""
    for start, kind in _OTHER_KINDS.items():
        if content.startswith(start):
            raise InputError(name, Message("file.wrong_kind", kind=kind))
    chosen, guess = encoding or _unicode_encoding(content), None
    if not chosen:
        chosen, guess = _code_page(content, name)
    try:
        errors = "as_cp1252" if chosen == "utf-8" and not encoding else "strict"
        text = content.decode(chosen, errors).lstrip("\ufeff").rstrip("\x1a")
    except LookupError:
        known = ", ".join(("utf-8", "utf-16", "cp1252", *_WORDS))
        reason = Message("encoding.unknown", encoding=chosen, known=known)
        raise InputError("encoding", reason) from None
    except UnicodeError:
        raise InputError(name, Message("encoding.wrong", encoding=chosen)) from None
    if "\0" in text:
        raise InputError(name, Message("file.not_text"))
    if not text.strip():
        raise InputError(name, Message("file.empty"))
    return text, chosen, guess


def _unicode_encoding(content: bytes) -> str | None:
    for mark, encoding in _BYTE_ORDER_MARKS:
        if content.startswith(mark):
            return encoding
    head = content[:4000]
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if max(even, odd) > len(head) / 8:
        return "utf-16-le" if odd > even else "utf-16-be"
    # A UTF-8 file has a few stray bytes if a line was pasted into it from an older program.
    text = content.decode("utf-8", "replace")
    strays = text.count("\ufffd") - content.count("\ufffd".encode())
    return "utf-8" if _count_non_ascii(text) >= 4 * strays else None


def _code_page(content: bytes, name: str) -> tuple[str, EncodingGuess | None]:
    """The code page whose words make up most of the non-ASCII bytes, or else cp1252."""
    lines = b"\n".join(line for line in content.splitlines() if not line.isascii())[:100_000]
    words = {page: found for page in _WORDS if (found := re.findall(_WORDS[page], lines))}
    if not words:
        return "cp1252", None
    total = _count_non_ascii(lines.decode("latin-1"))
    share, common = {}, {}
    for page, found in words.items():
        with suppress(UnicodeError):
            content.decode(page)
            joined = b" ".join(found)
            share[page] = round(_count_non_ascii(joined.decode("latin-1")) / total, 1)
            common[page] = len(re.findall(_COMMON[page], joined.decode(page, "ignore")))
    ranked = sorted(share, key=lambda page: (share[page], common[page]), reverse=True)
    if "gb18030" in share:  # Other scripts pass for Chinese too, but Western text does not.
        best = ranked[0] if common[ranked[0]] else "gb18030"
    else:
        best = ranked[0] if ranked and share[ranked[0]] > 0.5 else "cp1252"
    others = [page for page in ranked if page != best]
    if best == "gb18030" and common[best] and all(share[page] < share[best] for page in others):
        return best, None
    sample = max(words.get(best) or max(words.values(), key=len), key=len)
    return best, EncodingGuess(name, best, sample.decode(best, "replace")[:20], others)


def _count_non_ascii(text: str) -> int:
    return len(text) - len(text.encode("ascii", "ignore"))


def _as_cp1252(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeDecodeError) or error.end == len(error.object):
        raise error  # The file ends within a letter, so it is cut short.
    return error.object[error.start : error.end].decode("cp1252", "replace"), error.end


codecs.register_error("as_cp1252", _as_cp1252)
