"""Identifies each row: its machine and driver, or that it has no coupling."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from catalog.sentences import Message, Remedy, with_article
from rules.duty.contradictions import MOTOR_ONLY
from rules.machines.lexicon import MACHINE_NOUNS, words_of
from rules.machines.pump_types import why_no_flexible_coupling
from rules.machines.recognition import Recognition, is_only_a_vessel, recognise
from shaftfit.lists.layout import text_of
from shaftfit.lists.rows import ListTable
from shaftfit.lists.values.cells import OwnWords, Unreadable
from shaftfit.lists.values.descriptions import Descriptions, has_noun
from shaftfit.lists.values.drives import Clue, clues_by_row, machine_in_header
from shaftfit.lists.vocabulary import has_clue
from shaftfit.results.equipment import NO_COUPLING, MachineSource, Problem

# The equipment type of an undescribed row among described ones. It makes the row conditional.
NOT_DESCRIBED = "not described"
_LONGEST_HEADING = 6  # Words.
_DRIVEN = MACHINE_NOUNS | {"other", "fitting"}
_WORDS = ("description", "equipment_type")
# By field, the clue in its header that shows a description such as "Slop tank" to be what a pump
# serves: it stands under "Service", or in a list of pumps.
_SERVICE_CLUES = {"description": "service", "tag": "pump", "driven_shaft": "pump"}
# Takes a row's number and its cells by field, and returns the user's answers for its gaps.
RowAnswers = Callable[[int, dict[str, Any]], dict[str, Any]]


@dataclass(slots=True)
class Identity:
    index: int  # The row's index in its table.
    given: dict[str, Any]  # Its cells by field, to which the steps below add.
    description: str | None = None
    no_coupling: str | None = None
    doubts: list[Problem] = field(default_factory=list)


class Identifier:
    """Identifies a table's rows. `stated` has the user's values for all, which beat any guess."""

    def __init__(
        self, table: ListTable, descriptions: Descriptions, stated: dict[str, Any]
    ) -> None:
        self.table, self.descriptions, self.stated = table, descriptions, stated
        self.clues = clues_by_row(table)
        columns = {name: column for column, name in enumerate(table.fields)}
        self.further_columns = [n for n, meaning in enumerate(table.meanings) if meaning.describes]
        self.noun = next((m.noun for m in table.meanings if m.field and m.noun), "")
        headings = set(table.sections.values())
        self.machine_headings = set(filter(_heads_machines, headings))
        self.describes = bool(self.machine_headings) or any(
            text_of(row[columns[name]]) for name in _WORDS if name in columns for row in table.cells
        )
        self.names_services = any(
            has_clue(table.names[columns[name]], clue)
            for name, clue in _SERVICE_CLUES.items()
            if name in columns
        )

    def identify(self, index: int, given: dict[str, Any], answers: RowAnswers) -> Identity:
        """An answer decides first, then the map, an earlier result, the row's words and clues."""
        row = Identity(index, given, doubts=self._saved_warnings(index))
        settled = self.table.is_settled(index)
        self._gather_words(row, settled)
        kind, text = given.get("equipment_type", ""), given.get("description", "")
        row.description = text or (kind if kind not in ("", NOT_DESCRIBED) else None)
        answered = answers(self.table.numbers[index] + self.table.offset, given)
        given |= answered
        known = self.stated | given
        found = recognise(kind, text, known.get("pump_type"))
        by_user = self._by_user(row, text, kind, is_answered="machine" in answered)
        if not by_user:
            self._by_result_or_words(row, found, settled)
        _by_pump_type(row, found, known)
        self._by_clues(row, found, is_decided=settled or bool(by_user))
        if kind or text:
            source = by_user or ("stated" if "machine" in known else found.certainty)
            self._record_description(row, found, source)
        return row

    def _saved_warnings(self, index: int) -> list[Problem]:
        warnings = []
        for text, code in self.table.doubts.get(index, ()):
            warning = self.table.warning(index, None, Message("row.saved_warning", text=text))
            warnings.append(warning.model_copy(update={"code": code}))
        return warnings

    def _by_user(
        self, row: Identity, text: str, kind: str, *, is_answered: bool
    ) -> MachineSource | None:
        """Applies the user's answer, or else the map. None if neither speaks of this row."""
        if is_answered:
            if row.given["machine"] == NO_COUPLING:
                del row.given["machine"]
                row.no_coupling = Message("no_coupling.by_answer")
            return "map"
        has_own_machine = "machine" in row.given
        if self.descriptions.machines and self._by_map(row, text, kind):
            return "stated" if has_own_machine and not row.no_coupling else "map"
        return None

    def _by_result_or_words(self, row: Identity, found: Recognition, settled: bool) -> None:
        if settled and self.table.statuses[row.index] == NO_COUPLING:
            row.no_coupling = Message("no_coupling.earlier_result")
        elif not settled and (found.uncoupled or found.maybe_static):
            self._by_words(row, found)

    def _record_description(self, row: Identity, found: Recognition, source: MachineSource) -> None:
        machine = row.given.get("machine") or self.stated.get("machine") or found.machine
        if row.no_coupling:
            machine, source = NO_COUPLING, "map" if source == "map" else "words"
            words = found.uncoupled or found.maybe_static
        elif source == "unknown":
            words = found.unlisted
        else:
            words = found.words if source == found.certainty else ""
        number = self.table.numbers[row.index] + self.table.offset
        self.descriptions.add(
            number, row.description or "", machine or "centrifugal_pump", source, words
        )

    def _gather_words(self, row: Identity, settled: bool) -> None:
        given = row.given
        for name in (*_WORDS, "machine", "driver", "pump_type"):
            if type(given.get(name)) is Unreadable:
                del given[name]  # The row has its error already.
        for name in ("driver", "gearbox"):
            if type(given.get(name)) is OwnWords:
                del given[name]  # The column's clues will set it.
        if self.noun and (kind := given.get("equipment_type")) and not has_noun(kind):
            # "Zeta type pump" shows that the unknown word is a kind of pump, not its service.
            is_known = all(word.role for word in words_of(kind))
            given["equipment_type"] = f"{kind} {'' if is_known else 'type '}{self.noun}"
        if type(given.get("machine")) is OwnWords:
            texts = ("".join(given.pop("machine")), given.get("equipment_type"))
            given["equipment_type"] = "; ".join(filter(None, texts))
        for column in self.further_columns:
            text, more = given.get("description"), text_of(self.table.cells[row.index][column])
            both = f"{text}; {more}" if text else more
            if more and (not text or _identified_as(text) != _identified_as(both)):
                given["description"] = both
        if self.machine_headings:
            self._take_heading(row)
        if settled:
            if given.get("description", "") == given.get("equipment_type"):
                del given["description"]  # A result shows the type where there is no description.
        elif self.describes and not given.keys() & {*_WORDS, "machine", "pump_type"}:
            given["equipment_type"] = NOT_DESCRIBED

    def _take_heading(self, row: Identity) -> None:
        """A row that names no machine takes the one that heads its section."""
        given, heading = row.given, self.table.sections.get(row.index)
        if heading not in self.machine_headings or given.keys() & {"machine", "pump_type"}:
            return
        kind, text = given.get("equipment_type"), given.get("description")
        found = recognise(kind, text)
        is_static = found.maybe_static and not given.keys() & {"speed", "poles"}
        if not (found.machine or is_static or has_noun(f"{kind or ''}; {text or ''}", _DRIVEN)):
            given["equipment_type"] = f"{heading}; {kind}" if kind else heading

    def _by_map(self, row: Identity, *texts: str | None) -> bool:
        key = next(filter(None, map(self.descriptions.map_key, filter(None, texts))), None)
        if key is None:
            return False
        if (machine := self.descriptions.machines[key]) == NO_COUPLING:
            row.no_coupling = Message("no_coupling.by_map", words=key)
        else:
            row.given.setdefault("machine", machine)  # The row's own machine cell stays.
        return True

    def _by_words(self, row: Identity, found: Recognition) -> None:
        given = row.given
        has_power, has_speed = (
            any(_is_given(given.get(name) or self.stated.get(name)) for name in names)
            for names in (("power",), ("speed", "poles"))
        )
        has_both = has_power and has_speed
        # A boiler or a "pump suction tank" has no coupling only if it has no power and no speed.
        has_neither = not (_is_given(given.get("power")) or _is_given(given.get("speed")))
        if found.uncoupled:
            row.no_coupling = Message("no_coupling.by_words", words=found.uncoupled)
            if machine := given.get("machine") or self.stated.get("machine"):
                words, remedy = found.uncoupled, Remedy("map", found.uncoupled, machine)
                reason = Message("row.stated_machine_left_out", words=words, remedy=remedy)
                row.doubts.append(self.table.warning(row.index, None, reason))
        elif "machine" in given:
            return
        elif (found.static and (has_neither or not has_both)) or (
            has_neither and not self.names_services
        ):
            row.no_coupling = Message("no_coupling.by_words", words=found.maybe_static)
        elif has_both and found.static and "machine" not in self.stated:
            is_typed_so = recognise(given.get("equipment_type"), None).static
            if (self.names_services and not is_typed_so) or not is_only_a_vessel(
                given["equipment_type" if is_typed_so else "description"]
            ):
                return
            row.no_coupling = Message("no_coupling.by_words", words=found.static)
            remedy = Remedy("map", found.static)
            reason = Message("row.static_with_power", words=found.static, remedy=remedy)
            row.doubts.append(self.table.warning(row.index, None, reason))

    def _by_clues(self, row: Identity, found: Recognition, *, is_decided: bool) -> None:
        """`is_decided`: the map or an earlier result says that the row has a coupling."""
        warned = []
        for clue in self.clues.get(row.index, ()):
            if row.no_coupling or (clue.fact == "uncoupled" and is_decided):
                continue
            doubt = self._apply_clue(row, clue, found)
            if doubt and (doubt.code, doubt.values) not in warned:
                warned.append((doubt.code, doubt.values))
                row.doubts.append(self.table.warning(row.index, clue.column, doubt))

    def _apply_clue(self, row: Identity, clue: Clue, found: Recognition) -> Message | None:
        """Returns the warning that the clue calls for, if any."""
        stated, driver = self.stated | row.given, clue.fact.replace("_", " ")
        header, text = self.table.names[clue.column], clue.text
        lacks_machine = "machine" not in stated and not found.machine
        match clue.fact:
            case "uncoupled":
                row.no_coupling = Message("no_coupling.by_column", header=header, text=text)
            case "belt" if "conveyor" not in str(stated.get("machine") or found.machine):
                return Message("row.belt_drive")
            case "another_machine" if lacks_machine:
                remedy = Remedy("column", "description", self.table.option_for(clue.column))
                return Message("row.names_another_machine", text=text[:60], remedy=remedy)
            case "work_note" if lacks_machine:
                remedy = Remedy("column", "description", self.table.option_for(clue.column))
                return Message("row.work_note", text=text[:60], remedy=remedy)
            case "named_in_header" if lacks_machine:
                if all(doubt.code != "row.machine_suggested" for doubt in row.doubts):
                    machine = str(machine_in_header(self.table, clue.column))
                    name = with_article(machine.rpartition("_")[2])
                    remedy = Remedy("set", "machine", machine)
                    return Message("row.machine_suggested", machine=name, remedy=remedy)
            case "maybe":
                return Message("row.unclear_drive", text=text[:60])
            case "synchronous" if stated.get("driver", "electric_motor") == "electric_motor":
                row.given.setdefault("motor_type", "synchronous")
            case "geared" if "gearbox" not in stated and not found.is_integrally_geared:
                row.given["gearbox"] = True
                return Message("row.geared", remedy=Remedy("set", "gearbox", "no"))
            case "engine" | "steam_turbine" | "gas_turbine" if "driver" not in stated:
                if any(map(stated.get, MOTOR_ONLY)):
                    return Message("row.driver_disagrees", text=text, driver=driver)
                row.given["driver"] = clue.fact
                if self.table.meanings[clue.column].field != "driver":
                    remedy = Remedy("set", "driver", "electric_motor")
                    return Message("row.driver_assumed", driver=driver, text=text, remedy=remedy)
        return None


def _heads_machines(text: str) -> bool:
    """Whether a heading names a machine. "Motors near the fans are IP55" is only a note."""
    return len(text.split()) <= _LONGEST_HEADING and bool(recognise(text, None).machine)


def _by_pump_type(row: Identity, found: Recognition, known: dict[str, Any]) -> None:
    # A code found among the words is left to `_by_words`, so that a map can overrule it.
    code = None if found.uncoupled and "pump_type" not in known else found.pump_type
    if reason := why_no_flexible_coupling(code, known.get("thrust_bearing")):
        row.no_coupling = Message("no_coupling.by_pump_type", reason=reason)


def _is_given(value: object) -> bool:
    """Whether a cell has a value. A zero is none, since lists give a tank's power as 0."""
    return value is not None and not (type(value) is Unreadable and value.is_zero)


def _identified_as(text: str) -> tuple[str | None, str, str | None]:
    found = recognise(None, text)
    return found.machine, found.uncoupled, found.pump_type
