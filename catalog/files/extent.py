"""A worksheet's extent. A reader fills the whole rectangle, so one far cell costs much memory."""

from collections import Counter
from collections.abc import Collection, Mapping
from typing import Any

from catalog.errors import InputError
from catalog.files.grid import EXTRA_ROWS, MOST_CELLS, MOST_ROWS, Grid, column_letter, too_many_rows
from catalog.sentences import Message

Position = tuple[int, int]  # Row and column, from zero.
_MOST_STRAYS = 100
_MOST_SPARSE_CELLS = 4_000_000


def is_sparse(rows: int, columns: int, filled: int) -> bool:
    return rows * columns > max(100_000, 20 * filled)


def check_extent(name: str, rows: int, columns: int, filled: int | None = None) -> None:
    if rows > MOST_ROWS + EXTRA_ROWS:
        raise too_many_rows(name)
    sparse = filled is not None and is_sparse(rows, columns, filled)
    most = _MOST_SPARSE_CELLS if sparse else MOST_CELLS
    if rows * columns > most:
        raise InputError(name, Message("workbook.too_many_cells", limit=most))


def stray_cells(name: str, cells: Collection[Position]) -> set[Position]:
    """The few cells that lie far beyond the others. Raises if the rest still reach too far."""
    kept = list(cells)
    # A far row is more often intended than a far column, so it is dropped only from a huge area.
    for axis, gap, least_area in ((1, 100, 0), (0, 1000, 1_000_000)):
        rows, columns = _extent(kept)
        if is_sparse(rows, columns, len(kept)) and rows * columns > least_area:
            last = _last_before_gap(Counter(cell[axis] for cell in kept), gap)
            kept = [cell for cell in kept if cell[axis] <= last]
    check_extent(name, *_extent(kept), len(kept))
    return set(cells) - set(kept) if len(kept) < len(cells) else set()


def _extent(cells: list[Position]) -> tuple[int, int]:
    rows, columns = (max((cell[axis] for cell in cells), default=0) + 1 for axis in (0, 1))
    return rows, columns


def _last_before_gap(counts: Mapping[int, int], gap: int) -> int:
    beyond, last = sum(counts.values()), min(counts)
    for index in sorted(counts):
        if index - last > gap and beyond <= _MOST_STRAYS:
            break
        beyond, last = beyond - counts[index], index
    return last


def stray_warnings(strays: Collection[Position]) -> list[str]:
    names = [f"{column_letter(column)}{row + 1}" for row, column in sorted(strays)]
    listed = ", ".join(names[:8]) + (", …" if names[8:] else "")
    return [Message("workbook.stray_cells", cells=listed)] if names else []


def grid_of(name: str, cells: Mapping[Position, object], **details: Any) -> Grid:
    """Scattered cells as a grid, less the stray ones. `details` are further fields of `Grid`."""
    strays = stray_cells(name, cells)
    kept = [position for position in cells if position not in strays]
    height, width = _extent(kept)
    rows: list[list[object]] = [[""] * width for _ in range(height)]
    for row, column in kept:
        rows[row][column] = cells[row, column]
    return Grid(rows, list(range(1, height + 1)), warnings=stray_warnings(strays), **details)
