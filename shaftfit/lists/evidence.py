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
from shaftfit.lists.vocabulary import has_clue, header_words, is_blank, key, vocabulary, words

_SAMPLED_ROWS, _SAMPLED_NOTES = 200, 20
_OTHER_MACHINES = frozenset({"other"})
_POWER_UNIT_LAST = re.compile(r"(.+?)[\s_(\[]*((?<!b)hp|kw|cv|horsepower)[)\]]?", re.IGNORECASE)
_TAG = re.compile(r"(?=.*\d)(?=.*[A-Za-z])[\w./-]{2,20}(?: [A-Z/]{1,5})?")


class _Column:
    """A column's header, a sample of its cells, and what it is taken for so far."""

    def __init__(self, name: str, meaning: Meaning, cells: Sequence[object]) -> None:
        self.name, self.meaning = name, meaning
        self.cells = [cell for cell in cells if not is_blank(text_of(cell))]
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
    columns = [
        _Column(name, meaning, [row[n] for row in rows if n < len(row)])
        for n, (name, meaning) in enumerate(zip(header.names, header.meanings, strict=True))
    ]
    is_table = header.depth > 0
    _find_pump_type(columns, is_table=is_table)
    _find_tag(columns, is_table=is_table)
    _find_machine(columns, is_table=is_table)
    _find_description(columns)
    _find_pump_types_among_words(columns)
    if is_table:  # A record's keys are typed with care, so an unknown one stays unknown.
        _find_power_and_speed(columns, chosen)
        _find_shafts(columns, chosen)
    return [column.meaning for column in columns]


def _giving(columns: list[_Column], field: str) -> list[_Column]:
    return [column for column in columns if column.meaning.field == field]


def _unused(columns: list[_Column]) -> list[_Column]:
    """The filled columns that give no field, and are not left out for a known reason."""
    unknown = (c for c in columns if not c.meaning.note or c.meaning.guessed)
    return [column for column in unknown if column.texts and not column.meaning.field]


def _find_pump_type(columns: list[_Column], *, is_table: bool) -> None:
    """Finds the column of API 610 codes, under any header. "Pump type" may hold words instead."""
    for column in _giving(columns, "pump_type"):
        if not all(map(looks_like_a_pump_type, column.texts)):
            column.meaning = Meaning("equipment_type", noun="pump")
    if not is_table or any(column.texts for column in _giving(columns, "pump_type")):
        return
    for column in _unused(columns):
        # Under "Panel", BB1 is a busbar.
        if all(map(looks_like_a_pump_type, column.texts)) and not _is_a_place_or_tag(column.name):
            column.meaning = Meaning("pump_type")
            return


def _find_pump_types_among_words(columns: list[_Column]) -> None:
    """Finds a column such as "API class", whose cells mix "API 610 OH2" and "API 674"."""
    for column in _unused(columns):
        coded = sum(bool(pump_type_in(text)) for text in column.texts)
        if 2 * coded >= len(column.texts) and not _is_a_place_or_tag(column.name):
            column.meaning = Meaning(note=Message("column.adds_to_description"), describes=True)


def _is_a_place_or_tag(name: str) -> bool:
    return has_clue(name, "elsewhere") or has_clue(name, "tag")


def _find_tag(columns: list[_Column], *, is_table: bool) -> None:
    candidates = _giving(columns, "tag")
    for column in candidates:
        texts, weak = column.texts, column.meaning.weak
        repeats = len(texts) > 1 and 2 * len(set(texts)) <= len(texts)
        # Under "Tag", one word throughout is the user's tag, unless it is a word such as "Motor".
        one_word = is_table and len(set(texts)) == 1
        no_tag = weak or (one_word and (len(candidates) > 1 or _is_a_common_noun(texts[0])))
        if repeats and no_tag and not any(map(_TAG.fullmatch, texts)):
            column.meaning = Meaning()
    tags = _giving(columns, "tag")
    if any(not column.meaning.weak for column in tags):
        return
    # Words such as LEAD and LAG under "Position" make a poor tag.
    only_words = not any(re.search(r"\d", text) for column in tags for text in column.texts)
    for column in _unused(columns):
        texts = column.texts
        distinct = 2 * len(set(texts)) > len(texts)
        leads = column is columns[0] and not tags and all(map(_TAG.fullmatch, texts))
        named = has_clue(column.name, "tag") or (only_words and _is_an_id(column))
        if distinct and (named or (leads and len(texts) > 1)):
            column.meaning = Meaning("tag")
            return


def _is_an_id(column: _Column) -> bool:
    """True of a column such as "Facility ID" whose cells look like tags."""
    is_named = has_clue(column.name, "identifier") and not _is_about_something_else(column.name)
    return is_named and not has_clue(column.name, "make") and all(map(_TAG.fullmatch, column.texts))


def _is_a_common_noun(text: str) -> bool:
    return has_noun(text, NOUNS | {"carrier"})


def _find_machine(columns: list[_Column], *, is_table: bool) -> None:
    """One column may name the machine, and one may describe its type."""
    for column in _giving(columns, "equipment_type"):
        if is_table and key(column.name) == "equipmenttype" and not _giving(columns, "machine"):
            column.meaning = Meaning("machine")
    machines = _giving(columns, "machine")
    if len(machines) > 1:
        machines.sort(key=lambda column: -column.equipment_share)
        for column in machines[1:]:
            column.meaning = Meaning("equipment_type")
    if _giving(columns, "equipment_type"):
        return
    for column in _unused(columns):
        if has_clue(column.name, "type") and not _is_about_something_else(column.name):
            kinds = (recognise(text, None) for text in set(column.texts))
            if (
                column.equipment_share
                or any(kind.machine or kind.words for kind in kinds)
                or (len(words(column.name)) == 1 and _qualifies_the_description(column))
            ):
                column.meaning = Meaning("equipment_type")
                return


def _qualifies_the_description(column: _Column) -> bool:
    """Whether the cells give a machine's kind, as "Screw" does beside "Air compressor"."""
    return any(recognise(text, "compressor").certainty == "words" for text in set(column.texts))


def _is_about_something_else(name: str) -> bool:
    """Whether a header is about a location, or a part such as a seal or a motor."""
    return any(has_clue(name, clue) for clue in ("elsewhere", "drive", "part"))


def _find_description(columns: list[_Column]) -> None:
    """Picks the column that names most machines. The others fill in what it leaves open."""
    tags = sorted(_giving(columns, "tag"), key=lambda column: column.meaning.weak)
    typed = _giving(columns, "machine") + _giving(columns, "equipment_type")
    unused = _unused(columns)
    candidates = _giving(columns, "description") + list(filter(_describes, unused))
    candidates += [column for column in tags[1:] if column.has_nouns]
    for column in list(filter(_tells_when_it_runs, candidates)):
        candidates.remove(column)
        column.meaning = Meaning(note=Message("column.tells_operation"))
    if not typed and not any(c.equipment_share and not _tells_of_work(c) for c in candidates):
        others = (column for column in unused if column not in candidates)
        if found := next(filter(_may_describe, others), None):
            found.meaning = Meaning("description", by_cells=True)
            candidates.insert(0, found)
    for column in list(filter(_tells_of_work, candidates)):
        candidates.remove(column)
        column.meaning = Meaning(note=Message("column.tells_of_work"))
    if len(candidates) > 1:
        candidates.sort(key=lambda column: (-column.equipment_share, not column.texts))
    for column in candidates[:1]:
        column.meaning = Meaning("description", by_cells=column.meaning.by_cells)
    for column in candidates[1:]:
        column.meaning = Meaning(note=Message("column.adds_to_description"), describes=True)
    if tags and not candidates and not typed and tags[0].equipment_share >= 0.5:
        note = Message("column.also_describes")
        tags[0].meaning = replace(tags[0].meaning, note=note, describes=True)


def _describes(column: _Column) -> bool:
    if has_clue(column.name, "elsewhere"):
        return False
    if has_clue(column.name, "description"):
        return not all(map(is_number, column.texts))
    return (has_clue(column.name, "name") or has_clue(column.name, "service")) and column.has_nouns


def _may_describe(column: _Column) -> bool:
    """Whether an unknown column describes machines. A location such as "Pump house" does not."""
    other = has_clue(column.name, "elsewhere") or has_clue(column.name, "remark")
    if has_clue(column.name, "drive") and all(map(describes_a_drive, column.texts)):
        return False  # "Direct" and "V-belt" say how it is driven, not what it is.
    return (not other or has_clue(column.name, "description")) and column.equipment_share >= 0.5


def _tells_of_work(column: _Column) -> bool:
    """True of a column of notes such as "Cover sent to the lathe", by its header or its cells."""
    if is_about_work(column.name):
        return True
    texts = list(dict.fromkeys(column.texts))[:_SAMPLED_NOTES]
    return sum(has_clue(text, "work_done") for text in texts) > max(1, len(texts) / 2)


def _tells_when_it_runs(column: _Column) -> bool:
    """True of a column of words such as "Duty" and "Standby"."""
    modes = vocabulary().clues["operation"]
    unnumbered = (key(text).strip("0123456789") for text in column.texts)
    return bool(column.texts) and all(text in modes for text in unnumbered)


def _find_power_and_speed(columns: list[_Column], chosen: set[str]) -> None:
    have = {column.meaning.field for column in columns} | chosen
    for field, looks_right in (("power", _is_power), ("speed", _is_speed)):
        if field in have or (field == "speed" and {"poles", "frequency"} <= have):
            continue
        # By its header alone, "Pump (HP)" passes for a column of tags.
        with_a_unit = [c for c in _giving(columns, "tag") if heads_a_machines_power(c.name)]
        candidates = [
            column
            for column in _unused(columns) + with_a_unit
            if not has_clue(column.name, "other_speed")
            if column.in_units_of(FIELDS[field].kind) or looks_right(column)
        ]
        if len(candidates) == 1:
            name = candidates[0].name
            weak = field == "speed" and has_clue(name, "synchronous")
            unit = unit_in(name, field) or (field == "power" and heads_a_machines_power(name)) or ""
            candidates[0].meaning = Meaning(field, unit, weak=weak, by_cells=True)


def heads_a_machines_power(header: str) -> str:
    """The unit of a header such as "PumpHP" or "Fan kW", or else an empty text."""
    found = _POWER_UNIT_LAST.fullmatch(header)
    parts = [word for word in words_of(found[1]) if word.role != "carrier"] if found else []
    return found[2] if found and len(parts) == 1 and parts[0].role in MACHINE_NOUNS else ""


def _is_power(column: _Column) -> bool:
    return bool(heads_a_machines_power(column.name)) and column.mostly(units.POWER, 0.01, 100_000)


def _is_speed(column: _Column) -> bool:
    named = has_clue(column.name, "speed") or unit_in(column.name, "speed")
    return bool(named) and column.mostly(units.SPEED, 100, 60_000)


def _find_shafts(columns: list[_Column], chosen: set[str]) -> None:
    """Takes a column for a shaft if its header says only that, and its cells are diameters."""
    clues = (vocabulary().clues[clue] for clue in ("shaft", "diameter", "driver", "driven"))
    allowed = vocabulary().fillers.union(*clues)
    have = {column.meaning.field for column in columns} | chosen
    shafts = []
    for column in columns:
        if column.meaning.field or not has_clue(column.name, "shaft"):
            continue
        unit = unit_in(column.name, "driver_shaft") or column.meaning.unit
        says_only_shaft = {*header_words(column.name)} <= allowed | {*words(unit)}
        if says_only_shaft and column.mostly(units.LENGTH, 8, 400, unit):
            ends = [end for end in ("driver", "driven") if has_clue(column.name, end)]
            shafts.append((column, unit, ends))
    for column, unit, ends in shafts:
        # In a list of motors, the one shaft is the motor's.
        of_motors = len(shafts) == 1 and "motor_frame" in have and "driven_shaft" not in have
        field = f"{ends[0]}_shaft" if len(ends) == 1 else "driver_shaft" if of_motors else None
        if field and field not in have:
            column.meaning = Meaning(field, unit, by_cells=len(ends) != 1)
            have.add(field)
