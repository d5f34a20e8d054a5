"""Says once what many rows say alike, with the range of the figures in which they differ."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence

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
