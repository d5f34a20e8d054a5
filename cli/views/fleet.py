"""The plan for a list."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from itertools import accumulate

from catalog.sentences import first_few
from catalog.steps import STEPS
from cli.terminal import Terminal
from cli.views import lists, revision
from cli.views.duty import hub_letters
from rules.objectives import OBJECTIVES
from shaftfit.reports.wording.phrases import gap_percent, points_not_reached, stock
from shaftfit.reports.wording.revision import series_facts
from shaftfit.reports.wording.steps import step_name
from shaftfit.results.fleet import CurvePoint, FleetResult, FleetRow, Plan

_MOST_POINTS = 10
_COLUMNS = ("Row", "Tag", "Description", "Qty", "Size", "Hubs", "DBSE", "Mass", "Added", "Next")
_NUMBERS = ("Row", "Qty", "DBSE", "Mass", "Added")
_DESCRIPTION_ROOM = 22
# A longer table of rows is likely to be cut, so it starts with the worst.
_MOST_IN_FILE_ORDER = 25
_WORST_FIRST = (*STEPS, None)


def brief(terminal: Terminal, result: FleetResult) -> None:
    """One screen: the counts, the findings and the plan."""
    _opening(terminal, result)
    if result.plan and result.plan.spares:
        pumps = Counter[str]()
        for line in result.plan.spares:
            pumps[line.size] += line.pumps
        sizes = ", ".join(f"{size} ({count:,})" for size, count in pumps.items())
        terminal.say(
            f"Sizes to stock, and the pumps that each covers: {sizes}.", "  ", most_lines=3
        )


def fleet(terminal: Terminal, result: FleetResult) -> None:
    _opening(terminal, result)
    revision.changes(terminal, result)
    if result.plan:
        _spares(terminal, result.plan)
    _curve(terminal, result)
    _pumps(terminal, result.rows)
    _reasons(terminal, result.rows)
    if result.plan:
        _bill(terminal, result.plan)
    lists.how_read(terminal, result)
    lists.remarks(terminal, result.rows)
    lists.errors_by_row(terminal, result.rows)


def _opening(terminal: Terminal, result: FleetResult) -> None:
    has_headline = lists.counts_and_findings(terminal, result)
    if result.shortfall:
        terminal.heading("No plan")
        message = terminal.words.text(result.shortfall.message)
        instead = " Each pump is given its own best coupling."
        if result.revision or result.one_series:
            instead = " The rows are planned with no limit."
        terminal.say(message + instead * bool(result.rows), "  ", "fail")
    if result.plan:
        terminal.heading("The plan" if has_headline else f"Plan: {stock(result.plan)}")
        terminal.facts(terminal.words.plan(result.plan) + series_facts(result, terminal.words))
    revision.summary(terminal, result)


def _tags(terminal: Terminal, tags: Sequence[str], taken: int = 42) -> str:
    names = [lists.short(tag) for tag in dict.fromkeys(tags)]
    ends = accumulate(len(name) + 2 for name in names)
    fitting = max(1, sum(end <= terminal.width - taken for end in ends))
    return first_few(names, fitting if terminal.most_lines else None)


def _spares(terminal: Terminal, plan: Plan) -> None:
    words = terminal.words
    with terminal.cuttable(plan.spares, weight=10) as spares:
        rows = [
            (
                line.size,
                words.number(line.dbse_mm, "mm", 5),
                "in store" if line.in_store else "",
                f"{line.pumps:,}",
                f"{line.hold:,}" if line.hold else "",
                _tags(terminal, line.tags, 48 if line.hold else 42),
            )
            for line in spares
        ]
        headers = ("Size", f"DBSE {words.unit('mm')}", "", "Pumps", "Hold", "Covers")
        terminal.table(headers, rows, (1, 3, 4), title="Spares")


def _points_to_show(result: FleetResult) -> Sequence[CurvePoint]:
    """Of a long curve: the knee, the plan, and points that thin out as the curve flattens."""
    points = result.trade_off
    if len(points) <= _MOST_POINTS:
        return points
    steps = _MOST_POINTS - 3
    spread = {round(len(points) ** (n / steps)) - 1 for n in range(steps + 1)}
    planned = result.plan.spare_count if result.plan else None
    return [p for n, p in enumerate(points) if n in spread or p.knee or p.spare_count == planned]


def _curve(terminal: Terminal, result: FleetResult) -> None:
    if not result.trade_off:
        return
    objective, words = result.request["objective"], terminal.words
    points = _points_to_show(result) if terminal.most_lines else result.trade_off
    some = f" ({len(points)} of {len(result.trade_off):,} points; --all-rows shows all)"
    terminal.heading("Trade-off" + some * (len(points) < len(result.trade_off)))
    rows = [
        (
            str(point.spare_count),
            words.number(point.value, OBJECTIVES[objective].unit),
            f"{100 * point.above_best:.1f} %",
            f"{point.hold:,}" if point.hold else "",
            "" if point.store_value is None else words.amount(point.store_value, "cost"),
            "optimal" if point.proof == "optimal" else f"within {gap_percent(point.gap)}",
            "← knee" * point.knee,
        )
        for point in points
    ]
    total = f"Total {objective} {words.unit(OBJECTIVES[objective].unit)}".strip()
    headers = ("Spares", total, "Above best", "Hold", "Store value", "Proof", "")
    terminal.table(headers, rows, right=range(5))
    terminal.say("Knee: the point farthest under the line between the curve's ends.", "  ", "dim")
    if missing := points_not_reached(result.trade_off):
        terminal.say(missing, "  ")
    if gaps := [point.gap for point in result.trade_off if point.proof != "optimal"]:
        terminal.say(
            f"Not proven: {len(gaps):,} of {len(result.trade_off):,} points, each within "
            f"{gap_percent(max(gaps))} of the best. To search on, give a longer --time-limit.",
            "  ",
        )


def _worst_first(row: FleetRow) -> tuple[int, float]:
    power = row.duty.power * row.duty.quantity if row.duty else 0
    return _WORST_FIRST.index(row.next_step), -power


def _pumps(terminal: Terminal, rows: Sequence[FleetRow]) -> None:
    words, order = terminal.words, ""
    if terminal.most_lines and len(rows) > _MOST_IN_FILE_ORDER:
        rows, order = sorted(rows, key=_worst_first), ", worst first"
    several = any(row.duty and row.duty.quantity > 1 for row in rows)

    def cells(row: FleetRow) -> dict[str, str]:
        found = dict(zip(("Row", "Tag", "Description"), lists.row_head(row), strict=True))
        found["Qty"] = str(row.duty.quantity) if row.duty and several else ""
        if chosen := row.selection:
            estimate = "e" * ("mass_kg" in chosen.estimated)
            found |= {
                "Size": chosen.size,
                "Hubs": hub_letters(chosen),
                "DBSE": words.number(chosen.dbse_mm, "mm", 5),
                "Mass": words.number(chosen.mass_kg, "kg", 3) + estimate,
                "Added": words.number(row.extra_mass_kg or None, "kg", 3),
            }
        return found | {"Next": step_name(row.next_step) or "no coupling"}

    with terminal.cuttable(rows, weight=10) as shown:
        table = list(map(cells, shown))
        headers = _columns_that_fit(terminal, table)
        terminal.heading(f"Each row{order}")
        units = "mm and kg" if words.system == "si" else "inches and lb"
        legend = f"In {units}. Hubs are driver/driven, Standard or Large. e: estimated."
        terminal.say(legend, "  ", "dim")
        right = [n for n, header in enumerate(headers) if header in _NUMBERS]
        body = ([row.get(header, "") for header in headers] for row in table)
        terminal.table(headers, body, right, wrap=[2])


def _columns_that_fit(terminal: Terminal, table: Sequence[dict[str, str]]) -> list[str]:
    """Long tags and descriptions push out the lesser columns, except under --all-rows."""
    widths = {name: max((len(row.get(name, "")) for row in table), default=0) for name in _COLUMNS}
    widths = {name: max(width, len(name)) + 2 if width else 0 for name, width in widths.items()}
    widths["Description"] = min(widths["Description"], _DESCRIPTION_ROOM)
    for name in ("Added", "Hubs", "Qty", "Mass") if terminal.most_lines else ():
        if sum(widths.values()) > terminal.width:
            del widths[name]
    return list(widths)


def _reasons(terminal: Terminal, rows: Sequence[FleetRow]) -> None:
    tags = defaultdict(list)
    for row in rows:
        if row.reason:
            tags[row.reason].append(row.tag)
    lines = [f"{_tags(terminal, tags[why])}: " + why for why in tags]
    with terminal.optional("why pumps lose their best size"):
        terminal.bullets("What standardising costs", lines)


def _bill(terminal: Terminal, plan: Plan) -> None:
    """By size, hubs and length. The workbook and the JSON give a line for each pair of bores."""
    words, quantities = terminal.words, Counter[tuple[str, ...]]()
    for line in plan.bill_of_materials:
        dbse = words.number(line.dbse_mm, "mm", 5)
        quantities[line.size, line.maker, line.driver_hub, line.driven_hub, dbse] += line.quantity
    headers = ("Qty", "Size", "Maker", "Driver hub", "Driven hub", f"DBSE {words.unit('mm')}")
    rows = [(f"{quantity:,}", *build) for build, quantity in quantities.items()]
    with terminal.optional("the bill of materials"):
        terminal.table(headers, rows, right=(0, 5), title="Bill of materials")
