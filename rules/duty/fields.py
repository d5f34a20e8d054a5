"""The duty's fields. Each is declared once: flags, columns, forms and help texts follow from it.

The type says how a typed value is read. A field with no default is required, or else assumed.
A new field goes last, whatever its group: JSON keys and workbook columns keep this order.
"""

from typing import Annotated, Literal

from pydantic import BaseModel, ConfigDict

from catalog import units as u
from catalog.choices import BoreCode, Driver, Hub, Machine, Membrane, Standard
from rules.duty.spec import group
from rules.machines.pump_types import PumpType

Number = float | None
Count = int | None
Word = str | None
Practice = Literal["advise", "require", "off"]
Starting = Literal["direct", "soft", "variable_speed"]

# The groups that the page and the help show the fields in.
drive, factors = group("Drive"), group("Service factors", least=1, most=100, quoted=False)
context = group("Drive", quoted=False)  # Facts of the drive that an enquiry does not list.
shafts, alignment = group("Shafts and spacer", quoted=False), group("Misalignment", least=0)
requirements, limits = group("Requirements"), group("Limits")
stated_apart = group("Requirements", quoted=False)  # An enquiry has its own place for these.
torsional, fitted = group("Torsional"), group("Installed", quoted=False)
height = group("Misalignment", kind=u.LENGTH, least=-100, most=100)
taper = group("Shafts and spacer", kind=u.TAPER, least=3, most=200, quoted=False)

_RUNNING = "Worst value in running, thermal growth included, not the cold alignment reading."
_REFERRED = "At the coupling's speed. Also WK² in lb·ft², or as '2 GD2'."
_BORE_CODE = "Bore and keyway type, such as YB1 or ZC. Z alone is a taper with any keys."
_BORE_LENGTH = "Of the shaft's end. A Huading order takes it as the bore's length."
_KEYS = "1 (assumed), 2, or 0 for a keyless fit."
_MOTORS_OWN = "The motor's own, which multiplies its power."
_IN_SERIES = "In series with the coupling."
_BY_FIGURES = "The continuous torque of a make that the catalogue lacks."
_AS_BUILT = "Of the whole coupling, as built."
_INTERFERENCE = "Of a keyless hub, as a share of the diameter: mm/m, or mils/in."
_TAPER = "The ratio of a taper shaft, such as 1:24. It gives the hub's pull-up."
_RISE = "How far the shaft's centre rises from cold to hot; negative where it sinks."


class DutyFields(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)

    tag: Annotated[Word, context("Tag", "Equipment tag.")] = None
    description: Annotated[
        Word, context("Description", "What it is, in words. A missing machine is read from them.")
    ] = None
    quantity: Annotated[
        int, context("Quantity", "Number of identical drives.", least=1, most=1e5)
    ] = 1
    power: Annotated[float, drive("Power", "The driver's rated power.", u.POWER)]
    speed: Annotated[
        float,
        drive("Speed", "Lowest speed at the coupling at which that power is delivered.", u.SPEED),
    ]
    speed_is_synchronous: Annotated[
        bool,
        context(
            "Speed is synchronous",
            "The speed is a motor's synchronous one, so the torque is taken at 5 % less.",
        ),
    ] = False
    min_speed: Annotated[
        float, drive("Lowest speed", "Bottom of the running range.", u.SPEED, least=0)
    ]
    max_speed: Annotated[
        float,
        drive(
            "Top speed", "Top of the running range; a turbine's or engine's trip speed.", u.SPEED
        ),
    ]
    peak_torque: Annotated[
        Number,
        drive(
            "Peak torque",
            "At the coupling, in a start or a short circuit. A motor's own starting torque "
            "belongs in starting_factor.",
            u.TORQUE,
        ),
    ] = None
    peak_factor: Annotated[
        Number,
        drive(
            "Peak factor",
            "Peak torque at the coupling, as a multiple of the rated torque. A motor's own "
            "multiple belongs in starting_factor.",
            least=1,
            most=100,
        ),
    ] = None
    driver: Annotated[Driver, drive("Driver", "Kind of driver.")]
    driver_cylinders: Annotated[
        Count, drive("Engine cylinders", "Cylinders of an engine.", most=100)
    ] = None
    machine: Annotated[Machine, drive("Machine", "Kind of driven machine.")]
    equipment_type: Annotated[
        Word,
        context("Equipment type", "The machine in your own words, read before the description."),
    ] = None
    machine_cylinders: Annotated[
        Count, drive("Machine cylinders", "Cylinders of a reciprocating machine.", most=100)
    ] = None
    gearbox: Annotated[bool, drive("Gearbox", "The drive runs through a gearbox.")]
    starts_per_hour: Annotated[
        Number, drive("Starts per hour", "Starts, brakings and reversals an hour.", least=0)
    ] = None
    starting: Annotated[
        Starting | None,
        drive("Starting", "How the motor starts. Direct, unless min_speed shows a wide range."),
    ] = None
    starting_factor: Annotated[
        Number,
        drive(
            "Starting factor",
            "The greater of the motor's locked-rotor and breakdown torque, over its rated torque. "
            "Assumed at 3 for a direct start, and otherwise at 1.5.",
            least=1,
            most=20,
        ),
    ] = None

    service_factor: Annotated[
        Number,
        factors(
            "Least service factor", "A floor on the whole factor. It never lowers the maker's."
        ),
    ] = None
    motor_service_factor: Annotated[
        Number, factors("Motor service factor", _MOTORS_OWN, quoted=True)
    ] = None
    ke: Annotated[
        Number, factors("Ke", "H series experience factor, as agreed with the maker.", least=None)
    ] = None
    k3: Annotated[Number, factors("K3", "JM misalignment factor, K4 × K5.")] = None
    k4: Annotated[Number, factors("K4", "JM angular factor, from the maker's chart.")] = None
    k5: Annotated[Number, factors("K5", "JM axial factor, from the maker's chart.")] = None

    driver_shaft: Annotated[
        Number, shafts("Driver shaft", "Diameter. A motor's is assumed if missing.", u.LENGTH)
    ] = None
    driven_shaft: Annotated[Number, shafts("Driven shaft", "Diameter.", u.LENGTH)] = None
    driver_shaft_length: Annotated[
        Number, shafts("Driver shaft length", _BORE_LENGTH, u.LENGTH)
    ] = None
    driven_shaft_length: Annotated[
        Number, shafts("Driven shaft length", _BORE_LENGTH, u.LENGTH)
    ] = None
    driver_bore_code: Annotated[BoreCode | None, shafts("Driver bore code", _BORE_CODE)] = None
    driven_bore_code: Annotated[BoreCode | None, shafts("Driven bore code", _BORE_CODE)] = None
    driver_keys: Annotated[Count, shafts("Driver keys", _KEYS, least=0, most=2)] = None
    driven_keys: Annotated[Count, shafts("Driven keys", _KEYS, least=0, most=2)] = None
    key_yield: Annotated[
        Number,
        shafts(
            "Key yield strength",
            "Of the weakest of key, shaft and hub. Assumed at 300 MPa.",
            u.STRESS,
            least=20,
            most=3000,
        ),
    ] = None
    motor_frame: Annotated[
        Word, shafts("Motor frame", "IEC or NEMA frame, such as 280S or 405T.")
    ] = None
    motor_standard: Annotated[
        Literal["iec", "nema"] | None,
        shafts("Motor standard", "For an assumed shaft. IEC, but NEMA for a motor in hp at 60 Hz."),
    ] = None
    poles: Annotated[
        Count,
        context(
            "Poles", "Motor poles. With the frequency they give a missing speed.", least=2, most=100
        ),
    ] = None
    frequency: Annotated[Number, context("Frequency", "Supply frequency.", u.FREQUENCY)] = None
    dbse: Annotated[
        Number, shafts("DBSE", "Distance between shaft ends, kept exactly.", u.LENGTH)
    ] = None
    dbse_min: Annotated[
        Number, shafts("Shortest DBSE", "Start of the range to choose from.", u.LENGTH)
    ] = None
    dbse_max: Annotated[
        Number, shafts("Longest DBSE", "End of the range to choose from.", u.LENGTH)
    ] = None
    stock_lengths: Annotated[
        bool, shafts("Stock lengths", "Use the maker's stock lengths only.")
    ] = False

    angular: Annotated[
        Number, alignment("Angular misalignment", f"Angle between the shafts. {_RUNNING}", u.ANGLE)
    ] = None
    offset: Annotated[
        Number,
        alignment(
            "Parallel offset",
            "At the coupling's centre: the worst in running, besides what driver_rise, "
            "driven_rise and cold_offset add.",
            u.LENGTH,
        ),
    ] = None
    axial: Annotated[
        Number,
        alignment(
            "Axial movement",
            "Plus or minus: the worst in running, besides any axial_growth or rotor_float.",
            u.LENGTH,
        ),
    ] = None
    axial_growth: Annotated[
        Number,
        alignment(
            "Axial growth",
            "How far the gap closes from cold to hot; negative where it opens. The coupling is "
            "pre-stretched by half of it.",
            u.LENGTH,
            least=-1000,
            most=1000,
        ),
    ] = None
    rotor_float: Annotated[
        Number,
        alignment(
            "Rotor float",
            "A sleeve-bearing motor's whole end float. It is no axial movement.",
            u.LENGTH,
            least=None,
        ),
    ] = None

    practice: Annotated[
        Practice,
        stated_apart(
            "Practice checks",
            "Start, keys, least bore, reserve and torsion: checks that no datasheet makes. By "
            "default they advise; require lets them reject.",
        ),
    ] = "advise"
    standard: Annotated[
        Standard | None, stated_apart("Standard", "Standard whose rules to check against.")
    ] = None
    family: Annotated[
        tuple[str, ...] | None,
        stated_apart("Families", "Families to search, a series (M, T, H), or all."),
    ] = None
    membrane: Annotated[Membrane, stated_apart("Membrane", "Membrane material.")]
    temperature: Annotated[
        Number,
        stated_apart(
            "Temperature",
            "At the coupling, not of the pumped liquid.",
            u.TEMPERATURE,
            least=-273.15,
        ),
    ] = None
    features: Annotated[
        tuple[str, ...] | None,
        stated_apart("Features", "Such as spark-resistant, insulated, limited end float."),
    ] = None
    max_diameter: Annotated[
        Number, limits("Diameter limit", "Largest outside diameter.", u.LENGTH)
    ] = None
    max_mass: Annotated[Number, limits("Mass limit", "Largest mass.", u.MASS)] = None
    max_driver_mass: Annotated[
        Number, limits("Driver mass limit", "Of the half that hangs on the driver shaft.", u.MASS)
    ] = None
    max_driven_mass: Annotated[
        Number, limits("Driven mass limit", "Of the half that hangs on the driven shaft.", u.MASS)
    ] = None
    max_inertia: Annotated[
        Number, limits("Inertia limit", "Largest moment of inertia.", u.INERTIA)
    ] = None
    max_thrust: Annotated[
        Number, limits("Thrust limit", "Largest axial force on the machines.", u.FORCE)
    ] = None

    driver_inertia: Annotated[Number, torsional("Driver inertia", _REFERRED, u.INERTIA)] = None
    driven_inertia: Annotated[Number, torsional("Driven inertia", _REFERRED, u.INERTIA)] = None
    driver_stiffness: Annotated[
        Number, torsional("Driver shaft stiffness", _IN_SERIES, u.STIFFNESS, quoted=False)
    ] = None
    driven_stiffness: Annotated[
        Number, torsional("Driven shaft stiffness", _IN_SERIES, u.STIFFNESS, quoted=False)
    ] = None
    orders: Annotated[
        tuple[float, ...] | None,
        torsional(
            "Further orders",
            "Multiples of speed to avoid besides 1 and 2, such as vane pass.",
            most=1000,
        ),
    ] = None
    min_stiffness: Annotated[
        Number, torsional("Least stiffness", "Of the coupling.", u.STIFFNESS)
    ] = None
    max_stiffness: Annotated[
        Number, torsional("Greatest stiffness", "Of the coupling.", u.STIFFNESS)
    ] = None

    installed: Annotated[Word, fitted("Installed size", "As on its nameplate.")] = None
    installed_driver_hub: Annotated[
        Hub | None, fitted("Installed driver hub", "Hub fitted to the driver.")
    ] = None
    installed_driven_hub: Annotated[
        Hub | None, fitted("Installed driven hub", "Hub fitted to the driven machine.")
    ] = None
    pinned: Annotated[bool, fitted("Pinned", "A plant plan keeps the installed size.")] = False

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
    driver_taper: Annotated[Number, taper("Driver taper", _TAPER)] = None
    driven_taper: Annotated[Number, taper("Driven taper", _TAPER)] = None

    driver_rise: Annotated[Number, height("Driver rise", _RISE)] = None
    driven_rise: Annotated[Number, height("Driven rise", _RISE)] = None
    cold_offset: Annotated[
        Number,
        height(
            "Cold offset",
            "How high the driver stands when cold; negative where it is low. Assumed to be such "
            "that the shafts are in line when hot.",
        ),
    ] = None

    assumed: tuple[str, ...] = ()
