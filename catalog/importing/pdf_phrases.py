"""Joins a page's characters into words, and its words into phrases such as `80 TM` or `1 250`."""

from collections.abc import Iterable
from itertools import pairwise

from catalog.importing.geometry import RuledLine, Text, crossing, enclosing

# Gaps, in font sizes.
_WITHIN_WORD = 0.15
_WITHIN_PHRASE = 0.36
_WITHIN_SPACED_PHRASE = 0.65  # Where the file has a space character in the gap.
_SUPERSCRIPTS = str.maketrans("0123456789+-−–()", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻⁻⁽⁾")
_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


class _Phrase:
    """A phrase that grows from the left."""

    def __init__(self, first: Text) -> None:
        self.y = first.y
        self.words = [[first]]
        self.spaced = False

    @property
    def last(self) -> Text:
        return self.words[-1][-1]

    def offset(self, character: Text) -> float:
        """How far a character is raised above the phrase's baseline, in font sizes."""
        return (self.y.end - character.y.end) / self.y.length

    def continues_with(self, character: Text) -> bool:
        gap = (character.x.start - self.last.x.end) / self.y.length
        if gap > (_WITHIN_SPACED_PHRASE if self.spaced else _WITHIN_PHRASE):
            return False
        if character.size < 0.9 * self.y.length:  # A superscript or a subscript.
            return -0.45 < self.offset(character) < 0.75
        if character.size > 1.1 * self.y.length:  # The text after one.
            return -0.75 < (self.y.end - character.y.end) / character.size < 0.45
        if gap <= _WITHIN_WORD:
            return abs(self.offset(character)) < 0.6
        return abs(self.offset(character)) < 0.2

    def add(self, character: Text) -> None:
        last, text = self.last, character.text
        if text.isspace():
            self.spaced = True
            return
        if text == last.text and abs(character.x.start - last.x.start) < 0.3 * last.x.length:
            return  # Printed twice, to look bold.
        if character.size > 1.1 * self.y.length:
            self.y = character.y
        elif self.offset(character) > 0.2:
            text = text.translate(_SUPERSCRIPTS)
        elif character.size < 0.8 * self.y.length:
            text = text.translate(_SUBSCRIPTS)
        if character.x.start - last.x.end > _WITHIN_WORD * self.y.length:
            self.words.append([])
        self.words[-1].append(Text(text, character.x, character.y))
        self.spaced = False

    def finished_words(self) -> list[Text]:
        return [
            Text("".join(map(self._with_superscript, word)), enclosing(c.x for c in word), self.y)
            for word in self.words
        ]

    def _with_superscript(self, character: Text) -> str:
        """Raises a footnote mark that leads a figure, now that the baseline is known."""
        raised = self.offset(character) > 0.2
        return character.text.translate(_SUPERSCRIPTS) if raised else character.text


def _joined(words: list[Text]) -> Text:
    text = " ".join(word.text for word in words)
    return Text(text, enclosing(word.x for word in words), words[0].y, tuple(words))


def phrases_of(characters: Iterable[Text], verticals: list[RuledLine]) -> list[Text]:
    phrases: list[_Phrase] = []
    growing: list[_Phrase] = []
    for character in sorted(characters, key=lambda character: character.x.start):
        growing = [p for p in growing if character.x.start - p.last.x.end < p.y.length]
        candidates = [phrase for phrase in growing if phrase.continues_with(character)]
        if candidates:
            min(candidates, key=lambda phrase: abs(phrase.offset(character))).add(character)
        elif character.text.strip():
            phrases.append(_Phrase(character))
            growing.append(phrases[-1])
    finished = (phrase.finished_words() for phrase in phrases)
    return [_joined(part) for words in finished for part in _split_at_lines(words, verticals)]


def _split_at_lines(words: list[Text], verticals: list[RuledLine]) -> list[list[Text]]:
    """A ruled line separates two words however close they are. It never cuts a word."""
    lines = crossing(verticals, words[0].y.middle) if len(words) > 1 else []
    parts = [words[:1]]
    for before, word in pairwise(words):
        if any(before.x.end - 0.5 <= x <= word.x.start + 0.5 for x in lines):
            parts.append([])
        parts[-1].append(word)
    return parts
