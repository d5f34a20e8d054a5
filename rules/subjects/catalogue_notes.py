"""What the catalogue itself says of a size: doubtful figures, and missing or copied rows.

These remarks reject nothing. Source: each series file's notes and corrections.
"""

from catalog.magnitudes import impossible_figures
from catalog.sentences import joined
from rules.engine.columns import Coupling
from rules.engine.inputs import CouplingTest
from rules.engine.rule import remark


def data_notes(coupling: Coupling) -> str:
    """The catalogue's notes on a size, which go with every result that shows it."""
    flagged = [origin.reason for origin in coupling.size.origins.values() if origin.flagged]
    return " ".join([*flagged, *coupling.size.notes])


def _left_out(coupling: Coupling) -> str:
    """The sizes of its family whose rows lack a figure. One of them might have been the best."""
    sizes = coupling.catalog.left_out
    return "; ".join(
        f"{row.name} ({row.reason})"
        for row in sizes
        if row.address and row.family == coupling.family.name
    )


def _wrong_units(coupling: Coupling) -> list[str]:
    size, catalog = coupling.size, coupling.catalog
    faults = impossible_figures(size)
    return [why for name, why in faults if (size.name, name) not in catalog.acknowledged]


# For a user's catalogue only: the built-in one is checked by the tests.
WRONG_UNIT = remark(
    "size.figure_in_wrong_unit",
    "condition",
    CouplingTest("a figure looks to be in the wrong unit", _wrong_units),
    "In the catalogue's {size}, {faults}.",
    for_the_maker=True,
    faults=lambda at: joined(_wrong_units(at.coupling), "; "),
)

REMARKS = (
    remark(
        "size.data_notes",
        "note",
        CouplingTest("its data has a note", data_notes),
        "{notes}",
        notes=lambda at: data_notes(at.coupling),
    ),
    remark(
        "family.sizes_left_out",
        "note",
        CouplingTest("sizes of its family are left out", _left_out),
        "Left out of the search: {sizes}.",
        sizes=lambda at: _left_out(at.coupling),
    ),
    remark(
        "size.repeats_another",
        "condition",
        CouplingTest("its row repeats another", lambda c: c.size.name in c.catalog.repeats),
        "The catalogue's row for {size} repeats that of {other}: check the datasheet.",
        step="ask_maker",
        for_the_maker=True,
        other=lambda at: at.coupling.catalog.repeats[at.coupling.size.name],
    ),
)
