"""What `practice="require"` would cost a plant. One screening of the rows in breach finds it."""

from collections import Counter
from collections.abc import Sequence

from catalog.findings import Finding
from catalog.sentences import Message, Quantity, Remedy, Sentence
from rules.book import Rulebook
from rules.engine.columns import Duties
from rules.subjects.as_built import MASS
from shaftfit.reports.wording.phrases import plural
from shaftfit.results.fleet import FleetRow
from solver.plant.options import PlanOptions
from solver.screen import rechecked_best


def practice_price(book: Rulebook, rows: Sequence[FleetRow], options: PlanOptions) -> list[Finding]:
    """A note of the cost, unless the option would clear no row. The `rows` are by duty index.

    It compares each row's own best couplings, since to plan again would take as long as the plan.
    """
    best = [
        (row.duty, chosen)
        for index, row in enumerate(rows)
        if row.duty and index not in options.pins and (chosen := row.own_best or row.selection)
    ]
    in_breach = [
        (duty, chosen)
        for duty, chosen in best
        if chosen.practice_not_met and book.avoidable(chosen.practice_not_met)
    ]
    if not in_breach or options.objective == "cost":
        return []
    required = Duties([{**vars(duty), "practice": "require"} for duty, _ in in_breach])
    _, frame = rechecked_best(book, required, options.measure)
    cleared = [in_breach[index] for index in frame.duty_index.tolist()]
    if not cleared:
        return []
    masses = zip(cleared, frame.numbers(MASS.total).tolist(), strict=True)
    added = sum(duty.quantity * (mass - chosen.mass_kg) for (duty, chosen), mass in masses)
    total = sum(duty.quantity * chosen.mass_kg for duty, chosen in best)
    sizes = Counter(chosen.size for _, chosen in best)
    kept = sizes - Counter(chosen.size for _, chosen in in_breach)
    more_sizes = len({*kept, *(c.size.name for c in frame.each_coupling())}) - len(sizes)
    lost = len(in_breach) - len(cleared)
    text = Message(
        "practice.price",
        remedy=Remedy("set", "practice", "require"),
        rows=plural(len(cleared), "row"),
        mass_added=Quantity(added, "kg", 3),
        percent_added=100 * added / total,
        sizes=plural(more_sizes, "more size") if more_sizes > 0 else "no more sizes",
        basis=", before standardising" * any(row.own_best for row in rows),
        loss=Sentence(" Nothing would then fit {rows}.", rows=plural(lost, "row")) if lost else "",
        # These are not in the text. They give programs the counts as values.
        rows_cleared=len(cleared),
        sizes_added=more_sizes,
        rows_without_fit=lost,
    )
    return [Finding.of(text)]
