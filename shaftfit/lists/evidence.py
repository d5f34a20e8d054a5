"""Infers a column's field from its cells, where its header says too little or misleads."""

import re
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

from catalog import units
from catalog.errors import InputError
from catalog.files.grid import Grid, Measured
from catalog.sentences import Message
from rules.duty import FIELDS
from rules.machines.lexicon import MACHINE_NOUNS, NOUNS, words_of
from rules.machines.pump_types import looks_like_a_pump_type, pump_type_in
from rules.machines.recognition import recognise
from shaftfit.lists.headers import Meaning, unit_in
from shaftfit.lists.layout import Header, is_number, text_of
from shaftfit.lists.values.descriptions import has_noun
from shaftfit.lists.values.drives import describes_a_drive, is_about_work
from shaftfit.lists.vocabulary import has_clue, header_words, key, vocabulary, words

_SAMPLED_ROWS, _SAMPLED_NOTES = 200, 20
_OTHER_MACHINES = frozenset({"other"})
_POWER_UNIT_LAST = re.compile(r"(.+?)[\s_(\[]*((?<!b)hp|kw|cv|horsepower)[)\]]?", re.IGNORECASE)
_TAG = re.compile(r"(?=.*\d)(?=.*[A-Za-z])[\w./-]{2,20}(?: [A-Z/]{1,5})?")


class _Sample:
    """Some of one column's cells, spread over the list."""

    def __init__(self, name: str, cells: Sequence[object]) -> None:
        self.name, unknown = name, vocabulary().unknown
        self.cells = [c for c in cells if text_of(c) and text_of(c).casefold() not in unknown]
        self.texts = list(map(text_of, self.cells))

    @cached_property
    def equipment_share(self) -> float:
        """The share of its cells that name a piece of equipment."""
        # A code such as CWP-1 is too loose to go by.
        worded = [t for t in self.texts if re.search(r"[^\W\d]{4}|[\u3400-\u9fff]|(?i:fan)", t)]
        return sum(map(_names_equipment, worded)) / max(1, len(self.texts))

    @property
    def has_nouns(self) -> bool:
        return any(has_noun(text) for text in self.texts if not _TAG.fullmatch(text))

    def mostly(self, kind: units.Kind, low: float, high: float, unit: str = "") -> bool:
        def within(text: str) -> bool:
            try:
                return any(
                    low <= units.parse_quantity(text, kind, unit, m) <= high for m in (".", ",")
                )
            except InputError:
                return False

        return sum(map(within, self.texts)) > len(self.texts) / 2

    def in_units_of(self, kind: units.Kind) -> bool:
        """Whether most cells carry a unit of this kind, as `75 kW` does."""
        given = (
            cell.unit if isinstance(cell, Measured) else re.sub(r"^[\d.,\s]+", "", text)
            for cell, text in zip(self.cells, self.texts, strict=True)
            if is_number(text)
        )
        return sum(units.is_unit(unit, kind) for unit in given) > len(self.texts) / 2


def _names_equipment(text: str) -> bool:
    found = recognise(None, text)
    return bool(found.words or found.uncoupled or found.static) or has_noun(text, _OTHER_MACHINES)


def by_header_and_cells(grid: Grid, header: Header, chosen: set[str]) -> list[Meaning]:
    """Each column's meaning. The fields in `chosen` are given by the user, so none is sought."""
    rows = grid.rows[header.body :]
    rows = rows[:: max(1, len(rows) // _SAMPLED_ROWS)]
    rows = [row for row in rows if sum(map(bool, map(text_of, row))) > 1] or rows  # No headings.
    samples = [
        _Sample(name, [row[column] for row in rows if column < len(row)])
        for column, name in enumerate(header.names)
    ]
    found = list(header.meanings)
    _pump_type(found, samples, is_table=header.depth > 0)
    _tag(found, samples, is_table=header.depth > 0)
    _machine(found, samples, is_table=header.depth > 0)
    _description(found, samples)
    _pump_types_among_words(found, samples)
    if header.depth:  # A record's keys are typed with care, so an unknown one stays unknown.
        _power_and_speed(found, samples, chosen)
        _shafts(found, samples, chosen)
    return found


def _columns_of(found: list[Meaning], field: str) -> list[int]:
    return [column for column, meaning in enumerate(found) if meaning.field == field]


def _unused(found: list[Meaning], samples: list[_Sample]) -> list[int]:
    return [
        column
        for column, meaning in enumerate(found)
        if not meaning.field and (not meaning.note or meaning.guessed) and samples[column].texts
    ]


def _pump_type(found: list[Meaning], samples: list[_Sample], *, is_table: bool) -> None:
    """Finds the column of API 610 codes, under any header. "Pump type" may hold words instead."""
    for column in _columns_of(found, "pump_type"):
        if not all(map(looks_like_a_pump_type, samples[column].texts)):
            found[column] = Meaning("equipment_type", noun="pump")
    if not is_table or any(samples[column].texts for column in _columns_of(found, "pump_type")):
        return
    for column in _unused(found, samples):
        sample = samples[column]
        # Under "Panel", BB1 is a busbar.
        if all(map(looks_like_a_pump_type, sample.texts)) and not _is_a_place_or_tag(sample.name):
            found[column] = Meaning("pump_type")
            return


def _pump_types_among_words(found: list[Meaning], samples: list[_Sample]) -> None:
    """Finds a column such as "API class", whose cells mix "API 610 OH2" and "API 674"."""
    for column in _unused(found, samples):
        sample = samples[column]
        coded = sum(bool(pump_type_in(text)) for text in sample.texts)
        if 2 * coded >= len(sample.texts) and not _is_a_place_or_tag(sample.name):
            found[column] = Meaning(note=Message("column.adds_to_description"), describes=True)


def _is_a_place_or_tag(name: str) -> bool:
    return has_clue(name, "elsewhere") or has_clue(name, "tag")


def _tag(found: list[Meaning], samples: list[_Sample], *, is_table: bool) -> None:
    candidates = _columns_of(found, "tag")
    for column in candidates:
        texts, weak = samples[column].texts, found[column].weak
        repeats = len(texts) > 1 and 2 * len(set(texts)) <= len(texts)
        # Under "Tag", one word throughout is the user's tag, unless it is a word such as "Motor".
        one_word = is_table and len(set(texts)) == 1
        no_tag = weak or (one_word and (len(candidates) > 1 or _is_a_common_noun(texts[0])))
        if repeats and no_tag and not any(map(_TAG.fullmatch, texts)):
            found[column] = Meaning()
    if any(not found[column].weak for column in _columns_of(found, "tag")):
        return
    # Words such as LEAD and LAG under "Position" make a poor tag.
    weak_texts = (text for column in _columns_of(found, "tag") for text in samples[column].texts)
    only_words = not any(re.search(r"\d", text) for text in weak_texts)
    for column in _unused(found, samples):
        texts = samples[column].texts
        distinct = 2 * len(set(texts)) > len(texts)
        leads = column == 0 and not _columns_of(found, "tag") and all(map(_TAG.fullmatch, texts))
        named = has_clue(samples[column].name, "tag") or (only_words and _is_an_id(samples[column]))
        if distinct and (named or (leads and len(texts) > 1)):
            found[column] = Meaning("tag")
            return


def _is_an_id(sample: _Sample) -> bool:
    """True of a column such as "Facility ID" whose cells look like tags."""
    is_named = has_clue(sample.name, "identifier") and not _is_about_something_else(sample.name)
    return is_named and not has_clue(sample.name, "make") and all(map(_TAG.fullmatch, sample.texts))


def _is_a_common_noun(text: str) -> bool:
    return has_noun(text, NOUNS | {"carrier"})


def _machine(found: list[Meaning], samples: list[_Sample], *, is_table: bool) -> None:
    """One column may name the machine, and one may describe its type."""
    for column in _columns_of(found, "equipment_type"):
        if (
            is_table
            and key(samples[column].name) == "equipmenttype"
            and not _columns_of(found, "machine")
        ):
            found[column] = Meaning("machine")
    machines = _columns_of(found, "machine")
    if len(machines) > 1:
        machines.sort(key=lambda column: -samples[column].equipment_share)
        for column in machines[1:]:
            found[column] = Meaning("equipment_type")
    if _columns_of(found, "equipment_type"):
        return
    for column in _unused(found, samples):
        sample = samples[column]
        if has_clue(sample.name, "type") and not _is_about_something_else(sample.name):
            kinds = (recognise(text, None) for text in set(sample.texts))
            if (
                sample.equipment_share
                or any(kind.machine or kind.words for kind in kinds)
                or (len(words(sample.name)) == 1 and _qualifies_the_description(sample))
            ):
                found[column] = Meaning("equipment_type")
                return


def _qualifies_the_description(sample: _Sample) -> bool:
    """Whether the cells give a machine's kind, as "Screw" does beside "Air compressor"."""
    return any(recognise(text, "compressor").certainty == "words" for text in set(sample.texts))


def _is_about_something_else(name: str) -> bool:
    """Whether a header is about a location, or a part such as a seal or a motor."""
    return any(has_clue(name, clue) for clue in ("elsewhere", "drive", "part"))


def _description(found: list[Meaning], samples: list[_Sample]) -> None:
    """Picks the column that names most machines. The others fill in what it leaves open."""
    tags = sorted(_columns_of(found, "tag"), key=lambda column: found[column].weak)
    unused, typed = (
        _unused(found, samples),
        _columns_of(found, "machine") + _columns_of(found, "equipment_type"),
    )
    candidates = _columns_of(found, "description")
    candidates += [column for column in unused if _describes(samples[column])]
    candidates += [column for column in tags[1:] if samples[column].has_nouns]
    for column in [column for column in candidates if _tells_when_it_runs(samples[column])]:
        candidates.remove(column)
        found[column] = Meaning(note=Message("column.tells_operation"))
    named = (samples[n].equipment_share and not _tells_of_work(samples[n]) for n in candidates)
    if not typed and not any(named):
        others = (column for column in unused if column not in candidates)
        if (column := next((n for n in others if _may_describe(samples[n])), -1)) >= 0:
            found[column] = Meaning("description", by_cells=True)
            candidates.insert(0, column)
    for column in [column for column in candidates if _tells_of_work(samples[column])]:
        candidates.remove(column)
        found[column] = Meaning(note=Message("column.tells_of_work"))
    if len(candidates) > 1:
        candidates.sort(
            key=lambda column: (-samples[column].equipment_share, not samples[column].texts)
        )
    for column in candidates[:1]:
        found[column] = Meaning("description", by_cells=found[column].by_cells)
    for column in candidates[1:]:
        found[column] = Meaning(note=Message("column.adds_to_description"), describes=True)
    if tags and not candidates and not typed and samples[tags[0]].equipment_share >= 0.5:
        note = Message("column.also_describes")
        found[tags[0]] = replace(found[tags[0]], note=note, describes=True)


def _describes(sample: _Sample) -> bool:
    if has_clue(sample.name, "elsewhere"):
        return False
    if has_clue(sample.name, "description"):
        return not all(map(is_number, sample.texts))
    return (has_clue(sample.name, "name") or has_clue(sample.name, "service")) and sample.has_nouns


def _may_describe(sample: _Sample) -> bool:
    """For an unknown header. Locations are excluded, since many are named after a machine."""
    other = has_clue(sample.name, "elsewhere") or has_clue(sample.name, "remark")
    if has_clue(sample.name, "drive") and all(map(describes_a_drive, sample.texts)):
        return False  # "Direct" and "V-belt" say how it is driven, not what it is.
    return (not other or has_clue(sample.name, "description")) and sample.equipment_share >= 0.5


def _tells_of_work(sample: _Sample) -> bool:
    """True of a column of notes such as "Cover sent to the lathe", by its header or its cells."""
    if is_about_work(sample.name):
        return True
    texts = list(dict.fromkeys(sample.texts))[:_SAMPLED_NOTES]
    return sum(has_clue(text, "work_done") for text in texts) > max(1, len(texts) / 2)


def _tells_when_it_runs(sample: _Sample) -> bool:
    modes = vocabulary().clues["operation"]
    return bool(sample.texts) and all(
        key(text).strip("0123456789") in modes for text in sample.texts
    )


def _power_and_speed(found: list[Meaning], samples: list[_Sample], chosen: set[str]) -> None:
    have = {meaning.field for meaning in found} | chosen
    for field in ("power", "speed"):
        if field in have or (field == "speed" and {"poles", "frequency"} <= have):
            continue
        kind = FIELDS[field].kind
        candidates = [
            column
            for column in _unused(found, samples) + _tags_with_a_unit(found, samples)
            if not has_clue(samples[column].name, "other_speed")
            if samples[column].in_units_of(kind)
            or (_is_speed if field == "speed" else _is_power)(samples[column])
        ]
        if len(candidates) == 1:
            name = samples[candidates[0]].name
            weak = field == "speed" and has_clue(name, "synchronous")
            unit = unit_in(name, field) or (field == "power" and heads_a_machines_power(name)) or ""
            found[candidates[0]] = Meaning(field, unit, weak=weak, by_cells=True)


def _tags_with_a_unit(found: list[Meaning], samples: list[_Sample]) -> list[int]:
    """By its header alone, "Pump (HP)" passes for a column of tags."""
    return [n for n in _columns_of(found, "tag") if heads_a_machines_power(samples[n].name)]


def heads_a_machines_power(header: str) -> str:
    """The unit of a header such as "PumpHP" or "Fan kW", or else an empty text."""
    found = _POWER_UNIT_LAST.fullmatch(header)
    parts = [word for word in words_of(found[1]) if word.role != "carrier"] if found else []
    return found[2] if found and len(parts) == 1 and parts[0].role in MACHINE_NOUNS else ""


def _is_power(sample: _Sample) -> bool:
    return bool(heads_a_machines_power(sample.name)) and sample.mostly(units.POWER, 0.01, 100_000)


def _is_speed(sample: _Sample) -> bool:
    named = has_clue(sample.name, "speed") or unit_in(sample.name, "speed")
    return bool(named) and sample.mostly(units.SPEED, 100, 60_000)


def _shafts(found: list[Meaning], samples: list[_Sample], chosen: set[str]) -> None:
    """Takes a column for a shaft if its header says only that, and its cells are diameters."""
    known = vocabulary()
    allowed = known.fillers.union(
        *map(known.clues.__getitem__, ("shaft", "diameter", "driver", "driven"))
    )
    have = {meaning.field for meaning in found} | chosen
    shafts = []
    for column, sample in enumerate(samples):
        unit = unit_in(sample.name, "driver_shaft") or found[column].unit
        if found[column].field or not has_clue(sample.name, "shaft"):
            continue
        if {*header_words(sample.name)} <= allowed | {*words(unit)} and sample.mostly(
            units.LENGTH, 8, 400, unit
        ):
            ends = [end for end in ("driver", "driven") if has_clue(sample.name, end)]
            shafts.append((column, unit, ends))
    for column, unit, ends in shafts:
        # In a list of motors, the one shaft is the motor's.
        of_motors = len(shafts) == 1 and "motor_frame" in have and "driven_shaft" not in have
        field = f"{ends[0]}_shaft" if len(ends) == 1 else "driver_shaft" if of_motors else None
        if field and field not in have:
            found[column] = Meaning(field, unit, by_cells=len(ends) != 1)
            have.add(field)
