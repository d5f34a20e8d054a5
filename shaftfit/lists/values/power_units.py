"""The unit of a bare power, where its header gives none: kW, hp like its column, or a question."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace

from catalog.files.grid import Measured, column_letter
from catalog.sentences import Message, Remedy
from catalog.units import HORSEPOWER, INCH, METRIC_HORSEPOWER, POWER, convert, is_unit
from shaftfit.lists.layout import text_of, titles_of
from shaftfit.lists.rows import ListTable
from shaftfit.lists.two_units import two_units_in
from shaftfit.lists.vocabulary import has_clue, vocabulary, words
from shaftfit.results.equipment import ListRow

_NUMBER = re.compile(r"[\d.,\s/¼½¾-]*[\d¼½¾]")
_FRACTION = re.compile("[/¼½¾]")
_UNIT = re.compile(r"[^\W\d_]+")
_INCHES = re.compile(r'\d ?(?:"|”|in)')
_NEMA_FRAME = re.compile(r"NEMA|(?<!\d)\d\d[2-9] ?(?:T|U|J[MP])")
_HORSEPOWERS = {HORSEPOWER: "hp", METRIC_HORSEPOWER: "cv"}
# A few cells in hp among many bare ones may be marked because they are the exceptions.
_LEAST_SHARE, _LEAST_CELLS = 0.2, 2
_SAMPLED_ROWS = 200


@dataclass(frozen=True)
class BarePower:
    """A bare number in a power column whose unit is in doubt."""

    column: int
    horsepower: str  # "hp", or "cv" where the column has that.
    # Why it may be in horsepower, though it is read in kW. Empty if it is read in horsepower.
    doubt: str
    # For a joined list's column, what `--join-column` must say to name it.
    joined_header: str | None = None

    def marked(self, table: ListTable, index: int, row: ListRow) -> ListRow:
        """The row, with the assumption or the question that its power calls for."""
        if row.duty is None:
            return row
        if not self.doubt:
            remedy = self._naming_unit(table, "kW")
            assumed = Message("power.unit_from_column", unit=self.horsepower, remedy=remedy)
            return replace(row, assumptions=(*row.assumptions, assumed))
        question = Message(
            "power.unit_unclear",
            reason=self.doubt,
            unit=self.horsepower,
            remedy=self._naming_unit(table, self.horsepower),
            confirm=self._naming_unit(table, "kW"),
            other={"power": convert(row.duty.power, self.horsepower, POWER)},
        )
        return replace(row, doubts=(*row.doubts, table.warning(index, self.column, question)))

    def _naming_unit(self, table: ListTable, unit: str) -> Remedy:
        if self.joined_header:
            return Remedy("join_column", "power", f"{self.joined_header} [{unit}]")
        return Remedy("column", "power", f"{table.option_for(self.column)} [{unit}]")


def settle_power_unit(table: ListTable) -> dict[int, BarePower]:
    """Gives a column of horsepowers that unit. Returns its bare numbers, by row index."""
    columns = table.columns_by_field().get("power", [])
    if len(columns) != 1 or table.meanings[columns[0]].unit:
        return {}  # Two columns are checked against each other.
    (column,) = columns
    if table.reading.shape == "records" and table.names[column] == "power":
        return {}  # The field's own key is in kW by definition.
    texts = [c.unit if isinstance(c, Measured) else text_of(c) for c in table.with_units(column)]
    counts, stated = Counter(texts), Counter[str]()
    for text, count in counts.items():
        stated.update(dict.fromkeys(_units_in(text), count))
    bare = {text for text in counts if _NUMBER.fullmatch(text)}
    if not bare:
        return {}
    horsepower = "cv" if stated["cv"] > stated["hp"] else "hp"
    enough = max(_LEAST_CELLS, _LEAST_SHARE * sum(map(counts.__getitem__, bare)))
    if both := two_units_in(table.names[column]):
        horsepower = "hp" if "hp" in map(str.lower, both) else "cv"
        doubt = f"its header gives {horsepower} too"
    elif stated.keys() == {horsepower} and stated[horsepower] >= enough:
        meaning = table.meanings[column]
        table.meanings[column] = replace(meaning, unit=horsepower, unit_assumed=True)
        doubt = ""
    elif stated[horsepower]:
        doubt = f"its column has cells in {horsepower}"
    elif any(map(_FRACTION.search, bare)):
        doubt = "its column has fractions, as horsepowers do"
    elif stated or not (doubt := next(_signs_of_hp(table), "")):
        return {}
    return dict.fromkeys(_indices_of(bare, texts), BarePower(column, horsepower, doubt))


def _units_in(text: str) -> set[str]:
    """The units of power in a cell. Any multiple of the watt counts as kW."""
    found = (unit for unit in _UNIT.findall(text.replace(".", "")) if is_unit(unit, POWER))
    return {_HORSEPOWERS.get(convert(1, unit, POWER), "kW") for unit in found}


def _indices_of(bare: set[str], texts: list[str]) -> Iterator[int]:
    """The rows with a bare number, or with a ditto mark under one."""
    is_bare, ditto = False, vocabulary().ditto
    for index, text in enumerate(texts):
        if is_bare := text in bare or (is_bare and text.casefold() in ditto):
            yield index


def _signs_of_hp(table: ListTable) -> Iterator[str]:
    """What else in the list suggests that it is kept in US units."""
    if {"hp", "horsepower"} & {*words(titles_of(table.grid, table.header))}:
        yield "the title speaks of hp"
    for column, (name, meaning) in enumerate(zip(table.names, table.meanings, strict=True)):
        texts = {text_of(row[column]) for row in table.cells[:_SAMPLED_ROWS]}
        shown = repr(name or column_letter(column))
        if meaning.field == "motor_frame":
            if any(map(_NEMA_FRAME.search, texts)):
                yield f"column {shown} has NEMA frames"
        elif meaning.field in ("driver_shaft", "driven_shaft", "dbse"):
            if table.scale(column) == INCH or any(map(_INCHES.search, texts)):
                yield f"column {shown} is in inches"
        elif has_clue(name, "us_unit"):
            yield f"column {shown} is in US units"
