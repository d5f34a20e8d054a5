"""The result of `audit`."""

from typing import Literal

from catalog.findings import Prose
from catalog.models import Frozen
from rules.duty import Duty
from rules.engine.checks import Check
from shaftfit.results.common import Selection, WithNextStep
from shaftfit.results.fleet import ListResult

# Worst first.
AuditStatus = Literal["overloaded", "invalid", "unverified", "adequate", "oversized", "no_coupling"]


class AuditRow(WithNextStep):
    row: int
    tag: str
    description: str | None = None
    status: AuditStatus
    duty: Duty | None
    installed: Selection | None = None
    unknown_make: str | None = None  # A make that the catalogue lacks, so nothing was checked.
    # The worst failure, or else the worst practice check not met, or else the limit most used.
    rule: str | None = None
    utilisation: float | None = None
    message: Prose = ""
    failed: list[Check] = []
    not_met: list[Check] = []  # The practice checks that only advise, worst first.
    replacement: Selection | None = None
    errors: list[Prose] = []
    # For a make that the catalogue lacks: whether the row's own figures were checked, and how.
    by_figures: bool = False
    checks: list[Check] = []


class UnknownMake(Frozen):
    """Installed couplings of one make that the catalogue lacks."""

    name: str
    count: int  # The number of rows.
    rows: list[int]
    nameplates: dict[str, int]  # Each text as it was written, with its number of rows.


class AuditResult(ListResult):
    kind: Literal["audit"] = "audit"
    unknown_makes: list[UnknownMake] = []  # The commonest first.
    rows: list[AuditRow]  # Worst first.
