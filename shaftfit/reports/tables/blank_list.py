"""An empty equipment list, with a drop-down wherever a field takes a word."""

from catalog.collection import Catalog
from catalog.files.grid import column_letter
from catalog.units import LENGTH, UnitSystem, express
from rules.duty import FIELDS
from shaftfit.lists.result_table import ADDED_FIELDS, ORIGINAL_FIELDS
from shaftfit.reports.worksheets import Worksheet

USUAL_FIELDS = (
    "tag",
    "quantity",
    "power",
    "speed",
    "driver_shaft",
    "driven_shaft",
    "dbse",
    "machine",
    "driver",
    "standard",
    "description",
    "starting",
    "temperature",
)


def blank_list(catalog: Catalog, system: UnitSystem) -> list[Worksheet]:
    names = list(dict.fromkeys([*USUAL_FIELDS, *ORIGINAL_FIELDS, *ADDED_FIELDS]))
    words = {
        name: FIELDS[name].choices or ("yes", "no")
        for name in names
        if FIELDS[name].form in ("choice", "flag")
    }
    words |= {"family": (*catalog.families, "all"), "installed": tuple(catalog.sizes)}
    words = dict(sorted(words.items(), key=lambda item: item[0] in ADDED_FIELDS))
    # Excel takes only 255 characters of choices inline, so they stand on a sheet of their own.
    choices = Worksheet(
        "Choices",
        [f"for {name}" for name in words],
        [
            [(*column[n:], None)[0] for column in words.values()]
            for n in range(max(map(len, words.values())))
        ],
    )
    ranges = {
        names.index(name): f"=Choices!${letter}$2:${letter}${len(column) + 1}"
        for index, (name, column) in enumerate(words.items())
        for letter in [column_letter(index)]
    }
    units = [express(0, FIELDS[name].unit, system)[1] for name in names]
    duties = Worksheet(
        "Duties",
        [f"{name} ({unit})" if unit else name for name, unit in zip(names, units, strict=True)],
        [],
        frozen_columns=1,
        choices=ranges,
        hints={index: FIELDS[name].help for index, name in enumerate(names)},
        text_columns=[
            index
            for index, name in enumerate(names)
            if FIELDS[name].form in ("text", "numbers")
            or (system == "us" and FIELDS[name].kind is LENGTH)
        ],
    )
    return [duties, choices]
