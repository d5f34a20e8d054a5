"""What to ask a maker: about each unverified check, and each estimate that mattered.

An estimate mattered if the choice was ranked by it, or a check was made with it. A rule that has
no question in `check_questions.py`, such as a company's, is asked about by its title, and the
answer goes in the traits that the rule reads.
"""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from typing import NamedTuple

import numpy as np

from catalog.choices import STANDARD_TITLES
from catalog.models import FIGURES
from rules.book import Rulebook
from rules.engine.arrays import Truths, anywhere
from rules.engine.checks import Check, check
from rules.engine.columns import Coupling
from rules.engine.display import Text
from rules.engine.frame import Frame, Point
from rules.engine.inputs import CouplingTest, Lookup, TraitTerm, duty, size, trait
from rules.engine.rule import PRACTICE_CHECKED, Rule, Verdict
from rules.engine.terms import ALWAYS, Term, known
from rules.enquiry.check_questions import (
    ASK_HUB_SIZE,
    ASK_STIFFNESS,
    ASK_TEMPERATURE,
    WHEN_UNVERIFIED,
    Ask,
)
from rules.enquiry.order_details import BALANCE_OPEN, KEYWAY_OPEN, NEAR, PRE_STRETCH_OPEN
from rules.subjects.as_built import HUB_LENGTH, INERTIA, MASS, STIFFNESS_ESTIMATED, Objective
from rules.subjects.bore import ENDS
from rules.subjects.hub_bores import SPECIAL_LENGTH, TAPER
from rules.subjects.hub_fit import FIT
from rules.subjects.other_types import NEEDS_OTHER_TYPE, other_type_at
from rules.subjects.torsional import BOTH_INERTIAS


class Asked(NamedTuple):
    """One question, and the elements of a frame that raise it."""

    maker: str
    about: str
    key: object  # Equal for the same question with the same values, whichever check raised it.
    text: str
    overlay_fields: tuple[str, ...]
    points: list[Point]
    worst: tuple[Point, Check] | None  # The check that exceeds its limit most, if any does.


def _taper_option(at: Point) -> str:
    option = at.coupling.family.order_terms.taper_option
    return f" Please quote your {option} for it as an option." if option else ""


_mass_limited = known(duty.max_mass) | known(duty.max_driver_mass) | known(duty.max_driven_mass)
_stiffness_checked = BOTH_INERTIAS | known(duty.min_stiffness) | known(duty.max_stiffness)
_range_published = known(trait("min_temperature")) & known(trait("max_temperature"))
_standard_not_stated = Lookup(
    "the maker does not state the standard",
    ("standard",),
    lambda family, standard: bool(standard) and family.standards.get(standard) != "stated",
    bool,
)
_keyless = {end: FIT[end].keyless for end in ENDS}
_estimated_tube = ~known(size.inertia_per_length)


def _estimate_questions(book: Rulebook, objective: Objective) -> dict[str, Ask]:
    by_mass = ALWAYS if objective == "mass" else _mass_limited
    by_inertia = ALWAYS if objective == "inertia" else known(duty.max_inertia) | BOTH_INERTIAS
    rules = {rule.name: rule for rule in book.rules}

    def near_its_limit(name: str) -> Term:
        use = rules[name].use
        return rules[name].when & (use > NEAR) if use is not None else ~ALWAYS

    driver, driven = (near_its_limit(f"key.{end}") & ~known(HUB_LENGTH[end]) for end in ENDS)
    driver_fit, driven_fit = (
        _keyless[end] & (FIT[end].diameter_is_inferred | ~known(HUB_LENGTH[end])) for end in ENDS
    )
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
        "stiffness_mnm_per_rad": replace(
            ASK_STIFFNESS, when=STIFFNESS_ESTIMATED & _stiffness_checked
        ),
        "hub_length": Ask(
            "How long is each hub? Our check of the key rests on an estimate.",
            ("hub_length", "large_hub_length"),
            PRACTICE_CHECKED & (driver | driven),
        ),
        "hub_diameter": replace(ASK_HUB_SIZE, when=driver_fit | driven_fit),
        "spacer.whirl": Ask(
            "What is the spacer's lateral critical speed? Ours rests on an estimated tube.",
            ("mass_per_length", "inertia_per_length"),
            near_its_limit("spacer.whirl") & _estimated_tube,
        ),
        "temperature": replace(ASK_TEMPERATURE, when=known(duty.temperature) & ~_range_published),
    }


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
        "What interference do you offer for the keyless hub, what torque does that fit carry, and "
        "what is the yield strength of the hub's steel?",
        when=_keyless["driver"] | _keyless["driven"],
    ),
}


def _doubt_questions(frame: Frame) -> dict[str, Ask]:
    """The figures that the catalogue flags, where a datasheet is damaged or contradicts itself."""
    couplings = (frame.couplings.all[index] for index in set(frame.coupling_index.tolist()))
    flagged = {name for c in couplings for name, origin in c.size.origins.items() if origin.flagged}
    return {name: _ask_to_confirm(name) for name in FIGURES if name in flagged}


@cache
def _ask_to_confirm(figure: str) -> Ask:
    def is_flagged(coupling: Coupling) -> bool:
        return figure in coupling.size.origins and coupling.size.origins[figure].flagged

    label = FIGURES[figure].in_sentence or FIGURES[figure].label
    text = f"Our copy of your datasheet leaves a figure in doubt. What is the {label}?"
    return Ask(text, (figure,), CouplingTest(f"its {figure} is in doubt", is_flagged))


def _figure_questions(book: Rulebook, frame: Frame, objective: Objective) -> dict[str, Ask]:
    """Questions on estimated and doubtful figures. A figure that is both is asked about once."""
    asks = _estimate_questions(book, objective) | _doubt_questions(frame)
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
        for ask in WHEN_UNVERIFIED.get(rule.name, ()):
            yield from _asked(rule.name, ask, frame, unverified & frame.truths(ask.when), rule)
            unasked = unasked & ~frame.truths(ask.when)
        traits = dict.fromkeys(t.name for t in rule.verdict.walk() if isinstance(t, TraitTerm))
        by_title = Ask(f"We could not verify this; can you confirm it? {rule.title}.", (*traits,))
        yield from _asked(rule.name, by_title, frame, unasked, rule)
    for about, ask in (_figure_questions(book, frame, objective) | _NOT_STATED).items():
        yield from _asked(about, ask, frame, frame.truths(ask.when))


def _unverified(rule: Rule, frame: Frame) -> Truths:
    """Where the rule is unverified, or is a practice check that is not met."""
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
    text, groups = Text.of(ask.text), defaultdict(list)
    for point in map(frame.point, np.flatnonzero(raised).tolist()):
        groups[point.coupling.family.maker, tuple(text.values_at(point).values())].append(point)
    for (maker, values), points in groups.items():
        worst = _worst(rule, points) if rule else None
        key = ask.identity, values
        yield Asked(maker, about, key, text.at(points[0]), ask.overlay_fields, points, worst)


def _worst(rule: Rule, points: list[Point]) -> tuple[Point, Check] | None:
    if (use := rule.use) is None:
        return None
    point = max(points, key=lambda point: point.number(use) or 0)
    found = check(rule, point, brief=True)
    return (point, found) if found and (found.utilisation or 0) > 1 else None
