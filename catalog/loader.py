"""Builds the catalogue from the built-in series files and any folders of the user's."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from functools import cache
from itertools import pairwise
from pathlib import Path
from typing import Any

from catalog.choices import slug
from catalog.collection import Catalog, fold
from catalog.errors import InputError, unknown
from catalog.files.documents import Document, Location
from catalog.models import Curve, FactorMethod, Family, Origin, Size, Traits
from catalog.series import Correction, CurveEntry, SeriesFile, TableEntry
from catalog.tables import BOTH_PACKS, KINDS, CellAddress, SizeRow, Value, read_table, read_value

DATA = Path(__file__).parent / "data"
# The order breaks ties between equal couplings.
_BUILT_IN = ("m", "t", "h", "jm", "m-2003")
_HALVED = "Half of the angle that the sheet gives for both packs."


@cache
def built_in() -> Catalog:
    return load()


@cache
def built_in_methods() -> dict[str, FactorMethod]:
    methods = Document.read(DATA / "methods.toml").data["method"]
    return {method["name"]: FactorMethod.model_validate(method) for method in methods}


def load(folders: Iterable[Path] = (), *, as_printed: bool = False) -> Catalog:
    """The catalogue. `as_printed` leaves out every correction, to show what they mend."""
    files = [Document.read(DATA / name / "series.toml") for name in _BUILT_IN]
    for folder in dict.fromkeys(folders):
        if not folder.is_dir():
            raise InputError("catalog", f"{folder} is not a folder")
        paths = sorted(p for p in folder.glob("*.[tT][oO][mM][lL]") if not p.name.startswith("."))
        if not paths:
            raise InputError("catalog", f"{folder} holds no series file (*.toml)")
        files += map(Document.read, paths)
    series = [(document, document.validate(SeriesFile)) for document in files]
    builder = _Builder()
    # Overlays last, so that they can correct any family.
    for document, entry in sorted(series, key=lambda pair: not pair[1].family):
        builder.add(document, entry, as_printed)
    return builder.build()


@dataclass
class _Draft:
    name: str
    family: str
    code: str
    address: CellAddress
    values: dict[str, Any] = field(default_factory=dict)
    origins: dict[str, Origin] = field(default_factory=dict)
    dimensions: dict[str, Value] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)


class _Builder:
    def __init__(self) -> None:
        self.families: dict[str, Family] = {}
        self.size_names: dict[str, str] = {}
        self.drafts: dict[str, dict[str, _Draft]] = {}  # By family, then by code.
        self.addresses: dict[tuple[str, str], CellAddress] = {}
        self.acknowledged: set[tuple[str, str]] = set()

    def add(self, document: Document, series: SeriesFile, as_printed: bool) -> None:
        self.document, self.series = document, series
        if not series.family and (stray := series.model_fields_set & set(Traits.model_fields)):
            raise document.error((min(stray),), "applies only to a file that declares a family")
        for index in range(len(series.family)):
            self._add_family(index)
        for index, table in enumerate(series.table):
            self._add_table(table, ("table", index))
        for index, family in enumerate(series.family):
            if not self.drafts[family.name]:
                raise document.error(("family", index), f"no table lists sizes of {family.name}")
        for index, correction in enumerate(() if as_printed else series.correction):
            self._correct(correction, ("correction", index))
        for index, note in enumerate(series.note):
            for name in note.sizes:
                self._draft(name, ("note", index, "sizes")).notes.append(note.text)
        for index, curve in enumerate(series.curve):
            self._add_curve(curve, ("curve", index))

    def _add_family(self, index: int) -> None:
        series, entry = self.series, self.series.family[index]
        if fold(entry.name) in {"", "ALL", *map(fold, self.families)} or "," in entry.name:
            reason = f"{entry.name!r} is taken; to change a loaded family, use a [[correction]]"
            raise self.document.error(("family", index, "name"), reason)
        if "{code}" not in entry.size_name:
            raise self.document.error(("family", index, "size_name"), "must hold {code}")
        method, methods = series.method, built_in_methods()
        if series.maker is None or method is None:
            raise self.document.error(("maker" if series.maker is None else "method",), "missing")
        if isinstance(method, str) and method not in methods:
            raise self.document.error(("method",), unknown(None, "method", method, methods).reason)
        traits = {
            name: getattr(entry if name in entry.model_fields_set else series, name)
            for name in Traits.model_fields
        }
        traits["features"] = tuple(map(slug, traits["features"]))
        family = self.families[entry.name] = Family(
            **traits,
            name=entry.name,
            description=entry.description,
            order_type=entry.order_type or entry.name,
            series=series.series or entry.name,
            maker=series.maker,
            source=series.source,
            method=methods[method] if isinstance(method, str) else method,
        )
        if family.balance_guide:
            self._known([family.balance_guide], ("balance_guide",))
        self.size_names[entry.name] = entry.size_name.replace("{family}", entry.name)
        self.drafts[entry.name] = {}

    def _known(self, families: Iterable[str], location: Location) -> list[str]:
        for name in families:
            if name not in self.families:
                reason = unknown(None, "family", name, self.families).reason
                raise self.document.error(location, reason)
        return list(families)

    def _add_table(self, table: TableEntry, location: Location) -> None:
        named = table.families or [family.name for family in self.series.family]
        families = self._known(named, (*location, "families"))
        if not families:
            raise self.document.error((*location, "families"), "missing")
        if table.basis != "published" and not table.reason:
            raise self.document.error((*location, "reason"), f"an {table.basis} table needs one")
        source = table.source or self.series.source
        origin = Origin(basis=table.basis, source=source, reason=table.reason)
        listing = [family for family in families if not self.drafts[family]]
        seen = set()
        for row in read_table(Path(self.document.name).parent / table.file, table.sheet):
            # A spreadsheet drops a code's leading zeros.
            key = fold(row.code).lstrip("0")
            if key in seen:
                raise InputError(str(row.address), f"size {row.code} is listed twice")
            seen.add(key)
            for family in listing:
                name = self.size_names[family].replace("{code}", row.code)
                self.drafts[family][key] = _Draft(name, family, row.code, row.address)
            drafts = [
                draft
                for family in families
                for code, draft in self.drafts[family].items()
                if code == key or draft.name == row.code
            ]
            if not drafts:
                raise InputError(
                    str(row.address), f"{' or '.join(families)} has no size {row.code}"
                )
            for draft in drafts:
                self._fill(draft, row, origin, families)

    def _fill(self, draft: _Draft, row: SizeRow, origin: Origin, families: list[str]) -> None:
        for column, value in row.cells:
            if column.family and column.family not in families:
                address = replace(row.address, column=column.text)
                raise unknown(str(address), "family", column.family, families)
            if column.family not in (None, draft.family):
                continue
            if column.letter:
                draft.dimensions[column.letter] = value
            if column.figure:
                address = CellAddress(row.address.file, row.address.row, column.text)
                self._set(draft, column.figure, value, origin, address)

    def _set(
        self, draft: _Draft, figure: str, value: Any, origin: Origin, address: CellAddress
    ) -> None:
        if figure == BOTH_PACKS:
            figure, value = "pack_angle", value / 2
            origin = origin.model_copy(update={"basis": "derived", "reason": _HALVED})
        before = draft.values.get(figure, value)
        if before != value and not origin.printed:
            listed = before if isinstance(before, tuple) else (before,)
            printed = f"{' '.join(f'{item:g}' for item in listed)} {KINDS[figure].unit}"
            origin = origin.model_copy(update={"printed": printed})
        draft.values[figure], draft.origins[figure] = value, origin
        self.addresses[draft.name, figure] = address
        # A bound stands in for a doubtful figure, so it goes when the figure is replaced.
        if draft.values.pop(f"{figure}_bound", None):
            del draft.origins[f"{figure}_bound"]

    def _draft(self, name: str, location: Location) -> _Draft:
        drafts = {d.name: d for family in self.drafts.values() for d in family.values()}
        if name not in drafts:
            raise self.document.error(location, unknown(None, "size", name, drafts).reason)
        return drafts[name]

    def _correct(self, entry: Correction, location: Location) -> None:
        if entry.field not in KINDS:
            reason = unknown(None, "figure", entry.field, KINDS).reason
            raise self.document.error((*location, "field"), reason)
        drafts = [self._draft(name, (*location, "sizes")) for name in entry.sizes]
        for family in self._known(entry.families, (*location, "families")):
            drafts += self.drafts[family].values()
        if not drafts:
            raise self.document.error(location, "names no sizes or families")
        if entry.value is not None and entry.scale is not None:
            raise self.document.error(location, "give either value or scale, not both")
        origin = Origin(
            basis=entry.basis,
            source=entry.source or self.series.source,
            reason=entry.reason,
            printed=entry.printed,
            flagged=entry.flagged,
        )
        address = CellAddress(self.document.name, self.document.line_of(location) or 0, entry.field)
        for draft in drafts:
            key, before = (draft.name, entry.field), draft.values.get(entry.field)
            if entry.value is not None:
                try:
                    self._set(
                        draft, entry.field, read_value(entry.value, entry.field), origin, address
                    )
                except InputError as error:
                    raise self.document.error((*location, "value"), error.reason) from None
            elif before is None or (entry.scale and isinstance(before, tuple)):
                raise self.document.error(
                    location, f"give a value for {entry.field} of {draft.name}"
                )
            elif entry.scale:
                self._set(
                    draft, entry.field, float(f"{before * entry.scale:.12g}"), origin, address
                )
            else:
                # A remark changes no figure, so it cannot make one more certain either.
                was = draft.origins[entry.field]
                basis = was.basis if entry.basis == "published" else entry.basis
                reason = f"{was.reason} {entry.reason}".strip()
                printed = entry.printed or was.printed
                draft.origins[entry.field] = was.model_copy(
                    update={
                        "basis": basis,
                        "reason": reason,
                        "printed": printed,
                        "flagged": was.flagged or entry.flagged,
                    }
                )
            if entry.acknowledged:
                self.acknowledged.add(key)

    def _add_curve(self, entry: CurveEntry, location: Location) -> None:
        rising = all(a[0] < b[0] and a[1] <= b[1] for a, b in pairwise(entry.points))
        if len(entry.points) < 2 or not rising or entry.points[0][1] < 1:
            reason = "needs two or more, with x rising, and the factor at least 1 and never falling"
            raise self.document.error((*location, "points"), reason)
        curve = Curve(points=entry.points, source=entry.source or self.series.source)
        for name in self._known(entry.families, (*location, "families")):
            if not self.families[name].method.misalignment_factor:
                raise self.document.error((*location, "families"), f"{name} does not use K3")
            update = {f"{entry.factor}_curve": curve}
            self.families[name] = self.families[name].model_copy(update=update)

    def build(self) -> Catalog:
        sizes: dict[str, Size] = {}
        for draft in (draft for family in self.drafts.values() for draft in family.values()):
            if draft.name in sizes:
                raise InputError(str(draft.address), f"the name {draft.name} is taken")
            _require_figures(draft, self.families[draft.family])
            sizes[draft.name] = Size.model_validate(
                draft.values
                | {key: getattr(draft, key) for key in ("name", "family", "code")}
                | {"origins": dict(sorted(draft.origins.items()))}
                | {"dimensions": dict(sorted(draft.dimensions.items())), "notes": draft.notes}
            )
        return Catalog(self.families, sizes, self.addresses, frozenset(self.acknowledged))


def _require_figures(draft: _Draft, family: Family) -> None:
    """A size cannot be rated, placed or ranked without these. Any other figure may be missing."""
    have = draft.values.keys()
    needs = {
        "rating or continuous_torque": "rating" in have or "continuous_torque" in have,
        "outside_diameter": "outside_diameter" in have,
        "min_dbse": "min_dbse" in have,
        "mass, or unit_mass and hub_mass": "mass" in have or {"unit_mass", "hub_mass"} <= have,
        "large_hub_mass, or large_mass with mass": "large_max_bore" not in have
        or family.hub_pairs == "one_large"
        or ("large_mass" if "mass" in have else "large_hub_mass") in have,
        "large_max_bore": family.hub_pairs == "any" or "large_max_bore" in have,
    }
    if missing := next((what for what, met in needs.items() if not met), None):
        raise InputError(str(draft.address), f"{draft.name} needs {missing}")
