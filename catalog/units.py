"""An explicit unit table, and the reading of quantities as engineers type them.

General unit libraries misread this field's notation (`7,5 kW`, `1500/min`, `Nm`, `PS`), so every
spelling that is accepted is listed here. Values are converted once, at the boundary.
"""

import math
import re
import unicodedata
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cache, lru_cache
from typing import Literal

from catalog.errors import InputError, nearest
from catalog.figures import figure, significant, with_unit
from catalog.sentences import Message
from catalog.typed_numbers import DecimalMark as DecimalMark
from catalog.typed_numbers import parse_number as parse_number
from catalog.typed_numbers import split_quantity as split_quantity

UnitSystem = Literal["si", "us"]

INCH = 25.4
POUND = 0.45359237
POUND_FORCE = 4.4482216152605
HORSEPOWER = 0.7457
METRIC_HORSEPOWER = 0.7355
TORQUE_PER_RATING = 30 / math.pi  # N·m in 1 kW/1000 rpm
_LBF_IN = POUND_FORCE * INCH / 1000
_LB_IN2 = POUND * (INCH / 1000) ** 2


@dataclass(frozen=True, eq=False)
class Kind:
    """A kind of quantity: the unit it is kept in, and the factor of each other unit."""

    name: str
    unit: str
    us_unit: str
    # Spellings of one unit are separated by "|".
    factors: dict[str, float] = field(repr=False)


def _pound_force_units(factor: float, arm: str, per: str = "") -> dict[str, float]:
    """Both word orders of a pound-force torque unit."""
    return {f"lbf·{arm}{per}|lb {arm}{per}|{arm} lbf{per}|{arm} lb{per}|{arm} lbs{per}": factor}


def _stiffness_units(squared: str = "", us_scale: float = 1) -> dict[str, float]:
    return {
        f"MN·m{squared}/rad": 1,
        f"kN·m{squared}/rad": 1e-3,
        f"N·m{squared}/rad": 1e-6,
        **_pound_force_units(_LBF_IN * 1e-6 * us_scale, f"in{squared}", "/rad"),
        f"10⁶ lbf·in{squared}/rad|Mlbf in{squared}/rad": _LBF_IN * us_scale,
    }


NUMBER = Kind("plain number", "", "", {"x|×|times": 1})
PERCENT = Kind("percentage", "%", "%", {"%": 1})
POWER = Kind(
    "power",
    "kW",
    "hp",
    {
        "kW|kilowatt|kilowatts|千瓦": 1,
        "W|watt|watts": 1e-3,
        "MW": 1e3,
        "hp|bhp|horsepower": HORSEPOWER,
        "PS|cv|ch": METRIC_HORSEPOWER,
    },
)
SPEED = Kind(
    "speed",
    "rpm",
    "rpm",
    {
        "rpm|1/min|/min|min-1|r/min|r min-1|rev/min|U/min|UpM|tr/min|tr/mn|t/min|转/分|转/分钟": 1,
        "rot/min|rev/mn|trs/min|trs/mn|tpm|revs/min|转每分": 1,
        "rad/s": 30 / math.pi,
    },
)
LENGTH = Kind(
    "length",
    "mm",
    "in",
    {
        "mm|毫米": 1,
        "cm": 10,
        "m": 1000,
        "µm|um": 1e-3,
        "in|\"|''|”|ins|inch|inches|Zoll|pol|pulg|po": INCH,
        "ft|feet": 12 * INCH,
        "mil|mils|thou": INCH / 1000,
    },
)
TORQUE = Kind(
    "torque",
    "N·m",
    "lbf·in",
    {
        "N·m": 1,
        "kN·m": 1e3,
        "daN·m": 10,
        "kgf·m": 9.80665,
        **_pound_force_units(_LBF_IN, "in"),
        **_pound_force_units(12 * _LBF_IN, "ft"),
        "10³ lbf·in|kip in": 1e3 * _LBF_IN,
    },
)
RATING = Kind(
    "power per speed",
    "kW/1000 rpm",
    "hp/100 rpm",
    {
        "kW/1000 rpm": 1,
        "kW/100 rpm": 10,
        "kW/rpm": 1000,
        "hp/1000 rpm": HORSEPOWER,
        "hp/100 rpm": 10 * HORSEPOWER,
    },
)
ANGLE = Kind(
    "angle",
    "°",
    "°",
    {
        "°|º|deg|degree|degrees": 1,
        "arcmin|'|′": 1 / 60,
        "rad": 180 / math.pi,
        # Fitters give an angle as a slope, which is the same at these small values.
        "mrad|mils/in|mil/in|mils/inch|mil/inch|thou/in|thou/inch|mm/m": 0.18 / math.pi,
        "mm/100mm": 1.8 / math.pi,
    },
)
MASS = Kind("mass", "kg", "lb", {"kg": 1, "g": 1e-3, "t": 1e3, "lb|lbs|lbm": POUND})
INERTIA = Kind(
    "inertia",
    "kg·m²",
    "lb·in²",
    {
        "kg·m²": 1,
        "kg·cm²|10⁻⁴ kg·m²": 1e-4,
        "lb·in²": _LB_IN2,
        "lb·ft²|WK2|WR2|lb ft2 WK2|WK2 lb ft2": 144 * _LB_IN2,
        # GD² uses the diameter of gyration, so it is four times the inertia.
        "GD²|kg m2 GD2|GD2 kg m2|kgf m2|kgf m2 GD2|GD2 kgf m2": 0.25,
    },
)
FORCE = Kind("force", "N", "lbf", {"N": 1, "kN": 1e3, "daN": 10, "lbf|lb|lbs": POUND_FORCE})
STRESS = Kind(
    "stress",
    "MPa",
    "ksi",
    {"MPa|N/mm²": 1, "ksi": 1e3 * POUND_FORCE / INCH**2, "psi|lbf/in²": POUND_FORCE / INCH**2},
)
TEMPERATURE = Kind("temperature", "°C", "°F", {"°C|ºC|C|degC": 1, "°F|ºF|F|degF": 5 / 9, "K": 1})
TEMPERATURE_DIFFERENCE = Kind("temperature difference", "K", "°F", {"K": 1, "°F": 5 / 9})
# The interference of a hub's fit, as a share of the diameter.
INTERFERENCE = Kind(
    "interference",
    "‰",
    "mils/in",
    {
        "‰|per mille|permille|promille": 1,
        "mm/m|µm/mm|um/mm": 1,
        "mils/in|mil/in|mils/inch|mil/inch|thou/in|thou/inch": 1,
        "mm/mm|in/in": 1000,
    },
)
TAPER = Kind("taper ratio", "", "", {":1": 1})  # The length for each unit of diameter.
FREQUENCY = Kind("frequency", "Hz", "Hz", {"Hz": 1})
STIFFNESS = Kind("torsional stiffness", "MN·m/rad", "10⁶ lbf·in/rad", _stiffness_units())
MASS_PER_LENGTH = Kind(
    "mass per length", "kg/m", "lb/in", {"kg/m": 1, "kg/mm": 1e3, "lb/in": POUND * 1000 / INCH}
)
INERTIA_PER_LENGTH = Kind(
    "inertia per length",
    "kg·m²/m",
    "lb·in²/in",
    {"kg·m²/m": 1, "lb·in²/in": _LB_IN2 * 1000 / INCH},
)
# The stiffness of one metre of spacer tube, or of one inch in the inch units.
TUBE_STIFFNESS = Kind(
    "stiffness of a unit length",
    "MN·m²/rad",
    "10⁶ lbf·in²/rad",
    _stiffness_units("²", INCH / 1000),
)
MOMENT_PER_DEGREE = Kind(
    "moment per degree",
    "N·m/°",
    "lbf·in/°",
    {"N·m/°|N m/deg": 1, "lbf·in/°|lbf in/deg|lb in/deg": _LBF_IN},
)

KINDS = tuple(value for value in list(globals().values()) if isinstance(value, Kind))
_BY_UNIT = {kind.unit: kind for kind in KINDS}
# Where the zero of a temperature scale lies, in °C.
_ZERO = {"°F": -160 / 9, "K": -273.15}


def _fold(unit: str) -> str:
    plain = unicodedata.normalize("NFKC", unit.replace("º", "°")).casefold().replace("−", "-")
    return re.sub(r"[\s·⋅*._^()\[\]-]", "", plain)


@cache
def _spellings(kind: Kind) -> dict[str, tuple[float, float]]:
    zeros = _ZERO if kind is TEMPERATURE else {}
    return {
        _fold(spelling): (factor, zeros.get(names.split("|")[0], 0.0))
        for names, factor in kind.factors.items()
        for spelling in names.split("|")
    }


def is_unit(unit: str, kind: Kind) -> bool:
    """Whether `unit` is a known spelling of a unit of this kind."""
    return _fold(unit) in _spellings(kind)


def is_any_unit(text: str) -> bool:
    return 0 < len(text) < 40 and any(
        is_unit(text, kind) for kind in KINDS if kind.unit not in ("", "%")
    )


@lru_cache(maxsize=512)
def _scale(unit: str, kind: Kind) -> tuple[float, float]:
    if not unit:
        return 1.0, 0.0
    if found := _spellings(kind).get(_fold(unit)):
        return found
    names = [names.split("|")[0] for names in kind.factors]
    units = ", ".join(names)
    if kind is NUMBER:
        raise InputError(None, Message("unit.not_allowed", unit=unit[:40]))
    if other := next((k for k in KINDS if is_unit(unit, k)), None):
        wrong = Message("unit.wrong_kind", unit=unit, found=other.name, kind=kind.name, units=units)
        raise InputError(None, wrong)
    guess = nearest(unit, names)
    hint = f"did you mean {guess}?" if guess else f"use {units}"
    raise InputError(None, Message("unit.unknown", unit=unit[:40], hint=hint))


def convert(value: float, unit: str, kind: Kind) -> float:
    """`value` in `unit`, in the kind's own unit. No unit means the kind's own."""
    factor, zero = _scale(unit, kind)
    if factor == 1 and not zero:
        return value
    value = value * factor + zero
    # Twelve figures keep 7 in at 177.8 mm, not 177.79999999999998.
    return round(value, 9) if zero else significant(value, 12)


def express(value: float, unit: str, system: UnitSystem) -> tuple[float, str]:
    """A value kept in `unit`, with its unit, as the reader's unit system shows it."""
    kind = _BY_UNIT.get(unit)
    if system == "si" or kind is None or kind.us_unit == unit:
        return value, unit
    factor, zero = _scale(kind.us_unit, kind)
    return (value - zero) / factor, kind.us_unit


def show(value: float, unit: str, system: UnitSystem = "si", digits: int = 4) -> str:
    """A quantity for people, such as `2,960 rpm` or `0.5°`."""
    value, unit = express(value, unit, system)
    return with_unit(figure(value, digits), unit)


_SIMPLE = re.compile(r"[0-9]{1,15}(\.[0-9]+)?")  # Most cells hold such a plain number.
_ONE_IN = re.compile(r"^1\s*(?:[:：/]|in)\s*(?=[\d.,]+$)")
_FIT_CODE = re.compile(r"(?:[Hh]\d{1,2}/)?(?:js|[f-hjkmnpr-u])[4-9]|H[5-9]", re.IGNORECASE)


def parse_quantity(
    text: str, kind: Kind, unit: str = "", decimal: DecimalMark | None = None
) -> float:
    """A typed quantity such as `100hp`, `2-3/8"` or `48k6`, in the kind's own unit.

    `unit` is the unit of a bare number, such as the one in its column's header.
    """
    if decimal != "," and _SIMPLE.fullmatch(text):
        return convert(float(text), unit, kind)
    if kind is TAPER:
        return _taper_ratio(text, decimal)
    number, typed = split_quantity(text)
    if kind is LENGTH and typed:
        typed = " ".join(word for word in typed.split() if not _FIT_CODE.fullmatch(word))
    if "/" in number:
        # Small motors come in 1/2 hp, but 6/8 kW is a two-speed one.
        in_hp = _fold(typed or unit) in ("hp", "cv")
        small_motor = in_hp and re.search(r"\b(?:1/\d+|2/3|3/[48])$", number)
        if kind in (POWER, SPEED, FREQUENCY, TORQUE, TEMPERATURE) and not small_motor:
            raise InputError(None, Message("number.two_values", text=text))
        if kind is LENGTH and not (typed or unit):
            parse_number(number)
            raise InputError(None, Message("number.looks_like_inches", text=text, number=number))
    if re.match(r"(?:[x×*+/~–-]|to)\s*\d", typed, re.IGNORECASE):
        raise InputError(None, Message("number.two_values", text=text))
    value = convert(parse_number(number, decimal), typed or unit, kind)
    if not math.isfinite(value):
        raise InputError(None, Message("number.not_finite", text=text[:40]))
    return value


def _taper_ratio(text: str, decimal: DecimalMark | None) -> float:
    """24 from `1:24`, `1/24`, `1 in 24`, `24:1`, `24` or `0.5 in/ft`."""
    number, unit = split_quantity(_ONE_IN.sub("", text.strip()))
    if _fold(unit) in ("in/ft", '"/ft', "ipf") and (per_foot := parse_number(number, decimal)):
        return 12 / per_foot
    if unit.replace(" ", "") not in ("", ":1"):
        raise InputError(None, Message("taper.unreadable", text=text[:40]))
    return parse_number(number, decimal)


def is_in_hp(power: object, unit: str = "") -> bool:
    """Whether a power is given in hp, not cv or PS. `unit` is that of a bare number."""
    if isinstance(power, str) and not _SIMPLE.fullmatch(power):
        with suppress(InputError):
            unit = split_quantity(power)[1] or unit
    return bool(unit) and _spellings(POWER).get(_fold(unit)) == (HORSEPOWER, 0)
