"""A project: the catalogues, company rules, prices and defaults that a team shares."""

import os
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any, Literal

from catalog.errors import InputError
from catalog.files.documents import Document
from catalog.files.grid import read_bytes
from catalog.files.values import as_cell
from catalog.loading import loader
from catalog.loading.check import check
from catalog.models import Frozen
from catalog.sentences import Message
from catalog.units import UnitSystem
from rules.book import Rulebook, standard_book
from rules.duty import Duty, overlay, read_field, without_assumed
from shaftfit.results.common import Basis
from shaftfit.results.enquiry import TitleBlock
from shaftfit.version import VERSION

FilePath = str | os.PathLike[str]
DutyLike = Duty | Mapping[str, Any] | None
PROJECT_FILE = "shaftfit.toml"


class ProjectFile(Frozen):
    """A `shaftfit.toml`. Its paths are relative to its own folder."""

    format_version: Literal[1] = 1
    catalogs: tuple[str, ...] = ()
    rules: tuple[str, ...] = ()
    prices: str | None = None
    units: UnitSystem = "si"
    defaults: dict[str, Any] = {}  # Duty fields, for whatever a duty leaves out.
    title_block: TitleBlock = TitleBlock()


@dataclass(frozen=True, eq=False)
class Project:
    """Made by `load_project`, and passed to any operation as `project=`."""

    file: Path | None = None
    catalogs: tuple[Path, ...] = ()
    rules: tuple[Path, ...] = ()
    prices: Path | None = None
    units: UnitSystem = "si"
    defaults: Mapping[str, Any] = field(default_factory=dict)
    title_block: TitleBlock = field(default_factory=TitleBlock)

    def __reduce__(self) -> tuple[type["Project"], tuple[object, ...]]:
        """A pickle holds only the files' paths. The files are read again if a report needs them."""
        file, prices = (path and path.resolve() for path in (self.file, self.prices))
        catalogs, rules = (tuple(map(Path.resolve, paths)) for paths in (self.catalogs, self.rules))
        return Project, (file, catalogs, rules, prices, self.units, self.defaults, self.title_block)

    @cached_property
    def _book(self) -> Rulebook:
        if not self.catalogs:
            book = standard_book()
        else:
            book = Rulebook.of(loader.load(self.catalogs))
            findings = check(book.catalog)
            if errors := [f for f in findings if f.kind == "figure" and not f.acknowledged]:
                more = f" ('catalog check' lists all {len(errors)})" if len(errors) > 1 else ""
                raise InputError("catalog", errors[0].sentence + more)
        for path in self.rules:
            from rules.company.compile import with_company_rules

            book = with_company_rules(book, Document.read(path))
        return book

    @cached_property
    def basis(self) -> Basis:
        """The version, catalogue and rules that this project's results are made with."""
        return Basis(
            version=VERSION,
            catalog_fingerprint=self._book.catalog.fingerprint,
            rules_fingerprint=self._book.fingerprint,
            project=self.file.name if self.file else None,
            catalogs=tuple(path.resolve().name for path in self.catalogs),
            rules=tuple(path.name for path in self.rules),
        )


def read_project(
    file: FilePath | None, catalogs: Iterable[FilePath], rules: Iterable[FilePath]
) -> Project:
    """A project whose catalogues and rules are named, and not yet loaded."""
    entry, folder, defaults = ProjectFile(), Path(), {}
    if file is not None:
        file = Path(file) / PROJECT_FILE if Path(file).is_dir() else Path(file)
        document = Document.read(file)
        entry, folder = document.validate(ProjectFile), file.parent
        for name, value in entry.defaults.items():
            try:
                defaults[name] = read_field(name, value)
            except InputError as error:
                raise document.error(("defaults", name), error.reason) from None

    def paths(named: Iterable[str], more: Iterable[FilePath]) -> tuple[Path, ...]:
        more = [more] if isinstance(more, str | os.PathLike) else more
        every = [*(folder / name.replace("\\", "/") for name in named), *map(Path, more)]
        return tuple({path.resolve(): path for path in every}.values())

    return Project(
        file=file,
        catalogs=paths(entry.catalogs, catalogs),
        rules=paths(entry.rules, rules),
        prices=paths([entry.prices], ())[0] if entry.prices else None,
        units=entry.units,
        title_block=entry.title_block,
        defaults={name: value for name, value in defaults.items() if value is not None},
    )


def load_project(
    file: FilePath | None = None,
    *,
    catalogs: Iterable[FilePath] = (),
    rules: Iterable[FilePath] = (),
) -> Project:
    """A project file, further catalogue folders and rules files, or both.

    An error in any of them is raised here, before anything is selected.
    """
    project = read_project(file, catalogs, rules)
    if file is not None or project.catalogs or project.rules:
        book = rulebook_of(project)
        try:
            book.family_names(project.defaults.get("family", ()))
        except InputError as error:
            raise InputError(str(project.file), error.sentence) from None
    return project


def find_project(folder: FilePath = ".") -> Path | None:
    """The nearest `shaftfit.toml`, in this folder or one above it."""
    start = Path(folder).resolve()
    files = (parent / PROJECT_FILE for parent in (start, *start.parents))
    return next(filter(Path.is_file, files), None)


_DEFAULT_PROJECT = Project()


def project_or_default(project: Project | None) -> Project:
    """With no project, the built-in catalogue and rules are used."""
    return project or _DEFAULT_PROJECT


def rulebook_of(project: Project | None) -> Rulebook:
    return project_or_default(project)._book


def prices_of(project: Project, prices: Any) -> Any:
    """The price list given, or else the project's."""
    from shaftfit.lists.prices import parse_prices, prices_from_mapping

    catalog, source = rulebook_of(project).catalog, project.prices if prices is None else prices
    if isinstance(source, str | os.PathLike):
        return parse_prices(read_bytes(Path(source)), str(source), catalog)
    return prices_from_mapping(source or {}, catalog)


def stated_fields(duty: DutyLike) -> dict[str, Any]:
    if isinstance(duty, Duty):
        return duty.stated()
    if duty is not None and not isinstance(duty, Mapping):
        duty = _fields_of_series(duty)
    given = without_assumed(duty or {})
    return {str(name): value for name, value in given.items() if value is not None and value != ""}


def _fields_of_series(row: Any) -> dict[str, Any]:
    """A pandas Series is recognised by its attributes, so that pandas need not be installed."""
    if not hasattr(row, "iloc") or hasattr(row, "columns"):
        raise InputError("duty", Message("duty.wrong_type"))
    if row.index.has_duplicates:
        name = row.index[row.index.duplicated()][0]
        raise InputError("duty", Message("duty.label_repeated", name=name))
    return {name: as_cell(value) for name, value in zip(row.index, row.array, strict=True)}


def given_fields(project: Project | None, duty: DutyLike, fields: DutyLike) -> dict[str, Any]:
    """The keyword fields override the duty, and both override the project's defaults."""
    defaults = project_or_default(project).defaults
    return overlay(defaults, overlay(stated_fields(duty), stated_fields(fields)))
