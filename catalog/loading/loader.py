"""Builds the catalogue from the built-in series files and any folders of the user's."""

from collections.abc import Iterable
from dataclasses import replace
from functools import cache
from itertools import pairwise
from pathlib import Path

from catalog.choices import fold, slug
from catalog.collection import Catalog
from catalog.errors import InputError, unknown
from catalog.faults import CellAddress, Faults
from catalog.files.documents import Document, Location
from catalog.loading.corrections import FAMILY_FIELDS, correct_figure, with_trait
from catalog.loading.series import (
    Correction,
    CurveEntry,
    FamilyEntry,
    ReadSeries,
    SizeNote,
    TableEntry,
    read_series,
)
from catalog.loading.size_builder import SizeDraft
from catalog.loading.tables import KINDS, SizeRow, read_table
from catalog.models import Curve, FactorMethod, Family, Origin, Size, Traits
from catalog.nameplates import LeftOutSize
from catalog.sentences import Message, Quantity, Sentence

DATA = Path(__file__).parents[1] / "data"


@cache
def built_in() -> Catalog:
    return load()


@cache
def built_in_methods() -> dict[str, FactorMethod]:
    methods = Document.read(DATA / "methods.toml").data["method"]
    return {method["name"]: FactorMethod.model_validate(method) for method in methods}


def load(folders: Iterable[Path] = ()) -> Catalog:
    """The catalogue. Raises on the first fault in its files."""
    catalog, faults = load_with_faults(folders)
    faults.raise_first()
    return catalog


def load_with_faults(
    folders: Iterable[Path] = (), *, as_printed: bool = False
) -> tuple[Catalog, Faults]:
    """What can be read of the catalogue, and every fault. `as_printed` skips the corrections."""
    faults = Faults()
    users = [
        found
        for folder in dict.fromkeys(folders)
        for path in _series_files(folder)
        if (found := read_series(path, faults))
    ]
    builder = _Builder(faults)
    # Overlays last, so that they can correct any family.
    for series in (*_built_in_series(users, faults), *sorted(users, key=lambda s: s.is_overlay)):
        builder.add(series, as_printed)
    return builder.build(), faults


def _series_files(folder: Path) -> list[Path]:
    if not folder.is_dir():
        raise InputError("catalog", Message("catalog.not_a_folder", folder=str(folder)))
    paths = [path for path in folder.glob("*.[tT][oO][mM][lL]") if not path.name.startswith(".")]
    if not paths:
        raise InputError("catalog", Message("catalog.no_series_file", folder=str(folder)))
    # Sort by name, since `Path` objects sort case-insensitively on Windows only.
    return sorted(paths, key=lambda path: path.name)


def _built_in_series(users: list[ReadSeries], faults: Faults) -> Iterable[ReadSeries]:
    index = Document.read(DATA / "built-in.toml").data
    taken = {name for series in users for name in series.names}
    for folder in index["folders"]:
        series = read_series(DATA / folder / "series.toml", faults)
        if series and not (folder in index["replaceable"] and series.names & taken):
            yield series


class _Builder:
    def __init__(self, faults: Faults) -> None:
        self.faults = faults
        self.families: dict[str, Family] = {}
        self.size_names: dict[str, str] = {}  # By family: a size's name, with {code}.
        self.drafts: dict[str, dict[str, SizeDraft]] = {}  # By family, then by code.
        self.incomplete: set[str] = set()  # Families with a table that could not be read.
        self.unlisted: set[str] = set()  # Those of them whose list of sizes was in that table.
        self.left_out: list[LeftOutSize] = []

    def add(self, series: ReadSeries, as_printed: bool) -> None:
        self.document, self.head = series.document, series.head
        if series.is_overlay:
            for stray in sorted(self.head.model_fields_set & set(Traits.model_fields)):
                how = (
                    "; set it with a [[correction]] of that field" if stray in FAMILY_FIELDS else ""
                )
                self._fault((stray,), Message("overlay.stray_trait", hint=how))
        self.declared = [
            entry.name for location, entry in series.families if self._add_family(entry, location)
        ]
        if not (series.is_overlay or self.declared):
            return
        for location, table in series.tables:
            self._add_table(table, location)
        if not series.faultless:
            self.incomplete.update(self.declared)
        for location, entry in series.families:
            if entry.name in {*self.declared} - self.incomplete and not self.drafts[entry.name]:
                self._fault(location, Message("family.no_sizes", family=entry.name))
        for location, correction in () if as_printed else series.corrections:
            self._correct(correction, location)
        for location, note in series.notes:
            for draft in self._drafts_named(note, location):
                draft.notes.append(note.text)
        for location, curve in series.curves:
            self._add_curve(curve, location)

    def _fault(self, location: Location, message: str) -> None:
        self.faults.add(CellAddress.of_key(self.document, location), message)

    def _unknown(self, location: Location, what: str, name: str, known: Iterable[str]) -> None:
        self._fault(location, unknown(None, what, name, known).reason)

    def _add_family(self, entry: FamilyEntry, location: Location) -> bool:
        head = self.head
        if fold(entry.name) in {"", "ALL", *map(fold, self.families)} or "," in entry.name:
            self._fault((*location, "name"), Message("family.name_taken", name=entry.name))
            return False
        size_name = entry.size_name.replace("{family}", entry.name)
        if "{code}" not in size_name:
            self._fault((*location, "size_name"), Message("series_file.code_slot_missing"))
            size_name += "{code}"
        if "maker" not in self.document.data:
            self._fault(("maker",), Message("file_key.missing"))
        traits = {
            name: getattr(entry if name in entry.model_fields_set else head, name)
            for name in Traits.model_fields
        }
        as_other_type = (other.feature for other in traits["other_types"] if other.feature)
        features = (*traits["features"], *entry.more_features, *as_other_type)
        traits["features"] = tuple(dict.fromkeys(map(slug, features)))
        family = self.families[entry.name] = Family(
            **traits,
            name=entry.name,
            description=entry.description,
            order_type=entry.order_type or entry.name,
            series=head.series or entry.name,
            maker=head.maker or "",
            source=head.source,
            method=self._method(),
        )
        if family.order_code and "{code}" not in family.order_code:
            self._fault(("order_code",), Message("series_file.code_slot_missing"))
        if (guide := family.balance_guide) and guide not in self.families:
            self._unknown(("balance_guide",), "family", guide, self.families)
        self.size_names[entry.name], self.drafts[entry.name] = size_name, {}
        for code in entry.sizes_without_data:
            name = size_name.replace("{code}", code)
            self.left_out.append(LeftOutSize(name, entry.name, code, "it has no figures here"))
        return True

    def _method(self) -> FactorMethod:
        method, methods = self.head.method, built_in_methods()
        if isinstance(method, FactorMethod):
            return method
        if "method" not in self.document.data:
            self._fault(("method",), Message("method.missing"))
        elif method is not None and method not in methods:
            self._unknown(("method",), "method", method, methods)
        return methods.get(method or "", methods["none"])

    def _loaded_families(self, families: Iterable[str], location: Location) -> list[str]:
        """Those of an entry's families that are loaded. Each of the others is a fault."""
        for name in families:
            if name not in self.families:
                self._unknown((*location, "families"), "family", name, self.families)
        return [name for name in families if name in self.families]

    def _add_table(self, table: TableEntry, location: Location) -> None:
        families = self._loaded_families(table.families or self.declared, location)
        if not (table.families or self.declared):
            self._fault((*location, "families"), Message("file_key.missing"))
        if table.basis != "published" and not table.reason:
            reason = Message("series_file.table_without_reason", basis=table.basis)
            self._fault((*location, "reason"), reason)
        source = table.source or self.head.source
        origin = Origin(basis=table.basis, source=source, reason=table.reason)
        path, rows = Path(self.document.name).parent / table.file.replace("\\", "/"), None
        with self.faults.at(CellAddress(str(path))):
            rows = read_table(path, table.sheet, self.faults)
        if rows is None or not families:
            self.incomplete.update(families or self.declared)
            self.unlisted.update(family for family in families if not self.drafts[family])
            return
        gaining_sizes = [name for name in families if table.adds_sizes or not self.drafts[name]]
        seen = set()
        for row in rows:
            # A spreadsheet drops a code's leading zeros.
            key = fold(row.code).lstrip("0")
            if (key, row.dbse) in seen and row.faultless:
                at = Sentence(" at {dbse}", dbse=Quantity(row.dbse, "mm", 6)) if row.dbse else ""
                self.faults.add(row.address, Message("size.listed_twice", size=row.code, at=at))
                continue
            seen.add((key, row.dbse))
            for family in gaining_sizes:
                name = self.size_names[family].replace("{code}", row.code)
                self.drafts[family].setdefault(key, SizeDraft(name, family, row.code, row.address))
            drafts = [
                draft
                for family in families
                for code, draft in self.drafts[family].items()
                if code == key or draft.name == row.code
            ]
            if not drafts and self.unlisted.isdisjoint(families):
                reason = Message(
                    "size.not_in_family", families=" or ".join(families), size=row.code
                )
                self.faults.add(row.address, reason)
            for draft in drafts:
                self._fill(draft, row, origin, families)

    def _fill(self, draft: SizeDraft, row: SizeRow, origin: Origin, families: list[str]) -> None:
        draft.faultless &= row.faultless
        for column, value in row.cells:
            address = CellAddress(row.address.file, row.address.row, column.text)
            if column.family and column.family not in families:
                reason = unknown(None, "family", column.family, families).reason
                self.faults.add(replace(address, row=0), reason)
                draft.faultless = False
            if column.family not in (None, draft.family):
                continue
            if column.letter and isinstance(value, float):  # Not a list of stock lengths.
                draft.dimensions[column.letter] = value
            if column.figure and row.dbse is None:
                draft.set_figure(column.figure, value, origin, address)
            elif column.figure and row.dbse:
                with self.faults.at(address, draft.name):
                    draft.set_at_length(column.figure, row.dbse, value, origin, address)

    def _is_faultless(self, draft: SizeDraft) -> bool:
        """Whether all of a size was read. A figure lost to a fault is not also called missing."""
        return draft.faultless and draft.family not in self.incomplete

    def _drafts_named(self, entry: Correction | SizeNote, location: Location) -> list[SizeDraft]:
        by_name = {d.name: d for family in self.drafts.values() for d in family.values()}
        if not entry.model_fields_set & {"sizes", "families"}:
            self._fault(location, Message("series_file.nothing_named"))
        for name in entry.sizes:
            if name not in by_name and not self.incomplete:
                self._unknown((*location, "sizes"), "size", name, by_name)
        families = self._loaded_families(entry.families, location)
        return [by_name[name] for name in entry.sizes if name in by_name] + [
            draft for family in families for draft in self.drafts[family].values()
        ]

    def _correct(self, entry: Correction, location: Location) -> None:
        origin = Origin(
            basis=entry.basis,
            source=entry.source or self.head.source,
            reason=entry.reason,
            printed=entry.printed,
            flagged=entry.flagged,
        )
        at_value = CellAddress.of_key(self.document, (*location, "value"))
        if entry.value is not None and entry.scale is not None:
            self._fault(location, Message("correction.value_and_scale"))
        elif entry.field in KINDS:
            address = CellAddress(at_value.file, self.document.line_of(location) or 0, entry.field)
            for draft in self._drafts_named(entry, location):
                if entry.value is not None or self._is_faultless(draft):
                    with self.faults.at(at_value):
                        correct_figure(draft, entry, origin, address)
        elif entry.field not in FAMILY_FIELDS:
            self._unknown((*location, "field"), "figure", entry.field, [*KINDS, *FAMILY_FIELDS])
        elif entry.sizes or not entry.families:
            self._fault(location, Message("correction.trait_for_sizes", trait=entry.field))
        else:
            for name in self._loaded_families(entry.families, location):
                with self.faults.at(at_value):
                    self.families[name] = with_trait(self.families[name], entry, origin)

    def _add_curve(self, entry: CurveEntry, location: Location) -> None:
        rising = all(a[0] < b[0] and a[1] <= b[1] for a, b in pairwise(entry.points))
        if len(entry.points) < 2 or not rising or entry.points[0][1] < 1:
            self._fault((*location, "points"), Message("curve.not_rising"))
            return
        curve = Curve(points=entry.points, source=entry.source or self.head.source)
        for name in self._loaded_families(entry.families, location):
            family = self.families[name]
            if entry.factor not in family.method.charts:
                charts = ", ".join(family.method.charts)
                reason = Message(
                    "curve.unused_factor", family=name, factor=entry.factor, charts=charts
                )
                self._fault((*location, "families"), reason)
            self.families[name] = family.model_copy(update={f"{entry.factor}_curve": curve})

    def build(self) -> Catalog:
        sizes: dict[str, Size] = {}
        for family in self.families.values():
            sizes |= self._finished_sizes(family, taken=sizes.keys())
        drafts = [draft for family in self.drafts.values() for draft in family.values()]
        return Catalog(
            families=self.families,
            sizes=sizes,
            addresses={(d.name, f): at for d in drafts for f, at in d.addresses.items()},
            acknowledged=frozenset((d.name, figure) for d in drafts for figure in d.acknowledged),
            left_out=tuple(self.left_out),
        )

    def _finished_sizes(self, family: Family, taken: Iterable[str]) -> dict[str, Size]:
        sizes, lacking = {}, []
        for draft in self.drafts[family.name].values():
            draft.derive(family, self.faults)
            if draft.name in taken:
                self.faults.add(draft.address, Message("size.name_taken", size=draft.name))
            elif not (needs := "; ".join(draft.lacking(family))):
                sizes[draft.name] = draft.finished()
            elif DATA in Path(draft.address.file).parents:
                # An overlay gave one of two figures that go together. A built-in size is never
                # left out for that: it is the overlay's fault.
                address = list(draft.addresses.values())[-1]
                reason = Message("overlay.figure_lacks_partner", figures=needs)
                self.faults.add(address, reason, draft.name)
            elif self._is_faultless(draft):
                lacking.append((draft, f"it needs {needs}"))
        if lacking and len(lacking) == len(self.drafts[family.name]):
            draft, why = lacking[0]
            reason = Message("family.no_usable_size", family=family.name, size=draft.name, why=why)
            self.faults.add(draft.address, reason)
        else:
            self.left_out += [
                LeftOutSize(draft.name, family.name, draft.code, why, draft.address)
                for draft, why in lacking
            ]
        return sizes
