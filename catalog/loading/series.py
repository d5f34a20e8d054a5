"""The series file: the TOML that names a datasheet's families, tables and corrections."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal, TypeVar

from pydantic import StrictBool, ValidationError, ValidationInfo, field_validator

from catalog.choices import fold
from catalog.faults import CellAddress, Faults
from catalog.files.documents import Document, Location, first_error
from catalog.models import FIGURES, FactorMethod, FigureBasis, Finite, Frozen, Positive, Traits
from catalog.sentences import Message


class FamilyEntry(Traits):
    """A [[family]] entry. A trait that it omits comes from the top of the file."""

    name: str
    size_name: str = "{family}-{code}"
    description: str = ""
    order_type: str | None = None
    more_features: tuple[str, ...] = ()  # Besides the `features` at the top of the file.
    sizes_without_data: tuple[str, ...] = ()  # Codes that the maker builds, but no table holds.


class TableEntry(Frozen):
    """A CSV file or a worksheet. A family's first table lists its sizes; later ones add to them."""

    file: str
    sheet: str | None = None
    title: str = ""  # The table's heading in the datasheet.
    source: str | None = None  # Defaults to the series file's source.
    families: tuple[str, ...] = ()  # Defaults to every family of the series file.
    adds_sizes: bool = False  # Its new sizes follow those of the earlier tables.
    basis: FigureBasis = "published"
    reason: str = ""


class Correction(Frozen):
    """Replaces, scales or comments on a figure of some sizes, or sets a family's trait."""

    sizes: tuple[str, ...] = ()
    families: tuple[str, ...] = ()
    field: str
    value: StrictBool | Finite | str | tuple[Positive | str, ...] | dict[str, str] | None = None
    dbse: Positive | str | None = None  # The length at which the value holds, if not the minimum.
    scale: Positive | None = None
    basis: FigureBasis = "published"
    reason: str
    source: str | None = None
    printed: str = ""  # A second published figure that is not used.
    flagged: bool = False  # Every result that selects the size repeats the reason.
    acknowledged: bool = False  # `catalog check` accepts the figure as it stands.

    @field_validator("value")
    @classmethod
    def _figures_are_positive(cls, value: object, info: ValidationInfo) -> object:
        if info.data.get("field") in FIGURES and isinstance(value, float) and value <= 0:
            raise ValueError(Message("correction.not_positive"))
        return value


class SizeNote(Frozen):
    """A sentence that every result with one of these sizes repeats."""

    sizes: tuple[str, ...] = ()
    families: tuple[str, ...] = ()
    text: str


class CurveEntry(Frozen):
    """A factor's chart. Its x is the pack angle in degrees; for k5, axial mm; or else °C."""

    factor: Literal["k4", "k5", "angle", "temperature"]
    families: tuple[str, ...]
    points: tuple[tuple[float, Positive], ...]
    source: str | None = None


class SeriesFile(Traits):
    """One datasheet, or an overlay on families that are already loaded."""

    format_version: Literal[1] = 1
    source: str
    maker: str | None = None
    series: str | None = None
    # A built-in method's name, or the maker's own table.
    method: str | FactorMethod | None = None
    family: tuple[FamilyEntry, ...] = ()
    table: tuple[TableEntry, ...] = ()
    correction: tuple[Correction, ...] = ()
    note: tuple[SizeNote, ...] = ()
    curve: tuple[CurveEntry, ...] = ()


Entry = TypeVar("Entry", bound=Frozen)
_SECTIONS = ("family", "table", "correction", "note", "curve")


@dataclass(frozen=True)
class ReadSeries:
    """What could be read of a series file. Each entry comes with its location in it."""

    document: Document
    head: SeriesFile  # For the keys at the top.
    families: list[tuple[Location, FamilyEntry]]
    tables: list[tuple[Location, TableEntry]]
    corrections: list[tuple[Location, Correction]]
    notes: list[tuple[Location, SizeNote]]
    curves: list[tuple[Location, CurveEntry]]
    faultless: bool  # The series file itself, not its tables.

    @property
    def is_overlay(self) -> bool:
        return not self.document.data.get("family")

    @property
    def names(self) -> set[str]:
        """The names, order types and aliases of its families, normalised by `fold`."""
        names = [*self.head.aliases]
        for _, entry in self.families:
            prefix = entry.size_name.replace("{family}", entry.name).partition("{code}")[0]
            names += [entry.name, entry.order_type or "", prefix, *entry.aliases]
        return set(map(fold, names)) - {""}


def read_series(path: Path, faults: Faults) -> ReadSeries | None:
    """Drops each faulty key or entry and carries on, so that one run reports every fault."""
    document, count = None, len(faults.found)
    with faults.at(CellAddress(str(path))):
        document = Document.read(path)
    if document is None:
        return None
    data = document.data
    listed = {name: data[name] for name in _SECTIONS if isinstance(data.get(name), list)}
    top = {key: value for key, value in data.items() if key not in listed}
    head = (
        _valid_part(SeriesFile, top, document, (), faults)
        or _valid_part(SeriesFile, top | {"source": path.name}, document, (), faults)
        or SeriesFile(source=path.name)
    )

    def entries(section: str, model: type[Entry]) -> list[tuple[Location, Entry]]:
        return [
            ((section, index), entry)
            for index, keys in enumerate(listed.get(section, ()))
            if (entry := _valid_part(model, keys, document, (section, index), faults))
        ]

    return ReadSeries(
        document=document,
        head=head,
        families=entries("family", FamilyEntry),
        tables=entries("table", TableEntry),
        corrections=entries("correction", Correction),
        notes=entries("note", SizeNote),
        curves=entries("curve", CurveEntry),
        faultless=len(faults.found) == count,
    )


def _valid_part(
    model: type[Entry], keys: Any, document: Document, within: Location, faults: Faults
) -> Entry | None:
    """The entry without its faulty keys, or None if one of them is required."""
    dropped = False
    while True:
        try:
            return model.model_validate(keys)
        except ValidationError as error:
            location, reason = first_error(error, model)
            # A key that is misspelt or was dropped is not reported as missing too.
            if not (dropped and len(location) == 1 and location[0] not in keys):
                faults.add(CellAddress.of_key(document, (*within, *location)), reason)
            if not location or location[0] not in keys:
                return None
            keys, dropped = {key: keys[key] for key in keys if key != location[0]}, True
