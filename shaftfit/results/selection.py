"""The results about one duty."""

from typing import Literal

from catalog.findings import Prose
from catalog.models import Frozen
from rules.duty import Duty
from rules.engine.checks import Check
from rules.subjects.hub_fit import HubFit
from shaftfit.results.common import Remarks, Result, Selection, Status, WithNextStep
from shaftfit.results.enquiry import Enquiry

Why = Literal[
    "meets_practice", "best_of_family", "better_but_unverified", "best_published", "outside_scope"
]


class Alternative(Selection):
    why: Why


class Installation(Frozen):
    """For the fitter, between the shafts at this DBSE.

    Each limit holds alone. The targets for angle and offset hold together.
    """

    angular_limit_deg: float | None
    offset_limit_mm: float | None
    axial_limit_mm: float | None
    angular_target_deg: float | None
    offset_target_mm: float | None
    axial_target_mm: float | None
    target_basis: Prose
    thrust_n: float | None  # At the axial movement stated, or else at the limit.
    moment_nm: float | None  # At the angle limit.
    pack_allowance_mrad: float | None = None  # For angle and offset together.
    angular_target_mrad: float | None = None  # The same number in mils/in; a tenth in mm/100 mm.
    gap_mm: float | None = None  # To set between the shaft ends, cold, within the axial target.
    pre_stretch_mm: float | None = None  # The free coupling is this much shorter than the gap.
    offset_allowance_mm: float | None = None  # The offset that alone uses each pack's allowance.
    thrust_at_limit_n: float | None = None
    # At the misalignment stated. None if none is stated, or it is beyond the limit.
    stated_thrust_n: float | None = None
    stated_moment_nm: float | None = None
    # How high the driver stands; negative where it is low. None without a rise or a cold offset.
    cold_target_mm: float | None = None  # When cold, so that the shafts are in line when hot.
    cold_offset_mm: float | None = None  # When cold: as the duty gives it, or else the target.
    hot_offset_mm: float | None = None
    offset_demand_mm: float | None = None  # The worse of those two, plus the duty's `offset`.
    fits: list[HubFit] = []


class Governing(Frozen):
    rule: str
    message: Prose


class Change(Frozen):
    field: str
    value: float | bool
    unit: str
    direction: Literal["or less", "or more", "exactly"]


class Repair(Frozen):
    """Changes to the duty, and the coupling that was selected with them."""

    changes: list[Change]
    message: Prose
    selection: Selection


class Conflict(Frozen):
    """Rules that cannot all be met, though any fewer of them can."""

    rules: list[str]
    message: Prose


class Refusal(Frozen):
    conflicts: list[Conflict] = []
    repairs: list[Repair] = []


class SizeVerdict(Frozen):
    """A size's best configuration that fits, or else the one that comes closest."""

    size: str
    family: str
    status: Status | Literal["rejected"]
    selected: bool
    configuration: Selection
    failed: list[str]
    unverified: list[str]
    loses_by: float | None  # In the objective's unit. Negative if better but unverified.
    checks: list[Check]


class SelectResult(Refusal, WithNextStep, Result):
    kind: Literal["select"] = "select"
    status: Status | Literal["no_fit"]
    duty: Duty
    selection: Selection | None = None
    governing: Governing | None = None
    checks: list[Check] = []
    installation: Installation | None = None
    alternatives: list[Alternative] = []
    nearest: list[SizeVerdict] = []  # When nothing fits.
    enquiry: Enquiry | None = None


class Explanation(Refusal, WithNextStep, Result):
    kind: Literal["explain"] = "explain"
    size: str
    status: Status | Literal["rejected"]
    duty: Duty
    configuration: Selection
    checks: list[Check]
    installation: Installation
    coupling_element: dict[str, float | None]  # As in `MassElastic`.
    winner: Selection | None


class Survey(Remarks, Result):
    """Every size in scope."""

    kind: Literal["survey"] = "survey"
    status: Status | Literal["no_fit"]
    duty: Duty
    selection: Selection | None
    sizes: list[SizeVerdict]


class Option(Selection):
    """A size with its hubs, at its best length."""

    dbse_ranges_mm: list[tuple[float, float]]  # The lengths that fit.
    stock_lengths_mm: list[float]  # The stock lengths among them.
    unbeaten: bool  # No other is as good on mass, inertia and outside diameter, and better on one.


class Options(Remarks, Result):
    kind: Literal["options"] = "options"
    duty: Duty
    options: list[Option]


class MassElastic(Remarks, Result):
    kind: Literal["mass_elastic"] = "mass_elastic"
    status: Status | Literal["rejected", "no_fit"]
    duty: Duty
    selection: Selection | None = None
    # The arguments of ROSS's CouplingElement, in SI units. The driver is on the left.
    coupling_element: dict[str, float | None] = {}
    drive_stiffness_nm_per_rad: float | None = None  # With the shafts, where given.
    natural_frequency_hz: float | None = None
    orders: list[float] = []
    electrical_orders: list[float] = []  # The motor's: poles / 2 and poles.
    margin: float
    checks: list[Check] = []
