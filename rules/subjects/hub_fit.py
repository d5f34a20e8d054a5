"""A hub's interference fit on a solid steel shaft, by Lamé's equations.

    lost at top speed    i_lost = ρ ω² (3 + ν) (D / 2)² / (4 E)
    pressure             p = E (i − i_lost) (1 − q²) / 2, MPa
    slip torque          π μ p d² L / 2
    stress at the bore   E i √(3 + q⁴) / 2, von Mises, at rest, MPa
    heating              (i + 0.5 ‰) / α, K above the shaft
    pull-up on a taper   i × d × the taper's ratio, mm

    i         the interference over the diameter: the duty's, or else the least that holds
    d, D, q   the shaft's diameter, the hub's, and d / D
    L         the lesser of the hub's length and the shaft's, mm
    μ         the friction, assumed at 0.12
    E, ν, ρ   206 GPa, 0.3 and 7,850 kg/m³; α is 11.5e-6 per K

Source: Lamé's thick cylinder. The friction, and the 0.5 ‰ of clearance for mounting, are inferred
from the example in Bloch, Improving Machinery Reliability, pages 214 to 219.
"""

import math

from catalog.models import Frozen
from rules.engine.arrays import Values
from rules.engine.columns import Coupling
from rules.engine.frame import Point
from rules.engine.inputs import CouplingTest, Printed, duty
from rules.engine.terms import (
    Choice,
    Constant,
    Function,
    InUnit,
    Named,
    Term,
    ceil,
    either,
    greatest,
    known,
    least,
    sqrt,
)
from rules.subjects.as_built import HUB_LENGTH, HUB_LENGTH_OR_ESTIMATE
from rules.subjects.bore import ENDS, HUB, SHAFT, End
from rules.subjects.drive import MOTOR
from rules.subjects.keys import FACTORED_TORQUE, KEYS
from rules.subjects.starting import STARTING_TORQUE
from rules.subjects.torque import PEAK, PEAK_GIVEN

USUAL_FRICTION = Constant(0.12)
SHARE_OF_YIELD = 0.9
_MODULUS, _POISSON, _DENSITY = 206e9, 0.3, 7850  # SI
_EXPANSION = 11.5e-3  # ‰ per K
_MOUNTING_CLEARANCE = 0.5  # ‰
_E = Constant(_MODULUS / 1e6, "MPa", "E")
_PI = Constant(math.pi, label="π")

FRICTION = either(duty.fit_friction, USUAL_FRICTION)
# The fit must carry each of these that is known. A stated peak replaces the estimated start.
TORQUES = (FACTORED_TORQUE, PEAK, Choice((MOTOR & ~PEAK_GIVEN, STARTING_TORQUE)))
TORQUE = Named("torque on the fit", greatest(*TORQUES), "N·m")


def _lost(speed: Values, hub_diameter: Values) -> Values:
    """The interference that a hub loses by spinning, in ‰."""
    rim_speed = speed * math.pi / 30 * hub_diameter / 2000
    return 1000 * _DENSITY * (3 + _POISSON) * rim_speed**2 / (4 * _MODULUS)


def _diameter_figure(coupling: Coupling, end: End) -> str:
    """A large hub never takes the standard hub's diameter, which may be under its bore."""
    return "large_hub_diameter" if HUB[end](coupling) == "large" else "hub_diameter"


class FitTerms:
    """The terms of the fit at one end.

    Lamé's equations do not hold beside a keyway, so the least interference, the pressure and the
    stress are known for a keyless hub only.
    """

    def __init__(self, end: End) -> None:
        self.end = end
        self.keyless = KEYS[end] < 1
        self.stated: Term = getattr(duty, f"{end}_interference")
        self.is_stated = self.keyless & known(self.stated)
        self.hub_diameter = Printed("hub diameter", "mm", lambda c: _diameter_figure(c, end))
        self.diameter_is_inferred = CouplingTest("the hub's diameter is inferred", self._inferred)
        self.ratio = Named(f"{end} q", SHAFT[end] / self.hub_diameter)
        length = least(HUB_LENGTH_OR_ESTIMATE[end], getattr(duty, f"{end}_shaft_length"))
        self.length = Named(f"{end} fit length", length, "mm")
        self.lost = Named(
            f"{end} interference lost at top speed",
            Function("lost", _lost, duty.max_speed, self.hub_diameter),
            "‰",
            words="ρ ω² (3 + ν) (D / 2)² / (4 E)",
        )
        self.least_interference = Named(
            f"least {end} interference",
            self.if_keyless(self.least_for(TORQUE)),
            "‰",
            words="that at which the slip torque equals the torque on the fit",
        )
        self.interference = either(self.stated, self.least_interference)
        self.pressure_at_speed, self.slip_torque = self.grip(self.interference)
        self.pressure_at_rest = self.if_keyless(self.pressure(self.interference))
        stress = self.if_keyless(self.stress(self.interference))
        self.bore_stress = Named(f"{end} hub stress", stress, "MPa")
        self.yield_needed = InUnit("MPa", ceil(self.bore_stress / SHARE_OF_YIELD))

    def _inferred(self, coupling: Coupling) -> bool:
        origin = coupling.size.origins.get(_diameter_figure(coupling, self.end))
        return origin is not None and origin.basis == "inferred"

    def if_keyless(self, term: Term) -> Term:
        return Choice((self.keyless, term))

    def pressure(self, interference: Term) -> Term:
        grip = _E * interference / 1000 * (Constant(1) - self.ratio**2) / 2
        slack = Choice((known(grip), Constant(0, "MPa")))
        return Choice(((interference > 0) & (self.ratio < 1), grip), otherwise=slack)

    def torque_at(self, pressure: Term) -> Term:
        return _PI * FRICTION * pressure * SHAFT[self.end] ** 2 * self.length / 2000

    def least_for(self, torque: Term) -> Term:
        """The least interference that carries a torque at top speed, rounded up to 0.01 ‰."""
        exact = self.lost + torque / self.torque_at(self.pressure(Constant(1)))
        return Choice((self.ratio < 1, ceil(100 * exact) / 100))

    def stress(self, interference: Term) -> Term:
        return _E * interference / 1000 * sqrt(Constant(3) + self.ratio**4) / 2

    def grip(self, interference: Term) -> tuple[Term, Term]:
        """The pressure and the slip torque, both at top speed."""
        at_speed = self.if_keyless(self.pressure(interference - self.lost))
        pressure = Named(f"{self.end} fit pressure", at_speed, "MPa")
        return pressure, Named(f"{self.end} slip torque", self.torque_at(pressure), "N·m")


FIT = {end: FitTerms(end) for end in ENDS}
# The least interference varies with the DBSE, so limits read the stated interference instead.
STATED_SLIP_TORQUE = {end: fit.grip(fit.stated)[1] for end, fit in FIT.items()}
STATED_STRESS = {end: fit.if_keyless(fit.stress(fit.stated)) for end, fit in FIT.items()}
HAS_FIT = {end: fit.keyless | known(fit.stated) for end, fit in FIT.items()}


class HubFit(Frozen):
    """The fit of a hub that is keyless, or has a stated interference. None is "not known".

    The figures are for the stated interference, or else for the least that holds. A hub with a
    key has no pressure, slip torque or stress.
    """

    end: End
    keyless: bool
    interference_per_mille: float | None  # As stated. The same number in mm/m and in mils/in.
    least_interference_per_mille: float | None
    interference_mm: float | None  # On the diameter.
    pressure_mpa: float | None  # At top speed.
    pressure_at_rest_mpa: float | None
    slip_torque_nm: float | None  # At top speed.
    bore_stress_mpa: float | None
    yield_needed_mpa: float | None
    heating_k: float | None  # Above the shaft's temperature.
    taper_ratio: float | None  # 24 for 1:24.
    pull_up_mm: float | None  # Along the taper, from where the cold hub first seats.
    hub_diameter_mm: float | None
    hub_diameter_inferred: bool
    hub_length_estimated: bool


def hub_fit(point: Point, end: End) -> HubFit | None:
    if not point[HAS_FIT[end]]:
        return None

    def figure(term: Term) -> float | None:
        return None if (value := point.number(term)) is None else round(value, 10)

    fit = FIT[end]
    interference, shaft = figure(fit.interference), figure(SHAFT[end])
    on_diameter = round(interference * shaft / 1000, 10) if interference and shaft else None
    heating = round((interference + _MOUNTING_CLEARANCE) / _EXPANSION, 10) if interference else None
    taper = point.duty.get(f"{end}_taper")
    return HubFit(
        end=end,
        keyless=point[fit.keyless],
        interference_per_mille=figure(fit.stated),
        least_interference_per_mille=figure(fit.least_interference),
        interference_mm=on_diameter,
        pressure_mpa=figure(fit.pressure_at_speed),
        pressure_at_rest_mpa=figure(fit.pressure_at_rest),
        slip_torque_nm=figure(fit.slip_torque),
        bore_stress_mpa=figure(fit.bore_stress),
        yield_needed_mpa=figure(fit.yield_needed),
        heating_k=heating,
        taper_ratio=taper,
        pull_up_mm=round(on_diameter * taper, 10) if on_diameter and taper else None,
        hub_diameter_mm=figure(fit.hub_diameter),
        hub_diameter_inferred=point[fit.diameter_is_inferred],
        hub_length_estimated=point.number(HUB_LENGTH[end]) is None,
    )
