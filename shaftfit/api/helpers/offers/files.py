"""The files of offers that a caller names, read into lines with one spelling for each vendor."""

import os
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path, PurePath
from typing import Any, NamedTuple

from catalog.choices import fold
from catalog.errors import InputError
from catalog.files.grid import Grid, read_bytes
from catalog.files.values import as_cell
from catalog.findings import Finding
from catalog.sentences import Message
from shaftfit.lists.offers.options import OfferOptions
from shaftfit.lists.offers.table import grids_of, read_offers
from shaftfit.lists.shapes import records
from shaftfit.results.offers import OfferFile, OfferLine

MOST_VENDORS = 30


@dataclass(frozen=True)
class Offered:
    """All that the vendors sent."""

    vendors: list[str]
    lines: list[OfferLine]
    files: list[OfferFile]
    paths: tuple[str, ...] = ()


class _Source(NamedTuple):
    name: str
    grids: list[Grid]
    findings: list[Finding]
    path: str | None = None


def _sources(given: Iterable[Any], options: OfferOptions) -> Iterator[_Source]:
    for one in given:
        if isinstance(one, str | os.PathLike):
            path = Path(one)
            grids, findings = grids_of(read_bytes(path), str(path), options)
            yield _Source(str(path), grids, findings, str(path.resolve()))
        elif records.is_data_frame(one):
            yield _Source("offer", [records.grid_of(one)], [])
        elif not isinstance(one, list | tuple):
            raise InputError("files", Message("offer.wrong_type"))
        elif len(one) == 2 and isinstance(one[0], str) and isinstance(one[1], bytes):
            yield _Source(one[0], *grids_of(one[1], one[0], options))
        elif one and all(isinstance(line, Mapping) for line in one):
            keys = list(dict.fromkeys(name for line in one for name in line))
            rows = [list(keys), *([as_cell(line.get(name)) for name in keys] for line in one)]
            yield _Source("offer", [Grid(rows, list(range(len(rows))), separator=",")], [])
        else:
            yield from _sources(one, options)


def _default_vendors(sources: list[_Source]) -> list[str]:
    """Each file's name, made unique: vendors may all return the form under the same name."""
    stems = Counter(fold(PurePath(source.name).stem) for source in sources)
    names: list[str] = []
    for source in sources:
        path = PurePath(source.name)
        name = path.stem if stems[fold(path.stem)] == 1 else f"{path.parent.name} {path.name}"
        taken = fold(name) in map(fold, names)
        names.append(f"{name} ({len(names) + 1})".strip() if taken else name.strip())
    return names


def read_files(given: Iterable[Any], options: OfferOptions) -> Offered:
    sources = list(_sources(given, options))
    if not sources:
        raise InputError("files", Message("offer.no_files"))
    paths = [source.path for source in sources if source.path]
    if twice := [path for path, count in Counter(paths).items() if count > 1]:
        raise InputError(PurePath(twice[0]).name, Message("offer.file_twice"))
    options.check_sheet([grid for source in sources for grid in source.grids])
    files: list[OfferFile] = []
    lines: list[OfferLine] = []
    for source, vendor in zip(sources, _default_vendors(sources), strict=True):
        findings = source.findings
        for read, found in read_offers(source.grids, PurePath(source.name).name, vendor, options):
            files.append(read.model_copy(update={"findings": [*findings, *read.findings]}))
            lines += found
            findings = []
    options.check_columns([column.header for read in files for column in read.columns])
    spelling: dict[str, str] = {}
    for name in (name for read in files for name in read.vendors):
        spelling.setdefault(fold(name) or name, name)
    if len(spelling) > MOST_VENDORS:
        raise InputError("files", Message("offer.too_many_vendors", most=MOST_VENDORS))
    vendors = [spelling[fold(line.vendor) or line.vendor] for line in lines]
    return Offered(list(spelling.values()), _with_vendors(lines, vendors), files, tuple(paths))


def _with_vendors(lines: list[OfferLine], vendors: list[str]) -> list[OfferLine]:
    """Sets each line's vendor. A vendor that names only one currency quotes every price in it."""
    named: dict[str, set[str | None]] = defaultdict(set)
    for line, vendor in zip(lines, vendors, strict=True):
        named[vendor] |= {line.currency} - {None}
    only = {vendor: found.pop() for vendor, found in named.items() if len(found) == 1}
    return [
        line.model_copy(update={"vendor": vendor, "currency": only.get(vendor, line.currency)})
        for line, vendor in zip(lines, vendors, strict=True)
    ]
