"""Takes the named columns of one table, size by size, and sets the doubtful cells aside."""

from collections import Counter
from dataclasses import dataclass, field
from itertools import pairwise

from catalog.check import FALLING, RISING
from catalog.choices import fold
from catalog.errors import InputError
from catalog.importing.columns import DBSE, SIZE, NamedColumn
from catalog.importing.doubts import DoubtError, DoubtfulCell, Reason
from catalog.importing.figures import LENGTH_LISTS, read_cell
from catalog.importing.order import out_of_order
from catalog.importing.sizes import SizeRows, size_rows
from catalog.importing.table import Table
from catalog.models import BY_LENGTH
from catalog.tables import STOCK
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
            reason = f"column {clash.number} is taken for the sizes; name theirs with size=NUMBER"
            raise InputError("column", reason)
        groups = size_rows(table, size_column)
        listed = Counter(fold(group.label).lstrip("0") for group in groups if group.label)
        self.sizes: list[ImportedSize] = []
        for group in groups:
            if not group.label:
                self._doubt_all(group, "no_size")
            elif listed[fold(group.label).lstrip("0")] > 1:
                self._doubt_all(group, "repeated_size")
            elif any(table.rows[row][c.index].text for row in group.rows for c in self.columns):
                self.sizes.append(self._size(group))
        self._put_smallest_first()
        for column in self.columns:
            self._drop_out_of_order(column)
        self._drop_looser_limits()
        self.doubts.sort(key=lambda doubt: (doubt.row, doubt.column))

    def count(self, figure: str) -> int:
        """How many values of this figure were taken."""
        return sum(len(s.figures.get(figure, s.by_length.get(figure, ()))) for s in self.sizes)

    def _doubt(
        self, label: str, row: int, column: NamedColumn, reason: Reason, text: str = ""
    ) -> None:
        self.doubts.append(
            DoubtfulCell(
                size=label,
                row=row + 1,
                column=column.number,
                figure=column.figure,
                text=text or self._table.rows[row][column.index].shown,
                reason=reason,
            )
        )

    def _doubt_all(self, group: SizeRows, reason: Reason) -> None:
        for row in group.rows:
            for column in self.columns:
                if self._table.rows[row][column.index].text:
                    self._doubt(group.label, row, column, reason)

    def _size(self, group: SizeRows) -> ImportedSize:
        size = ImportedSize(group.label, group.rows)
        read = {column: self._read(group, column) for column in self.columns}
        for column, by_row in read.items():
            if self._dbse and column.figure in BY_LENGTH:
                size.by_length[column.figure] = self._by_length(
                    group, column, by_row, read[self._dbse]
                )
            elif by_row and (values := self._one_figure(group, column, by_row)):
                size.figures[column.figure] = values
        if size.by_length and DBSE not in size.figures:
            # Each row of a table by length needs its DBSE, so this size can hold no figure.
            for column in (column for column in read if column.figure in size.figures):
                self._doubt(group.label, min(read[column]), column, "no_length")
            size.figures.clear()
        return size

    def _read(self, group: SizeRows, column: NamedColumn) -> dict[int, list[float]]:
        """The figures of a size's cells in one column, by row."""
        cells = {row: self._table.rows[row][column.index] for row in group.rows}
        for_each_row = self._dbse is not None and column.figure in (DBSE, *BY_LENGTH)
        filled = {row: cell for row, cell in cells.items() if cell.text}
        if not for_each_row:
            cells = filled or {group.rows.start: cells[group.rows.start]}
        by_row, doubted = {}, set()
        for row, cell in cells.items():
            try:
                if not cell.text:
                    raise DoubtError("blank")
                # A cell that stands between two rows of one size is that size's all the same.
                if cell.adrift and (for_each_row or list(cells.values()).count(cell) < 2):
                    raise DoubtError("between_cells")
                by_row[row] = read_cell(cell, column, self._mark)
            except DoubtError as doubt:
                if for_each_row or cell not in doubted:
                    self._doubt(group.label, row, column, doubt.reason)
                doubted.add(cell)
        usable = for_each_row or not doubted
        return {row: values for row, values in by_row.items() if values and usable}

    def _one_figure(
        self, group: SizeRows, column: NamedColumn, by_row: dict[int, list[float]]
    ) -> list[float]:
        values = sorted({value for values in by_row.values() for value in values})
        if column.figure in LENGTH_LISTS:
            return {DBSE: values, STOCK: values, "min_dbse": values[:1]}.get(
                column.figure, values[-1:]
            )
        if len(values) == 1:
            return values
        text = " / ".join(self._table.rows[row][column.index].shown for row in by_row)
        self._doubt(group.label, min(by_row), column, "several_values", text)
        return []

    def _by_length(
        self,
        group: SizeRows,
        column: NamedColumn,
        by_row: dict[int, list[float]],
        lengths: dict[int, list[float]],
    ) -> dict[float, float]:
        # One figure beside several lengths may be that of any of them, whichever it is level with.
        filled = sum(bool(self._table.rows[row][column.index].text) for row in group.rows)
        is_lone = filled == 1 < len(group.rows)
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
            if any(length == other and value != its for other, its, _ in points):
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
        row = next(row for row in size.rows if self._table.rows[row][column.index].text)
        self._doubt(size.label, row, column, reason)
