"""The pump type codes of API 610, and what each means for the coupling.

Source: public summaries of the standard, whose own text was not at hand. That a thrust bearing in
the motor needs a rigid coupling is from EASA, December 2015.
"""

import re
from typing import Literal, get_args

PumpType = Literal[
    "OH1", "OH2", "OH3", "OH4", "OH5", "OH6", "BB1", "BB2", "BB3", "BB4", "BB5",
    "VS1", "VS2", "VS3", "VS4", "VS5", "VS6", "VS7",
]  # fmt: skip
INTEGRAL_GEAR = "OH6"
WITHOUT_FLEXIBLE_COUPLING = {"OH4": "rigidly coupled", "OH5": "close-coupled"}
WITH_OWN_THRUST_BEARING = ("VS4", "VS5")  # An assumption.
VERTICALLY_SUSPENDED = tuple(code for code in get_args(PumpType) if code.startswith("VS"))
CENTRIFUGAL_PUMPS = ("centrifugal_pump", "boiler_feed_pump")

_IN_TEXT = re.compile(r"(?<![a-z\d])(OH|BB|VS)-?(\d)(?![a-z\d]|[.,-]\d)", re.IGNORECASE)
_ALONE = re.compile(r"(?:OH|BB|VS)[ -]?\d", re.IGNORECASE)
# Of several codes in one text, the one with the strictest checks is taken.
_STRICTEST_FIRST = (INTEGRAL_GEAR, *VERTICALLY_SUSPENDED, *get_args(PumpType))


def pump_type_in(text: str) -> str | None:
    codes = {letters.upper() + digit for letters, digit in _IN_TEXT.findall(text)}
    return next((code for code in _STRICTEST_FIRST if code in codes), None) if codes else None


def looks_like_a_pump_type(text: str) -> bool:
    """True also of a mistyped code such as OH9, which can then be refused."""
    return bool(_ALONE.fullmatch(text))


def why_no_flexible_coupling(pump_type: str | None, thrust_bearing: str | None) -> str | None:
    """None where a flexible coupling may be used. OH and BB pumps carry their own thrust."""
    if pump_type in WITHOUT_FLEXIBLE_COUPLING:
        return f"an {pump_type} pump is {WITHOUT_FLEXIBLE_COUPLING[pump_type]}"
    if thrust_bearing == "driver" and pump_type in (None, *VERTICALLY_SUSPENDED):
        return "the thrust bearing is in the driver, so a rigid coupling must carry the rotor"
    return None
