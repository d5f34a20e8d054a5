"""How a maker works out a service factor: its table, its additions and its charts."""

from itertools import pairwise
from typing import Annotated, Self

from pydantic import Field, model_validator

from catalog.choices import Driver, Machine
from catalog.models.base import Finite, Frozen, Positive
from catalog.sentences import Message


class LoadClass(Frozen):
    """Driven machines that a maker's service factor table treats alike."""

    name: str
    machines: tuple[Machine, ...]
    min_cylinders: int = 0  # A duty that gives no count falls to a later class.
    experience: bool = False  # Above the method's experience speed, Ke applies.
    inferred: str = ""  # Why these machines are in this class, if the datasheet does not name them.
    assumed: str = ""  # What is assumed of them, if the datasheet has a severer class for them.


class DriverRow(Frozen):
    """One row of a service factor table: a factor for each load class, by name."""

    drivers: tuple[Driver, ...]
    min_cylinders: int = 0
    factors: dict[str, Positive]


class StartFactor(Frozen):
    """The factor for starts per hour `below` a count, or `up_to` one, or else any."""

    below: Positive | None = None
    up_to: Positive | None = None
    factor: Positive


class TemperatureFactor(Frozen):
    up_to: Finite  # °C
    factor: Annotated[Finite, Field(ge=1)]


class EngineAddition(Frozen):
    """Added to the table's factor behind an engine with at least this many cylinders."""

    min_cylinders: int = 0
    add: Annotated[Finite, Field(ge=0)]


class StartAddition(Frozen):
    """Added to the table's factor where the starting torque is over this multiple of the rated."""

    over: Positive
    add: Positive


class FactorSymbols(Frozen):
    """What the maker calls each part of its factor. Messages use these."""

    starts: str = "start factor"
    temperature: str = "temperature factor"
    misalignment: str = "misalignment factor"
    angle: str = "angle factor"
    axial: str = "axial factor"


class FactorMethod(Frozen):
    """A maker's service factor method. The first class, row and step that match are used."""

    name: str
    symbol: str = "SF"
    source: str
    classes: tuple[LoadClass, ...]
    rows: tuple[DriverRow, ...]
    symbols: FactorSymbols = FactorSymbols()
    no_table: bool = False  # The maker has no table, so the user's `service_factor` is used.
    engine_additions: tuple[EngineAddition, ...] = ()
    start_addition: StartAddition | None = None
    starts: tuple[StartFactor, ...] = ()
    temperatures: tuple[TemperatureFactor, ...] = ()  # Above the last, the factor is not known.
    # A factor for angle times one for axial movement, which together cover their combination.
    misalignment_factor: bool = False
    angle_factor: bool = False  # Or else one factor for misalignment, charted against the angle.
    gearbox_minimum: Positive | None = None  # For an electric motor through a gearbox.
    experience_speed: Positive | None = None
    experience_minimum: Positive | None = None

    @model_validator(mode="after")
    def _check_consistency(self) -> Self:
        names = {load.name for load in self.classes}
        for row in self.rows:
            if stray := sorted(set(row.factors) - names):
                raise ValueError(Message("method.unknown_class", name=stray[0]))
            if min(row.factors.values(), default=1) < 1:
                raise ValueError(Message("method.factor_under_one"))
        if self.starts and (self.starts[-1].below or self.starts[-1].up_to):
            raise ValueError(Message("method.last_step_limited"))
        if any(a.up_to >= b.up_to or a.factor > b.factor for a, b in pairwise(self.temperatures)):
            raise ValueError(Message("method.temperatures_unordered"))
        if self.misalignment_factor and self.angle_factor:
            raise ValueError(Message("method.two_misalignment_factors"))
        engine_row = any("engine" in row.drivers for row in self.rows)
        if self.engine_additions and not engine_row:
            raise ValueError(Message("method.no_engine_row"))
        return self

    @property
    def charts(self) -> tuple[str, ...]:
        """The factors for which a series file may give a curve."""
        if self.misalignment_factor:
            return "k4", "k5", "temperature"
        return ("angle", "temperature") if self.angle_factor else ("temperature",)


class Curve(Frozen):
    """A chart as points, with x rising and y never falling."""

    points: tuple[tuple[float, float], ...]
    source: str
