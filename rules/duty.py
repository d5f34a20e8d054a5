"""The duty: what a coupling is asked to do, checked and completed with stated assumptions."""

import math
from collections.abc import Mapping
from typing import Annotated, Any, Self, get_args

from pydantic import BaseModel, ConfigDict

from catalog import units as u
from catalog.choices import BoreCode, Driver, Hub, Machine, Membrane, Standard, slug
from catalog.errors import InputError, unknown
from rules.fields import Spec
from rules.motors import SLIP, motor_shaft, synchronous_speed

LONGEST_DBSE = 20_000.0  # mm
_Real = float | None
_RUNNING = "Worst value in running, thermal growth included, not the cold alignment reading."


def _length(label: str, text: str, group: str, least: float | None = None) -> Spec:
    return Spec(label, text, group, kind=u.LENGTH, least=least, most=LONGEST_DBSE)


def _factor(label: str, text: str, least: float | None = 1) -> Spec:
    return Spec(label, text, "Service factors", least=least, most=100)


def _choice(label: str, text: str, group: str, words: Any) -> Spec:
    return Spec(label, text, group, "choice", choices=get_args(words))


def _stiffness(label: str, text: str) -> Spec:
    return Spec(label, text, "Torsional", kind=u.STIFFNESS)


# fmt: off
class Duty(BaseModel):
    """One drive, as understood. Numbers are in the units of `FIELDS`; text may carry a unit.

    `assumed` names the fields that were filled in, not given. They are worked out afresh whenever
    a duty is rebuilt, so a saved assumption never turns into a stated fact.
    """

    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)

    tag: Annotated[str | None, Spec("Tag", "Equipment tag.", "Drive", "text")] = None
    quantity: Annotated[int, Spec(
        "Quantity", "Number of identical drives.", "Drive", "count", least=1, most=1e5)] = 1
    power: Annotated[float, Spec(
        "Power", "The driver's rated power.", "Drive", kind=u.POWER, most=1e7)]
    speed: Annotated[float, Spec(
        "Speed", "Lowest speed at the coupling at which that power is delivered.", "Drive",
        kind=u.SPEED, most=1e6)]
    speed_is_synchronous: Annotated[bool, Spec(
        "Speed is synchronous", "The speed is a motor's synchronous one, so the torque "
        "is taken at 5 % less.", "Drive", "flag")] = False
    min_speed: Annotated[float, Spec(
        "Lowest speed", "Bottom of the running range.", "Drive", kind=u.SPEED, most=1e6)]
    max_speed: Annotated[float, Spec(
        "Top speed", "Top of the running range; a turbine's or engine's trip speed.", "Drive",
        kind=u.SPEED, most=1e6)]
    peak_torque: Annotated[_Real, Spec(
        "Peak torque", "Starting or short-circuit torque.", "Drive", kind=u.TORQUE)] = None
    peak_factor: Annotated[_Real, Spec(
        "Peak factor", "Peak torque as a multiple of the rated torque.", "Drive",
        least=1, most=100)] = None
    driver: Annotated[Driver, _choice("Driver", "Kind of driver.", "Drive", Driver)]
    driver_cylinders: Annotated[int | None, Spec(
        "Engine cylinders", "Cylinders of an engine.", "Drive", "count", most=100)] = None
    machine: Annotated[Machine, _choice("Machine", "Kind of driven machine.", "Drive", Machine)]
    machine_cylinders: Annotated[int | None, Spec(
        "Machine cylinders", "Cylinders of a reciprocating machine.", "Drive", "count",
        most=100)] = None
    gearbox: Annotated[bool, Spec("Gearbox", "The drive runs through a gearbox.", "Drive", "flag")]
    starts_per_hour: Annotated[_Real, Spec(
        "Starts per hour", "Starts, brakings and reversals an hour.", "Drive", least=0)] = None

    service_factor: Annotated[_Real, _factor(
        "Least service factor", "A floor on the whole factor. It never lowers the maker's.")] = None
    motor_service_factor: Annotated[_Real, _factor(
        "Motor service factor", "The motor's own, which multiplies its power.")] = None
    ke: Annotated[_Real, _factor(
        "Ke", "H series experience factor, as agreed with the maker.", None)] = None
    k3: Annotated[_Real, _factor("K3", "JM misalignment factor, K4 × K5.")] = None
    k4: Annotated[_Real, _factor("K4", "JM angular factor, from the maker's chart.")] = None
    k5: Annotated[_Real, _factor("K5", "JM axial factor, from the maker's chart.")] = None

    driver_shaft: Annotated[_Real, _length(
        "Driver shaft", "Diameter. A motor's is assumed if missing.", "Shafts and spacer")] = None
    driven_shaft: Annotated[_Real, _length("Driven shaft", "Diameter.", "Shafts and spacer")] = None
    driver_shaft_length: Annotated[_Real, _length(
        "Driver shaft length", "Bore length for the order.", "Shafts and spacer")] = None
    driven_shaft_length: Annotated[_Real, _length(
        "Driven shaft length", "Bore length for the order.", "Shafts and spacer")] = None
    driver_bore_code: Annotated[BoreCode | None, _choice(
        "Driver bore code", "Bore and keyway type for a JM order.", "Shafts and spacer",
        BoreCode)] = None
    driven_bore_code: Annotated[BoreCode | None, _choice(
        "Driven bore code", "Bore and keyway type for a JM order.", "Shafts and spacer",
        BoreCode)] = None
    motor_frame: Annotated[str | None, Spec(
        "Motor frame", "IEC or NEMA frame, such as 280S or 405T.", "Shafts and spacer",
        "text")] = None
    poles: Annotated[int | None, Spec(
        "Poles", "Motor poles. With the frequency they give a missing speed.", "Drive", "count",
        least=2, most=100)] = None
    frequency: Annotated[_Real, Spec(
        "Frequency", "Supply frequency.", "Drive", kind=u.FREQUENCY, most=2000)] = None
    dbse: Annotated[_Real, _length(
        "DBSE", "Distance between shaft ends, kept exactly.", "Shafts and spacer")] = None
    dbse_min: Annotated[_Real, _length(
        "Shortest DBSE", "Start of the range to choose from.", "Shafts and spacer")] = None
    dbse_max: Annotated[_Real, _length(
        "Longest DBSE", "End of the range to choose from.", "Shafts and spacer")] = None
    stock_lengths: Annotated[bool, Spec(
        "Stock lengths", "Use the maker's stock lengths only.", "Shafts and spacer",
        "flag")] = False

    angular: Annotated[_Real, Spec(
        "Angular misalignment", f"Angle between the shafts. {_RUNNING}", "Misalignment",
        kind=u.ANGLE, least=0, most=45)] = None
    offset: Annotated[_Real, _length(
        "Parallel offset", f"At the coupling's centre. {_RUNNING}", "Misalignment", 0)] = None
    axial: Annotated[_Real, _length(
        "Axial movement", f"Plus or minus. {_RUNNING}", "Misalignment", 0)] = None

    standard: Annotated[Standard | None, _choice(
        "Standard", "Standard whose rules to check against.", "Requirements", Standard)] = None
    family: Annotated[tuple[str, ...] | None, Spec(
        "Families", "Families to search, a series (M, T, H), or all.", "Requirements",
        "words")] = None
    membrane: Annotated[Membrane, _choice(
        "Membrane", "Membrane material.", "Requirements", Membrane)]
    temperature: Annotated[_Real, Spec(
        "Temperature", "At the coupling, not of the pumped liquid.", "Requirements",
        kind=u.TEMPERATURE, least=-273.15, most=2000)] = None
    features: Annotated[tuple[str, ...] | None, Spec(
        "Features", "Such as spark-resistant, insulated, limited end float.", "Requirements",
        "words")] = None
    max_diameter: Annotated[_Real, _length(
        "Diameter limit", "Largest outside diameter.", "Limits")] = None
    max_mass: Annotated[_Real, Spec("Mass limit", "Largest mass.", "Limits", kind=u.MASS)] = None
    max_inertia: Annotated[_Real, Spec(
        "Inertia limit", "Largest moment of inertia.", "Limits", kind=u.INERTIA)] = None
    max_thrust: Annotated[_Real, Spec(
        "Thrust limit", "Largest axial force on the machines.", "Limits", kind=u.FORCE)] = None

    driver_inertia: Annotated[_Real, Spec(
        "Driver inertia", "At the coupling's speed. Also WK² in lb·ft², or as '2 GD2'.",
        "Torsional", kind=u.INERTIA)] = None
    driven_inertia: Annotated[_Real, Spec(
        "Driven inertia", "At the coupling's speed. Also WK² in lb·ft², or as '2 GD2'.",
        "Torsional", kind=u.INERTIA)] = None
    driver_stiffness: Annotated[_Real, _stiffness(
        "Driver shaft stiffness", "In series with the coupling.")] = None
    driven_stiffness: Annotated[_Real, _stiffness(
        "Driven shaft stiffness", "In series with the coupling.")] = None
    orders: Annotated[tuple[float, ...] | None, Spec(
        "Further orders", "Multiples of speed to avoid besides 1 and 2, such as vane pass.",
        "Torsional", "numbers", most=1000)] = None
    min_stiffness: Annotated[_Real, _stiffness("Least stiffness", "Of the coupling.")] = None
    max_stiffness: Annotated[_Real, _stiffness("Greatest stiffness", "Of the coupling.")] = None

    installed: Annotated[str | None, Spec(
        "Installed size", "As on its nameplate.", "Installed", "text")] = None
    installed_driver_hub: Annotated[Hub | None, _choice(
        "Installed driver hub", "Hub fitted to the driver.", "Installed", Hub)] = None
    installed_driven_hub: Annotated[Hub | None, _choice(
        "Installed driven hub", "Hub fitted to the driven machine.", "Installed", Hub)] = None
    pinned: Annotated[bool, Spec(
        "Pinned", "A plant plan keeps the installed size.", "Installed", "flag")] = False

    assumed: tuple[str, ...] = ()
    # fmt: on

    def __init__(self, /, **fields: Any) -> None:
        super().__init__(**_understood(fields))

    @classmethod
    def from_read(cls, given: dict[str, Any]) -> Self:
        """From values that `read_field` has returned: the fast way to build many."""
        duty = cls.__new__(cls)
        BaseModel.__init__(duty, **completed(given))
        return duty

    def stated(self) -> dict[str, Any]:
        """The fields that were given."""
        given = self.model_fields_set - {"assumed", *self.assumed}
        return {name: value for name, value in self.__dict__.items() if name in given}

    def replace(self, **changes: Any) -> Self:
        """This duty with some fields changed, or cleared by None, and its assumptions renewed."""
        return type(self)(**overlay(self.stated(), changes))


FIELDS: dict[str, Spec] = {
    name: spec
    for name, info in Duty.model_fields.items()
    for spec in info.metadata
    if isinstance(spec, Spec)
}

# Two ways to state one thing: a field on the left cannot stand beside one on the right.
_EITHER = (
    (("peak_torque",), ("peak_factor",)),
    (("dbse",), ("dbse_min", "dbse_max")),
    (("k3",), ("k4", "k5")),
)
RIVALS = {name: b for pair in _EITHER for a, b in (pair, pair[::-1]) for name in a}
# The first of each pair cannot be above the second.
ORDERED = (
    ("min_speed", "speed"),
    ("speed", "max_speed"),
    ("dbse_min", "dbse_max"),
    ("min_stiffness", "max_stiffness"),
)
_MOTOR_ONLY = ("motor_frame", "poles", "motor_service_factor", "speed_is_synchronous")
_DEFAULTS = {
    "driver": "electric_motor",
    "machine": "centrifugal_pump",
    "gearbox": False,
    "membrane": "stainless",
}


def overlay(under: Mapping[str, Any], over: Mapping[str, Any]) -> dict[str, Any]:
    """`over` laid on `under`. A DBSE displaces a range beneath it, and so for other rivals."""
    displaced = {
        rival for name, value in over.items() if value is not None for rival in RIVALS.get(name, ())
    }
    if "motor" not in str(over.get("driver") or "motor").casefold():
        displaced.update(_MOTOR_ONLY)
    return {name: value for name, value in under.items() if name not in displaced} | dict(over)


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


def without_assumed(fields: Mapping[str, Any]) -> dict[str, Any]:
    """A saved duty's fields, less those that it says were filled in."""
    stale = fields.get("assumed") or ()
    if not isinstance(stale, list | tuple):
        raise InputError("assumed", "must be a list of field names")
    return {name: value for name, value in fields.items() if name not in ("assumed", *stale)}


def _understood(fields: dict[str, Any]) -> dict[str, Any]:
    given = {
        name: value
        for name, typed in without_assumed(fields).items()
        if (value := read_field(name, typed)) is not None
    }
    return completed(given)


def completed(given: dict[str, Any]) -> dict[str, Any]:
    """Fields that are already read, with the assumptions that fill their gaps."""
    if "power" not in given:
        raise InputError("power", "missing; type the driver's rated power, such as 75 or 100hp")
    if "features" in given:
        given = given | {"features": tuple(dict.fromkeys(map(slug, given["features"])))}
    assumed = _assumptions(given)
    duty = given | assumed
    _refuse_contradictions(duty)
    return duty | {"assumed": tuple(assumed)}


def _assumptions(given: dict[str, Any]) -> dict[str, Any]:
    assumed: dict[str, Any] = {k: value for k, value in _DEFAULTS.items() if k not in given}
    direct_motor = given.get("driver", "electric_motor") == "electric_motor"
    direct_motor = direct_motor and not given.get("gearbox")
    speed = top = given.get("speed")
    if speed is None:
        if not (direct_motor and "poles" in given and "frequency" in given):
            raise InputError(
                "speed",
                "missing; type the speed at the coupling in rpm"
                + (", or both poles and frequency" if direct_motor else ""),
            )
        top = synchronous_speed(given["poles"], given["frequency"])
        speed = assumed["speed"] = round(top * (1 - SLIP), 9)
    if "min_speed" not in given:
        slips = given.get("speed_is_synchronous") and "speed" in given
        assumed["min_speed"] = speed * (1 - SLIP) if slips else speed
    if "max_speed" not in given:
        assumed["max_speed"] = top
    if direct_motor and "driver_shaft" not in given:
        shaft = motor_shaft(given.get("motor_frame"), given["power"], speed, given.get("poles"))
        if shaft:
            assumed["driver_shaft"] = shaft.diameter
    return assumed


def _refuse_contradictions(duty: dict[str, Any]) -> None:
    for low, high in ORDERED:
        if low in duty and high in duty and duty[low] > duty[high]:
            if low == "speed":
                raise InputError(high, f"{duty[high]:g} is below speed, {duty[low]:g}")
            raise InputError(low, f"{duty[low]:g} is above {high}, {duty[high]:g}")
    for (name,), rivals in _EITHER:
        if name in duty and (rival := next((r for r in rivals if r in duty), None)):
            raise InputError(name, f"give either {name} or {rival}, not both")
    if ("k4" in duty) != ("k5" in duty):
        raise InputError("k5" if "k4" in duty else "k4", "missing; give both k4 and k5, or k3")
    low_end, high_end = duty.get("dbse_min", 0), duty.get("dbse_max", LONGEST_DBSE)
    if low_end < high_end < math.ceil(low_end) and not duty.get("stock_lengths"):
        raise InputError("dbse_min", "the range holds no whole millimetre; give dbse instead")
    if duty.get("poles", 0) % 2:
        raise InputError("poles", f"must be even, not {duty['poles']}")
    if "driver_cylinders" in duty and duty["driver"] != "engine":
        raise InputError("driver_cylinders", f"applies to an engine, not to {duty['driver']}")
    if duty["driver"] != "electric_motor":
        for name in _MOTOR_ONLY:
            if duty.get(name):
                raise InputError(name, f"applies to an electric motor, not to {duty['driver']}")
    if "monel" in duty.get("features", ()):
        raise InputError("features", "Monel changes the rating; give membrane=monel instead")
    if duty.get("pinned") and "installed" not in duty:
        raise InputError("pinned", "needs the installed size")
