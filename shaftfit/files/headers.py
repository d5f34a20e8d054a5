"""Which field, in which unit, a column's header means. A header is known or it is left out."""

import re
from dataclasses import dataclass
from functools import lru_cache

from catalog import units
from catalog.errors import nearest
from rules.duty import FIELDS
from shaftfit.files.vocabulary import key, vocabulary, words

_BRACKETS = re.compile(r"[(\[（【]([^)\]）】]*)[)\]）】]")
_BREAK = re.compile(r"[\s_,/]+|(?<=[^\x00-\u2fff])(?=[A-Za-z])")
# A header that is only a unit, such as "kW" or "RPM".
_BY_UNIT_ALONE = ("power", "speed", "frequency")


@dataclass(frozen=True)
class Meaning:
    field: str | None = None
    unit: str = ""
    weak: bool = False
    note: str = ""  # Why it is left out.
    doubtful: bool = False  # It may well have been meant as a field, so the user is warned.


def _lookup(text: str) -> Meaning | None:
    known = vocabulary()
    kept = [word for word in words(text) if word not in known.fillers]
    for spelling in (key(text), "".join(kept)):
        if spelling in known.headers:
            return Meaning(known.headers[spelling])
        if spelling in known.weak_headers:
            return Meaning(known.weak_headers[spelling], weak=True)
        if spelling in known.not_fields:
            return Meaning(
                note=known.not_fields[spelling], doubtful="which" in known.not_fields[spelling]
            )
    return None


def _splits(header: str) -> list[tuple[str, str]]:
    """The ways to cut a header into a name and a unit, the longest unit first."""
    cuts = [
        (header[: found.start()] + " " + header[found.end() :], found[1].strip())
        for found in _BRACKETS.finditer(header)
    ]
    cuts += [(header[: gap.start()], header[gap.end() :]) for gap in _BREAK.finditer(header)]
    cuts += [(header[gap.end() :], header[: gap.start()]) for gap in _BREAK.finditer(header)]
    cuts += [
        (header[: hump.start()], header[hump.start() :])
        for hump in re.finditer("(?<=[a-z])[A-Zk]", header)
    ]
    # "Power in kW", "Puissance en kW"
    return [(re.sub(r"\s(in|en|em)\s*$", "", name), unit) for name, unit in [*cuts, ("", header)]]


def unit_in(header: str, field: str) -> str:
    """The unit that a header gives, where its field is already known."""
    kind = FIELDS[field].kind
    given = [unit for _, unit in _splits(header) if unit and units.is_unit(unit, kind)]
    # GD² is printed in kg·m² too, and is four times the inertia.
    if kind is units.INERTIA and "gd2" in key(header):
        return "GD²" if not given or units.convert(1, given[0], kind) in (1, 0.25) else "?"
    return given[0].strip("()[] ") if given and kind.unit else ""


@lru_cache(maxsize=4096)
def meaning_of(header: str) -> Meaning:
    header = " ".join(header.split())
    if not header or len(header) > 120:
        return Meaning()
    refusal = None
    for name, unit in [*_splits(header), (header, "")]:
        found = _lookup(name)
        if found and found.field:
            spec = FIELDS[found.field]
            if not unit or (spec.unit and units.is_unit(unit, spec.kind)):
                unit = unit_in(header, found.field) if unit or spec.kind is units.INERTIA else ""
                return (
                    Meaning(found.field, unit, found.weak)
                    if unit != "?"
                    else _odd_unit(found.field, header)
                )
        elif found and (not unit or any(units.is_unit(unit, kind) for kind in units.KINDS)):
            refusal = found
        bare = not [word for word in words(name) if word not in vocabulary().fillers]
        if (
            unit
            and len(unit) > 1
            and (bare or key(name) in ("motor", "driver", "pump", "fl", "fullload"))
        ):
            field = next((f for f in _BY_UNIT_ALONE if units.is_unit(unit, FIELDS[f].kind)), None)
            # "Pump kW" is what the pump absorbs, and so is a bare "BHP".
            if field and not (field == "power" and (key(name) == "pump" or key(unit) == "bhp")):
                return Meaning(field, unit.strip("()[] "))
    if refusal:
        return refusal
    for found in map(_lookup, [_BRACKETS.sub(" ", header)] if _BRACKETS.search(header) else []):
        if found and found.field:
            if FIELDS[found.field].unit and key("".join(_BRACKETS.findall(header))):
                return _odd_unit(found.field, header)
            return found
    guess = nearest(key(header), FIELDS, cutoff=0.85) if len(key(header)) > 4 else None
    return Meaning(note=f"did you mean {guess}?", doubtful=True) if guess else Meaning()


def _odd_unit(field: str, header: str) -> Meaning:
    unit = FIELDS[field].unit
    note = (
        f'its unit is not understood; if it is {field}, give --column "{field}={header} [{unit}]"'
    )
    return Meaning(note=note, doubtful=True)
