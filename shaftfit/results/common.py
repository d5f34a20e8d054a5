"""What every result has."""

from functools import cache
from typing import TYPE_CHECKING, Any, Literal, Self, get_args

from pydantic import PrivateAttr, model_validator

from catalog.choices import Hub
from catalog.errors import unknown
from catalog.findings import Finding, Prose
from catalog.models import Frozen
from catalog.sentences import FindingKind
from catalog.steps import Step, first_step
from rules.subjects.stiffness_bands import StiffnessBand
from shaftfit.results.records import records, tables
from shaftfit.results.summary import summary_of

if TYPE_CHECKING:
    import pandas

Status = Literal["ok", "conditional"]
_KINDS: tuple[FindingKind, ...] = get_args(FindingKind)
# The statuses of a duty that is left without a coupling that fits.
_WITHOUT_ANSWER = ("no_fit", "invalid", "rejected", "overloaded")


class Basis(Frozen):
    """The version, catalogue and rules that made a result. `verify` compares them with today's."""

    version: str
    catalog_fingerprint: str
    rules_fingerprint: str
    project: str | None = None
    catalogs: tuple[str, ...] = ()
    rules: tuple[str, ...] = ()


class Result(Frozen):
    format_version: Literal[1] = 1
    kind: str
    basis: Basis
    request: dict[str, Any] = {}  # The arguments beside the duty, for `verify`.
    _project: Any = PrivateAttr(None)  # For the further checks that a report makes.

    def to_dict(self) -> dict[str, Any]:
        return self.model_dump(mode="json")

    def to_json(self, indent: int | None = 2) -> str:
        return self.model_dump_json(indent=indent)

    def to_dataframe(self, table: str | None = None) -> "pandas.DataFrame":
        """The result's main table for pandas: a list's rows, or one row for one coupling.

        `table` names another, such as "checks" or "plan.spares". The columns are the JSON's keys,
        with dots between levels (`duty.power`); those of the coupling stand bare (`mass_kg`).
        """
        try:
            import pandas
        except ImportError as error:
            raise ImportError("to_dataframe needs pandas: pip install pandas") from error
        if table is not None and table not in tables(self):
            raise unknown("table", "table", table, list(tables(self)))
        return pandas.DataFrame(records(self, table))

    def _repr_html_(self) -> str:
        return summary_of(self).html()

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(summary_of(self).text())

    def __eq__(self, other: object) -> bool:
        """Results are equal if they say the same, whichever project object made them."""
        return type(other) is type(self) and other.__dict__ == self.__dict__


class Selection(Frozen):
    """A configuration as built: a size, a hub on each end, and a DBSE."""

    size: str
    family: str
    maker: str
    driver_hub: Hub
    driven_hub: Hub
    dbse_mm: float
    mass_kg: float
    inertia_kg_m2: float
    service_factor: float
    estimated: list[str]  # The keys whose figures are estimates.
    verified: bool  # No check that can reject is unverified.
    order: Prose
    outside_diameter_mm: float
    stiffness_mnm_per_rad: float | None
    # As the maker prints them: at the minimum DBSE, and before boring.
    catalog_mass_kg: float
    catalog_inertia_kg_m2: float | None
    # The mass that each shaft carries. Both are estimates if `mass_kg` is one.
    driver_half_mass_kg: float | None = None
    driven_half_mass_kg: float | None = None
    pre_stretch_mm: float | None = None  # Negative for a pre-compression.
    practice_not_met: list[str] = []  # Rule names. Under `advise` they leave `verified` as it is.
    # Where both inertias are given, and the maker publishes no stiffness.
    stiffness_to_avoid: list[StiffnessBand] = []

    @classmethod
    def from_selection(cls, selection: "Selection", **more: object) -> Self:
        """Makes a subclass from a selection and the fields that the subclass adds."""
        return cls.model_validate(selection.__dict__ | more)


def _findings_of(fields: dict[str, Any]) -> list[Finding]:
    """The record's findings as objects. A saved result holds them as dictionaries."""
    return [f if isinstance(f, Finding) else Finding.model_validate(f) for f in fields["findings"]]


@cache
def _sentence_lists(record: type[Frozen]) -> dict[FindingKind, str]:
    """The field that holds each kind of finding's sentences, for each kind that the record has."""
    return {kind: f"{kind}s" for kind in _KINDS if f"{kind}s" in record.model_fields}


class WithFindings(Frozen):
    """A record's findings. Its lists of sentences, one for each kind, are made from them."""

    findings: list[Finding] = []

    @model_validator(mode="before")
    @classmethod
    def _sentences_from_findings(cls, fields: Any) -> Any:
        if not isinstance(fields, dict):
            return fields
        lists = _sentence_lists(cls)
        if "findings" not in fields:  # A result that an earlier release saved has sentences only.
            texts = ((text, kind) for kind, name in lists.items() for text in fields.get(name, ()))
            return fields | {"findings": [Finding.of(text, kind=kind) for text, kind in texts]}
        findings = _findings_of(fields)
        return {
            name: [finding.text for finding in findings if finding.kind == kind]
            for kind, name in lists.items()
        } | fields


class Remarks(WithFindings):
    conditions: list[Prose] = []  # To settle before ordering.
    assumptions: list[Prose] = []
    notes: list[Prose] = []
    warnings: list[Prose] = []  # Input that looks mistaken.


class WithNextStep(Remarks):
    """A record about one duty. Its `next_step` is made from its findings and its `status`."""

    # None where the drive has no coupling, and in a result that an earlier release saved.
    next_step: Step | None = None

    @model_validator(mode="before")
    @classmethod
    def _step_from_findings(cls, fields: Any) -> Any:
        if not isinstance(fields, dict) or "next_step" in fields or "findings" not in fields:
            return fields
        findings, status = _findings_of(fields), fields.get("status")
        if status == "no_coupling":
            step = None
        elif status in _WITHOUT_ANSWER:  # The step is `fix`, unless an answer may cure every error.
            steps = {finding.step for finding in findings if finding.kind == "error"}
            step = "answer" if steps == {"answer"} else "fix"
        else:
            step = first_step(finding.step for finding in findings)
        return fields | {"next_step": step}
