"""The results about the catalogue, the rules and saved records."""

from typing import Any, Literal

from catalog.findings import Prose
from catalog.loading.check import CatalogProblem
from catalog.models import FigureBasis, Frozen, OrderTerms, OtherType
from catalog.sentences import FindingKind
from catalog.steps import Step
from rules.engine.checks import RuleDescription
from shaftfit.results.common import Basis, Result, WithFindings


class SizeSummary(Frozen):
    size: str
    family: str
    maker: str
    continuous_torque_nm: float
    max_speed_rpm: float | None
    max_bore_mm: float | None
    large_max_bore_mm: float | None
    outside_diameter_mm: float
    min_dbse_mm: float


class FamilyTrait(Frozen):
    """A figure or a yes-or-no fact that the maker states for a whole family."""

    name: str  # Its key in a series file.
    label: str
    value: bool | float
    unit: str
    source: str


class FamilySummary(Frozen):
    family: str
    maker: str
    description: str
    searched: Literal["always", "api671", "on_request"]
    packs: int
    spacer: bool
    standards: dict[str, str]
    features: list[str]
    monel: bool
    source: str
    min_temperature_c: float | None = None
    max_temperature_c: float | None = None
    nema_end_float: bool = False
    pre_stretch: bool = False
    order_terms: OrderTerms = OrderTerms()
    other_types: list[OtherType] = []  # Its datasheet names them, but has no table for them.
    consult_if_hazardous: bool = False
    traits: list[FamilyTrait] = []  # Those that have no key above.


class UnusableSize(Frozen):
    """A size that is left out of every search, since it lacks a figure that every check needs."""

    size: str
    family: str
    reason: str


class CatalogList(Result):
    kind: Literal["catalog"] = "catalog"
    families: list[FamilySummary]
    sizes: list[SizeSummary]
    left_out: list[UnusableSize] = []


class CatalogFigure(Frozen):
    name: str
    label: str
    value: float | list[float]
    unit: str
    basis: FigureBasis
    source: str
    reason: str
    printed: str  # The datasheet's other figure, where that one is not used.
    by_length: list[tuple[float, float]] = []  # DBSE in mm and value, where printed for each.


class CatalogEntry(Result):
    kind: Literal["size"] = "size"
    size: str
    family: str
    about: FamilySummary
    figures: list[CatalogFigure]
    dimensions_mm: dict[str, float]  # By the drawing's letters.
    notes: list[str]


class CatalogCheck(Frozen):
    format_version: Literal[1] = 1
    kind: Literal["catalog_check"] = "catalog_check"
    sizes: int
    errors: int
    findings: list[CatalogProblem]
    left_out: list[UnusableSize] = []  # Not errors: the other sizes are used.


class FindingCode(Frozen):
    code: str
    kind: FindingKind
    template: str  # Its wording may change; the code stays.
    step: Step | None = None


class RuleReference(Result):
    kind: Literal["rule_reference"] = "rule_reference"
    rules: list[RuleDescription]
    codes: list[FindingCode] = []


class Difference(Frozen):
    where: str
    saved: Any
    now: Any


class Verification(WithFindings, Result):
    kind: Literal["verify"] = "verify"
    status: Literal["unchanged", "changed"]
    saved_kind: str
    saved_basis: Basis
    basis_changes: list[Difference]
    differences: list[Difference]
    notes: list[Prose] = []
