"""Estimates that let a size be placed and ranked where its maker gives no mass or DBSE.

They apply only in a family with `partial_data`. The size lists them in `stand_ins`, and no check
passes or fails on one.
"""

import math

from catalog.figures import significant
from catalog.loading.tables import STOCK, Value
from catalog.models import Family

_STEEL = 7.85e-6  # kg/mm³
_DBSE_IN_DIAMETERS = 0.75
_GAP_IN_DIAMETERS = 0.02
_REASONS = {
    "mass": "No mass is published. That of a steel bar as long as the coupling is wide stands in, "
    "to rank it.",
    "min_dbse": "No shortest DBSE is published. An estimate stands in, to place it.",
}


def stand_ins(values: dict[str, Value], family: Family) -> dict[str, tuple[float, str]]:
    """Each figure that is missing from `values`, with its estimate and the reason."""
    diameter = values.get("outside_diameter")
    if not (family.partial_data and isinstance(diameter, float)):
        return {}
    estimates = {}
    if "mass" not in values and not {"unit_mass", "hub_mass"} <= values.keys():
        estimates["mass"] = significant(_STEEL * math.pi / 4 * diameter**3, 3)
    if "min_dbse" not in values:
        share = _DBSE_IN_DIAMETERS if family.spacer else _GAP_IN_DIAMETERS
        lengths = [float(math.ceil(share * diameter))]
        for printed in (values.get(STOCK, ()), values.get("max_dbse", ())):
            lengths += printed if isinstance(printed, tuple) else [printed]
        estimates["min_dbse"] = min(lengths)
    return {figure: (value, _REASONS[figure]) for figure, value in estimates.items()}
