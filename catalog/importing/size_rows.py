"""Which rows of a table belong to which size, where a size has a row for each DBSE."""

import re
from itertools import groupby, pairwise
from statistics import median
from typing import NamedTuple

from catalog.choices import fold
from catalog.importing.table import Cell, Table, magnitude, transposed

_FULLEST_FOOTER = 0.7  # Of the cells that a size usually has.


class SizeRows(NamedTuple):
    label: str  # As printed, or empty for rows that have no size.
    rows: range


def size_rows(table: Table, size_column: int) -> list[SizeRows]:
    """The rows of each size. A size printed once for several rows is at their top or middle."""
    printed = _printed([row[size_column] for row in table.rows])
    count = len(table.rows)
    layouts = [found for found in (_at_top(printed, count), _centred(printed, count)) if found]
    if len(layouts) == 2 and layouts[0] != layouts[1]:
        layouts = [layout for layout in layouts if _lengths_restart(table, layout)]
        layouts = layouts if len(layouts) == 1 else []
    sizes = layouts[0] if layouts else printed
    taken = {row for size in sizes for row in size.rows}
    strays = [SizeRows("", range(row, row + 1)) for row in range(count) if row not in taken]
    return sorted([*sizes, *strays], key=lambda size: size.rows.start)


def footers(table: Table, groups: list[SizeRows]) -> list[SizeRows]:
    """The last rows, where they may be a page's footer or a note that stands under the table.

    Such a row has far fewer cells than the others, and its name is unlike theirs.
    """

    def cells(group: SizeRows) -> int:
        return sum(bool(cell.text) for cell in table.rows[group.rows.start])

    named = [group for group in groups if group.label]
    found = []
    while len(named) > 2:
        last = named.pop()
        usual = median(map(cells, named))
        is_alike = _letters(last.label) in {_letters(group.label) for group in named}
        if is_alike or cells(last) > _FULLEST_FOOTER * usual:
            break
        found.append(last)
    return found


def _letters(label: str) -> str:
    return re.sub(r"\d", "", fold(label))


def size_key(code: str) -> str:
    """A size's code in normal form, in which `0020` and `20` are equal."""
    return fold(code).lstrip("0")


def _printed(cells: list[Cell]) -> list[SizeRows]:
    sizes, start = [], 0
    for label, run in groupby(map(_label, cells)):
        rows = range(start, start := start + len(list(run)))
        if fold(label):
            sizes.append(SizeRows(label, rows))
    return sizes


def _label(cell: Cell) -> str:
    """A size without its footnote mark, or a sign that a spreadsheet would take for a formula."""
    return re.sub(r"[⁰¹²³⁴-⁹⁽⁾*†‡]|^[#=+@ -]+", "", cell.shown).strip()


def _at_top(printed: list[SizeRows], count: int) -> list[SizeRows]:
    starts = [size.rows.start for size in printed]
    groups = [range(*ends) for ends in pairwise([*starts, count])]
    if starts[:1] != [0] or any(len(size.rows) > 1 for size in printed):
        return []
    return [SizeRows(size.label, rows) for size, rows in zip(printed, groups, strict=True)]


def _centred(printed: list[SizeRows], count: int) -> list[SizeRows]:
    sizes, start = [], 0
    for size in printed:
        if size.rows.start < start:
            return []
        end = size.rows.stop + (size.rows.start - start)
        sizes.append(SizeRows(size.label, range(start, end)))
        start = end
    return sizes if start == count else []


def _lengths_restart(table: Table, layout: list[SizeRows]) -> bool:
    """Whether some column rises within each size and starts again at another, as lengths do."""
    starts = {size.rows.start for size in layout}
    for column in transposed(table.rows):
        values = [value for value in map(magnitude, column) if value is not None]
        restarts = {row for row, (a, b) in enumerate(pairwise(values), 1) if b <= a}
        if len(values) == len(column) and restarts and restarts <= starts:
            return True
    return False
