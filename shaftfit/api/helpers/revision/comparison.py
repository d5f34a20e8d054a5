"""A revision: matches a list to an earlier plan, and says how the new plan differs from it."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any, get_args

from catalog.errors import InputError
from catalog.sentences import Message, Quantity, Sentence
from rules.book import Rulebook
from rules.engine.arrays import Indices
from rules.engine.columns import Duties
from shaftfit.api.helpers.revision.left_out_options import (
    facts_no_longer_given,
    options_that_differ,
)
from shaftfit.api.helpers.revision.row_changes import row_change
from shaftfit.lists.tags import tag_key
from shaftfit.reports.wording.revision import some_tags
from shaftfit.reports.worksheets import cell_text
from shaftfit.results.equipment import EquipmentList, ListRow
from shaftfit.results.fleet import FleetRow, Plan
from shaftfit.results.revision import (
    Cancellation,
    Cause,
    Change,
    FreshPlan,
    PreviousCoupling,
    PreviousPlan,
    PreviousRow,
    Revision,
    plan_options,
)
from solver.plant.holds import Ordered, holds_of
from solver.plant.options import PlanOptions
from solver.plant.plan import SolvedPlant


def _key(tag: str) -> tuple[str, ...]:
    """A workbook replaces a tag's control codes, so they are replaced here too."""
    return tag_key(cell_text(tag))


def _for_chosen_rows(previous: PreviousPlan, listed: EquipmentList) -> PreviousPlan:
    """The plan without the rows that `where` left out, which are neither removed nor cancelled."""
    if not (not_chosen := set(map(_key, listed.tags_not_chosen))):
        return previous
    unmatched = Counter(_key(row.tag) for row in listed.rows)
    rows, sizes_elsewhere = [], set()
    for row in previous.rows:
        unmatched[key := _key(row.tag)] -= 1
        if unmatched[key] >= 0 or key not in not_chosen:
            rows.append(row)
        elif row.coupling:
            sizes_elsewhere.add(row.coupling.size)
    spares = [
        spare.model_copy(update={"needed_elsewhere": spare.size in sizes_elsewhere})
        for spare in previous.spares
    ]
    return previous.model_copy(update={"rows": rows, "spares": spares})


def _earlier_rows(previous: PreviousPlan, rows: Sequence[ListRow]) -> list[PreviousRow | None]:
    """Each row's match in the earlier plan. Rows with the same tag are matched in order."""
    waiting = defaultdict(list)
    for earlier in reversed(previous.rows):
        waiting[_key(earlier.tag)].append(earlier)
    matches = [same.pop() if (same := waiting[_key(row.tag)]) else None for row in rows]
    if not any(matches):
        theirs, ours = (side[0].tag[:40] if side else "" for side in (previous.rows, rows))
        raise InputError(previous.file, Message("previous.no_shared_tag", theirs=theirs, ours=ours))
    return matches


class Reviser:
    """A list's rows, each matched by tag to its row of the earlier plan."""

    def __init__(
        self,
        book: Rulebook,
        previous: PreviousPlan,
        listed: EquipmentList,
        duties: Duties,
        pins: dict[int, Indices],
    ) -> None:
        self.book, self.previous = book, _for_chosen_rows(previous, listed)
        self._earlier = _earlier_rows(self.previous, listed.rows)
        matched = set(map(id, self._earlier))
        self.removed = [row for row in self.previous.rows if id(row) not in matched]

        # By duty index, each row's place in the list.
        self._places = [place for place, row in enumerate(listed.rows) if row.duty]
        ordered = {
            duty_index: Ordered(one.size, one.driver_hub, one.driven_hub, one.dbse_mm)
            for duty_index, place in enumerate(self._places)
            if (match := self._earlier[place]) and (one := match.coupling)
        }
        self.holds, self._released = holds_of(book, duties, ordered, pins)

    def marked(self, rows: Sequence[FleetRow]) -> list[FleetRow]:
        """All the list's rows, each with its change."""
        released = {self._places[index]: why for index, why in self._released.items()}
        marked = []
        for place, (row, earlier) in enumerate(zip(rows, self._earlier, strict=True)):
            change, why = row_change(self.book, row, earlier, released.get(place))
            held = row.own_best and change in ("kept", "modified")
            reason = "It holds the coupling of the earlier plan." if held else row.reason
            marked.append(row.model_copy(update={"change": change, "why": why, "reason": reason}))
        return marked

    def revision(
        self,
        rows: Sequence[FleetRow],
        plan: Plan | None,
        solved: SolvedPlant,
        options: PlanOptions,
        request: Mapping[str, Any],
    ) -> Revision:
        """The revision's counts, cancellations and warnings. The `rows` come from `marked`."""
        counts = Counter(row.change for row in rows)
        by_price = options.objective == "cost"
        unpriced = [size for size in held_sizes(rows) if by_price and size not in options.prices]
        fresh = None
        if solved.fresh and not unpriced and plan:
            fresh = FreshPlan(
                value=solved.fresh.value,
                saving=round(plan.value - solved.fresh.value, 9),
                spare_count=solved.fresh.spare_count,
                proof="optimal" if solved.fresh.proven else "feasible",
            )
        warnings = [
            *options_that_differ(self.previous.options, plan_options(request)),
            *facts_no_longer_given(rows, self._earlier),
            *self._warnings(rows),
        ]
        warnings += [Message("revision.unpriced", sizes=", ".join(unpriced))] if unpriced else []
        return Revision(
            previous=self.previous.file,
            counts={change: counts[change] for change in get_args(Change)},
            cancel=[*self._couplings_to_cancel(rows), *self._spares_to_cancel(rows, plan, options)],
            fresh=fresh,
            warnings=warnings,
        )

    def _warnings(self, rows: Sequence[FleetRow]) -> Iterator[str]:
        keys = [_key(row.tag) for row in rows]
        before, now = Counter(_key(row.tag) for row in self.previous.rows), Counter(keys)
        repeated = {key for key in before if max(before[key], now[key]) > 1}
        if tags := [row.tag for row, key in zip(rows, keys, strict=True) if key in repeated]:
            yield Message("revision.repeated_tags", tags=some_tags(tags))
        # The list's reader gives a row with no tag its number for one.
        if tags := [row.tag for row in rows if row.tag == str(row.row)]:
            yield Message("revision.no_tags", tags=some_tags(tags))
        if tags := [row.tag for row in rows if row.why and not row.change]:
            yield Message("revision.unchecked", tags=some_tags(tags))

    def _couplings_to_cancel(self, rows: Sequence[FleetRow]) -> Iterator[Cancellation]:
        surplus: list[tuple[str, PreviousCoupling | None, Cause, int]]
        surplus = [(row.tag, row.coupling, "removed", 0) for row in self.removed]
        for row in rows:
            if row.why and row.change == "changed":
                surplus.append((row.tag, row.why.previous, "changed", 0))
            elif row.why and row.duty:
                surplus.append((row.tag, row.why.previous, "quantity", row.duty.quantity))
        for tag, coupling, cause, still_wanted in surplus:
            if coupling and coupling.quantity > still_wanted:
                yield Cancellation(
                    tag=tag,
                    maker=coupling.maker,
                    size=coupling.size,
                    order=coupling.order,
                    quantity=coupling.quantity - still_wanted,
                    cause=cause,
                )

    def _spares_to_cancel(
        self, rows: Sequence[FleetRow], plan: Plan | None, options: PlanOptions
    ) -> Iterator[Cancellation]:
        if plan is None:
            return
        makers = {one.size: one.maker for row in self.previous.rows if (one := row.coupling)}
        lines = {(line.size, line.dbse_mm): line for line in plan.spares}
        # An invalid row may still need its spare.
        unchecked = {r.why.previous.size for r in rows if r.why and r.why.previous and not r.change}
        for spare in self.previous.spares:
            surplus = spare.quantity
            if line := lines.get((spare.size, spare.dbse_mm)):
                # A spare that is now in the store has been delivered.
                wanted = line.hold or options.spares_each
                surplus = 0 if line.in_store else max(0, (spare.quantity or 0) - wanted)
            still_needed = spare.needed_elsewhere or spare.size in unchecked
            if surplus == 0 or still_needed or spare.size not in makers:
                continue
            order: str = f"set of membranes for {spare.size}"
            if spare.dbse_mm:
                template, dbse = "transmission unit for {size}, DBSE {dbse}", spare.dbse_mm
                order = Sentence(template, size=spare.size, dbse=Quantity(dbse, "mm", 6))
            yield Cancellation(
                tag="",
                maker=makers[spare.size],
                size=spare.size,
                order=order,
                quantity=surplus,
                cause="spare",
            )


def held_sizes(rows: Iterable[FleetRow]) -> list[str]:
    held = (row.selection for row in rows if row.change in ("kept", "modified"))
    return sorted({selection.size for selection in held if selection})
