"""The duty's fields. Each is declared once: flags, columns, forms and help texts follow from it.

The type says how a typed value is read. A field with no default is required, or else assumed.
"""

from functools import partial
from typing import Annotated, Any, Literal

from catalog import units as u
from catalog.choices import Standard
from catalog.errors import InputError, unknown
from rules.duty.groups import Number, alignment, context, fitted, shafts
from rules.duty.original_fields import OriginalFields
from rules.duty.spec import Spec
from rules.machines.pump_types import PumpType

_BY_FIGURES = "The continuous torque of a make that the catalogue lacks."
_AS_BUILT = "Of the whole coupling, as built."
_INTERFERENCE = "Of a keyless hub, as a share of the diameter: mm/m, or mils/in."
_TAPER = "The ratio of a taper shaft, such as 1:24. It gives the hub's pull-up."
_RISE = "How far the shaft's centre rises from cold to hot; negative where it sinks."
_height = partial(alignment, kind=u.LENGTH, least=-100, most=100)


class DutyFields(OriginalFields):
    # New fields go last, whatever their group: the template's columns keep this order.
    pump_type: Annotated[
        PumpType | None,
        context("Pump type", "API 610's code. An OH6 pump is sized at its motor's speed."),
    ] = None
    thrust_bearing: Annotated[
        Literal["pump", "driver"] | None,
        context(
            "Thrust bearing",
            "Which machine carries a vertical pump's thrust. The driver needs a rigid coupling.",
        ),
    ] = None
    motor_type: Annotated[
        Literal["induction", "synchronous"] | None,
        context("Motor type", "A large synchronous motor needs a torsional analysis."),
    ] = None
    impeller_speed: Annotated[
        Number,
        context(
            "Impeller speed",
            "Of an integrally geared machine, whose speed over 3,650 rpm is moved here.",
            u.SPEED,
        ),
    ] = None

    # The figures of an installed coupling whose make the catalogue lacks.
    installed_torque: Annotated[Number, fitted("Installed torque", _BY_FIGURES, u.TORQUE)] = None
    installed_rating: Annotated[
        Number, fitted("Installed rating", "The same as power per speed.", u.RATING)
    ] = None
    installed_peak_torque: Annotated[
        Number, fitted("Installed peak torque", "Its peak rating.", u.TORQUE)
    ] = None
    installed_max_bore: Annotated[
        Number, fitted("Installed max bore", "The largest bore of its hubs.", u.LENGTH)
    ] = None
    installed_max_speed: Annotated[
        Number, fitted("Installed max speed", "Its speed limit.", u.SPEED)
    ] = None
    installed_dbse: Annotated[
        Number, fitted("Installed DBSE", "The length that it was built for.", u.LENGTH)
    ] = None
    installed_mass: Annotated[Number, fitted("Installed mass", _AS_BUILT, u.MASS)] = None
    installed_inertia: Annotated[Number, fitted("Installed inertia", _AS_BUILT, u.INERTIA)] = None
    installed_stiffness: Annotated[
        Number, fitted("Installed stiffness", _AS_BUILT, u.STIFFNESS)
    ] = None
    installed_outside_diameter: Annotated[
        Number, fitted("Installed outside diameter", _AS_BUILT, u.LENGTH)
    ] = None
    installed_pack_angle: Annotated[
        Number, fitted("Installed pack angle", "Its angle limit for one pack.", u.ANGLE)
    ] = None
    installed_axial: Annotated[
        Number, fitted("Installed axial", "Its axial limit, plus or minus.", u.LENGTH)
    ] = None
    installed_standard: Annotated[
        Standard | None, fitted("Installed standard", "The standard that it was supplied to.")
    ] = None

    driver_interference: Annotated[
        Number, shafts("Driver interference", _INTERFERENCE, u.INTERFERENCE, most=10)
    ] = None
    driven_interference: Annotated[
        Number, shafts("Driven interference", _INTERFERENCE, u.INTERFERENCE, most=10)
    ] = None
    fit_friction: Annotated[
        Number,
        shafts("Fit friction", "Of a keyless hub. Assumed at 0.12.", least=0.01, most=0.6),
    ] = None
    hub_yield: Annotated[
        Number,
        shafts("Hub yield strength", "Of a keyless hub's steel.", u.STRESS, least=20, most=3000),
    ] = None
    driver_taper: Annotated[Number, shafts("Driver taper", _TAPER, u.TAPER, least=3, most=200)] = (
        None
    )
    driven_taper: Annotated[Number, shafts("Driven taper", _TAPER, u.TAPER, least=3, most=200)] = (
        None
    )

    driver_rise: Annotated[Number, _height("Driver rise", _RISE)] = None
    driven_rise: Annotated[Number, _height("Driven rise", _RISE)] = None
    cold_offset: Annotated[
        Number,
        _height(
            "Cold offset",
            "How high the driver stands when cold; negative where it is low. Assumed to be such "
            "that the shafts are in line when hot.",
        ),
    ] = None

    assumed: tuple[str, ...] = ()


FIELDS: dict[str, Spec] = {
    name: spec.for_type(info.annotation)
    for name, info in DutyFields.model_fields.items()
    for spec in info.metadata
    if isinstance(spec, Spec)
}


def spec_of(name: str) -> Spec:
    """The description of a duty field."""
    if name not in FIELDS:
        raise unknown(name[:60], "field", name, FIELDS)
    return FIELDS[name]


def read_field(name: str, value: Any) -> Any:
    """One value as a duty keeps it. None and empty text mean "not given"."""
    spec = spec_of(name)
    if value is None or (isinstance(value, str) and not value.strip()):
        return None
    try:
        return spec.read(value)
    except InputError as error:
        raise InputError(name, error.reason) from None
