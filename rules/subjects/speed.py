"""The speed limit, and the need for balancing.

    top speed ≤ the speed limit of the size with its hubs, rpm

Source: each datasheet's technical table. A large hub can have a lower limit of its own. Above a
size's unbalanced speed, balancing is a note and never a rejection.
"""

from rules.engine.columns import Coupling
from rules.engine.inputs import OfCoupling, Printed, assumed, duty, size
from rules.engine.rule import MAKER, Rule, at_most, remark
from rules.engine.terms import known
from rules.subjects.drive import AT_MOTOR_SPEED, MOTOR


def _of_larger_hub(coupling: Coupling, figure: str) -> str:
    return coupling.for_hub("large" if coupling.large_hubs else "standard", figure)


SPEED_LIMIT = Printed("speed limit", "rpm", lambda c: _of_larger_hub(c, "max_speed"))
OUTSIDE_DIAMETER = Printed(
    "outside diameter", "mm", lambda c: _of_larger_hub(c, "outside_diameter")
)


def _guide_speed(coupling: Coupling) -> float | None:
    """The unbalanced speed of the guide family's next larger size, or 0 beyond its largest."""
    if coupling.size.unbalanced_speed or not coupling.family.balance_guide:
        return None
    diameter = OUTSIDE_DIAMETER.read(coupling)
    guides = coupling.catalog.sizes_of(coupling.family.balance_guide)
    return next((row.unbalanced_speed for row in guides if row.outside_diameter >= diameter), 0)


ESTIMATED_UNBALANCED_SPEED = OfCoupling("estimated unbalanced speed", _guide_speed, "rpm")

RULES = (
    Rule(
        "speed",
        "The top speed is within the limit of the size and its hubs",
        MAKER,
        at_most(duty.max_speed, SPEED_LIMIT),
        label="speed limit",
        unknown="no speed limit is published; ask {maker} for it",
    ),
)

REMARKS = (
    remark(
        "max_speed.missing",
        "condition",
        ~MOTOR & assumed("max_speed"),
        "No `max_speed` was given: confirm the driver's trip speed.",
        step="answer",
    ),
    remark(
        "speed.from_poles",
        "assumption",
        assumed("speed") & ~AT_MOTOR_SPEED,
        "Speed {speed}: the synchronous speed of {poles} poles at {hertz}, less 5 % for slip.",
        of_duty=True,
        speed=duty.speed,
        poles=duty.poles,
        hertz=duty.frequency,
    ),
    remark(
        "max_speed.assumed",
        "assumption",
        assumed("max_speed") & ~assumed("speed"),
        "The top speed is the running speed.",
        of_duty=True,
    ),
    remark(
        "balancing.needed",
        "note",
        duty.max_speed > size.unbalanced_speed,
        "Dynamic balancing is needed above {limit}.",
        limit=size.unbalanced_speed,
    ),
    remark(
        "balancing.likely_needed",
        "note",
        (ESTIMATED_UNBALANCED_SPEED > 0) & (duty.max_speed > ESTIMATED_UNBALANCED_SPEED),
        "Dynamic balancing is likely needed above {limit} (estimated from {guide}).",
        limit=ESTIMATED_UNBALANCED_SPEED,
        guide=lambda at: at.coupling.family.balance_guide,
    ),
    remark(
        "balancing.unknown",
        "note",
        known(ESTIMATED_UNBALANCED_SPEED) & (ESTIMATED_UNBALANCED_SPEED <= 0),
        "Ask {maker} whether it needs balancing.",
    ),
)
