"""`render`: a result as the content of a file.

Most commands write no report, so the reports and the operations behind them are imported late.
"""

from collections.abc import Iterable, Iterator
from typing import Any

from catalog.errors import InputError
from shaftfit.api.plan_request import choice
from shaftfit.api.project import FilePath
from shaftfit.reports.wording import Wording
from shaftfit.results.audit import AuditResult
from shaftfit.results.common import Result
from shaftfit.results.fleet import FleetResult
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
    if isinstance(result, FleetResult | AuditResult) and format in ("xlsx", "csv"):
        return _tables(result, format, words, decimal_comma)
    if isinstance(result, SelectResult | Explanation) and format == "svg":
        from shaftfit.api.render_pages import outline_svg

        return outline_svg(result, words)
    if isinstance(result, SelectResult | Explanation | FleetResult) and format in ("pdf", "html"):
        from shaftfit.api.render_pages import pages

        return pages(result, format, words, paper, pump_sheets)
    from shaftfit.reports.charts import chart

    return chart(result, format, words)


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


def _tables(
    result: FleetResult | AuditResult, format: str, words: Wording, decimal_comma: bool
) -> bytes:
    from shaftfit.api.rejections import rejections
    from shaftfit.reports import pump_tables, tables
    from shaftfit.reports.as_csv import to_csv
    from shaftfit.reports.as_xlsx import to_xlsx

    if isinstance(result, AuditResult):
        if format == "xlsx":
            return to_xlsx(tables.audit_workbook(result, words))
        return to_csv(pump_tables.audit_table(result, words), decimal_comma=decimal_comma)
    if format == "xlsx":
        return to_xlsx(tables.plan_workbook(result, rejections(result), words))
    return to_csv(pump_tables.selections_table(result, words), decimal_comma=decimal_comma)
