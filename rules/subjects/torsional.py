"""The first torsional mode of the drive, as two masses on a spring. It is a screening.

    n = 30/π × sqrt(Q × (1/J1 + 1/J2)), cycles a minute
    n ≤ 0.9 × order × lowest speed, or n ≥ 1.1 × order × top speed, for each order

    Q        the coupling's stiffness, in series with the shafts' where given, N·m/rad
    J1, J2   the driver's and the driven machine's inertia, each with its half coupling, kg·m²
    order    1, 2, and any that the duty adds

Source: the margin of 10 % is from secondary sources, and the stiffness from the datasheet.
"""

import math
from functools import reduce
from operator import and_

from rules.duty.spec import MOST_NUMBERS
from rules.engine.display import Text
from rules.engine.frame import Point
from rules.engine.inputs import DutyEntry, duty, duty_is
from rules.engine.rule import MAKER, Limit, Rule, at_least, at_most, remark
from rules.engine.terms import (
    ALWAYS,
    Choice,
    Constant,
    Named,
    Term,
    either,
    greatest,
    known,
    least,
    sqrt,
)
from rules.subjects.as_built import INERTIA, STIFFNESS, STIFFNESS_ESTIMATED

MARGIN = 0.10
USUAL_ORDERS = (1.0, 2.0)

_flexibility = (
    1 / STIFFNESS + either(1 / duty.driver_stiffness, 0) + either(1 / duty.driven_stiffness, 0)
)
DRIVE_STIFFNESS = Named(
    "drive stiffness",
    Choice(
        (known(duty.driver_stiffness) | known(duty.driven_stiffness), 1 / _flexibility),
        otherwise=STIFFNESS,
    ),
    "MN·m/rad",
)
_driver_side = Named(
    "J1",
    duty.driver_inertia + Named("driver's share of the coupling", INERTIA.ends["driver"], "kg·m²"),
    "kg·m²",
)
_driven_side = Named(
    "J2",
    duty.driven_inertia + Named("driven share of the coupling", INERTIA.ends["driven"], "kg·m²"),
    "kg·m²",
)
# In cycles a minute, like the speeds that excite it.
NATURAL_SPEED = Named(
    "natural frequency",
    Constant(30 / math.pi, label="30/π")
    * sqrt(1e6 * DRIVE_STIFFNESS * (1 / _driver_side + 1 / _driven_side)),
    "cpm",
)
BOTH_INERTIAS = known(duty.driver_inertia) & known(duty.driven_inertia)
_orders = [
    *map(Constant, USUAL_ORDERS),
    *(DutyEntry(f"order {index + 3}", "orders", index) for index in range(MOST_NUMBERS)),
]


def _separation(order: Term) -> Term:
    below, above = order * duty.min_speed, order * duty.max_speed
    return greatest(Constant(1) - NATURAL_SPEED / below, NATURAL_SPEED / above - 1)


def _clear(order: Term) -> Term:
    """Two comparisons, so that each changes only once as the spacer grows."""
    return (
        ~known(order)
        | ((1 - MARGIN) * order * duty.min_speed >= NATURAL_SPEED)
        | ((1 + MARGIN) * order * duty.max_speed <= NATURAL_SPEED)
    )


_separations = [_separation(order) for order in _orders]
_margin = Named(
    "separation",
    Choice((known(STIFFNESS), 100 * greatest(least(*_separations), 0))),
    "%",
    words="its least distance from an order times the running range",
)


def _nearest_order(at: Point) -> str:
    gaps = [(at.number(gap), at[order]) for gap, order in zip(_separations, _orders, strict=True)]
    return f"{min((gap, order) for gap, order in gaps if gap is not None)[1]:g}×"


_no_stiffness = Text("the stiffness of its packs or its spacer tube is not published; ask {maker}")

RULES = (
    Rule(
        "torsional.separation",
        "The natural frequency stays 10 % clear of 1×, 2× and any further order of speed",
        f"secondary sources, as a two-mass screening; stiffness from {MAKER}",
        Limit(Constant(100 * MARGIN, "%"), _margin, reduce(and_, map(_clear, _orders)), True),
        when=known(duty.driver_inertia) | known(duty.driven_inertia),
        needs=(BOTH_INERTIAS, "it needs both driver_inertia and driven_inertia"),
        unknown=_no_stiffness,
        details=[
            (
                ALWAYS,
                Text(
                    "natural frequency {hertz} Hz ({cpm}), nearest to {order} speed",
                    hertz=NATURAL_SPEED / 60,
                    cpm=NATURAL_SPEED,
                    order=_nearest_order,
                ),
            )
        ],
    ),
    Rule(
        "torsional.min_stiffness",
        "The coupling is as stiff as the user asks",
        f"the duty; stiffness from {MAKER}",
        at_least(STIFFNESS, duty.min_stiffness),
        when=known(duty.min_stiffness),
        unknown=_no_stiffness,
    ),
    Rule(
        "torsional.max_stiffness",
        "The coupling is no stiffer than the user asks",
        f"the duty; stiffness from {MAKER}",
        at_most(STIFFNESS, duty.max_stiffness),
        when=known(duty.max_stiffness),
        unknown=_no_stiffness,
    ),
)

REMARKS = (
    remark(
        "note",
        STIFFNESS_ESTIMATED
        & (BOTH_INERTIAS | known(duty.min_stiffness) | known(duty.max_stiffness)),
        "The stiffness is estimated, with the DBSE as the length of the spacer tube.",
    ),
    remark(
        "note",
        BOTH_INERTIAS,
        "The torsional check is a two-mass screening, not a torsional analysis of the train.",
    ),
    remark(
        "assumption",
        BOTH_INERTIAS & ~(known(duty.driver_stiffness) & known(duty.driven_stiffness)),
        "A shaft with no stiffness given is rigid, so the true natural frequency is lower.",
    ),
    remark(
        "assumption",
        BOTH_INERTIAS & duty_is("gearbox", True),
        "Both inertias are referred to the coupling's speed.",
    ),
)
