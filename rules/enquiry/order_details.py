"""What an order must say beyond the size: how each hub is bored, and how the whole is balanced.

Source: what each datasheet says that its maker supplies, as the family's `order_terms`. Where it
says nothing, nothing is filled in, and the enquiry asks. The key is the standard one for the
shaft. Balancing under API 610 above 3,800 rpm is common practice, unconfirmed.
"""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from catalog.bores import Bore, bore_of
from catalog.models import Family
from rules.book import Rulebook
from rules.duty import FIELDS
from rules.duty.fields import DutyFields
from rules.engine.columns import Coupling, Record
from rules.engine.frame import Frame
from rules.engine.inputs import CouplingTest, IsStockLength, Lookup, duty, duty_is, given, size
from rules.engine.terms import Term, either, known
from rules.subjects.axial import PRE_STRETCH
from rules.subjects.bore import ENDS, End
from rules.subjects.hub_fit import HAS_FIT, HubFit, hub_fit
from rules.subjects.keys import key_for
from rules.subjects.speed import ESTIMATED_UNBALANCED_SPEED

# An estimate matters once a duty comes within this share of it.
NEAR = 0.8
# A keyway takes an inch key if the name of its standard holds one of these.
_FOR_ANSI_KEYS = ("ANSI", "ASME", "B17.1", "AGMA")

# Stated to the maker even where they were assumed.
_ALWAYS_QUOTED = ("speed", "driver", "machine")
_DEFAULTS = {name: info.default for name, info in DutyFields.model_fields.items()}

_to_api_671 = duty_is("standard", "api671") | (
    duty_is("standard", "api610") & (duty.max_speed > 3800)
)
BALANCE_OPEN = ~(_to_api_671 | known(size.unbalanced_speed)) & (
    (duty.max_speed > NEAR * ESTIMATED_UNBALANCED_SPEED) | ~known(ESTIMATED_UNBALANCED_SPEED)
)
_pre_stretch = either(PRE_STRETCH, 0)
PRE_STRETCH_OPEN = ((_pre_stretch > 0) | (_pre_stretch < 0)) & ~CouplingTest(
    "the maker offers pre-stretch", lambda c: c.family.pre_stretch
)
_no_dbse = ~(known(duty.dbse) | known(duty.dbse_min) | known(duty.dbse_max))


def _keyway_open(end: End) -> Term:
    def is_open(family: Family, shaft: float | None, keys: int | None, code: str | None) -> bool:
        bore = bore_of(keys, code)
        if shaft is None:
            return bore.keys > 0 and not family.order_terms.keyway
        keyway = key_and_keyway(family, shaft, bore)[1]
        return bore.keys > 0 and (keyway is None or is_for_another_key(keyway, shaft))

    fields = f"{end}_shaft", f"{end}_keys", f"{end}_bore_code"
    return Lookup(f"no keyway is stated for the {end} key", fields, is_open, bool)


KEYWAY_OPEN = _keyway_open("driver") | _keyway_open("driven")


class Supplied(NamedTuple):
    """One duty's coupling, with what its line in an enquiry needs."""

    duty: Record
    size_index: int
    coupling: Coupling
    dbse: float
    service_factor: float
    pre_stretch: float
    stock_length: bool
    to_api_671: bool
    needs_balancing: bool
    # True where the maker or the buyer has still to confirm it.
    dbse_open: bool
    pre_stretch_open: bool
    balance_open: bool
    driver_fit: HubFit | None
    driven_fit: HubFit | None


def supplied(book: Rulebook, frame: Frame) -> Iterator[Supplied]:
    """The coupling to be supplied for each element of a flat frame."""
    truths = [IsStockLength(), _to_api_671, duty.max_speed > size.unbalanced_speed]
    truths += [_no_dbse, PRE_STRETCH_OPEN, BALANCE_OPEN]
    columns = zip(
        frame.each_duty(),
        np.take(book.couplings.size_of, frame.coupling_index).tolist(),
        frame.each_coupling(),
        frame.dbse.tolist(),
        *(frame.numbers(term).round(10).tolist() for term in (book.service_factor, _pre_stretch)),
        *(frame.truths(term).tolist() for term in truths),
        *(_fits(frame, end) for end in ENDS),
        strict=True,
    )
    return map(Supplied._make, columns)


def _fits(frame: Frame, end: End) -> list[HubFit | None]:
    fits: list[HubFit | None] = [None] * frame.duty_index.size
    for index in frame.where(HAS_FIT[end]):
        fits[index] = hub_fit(frame.point(index), end)
    return fits


def fields_to_quote(frame: Frame) -> tuple[str, ...]:
    """The fields that are declared as `quoted`, less those that no duty of the frame gives."""
    quoted = (name for name, spec in FIELDS.items() if spec.quoted)
    return tuple(name for name in quoted if frame.truths(given(name)).any())


def duty_to_quote(record: Record, names: tuple[str, ...]) -> dict[str, Any]:
    """The values that the user gave, and those of `_ALWAYS_QUOTED`."""
    return {
        name: record[name]
        for name in names
        if record[name] not in (None, _DEFAULTS[name])
        and (name in _ALWAYS_QUOTED or name not in record["assumed"])
    }


def to_confirm(line: Supplied) -> tuple[str, ...]:
    """The keys of an `EnquiryLine`, and of its duty, whose values are assumed or not known."""
    record, assumed = line.duty, line.duty["assumed"]
    names = [name for name in assumed if name in _ALWAYS_QUOTED or name == "membrane"]
    if record["driver"] != "electric_motor" and "max_speed" in assumed:
        names.append("max_speed")
    if line.dbse_open:
        names.append("dbse_mm")
    if line.pre_stretch_open:
        names.append("pre_stretch_mm")
    if line.balance_open or balance(line) is None:
        names.append("balance")
    if record["temperature"] is None:
        names.append("temperature_c")
    return tuple(names)


def balance(line: Supplied) -> str | None:
    if line.to_api_671:
        return "dynamically balanced to API 671"
    if line.needs_balancing:
        return "dynamically balanced"
    as_built = line.coupling.family.order_terms.balance
    top_speed = line.coupling.size.unbalanced_speed
    up_to = f", up to {top_speed:,.0f} rpm" if top_speed else ""
    return f"as built, {as_built}{up_to}" if as_built else None


def tolerance(family: Family, bore: Bore) -> str | None:
    """A maker's usual tolerance is for a keyed, parallel bore."""
    return (family.order_terms.bore_tolerance or None) if bore.keys and not bore.is_taper else None


def is_for_another_key(keyway: str, shaft: float | None) -> bool:
    """An inch shaft's key is to ANSI B17.1, which a keyway to BS 46, say, need not take."""
    key = key_for(shaft)
    return bool(key and key.inch) and not any(name in keyway.upper() for name in _FOR_ANSI_KEYS)


def key_and_keyway(
    family: Family, shaft: float | None, bore: Bore
) -> tuple[str | None, str | None]:
    terms = family.order_terms
    if bore.keys and bore.is_taper:
        return None, terms.taper_standard or None
    key = key_for(shaft) if shaft and bore.keys else None
    if key is None:
        return None, None
    return key.size, (terms.inch_keyway if key.inch else terms.keyway) or None
