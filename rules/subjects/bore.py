"""The bore at each end.

    the hub's least bore ≤ shaft diameter ≤ its largest bore, mm

A maker may reduce the largest bore for heavy duty. A duty is heavy if its machine's table factor is
at least the family's `heavy_duty_from`, or if the table lacks the machine.
Each end takes its own hub, standard or large. Source: each datasheet's table of dimensions. A
motor's missing shaft is assumed from its frame (rules/motors.py).
"""

from collections.abc import Callable, Iterator
from typing import Literal

from catalog.choices import Hub
from catalog.sentences import Remedy
from rules.engine.columns import Coupling
from rules.engine.display import Text
from rules.engine.inputs import CouplingTest, Printed, assumed, duty, trait
from rules.engine.rule import MAKER, Reason, Remark, Rule, at_least, at_most, remark
from rules.engine.terms import ALWAYS, Choice, Defined, known
from rules.subjects.service_factor import HAS_NO_TABLE, MACHINE_FACTOR, TABLE_FACTOR

End = Literal["driver", "driven"]
ENDS: tuple[End, ...] = ("driver", "driven")
HUB: dict[End, Callable[[Coupling], Hub]] = {
    "driver": lambda coupling: coupling.driver_hub,
    "driven": lambda coupling: coupling.driven_hub,
}
SHAFT = {"driver": duty.driver_shaft, "driven": duty.driven_shaft}


def hub_figure(end: End, figure: str, label: str) -> Printed:
    """A dimension of the hub at one end, whether that is the standard hub or the large one."""
    return Printed(label, "mm", lambda c: c.for_hub(HUB[end](c), figure))


MIN_BORE = {end: hub_figure(end, "min_bore", "least bore") for end in ENDS}
MAX_BORE = {end: hub_figure(end, "max_bore", "largest bore") for end in ENDS}
_HEAVY_BORE = {
    end: hub_figure(end, "heavy_max_bore", "largest bore for heavy duty") for end in ENDS
}
_heavy_duty = Defined(
    "the duty is heavy",
    (trait("heavy_duty_from", "the factor for heavy duty") <= MACHINE_FACTOR)
    | ~(known(TABLE_FACTOR) | HAS_NO_TABLE),
)
_derated = {end: known(_HEAVY_BORE[end]) & _heavy_duty for end in ENDS}
# The largest bore that holds for this duty.
BORE_LIMIT = {
    end: Defined("largest bore", Choice((_derated[end], _HEAVY_BORE[end]), otherwise=MAX_BORE[end]))
    for end in ENDS
}


def needs_shaft(end: End) -> Reason:
    return known(SHAFT[end]), f"no {end} shaft given"


def _largest_bore_rule(end: End) -> Rule:
    uses_standard_hubs_bore = CouplingTest(
        "its large hub has no bore of its own for heavy duty",
        lambda c: HUB[end](c) == "large" and not c.size.large_heavy_max_bore,
    )
    return Rule(
        f"bore.{end}",
        f"The {end} hub can be bored for its shaft",
        MAKER,
        at_most(SHAFT[end], BORE_LIMIT[end]),
        label=f"{end} bore",
        needs=[needs_shaft(end)],
        unknown="no largest bore is published; ask {maker} for it",
        may_exceed_if=[
            (
                _derated[end] & uses_standard_hubs_bore & (SHAFT[end] <= MAX_BORE[end]),
                "that is the standard hub's; ask {maker} for the large hub's in heavy duty",
            )
        ],
        details=[
            (ALWAYS, Text("{hub} hub", hub=lambda at: HUB[end](at.coupling))),
            (assumed(f"{end}_shaft"), "shaft assumed"),
        ],
    )


def _least_bore_rule(end: End) -> Rule:
    return Rule(
        f"bore.{end}_min",
        f"The {end} shaft is no thinner than the hub's least bore",
        MAKER,
        at_least(SHAFT[end], MIN_BORE[end]),
        when=known(MIN_BORE[end]),
        label=f"{end} pilot bore",
        needs=[needs_shaft(end)],
        details=[(assumed(f"{end}_shaft"), "shaft assumed")],
        ratio="layout",
    )


def _shaft_missing(end: End) -> Iterator[Remark]:
    field, has_least, has_largest = f"{end}_shaft", known(MIN_BORE[end]), known(BORE_LIMIT[end])
    for code, when, bores in (
        ("shaft.missing_with_range", has_least, "from {least} to {bore}"),
        ("shaft.missing", ~has_least & has_largest, "{bore} or less"),
        ("shaft.missing_bore_unknown", ~has_least & ~has_largest, "within the hub's bore"),
    ):
        yield remark(
            code,
            "condition",
            ~known(SHAFT[end]) & when,
            f"No {end} shaft was given: confirm that it is {bores}.",
            field=field,
            remedy=Remedy("column", field),
            step="measure",
            least=MIN_BORE[end],
            bore=BORE_LIMIT[end],
        )


RULES = (*map(_largest_bore_rule, ENDS), *map(_least_bore_rule, ENDS))

REMARKS = (
    remark(
        "shaft.assumed",
        "condition",
        assumed("driver_shaft"),
        "The driver shaft is assumed: confirm {shaft}.",
        step="measure",
        field="driver_shaft",
        remedy=Remedy("column", "driver_shaft"),
        shaft=duty.driver_shaft,
    ),
    *_shaft_missing("driver"),
    *_shaft_missing("driven"),
)
