"""A hub far too large for its shaft, where the maker gives no least bore. A practice check.

    shaft diameter ≥ the hub's largest bore / 4, mm

Source: one maker's pilot bores, which are 25 to 33 % of the largest. Such a hub may not be made
with so small a bore, and it hangs a heavy coupling on a thin shaft.
"""

from rules.engine.display import Text
from rules.engine.inputs import assumed
from rules.engine.rule import Rule, at_least
from rules.engine.terms import ALWAYS, InUnit, Named, known
from rules.subjects.as_built import MASS
from rules.subjects.bore import ENDS, MAX_BORE, MIN_BORE, SHAFT, End, needs_shaft


def _least_bore_rule(end: End) -> Rule:
    quarter = Named("usual least bore", MAX_BORE[end] / 4, "mm")
    too_thin = Text(
        "the {shaft} shaft is under a quarter of the {bore} that the hub can take, and would carry "
        "{mass}. Check the duty that calls for so large a size; then ask {maker} about the bore, "
        "and the machine's maker about the mass",
        shaft=SHAFT[end],
        bore=MAX_BORE[end],
        mass=InUnit("kg", MASS.ends[end]),
    )
    return Rule(
        f"least_bore.{end}",
        f"The {end} shaft is at least a quarter of its hub's largest bore",
        "practice: one maker's pilot bores are 25 to 33 % of the largest",
        at_least(SHAFT[end], quarter),
        label=f"least {end} bore",
        practice=True,
        when=known(MAX_BORE[end]) & ~known(MIN_BORE[end]),
        needs=[needs_shaft(end)],
        details=[
            (assumed(f"{end}_shaft"), "shaft assumed"),
            (~assumed(f"{end}_shaft"), "shaft given"),
        ],
        if_not_met=[(ALWAYS, too_thin)],
        ratio="layout",
    )


RULES = tuple(map(_least_bore_rule, ENDS))
REMARKS = ()
