"""The series file: the TOML that names a datasheet's families, tables and corrections."""

from typing import Literal

from catalog.models import FactorMethod, FigureBasis, Frozen, Positive, Traits


class FamilyEntry(Traits):
    """A family. What it leaves out comes from the top of the file."""

    name: str
    size_name: str = "{family}-{code}"
    description: str = ""
    order_type: str | None = None


class TableEntry(Frozen):
    """A CSV file or a sheet. A family's first table lists its sizes; later ones add to them."""

    file: str
    sheet: str | None = None
    title: str = ""  # The table's heading in the datasheet.
    source: str | None = None  # Where it is not the file's own.
    families: tuple[str, ...] = ()  # Where it is not for all of the file's.
    basis: FigureBasis = "published"
    reason: str = ""


class Correction(Frozen):
    """Replaces or scales a figure, or with neither only says something about it."""

    sizes: tuple[str, ...] = ()
    families: tuple[str, ...] = ()
    field: str
    value: Positive | str | tuple[Positive | str, ...] | None = None
    scale: Positive | None = None
    basis: FigureBasis = "published"
    reason: str
    source: str | None = None
    printed: str = ""  # A second published figure that is not used.
    flagged: bool = False  # Every result that selects the size repeats the reason.
    acknowledged: bool = False  # `catalog check` accepts the figure as it stands.


class SizeNote(Frozen):
    sizes: tuple[str, ...]
    text: str


class CurveEntry(Frozen):
    """K4 against the pack angle in degrees, or K5 against axial displacement in mm."""

    factor: Literal["k4", "k5"]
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
