"""Takes the named columns of one table, size by size, and sets the doubtful cells aside."""

from collections import Counter
from dataclasses import dataclass, field
from itertools import pairwise

from catalog.errors import InputError
from catalog.importing.cell_values import LENGTH_LISTS, read_cell
from catalog.importing.columns import SIZE, NamedColumn
from catalog.importing.doubts import DoubtfulCell, DoubtfulCellError, Reason
from catalog.importing.misprints import out_of_order
from catalog.importing.size_rows import SizeRows, footers, size_key, size_rows
from catalog.importing.table import Cell, Table
from catalog.loading.check import FALLING, RISING
from catalog.loading.tables import DBSE
from catalog.models import BY_LENGTH
from catalog.sentences import Message
from catalog.units import DecimalMark

# Where the first figure is missing, a selection would fall back on a looser one. Dropping the
# second as well makes that check unverified, or takes the large hub away.
_DROPPED_WITH = {
    "heavy_max_bore": "max_bore",
    "large_heavy_max_bore": "large_max_bore",
    "large_max_speed": "large_max_bore",
    "large_outside_diameter": "large_max_bore",
}


@dataclass
class ImportedSize:
    """A size's figures, each in its column's unit."""

    label: str
    rows: range
    figures: dict[str, list[float]] = field(default_factory=dict)  # Several only for lengths.
    by_length: dict[str, dict[float, float]] = field(default_factory=dict)  # By figure, then DBSE.


class Extract:
    """The sizes and doubtful cells of a table."""

    def __init__(self, table: Table, columns: list[NamedColumn], mark: DecimalMark | None) -> None:
        self._table, self._mark = table, mark
        self.columns = [column for column in columns if column.figure != SIZE]
        self.doubts: list[DoubtfulCell] = []
        self._dbse = next((column for column in columns if column.figure == DBSE), None)
        size_column = next((column.index for column in columns if column.figure == SIZE), 0)
        if clash := next((c for c in self.columns if c.index == size_column), None):
            raise InputError("column", Message("import.column_holds_sizes", number=clash.number))
        groups = size_rows(table, size_column)
        listed = Counter(size_key(group.label) for group in groups if group.label)
        under_table = footers(table, groups)
        self.sizes: list[ImportedSize] = []
        for group in groups:
            if not group.label:
                self._doubt_all(group, "no_size")
            elif group in under_table:
                self._doubt_all(group, "footer")
            elif listed[size_key(group.label)] > 1:
                self._doubt_all(group, "repeated_size")
            elif any(self._filled(group.rows, column) for column in self.columns):
                self.sizes.append(self._size(group))
        self._put_smallest_first()
        for column in self.columns:
            self._drop_out_of_order(column)
        self._drop_looser_limits()
        self.doubts.sort(key=lambda doubt: (doubt.row, doubt.column))

    def count(self, figure: str) -> int:
        """How many values of this figure were taken."""
        return sum(len(s.figures.get(figure, s.by_length.get(figure, ()))) for s in self.sizes)

    def _cell(self, row: int, column: NamedColumn) -> Cell:
        return self._table.rows[row][column.index]

    def _filled(self, rows: range, column: NamedColumn) -> list[int]:
        """Those of the rows that have text in this column."""
        return [row for row in rows if self._cell(row, column).text]

    def _doubt(
        self, label: str, row: int, column: NamedColumn, reason: Reason, text: str = ""
    ) -> None:
        self.doubts.append(
            DoubtfulCell(
                size=label,
                row=row + 1,
                column=column.number,
                figure=column.figure,
                text=text or self._cell(row, column).shown,
                reason=reason,
            )
        )

    def _doubt_all(self, group: SizeRows, reason: Reason) -> None:
        for column in self.columns:
            for row in self._filled(group.rows, column):
                self._doubt(group.label, row, column, reason)

    def _size(self, group: SizeRows) -> ImportedSize:
        size = ImportedSize(group.label, group.rows)
        read = {column: self._read(group, column) for column in self.columns}
        for column, by_row in read.items():
            if self._dbse and column.figure in BY_LENGTH:
                size.by_length[column.figure] = self._by_length(
                    group, column, by_row, read[self._dbse]
                )
            elif by_row and (values := self._merged_values(group, column, by_row)):
                size.figures[column.figure] = values
        if size.by_length and DBSE not in size.figures:
            # Each row of a table by length needs its DBSE, so this size can hold no figure.
            for column in (column for column in read if column.figure in size.figures):
                self._doubt(group.label, min(read[column]), column, "no_length")
            size.figures.clear()
        return size

    def _read(self, group: SizeRows, column: NamedColumn) -> dict[int, list[float]]:
        """The figures of a size's cells in one column, by row."""
        for_each_row = self._dbse is not None and column.figure in (DBSE, *BY_LENGTH)
        rows = group.rows if for_each_row else self._filled(group.rows, column) or group.rows[:1]
        cells = {row: self._cell(row, column) for row in rows}
        by_row, doubted = {}, set()
        for row, cell in cells.items():
            try:
                if not cell.text:
                    raise DoubtfulCellError("blank")
                # A cell between two rows of the same size still belongs to that size.
                if cell.straddles and (for_each_row or list(cells.values()).count(cell) < 2):
                    raise DoubtfulCellError("between_cells")
                by_row[row] = read_cell(cell, column, self._mark)
            except DoubtfulCellError as doubt:
                if for_each_row or cell not in doubted:
                    self._doubt(group.label, row, column, doubt.reason)
                doubted.add(cell)
        usable = for_each_row or not doubted
        return {row: values for row, values in by_row.items() if values and usable}

    def _merged_values(
        self, group: SizeRows, column: NamedColumn, by_row: dict[int, list[float]]
    ) -> list[float]:
        values = sorted({value for values in by_row.values() for value in values})
        if column.figure in LENGTH_LISTS:
            return {"min_dbse": values[:1], "max_dbse": values[-1:]}.get(column.figure, values)
        if len(values) == 1:
            return values
        text = " / ".join(self._cell(row, column).shown for row in by_row)
        self._doubt(group.label, min(by_row), column, "several_values", text)
        return []

    def _by_length(
        self,
        group: SizeRows,
        column: NamedColumn,
        by_row: dict[int, list[float]],
        lengths: dict[int, list[float]],
    ) -> dict[float, float]:
        # A lone figure beside several lengths may belong to any of them, wherever it is printed.
        is_lone = len(self._filled(group.rows, column)) == 1 < len(group.rows)
        points = []
        for row, (value,) in by_row.items():
            if len(lengths.get(row, ())) == 1 and not is_lone:
                points.append((lengths[row][0], value, row))
            else:
                self._doubt(group.label, row, column, "no_length")
        points.sort()
        sign = -1 if column.figure == "stiffness" else 1
        odd = out_of_order([sign * value for _, value, _ in points])
        kept = {}
        for index, (length, value, row) in enumerate(points):
            if any(length == other and value != figure for other, figure, _ in points):
                self._doubt(group.label, row, column, "several_values")
            elif index in odd:
                self._doubt(group.label, row, column, "out_of_order")
            else:
                kept[length] = value
        return kept

    def _put_smallest_first(self) -> None:
        rising = [self._values(c.figure) for c in self.columns if c.figure in RISING]
        steps = [step for values in rising for step in pairwise(values)]
        if sum(a > b for a, b in steps) > sum(a < b for a, b in steps):
            self.sizes.reverse()

    def _values(self, figure: str) -> list[float]:
        return [size.figures[figure][0] for size in self.sizes if figure in size.figures]

    def _drop_out_of_order(self, column: NamedColumn) -> None:
        if column.figure not in (*RISING, *FALLING):
            return
        sign = 1 if column.figure in RISING else -1
        sizes = [size for size in self.sizes if column.figure in size.figures]
        for index in out_of_order([sign * value for value in self._values(column.figure)]):
            self._drop(sizes[index], column, "out_of_order")

    def _drop_looser_limits(self) -> None:
        dropped = {(doubt.size, _DROPPED_WITH.get(doubt.figure)) for doubt in self.doubts}
        for size in self.sizes:
            for column in self.columns:
                if (size.label, column.figure) in dropped and column.figure in size.figures:
                    self._drop(size, column, "lower_limit_doubtful")

    def _drop(self, size: ImportedSize, column: NamedColumn, reason: Reason) -> None:
        del size.figures[column.figure]
        self._doubt(size.label, self._filled(size.rows, column)[0], column, reason)
