"""A list's distinct descriptions, and the user's corrections to what they were taken for."""

import re
from collections import defaultdict
from functools import cache
from typing import get_args

from catalog.sentences import Message
from rules.machines.lexicon import NOUNS, words_of
from rules.machines.recognition import recognise
from shaftfit.lists.vocabulary import words
from shaftfit.results.equipment import Described, MachineSource, Problem

_NUMBERING = re.compile(r"\d[\d./-]*(?: ?[A-F](?:/[A-F])*\b|[号#])?")
_NUMBER_SIGN = re.compile(r"(?:[#№-]|\b[Nn][or°º]\.? ?)\0")


def _unnumbered(text: str) -> str:
    """Makes "Roller table" of "Roller table 2A", so that like machines have one description."""
    marked = _NUMBERING.sub("\0", text)
    return " ".join(_NUMBER_SIGN.sub(" ", marked).replace("\0", " ").split()) or text


def _stems(text: str) -> str:
    """The text for matching: no case, accents or plurals, and a space around each word."""
    parts = re.findall(r"[\u3400-\u9fff]|[^\W\d_\u3400-\u9fff]+|\d+", " ".join(words(text)))
    return f" {' '.join(part.removesuffix('s') or part for part in parts)} "


def has_noun(text: str, roles: frozenset[str] = NOUNS) -> bool:
    return any(word.role in roles for word in words_of(text))


class Descriptions:
    """`machines` is the user's map: words, and the machine of the rows that hold them."""

    def __init__(self, machines: dict[str, str]) -> None:
        self.machines, self._used = machines, set[str]()
        self._stems = {key: _stems(key) for key in sorted(machines, key=len, reverse=True)}
        self._rows: dict[tuple[str, str, MachineSource, str], list[int]] = defaultdict(list)
        self.map_key = cache(self._map_key)

    def _map_key(self, text: str) -> str | None:
        """The longest key of the map that the text holds. A noun in the key must be the text's
        head noun: "mill" does not match a mill's oil pump."""
        whole, found = _stems(text) + _stems(_unnumbered(text)), recognise(None, text)
        for key, stems in self._stems.items():
            if stems in whole:
                in_key = {*_stems(found.words).split()} & {*stems.split()}
                family = self.machines[key].rpartition("_")[2]
                another = found.machine and not in_key and not found.machine.endswith(family)
                if not (another and has_noun(key, NOUNS - {"plant", "place"})):
                    self._used.add(key)
                    return key
        return None

    def add(self, row: int, text: str, machine: str, source: MachineSource, why: str) -> None:
        self._rows[text, machine, source, why].append(row)

    def distinct(self) -> tuple[Described, ...]:
        """The descriptions, merged where only their numbering differs, least certain first."""
        groups: dict[tuple[str, str, MachineSource], tuple[str, str, list[int]]] = {}
        for (typed, machine, source, why), rows in self._rows.items():
            text = _unnumbered(typed)
            groups.setdefault((text.casefold(), machine, source), (text, why, []))[2].extend(rows)
        found = [
            Described(
                text=text, rows=tuple(sorted(rows)), machine=machine, source=source, words=why
            )
            for (_, machine, source), (text, why, rows) in groups.items()
        ]
        order = get_args(MachineSource)
        return tuple(sorted(found, key=lambda one: (order.index(one.source), -len(one.rows))))

    def unused_keys(self) -> list[Problem]:
        return [
            Problem.of(Message("map.unused", words=key), "warning")
            for key in self.machines
            if key not in self._used
        ]
