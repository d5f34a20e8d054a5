"""Fills a list's empty cells from a second list, by tag, and names what does not match."""

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from catalog.errors import InputError
from catalog.files.grid import column_letter
from catalog.sentences import Message, Remedy, joined
from rules.duty import overlay
from shaftfit.lists.headers import FREE_TEXT, Meaning
from shaftfit.lists.joined_list import JoinedList, for_joined_list
from shaftfit.lists.layout import text_of
from shaftfit.lists.rows import ListTable
from shaftfit.lists.tags import no_tag_column, shown, tag_key
from shaftfit.lists.values.cells import OwnWords, Unreadable
from shaftfit.lists.values.column_values import ColumnValues
from shaftfit.results.equipment import EquipmentList, Problem, field_name

# A figure that was converted to other units and rounded, as 75 kW is to 100 hp, does not differ.
_TOLERANCE_BETWEEN_UNITS = 0.01
_MOST_TAGS_NAMED = 20


def fields_from(others: Sequence[JoinedList], table: ListTable) -> set[str]:
    """The fields that the joined lists give, for which the table needs no column."""
    if others and "tag" not in table.fields:
        raise no_tag_column(table.reading.file, "join")
    return {field for other in others for field in other.values.by_field}


def fill_gaps(table: ListTable, values: ColumnValues, other: JoinedList) -> Message:
    """Adds the other list's columns, and its values where the table has none. Returns a summary."""
    join = _Join(table, values, other)
    for index, partners in enumerate(join.partners):
        if partners:
            join.fill_starting(index, partners)
            join.fill_row(index, partners)
        else:
            reason = Message("join.row_without_partner", file=other.file)
            join.warn(index, values.columns["tag"][0], reason)
    counts = (field_name(field) + f" ({count:,})" for field, count in join.filled.items())
    return Message(
        "join.summary",
        file=other.file,
        matched=sum(map(bool, join.partners)),
        count=len(table.cells),
        filled=joined(counts, ", ") or "nothing",
    )


class _Join:
    def __init__(self, table: ListTable, values: ColumnValues, other: JoinedList) -> None:
        self.table, self.values, self.other = table, values, other
        # For each row, the indices of the other list's rows with its tag.
        self.partners = [
            other.rows_by_tag.get(tag_key(tag), []) if type(tag) is str else []
            for tag in values.by_field["tag"]
        ]
        self.filled = Counter[str]()
        self.fields = [field for field in other.values.by_field if field != "tag"]
        # Each of the other list's columns, except its tags, is added at the right of the table.
        theirs = [n for n, field in enumerate(other.table.fields) if field != "tag"]
        self.places = {column: place for place, column in enumerate(theirs, len(table.names))}
        self._add_cells()
        self._add_headers()
        for field in self.fields:
            values.by_field.setdefault(field, [None] * len(table.cells))
            added = map(self.places.__getitem__, other.values.columns[field])
            values.columns[field] = [*values.columns.get(field, ()), *added]

    def _add_cells(self) -> None:
        table, width, theirs = self.table, len(self.table.names), self.other.table.cells
        for index, partners in enumerate(self.partners):
            added = (
                next((theirs[n][column] for n in partners if text_of(theirs[n][column])), "")
                for column in self.places
            )
            table.cells[index] = [*table.cells[index][:width], *added, *table.cells[index][width:]]

    def _add_headers(self) -> None:
        table, theirs = self.table, self.other.table
        columns = list(table.reading.columns)
        for column, place in self.places.items():
            name, meaning = theirs.names[column], theirs.meanings[column]
            if meaning.field in FREE_TEXT and meaning.field in self.values.columns:
                meaning = Meaning()  # The first list's header decides how such words are read.
            header = self.other.with_file(name) if name in table.names else name
            table.names.append(name)
            table.meanings.append(meaning)
            update = {"header": header, "letter": "", "file": self.other.file}
            update["note"] = for_joined_list(theirs.reading.columns[column].note)
            columns.append(theirs.reading.columns[column].model_copy(update=update))
            if column in theirs.unit_columns:
                table.unit_columns[place] = self.places[theirs.unit_columns[column]]
        table.reading = table.reading.model_copy(update={"columns": tuple(columns)})

    def warn(self, index: int, column: int | None, reason: str) -> None:
        self.values.doubts.setdefault(index, []).append(self.table.warning(index, column, reason))

    def fill_starting(self, index: int, partners: list[int]) -> None:
        """Fills the starting method from a column such as "VFD", which holds yes and no."""
        ours, theirs = self.values.starting, self.other.values.starting
        methods = [theirs.methods[n] for n in partners if n in theirs.methods]
        stated = self.values.by_field.get("starting")
        own = (stated[index] if stated else None) or ours.methods.get(index)
        if own is None and methods:
            own = ours.methods[index] = methods[0]
            self.filled["starting"] += 1
        elif own is None and (doubts := [theirs.doubts[n] for n in partners if n in theirs.doubts]):
            ours.doubts.setdefault(index, self.places[doubts[0]])
        differing = (n for n in partners if theirs.methods.get(n, own) != own)
        if _must_agree("starting", own) and (partner := next(differing, None)) is not None:
            cell = self._cell_at(partner, theirs.columns[0])
            self.warn(index, None, self._differs("starting", own, theirs.methods[partner], cell))

    def fill_row(self, index: int, partners: list[int]) -> None:
        by_field = self.values.by_field
        own = {field: cells[index] for field, cells in by_field.items() if cells[index] is not None}
        # The row's own cells exclude some fields: a DBSE range if it has a DBSE, for example.
        allowed = overlay(dict.fromkeys(self.fields), own)
        if any(partner in self.other.values.starting.methods for partner in partners):
            allowed.pop("starting", None)  # `fill_starting` has filled or compared it.
        for field in filter(allowed.__contains__, self.fields):
            cells = self.other.values.by_field[field]
            offered = {n: cells[n] for n in partners if cells[n] is not None}
            if offered and field in own:
                self._compare(index, field, offered)
            elif offered:
                self._fill_cell(index, field, offered)

    def _fill_cell(self, index: int, field: str, offered: dict[int, Any]) -> None:
        (first, value), *others = offered.items()
        self.values.by_field[field][index] = value
        self.filled[field] += 1
        if field == "speed":
            self._mark_synchronous(index)
        if field == "power" and (bare := self.other.values.bare_powers.get(first)):
            place, header = self.places[bare.column], self.other.table.option_for(bare.column)
            self.values.bare_powers[index] = replace(bare, column=place, joined_header=header)
        reason = next(filter(None, (self._fault(partner, field) for partner in offered)), None)
        rivals = [(n, other) for n, other in others if other != value and _must_agree(field, other)]
        if rivals and not reason:
            reason = Message(
                "join.disagrees",
                file=self.other.file,
                first=shown(field, value),
                first_cell=self._cell(first, field),
                second=shown(field, rivals[0][1]),
                second_cell=self._cell(rivals[0][0], field),
            )
        if reason:
            self.values.errors[index].append(self.table.problem(index, None, field, reason))

    def _fault(self, partner: int, field: str) -> str | None:
        """Why the other list's cell cannot be trusted, if so."""
        other = self.other
        errors = [error for error in other.values.errors.get(partner, ()) if error.field == field]
        errors += other.table.row_errors(partner)
        return f"in {other.file}, " + for_joined_list(errors[0].message) if errors else None

    def _mark_synchronous(self, index: int) -> None:
        """Each list's own header says whether its speeds are synchronous ones."""
        speeds = self.values.columns["speed"]
        is_synchronous = self.other.table.meanings[self.other.values.columns["speed"][0]].weak
        if is_synchronous or any(self.table.meanings[column].weak for column in speeds):
            flags = self.values.by_field.setdefault(
                "speed_is_synchronous", [None] * len(self.table.cells)
            )
            flags[index] = is_synchronous if flags[index] is None else flags[index]

    def _compare(self, index: int, field: str, offered: dict[int, Any]) -> None:
        own, column = self.values.by_field[field][index], self.values.columns[field][0]
        for partner, value in offered.items() if _must_agree(field, own) else ():
            if _must_agree(field, value) and not self._agree(field, own, value):
                cell = self._cell(partner, field)
                self.warn(index, column, self._differs(field, own, value, cell))
                break

    def _differs(self, field: str, own: object, theirs: object, cell: str) -> Message:
        ours, other = shown(field, own), shown(field, theirs)
        return Message(
            "join.differs", value=ours, file=self.other.file, cell=cell, other_value=other
        )

    def _agree(self, field: str, own: Any, value: Any) -> bool:
        if not isinstance(own, float):
            return str(own).casefold() == str(value).casefold()
        in_two_units = len(set(map(self.table.scale, self.values.columns[field]))) > 1
        return math.isclose(own, value, rel_tol=_TOLERANCE_BETWEEN_UNITS if in_two_units else 1e-9)

    def _cell(self, partner: int, field: str) -> str:
        return self._cell_at(partner, self.other.values.columns[field][0])

    def _cell_at(self, partner: int, column: int) -> str:
        table = self.other.table
        number = table.numbers[partner]
        return f"{column_letter(column)}{number}" if table.reading.header_row else f"row {number}"


def _must_agree(field: str, value: object) -> bool:
    """Whether two lists must agree on this value. Free text and unreadable cells are exempt."""
    return field not in FREE_TEXT and type(value) not in (OwnWords, Unreadable)


def with_unmatched_tags(listed: EquipmentList, others: Sequence[JoinedList]) -> EquipmentList:
    """Warns of the joined lists' tags that the list lacks. No shared tag at all is an error."""
    if not (others and listed.rows):
        return listed
    ours, warnings = {tag_key(row.tag) for row in listed.rows}, []
    for other in others:
        tags = other.values.by_field["tag"]
        unmatched = [tags[rows[0]] for key, rows in other.rows_by_tag.items() if key not in ours]
        is_one_of_several = sum(each.file == other.file for each in others) > 1
        if len(unmatched) == len(other.rows_by_tag) and not is_one_of_several:
            theirs, our_tag = next(iter(unmatched), ""), listed.rows[0].tag
            reason = Message("join.no_partner", file=other.file, theirs=theirs, ours=our_tag)
            raise InputError("join", reason)
        if unmatched:
            named = ", ".join(tag[:40] for tag in unmatched[:_MOST_TAGS_NAMED])
            named += " and others" * (len(unmatched) > _MOST_TAGS_NAMED)
            warnings.append(
                Message("join.not_in_list", file=other.file, count=len(unmatched), tags=named)
            )
        if other.values.by_field.keys() == {"tag"} and not other.values.starting.columns:
            remedy = Remedy("join_column", placeholder="FIELD=HEADER")
            warnings.append(Message("join.no_fields", file=other.file, remedy=remedy))
    problems = (
        *listed.reading.problems,
        *(warning for other in others for warning in other.warnings),
        *(Problem.of(text, "warning") for text in warnings),
    )
    return replace(listed, reading=listed.reading.model_copy(update={"problems": problems}))
