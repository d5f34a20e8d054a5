"""`render` and `save`: a result as a file. `template`: an empty list."""

from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

from catalog.errors import InputError
from shaftfit.api.plan_request import choice
from shaftfit.api.project import FilePath, Project, book_of, or_plain
from shaftfit.reports import worksheets
from shaftfit.reports.safe_write import write_whole
from shaftfit.reports.wording import Wording, basis_line
from shaftfit.results.common import Result
from shaftfit.results.fleet import AuditResult, FleetResult
from shaftfit.results.selection import Explanation, SelectResult

_SHEET, _CHART = ("pdf", "html", "svg"), ("svg", "png")
_FORMATS = {
    "select": _SHEET,
    "explain": _SHEET,
    "fleet": ("xlsx", "csv", "pdf", "html", *_CHART),
    "audit": ("xlsx", "csv"),
    "breakpoints": _CHART,
    "map": _CHART,
    "mass_elastic": _CHART,
}
# Beyond this many rows, indentation would double the file for no reader's good.
_MOST_INDENTED = 2000


def format_of(kind: str, name: FilePath) -> str:
    """The format that a file's name asks for, if a result of this kind can be written in it."""
    wanted, valid = str(name).rpartition(".")[2].lower(), ("json", *_FORMATS.get(kind, ()))
    if wanted not in valid:
        raise InputError(
            "output", f"cannot write {name}; its name must end in .{', .'.join(valid)}"
        )
    return wanted


def render(
    result: Result,
    format: str,
    *,
    units: str = "si",
    paper: str = "a4",
    pump_sheets: bool = False,
    decimal_comma: bool = False,
) -> bytes:
    """A result as the content of a file.

    Any result can be `json`. A selection or an explained size: `pdf`, `html`, or its outline as
    `svg`. A fleet: `xlsx`, `csv`, `pdf`, `html`, or its curve as `svg` or `png`. An audit:
    `xlsx` or `csv`. Breakpoints, a map or mass-elastic data: its chart as `svg` or `png`.
    """
    format, words = format_of(result.kind, format), Wording(choice("units", units, ("si", "us")))
    paper = choice("paper", paper.lower(), ("a4", "letter"))
    if format == "json":
        return b"".join(_json(result))
    if format in ("pdf", "html"):
        return _report(result, format, words, paper, pump_sheets)
    if isinstance(result, SelectResult | Explanation):
        from shaftfit.reports import datasheet, outline

        return outline.to_svg(datasheet.outline_of(result, words)).encode()
    if format in _CHART:
        from shaftfit.reports.charts import chart

        return chart(result, format, words)
    return _tables(result, format, words, decimal_comma)


def _json(result: Result) -> Iterator[bytes]:
    rows = getattr(result, "rows", ())
    if len(rows) <= _MOST_INDENTED:
        yield f"{result.to_json()}\n".encode()
        return
    yield result.model_dump_json(exclude={"rows"})[:-1].encode()
    for start in range(0, len(rows), _MOST_INDENTED):
        lines = ",\n".join(row.model_dump_json() for row in rows[start : start + _MOST_INDENTED])
        yield ((",\n" if start else ',"rows":[\n') + lines).encode()
    yield b"]}\n"


def pieces(result: Result, format: str, **options: Any) -> Iterable[bytes]:
    """What `render` gives, in parts: a large plant's JSON is hundreds of megabytes."""
    return _json(result) if format == "json" else [render(result, format, **options)]


def _tables(result: Any, format: str, words: Wording, decimal_comma: bool) -> bytes:
    from shaftfit.reports import tables

    if format == "xlsx":
        return worksheets.to_xlsx(tables.workbook(result, words))
    sheet = (
        tables.audit(result, words)
        if isinstance(result, AuditResult)
        else tables.selections(result, words)
    )
    return worksheets.to_csv(sheet, decimal_comma=decimal_comma)


def _report(result: Any, format: str, words: Wording, paper: str, pump_sheets: bool) -> bytes:
    from shaftfit.reports import blocks, datasheet, plan_sheet

    if result.basis != or_plain(result._project).basis:
        raise InputError("result", "was made with another catalogue or other rules; run it again")
    if isinstance(result, FleetResult):
        pages = plan_sheet.plan_sheets(result, words, each_pump=pump_sheets)
    elif isinstance(result, SelectResult):
        pages = [datasheet.selection_sheet(result, words)]
    else:
        pages = [datasheet.size_sheet(result, words)]
    report = blocks.Report(pages, basis_line(result.basis))
    if format == "html":
        from shaftfit.reports.as_html import to_html

        return to_html(report, paper)
    from shaftfit.reports.as_pdf import to_pdf

    return to_pdf(report, paper)


def save(
    result: Result, path: FilePath, *, inputs: Iterable[FilePath] = (), **options: Any
) -> None:
    """Writes a result in the format of the file's name, whole or not at all.

    It never writes over the list that the result came from, or over any of `inputs`. Further
    keywords go to `render`.
    """
    source = getattr(getattr(result, "_source", None), "path", None)
    protected = [*map(Path, inputs), *([source] if source else [])]
    write_whole(Path(path), pieces(result, format_of(result.kind, path), **options), protected)


def template(format: str = "xlsx", *, units: str = "si", project: Project | None = None) -> bytes:
    """An empty equipment list: a workbook with drop-downs, or a CSV header."""
    from shaftfit.reports.template import template_sheets

    found = template_sheets(book_of(project).catalog, choice("units", units, ("si", "us")))
    return (
        worksheets.to_xlsx(found)
        if choice("format", format, ("xlsx", "csv")) == "xlsx"
        else worksheets.to_csv(found[0])
    )
