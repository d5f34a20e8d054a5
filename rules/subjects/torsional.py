"""The first torsional mode of the drive, as two masses on a spring. It is a screening.

    n = 30/π × sqrt(Q × (1/J1 + 1/J2)), cycles a minute
    n ≤ 0.9 × order × lowest speed, or n ≥ 1.1 × order × top speed, for each order

    Q        the coupling's stiffness, in series with the shafts' where given, N·m/rad
    J1, J2   the driver's and the driven machine's inertia, each with its half coupling, kg·m²
    order    1, 2, and any that the duty adds. As a practice check, also a motor's electrical
             frequency and twice it: poles / 2 and poles

Source: the margin of 10 % is from secondary sources, and the stiffness from the datasheet.
`analysis.py` says which drives need more than a screening.
"""

import math
from functools import reduce
from operator import and_

from catalog.sentences import Quantity, Sentence, joined
from rules.duty.spec import MOST_NUMBERS
from rules.engine.display import Text
from rules.engine.frame import Point
from rules.engine.inputs import DutyTest, duty, duty_entry
from rules.engine.rule import MAKER, PRACTICE_CHECKED, Limit, Rule, at_least, at_most, remark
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
from rules.subjects import stiffness_bands
from rules.subjects.as_built import INERTIA, STIFFNESS, STIFFNESS_ESTIMATED, STIFFNESS_FROM_PACKS
from rules.subjects.drive import GEARED, MOTOR, POLES
from rules.subjects.stiffness_bands import StiffnessBand

MARGIN = 0.10
USUAL_ORDERS = (1.0, 2.0)
# This key is not a duty field. `rules/ranking.py` adds it to a duty's record.
WAIVER_KEY = "stiffness_waived"
STIFFNESS_WAIVED = DutyTest("the stiffness is waived", (WAIVER_KEY,), bool)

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
DRIVER_SIDE = Named(
    "J1",
    duty.driver_inertia + Named("driver's share of the coupling", INERTIA.ends["driver"], "kg·m²"),
    "kg·m²",
)
DRIVEN_SIDE = Named(
    "J2",
    duty.driven_inertia + Named("driven share of the coupling", INERTIA.ends["driven"], "kg·m²"),
    "kg·m²",
)
# In cycles a minute, like the speeds that excite it.
NATURAL_SPEED = Named(
    "natural frequency",
    Constant(30 / math.pi, label="30/π")
    * sqrt(1e6 * DRIVE_STIFFNESS * (1 / DRIVER_SIDE + 1 / DRIVEN_SIDE)),
    "cpm",
)
BOTH_INERTIAS = known(duty.driver_inertia) & known(duty.driven_inertia)
_orders = [
    *map(Constant, USUAL_ORDERS),
    *(duty_entry(f"order {index + 3}", "orders", index) for index in range(MOST_NUMBERS)),
]
FURTHER_ORDERS = known(_orders[len(USUAL_ORDERS)])
LACKS_STIFFNESS = BOTH_INERTIAS & ~known(STIFFNESS)


def _separation(order: Term) -> Term:
    below, above = order * duty.min_speed, order * duty.max_speed
    return greatest(Constant(1) - NATURAL_SPEED / below, NATURAL_SPEED / above - 1)


def _clear(order: Term) -> Term:
    """Whether the mode is clear of an order. Each inequality is monotonic in the DBSE."""
    return (
        ~known(order)
        | ((1 - MARGIN) * order * duty.min_speed >= NATURAL_SPEED)
        | ((1 + MARGIN) * order * duty.max_speed <= NATURAL_SPEED)
    )


def _separation_limit(orders: list[Term]) -> Limit:
    least_gap = Named(
        "separation",
        Choice((known(STIFFNESS), 100 * greatest(least(*map(_separation, orders)), 0))),
        "%",
        words="its least distance from an order times the running range",
    )
    return Limit(Constant(100 * MARGIN, "%"), least_gap, reduce(and_, map(_clear, orders)), True)


def _first_mode(orders: list[Term]) -> Text:
    gaps = {order: _separation(order) for order in orders}

    def nearest(at: Point) -> Quantity:
        _, order = min((at[gap], at[order]) for order, gap in gaps.items() if at.number(order))
        return Quantity(order, digits=6)

    words = "natural frequency {hertz} Hz ({cpm}), nearest to {order}× speed"
    return Text(words, hertz=NATURAL_SPEED / 60, cpm=NATURAL_SPEED, order=nearest)


_any_inertia = known(duty.driver_inertia) | known(duty.driven_inertia)
_both_needed = (BOTH_INERTIAS, "it needs both `driver_inertia` and `driven_inertia`")
_direct_drive = ~GEARED
_electrical_orders = [POLES / 2, POLES]
_running, _electrical = _separation_limit(_orders), _separation_limit(_electrical_orders)
TWICE_ELECTRICAL_ORDER = Choice((MOTOR & _direct_drive & PRACTICE_CHECKED, POLES))
SCREENED = BOTH_INERTIAS & known(STIFFNESS) & _direct_drive
SCREENING_IS_CLEAR = _running.holds & _electrical.holds
_NOT_PUBLISHED = "the stiffness of its packs or its spacer tube is not published; ask {maker}"
_waived = STIFFNESS_WAIVED & LACKS_STIFFNESS
_excitations = [(order, _clear(order)) for order in _electrical_orders]


def _critical_speeds(at: Point) -> str:
    """The speeds at which the motor's electrical orders excite the first mode."""
    orders = (at[order] for order, clear in _excitations if not at[clear])
    speeds = ((Quantity(at[NATURAL_SPEED] / order, "rpm", 1), order) for order in orders)
    return joined(
        (
            Sentence("{speed} ({order:g}× speed)", speed=speed, order=order)
            for speed, order in speeds
        ),
        " and ",
    )


def stiffness_to_avoid(at: Point) -> list[StiffnessBand]:
    """The stiffnesses that would fail a torsional check, where only the stiffness is unknown."""
    if not at[LACKS_STIFFNESS]:
        return []
    orders = list(filter(None, map(at.number, _orders)))
    if poles := at.number(TWICE_ELECTRICAL_ORDER):
        orders += [poles / 2, poles]
    lowest, top = (1 - MARGIN) * at[duty.min_speed], (1 + MARGIN) * at[duty.max_speed]
    shafts = filter(None, map(at.number, (duty.driver_stiffness, duty.driven_stiffness)))
    return stiffness_bands.bands_to_avoid(
        {order: (order * lowest, order * top) for order in orders},
        (at[DRIVER_SIDE], at[DRIVEN_SIDE]),
        sum(1 / stiffness for stiffness in shafts),
    )


def bands_sentence(at: Point) -> str:
    """`stiffness_to_avoid` as a sentence with no full stop. Empty if there are no bands."""
    if not (bands := stiffness_to_avoid(at)):
        return ""
    return "To be clear of a resonance, the stiffness must avoid " + stiffness_bands.in_words(bands)


RULES = (
    Rule(
        "torsional.separation",
        "The natural frequency stays 10 % clear of 1×, 2× and any further order of speed",
        "secondary sources, as a two-mass screening; stiffness from " + MAKER,
        _running,
        label="torsional separation",
        when=_any_inertia,
        needs=[_both_needed],
        unknown=Text(
            _NOT_PUBLISHED + "{bands}",
            bands=lambda at: ". " + sentence if (sentence := bands_sentence(at)) else "",
        ),
        waived_if=_waived,
        details=[(ALWAYS, _first_mode(_orders))],
    ),
    Rule(
        "torsional.electrical",
        "The natural frequency stays 10 % clear of the motor's electrical frequency and twice it",
        "practice: common, and unconfirmed; a two-mass screening",
        _electrical,
        label="electrical orders",
        practice=True,
        when=MOTOR & _any_inertia,
        needs=[_both_needed, (_direct_drive, "behind a gearbox the motor's speed is not known")],
        unknown=_NOT_PUBLISHED,
        waived_if=_waived,
        details=[
            (ALWAYS, _first_mode(_electrical_orders)),
            (ALWAYS, "inertias given"),
            (known(duty.poles), "{poles} poles given"),
            (~known(duty.poles), "{poles} poles assumed from the speed"),
            (STIFFNESS_ESTIMATED, "stiffness estimated"),
        ],
        if_not_met=[
            (
                ALWAYS,
                "the motor excites the first mode, {hertz} Hz, at {speeds}: within 10 % of the "
                "running range. Change the spacer's length or the size, keep clear of that speed, "
                "or have the train analysed",
            )
        ],
        slots={"poles": POLES, "hertz": NATURAL_SPEED / 60, "speeds": _critical_speeds},
    ),
    Rule(
        "torsional.min_stiffness",
        "The coupling is as stiff as the user asks",
        "the duty; stiffness from " + MAKER,
        at_least(STIFFNESS, duty.min_stiffness),
        label="least stiffness",
        when=known(duty.min_stiffness),
        unknown=_NOT_PUBLISHED,
    ),
    Rule(
        "torsional.max_stiffness",
        "The coupling is no stiffer than the user asks",
        "the duty; stiffness from " + MAKER,
        at_most(STIFFNESS, duty.max_stiffness),
        label="greatest stiffness",
        when=known(duty.max_stiffness),
        unknown=_NOT_PUBLISHED,
    ),
)

REMARKS = (
    remark(
        "stiffness.estimated",
        "note",
        STIFFNESS_FROM_PACKS
        & (BOTH_INERTIAS | known(duty.min_stiffness) | known(duty.max_stiffness)),
        "The stiffness is estimated, with the DBSE as the length of the spacer tube.",
    ),
    remark(
        "torsional.screening_only",
        "note",
        BOTH_INERTIAS,
        "The torsional check is a two-mass screening, not a torsional analysis of the train.",
    ),
    remark(
        "torsional.rigid_shaft_assumed",
        "assumption",
        BOTH_INERTIAS & ~(known(duty.driver_stiffness) & known(duty.driven_stiffness)),
        "A shaft with no stiffness given is rigid, so the true natural frequency is lower.",
    ),
    remark(
        "poles.from_speed",
        "assumption",
        BOTH_INERTIAS & known(TWICE_ELECTRICAL_ORDER) & ~known(duty.poles),
        "The motor has {poles} poles, going by its speed.",
        poles=POLES,
    ),
    remark(
        "torsional.inertias_referred",
        "assumption",
        BOTH_INERTIAS & GEARED,
        "Both inertias are referred to the coupling's speed.",
    ),
)
