"""Charts, as SVG or PNG: the trade-off curve, breakpoints, selection map and Campbell diagram."""

import io
from collections.abc import Callable
from typing import Any

from catalog.sentences import Message
from shaftfit.reports.drawings.plotting import only_with

# isort: split
import matplotlib
import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import ListedColormap
from matplotlib.figure import Figure
from matplotlib.patches import Patch
from matplotlib.ticker import MaxNLocator, StrMethodFormatter

from catalog.errors import InputError
from rules.book import rule_label
from rules.duty import FIELDS
from rules.objectives import OBJECTIVES
from shaftfit.reports.wording.phrases import (
    Wording,
    gap_percent,
    hubs,
    points_not_reached,
    printable,
)
from shaftfit.results.common import Result
from shaftfit.results.fleet import FleetResult
from shaftfit.results.selection import MassElastic
from shaftfit.results.whatif import Breakpoints, SelectionMap, Step

_INK, _ACCENT, _ALARM, _NONE = "#1c2733", "#1f5fa8", "#b3261e", "#f1f1f1"
_ELECTRICAL = "#9a5b00"
_STYLE: Any = {
    "font.size": 9,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.titlelocation": "left",
    "axes.titleweight": "bold",
    "axes.titlesize": 10,
    "svg.fonttype": "none",
    "svg.hashsalt": "shaftfit",
    "text.parse_math": False,
}
_ROUND_STEPS = [1, 2, 5, 10]


def chart(result: Result, kind: str, words: Wording) -> bytes:
    draw = _CHARTS[type(result)]
    with only_with(_STYLE):
        figure = Figure(figsize=(8, 4.4), layout="constrained")
        axes = figure.add_subplot()
        for axis in (axes.xaxis, axes.yaxis):
            axis.set_major_locator(MaxNLocator("auto", steps=_ROUND_STEPS))
            axis.set_major_formatter(StrMethodFormatter("{x:,.10g}"))
        draw(axes, result, words)
        buffer = io.BytesIO()
        figure.savefig(
            buffer, format=kind, dpi=170, metadata={"Date": None} if kind == "svg" else None
        )
    return buffer.getvalue()


def _values(values: Any, unit: str, words: Wording) -> Any:
    """A number or an array of them, in the reader's units."""
    return words.expressed(np.asarray(values, float), unit)  # type: ignore[arg-type]


def _colours(count: int) -> list[Any]:
    """Colours that are pale enough to write on, each distinct from the next."""
    palette = matplotlib.colormaps["tab20"]
    return [0.55 * np.array(palette((2 * n + n // 10) % 20)[:3]) + 0.45 for n in range(count)]


def _trade_off(axes: Axes, result: FleetResult, words: Wording) -> None:
    if not result.trade_off:
        raise InputError("trade_off", Message("chart.no_curve"))
    objective, points = result.request["objective"], result.trade_off
    unit = OBJECTIVES[objective].unit
    xs, ys = [p.spare_count for p in points], _values([p.value for p in points], unit, words)

    def with_breaks(values: Any) -> Any:
        """No line is drawn through numbers of spares that were not tried."""
        return np.insert(np.array(values, float), np.flatnonzero(np.diff(xs) > 1) + 1, np.nan)

    axes.plot(with_breaks(xs), with_breaks(ys), "-", color=_ACCENT)
    if any(point.gap for point in points):
        bounds = _values([point.bound or point.value for point in points], unit, words)
        widest = gap_percent(max(point.gap for point in points))
        label = f"Where the best plan may lie (gaps up to {widest})"
        axes.fill_between(
            *map(with_breaks, (xs, bounds, ys)), color=_ACCENT, alpha=0.2, lw=0, label=label
        )
    dot = 6 if len(points) <= 60 else 2.5
    for point, y in zip(points, ys, strict=True):
        filling = _ACCENT if point.proof == "optimal" else "white"
        axes.plot(point.spare_count, y, "o", color=_ACCENT, mfc=filling, ms=dot)
        if point.knee:
            label = f"Knee: {point.spare_count}, {100 * point.above_best:.1f} % above the best"
            axes.plot(point.spare_count, y, "o", ms=14, mfc="none", color=_ALARM, label=label)
    if result.plan and (planned := result.plan.spare_count) in xs:
        axes.axvline(planned, color=_INK, ls=":", label=f"This plan: {planned}")
    if any(point.proof != "optimal" for point in points):
        axes.plot([], [], "o", color=_ACCENT, mfc="white", label="Not proven optimal")
    axes.xaxis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1, steps=_ROUND_STEPS))
    spare = "Transmission units" if result.request["spare"] == "unit" else "Sizes"
    axes.set(
        xlabel=f"{spare} to stock",
        ylabel=words.titled(f"Total {objective}", unit),
        title="What fewer spares cost",
    )
    if points[0].hold:
        store = axes.twinx()
        holds = [point.hold or 0 for point in points]
        store.plot(with_breaks(xs), with_breaks(holds), "s--", color=_INK, ms=dot / 2, lw=1)
        store.set(ylabel="Spares to hold", ylim=(0, 1.6 * max(holds)))  # Clear of the legend.
        store.yaxis.set_major_locator(MaxNLocator(integer=True, steps=_ROUND_STEPS))
        store.spines["right"].set_visible(True)
        axes.plot([], [], "s--", color=_INK, ms=3, lw=1, label="Spares to hold (right scale)")
    axes.grid(alpha=0.3)
    axes.legend(frameon=False, labelspacing=1, title=points_not_reached(points) or None)


def _step_label(step: Step) -> str:
    if step.selection is None:
        return "nothing fits"
    doubt = "" if step.selection.verified else " (unverified)"
    not_met = ", ".join(map(rule_label, step.practice_not_met))
    name = printable(f"{step.selection.size}, {hubs(step.selection)}{doubt}")
    return f"{name}\nnot met: {not_met}" if not_met else name


def _breakpoints(axes: Axes, result: Breakpoints, words: Wording) -> None:
    """A bar for each selection, each on a line of its own, so that a narrow range is named too."""
    labels = [_step_label(step) for step in result.steps]
    lines = list(dict.fromkeys(labels))
    low, high = _values([result.steps[0].start, result.steps[-1].end], result.unit, words)
    for step, label in zip(result.steps, labels, strict=True):
        start, end = _values([step.start, step.end], result.unit, words)
        colour, line = _ACCENT if step.selection else _ALARM, lines.index(label)
        axes.barh(line, end - start, 0.55, start, color=colour, edgecolor=colour)
        if step.rule and len(labels) < 40:
            edge = words.range(step.start, step.end, result.unit)[1]
            text = printable(f"\xa0up to {edge}: {rule_label(step.rule)}\xa0")
            # The label goes by the bar's upper end: after the bar, or inside it if room is short.
            after = end < low + 0.62 * (high - low)
            within = not after and end - start > 0.36 * (high - low)
            axes.text(
                end if after or within else start,
                line,
                text,
                va="center",
                ha="left" if after else "right",
                color="white" if within else _INK,
                size=8,
            )
    if result.value is not None and result.steps[0].start <= result.value <= result.steps[-1].end:
        label = f"This duty: {words.show(result.value, result.unit)}"
        axes.axvline(
            _values(result.value, result.unit, words), color=_INK, ls="--", lw=1, label=label
        )
        axes.legend(frameon=False, loc="lower right", bbox_to_anchor=(1, 1))
    axes.figure.set_figheight(min(14, max(2.6, 1.2 + 0.35 * len(lines))))  # type: ignore[union-attr]
    axes.set_yticks(range(len(lines)), lines)
    axes.set(
        xlim=(low, high),
        xlabel=words.titled(FIELDS[result.field].label, result.unit),
        title="Where the selection changes",
    )
    axes.grid(axis="x", alpha=0.3)


def _map(axes: Axes, result: SelectionMap, words: Wording) -> None:
    xs, ys = (_values(axis.values, axis.unit, words) for axis in (result.x, result.y))
    cells = np.array(result.cells)
    names = list(dict.fromkeys(region.size for region in result.regions))
    colours = _colours(len(names))
    # Where nothing fits a cell is -1, which indexes the entry that is appended here.
    sizes = np.array([*(names.index(region.size) for region in result.regions), -1])[cells]
    palette = ListedColormap([_NONE, *colours])
    axes.pcolormesh(
        xs, ys, sizes + 1, cmap=palette, vmin=-0.5, vmax=len(names) + 0.5, rasterized=True
    )
    handles: list[Any] = [
        Patch(color=c, label=printable(n)) for n, c in zip(names, colours, strict=True)
    ]
    large = ["large" in (region.driver_hub, region.driven_hub) for region in result.regions]
    doubted = [not region.verified for region in result.regions]
    for label, hatch, flags in (("with a large hub", "//", large), ("unverified", "..", doubted)):
        if any(flags) and min(cells.shape) > 1:
            hatched = np.array([*flags, False])[cells]
            with matplotlib.rc_context({"hatch.color": "#00000055", "hatch.linewidth": 0.4}):
                axes.contourf(xs, ys, hatched, [0.5, 1.5], colors="none", hatches=[hatch])
            handles.append(Patch(facecolor="white", edgecolor="grey", hatch=hatch * 2, label=label))
    for index, name in enumerate(names):
        rows, columns = np.nonzero(sizes == index)
        if len(rows) > 0.02 * sizes.size:
            middle = np.argmin((rows - rows.mean()) ** 2 + (columns - columns.mean()) ** 2)
            x, y = xs[columns[middle]], ys[rows[middle]]
            axes.text(x, y, printable(name), ha="center", va="center", size=7)
    if (cells < 0).any():
        handles.append(Patch(color=_NONE, label="nothing fits"))
    if result.x.value is not None and result.y.value is not None:
        x, y = (_values(axis.value, axis.unit, words) for axis in (result.x, result.y))
        handles += axes.plot(
            x, y, "X", color=_INK, mec="white", ms=11, label="This duty", scalex=False, scaley=False
        )
    axes.legend(
        handles=handles,
        loc="upper left",
        bbox_to_anchor=(1, 1),
        frameon=False,
        fontsize=8,
        ncols=1 + len(handles) // 22,
    )
    x_label, y_label = (words.titled(FIELDS[a.field].label, a.unit) for a in (result.x, result.y))
    axes.set(xlabel=x_label, ylabel=y_label, title="Selection map")


def _campbell(axes: Axes, result: MassElastic, words: Wording) -> None:
    natural, duty = result.natural_frequency_hz, result.duty
    if natural is None or result.selection is None:
        raise InputError("plot", Message("chart.no_torsional_data"))
    top = 1.25 * duty.max_speed
    electrical = result.electrical_orders
    ceiling = max(1.3 * natural, 1.1 * max([2, *electrical]) * duty.max_speed / 60)
    for order in dict.fromkeys([*result.orders, *electrical]):
        of_motor = order in electrical
        colour = _ELECTRICAL if of_motor else _INK
        if order in result.orders:
            axes.plot([0, top], [0, order * top / 60], color=_INK, lw=0.9)
        if of_motor:
            axes.plot([0, top], [0, order * top / 60], color=_ELECTRICAL, lw=1.4, ls="--")
        x = min(0.97 * top, 0.94 * ceiling * 60 / order)
        label = f"{order:g}×{' electrical' * of_motor} "
        axes.text(x, order * x / 60, label, ha="right", va="bottom", color=colour)
    if electrical:
        label = "The motor's electrical frequency, and twice it"
        axes.plot([], [], color=_ELECTRICAL, lw=1.4, ls="--", label=label)
    # The speeds at which an order comes within the margin of the natural frequency.
    band = natural / (1 + result.margin), natural / (1 - result.margin)
    axes.axhspan(*band, color=_ALARM, alpha=0.12, lw=0, label=f"{100 * result.margin:g} % margin")
    axes.axhline(natural, color=_ALARM, label=f"Natural frequency, {natural:.1f} Hz")
    axes.axvspan(
        duty.min_speed, duty.max_speed, color=_ACCENT, alpha=0.35, lw=2, label="Running range"
    )
    title = f"Campbell diagram: {words.configuration(result.selection)} (two-mass screening)"
    axes.set(
        xlim=(0, top),
        ylim=(0, ceiling),
        xlabel="Speed (rpm)",
        ylabel="Frequency (Hz)",
        title=printable(title),
    )
    axes.legend(loc="upper left", framealpha=0.9)
    axes.grid(alpha=0.3)


_CHARTS: dict[type, Callable[[Axes, Any, Wording], None]] = {
    FleetResult: _trade_off,
    Breakpoints: _breakpoints,
    SelectionMap: _map,
    MassElastic: _campbell,
}
