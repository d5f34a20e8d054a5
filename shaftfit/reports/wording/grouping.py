"""Says once what many rows or sizes say alike, with the range of each figure that differs."""

import re
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any

from catalog.findings import Finding
from catalog.sentences import PLAIN, Quantity, Sentence
from shaftfit.reports.wording.plurals import PLURALS, Plural

# More ranges than this in one sentence cannot be read, so the first finding stands for the rest.
_MAX_RANGES = 2
_MAX_QUOTED = 3


@dataclass(frozen=True)
class Group:
    """Findings of one code that differ only in their figures, or in the user's quoted words."""

    text: str  # It covers them all.
    findings: list[Finding]  # As they came, with any repeats.
    is_example: bool = False  # The text gives the first finding's figures alone.
    counts_rows: bool = False  # The text says how many rows have the finding.

    @property
    def with_count(self) -> str:
        rows = len(self.findings)
        return self.text + ("" if self.counts_rows else f" ({rows:,} row{'s' * (rows > 1)})")


@dataclass(frozen=True)
class _Several:
    """Stands in a template for several numbers, or for several of the user's words."""

    values: list[Any]

    def __format__(self, spec: str) -> str:
        return f"{min(self.values):{spec}} to {max(self.values):{spec}}"

    def __repr__(self) -> str:
        more = len(self.values[_MAX_QUOTED:])
        return ", ".join(map(repr, self.values[:_MAX_QUOTED])) + f" and {more:,} more" * (more > 0)


def _form(value: object, quoted: bool = False) -> Hashable:
    """What two values must share to be worded as one."""
    if quoted or isinstance(value, int | float):
        return None
    if isinstance(value, Sentence):
        slots = value.slots().items()
        return value.template, *(_form(value.values[name], quoted) for name, quoted in slots)
    return value.unit if isinstance(value, Quantity) else str(value)


def _covering(values: Sequence[Any], ranges: list[Any], quoted: bool = False) -> Any:
    """One value that covers these, which have one form. Each that differs is added to `ranges`."""
    first = values[0]
    if isinstance(first, Sentence) and not quoted:
        merged = {
            name: _covering([value.values[name] for value in values], ranges, quoted)
            for name, quoted in first.slots().items()
        }
        return Sentence(first.template, **first.values | merged)
    if isinstance(first, Quantity):
        low, high = (end(values, key=lambda quantity: quantity.value) for end in (min, max))
        if len(set(map(PLAIN.quantity, set(values)))) == 1:
            return first
        ranges.append(first)
        return replace(low, upper=high.value)
    if not (quoted or isinstance(first, int | float)) or len(set(values)) == 1:
        return first
    ranges.append(first)
    return _Several(list(dict.fromkeys(values)))


def _group(findings: list[Finding], each: str) -> Group:
    first, ranges = findings[0], list[Any]()
    plural = PLURALS.get(first.code, Plural())
    texts = list({id(finding.text): finding.text for finding in findings}.values())
    if plural.mixed and len(set(map(_form, texts))) + len(set(texts)) > 2:
        texts = [Sentence(plural.mixed, **getattr(text, "values", {})) for text in texts]
    text = _covering(texts, ranges)
    if ranges[_MAX_RANGES:] or any(getattr(value, "upper", None) for value in ranges):
        return Group(Sentence("{text:clause}, for example.", text=first.text), findings, True)
    counts_rows = bool(plural.rows) and each == "row" and len(findings) > 1
    template = plural.template(of_rows=counts_rows, of_range=bool(ranges))
    if template and isinstance(text, Sentence):
        text = Sentence(template, **text.values, rows=len(findings), each=each, text=text)
    return Group(text, findings, counts_rows=counts_rows and isinstance(text, Sentence))


def grouped(findings: Iterable[Finding], each: str = "size") -> list[Group]:
    """The groups in the order of their first findings. `each` is what one finding is about."""
    keys: dict[int, Hashable] = {}  # Rows share most of their findings, so each key is made once.
    alike = defaultdict(list)
    for finding in findings:
        if id(finding) not in keys:
            any_form = finding.code in PLURALS and PLURALS[finding.code].mixed
            keys[id(finding)] = finding.code, finding.rule, any_form or _form(finding.text)
        alike[keys[id(finding)]].append(finding)
    return [_group(members, each) for members in alike.values()]


# The user's words in quotes, or a figure that is no part of a name such as TSK-0013 or API 610.
_VARIABLE = re.compile(
    r"""((?<!\w)'[^']*'(?!\w)
        |(?<![\w.,/-])(?:(?<=DBSE\ )|(?<![A-Z]{2}\ ))
         [-−]?\d+(?:,\d{3})*(?:\.\d+)?(?![\w/]|[.,]\d))""",
    re.VERBOSE,
)
# More ranges than this in one sentence cannot be read, so one row then stands for the rest.
_MOST_RANGES = 2
_MOST_QUOTED = 3
_NOT_GIVEN = re.compile(r"No ([\w ]+?) (?:was|were) given")
_LARGEST_BORES = re.compile(r"confirm that it is (\S+ to \S+ mm) or less")
_FRAME_SHAFT = re.compile(r"Driver shaft (\S+ mm), from .*")
_ITS_COUPLING = re.compile(r"The coupling (?:bears|takes)")


def _range(values: Sequence[str]) -> str:
    distinct = list(dict.fromkeys(values))
    if len(distinct) == 1:
        return distinct[0]
    if any(value.startswith("'") for value in distinct):
        others = len(distinct) - _MOST_QUOTED
        return ", ".join(distinct[:_MOST_QUOTED]) + f" and {others:,} more" * (others > 0)
    distinct.sort(key=lambda text: float(text.replace(",", "").replace("−", "-")))
    return f"{distinct[0]} to {distinct[-1]}"


def _one_text(texts: Sequence[str], each: str) -> str:
    parts = list(zip(*map(_VARIABLE.split, texts), strict=True))
    differing = [n for n, values in enumerate(parts) if len(set(values)) > 1]
    within_range = any(" to " in (parts[n - 1][0], parts[n + 1][0]) for n in differing)
    if len(differing) > _MOST_RANGES or within_range:
        return f"{texts[0].removesuffix('.')}, for example."
    text = "".join(map(_range, parts))
    # "Confirm that it is 46 to 80 mm or less" would read as one wide allowance.
    if differing and _LARGEST_BORES.search(text):
        return _LARGEST_BORES.sub(r"confirm that it fits its hub. The largest bores are \1", text)
    if differing and "confirm" in text.casefold():
        return f"{text.removesuffix('.')}, depending on the {each}."
    return text


def merged(remarks: Iterable[str], each: str = "size") -> dict[str, list[str]]:
    """Remarks that differ only in figures or quoted words, under one text that covers them.

    `each` is what one remark is about.
    """
    alike = defaultdict(list)
    for text in remarks:
        alike[tuple(_VARIABLE.split(text)[::2])].append(text)
    return {_one_text(texts, each): texts for texts in alike.values()}


def shared_remarks(remarks: Iterable[str]) -> list[str]:
    """Each kind of remark once, with its number of rows, the commonest first."""
    counts, lines = Counter(remarks), []
    # Each row names its own frame, which is too much to repeat.
    if len(shafts := list(filter(None, map(_FRAME_SHAFT.fullmatch, counts)))) > 1:
        for shaft in shafts:
            usual = f"The driver shaft is the usual one for the motor's frame: {shaft[1]}."
            counts[usual] += counts.pop(shaft[0])
    for text, texts in merged(counts, "row").items():
        rows = sum(counts[remark] for remark in texts)
        if rows > 1 and (missing := _NOT_GIVEN.match(text)):
            rest = _ITS_COUPLING.sub("Their couplings take", text[missing.end() :])
            rest = rest.replace("that it fits", "that each fits")
            lines.append((rows, f"{rows:,} rows give no {missing[1]}{rest}"))
        else:
            lines.append((rows, f"{text} ({rows:,} row{'s' * (rows > 1)})"))
    return [line for _, line in sorted(lines, key=lambda counted: -counted[0])]
