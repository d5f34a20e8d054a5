"""Reads a header as a field and a unit. An unknown header is left out, never guessed at."""

import re
from dataclasses import dataclass, replace
from functools import lru_cache

from catalog import units
from catalog.errors import nearest
from catalog.sentences import Message, Remedy
from rules.duty import FIELDS
from shaftfit.lists.two_units import two_units_in, with_one_unit
from shaftfit.lists.vocabulary import key, spaced, vocabulary, words
from shaftfit.results.equipment import field_name

# The fields in the user's own words. Two rows of one machine may word them differently.
FREE_TEXT = ("tag", "description", "equipment_type")
_BRACKETS = re.compile(r"[(\[（【]([^)\]）】]*)[)\]）】]")
_BREAK = re.compile(r"[\s_,/]+|(?<=[^\x00-\u2fff])(?=[A-Za-z])")
_CAMEL_CASE = re.compile("(?<=[a-z])[A-Zk]")
_RUN_TOGETHER = re.compile(
    r"(rated|nominal|nameplate)?([a-z]*?)(size|diameter|dia)?_?(hp|kw|cv|rpm|mm|hz)?", re.IGNORECASE
)
_LONGEST = 120  # Characters. A longer header is known only if the user names it.
_FOOTNOTE = re.compile(r"[(\[]\s*(?:see )?notes? ?\d*\s*[)\]]|\(\d\)$|\*+", re.IGNORECASE)
_LANGUAGES = re.compile(
    r"\s*[/|]\s*|(?<=[\u4e00-\u9fff])\s*(?=[A-Za-z])|(?<=[a-z])\s*(?=[\u4e00-\u9fff])"
)
# A column with one of these words is not left out without a warning.
_FIELD_HINTS = {"dbse": "dbse", "shaft": "driven_shaft", "misalign": "offset"}
# A header that is only a unit, such as "kW" or "RPM".
_BY_UNIT_ALONE = ("power", "speed", "frequency")


@dataclass(frozen=True)
class Meaning:
    field: str | None = None
    unit: str = ""
    weak: bool = False  # Used only if no other column gives the field.
    note: Message | None = None  # Why it is left out.
    doubtful: bool = False  # It may well have been meant as a field, so the user is warned.
    unknown_unit: bool = False  # It names a field, in a unit that is not understood.
    guessed: str = ""  # The field that it may be a misspelling of. The note then says only that.
    noun: str = ""  # What its cells are types of, as in "Pump type".
    by_cells: bool = False  # Its cells, not its header, showed what it is, so the user is warned.
    describes: bool = False  # Its cells add to the row's description.
    unit_assumed: bool = False  # Its unit is that of its other cells, not its header's.

    @property
    def subject(self) -> object:
        """What the header is known as: its field, the reason to leave it out, or None."""
        return self.field or (self.note and (self.note.code, *self.note.values.values()))


def _not_a_field(reason: str) -> Meaning:
    """For a header among the vocabulary's `not_fields`, by its key there."""
    match reason:
        case "machine_demand":
            return Meaning(note=Message("header.machine_demand"))
        case "process_temperature":
            return Meaning(note=Message("header.process_temperature"))
        case "either_shaft":
            remedies = (Remedy("column", "driver_shaft"), Remedy("column", "driven_shaft"))
            return Meaning(note=Message("header.which_shaft", remedies=remedies), doubtful=True)
    remedies = (Remedy("column", "motor_frame"), Remedy("column", "power"))
    return Meaning(note=Message("header.frame_or_power", remedies=remedies), doubtful=True)


def _lookup(text: str, *, with_unit: bool = False) -> Meaning | None:
    known = vocabulary()
    kept = [word for word in words(text) if word not in known.fillers]
    for spelling in (key(text), "".join(kept)):
        if spelling in known.own_names:
            return Meaning(known.own_names[spelling], noun=known.typed_headers.get(spelling, ""))
        if with_unit and spelling in known.with_a_unit:
            return Meaning(known.with_a_unit[spelling])
        if spelling in known.not_fields:
            return _not_a_field(known.not_fields[spelling])
        if spelling in known.headers:
            return Meaning(known.headers[spelling], noun=known.typed_headers.get(spelling, ""))
        if spelling in known.typed_headers:
            return Meaning("equipment_type", noun=known.typed_headers[spelling])
        if spelling in known.weak_headers:
            return Meaning(known.weak_headers[spelling], weak=True)
    return None


def _splits(header: str) -> list[tuple[str, str]]:
    """The ways to cut a header into a name and a unit, the longest unit first."""
    cuts = [
        (header[: found.start()] + " " + header[found.end() :], found[1].strip())
        for found in _BRACKETS.finditer(header)
    ]
    # A unit is near one end. A cell that is tried as a header may hold thousands of words.
    tail = max(0, len(header) - _LONGEST)
    cuts += [(header[: gap.start()], header[gap.end() :]) for gap in _BREAK.finditer(header, tail)]
    cuts += [
        (header[gap.end() :], header[: gap.start()]) for gap in _BREAK.finditer(header, 0, _LONGEST)
    ]
    cuts += [
        (header[: cut.start()], header[cut.start() :]) for cut in _CAMEL_CASE.finditer(header, tail)
    ]
    # "Power in kW", "Puissance en kW"
    return [(re.sub(r"\s(in|en|em)\s*$", "", name), unit) for name, unit in [*cuts, ("", header)]]


def unit_in(header: str, field: str) -> str:
    """The unit that a header gives, where its field is already known."""
    kind = FIELDS[field].kind
    if field == "power" and two_units_in(header):
        return ""
    given = [unit for _, unit in _splits(header) if unit and units.is_unit(unit, kind)]
    # GD² is printed in kg·m² too, and is four times the inertia.
    if kind is units.INERTIA and "gd2" in key(header):
        return "GD²" if not given or units.convert(1, given[0], kind) in (1, 0.25) else "?"
    return given[0].strip("()[] ") if given and kind.unit else ""


@lru_cache(maxsize=4096)
def meaning_of(header: str) -> Meaning:
    header = " ".join(_FOOTNOTE.sub(" ", header).split())
    if not header or len(header) > _LONGEST:
        return Meaning()
    if two_units_in(header):  # Each cell must show which of the two it is in.
        return replace(meaning_of(with_one_unit(header)), unit="")
    if found := _known(header) or _bilingual(header) or _joined_up(header):
        spec = FIELDS.get(found.field or "")
        is_a_share = "%" in header and spec and spec.numeric and spec.unit != "%"
        return _unknown_unit(str(found.field)) if is_a_share else found
    if _BRACKETS.search(header) and (found := _lookup(_BRACKETS.sub(" ", header), with_unit=True)):
        return _unknown_unit(found.field) if found.field and FIELDS[found.field].unit else found
    guess = nearest(key(header), FIELDS, cutoff=0.85) if len(key(header)) > 4 else None
    guess = guess or next((f for word, f in _FIELD_HINTS.items() if word in key(header)), None)
    return may_be(guess, header) if guess else Meaning()


def may_be(field: str, option: str) -> Meaning:
    """A column that is left out, but may be this field's. `option` names it for `--column`."""
    remedy = Remedy("column", field, option)
    note = Message("header.may_be_field", field=field_name(field), remedy=remedy)
    return Meaning(note=note, doubtful=True, guessed=field)


def _known(header: str) -> Meaning | None:
    refusal = None
    # A field's name is not cut, even if it ends in a word that is also a unit.
    splits = [] if header.casefold().replace(" ", "_") in FIELDS else _splits(header)
    for name, unit in [*splits, (header, "")]:
        found = _lookup(name, with_unit=bool(unit))
        if found and found.field:
            spec = FIELDS[found.field]
            if not unit or (spec.unit and units.is_unit(unit, spec.kind)):
                unit = unit_in(header, found.field) if unit or spec.kind is units.INERTIA else ""
                return _unknown_unit(found.field) if unit == "?" else replace(found, unit=unit)
        elif found and (not unit or units.is_any_unit(unit)):
            refusal = found
        bare = all(word in vocabulary().fillers for word in words(name))
        if len(unit) > 1 and (bare or key(name) in ("motor", "driver", "pump", "fl", "motorfl")):
            field = next((f for f in _BY_UNIT_ALONE if units.is_unit(unit, FIELDS[f].kind)), None)
            # "Pump kW" is what the pump absorbs, and so is a bare "BHP".
            if field and not (field == "power" and (key(name) == "pump" or key(unit) == "bhp")):
                return Meaning(field, unit.strip("()[] "))
    return refusal


def _bilingual(header: str) -> Meaning | None:
    """`Leistung / Power [kW]`, where both languages say the same."""
    unit = "".join(f" ({text})" for text in _BRACKETS.findall(header)[-1:])
    names = [name for name in _LANGUAGES.split(_BRACKETS.sub(" ", header)) if key(name)]
    found = [_known(name.strip() + unit) for name in names] if len(names) == 2 else [None]
    return found[0] if len({meaning and meaning.field for meaning in found}) == 1 else None


def _joined_up(header: str) -> Meaning | None:
    """A header without spaces between its words: `frameSize`, `RATEDPOWERKW`."""
    apart = spaced(header)
    if apart == header and (found := _RUN_TOGETHER.fullmatch(header)):
        apart = " ".join(filter(None, found.groups()))
    return _known(apart) if apart != header else None


def _unknown_unit(field: str) -> Meaning:
    remedy = Remedy("column", field, placeholder="HEADER [UNIT]")
    note = Message("header.unknown_unit", field=field_name(field), remedy=remedy)
    return Meaning(note=note, doubtful=True, unknown_unit=True)
