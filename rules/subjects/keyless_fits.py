"""The slip torque and the bore stress of a keyless hub. Practice checks, on hub_fit.py's terms.

    max(factored torque, stated peak, start) ≤ slip torque at top speed
    stress at the bore ≤ 0.9 × the hub's yield strength

Wherever either check cannot be made, a condition says so: a keyless hub is never `ok` unchecked.
"""

from collections.abc import Callable, Iterator
from functools import reduce
from operator import and_

from catalog.sentences import Remedy
from rules.engine.display import Slot, Text
from rules.engine.inputs import assumed, duty, given
from rules.engine.rule import (
    PRACTICE_CHECKED,
    PRACTICE_REQUIRED,
    Limit,
    Reason,
    Remark,
    Rule,
    remark,
)
from rules.engine.terms import ALWAYS, Choice, InUnit, Named, Term, known
from rules.subjects.as_built import HUB_LENGTH
from rules.subjects.bore import ENDS, SHAFT, End, needs_shaft
from rules.subjects.hub_bores import TAPER
from rules.subjects.hub_fit import (
    FIT,
    HAS_FIT,
    SHARE_OF_YIELD,
    STATED_SLIP_TORQUE,
    TORQUE,
    TORQUES,
    USUAL_FRICTION,
)

_SOURCE = "practice: Lamé's equations for a steel hub on a solid steel shaft"
_NO_DIAMETER = "the hub's diameter is not published; ask {maker} for it"
_LIKELY_INTERFERENCE = 0.1, 3.5  # ‰. Hubs are fitted with about 0.5 to 2.5.
_allowed = Named("allowed stress", SHARE_OF_YIELD * duty.hub_yield, "MPa")


def _for_each_torque(demand_of: Callable[[Term], Term], capacity: Term) -> Term:
    """Whether the demand of every known torque is within the capacity.

    As the spacer grows one torque may fall while another rises, so each has its own inequality.
    """
    running, *others = map(demand_of, TORQUES)
    return reduce(and_, (~(demand > capacity) for demand in others), running <= capacity)


def _hub_details(end: End) -> list[Reason]:
    return [
        (assumed(f"{end}_shaft"), "shaft assumed"),
        (FIT[end].diameter_is_inferred, "hub diameter inferred"),
    ]


def _slip_rule(end: End) -> Rule:
    fit, slip = FIT[end], STATED_SLIP_TORQUE[end]
    advice = f"Give it an interference of {{least}} or more (`{end}_interference`), or a key"
    return Rule(
        f"fit.{end}_slip",
        f"The keyless {end} hub does not slip at top speed",
        _SOURCE,
        Limit(TORQUE, slip, _for_each_torque(lambda torque: torque, slip)),
        label=f"{end} hub slip",
        practice=True,
        when=fit.keyless,
        needs=[
            needs_shaft(end),
            (known(fit.stated) | ~known(fit.hub_diameter), f"no {end} interference given"),
        ],
        unknown=_NO_DIAMETER,
        details=[
            *_hub_details(end),
            (~known(HUB_LENGTH[end]), "hub length estimated"),
            (known(duty.fit_friction), "friction given"),
            (~known(duty.fit_friction), Text("friction {of} assumed", of=USUAL_FRICTION)),
        ],
        if_not_met=[
            (~(fit.ratio < 1), "the shaft is as thick as the hub. Take a larger hub"),
            (~(slip > 0), f"the hub comes loose at top speed. {advice}"),
            (ALWAYS, "the hub slips at {slip}, under the {torque} that it must carry. " + advice),
        ],
        slots={"slip": slip, "torque": TORQUE, "least": fit.least_interference},
    )


def _stress_rule(end: End) -> Rule:
    fit = FIT[end]
    holds = Choice(
        (known(fit.stated), fit.stress(fit.stated) <= _allowed),
        otherwise=_for_each_torque(lambda torque: fit.stress(fit.least_for(torque)), _allowed),
    )
    limit = Limit(fit.bore_stress, _allowed, holds)
    too_much = "the bore is stressed to {stress}, which is {use} of the {allowed} allowed. "
    steel = "a steel that yields at {needed} or more"
    return Rule(
        f"fit.{end}_stress",
        f"The stress at the bore of the keyless {end} hub is within 90 % of its yield strength",
        _SOURCE,
        limit,
        label=f"{end} hub stress",
        practice=True,
        when=fit.keyless,
        needs=[
            needs_shaft(end),
            (known(duty.hub_yield) | ~known(fit.hub_diameter), "no hub yield strength given"),
            (~(fit.ratio >= 1), "the shaft is as thick as the hub"),
        ],
        unknown=_NO_DIAMETER,
        details=[*_hub_details(end), (~known(fit.stated), "at the least interference that holds")],
        if_not_met=[
            (
                fit.stress(fit.least_interference) <= _allowed,
                f"{too_much}Lessen the interference, since {{least}} holds, or order {steel}",
            ),
            (
                ALWAYS,
                f"{too_much}No interference both holds and stays within that: take a larger "
                f"hub, or order {steel}",
            ),
        ],
        slots={
            "stress": fit.bore_stress,
            "allowed": _allowed,
            "use": limit.percent,
            "needed": fit.yield_needed,
            "least": fit.least_interference,
        },
    )


def _inferred(end: End) -> Slot:
    return lambda at: ", by an inferred hub diameter" if at[FIT[end].diameter_is_inferred] else ""


_checked = {end: PRACTICE_CHECKED & FIT[end].keyless & known(SHAFT[end]) for end in ENDS}
_worked_out = {end: _checked[end] & (FIT[end].ratio < 1) for end in ENDS}


def _conditions(end: End) -> Iterator[Remark]:
    fit = FIT[end]
    yield remark(
        "fit.keyless",
        "condition",
        fit.keyless & ~_checked[end],
        f"The keyless {end} fit is not checked, {{why}}: ask {{maker}} to confirm it.",
        field=f"{end}_keys",
        step="ask_maker",
        for_the_maker=True,
        why=lambda at: "for want of the shaft" if at[PRACTICE_CHECKED] else "since practice is off",
    )
    # Under `require` the two checks are unverified, and say this themselves.
    yield remark(
        "fit.hub_diameter_unknown",
        "condition",
        _checked[end] & ~known(fit.hub_diameter) & ~PRACTICE_REQUIRED,
        f"The keyless {end} fit is unverified: {_NO_DIAMETER}.",
        step="ask_maker",
        for_the_maker=True,
    )
    yield remark(
        "fit.interference_missing",
        "condition",
        _worked_out[end] & ~known(fit.stated),
        f"The keyless {end} hub needs an interference of {{least}} or more{{inferred}}, and for "
        f"that a steel that yields at {{needed}} or more: give `{end}_interference`.",
        field=f"{end}_interference",
        remedy=Remedy("column", f"{end}_interference"),
        step="answer",
        for_the_maker=True,
        least=fit.least_interference,
        needed=fit.yield_needed,
        inferred=_inferred(end),
    )
    yield remark(
        "fit.yield_missing",
        "condition",
        _worked_out[end] & known(fit.stated) & ~known(duty.hub_yield),
        f"The keyless {end} hub needs a steel that yields at {{needed}} or more{{inferred}}: "
        "ask {maker} for its strength, and give `hub_yield`.",
        field="hub_yield",
        step="ask_maker",
        for_the_maker=True,
        needed=fit.yield_needed,
        inferred=_inferred(end),
    )


def _other_remarks(end: End) -> Iterator[Remark]:
    fit, field = FIT[end], f"{end}_interference"
    keyed = known(fit.stated) & ~fit.keyless
    # A keyway only raises the stress, so a plain hub's is the least that it can be.
    plain_stress = InUnit("MPa", fit.stress(fit.stated))
    yield remark(
        "fit.keyed_overstressed",
        "condition",
        PRACTICE_CHECKED & keyed & (plain_stress > _allowed),
        f"The {end} interference stresses the bore to {{stress}}, over the {{allowed}} allowed, "
        "and the keyway adds to that: lessen the interference, or order a stronger steel.",
        field=field,
        for_the_maker=True,
        stress=plain_stress,
        allowed=_allowed,
    )
    yield remark(
        "fit.key_assumed",
        "warning",
        keyed & ~given(f"{end}_keys"),
        f"The {end} hub is taken to have a key, so its interference is not checked. "
        f"For a keyless fit give `{end}_keys`=0.",
        field=f"{end}_keys",
    )
    yield remark(
        "fit.keyed_not_checked",
        "note",
        keyed & given(f"{end}_keys"),
        f"The {end} hub has a keyway, so its interference is not checked: ask {{maker}} whether "
        "the hub bears it.",
        field=field,
    )
    yield remark(
        "value.likely_wrong_unit",
        "warning",
        (fit.stated < _LIKELY_INTERFERENCE[0]) | (fit.stated > _LIKELY_INTERFERENCE[1]),
        f"`{field}` {{value}} is far from any usual fit: likely a unit mistake. It is a share of "
        "the diameter, in mm/m or mils/in.",
        field=field,
        value=fit.stated,
    )
    yield remark(
        "fit.taper_ratio_missing",
        "note",
        HAS_FIT[end] & TAPER[end] & ~given(f"{end}_taper"),
        f"For the pull-up of the {end} hub, give `{end}_taper`, such as 1:24.",
        field=f"{end}_taper",
    )
    yield remark(
        "fit.hub_diameter_inferred",
        "assumption",
        _worked_out[end] & fit.diameter_is_inferred,
        f"The {end} hub's diameter, {{diameter}}, is inferred from the {{family}} table.",
        diameter=fit.hub_diameter,
    )
    yield remark(
        "fit.hub_length_estimated",
        "assumption",
        _worked_out[end] & ~known(HUB_LENGTH[end]),
        f"The {end} hub grips over {{length}}; its own length is not published, and is estimated.",
        length=fit.length,
    )


RULES = (*map(_slip_rule, ENDS), *map(_stress_rule, ENDS))
REMARKS = (
    *(each for end in ENDS for each in (*_conditions(end), *_other_remarks(end))),
    remark(
        "fit_friction.assumed",
        "assumption",
        (_worked_out["driver"] | _worked_out["driven"]) & ~known(duty.fit_friction),
        "A keyless hub grips a solid steel shaft with a friction of {friction}.",
        friction=USUAL_FRICTION,
    ),
)
