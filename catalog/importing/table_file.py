"""An extract as a catalogue's CSV table, with the figures in the units that the maker prints."""

import csv
import io
import re

from catalog.importing.extract import Extract, ImportedSize
from catalog.loading.tables import DBSE, STOCK
from catalog.models import BY_LENGTH


def size_code(label: str, family: str) -> str:
    """A size without the family's name: `20` for `GX 20`, `GX-20` or `20GX`."""
    name = re.escape(family)
    pattern = rf"^{name}(?:[ -]+|(?=\d))|(?:[ -]+|(?<=\d)){name}$"
    return re.sub(pattern, "", label, count=1, flags=re.IGNORECASE) or label


def size_name(labels: list[str], family: str) -> str:
    """The pattern of the sizes' names, which keeps the family's name last if the maker does."""
    code = size_code(labels[0], family)
    if all(label.casefold().endswith(family.casefold()) for label in labels) and code != labels[0]:
        return "{code}" + labels[0].removeprefix(code)
    return "{family}-{code}"


def figure_units(extract: Extract) -> dict[str, str]:
    """The unit of each figure that the file holds. A column of DBSEs gives the shortest and the
    stock lengths, and stays a column itself only where a figure goes with each length."""
    units = {column.figure: column.unit for column in extract.columns}
    if DBSE in units:
        units.setdefault("min_dbse", units[DBSE])
        if any(len(size.figures.get(DBSE, ())) > 1 for size in extract.sizes):
            units.setdefault(STOCK, units[DBSE])
        if units.keys().isdisjoint(BY_LENGTH):
            del units[DBSE]
    return units


def table_text(extract: Extract, family: str, cited: str) -> str:
    units = figure_units(extract)
    lines = csv.writer(text := io.StringIO(), lineterminator="\n")
    remarks = [f"Imported from {cited}", *(f"Left empty: {d.message}" for d in extract.doubts)]
    text.writelines(f"# {' '.join(remark.replace(chr(34), '″').split())}\n" for remark in remarks)
    lines.writerow(["size", *(f"{figure} [{unit}]" for figure, unit in units.items())])
    named = {column.figure for column in extract.columns}
    for size in extract.sizes:
        for figures in _rows(size, named, by_length=DBSE in units):
            cells = (" ".join(f"{value:.12g}" for value in figures.get(name, ())) for name in units)
            lines.writerow([size_code(size.label, family), *(cell or "-" for cell in cells)])
    return text.getvalue()


def _rows(size: ImportedSize, named: set[str], *, by_length: bool) -> list[dict[str, list[float]]]:
    lengths = size.figures.get(DBSE, [])
    implied = {"min_dbse": lengths[:1], STOCK: lengths}
    figures = {name: values for name, values in implied.items() if name not in named} | size.figures
    if not by_length:
        return [figures]
    return [
        figures
        | {DBSE: [length]}
        | {name: [values[length]] for name, values in size.by_length.items() if length in values}
        for length in lengths
    ] or [{}]
