"""Works out the files that an import adds to a catalogue folder, and refuses to overwrite."""

import json
import re
from dataclasses import dataclass
from pathlib import Path

from catalog.choices import fold
from catalog.errors import InputError, unknown
from catalog.faults import Faults
from catalog.importing.extract import Extract
from catalog.importing.size_rows import size_key
from catalog.importing.source import Source
from catalog.importing.table_file import figure_units, size_code, size_name, table_text
from catalog.loading.loader import built_in, built_in_methods
from catalog.loading.series import ReadSeries, read_series
from catalog.loading.tables import DBSE, read_table
from catalog.sentences import Message


@dataclass(frozen=True)
class Destination:
    """The family to import into. A setting that is None stays as it is, or takes its default."""

    folder: Path
    family: str
    maker: str | None
    method: str | None
    spacer: bool | None
    title: str | None
    replace: bool

    def __post_init__(self) -> None:
        if not fold(self.family) or re.search(r"[,{}]", self.family) or len(self.family) > 60:
            raise InputError("family", Message("import.bad_family_name"))
        if fold(self.family) in {"ALL", *map(fold, built_in().families)}:
            raise InputError("family", Message("import.family_built_in", family=self.family))
        if self.method not in (None, *built_in_methods()):
            raise unknown("method", "method", str(self.method), built_in_methods())
        if self.folder.exists() and not self.folder.is_dir():
            raise InputError("into", Message("catalog.not_a_folder", folder=str(self.folder)))

    @property
    def settings(self) -> dict[str, str | bool]:
        given = {"maker": self.maker, "method": self.method, "spacer": self.spacer}
        return {key: value for key, value in given.items() if value not in (None, "")}


def planned_files(to: Destination, source: Source, extracts: dict[int, Extract]) -> dict[Path, str]:
    """The text of each file to write, the series file last. `extracts` are by table, from 1."""
    cited, files = source.cited(to.title), {}
    if series := _series_of(to):
        series_path, text = Path(series.document.name), _updated(series, to)
    else:
        series_path = to.folder / f"{_file_name(to.family)}.toml"
        if series_path.exists():
            raise InputError("into", Message("import.series_file_taken", file=str(series_path)))
        text = _new_series(to, cited, next(iter(extracts.values())))
    listed = [table.file for _, table in series.tables] if series else []
    place = f"p{source.page}" if source.page else source.sheet or ""
    paths = {
        number: to.folder / f"{_file_name(f'{to.family} {source.path.stem} {place} t{number}')}.csv"
        for number in extracts
    }
    held = _figures_held(series, list(paths.values())) if series else {}
    for number, extract in extracts.items():
        path = paths[number]
        if path.exists() and not to.replace:
            raise InputError("into", Message("import.table_exists", file=str(path)))
        codes = [size_key(size_code(size.label, to.family)) for size in extract.sizes]
        figures = figure_units(extract).keys() - {DBSE}
        twice = sorted(figures & {figure for code in codes for figure in held.get(code, ())})
        if twice and not to.replace:
            reason = Message("import.figure_exists", family=to.family, figure=twice[0])
            raise InputError("column", reason)
        if path.name not in listed:
            entry = {"file": path.name, "source": cited, "families": [to.family]}
            adds_sizes = held and not held.keys() >= set(codes)
            text += "\n[[table]]\n" + _toml(entry | ({"adds_sizes": True} if adds_sizes else {}))
        for code in codes:
            held.setdefault(code, set()).update(figures)
        # The byte-order mark tells Excel that the file is UTF-8.
        files[path] = "\ufeff" + table_text(extract, to.family, cited)
    return files | {series_path: text}


def _file_name(words: str) -> str:
    return re.sub(r"\W+", "-", words.casefold()).strip("-")


def _toml(keys: dict[str, object]) -> str:
    """Lines of TOML, which writes strings, booleans and lists as JSON does."""
    return "".join(f"{key} = {json.dumps(v, ensure_ascii=False)}\n" for key, v in keys.items())


def _new_series(to: Destination, cited: str, first: Extract) -> str:
    if not to.maker:
        reason = Message("import.no_maker", folder=str(to.folder), family=to.family)
        raise InputError("maker", reason)
    head = {"format_version": 1, "source": cited, "maker": "", "method": "none", "spacer": True}
    names = size_name([size.label for size in first.sizes], to.family)
    return (
        "# Written by `shaftfit catalog import`. `shaftfit schema series` lists what you may add.\n"
        + _toml({**head, **to.settings, "partial_data": True})
        + "\n[[family]]\n"
        + _toml({"name": to.family, "size_name": names})
    )


def _series_of(to: Destination) -> ReadSeries | None:
    """The folder's series file that declares the family."""
    for path in sorted(to.folder.glob("*.[tT][oO][mM][lL]")):
        series = read_series(path, faults := Faults())
        faults.raise_first()
        for _, entry in series.families if series else ():
            if entry.name == to.family:
                return series
            if fold(entry.name) == fold(to.family):
                reason = Message("import.family_spelt_otherwise", file=str(path), family=entry.name)
                raise InputError("family", reason)
    return None


def _updated(series: ReadSeries, to: Destination) -> str:
    """The series file's text with the settings that were given. All else in it stays."""
    text = series.document.text.replace("\r\n", "\n").rstrip("\n") + "\n"
    for key, value in to.settings.items():
        if getattr(series.head, key) != value:
            line = re.search(rf"^{key} *=.*\n", text.partition("\n[")[0], re.MULTILINE)
            if not (line and to.replace and len(series.families) == 1):
                raise InputError(key, Message("import.setting_differs", file=series.document.name))
            text = text[: line.start()] + _toml({key: value}) + text[line.end() :]
    return text


def _figures_held(series: ReadSeries, besides: list[Path]) -> dict[str, set[str]]:
    """The figures that the series' tables give, by size."""
    held: dict[str, set[str]] = {}
    for _, table in series.tables:
        path = Path(series.document.name).parent / table.file
        for row in () if path in besides else read_table(path, table.sheet, Faults()):
            figures = (column.figure for column, _ in row.cells if column.figure)
            held.setdefault(size_key(row.code), set()).update(figures)
    return held
