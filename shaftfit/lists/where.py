"""Turns a clause of `--where` into a test of a list's rows, by a duty field or by a column."""

import operator
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import date
from typing import Any, Literal

import numpy as np

from catalog import units
from catalog.choices import slug
from catalog.errors import InputError, unknown
from catalog.files.decimals import marks_shown, two_way
from catalog.files.grid import BadCell
from catalog.sentences import Message
from rules.book import Rulebook
from rules.company import syntax
from rules.company.clauses import NUMERIC_FIELDS, QUANTITIES, comparison
from rules.company.syntax import CONTAINS, EQUALS, Parts, folded
from rules.duty import FIELDS, overlay, read_field
from rules.duty.assumptions import defaults_for
from rules.engine.columns import Duties
from shaftfit.lists.headers import FREE_TEXT
from shaftfit.lists.layout import text_of
from shaftfit.lists.values.cells import readable
from shaftfit.lists.vocabulary import key
from shaftfit.results.equipment import Column, ListRow

# "empty" is a no that the user is told of, and "unknown" keeps the row with a warning.
Verdict = Literal["yes", "no", "empty", "unknown"]
_QUANTITIES = NUMERIC_FIELDS | {name: QUANTITIES[name] for name in ("rated_torque", "axial_demand")}
_COMPARE = {"<": operator.lt, "≤": operator.le, ">": operator.gt, "≥": operator.ge}
_UNIT_IN_HEADER = re.compile(r"[(\[]([^()\[\]]+)[)\]]$")


@dataclass(frozen=True)
class Outcome:
    verdicts: list[Verdict]  # One for each row.
    # For a test of words: those that no row has, and the texts that the rows do have.
    unmatched: Sequence[str] = ()
    texts: Sequence[str] = ()


Judge = Callable[[Sequence[ListRow]], Outcome]


@dataclass(frozen=True)
class RowTest:
    clause: str
    of_field: bool  # Otherwise it reads the cells of a column.
    judge: Judge


@dataclass(frozen=True)
class RowTests:
    """Makes the tests for a list with these columns."""

    columns: Sequence[Column]
    book: Rulebook
    fill: Mapping[str, Any]  # The values for empty cells.
    decimal: units.DecimalMark | None

    def of(self, text: str) -> list[RowTest]:
        """A test for each clause in `a and b`. "Area = Oil and gas" is one clause."""
        clauses: list[str] = []
        for piece in text.split(" and "):
            if clauses and not (syntax.has_sign(piece) and syntax.has_sign(clauses[-1])):
                clauses[-1] += f" and {piece}"
            else:
                clauses.append(piece)
        try:
            return [self._test(clause.strip()) for clause in clauses]
        except InputError as error:
            raise InputError("where", error.reason) from None

    def _test(self, clause: str) -> RowTest:
        parts = syntax.parts_of(clause, self._is_header)
        index, field = self._column(parts.left), slug(parts.left)
        column = None if index is None else self.columns[index]
        # A field's name means that field if a column gives it, whatever the other headers are.
        if parts.left == field and any(other.field == field for other in self.columns):
            index, column = (index, column) if column and column.field == field else (None, None)
        elif column:
            field = column.field or ""
        elif not (field in FIELDS or field in _QUANTITIES):
            headers = [column.header for column in self.columns if column.header]
            raise unknown(None, "field or column", parts.left, [*headers, *FIELDS, "rated_torque"])
        if parts.sign in EQUALS and parts.right == "empty":
            return RowTest(clause, not column, lambda rows: self._empty(rows, parts, field, index))
        if field in _QUANTITIES:
            return RowTest(clause, True, self._of_quantity(parts, field, column))
        if index is None or (field in FIELDS and _are_choices(field, parts)):
            return RowTest(clause, field not in FREE_TEXT, self._of_field_words(parts, field))
        if parts.sign in _COMPARE:
            return RowTest(clause, False, self._of_column_numbers(parts, index))
        return RowTest(clause, False, lambda rows: _by_words(_texts(rows, index), parts))

    def _is_header(self, name: str) -> bool:
        return any(folded(column.header) == folded(name) for column in self.columns)

    def _column(self, name: str) -> int | None:
        """By its header as typed, or else without case, or without punctuation or its unit."""
        headers = [column.header for column in self.columns]
        for plain in (str, folded, key, lambda text: key(_UNIT_IN_HEADER.sub("", text))):
            found = [n for n, header in enumerate(headers) if plain(header) == plain(name) != ""]
            if len(found) > 1 and slug(name) not in FIELDS:
                letters = " or ".join(self.columns[n].letter for n in found)
                raise InputError(None, Message("header.repeated", header=name, letters=letters))
            if found:
                return found[0]
        return next((n for n, column in enumerate(self.columns) if column.letter == name), None)

    def _fields(self, row: ListRow) -> Mapping[str, Any]:
        """The row's duty, or as much of it as its cells give."""
        if row.duty:
            return vars(row.duty)
        given = readable(row.given)
        unreadable = row.given.keys() - given.keys()
        given = overlay(self.fill, given) | {"tag": row.tag}
        fields = given if row.no_coupling else defaults_for(given) | given
        return {name: value for name, value in fields.items() if name not in unreadable}

    def _empty(
        self, rows: Sequence[ListRow], parts: Parts, field: str, index: int | None
    ) -> Outcome:
        if field in FIELDS:
            filled = [field in row.given or field in self.fill for row in rows]
        elif index is not None:
            filled = [text != "" for text in _texts(rows, index)]
        else:
            raise unknown("where", "field or column", parts.left, FIELDS)
        return Outcome([_verdict(is_filled == (parts.sign == "!=")) for is_filled in filled])

    def _of_quantity(self, parts: Parts, field: str, column: Column | None) -> Judge:
        unit = column.unit if column and slug(parts.left) != field else ""
        clause = comparison(parts._replace(left=field), _QUANTITIES, unit)
        left, right = clause.left, clause.right
        assert left and right
        if not unit and not parts.right.strip("0123456789.,-+ "):
            for other in self.columns:
                if other.field == field and units.convert(1, other.unit, left.kind) != 1:
                    reason = Message(
                        "where.needs_unit", number=parts.right, header=other.header, unit=other.unit
                    )
                    raise InputError(None, reason)

        def judge(rows: Sequence[ListRow]) -> Outcome:
            duties = Duties([self._fields(row) for row in rows])
            frame = self.book.duty_frame(duties, np.arange(len(rows)))
            unknowns = np.isnan(frame.numbers(left.term)) | np.isnan(frame.numbers(right.term))
            pairs = zip(unknowns.tolist(), frame.truths(clause.holds).tolist(), strict=True)
            return Outcome(["unknown" if lacks else _verdict(holds) for lacks, holds in pairs])

        return judge

    def _of_field_words(self, parts: Parts, field: str) -> Judge:
        if parts.sign in _COMPARE:
            raise InputError(None, Message("clause.word_with_inequality", word=parts.left))
        words = syntax.words_in(parts.right)
        if parts.sign in EQUALS and FIELDS[field].form in ("choice", "flag"):
            words = [_as_text(read_field(field, word)) for word in words]

        def text(row: ListRow) -> str | None:
            if any(error.field == field for error in row.errors):
                return None
            value = row.description if field == "description" else self._fields(row).get(field)
            return _as_text(bool(value) if FIELDS[field].form == "flag" else value)

        return lambda rows: _by_words(list(map(text, rows)), parts, words)

    def _of_column_numbers(self, parts: Parts, index: int) -> Judge:
        compare = _COMPARE[parts.sign]
        if day := _date(parts.right):
            return lambda rows: _by_limit(map(_date, _texts(rows, index)), compare, day)
        number, unit = units.split_quantity(parts.right)
        limit = units.parse_number(number)
        in_header = _UNIT_IN_HEADER.search(self.columns[index].header)
        column_unit = in_header[1] if in_header else ""

        def judge(rows: Sequence[ListRow]) -> Outcome:
            cells = [row.cells[index] for row in rows]
            marks = marks_shown({cell for cell in cells if type(cell) is str})
            mark = self.decimal or (next(iter(marks)) if len(marks) == 1 else None)
            return _by_limit([_number(c, mark, column_unit, unit) for c in cells], compare, limit)

        return judge


def _verdict(holds: bool) -> Verdict:
    return "yes" if holds else "no"


def _are_choices(field: str, parts: Parts) -> bool:
    """Whether the clause names values of the field, and not the user's own words in its column."""
    with suppress(InputError):
        for word in syntax.words_in(parts.right):
            read_field(field, word)
        return parts.sign in EQUALS and FIELDS[field].form in ("choice", "flag")
    return False


def _as_text(value: object) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    return ", ".join(map(text_of, value)) if isinstance(value, tuple) else text_of(value or "")


def _texts(rows: Sequence[ListRow], index: int) -> list[str | None]:
    """A column's cells as text. One that holds an error is None."""
    cells = (row.cells[index] for row in rows)
    return [None if isinstance(c, BadCell) else "" if c is None else text_of(c) for c in cells]


def _by_words(texts: list[str | None], parts: Parts, words: Sequence[str] = ()) -> Outcome:
    distinct = {text: folded(text) for text in dict.fromkeys(texts) if text}
    if not words:  # "Unit 2, north" is one value if a cell holds just that.
        is_whole = folded(parts.right) in distinct.values()
        words = [parts.right] if is_whole else syntax.words_in(parts.right)

    def texts_with(word: str) -> set[str]:
        if parts.sign in CONTAINS:
            return {text for text in distinct if syntax.contains(text, [word])}
        value = _comparable(folded(word))
        return {text for text, plain in distinct.items() if _comparable(plain) == value}

    wanted = parts.sign in ("=", "contains")
    # "Area = 1 or Area = 2" is "Area = 1 or 2".
    again = re.compile(rf"^{re.escape(parts.left)} ?{parts.sign} ?", re.IGNORECASE)
    by_word = {word: texts_with(again.sub("", word) if wanted else word) for word in words}
    matches = set().union(*by_word.values())

    def verdict(text: str | None) -> Verdict:
        if text is None:
            return "unknown"
        return "empty" if wanted and not text else _verdict((text in matches) == wanted)

    unmatched = [word for word, found in by_word.items() if word and not found]
    return Outcome(list(map(verdict, texts)), unmatched, list(distinct))


def _comparable(text: str) -> str:
    """So that 40.0 equals 40. Three zeros stay, since they may be thousands."""
    return re.sub(r"^(\d+)[.,]00?$", r"\1", text)


def _by_limit(values: Iterable[Any], compare: Callable[[Any, Any], bool], limit: object) -> Outcome:
    return Outcome(["unknown" if v is None else _verdict(compare(v, limit)) for v in values])


def _date(text: str | None) -> date | None:
    """Only as 2024-03-01, since 01/03/2024 can be read two ways."""
    with suppress(ValueError):
        return date.fromisoformat(text[:10]) if text and text[4:5] == "-" else None
    return None


def _number(
    cell: object, mark: units.DecimalMark | None, column_unit: str, unit: str
) -> float | None:
    """The cell's number in `unit`, or with none in its column's. None if it cannot be had."""
    with suppress(InputError):
        digits, own_unit = units.split_quantity(text_of(cell))
        if type(cell) is str and not mark and two_way(digits):
            return None
        number = units.parse_number(digits, mark if type(cell) is str else ".")
        source, target = own_unit or column_unit, unit or column_unit
        if folded(source) == folded(target):
            return number
        for kind in units.KINDS:
            if units.is_unit(source, kind) and units.is_unit(target, kind):
                zero, one = (units.convert(value, target, kind) for value in (0, 1))
                return round((units.convert(number, source, kind) - zero) / (one - zero), 9)
    return None
