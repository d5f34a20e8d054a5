"""What the catalogue itself says of a size: doubtful figures, and missing or copied rows.

These remarks reject nothing. Source: each series file's notes and corrections.
"""

from catalog.magnitudes import impossible_figures
from rules.engine.columns import Coupling
from rules.engine.display import Text
from rules.engine.inputs import CouplingTest
from rules.engine.rule import remark


def data_notes(coupling: Coupling) -> str:
    """What the catalogue says of a size wherever it is shown."""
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


def _wrong_units(coupling: Coupling) -> str:
    size, catalog = coupling.size, coupling.catalog
    faults = impossible_figures(size)
    return "; ".join(why for name, why in faults if (size.name, name) not in catalog.acknowledged)


# For a user's catalogue only: the built-in one is checked by the tests.
WRONG_UNIT = remark(
    "condition",
    CouplingTest("a figure looks to be in the wrong unit", _wrong_units),
    Text("In the catalogue's {size}, {faults}.", faults=lambda at: _wrong_units(at.coupling)),
    for_the_maker=True,
)

REMARKS = (
    remark(
        "note",
        CouplingTest("its data has a note", data_notes),
        Text("{notes}", notes=lambda at: data_notes(at.coupling)),
    ),
    remark(
        "note",
        CouplingTest("sizes of its family are left out", _left_out),
        Text("Left out of the search: {sizes}.", sizes=lambda at: _left_out(at.coupling)),
    ),
    remark(
        "condition",
        CouplingTest("its row repeats another", lambda c: c.size.name in c.catalog.repeats),
        Text(
            "The catalogue's row for {size} repeats that of {other}: check the datasheet.",
            other=lambda at: at.coupling.catalog.repeats[at.coupling.size.name],
        ),
        for_the_maker=True,
    ),
)
