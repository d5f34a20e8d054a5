"""An empty equipment list, with a drop-down wherever a field takes a word."""

from itertools import zip_longest

from catalog.collection import Catalog
from catalog.files.grid import column_letter
from catalog.units import LENGTH, UnitSystem
from rules.duty import FIELDS
from shaftfit.lists.result_table import ADDED_FIELDS, ORIGINAL_FIELDS
from shaftfit.reports.wording.quantities import Quantities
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
    choices = {
        name: FIELDS[name].choices or ("yes", "no")
        for name in names
        if FIELDS[name].form in ("choice", "flag")
    }
    choices |= {"family": (*catalog.families, "all"), "installed": tuple(catalog.sizes)}
    choices = dict(sorted(choices.items(), key=lambda item: item[0] in ADDED_FIELDS))
    # Excel takes only 255 characters of choices inline, so they stand on a sheet of their own.
    headers = [f"for {name}" for name in choices]
    choices_sheet = Worksheet("Choices", headers, list(zip_longest(*choices.values())))
    ranges = {}
    for index, (name, words) in enumerate(choices.items()):
        letter = column_letter(index)
        ranges[names.index(name)] = f"=Choices!${letter}$2:${letter}${len(words) + 1}"
    duties = Worksheet(
        "Duties",
        [Quantities(system).titled(name, FIELDS[name].unit) for name in names],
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
    return [duties, choices_sheet]
