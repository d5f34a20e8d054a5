"""What to ask a maker: about each unverified check, and each estimate that mattered.

An estimate mattered if the choice was ranked by it, or a check was made with it. A rule that has
no question of its own here, such as a company's, is asked about by its title.
"""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache
from typing import NamedTuple

import numpy as np

from catalog.choices import STANDARD_TITLES
from catalog.features import lacking
from catalog.models import FIGURES
from rules.book import Rulebook
from rules.engine.arrays import Truths, anywhere
from rules.engine.checks import Check, check
from rules.engine.columns import Coupling
from rules.engine.display import Text
from rules.engine.frame import Frame, Point
from rules.engine.inputs import CouplingTest, Lookup, duty, size, trait
from rules.engine.rule import PRACTICE_CHECKED, Rule, Verdict
from rules.engine.terms import ALWAYS, Term, known
from rules.subjects import derating
from rules.subjects.as_built import (
    HUB_LENGTH,
    INERTIA,
    MASS,
    STIFFNESS,
    STIFFNESS_ESTIMATED,
    Objective,
)
from rules.subjects.bore import ENDS
from rules.subjects.environment import ASSUMED_RANGE
from rules.subjects.hub_bores import SPECIAL_LENGTH, TAPER
from rules.subjects.keys import KEYS
from rules.subjects.misalignment import USES_K3
from rules.subjects.other_types import NEEDS_OTHER_TYPE, other_type_at
from rules.subjects.service_factor import TABLE_FACTOR
from rules.subjects.torsional import BOTH_INERTIAS, bands_sentence
from rules.supply import BALANCE_OPEN, KEYWAY_OPEN, NEAR, PRE_STRETCH_OPEN


@dataclass(frozen=True, eq=False)
class Ask:
    text: Text | str
    overlay_fields: tuple[str, ...] = ()  # Where the answer goes in an overlay.
    when: Term = ALWAYS


class Asked(NamedTuple):
    """One question, and the elements of a frame that raise it."""

    maker: str
    about: str
    text: str
    overlay_fields: tuple[str, ...]
    points: list[Point]
    worst: tuple[Point, Check] | None  # Where a limit is passed: by the most.


def _lacking_features(at: Point) -> str:
    return ", ".join(lacking(at.coupling.family, at.duty["features"])).replace("_", " ")


def _taper_option(at: Point) -> str:
    option = at.coupling.family.order_terms.taper_option
    return f" Please quote your {option} for it as an option." if option else ""


def _special_temperatures(at: Point) -> str:
    special = at.coupling.family.special_temperatures
    if special is None or at[ASSUMED_RANGE[0]] <= at[duty.temperature] <= at[ASSUMED_RANGE[1]]:
        return ""
    return (
        f" Does it need one of the constructions for {special.min:g} to {special.max:g} °C "
        f"in your {special.source}?"
    )


_STIFFNESS = Ask(
    Text(
        "What is the torsional stiffness at the DBSE stated, and that of a metre of spacer tube?"
        "{bands}",
        bands=lambda at: f" {sentence}." if (sentence := bands_sentence(at)) else "",
    ),
    ("stiffness", "tube_stiffness"),
    when=~known(STIFFNESS),
)
_PEAK = Ask("What is the peak torque rating today, and for how many cycles?", ("peak_torque",))
_TEMPERATURE = Ask(
    Text(
        "Does the coupling keep its rating at the temperature stated, and what is its range?{more}",
        more=_special_temperatures,
    ),
    ("min_temperature", "max_temperature"),
)
_MISALIGNMENT_FACTOR = Text(
    "What is {factor} for the misalignment stated? Please send the charts that give it.",
    factor=derating.symbol("misalignment"),
)
_SCREENING = "By our screening,"

# By rule. Each that holds is asked.
_WHEN_UNVERIFIED: dict[str, tuple[Ask, ...]] = {
    "torque": (
        Ask(_MISALIGNMENT_FACTOR, ("k4", "k5"), derating.MISALIGNMENT_UNKNOWN & USES_K3),
        Ask(_MISALIGNMENT_FACTOR, ("angle",), derating.MISALIGNMENT_UNKNOWN & ~USES_K3),
        Ask(
            Text("What is {f} at the temperature stated?", f=derating.symbol("temperature")),
            ("temperature",),
            derating.TEMPERATURE_UNKNOWN,
        ),
        Ask(
            "Which service factor do you apply to this driver and machine?",
            when=~known(TABLE_FACTOR),
        ),
    ),
    "peak_torque": (_PEAK,),
    "standard.peak_torque": (_PEAK,),
    "speed": (Ask("What is the speed limit?", ("max_speed",)),),
    "misalignment.angle": (Ask("What angle does each pack take in running?", ("pack_angle",)),),
    "misalignment.axial": (
        Ask("What axial movement does it take, with the features stated?", ("axial",)),
    ),
    "misalignment.combined": (
        Ask("Does it take the axial movement and the misalignment stated at the same time?"),
    ),
    "limit.thrust": (Ask("What is the thrust at the axial limit?", ("thrust",)),),
    "spacer.referral": (Ask("Do you accept a spacer of this length on these shafts?"),),
    "temperature.high": (_TEMPERATURE,),
    "temperature.low": (_TEMPERATURE,),
    "membrane": (Ask("Can you supply Monel membranes, and at what rating?", ("monel",)),),
    "features": (
        Ask(Text("Can you supply it with: {names}?", names=_lacking_features), ("features",)),
    ),
    "rotor_float": (
        Ask(
            "Does it hold the motor's rotor within the float stated, or does it need stops?",
            ("nema_end_float",),
        ),
    ),
    "torsional.separation": (_STIFFNESS,),
    "torsional.min_stiffness": (_STIFFNESS,),
    "torsional.max_stiffness": (_STIFFNESS,),
    "torsional.electrical": (
        _STIFFNESS,
        Ask(
            f"{_SCREENING} the first torsional mode is near the motor's electrical frequency, or "
            "twice it. Can you tune the coupling's stiffness?",
            when=known(STIFFNESS),
        ),
    ),
    "torsional.analysis": (
        Ask(
            "This drive needs a torsional analysis. What are the coupling's stiffness and "
            "inertias, and what vibratory torque does it take?",
            ("stiffness", "tube_stiffness"),
        ),
    ),
    "starting_torque": (
        Ask(
            f"{_SCREENING} the motor's start may exceed the peak rating. Does the coupling take "
            "it, or which size do you offer instead?",
            ("peak_torque",),
        ),
    ),
    "misalignment.reserve": (
        Ask(
            "The misalignment stated leaves under 10 % of a limit for installation. Do you accept "
            "that, or which spacer or size do you offer instead?"
        ),
    ),
}
for _end in ENDS:
    _WHEN_UNVERIFIED |= {
        f"bore.{_end}": (
            Ask(
                "What is the largest bore of each hub in this duty?",
                ("max_bore", "large_heavy_max_bore"),
            ),
        ),
        f"least_bore.{_end}": (
            Ask(f"Can the {_end} hub be supplied with so small a bore?", ("min_bore",)),
        ),
        f"key.{_end}": (
            Ask(
                f"{_SCREENING} the pressure on the {_end} key is too high. Can you offer a second "
                "key, a longer hub or a keyless fit?"
            ),
        ),
    }

_mass_limited = known(duty.max_mass) | known(duty.max_driver_mass) | known(duty.max_driven_mass)
_stiffness_checked = BOTH_INERTIAS | known(duty.min_stiffness) | known(duty.max_stiffness)
_range_published = known(trait("min_temperature", "lowest")) & known(
    trait("max_temperature", "highest")
)
_standard_not_stated = Lookup(
    "the maker does not state the standard",
    ("standard",),
    lambda family, standard: bool(standard) and family.standards.get(standard) != "stated",
    bool,
)
_estimated_tube = ~known(size.inertia_per_length)


def _estimates(book: Rulebook, objective: Objective) -> dict[str, Ask]:
    by_mass = ALWAYS if objective == "mass" else _mass_limited
    by_inertia = ALWAYS if objective == "inertia" else known(duty.max_inertia) | BOTH_INERTIAS
    rules = {rule.name: rule for rule in book.rules}

    def near_its_limit(name: str) -> Term:
        use = rules[name].use
        return rules[name].when & (use > NEAR) if use is not None else ~ALWAYS

    driver, driven = (near_its_limit(f"key.{end}") & ~known(HUB_LENGTH[end]) for end in ENDS)
    return {
        "mass_kg": Ask(
            "What is the mass as built, and that of a metre of spacer? Ours is an estimate.",
            ("mass_per_length",),
            MASS.estimated & by_mass,
        ),
        "inertia_kg_m2": Ask(
            "What is the inertia of the transmission unit, of each hub and of a metre of spacer? "
            "Ours is an estimate.",
            ("unit_inertia", "hub_inertia", "large_hub_inertia", "inertia_per_length"),
            INERTIA.estimated & by_inertia,
        ),
        "stiffness_mnm_per_rad": replace(_STIFFNESS, when=STIFFNESS_ESTIMATED & _stiffness_checked),
        "hub_length": Ask(
            "How long is each hub? Our check of the key rests on an estimate.",
            ("hub_length", "large_hub_length"),
            PRACTICE_CHECKED & (driver | driven),
        ),
        "spacer.whirl": Ask(
            "What is the spacer's lateral critical speed? Ours rests on an estimated tube.",
            ("mass_per_length", "inertia_per_length"),
            near_its_limit("spacer.whirl") & _estimated_tube,
        ),
        "temperature": replace(_TEMPERATURE, when=known(duty.temperature) & ~_range_published),
    }


_keyed = {end: KEYS[end] > 0 for end in ENDS}
# What the order needs, and the datasheet does not say.
_NOT_STATED = {
    "standard": Ask(
        Text(
            "Can you supply it to {title}, and with what exceptions?",
            title=lambda at: STANDARD_TITLES[at.duty["standard"]],
        ),
        ("standards",),
        _standard_not_stated,
    ),
    "pre_stretch_mm": Ask(
        "May it be installed with the pre-stretch stated?", ("pre_stretch",), PRE_STRETCH_OPEN
    ),
    "balance": Ask(
        "Does it need dynamic balancing at the speed stated, and to what grade?",
        ("unbalanced_speed", "balance"),
        BALANCE_OPEN,
    ),
    "tolerance": Ask(
        "To what tolerance and fit do you bore the hubs?",
        ("bore_tolerance",),
        CouplingTest("no tolerance is stated", lambda c: not c.family.order_terms.bore_tolerance),
    ),
    "keyway": Ask(
        "To what standard and tolerance do you cut the keyways for the keys stated?",
        ("keyway", "inch_keyway"),
        KEYWAY_OPEN,
    ),
    "bore_length_mm": Ask(
        "Can you supply the hub with the special bore length stated, and at what mass and inertia?",
        when=SPECIAL_LENGTH["driver"] | SPECIAL_LENGTH["driven"],
    ),
    "taper": Ask(
        Text(
            "Can you bore the taper to our drawing, and is the hub's largest bore the same?{more}",
            more=_taper_option,
        ),
        when=TAPER["driver"] | TAPER["driven"],
    ),
    "other_type": Ask(
        Text(
            "The features stated call for your type {other}. Which size do you offer in place of "
            "the one listed, and what are its figures?",
            other=other_type_at,
        ),
        when=NEEDS_OTHER_TYPE,
    ),
    "keys": Ask(
        "What interference does the keyless hub need, and what torque does that fit carry?",
        when=~(_keyed["driver"] & _keyed["driven"]),
    ),
}


def _doubtful(frame: Frame) -> dict[str, Ask]:
    """The figures that the catalogue flags, where a datasheet is damaged or contradicts itself."""
    couplings = (frame.couplings.all[index] for index in set(frame.coupling_index.tolist()))
    flagged = {name for c in couplings for name, origin in c.size.origins.items() if origin.flagged}
    return {name: _confirm(name) for name in FIGURES if name in flagged}


@cache
def _confirm(figure: str) -> Ask:
    def is_flagged(coupling: Coupling) -> bool:
        return figure in coupling.size.origins and coupling.size.origins[figure].flagged

    label = FIGURES[figure].label.replace(", complete", " of the complete coupling")
    text = f"Our copy of your datasheet leaves a figure in doubt. What is the {label}?"
    return Ask(text, (figure,), CouplingTest(f"its {figure} is in doubt", is_flagged))


def _figures(book: Rulebook, frame: Frame, objective: Objective) -> dict[str, Ask]:
    """Estimates and doubts. The question about an estimate covers a doubt of the same figure."""
    asks = _estimates(book, objective) | _doubtful(frame)
    for figure, key in (("mass", "mass_kg"), ("inertia", "inertia_kg_m2")):
        if doubt := asks.get(figure):
            estimate = asks[key]
            asks[figure] = replace(doubt, when=doubt.when & ~estimate.when)
            asks[key] = replace(estimate, overlay_fields=(figure, *estimate.overlay_fields))
    return asks


def questions(book: Rulebook, frame: Frame, objective: Objective) -> Iterator[Asked]:
    """For a flat frame: each question of each maker, the unverified checks first."""
    for rule in book.rules:
        if not rule.practice and not anywhere(frame[rule.verdict] == Verdict.UNVERIFIED):
            continue
        unverified = unasked = _unverified(rule, frame)
        if not unverified.any():
            continue
        for ask in _WHEN_UNVERIFIED.get(rule.name, ()):
            yield from _asked(rule.name, ask, frame, unverified & frame.truths(ask.when), rule)
            unasked = unasked & ~frame.truths(ask.when)
        by_title = Ask(f"We could not verify this; can you confirm it? {rule.title}.")
        yield from _asked(rule.name, by_title, frame, unasked, rule)
    for about, ask in (_figures(book, frame, objective) | _NOT_STATED).items():
        yield from _asked(about, ask, frame, frame.truths(ask.when))


def _unverified(rule: Rule, frame: Frame) -> Truths:
    """A practice check that only advises has no verdict, and counts also where it is not met."""
    unverified: Truths = frame.verdicts(rule.verdict) == Verdict.UNVERIFIED
    unsettled = np.full(frame.shape, rule.practice)
    for case in rule.cases:
        if not unsettled.any():
            break
        if case.verdict > Verdict.PASS:
            unverified = unverified | (unsettled & frame.truths(case.when))
        unsettled = unsettled & ~frame.truths(case.when)
    return unverified


def _asked(
    about: str, ask: Ask, frame: Frame, raised: Truths, rule: Rule | None = None
) -> Iterator[Asked]:
    groups = defaultdict(list)
    for point in map(frame.point, np.flatnonzero(raised).tolist()):
        text = ask.text if isinstance(ask.text, str) else ask.text.at(point)
        groups[point.coupling.family.maker, text].append(point)
    for (maker, text), points in groups.items():
        worst = _worst(rule, points) if rule else None
        yield Asked(maker, about, text, ask.overlay_fields, points, worst)


def _worst(rule: Rule, points: list[Point]) -> tuple[Point, Check] | None:
    if (use := rule.use) is None:
        return None
    point = max(points, key=lambda point: point.number(use) or 0)
    found = check(rule, point, brief=True)
    return (point, found) if found and (found.utilisation or 0) > 1 else None
