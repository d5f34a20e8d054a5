"""The result of `offers`."""

from typing import Literal

from pydantic import PrivateAttr

from catalog.choices import Standard
from catalog.findings import Finding, Prose
from catalog.models import Frozen, Positive
from rules.duty import Duty
from rules.engine.checks import Check
from shaftfit.results.common import Remarks, Selection
from shaftfit.results.equipment import Column
from shaftfit.results.fleet import ListResult

FORM_SHEET = "Offer form"
DUTY_PREFIX = "duty: "  # Before the header of each column that the form fills in itself.
# The best first.
OfferVerdict = Literal["meets", "unverified", "fails", "not_offered"]


class OfferLine(Frozen):
    """One line of a vendor's table, as it was read."""

    vendor: str
    tag: str
    place: str = ""  # Its file and row.
    model: str | None = None
    figures: dict[str, Positive] = {}  # In SI units, as `catalog.stated.FIGURES` names them.
    standard: Standard | None = None
    price: float | None = None  # Of one coupling.
    currency: str | None = None
    weeks: float | None = None
    unreadable: dict[str, Prose] = {}  # By column: the cell, and what is wrong with it.


class OfferFile(Frozen):
    """How one table of offers was read."""

    file: str
    sheet: str | None = None
    header_row: int | None = None
    vendors: list[str]
    lines: int
    columns: list[Column]
    findings: list[Finding] = []


class Offer(Remarks):
    """One vendor's coupling for one tag."""

    vendor: str
    verdict: OfferVerdict
    model: str | None = None
    figures: dict[str, float] = {}  # As the vendor states them.
    configuration: Selection | None = None  # Where the catalogue knows the model.
    # The check that decides the verdict, or else the limit most used.
    rule: str | None = None
    utilisation: float | None = None
    message: Prose = ""
    service_factor: float | None = None
    missing: list[str] = []  # The figures that the unverified checks need.
    lacking_figures: dict[str, list[str]] = {}  # The same, by rule.
    mass_kg: float | None = None  # As stated, or else from the catalogue.
    mass_estimated: bool = False
    mass_ratio: float | None = None  # Its mass divided by that of the row's `own_best`.
    price: float | None = None  # Of one coupling.
    currency: str | None = None
    weeks: float | None = None
    checks: list[Check] = []


class OfferRow(Remarks):
    row: int
    tag: str
    description: str | None = None
    status: OfferVerdict | Literal["invalid", "no_coupling"]  # The best of its offers' verdicts.
    duty: Duty | None
    own_best: Selection | None = None  # The lightest coupling of the catalogue.
    offers: list[Offer] = []  # One for each vendor, in the order of `vendors`.
    errors: list[Prose] = []


class Amount(Frozen):
    amount: float
    currency: str | None  # None where the vendor states none.


class VendorTotal(Frozen):
    """Only `verdicts` is of every tag. The rest is of the tags that every vendor meets."""

    vendor: str
    verdicts: dict[OfferVerdict, int]
    prices: list[Amount]  # One for each currency. Empty if any of those tags is unpriced.
    unpriced: list[str]
    mass_kg: float | None  # None if any of them has no mass.
    mass_estimated: bool
    weeks: float | None  # The longest. None if any of them has none.


class OfferTotals(Frozen):
    """Like with like: each row counts with its quantity, and only if every vendor meets it."""

    tags: list[str]
    left_out: list[str]
    couplings: int
    message: Prose
    own_best_mass_kg: float | None
    own_best_mass_estimated: bool
    vendors: list[VendorTotal]


class VendorQuestion(Frozen):
    vendor: str
    number: int  # Counted for each vendor.
    code: str
    about: str | None  # The rule, the figure or the column.
    text: Prose
    tags: list[str]


class OffersResult(ListResult):
    kind: Literal["offers"] = "offers"
    vendors: list[str]
    files: list[OfferFile] = []
    unmatched: list[OfferLine] = []  # The lines whose tags are not in the list.
    totals: OfferTotals
    questions: list[VendorQuestion] = []
    rows: list[OfferRow]
    _inputs: tuple[str, ...] = PrivateAttr(())  # The offers' files, which `save` never replaces.
