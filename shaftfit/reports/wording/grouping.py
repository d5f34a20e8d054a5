"""Says once what many rows or sizes say alike, with the range of each figure that differs."""

import tomllib
from collections import defaultdict
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from catalog.findings import Finding
from catalog.sentences import PLAIN, FindingKind, Quantity, Sentence, first_few
from shaftfit.results.common import WithFindings

PLURALS = tomllib.loads(Path(__file__).with_name("plurals.toml").read_text("utf-8"))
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
    is_mixed: bool = False  # The text leaves out a part in which the findings differ.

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
        return first_few(map(repr, self.values), _MAX_QUOTED)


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


def _plural(finding: Finding) -> dict[str, str]:
    """A finding read back from JSON has plain text, with no values to word again."""
    return PLURALS.get(finding.code, {}) if isinstance(finding.text, Sentence) else {}


def _group(findings: list[Finding], each: str) -> Group:
    first, plural, ranges = findings[0], _plural(findings[0]), list[Any]()
    texts: list[Any] = list({id(finding.text): finding.text for finding in findings}.values())
    if is_mixed := "mixed" in plural and len(set(texts)) > 1:
        texts = [Sentence(plural["mixed"], **text.values) for text in texts]
    text = _covering(texts, ranges)
    if ranges[_MAX_RANGES:] or any(isinstance(one, Quantity) and one.ends[1:] for one in ranges):
        example = Sentence("{text:clause}, for example.", text=first.text)
        return Group(example, findings, is_example=True)
    counts_rows = "rows" in plural and each == "row" and len(findings) > 1
    template = plural.get("rows_and_range" if counts_rows else "range") if ranges else None
    if template := template or (plural["rows"] if counts_rows else None):
        field = (first.field or "").replace("_", " ")
        values = {"rows": len(findings), "each": each, "field": field, "text": text}
        text = Sentence(template, **text.values | values)
    return Group(text, findings, counts_rows=counts_rows, is_mixed=is_mixed)


def grouped(findings: Iterable[Finding], each: str = "size") -> list[Group]:
    """The groups in the order of their first findings. `each` is what one finding is about."""
    keys: dict[int, Hashable] = {}  # Rows share most of their findings, so each key is made once.
    alike = defaultdict(list)
    for finding in findings:
        if id(finding) not in keys:
            form = "mixed" in _plural(finding) or _form(finding.text)
            keys[id(finding)] = finding.code, finding.rule, form
        alike[keys[id(finding)]].append(finding)
    return [_group(members, each) for members in alike.values()]


def grouped_with_rows(found: Sequence[tuple[int, Finding]]) -> list[tuple[Group, set[int]]]:
    """Each group of these findings, which come after their rows, with the rows that have it."""
    rows_of = defaultdict(list)  # By identity, since rows share their findings.
    for row, finding in found:
        rows_of[id(finding)].append(row)
    return [
        (group, {row for key in set(map(id, group.findings)) for row in rows_of[key]})
        for group in grouped((finding for _, finding in found), "row")
    ]


def shared(rows: Iterable[WithFindings], kind: FindingKind) -> list[Group]:
    """The rows' findings of one kind, less the practice checks not met, the commonest first."""
    findings = (finding for row in rows for finding in row.findings if finding.kind == kind)
    groups = grouped((finding for finding in findings if not is_breach(finding)), "row")
    return sorted(groups, key=lambda group: (-len(group.findings), group.is_mixed))


def is_breach(finding: Finding) -> bool:
    """Whether a condition is about a practice check that is not met."""
    return finding.code in ("check.not_met", "check.not_met_as_assumed")


def breaches(record: WithFindings) -> list[str]:
    return [finding.text for finding in record.findings if is_breach(finding)]


def open_conditions(record: WithFindings) -> list[str]:
    """The conditions other than the practice checks not met, which reports show apart."""
    return [f.text for f in record.findings if f.kind == "condition" and not is_breach(f)]


def split_notes(record: WithFindings) -> tuple[list[str], list[str]]:
    """The note that no coupling meets the practice checks, shown beside them; and the others."""
    notes = [finding for finding in record.findings if finding.kind == "note"]
    code = "search.none_meets_practice"
    return [f.text for f in notes if f.code == code], [f.text for f in notes if f.code != code]
