"""What each row is: its machine and driver, or that it has no coupling."""

from dataclasses import dataclass, field
from typing import Any

from rules.duty.contradictions import MOTOR_ONLY
from rules.machines.lexicon import words_of
from rules.machines.pump_types import why_no_flexible_coupling
from rules.machines.recognition import Recognition, is_only_a_vessel, recognise
from shaftfit.lists.cells import OwnWords, Unreadable
from shaftfit.lists.descriptions import Descriptions, has_noun
from shaftfit.lists.drives import Clue, clues_by_row
from shaftfit.lists.evidence import ADDS_TO_DESCRIPTION, ALSO_DESCRIBES
from shaftfit.lists.layout import text_of
from shaftfit.lists.rows import ListTable
from shaftfit.lists.vocabulary import has_clue
from shaftfit.results.equipment import NO_COUPLING, MachineSource, Problem

# The type of a blank row in a list that describes the others, which makes it conditional too.
NOT_DESCRIBED = "not described"
_WORDS = ("description", "equipment_type")
_BELT = "the list has pulleys, grooves or belts, so this may be a belt drive with no coupling"


@dataclass(slots=True)
class Identity:
    index: int  # Of the row, in its table.
    given: dict[str, Any]  # Its cells by field, to which the steps below add.
    description: str | None = None
    no_coupling: str | None = None
    doubts: list[Problem] = field(default_factory=list)


class Identifier:
    """For one table. `stated` is what the user gives for every row, which beats any guess."""

    def __init__(
        self, table: ListTable, descriptions: Descriptions, stated: dict[str, Any]
    ) -> None:
        self.table, self.descriptions, self.stated = table, descriptions, stated
        self.clues = clues_by_row(table)
        columns = {meaning.field: column for column, meaning in enumerate(table.meanings)}
        self.further_columns = [
            column
            for column, meaning in enumerate(table.meanings)
            if meaning.note in (ADDS_TO_DESCRIPTION, ALSO_DESCRIBES)
        ]
        self.noun = next((m.noun for m in table.meanings if m.field and m.noun), "")
        self.describes = any(
            text_of(row[columns[name]]) for name in _WORDS if name in columns for row in table.cells
        )
        # "Slop tank" under "Service", or in a list of pumps, is what a pump serves.
        self.names_services = any(
            has_clue(table.names[columns[name]], clue)
            for name, clue in (
                ("description", "service"),
                ("tag", "pump"),
                ("driven_shaft", "pump"),
            )
            if name in columns
        )
        # With no words, clues or map there is nothing to work out for any row.
        worded = columns.keys() & {*_WORDS, "machine", "driver", "gearbox"}
        worded |= (columns.keys() | stated.keys()) & {"pump_type", "thrust_bearing"}
        self.is_bare = not (worded or self.further_columns or self.clues or descriptions.machines)

    def identify(self, index: int, given: dict[str, Any]) -> Identity:
        row, settled = Identity(index, given), self.table.is_settled(index)
        if index in self.table.doubts:
            row.doubts += [self.table.warning(index, None, d) for d in self.table.doubts[index]]
        if self.is_bare and not settled:
            return row
        self._gather_words(row, settled)
        kind, text = given.get("equipment_type"), given.get("description")
        row.description = text or (kind if kind != NOT_DESCRIBED else None)
        known = self.stated | given
        found = recognise(kind, text, known.get("pump_type"))
        source: MachineSource = (
            "stated" if "machine" in given or "machine" in self.stated else found.certainty
        )
        has_own = "machine" in given
        if mapped := bool(self.descriptions.machines) and self._by_map(row, text, kind):
            source = "stated" if has_own and not row.no_coupling else "map"
        elif settled and self.table.statuses[index] == NO_COUPLING:
            row.no_coupling = "It had no coupling in the result that this list came from."
        elif not settled and (found.uncoupled or found.maybe_static):
            self._by_words(row, found)
        # A code among the words is left to `_by_words`, so that a map can overrule it.
        code = None if found.uncoupled and "pump_type" not in known else found.pump_type
        if reason := why_no_flexible_coupling(code, known.get("thrust_bearing")):
            row.no_coupling = f"It takes no flexible coupling: {reason}."
        for clue in self.clues.get(index, ()):
            if not row.no_coupling and not (clue.fact == "uncoupled" and (settled or mapped)):
                self._by_clue(row, clue, found)
        if kind or text:
            machine = given.get("machine") or self.stated.get("machine") or found.machine
            why = found.words if source == found.certainty else ""
            why = found.unlisted if source == "unknown" else why
            if row.no_coupling:
                machine, source = NO_COUPLING, "map" if source == "map" else "words"
                why = found.uncoupled or found.maybe_static
            number = self.table.numbers[index] + self.table.offset
            self.descriptions.add(
                number, row.description or "", machine or "centrifugal_pump", source, why
            )
        return row

    def _gather_words(self, row: Identity, settled: bool) -> None:
        given = row.given
        for name in (*_WORDS, "machine", "driver", "pump_type"):
            if type(given.get(name)) is Unreadable:
                del given[name]  # The row has its error already.
        for name in ("driver", "gearbox"):
            if type(given.get(name)) is OwnWords:
                del given[name]  # Its clues say what it is.
        if self.noun and (kind := given.get("equipment_type")) and not has_noun(kind):
            # Saying "type" marks a word that is not known as a kind, and not as a service.
            is_known = all(word.role for word in words_of(kind))
            given["equipment_type"] = f"{kind} {'' if is_known else 'type '}{self.noun}"
        if type(given.get("machine")) is OwnWords:
            texts = ("".join(given.pop("machine")), given.get("equipment_type"))
            given["equipment_type"] = "; ".join(filter(None, texts))
        for column in self.further_columns:
            text, more = given.get("description"), text_of(self.table.cells[row.index][column])
            both = f"{text}; {more}" if text else more
            if more and (not text or _outcome(text) != _outcome(both)):
                given["description"] = both
        if settled:
            if given.get("description", "") == given.get("equipment_type"):
                del given["description"]  # A result shows the type where there is no description.
        elif self.describes and not given.keys() & {*_WORDS, "machine", "pump_type"}:
            given["equipment_type"] = NOT_DESCRIBED

    def _by_map(self, row: Identity, *texts: str | None) -> bool:
        key = next(filter(None, map(self.descriptions.map_key, filter(None, texts))), None)
        if key is None:
            return False
        if (machine := self.descriptions.machines[key]) == NO_COUPLING:
            row.no_coupling = f"It has no coupling, as --map says of {key!r}."
        else:
            row.given.setdefault("machine", machine)  # A row's own cell is no guess to correct.
        return True

    def _by_words(self, row: Identity, found: Recognition) -> None:
        given = row.given
        has_power, has_speed = (
            any(_is_given(given.get(name) or self.stated.get(name)) for name in names)
            for names in (("power",), ("speed", "poles"))
        )
        turns = has_power and has_speed
        # A boiler or a "pump suction tank" needs none only if nothing about it turns.
        still = not (_is_given(given.get("power")) or _is_given(given.get("speed")))
        if found.uncoupled:
            row.no_coupling = f"It has no coupling, by the words {found.uncoupled!r}."
            if machine := given.get("machine") or self.stated.get("machine"):
                reason = f"its machine is stated, but it is left out as {found.uncoupled!r}"
                option = f'--map "{found.uncoupled}={machine}"'
                row.doubts.append(self.table.warning(row.index, None, reason, option))
        elif "machine" in given:
            return
        elif (found.static and (still or not turns)) or (still and not self.names_services):
            row.no_coupling = f"It has no coupling, by the words {found.maybe_static!r}."
        elif turns and found.static and "machine" not in self.stated:
            is_typed_so = recognise(given.get("equipment_type"), None).static
            if (self.names_services and not is_typed_so) or not is_only_a_vessel(
                given["equipment_type" if is_typed_so else "description"]
            ):
                return
            row.no_coupling = f"It has no coupling, by the words {found.static!r}."
            reason = f"{found.static!r} has no coupling, yet the row gives a power and a speed"
            option = f'--map "{found.static}=MACHINE"'
            row.doubts.append(self.table.warning(row.index, None, reason, option))

    def _by_clue(self, row: Identity, clue: Clue, found: Recognition) -> None:
        def warn(reason: str, option: str | None = None) -> None:
            if not any(doubt.message.endswith(reason) for doubt in row.doubts):
                row.doubts.append(self.table.warning(row.index, clue.column, reason, option))

        stated, driver = self.stated | row.given, clue.fact.replace("_", " ")
        match clue.fact:
            case "uncoupled":
                name = self.table.names[clue.column]
                row.no_coupling = f"It has no coupling: column {name!r} says {clue.text!r}."
            case "belt":
                if "conveyor" not in str(stated.get("machine") or found.machine):
                    warn(_BELT)
            case "another_machine" if "machine" not in stated and not found.machine:
                option = f'--column "description={self.table.names[clue.column]}"'
                warn(
                    f"{clue.text[:60]!r} names a machine, but a centrifugal pump is assumed", option
                )
            case "maybe":
                warn(f"{clue.text[:60]!r} may mean an engine, a gearbox or no coupling; check it")
            case "synchronous" if stated.get("driver", "electric_motor") == "electric_motor":
                row.given.setdefault("motor_type", "synchronous")
            case "geared" if "gearbox" not in stated and not found.is_integrally_geared:
                row.given["gearbox"] = True
                reason = "it is geared, so no motor shaft is assumed; give the coupling's speed"
                warn(reason, "--set gearbox=no")
            case "engine" | "steam_turbine" | "gas_turbine" if "driver" not in stated:
                if any(map(stated.get, MOTOR_ONLY)):
                    warn(f"{clue.text!r} suggests driver {driver}, but a motor is assumed")
                else:
                    row.given["driver"] = clue.fact
                    if self.table.meanings[clue.column].field != "driver":
                        reason = f"driver {driver} is assumed, as this cell says {clue.text!r}"
                        warn(reason, "--set driver=electric_motor")


def _is_given(value: object) -> bool:
    """Lists give a tank's power as 0."""
    return value is not None and not (type(value) is Unreadable and value.reason.endswith("not 0"))


def _outcome(text: str) -> tuple[str | None, str, str | None]:
    found = recognise(None, text)
    return found.machine, found.uncoupled, found.pump_type
