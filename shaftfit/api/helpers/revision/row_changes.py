"""Whether each row of a revised plan keeps, modifies or changes its coupling, and why."""

from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np

from catalog.bores import bore_of
from catalog.choices import STANDARD_TITLES
from catalog.sentences import Quantity, Sentence, joined
from rules.book import Rulebook
from rules.duty import FIELDS, Duty
from rules.engine.frame import Point
from rules.subjects.bore import ENDS
from shaftfit.api.helpers import build
from shaftfit.api.helpers.differences import is_same
from shaftfit.api.helpers.revision.previous_plan import DEFAULTS, values_of
from shaftfit.results.common import Selection
from shaftfit.results.fleet import FleetRow
from shaftfit.results.revision import Change, Moved, PreviousCoupling, PreviousRow, WhyChanged
from solver.plant.holds import Released, SizeFails

# An assumed value is not named, since the fields that it follows from are. These are the
# exceptions: they follow from the description, which is not compared.
_NAMED_EVEN_IF_ASSUMED = ("driver", "machine", "gearbox")
_RULED_OUT = {
    "catalog": "{size} is not in the catalogue.",
    "pin": "The row is pinned to a size other than {size}.",
    "scope": "{size} is outside the families that the row now searches.",
}
_same = partial(is_same, rel_tol=1e-8)


def row_change(
    book: Rulebook, row: FleetRow, earlier: PreviousRow | None, released: Released | None
) -> tuple[Change | None, WhyChanged | None]:
    """A row has no change if it had no coupling and has none, or if it is invalid."""
    if earlier is None or (coupling := earlier.coupling) is None:
        text = "The earlier plan had no coupling for it."
        return ("new", WhyChanged(previous=None, message=text)) if row.selection else (None, None)
    if row.status == "no_coupling":
        return "changed", WhyChanged(previous=coupling, message="It now needs no coupling.")
    if row.duty is None:
        text = f"The row is invalid, so its earlier {coupling.size} is not checked."
        return None, WhyChanged(previous=coupling, message=text)

    change: Change = "changed"
    moved, failing, verdict = _moved(earlier, row.duty), None, list[str]()
    if isinstance(released, SizeFails):
        failing = released.nearest
        verdict = [f"{coupling.size} now fails " + build.failures_in_words(book, failing) + "."]
    elif released:
        verdict = [_RULED_OUT[released.by].format(size=coupling.size)]
    else:
        assert row.selection  # It holds a configuration that passes.
        rebuilt = list(_rebuilt_parts(coupling, row.selection))
        parts = rebuilt + list(_reordered_parts(earlier, row.duty, row.selection))
        change = "modified" if parts else "kept"
        if rebuilt and (failing := _as_ordered(book, row.duty, coupling)):
            verdict = ["As ordered it now fails " + build.failures_in_words(book, failing) + "."]
        if parts:
            verdict.append(f"{coupling.size} stays, with " + joined(parts, ", ") + ".")
    lead: list[str] = [joined(map(_in_words, moved), ", ") + "."] if moved else []
    if failing and not moved:
        lead = ["The duty is as before, so the rules or the catalogue differ."]
    return change, WhyChanged(
        previous=coupling,
        moved=moved,
        failed=build.failures(book, failing) if failing else [],
        message=joined([*lead, *verdict], " ") if lead or verdict else "",
    )


def _moved(earlier: PreviousRow, duty: Duty) -> list[Moved]:
    before, now = earlier.duty, values_of(vars(duty))
    if before == now:
        return []
    stated = (before.keys() - earlier.assumed) | (now.keys() - duty.assumed)
    return [
        Moved(
            field=name, before=before.get(name, DEFAULTS[name]), now=now.get(name, DEFAULTS[name])
        )
        for name in FIELDS
        if (name in stated or name in _NAMED_EVEN_IF_ASSUMED)
        and not _same(before.get(name), now.get(name))
    ]


def _in_words(moved: Moved) -> Sentence:
    def shown(value: Any) -> Quantity | str:
        if isinstance(value, bool):
            return "yes" if value else "no"
        if isinstance(value, int | float):
            return Quantity(value, FIELDS[moved.field].unit, 6)
        if isinstance(value, tuple):
            return " and ".join(map(_item_in_words, value))
        return "none" if value is None else STANDARD_TITLES.get(value, value.replace("_", " "))

    template = f"`{moved.field}` went from {{before}} to {{now}}"
    return Sentence(template, before=shown(moved.before), now=shown(moved.now))


def _item_in_words(item: float | str) -> str:
    return item if isinstance(item, str) else np.format_float_positional(item, trim="-")


def _rebuilt_parts(before: PreviousCoupling, now: Selection) -> Iterator[str]:
    for end in ENDS:
        if (hub := getattr(now, f"{end}_hub")) != getattr(before, f"{end}_hub"):
            yield f"a {hub} {end} hub"
    if not _same(before.dbse_mm, now.dbse_mm):
        yield Sentence("a DBSE of {dbse}", dbse=Quantity(now.dbse_mm, "mm", 6))


def _reordered_parts(earlier: PreviousRow, duty: Duty, now: Selection) -> Iterator[str]:
    """The changes to the order besides hubs and length: bores, membranes and features."""
    if earlier.coupling and not earlier.duty_gives_order:
        yield from ["another ordering description"] * (earlier.coupling.order != now.order)
        return
    before: dict[str, Any] = earlier.duty
    for end in ENDS:
        keys, code = f"{end}_keys", f"{end}_bore_code"
        shapes = [bore_of(side.get(keys), side.get(code)) for side in (before, vars(duty))]
        sizes = (f"{end}_shaft", f"{end}_shaft_length")
        if shapes[0].with_keyway_type() != shapes[1].with_keyway_type() or not all(
            _same(before.get(name), getattr(duty, name)) for name in sizes
        ):
            yield f"another {end} bore"
    if before.get("membrane") != duty.membrane:
        yield f"{duty.membrane} membranes"
    if set(before.get("features", ())) != set(duty.features or ()):
        yield "other features"


def _as_ordered(book: Rulebook, duty: Duty, coupling: PreviousCoupling) -> Point | None:
    """The earlier configuration under today's duty, if its hubs are still made and it fails."""
    is_made, frame = build.frame_of(book, {0: (duty, coupling)})
    return frame.point() if is_made and not build.fits(book, frame.point()) else None
