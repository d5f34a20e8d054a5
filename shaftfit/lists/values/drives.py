"""Clues to how each row is driven, from columns such as a fuel, a mounting or a pulley."""

import re
from collections.abc import Callable, Iterator
from typing import Literal, NamedTuple

from rules.machines.lexicon import MACHINE_NOUNS, words_of
from rules.machines.recognition import recognise
from shaftfit.lists.layout import is_number, text_of
from shaftfit.lists.rows import ListTable
from shaftfit.lists.values.starting import names_a_method
from shaftfit.lists.vocabulary import has_clue, is_blank, key, vocabulary, yes_or_no

Fact = Literal[
    "uncoupled", "geared", "engine", "steam_turbine", "gas_turbine", "synchronous",
    "belt", "maybe", "another_machine", "work_note", "named_in_header",  # These only warn.
]  # fmt: skip
Reader = Callable[[str], list[Fact]]
# An unknown column with more distinct texts than this is free text, and is not read for clues.
_MAX_ARRANGEMENTS = 30


class Clue(NamedTuple):
    fact: Fact
    column: int
    text: str


def clues_by_row(table: ListTable) -> dict[int, list[Clue]]:
    clues: dict[int, list[Clue]] = {}
    for column, reader in _readers(table):
        texts = [text_of(row[column]) for row in table.cells]
        distinct = {text for text in set(texts) if not is_blank(text)}
        if reader is _of_other_words and len(distinct) > _MAX_ARRANGEMENTS:
            continue
        facts = {text: found for text in distinct if (found := reader(text))}
        for index, text in enumerate(texts if facts else ()):
            for fact in facts.get(text, ()):
                clues.setdefault(index, []).append(Clue(fact, column, text))
    return clues


def _readers(table: ListTable) -> Iterator[tuple[int, Reader]]:
    for column, (name, meaning) in enumerate(zip(table.names, table.meanings, strict=True)):
        if meaning.note and meaning.note.code == "column.earlier_result":
            reader = _if_filled("belt") if has_clue(name, "belt") else None
        elif meaning.note and meaning.note.code == "column.tells_of_work":
            reader = _of_work_note
        elif not meaning.field and _is_a_checklist_item(table, column):
            reader = None
        elif driver := _driver_in(name):
            reader = _if_filled(driver)
        elif meaning.field:
            reader = _FIELD_READERS.get(meaning.field)
        else:
            reader = _reader_of_unused(table, column)
        if reader:
            yield column, reader
        if not meaning.field and not table.statuses and machine_in_header(table, column):
            yield column, _if_filled("named_in_header")


def is_about_work(header: str) -> bool:
    return has_clue(header, "work") and not has_clue(header, "equipment")


def _is_a_checklist_item(table: ListTable, column: int) -> bool:
    """True of "Turbine checked", and of any yes or no that asks more than "Turbine driven?"."""
    name, fitted = table.names[column], vocabulary().clues["fitted"]
    if is_about_work(name):
        return not has_clue(name, "remark")
    if not _is_yes_or_no(table, column):
        return False
    return any(not word.role and key(word.text) not in fitted for word in words_of(name))


def machine_in_header(table: ListTable, column: int) -> str | None:
    """The machine that a column such as "Generator make" suggests, other than a centrifugal pump.

    A list of motors may give kVA too, so that suggests a generator only with no sign of a motor.
    """
    name = table.names[column]
    if not has_clue(name, "make"):
        return None
    machine = _other_machine_in(name)
    if not machine and "kva" in key(name):
        of_motors = {"poles", "motor_frame", "starting", "description", "equipment_type"}
        return None if of_motors & {*table.fields} else "generator"
    return machine


def _other_machine_in(text: str) -> str | None:
    """The first machine that a text mentions anywhere, other than a centrifugal pump."""
    nouns = (word.text for word in words_of(text[:400]) if word.role in MACHINE_NOUNS)
    machines = (recognise(None, words).machine for words in (text, *nouns))
    return next((m for m in machines if m not in (None, "centrifugal_pump")), None)


def _driver_in(header: str) -> Fact | None:
    """The driver in a header such as "Engine speed". A row that fills the column has one."""
    drivers: tuple[Fact, ...] = ("engine", "steam_turbine")
    named = (d for d in drivers if has_clue(header, d) and not key(header).startswith("engineer"))
    return None if has_clue(header, "driver") and "/" in header else next(named, None)


def _reader_of_unused(table: ListTable, column: int) -> Reader | None:
    name = table.names[column]
    if has_clue(name, "fuel"):
        return _of_fuel
    if has_clue(name, "ratio"):
        return _of_ratio
    if _is_yes_or_no(table, column) and (facts := _of_arrangement(name)):
        return _if_filled(*facts)  # Such as "Submersible: yes".
    if has_clue(name, "belt"):
        return _if_filled("belt")
    for clue, reader in (("drive", _of_arrangement), ("type", _of_type), ("remark", _of_remark)):
        if has_clue(name, clue):
            return reader
    return None if has_clue(name, "elsewhere") or table.meanings[column].note else _of_other_words


def _of_ratio(text: str) -> list[Fact]:
    is_direct = re.fullmatch(r"0|1(?:[.,]0+)?(?: ?[:/] ?1)?", text)
    return ["geared"] if is_number(text) and not is_direct else []


def _of_gearbox(text: str) -> list[Fact]:
    """A gearbox's make or model says that there is one."""
    direct = vocabulary().values["transmission"].get(key(text)) == "direct"
    return [] if yes_or_no(text) or direct else _of_arrangement(text) or ["geared"]


def _is_yes_or_no(table: ListTable, column: int) -> bool:
    texts = {text_of(row[column]) for row in table.cells[:200]} - {"", "-"}
    return bool(texts) and all(map(yes_or_no, texts))


def _if_filled(*facts: Fact) -> Reader:
    return lambda text: [] if yes_or_no(text) == "no" else list(facts)


def _of_fuel(text: str) -> list[Fact]:
    kind = vocabulary().values["fuel"].get(key(text))
    return ["engine"] if kind == "engine" else [] if kind or key(text) == "0" else ["maybe"]


def _of_type(text: str) -> list[Fact]:
    if is_number(text):
        return []
    found = recognise(text, None)
    facts: dict[Fact, object] = {"uncoupled": found.uncoupled, "geared": found.geared}
    facts |= {"belt": found.pulley, "engine": found.driver == "engine"}
    return [fact for fact, words in facts.items() if words]


def _of_arrangement(text: str) -> list[Fact]:
    if vocabulary().values["transmission"].get(key(text)) == "uncoupled":
        return ["uncoupled"]
    facts, found = _of_type(text), recognise(text, None)
    if found.synchronous:
        facts.append("synchronous")
    turbines: tuple[Fact, ...] = ("steam_turbine", "gas_turbine")
    return facts + [turbine for turbine in turbines if turbine == found.driver]


def _of_remark(text: str) -> list[Fact]:
    """A remark may be about something else, so its facts only warn."""
    if is_number(text):
        return []
    another = recognise(None, text).machine not in (None, "centrifugal_pump")
    return ["maybe"] if _of_type(text) else ["another_machine"] if another else []


def _of_work_note(text: str) -> list[Fact]:
    return ["work_note"] if _other_machine_in(text) else []


def _of_other_words(text: str) -> list[Fact]:
    return [] if key(text) == "diesel" else _of_remark(text)


_FIELD_READERS = {
    "driver": _of_arrangement,
    "installed": _of_arrangement,
    "gearbox": _of_gearbox,
    "motor_type": _of_type,
}


def describes_a_drive(text: str) -> bool:
    """Whether a cell under "Drive type", such as "V-belt" or "VFD", is understood."""
    known = key(text) in vocabulary().values["transmission"] or names_a_method(text)
    return known or bool(_of_arrangement(text))
