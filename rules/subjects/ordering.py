"""The description to order a configuration by.

    in words    type and size, each hub with its bore, the DBSE; mm
    a JM mark   size, then bore code, bore × length for each end, then × DBSE; mm

Source: the order examples of each datasheet, and the JM sheet's tables 1 and 2 for bores and fits.
"""

from functools import lru_cache

from rules.engine.columns import Coupling, Record
from rules.engine.display import Text
from rules.engine.frame import Frame, Point
from rules.engine.inputs import CouplingTest, given
from rules.engine.rule import remark
from rules.engine.terms import known
from rules.subjects.bore import ENDS, HUB, SHAFT, End
from rules.subjects.spacer import HAS_SPACER

USUAL_BORE_CODE = "YA"
# The JM sheet's table 1: the fit for a bore up to each diameter, in mm.
_FITS = ((30, "H7/j6"), (50, "H7/k6"), (float("inf"), "H7/m6"))


def orders(frame: Frame) -> list[str]:
    """For each element of a flat frame.

    An assumed or missing bore is marked, so that it is not machined by mistake.
    """
    lengths = frame.dbse.astype(float).tolist()
    return list(map(_order, frame.each_coupling(), frame.each_duty(), lengths))


def _order(coupling: Coupling, duty: Record, dbse: float) -> str:
    assumed = duty["assumed"]
    if coupling.family.order_style == "jm_mark":
        mark = "/".join([_jm_end(coupling, duty, end) for end in ENDS])
        spacer = f"×{dbse:.7g}" if coupling.family.spacer else ""
        if_assumed = " (driver bore assumed)" if "driver_shaft" in assumed else ""
        return f"{coupling.size.name} {mark}{spacer}{if_assumed}"
    name, length = _name_and_length(coupling, dbse)
    driver = _hub(coupling.driver_hub, "driver", duty.get("driver_shaft"), assumed)
    driven = _hub(coupling.driven_hub, "driven", duty.get("driven_shaft"), assumed)
    monel = ", Monel membranes" if duty["membrane"] == "monel" else ""
    return f"{name}, {driver}, {driven}, {length}{monel}"


@lru_cache(maxsize=4096)
def _name_and_length(coupling: Coupling, dbse: float) -> tuple[str, str]:
    return coupling.family.designation(coupling.size, dbse), f"DBSE {dbse:.7g} mm"


@lru_cache(maxsize=4096)
def _hub(hub: str, end: End, shaft: float | None, assumed: tuple[str, ...]) -> str:
    bore = "bore to be advised" if shaft is None else f"bored {shaft:.7g} mm"
    return f"{hub} {end} hub {bore}" + " (assumed)" * (f"{end}_shaft" in assumed)


def _jm_end(coupling: Coupling, duty: Record, end: End) -> str:
    printed = coupling.for_hub(HUB[end](coupling), "hub_length", "large_hub_length")
    length = duty.get(f"{end}_shaft_length") or getattr(coupling.size, printed)
    bore, length = ("?" if x is None else f"{x:.7g}" for x in (duty.get(f"{end}_shaft"), length))
    return f"{duty.get(f'{end}_bore_code') or USUAL_BORE_CODE}{bore}×{length}"


def _fits(at: Point) -> str:
    return (
        ", ".join(
            f"{end} {next(fit for largest, fit in _FITS if at[SHAFT[end]] <= largest)}"
            for end in ENDS
            if at.number(SHAFT[end]) and not (at.duty.get(f"{end}_bore_code") or "").startswith("Z")
        )
        or "none for a taper"
    )


_marked = CouplingTest("it is ordered by a JM mark", lambda c: c.family.order_style == "jm_mark")

REMARKS = (
    remark(
        "assumption",
        _marked & HAS_SPACER,
        "The mark ends in the DBSE, which the sheet calls the intermediate axis length.",
    ),
    remark(
        "assumption",
        _marked & ~(given("driver_bore_code") & given("driven_bore_code")),
        "The mark takes a long cylindrical bore with one keyway (YA).",
    ),
    remark(
        "note",
        _marked & (known(SHAFT["driver"]) | known(SHAFT["driven"])),
        Text("The maker's suggested fits: {fits}.", fits=_fits),
    ),
)
