"""Gives each line of an offer to the rows of the list that bear its tag."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field

from catalog.choices import fold
from catalog.errors import nearest
from catalog.findings import Finding
from catalog.sentences import Message
from shaftfit.results.equipment import EquipmentList, ListRow
from shaftfit.results.offers import OfferLine

_MOST_HINTS = 50  # A spelling hint is slow: it compares a tag with the whole list.


@dataclass
class Matches:
    # By a row's index and the vendor. With several lines, it is unclear which is offered.
    lines: dict[tuple[int, str], list[OfferLine]] = field(default_factory=dict)
    unmatched: list[OfferLine] = field(default_factory=list)
    unknown: list[OfferLine] = field(default_factory=list)  # The unmatched lines to ask about.
    findings: list[Finding] = field(default_factory=list)


def _spelling(tag: str) -> str:
    """A tag without its case and dashes. A dash between two digits stays: P-1-1 is not P-11."""
    return "-".join(map(fold, re.split(r"(?<=\d)[\W_]+(?=\d)", tag)))


class _Tags:
    """The list's tags. P101 matches P-101, unless it would match two tags."""

    def __init__(self, rows: Sequence[ListRow]) -> None:
        self.rows: dict[str, list[int]] = defaultdict(list)
        self._folded: dict[str, set[str]] = defaultdict(set)
        for index, row in enumerate(rows):
            self.rows[row.tag].append(index)
            self._folded[_spelling(row.tag)].add(row.tag)

    def _one(self, text: str) -> str | None:
        alike = {text} if text in self.rows else self._folded.get(_spelling(text), set())
        return next(iter(alike)) if len(alike) == 1 else None

    def named_by(self, text: str) -> list[str]:
        """One cell may name several tags, as an enquiry's item does."""
        if whole := self._one(text):
            return [whole]
        parts = [self._one(part.strip()) for part in re.split(r"[,;\n]", text) if part.strip()]
        return [] if None in parts else list(dict.fromkeys(filter(None, parts)))


def match(listed: EquipmentList, lines: Sequence[OfferLine]) -> Matches:
    tags, found = _Tags(listed.rows), Matches()
    by_tag: dict[tuple[str, str], list[OfferLine]] = defaultdict(list)
    for line in lines:
        for tag in (named := tags.named_by(line.tag)):
            by_tag[tag, line.vendor].append(line)
        if not named:
            found.unmatched.append(line)
    if not listed.tags_not_chosen:
        found.unknown = found.unmatched
    elif found.unmatched:  # The vendors answered the whole list, of which the user chose a part.
        text = Message("offer.tags_not_chosen", count=len(found.unmatched))
        found.findings.append(Finding.of(text))
    for number, line in enumerate(found.unknown):
        guess = number < _MOST_HINTS and nearest(line.tag, tags.rows, 0.8)
        hint = f"; the nearest is {guess}" if guess else ""
        text = Message("offer.unknown_tag", place=line.place, tag=line.tag[:60], hint=hint)
        found.findings.append(Finding.of(text))
    for (tag, vendor), same in by_tag.items():
        indexes = tags.rows[tag]
        if len(same) == len(indexes):
            found.lines |= {(n, vendor): [line] for n, line in zip(indexes, same, strict=True)}
        else:
            found.lines |= dict.fromkeys(((n, vendor) for n in indexes), _distinct(same))
        if len(same) == len(indexes) > 1:
            text = Message("offer.matched_in_order", vendor=vendor, tag=tag, count=len(same))
            found.findings.append(Finding.of(text))
        elif len(same) > 1:
            text = Message("offer.tag_repeated", vendor=vendor, tag=tag, count=len(same))
            found.findings.append(Finding.of(text))
    return found


def _distinct(lines: list[OfferLine]) -> list[OfferLine]:
    first: dict[str, OfferLine] = {}
    for line in lines:
        first.setdefault(line.model_dump_json(exclude={"place", "tag"}), line)
    return list(first.values())
