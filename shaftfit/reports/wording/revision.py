"""What every report says of a revision, and of one series."""

from collections.abc import Iterable

from catalog.sentences import Remedy, Sentence, code_of, first_few
from shaftfit.reports.wording.phrases import Wording, plural
from shaftfit.results.fleet import FleetResult, FleetRow, Plan
from shaftfit.results.revision import Cancellation, FreshPlan

# These warnings may undo a whole revision, so a report opens with them.
IN_OPENING = ("revision.options_differ", "revision.facts_left_out")
_MOST_TAGS = 20
_ORDER = ("changed", "modified", "new", None, "kept")
_CAUSES = {
    "removed": "removed from the list",
    "changed": "no longer suits",
    "quantity": "fewer are needed",
    "spare": "spare no longer needed",
}


def some_tags(tags: Iterable[str]) -> str:
    return first_few((tag[:60] for tag in dict.fromkeys(tags)), _MOST_TAGS)


def series_facts(result: FleetResult, words: Wording) -> list[tuple[str, str]]:
    if (one := result.one_series) is None:
        return []
    others = some_tags(one.unserved_tags)
    if one.added is None or result.plan is None:
        text = f"{one.series}. It cannot serve {others}" if others else f"{one.series}, for all"
        return [("One series", text)]
    share = f" ({100 * one.added / result.plan.value:+.1f} %)" if result.plan.value else ""
    amount = words.amount(one.added, result.plan.objective)
    but = f" for all but {plural(len(one.unserved_tags), 'row')}" * bool(others)
    remedy = words.named(Sentence("{remedy}", remedy=Remedy("one_series", value="")))
    return [("One series", f"{one.series}{but} would add {amount}{share}: {remedy}")]


def revision_facts(result: FleetResult, words: Wording) -> list[tuple[str, str]]:
    if (revision := result.revision) is None:
        return []
    counts = [f"{count:,} {change}" for change, count in revision.counts.items() if count]
    facts = [("Revision", f"of {revision.previous}: {', '.join(counts) or 'no couplings'}")]
    if result.removed:
        facts.append(("Removed", some_tags(result.removed)))
    if revision.fresh and result.plan:
        facts.append(("A fresh plan", _fresh(revision.fresh, result.plan, words)))
    warnings = (warning for warning in revision.warnings if code_of(warning) not in IN_OPENING)
    return facts + [("Warning", words.text(warning)) for warning in warnings]


def _fresh(fresh: FreshPlan, plan: Plan, words: Wording) -> str:
    proven = fresh.proof == "optimal"
    same_count = fresh.spare_count == plan.spare_count
    spares = "" if same_count else f", with {plural(fresh.spare_count, 'spare')}"
    if fresh.saving <= 0:
        doubt = "" if proven else ", as far as the search got"
        return f"would save no {plan.objective}{spares}{doubt}"
    amount = words.amount(fresh.saving, plan.objective)
    share = 100 * fresh.saving / plan.value
    return f"would save {'' if proven else 'at least '}{amount} ({share:.1f} %){spares}"


def differs(row: FleetRow) -> bool:
    """Whether the row's order is not the earlier one. A kept row's differs only in quantity."""
    if row.why and row.change == "kept":
        return any(moved.field == "quantity" for moved in row.why.moved)
    return row.why is not None


def rows_that_differ(result: FleetResult) -> list[FleetRow]:
    """The most affected first."""
    return sorted(filter(differs, result.rows), key=lambda row: _ORDER.index(row.change))


def sizes_before_and_now(row: FleetRow) -> tuple[str, str]:
    before = row.why and row.why.previous
    return before.size if before else "", row.selection.size if row.selection else ""


def size_change(row: FleetRow) -> str:
    """Such as `TSK-0033 → TSK-0075`, or the one size where it stays."""
    return " → ".join(dict.fromkeys(filter(None, sizes_before_and_now(row))))


def why_changed(row: FleetRow, words: Wording) -> str:
    return words.text(row.why.message) if row.why else ""


def cancellation_cells(one: Cancellation, words: Wording) -> tuple[str, str, str, str]:
    """Its quantity, tag, description and cause."""
    quantity = "all" if one.quantity is None else f"{one.quantity:,}"
    return quantity, one.tag[:60], words.text(one.order)[:400], _CAUSES[one.cause]
