"""The description to order a configuration by.

    in words    type and size, each hub with its bore, the DBSE; mm
    a JM mark   size, then bore code, bore × length for each end, then × DBSE; mm

Either way, a bore that is not long and cylindrical with one key is described in words.
Source: the order examples of each datasheet.
"""

from functools import lru_cache

from catalog.bores import Bore
from catalog.features import is_among
from catalog.sentences import Quantity, Sentence
from rules.engine.columns import Coupling, Record
from rules.engine.frame import Frame
from rules.engine.rule import remark
from rules.subjects import hub_bores, other_types
from rules.subjects.bore import ENDS, HUB, End
from rules.subjects.hub_bores import MARKED, bore_at, is_marked, is_special_length, standard_length
from rules.subjects.spacer import HAS_SPACER


def orders(frame: Frame) -> list[str]:
    """The order description for each element of a flat frame.

    An assumed or missing bore is marked, so that it is not machined by mistake.
    """
    lengths = frame.dbse.astype(float).tolist()
    return list(map(_order, frame.each_coupling(), frame.each_duty(), lengths))


def _order(coupling: Coupling, duty: Record, dbse: float) -> str:
    if is_marked(coupling.family):
        return _mark(coupling, duty, dbse)
    return Sentence(
        "{name}, {driver}, {driven}, DBSE {dbse}{monel}",
        name=_designation(coupling, dbse),
        driver=_hub(coupling, duty, "driver"),
        driven=_hub(coupling, duty, "driven"),
        dbse=_millimetres(dbse),
        monel=", Monel membranes" if duty["membrane"] == "monel" else "",
    )


@lru_cache(maxsize=4096)
def _designation(coupling: Coupling, dbse: float) -> str:
    return coupling.family.designation(coupling.size, dbse)


def _millimetres(length: float) -> Quantity:
    return Quantity(length, "mm", digits=7, grouped=False)


def _unusual(bore: Bore, duty: Record, end: End) -> list[str]:
    """How a bore differs from a long cylindrical bore with one key."""
    words = [] if bore.is_usual_shape else [bore.shape]
    if taper := duty.get(f"{end}_taper"):
        words.append(f"1:{taper:.4g}")
    if bore.keys == 0:
        words.append("keyless")
    elif bore.keys == 2:
        words.append(f"two keys at {bore.keyway_angle}°" if bore.keyway_angle else "two keys")
    if interference := duty.get(f"{end}_interference"):
        words.append(f"interference {interference:g} ‰")
    return words


def _hub(coupling: Coupling, duty: Record, end: End) -> str:
    shaft = duty.get(f"{end}_shaft")
    asides = ["assumed"] if f"{end}_shaft" in duty["assumed"] else []
    if unusual := _unusual(bore_at(coupling, duty, end), duty, end):
        asides.append(", ".join(unusual))
    return _hub_in_words(f"{HUB[end](coupling)} {end} hub", shaft, _in_brackets(asides))


@lru_cache(maxsize=4096)  # Many rows of a list have the same hub and shaft.
def _hub_in_words(hub: str, shaft: float | None, aside: str) -> str:
    if shaft is None:
        return f"{hub} bore to be advised{aside}"
    return Sentence("{hub} bored {bore}{aside}", hub=hub, bore=_millimetres(shaft), aside=aside)


def _in_brackets(asides: list[str]) -> str:
    return f" ({'; '.join(asides)})" if asides else ""


def _mark(coupling: Coupling, duty: Record, dbse: float) -> str:
    marks, asides = [], ["driver bore assumed"] if "driver_shaft" in duty["assumed"] else []
    for end in ENDS:
        bore, stated = bore_at(coupling, duty, end), duty.get(f"{end}_shaft_length")
        length = stated or standard_length(coupling, end)
        marks.append(_mark_of_end(bore.code, duty.get(f"{end}_shaft"), length))
        unusual = _unusual(bore, duty, end)
        if is_special_length(coupling, end, stated):
            unusual.append("special length")
        if unusual:
            asides.append(f"{end} hub: {', '.join(unusual)}")
    # The sheet has no code for a spline, so the mark alone would order a keyway.
    if is_among("splined bores", duty.get("features") or ()):
        asides.append("splined in place of a keyway; hub and spline to be advised")
    spacer = f"×{dbse:.7g}" if coupling.family.spacer else ""
    return f"{coupling.size.name} {'/'.join(marks)}{spacer}{_in_brackets(asides)}"


def _mark_of_end(code: str, diameter: float | None, length: float | None) -> str:
    """`YB155` could be YB on 155 mm or YB1 on 55 mm, so such a bore is set apart: `YB1 Ø55`."""
    bore, long = ("?" if x is None else f"{x:.7g}" for x in (diameter, length))
    runs_together = code.endswith("1") or (code.endswith(("B", "J", "Z")) and bore.startswith("1"))
    return f"{code}{' Ø' if runs_together else ''}{bore}×{long}"


REMARKS = (
    remark(
        "mark.ends_in_dbse",
        "assumption",
        MARKED & HAS_SPACER,
        "The mark ends in the DBSE, which the sheet calls the intermediate axis length.",
    ),
    *hub_bores.REMARKS,
    *other_types.REMARKS,
)
