"""A result in a few lines, as a notebook shows it. Figures are in SI, as in the result itself."""

from collections import Counter
from dataclasses import dataclass
from html import escape
from typing import Any

from catalog.figures import figure
from shaftfit.results.records import flat, main_table

_MAX_ROWS, _MAX_LINES, _WIDEST_CELL = 10, 8, 50
# The columns that a summary shows, in this order, if its table has them.
_COLUMNS = (
    *("row", "tag", "subject", "description"),
    *("from", "to", "field", "label", "where", "saved", "now"),
    *("value", "limit", "unit", "size", "installed.size", "before.size", "after.size"),
    *("dbse_mm", "mass_kg", "continuous_torque_nm", "status", "status_after", "rule", "title"),
    *("failed", "next_step"),
)


@dataclass(frozen=True)
class Summary:
    title: str
    lines: list[str]
    table: list[list[str]]  # Its first row holds the headers.
    footer: str

    def text(self) -> str:
        widths = [max(map(len, column)) for column in zip(*self.table, strict=True)]
        rows = ["  ".join(map(str.ljust, row, widths)).rstrip() for row in self.table]
        return "\n".join([self.title, *self.lines, *rows, self.footer])

    def html(self) -> str:
        def tagged(tag: str, texts: list[str]) -> str:
            return "".join(f"<{tag}>{escape(text)}</{tag}>" for text in texts)

        rows = "".join(
            f"<tr>{tagged('th' if row is self.table[0] else 'td', row)}</tr>" for row in self.table
        )
        # The classes keep MathJax from reading a user's dollar signs as a formula.
        return (
            f'<div class="tex2jax_ignore mathjax_ignore">{tagged("strong", [self.title])}'
            f"<ul>{tagged('li', self.lines)}</ul><table>{rows}</table>"
            f"{tagged('small', [self.footer])}</div>"
        )


def _cell(value: object) -> str:
    if isinstance(value, list):
        value = ", ".join(map(_cell, value))
    text = figure(value) if isinstance(value, float) else str(value)
    return text if len(text) <= _WIDEST_CELL else f"{text[: _WIDEST_CELL - 1]}…"


def _answer(result: Any) -> list[str]:
    """The lines above the table: the coupling, counts of rows, the plan, and cautions."""
    lines = []
    if chosen := getattr(result, "selection", None) or getattr(result, "configuration", None):
        mass = f"{figure(chosen.mass_kg, 3)} kg" + " (estimated)" * ("mass_kg" in chosen.estimated)
        lines.append(
            f"{chosen.maker} {chosen.size}, {chosen.driver_hub} driver hub, {chosen.driven_hub} "
            f"driven hub, DBSE {figure(chosen.dbse_mm)} mm, {mass}"
        )
    rows = getattr(result, "rows", ())
    if statuses := Counter(getattr(row, "status", None) or row.status_after for row in rows):
        lines.append("Rows: " + ", ".join(f"{n:,} {status}" for status, n in statuses.items()))
    if (plan := getattr(result, "plan", None)) and plan.pumps:
        proof = "proven optimal" if plan.proof == "optimal" else "not proven optimal"
        lines.append(
            f"Plan for {plan.pumps:,} pumps: {figure(plan.total_mass_kg, 3)} kg in "
            f"{', '.join(plan.sizes)}; {proof}"
        )
    if shortfall := getattr(result, "shortfall", None):
        lines.append(shortfall.message)
    if regions := getattr(result, "regions", None):
        lines.append(f"Sizes: {', '.join(dict.fromkeys(region.size for region in regions))}")
    if natural := getattr(result, "natural_frequency_hz", None):
        lines.append(f"First torsional mode: {figure(natural, 3)} Hz")
    cautions = [
        *(
            f"Fails {c.label}: {c.message}"
            for c in getattr(result, "checks", ())
            if c.verdict == "fail"
        ),
        *(conflict.message for conflict in getattr(result, "conflicts", ())),
        *(f"Warning: {line}" for line in getattr(result, "warnings", ())),
        *(f"Condition: {line}" for line in getattr(result, "conditions", ())),
    ]
    if warned := sum(bool(getattr(row, "warnings", ())) for row in rows):
        cautions.append(f"Rows with a warning: {warned:,}")
    more = len(cautions) - _MAX_LINES
    return [*lines, *cautions[:_MAX_LINES], *[f"and {more:,} more"] * (more > 0)]


def summary_of(result: Any) -> Summary:
    """The results share their attributes' names, so one summary serves them all."""
    name = main_table(result)
    rows = getattr(result, name) if name else []
    shown = [flat(row) for row in rows[:_MAX_ROWS]]
    columns = [column for column in _COLUMNS if any(row.get(column) for row in shown)]
    cells = [[_cell(row.get(column, "")) for column in columns] for row in shown]
    cut = f"The first {_MAX_ROWS} of {len(rows):,} {name}. " * (len(rows) > _MAX_ROWS)
    status = getattr(result, "status", None)
    return Summary(
        title=type(result).__name__ + (f": {status}" if status else ""),
        lines=_answer(result),
        table=[columns, *cells] if columns else [],
        footer=f"{cut}to_dataframe() gives the table, and to_dict() everything.",
    )
