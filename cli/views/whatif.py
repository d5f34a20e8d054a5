"""Breakpoints, the selection map, headroom, and mass-elastic data."""

import math
import string

from catalog.figures import figure
from catalog.sentences import Sentence
from cli.terminal import Terminal
from cli.views.duty import all_remarks, calculations, doubts, labels, warnings
from rules.book import rule_label
from rules.duty import FIELDS
from rules.subjects.cold_targets import HEIGHTS
from shaftfit.reports.wording.phrases import hubs, plural
from shaftfit.results.selection import MassElastic
from shaftfit.results.whatif import Breakpoints, Headroom, SelectionMap

_MAP_ROWS, _MAP_COLUMNS = 20, 60


def breakpoints(terminal: Terminal, result: Breakpoints) -> None:
    words, unit = terminal.words, result.unit
    terminal.heading(
        f"{FIELDS[result.field].label}{f' ({words.unit(unit)})' if unit else ''}: "
        f"{plural(len(result.steps), 'range')}"
    )
    spans = [" to ".join(words.range(step.start, step.end, unit)) for step in result.steps]
    value, width = result.value, max(map(len, spans))
    holding = (
        step
        for step in result.steps
        if value is not None
        and step.start <= value
        and (value < step.end or (value == step.end and step.includes_end))
    )
    current = next(holding, None)
    for step, span in zip(result.steps, spans, strict=True):
        text = "nothing fits"
        if (chosen := step.selection) and step.dbse_range_mm:
            lengths = " to ".join(
                dict.fromkeys(words.number(x, "mm", 5) for x in step.dbse_range_mm)
            )
            text = f"{chosen.size}, {hubs(chosen)}, DBSE {lengths} {words.unit('mm')}"
            doubt = doubts(chosen, step.practice_not_met)
            text += f" ({doubt})" if doubt else ""
        terminal.say(
            text + "  ← this duty" * (step is current),
            f"  {span.ljust(width)}  ",
            "bold" if step is current else None,
        )
        if step.reason:
            # "Above" is past the end of this range, and "below" short of the next one.
            reason, edge = step.reason, words.safely(step.end, unit, down=step.side == "above")
            if isinstance(reason, Sentence):
                reason = Sentence(reason.template, **reason.values | {"edge": edge})
            terminal.say(words.text(reason), " " * (width + 6), "dim")
    warnings(terminal, result.warnings)
    all_remarks(terminal, result)


def _axis_marks(values: list[float]) -> dict[int, float]:
    """The rows to draw, each with its mark: both ends, and those nearest to round figures."""
    if len(values) <= _MAP_ROWS:
        return dict(enumerate(values))
    low, high = values[0], values[-1]
    least = (high - low) / _MAP_ROWS
    decade = 10.0 ** math.floor(math.log10(least))
    step = next(decade * n for n in (1, 2, 2.5, 5, 10) if decade * n >= least)
    rounds = (step * n for n in range(math.ceil(low / step), math.floor(high / step) + 1))
    return {
        min(range(len(values)), key=lambda row: abs(values[row] - mark)): mark
        for mark in (*rounds, low, high)
    }


def selection_map(terminal: Terminal, result: SelectionMap) -> None:
    words, x, y = terminal.words, result.x, result.y
    terminal.heading(
        f"Selection map: {FIELDS[y.field].label} (up) against {FIELDS[x.field].label} (across)"
    )
    sizes = list(dict.fromkeys(region.size for region in result.regions))
    signs = dict(
        zip(sizes, (string.ascii_letters + string.digits).ljust(len(sizes), "#"), strict=False)
    )

    last = len(x.values) - 1
    columns = sorted({round(n * last / (_MAP_COLUMNS - 1)) for n in range(_MAP_COLUMNS)})
    marks = _axis_marks([words.expressed(value, y.unit) for value in y.values])
    for row, mark in sorted(marks.items(), reverse=True):
        cells = (result.cells[row][column] for column in columns)
        line = "".join("." if cell < 0 else signs[result.regions[cell].size] for cell in cells)
        terminal.line(f"{words.with_unit(figure(mark), y.unit):>14} |{line}")
    low, high = (words.show(value, x.unit) for value in (x.values[0], x.values[-1]))
    terminal.line(" " * 16 + low + " " + high.rjust(len(columns) - len(low) - 1))
    terminal.say(
        "  ".join(f"{sign}\xa0{size}" for size, sign in signs.items()) + "  .\xa0nothing\xa0fits"
    )
    if doubtful := dict.fromkeys(region.size for region in result.regions if not region.verified):
        terminal.say(f"Unverified in part: {', '.join(doubtful)}.")
    terminal.say(
        f"A sketch of {len(x.values)} × {len(y.values)} points; --plot FILE draws them all.",
        style="dim",
    )
    warnings(terminal, result.warnings)
    all_remarks(terminal, result)


def headroom(terminal: Terminal, result: Headroom) -> None:
    words = terminal.words
    if result.configuration is None or result.failed:
        verdict = (
            f"{result.size} already fails {labels(result.failed)}"
            if result.failed
            else "Nothing fits"
        )
        return terminal.heading(f"{verdict}; 'explain' says why")
    terminal.heading(f"Headroom of {words.configuration(result.configuration)}")
    rows = []
    for reach in result.reaches:
        up = reach.direction == "up"
        then = [rule_label(reach.rule) if reach.rule else reach.message]
        if build := words.other_build(reach.at_limit, result.configuration):
            then.append(f"with {build}")
        if reach.practice_rule and reach.practice_limit is not None:
            edge = words.safely(reach.practice_limit, reach.unit, down=up, beside=reach.value)
            then.append(f"{rule_label(reach.practice_rule)} not met past {edge}")
        if reach.verified_to is not None:
            then.append(f"unverified past {words.safely(reach.verified_to, reach.unit, down=up)}")
        limit = ""
        if reach.limit is not None:
            limit = "≤ " if up else "≥ "
            limit += words.safely(reach.limit, reach.unit, down=up, beside=reach.value)
        margin = (
            f"{100 * (reach.limit / reach.value - 1):+,.0f} %"
            # A height may pass through zero, so a margin in per cent would mean nothing.
            if reach.limit and reach.value and reach.field not in HEIGHTS
            else ""
        )
        now = "" if reach.value is None else words.show(reach.value, reach.unit, 4)
        rows.append((FIELDS[reach.field].label, now, limit, margin, "; ".join(then)))
    terminal.table(
        ("Field", "Now", "Limit", "Margin", "What fails beyond it"), rows, right=(1, 2, 3)
    )
    doubt = (
        " An assumed motor shaft follows the power and speed."
        if "driver_shaft" in result.duty.assumed
        else ""
    )
    terminal.say(f"Each limit holds while the other fields stay as they are.{doubt}", style="dim")
    warnings(terminal, result.warnings)
    return all_remarks(terminal, result)


def mass_elastic(terminal: Terminal, result: MassElastic) -> None:
    words = terminal.words
    if result.selection is None:
        return terminal.heading("Nothing fits; 'select' says why")
    terminal.heading(f"{words.configuration(result.selection)}: {result.status}")
    warnings(terminal, result.warnings)
    natural = result.natural_frequency_hz
    first_mode = (
        "needs both inertias and a published stiffness"
        if natural is None
        else f"{words.show(natural, 'Hz', 3)} ({60 * natural:,.0f} cpm)"
    )
    terminal.facts(
        [
            *words.as_built(result.selection)[:3],
            *words.coupling_element(result.coupling_element, result.selection),
            ("First mode", first_mode),
        ]
    )
    calculations(terminal, result.checks)
    return all_remarks(terminal, result)
