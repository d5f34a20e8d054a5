"""An enquiry: what to ask each maker to quote, and to answer.

A value that is not known is None. `to_confirm` lists the keys that are unknown or assumed.
"""

from typing import Any, Literal

from catalog.choices import Hub, Membrane
from catalog.findings import Prose
from catalog.models import Frozen
from rules.engine.checks import Check
from rules.subjects.hub_fit import HubFit
from shaftfit.results.revision import Cancellation, Change


class TitleBlock(Frozen):
    project: str | None = None
    client: str | None = None
    revision: str | int | None = None
    author: str | None = None


class EnquiryEnd(Frozen):
    """The hub on one shaft."""

    hub: Hub
    bore_mm: float | None  # Only where the shaft was given.
    assumed_bore_mm: float | None  # The assumed shaft that the selection used instead.
    bore_length_mm: float | None
    bore_code: str | None  # For a maker that orders by one, such as YA.
    tolerance: str | None
    keys: int  # 0 is a keyless fit.
    key: str | None  # The standard one for the bore: width × height, in mm unless it says "in".
    keyway: str | None  # The standard that the maker cuts it to.
    to_confirm: tuple[str, ...]
    ordered_by_code: bool = False  # The maker's mark holds the bore's code and length.
    shape: str | None = None  # In words, unless it is a long cylindrical bore.
    taper: bool = False
    keyway_angle_deg: int | None = None  # Between two keyways.
    # The standard hub's length, where the bore is so much longer that it is a special order.
    special_over_length_mm: float | None = None
    suggested_fit: str | None = None  # The fit of bore on shaft that the maker suggests.
    heavier_fits: tuple[str, ...] = ()  # Those that the maker also allows.
    check_hub_if_heavier: bool = False  # A still heavier fit needs the hub's strength checked.
    taper_ratio: float | None = None  # 24 for 1:24.
    fit: HubFit | None = None  # Of a keyless hub, or one with a stated interference.


class EnquiryLine(Frozen):
    """Couplings that are alike in every way, the duty included."""

    item: int  # Counted for each maker.
    quantity: int
    tags: tuple[str, ...]
    descriptions: tuple[str, ...]
    family: str
    size: str
    designation: str  # The maker's name for it on an order.
    driver: EnquiryEnd
    driven: EnquiryEnd
    dbse_mm: float
    stock_length: bool | None  # None where the maker lists no stock lengths for the size.
    pre_stretch_mm: float | None
    balance: str | None
    standard: str | None  # None: none is asked for.
    membrane: Membrane
    temperature_c: float | None
    features: tuple[str, ...]
    included: tuple[str, ...]  # What the maker says that it supplies as standard.
    duty: dict[str, Any]  # The duty's fields that a maker needs, in their usual units.
    service_factor: float
    spare_item: int | None  # The spare that covers it.
    to_confirm: tuple[str, ...]  # Names from this line, and from its duty.
    # In a revision: the rows' change, how many they had, and the orders that this line replaces.
    change: Change | None = None
    previous_quantity: int | None = None
    replaces: tuple[str, ...] = ()


class EnquirySpare(Frozen):
    item: int
    quantity: int  # 0 where it is in the store.
    size: str
    part: Literal["membrane_set", "transmission_unit"]
    dbse_mm: float | None  # Of a transmission unit.
    membranes: list[Membrane]  # Of the couplings that it covers.
    in_store: bool
    tags: list[str]
    hold: int | None = None  # As the plan's spare has it. It is then the quantity to buy.
    change: Change | None = None  # In a revision: kept or new.
    previous_quantity: int | None = None


class Question(Frozen):
    number: int
    about: list[str]  # The rules that are unverified, or the figure that is not published.
    text: Prose
    sizes: list[str]
    tags: list[str]
    overlay_fields: tuple[str, ...]  # Where the answer goes in an overlay, if it can.
    worst_tag: str = ""  # The pump that exceeds the limit most, if any does, and its check.
    worst: Check | None = None


class MakerEnquiry(Frozen):
    maker: str
    lines: list[EnquiryLine]
    spares: list[EnquirySpare]
    questions: list[Question]
    cancel: list[Cancellation] = []


class Enquiry(Frozen):
    title_block: TitleBlock = TitleBlock()
    makers: list[MakerEnquiry]
    is_revision: bool = False
