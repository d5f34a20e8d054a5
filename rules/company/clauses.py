"""One clause of a company rule, such as `peak_rating >= 3 * rated_torque`.

A clause is a comparison of two quantities, or a test of a word. `syntax.py` takes it apart, and it
is built from the terms below; nothing in it is run as code.
"""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace

from catalog import units
from catalog.choices import slug
from catalog.collection import Catalog
from catalog.errors import InputError, unknown
from catalog.files.decimals import two_way
from catalog.sentences import Message, with_article
from rules.company.syntax import CONTAINS, EQUALS, Parts, contains, parts_of, words_in
from rules.duty import FIELDS, read_field
from rules.engine.columns import Coupling
from rules.engine.display import Text
from rules.engine.inputs import DBSE, CouplingTest, DutyTest, duty, size
from rules.engine.terms import (
    Constant,
    Inequality,
    InUnit,
    Named,
    Share,
    Term,
    equal,
    greatest,
    known,
    least,
)
from rules.subjects import as_built, axial, bore, drive, keys, misalignment, speed, starting, torque
from rules.subjects.cold_targets import OFFSET
from rules.subjects.hub_fit import FIT, STATED_SLIP_TORQUE, STATED_STRESS


@dataclass(frozen=True)
class Operand:
    """One side of a comparison."""

    term: Term
    kind: units.Kind
    of_duty: bool = False  # It is known before any coupling is chosen.
    given: Term | None = None  # Whether the user gave what it needs.
    confirmed: Term | None = None  # A lower figure, if the maker confirms only that much.
    published: Term | None = None  # Where this is false, `term` is only a safe bound.


_bore_use = Share(
    "of the largest bore used",
    100 * greatest(*(bore.SHAFT[end] / bore.BORE_LIMIT[end] for end in bore.ENDS)),
)
_angle_given = known(duty.angular) | known(OFFSET)
_key_pressure = Named("key pressure", greatest(*keys.KEY_PRESSURE.values()), "MPa")
# For the interference that the duty states. One that it leaves open is a condition of its own.
_slip_torque = Named("slip torque", least(*STATED_SLIP_TORQUE.values()), "N·m")
_hub_stress = Named("hub stress", greatest(*STATED_STRESS.values()), "MPa")
_fit_given = FIT["driver"].is_stated | FIT["driven"].is_stated
NUMERIC_FIELDS = {
    name: Operand(getattr(duty, name), spec.kind, True, known(getattr(duty, name)))
    for name, spec in FIELDS.items()
    if spec.numeric
}
QUANTITIES = NUMERIC_FIELDS | {
    "rated_torque": Operand(torque.RATED_TORQUE, units.TORQUE, True),
    "peak_torque": Operand(torque.PEAK, units.TORQUE, True, torque.PEAK_GIVEN),
    "service_factor": Operand(torque.FACTOR_PROVIDED, units.NUMBER),
    "continuous_rating": Operand(torque.CONTINUOUS_RATING, units.TORQUE),
    "peak_rating": Operand(
        torque.PEAK_RATING,
        units.TORQUE,
        confirmed=torque.CONFIRMED_PEAK,
        published=known(size.peak_torque),
    ),
    "speed_limit": Operand(speed.SPEED_LIMIT, units.SPEED),
    "driver_max_bore": Operand(bore.BORE_LIMIT["driver"], units.LENGTH),
    "driven_max_bore": Operand(bore.BORE_LIMIT["driven"], units.LENGTH),
    "bore_use": Operand(
        _bore_use, units.PERCENT, given=known(duty.driver_shaft) | known(duty.driven_shaft)
    ),
    "dbse": Operand(DBSE, units.LENGTH),
    "outside_diameter": Operand(speed.OUTSIDE_DIAMETER, units.LENGTH),
    "mass": Operand(as_built.MASS.bound, units.MASS),
    "inertia": Operand(as_built.INERTIA.bound, units.INERTIA),
    "stiffness": Operand(as_built.STIFFNESS, units.STIFFNESS),
    "thrust": Operand(misalignment.THRUST, units.FORCE),
    "pack_angle": Operand(misalignment.PACK_ANGLE, units.ANGLE, given=_angle_given),
    "angle_limit": Operand(size.pack_angle, units.ANGLE),
    "axial_limit": Operand(size.axial, units.LENGTH),
    "axial_demand": Operand(axial.AXIAL, units.LENGTH, True, known(axial.AXIAL)),
    "driver_half_mass": Operand(as_built.MASS.end_bounds["driver"], units.MASS),
    "driven_half_mass": Operand(as_built.MASS.end_bounds["driven"], units.MASS),
    "starting_torque": Operand(starting.STARTING_TORQUE, units.TORQUE, given=drive.MOTOR),
    "key_pressure": Operand(_key_pressure, units.STRESS, given=known(_key_pressure)),
    "offset_demand": Operand(OFFSET, units.LENGTH, True, known(OFFSET)),
    "slip_torque": Operand(_slip_torque, units.TORQUE, given=_fit_given),
    "hub_stress": Operand(_hub_stress, units.STRESS, given=_fit_given),
}
_DUTY_WORDS = [name for name, spec in FIELDS.items() if spec.form in ("choice", "flag")] + ["tag"]
_DUTY_TEXTS = ("tag", "description")
COUPLING_WORDS: dict[str, Callable[[Coupling], list[str]]] = {
    "family": lambda c: [c.family.name],
    "series": lambda c: [c.family.series],
    "maker": lambda c: [c.family.maker],
    "size": lambda c: [c.size.name],
    "hubs": lambda c: [c.driver_hub, c.driven_hub],
    "driver_hub": lambda c: [c.driver_hub],
    "driven_hub": lambda c: [c.driven_hub],
}
NAMES = [*QUANTITIES, *_DUTY_WORDS, *COUPLING_WORDS]

_DUTY_DIFFERS = Text("the duty differs")
_SCALED = re.compile(r"([\d.,]+)\s*(%\s*(?:of|[*×x])|[*×x])\s*([A-Za-z_]\w*)")


@dataclass(frozen=True)
class Clause:
    holds: Term
    of_duty: bool
    found: Text  # What was found instead, where a test for equality fails.
    # A comparison has two sides and a sign.
    left: Operand | None = None
    sign: str = "="
    right: Operand | None = None


def parse(text: str, catalog: Catalog) -> Clause:
    parts = parts_of(text)
    name = slug(parts.left)
    if parts.sign in CONTAINS and name in _DUTY_TEXTS:
        words, wanted = words_in(parts.right), parts.sign == "contains"
        holds = DutyTest(text, (name,), lambda value: contains(value or "", words) == wanted)
        return Clause(holds, of_duty=True, found=_DUTY_DIFFERS)
    if name in (*_DUTY_WORDS, *COUPLING_WORDS):
        if parts.sign not in EQUALS:
            raise InputError(None, Message("clause.word_with_inequality", word=parts.left))
        return _word_test(name, parts.sign == "=", parts.right, catalog)
    return comparison(parts, QUANTITIES)


def comparison(parts: Parts, quantities: Mapping[str, Operand], unit: str = "") -> Clause:
    """One of these quantities against a number, or another. `unit` is that of a bare number."""
    left, sign, right = parts
    first = _operand(left, None, quantities)
    if sign in CONTAINS:
        raise InputError(None, Message("clause.number_with_contains", name=left))
    second = _operand(right, first.kind, quantities, unit)
    if first.kind is not second.kind:
        reason = Message(
            "clause.kinds_differ",
            left=left,
            left_kind=with_article(first.kind.name),
            right=right,
            right_kind=with_article(second.kind.name),
        )
        raise InputError(None, reason)
    if first.term.uses_dbse and second.term.uses_dbse:
        raise InputError(None, Message("clause.both_vary_with_dbse", left=left, right=right))
    if sign in EQUALS:
        same = equal(first.term, second.term)
        holds = same if sign == "=" else (first.term < second.term) | (first.term > second.term)
    else:
        holds = Inequality(sign, first.term, second.term)
    found = Text("{value}", value=first.term)
    return Clause(holds, first.of_duty and second.of_duty, found, first, sign, second)


def _operand(
    text: str, kind: units.Kind | None, quantities: Mapping[str, Operand], unit: str = ""
) -> Operand:
    scale = None
    if scaled := _SCALED.fullmatch(text):
        scale, text = units.parse_number(scaled[1]) / (100 if "%" in scaled[2] else 1), scaled[3]
        if scale <= 0:
            raise InputError(None, Message("clause.multiple_not_positive"))
    if kind is not None and not text[0].isalpha():
        if kind is units.PERCENT and not text.endswith("%"):
            raise InputError(None, Message("clause.not_a_percentage", text=text))
        if kind in (units.SPEED, units.POWER, units.TORQUE) and two_way(text):
            raise InputError(None, Message("clause.ambiguous_number", text=text))
        number = units.parse_quantity(text, kind, unit)
        return Operand(Constant(number, kind.unit), kind, of_duty=True)
    if slug(text) not in quantities:
        raise unknown(None, "field", text, NAMES if quantities is QUANTITIES else quantities)
    found = quantities[slug(text)]
    if scale is None:
        return found
    confirmed = None if found.confirmed is None else scale * found.confirmed
    return replace(found, term=InUnit(found.kind.unit, scale * found.term), confirmed=confirmed)


def _word_test(name: str, among: bool, text: str, catalog: Catalog) -> Clause:
    words = words_in(text)
    label = f"{name} is {'' if among else 'not '}{' or '.join(words)}"
    if name in _DUTY_WORDS:
        values = [read_field(name, word) for word in words]
        holds: Term = DutyTest(label, (name,), lambda value: (value in values) == among)
        return Clause(holds, of_duty=True, found=_DUTY_DIFFERS)
    allowed, has = _coupling_words(name, words, catalog), COUPLING_WORDS[name]
    # "hubs != large" forbids a large hub on either end, and "hubs = standard" the same.
    holds = CouplingTest(label, lambda c: all((word in allowed) == among for word in has(c)))
    found = Text(f"{name} is {{word}}", word=lambda at: " and ".join(has(at.coupling)))
    return Clause(holds, of_duty=False, found=found)


def _coupling_words(name: str, words: list[str], catalog: Catalog) -> set[str]:
    if name == "family":
        return {family.name for word in words for family in catalog.families_named(word)}
    if name == "size":
        return {catalog.size(word).name for word in words}
    if name in ("series", "maker"):
        valid = {slug(word := getattr(f, name)): word for f in catalog.families.values()}
    else:
        valid = {"standard": "standard", "large": "large"}
    if stray := next((word for word in words if slug(word) not in valid), None):
        raise unknown(None, name, stray, valid.values())
    return {valid[slug(word)] for word in words}
