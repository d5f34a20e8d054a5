"""The bore at each end.

    shaft diameter ≤ the hub's largest bore, mm

Each end takes its own hub, standard or large. Source: each datasheet's table of dimensions. A
motor's missing shaft is assumed from its frame (rules/motors.py).
"""

from collections.abc import Callable
from typing import Literal

from catalog.choices import Hub
from rules.engine.columns import Coupling
from rules.engine.display import Text
from rules.engine.inputs import Printed, assumed, duty
from rules.engine.rule import MAKER, Rule, at_most, remark
from rules.engine.terms import ALWAYS, Term, known

End = Literal["driver", "driven"]
ENDS: tuple[End, ...] = ("driver", "driven")
HUB: dict[End, Callable[[Coupling], Hub]] = {
    "driver": lambda coupling: coupling.driver_hub,
    "driven": lambda coupling: coupling.driven_hub,
}
SHAFT = {"driver": duty.driver_shaft, "driven": duty.driven_shaft}


def _largest_bore(end: End) -> Term:
    return Printed(
        "largest bore", "mm", lambda c: c.for_hub(HUB[end](c), "max_bore", "large_max_bore")
    )


MAX_BORE = {end: _largest_bore(end) for end in ENDS}


def _bore_rule(end: End) -> Rule:
    return Rule(
        f"bore.{end}",
        f"The {end} hub can be bored for its shaft",
        MAKER,
        at_most(SHAFT[end], MAX_BORE[end]),
        label=f"{end} bore",
        needs=[(known(SHAFT[end]), f"no {end} shaft given")],
        unknown=Text("no largest bore is published; ask {maker} for it"),
        details=[
            (ALWAYS, Text("{hub} hub", hub=lambda at: HUB[end](at.coupling))),
            (assumed(f"{end}_shaft"), "shaft assumed"),
        ],
    )


RULES = tuple(map(_bore_rule, ENDS))

REMARKS = (
    remark(
        "condition",
        assumed("driver_shaft"),
        Text("The driver shaft is assumed: confirm {shaft}.", shaft=duty.driver_shaft),
    ),
    *(
        remark(
            "condition",
            ~known(SHAFT[end]),
            Text(
                f"No {end} shaft was given: confirm that it is {{bore}} or less.",
                bore=MAX_BORE[end],
            ),
        )
        for end in ENDS
    ),
)
